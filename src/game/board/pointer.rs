//! Brings the pointer from the window to the board, or to the camera.

use bevy::prelude::*;

use super::camera::{CameraCommand, Framing};
use super::events::{BoardPointer, Swiped};
use super::geometry::Purpose;
use super::grid;
use super::shown::{BoardArea, Hover, ShownBoard};
use super::view::{FingerDrag, Views};
use crate::game::input::{Button, Input, PointerEvent};
use crate::game::schedule::Phase;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, read_pointer.after(Phase::Input).before(Phase::Act));
}

/// While an entity has this, dragging with any button pans.
#[derive(Component)]
pub struct DragPans;

#[derive(Default)]
struct Pointer {
    /// In the window, unless something covers the board there.
    at: Option<Vec2>,
    drag: Option<Drag>,
    is_finger: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Drag {
    /// With where it last was.
    OnBoard(Vec2),
    PanningFrom(Vec2),
    /// A finger that may yet tap, swipe, drag, or be joined by a second.
    Undecided(Vec2),
    /// The rest of this touch means nothing.
    Spent,
}

fn read_pointer(
    mut inputs: MessageReader<Input>,
    root: Option<Single<(&ShownBoard, &mut Framing, &mut Hover)>>,
    (area, views, hand_tool): (Res<BoardArea>, Res<Views>, Query<(), With<DragPans>>),
    mut pointer: Local<Pointer>,
    mut commands: Commands,
) {
    let Some((shown, mut framing, mut hover)) = root.map(Single::into_inner) else {
        *pointer = Pointer::default();
        return inputs.clear();
    };
    let finger_drag =
        if shown.purpose == Purpose::Edit { FingerDrag::Drags } else { views.of(shown.board.kind()).guide.finger_drag };
    let press = |at, secondary| BoardPointer::Press { at: framing.to_board(at), secondary };
    for &input in inputs.read() {
        let Input::Pointer(event) = input else { continue };
        if let PointerEvent::Moved { at, covered } = event {
            pointer.at = Some(at).filter(|&at| !covered && area.0.contains(at));
        }
        pointer.drag = match (event, pointer.drag) {
            (PointerEvent::Pressed { at, button, by_finger }, None) if area.0.contains(at) => {
                let erases = button == Button::Secondary && shown.purpose == Purpose::Edit;
                let acts =
                    hand_tool.is_empty() && shown.purpose != Purpose::Watch && (button == Button::Primary || erases);
                pointer.is_finger = by_finger;
                Some(match (acts, by_finger) {
                    (false, _) => Drag::PanningFrom(at),
                    (true, true) => Drag::Undecided(at),
                    (true, false) => {
                        commands.trigger(press(at, erases));
                        Drag::OnBoard(at)
                    }
                })
            }
            (PointerEvent::Moved { at, .. }, Some(Drag::Undecided(from)))
                if at.distance(from) > finger_drag.slack() =>
            {
                Some(match finger_drag {
                    FingerDrag::Pans => Drag::PanningFrom(at),
                    FingerDrag::Swipes => {
                        commands.trigger(Swiped(grid::bearing(at - from)));
                        Drag::Spent
                    }
                    FingerDrag::Drags => {
                        commands.trigger(press(from, false));
                        commands.trigger(BoardPointer::Drag(framing.to_board(at)));
                        Drag::OnBoard(at)
                    }
                })
            }
            (PointerEvent::Moved { at, .. }, Some(Drag::OnBoard(_))) => {
                commands.trigger(BoardPointer::Drag(framing.to_board(at)));
                Some(Drag::OnBoard(at))
            }
            (PointerEvent::Moved { at, .. }, Some(Drag::PanningFrom(from))) => {
                commands.trigger(CameraCommand::Pan(at - from));
                Some(Drag::PanningFrom(at))
            }
            (PointerEvent::Released { .. }, Some(Drag::Undecided(at))) => {
                commands.trigger(press(at, false));
                commands.trigger(BoardPointer::Release(framing.to_board(at)));
                None
            }
            (PointerEvent::Released { at }, Some(Drag::OnBoard(_))) => {
                commands.trigger(BoardPointer::Release(framing.to_board(at)));
                None
            }
            (PointerEvent::Released { .. }, _) => None,
            // The system has taken the touch away, so no release will come.
            (PointerEvent::Gone, drag) if pointer.is_finger => {
                if let Some(Drag::OnBoard(at)) = drag {
                    commands.trigger(BoardPointer::Release(framing.to_board(at)));
                }
                *pointer = Pointer::default();
                None
            }
            (PointerEvent::Gone, drag) => {
                pointer.at = None;
                drag
            }
            (
                PointerEvent::Pinched { about, factor, by },
                Some(Drag::Undecided(_) | Drag::PanningFrom(_) | Drag::Spent),
            ) => {
                commands.trigger(CameraCommand::Zoom(factor, Some(about)));
                commands.trigger(CameraCommand::Pan(by));
                Some(Drag::Spent)
            }
            (PointerEvent::Zoomed(factor), None) if pointer.at.is_some() => {
                commands.trigger(CameraCommand::Zoom(factor, pointer.at));
                None
            }
            (_, drag) => drag,
        };
    }
    let is_on_board = matches!(pointer.drag, Some(Drag::OnBoard(_)));
    let hovered = pointer.at.filter(|_| is_on_board || !pointer.is_finger);
    hover.set_if_neq(Hover(hovered.map(|at| framing.to_board(at))));
    framing.is_held = is_on_board && shown.purpose == Purpose::Edit;
}
