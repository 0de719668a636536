//! What the play screen holds, and what it puts on the board.

use std::collections::VecDeque;

use bevy::prelude::*;

use crate::game::board::{Advice, BoardArea, Outcome, Purpose, Show, Victory};
use crate::game::navigation::{Destination, Go, Origin, Screen};
use crate::game::platform::Jobs;
use crate::game::playback::is_watching;
use crate::game::profile::Profile;
use crate::game::schedule::Phase;
use crate::game::solver::Solver;
use crate::game::theme::Metrics;
use crate::play::{Aid, Daily, Date, Effort, Record, Session};
use crate::puzzles::Nudge;

pub fn plugin(app: &mut App) {
    for screen in [Screen::Play, Screen::Playtest] {
        app.add_systems(OnEnter(screen), enter)
            .add_systems(OnExit(screen), |mut solver: ResMut<Solver>| solver.close());
    }
    let on_the_board = (show_board, find_nudge, advise).chain().run_if(not(is_watching));
    app.add_systems(Update, (place_board.in_set(Phase::Act), (on_the_board, record).in_set(Phase::Show)));
}

#[derive(Component)]
pub struct PlayScreen {
    pub session: Session,
    pub origin: Origin,
    /// The rest of a walk that one click asked for.
    pub walk: VecDeque<String>,
    /// How often Space was pressed while the hint was on its way.
    pub hints_to_play: usize,
    pub nudge: Option<Nudge>,
    /// Why the last input did nothing.
    pub refusal: Option<String>,
    /// What the player is being asked if they mean to watch.
    pub offer: Option<Offer>,
    /// The daily puzzle that this is, and the day on which it was opened.
    pub daily: Option<(Daily, Date)>,
    /// The best score before this visit.
    pub previous_best: Option<u32>,
}

#[derive(Clone, Copy)]
pub enum Offer {
    Solution,
    SharedGame,
}

impl PlayScreen {
    pub fn inform(&self, solver: &mut Solver) {
        let game = self.session.game();
        solver.follow(game.moves(), game.position().won.then_some(game.position().score));
    }

    /// Of a won game, once a search has had its say on par.
    pub fn outcome(&self, solver: &Solver) -> Option<Outcome> {
        let (start, score) = (solver.tree().start(), self.session.game().position().score);
        let par = start.score.filter(|_| self.session.is_won() && !start.needs(Effort::Quick))?;
        let (stars, is_par) = (self.session.level().stars_for(score, par), score == par && start.is_settled());
        let headline = if is_par {
            "Parfect!"
        } else if stars >= 2 {
            "Well played"
        } else {
            "Solved"
        };
        Some(Outcome { stars, headline, unaided: score == par && !self.session.is_helped() })
    }

    pub fn back(&self) -> Go {
        match &self.origin {
            Origin::Pack { is_campaign: true, .. } | Origin::Endless(_) => {
                Go::Campaign(self.session.level().board.kind())
            }
            Origin::Pack { pack, .. } => Go::Library(Some(pack.folder.clone())),
            Origin::Daily => Go::Daily(None),
            Origin::File | Origin::SharedGame(_) => Go::Title,
            Origin::Playtest => Go::BackToEditor,
        }
    }

    /// Where a win leads, and the words for it.
    pub fn onward(&self) -> (&'static str, Go) {
        let next = match &self.origin {
            Origin::Pack { pack, index, is_campaign } => {
                Go::play_from(pack, index + 1, *is_campaign).map(|go| ("Next level", go))
            }
            Origin::Endless(difficulty) => {
                Some(("Another", Go::Endless(self.session.level().board.kind(), *difficulty)))
            }
            Origin::Playtest => Some(("Back to the editor", Go::BackToEditor)),
            Origin::Daily | Origin::File | Origin::SharedGame(_) => None,
        };
        next.unwrap_or_else(|| ("Done", self.back()))
    }
}

fn is_teaching(origin: &Origin) -> bool {
    let Origin::Pack { pack, index, .. } = origin else { return false };
    pack.chapters.iter().flat_map(|chapter| chapter.entries.iter().map(|_| chapter.teaching)).nth(*index) == Some(true)
}

