use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use super::{Axis, Dice, Die, Effect, Flag, Hop, Mode, Slide, State, Validator};
use crate::puzzles::suite::{Samples, shared_suite};
use crate::puzzles::{Direction, Editing, Format, Random, Regions, Rules, Stroke, Transform, seeded};
use crate::search::Spot;
use crate::text::lines;

impl Samples for Dice {
    const INEXACT: &'static [&'static str] = &["ida", "beam"];

    fn small(random: &mut Random) -> Self {
        let sizes = [(1, 4), (5, 1), (2, 2), (2, 3), (3, 2), (2, 3), (3, 2), (2, 4), (4, 2), (3, 3)];
        let &(rows, columns) = sizes.choose(random).unwrap();
        let mut level = random_level(rows, columns, if rows * columns > 6 { 2 } else { 6 }, random);
        match random.random_range(0..10) {
            0 => level.start.0[0] = Die::new(1),
            1..4 => level.start.0.shuffle(random),
            _ => {}
        }
        level
    }

    fn huge() -> Self {
        let goal = State((0..64).map(|cell| Die::new(cell % 36)).collect());
        let level = Self { rows: 8, columns: 8, mode: Mode::BASIC, start: goal.clone(), goal };
        Self { start: level.scrambled(300, &mut seeded(1)).0, ..level }
    }
}

shared_suite!(Dice);

/// A solvable level in any mix of modes, with a few flags, some of them idle, and bonds that may be one-sided.
pub fn random_level(rows: usize, columns: usize, faces: u8, random: &mut Random) -> Dice {
    let effects = [&Effect::NAMED[..], &[Effect::Bandaged, Effect::Wide(2), Effect::Wide(3)]].concat();
    let [row_effect, column_effect] = [rows, columns].map(|lines| {
        Some(*effects.choose(random).unwrap()).filter(|effect| effect.fewest_lines() <= lines).unwrap_or(Effect::BASIC)
    });
    let mode = Mode::new(row_effect, column_effect);
    let mode = Validator::ALL.into_iter().fold(mode, |mode, it| mode.with_validator(it, random.random_bool(0.25)));
    let mut goal = State((0..rows * columns).map(|_| Die::new(random.random_range(0..faces))).collect());
    let level = Dice { rows, columns, mode, start: goal.clone(), goal: goal.clone() };
    let flagged_cells = [(); 3].map(|()| random.random_range(0..level.cells()));
    for flag in Flag::ALL {
        if random.random_bool(if !mode.reads(flag) {
            0.03
        } else if flag == Flag::Enabler {
            0.95
        } else {
            0.55
        }) {
            let cell = *flagged_cells.choose(random).unwrap();
            goal.0[cell] = goal.0[cell].with_flag(flag, true);
            let way = Direction::ALL.into_iter().find(|&way| Flag::bond(way) == flag);
            if let Some(way) = way.filter(|_| level.cells() > 9 && random.random()) {
                level.set_bond(&mut goal, level.spot(cell), way, true);
            }
        }
    }
    let level = Dice { goal, ..level };
    Dice { start: level.scrambled(7, random).0, ..level }
}

/// A level from its rows, with `/` between them.
pub fn level(rows: &str) -> Dice {
    Dice::from_rows(&lines(&rows.replace('/', "\n"))).unwrap()
}

/// A level whose start and goal are both `board`.
fn at_rest(mode: &str, board: &str) -> Dice {
    level(&board.split('/').fold(mode.to_owned(), |rows, row| format!("{rows}/{row} -> {row}")))
}

fn slide(text: &str) -> Slide {
    Slide::parse(text).unwrap()[0]
}

