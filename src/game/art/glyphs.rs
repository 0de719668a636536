//! Numbers, words and icons as shapes. Unlike text drawn from an atlas they stay sharp at any zoom, and are part of
//! their piece's mesh.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use bevy::prelude::*;
use lyon_tessellation::math::point;
use lyon_tessellation::path::builder::WithSvg;
use lyon_tessellation::path::{BuilderImpl, Path};
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::OutlinePen;
use skrifa::{FontRef, MetadataProvider};

use super::Drawing;
use crate::game::theme::palette::Colour;
use crate::game::theme::{BOLD_FONT, SOLID_ICON_FONT};

/// From the baseline up to the middle of a digit, and of an icon, in ems.
const TEXT_MIDDLE: f32 = 0.36;
const ICON_MIDDLE: f32 = 0.44;

/// One em high, with its left end and its middle at the origin.
struct Glyph {
    drawing: Drawing,
    advance: f32,
}

type Glyphs = HashMap<(char, Colour), Arc<Glyph>>;

static GLYPHS: LazyLock<Mutex<Glyphs>> = LazyLock::new(Mutex::default);

impl Drawing {
    /// One line, centred on `centre`, which may hold [`icon`](crate::game::theme::icon)s.
    pub fn text(&mut self, text: impl ToString, centre: Vec2, size: f32, colour: Colour) {
        let glyphs: Vec<_> = text.to_string().chars().map(|letter| glyph(letter, colour)).collect();
        let mut left = centre.x - size * glyphs.iter().map(|glyph| glyph.advance).sum::<f32>() / 2.0;
        for glyph in glyphs {
            self.stamp_at(&glyph.drawing, centre.with_x(left), size);
            left += glyph.advance * size;
        }
    }
}

fn glyph(letter: char, colour: Colour) -> Arc<Glyph> {
    let mut glyphs = GLYPHS.lock().unwrap_or_else(PoisonError::into_inner);
    let draw = || {
        let mut fonts = [(BOLD_FONT, TEXT_MIDDLE), (SOLID_ICON_FONT, ICON_MIDDLE)].into_iter();
        let found = fonts.find_map(|(font, middle)| trace(font, middle, letter, colour));
        Arc::new(found.unwrap_or(Glyph { drawing: Drawing::default(), advance: 0.3 }))
    };
    glyphs.entry((letter, colour)).or_insert_with(draw).clone()
}

fn trace(font: &[u8], middle: f32, letter: char, colour: Colour) -> Option<Glyph> {
    let font = FontRef::new(font).ok()?;
    let (id, place) = (font.charmap().map(letter)?, LocationRef::default());
    let em = f32::from(font.metrics(Size::unscaled(), place).units_per_em);
    let mut pen = Pen { path: Path::svg_builder(), em, middle };
    font.outline_glyphs().get(id)?.draw(Size::unscaled(), &mut pen).ok()?;
    let advance = font.glyph_metrics(Size::unscaled(), place).advance_width(id)? / em;
    Some(Glyph { drawing: Drawing::of(|drawing| drawing.fill_path(&pen.path.build(), colour)), advance })
}

struct Pen {
    path: WithSvg<BuilderImpl>,
    em: f32,
    middle: f32,
}

impl Pen {
    fn point(&self, x: f32, y: f32) -> lyon_tessellation::math::Point {
        point(x / self.em, self.middle - y / self.em)
    }
}

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(self.point(x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(self.point(x, y));
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.path.quadratic_bezier_to(self.point(cx, cy), self.point(x, y));
    }

    fn curve_to(&mut self, cx: f32, cy: f32, dx: f32, dy: f32, x: f32, y: f32) {
        self.path.cubic_bezier_to(self.point(cx, cy), self.point(dx, dy), self.point(x, y));
    }

    fn close(&mut self) {
        self.path.close();
    }
}
