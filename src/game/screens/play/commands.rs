//! What the player can ask for. Each command is carried out at once, and shown before the next is read.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::state::{Offer, PlayScreen};
use crate::game::board::{BoardInput, BoardPointer, Controls, Motion, MovesRequested, Purpose, Refused, Show, Swiped};
use crate::game::input::{Input, Key, KeyPress};
use crate::game::navigation::{Go, Origin, Screen};
use crate::game::notices::Notices;
use crate::game::platform::{Awake, CopyText};
use crate::game::playback::{Playback, is_watching};
use crate::game::profile::Profile;
use crate::game::schedule::Phase;
use crate::game::screens::sharing::share;
use crate::game::solver::Solver;
use crate::game::sound::Sound;
use crate::play::{Aid, Coach, Date, Effort, Review, Session};

pub fn plugin(app: &mut App) {
    app.add_observer(carry_out)
        .add_observer(make_moves)
        .add_observer(|pointer: On<BoardPointer>, mut commands: Commands| {
            commands.trigger(PlayCommand::Board(BoardInput::Pointer(*pointer)))
        })
        .add_observer(|swipe: On<Swiped>, mut commands: Commands| {
            commands.trigger(PlayCommand::Board(BoardInput::Steer(swipe.0)))
        })
        .add_systems(Update, (read_keys.in_set(Phase::Input), go_on.run_if(not(is_watching)).in_set(Phase::Act)));
}

#[derive(Event, Clone, Copy, Debug, PartialEq)]
pub enum PlayCommand {
    Board(BoardInput),
    Toggle(Aid),
    ToggleCoach,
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
    AnswerOffer(bool),
    /// Copies the level or, once it is won, the game.
    Share,
    Edit,
    /// Drops a selection, or else leaves.
    Escape,
    Back,
    Onward,
}

fn read_keys(
    mut inputs: MessageReader<Input>,
    play: Query<&PlayScreen>,
    playback: Query<(), With<Playback>>,
    mut commands: Commands,
) {
    let play = play.single().ok().filter(|_| playback.is_empty());
    for &input in inputs.read() {
        let (Input::Key(press), Some(play)) = (input, play) else { continue };
        commands.trigger(match press {
            KeyPress::Steer(way) => PlayCommand::Board(BoardInput::Steer(way)),
            KeyPress::Shove(way) => PlayCommand::Board(BoardInput::Shove(way)),
            KeyPress::Digit(digit) => PlayCommand::Board(BoardInput::Digit(digit)),
            KeyPress::Shift(Key::Z)
            | KeyPress::CommandShift(Key::Z)
            | KeyPress::Plain(Key::Y)
            | KeyPress::Command(Key::Y) => PlayCommand::Redo,
            KeyPress::Command(Key::Z) => PlayCommand::Undo,
            KeyPress::Plain(key) => match key {
                Key::Enter => PlayCommand::Board(BoardInput::Select),
                Key::H => PlayCommand::Toggle(Aid::Hint),
                Key::N => PlayCommand::Toggle(Aid::Nudge),
                Key::C => PlayCommand::ToggleCoach,
                Key::Space => PlayCommand::PlayHint,
                Key::Z | Key::Backspace => PlayCommand::Undo,
                Key::R => PlayCommand::Restart,
                Key::U => PlayCommand::Rewind,
                Key::V => PlayCommand::AskForSolution,
                Key::L => PlayCommand::Share,
                Key::E => PlayCommand::Edit,
                Key::P if matches!(play.origin, Origin::Playtest) => PlayCommand::Back,
                Key::Escape => PlayCommand::Escape,
                _ => PlayCommand::Board(BoardInput::Key(key)),
            },
            _ => continue,
        });
    }
}

/// The game, and what must hear of each change to it.
#[derive(SystemParam)]
struct Game<'w, 's> {
    play: Single<'w, 's, &'static mut PlayScreen>,
    solver: ResMut<'w, Solver>,
    commands: Commands<'w, 's>,
}

impl Game<'_, '_> {
    fn make(&mut self, step: &str) {
        if self.play.session.is_won() {
            return;
        }
        match self.play.session.play(step) {
            Ok(()) => self.change(|_| {}),
            Err(reason) => {
                (self.play.refusal, self.play.walk) = (Some(reason.text), default());
                self.commands.trigger(Refused { step: Some(step.to_owned()), spots: reason.spots });
            }
        }
    }

    fn change(&mut self, change: impl FnOnce(&mut Session)) {
        change(&mut self.play.session);
        self.play.refusal = None;
        self.play.inform(&mut self.solver);
        self.commands.trigger(Show::game(self.play.session.game(), Purpose::Play));
    }

    fn show(&mut self, aid: Option<Aid>) {
        self.play.session.show(aid);
        self.play.refusal = None;
        self.play.session.aid().inspect(|_| self.commands.trigger(Sound::Hint.now()));
    }

    fn resume(&mut self, after: usize, advised: bool) {
        self.change(|session| session.rewind(after));
        self.show(advised.then_some(Aid::Hint));
    }

