//! The settings.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};

use super::page;
use crate::game::navigation::{Go, Screen};
use crate::game::profile::Profile;
use crate::game::theme::widgets::{self, Action, action_row, muted};
use crate::game::theme::{icon, palette};
use crate::play::Settings;
use crate::text::printable;

const PERCENT_STEP: usize = 25;

pub fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, page::shown_on(Screen::Settings, show));
}

fn show(mut contexts: EguiContexts, mut profile: ResMut<Profile>, mut go: MessageWriter<Go>) -> Result {
    let (mut root, back) = page::headed(contexts.ctx_mut()?, "Settings", palette::TEXT, |_| {});
    go.write_batch(back.then_some(Go::Title));
    let mut settings = profile.settings();
    page::column(&mut root, "settings", 560.0, |ui| {
        widgets::wide_card(ui, |ui| {
            let detail = "A line beside the board says after every move whether you can still make par.";
            widgets::focus_by_default(&switch(ui, &mut settings.show_reach, "Say if par is within reach", detail));
        });
        widgets::wide_card(ui, |ui| {
            switch(ui, &mut settings.reduced_motion, "Reduced motion", "Pieces move at once, and wins are quiet.");
        });
        widgets::wide_card(ui, |ui| {
            ui.label("Interface scale");
            let percents: Vec<_> =
                Settings::INTERFACE_PERCENTS.step_by(PERCENT_STEP).map(|it| (it, format!("{it}%"))).collect();
            let buttons = percents.iter().map(|(percent, label)| {
                (Action::new("", label).lit(*percent == settings.interface_percent, palette::GOLD), true, *percent)
            });
            settings.interface_percent = action_row(ui, buttons).unwrap_or(settings.interface_percent);
            ui.label(muted("A small window limits how large it can grow.").small());
        });
        ui.label(
            muted(format!("Progress and levels are kept in {}", printable(&profile.store.home().to_string_lossy())))
                .small(),
        );
    });
    profile.change_settings(settings);
    Ok(())
}

fn switch(ui: &mut Ui, on: &mut bool, name: &str, detail: &str) -> egui::Response {
    let (symbol, state) = if *on { (icon::CHECK, "On") } else { (icon::X, "Off") };
    let button = Action::new(symbol, state).width(84.0).lit(*on, palette::GOLD);
    let (_, response) = egui::Sides::new().height(34.0).show(ui, |ui| ui.label(name), |ui| ui.add(button));
    ui.label(muted(detail).small());
    *on ^= response.clicked();
    response
}
