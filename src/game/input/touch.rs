//! Fingers. The first is also the pointer, so only what a second one adds is read here.

use bevy::prelude::*;
use bevy_egui::egui::{Context, Event, TouchId, TouchPhase};

use super::pointer::{PointerEvent, logical};

#[derive(Default)]
pub struct Fingers(Vec<(TouchId, Vec2)>);

impl Fingers {
    pub fn are_down(&self) -> bool {
        !self.0.is_empty()
    }

    pub fn read(&mut self, ctx: &Context, event: &Event) -> Option<PointerEvent> {
        let &Event::Touch { id, phase, pos, .. } = event else { return None };
        let (before, at) = (self.pair(), logical(ctx, pos));
        match phase {
            TouchPhase::Start => self.0.push((id, at)),
            TouchPhase::Move => self.0.iter_mut().filter(|(known, _)| *known == id).for_each(|finger| finger.1 = at),
            TouchPhase::End | TouchPhase::Cancel => self.0.retain(|(known, _)| *known != id),
        }
        let (middle, gap) = self.pair()?;
        let (old_middle, old_gap) = before.filter(|_| phase == TouchPhase::Move).unwrap_or((middle, gap));
        Some(PointerEvent::Pinched { about: middle, factor: gap / old_gap, by: middle - old_middle })
    }

    /// The middle of the first two, and how far apart they are.
    fn pair(&self) -> Option<(Vec2, f32)> {
        let [(_, one), (_, other), ..] = self.0[..] else { return None };
        Some((one.midpoint(other), one.distance(other).max(1.0)))
    }
}
