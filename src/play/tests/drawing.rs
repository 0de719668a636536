use crate::level::Level;
use crate::play::Document;
use crate::puzzles::Direction::{Down, Left, Right, Up};
use crate::puzzles::pacman::Pacman;
use crate::puzzles::{Brush, KINDS, Kind, Mirror, Rules, Shape, Stroke, Transform};
use crate::search::{Reason, Spot};

const ROOM: &str = "%%%%%%%/%P    %/%     %/%     %/%%%%%%%";
const CORNER: &str = "%%%%%%%/%P%.  %/%.    %/%     %/%%%%%%%";
const CHAIN: &str = "0 at 0 0 start links 1/1 at 100 0 worth 3 links 2/2 at 100 100 links 3/3 at 400 200 exit";

/// A level from its rows, with `/` between them.
fn level(kind: &str, rows: &str) -> Level {
    let rows: Vec<_> = rows.split('/').collect();
    Level::parse(&format!("(version: 1, kind: {kind:?}, title: \"Drawn\", board: {rows:?})")).unwrap()
}

/// Checks that `edit` makes the board `after`, as one step to undo and redo.
#[track_caller]
fn check(kind: &str, before: &str, after: &str, edit: impl FnOnce(&mut Document) -> Result<(), Reason>) {
    let [before, after] = [before, after].map(|rows| level(kind, rows));
    let mut document = Document::new(before.clone(), None);
    edit(&mut document).unwrap();
    assert_eq!(document.board().level_rows(), after.board.level_rows());
    document.undo();
    assert_eq!((document.level(), document.can_undo()), (&before, false));
    document.redo();
    assert_eq!(document.level(), &after);
}

/// Checks that `edit` is refused, and changes nothing.
#[track_caller]
fn check_refused(kind: &str, rows: &str, cause: &str, edit: impl FnOnce(&mut Document) -> Result<(), Reason>) {
    let mut document = Document::new(level(kind, rows), None);
    let reason = edit(&mut document).unwrap_err();
    assert!(reason.text.contains(cause), "{reason:?}");
    assert_eq!((document.level(), document.can_undo()), (&level(kind, rows), false));
}

/// Draws as the window does: again each time that the path grows.
fn draw(tool: &str, shape: Shape, mirror: Mirror, path: &[(i32, i32)]) -> impl Fn(&mut Document) -> Result<(), Reason> {
    move |document| {
        let tool = document.board().kind().tools.iter().position(|known| known.name == tool).unwrap();
        let mut stroke = Stroke { tool, amount: 2, erase: false, path: Vec::new() };
        path.iter().try_for_each(|&(x, y)| {
            stroke.path.push(Spot::new(x, y));
            document.stroke(&stroke, Brush { shape, mirror })
        })
    }
}

fn select(document: &mut Document, from: (i32, i32), to: (i32, i32)) -> &mut Document {
    document.select(document.board().selection_between(Spot::new(from.0, from.1), Spot::new(to.0, to.1)));
    document
}

#[test]
fn a_rectangle_runs_from_the_press_to_the_pointer_and_spares_what_must_stay() {
    let rectangle = |tool, path| draw(tool, Shape::Rectangle, Mirror::Off, path);
    check("pacman", ROOM, "%%%%%%%/%P..  %/%...  %/%     %/%%%%%%%", rectangle("Pellet", &[(3, 2), (5, 3), (-4, 0)]));
    check("mazes", "000/000/000", "011/111/000", rectangle("Block", &[(2, 1), (0, 0)]));
    check("boom", ". . ./. . .", ". . ./b2 b2 .", rectangle("Black", &[(0, 0), (1, 0)]));
    let [before, after] = ["0 1 3 -> 3 0 1", "2 2 3 -> 3 2 2"].map(|row| format!("BASIC|BASIC|NONE/{row}"));
    check("dice", &before, &after, rectangle("Paint", &[(0, 0), (1, 5)]));
}

#[test]
fn a_fill_stops_at_unlike_cells_and_does_not_pass_corners() {
    let fill = |tool, path| draw(tool, Shape::Fill, Mirror::Off, path);
    let divided = "%%%%%%%/% P % %/%  %  %/%%%%%%%";
    check("pacman", divided, "%%%%%%%/%.P.% %/%..%  %/%%%%%%%", fill("Pellet", &[(1, 1)]));
    check("mazes", "001/011/100", "000/000/100", fill("Floor", &[(2, 0)]));
    check("boom", "b1 b1 b3/. . b1", ". . b3/. . b1", fill("Erase", &[(0, 1)]));
    check_refused("boom", ". . . ./. . . ./. . . ./. . . .", "24", fill("White", &[(0, 0)]));
}