fn enter(
    (destination, screen, jobs): (Res<Destination>, Res<State<Screen>>, Res<Jobs>),
    (mut profile, mut solver): (ResMut<Profile>, ResMut<Solver>),
    mut commands: Commands,
) {
    let Go::Play { level, origin, moves } = &destination.0 else { return };
    let mut record = Record::default();
    if *screen == Screen::Play {
        profile.set_recent(level, &jobs);
        record = profile.progress.record(level).clone();
    }
    let play = PlayScreen {
        session: Session::new(level.clone(), moves, &record, profile.settings.coach.is_on(is_teaching(origin))),
        origin: origin.clone(),
        walk: VecDeque::new(),
        hints_to_play: 0,
        nudge: None,
        refusal: None,
        offer: matches!(origin, Origin::SharedGame(_)).then_some(Offer::SharedGame),
        daily: Daily::of(level).map(|daily| (daily, Date::today())),
        previous_best: record.best.map(|best| best.score),
    };
    solver.open(level);
    play.inform(&mut solver);
    commands.spawn((play, DespawnOnExit(*screen.get())));
}

/// The heights of the bars above and below the board, in points.
pub fn bar_heights(metrics: &Metrics) -> [f32; 2] {
    if metrics.is_narrow { [116.0, 160.0] } else { [68.0, 64.0 + metrics.button()] }
}

fn place_board(_: Single<&PlayScreen>, metrics: Res<Metrics>, mut area: ResMut<BoardArea>) {
    let [top, bottom] = bar_heights(&metrics);
    area.set_if_neq(BoardArea(metrics.inside([0.0, top, 0.0, bottom])));
}

fn show_board(play: Single<&PlayScreen>, mut commands: Commands) {
    commands.trigger(Show::game(play.session.game(), Purpose::Play));
}

/// The nudge follows the solver's line, which may still improve.
fn find_nudge(mut play: Single<&mut PlayScreen>, solver: Res<Solver>) {
    if solver.is_changed() || play.is_changed() {
        let game = play.session.game();
        let nudge =
            (play.session.aid() == Some(Aid::Nudge)).then(|| game.board().nudge(game.position(), &solver.line()));
        play.bypass_change_detection().nudge = nudge.flatten();
    }
}

fn advise(play: Single<&PlayScreen>, solver: Res<Solver>, root: Single<(&mut Advice, &mut Victory)>) {
    let ((mut advice, mut victory), session, now) = (root.into_inner(), &play.session, solver.now());
    let is_first_sight =
        matches!(play.origin, Origin::Pack { index: 0, is_campaign: true, .. }) && play.previous_best.is_none();
    let shows_gesture = is_first_sight && !session.game().can_undo() && session.aid().is_none();
    advice.set_if_neq(Advice {
        hint: now.next.clone().filter(|_| session.aid() == Some(Aid::Hint)),
        nudge: play.nudge.clone(),
        faults: now
            .lost
            .as_ref()
            .filter(|_| session.aid().is_some())
            .map(|reason| reason.spots.clone())
            .unwrap_or_default(),
        gesture: now.next.clone().filter(|_| shows_gesture),
        route: Vec::new(),
    });
    victory.set_if_neq(Victory(play.outcome(&solver)));
}

fn record(play: Single<Ref<PlayScreen>>, solver: Res<Solver>, mut profile: ResMut<Profile>, jobs: Res<Jobs>) {
    if matches!(play.origin, Origin::Playtest) || !(play.is_changed() || solver.is_changed()) {
        return;
    }
    let (session, start) = (&play.session, solver.tree().start());
    // Until a search has had its say, the best known may be only the player's own game.
    let par = start.score.filter(|_| start.effort.is_some());
    if let Some(write) = profile.progress.note(session.level(), session.attempt(), session.is_won(), par) {
        jobs.on_disk(write);
    }
    let won = play.daily.filter(|_| session.is_won());
    if let Some(write) = won.and_then(|(daily, opened)| profile.streaks.note_win(daily, opened)) {
        jobs.on_disk(write);
    }
}
