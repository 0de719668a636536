//! Short messages at the foot of the window.

use std::time::{Duration, Instant};

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, RichText};
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};

use super::job::Jobs;
use super::profile::Profile;
use super::theme::{icon, palette, widgets};
use super::{Pass, Phase};

const NEWS_TIME: Duration = Duration::from_secs(3);
const MOST_SHOWN: usize = 3;

pub fn plugin(app: &mut App) {
    app.init_resource::<Notices>()
        .add_systems(Update, refresh.in_set(Phase::Stage))
        .add_systems(EguiPrimaryContextPass, show.in_set(Pass::Notices));
}

#[derive(Resource, Default)]
pub struct Notices {
    troubles: Vec<String>,
    /// The latest good news, and when it was first shown.
    news: Option<(String, Option<Instant>)>,
    /// The store's troubles come back with every move, and are told once.
    told: Vec<String>,
}

impl Notices {
    /// Fades by itself.
    pub fn news(&mut self, text: impl Into<String>) {
        self.news = Some((text.into(), None));
    }

    /// Stays until it is dismissed.
    pub fn trouble(&mut self, text: impl ToString) {
        let text = text.to_string();
        self.troubles.retain(|shown| *shown != text);
        self.troubles.push(text);
    }
}

fn refresh(mut notices: ResMut<Notices>, profile: Res<Profile>, jobs: Jobs) {
    for notice in profile.store.take_notices() {
        if !notices.told.contains(&notice) {
            notices.trouble(&notice);
            notices.told.push(notice);
        }
    }
    if let Some((_, shown @ None)) = &mut notices.news {
        *shown = Some(Instant::now());
        jobs.wake_after(NEWS_TIME);
    }
    notices.news.take_if(|(_, shown)| shown.is_some_and(|shown| shown.elapsed() >= NEWS_TIME));
}

fn show(mut contexts: EguiContexts, mut notices: ResMut<Notices>) -> Result {
    let ctx = contexts.ctx_mut()?;
    if !notices.troubles.is_empty() && widgets::take_key(ctx, egui::Key::Escape) {
        notices.troubles.clear();
    }
    if notices.troubles.is_empty() && notices.news.is_none() {
        return Ok(());
    }
    let area = egui::Area::new("notices".into()).anchor(Align2::LEFT_BOTTOM, [16.0, -72.0]).order(egui::Order::Tooltip);
    area.interactable(!notices.troubles.is_empty()).show(ctx, |ui| {
        ui.set_max_width(480.0);
        let mut dismissed = false;
        for trouble in notices.troubles.iter().rev().take(MOST_SHOWN) {
            widgets::card().stroke((1.0, palette::BAD)).show(ui, |ui| {
                ui.label(format!("{}  {trouble}", icon::WARNING));
                dismissed |= ui.add(widgets::Action::new(icon::X, "Dismiss").key("Esc")).clicked();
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
