//! The day's five puzzles, and their streaks.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, FontId, RichText, Sense, Ui, vec2};
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};

use super::page::{self, Pictures};
use crate::game::navigation::{Destination, Go, Origin, Screen};
use crate::game::notices::Notices;
use crate::game::platform::{Awake, Job, Jobs, TaskJob};
use crate::game::profile::Profile;
use crate::game::schedule::Phase;
use crate::game::theme::widgets::{self, muted, paint_line};
use crate::game::theme::{Metrics, bold, icon, palette, stars};
use crate::level::Level;
use crate::play::tasks::SentLevel;
use crate::play::{Daily, Date, Streak};
use crate::puzzles::KINDS;
use crate::text::counted;

const TEXT_HEIGHT: f32 = 54.0;

pub fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Daily), enter)
        .add_systems(Update, (page::leave_on_escape(Screen::Daily).in_set(Phase::Input), collect.in_set(Phase::Act)))
        .add_systems(EguiPrimaryContextPass, show);
}

#[derive(Component)]
struct Day {
    date: Date,
    cards: Vec<Card>,
    /// The puzzle to play as soon as it is made.
    wanted: Option<Daily>,
}

struct Card {
    daily: Daily,
    job: Option<TaskJob<Daily>>,
    /// With its stars.
    level: Option<(Level, u8)>,
}

fn enter(destination: Res<Destination>, mut profile: ResMut<Profile>, jobs: Res<Jobs>, mut commands: Commands) {
    let Go::Daily(wanted) = destination.0 else { return };
    let date = wanted.map_or_else(Date::today, |daily| daily.date);
    let dailies = KINDS.iter().map(|&kind| Daily { kind, date });
    let cards = dailies.map(|daily| Card { daily, job: Some(jobs.compute(daily)), level: None }).collect();
    profile.streaks.reload();
    commands.spawn((Day { date, cards, wanted }, DespawnOnExit(Screen::Daily)));
}

fn collect(
    mut day: Single<&mut Day>,
    (mut profile, mut notices, mut awake): (ResMut<Profile>, ResMut<Notices>, ResMut<Awake>),
    mut go: MessageWriter<Go>,
) {
    let Day { cards, wanted, .. } = &mut **day;
    for card in cards {
        match Job::finish(&mut card.job).inspect(|_| awake.until_settled()) {
            Some(Ok(Ok(SentLevel(level)))) => {
                card.level = Some((level.clone(), profile.progress.record(&level).stars(&level)))
            }
            Some(Ok(Err(stopped))) => notices.trouble(format!("No level was made: {stopped}")),
            Some(Err(failure)) => notices.trouble(failure),
            None => {}
        }
        if let Some((level, _)) = &card.level
            && wanted.take_if(|wanted| *wanted == card.daily).is_some()
        {
            go.write(Go::play(level, Origin::Daily));
        }
    }
}

fn show(
    mut contexts: EguiContexts,
    mut day: Single<&mut Day>,
    (profile, metrics): (Res<Profile>, Res<Metrics>),
    mut pictures: Pictures,
    mut go: MessageWriter<Go>,
) -> Result {
    let (mut root, back) = page::headed(contexts.ctx_mut()?, "Daily puzzles", palette::GOLD, None);
    go.write_batch(back.then_some(Go::Title));
    let Day { date, cards, wanted } = &mut **day;
    let streak = |kind| profile.streaks.streak(kind, Date::today());
    page::column(&mut root, "daily", 860.0, |ui| {
        let Streak { current, longest, .. } = streak(None);
        let run = RichText::new(format!("{} {} in a row", icon::FLAME, counted(current, "day")));
        let run = run.font(bold(16.0)).color(if current > 0 { palette::ORANGE } else { palette::MUTED });
        egui::Sides::new().show(
            ui,
            |ui| ui.label(RichText::new(date.to_string()).font(bold(18.0))),
            |ui| ui.label(run),
        );

        let width = widgets::share_of_row(ui, if metrics.is_narrow { 2 } else { 3 });
        ui.horizontal_wrapped(|ui| {
            for card in cards.iter() {
                let tile = page::tile(ui, vec2(width, (width * 0.62).round() + TEXT_HEIGHT), Sense::click());
                paint(ui, tile.rect, card, streak(Some(card.daily.kind)), &mut pictures);
                widgets::focus_by_default(&tile);
                *wanted = tile.clicked().then_some(card.daily).or(*wanted);
            }
        });
        let hours = Date::time_until_tomorrow().as_secs().div_ceil(3600);
        let (hours, longest) = (counted(hours as u32, "hour"), counted(longest, "day"));
        ui.label(muted(format!(
            "Everyone gets the same five. New ones come within {hours}. Your longest streak is {longest}."
        )));
    });
    Ok(())
}

fn paint(ui: &Ui, tile: egui::Rect, card: &Card, streak: Streak, pictures: &mut Pictures) {
    let (well, text, kind) = (page::well(tile, TEXT_HEIGHT), tile.shrink2(vec2(12.0, 0.0)), card.daily.kind);
    match &card.level {
        Some((level, _)) => pictures.board(ui, well, &level.board),
        None => {
            paint_line(ui, (Align2::CENTER_CENTER, well.center()), icon::HOURGLASS, bold(24.0), palette::MUTED, 40.0)
        }
    }
    let (upper, lower) = (text.left_bottom() - vec2(0.0, 38.0), text.left_bottom() - vec2(0.0, 17.0));
    paint_line(ui, (Align2::LEFT_CENTER, upper), kind.title, bold(15.0), pictures.views.accent(kind), text.width());
    let earned = card.level.as_ref().map_or(0, |(_, stars)| *stars);
    stars::paint_stars(ui, Align2::LEFT_CENTER.anchor_size(lower, vec2(49.0, 14.0)), earned);
    if streak.current > 0 {
        let (place, run) =
            ((Align2::RIGHT_CENTER, lower + vec2(text.width(), 0.0)), format!("{} {}", icon::FLAME, streak.current));
        paint_line(
            ui,
            place,
            &run,
            FontId::proportional(14.0),
            if streak.won_today { palette::ORANGE } else { palette::MUTED },
            70.0,
        );
    }
}
