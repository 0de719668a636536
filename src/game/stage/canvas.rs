//! Smooth-edged shapes in a board's own units, turned into triangles. The same picture becomes a Bevy mesh on the
//! stage and an egui mesh in a thumbnail.

use std::f32::consts::{FRAC_PI_2, PI, TAU};

use bevy::math::{Rect, Vec2};
use bevy_egui::egui::Color32;

/// Maps a board's units to the screen's. In both, y grows downwards.
#[derive(Clone, Copy, Debug, Default)]
pub struct Lens {
    scale: f32,
    origin: Vec2,
}

impl Lens {
    /// Centres `bounds` in `area`, as large as fits.
    pub fn fitting(bounds: Rect, area: Rect) -> Self {
        let scale = (area.size() / bounds.size()).min_element().max(f32::EPSILON);
        Self { scale, origin: area.center() - bounds.center() * scale }
    }

    pub fn to_screen(self, point: Vec2) -> Vec2 {
        self.origin + point * self.scale
    }

    pub fn to_board(self, point: Vec2) -> Vec2 {
        (point - self.origin) / self.scale.max(f32::EPSILON)
    }
}

#[derive(Clone, Copy)]
pub struct Vertex {
    pub at: Vec2,
    pub rgb: [u8; 3],
    pub alpha: f32,
}

/// Text, centred on a point of the screen. Labels lie above every shape.
pub struct Label {
    pub text: String,
    pub at: Vec2,
    pub size: f32,
    pub colour: Color32,
}

pub struct Canvas {
    lens: Lens,
    /// The size of a physical pixel on the screen: the width over which an edge fades.
    pixel: f32,
    clip: Option<Rect>,
    /// Three to a triangle, back to front.
    pub vertices: Vec<Vertex>,
    pub labels: Vec<Label>,
}

impl Canvas {
    pub fn new(lens: Lens, pixel: f32) -> Self {
        Self { lens, pixel, clip: None, vertices: Vec::new(), labels: Vec::new() }
    }

    /// Draws with the origin at `origin` and every length multiplied by `scale`.
    pub fn within(&mut self, origin: Vec2, scale: f32, draw: impl FnOnce(&mut Self)) {
        let outer = self.lens;
        self.lens = Lens { scale: outer.scale * scale, origin: outer.to_screen(origin) };
        draw(self);
        self.lens = outer;
    }

    pub fn clipped(&mut self, rect: Rect, draw: impl FnOnce(&mut Self)) {
        let outer = self.clip.replace(Rect::from_corners(self.lens.to_screen(rect.min), self.lens.to_screen(rect.max)));
        draw(self);
        self.clip = outer;
    }

    pub fn label(&mut self, text: impl ToString, at: Vec2, size: f32, colour: Color32) {
        let (at, size) = (self.lens.to_screen(at), (size * self.lens.scale).round());
        if size >= 6.0 {
            self.labels.push(Label { text: text.to_string(), at, size, colour });
        }
    }

    /// Fills an outline every point of which can be seen from `hub`.
    pub fn fan(&mut self, hub: Vec2, outline: &[Vec2], colour: Color32) {
        let outline: Vec<_> = outline.iter().map(|&point| self.lens.to_screen(point)).collect();
        let hub = self.lens.to_screen(hub);
        let area: f32 =
            (0..outline.len()).map(|i| (outline[i] - hub).perp_dot(outline[(i + 1) % outline.len()] - hub)).sum();
        let fringe = self.pixel / 2.0 * area.signum();
        let rim: Vec<_> = mitres(&outline).map(|(at, out)| [at - out * fringe, at + out * fringe]).collect();
        let vertex = vertex_of(colour);
        for (index, [inner, outer]) in rim.iter().enumerate() {
            let [next_inner, next_outer] = rim[(index + 1) % rim.len()];
            self.triangle([vertex(hub, 1.0), vertex(*inner, 1.0), vertex(next_inner, 1.0)]);
            self.quad([vertex(*inner, 1.0), vertex(*outer, 0.0), vertex(next_outer, 0.0), vertex(next_inner, 1.0)]);
        }
    }

    pub fn convex(&mut self, outline: &[Vec2], colour: Color32) {
        self.fan(outline.iter().sum::<Vec2>() / outline.len() as f32, outline, colour);
    }