#[test]
fn mirrors_run_through_the_centre() {
    for (mirror, after) in [
        (Mirror::LeftRight, "%%%%%%%/%P% % %/%     %/%     %/%%%%%%%"),
        (Mirror::UpDown, "%%%%%%%/%P%   %/%     %/% %   %/%%%%%%%"),
        (Mirror::Both, "%%%%%%%/%P% % %/%     %/% % % %/%%%%%%%"),
    ] {
        check("pacman", ROOM, after, draw("Wall", Shape::Freehand, mirror, &[(2, 1)]));
    }
    let moved_start = "%%%%%%%/% P   %/%     %/%     %/%%%%%%%";
    check("pacman", ROOM, moved_start, draw("Start", Shape::Fill, Mirror::Both, &[(2, 1)]));

    let ends = "0 at 0 0 start/1 at 400 0 exit";
    let beacon = |path| draw("Beacon", Shape::Freehand, Mirror::LeftRight, path);
    check("ftl", ends, &format!("{ends}/2 at 100 50/3 at 300 50"), beacon(&[(100, 50)]));
    check("ftl", ends, &format!("{ends}/2 at 200 50"), beacon(&[(200, 50)]));
}

#[test]
fn a_selection_is_moved_flipped_and_turned_with_the_start_in_it() {
    for (transform, after) in [
        (Transform::Step(Down), "%%%%%%%/%     %/%P%.  %/%.    %/%%%%%%%"),
        (Transform::Move { dx: 99, dy: -99 }, "%%%%%%%/%  P%.%/%  .  %/%     %/%%%%%%%"),
        (Transform::FlipLeftRight, "%%%%%%%/%.%P  %/%  .  %/%     %/%%%%%%%"),
        (Transform::FlipUpDown, "%%%%%%%/%.    %/%P%.  %/%     %/%%%%%%%"),
        (Transform::Turn, "%%%%%%%/%.P   %/% %   %/% .   %/%%%%%%%"),
    ] {
        check("pacman", CORNER, after, |it| select(it, (0, 0), (3, 2)).transform_selection(transform));
    }
    check_refused("pacman", CORNER, "no room", |it| select(it, (1, 1), (5, 1)).transform_selection(Transform::Turn));
    check_refused("pacman", CORNER, "nothing is selected", |it| it.transform_selection(Transform::Turn));
}

#[test]
fn up_and_clockwise_are_as_on_the_screen_where_rows_count_up() {
    let board = ". ./w1 b1";
    check("boom", board, "w1 b1/. .", |it| select(it, (0, 0), (1, 0)).transform_selection(Transform::Step(Up)));
    check("boom", board, "w1 ./b1 .", |it| select(it, (0, 0), (1, 1)).transform_selection(Transform::Turn));
    check("boom", board, ". ./. ./w1 b1", |it| it.grow(Up, 1));
}

#[test]
fn a_selection_destroys_nothing_that_it_only_passes_over() {
    check("mazes", "0100/0010/0000", "0000/0010/0100", |it| {
        [(1, 1), (-1, 0), (0, 2)].into_iter().try_for_each(|(dx, dy)| {
            if it.selection().is_none() {
                select(it, (1, 0), (1, 0));
            }
            it.drag_selection(dx, dy)
        })
    });
    for (kind, rows, corner) in [("pacman", CORNER, (3, 2)), ("ftl", CHAIN, (101, 100))] {
        for transforms in [&[Transform::Turn; 4][..], &[Transform::Step(Right), Transform::Step(Left)]] {
            let mut document = Document::new(level(kind, rows), None);
            select(&mut document, (0, 0), corner);
            transforms.iter().for_each(|&transform| document.transform_selection(transform).unwrap());
            assert!(document.can_undo() && !document.is_unsaved(), "{kind}");
        }
    }
}

#[test]
fn a_copy_is_pasted_and_a_selection_deleted_without_the_start() {
    check("pacman", CORNER, "%%%%%%%/%P%.  %/%.  %.%/%  .  %/%%%%%%%", |it| {
        let clip = select(it, (1, 1), (3, 2)).copy_selection().unwrap();
        it.paste(&clip, Some(Spot::new(4, 2)))
    });
    check("pacman", CORNER, ROOM, |it| select(it, (0, 0), (9, 9)).delete_selection());

    let maze = select(&mut Document::new(level("mazes", "01/00"), None), (0, 0), (1, 1)).copy_selection().unwrap();
    check("mazes", "00/00//00/00", "00/00//01/00", |it| it.paste(&maze, Some(Spot { part: 1, x: 0, y: 0 })));
    check_refused("pacman", ROOM, "another puzzle", |it| it.paste(&maze, None));
}

