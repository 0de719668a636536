//! Editing by region, written once for the puzzles that are played on grids.

use super::{Area, Regions, Selection, Transform};
use crate::puzzles::{Direction, Rules};
use crate::search::{Reason, Spot};

/// A board whose parts are rectangles of cells.
pub trait Grid: Rules {
    /// What a cell holds.
    type Cell: Copy + PartialEq;
    /// What a deleted cell holds.
    const EMPTY: Self::Cell;
    /// Whether y grows towards the top of the screen.
    const ROWS_COUNT_UP: bool = false;

    /// The cells of a part that can be edited.
    fn editable(&self, part: usize) -> Option<Area>;

    fn cell_at(&self, spot: Spot) -> Self::Cell;

    /// Sets editable cells of one part, in order. What a board must have, such as its start, stays.
    fn with_cells(&self, cells: impl Iterator<Item = (Spot, Self::Cell)>) -> Result<Self, Reason>;

    /// Carries cells of one part from the first spot of each pair to the second, leaving empty cells behind.
    fn with_cells_moved(&self, moves: &[(Spot, Spot)]) -> Result<Self, Reason> {
        let left_behind = moves.iter().map(|&(from, _)| (from, Self::EMPTY));
        self.with_cells(left_behind.chain(moves.iter().map(|&(from, to)| (to, self.cell_at(from)))))
    }

    /// Crops or pads every part to the area that `frame` makes of its editable one.
    fn reframed(&self, frame: impl Fn(Area) -> Result<Area, Reason>) -> Result<Self, Reason>;
}

impl<G: Grid> Regions for G {
    const HAS_SIDES: bool = true;

    fn area(&self, part: usize) -> Option<Area> {
        self.editable(part)
    }

    fn flood(&self, from: Spot) -> Option<Vec<Spot>> {
        let area = self.editable(from.part).filter(|area| area.contains(from))?;
        let index = |spot: Spot| ((spot.y - area.origin.y) * area.width + spot.x - area.origin.x) as usize;
        let mut seen = vec![false; index(area.last()) + 1];
        seen[index(from)] = true;
        let (like, mut spots, mut next) = (self.cell_at(from), vec![from], 0);
        while let Some(&spot) = spots.get(next) {
            for neighbour in Direction::ALL.map(|way| way.from(spot)) {
                let is_new = area.contains(neighbour) && !std::mem::replace(&mut seen[index(neighbour)], true);
                if is_new && self.cell_at(neighbour) == like {
                    spots.push(neighbour);
                }
            }
            next += 1;
        }
        Some(spots)
    }

    fn select(&self, from: Spot, to: Spot) -> Option<Selection> {
        Area::between(from, to).intersection(self.editable(from.part)?).map(Selection::Cells)
    }

    fn selected_spots(&self, selection: &Selection) -> Option<Vec<Spot>> {
        selected_area(self, selection).ok().map(|area| area.spots().collect())
    }

    fn transformed(&self, selection: &Selection, transforms: &[Transform]) -> Result<(Self, Selection), Reason> {
        let source = selected_area(self, selection)?;
        let bounds = self.editable(source.origin.part).ok_or_else(Reason::stale_selection)?;
        let placement = Placement::new::<G>(source, transforms, bounds);
        if placement.target.intersection(bounds) != Some(placement.target) {
            return Err(Reason::new("there is no room to turn the selection"));
        }
        Ok((self.with_cells_moved(&placement.moves().collect::<Vec<_>>())?, Selection::Cells(placement.target)))
    }

    fn pasted(&self, source: &Self, copied: &Selection, transforms: &[Transform]) -> Result<(Self, Selection), Reason> {
        let copied = selected_area(source, copied)?;
        let part = match transforms.first() {
            Some(Transform::CentreOn(spot)) => spot.part,
            _ => copied.origin.part,
        };
        let bounds =
            self.editable(part).or(self.editable(0)).ok_or_else(|| Reason::new("there is no room to paste"))?;
        let placement = Placement::new::<G>(copied, transforms, bounds);
        let cells =
            placement.moves().filter(|&(_, to)| bounds.contains(to)).map(|(from, to)| (to, source.cell_at(from)));
        Ok((self.with_cells(cells)?, Selection::Cells(placement.target.intersection(bounds).unwrap_or(bounds))))
    }

