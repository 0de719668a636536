//! Every colour of the game.

pub use bevy_egui::egui::Color32 as Colour;

const fn rgb(hex: u32) -> Colour {
    Colour::from_rgb((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

// Surfaces, from the deepest to the nearest.
pub const INK: Colour = rgb(0x0a0c16);
pub const BACKGROUND: Colour = rgb(0x10131f);
pub const PANEL: Colour = rgb(0x171b2b);
pub const CARD: Colour = rgb(0x1f2539);
pub const RAISED: Colour = rgb(0x2b334e);
pub const EDGE: Colour = rgb(0x485378);

pub const WHITE: Colour = Colour::WHITE;
pub const TEXT: Colour = rgb(0xeceff7);
pub const MUTED: Colour = rgb(0x9ea8c4);

pub const GOLD: Colour = rgb(0xffcd57);
pub const GOOD: Colour = rgb(0x74e0a3);
pub const BAD: Colour = rgb(0xff7583);
pub const HINT: Colour = rgb(0x8bf5e4);
pub const NUDGE: Colour = rgb(0xffa8ec);

// The puzzles' accents.
pub const YELLOW: Colour = rgb(0xffd93d);
pub const BLUE: Colour = rgb(0x6db6ff);
pub const ORANGE: Colour = rgb(0xff9666);
pub const VIOLET: Colour = rgb(0xb9a0ff);
pub const GREEN: Colour = rgb(0x6fdca8);

pub mod pacman {
    use super::{Colour, rgb};

    pub const FLOOR: Colour = rgb(0x090a1c);
    pub const WALL: Colour = rgb(0x222a86);
    pub const WALL_EDGE: Colour = rgb(0x6f8dff);
    pub const PELLET: Colour = rgb(0xffe9c7);
}

pub mod dice {
    use super::{Colour, rgb};

    pub const FELT: Colour = rgb(0x0f2246);
    pub const RIM: Colour = rgb(0x22427c);
    pub const METAL: Colour = rgb(0xb4c9ee);
    pub const LOCKED: Colour = rgb(0x151a28);
    /// Six hues that also differ in lightness.
    pub const FACES: [Colour; 6] =
        [rgb(0xf5666f), rgb(0x5fa5ff), rgb(0xffd86b), rgb(0x58d69b), rgb(0xbd8cf7), rgb(0xf0f3fa)];
}

pub mod boom {
    use super::{Colour, rgb};

    /// Of middling lightness, so that both colours of token stand out.
    pub const SQUARES: [Colour; 2] = [rgb(0xb07350), rgb(0xa26646)];
    pub const FRAME: Colour = rgb(0x4a2b24);
    pub const WHITE: Colour = rgb(0xfffaf0);
    pub const WHITE_SIDE: Colour = rgb(0xe9d9c0);
    pub const BLACK: Colour = rgb(0x1d1b29);
    pub const BLACK_SIDE: Colour = rgb(0x0b0a12);
    pub const FLAME: Colour = rgb(0xff6a2b);
    pub const SMOKE: Colour = rgb(0xd8c4b4);
}

pub mod ftl {
    use super::{Colour, rgb};

    pub const SPACE: Colour = rgb(0x0b0a1e);
    pub const LINK: Colour = rgb(0x7a7fbd);
    pub const BEACON: Colour = rgb(0xaad4ff);
    pub const NEBULA: Colour = rgb(0x3b2a7c);
    pub const FLEET: Colour = rgb(0x420f22);
    pub const HULL: Colour = rgb(0xe8ecfa);
}

pub mod mazes {
    use super::{Colour, rgb};

    pub const FLOOR: Colour = rgb(0x0a1719);
    pub const WALL: Colour = rgb(0x2a7d68);
    pub const WALL_EDGE: Colour = rgb(0x7fe6ba);
    pub const TOKEN: Colour = rgb(0xfff4dc);
}

/// `from`, moved a `share` of the way to `to`.
pub fn mix(from: Colour, to: Colour, share: f32) -> Colour {
    from.lerp_to_gamma(to, share.clamp(0.0, 1.0))
}

/// The same colour at this opacity.
pub fn faded(colour: Colour, opacity: f32) -> Colour {
    colour.gamma_multiply(opacity)
}

#[cfg(test)]
mod tests {
    use bevy::color::{Color, Luminance};

    use super::*;

    /// As the Web Content Accessibility Guidelines define it.
    fn contrast(one: Colour, other: Colour) -> f32 {
        let [one, other] = [one, other].map(|it| Color::srgb_u8(it.r(), it.g(), it.b()).luminance() + 0.05);
        one.max(other) / one.min(other)
    }

    #[test]
    fn pieces_stand_at_three_to_one_against_what_is_under_them() {
        let layers: [(&[Colour], &[Colour]); 9] = [
            (&[YELLOW, pacman::PELLET, pacman::WALL_EDGE, HINT, NUDGE, BAD], &[pacman::FLOOR]),
            (&dice::FACES, &[dice::FELT, dice::LOCKED, INK]),
            (&[dice::METAL, HINT, NUDGE], &[dice::FELT, dice::RIM, dice::LOCKED]),
            (&[boom::WHITE, boom::BLACK, boom::BLACK_SIDE], &boom::SQUARES),
            (&[ftl::BEACON, ftl::HULL, ftl::LINK, GOLD, GOOD, VIOLET, BAD], &[ftl::SPACE, ftl::NEBULA, ftl::FLEET]),
            (&[mazes::TOKEN, mazes::WALL, GOLD, GREEN, HINT, NUDGE], &[mazes::FLOOR]),
            (&[mazes::TOKEN], &[mazes::WALL]),
            (&[TEXT, MUTED, GOLD, GOOD, BAD, HINT, NUDGE], &[BACKGROUND, PANEL, CARD, RAISED]),
            (&[INK], &[YELLOW, BLUE, ORANGE, VIOLET, GREEN, GOLD, HINT, NUDGE, BAD]),
        ];
        for (pieces, grounds) in layers {
            for (&piece, &ground) in pieces.iter().flat_map(|piece| grounds.iter().map(move |ground| (piece, ground))) {
                assert!(contrast(piece, ground) >= 3.0, "{piece:?} on {ground:?}: {}", contrast(piece, ground));
            }
        }
    }
}
