//! Rooms that are full of pellets, or nearly: a bound by counting, and a walk built to meet it.
//!
//! A walk reaches each new pellet in one step or in at least two. The single steps join neighbouring stops, at most two
//! at a pellet and one at the start, so they are a 2-matching, and the largest one bounds the walk. Neighbours differ in
//! colour on a chessboard, so this bound is at least that of counting the pellets of each colour, and it also holds
//! where only part of a room has too many of one.
//!
//! The same matching is the draft of the walk. Its loose ends are paired off, and its cycles are [merged](merging).

mod matching;
mod merging;

use self::matching::Matching;
use super::edges::euler_trail;
use super::effort::Effort;
use super::maze::{Cell, Maze};
use crate::puzzles::Direction;
use crate::search::{Search, Stopped};

/// The matching, its copy, its search and the components.
const BYTES_PER_CELL: usize = 80;
/// With more than one long leg to so many pellets, local search finds better walks than this does.
const PELLETS_PER_LONG_LEG: usize = 16;

/// Does nothing unless most pellets lie in open floor that is covered with them.
pub fn solve(maze: &Maze, search: &Search<Direction>) -> Result<(), Stopped> {
    let pellets = maze.pellets().len();
    let is_full = |cell| square(maze, cell).is_some_and(|cells| cells.iter().all(|&cell| maze.has_pellet(cell)));
    if 3 * maze.cells().filter(|&cell| is_full(cell)).count() < pellets {
        return Ok(());
    }
    let Ok(_lease) = search.lease(BYTES_PER_CELL * maze.cells().len()) else { return Ok(()) };
    let mut effort = Effort::new(search);
    let mut matching = Matching::largest(maze, &mut effort)?;
    let long_legs = matching.long_legs();
    search.prove_bound((pellets + long_legs) as u32);
    if !search.is_settled()
        && long_legs <= 2 + pellets / PELLETS_PER_LONG_LEG
        && matching.pair_loose_ends(&mut effort)?
        && merging::connect(&mut matching, &mut effort)?
    {
        search.offer(euler_trail(maze, matching.counts));
    }
    Ok(())
}

/// The 2x2 cells whose top left is `cell`, row by row, if all are floor.
fn square(maze: &Maze, cell: Cell) -> Option<[Cell; 4]> {
    let (right, below) = (maze.step(cell, Direction::Right)?, maze.step(cell, Direction::Down)?);
    Some([cell, right, below, maze.step(right, Direction::Down)?])
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::puzzles::pacman::rules::{Pacman, Tile};
    use crate::puzzles::pacman::tests::{strewn, unsealed};
    use crate::puzzles::suite::{brute_force, mid_game};
    use crate::puzzles::{Board, Request, seeded};
    use crate::search::{Allowance, Budget, Spot, Status};

    #[test]
    fn the_bound_holds_and_the_walk_wins_from_any_position() {
        let (mut beyond_counting, mut walks) = (0, 0);
        for seed in 0..400 {
            let mut random = seeded(seed);
            let sample = unsealed(&strewn(random.random_range(2..=5), 3, 0.12, 0.85, &mut random));
            let board = Board::new(sample.clone());
            let position = mid_game(&board, &mut random);
            if position.won {
                continue;
            }
            let best = (brute_force(&sample, &position).unwrap() - position.moves_made) as usize;
            let maze = Maze::new(&sample, position.state::<Pacman>()).unwrap();
            let allowance = Allowance::new(&Budget::default());
            let mut effort = Effort::new(&allowance);
            let mut matching = Matching::largest(&maze, &mut effort).unwrap();
            let bound = maze.pellets().len() + matching.long_legs();
            assert!(bound <= best, "{bound} > {best}\n{}", board.picture(&position));
            beyond_counting += usize::from(bound == best && bound > maze.pellets().len());
            if matching.pair_loose_ends(&mut effort).unwrap() && merging::connect(&mut matching, &mut effort).unwrap() {
                let line: Vec<_> = euler_trail(&maze, matching.counts).iter().map(Direction::to_string).collect();
                assert!(board.after(&position, &line).unwrap().won, "{line:?}\n{}", board.picture(&position));
                walks += 1;
            }
        }
        assert!(beyond_counting > 100 && walks > 300, "{beyond_counting} tight bounds, and {walks} walks");
    }

    #[test]
    fn a_full_room_is_proved_with_no_search_from_any_start_and_from_halfway() {
        for seed in 0..300 {
            let mut random = seeded(seed);
            let (width, height) = (random.random_range(3..=58), random.random_range(3..=38));
            let start = Spot::new(random.random_range(0..width), random.random_range(0..height));
            let tile = |spot| if spot == start { Tile::Start } else { Tile::Pellet };
            let board = Board::new(Pacman::from_fn(width as usize, height as usize, tile).unwrap());
            let is_on_rarer_colour = width * height % 2 == 1 && (start.x + start.y) % 2 == 1;
            let par = Some((width * height - 1) as u32 + u32::from(is_on_rarer_colour));
            let whole = board.search(&board.opening(), &Request::default());
            assert_eq!((whole.status, whole.score, whole.states), (Status::Optimal, par, 0), "seed {seed}");
            let halfway = board.after(&board.opening(), &whole.moves[..whole.moves.len() / 2]).unwrap();
            let rest = board.search(&halfway, &Request::default());
            assert_eq!((rest.status, rest.score), (Status::Optimal, par), "seed {seed}");
        }
    }
}
