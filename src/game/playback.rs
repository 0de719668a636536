//! Watching a solution, with pause, step and speed. It runs on a game of its own, and leaves the player's alone.

use std::time::{Duration, Instant};

use bevy::prelude::*;
use bevy_egui::egui::{self, Color32, Key, Ui};

use super::Phase;
use super::pacing::Awake;
use super::stage::{Purpose, Stage, key_presses};
use super::theme::icon;
use super::theme::widgets::{self, Action};
use crate::play::Playthrough;
use crate::puzzles::Board;

const SPEEDS: [(&str, f32); 5] = [("½×", 0.5), ("1×", 1.0), ("2×", 2.0), ("4×", 4.0), ("8×", 8.0)];
const USUAL_SPEED: usize = 1;
const PAUSE_BETWEEN_MOVES: Duration = Duration::from_millis(350);

pub fn plugin(app: &mut App) {
    app.add_message::<Transport>().add_systems(
        Update,
        (obey, advance).chain().in_set(Phase::Stage).distributive_run_if(resource_exists::<Playback>),
    );
}

/// While this exists, it has the stage.
#[derive(Resource)]
pub struct Playback {
    game: Playthrough,
    line: Vec<String>,
    playing: bool,
    speed: usize,
    still_since: Instant,
}

#[derive(Message, Clone, Copy)]
pub enum Transport {
    PlayOrPause,
    Step(isize),
    Seek(usize),
    NextSpeed,
    Close,
}

impl Playback {
    pub fn new(board: &Board, line: Vec<String>, playing: bool) -> Self {
        let mut game = Playthrough::new(board, &line);
        game.seek(0);
        Self { game, line, playing, speed: USUAL_SPEED, still_since: Instant::now() }
    }

    fn shown(&self) -> usize {
        self.game.position().moves_made as usize
    }

    /// The controls, and their keys.
    pub fn controls(&self, ui: &mut Ui, accent: Color32, transport: &mut MessageWriter<Transport>) {
        transport.write_batch(key_presses(ui.ctx()).into_iter().filter_map(|(key, _)| match key {
            Key::Space | Key::Enter => Some(Transport::PlayOrPause),
            Key::ArrowLeft | Key::A | Key::Z => Some(Transport::Step(-1)),
            Key::ArrowRight | Key::D | Key::Y => Some(Transport::Step(1)),
            Key::Home | Key::R => Some(Transport::Seek(0)),
            Key::End => Some(Transport::Seek(self.line.len())),
            Key::F => Some(Transport::NextSpeed),
            Key::Escape | Key::V => Some(Transport::Close),
            _ => None,
        }));
        widgets::section(ui, "Solution");
        ui.label(format!("Move {} of {}", self.shown(), self.line.len()));
        let mut shown = self.shown();
        ui.spacing_mut().slider_width = ui.available_width();
        let slider = ui.add(egui::Slider::new(&mut shown, 0..=self.line.len()).show_value(false));
        slider.surrender_focus();
        transport.write_batch(slider.changed().then_some(Transport::Seek(shown)));

        let (symbol, label) = if self.playing { (icon::PAUSE, "Pause") } else { (icon::PLAY, "Play") };
        let rows = [
            vec![(Action::new(symbol, label).key("Space").lit(true, accent), Transport::PlayOrPause)],
            vec![
                (Action::new(icon::SKIP_BACK, "Back").key(icon::ARROW_LEFT), Transport::Step(-1)),
                (Action::new(icon::SKIP_FORWARD, "Step").key(icon::ARROW_RIGHT), Transport::Step(1)),
            ],
            vec![
                (Action::new(icon::GAUGE, SPEEDS[self.speed].0).key("F"), Transport::NextSpeed),
                (Action::new(icon::X, "Close").key("Esc"), Transport::Close),
            ],
        ];
        for row in rows {
            transport
                .write_batch(widgets::action_row(ui, row.into_iter().map(|(action, order)| (action, true, order))));
        }
    }
}

fn obey(mut playback: ResMut<Playback>, mut orders: ResMut<Messages<Transport>>, mut commands: Commands) {
    for order in orders.drain() {
        let (shown, was_playing) = (playback.shown(), std::mem::take(&mut playback.playing));
        match order {
            Transport::Step(by) => playback.game.seek(shown.saturating_add_signed(by)),
            Transport::Seek(moves) => playback.game.seek(moves),
            Transport::Close => commands.remove_resource::<Playback>(),
            Transport::NextSpeed => {
                (playback.speed, playback.playing) = ((playback.speed + 1) % SPEEDS.len(), was_playing)
            }
            Transport::PlayOrPause => {
                playback.playing = !was_playing;
                if playback.game.position().won {
                    playback.game.seek(0);
                }
            }
        }
    }
}

fn advance(mut playback: ResMut<Playback>, mut stage: ResMut<Stage>, mut awake: ResMut<Awake>) {
    let speed = SPEEDS[playback.speed].1;
    if !playback.playing || stage.is_moving() {
        playback.still_since = Instant::now();
    } else if playback.still_since.elapsed() >= PAUSE_BETWEEN_MOVES.div_f32(speed * speed.max(1.0)) {
        playback.game.redo();
        (playback.playing, playback.still_since) = (playback.game.can_redo(), Instant::now());
    }
    if playback.playing {
        awake.until_settled();
    }
    stage.hurry = (speed - 1.0) / 2.0;
    let scene = stage.show(&playback.game, Purpose::Watch);
    scene.route = playback.line[playback.shown()..].to_vec();
    scene.hint = scene.route.first().cloned();
}
