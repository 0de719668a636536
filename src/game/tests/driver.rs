//! Plays the game by keys and clicks, and reads its screen.

use std::sync::{Arc, Mutex};

use bevy::input::ButtonState::{Pressed, Released};
use bevy::input::keyboard::{Key, NativeKeyCode};
use bevy::input::touch::TouchPhase;
use bevy::prelude::*;
use bevy_egui::{EguiFullOutput, EguiPostUpdateSet, egui};

use crate::game::board::ShownBoard;
use crate::game::headless::Headless;
use crate::game::navigation::{Go, Origin, Screen};
use crate::game::platform::{CopyText, FileChosen, Pasted, RequestFile, RequestPaste};
use crate::game::profile::Profile;
use crate::game::screens::editor::Editor;
use crate::game::screens::play::PlayScreen;
use crate::game::sound::{Sound, Speaker};
use crate::game::theme::Metrics;
use crate::level::Level;
use crate::play::{Document, Record, Session, Store};
use crate::search::Spot;

/// Every piece of text that egui drew in the last frame and that is in view, with its middle in the window.
#[derive(Resource, Default)]
struct Texts(Vec<(String, Vec2)>);

#[derive(Resource, Default)]
pub struct Clipboard(pub String);

/// What the user answers the next file dialog with.
#[derive(Resource, Default)]
pub struct NextFile(pub Option<std::path::PathBuf>);

#[derive(Deref, DerefMut)]
pub struct Driver {
    #[deref]
    game: Headless,
    sounds: Arc<Mutex<Vec<Sound>>>,
}

fn read_texts(output: Single<&EguiFullOutput>, metrics: Res<Metrics>, mut texts: ResMut<Texts>) {
    let shapes = output.0.iter().flat_map(|output| &output.shapes);
    let visible = shapes.filter_map(|egui::epaint::ClippedShape { clip_rect, shape }| {
        let (egui::Shape::Text(text), middle) = (shape, shape.visual_bounding_rect().center()) else { return None };
        clip_rect
            .contains(middle)
            .then(|| (text.galley.text().trim().to_owned(), Vec2::new(middle.x, middle.y) * metrics.zoom))
    });
    texts.0 = visible.collect();
}

impl Driver {
    /// No frame has run yet.
    pub fn unstarted(store: Store, size: (u32, u32), first: Go) -> Self {
        let sounds = Arc::new(Mutex::new(Vec::new()));
        let heard = sounds.clone();
        let game = Headless::new(store, size, first, |app| {
            app.init_resource::<Texts>().init_resource::<Clipboard>().init_resource::<NextFile>();
            app.insert_resource(Speaker(Box::new(move |voice| heard.lock().unwrap().push(voice.sound))))
                .add_systems(
                    PostUpdate,
                    read_texts.after(EguiPostUpdateSet::EndPass).before(EguiPostUpdateSet::ProcessOutput),
                )
                .add_observer(|text: On<CopyText>, mut clipboard: ResMut<Clipboard>| clipboard.0.clone_from(&text.0))
                .add_observer(|_: On<RequestPaste>, clipboard: Res<Clipboard>, mut commands: Commands| {
                    commands.trigger(Pasted(clipboard.0.clone()))
                })
                .add_observer(|request: On<RequestFile>, mut next: ResMut<NextFile>, mut commands: Commands| {
                    next.0
                        .take()
                        .into_iter()
                        .for_each(|path| commands.trigger(FileChosen { purpose: request.purpose, path }));
                });
        });
        Self { game, sounds }
    }

    pub fn start(store: &Store, first: Go) -> Self {
        let mut driver = Self::unstarted(store.clone(), (1280, 720), first);
        driver.settle();
        driver
    }

    pub fn play(level: &Level) -> Self {
        Self::start(&Store::in_memory(), Go::play(level, Origin::File))
    }

    pub fn edit(level: &Level) -> Self {
        Self::start(&Store::in_memory(), Go::Edit { level: Some(level.clone()), path: None, pack: None })
    }

    /// Presses each of some keys, such as `Left ctrl+s`, and lets the game settle after each.
    pub fn keys(&mut self, keys: &str) {
        for chord in keys.split_whitespace() {
            self.press(chord);
            self.settle();
        }
    }

    /// Sends a key, and runs no frame.
    pub fn press(&mut self, chord: &str) {
        let keys: Vec<_> = chord.split('+').map(key).collect();
        keys.iter().for_each(|key| self.send_key(key.clone(), Pressed, false));
        keys.iter().rev().for_each(|key| self.send_key(key.clone(), Released, false));
    }

    pub fn hold(&mut self, name: &str, repeats: usize) {
        for index in 0..=repeats {
            self.send_key(key(name), Pressed, index > 0);
            self.settle();
        }
        self.send_key(key(name), Released, false);
        self.settle();
    }

    pub fn type_text(&mut self, text: &str) {
        text.chars().for_each(|letter| self.press(&letter.to_string()));
        self.settle();
    }

