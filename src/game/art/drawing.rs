//! Coloured triangles, made from paths by lyon. The y axis points down, and later shapes cover earlier ones.

use std::f32::consts::TAU;

use bevy::asset::RenderAssetUsages;
use bevy::mesh::{Indices, PrimitiveTopology};
use bevy::prelude::*;
use lyon_tessellation::math::Point;
use lyon_tessellation::path::{Path, Polygon};
use lyon_tessellation::{
    BuffersBuilder, FillOptions, FillTessellator, FillVertex, LineCap, LineJoin, StrokeOptions, StrokeTessellator,
    StrokeVertex, VertexBuffers,
};

use crate::game::theme::palette::Colour;

/// How far a curve may stray, where a piece is one unit across. That is under a pixel at any useful zoom.
pub(super) const TOLERANCE: f32 = 0.003;

#[derive(Clone, Copy, Default)]
struct Vertex {
    at: Vec2,
    colour: Vec4,
}

#[derive(Clone, Default)]
pub struct Drawing(VertexBuffers<Vertex, u32>);

impl Drawing {
    pub fn of(draw: impl FnOnce(&mut Self)) -> Self {
        let mut drawing = Self::default();
        draw(&mut drawing);
        drawing
    }

    pub fn fill_path(&mut self, path: &Path, colour: Colour) {
        let colour = linear(colour);
        let mut output = BuffersBuilder::new(&mut self.0, |it: FillVertex| Vertex { at: vec(it.position()), colour });
        // lyon fails only on coordinates that are not finite, and then there is nothing to draw.
        let _ = FillTessellator::new().tessellate_path(
            path,
            &FillOptions::non_zero().with_tolerance(TOLERANCE),
            &mut output,
        );
    }

    pub fn fill(&mut self, outline: impl IntoIterator<Item = Vec2>, colour: Colour) {
        self.fill_path(&polygon(outline, true), colour);
    }

    /// A line through `points`, with round ends and corners.
    pub fn stroke(&mut self, points: impl IntoIterator<Item = Vec2>, width: f32, colour: Colour) {
        self.stroke_path(&polygon(points, false), width, LineCap::Round, colour);
    }

    /// Lines with square-cut ends meet with no overlap, which would show through a translucent colour.
    pub fn stroke_butted(&mut self, points: impl IntoIterator<Item = Vec2>, width: f32, colour: Colour) {
        self.stroke_path(&polygon(points, false), width, LineCap::Butt, colour);
    }

    pub fn outline(&mut self, points: impl IntoIterator<Item = Vec2>, width: f32, colour: Colour) {
        self.stroke_path(&polygon(points, true), width, LineCap::Butt, colour);
    }

    /// Light that fades to nothing at `radius`.
    pub fn glow(&mut self, centre: Vec2, radius: f32, colour: Colour) {
        const RINGS: u32 = 5;
        let spokes = if radius < 1.0 { 12 } else { 32 };
        let (first, colour) = (self.0.vertices.len() as u32, linear(colour));
        for ring in 0..=RINGS {
            let out = ring as f32 / RINGS as f32;
            let colour = colour.with_w(colour.w * (1.0 - out * out).powi(3));
            let spoke = |spoke| centre + Vec2::from_angle(TAU * spoke as f32 / spokes as f32) * radius * out;
            self.0.vertices.extend((0..spokes).map(|it| Vertex { at: spoke(it), colour }));
        }
        for (ring, spoke) in (0..RINGS).flat_map(|ring| (0..spokes).map(move |spoke| (ring, spoke))) {
            let [a, b] = [spoke, (spoke + 1) % spokes].map(|spoke| first + ring * spokes + spoke);
            self.0.indices.extend([a, a + spokes, b + spokes]);
            self.0.indices.extend([a, b + spokes, b].into_iter().filter(|_| ring > 0));
        }
    }

    /// Copies another drawing, which is far quicker than drawing it again.
    pub fn stamp(&mut self, other: &Self, transform: bevy::math::Affine2) {
        let first = self.0.vertices.len() as u32;
        self.0
            .vertices
            .extend(other.0.vertices.iter().map(|it| Vertex { at: transform.transform_point2(it.at), ..*it }));
        self.0.indices.extend(other.0.indices.iter().map(|index| first + index));
    }

    pub fn stamp_at(&mut self, other: &Self, at: Vec2, scale: f32) {
        self.stamp(other, bevy::math::Affine2::from_scale_angle_translation(Vec2::splat(scale), 0.0, at));
    }

