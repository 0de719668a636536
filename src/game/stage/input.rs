//! The pointer and the keys, taken from egui's events so that a dialog or a text field keeps them from the board.

use bevy::math::{Rect, Vec2};
use bevy_egui::egui::{self, Event, Key, Modifiers, PointerButton, Ui};

use super::Stage;
use crate::puzzles::Direction;

const MARGIN: f32 = 14.0;

/// What the pointer did on the board, in the board's units.
#[derive(Clone, Copy, Debug)]
pub enum Pointer {
    Press { at: Vec2, secondary: bool },
    Drag(Vec2),
    Release(Vec2),
}

impl Stage {
    /// Gives the board what is left of `ui`, and returns what the pointer did there this frame, in order.
    pub fn occupy(&mut self, ui: &Ui) -> Vec<Pointer> {
        let (ctx, space) = (ui.ctx(), ui.available_rect_before_wrap());
        let zoom = ctx.zoom_factor();
        let logical = |point: egui::Pos2| Vec2::new(point.x, point.y) * zoom;
        let inner = space.shrink2(egui::vec2(MARGIN, 0.0));
        self.area = Rect { min: logical(inner.min), max: logical(inner.max.max(inner.min)) };

        let lens = self.lens;
        let on_board = |point| lens.to_board(logical(point));
        let uncovered = |point| ctx.layer_id_at(point).is_none_or(|layer| layer.order == egui::Order::Background);
        let reaches = |point| space.contains(point) && uncovered(point) && !is_interrupted(ctx);
        if let Some(scene) = &mut self.scene {
            scene.pointer = ctx.pointer_hover_pos().filter(|&point| reaches(point)).map(on_board);
        }
        let events = ctx.input(|input| input.events.clone());
        let actions = events.into_iter().filter_map(|event| match event {
            Event::PointerButton { pos, button, pressed: true, .. } if reaches(pos) => {
                self.held = Some(on_board(pos));
                Some(Pointer::Press { at: on_board(pos), secondary: button == PointerButton::Secondary })
            }
            Event::PointerButton { pos, pressed: false, .. } if self.held.is_some() => {
                self.held = None;
                Some(Pointer::Release(on_board(pos)))
            }
            Event::PointerMoved(pos) if self.held.is_some() => Some(Pointer::Drag(on_board(pos))),
            _ => None,
        });
        actions.collect()
    }
}

fn is_interrupted(ctx: &egui::Context) -> bool {
    ctx.memory(|memory| memory.top_modal_layer().is_some()) || egui::Popup::is_any_open(ctx)
}

/// This frame's key presses in order, unless a text field, a menu or a dialog has the keyboard.
pub fn key_presses(ctx: &egui::Context) -> Vec<(Key, Modifiers)> {
    let press = |event: &Event| match *event {
        Event::Key { key, pressed: true, modifiers, .. } => Some((key, modifiers)),
        _ => None,
    };
    let taken = ctx.text_edit_focused() || is_interrupted(ctx);
    if taken { Vec::new() } else { ctx.input(|input| input.events.iter().filter_map(press).collect()) }
}

pub fn steering(key: Key) -> Option<Direction> {
    match key {
        Key::ArrowUp | Key::W => Some(Direction::Up),
        Key::ArrowDown | Key::S => Some(Direction::Down),
        Key::ArrowLeft | Key::A => Some(Direction::Left),
        Key::ArrowRight | Key::D => Some(Direction::Right),
        _ => None,
    }
}

/// The number keys 1 to 9.
pub fn digit(key: Key) -> Option<usize> {
    key.name().parse().ok().filter(|digit| (1..=9).contains(digit))
}
