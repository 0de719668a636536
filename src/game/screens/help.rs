//! How to play.

use bevy::prelude::*;
use bevy_egui::egui::{self, Key, RichText, Sense, Ui, vec2};
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};

use super::page;
use crate::game::navigation::{Go, Screen};
use crate::game::stage::{Thumbnails, Views, key_presses};
use crate::game::theme::widgets::{self, muted};
use crate::game::theme::{bold, palette};
use crate::level::campaign;
use crate::puzzles::{Board, KINDS};

const STARS: [(u8, &str); 3] = [
    (3, "Make par: the best score there is, proved by a solver."),
    (2, "Come within a quarter of par, or within two."),
    (1, "Win."),
];

const KEYS: [(&str, &str); 10] = [
    ("Arrows, WASD", "Move, or steer the cursor"),
    ("Enter", "Select"),
    ("H", "Show or hide the hint"),
    ("Space", "Play the hinted move"),
    ("Z, Y", "Undo, redo"),
    ("R", "Restart, which can be undone"),
    ("U", "Rewind to where par was within reach"),
    ("V", "Watch the solution"),
    ("E", "Edit a copy of the level"),
    ("Esc", "Go back"),
];

pub fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, page::shown_on(Screen::Help, show));
}

fn show(
    mut contexts: EguiContexts,
    views: Res<Views>,
    mut thumbnails: ResMut<Thumbnails>,
    mut examples: Local<Vec<Board>>,
    mut go: MessageWriter<Go>,
) -> Result {
    if examples.is_empty() {
        examples.extend(KINDS.iter().filter_map(|&kind| Some(campaign(kind).get(2)?.board.clone())));
    }
    let (mut root, back) = page::headed(contexts.ctx_mut()?, "How to play", palette::TEXT, |_| {});
    go.write_batch(back.then_some(Go::Title));
    page::column(&mut root, "help", 760.0, |ui| {
        scroll_by_keys(ui);
        widgets::wide_card(ui, |ui| {
            for (stars, rule) in STARS {
                ui.horizontal(|ui| (widgets::stars(ui, stars, 16.0), ui.label(rule)));
            }
            ui.label(muted(
                "Nothing is locked, and your game is saved as you play. A result that used hints is marked.",
            ));
        });
        for board in &*examples {
            let (kind, view) = (board.kind(), views.of(board.kind()));
            widgets::wide_card(ui, |ui| {
                ui.horizontal_top(|ui| {
                    let (picture, _) = ui.allocate_exact_size(vec2(150.0, 110.0), Sense::hover());
                    thumbnails.paint(ui, page::well(ui, picture.expand(5.0), 7.0), board, &views);
                    ui.vertical(|ui| {
                        ui.label(RichText::new(kind.title).font(bold(18.0)).color(view.accent()));
                        ui.label(format!("{} {}", kind.goal, view.rules()));
                        ui.label(muted(view.controls()));
                    });
                });
            });
        }
        widgets::wide_card(ui, |ui| {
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

fn scroll_by_keys(ui: &Ui) {
    let distance = key_presses(ui.ctx()).into_iter().map(|(key, _)| match key {
        Key::ArrowUp => 80.0,
        Key::ArrowDown => -80.0,
        Key::PageUp => 400.0,
        Key::PageDown | Key::Space => -400.0,
        _ => 0.0,
    });
    ui.scroll_with_delta(vec2(0.0, distance.sum()));
}
