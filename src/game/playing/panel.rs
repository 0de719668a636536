//! The play screen's layout, and its side panel.

use bevy::prelude::*;
use bevy_egui::EguiContexts;
use bevy_egui::egui::{self, Color32, Key, RichText, Ui};

use super::commands::Command;
use super::{Origin, Session, header, victory};
use crate::game::playback::Transport;
use crate::game::shown::Shown;
use crate::game::solver::Solver;
use crate::game::stage::{Input, Pointer, Stage, key_presses};
use crate::game::theme::widgets::{self, Action, action_row, muted};
use crate::game::theme::{bold, icon, palette};
use crate::play::{Effort, Reach};
use crate::search::Aim;
use crate::text::counted;

pub fn show(
    mut contexts: EguiContexts,
    (session, shown): (Res<Session>, Shown),
    mut stage: ResMut<Stage>,
    mut commands: MessageWriter<Command>,
    mut transport: MessageWriter<Transport>,
) -> Result {
    let ctx = contexts.ctx_mut()?;
    let (session, Shown { solver, views, profile, playback }) = (&*session, &shown);
    let view = views.of(session.level.board.kind());
    let (accent, reviewing) = (view.accent(), session.is_won() && playback.is_none());
    let mut asked = Vec::new();
    if session.confirming {
        asked.extend(confirm_solution(ctx, accent));
    } else if playback.is_none() {
        asked.extend(key_presses(ctx).into_iter().map(|(key, modifiers)| Command::for_key(key, modifiers)));
    }

    let mut root = widgets::root(ctx);
    widgets::side_panel(&mut root, |ui| {
        egui::ScrollArea::vertical().show(ui, |ui| {
            if let Some(playback) = playback {
                return playback.controls(ui, accent, &mut transport);
            }
            if reviewing {
                return asked.extend(victory::panel(ui, session, solver, view));
            }
            scoreboard(ui, session, solver);
            if profile.settings().show_reach || session.hint_on {
                asked.extend(reach(ui, session, solver));
            }
            asked.extend(buttons(ui, session, solver, accent));
            asked.extend(stage.scene.as_ref().and_then(|scene| view.panel(scene, ui)).map(Command::Board));
        });
    });
    widgets::strip(&mut root, egui::Panel::top("title"), |ui| asked.extend(header::title(ui, session, view)));
    widgets::strip(&mut root, egui::Panel::bottom("caption").exact_size(66.0), |ui| match playback {
        Some(_) => {}
        None if reviewing => asked.extend(victory::timeline(ui, session, solver, view)),
        None => header::caption(ui, session, solver.now(), view),
    });
    let pointer = stage.occupy(&root).into_iter().filter(|_| playback.is_none());
    asked.extend(pointer.map(|action| match action {
        Pointer::Press { at, .. } => Command::Board(Input::Press(at)),
        Pointer::Drag(at) => Command::Board(Input::Drag(at)),
        Pointer::Release(at) => Command::Board(Input::Release(at)),
    }));
    commands.write_batch(asked);
    Ok(())
}

fn scoreboard(ui: &mut Ui, session: &Session, solver: &Solver) {
    let (kind, start) = (session.level.board.kind(), solver.tree().start());
    let searching = start.needs(Effort::Quick);
    let claimed = searching && session.level.par.as_ref().is_some_and(|par| par.proved);
    let label = if start.is_settled() || claimed || start.score.is_none() { "Par" } else { "Best known" };
    let par =
        start.score.map_or(if start.needs(Effort::Thorough) { "…" } else { "–" }.into(), |par| par.to_string());
    let figures = [(format!("{}s", kind.unit), session.game.position().score.to_string()), (label.into(), par)];
    widgets::wide_card(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.columns(2, |columns| {
            for (ui, (name, figure)) in columns.iter_mut().zip(figures) {
                ui.vertical_centered(|ui| {
                    widgets::section(ui, &name);
                    ui.label(RichText::new(figure).font(bold(34.0)));
                });
            }
        });
        widgets::thresholds(ui, start.score.map(|par| session.level.thresholds(par)), kind.aim);
    });
}

