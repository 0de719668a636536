//! What the player can ask for, carried out in order.

use std::time::{Duration, Instant};

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{Key, Modifiers};

use super::{Origin, Session};
use crate::game::navigation::Go;
use crate::game::pacing::Awake;
use crate::game::playback::Playback;
use crate::game::solver::Solver;
use crate::game::stage::{Input, Purpose, Stage, Views, digit, steering};
use crate::play::Effort;

/// How long a command waits for an animation before it cuts that short.
const PATIENCE: Duration = Duration::from_millis(250);
const WALKING_PACE: Duration = Duration::from_millis(45);

#[derive(Message, Clone, Debug, PartialEq)]
pub enum Command {
    Board(Input),
    Move(String),
    ToggleHint,
    /// Shows the hint if it is not showing, so that a stray key plays nothing.
    PlayHint,
    Undo,
    Redo,
    Restart,
    /// Back to the last position from which par can be made.
    Rewind,
    /// Back to this many moves, from the review, with the better move shown if `advised`.
    Resume {
        after: usize,
        advised: bool,
    },
    AskForSolution,
    AnswerForSolution(bool),
    Edit,
    /// Lets go of a selection, or else leaves.
    Escape,
    Back,
    Onward,
}

impl Command {
    pub fn for_key(key: Key, modifiers: Modifiers) -> Self {
        match (key, steering(key)) {
            (_, Some(way)) if modifiers.shift => Self::Board(Input::Shove(way)),
            (_, Some(way)) => Self::Board(Input::Step(way)),
            (Key::Enter, _) => Self::Board(Input::Select),
            (Key::H, _) => Self::ToggleHint,
            (Key::Space, _) => Self::PlayHint,
            (Key::Z, _) if modifiers.shift => Self::Redo,
            (Key::Z | Key::Backspace, _) => Self::Undo,
            (Key::Y, _) => Self::Redo,
            (Key::R, _) => Self::Restart,
            (Key::U, _) => Self::Rewind,
            (Key::V, _) => Self::AskForSolution,
            (Key::E, _) => Self::Edit,
            (Key::N, _) => Self::Onward,
            (Key::Escape, _) => Self::Escape,
            _ => Self::Board(Input::Key(key)),
        }
    }
}

pub struct Waiting {
    command: Command,
    due: Instant,
}

/// Everything that a command can touch.
#[derive(SystemParam)]
pub struct Table<'w, 's> {
    session: ResMut<'w, Session>,
    solver: ResMut<'w, Solver>,
    stage: ResMut<'w, Stage>,
    views: ResMut<'w, Views>,
    go: MessageWriter<'w, Go>,
    commands: Commands<'w, 's>,
}

pub fn obey(mut table: Table, mut arrivals: ResMut<Messages<Command>>, mut awake: ResMut<Awake>) {
    let due = Instant::now() + PATIENCE;
    table.session.waiting.extend(arrivals.drain().map(|command| Waiting { command, due }));
    while let Some(command) = table.next_ready() {
        table.obey(command);
        awake.until_settled();
    }
}

impl Table<'_, '_> {
    fn next_ready(&mut self) -> Option<Command> {
        let hint_on = self.session.hint_on;
        let hint_is_coming = hint_on && self.solver.now().next.is_none() && self.solver.now().needs(Effort::Quick);
        let ready = |waiting: &mut Waiting| {
            (!self.stage.is_moving() || waiting.due <= Instant::now())
                && !(waiting.command == Command::PlayHint && hint_is_coming)
        };
        self.session.waiting.pop_front_if(ready).map(|waiting| waiting.command)
    }

