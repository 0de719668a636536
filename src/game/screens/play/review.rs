//! After a win: the result, and the review of the game.

use bevy_egui::egui::{self, Align, Align2, Layout, Rect, RichText, Sense, Ui, pos2, vec2};

use super::caption::HEIGHT;
use super::commands::PlayCommand;
use super::state::PlayScreen;
use crate::game::board::PuzzleView;
use crate::game::solver::Solver;
use crate::game::theme::widgets::muted;
use crate::game::theme::{Action, Metrics, action_row, bold, icon, palette};
use crate::play::{Review, Slip};
use crate::text::counted;

const SLIP_WIDTH: f32 = 190.0;

pub fn show(ui: &mut Ui, play: &PlayScreen, solver: &Solver, view: &PuzzleView) -> Vec<PlayCommand> {
    let (review, moves) =
        (Review::new(play.session.level().board.kind().aim, solver.evaluations()), play.session.game().moves());
    let mut asked = Vec::new();
    ui.allocate_ui_with_layout(vec2(ui.available_width(), HEIGHT), Layout::left_to_right(Align::Center), |ui| {
        result(ui, play, solver);
        asked.extend((ui.available_width() > 60.0).then(|| timeline(ui, &moves, &review, view)).flatten());
    });
    let onward = Action::new(icon::ARROW_RIGHT, play.onward().0).key("Enter").lit(true, view.guide.accent);
    let buttons = [
        (Action::new(icon::ARROW_COUNTER_CLOCKWISE, "Restart").key("R"), PlayCommand::Restart),
        (Action::new(icon::EYE, "Solution").key("V"), PlayCommand::AskForSolution),
        (Action::new(icon::SHARE_NETWORK, "Share").key("L"), PlayCommand::Share),
        (onward, PlayCommand::Onward),
    ];
    let row = |ui: &Ui| vec2(ui.available_width(), Metrics::of(ui.ctx()).button());
    let left_to_right = Layout::left_to_right(Align::Center);
    if Metrics::of(ui.ctx()).is_narrow {
        asked.extend(ui.allocate_ui_with_layout(row(ui), left_to_right, |ui| slips(ui, &moves, &review, view)).inner);
        asked.extend(action_row(ui, buttons.map(|(action, command)| (action, true, command))));
    } else {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            asked.extend(buttons.into_iter().rev().filter_map(|(action, it)| ui.add(action).clicked().then_some(it)));
            asked.extend(ui.with_layout(left_to_right, |ui| slips(ui, &moves, &review, view)).inner);
        });
    }
    asked
}

/// A button for each of the first moves that cost something.
fn slips(ui: &mut Ui, moves: &[String], review: &Review, view: &PuzzleView) -> Option<PlayCommand> {
    let width = if Metrics::of(ui.ctx()).for_fingers { SLIP_WIDTH - 25.0 } else { SLIP_WIDTH };
    let (room, mut chosen) = (((ui.available_width() / width) as usize).min(9), None);
    for (slip, number) in review.slips.iter().zip(1..).take(room) {
        let (label, key) = (format!("Move {} cost {}", slip.after + 1, cost(slip)), format!("{number}"));
        if ui.add(Action::new(icon::REWIND, &label).key(&key).tip(&advice(slip, moves, view))).clicked() {
            chosen = Some(PlayCommand::Resume { after: slip.after, advised: true });
        }
    }
    if review.pending > 0 {
        ui.add(egui::Label::new(muted(format!("Looking at {}…", counted(review.pending, "move")))).truncate());
    } else if review.slips.is_empty() {
        ui.add(egui::Label::new(muted("No move cost you anything.")).truncate());
    }
    chosen
}

fn result(ui: &mut Ui, play: &PlayScreen, solver: &Solver) {
    let (kind, score) = (play.session.level().board.kind(), play.session.game().position().score);
    ui.label(RichText::new(counted(score, kind.unit)).font(bold(17.0)));
    if play.outcome(solver).is_some_and(|outcome| outcome.unaided) {
        ui.label(RichText::new(format!("{} Par, unaided", icon::CROWN_SIMPLE)).color(palette::GOLD));
    } else if play.session.is_helped() {
        ui.label(muted(format!("{} With help", icon::LIGHTBULB)))
            .on_hover_text("Make par with no coach, nudge, hint or rewind to earn the crown.");
    }
    if play.previous_best.is_some_and(|best| kind.aim.beats(score, best)) {
        ui.label(RichText::new(format!("{} Your best yet", icon::TROPHY)).color(palette::GOOD));
    }
}

fn cost(slip: &Slip) -> String {
    format!("{}{}", if slip.proved { "" } else { "about " }, slip.cost)
}

fn advice(slip: &Slip, moves: &[String], view: &PuzzleView) -> String {
    format!("You chose to {}. It was better to {}.", (view.describe)(&moves[slip.after]), (view.describe)(&slip.better))
}

/// A bar for each move, tall and numbered where it cost something. A click resumes just before that move.
fn timeline(ui: &mut Ui, moves: &[String], review: &Review, view: &PuzzleView) -> Option<PlayCommand> {
    let (space, response) = ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT), Sense::CLICK);
    let pitch = (space.width() / moves.len().max(1) as f32).min(30.0);
    let left = space.right() - pitch * moves.len() as f32;
    let middle = |index: usize| left + pitch * (index as f32 + 0.5);
    let slip_at = |index: usize| review.slips.iter().find(|slip| slip.after == index);
    // In a long game the bars are thin, so a slip catches the pointer from a little way off.
    let pointed = response.hover_pos().and_then(|pointer| {
        let near = review.slips.iter().map(|slip| slip.after).filter(|&index| (middle(index) - pointer.x).abs() < 5.0);
        let under =
            usize::try_from(((pointer.x - left) / pitch).floor() as isize).ok().filter(|&index| index < moves.len());
        under.filter(|&index| slip_at(index).is_some()).or(near.min()).or(under)
    });

    let bar = |index: usize, height: f32, least_width: f32| {
        Rect::from_center_size(pos2(middle(index), space.center().y), vec2((pitch * 0.8).max(least_width), height))
    };
    for index in (0..moves.len()).step_by(pitch.recip().ceil() as usize) {
        ui.painter().rect_filled(bar(index, 10.0, 1.0), 3, palette::mix(palette::PANEL, view.guide.accent, 0.6));
    }
    for slip in &review.slips {
        let rect = bar(slip.after, 26.0, 3.0);
        ui.painter().rect_filled(rect, 3, palette::BAD);
        ui.painter_at(rect).text(rect.center(), Align2::CENTER_CENTER, slip.cost, bold(12.0), palette::INK);
    }

    let after = pointed?;
    let slip = slip_at(after);
    ui.painter().rect_filled(bar(after, if slip.is_some() { 26.0 } else { 16.0 }, 3.0), 3, palette::TEXT);
    let verdict = slip
        .map_or_else(|| (view.describe)(&moves[after]), |it| format!("cost {}. {}", cost(it), advice(it, moves, view)));
    let response = response.on_hover_cursor(egui::CursorIcon::PointingHand);
    let response =
        response.on_hover_text_at_pointer(format!("Move {}: {verdict}\nClick to resume from here.", after + 1));
    response.clicked().then_some(PlayCommand::Resume { after, advised: slip.is_some() })
}
