//! The plausible player, the walls that might go, and small changes to a maze.

use std::collections::VecDeque;

use hashbrown::HashSet;

use super::rules::{Pacman, State, Tile};
use crate::puzzles::{Design, Direction, Edit};
use crate::search::Spot;

/// A player tells a short dead end from a long one, but not one large patch of pellets from another.
const LARGEST_PATCH: usize = 16;

impl Design for Pacman {
    /// Heads for the nearest pellet, and clears a small patch before a large one.
    fn reluctance(&self, state: &State, next: &State) -> i32 {
        let mut by_distance = self.flood(self.position(next), |spot| !self.is_wall(spot));
        let Some((pellet, distance)) = by_distance.find(|&(spot, _)| self.has_pellet(state, spot)) else { return 0 };
        let patch = self.flood(pellet, |spot| self.has_pellet(state, spot)).take(LARGEST_PATCH).count();
        3 * distance + patch.ilog2() as i32
    }

    fn move_spots(&self, state: &State, way: Direction) -> Vec<Spot> {
        vec![self.position(state), way.from(self.position(state))]
    }

    fn removals(&self) -> Vec<Edit<'_, Self>> {
        let walls = self.inner_spots().filter(|&spot| self.is_partition(spot));
        walls.map(|spot| self.retile("wall", vec![(spot, Tile::Floor)])).collect()
    }

    fn changes(&self) -> Vec<Edit<'_, Self>> {
        let start = self.start_spot();
        let mut changes = Vec::new();
        for spot in self.inner_spots() {
            let mut add = |text, tile| changes.push(self.retile(text, vec![(spot, tile)]));
            match self.tile(spot) {
                Tile::Wall if self.is_partition(spot) => {
                    let among_pellets = neighbours(spot).any(|next| self.tile(next) == Tile::Pellet);
                    add("open a wall", if among_pellets { Tile::Pellet } else { Tile::Floor });
                }
                Tile::Floor => add("add a pellet", Tile::Pellet),
                Tile::Pellet => add("remove a pellet", Tile::Floor),
                Tile::Wall | Tile::Start => {}
            }
            if let tile @ (Tile::Floor | Tile::Pellet) = self.tile(spot) {
                add("build a wall", Tile::Wall);
                changes.push(self.retile("move the start", vec![(start, tile), (spot, Tile::Start)]));
            }
        }
        changes
    }
}

impl Pacman {
    /// The spots that `origin` leads to through open ones, nearest first, each with its distance.
    fn flood(&self, origin: Spot, is_open: impl Fn(Spot) -> bool) -> impl Iterator<Item = (Spot, i32)> {
        let mut seen = HashSet::<_>::from([origin]);
        let mut queue = VecDeque::from([(origin, 0)]);
        std::iter::from_fn(move || {
            let (spot, distance) = queue.pop_front()?;
            let fresh = neighbours(spot).filter(|&next| is_open(next) && seen.insert(next));
            queue.extend(fresh.map(|next| (next, distance + 1)));
            Some((spot, distance))
        })
    }

    fn inner_spots(&self) -> impl Iterator<Item = Spot> {
        self.spots().filter(|&spot| neighbours(spot).all(|next| self.index(next).is_some()))
    }

    /// Whether a wall stands between open cells. To open any other would only make a nook.
    fn is_partition(&self, spot: Spot) -> bool {
        self.is_wall(spot) && neighbours(spot).filter(|&next| !self.is_wall(next)).count() >= 2
    }

    fn retile(&self, text: &'static str, tiles: Vec<(Spot, Tile)>) -> Edit<'_, Self> {
        let spots: Vec<_> = tiles.iter().map(|&(spot, _)| spot).collect();
        Edit::new(text, spots, move || {
            let tile = |spot| tiles.iter().find(|new| new.0 == spot).map_or(self.tile(spot), |new| new.1);
            // Bare floor on the edge would grow a wall all round, and shift every cell.
            Self::from_fn(self.width(), self.height(), tile).ok().filter(|board| board.width() == self.width())
        })
    }
}

fn neighbours(spot: Spot) -> impl Iterator<Item = Spot> {
    Direction::ALL.into_iter().map(move |way| way.from(spot))
}
