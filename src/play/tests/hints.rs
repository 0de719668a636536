use rand::RngExt;
use rand::seq::IndexedRandom;

use super::{corridor, moves};
use crate::level::{Level, Par, campaign};
use crate::play::{Effort, Evaluation, Playthrough, Reach, Review, Slip, SolutionTree};
use crate::puzzles::{KINDS, Kind, seeded};
use crate::search::{Aim, Cancel, Memo, Status, Stopped};

/// Runs every search that the tree wants, and returns the evaluations and how many that was.
fn consult(tree: &mut SolutionTree, moves: &[String]) -> (Vec<Evaluation>, usize) {
    let mut searches = 0;
    while let Some(query) = tree.query(moves) {
        tree.learn(&query, &query.ask(&Cancel::default(), &Memo::default(), &|_| {}));
        searches += 1;
    }
    (tree.evaluations(moves), searches)
}

/// Plays hints to the end, and checks that the first one's promise is kept without another search.
fn follow_hints(tree: &mut SolutionTree, game: &mut Playthrough) {
    let promise = consult(tree, &game.moves()).0.pop().unwrap();
    for _ in 0..promise.remaining {
        assert!(!tree.evaluations(&game.moves()).last().unwrap().needs(Effort::Thorough));
        game.play(&tree.evaluations(&game.moves()).pop().unwrap().next.unwrap()).unwrap();
    }
    assert_eq!(game.position().won.then_some(game.position().score), promise.score);
}

#[test]
fn hints_win_every_campaign_level_with_three_stars() {
    for level in KINDS.iter().flat_map(|&kind| campaign(kind)) {
        // Without its stored solution, so that the hints are the solver's own.
        let mut tree = SolutionTree::new(&Level { par: None, ..level.clone() });
        let mut game = Playthrough::new(&level.board, &[]);
        follow_hints(&mut tree, &mut game);
        assert!(game.position().won, "{}", level.title);
        assert_eq!(level.stars_for(game.position().score, level.par.as_ref().unwrap().score), 3, "{}", level.title);
    }
}

#[test]
fn hints_win_after_wrong_moves_rewinding_where_the_game_is_lost() {
    let mut random = seeded(8);
    for level in KINDS.iter().flat_map(|&kind| campaign(kind).into_iter().step_by(3)) {
        let (mut tree, mut game) = (SolutionTree::new(&level), Playthrough::new(&level.board, &[]));
        for _ in 0..random.random_range(1..5) {
            if let Some(step) = level.board.legal_moves(game.position()).choose(&mut random) {
                game.play(step).unwrap();
            }
        }
        let (evaluations, _) = consult(&mut tree, &game.moves());
        if evaluations.last().unwrap().lost.is_some() {
            game.seek(tree.last_within_reach(&evaluations).unwrap());
        }
        follow_hints(&mut tree, &mut game);
        assert!(game.position().won, "{}", level.title);
    }
}

#[test]
fn the_coach_finds_where_par_was_lost() {
    let mut tree = SolutionTree::new(&corridor());
    let (evaluations, _) = consult(&mut tree, &moves("lrr"));
    let reaches: Vec<_> = evaluations.iter().map(|evaluation| tree.reach(evaluation)).collect();
    assert_eq!(reaches, [Reach::Within, Reach::Within, Reach::Missed, Reach::Missed]);
    assert_eq!(tree.last_within_reach(&evaluations), Some(1));
    assert_eq!(consult(&mut tree, &moves("llrr")).1, 0);
}

#[test]
fn a_review_names_each_slip_and_its_cost() {
    let (mut tree, game) = (SolutionTree::new(&corridor()), moves("rrrlrlllll"));
    tree.note_win(&game, 10);
    assert_eq!(Review::new(Aim::FewestMoves, &tree.evaluations(&game)).pending, 10);
    let review = Review::new(Aim::FewestMoves, &consult(&mut tree, &game).0);
    let slip = |after, cost| Slip { after, cost, better: "l".into(), proved: true };
    assert_eq!(review, Review { slips: vec![slip(0, 1), slip(4, 2)], pending: 0 });
}