#[test]
fn beacons_are_moved_copied_and_deleted_with_their_links() {
    let pair = |document: &mut Document| _ = select(document, (50, -10), (150, 150));
    let moved = CHAIN.replace("100 0", "130 5").replace("100 100", "130 105");
    check("ftl", CHAIN, &moved, |it| (pair(it), it.drag_selection(30, 5)).1);
    let turned = CHAIN.replace("100 0", "150 50").replace("100 100", "50 50");
    check("ftl", CHAIN, &turned, |it| (pair(it), it.transform_selection(Transform::Turn)).1);
    check("ftl", CHAIN, "0 at 0 0 start/1 at 400 200 exit", |it| (pair(it), it.delete_selection()).1);
    check("ftl", CHAIN, &format!("{CHAIN}/4 at 250 0 worth 3 links 5/5 at 250 100"), |it| {
        pair(it);
        it.paste(&it.copy_selection().unwrap(), Some(Spot::new(250, 50)))
    });
    check_refused("ftl", CHAIN, "too close", |it| (pair(it), it.drag_selection(-90, 0)).1);
}

#[test]
fn moved_dice_change_places_and_bonded_ones_stay_together() {
    let dice = |row| format!("BASIC|BANDAGED|NONE/{row}");
    let step = |to| move |it: &mut Document| select(it, (0, 0), to).transform_selection(Transform::Step(Right));
    check("dice", &dice("R0 L1 2 -> R0 L1 2"), &dice("2 R0 L1 -> R0 L1 2"), step((1, 0)));
    check_refused("dice", &dice("R0 L1 2 -> R0 L1 2"), "bonded", step((0, 0)));
}

#[test]
fn a_board_grows_and_is_cropped_on_any_side() {
    let corridor = "%%%%%/%P%.%/%%%%%";
    for (side, lines, after) in [
        (Left, 1, "%%%%%%/% P%.%/%%%%%%"),
        (Right, -1, "%%%%/%P%%/%%%%"),
        (Left, -1, "%%%%/%P.%/%%%%"),
        (Up, 1, "%%%%%/%   %/%P%.%/%%%%%"),
        (Down, 1, "%%%%%/%P%.%/%   %/%%%%%"),
    ] {
        check("pacman", corridor, after, |it| it.grow(side, -lines).or(Ok(())).and_then(|()| it.grow(side, lines)));
    }
    check("mazes", "01/00//00/10", "001/000//000/010", |it| it.grow(Left, 1));
    check_refused("pacman", corridor, "smaller", |it| it.grow(Up, -1));
    for &kind in KINDS {
        let mut document = Document::new(Level::blank(kind), None);
        assert!([i32::MIN, i32::MAX].iter().all(|&lines| document.grow(Left, lines).is_err()), "{kind:?}");
        assert_eq!(document.grow(Down, 1).is_ok(), kind.has_sides);
    }
}

#[test]
fn a_maze_is_drawn_at_the_limit_of_its_format_and_lists_what_changed() {
    let mut document = Document::new(Level::blank(Kind::named("pacman").unwrap()), None);
    document.set("Columns", 256).unwrap();
    document.set("Rows", 256).unwrap();
    assert!(document.grow(Right, 1).unwrap_err().text.contains("65,536"));
    draw("Pellet", Shape::Fill, Mirror::Off, &[(200, 200)])(&mut document).unwrap();
    document.end_gesture();
    let before = document.board().clone();
    draw("Wall", Shape::Freehand, Mirror::LeftRight, &[(100, 250)])(&mut document).unwrap();
    assert_eq!(Level::parse(&document.level().to_ron()).as_ref(), Ok(document.level()));

    let [before, after] = [&before, document.board()].map(|board| board.downcast::<Pacman>().unwrap());
    let painted = vec![Spot::new(100, 250), Spot::new(155, 250)];
    assert_eq!(after.changed_pellets(&before.start(), &after.start()), painted);
    assert_eq!(after.changed_walls(before), Some(painted));
    assert_eq!(after.changed_walls(level("pacman", ROOM).board.downcast().unwrap()), None);
}
