//! The order of a frame.

use bevy::prelude::*;

pub fn plugin(app: &mut App) {
    app.configure_sets(
        Update,
        (Phase::Input, Phase::Act, Phase::Solve, Phase::Show, Phase::Overlay, Phase::Animate).chain(),
    );
}

/// The phases of `Update`. The panels are drawn after all of them, so a key shows its effect in the frame it arrives.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Phase {
    /// Keys and the pointer become commands, and observers carry those out in order.
    Input,
    /// Finished jobs and waiting commands take effect.
    Act,
    /// Searches are collected and started.
    Solve,
    /// Screens say what the board should show.
    Show,
    /// Hints, selections and marks are spawned to match.
    Overlay,
    /// Tweens advance, and the camera moves.
    Animate,
}
