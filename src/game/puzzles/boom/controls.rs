//! Choosing a stack, how many of its tokens to move, and where to.

use bevy::prelude::*;

use super::{BoomView, flip};
use crate::game::board::{
    BoardInput, BoardPointer, Control, Controls, Moved, MovesRequested, PositionChanged, Shown, grid,
};
use crate::game::input::Key;
use crate::game::schedule::Phase;
use crate::game::sound::Sound;
use crate::game::theme::icon;
use crate::puzzles::boom::Action;
use crate::puzzles::{Direction, Rules};
use crate::search::Spot;

pub fn plugin(app: &mut App) {
    app.add_observer(respond).add_observer(deselect::<Moved>).add_observer(deselect::<PositionChanged>);
    app.add_systems(Update, offer_buttons.in_set(Phase::Overlay));
}

#[derive(Component, Clone, Copy, Default, Hash)]
pub struct Choice {
    pub cursor: Option<Spot>,
    /// The chosen stack, and how many of its tokens would move.
    pub selected: Option<(Spot, u32)>,
    pub shows_groups: bool,
}

impl Choice {
    /// A click or Enter: chooses a stack, moves the chosen one, or sets it off.
    fn choose(&mut self, shown: &Shown<BoomView>, spot: Spot) -> Option<Action> {
        match self.selected.take() {
            Some((from, _)) if from == spot => Action::boom_at(spot),
            Some((from, count)) if reaches(shown, from, spot) => Action::between(count, from, spot),
            _ => {
                self.selected = Some((spot, height(shown, spot))).filter(|&(_, height)| height > 0);
                None
            }
        }
    }

    fn steer(&mut self, shown: &Shown<BoomView>, way: Direction) {
        let step = |spot| {
            Some(flip(way.from(flip(spot)))).filter(|&next| shown.puzzle().square(next).is_some()).unwrap_or(spot)
        };
        self.cursor =
            Some(self.cursor.or(self.selected.map(|(spot, _)| spot)).map_or_else(|| first_stack(shown), step));
    }

    fn count(&mut self, shown: &Shown<BoomView>, change: impl Fn(u32) -> u32) {
        self.selected = self.selected.map(|(from, count)| (from, change(count).clamp(1, height(shown, from))));
    }
}

fn height(shown: &Shown<BoomView>, spot: Spot) -> u32 {
    shown.puzzle().white(shown.state(), spot)
}

fn reaches(shown: &Shown<BoomView>, from: Spot, to: Spot) -> bool {
    shown.puzzle().destinations(shown.state(), from).contains(&to)
}

fn first_stack(shown: &Shown<BoomView>) -> Spot {
    shown.puzzle().moves(shown.state()).first().map(|action| action.origin()).unwrap_or_default()
}

fn respond(input: On<BoardInput>, shown: Shown<BoomView>, mut choice: Single<&mut Choice>, mut commands: Commands) {
    let selected = choice.selected;
    let mut chosen = None;
    match *input {
        BoardInput::Steer(way) | BoardInput::Shove(way) => choice.steer(&shown, way),
        BoardInput::Select => chosen = Some(*choice.cursor.get_or_insert_with(|| first_stack(&shown))),
        BoardInput::Cancel => choice.selected = None,
        BoardInput::Digit(digit) => choice.count(&shown, |_| digit.into()),
        BoardInput::Key(Key::Minus) => choice.count(&shown, |count| count - 1),
        BoardInput::Key(Key::Plus) => choice.count(&shown, |count| count + 1),
        BoardInput::Key(Key::B) => chosen = selected.map(|(from, _)| from),
        BoardInput::Key(Key::G) => choice.shows_groups ^= true,
        BoardInput::Pointer(BoardPointer::Press { at, .. }) => {
            (choice.cursor, chosen) = (None, Some(flip(grid::spot_at(at))))
        }
        // The end of a drag from the stack that its press chose.
        BoardInput::Pointer(BoardPointer::Release(at)) => {
            chosen =
                Some(flip(grid::spot_at(at))).filter(|&to| selected.is_some_and(|(from, _)| reaches(&shown, from, to)));
        }
        _ => {}
    }
    match chosen.and_then(|spot| choice.choose(&shown, spot)) {
        Some(action) => commands.trigger(MovesRequested::new([action])),
        None if choice.selected.is_some() && choice.selected != selected => commands.trigger(Sound::Select.now()),
        None => {}
    }
}

fn deselect<E: Event>(_: On<E>, shown: Shown<BoomView>, mut choice: Single<&mut Choice>) {
    choice.selected = None;
    choice.cursor = choice.cursor.filter(|&spot| shown.puzzle().square(spot).is_some());
}

fn offer_buttons(shown: Shown<BoomView>, root: Single<(&Choice, &mut Controls)>) {
    let (choice, mut controls) = root.into_inner();
    let (count, height) = choice.selected.map_or((0, 0), |(from, count)| (count, height(&shown, from)));
    let buttons = [
        (icon::MINUS, "Fewer", "-", Key::Minus, count > 1, false),
        (icon::PLUS, "More", "+", Key::Plus, count < height, false),
        (icon::BOMB, "Boom", "B", Key::B, height > 0, height > 0),
        (icon::CIRCLES_THREE, "Groups", "G", Key::G, true, choice.shows_groups),
    ];
    let buttons = buttons.map(|(icon, label, key, press, enabled, lit)| Control {
        icon,
        label,
        key,
        enabled,
        lit,
        input: BoardInput::Key(press),
    });
    controls.set_if_neq(Controls { buttons: buttons.into(), has_selection: height > 0 });
}
