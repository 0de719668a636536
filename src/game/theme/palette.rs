//! Every colour of the game.

use bevy_egui::egui::Color32;

const fn rgb(hex: u32) -> Color32 {
    Color32::from_rgb((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

// Surfaces, from the deepest to the nearest.
pub const INK: Color32 = rgb(0x0b0d14);
pub const BACKGROUND: Color32 = rgb(0x11141d);
pub const PANEL: Color32 = rgb(0x181c28);
pub const CARD: Color32 = rgb(0x202636);
pub const RAISED: Color32 = rgb(0x2c344a);
pub const EDGE: Color32 = rgb(0x46516f);

pub const TEXT: Color32 = rgb(0xeceff7);
pub const MUTED: Color32 = rgb(0x9aa4bd);

pub const GOLD: Color32 = rgb(0xffcd57);
pub const GOOD: Color32 = rgb(0x74e0a3);
pub const BAD: Color32 = rgb(0xff7583);
pub const HINT: Color32 = rgb(0x8bf5e4);

// The puzzles' accents.
pub const YELLOW: Color32 = rgb(0xffd65c);
pub const BLUE: Color32 = rgb(0x6db6ff);
pub const ORANGE: Color32 = rgb(0xff9666);
pub const VIOLET: Color32 = rgb(0xb9a0ff);
pub const GREEN: Color32 = rgb(0x6fdca8);

pub const WALL: Color32 = rgb(0x1d2650);
pub const WALL_EDGE: Color32 = rgb(0x5470dd);
pub const PELLET: Color32 = rgb(0xffe9c7);
/// Six hues that also differ in lightness.
pub const DICE: [Color32; 6] =
    [rgb(0xf2666f), rgb(0x5f9df7), rgb(0xffd86b), rgb(0x5fd39a), rgb(0xb78af2), rgb(0xeef1f8)];

/// `from`, moved a `share` of the way to `to`.
pub fn mix(from: Color32, to: Color32, share: f32) -> Color32 {
    from.lerp_to_gamma(to, share.clamp(0.0, 1.0))
}
