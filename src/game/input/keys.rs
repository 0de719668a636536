//! What a key means on any keyboard layout, and whether it is the game's or egui's.

pub use bevy_egui::egui::Key;
use bevy_egui::egui::{Context, Event, Modifiers};

use super::is_interrupted;
use crate::puzzles::Direction;

/// A key that the game should act on. Match on it whole, so that Ctrl+S is never taken for S.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyPress {
    /// An arrow, or the key where W, A, S or D is on a QWERTY keyboard.
    Steer(Direction),
    /// The same with Shift.
    Shove(Direction),
    /// A key of the number row, whatever it types.
    Digit(u8),
    Plain(Key),
    Shift(Key),
    /// With Ctrl, or with Cmd on macOS.
    Command(Key),
    CommandShift(Key),
}

impl KeyPress {
    /// `None` with a modifier that the game never uses, which leaves those keys to the system.
    fn new(letter: Key, position: Option<Key>, modifiers: Modifiers) -> Option<Self> {
        if modifiers.alt || (modifiers.ctrl && !modifiers.command) {
            return None;
        }
        if modifiers.command {
            return Some(if modifiers.shift { Self::CommandShift(letter) } else { Self::Command(letter) });
        }
        let position = position.unwrap_or(letter);
        if let Some(way) = arrow(letter).or(wasd(position)) {
            return Some(if modifiers.shift { Self::Shove(way) } else { Self::Steer(way) });
        }
        if let Ok(digit) = position.name().parse() {
            return Some(Self::Digit(digit));
        }
        // A layout that has moved W, A, S or D has put another letter on the steering keys, which moves here instead.
        let key = if wasd(letter).is_some() { position } else { letter };
        Some(match key {
            Key::Equals | Key::Plus => Self::Plain(Key::Plus),
            _ if modifiers.shift => Self::Shift(key),
            _ => Self::Plain(key),
        })
    }

    /// Whether holding the key should repeat it. Those that toggle, confirm or leave do not.
    fn repeats(self) -> bool {
        match self {
            Self::Steer(_) | Self::Shove(_) => true,
            Self::Digit(_) => false,
            Self::Plain(key) | Self::Shift(key) | Self::Command(key) | Self::CommandShift(key) => {
                use Key::{Backspace, Equals, Minus, PageDown, PageUp, Plus, Space, Y, Z};
                matches!(key, Z | Y | Backspace | Space | Plus | Equals | Minus | PageUp | PageDown)
                    || arrow(key).is_some()
            }
        }
    }

    /// The direction of an arrow pressed with Ctrl.
    pub fn pan(self) -> Option<Direction> {
        if let Self::Command(key) = self { arrow(key) } else { None }
    }
}

fn arrow(key: Key) -> Option<Direction> {
    direction([Key::ArrowUp, Key::ArrowDown, Key::ArrowLeft, Key::ArrowRight], key)
}

fn wasd(key: Key) -> Option<Direction> {
    direction([Key::W, Key::S, Key::A, Key::D], key)
}

fn direction(keys: [Key; 4], key: Key) -> Option<Direction> {
    keys.into_iter().zip(Direction::ALL).find_map(|(known, way)| (known == key).then_some(way))
}

/// The label of a [`KeyPress::Command`], such as `Ctrl+S`.
pub fn shortcut(ctx: &Context, key: &str) -> String {
    format!("{}+{key}", if ctx.os().is_mac() { "Cmd" } else { "Ctrl" })
}

pub enum Route {
    Game(KeyPress),
    Egui,
    Drop,
}

/// Where an event goes, and how many frames the next one must wait.
pub fn route(ctx: &Context, event: &Event) -> (Route, u8) {
    let &Event::Key { key, physical_key, pressed: true, repeat, modifiers } = event else { return (Route::Egui, 0) };
    let press = KeyPress::new(key, physical_key, modifiers);
    let confirms = matches!(key, Key::Enter | Key::Escape);
    let saves = press == Some(KeyPress::Command(Key::S)) && !is_interrupted(ctx);
    if ctx.text_edit_focused() && !saves {
        return if repeat && confirms {
            (Route::Drop, 0)
        } else {
            (Route::Egui, 2 * u8::from(confirms || key == Key::Tab))
        };
    }
    let has_focus = ctx.memory(|memory| memory.focused().is_some());
    let moves_focus = key == Key::Tab || (has_focus && arrow(key).is_some() && !modifiers.command);
    let clicks = has_focus && matches!(key, Key::Enter | Key::Space);
    match press {
        _ if moves_focus => (Route::Egui, 1),
        _ if clicks || is_interrupted(ctx) => (if repeat { Route::Drop } else { Route::Egui }, 2),
        Some(press) if press.repeats() => (Route::Game(press), 0),
        Some(press) if !repeat => (Route::Game(press), 2),
        _ => (Route::Drop, 0),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steering_and_digits_go_by_position_and_shortcuts_by_letter() {
        let azerty = |letter, position, modifiers| KeyPress::new(letter, Some(position), modifiers);
        assert_eq!(azerty(Key::Z, Key::W, Modifiers::NONE), Some(KeyPress::Steer(Direction::Up)));
        assert_eq!(azerty(Key::Q, Key::A, Modifiers::NONE), Some(KeyPress::Steer(Direction::Left)));
        assert_eq!(azerty(Key::W, Key::Z, Modifiers::NONE), Some(KeyPress::Plain(Key::Z)));
        assert_eq!(azerty(Key::Minus, Key::Num6, Modifiers::NONE), Some(KeyPress::Digit(6)));
        assert_eq!(azerty(Key::M, Key::Semicolon, Modifiers::NONE), Some(KeyPress::Plain(Key::M)));
        assert_eq!(azerty(Key::Z, Key::W, Modifiers::COMMAND), Some(KeyPress::Command(Key::Z)));
        assert_eq!(azerty(Key::S, Key::S, Modifiers::ALT), None);
    }
}
