//! The board of simultaneous mazes. A cell is a unit square, and the mazes stand in rows.

mod art;
mod controls;
pub mod pieces;

use bevy::prelude::*;

use crate::game::art::{Drawing, square};
use crate::game::board::{AddView, FingerDrag, Geometry, Guide, Purpose, View, grid};
use crate::game::theme::{icon, palette};
use crate::puzzles::mazes::Mazes;
use crate::puzzles::{Direction, Rules};
use crate::search::Spot;

const GAP: f32 = 1.1;

pub fn plugin(app: &mut App) {
    app.add_view::<MazesView>().add_plugins((pieces::plugin, controls::plugin));
}

pub struct MazesView {
    /// Of each maze that is shown.
    places: Vec<Rect>,
    least_shown: f32,
}

/// In centred rows of so many mazes.
fn arrange(sizes: &[Vec2], columns: usize) -> Vec<Rect> {
    let (mut places, mut top) = (Vec::new(), 0.0);
    for row in sizes.chunks(columns) {
        let height = row.iter().map(|size| size.y).fold(0.0, f32::max);
        let mut left = -row.iter().map(|size| size.x + GAP).sum::<f32>() / 2.0;
        for &size in row {
            places.push(Rect::from_center_size(Vec2::new(left + size.x / 2.0, top + height / 2.0), size));
            left += size.x + GAP;
        }
        top += height + GAP;
    }
    places
}

fn around(places: &[Rect]) -> Rect {
    places.iter().fold(Rect::EMPTY, |all, &place| all.union(place)).inflate(GAP / 2.0 + 0.1)
}

impl MazesView {
    fn nearest(&self, point: Vec2) -> usize {
        let distance = |&maze: &usize| point.clamp(self.places[maze].min, self.places[maze].max).distance(point);
        (0..self.places.len()).min_by(|one, other| distance(one).total_cmp(&distance(other))).unwrap_or(0)
    }

    fn token(&self, mazes: &Mazes, state: &<Mazes as Rules>::State, maze: usize) -> Vec2 {
        self.places[maze].min + grid::centre(mazes.token(state, maze))
    }

    fn draw_mazes(&self, mazes: &Mazes, drawing: &mut Drawing) {
        for (maze, place) in self.places.iter().enumerate() {
            drawing.place(place.min, 1.0, |drawing| art::maze(drawing, mazes, maze));
        }
    }
}

impl Geometry for MazesView {
    fn bounds(&self) -> Rect {
        grid::at_least(around(&self.places), Vec2::splat(self.least_shown))
    }

    fn place(&self, spot: Spot) -> Rect {
        square(self.places.get(spot.part).map_or(Vec2::MAX, |place| place.min + grid::centre(spot)), 1.0)
    }

    fn spot_at(&self, point: Vec2, part: Option<usize>) -> Spot {
        let maze = part.filter(|&maze| maze < self.places.len()).unwrap_or_else(|| self.nearest(point));
        grid::spot_at(point - self.places[maze].min).in_part(maze)
    }
}

impl View for MazesView {
    type Puzzle = Mazes;
    type State = ();

    const GUIDE: Guide = Guide {
        accent: palette::GREEN,
        light: palette::GREEN,
        ground: palette::INK,
        rules: "A blocked token stays where it is. In a perfect level all tokens must stand on their goals at once.",
        controls: "Move every token with the arrows or WASD, or click to one side of any token.",
        gestures: "Swipe to move every token.",
        finger_drag: FingerDrag::Swipes,
    };

    /// In as many columns as makes the mazes largest.
    fn new(mazes: &Mazes, purpose: Purpose, aspect: f32) -> Self {
        let size = |maze| Vec2::new(mazes.size(maze).0 as f32, mazes.size(maze).1 as f32);
        let sizes: Vec<_> = (0..mazes.count().min(Mazes::MOST_SHOWN)).map(size).collect();
        let height = |places: &Vec<Rect>| (around(places).width() / aspect).max(around(places).height());
        let layouts = (1..=sizes.len()).map(|columns| arrange(&sizes, columns));
        Self {
            places: layouts.min_by(|one, other| height(one).total_cmp(&height(other))).unwrap_or_default(),
            least_shown: if purpose == Purpose::Thumbnail { 0.0 } else { 6.0 },
        }
    }

    fn draw_thumbnail(&self, mazes: &Mazes, drawing: &mut Drawing) {
        self.draw_mazes(mazes, drawing);
        for place in &self.places {
            drawing.place(place.min + 0.5, 1.0, |drawing| art::token(drawing, (Direction::Right, false)));
        }
    }

    fn draw_tool(drawing: &mut Drawing, tool: &str, _: i32) {
        match tool {
            "Block" => art::block(drawing),
            "Copy maze" => drawing.text(icon::COPY, Vec2::ZERO, 0.8, palette::TEXT),
            "Remove maze" => drawing.text(icon::TRASH, Vec2::ZERO, 0.8, palette::TEXT),
            _ => drawing.frame(square(Vec2::ZERO, 0.7), 0.15, 0.05, palette::MUTED),
        }
    }

    fn gesture(&self, mazes: &Mazes, step: Direction) -> [Vec2; 2] {
        let from = self.token(mazes, &mazes.start(), 0);
        [from, from + grid::heading(step)]
    }

    fn describe(step: Direction) -> String {
        format!("go {}", grid::word(step))
    }

    fn legend(mazes: &Mazes) -> Vec<String> {
        let perfect = "All tokens must be on their goals at once, and can be pushed off again.";
        let hidden = format!("The first {} of {} mazes are shown.", Mazes::MOST_SHOWN, mazes.count());
        let lines = [(mazes.is_perfect(), perfect.to_owned()), (mazes.count() > Mazes::MOST_SHOWN, hidden)];
        lines.into_iter().filter_map(|(applies, line)| applies.then_some(line)).collect()
    }
}