    fn obey(&mut self, command: Command) {
        let session = &mut *self.session;
        let won = session.is_won();
        match command {
            Command::Board(Input::Key(Key::P)) if session.origin == Origin::Playtest => self.obey(Command::Back),
            Command::Board(input) if won => self.after_win(input),
            Command::Board(input) => self.pass_to_view(input),
            Command::Move(step) => self.play(&step),
            Command::ToggleHint | Command::PlayHint if won => {}
            Command::ToggleHint if session.hint_on => session.hint_on = false,
            Command::PlayHint if session.hint_on => {
                if let Some(step) = self.solver.now().next.clone() {
                    self.let_go();
                    self.play(&step);
                }
            }
            Command::ToggleHint | Command::PlayHint => self.show_hint(),
            Command::Undo => self.travel(|session| session.game.undo()),
            Command::Redo => self.travel(|session| session.game.redo()),
            Command::Restart => self.travel(|session| session.game.restart()),
            Command::Rewind => {
                if let Some(after) = self.solver.tree().last_within_reach(self.solver.evaluations()) {
                    self.travel(|session| session.game.seek(after));
                }
            }
            Command::Resume { after, advised } => {
                self.travel(|session| session.game.seek(after));
                if advised {
                    self.show_hint();
                }
            }
            Command::AskForSolution => session.confirming = self.solver.tree().start().score.is_some(),
            Command::AnswerForSolution(wanted) => {
                session.confirming = false;
                if wanted {
                    (session.hinted, session.seen_solution) = (session.hinted || !won, true);
                    let solution = self.solver.tree().solution();
                    self.commands.insert_resource(Playback::new(&session.level.board, solution, true));
                    self.let_go();
                }
            }
            Command::Edit if session.origin == Origin::Playtest => self.obey(Command::Back),
            Command::Edit => self.leave(|session| Go::Edit { level: Some(session.level.clone()), path: None }),
            Command::Escape => {
                if !self.let_go() {
                    self.leave(Session::back);
                }
            }
            Command::Back => self.leave(Session::back),
            Command::Onward if won => self.leave(Session::onward),
            Command::Onward => {}
        }
    }

    /// Enter goes on, and a digit resumes before that slip of the review.
    fn after_win(&mut self, input: Input) {
        match input {
            Input::Select => self.obey(Command::Onward),
            Input::Key(key) => {
                let review = super::victory::review(&self.session, &self.solver);
                if let Some(slip) = digit(key).and_then(|digit| review.slips.get(digit - 1)) {
                    self.obey(Command::Resume { after: slip.after, advised: true });
                }
            }
            _ => {}
        }
    }

    fn pass_to_view(&mut self, input: Input) {
        let scene = self.stage.show(&self.session.game, Purpose::Play);
        let reply = self.views.of_mut(scene.board.kind()).respond(scene, input);
        let Some((first, rest)) = reply.moves.split_first() else { return };
        for (index, step) in rest.iter().enumerate().rev() {
            let due = Instant::now() + PATIENCE + WALKING_PACE * index as u32;
            self.session.waiting.push_front(Waiting { command: Command::Move(step.clone()), due });
        }
        self.play(first);
        self.stage.skip(reply.head_start);
    }

    fn play(&mut self, step: &str) {
        if self.session.is_won() {
            return;
        }
        match self.session.game.play(step) {
            Ok(()) => self.position_changed(),
            Err(reason) => {
                self.session.refusal = Some(reason.text);
                self.stage.flash(reason.spots);
            }
        }
        if self.session.is_won() {
            self.session.hint_on = false;
            self.stage.celebrate();
        }
    }

    /// Moves through the history.
    fn travel(&mut self, go: impl FnOnce(&mut Session)) {
        let session = &mut *self.session;
        let (was_won, was_at_start) = (session.is_won(), session.game.position().moves_made == 0);
        go(session);
        if was_won && session.game.last_move().is_none() && session.game.can_undo() {
            session.hinted = false;
        } else if was_at_start && session.game.can_redo() && session.game.next_move().is_none() {
            session.hinted = session.ever_hinted;
        }
        self.let_go();
        self.position_changed();
    }

    fn position_changed(&mut self) {
        self.session.refusal = None;
        self.session.hinted |= self.session.seen_solution;
        self.session.tell(&mut self.solver);
        self.stage.show(&self.session.game, Purpose::Play);
    }

    fn show_hint(&mut self) {
        let session = &mut *self.session;
        (session.hint_on, session.hinted, session.ever_hinted, session.refusal) = (true, true, true, None);
    }

    fn let_go(&mut self) -> bool {
        self.views.of_mut(self.session.level.board.kind()).let_go()
    }

    fn leave(&mut self, destination: impl FnOnce(&Session) -> Go) {
        self.go.write(destination(&self.session));
        self.session.waiting.clear();
    }
}