#[test]
fn each_effect_moves_the_right_dice() {
    let plain = "0 1 2/3 4 5/6 7 8";
    for (mode, before, step, after) in [
        ("BASIC|BASIC|NONE", plain, "C0'", "3 1 2/6 4 5/0 7 8"),
        ("WIDE 2|BASIC|NONE", plain, "R2", "2 0 1/3 4 5/8 6 7"),
        ("WIDE 5|BASIC|NONE", plain, "R1", "2 0 1/5 3 4/8 6 7"),
        ("GEAR|BASIC|NONE", plain, "R0", "2 0 1/4 5 3/6 7 8"),
        ("CAROUSEL|BASIC|NONE", plain, "R0", "3 0 1/4 5 2/6 7 8"),
        ("BASIC|CAROUSEL|NONE", plain, "C2'", "2 1 5/0 4 8/3 7 6"),
        ("LIGHTNING|BASIC|NONE", "B0 1 2 3", "R0", "2 3 B0 1"),
        ("BANDAGED|BASIC|NONE", "U0 1/2 3/D4 5/UD6 7", "R0", "1 U0/2 3/5 D4/7 UD6"),
    ] {
        let level = at_rest(mode, before);
        let mut state = level.start();
        level.play(&mut state, slide(step)).unwrap();
        assert_eq!(state, at_rest(mode, after).goal, "{mode} {step}");
    }
}

#[test]
fn a_refusal_points_at_the_dice_that_caused_it() {
    for (mode, board, step, culprits) in [
        ("BASIC|BASIC|STATIC", "0 F1/2 3", "R0", vec![(1, 0)]),
        ("BASIC|BASIC|DYNAMIC", "F0 F1/2 3", "R0'", vec![(0, 0)]),
        ("LIGHTNING|BASIC|DYNAMIC", "B0 F1 F2", "R0", vec![(1, 0), (2, 0)]),
        ("CAROUSEL|BASIC|DYNAMIC", "F0 1/2 3/4 F5", "R2", vec![(0, 0), (1, 2)]),
        ("CAROUSEL|BASIC|ARROWS", "H0 H1/2 3", "R0", vec![(1, 0)]),
        ("BASIC|BASIC|ENABLER", "0 1/E2 3", "C1", vec![(0, 1)]),
    ] {
        let level = at_rest(mode, board);
        let spots = level.play(&mut level.start(), slide(step)).unwrap_err().spots;
        let mut found: Vec<_> = spots.iter().map(|spot| (spot.x, spot.y)).collect();
        found.sort_unstable();
        assert_eq!(found, culprits, "{mode} {step}");
    }
}

#[test]
fn hops_are_not_wrapped_and_are_given_for_a_refused_slide() {
    let level = at_rest("BASIC|BASIC|STATIC", "F0 1");
    let hops = [0, 1].map(|x| Hop { from: Spot::new(x, 0), dx: -1, dy: 0 });
    assert_eq!(level.hops(&level.start, slide("R0'")), hops);
    assert_eq!(level.hops(&level.start, Slide { axis: Axis::Row, line: 1, forward: true }), []);
}

#[test]
fn every_slide_is_undone_by_its_opposite() {
    let mut random = seeded(0);
    for _ in 0..1500 {
        let level = random_level(random.random_range(1..6), random.random_range(1..6), 36, &mut random);
        for slide in level.moves(&level.start) {
            let mut state = level.start();
            level.play(&mut state, slide).unwrap();
            level.play(&mut state, slide.opposite()).unwrap();
            assert_eq!(state, level.start, "{slide} in\n{}", level.export());
        }
    }
}