    pub fn drag_between(&mut self, button: MouseButton, from: Vec2, to: Vec2) {
        self.send_pointer(from);
        self.app.update();
        self.send_button(button, Pressed);
        for share in [0.0, 0.5, 1.0, 1.0] {
            self.app.update();
            self.send_pointer(from.lerp(to, share));
        }
        self.send_button(button, Released);
        self.settle();
    }

    pub fn phone(first: Go) -> Self {
        let mut driver = Self::unstarted(Store::in_memory(), (360, 640), first);
        driver.settle();
        driver
    }

    /// Draws each finger from its first point to its second.
    pub fn touch(&mut self, fingers: &[[Vec2; 2]]) {
        use TouchPhase::{Ended, Moved, Started};
        for (phase, share) in [(Started, 0.0), (Moved, 0.5), (Moved, 1.0), (Ended, 1.0)] {
            for ([from, to], id) in fingers.iter().zip(0..) {
                let window = self.window;
                self.send(TouchInput { phase, position: from.lerp(*to, share), window, force: None, id });
            }
            self.app.update();
        }
        self.settle();
    }

    pub fn touch_text(&mut self, text: &str) {
        let at = *self.places_of(text).last().unwrap_or_else(|| panic!("no {text:?} among {:?}", self.texts()));
        self.touch(&[[at, at]]);
    }

    pub fn touch_spots(&mut self, from: Spot, to: Spot) {
        let finger = [from, to].map(|spot| self.position_of(spot));
        self.touch(&[finger]);
    }

    pub fn drag(&mut self, from: Spot, to: Spot) {
        let [from, to] = [from, to].map(|spot| self.position_of(spot));
        self.drag_between(MouseButton::Left, from, to);
    }

    pub fn tap(&mut self, spot: Spot) {
        self.drag(spot, spot);
    }

    /// Clicks the last text drawn that is exactly this, which is the one on top.
    pub fn click(&mut self, text: &str) {
        let at = *self.places_of(text).last().unwrap_or_else(|| panic!("no {text:?} among {:?}", self.texts()));
        self.drag_between(MouseButton::Left, at, at);
    }

    pub fn places_of(&self, text: &str) -> Vec<Vec2> {
        self.app.world().resource::<Texts>().0.iter().filter(|(drawn, _)| drawn == text).map(|&(_, at)| at).collect()
    }

    pub fn texts(&self) -> Vec<String> {
        self.app
            .world()
            .resource::<Texts>()
            .0
            .iter()
            .map(|(text, _)| text.clone())
            .filter(|text| !text.is_empty())
            .collect()
    }

    pub fn shows(&self, part: &str) -> bool {
        self.texts().iter().any(|text| text.contains(part))
    }

    pub fn choose_file(&mut self, path: &str) {
        self.app.insert_resource(NextFile(Some(path.into())));
    }

    pub fn take_sounds(&self) -> Vec<Sound> {
        std::mem::take(&mut self.sounds.lock().unwrap())
    }

    pub fn all<C: Component>(&self) -> Vec<&C> {
        let world = self.app.world();
        world.try_query::<&C>().map(|mut query| query.iter(world).collect()).unwrap_or_default()
    }

    pub fn count<C: Component>(&self) -> usize {
        self.all::<C>().len()
    }

    pub fn one<C: Component>(&self) -> &C {
        assert_eq!(self.count::<C>(), 1, "{}", std::any::type_name::<C>());
        self.all()[0]
    }

    pub fn screen(&self) -> Screen {
        *self.app.world().resource::<State<Screen>>().get()
    }

    pub fn shown(&self) -> &ShownBoard {
        self.one()
    }

    pub fn session(&self) -> &Session {
        &self.one::<PlayScreen>().session
    }

    pub fn document(&self) -> &Document {
        &self.one::<Editor>().document
    }

    pub fn store(&self) -> Store {
        self.app.world().resource::<Profile>().store.clone()
    }

    /// As a fresh start would read it.
    pub fn stored_record(&self, level: &Level) -> Record {
        crate::play::Progress::new(&self.store()).record(level).clone()
    }
}

fn key(name: &str) -> (KeyCode, Key) {
    let position = match name {
        "ctrl" if cfg!(target_os = "macos") => return (KeyCode::SuperLeft, Key::Super),
        "ctrl" => return (KeyCode::ControlLeft, Key::Control),
        "shift" => return (KeyCode::ShiftLeft, Key::Shift),
        "Up" => return (KeyCode::ArrowUp, Key::ArrowUp),
        "Down" => return (KeyCode::ArrowDown, Key::ArrowDown),
        "Left" => return (KeyCode::ArrowLeft, Key::ArrowLeft),
        "Right" => return (KeyCode::ArrowRight, Key::ArrowRight),
        "Enter" => return (KeyCode::Enter, Key::Enter),
        "Esc" => return (KeyCode::Escape, Key::Escape),
        "Space" => return (KeyCode::Space, Key::Space),
        "Delete" => return (KeyCode::Delete, Key::Delete),
        "End" => return (KeyCode::End, Key::End),
        "PageUp" => return (KeyCode::PageUp, Key::PageUp),
        _ => KeyCode::Unidentified(NativeKeyCode::Unidentified),
    };
    (position, Key::Character(name.into()))
}
