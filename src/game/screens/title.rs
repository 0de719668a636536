//! The title screen: a board at play, the five puzzles, and the way to everything else.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, FontId, RichText, Sense, Ui, vec2};
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};

use super::cards::{PackCards, Totals};
use super::demo::{Demo, Demonstrate};
use super::page::{self, Pictures};
use crate::game::board::BoardArea;
use crate::game::navigation::{Go, Origin, Screen};
use crate::game::platform::Device;
use crate::game::profile::Profile;
use crate::game::schedule::Phase;
use crate::game::theme::widgets::{self, muted, paint_line};
use crate::game::theme::{Action, Metrics, action_row, bold, icon, palette, stars};
use crate::level::{Level, campaign_pack};
use crate::puzzles::{Board, KINDS};
use crate::text::printable;

const DAILY: &str = "Daily puzzles";

pub fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Title), enter)
        .add_systems(Update, place_demo.run_if(in_state(Screen::Title)).in_set(Phase::Act))
        .add_systems(EguiPrimaryContextPass, show);
}

#[derive(Component)]
struct Title {
    packs: Vec<(Board, Totals)>,
    /// The first button's label, and where it leads.
    onward: (String, Go),
}

fn enter(mut profile: ResMut<Profile>, mut commands: Commands) {
    let packs: Vec<_> = KINDS.iter().map(|&kind| PackCards::new(campaign_pack(kind), &mut profile.progress)).collect();
    let resumed = profile.recent.as_ref().map(|recent| continuation(recent, &packs));
    let onward = resumed.or_else(|| Go::play_from(&packs[0].pack, 0, true)).unwrap_or(Go::Campaign(KINDS[0]));
    let (label, kind) = match (&profile.recent, &onward) {
        (Some(_), Go::Play { level, .. }) => {
            (format!("Continue: {}", printable(&level.title).chars().take(20).collect::<String>()), level.board.kind())
        }
        _ => ("Play".to_owned(), KINDS[0]),
    };
    let packs = packs.iter().zip(KINDS).map(|(cards, kind)| {
        let cover = cards.pack.levels().nth(cards.cards.len() / 2).map_or_else(kind.blank, |level| level.board.clone());
        (cover, cards.totals())
    });
    commands.spawn((
        Title { packs: packs.collect(), onward: (label, onward) },
        Demo::default(),
        DespawnOnExit(Screen::Title),
    ));
    commands.trigger(Demonstrate(kind));
}

/// The level last played; or, once that is won, the next of its campaign that is not.
fn continuation(recent: &Level, packs: &[PackCards]) -> Go {
    let onward = packs.iter().find_map(|cards| {
        let played = cards.pack.levels().position(|level| level.board == recent.board)?;
        let open = cards.first_open(played).filter(|_| !cards.is_paused(played));
        Go::play_from(&cards.pack, open.unwrap_or(played), true)
    });
    onward.unwrap_or_else(|| Go::play(recent, Origin::File))
}

/// The sizes of the panels at the demo's left, top, right and bottom. The puzzles are at the bottom, and the menu at
/// the left or, in a narrow window, with them.
fn panels(metrics: &Metrics) -> [f32; 4] {
    let egui::Vec2 { x: width, y: height } = metrics.size;
    if metrics.is_narrow {
        [0.0, 84.0, 0.0, (height * 0.56).clamp(330.0, 420.0)]
    } else {
        [(width * 0.34).clamp(330.0, 460.0), 0.0, 0.0, (height * 0.32).clamp(170.0, 250.0)]
    }
}

fn place_demo(metrics: Res<Metrics>, mut area: ResMut<BoardArea>) {
    area.set_if_neq(BoardArea(metrics.inside(panels(&metrics).map(|size| size + 8.0))));
}