    fn cleared(&self, selection: &Selection) -> Result<Self, Reason> {
        self.with_cells(selected_area(self, selection)?.spots().map(|spot| (spot, G::EMPTY)))
    }

    fn side_grown(&self, side: Direction, lines: i32) -> Result<Self, Reason> {
        if lines == 0 {
            return Ok(self.clone());
        }
        // Past every limit of size, and far from overflow.
        let lines = lines.clamp(-1 << 20, 1 << 20);
        let side = on_board::<G>(side);
        self.reframed(|area| area.grown(side, lines).ok_or_else(|| Reason::new("the board cannot be any smaller")))
    }
}

fn selected_area<G: Grid>(board: &G, selection: &Selection) -> Result<Area, Reason> {
    let fits = |area: Area| board.editable(area.origin.part).and_then(|all| all.intersection(area)) == Some(area);
    match *selection {
        Selection::Cells(area) if fits(area) => Ok(area),
        _ => Err(Reason::stale_selection()),
    }
}

/// A direction on the screen, as one in the board's coordinates.
fn on_board<G: Grid>(way: Direction) -> Direction {
    if G::ROWS_COUNT_UP && matches!(way, Direction::Up | Direction::Down) { way.opposite() } else { way }
}

/// Where a rectangle of cells lies after some transforms.
struct Placement {
    source: Area,
    target: Area,
    /// What a step along the source's x axis becomes, and one along its y axis.
    axes: [(i32, i32); 2],
}

impl Placement {
    fn new<G: Grid>(source: Area, transforms: &[Transform], bounds: Area) -> Self {
        let (mut target, mut axes) = (source.pushed_into(bounds), [(1, 0), (0, 1)]);
        let turn = if G::ROWS_COUNT_UP { -1 } else { 1 };
        for &transform in transforms {
            let Area { origin, width, height } = target;
            let (dx, dy) = match transform {
                Transform::Move { dx, dy } => (dx, dy),
                Transform::Step(way) => on_board::<G>(way).offset(),
                Transform::CentreOn(spot) => (
                    spot.x.saturating_sub(origin.x + (width - 1) / 2),
                    spot.y.saturating_sub(origin.y + (height - 1) / 2),
                ),
                Transform::FlipLeftRight => {
                    axes = axes.map(|(x, y)| (-x, y));
                    (0, 0)
                }
                Transform::FlipUpDown => {
                    axes = axes.map(|(x, y)| (x, -y));
                    (0, 0)
                }
                Transform::Turn => {
                    axes = axes.map(|(x, y)| (-y * turn, x * turn));
                    (target.width, target.height) = (height, width);
                    // Division rounds towards zero, so a second turn takes this shift back exactly.
                    ((width - height) / 2, (height - width) / 2)
                }
            };
            target.origin = Spot { x: origin.x.saturating_add(dx), y: origin.y.saturating_add(dy), ..origin };
            target = target.pushed_into(bounds);
        }
        Self { source, target, axes }
    }

    /// Each spot of the source, with the spot that it goes to.
    fn moves(&self) -> impl Iterator<Item = (Spot, Spot)> {
        let [along, down] = self.axes;
        let (first, last) = (self.target.origin, self.target.last());
        let corner_x = if along.0 + down.0 < 0 { last.x } else { first.x };
        let corner_y = if along.1 + down.1 < 0 { last.y } else { first.y };
        self.source.spots().map(move |from| {
            let (x, y) = (from.x - self.source.origin.x, from.y - self.source.origin.y);
            (from, Spot { x: corner_x + x * along.0 + y * down.0, y: corner_y + x * along.1 + y * down.1, ..first })
        })
    }
}