/// Whether par can still be made. It keeps its height, so that the buttons below stay where they are.
fn reach(ui: &mut Ui, session: &Session, solver: &Solver) -> Option<Command> {
    let (now, kind) = (solver.now(), session.level.board.kind());
    let reach = solver.tree().reach(now);
    let (symbol, text, colour) = match reach {
        _ if now.lost.is_some() => (icon::X_CIRCLE, "No win is left".to_owned(), palette::BAD),
        Reach::Within if kind.aim == Aim::FewestMoves => {
            (icon::CHECK_CIRCLE, format!("On par: {} to go", counted(now.remaining, kind.unit)), palette::GOOD)
        }
        Reach::Within => (icon::CHECK_CIRCLE, "Par is within reach".to_owned(), palette::GOOD),
        Reach::Missed => {
            let best = now.score.map(|score| format!(": best is now {score}")).unwrap_or_default();
            (icon::WARNING_CIRCLE, format!("Off par{best}"), palette::ORANGE)
        }
        Reach::Unknown if now.needs(Effort::Thorough) => (icon::HOURGLASS, "Thinking…".to_owned(), palette::MUTED),
        Reach::Unknown => (icon::QUESTION, "Par may be within reach".to_owned(), palette::MUTED),
    };
    ui.label(RichText::new(format!("{symbol}  {text}")).color(colour));
    let rewind = Action::new(icon::REWIND, "Rewind to par")
        .key("U")
        .lit(now.lost.is_some() && reach == Reach::Missed, palette::GOLD);
    action_row(ui, [(rewind, reach == Reach::Missed, Command::Rewind)])
}

fn buttons(ui: &mut Ui, session: &Session, solver: &Solver, accent: Color32) -> Vec<Command> {
    let game = &session.game;
    let hint = Action::new(icon::LIGHTBULB, "Hint").key("H").lit(session.hint_on, accent);
    let can_follow = session.hint_on && solver.now().next.is_some();
    let rows = [
        [(hint, true, Command::ToggleHint), (Action::new("", "Play it").key("Space"), can_follow, Command::PlayHint)],
        [
            (Action::new(icon::ARROW_U_UP_LEFT, "Undo").key("Z"), game.can_undo(), Command::Undo),
            (Action::new(icon::ARROW_U_UP_RIGHT, "Redo").key("Y"), game.can_redo(), Command::Redo),
        ],
        restart_and_solution(session, solver),
    ];
    let mut asked: Vec<_> = rows.into_iter().filter_map(|row| action_row(ui, row)).collect();
    let edit = if session.origin == Origin::Playtest { ("Back to the editor", "P") } else { ("Edit a copy", "E") };
    asked.extend(action_row(ui, [(Action::new(icon::PENCIL_SIMPLE, edit.0).key(edit.1), true, Command::Edit)]));
    if session.hinted {
        ui.label(muted("This game has had a hint.").small());
    }
    asked
}

pub fn restart_and_solution(session: &Session, solver: &Solver) -> [(Action<'static>, bool, Command); 2] {
    let (begun, solved) = (session.game.position().moves_made > 0, solver.tree().start().score.is_some());
    [
        (Action::new(icon::ARROW_COUNTER_CLOCKWISE, "Restart").key("R"), begun, Command::Restart),
        (Action::new(icon::EYE, "Solution").key("V"), solved, Command::AskForSolution),
    ]
}

fn confirm_solution(ctx: &egui::Context, accent: Color32) -> Option<Command> {
    let mut wanted = None;
    let text = "It plays from the start, and your own game waits. A result after seeing it is marked as hinted.";
    widgets::dialog(ctx, "Watch the whole solution?", text, |ui| {
        if ui.add(Action::new(icon::EYE, "Watch").key("Enter").lit(true, accent)).clicked()
            || widgets::take_key(ctx, Key::Enter)
        {
            wanted = Some(true);
        }
        if ui.add(Action::new("", "Not yet").key("Esc")).clicked() || widgets::take_key(ctx, Key::Escape) {
            wanted = Some(false);
        }
    });
    wanted.map(Command::AnswerForSolution)
}
