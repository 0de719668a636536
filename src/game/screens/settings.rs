//! The settings.

use bevy::prelude::*;
use bevy_egui::egui::Ui;
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};

use super::backup::Backups;
use super::page;
use crate::game::navigation::{Go, Screen};
use crate::game::platform::Device;
use crate::game::profile::Profile;
use crate::game::schedule::Phase;
use crate::game::sound::Sound;
use crate::game::theme::widgets::{self, muted};
use crate::game::theme::{Action, Metrics, palette};
use crate::play::{Coach, Settings};
use crate::text::printable;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, page::leave_on_escape(Screen::Settings).in_set(Phase::Input))
        .add_systems(EguiPrimaryContextPass, show.run_if(in_state(Screen::Settings)));
}

fn show(
    mut contexts: EguiContexts,
    (mut profile, mut backups): (ResMut<Profile>, ResMut<Backups>),
    (metrics, device): (Res<Metrics>, Res<Device>),
    mut go: MessageWriter<Go>,
    mut commands: Commands,
) -> Result {
    let (mut root, back) = page::headed(contexts.ctx_mut()?, "Settings", palette::TEXT, None);
    go.write_batch(back.then_some(Go::Title));
    let Profile { settings, store, .. } = &mut *profile;
    page::column(&mut root, "settings", 560.0, |ui| {
        let coaches = [(Coach::Off, "Off"), (Coach::InTeachingLevels, "First levels"), (Coach::On, "On")];
        let detail = "Says after every move whether you can still make par. A coached game counts as helped.";
        choice(ui, ("Coach", detail), &mut settings.coach, coaches.map(|(coach, label)| (coach, label.to_owned())));

        let mut volume = if settings.muted { 0 } else { settings.volume };
        let volumes = [0, 25, 50, 70, 100].map(|it| (it, if it == 0 { "Muted".to_owned() } else { format!("{it}%") }));
        if choice(
            ui,
            ("Sound", if metrics.for_fingers { "" } else { "M turns it off and on at any time." }),
            &mut volume,
            volumes,
        ) {
            (settings.muted, settings.volume) = (volume == 0, if volume == 0 { settings.volume } else { volume });
            commands.trigger(Sound::Hint.now());
        }

        let motions = [(false, "Full".to_owned()), (true, "Reduced".to_owned())];
        choice(ui, ("Motion", "With reduced motion, pieces move at once."), &mut settings.reduced_motion, motions);
        let percents = Settings::INTERFACE_PERCENTS.step_by(25).map(|it| (it, format!("{it}%")));
        choice(
            ui,
            ("Interface scale", "A small window limits how large it can grow."),
            &mut settings.interface_percent,
            percents,
        );
        let home = if device.is_browser { "this browser".into() } else { printable(&store.home().to_string_lossy()) };
        backups.show(ui, &home, &mut commands);
    });
    Ok(())
}

/// A card with a button for each option. Returns whether one was clicked.
fn choice<T: PartialEq>(
    ui: &mut Ui,
    (name, detail): (&str, &str),
    value: &mut T,
    options: impl IntoIterator<Item = (T, String)>,
) -> bool {
    let (options, mut chosen): (Vec<_>, _) = (options.into_iter().collect(), None);
    widgets::wide_card(ui, |ui| {
        ui.label(name);
        let width = widgets::share_of_row(ui, options.len());
        ui.horizontal(|ui| {
            for (option, label) in options {
                widgets::offer(
                    ui,
                    Action::new("", &label).lit(option == *value, palette::GOLD).within(width),
                    option,
                    &mut chosen,
                );
            }
        });
        if !detail.is_empty() {
            ui.label(muted(detail).small());
        }
    });
    chosen.map(|chosen| *value = chosen).is_some()
}
