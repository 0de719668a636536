//! Winning lines that take little search, and the passage between a line and the order in which it eats.

use super::effort::Effort;
use super::flood::{Flood, Flow};
use super::maze::{Cell, Maze, START};
use crate::puzzles::Direction;
use crate::search::{Allowance, Stopped};

/// Which of several equally near pellets to go for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ties {
    FirstFound,
    /// The one with the fewest pellets beside it, which strands fewer: Warnsdorff's rule for the knight's tour.
    Loneliest,
}

/// Always heads for a nearest pellet.
pub fn nearest_first(maze: &Maze, ties: Ties, allowance: &Allowance) -> Result<Vec<Direction>, Stopped> {
    let mut walker = Walker::new(maze, allowance);
    for _ in maze.pellets() {
        let Walker { flood, uneaten, position, .. } = &mut walker;
        let company = |cell| maze.exits(cell).filter(|&(_, next)| ties == Ties::Loneliest && uneaten[next]).count();
        let mut best: Option<(u32, usize, Cell)> = None;
        flood.spread(&[*position], |cell, distance| {
            if best.is_some_and(|(nearest, ..)| distance > nearest) {
                return Flow::Halt;
            }
            if uneaten[cell] && best.is_none_or(|(_, least, _)| company(cell) < least) {
                best = Some((distance, company(cell), cell));
            }
            Flow::Onward
        });
        walker.advance(best.expect("every pellet of a maze is within reach").2)?;
    }
    Ok(walker.line)
}

/// Goes to each stop in turn by a shortest path, and skips those that were eaten on the way.
pub fn through(maze: &Maze, order: &[usize], allowance: &Allowance) -> Result<Vec<Direction>, Stopped> {
    let mut walker = Walker::new(maze, allowance);
    for target in order.iter().map(|&stop| maze.stops()[stop]) {
        if walker.uneaten[target] {
            walker.flood.spread(&[walker.position], |cell, _| if cell == target { Flow::Halt } else { Flow::Onward });
            walker.advance(target)?;
        }
    }
    Ok(walker.line)
}

/// The stops, as indices into [`Maze::stops`], in the order that a winning line first meets them.
pub fn order_of(maze: &Maze, line: &[Direction]) -> Vec<usize> {
    let mut unmet = maze.stop_numbers();
    cells_along(maze, START, line).filter_map(|cell| unmet[cell].take()).collect()
}

fn cells_along(maze: &Maze, from: Cell, line: &[Direction]) -> impl Iterator<Item = Cell> {
    let mut ways = line.iter();
    std::iter::successors(Some(from), move |&cell| maze.step(cell, *ways.next()?))
}

struct Walker<'a> {
    maze: &'a Maze,
    effort: Effort<'a>,
    flood: Flood<'a>,
    uneaten: Vec<bool>,
    position: Cell,
    line: Vec<Direction>,
}

impl<'a> Walker<'a> {
    fn new(maze: &'a Maze, allowance: &'a Allowance) -> Self {
        let uneaten = maze.cells().map(|cell| maze.has_pellet(cell)).collect();
        Self {
            maze,
            effort: Effort::new(allowance),
            flood: Flood::new(maze),
            uneaten,
            position: START,
            line: Vec::new(),
        }
    }

    /// Walks to a cell that the flood has reached from the present position.
    fn advance(&mut self, target: Cell) -> Result<(), Stopped> {
        let begun = self.line.len();
        self.flood.trace(target, &mut self.line);
        cells_along(self.maze, self.position, &self.line[begun..]).for_each(|cell| self.uneaten[cell] = false);
        self.position = target;
        self.effort.spend(self.flood.work())
    }
}
