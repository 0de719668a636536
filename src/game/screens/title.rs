//! The title screen: the five puzzles, and the way to everything else.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, FontId, RichText, Ui, vec2};
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};

use super::page;
use crate::game::navigation::{Go, Screen};
use crate::game::playing::Origin;
use crate::game::profile::Profile;
use crate::game::stage::{Thumbnails, Views};
use crate::game::theme::widgets::{self, Action, action_row, muted, paint_line};
use crate::game::theme::{bold, icon, palette};
use crate::level::{Level, campaign};
use crate::puzzles::{Board, KINDS};
use crate::text::printable;

const WIDTH: f32 = 1120.0;

pub fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Title), tally)
        .add_systems(EguiPrimaryContextPass, page::shown_on(Screen::Title, show));
}

struct Pack {
    cover: Board,
    stars: usize,
    most_stars: usize,
}

#[derive(Resource)]
struct Front {
    packs: Vec<Pack>,
    /// The title of the level to continue with, and the way there.
    resume: Option<(String, Go)>,
}

fn tally(mut profile: ResMut<Profile>, mut commands: Commands) {
    let packs = KINDS.iter().map(|&kind| {
        let levels = campaign(kind);
        let stars = levels.iter().map(|level| usize::from(profile.progress.record(level).stars(level))).sum();
        let cover = levels.get(levels.len() / 2).map_or_else(kind.blank, |level| level.board.clone());
        Pack { cover, stars, most_stars: 3 * levels.len() }
    });
    let packs = packs.collect();
    let resume = profile.recent.clone().map(|recent| continuation(recent, &mut profile));
    let resume = resume.map(|(level, origin)| (printable(&level.title), Go::play(&level, origin)));
    commands.insert_resource(Front { packs, resume });
}

/// The level last played; or, once that is won, the next of its pack that is not.
fn continuation(recent: Level, profile: &mut Profile) -> (Level, Origin) {
    let levels = campaign(recent.board.kind());
    let Some(played) = levels.iter().position(|level| level.board == recent.board) else {
        return (recent, Origin::File);
    };
    let open = (played..levels.len()).find(|&index| {
        let record = profile.progress.record(&levels[index]);
        record.best.is_none() || record.unfinished.is_some()
    });
    let index = open.unwrap_or(played);
    (levels[index].clone(), Origin::Campaign(index))
}

fn show(
    mut contexts: EguiContexts,
    front: Res<Front>,
    views: Res<Views>,
    mut thumbnails: ResMut<Thumbnails>,
    mut go: MessageWriter<Go>,
) -> Result {
    let mut root = widgets::root(contexts.ctx_mut()?);
    let window = root.max_rect().size();
    page::column(&mut root, "title", WIDTH, |ui| {
        let width = widgets::share_of_row(ui, front.packs.len());
        let tile = vec2(width, width + 50.0);
        let gap = ui.spacing().item_spacing.x;
        ui.set_max_width((width + gap) * front.packs.len() as f32 - gap);
        ui.add_space(((window.y - tile.y - 300.0) / 2.0).max(8.0));
        ui.vertical_centered(|ui| {
            widgets::stars(ui, 3, 24.0);
            ui.add_space(-12.0);
            ui.label(RichText::new("Parfect").font(bold(64.0)));
            ui.add_space(-12.0);
            ui.label(muted("Five puzzles. Every par is proved.").size(17.0));
        });
        ui.add_space(18.0);
        ui.horizontal(|ui| {
            for (pack, index) in front.packs.iter().zip(0..) {
                let response = page::tile(ui, tile);
                paint_pack(ui, response.rect, pack, &views, &mut thumbnails);
                go.write_batch(response.clicked().then(|| Go::Levels(Some(pack.cover.kind()))));
                if index == 0 && front.resume.is_none() {
                    widgets::focus_by_default(&response);
                }
            }
        });
        ui.add_space(10.0);
        if let Some((title, onward)) = &front.resume {
            let label = format!("Continue: {}", title.chars().take(40).collect::<String>());
            let button = Action::new(icon::PLAY, &label).lit(true, palette::GOLD).width(ui.available_width());
            let response = ui.add(button);
            widgets::focus_by_default(&response);
            go.write_batch(response.clicked().then(|| onward.clone()));
        }
        let menu = [
            (icon::PENCIL_SIMPLE, "Editor", Go::Edit { level: None, path: None }),
            (icon::FOLDER, "My levels", Go::Levels(None)),
            (icon::QUESTION, "How to play", Go::Help),
            (icon::GEAR, "Settings", Go::Settings),
            (icon::SIGN_OUT, "Quit", Go::Quit),
        ];
        go.write_batch(action_row(ui, menu.map(|(symbol, label, go)| (Action::new(symbol, label), true, go))));
    });
    Ok(())
}

fn paint_pack(ui: &Ui, tile: egui::Rect, pack: &Pack, views: &Views, thumbnails: &mut Thumbnails) {
    let kind = pack.cover.kind();
    thumbnails.paint(ui, page::well(ui, tile, 58.0), &pack.cover, views);
    let (room, foot) = (tile.width() - 10.0, tile.center_bottom());
    let font = bold((room / 11.0).clamp(11.5, 17.0));
    paint_line(ui, (Align2::CENTER_CENTER, foot - vec2(0.0, 41.0)), kind.title, font, views.of(kind).accent(), room);
    widgets::paint_star(ui, foot - vec2(30.0, 19.0), 7.0, pack.stars > 0);
    let total = format!("{} / {}", pack.stars, pack.most_stars);
    paint_line(
        ui,
        (Align2::LEFT_CENTER, foot - vec2(17.0, 19.0)),
        &total,
        FontId::proportional(14.0),
        palette::MUTED,
        room,
    );
}