#[test]
fn a_stored_par_is_not_proved_by_saying_so() {
    let par = Some(Par { score: 8, proved: true, solution: "rrrlllll".into() });
    let mut tree = SolutionTree::new(&Level { par, ..corridor() });
    assert_eq!(tree.par().map(|par| (par.score, par.proved)), Some((8, false)));
    consult(&mut tree, &[]);
    assert_eq!(tree.par().map(|par| (par.score, par.proved)), Some((7, true)));
}

#[test]
fn an_unproved_line_is_kept_while_the_player_stays_on_it() {
    let mut tree = SolutionTree::new(&corridor());
    let query = tree.query(&[]).unwrap();
    let mut answer = query.ask(&Cancel::default(), &Memo::default(), &|_| {});
    (answer.status, answer.score, answer.bound, answer.moves) = (Status::Bounded, Some(8), Some(5), moves("rrrlllll"));
    tree.learn(&query, &answer);
    (answer.score, answer.moves) = (Some(10), moves("rlrrrlllll"));
    tree.learn(&query, &answer);
    assert_eq!(tree.solution(), moves("rrrlllll"));
    assert_eq!(tree.query(&moves("rr")).map(|query| query.effort), Some(Effort::Thorough));
}

#[test]
fn a_cancelled_search_keeps_its_findings_and_is_asked_for_again() {
    let mut tree = SolutionTree::new(&corridor());
    let query = tree.query(&[]).unwrap();
    let mut answer = query.ask(&Cancel::default(), &Memo::default(), &|_| {});
    (answer.status, answer.score, answer.bound, answer.moves) = (Status::Bounded, Some(8), Some(5), moves("rrrlllll"));
    answer.stopped = Some(Stopped::Cancelled);
    tree.learn(&query, &answer);
    assert_eq!((tree.start().bound, tree.line_after(&moves("rrr"))), (Some(5), moves("lllll")));
    assert_eq!(tree.query(&[]).map(|query| query.effort), Some(Effort::Quick));
    tree.give_up(&query);
    assert_eq!((tree.query(&[]), tree.line_after(&moves("l"))), (None, vec![]));
}

#[test]
fn a_late_answer_does_not_undo_the_proof_that_a_game_is_lost() {
    let mut tree = SolutionTree::new(&Level::parse("%%%%%\n%P%.%\n%%%%%").unwrap());
    let query = tree.query(&[]).unwrap();
    let mut answer = query.ask(&Cancel::default(), &Memo::default(), &|_| {});
    tree.learn(&query, &answer);
    (answer.status, answer.stopped) = (Status::Unknown, Some(Stopped::Cancelled));
    tree.learn(&query, &answer);
    assert!(tree.start().lost.is_some());
}

#[test]
fn a_scramble_comes_with_the_line_that_undoes_it() {
    let blank = Level::blank(Kind::named("dice").unwrap());
    for seed in 0..20 {
        let board = blank.board.with_setting("Scramble", seed).unwrap();
        let par = Par::from_setting(&blank.board, "Scramble", seed);
        let mut tree = SolutionTree::new(&Level::new("", board.clone()));
        tree.note_stored_par(&Level { par, ..Level::new("", board) });
        assert_eq!(tree.par().map(|par| (par.score, par.proved)), Some((7, false)));
    }
    assert_eq!(Par::from_setting(&blank.board, "Rows", 4), None);
}

#[test]
fn a_restart_can_be_undone_and_a_refused_move_costs_nothing() {
    let mut game = Playthrough::new(&corridor().board, &moves("ll"));
    assert!(game.play("u").is_err());
    game.restart();
    assert_eq!((game.moves(), game.position().score), (vec![], 0));
    game.undo();
    assert_eq!(game.moves(), moves("ll"));
    game.seek(0);
    game.play("l").unwrap();
    assert_eq!(game.next_move(), Some("l"));
    game.play("r").unwrap();
    assert!(!game.can_redo());
}