    /// Draws a closed outline with a pen of this `width`.
    pub fn trace(&mut self, outline: &[Vec2], width: f32, colour: Color32) {
        let outline: Vec<_> = outline.iter().map(|&point| self.lens.to_screen(point)).collect();
        let solid = ((width * self.lens.scale - self.pixel) / 2.0).max(0.0);
        let (faded, vertex) = (solid + self.pixel, vertex_of(colour));
        let profile = [(-faded, 0.0), (-solid, 1.0), (solid, 1.0), (faded, 0.0)];
        let ribs: Vec<_> =
            mitres(&outline).map(|(at, out)| profile.map(|(by, alpha)| vertex(at + out * by, alpha))).collect();
        for (index, rib) in ribs.iter().enumerate() {
            let next = ribs[(index + 1) % ribs.len()];
            (0..3).for_each(|band| self.quad([rib[band], rib[band + 1], next[band + 1], next[band]]));
        }
    }

    /// Points along an arc, close enough together to look round at this size.
    pub fn arc(&self, centre: Vec2, radius: f32, from: f32, sweep: f32) -> impl Iterator<Item = Vec2> + use<> {
        let whole_turn = (5.5 * (radius * self.lens.scale / self.pixel).sqrt()).clamp(4.0, 360.0);
        let steps = (whole_turn * sweep.abs() / TAU).ceil().max(1.0);
        (0..=steps as u32).map(move |step| centre + Vec2::from_angle(from + sweep * step as f32 / steps) * radius)
    }

    pub fn circle(&mut self, centre: Vec2, radius: f32, colour: Color32) {
        if radius > 0.0 {
            self.fan(centre, &self.arc(centre, radius, 0.0, TAU).skip(1).collect::<Vec<_>>(), colour);
        }
    }

    pub fn ring(&mut self, centre: Vec2, radius: f32, width: f32, colour: Color32) {
        self.trace(&self.arc(centre, radius, 0.0, TAU).skip(1).collect::<Vec<_>>(), width, colour);
    }

    pub fn rounded(&mut self, rect: Rect, radius: f32, colour: Color32) {
        self.fan(rect.center(), &self.rounded_outline(rect, radius), colour);
    }

    pub fn frame(&mut self, rect: Rect, radius: f32, width: f32, colour: Color32) {
        self.trace(&self.rounded_outline(rect, radius), width, colour);
    }

    /// A rectangle with hard edges, for filling between other shapes.
    pub fn block(&mut self, Rect { min, max }: Rect, colour: Color32) {
        let (lens, vertex) = (self.lens, vertex_of(colour));
        self.quad([min, min.with_x(max.x), max, min.with_y(max.y)].map(|corner| vertex(lens.to_screen(corner), 1.0)));
    }

    /// A line with round ends.
    pub fn line(&mut self, from: Vec2, to: Vec2, width: f32, colour: Color32) {
        let (across, radius) =
            ((to - from).to_angle() + FRAC_PI_2, (width / 2.0).max(self.pixel / self.lens.scale / 2.0));
        let outline: Vec<_> = self.arc(from, radius, across, PI).chain(self.arc(to, radius, across + PI, PI)).collect();
        self.fan(from.midpoint(to), &outline, colour);
    }

    pub fn path(&mut self, points: &[Vec2], width: f32, colour: Color32) {
        points.array_windows().for_each(|&[from, to]| self.line(from, to, width, colour));
    }

    /// An open arrowhead with its point at `tip`, facing the unit vector `way`.
    pub fn chevron(&mut self, tip: Vec2, way: Vec2, size: f32, width: f32, colour: Color32) {
        self.path(&[tip - (way + way.perp()) * size, tip, tip - (way - way.perp()) * size], width, colour);
    }

    pub fn cross(&mut self, centre: Vec2, size: f32, width: f32, colour: Color32) {
        for arm in [Vec2::splat(size), Vec2::new(size, -size)] {
            self.line(centre - arm, centre + arm, width, colour);
        }
    }

    pub fn star(&mut self, centre: Vec2, radius: f32, points: u32, colour: Color32) {
        let corner = |index: u32| {
            let reach = if index.is_multiple_of(2) { radius } else { radius * 0.5 };
            centre + Vec2::from_angle(PI * index as f32 / points as f32 - FRAC_PI_2) * reach
        };
        self.fan(centre, &(0..2 * points).map(corner).collect::<Vec<_>>(), colour);
    }