    /// Draws with the origin at `at`, and every length multiplied by `scale`.
    pub fn place(&mut self, at: Vec2, scale: f32, draw: impl FnOnce(&mut Self)) {
        self.stamp_at(&Self::of(draw), at, scale);
    }

    /// Draws turned by `angle` about the origin, and then moved to `at`.
    pub fn place_turned(&mut self, at: Vec2, angle: f32, draw: impl FnOnce(&mut Self)) {
        self.stamp(&Self::of(draw), bevy::math::Affine2::from_angle_translation(angle, at));
    }

    pub fn into_mesh(mut self) -> Mesh {
        // The renderer cannot allocate an empty mesh.
        if self.0.indices.is_empty() {
            (self.0.vertices, self.0.indices) = (vec![Vertex { at: Vec2::ZERO, colour: Vec4::ZERO }], vec![0; 3]);
        }
        let (positions, colours): (Vec<_>, Vec<_>) =
            self.0.vertices.iter().map(|it| (it.at.extend(0.0), it.colour)).unzip();
        Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::default())
            .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, positions)
            .with_inserted_attribute(Mesh::ATTRIBUTE_COLOR, colours)
            .with_inserted_indices(Indices::U32(self.0.indices))
    }

    fn stroke_path(&mut self, path: &Path, width: f32, cap: LineCap, colour: Colour) {
        let colour = linear(colour);
        let options = StrokeOptions::tolerance(TOLERANCE.max(width / 50.0));
        let options = options.with_line_width(width).with_line_cap(cap).with_line_join(LineJoin::Round);
        let mut output = BuffersBuilder::new(&mut self.0, |it: StrokeVertex| Vertex { at: vec(it.position()), colour });
        let _ = StrokeTessellator::new().tessellate_path(path, &options, &mut output);
    }
}

fn polygon(points: impl IntoIterator<Item = Vec2>, closed: bool) -> Path {
    let points: Vec<_> = points.into_iter().filter(|it| it.is_finite()).map(|it| Point::new(it.x, it.y)).collect();
    let mut path = Path::builder();
    path.add_polygon(Polygon { points: &points, closed });
    path.build()
}

fn vec(point: Point) -> Vec2 {
    Vec2::new(point.x, point.y)
}

/// The palette's opacities are chosen as egui blends them, in gamma space. The renderer blends in linear light, where
/// a faint bright colour shows far more and a faint dark one far less, so the opacity is bent to match.
fn linear(colour: Colour) -> Vec4 {
    let [red, green, blue, alpha] = colour.to_srgba_unmultiplied();
    let (rgb, alpha) = (LinearRgba::from(Srgba::rgb_u8(red, green, blue)), f32::from(alpha) / 255.0);
    let is_light = red.max(green).max(blue) > 110;
    rgb.to_vec3().extend(if is_light { alpha.powf(1.6) } else { 1.0 - (1.0 - alpha).powi(2) })
}

#[cfg(test)]
mod tests {
    use std::f32::consts::PI;

    use super::*;

    fn area(draw: impl FnOnce(&mut Drawing)) -> f32 {
        let Drawing(VertexBuffers { vertices, indices }) = Drawing::of(draw);
        let triangles =
            indices.as_chunks().0.iter().map(|corners: &[u32; 3]| corners.map(|it| vertices[it as usize].at));
        triangles.map(|[a, b, c]| (b - a).perp_dot(c - a).abs() / 2.0).sum()
    }

    #[test]
    fn shapes_cover_their_area() {
        let disc = |drawing: &mut Drawing| drawing.circle(Vec2::ZERO, 1.0, Colour::WHITE);
        assert!((area(disc) - PI).abs() < 0.02);
        assert!((area(|drawing| drawing.place(Vec2::ONE, 0.5, disc)) - PI / 4.0).abs() < 0.01);
        assert!((area(|drawing| drawing.ring(Vec2::ZERO, 1.0, 0.1, Colour::WHITE)) - TAU * 0.1).abs() < 0.01);
    }

    #[test]
    fn a_letter_keeps_its_hole() {
        let ink = |letter| area(|drawing| drawing.text(letter, Vec2::ZERO, 1.0, Colour::WHITE));
        assert!(ink("l") > 0.05 && ink("O") > ink("l") && ink("O") < 0.3, "{} {}", ink("l"), ink("O"));
    }
}
