//! The whole game with no window, no threads and no real time, for tests and benchmarks. Input goes in as the
//! messages that winit would send.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use bevy::app::{PanicHandlerPlugin, TerminalCtrlCHandlerPlugin};
use bevy::input::ButtonState;
use bevy::input::keyboard::{Key, KeyboardInput};
use bevy::input::mouse::MouseButtonInput;
use bevy::log::LogPlugin;
use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy::render::pipelined_rendering::PipelinedRenderingPlugin;
use bevy::render::settings::WgpuSettings;
use bevy::render::sync_world::SyncWorldPlugin;
use bevy::time::TimeUpdateStrategy;
use bevy::window::{PrimaryWindow, WindowEvent};
use bevy::winit::WinitPlugin;

use super::board::{Framing, ShownBoard};
use super::navigation::Go;
use super::platform::{Awake, Computation, Executor, Jobs, Work};
use super::plugin::GamePlugin;
use super::profile::Profile;
use crate::play::Store;
use crate::play::remote::TaskServer;
use crate::search::Spot;

const FRAME: Duration = Duration::from_millis(20);
/// A game that is still awake after this many frames will never sleep.
const MOST_FRAMES: usize = 3000;

#[derive(Clone, Copy, PartialEq)]
pub enum Lane {
    Compute,
    Disk,
}

/// Jobs wait here until [`Headless::settle`] runs them. Tasks go by way of their text, as they do in a browser.
#[derive(Clone, Default)]
pub struct Queue(Arc<Mutex<VecDeque<(Lane, Work)>>>);

impl Queue {
    fn push(&self, lane: Lane, work: Work) {
        self.0.lock().expect("no job runs under the lock").push_back((lane, work));
    }

    pub fn take(&self, is_wanted: impl Fn(Lane) -> bool) -> Vec<Work> {
        let mut queue = self.0.lock().expect("no job runs under the lock");
        let (taken, left): (VecDeque<_>, _) = queue.drain(..).partition(|(lane, _)| is_wanted(*lane));
        *queue = left;
        taken.into_iter().map(|(_, work)| work).collect()
    }
}

impl Executor for Queue {
    fn compute(&self, task: Box<dyn Computation>) {
        let work = move || TaskServer::default().serve(&task.request(), task.cancel_flag(), &|it| task.receive(&it));
        self.push(Lane::Compute, Box::new(work));
    }

    fn on_disk(&self, work: Work) {
        self.push(Lane::Disk, work);
    }

    fn waker(&self) -> Arc<dyn Fn() + Send + Sync> {
        Arc::new(|| {})
    }
}

pub struct Headless {
    pub app: App,
    pub queue: Queue,
    /// While set, searches stay in the queue, as if they were slow.
    pub holds_searches: bool,
    pub window: Entity,
}

impl Headless {
    /// No frame has run yet.
    pub fn new(store: Store, size: (u32, u32), first: Go, extras: impl FnOnce(&mut App)) -> Self {
        let engine = DefaultPlugins
            .set(WindowPlugin {
                primary_window: Some(Window { resolution: size.into(), ..default() }),
                close_when_requested: false,
                ..default()
            })
            .set(RenderPlugin { render_creation: WgpuSettings { backends: None, ..default() }.into(), ..default() })
            .disable::<WinitPlugin>()
            .disable::<LogPlugin>()
            .disable::<PipelinedRenderingPlugin>()
            .disable::<TerminalCtrlCHandlerPlugin>()
            .disable::<PanicHandlerPlugin>();
        let (mut app, queue) = (App::new(), Queue::default());
        // With no renderer this is left out, yet despawning a mesh needs it.
        app.add_plugins((engine, SyncWorldPlugin))
            .insert_resource(TimeUpdateStrategy::ManualDuration(FRAME))
            .insert_resource(Profile::open(store))
            .insert_resource(Jobs::new(queue.clone()))
            .add_plugins(GamePlugin);
        extras(&mut app);
        app.finish();
        app.cleanup();
        app.world_mut().write_message(first);
        let window =
            app.world_mut().query_filtered::<Entity, With<PrimaryWindow>>().single(app.world()).expect("one window");
        Self { app, queue, holds_searches: false, window }
    }

    /// Runs frames, and jobs between them, until a real window would sleep.
    pub fn settle(&mut self) {
        for _ in 0..MOST_FRAMES {
            self.app.update();
            let work = self.queue.take(|lane| lane == Lane::Disk || !self.holds_searches);
            if work.is_empty() && self.app.world().resource::<Awake>().is_settled() {
                return;
            }
            work.into_iter().for_each(|work| work());
        }
        panic!("the game does not come to rest");
    }

    pub fn send<M: Message + Clone>(&mut self, message: M)
    where
        WindowEvent: From<M>,
    {
        self.app.world_mut().write_message(WindowEvent::from(message.clone()));
        self.app.world_mut().write_message(message);
    }

    pub fn send_key(&mut self, (key_code, logical_key): (KeyCode, Key), state: ButtonState, repeat: bool) {
        let text = if let (Key::Character(text), true) = (&logical_key, state.is_pressed()) {
            Some(text.clone())
        } else {
            None
        };
        self.send(KeyboardInput { key_code, logical_key, state, text, repeat, window: self.window });
    }

    pub fn send_pointer(&mut self, position: Vec2) {
        self.send(CursorMoved { window: self.window, position, delta: None });
    }

    pub fn send_button(&mut self, button: MouseButton, state: ButtonState) {
        self.send(MouseButtonInput { button, state, window: self.window });
    }

    /// Where a spot of the board is in the window.
    pub fn position_of(&mut self, spot: Spot) -> Vec2 {
        let world = self.app.world_mut();
        let (shown, framing) = world.query::<(&ShownBoard, &Framing)>().single(world).expect("a board is shown");
        framing.to_window(shown.geometry.place(spot).center())
    }
}
