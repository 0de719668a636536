//! Short messages near the foot of the window.

use std::time::Duration;

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, RichText};
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};

use super::input::{Input, Key, KeyPress};
use super::platform::Awake;
use super::profile::Profile;
use super::schedule::Phase;
use super::theme::{Action, Metrics, icon, palette, widgets};
use crate::text::{printable, with_quotation_marks};

const NEWS_TIME: Duration = Duration::from_secs(3);
const MOST_SHOWN: usize = 3;

pub fn plugin(app: &mut App) {
    app.init_resource::<Notices>()
        .add_systems(Update, (dismiss.before(Phase::Input), refresh.in_set(Phase::Show)))
        .add_systems(EguiPrimaryContextPass, show);
}

#[derive(Resource, Default)]
pub struct Notices {
    troubles: Vec<String>,
    /// The latest good news, and when it goes.
    news: Option<(String, Option<Duration>)>,
    /// The store's troubles come back with every move, and are told once.
    told: Vec<String>,
}

impl Notices {
    /// Fades by itself.
    pub fn news(&mut self, text: impl ToString) {
        self.news = Some((printable(&text.to_string()), None));
    }

    /// Stays until it is dismissed.
    pub fn trouble(&mut self, text: impl ToString) {
        let text = widgets::capitalised(&with_quotation_marks(&printable(&text.to_string())));
        self.troubles.retain(|shown| *shown != text);
        self.troubles.push(text);
    }
}

/// Esc dismisses troubles before it does anything else.
fn dismiss(mut notices: ResMut<Notices>, mut inputs: ResMut<Messages<Input>>) {
    let escape = Input::Key(KeyPress::Plain(Key::Escape));
    if !notices.troubles.is_empty() && inputs.iter_current_update_messages().any(|&input| input == escape) {
        notices.troubles.clear();
        inputs.clear();
    }
}

fn refresh(mut notices: ResMut<Notices>, profile: Res<Profile>, time: Res<Time<Real>>, mut awake: ResMut<Awake>) {
    for notice in profile.store.take_notices() {
        if !notices.told.contains(&notice) {
            notices.trouble(&notice);
            notices.told.push(notice);
        }
    }
    if let Some((_, expiry)) = &mut notices.news {
        match expiry.get_or_insert(time.elapsed() + NEWS_TIME).checked_sub(time.elapsed()) {
            Some(left) => awake.again_in(left),
            None => notices.news = None,
        }
    }
}

fn show(mut contexts: EguiContexts, mut notices: ResMut<Notices>, metrics: Res<Metrics>) -> Result {
    let ctx = contexts.ctx_mut()?;
    if notices.troubles.is_empty() && notices.news.is_none() {
        return Ok(());
    }
    let area = egui::Area::new("notices".into())
        .anchor(Align2::LEFT_BOTTOM, [12.0, if metrics.is_narrow { -166.0 } else { -70.0 - metrics.button() }])
        .order(egui::Order::Tooltip);
    area.interactable(!notices.troubles.is_empty()).show(ctx, |ui| {
        ui.set_max_width((metrics.size.x - 24.0).min(480.0));
        let mut dismissed = false;
        for trouble in notices.troubles.iter().rev().take(MOST_SHOWN) {
            widgets::card().stroke((1.0, palette::BAD)).show(ui, |ui| {
                ui.label(format!("{}  {trouble}", icon::WARNING));
                dismissed |= ui.add(Action::new(icon::X, "Dismiss").key("Esc")).clicked();
            });
        }
        if let Some((news, _)) = &notices.news {
            let text = RichText::new(format!("{}  {news}", icon::CHECK)).color(palette::GOOD);
            widgets::card().fill(palette::RAISED).show(ui, |ui| ui.label(text));
        }
        if dismissed {
            notices.troubles.clear();
        }
    });
    Ok(())
}
