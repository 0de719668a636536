//! The live verdict on the level being edited.

use bevy_egui::egui::{self, Color32, RichText, Ui};

use super::analysis::Analysis;
use super::state::Editor;
use crate::game::solver::Solver;
use crate::game::theme::widgets::{self, capitalised, muted};
use crate::game::theme::{bold, icon, palette, stars};
use crate::play::Effort;
use crate::search::{Aim, Progress};

/// The card keeps its height, so that the controls below it hold still while the verdict changes.
const HEIGHT: f32 = 84.0;
const MOST_WARNINGS: usize = 2;

pub fn show(ui: &mut Ui, editor: &Editor, analysis: &Analysis, solver: &Solver) {
    let (level, start) = (editor.document.level(), solver.tree().start());
    let aim = level.board.kind().aim;
    let par = start.score.filter(|_| start.remaining > 0);
    widgets::wide_card(ui, |ui| {
        ui.set_min_height(HEIGHT);
        ui.spacing_mut().item_spacing.y = 3.0;
        let (symbol, headline, colour, detail) = words(editor, analysis, solver);
        ui.label(RichText::new(format!("{symbol} {headline}")).font(bold(22.0)).color(colour));
        ui.label(muted(capitalised(&detail)).size(13.5));
        if let Some(par) = par {
            stars::thresholds(ui, Some(level.thresholds(par)), aim);
        }
    });
}

/// The verdict and what matters most beside it, where there is no room for a card.
pub fn line(ui: &mut Ui, editor: &Editor, analysis: &Analysis, solver: &Solver) {
    let (symbol, headline, colour, detail) = words(editor, analysis, solver);
    let warning = analysis.advice.first().filter(|_| solver.tree().start().lost.is_none());
    let detail =
        warning.map_or(muted(capitalised(&detail)), |it| RichText::new(capitalised(&it.text)).color(palette::ORANGE));
    ui.spacing_mut().interact_size.y = 20.0;
    ui.horizontal(|ui| {
        ui.label(RichText::new(format!("{symbol} {headline}")).font(bold(16.0)).color(colour));
        ui.add(egui::Label::new(detail.small()).truncate());
    });
}

/// At the foot of the panel, where their coming and going moves no control.
pub fn warnings(ui: &mut Ui, editor: &Editor, analysis: &Analysis, solver: &Solver) {
    let level = editor.document.level();
    let stars = level.stars.and_then(|stars| stars.fault(level.board.kind().aim, solver.tree().start().bound));
    let warnings: Vec<_> = stars.iter().chain(analysis.advice.iter().map(|advice| &advice.text)).collect();
    if warnings.is_empty() {
        return;
    }
    let frame = egui::Frame::new().inner_margin(egui::Margin { top: 10, ..egui::Margin::ZERO });
    egui::Panel::bottom("warnings").resizable(false).frame(frame).show(ui, |ui| {
        for warning in warnings.into_iter().take(MOST_WARNINGS) {
            ui.label(
                RichText::new(format!("{} {}", icon::WARNING, capitalised(warning))).small().color(palette::ORANGE),
            );
        }
    });
}

fn words(editor: &Editor, analysis: &Analysis, solver: &Solver) -> (&'static str, String, Color32, String) {
    let (start, kind) = (solver.tree().start(), editor.board().kind());
    if let Some(reason) = &start.lost {
        return (icon::X_CIRCLE, "Unsolvable".into(), palette::BAD, reason.text.clone());
    }
    if editor.board().opening().won {
        return (
            icon::CIRCLE_DASHED,
            "Nothing to do yet".into(),
            palette::MUTED,
            format!("It is solved from the start. {}", kind.goal),
        );
    }
    if let Some(par) = start.score.filter(|_| start.is_settled()) {
        let rating = analysis.insight.as_ref().and_then(|insight| insight.difficulty);
        let difficulty = rating.map(|rating| format!("{} Difficulty {rating}", icon::GAUGE)).unwrap_or_default();
        return (icon::CHECK_CIRCLE, format!("Par {par}, proved"), palette::GOOD, difficulty);
    }
    let range = bounds(kind.aim, Progress { score: start.score, bound: start.bound }, solver.progress());
    if start.needs(Effort::Thorough) {
        (icon::HOURGLASS, "Searching…".into(), palette::TEXT, range)
    } else {
        (icon::QUESTION, "Not proved".into(), palette::ORANGE, format!("{range}; the search ran out of budget"))
    }
}

/// The narrowest range for par that an earlier search and the running one allow together.
fn bounds(aim: Aim, earlier: Progress, running: Progress) -> String {
    let limit = if aim == Aim::FewestMoves { "at least" } else { "at most" };
    match (aim.best(earlier.score, running.score), aim.tightest(earlier.bound, running.bound)) {
        (Some(score), Some(bound)) => format!("par is between {} and {}", score.min(bound), score.max(bound)),
        (None, Some(bound)) => format!("no win yet; par is {limit} {bound}"),
        (_, None) => "nothing is proved yet".into(),
    }
}