fn show(
    mut contexts: EguiContexts,
    (title, metrics, device): (Single<&Title>, Res<Metrics>, Res<Device>),
    mut pictures: Pictures,
    mut commands: Commands,
) -> Result {
    let (mut root, [left, top, _, bottom]) = (widgets::root(contexts.ctx_mut()?), panels(&metrics));
    let mut asked = Vec::new();
    widgets::bar(&mut root, egui::Panel::bottom("puzzles"), bottom, |ui| {
        if metrics.is_narrow {
            asked.extend(menu(ui, &title.onward, false));
        }
        let (across, rows) = if metrics.is_narrow { (3, 2.0) } else { (title.packs.len(), 1.0) };
        let size = vec2(widgets::share_of_row(ui, across), (ui.available_height() + 8.0) / rows - 8.0);
        ui.horizontal_wrapped(|ui| {
            for (cover, totals) in &title.packs {
                let tile = page::tile(ui, size, Sense::click());
                paint_pack(ui, tile.rect, cover, *totals, &mut pictures);
                asked.extend(tile.clicked().then(|| Go::Campaign(cover.kind())));
                if tile.hovered() || (tile.has_focus() && !ui.ui_contains_pointer()) {
                    commands.trigger(Demonstrate(cover.kind()));
                }
            }
            if metrics.is_narrow {
                let tile = page::tile(ui, size, Sense::click());
                let line = |drop, text, font| {
                    let at = (Align2::CENTER_CENTER, tile.rect.center() + vec2(0.0, drop));
                    paint_line(ui, at, text, font, palette::GOLD, size.x)
                };
                line(-12.0, icon::CALENDAR_STAR, bold(36.0));
                line(24.0, DAILY, bold(13.0));
                asked.extend(tile.clicked().then_some(Go::Daily(None)));
            }
        });
    });
    if metrics.is_narrow {
        widgets::bar(&mut root, egui::Panel::top("name"), top, |ui| name(ui, 38.0));
    } else {
        widgets::bar(&mut root, egui::Panel::left("menu"), left, |ui| {
            let size = vec2(left.min(400.0) - 50.0, 174.0 + 4.0 * metrics.button());
            let room = Align2::CENTER_CENTER.align_size_within_rect(size, ui.max_rect());
            ui.scope_builder(egui::UiBuilder::new().max_rect(room), |ui| {
                ui.vertical_centered(|ui| stars::stars(ui, 3, 26.0));
                ui.add_space(-14.0);
                name(ui, 68.0);
                ui.add_space(14.0);
                asked.extend(menu(ui, &title.onward, !device.is_browser));
            });
        });
    }
    asked.into_iter().for_each(|go| _ = commands.write_message(go));
    Ok(())
}

fn name(ui: &mut Ui, size: f32) {
    ui.vertical_centered(|ui| {
        ui.label(RichText::new("Parfect").font(bold(size)));
        ui.add_space(-14.0);
        ui.label(muted("Five puzzles. Every par is proved.").size(12.0 + size / 17.0));
    });
}

fn menu(ui: &mut Ui, (label, onward): &(String, Go), can_quit: bool) -> Vec<Go> {
    let first = ui.add(Action::new(icon::PLAY, label).lit(true, palette::GOLD).within(ui.available_width()));
    widgets::focus_by_default(&first);
    let mut others = vec![
        (icon::CALENDAR_STAR, DAILY, Go::Daily(None)),
        (icon::QUESTION, "How to play", Go::Help),
        (icon::PENCIL_SIMPLE, "Editor", Go::NEW_LEVEL),
        (icon::FOLDER, "My levels", Go::Library(None)),
        (icon::GEAR, "Settings", Go::Settings),
    ];
    others.extend(can_quit.then_some((icon::SIGN_OUT, "Quit", Go::Quit)));
    // In a narrow window the daily puzzles have a tile.
    let rows = if Metrics::of(ui.ctx()).is_narrow { others[1..].chunks(4) } else { others.chunks(2) };
    let row = |row: &[(&str, &str, Go)]| {
        action_row(ui, row.iter().map(|(symbol, label, go)| (Action::new(symbol, label), true, go.clone())))
    };
    rows.filter_map(row).chain(first.clicked().then(|| onward.clone())).collect()
}

fn paint_pack(ui: &Ui, tile: egui::Rect, cover: &Board, totals: Totals, pictures: &mut Pictures) {
    let is_small = tile.width() < 135.0;
    let (line, crowns) =
        if is_small { (16.0, String::new()) } else { (22.0, format!("    {} {}", icon::CROWN_SIMPLE, totals.unaided)) };
    pictures.board(ui, page::well(tile, 2.5 * line), cover);
    let (room, foot, accent) = (tile.width() - 6.0, tile.center_bottom(), pictures.views.accent(cover.kind()));
    let font = bold((room / 11.0).clamp(if is_small { 10.5 } else { 11.5 }, 17.0));
    paint_line(ui, (Align2::CENTER_CENTER, foot - vec2(0.0, 1.8 * line)), cover.kind().title, font, accent, room);
    let star = foot - vec2(if is_small { 26.0 } else { 52.0 }, 0.8 * line);
    stars::paint_star(ui, star, 7.0, totals.stars > 0);
    let text = format!("{} / {}{crowns}", totals.stars, 3 * totals.levels);
    paint_line(
        ui,
        (Align2::LEFT_CENTER, star + vec2(12.0, 0.0)),
        &text,
        FontId::proportional(13.5),
        palette::MUTED,
        room,
    );
}
