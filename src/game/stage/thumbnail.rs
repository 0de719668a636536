//! Boards drawn small, inside panels.

use bevy::math::{Rect, Vec2};
use bevy::prelude::Resource;
use bevy_egui::egui::{self, Color32, Ui};

use super::canvas::{Canvas, Lens};
use super::{Purpose, Scene, Views, aspect};
use crate::puzzles::Board;

const MOST_KEPT: usize = 128;

/// A drawing for egui, without labels, with its corner at the origin.
pub struct Picture(egui::Mesh);

impl Picture {
    pub fn draw(ui: &Ui, size: egui::Vec2, bounds: Rect, draw: impl FnOnce(&mut Canvas)) -> Self {
        let mut canvas = Canvas::new(Lens::fitting(bounds, area(size)), ui.pixels_per_point().recip());
        draw(&mut canvas);
        let mut mesh = egui::Mesh { indices: (0..canvas.vertices.len() as u32).collect(), ..Default::default() };
        for vertex in canvas.vertices {
            let [red, green, blue] = vertex.rgb;
            let colour = Color32::from_rgb(red, green, blue).gamma_multiply(vertex.alpha.clamp(0.0, 1.0));
            mesh.colored_vertex(egui::pos2(vertex.at.x, vertex.at.y), colour);
        }
        Self(mesh)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn paint(&self, ui: &Ui, corner: egui::Pos2) {
        let mut mesh = self.0.clone();
        mesh.translate(corner.to_vec2());
        ui.painter().add(mesh);
    }
}

fn area(size: egui::Vec2) -> Rect {
    Rect::from_corners(Vec2::ZERO, Vec2::new(size.x, size.y))
}

/// The latest thumbnails, each with its board and its size in pixels.
#[derive(Resource, Default)]
pub struct Thumbnails(Vec<(egui::Vec2, Board, Picture)>);

impl Thumbnails {
    pub fn paint(&mut self, ui: &Ui, rect: egui::Rect, board: &Board, views: &Views) {
        if !ui.is_rect_visible(rect) {
            return;
        }
        let pixels = (rect.size() * ui.pixels_per_point()).round();
        let known = self.0.iter().position(|(size, drawn, _)| *size == pixels && drawn == board);
        let index = known.unwrap_or_else(|| {
            let (view, scene) =
                (views.of(board.kind()), Scene::new(board, Purpose::Thumbnail, aspect(area(rect.size()))));
            let picture = Picture::draw(ui, rect.size(), view.bounds(&scene), |canvas| view.draw(&scene, canvas));
            self.0.truncate(MOST_KEPT);
            self.0.insert(0, (pixels, board.clone(), picture));
            0
        });
        self.0[index].2.paint(ui, rect.min);
    }
}
