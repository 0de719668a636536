//! Watching a solution, with pause, step and speed. It runs on a game of its own, and leaves the player's alone.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::board::{Advice, Motion, Purpose, Show, Speed, Victory};
use super::input::{Input, Key, KeyPress};
use super::platform::Awake;
use super::schedule::Phase;
use super::theme::palette::Colour;
use super::theme::widgets::muted;
use super::theme::{Action, icon};
use crate::play::Playthrough;
use crate::puzzles::{Board, Direction};

const SPEEDS: [(&str, f32); 5] = [("½×", 0.5), ("1×", 1.0), ("2×", 2.0), ("4×", 4.0), ("8×", 8.0)];
const USUAL_SPEED: usize = 1;
const SECONDS_BETWEEN_MOVES: f32 = 0.35;

pub fn plugin(app: &mut App) {
    app.add_observer(control)
        .add_observer(|_: On<Remove, Playback>, mut speed: ResMut<Speed>| speed.0 = 1.0)
        .add_systems(
            Update,
            (read_keys.after(Phase::Input).before(Phase::Act), (advance, advise).chain().in_set(Phase::Show)),
        );
}

/// While an entity has this, it has the board and the keys.
#[derive(Component)]
pub struct Playback {
    game: Playthrough,
    line: Vec<String>,
    is_playing: bool,
    speed: usize,
    seconds_still: f32,
}

#[derive(Event, Clone, Copy)]
pub enum PlaybackCommand {
    PlayOrPause,
    Step(isize),
    Seek(usize),
    Faster(isize),
    Close,
}

/// A run condition.
pub fn is_watching(playback: Query<(), With<Playback>>) -> bool {
    !playback.is_empty()
}

impl Playback {
    pub fn new(board: &Board, line: Vec<String>, is_playing: bool) -> Self {
        let mut game = Playthrough::new(board, &line);
        game.seek(0);
        Self { game, line, is_playing, speed: USUAL_SPEED, seconds_still: 0.0 }
    }

    pub fn moves_shown(&self) -> usize {
        self.game.position().moves_made as usize
    }

    /// Two rows: a slider, and buttons.
    pub fn controls(&self, ui: &mut Ui, accent: Colour, commands: &mut Commands) {
        let mut shown = self.moves_shown();
        ui.horizontal(|ui| {
            ui.add_sized([120.0, 28.0], egui::Label::new(muted(format!("Move {shown} of {}", self.line.len()))));
            ui.spacing_mut().slider_width = ui.available_width() - 8.0;
            let slider = ui.add(egui::Slider::new(&mut shown, 0..=self.line.len()).show_value(false));
            slider.surrender_focus();
            slider.changed().then(|| commands.trigger(PlaybackCommand::Seek(shown)));
        });
        let (symbol, label) = if self.is_playing { (icon::PAUSE, "Pause") } else { (icon::PLAY, "Play") };
        let next_speed = if self.speed + 1 == SPEEDS.len() { -(self.speed as isize) } else { 1 };
        let buttons = [
            (Action::new(icon::SKIP_BACK, "Back").key(icon::ARROW_LEFT), PlaybackCommand::Step(-1)),
            (Action::new(symbol, label).key("Space").lit(true, accent), PlaybackCommand::PlayOrPause),
            (Action::new(icon::SKIP_FORWARD, "Step").key(icon::ARROW_RIGHT), PlaybackCommand::Step(1)),
            (
                Action::new("", SPEEDS[self.speed].0).key(icon::ARROWS_DOWN_UP).tip("Speed"),
                PlaybackCommand::Faster(next_speed),
            ),
            (Action::new(icon::X, "Close").key("Esc"), PlaybackCommand::Close),
        ];
        let chosen = super::theme::action_row(ui, buttons.map(|(action, command)| (action, true, command)));
        chosen.inspect(|&command| commands.trigger(command));
    }
}

fn read_keys(mut inputs: MessageReader<Input>, playback: Query<Ref<Playback>>, mut commands: Commands) {
    // The key that began the playback is not for it.
    let is_open = playback.single().is_ok_and(|playback| !playback.is_added());
    for &input in inputs.read().filter(|_| is_open) {
        let Input::Key(key) = input else { continue };
        commands.trigger(match key {
            KeyPress::Plain(Key::Space | Key::Enter) => PlaybackCommand::PlayOrPause,
            KeyPress::Steer(Direction::Left) | KeyPress::Plain(Key::Z) => PlaybackCommand::Step(-1),
            KeyPress::Steer(Direction::Right) | KeyPress::Plain(Key::Y) => PlaybackCommand::Step(1),
            KeyPress::Steer(Direction::Up) => PlaybackCommand::Faster(1),
            KeyPress::Steer(Direction::Down) => PlaybackCommand::Faster(-1),
            KeyPress::Plain(Key::Home | Key::R) => PlaybackCommand::Seek(0),
            KeyPress::Plain(Key::End) => PlaybackCommand::Seek(usize::MAX),
            KeyPress::Plain(Key::Escape | Key::V) => PlaybackCommand::Close,
            _ => continue,
        });
    }
}

fn control(command: On<PlaybackCommand>, playback: Single<(Entity, &mut Playback)>, mut commands: Commands) {
    let (entity, mut playback) = playback.into_inner();
    let (shown, was_playing) = (playback.moves_shown(), std::mem::take(&mut playback.is_playing));
    match *command {
        PlaybackCommand::Step(by) => playback.game.seek(shown.saturating_add_signed(by)),
        PlaybackCommand::Seek(moves) => playback.game.seek(moves),
        PlaybackCommand::Close => commands.entity(entity).despawn(),
        PlaybackCommand::Faster(by) => {
            (playback.speed, playback.is_playing) =
                (playback.speed.saturating_add_signed(by).min(SPEEDS.len() - 1), was_playing);
        }
        PlaybackCommand::PlayOrPause => {
            playback.is_playing = !was_playing;
            if playback.game.position().won {
                playback.game.seek(0);
            }
        }
    }
}

fn advance(
    mut playback: Single<&mut Playback>,
    (time, motion): (Res<Time>, Motion),
    (mut speed, mut awake): (ResMut<Speed>, ResMut<Awake>),
    mut commands: Commands,
) {
    speed.0 = SPEEDS[playback.speed].1;
    let is_waiting = playback.is_playing && !motion.is_under_way();
    playback.seconds_still = if is_waiting { playback.seconds_still + time.delta_secs() } else { 0.0 };
    if playback.seconds_still >= SECONDS_BETWEEN_MOVES / (speed.0 * speed.0.max(1.0)) {
        playback.game.redo();
        (playback.is_playing, playback.seconds_still) = (playback.game.can_redo(), 0.0);
    }
    if playback.is_playing {
        awake.until_settled();
    }
    commands.trigger(Show::game(&playback.game, Purpose::Watch));
}

fn advise(playback: Single<&Playback>, root: Single<(&mut Advice, &mut Victory)>) {
    let ((mut advice, mut victory), route) = (root.into_inner(), &playback.line[playback.moves_shown()..]);
    advice.set_if_neq(Advice { hint: route.first().cloned(), route: route.to_vec(), ..default() });
    victory.set_if_neq(Victory(None));
}