#[test]
fn faults_in_a_file_are_placed() {
    for (text, position, cause) in [
        ("2x/2/BASIC|BASIC|NONE/0,1,2,3/0,1,2,3", (1, 1), "number of rows"),
        ("Title/2/9/BASIC|BASIC|NONE", (3, 1), "limit of 8x8"),
        ("2/2/BASIC|SPIN|NONE/0,1,2,3/0,1,2,3", (3, 7), "unknown effect `SPIN`"),
        ("2/2/WIDE 0|BASIC|NONE/0,1,2,3/0,1,2,3", (3, 1), "from 1 to 8"),
        ("2/2/BASIC BASIC NONE/0,1,2,3/0,1,2,3", (3, 1), "ROW_EFFECT|"),
        ("2/2/GEAR|GEAR|STATIC+ODD/0,1,2,3/0,1,2,3", (3, 18), "unknown validator"),
        ("1/2/GEAR|BASIC|NONE/0,1/1,0", (3, 1), "at least 2 rows"),
        ("2/2/BASIC|BASIC|NONE/0,1,2/0,1,2,3", (4, 6), "only 3"),
        ("2/2/BASIC|BASIC|NONE/0,1,,3/0,1,2,3", (4, 5), "missing"),
        ("2/2/BASIC|BASIC|NONE/0,1,2,3/0,X 1,2,3", (5, 3), "the flags are"),
        ("2/2/BASIC|BASIC|NONE/0,1,2,3/0,1 2,3", (5, 5), "two numbers"),
        ("2/2/BASIC|BASIC|NONE/0,1,2,65/0,1,2,3", (4, 8), "0 to 64"),
        ("2/2/BASIC|BASIC|NONE/0,1,2,3", (5, 1), "the goal is missing"),
    ] {
        let text = text.replace('/', "\n");
        let error = Dice::import(&text).unwrap_err();
        assert!(Dice::claim(&text).is_some() && error.cause.contains(cause), "{text}: {error}");
        assert_eq!(error.position, Some(position), "{text}");
    }
    let error = Dice::from_rows(&lines("BASIC|BASIC|NONE\n0 1 -> 1 0\n2 3 -> 3 2 4")).unwrap_err();
    assert_eq!(error.position, Some((3, 12)));
}

#[test]
fn a_title_is_kept_notes_are_not_read_and_surplus_is_reported() {
    let imported = Dice::import("# Pair\n1\n2\nwide 1|basic|none\n3 b f,e\nE 0,F B 3,NaN\n# R0 | (1)").unwrap();
    assert_eq!(imported.board, level("BASIC|BASIC|NONE/FB3 E0 -> E0 FB3"));
    assert_eq!((imported.title.as_deref(), imported.notes.len()), (Some("Pair"), 1));
}

fn drag(level: &Dice, tool: &str, part: usize, path: &[(i32, i32)]) -> Dice {
    let tool = Dice::TOOLS.iter().position(|known| known.name == tool).unwrap();
    let path = path.iter().map(|&(x, y)| Spot { part, x, y }).collect();
    level.stroke(&Stroke { tool, amount: 9, erase: false, path }).unwrap()
}

#[test]
fn an_edit_reaches_the_twin_on_the_other_board() {
    let before = level("BANDAGED|BANDAGED|STATIC/0 1 2 -> 2 0 1");
    for (tool, part, path, after) in [
        ("Paint", 0, &[(0, 0)][..], "9 1 2 -> 2 9 1"),
        ("Lock", 1, &[(0, 0)], "0 1 F2 -> F2 0 1"),
        ("Bond", 0, &[(2, 0), (3, 0)], "L0 1 R2 -> R2 L0 1"),
        ("Swap", 1, &[(0, 0), (1, 0), (2, 0)], "0 1 2 -> 1 0 2"),
        ("Slide", 0, &[(1, 0), (0, 0)], "1 2 0 -> 2 0 1"),
    ] {
        assert_eq!(drag(&before, tool, part, path), level(&format!("BANDAGED|BANDAGED|STATIC/{after}")), "{tool}");
    }
}

#[test]
fn a_mark_switches_on_the_rule_that_reads_it() {
    let plain = at_rest("BASIC|BASIC|NONE", "0 1/2 3");
    for (tool, path, mode) in [
        ("Lock", &[(0, 0)][..], "BASIC|BASIC|STATIC"),
        ("Enabler", &[(0, 0)], "BASIC|BASIC|ENABLER"),
        ("Bolt", &[(0, 0)], "LIGHTNING|LIGHTNING|NONE"),
        ("Row arrows", &[(0, 0)], "BASIC|BASIC|ARROWS"),
        ("Column arrows", &[(0, 0)], "BASIC|BASIC|ARROWS"),
        ("Bond", &[(0, 0), (0, 1)], "BANDAGED|BASIC|NONE"),
        ("Bond", &[(0, 0), (1, 0)], "BASIC|BANDAGED|NONE"),
    ] {
        let marked = drag(&plain, tool, 0, path);
        assert_eq!((marked.mode.to_string(), marked.advice()), (mode.into(), vec![]), "{tool}");
    }
    let edge_locks = at_rest("BASIC|BASIC|DYNAMIC", "0 1/2 3");
    assert_eq!(drag(&edge_locks, "Lock", 0, &[(0, 0)]).mode, edge_locks.mode);
}

