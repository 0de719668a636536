//! The grid of a puzzle's campaign, or of "My levels".

use std::path::PathBuf;

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, FontId, Key, Ui, vec2};
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};

use super::page;
use crate::game::navigation::{Go, Screen};
use crate::game::playing::Origin;
use crate::game::profile::Profile;
use crate::game::stage::{Thumbnails, Views};
use crate::game::theme::widgets::{self, Action, capitalised, muted, paint_line};
use crate::game::theme::{bold, icon, palette};
use crate::level::{Error, Level, campaign};
use crate::play::{LevelEntry, Record};
use crate::puzzles::{Difficulty, Kind};
use crate::text::printable;

const LEAST_TILE_WIDTH: f32 = 168.0;
const TEXT_HEIGHT: f32 = 54.0;

pub fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, page::shown_on(Screen::Levels, show));
}

struct Entry {
    level: Result<Level, Error>,
    origin: Origin,
    path: Option<PathBuf>,
    record: Record,
}

#[derive(Resource)]
pub struct Shelf {
    /// `None` for "My levels".
    kind: Option<Kind>,
    entries: Vec<Entry>,
    /// The entry that has the keyboard at first.
    first_focus: usize,
    folder: String,
}

impl Shelf {
    pub fn open(world: &mut World, kind: Option<Kind>) -> Screen {
        let Profile { store, progress, recent, .. } = &mut *world.resource_mut::<Profile>();
        let mut entry = |level: Result<Level, Error>, origin, path| {
            let record = level.as_ref().map(|level| progress.record(level).clone()).unwrap_or_default();
            Entry { level, origin, path, record }
        };
        let entries: Vec<_> = match kind {
            Some(kind) => campaign(kind)
                .into_iter()
                .zip(0..)
                .map(|(it, index)| entry(Ok(it), Origin::Campaign(index), None))
                .collect(),
            None => store
                .my_levels()
                .into_iter()
                .map(|LevelEntry { path, level }| entry(level, Origin::Mine, Some(path)))
                .collect(),
        };
        let is_recent =
            |entry: &Entry| entry.level.iter().zip(&*recent).any(|(level, recent)| level.board == recent.board);
        let unsolved = || entries.iter().position(|entry| entry.record.best.is_none());
        let first_focus = entries.iter().position(is_recent).or_else(unsolved).unwrap_or(0);
        let folder = printable(&store.home().join("levels").to_string_lossy());
        world.insert_resource(Self { kind, entries, first_focus, folder });
        Screen::Levels
    }
}

fn show(
    mut contexts: EguiContexts,
    shelf: Res<Shelf>,
    views: Res<Views>,
    mut thumbnails: ResMut<Thumbnails>,
    mut go: MessageWriter<Go>,
) -> Result {
    let (title, accent) = shelf.kind.map_or(("My levels", palette::TEXT), |kind| (kind.title, views.of(kind).accent()));
    let (mut root, back) =
        page::headed(contexts.ctx_mut()?, title, accent, |ui| _ = go.write_batch(extras(ui, &shelf)));
    go.write_batch(back.then_some(Go::Title));
    page::column(&mut root, title, 1400.0, |ui| {
        ui.label(muted(match shelf.kind {
            Some(kind) => kind.goal.to_owned(),
            None => format!("What you save in the editor, and any level that you put in {}", shelf.folder),
        }));
        ui.spacing_mut().item_spacing = vec2(10.0, 10.0);
        let across = ((ui.available_width() + 10.0) / (LEAST_TILE_WIDTH + 10.0)).max(1.0) as usize;
        let width = widgets::share_of_row(ui, across);
        for (row, entries) in shelf.entries.chunks(across).enumerate() {
            ui.horizontal(|ui| {
                for (entry, index) in entries.iter().zip(row * across..) {
                    let response = page::tile(ui, vec2(width, (width * 0.7).round() + TEXT_HEIGHT));
                    if index == shelf.first_focus {
                        widgets::focus_by_default(&response);
                    }
                    match &entry.level {
                        Ok(level) => {
                            thumbnails.paint(ui, page::well(ui, response.rect, TEXT_HEIGHT), &level.board, &views);
                            paint_result(ui, response.rect, level, entry);
                            go.write_batch(choice(ui, &response, level, entry));
                        }
                        Err(error) => paint_error(ui, response, entry, error),
                    }
                }
            });
        }
    });
    Ok(())
}

