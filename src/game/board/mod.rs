//! What every board has, whatever its puzzle: a root entity, a camera, motion, and marks.
//!
//! A screen triggers [`Show`]. If that changes anything, [`BoardChanged`], [`PositionChanged`] or [`Moved`] follows,
//! and the puzzle's plugin spawns or animates its pieces. Input goes the other way: a [`BoardInput`] reaches the
//! puzzle's plugin, which answers with [`MovesRequested`].

mod camera;
mod celebration;
mod events;
mod geometry;
mod gesture;
pub mod grid;
mod marks;
mod particles;
mod pointer;
mod root;
mod shown;
mod spawning;
mod tween;
mod view;

use bevy::prelude::*;
pub use camera::{CameraCommand, Followed, Framing};
pub use celebration::{Outcome, Victory};
pub use events::{
    BoardChanged, BoardInput, BoardPointer, Moved, MovesRequested, PositionChanged, Refused, Show, Swiped, Won,
};
pub use geometry::{Geometry, Purpose};
pub use marks::{cursor_frame, hint_arrow};
pub use particles::{Burst, Particle, scatter};
pub use pointer::DragPans;
pub use shown::{Advice, BoardArea, Control, Controls, Hover, Shown, ShownBoard};
pub use spawning::{Backdrop, Overlay, Spawner, layer, piece};
pub use tween::{MOVE_SECONDS, Motion, Pose, Speed, Tween, ease_out, swell};
pub use view::{AddView, FingerDrag, Guide, PuzzleView, View, Views};

pub fn plugin(app: &mut App) {
    app.add_plugins((root::plugin, camera::plugin, pointer::plugin, tween::plugin)).add_plugins((
        marks::plugin,
        gesture::plugin,
        celebration::plugin,
    ));
}
