use rand::RngExt;

use super::rules::{Pacman, Tile};
use crate::puzzles::suite::{Samples, shared_suite};
use crate::puzzles::{Board, Editing, Format, Random, Request, Rules, Stroke, seeded};
use crate::search::{Spot, Status};

/// Walls and pellets strewn at random, with no outer wall unless the board needs one.
pub(super) fn strewn(width: usize, height: usize, walls: f64, pellets: f64, random: &mut Random) -> Pacman {
    let start = Spot::new(random.random_range(0..width as i32), random.random_range(0..height as i32));
    let tile = |spot| match spot {
        _ if spot == start => Tile::Start,
        _ if random.random_bool(walls) => Tile::Wall,
        _ if random.random_bool(pellets) => Tile::Pellet,
        _ => Tile::Floor,
    };
    Pacman::from_fn(width, height, tile).unwrap()
}

/// The same board with a pellet only where the start can reach.
pub(super) fn unsealed(board: &Pacman) -> Pacman {
    let open = board.set("Clear pellets", 0).and_then(|bare| bare.set("Fill with pellets", 0)).unwrap();
    let margin = (open.width() - board.width()) as i32 / 2;
    let tile = |spot: Spot| match board.tile(spot) {
        Tile::Pellet if open.tile(Spot::new(spot.x + margin, spot.y + margin)) != Tile::Pellet => Tile::Wall,
        tile => tile,
    };
    Pacman::from_fn(board.width(), board.height(), tile).unwrap()
}

impl Samples for Pacman {
    const UNLEASED_BYTES: usize = 11 << 20;

    fn small(random: &mut Random) -> Self {
        let (width, height) = (random.random_range(2..=6), random.random_range(1..=4));
        let pellets = (random.random_range(3.0..11.0) / (width * height) as f64).min(0.9);
        strewn(width, height, 0.2, pellets, random)
    }

    fn huge() -> Self {
        unsealed(&strewn(254, 254, 0.15, 0.7, &mut seeded(1)))
    }
}

shared_suite!(Pacman);

pub(super) fn board(text: &str) -> Pacman {
    Pacman::import(text).unwrap().board
}

#[test]
fn faults_are_reported_where_they_are() {
    let fault = |text| Pacman::import(text).unwrap_err();
    assert_eq!(fault("Title\n\n  %%%%\n  %P?%\n").position, Some((4, 5)));
    assert_eq!(fault("%%x%\n%P.%\n%%%%").position, Some((1, 3)));
    assert_eq!(fault("%%abc%%\n%P....%\n%%%%%%%").position, Some((1, 3)));
    assert_eq!(fault("%%%%%\n%P.p%").position, Some((2, 4)));
    assert!(fault("%%%\n%.%").cause.contains("no start"));
    assert!(fault(&format!("P{}", ".".repeat(65_536))).cause.contains("65,536 cells"));
    assert_eq!(board(&format!("P{}", ".".repeat(65_535))).width(), 65_536);
}

#[test]
fn ghosts_and_capsules_are_floor_and_short_rows_end_in_wall() {
    let imported = Pacman::import("### Old maze ###\n######\n#pG1o.#\n###").unwrap();
    assert_eq!(imported.board.export(), "%%%%%%%\n%P   .%\n%%%%%%%\n");
    assert_eq!(imported.title.as_deref(), Some("Old maze"));
    assert_eq!(imported.notes, ["1 capsule read as floor", "2 ghosts read as floor"]);
}

#[test]
fn floor_at_the_end_of_a_row_is_kept_behind_a_wall() {
    assert_eq!(board("oP.").export(), "%%%%%\n% P.%\n%%%%%\n");
}

#[test]
fn a_sealed_pellet_is_named_and_marked() {
    let board = Board::new(board("%%%%%%\n%P.%.%\n%%%%%%"));
    let answer = board.search(&board.opening(), &Request::default());
    assert_eq!(answer.status, Status::Unsolvable);
    assert_eq!(answer.reason(), Some("the pellet in row 2, column 5 is sealed off"));
    assert_eq!(answer.reason.unwrap().spots, [Spot::new(4, 1)]);
}

#[test]
fn a_drag_paints_all_but_the_start_and_the_outer_wall() {
    let path = (0..4).map(|x| Spot::new(x, 1)).collect();
    let painted = board("%%%%%%\n% P% %\n%%%%%%").stroke(&Stroke { tool: 1, amount: 0, erase: false, path }).unwrap();
    assert_eq!(painted.to_rows()[1], "%.P. %");
    assert_eq!(painted.set("Columns", 8).unwrap().to_rows()[1], "%.P.   %");
    assert_eq!(painted.set("Columns", 3).unwrap().to_rows()[1], "%P%");
    assert_eq!(painted.start().pellets_left(), 2);
}
