//! Choosing a jump, and the tags that help with the choice.

use bevy::prelude::*;

use super::{FtlView, art};
use crate::game::art::{Art, Drawing};
use crate::game::board::{
    BoardInput, BoardPointer, Controls, Moved, MovesRequested, Overlay, Pose, PositionChanged, Purpose, Shown, grid,
    hint_arrow, layer, piece,
};
use crate::game::schedule::Phase;
use crate::game::sound::Sound;
use crate::game::theme::palette::{self, faded, ftl::SPACE, mix};
use crate::puzzles::ftl::{Ftl, Jump};
use crate::puzzles::{Direction, Rules};

pub fn plugin(app: &mut App) {
    app.add_observer(respond).add_observer(drop_aim::<Moved>).add_observer(drop_aim::<PositionChanged>);
    app.add_systems(Update, (show_tags, show_aim, show_advice, show_reach).in_set(Phase::Overlay));
}

/// The beacon that the keyboard has picked, and the arrow that picked it.
#[derive(Component, Default)]
pub struct Aim(Option<(usize, Direction)>);

impl Aim {
    pub fn target(&self) -> Option<usize> {
        self.0.map(|(target, _)| target)
    }
}

/// The beacons that the ship may jump to.
fn targets(shown: &Shown<FtlView>) -> Vec<usize> {
    shown.puzzle().moves(shown.state()).into_iter().filter(|_| shown.is_live()).map(|jump| jump.0).collect()
}

fn ship(shown: &Shown<FtlView>) -> usize {
    shown.puzzle().ship(shown.state())
}

/// An arrow picks the jump that lies most that way. Pressed again, it goes on to the next, so that all are reached.
fn steer(shown: &Shown<FtlView>, aim: &Aim, way: Direction) -> Option<usize> {
    let (points, mut targets) = (&shown.view().points, targets(shown));
    let along = |&target: &usize| (points[target] - points[ship(shown)]).normalize_or_zero().dot(grid::heading(way));
    targets.sort_by(|one, other| along(other).total_cmp(&along(one)));
    let next =
        targets.iter().position(|&target| aim.0 == Some((target, way))).map_or(0, |index| (index + 1) % targets.len());
    targets.get(next).copied()
}

fn respond(
    input: On<BoardInput>,
    shown: Shown<FtlView>,
    root: Single<(&mut Aim, &mut Controls)>,
    mut commands: Commands,
) {
    let (mut aim, mut controls) = root.into_inner();
    match *input {
        BoardInput::Steer(way) | BoardInput::Shove(way) => {
            aim.0 = steer(&shown, &aim, way).map(|target| (target, way));
            commands.trigger(Sound::Select.now());
        }
        BoardInput::Cancel => aim.0 = None,
        BoardInput::Select => commands.trigger(MovesRequested::new(aim.target().map(Jump))),
        BoardInput::Pointer(BoardPointer::Press { at, .. }) => {
            commands.trigger(MovesRequested::new(shown.view().beacon_at(at).map(Jump)));
        }
        _ => {}
    }
    controls.has_selection = aim.0.is_some();
}

fn drop_aim<E: Event>(_: On<E>, root: Single<(&mut Aim, &mut Controls)>) {
    let (mut aim, mut controls) = root.into_inner();
    (aim.0, controls.has_selection) = (None, false);
}

/// The links that are open, each beacon's deadline, and the numbers of those that a hint could name.
fn show_tags(shown: Shown<FtlView>, mut overlay: Overlay) {
    overlay.show((), |group| {
        let (map, state, view, open) = (shown.puzzle(), shown.state(), shown.view(), targets(&shown));
        let links = Art::baked(|drawing| {
            open.iter()
                .for_each(|&target| drawing.line(view.point(ship(&shown)), view.point(target), 0.17, palette::TEXT));
        });
        group.spawn(piece(links, view.whole(), layer::FLOOR));
        for beacon in (0..map.beacon_count()).filter(|_| !shown.position.won) {
            let is_wanted = !map.is_lost(state, beacon) && !map.visited(state, beacon);
            if let Some(jumps) = map.jumps_left(state, beacon).filter(|_| is_wanted) {
                group.spawn(piece(Art::shared(art::deadline, jumps.min(100)), view.pose(beacon), layer::PLAYER + 0.5));
            }
            if open.contains(&beacon) || shown.purpose == Purpose::Edit {
                group.spawn(piece(Art::shared(art::number, beacon), view.pose(beacon), layer::PLAYER + 0.6));
            }
        }
    });
}

fn show_aim(shown: Shown<FtlView>, aim: Single<&Aim>, mut overlay: Overlay) {
    let picked = [shown.hover().and_then(|at| shown.view().beacon_at(at)), aim.target()];
    overlay.show(picked, |group| {
        for target in picked.into_iter().flatten().filter(|target| targets(&shown).contains(target)) {
            let art = Art::of(|drawing: &mut Drawing| drawing.dashed_ring(Vec2::ZERO, 1.6, 4, 0.2, palette::WHITE));
            group.spawn(piece(art, shown.view().pose(target), layer::PLAYER));
        }
    });
}

fn show_advice(shown: Shown<FtlView>, mut overlay: Overlay) {
    overlay.show(shown.advice_key(), |group| {
        let view = shown.view();
        let route =
            std::iter::once(ship(&shown)).chain(shown.route().map(|jump| jump.0)).map(|beacon| view.point(beacon));
        let route = Art::baked(|drawing| drawing.stroke(route, 0.2, mix(SPACE, palette::HINT, 0.65)));
        group.spawn(piece(route, view.whole(), layer::FLOOR + 0.5));
        if let Some(Jump(target)) = shown.hint() {
            let (from, to, gap) = (view.points[ship(&shown)], view.points[target], 1.4 * view.radius);
            group.spawn(hint_arrow(from.move_towards(to, gap), to.move_towards(from, gap), 2.1 * view.radius));
        }
    });
}

/// In the editor, a ring shows how far "link near beacons" reaches from the pointer.
fn show_reach(shown: Shown<FtlView>, mut overlay: Overlay) {
    let view = shown.view();
    let pointer = shown.pointer().filter(|_| shown.purpose == Purpose::Edit);
    let centre = pointer.map(|at| view.beacon_at(at).map_or(at, |beacon| view.points[beacon]));
    overlay.show(centre.map(|at| at.as_ivec2()), |group| {
        let art = Art::of(|drawing: &mut Drawing| {
            drawing.dashed_ring(Vec2::ZERO, 1.0, 48, 0.008, faded(palette::ftl::BEACON, 0.5))
        });
        if let Some(centre) = centre {
            group.spawn(piece(art, Pose::at(centre).scaled(Ftl::LINK_REACH), layer::FLOOR));
        }
    });
}
