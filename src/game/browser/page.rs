//! What the page tells the game, and what it is told in return.

use bevy::diagnostic::FrameCount;
use bevy::prelude::*;
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use super::exchange::Picked;
use super::workers::WorkerEvent;
use crate::game::notices::Notices;
use crate::game::platform::{Awake, LinkFollowed, Pasted, waker};

/// By then the fonts and shaders are ready.
const FIRST_WHOLE_FRAME: u32 = 4;

#[wasm_bindgen(raw_module = "./events.js")]
extern "C" {
    #[wasm_bindgen(js_name = onEvent)]
    fn on_event(wake: JsValue);
    #[wasm_bindgen(js_name = takeEvents)]
    fn take_events() -> String;
}

#[wasm_bindgen(raw_module = "./page.js")]
extern "C" {
    #[wasm_bindgen(js_name = showGame)]
    fn show_game();
    #[wasm_bindgen(js_name = setTitle)]
    fn set_title(title: &str);
    pub fn crash(cause: &str);
    #[wasm_bindgen(js_name = isTouched)]
    pub fn is_touched() -> bool;
    #[wasm_bindgen(js_name = isApple)]
    pub fn is_apple() -> bool;
}

pub fn plugin(app: &mut App) {
    let wake = waker(app);
    on_event(Closure::<dyn Fn()>::new(move || wake()).into_js_value());
    app.add_systems(PreUpdate, receive).add_systems(Last, report);
}

/// `GameEvent` in `events.js`.
#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum PageEvent {
    Worker(WorkerEvent),
    Pasted(String),
    Picked(Picked),
    Dropped(String),
    Link(String),
    Trouble(String),
}

fn receive(
    window: Single<Entity, With<Window>>,
    mut notices: ResMut<Notices>,
    mut awake: ResMut<Awake>,
    mut commands: Commands,
) -> Result {
    for event in serde_json::from_str::<Vec<PageEvent>>(&take_events())? {
        awake.until_settled();
        match event {
            PageEvent::Worker(event) => commands.trigger(event),
            PageEvent::Pasted(text) => commands.trigger(Pasted(text)),
            PageEvent::Picked(file) => commands.trigger(file),
            PageEvent::Dropped(path) => {
                commands.write_message(FileDragAndDrop::DroppedFile { window: *window, path_buf: path.into() });
            }
            PageEvent::Link(link) => commands.trigger(LinkFollowed(link)),
            PageEvent::Trouble(text) => notices.trouble(text),
        }
    }
    Ok(())
}

fn report(window: Single<Ref<Window>>, frames: Res<FrameCount>) {
    if window.is_changed() {
        set_title(&window.title);
    }
    if frames.0 == FIRST_WHOLE_FRAME {
        show_game();
    }
}