#[test]
fn a_bond_brings_its_dice_together_on_the_other_board() {
    let bonded = drag(&level("BASIC|BASIC|NONE/0 1 2 3 -> 0 2 1 3"), "Bond", 0, &[(0, 0), (1, 0)]);
    assert_eq!(bonded, level("BASIC|BANDAGED|NONE/R0 L1 2 3 -> R0 L1 2 3"));
}

#[test]
fn every_edit_keeps_the_same_dice_and_whole_bonds_on_both_boards() {
    let mut with_bonds = 0;
    for seed in 0..150 {
        let (mut dice, mut random) = (Dice::blank(), seeded(seed));
        for _ in 0..30 {
            let part = random.random_range(0..2);
            let mut spot = || Spot { part, x: random.random_range(0..3), y: random.random_range(0..3) };
            let (from, to, way) = (spot(), spot(), *Direction::ALL.choose(&mut random).unwrap());
            let tool = random.random_range(0..Dice::TOOLS.len() + 4).min(Dice::TOOLS.len() - 1);
            let stroke = Stroke { tool, amount: 1, erase: random.random_bool(0.2), path: vec![from, way.from(from)] };
            let transform =
                *[Transform::Step(way), Transform::FlipUpDown, Transform::Turn].choose(&mut random).unwrap();
            let edited = match (random.random_range(0..12), dice.select(from, to)) {
                (0, Some(selection)) => dice.transformed(&selection, &[transform]).map(|(dice, _)| dice),
                (1, Some(selection)) => dice.pasted(&dice, &selection, &[transform]).map(|(dice, _)| dice),
                (2, Some(selection)) => dice.cleared(&selection),
                (3, _) => dice.side_grown(way, random.random_range(-1..2)),
                _ => dice.stroke(&stroke),
            };
            // A bolt may take the place of the Bonds effect. Its bonds then hold nothing, and the advice says so.
            let holds_bonds = |it: &Dice| it.advice().iter().all(|advice| !advice.text.starts_with("bonds between"));
            let Some(edited) = edited.ok().filter(holds_bonds) else { continue };
            let shown = format!("seed {seed}: {:#?} became {:#?}", dice.to_rows(), edited.to_rows());
            assert_eq!(edited.different_dice(&edited.start), None, "{shown}");
            assert!([&edited.start, &edited.goal].iter().all(|it| edited.one_sided_bonds(it).is_empty()), "{shown}");
            with_bonds += usize::from(!edited.blocks(&edited.start).is_empty());
            dice = edited;
        }
    }
    assert!(with_bonds > 1000, "only {with_bonds} boards had bonds");
}

#[test]
fn resizing_keeps_the_same_dice_and_drops_cut_bonds() {
    let cropped = level("BASIC|BANDAGED|NONE/0 1 R2 L3 -> R2 L3 0 1").set("Columns", 2).unwrap();
    assert!(cropped.one_sided_bonds(&cropped.goal).is_empty());
    let cropped = level("BASIC|BASIC|NONE/0 1 R2 L3 -> 1 R2 0 L3").set("Columns", 2).unwrap();
    assert_eq!(cropped, level("BASIC|BASIC|NONE/2 1 -> 1 2"));
    assert!(at_rest("GEAR|GEAR|NONE", "0 1/2 3").set("Rows", 1).is_err());
}

#[test]
fn idle_flags_are_pointed_out_once() {
    let advice = at_rest("BASIC|BASIC|NONE", "H0 V1").advice();
    assert_eq!((advice.len(), advice[0].spots.len()), (1, 4));
    assert_eq!(at_rest("BASIC|BASIC|ARROWS", "H0 V1").advice(), []);
}