    fn share(&mut self, profile: &Profile, notices: &mut Notices) {
        let (session, is_won) = (&self.play.session, self.play.session.is_won());
        match self.play.daily.zip(self.solver.tree().start().score).filter(|_| is_won) {
            Some(((daily, _), par)) => {
                let streak = profile.streaks.streak(Some(daily.kind), Date::today());
                self.commands.trigger(CopyText(daily.result(session.level(), &session.attempt(), par, streak)));
                notices.news("Copied your result");
            }
            None if is_won => share(session.level(), &session.game().moves(), notices, &mut self.commands),
            None => share(session.level(), &[], notices, &mut self.commands),
        }
    }
}

fn carry_out(
    command: On<PlayCommand>,
    mut game: Game,
    (controls, screen): (Single<&Controls>, Res<State<Screen>>),
    (mut profile, mut notices, mut awake): (ResMut<Profile>, ResMut<Notices>, ResMut<Awake>),
    mut go: MessageWriter<Go>,
) {
    awake.until_settled();
    // New input does not wait for a walk, so the walk ends at once.
    let is_pointer_passing =
        matches!(*command, PlayCommand::Board(BoardInput::Pointer(BoardPointer::Drag(_) | BoardPointer::Release(_))));
    while !is_pointer_passing && let Some(step) = game.play.walk.pop_front() {
        game.make(&step);
    }
    let (session, hints_to_play) = (&game.play.session, game.play.hints_to_play);
    let (is_won, aid, has_coach) = (session.is_won(), session.aid(), session.has_coach());
    game.play.hints_to_play = 0;
    match *command {
        PlayCommand::Board(BoardInput::Select) | PlayCommand::Onward if is_won => _ = go.write(game.play.onward().1),
        PlayCommand::Board(BoardInput::Digit(digit)) if is_won => {
            let review = Review::new(game.play.session.level().board.kind().aim, game.solver.evaluations());
            review.slips.get(usize::from(digit).wrapping_sub(1)).inspect(|slip| game.resume(slip.after, true));
        }
        PlayCommand::Board(input) if !is_won => game.commands.trigger(input),
        PlayCommand::Board(_) | PlayCommand::Onward => {}
        PlayCommand::Toggle(wanted) => game.show(Some(wanted).filter(|_| aid != Some(wanted))),
        PlayCommand::PlayHint if aid == Some(Aid::Hint) => game.play.hints_to_play = hints_to_play + 1,
        PlayCommand::PlayHint => game.show(Some(Aid::Hint)),
        PlayCommand::ToggleCoach => {
            game.play.session.set_coach(!has_coach);
            profile.settings.coach = if has_coach { Coach::Off } else { Coach::On };
        }
        PlayCommand::Undo => game.change(Session::undo),
        PlayCommand::Redo => game.change(Session::redo),
        PlayCommand::Restart => game.change(Session::restart),
        PlayCommand::Rewind => {
            let after =
                game.solver.tree().last_within_reach(game.solver.evaluations()).filter(|_| has_coach || aid.is_some());
            after.inspect(|&after| game.change(|session| session.rewind(after)));
        }
        PlayCommand::Resume { after, advised } => game.resume(after, advised),
        PlayCommand::AskForSolution => game.play.offer = game.solver.tree().start().score.map(|_| Offer::Solution),
        PlayCommand::AnswerOffer(is_wanted) => {
            let line = match (game.play.offer.take().filter(|_| is_wanted), &game.play.origin) {
                (Some(Offer::SharedGame), Origin::SharedGame(moves)) => moves.clone(),
                (Some(_), _) => game.solver.tree().solution(),
                (None, _) => return,
            };
            game.play.session.watch_solution();
            let playback = Playback::new(game.play.session.game().board(), line, true);
            game.commands.spawn((playback, DespawnOnExit(*screen.get())));
        }
        PlayCommand::Share => game.share(&profile, &mut notices),
        PlayCommand::Escape if controls.has_selection => game.commands.trigger(BoardInput::Cancel),
        PlayCommand::Edit if *screen == Screen::Play => {
            go.write(Go::Edit { level: Some(game.play.session.level().clone()), path: None, pack: None });
        }
        PlayCommand::Edit | PlayCommand::Escape | PlayCommand::Back => _ = go.write(game.play.back()),
    }
}

fn make_moves(moves: On<MovesRequested>, mut game: Game) {
    if let Some((first, rest)) = moves.0.split_first() {
        game.play.walk = rest.iter().cloned().collect();
        game.make(first);
    }
}

/// Takes the next step of a walk, or plays a hint that was asked for before it had come.
fn go_on(mut game: Game, motion: Motion, mut awake: ResMut<Awake>) {
    if !game.play.walk.is_empty() {
        awake.until_settled();
        game.play.walk.pop_front_if(|_| !motion.is_under_way()).inspect(|step| game.make(step));
    }
    while game.play.hints_to_play > 0 {
        match game.solver.now().next.clone().filter(|_| game.play.session.aid() == Some(Aid::Hint)) {
            Some(step) => {
                game.play.hints_to_play -= 1;
                game.make(&step);
            }
            None if game.solver.now().needs(Effort::Quick) && !game.play.session.is_won() => break,
            None => game.play.hints_to_play = 0,
        }
    }
}
