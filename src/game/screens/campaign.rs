//! A puzzle's campaign, chapter by chapter.

use bevy::prelude::*;
use bevy_egui::egui::{self, Sense};
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};

use super::cards::PackCards;
use super::page::{self, Pictures};
use crate::game::navigation::{Destination, Go, Screen};
use crate::game::profile::Profile;
use crate::game::schedule::Phase;
use crate::game::theme::widgets::{self, capitalised, muted};
use crate::game::theme::{Action, Metrics, icon};
use crate::level::campaign_pack;
use crate::puzzles::{Difficulty, Kind};

pub fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Campaign), enter)
        .add_systems(Update, page::leave_on_escape(Screen::Campaign).in_set(Phase::Input))
        .add_systems(EguiPrimaryContextPass, show);
}

#[derive(Component)]
struct Campaign {
    kind: Kind,
    cards: PackCards,
}

fn enter(destination: Res<Destination>, mut profile: ResMut<Profile>, mut commands: Commands) {
    let Go::Campaign(kind) = destination.0 else { return };
    let cards = PackCards::new(campaign_pack(kind), &mut profile.progress);
    commands.spawn((Campaign { kind, cards }, DespawnOnExit(Screen::Campaign)));
}

fn show(
    mut contexts: EguiContexts,
    campaign: Single<&Campaign>,
    mut pictures: Pictures,
    mut go: MessageWriter<Go>,
) -> Result {
    let Campaign { kind, cards } = *campaign;
    let mut endless = |ui: &mut egui::Ui| {
        for difficulty in Difficulty::ALL.into_iter().rev() {
            let button = ui.add(Action::new("", &capitalised(&difficulty.to_string())));
            go.write_batch(button.clicked().then_some(Go::Endless(*kind, difficulty)));
        }
        ui.label(muted(format!("{} Endless", icon::INFINITY)));
    };
    let (mut root, back) =
        page::headed(contexts.ctx_mut()?, kind.title, pictures.views.accent(*kind), Some(&mut endless));
    go.write_batch(back.then_some(Go::Title));
    let first_open = cards.first_open(0).unwrap_or(0);
    page::column(&mut root, kind.name, 1400.0, |ui| {
        egui::Sides::new().shrink_left().truncate().show(
            ui,
            |ui| ui.label(muted(if Metrics::of(ui.ctx()).is_narrow { "In all" } else { kind.goal })),
            |ui| cards.totals().show(ui),
        );
        for chapter in 0..cards.pack.chapters.len() {
            cards.heading(ui, chapter, |_| {});
            cards.grid(ui, chapter, Sense::click(), &mut pictures, |_, card, index| {
                if index == first_open {
                    widgets::focus_by_default(card);
                }
                go.write_batch(card.clicked().then(|| Go::play_from(&cards.pack, index, true)).flatten());
            });
        }
    });
    Ok(())
}