/// To the right of the heading, from right to left.
fn extras(ui: &mut Ui, shelf: &Shelf) -> Option<Go> {
    let Some(kind) = shelf.kind else {
        let response = ui.add(Action::new(icon::PLUS, "New level"));
        if shelf.entries.is_empty() {
            widgets::focus_by_default(&response);
        }
        return response.clicked().then_some(Go::Edit { level: None, path: None });
    };
    let button = |difficulty: &Difficulty| ui.add(Action::new("", &capitalised(&difficulty.to_string()))).clicked();
    let chosen: Vec<_> = Difficulty::ALL.into_iter().rev().filter(button).collect();
    ui.label(muted(format!("{} Endless", icon::INFINITY)));
    chosen.first().map(|&difficulty| Go::Endless(kind, difficulty))
}

fn choice(ui: &mut Ui, tile: &egui::Response, level: &Level, entry: &Entry) -> Option<Go> {
    let mut edit = tile.has_focus() && widgets::take_key(ui.ctx(), Key::E);
    if entry.path.is_some() && (tile.contains_pointer() || tile.has_focus()) {
        let corner = egui::Rect::from_min_size(tile.rect.right_top() + vec2(-60.0, 10.0), vec2(50.0, 34.0));
        edit |= ui.place(corner, Action::new(icon::PENCIL_SIMPLE, "").key("E")).on_hover_text("Edit").clicked();
    }
    let edit = edit.then(|| Go::Edit { level: Some(level.clone()), path: entry.path.clone() });
    edit.or_else(|| tile.clicked().then(|| Go::play(level, entry.origin)))
}

fn paint_result(ui: &Ui, tile: egui::Rect, level: &Level, Entry { origin, record, .. }: &Entry) {
    let text = tile.shrink2(vec2(12.0, 0.0));
    let title = match origin {
        Origin::Campaign(index) => format!("{}  {}", index + 1, level.title),
        _ => printable(&level.title),
    };
    paint_line(
        ui,
        (Align2::LEFT_CENTER, text.left_bottom() - vec2(0.0, 38.0)),
        &title,
        bold(14.5),
        palette::TEXT,
        text.width(),
    );
    let stars = Align2::LEFT_CENTER.anchor_size(text.left_bottom() - vec2(0.0, 17.0), vec2(49.0, 14.0));
    widgets::paint_stars(ui, stars, record.stars(level));
    let par = level.par.as_ref().map(|par| format!("{} {}", par.label(), par.score));
    let best = record
        .best
        .as_ref()
        .map(|best| format!("{} best {}", if best.hinted { icon::LIGHTBULB } else { "" }, best.score));
    let paused = record.unfinished.as_ref().is_some_and(|game| !game.moves.is_empty());
    let note = format!("{} {}", if paused { icon::PAUSE } else { "" }, best.or(par).unwrap_or_default());
    let place = (Align2::RIGHT_CENTER, text.right_bottom() - vec2(0.0, 17.0));
    paint_line(ui, place, &note, FontId::proportional(13.0), palette::MUTED, text.width() - 52.0);
}

fn paint_error(ui: &Ui, tile: egui::Response, entry: &Entry, error: &Error) {
    let text = tile.rect.shrink(12.0);
    let name = entry.path.as_ref().and_then(|path| path.file_name()).unwrap_or_default().to_string_lossy();
    let heading = format!("{} {}", icon::WARNING, printable(&name));
    paint_line(ui, (Align2::LEFT_TOP, text.min), &heading, bold(14.5), palette::BAD, text.width());
    let place = error.position().map(|(line, column)| format!("Line {line}, column {column}: ")).unwrap_or_default();
    let cause = capitalised(&printable(&(place + error.cause())));
    let cause = ui.painter().layout(cause, FontId::proportional(13.0), palette::MUTED, text.width());
    ui.painter_at(text).galley(text.min + vec2(0.0, 26.0), cause, palette::MUTED);
    tile.on_hover_text(error.to_string());
}
