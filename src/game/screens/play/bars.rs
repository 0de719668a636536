//! The bars above and below the board.

use bevy::prelude::*;
use bevy_egui::egui::{self, Key, Ui};
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};

use super::commands::PlayCommand;
use super::state::{Offer, PlayScreen, bar_heights};
use super::{caption, heading, review};
use crate::game::board::{BoardInput, Controls, Framing, PuzzleView, Views};
use crate::game::navigation::Origin;
use crate::game::playback::Playback;
use crate::game::solver::Solver;
use crate::game::theme::{Action, Metrics, action_row, icon, palette, widgets};
use crate::play::{Aid, Reach};
use crate::text::counted;

const GAP: f32 = 5.0;

pub fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, show);
}

fn show(
    mut contexts: EguiContexts,
    (play, board, playback): (Single<&PlayScreen>, Single<(&Controls, &Framing)>, Option<Single<&Playback>>),
    (solver, views): (Res<Solver>, Res<Views>),
    mut commands: Commands,
) -> Result {
    let (ctx, (controls, framing)) = (contexts.ctx_mut()?, *board);
    let (view, mut root) = (views.of(play.session.level().board.kind()), widgets::root(ctx));
    let mut asked = Vec::new();
    let [top, bottom] = bar_heights(&Metrics::of(ctx));
    widgets::bar(&mut root, egui::Panel::top("heading"), top, |ui| {
        heading::show(ui, &play, (&solver, framing), view, &mut commands);
    });
    widgets::bar(&mut root, egui::Panel::bottom("controls"), bottom, |ui| match &playback {
        Some(playback) => playback.controls(ui, view.guide.accent, &mut commands),
        None if play.session.is_won() => asked.extend(review::show(ui, &play, &solver, view)),
        None => {
            caption::show(ui, &play, &solver, view);
            asked.extend(buttons(ui, &play, &solver, controls, view));
        }
    });
    asked.extend(play.offer.and_then(|offer| ask_to_watch(ctx, offer, &play, view)));
    asked.into_iter().for_each(|command| commands.trigger(command));
    Ok(())
}

fn buttons(
    ui: &mut Ui,
    play: &PlayScreen,
    solver: &Solver,
    controls: &Controls,
    view: &PuzzleView,
) -> Option<PlayCommand> {
    let (session, game, now) = (&play.session, play.session.game(), solver.now());
    let button = |symbol, label, key| Action::new(symbol, label).key(key);
    let history = [
        (button(icon::ARROW_U_UP_LEFT, "Undo", "Z"), game.can_undo(), PlayCommand::Undo),
        (button(icon::ARROW_U_UP_RIGHT, "Redo", "Y"), game.can_redo(), PlayCommand::Redo),
        (button(icon::ARROW_COUNTER_CLOCKWISE, "Restart", "R"), game.position().moves_made > 0, PlayCommand::Restart),
    ];
    let own = controls.buttons.iter().map(|it| {
        (button(it.icon, it.label, it.key).lit(it.lit, view.guide.accent), it.enabled, PlayCommand::Board(it.input))
    });
    let edit = if matches!(play.origin, Origin::Playtest) { ("Editor", "P") } else { ("Edit", "E") };
    let [is_nudged, is_hinted] = [Aid::Nudge, Aid::Hint].map(|aid| session.aid() == Some(aid));
    // One slot serves whichever of these applies, so that no button moves.
    let follow_up = if is_hinted {
        (button(icon::PLAY, "Play", "Space"), now.next.is_some(), PlayCommand::PlayHint)
    } else {
        let is_missed = (session.has_coach() || is_nudged) && solver.tree().reach(now) == Reach::Missed;
        (button(icon::REWIND, "Rewind", "U").lit(is_missed, palette::GOLD), is_missed, PlayCommand::Rewind)
    };
    let help = [
        (
            button(icon::CHALKBOARD_TEACHER, "Coach", "C").lit(session.has_coach(), palette::GOOD),
            true,
            PlayCommand::ToggleCoach,
        ),
        (button(icon::CROSSHAIR, "Nudge", "N").lit(is_nudged, palette::NUDGE), true, PlayCommand::Toggle(Aid::Nudge)),
        (button(icon::LIGHTBULB, "Hint", "H").lit(is_hinted, palette::HINT), true, PlayCommand::Toggle(Aid::Hint)),
        follow_up,
        (button(icon::EYE, "Solution", "V"), solver.tree().start().score.is_some(), PlayCommand::AskForSolution),
        (button(icon::PENCIL_SIMPLE, edit.0, edit.1), true, PlayCommand::Edit),
    ];
    if Metrics::of(ui.ctx()).is_narrow {
        ui.spacing_mut().item_spacing.x = 4.0;
        return action_row(ui, history.into_iter().chain(own)).or(action_row(ui, help));
    }
    spread(ui, history.into_iter().chain(own).chain(help).collect())
}

