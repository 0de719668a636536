//! The line under the board: why a move was refused, what the help says, or how to move.

use bevy_egui::egui::{self, Align, Layout, RichText, Ui};

use super::state::PlayScreen;
use crate::game::board::PuzzleView;
use crate::game::solver::Solver;
use crate::game::theme::palette::{self, Colour};
use crate::game::theme::widgets::capitalised;
use crate::game::theme::{Metrics, icon};
use crate::play::{Aid, Effort, Reach};
use crate::search::Aim;
use crate::text::counted;

pub const HEIGHT: f32 = 36.0;

type Line = (&'static str, String, Colour);

pub fn show(ui: &mut Ui, play: &PlayScreen, solver: &Solver, view: &PuzzleView) {
    let (session, metrics) = (&play.session, Metrics::of(ui.ctx()));
    let (symbol, text, colour) = match (&play.refusal, session.aid()) {
        (Some(refusal), _) => (icon::PROHIBIT, capitalised(refusal), palette::BAD),
        (None, Some(aid)) => help(aid, play, solver, view),
        _ if session.has_coach() && session.game().position().moves_made > 0 => coach(play, solver),
        _ => ("", view.guide.how_to_move(metrics.for_fingers).to_owned(), palette::MUTED),
    };
    let text = RichText::new(format!("{symbol}  {text}")).color(colour);
    let label = match (metrics.is_narrow, symbol) {
        (true, _) => egui::Label::new(text.size(13.0)).wrap(),
        (false, "") => egui::Label::new(text.size(13.5)).truncate(),
        (false, _) => egui::Label::new(text.size(15.5)).truncate(),
    };
    let (space, layout) =
        (egui::vec2(ui.available_width(), HEIGHT), Layout::centered_and_justified(egui::Direction::TopDown));
    ui.allocate_ui_with_layout(space, layout, |ui| ui.add(label.halign(Align::Center)));
}

fn help(aid: Aid, play: &PlayScreen, solver: &Solver, view: &PuzzleView) -> Line {
    let now = solver.now();
    match (&now.next, &play.nudge, &now.lost) {
        (Some(step), ..) if aid == Aid::Hint => {
            let doubt = if now.is_settled() { "" } else { " (the best known)" };
            (icon::LIGHTBULB, format!("Hint: {}{doubt}", (view.describe)(step)), palette::HINT)
        }
        (_, Some(nudge), _) => {
            let route = if now.is_settled() { "a best route" } else { "the best route known" };
            (icon::CROSSHAIR, format!("On {route}: {}", nudge.text), palette::NUDGE)
        }
        (.., Some(reason)) => (icon::WARNING, format!("No win from here: {reason}"), palette::BAD),
        _ if now.needs(Effort::Thorough) => (icon::HOURGLASS, "Thinking…".into(), palette::MUTED),
        _ => (icon::QUESTION, "No way to win from here was found in the time there was".into(), palette::MUTED),
    }
}

fn coach(play: &PlayScreen, solver: &Solver) -> Line {
    let (now, kind) = (solver.now(), play.session.level().board.kind());
    match solver.tree().reach(now) {
        _ if now.lost.is_some() => (icon::X_CIRCLE, "No win is left".into(), palette::BAD),
        Reach::Within if kind.aim == Aim::FewestMoves => {
            (icon::CHECK_CIRCLE, format!("On par: {} to go", counted(now.remaining, kind.unit)), palette::GOOD)
        }
        Reach::Within => (icon::CHECK_CIRCLE, "Par is within reach".into(), palette::GOOD),
        Reach::Missed => {
            let best = now.score.map(|score| format!(": the best is now {score}")).unwrap_or_default();
            (icon::WARNING_CIRCLE, format!("Off par{best}"), palette::ORANGE)
        }
        Reach::Unknown if now.needs(Effort::Thorough) => (icon::HOURGLASS, "Thinking…".into(), palette::MUTED),
        Reach::Unknown => (icon::QUESTION, "Par may be within reach".into(), palette::MUTED),
    }
}
