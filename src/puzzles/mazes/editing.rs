//! The editor's tools and settings.

use super::{Goal, Maze, Mazes};
use crate::puzzles::{Area, Control, Editing, Grid, Setting, Stroke, Tool};
use crate::search::{Reason, Spot};

const BLOCK: usize = 0;
const FLOOR: usize = 1;
const COPY: usize = 2;
/// The longest side on offer, unless the level came with a longer one.
const LONGEST_SIDE: usize = 16;

impl Editing for Mazes {
    const TOOLS: &'static [Tool] = &[
        Tool::painting("Block", "Click or drag to block cells; erase to free them."),
        Tool::painting("Floor", "Click or drag to free cells."),
        Tool::new("Copy maze", "Click a maze to add a copy; erase to remove the maze."),
        Tool::new("Remove maze", "Click a maze to remove it."),
    ];

    fn blank() -> Self {
        Self { mazes: vec![Maze::open(4, 4); 2], goal: Goal::Visiting }
    }

    fn stroke(&self, stroke: &Stroke) -> Result<Self, Reason> {
        let pressed = stroke.path[0];
        match stroke.tool {
            BLOCK | FLOOR => self.painted(stroke, stroke.tool == BLOCK && !stroke.erase),
            _ if self.cell(pressed).is_none() => Err(Reason::new("there is no maze here")),
            COPY if !stroke.erase => self.with_maze(pressed.part + 1, self.mazes[pressed.part].clone()),
            _ if self.count() == 1 => Err(Reason::new("a level needs at least one maze").at([pressed])),
            _ => {
                let mut edited = self.clone();
                edited.mazes.remove(pressed.part);
                Ok(edited)
            }
        }
    }

    fn settings(&self) -> Vec<Setting> {
        let (columns, rows) = self.size(0);
        let side = |side: usize| Control::Number { value: side as i32, range: 1..=side.max(LONGEST_SIDE) as i32 };
        let goals = vec!["Visiting".into(), "Perfect".into()];
        vec![
            Setting { name: "Add maze", control: Control::Button },
            Setting { name: "Columns", control: side(columns) },
            Setting { name: "Rows", control: side(rows) },
            Setting { name: "Goal", control: Control::Choice { chosen: self.is_perfect().into(), options: goals } },
            Setting { name: "Clear", control: Control::Button },
        ]
    }

    fn set(&self, name: &str, value: i32) -> Result<Self, Reason> {
        match name {
            "Add maze" => {
                let (columns, rows) = self.size(self.count() - 1);
                self.with_maze(self.count(), Maze::open(columns, rows))
            }
            "Columns" => self.reframed(|area| Ok(Area { width: value.max(1), ..area })),
            "Rows" => self.reframed(|area| Ok(Area { height: value.max(1), ..area })),
            "Goal" => Ok(Self { goal: if value == 0 { Goal::Visiting } else { Goal::Perfect }, ..self.clone() }),
            "Clear" => self.map(|maze| Ok(Maze::open(maze.columns(), maze.rows()))),
            _ => Err(Reason::new(format!("there is no setting called {name}"))),
        }
    }

    fn advice(&self) -> Vec<Reason> {
        let repeat = |maze: usize| {
            let first = self.mazes[..maze].iter().position(|earlier| *earlier == self.mazes[maze])?;
            let text = format!("maze {} is the same as maze {}, so it adds nothing", maze + 1, first + 1);
            Some(Reason::new(text).at([self.spot(maze, Maze::START)]))
        };
        (0..self.count().min(Self::MOST_SHOWN)).filter_map(repeat).collect()
    }
}

impl Grid for Mazes {
    /// Whether it is blocked.
    type Cell = bool;
    const EMPTY: bool = false;

    fn editable(&self, part: usize) -> Option<Area> {
        self.mazes.get(part).map(|maze| Area::sized(part, maze.columns(), maze.rows()))
    }

    fn cell_at(&self, spot: Spot) -> bool {
        self.is_blocked(spot)
    }

    fn with_cells(&self, cells: impl Iterator<Item = (Spot, bool)>) -> Result<Self, Reason> {
        let mut edited = self.clone();
        for (spot, blocked) in cells {
            self.cell(spot).into_iter().for_each(|cell| edited.mazes[spot.part].set_blocked(cell, blocked));
        }
        Ok(edited)
    }

    /// New cells are free, and so are the corners that become the start and the goal.
    fn reframed(&self, frame: impl Fn(Area) -> Result<Area, Reason>) -> Result<Self, Reason> {
        self.map(|maze| {
            let area = frame(Area::sized(0, maze.columns(), maze.rows()))?;
            let (columns, rows) = (area.width as usize, area.height as usize);
            if columns.saturating_mul(rows) > Maze::MOST_CELLS {
                return Err(Reason::new(format!("a maze is limited to {} cells", Maze::MOST_CELLS)));
            }
            Ok(Maze::from_fn(columns, rows, |x, y| {
                let old = area.offset(Spot::new(x as i32, y as i32));
                maze.cell(old.x, old.y).is_some_and(|cell| maze.is_blocked(cell))
            }))
        })
    }
}

impl Mazes {
    /// A drag passes over starts and goals. Only a stroke that touches nothing else is refused.
    fn painted(&self, stroke: &Stroke, blocked: bool) -> Result<Self, Reason> {
        let mut edited = self.clone();
        let (mut refused, mut painted) = (Vec::new(), false);
        for (spot, cell) in stroke.path.iter().filter_map(|&spot| Some((spot, self.cell(spot)?))) {
            let maze = &mut edited.mazes[spot.part];
            maze.set_blocked(cell, blocked);
            if maze.is_blocked(cell) == blocked {
                painted = true;
            } else {
                refused.push(spot);
            }
        }
        if painted || refused.is_empty() {
            Ok(edited)
        } else {
            Err(Reason::new("the start and the goal cannot be blocked").at(refused))
        }
    }

    fn with_maze(&self, index: usize, maze: Maze) -> Result<Self, Reason> {
        if self.count() >= Self::MOST_SHOWN {
            return Err(Reason::new(format!("the editor is limited to {} mazes", Self::MOST_SHOWN)));
        }
        let mut edited = self.clone();
        edited.mazes.insert(index, maze);
        Ok(edited)
    }

    fn map(&self, change: impl Fn(&Maze) -> Result<Maze, Reason>) -> Result<Self, Reason> {
        Ok(Self { mazes: self.mazes.iter().map(change).collect::<Result<_, _>>()?, goal: self.goal })
    }
}
