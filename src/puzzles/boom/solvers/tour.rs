//! A line that is built and not searched for: tokens are posted beside the groups one at a time, and then set off.
//!
//! To post a token, a stack takes its spare tokens to a square beside a group that has none, by the fewest moves. One
//! stays, and the rest are free to go on, so a tall stack makes a tour. A beam chooses among the posts. Each serves a
//! new group, so it has about as many layers as there are groups, however far apart they are. It proves nothing, and
//! it never merges stacks, so it finds no line where that is needed.

use super::arena::Arena;
use super::bound::Bound;
use super::groups::Groups;
use super::layout::Layout;
use crate::puzzles::boom::square::Squares;
use crate::puzzles::boom::{Action, Square};
use crate::search::{Search, Stopped};

/// A stack considers the posts that are at most this many moves further than its nearest.
const LONGEST_DETOUR: usize = 1;
/// Candidates kept for each place in the beam, since several may come to the same.
const SURPLUS: usize = 3;
/// Two layers of plans with lines of a hundred actions, and the candidates between them.
const BYTES_PER_PLACE: usize = 2 * (size_of::<Plan>() + 100 * size_of::<Action>()) + 4 * SURPLUS * size_of::<Post>();

#[derive(Clone)]
struct Plan {
    layout: Layout,
    /// The squares that keep a token until it explodes.
    posts: Squares,
    line: Vec<Action>,
}

/// A way to extend a plan.
#[derive(Clone, Copy)]
struct Post {
    /// The actions that the plan may come to, then the spare tokens left behind, then the groups unserved.
    rank: [u32; 3],
    plan: usize,
    from: Square,
    to: Square,
    count: usize,
}

/// Offers the lines that it completes. Counts each plan that it extends as a state.
pub fn tour(bound: &mut Bound, width: usize, search: &Search<Action>) -> Result<(), Stopped> {
    let arena = bound.arena;
    let _lease = search.lease(width * BYTES_PER_PLACE)?;
    let mut meter = search.meter();
    let mut plans = vec![Plan { layout: arena.start, posts: Squares::default(), line: Vec::new() }];
    while !plans.is_empty() {
        let (mut posts, mut next) = (Vec::new(), Vec::<Plan>::new());
        for (index, plan) in plans.iter().enumerate() {
            meter.state()?;
            if !plan.list_posts(index, bound, &mut posts) && !plan.posts.is_empty() {
                // Either every group is served, or a blast may open the way to the rest.
                let plan = plan.set_off(arena);
                if plan.layout.is_won() {
                    search.offer(plan.line);
                } else {
                    next.push(plan);
                }
            }
            if posts.len() > 2 * SURPLUS * width || index + 1 == plans.len() {
                posts.sort_by_key(|post| post.rank);
                posts.truncate(SURPLUS * width);
            }
        }
        next.truncate(width.div_ceil(2));
        for post in posts {
            meter.step()?;
            let plan = plans[post.plan].with(arena, post);
            if !next.iter().any(|other| other.posts == plan.posts && other.layout == plan.layout) {
                next.push(plan);
            }
            if next.len() >= width {
                break;
            }
        }
        plans = next;
    }
    Ok(())
}

impl Plan {
    /// Adds the posts that leave enough tokens for the other groups. Whether there are any.
    fn list_posts(&self, plan: usize, bound: &mut Bound, posts: &mut Vec<Post>) -> bool {
        let (arena, listed) = (bound.arena, posts.len());
        let unserved = self.layout.standing - arena.touched_by(self.posts);
        let black = arena.black(self.layout.standing);
        let wanted = (arena.black(unserved).halo() & arena.board) - black;
        let blasts: Vec<_> = (black | self.posts).clusters().map(Squares::halo).collect();
        let spare_in_all = self.layout.tokens().len() - self.posts.len();
        for (from, height) in self.layout.stacks() {
            let spare = height - usize::from(self.posts.contains(from));
            if spare == 0 || unserved == Groups::NONE {
                continue;
            }
            let mut nearest = None;
            for (moves, ring) in self.rings(arena, from, spare).enumerate() {
                for to in (ring & wanted).iter() {
                    let left = unserved - arena.touched(to);
                    let needed = bound.cover.fewest(left);
                    if (needed as usize) < spare_in_all {
                        nearest.get_or_insert(moves);
                        let joined = blasts.iter().filter(|blast| blast.contains(to)).count();
                        let actions = (self.line.len() + moves + blasts.len() + 1 - joined) as u32 + needed;
                        let post =
                            |count| Post { rank: [actions, (spare - count) as u32, left.len()], plan, from, to, count };
                        posts.push(post(spare));
                        posts.extend((spare > 1 && moves == 1).then(|| post(1)));
                    }
                }
                if nearest.is_some_and(|nearest| moves == nearest + LONGEST_DETOUR) {
                    break;
                }
            }
        }
        posts.len() > listed
    }

    /// The free squares that `count` tokens of a stack first reach after no move, one move, and so on.
    fn rings(&self, arena: &Arena, from: Square, count: usize) -> impl Iterator<Item = Squares> {
        let mut closed = arena.black(self.layout.standing) | self.layout.white();
        let mut range = self.layout.tokens().iter().filter(|&&token| token == from).count();
        std::iter::successors(Some(Squares::of(from)), move |ring| {
            let next =
                ring.iter().fold(Squares::default(), |next, square| next | arena.landings(square, range, closed));
            (closed, range) = (closed | next, count);
            (!next.is_empty()).then_some(next)
        })
    }

    fn with(&self, arena: &Arena, Post { from, to, count, .. }: Post) -> Self {
        let rings: Vec<_> = self.rings(arena, from, count).take_while(|ring| !ring.contains(to)).collect();
        let (mut line, mut here) = (self.line.clone(), to);
        for (moves, &ring) in rings.iter().enumerate().rev() {
            let before = if moves == 0 { ring } else { ring & arena.landings(here, count, Squares::default()) };
            let before = before.first().expect("each ring is a move from the one before");
            line.insert(self.line.len(), Action::Move { count: count as u32, from: before, to: here });
            here = before;
        }
        Self { layout: self.layout.moved(count, from, to), posts: self.posts | Squares::of(to), line }
    }

    /// Explodes every post.
    fn set_off(&self, arena: &Arena) -> Self {
        let (mut layout, mut line) = (self.layout, self.line.clone());
        while let Some(post) = (self.posts & layout.white()).first().filter(|_| !layout.is_won()) {
            line.push(Action::Boom(post));
            layout = arena.after(&layout, Action::Boom(post));
        }
        Self { layout, posts: Squares::default(), line }
    }
}
