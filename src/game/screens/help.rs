//! How to play.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Layout, RichText, Sense, vec2};
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};

use super::page::{self, Pictures};
use crate::game::input::{Input, Key, KeyPress};
use crate::game::navigation::{Go, Screen};
use crate::game::schedule::Phase;
use crate::game::theme::widgets::{self, muted};
use crate::game::theme::{Metrics, bold, icon, palette, stars};
use crate::level::campaign;
use crate::puzzles::{Board, Direction, KINDS};

const STARS: [(u8, &str); 3] = [
    (3, "Make par: the best score there is, proved by a solver."),
    (2, "Come within a quarter of par, or within two."),
    (1, "Win."),
];

const KEYS: [(&str, &str); 15] = [
    ("Arrows, WASD", "Move, or steer the cursor"),
    ("Enter", "Select"),
    ("Z, Y", "Undo, redo"),
    ("R", "Restart, which can be undone"),
    ("N", "A nudge: one true thing about a best route"),
    ("H, Space", "Show the hint, and play it"),
    ("C", "The coach, which says if par is within reach"),
    ("U", "Rewind to where par was within reach"),
    ("V", "Watch the solution"),
    ("E", "Edit a copy of the level"),
    ("L", "Copy the level, or your win, to share. Paste one on the title screen"),
    ("Wheel, Page Up, Page Down", "Zoom. Drag with the right button to pan"),
    ("F", "Fit the whole board"),
    ("M", "Sound on or off"),
    ("Esc", "Go back"),
];

pub fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Help), enter)
        .add_systems(Update, (page::leave_on_escape(Screen::Help), scroll_by_keys).in_set(Phase::Input))
        .add_systems(EguiPrimaryContextPass, show);
}

#[derive(Component)]
struct Help {
    examples: Vec<Board>,
    /// How far keys have asked to scroll.
    scroll: f32,
}

fn enter(mut commands: Commands) {
    let examples = KINDS.iter().filter_map(|&kind| Some(campaign(kind).get(2)?.board.clone())).collect();
    commands.spawn((Help { examples, scroll: 0.0 }, DespawnOnExit(Screen::Help)));
}

fn scroll_by_keys(mut inputs: MessageReader<Input>, mut help: Single<&mut Help>) {
    for input in inputs.read() {
        help.scroll += match input {
            Input::Key(KeyPress::Steer(Direction::Up)) => 80.0,
            Input::Key(KeyPress::Steer(Direction::Down)) => -80.0,
            Input::Key(KeyPress::Plain(Key::PageUp)) => 400.0,
            Input::Key(KeyPress::Plain(Key::PageDown | Key::Space)) => -400.0,
            _ => 0.0,
        };
    }
}

fn show(
    mut contexts: EguiContexts,
    mut help: Single<&mut Help>,
    (mut pictures, metrics): (Pictures, Res<Metrics>),
    mut go: MessageWriter<Go>,
) -> Result {
    let (mut root, back) = page::headed(contexts.ctx_mut()?, "How to play", palette::TEXT, None);
    go.write_batch(back.then_some(Go::Title));
    page::column(&mut root, "help", 760.0, |ui| {
        ui.scroll_with_delta(vec2(0.0, std::mem::take(&mut help.scroll)));
        widgets::wide_card(ui, |ui| {
            for (earned, rule) in STARS {
                ui.horizontal(|ui| (stars::stars(ui, earned, 16.0), ui.add(egui::Label::new(rule).wrap())));
            }
            ui.horizontal(|ui| {
                ui.add_sized(
                    [56.0, 20.0],
                    egui::Label::new(RichText::new(icon::CROWN_SIMPLE).size(20.0).color(palette::GOLD)),
                );
                ui.add(egui::Label::new("Make par with no help: no coach, nudge, hint or rewind.").wrap());
            });
            ui.label(muted("Nothing is locked, and your game is saved as you play."));
        });
        for board in &help.examples {
            widgets::wide_card(ui, |ui| {
                let (layout, width) = if metrics.is_narrow {
                    (Layout::top_down(Align::Min), ui.available_width())
                } else {
                    (Layout::left_to_right(Align::Min), 160.0)
                };
                ui.with_layout(layout, |ui| {
                    let (picture, _) = ui.allocate_exact_size(vec2(width, 116.0), Sense::hover());
                    pictures.board(ui, picture, board);
                    let (kind, guide) = (board.kind(), &pictures.views.of(board.kind()).guide);
                    ui.vertical(|ui| {
                        ui.label(RichText::new(kind.title).font(bold(18.0)).color(guide.accent));
                        ui.label(format!("{} {}", kind.goal, guide.rules));
                        ui.label(muted(guide.how_to_move(metrics.for_fingers)));
                    });
                });
            });
        }
        widgets::wide_card(ui, |ui| {
            if metrics.for_fingers {
                ui.label("Pinch any board to look closer, and move it with two fingers.");
                return;
            }
            egui::Grid::new("keys").spacing([24.0, 0.0]).show(ui, |ui| {
                for (key, meaning) in KEYS {
                    ui.label(RichText::new(key).font(bold(15.0)));
                    ui.label(meaning);
                    ui.end_row();
                }
            });
        });
    });
    Ok(())
}
