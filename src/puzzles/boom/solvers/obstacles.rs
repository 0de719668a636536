//! Why a board cannot be won, in terms that a designer can act on.

use super::arena::Arena;
use super::cover::Cover;
use super::groups::Groups;
use crate::puzzles::boom::square::Squares;
use crate::search::Reason;
use crate::text::counted;

/// More squares than this are counted in a message, not named.
const MOST_NAMED: usize = 6;

/// A proof that there is no win, if there is one that needs no search.
pub fn before_search(arena: &Arena, cover: &mut Cover) -> Option<Reason> {
    let (standing, tokens) = (arena.start.standing, arena.start.tokens().len());
    let needed = cover.fewest(standing) as usize;
    let (text, groups) = if tokens == 0 {
        ("white has no tokens".to_owned(), standing)
    } else if tokens < needed {
        let groups = counted(standing.len(), "group");
        (format!("too few tokens: black's {groups} need at least {needed}, and white has {tokens}"), standing)
    } else {
        let sealed = Some(out_of_reach(arena)).filter(|sealed| !sealed.is_empty())?;
        (format!("no white token can reach {}", name(arena.black(sealed))), sealed)
    };
    Some(Reason::new(text).at(arena.black(groups).spots()))
}

/// What a search that found no win has shown, given the groups that a stack touched in any live layout.
pub fn after_search(arena: &Arena, reached: Groups) -> Reason {
    let unreached = arena.black(arena.start.standing - reached);
    if unreached.is_empty() {
        let text = "white can reach each black group, but runs out of tokens before clearing them all";
        Reason::new(text).at(arena.black(reached).spots())
    } else {
        Reason::new(format!("white cannot reach {} with enough tokens to finish", name(unreached)))
            .at(unreached.spots())
    }
}

/// The groups that stay untouched even if every token had the range of all of them stacked, and each blast cost one
/// token and cleared every group within reach.
fn out_of_reach(arena: &Arena) -> Groups {
    let mut sealed = arena.start.standing;
    let mut reached = arena.start.white();
    for range in (1..=arena.start.tokens().len()).rev() {
        reached = flood(arena, reached, arena.black(sealed), range);
        sealed = sealed - arena.touched_by(reached);
        if sealed.is_empty() {
            break;
        }
    }
    sealed
}

/// The squares that moves of this range lead to from `reached`.
fn flood(arena: &Arena, mut reached: Squares, black: Squares, range: usize) -> Squares {
    let mut frontier = reached;
    while !frontier.is_empty() {
        let landings = frontier.iter().map(|from| arena.landings(from, range, black));
        frontier = landings.fold(Squares::default(), |all, landings| all | landings) - reached;
        reached = reached | frontier;
    }
    reached
}

fn name(black: Squares) -> String {
    let names: Vec<_> = black.iter().map(|square| square.to_string()).collect();
    match names.len() {
        1 => format!("the black stack on {}", names[0]),
        ..=MOST_NAMED => format!("the black stacks on {}", names.join(", ")),
        all => format!("the black stacks on {} and {} more", names[..MOST_NAMED].join(", "), all - MOST_NAMED),
    }
}
