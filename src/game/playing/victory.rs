//! After a win: the stars, and the review of the game.

use bevy_egui::egui::{self, Align2, Rect, RichText, Sense, Ui, pos2, vec2};

use super::commands::Command;
use super::{Origin, Session, panel};
use crate::game::solver::Solver;
use crate::game::stage::View;
use crate::game::theme::widgets::{self, Action, action_row, muted};
use crate::game::theme::{bold, icon, palette};
use crate::play::{Effort, Review, Slip};
use crate::text::counted;

const MOST_LISTED: usize = 30;

pub fn review(session: &Session, solver: &Solver) -> Review {
    Review::new(session.level.board.kind().aim, solver.evaluations())
}

pub fn panel(ui: &mut Ui, session: &Session, solver: &Solver, view: &dyn View) -> Vec<Command> {
    widgets::wide_card(ui, |ui| _ = ui.vertical_centered(|ui| result(ui, session, solver)));
    let onward = match session.origin {
        Origin::Campaign(_) => "Next level",
        Origin::Endless(_) => "Another",
        Origin::Playtest => "Back to the editor",
        Origin::Mine | Origin::File => "Done",
    };
    let onward = Action::new(icon::ARROW_RIGHT, onward).key("Enter").lit(true, view.accent());
    let mut asked = Vec::from_iter(action_row(ui, [(onward, true, Command::Onward)]));
    asked.extend(action_row(ui, panel::restart_and_solution(session, solver)));

    widgets::section(ui, "Review");
    let review = review(session, solver);
    if review.pending > 0 {
        ui.label(muted(format!("Looking at {}…", counted(review.pending, "move"))));
    } else if review.slips.is_empty() {
        ui.label(muted("No move cost you anything."));
    }
    let moves = session.game.moves();
    for (slip, number) in review.slips.iter().zip(1..).take(MOST_LISTED) {
        let (label, key) = (format!("Move {} cost {}", slip.after + 1, cost(slip)), number.to_string());
        let resume = Action::new(icon::REWIND, &label).key(if number < 10 { &key } else { " " });
        asked.extend(action_row(ui, [(resume, true, Command::Resume { after: slip.after, advised: true })]));
        ui.add_space(-5.0);
        ui.label(muted(advice(slip, &moves, view)).small());
    }
    asked
}

fn result(ui: &mut Ui, session: &Session, solver: &Solver) {
    let (kind, score, start) = (session.level.board.kind(), session.game.position().score, solver.tree().start());
    let par = start.score.filter(|_| !start.needs(Effort::Quick));
    let stars = par.map_or(0, |par| session.level.stars_for(score, par));
    let headline = match par {
        Some(par) if par == score && start.is_settled() => "Parfect!",
        _ if stars >= 2 => "Well played",
        _ => "Solved",
    };
    ui.add_space(4.0);
    widgets::stars(ui, stars, 46.0);
    ui.label(RichText::new(headline).font(bold(28.0)));
    let name = if start.is_settled() { "par" } else { "best known" };
    ui.label(counted(score, kind.unit) + &par.map(|par| format!("  ·  {name} {par}")).unwrap_or_default());
    if session.previous_best.is_some_and(|best| kind.aim.beats(score, best)) {
        ui.label(RichText::new(format!("{}  Your best yet", icon::TROPHY)).color(palette::GOLD));
    }
    if session.hinted {
        ui.label(muted(format!("{}  With hints", icon::LIGHTBULB)));
    }
}

fn cost(slip: &Slip) -> String {
    format!("{}{}", if slip.proved { "" } else { "about " }, slip.cost)
}

fn advice(slip: &Slip, moves: &[String], view: &dyn View) -> String {
    format!("You played {}. Better: {}.", view.describe(&moves[slip.after]), view.describe(&slip.better))
}

/// A bar for each move, tall and numbered where it cost something. A click resumes just before that move.
pub fn timeline(ui: &mut Ui, session: &Session, solver: &Solver, view: &dyn View) -> Option<Command> {
    let (moves, review) = (session.game.moves(), review(session, solver));
    let (space, response) = ui.allocate_exact_size(vec2(ui.available_width(), 42.0), Sense::CLICK);
    let pitch = (space.width() / moves.len().max(1) as f32).min(30.0);
    let left = space.center().x - pitch * moves.len() as f32 / 2.0;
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
        Rect::from_center_size(
            pos2(middle(index), space.bottom() - height / 2.0),
            vec2((pitch * 0.8).max(least_width), height),
        )
    };
    let plain = palette::mix(palette::BACKGROUND, view.accent(), 0.55);
    for index in (0..moves.len()).step_by(pitch.recip().ceil() as usize) {
        ui.painter().rect_filled(bar(index, 12.0, 1.0), 3, plain);
    }
    for slip in &review.slips {
        let rect = bar(slip.after, 24.0, 3.0);
        ui.painter().rect_filled(rect, 3, palette::BAD);
        ui.painter().text(rect.center_top(), Align2::CENTER_BOTTOM, slip.cost, bold(12.0), palette::BAD);
    }

    let after = pointed?;
    let slip = slip_at(after);
    ui.painter().rect_filled(bar(after, if slip.is_some() { 24.0 } else { 16.0 }, 3.0), 3, palette::TEXT);
    let verdict = slip
        .map_or_else(|| view.describe(&moves[after]), |it| format!("cost {}. {}", cost(it), advice(it, &moves, view)));
    let response = response.on_hover_cursor(egui::CursorIcon::PointingHand);
    let response =
        response.on_hover_text_at_pointer(format!("Move {}: {verdict}\nClick to resume from here.", after + 1));
    response.clicked().then_some(Command::Resume { after, advised: slip.is_some() })
}
