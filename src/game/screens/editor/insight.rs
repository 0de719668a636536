//! The side panel's tabs for the solver as a design partner.

use bevy::prelude::Commands;
use bevy_egui::egui::{Align2, FontId, RichText, Sense, Ui, vec2};

use super::analysis::{Analysis, Suggest};
use super::commands::EditCommand;
use super::state::Editor;
use crate::game::board::PuzzleView;
use crate::game::screens::page::{self, Pictures};
use crate::game::solver::Solver;
use crate::game::theme::widgets::{self, capitalised, muted, paint_line};
use crate::game::theme::{Action, action_row, bold, icon, palette};
use crate::level::Goal;
use crate::text::counted;

const TEXT_HEIGHT: f32 = 46.0;

pub fn show(ui: &mut Ui, analysis: &Analysis, solver: &Solver, view: &PuzzleView) {
    let Some(insight) = &analysis.insight else {
        ui.label(muted(if analysis.is_analysing() {
            "Looking at the level…"
        } else {
            "Insight comes once a par is proved."
        }));
        return;
    };
    insight.sentences().into_iter().for_each(|sentence| _ = ui.label(RichText::new(sentence).size(14.0)));
    if !insight.removable.is_empty() {
        ui.label(RichText::new(format!("{} marks what can go.", icon::SCISSORS)).color(palette::NUDGE).size(14.0));
    }
    if !insight.traps.is_empty() {
        widgets::section(ui, "Traps, framed in orange");
    }
    for trap in &insight.traps {
        let (natural, better, cost) = (
            (view.describe)(&trap.natural),
            (view.describe)(&trap.better),
            trap.cost_in_words(solver.tree().board().kind().unit),
        );
        ui.label(
            muted(format!("At move {}, to {natural} {cost}. Par needs you to {better}.", trap.before.len() + 1))
                .size(13.5),
        );
    }
}

/// Returns the suggestion under the pointer.
pub fn suggestions(
    ui: &mut Ui,
    editor: &Editor,
    analysis: &Analysis,
    pictures: &mut Pictures,
    commands: &mut Commands,
) -> Option<usize> {
    let goals = [(icon::TREND_UP, "Harder", Goal::Harder), (icon::TREND_DOWN, "Easier", Goal::Easier)];
    let goals = goals.map(|(symbol, label, goal)| {
        (Action::new(symbol, label).key("").lit(analysis.goal == Some(goal), palette::GOLD), true, goal)
    });
    action_row(ui, goals).inspect(|&goal| commands.trigger(Suggest(Some(goal))));

    let (width, mut pointed) = (widgets::share_of_row(ui, 2), None);
    for row in analysis.suggestions.iter().enumerate().collect::<Vec<_>>().chunks(2) {
        ui.horizontal(|ui| {
            for &(index, suggestion) in row {
                let tile = page::tile(ui, vec2(width, (width * 0.72).round() + TEXT_HEIGHT), Sense::CLICK);
                let (foot, room) = (tile.rect.left_bottom() + vec2(8.0, 0.0), width - 14.0);
                pictures.board(ui, page::well(tile.rect, TEXT_HEIGHT), &suggestion.board);
                paint_line(
                    ui,
                    (Align2::LEFT_CENTER, foot - vec2(0.0, 33.0)),
                    &suggestion.change,
                    bold(12.5),
                    palette::TEXT,
                    room,
                );
                let figures = format!("Par {} {} {}", suggestion.par.score, icon::GAUGE, suggestion.difficulty);
                paint_line(
                    ui,
                    (Align2::LEFT_CENTER, foot - vec2(0.0, 15.0)),
                    &figures,
                    FontId::proportional(12.5),
                    palette::MUTED,
                    room,
                );
                tile.clicked()
                    .then(|| commands.trigger(EditCommand::Take(suggestion.board.clone(), suggestion.par.clone())));
                pointed = pointed.or(tile.hovered().then_some(index));
                tile.on_hover_text(format!(
                    "{}: par {}, proved; difficulty {}",
                    suggestion.change, suggestion.par.score, suggestion.difficulty
                ));
            }
        });
    }
    if analysis.is_suggesting() {
        action_row(ui, [(Action::new(icon::HOURGLASS, "Stop searching").key(""), true, ())])
            .inspect(|()| commands.trigger(Suggest(None)));
    } else if let Some(cause) = &analysis.why_none {
        ui.label(muted(capitalised(&format!("{cause}."))).size(13.5));
    } else if analysis.suggestions.is_empty() {
        ui.label(muted("Ask for small changes to this board, each with its proved par. A click takes one, and Undo puts it back.").size(13.5));
    }
    if editor.pinned.is_empty() {
        ui.label(muted(format!("{} To keep a region as it is, select it and pin it.", icon::PUSH_PIN)).size(13.5));
    } else {
        let label = format!("Unpin {}", counted(editor.pinned.len(), "place"));
        action_row(ui, [(Action::new(icon::PUSH_PIN_SLASH, &label).key(""), true, ())])
            .inspect(|()| commands.trigger(EditCommand::Unpin));
    }
    pointed
}