/// A centred row. Where it is too narrow for every label, those that their icons tell least well keep theirs.
fn spread(ui: &mut Ui, buttons: Vec<(Action, bool, PlayCommand)>) -> Option<PlayCommand> {
    const WIDE: f32 = 122.0;
    ui.spacing_mut().item_spacing.x = GAP;
    let share = widgets::share_of_row(ui, buttons.len());
    let narrow = share.min(if Metrics::of(ui.ctx()).for_fingers { 64.0 } else { 56.0 });
    let labelled = ((share - narrow) * buttons.len() as f32 / (WIDE - narrow)) as usize;
    let mut by_need: Vec<_> = (0..buttons.len()).collect();
    by_need.sort_by_key(|&index| match buttons[index].2 {
        PlayCommand::Toggle(_) => 0,
        PlayCommand::ToggleCoach | PlayCommand::PlayHint | PlayCommand::Rewind => 1,
        PlayCommand::Board(BoardInput::Key(Key::Minus | Key::Plus)) => 4,
        PlayCommand::Board(_) | PlayCommand::AskForSolution => 2,
        _ => 3,
    });
    let width = |index| if by_need.iter().take(labelled).any(|&it| it == index) { WIDE } else { narrow };
    let (total, mut chosen) = ((0..buttons.len()).map(|index| width(index) + GAP).sum::<f32>() - GAP, None);
    ui.horizontal(|ui| {
        ui.add_space((ui.available_width() - total) / 2.0);
        for (index, (action, enabled, command)) in buttons.into_iter().enumerate() {
            chosen = ui.add_enabled(enabled, action.within(width(index))).clicked().then_some(command).or(chosen);
        }
    });
    chosen
}

fn ask_to_watch(ctx: &egui::Context, offer: Offer, play: &PlayScreen, view: &PuzzleView) -> Option<PlayCommand> {
    let (mut is_wanted, board) = (widgets::take_key(ctx, Key::Escape).then_some(false), play.session.game().board());
    let (title, buttons) = match (offer, &play.origin) {
        (Offer::SharedGame, Origin::SharedGame(moves)) => {
            let score = board.after(&board.opening(), moves).map_or(0, |end| end.score);
            let buttons = [(icon::PLAY, "Play it myself", false), (icon::EYE, "Watch", true)];
            (format!("Someone won this with {}", counted(score, board.kind().unit)), buttons)
        }
        _ => ("Watch the whole solution?".to_owned(), [(icon::EYE, "Watch", true), ("", "Not yet", false)]),
    };
    let text =
        "Watching starts from the beginning, and your own game waits. A result after seeing it counts as helped.";
    widgets::dialog(ctx, &title, text, |ui| {
        ui.horizontal(|ui| {
            for ((symbol, label, answer), is_first) in buttons.into_iter().zip([true, false]) {
                widgets::offer(ui, Action::new(symbol, label).lit(is_first, view.guide.accent), answer, &mut is_wanted);
            }
        });
    });
    is_wanted.map(PlayCommand::AnswerOffer)
}