    fn rounded_outline(&self, rect: Rect, radius: f32) -> Vec<Vec2> {
        let radius = radius.min(rect.half_size().min_element());
        let Rect { min, max } = rect.inflate(-radius);
        let corners = [max, min.with_y(max.y), min, min.with_x(max.x)].into_iter().zip(0..);
        corners.flat_map(|(corner, turn)| self.arc(corner, radius, FRAC_PI_2 * turn as f32, FRAC_PI_2)).collect()
    }

    fn quad(&mut self, [a, b, c, d]: [Vertex; 4]) {
        self.triangle([a, b, c]);
        self.triangle([a, c, d]);
    }

    fn triangle(&mut self, corners: [Vertex; 3]) {
        let Some(clip) = self.clip.filter(|clip| !corners.iter().all(|corner| clip.contains(corner.at))) else {
            return self.vertices.extend(corners);
        };
        let sides = [(Vec2::X, clip.min), (Vec2::Y, clip.min), (Vec2::NEG_X, clip.max), (Vec2::NEG_Y, clip.max)];
        let kept = sides.into_iter().fold(corners.to_vec(), |polygon, (inwards, on)| cut(&polygon, inwards, on));
        self.vertices.extend((2..kept.len()).flat_map(|index| [kept[0], kept[index - 1], kept[index]]));
    }
}

fn vertex_of(colour: Color32) -> impl Fn(Vec2, f32) -> Vertex {
    let [red, green, blue, alpha] = colour.to_srgba_unmultiplied();
    move |at, coverage| Vertex { at, rgb: [red, green, blue], alpha: f32::from(alpha) / 255.0 * coverage }
}

/// Each point of a clockwise outline, with the step that moves both of its edges outwards by 1.
fn mitres(outline: &[Vec2]) -> impl Iterator<Item = (Vec2, Vec2)> {
    let count = outline.len();
    (0..count).map(move |index| {
        let [before, at, after] = [count - 1, 0, 1].map(|step| outline[(index + step) % count]);
        let [one, other] = [at - before, after - at].map(|edge| -edge.normalize_or_zero().perp());
        (at, (one + other) / (1.0 + one.dot(other)).max(0.3))
    })
}

/// The part of a convex polygon on the `inwards` side of the line through `on`.
fn cut(polygon: &[Vertex], inwards: Vec2, on: Vec2) -> Vec<Vertex> {
    let mut kept = Vec::new();
    for (index, &from) in polygon.iter().enumerate() {
        let to = polygon[(index + 1) % polygon.len()];
        let [here, there] = [from, to].map(|vertex| (vertex.at - on).dot(inwards));
        kept.extend((here >= 0.0).then_some(from));
        if (here >= 0.0) != (there >= 0.0) {
            let share = here / (here - there);
            kept.push(Vertex {
                at: from.at.lerp(to.at, share),
                alpha: from.alpha + (to.alpha - from.alpha) * share,
                ..from
            });
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ink(draw: impl FnOnce(&mut Canvas)) -> f32 {
        let mut canvas = Canvas::new(Lens { scale: 100.0, origin: Vec2::ZERO }, 1.0);
        draw(&mut canvas);
        let covered =
            |[a, b, c]: &[Vertex; 3]| (b.at - a.at).perp_dot(c.at - a.at).abs() / 6.0 * (a.alpha + b.alpha + c.alpha);
        canvas.vertices.as_chunks().0.iter().map(covered).sum::<f32>() / 10_000.0
    }

    #[test]
    fn shapes_cover_their_area_and_clipping_halves_it() {
        let disc = |canvas: &mut Canvas| canvas.circle(Vec2::ZERO, 1.0, Color32::WHITE);
        assert!((ink(disc) - PI).abs() < 0.02);
        assert!((ink(|canvas| canvas.clipped(Rect::new(0.0, -2.0, 2.0, 2.0), disc)) - FRAC_PI_2).abs() < 0.01);
        assert!((ink(|canvas| canvas.ring(Vec2::ZERO, 1.0, 0.1, Color32::WHITE)) - TAU * 0.1).abs() < 0.01);
    }
}
