//! The pointer, in the window's logical pixels.

use bevy::prelude::*;
pub use bevy_egui::egui::PointerButton as Button;
use bevy_egui::egui::{self, Context, Event, MouseWheelUnit};

use super::is_interrupted;

/// How much one notch of the wheel zooms, and how many pixels of a touchpad's scrolling make a notch.
const NOTCH: f32 = 1.2;
const PIXELS_A_NOTCH: f32 = 60.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PointerEvent {
    /// `covered` where a dialog, a menu or a notice has the pointer.
    Moved {
        at: Vec2,
        covered: bool,
    },
    Pressed {
        at: Vec2,
        button: Button,
        by_finger: bool,
    },
    Released {
        at: Vec2,
    },
    Gone,
    /// By the wheel or a touchpad, as a factor.
    Zoomed(f32),
    /// Two fingers have spread by this factor, and their middle has moved.
    Pinched {
        about: Vec2,
        factor: f32,
        by: Vec2,
    },
}

pub(super) fn logical(ctx: &Context, point: egui::Pos2) -> Vec2 {
    Vec2::new(point.x, point.y) * ctx.zoom_factor()
}

impl PointerEvent {
    pub fn read(ctx: &Context, event: &Event, by_finger: bool) -> Option<Self> {
        let logical = |point| logical(ctx, point);
        let above_the_board =
            |point| ctx.layer_id_at(point).is_some_and(|layer| layer.order != egui::Order::Background);
        let covered = |point| is_interrupted(ctx) || above_the_board(point);
        match *event {
            Event::PointerMoved(at) => Some(Self::Moved { at: logical(at), covered: covered(at) }),
            Event::PointerButton { pos, pressed: false, .. } => Some(Self::Released { at: logical(pos) }),
            Event::PointerButton { pos, button, .. } if !covered(pos) => {
                Some(Self::Pressed { at: logical(pos), button, by_finger })
            }
            Event::PointerGone => Some(Self::Gone),
            Event::MouseWheel { unit, delta, .. } => {
                let notches = if unit == MouseWheelUnit::Point { delta.y / PIXELS_A_NOTCH } else { delta.y };
                Some(Self::Zoomed(NOTCH.powf(notches)))
            }
            Event::Zoom(factor) => Some(Self::Zoomed(factor)),
            _ => None,
        }
    }
}
