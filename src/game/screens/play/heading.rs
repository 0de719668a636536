//! The bar above the board: the level's name and rules, and the scores.

use bevy::prelude::Commands;
use bevy_egui::egui::{self, Align, Align2, Layout, RichText, Ui, vec2};

use super::commands::PlayCommand;
use super::state::PlayScreen;
use crate::game::board::{CameraCommand, Framing, PuzzleView};
use crate::game::navigation::Origin;
use crate::game::solver::Solver;
use crate::game::theme::widgets::{muted, paint_line};
use crate::game::theme::{Action, Metrics, bold, icon, palette, stars};
use crate::play::Effort;
use crate::text::printable;

/// One row, or in a narrow window two.
pub fn show(
    ui: &mut Ui,
    play: &PlayScreen,
    (solver, framing): (&Solver, &Framing),
    view: &PuzzleView,
    commands: &mut Commands,
) {
    let (level, is_narrow) = (play.session.level(), Metrics::of(ui.ctx()).is_narrow);
    let help = if level.help.is_empty() { level.board.kind().goal.into() } else { printable(&level.help) };
    let (mut is_leaving, mut is_fitting, mut is_sharing) = (false, false, false);
    let mut buttons = |ui: &mut Ui| {
        let fit = Action::new(icon::CORNERS_OUT, "").key("F").tip("Fit the board");
        is_fitting |= framing.is_zoomed() && ui.add(fit).clicked();
        rules(ui, play, view);
        is_sharing |=
            !play.session.is_won() && ui.add(Action::new(icon::SHARE_NETWORK, "").key("L").tip("Share")).clicked();
    };
    ui.spacing_mut().item_spacing = vec2(if is_narrow { 6.0 } else { 8.0 }, 4.0);
    ui.allocate_ui_with_layout(vec2(ui.available_width(), 48.0), Layout::right_to_left(Align::Center), |ui| {
        scores(ui, play, solver, if is_narrow { 62.0 } else { 84.0 });
        if !is_narrow {
            buttons(ui);
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            is_leaving = ui.add(Action::new(icon::ARROW_LEFT, "").key("Esc").tip("Back")).clicked();
            let line = |text: RichText| egui::Label::new(text).truncate();
            let place = line(RichText::new(place(play)).font(bold(14.0)).color(view.guide.accent));
            let title = line(RichText::new(printable(&level.title)).font(bold(if is_narrow { 18.0 } else { 20.0 })));
            ui.vertical(|ui| {
                (ui.spacing_mut().item_spacing.y, ui.spacing_mut().interact_size.y) = (0.0, 28.0);
                if is_narrow {
                    (ui.add(place), ui.add(title)).1
                } else {
                    ui.horizontal(|ui| (ui.add(place), ui.add(title)));
                    ui.add(line(muted(&help).size(14.0)))
                }
            });
        });
    });
    if is_narrow {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            buttons(ui);
            let mut job = egui::text::LayoutJob::simple(
                help,
                egui::FontId::proportional(13.0),
                palette::MUTED,
                ui.available_width(),
            );
            job.wrap.max_rows = 2;
            let galley = ui.painter().layout_job(job);
            let place = Align2::LEFT_CENTER.align_size_within_rect(galley.size(), ui.available_rect_before_wrap());
            ui.painter().galley(place.min, galley, palette::MUTED);
        });
    }
    is_fitting.then(|| commands.trigger(CameraCommand::Fit));
    is_sharing.then(|| commands.trigger(PlayCommand::Share));
    is_leaving.then(|| commands.trigger(PlayCommand::Back));
}

fn place(play: &PlayScreen) -> String {
    let kind = play.session.level().board.kind();
    match &play.origin {
        Origin::Pack { index, is_campaign: true, .. } => format!("{} {}", kind.title, index + 1),
        Origin::Pack { pack, index, .. } => {
            format!("{} {}", printable(&pack.title).chars().take(24).collect::<String>(), index + 1)
        }
        Origin::Endless(_) => "Endless".to_owned(),
        Origin::Playtest => "Playtest".to_owned(),
        Origin::Daily => "Daily".to_owned(),
        Origin::File | Origin::SharedGame(_) => kind.title.to_owned(),
    }
}

fn rules(ui: &mut Ui, play: &PlayScreen, view: &PuzzleView) {
    let (level, button) = (play.session.level(), ui.add(Action::new(icon::INFO, "").key("").tip("Rules")));
    egui::Popup::menu(&button).width((Metrics::of(ui.ctx()).size.x - 40.0).min(380.0)).show(|ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Wrap);
        ui.label(format!("{} {}", level.board.kind().goal, view.guide.rules));
        let own = (view.legend)(&level.board).into_iter().chain([printable(&level.help)]);
        own.filter(|line| !line.is_empty()).for_each(|line| _ = ui.label(muted(line)));
    });
}

/// From right to left.
fn scores(ui: &mut Ui, play: &PlayScreen, solver: &Solver, width: f32) {
    let (level, start) = (play.session.level(), solver.tree().start());
    let is_claimed = start.needs(Effort::Quick) && level.par.as_ref().is_some_and(|par| par.proved);
    let label = if start.is_settled() || is_claimed || start.score.is_none() {
        "Par"
    } else if width < 80.0 {
        "Best"
    } else {
        "Best known"
    };
    let par =
        start.score.map_or(if start.needs(Effort::Thorough) { "…" } else { "–" }.into(), |par| par.to_string());
    let score = play.session.game().position().score.to_string();
    for (name, figure, colour) in
        [(label.into(), par, palette::GOLD), (format!("{}s", level.board.kind().unit), score, palette::TEXT)]
    {
        let (rect, response) = ui.allocate_exact_size(vec2(width, 48.0), egui::Sense::hover());
        ui.painter().rect_filled(rect, 10, palette::CARD);
        paint_line(
            ui,
            (Align2::CENTER_TOP, rect.center_top() + vec2(0.0, 4.0)),
            &name.to_uppercase(),
            bold(10.5),
            palette::MUTED,
            width - 4.0,
        );
        paint_line(
            ui,
            (Align2::CENTER_BOTTOM, rect.center_bottom()),
            &figure,
            bold(if figure.len() > 5 { 17.0 } else { 24.0 }),
            colour,
            width - 4.0,
        );
        response.on_hover_ui(|ui| {
            stars::thresholds(ui, start.score.map(|par| level.thresholds(par)), level.board.kind().aim)
        });
    }
}
