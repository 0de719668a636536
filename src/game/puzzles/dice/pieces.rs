//! The dice. One that crosses an edge is squeezed out there, while its twin is squeezed in at the other.

use bevy::prelude::*;

use super::controls::Grip;
use super::{DiceView, art};
use crate::game::art::Art;
use crate::game::board::{
    Backdrop, BoardChanged, Geometry, Moved, Pose, PositionChanged, Refused, Shown, Spawner, Tween, Won, ease_out,
    grid, layer, piece, swell,
};
use crate::game::sound::Sound;
use crate::puzzles::dice::{Dice, Hop, Slide};
use crate::search::Spot;

const SLIDE_SECONDS: f32 = 0.17;
/// The share of a refused slide that is made before it sticks.
pub const GIVE: f32 = 0.1;

pub fn plugin(app: &mut App) {
    app.add_observer(bake)
        .add_observer(place)
        .add_observer(slide)
        .add_observer(pull)
        .add_observer(stick)
        .add_observer(rejoice);
}

#[derive(Component)]
pub struct Die {
    pub spot: Spot,
    twin: Entity,
}

#[derive(Component)]
pub struct GoalDie;

/// A drag has made this share of a slide, or of none.
#[derive(Event)]
pub struct Pulled(pub Option<(Slide, f32)>);

/// The way of one die in a slide.
#[derive(Clone, Copy)]
struct Path {
    from: Vec2,
    by: Vec2,
    board: Rect,
}

impl Path {
    fn new(hop: Hop, view: &DiceView) -> Self {
        Self { from: grid::centre(hop.from), by: IVec2::new(hop.dx, hop.dy).as_vec2(), board: view.board() }
    }

    fn end(self) -> Vec2 {
        (self.from + self.by).rem_euclid(self.board.size())
    }

    fn reversed(self) -> Self {
        Self { from: self.end(), by: -self.by, ..self }
    }

    fn leaving(self, share: f32) -> Pose {
        self.squeezed(self.from + self.by * share)
    }

    fn arriving(self, share: f32) -> Pose {
        self.squeezed(self.end() - self.by * (1.0 - share))
    }

    /// The twin shows only on a path that crosses an edge.
    fn for_twin(self, pose: Pose) -> Pose {
        if self.board.contains(self.from + self.by) { Pose::HIDDEN } else { pose }
    }

    fn squeezed(self, at: Vec2) -> Pose {
        let seen = Rect::from_center_size(at, Vec2::ONE).intersect(self.board);
        Pose::at(seen.center()).stretched(seen.size())
    }
}

fn paths(shown: &Shown<DiceView>, slide: Slide) -> Vec<Path> {
    shown.puzzle().hops(shown.state(), slide).into_iter().map(|hop| Path::new(hop, shown.view())).collect()
}

fn path_of(die: &Die, paths: &[Path]) -> Option<Path> {
    paths.iter().copied().find(|path| grid::spot_at(path.from) == die.spot)
}

fn bake(
    _: On<BoardChanged>,
    shown: Shown<DiceView>,
    old: Query<Entity, Or<(With<Backdrop>, With<GoalDie>)>>,
    mut spawner: Spawner,
) {
    spawner.despawn_all(&old);
    spawner.spawn((
        Backdrop,
        piece(Art::baked(|drawing| art::trays(drawing, shown.view())), Pose::ORIGIN, layer::BACKDROP),
    ));
    for (spot, face) in art::faces(shown.puzzle(), shown.puzzle().goal(), shown.purpose) {
        let place = shown.view().place(spot.in_part(Dice::GOAL_PART));
        spawner.spawn((
            GoalDie,
            piece(Art::shared(art::die, face), Pose::at(place.center()).scaled(place.width()), layer::PIECES),
        ));
    }
}

fn place(_: On<PositionChanged>, shown: Shown<DiceView>, old: Query<(Entity, &Die)>, mut spawner: Spawner) {
    old.iter().flat_map(|(entity, die)| [entity, die.twin]).for_each(|entity| spawner.entity(entity).despawn());
    for (spot, face) in art::faces(shown.puzzle(), shown.state(), shown.purpose) {
        let twin = spawner.spawn(piece(Art::shared(art::die, face.clone()), Pose::HIDDEN, layer::PIECES)).id();
        spawner.spawn((
            Die { spot, twin },
            piece(Art::shared(art::die, face), Pose::at(grid::centre(spot)), layer::PIECES),
        ));
    }
}

fn slide(
    moved: On<Moved>,
    shown: Shown<DiceView>,
    mut grip: Single<&mut Grip>,
    mut dice: Query<(Entity, &mut Die)>,
    mut commands: Commands,
) {
    let hops = shown.puzzle().hops(moved.before.state::<Dice>(), moved.step::<Dice>());
    let paths = hops.into_iter().map(|hop| Path::new(hop, shown.view()));
    let paths: Vec<_> = paths.map(|path| if moved.undone { path.reversed() } else { path }).collect();
    let head_start = std::mem::take(&mut grip.head_start);
    let eased = move |share| head_start.lerp(1.0, ease_out(share));
    for (entity, mut die) in &mut dice {
        let Some(path) = path_of(&die, &paths) else { continue };
        die.spot = grid::spot_at(path.end());
        commands.entity(entity).insert(Tween::new(SLIDE_SECONDS, move |share| path.arriving(eased(share))));
        commands
            .entity(die.twin)
            .insert(Tween::new(SLIDE_SECONDS, move |share| path.for_twin(path.leaving(eased(share)))));
    }
    if !moved.undone {
        commands.trigger(Sound::Move(Sound::note(shown.position.moves_made)).now());
    }
}

fn pull(pulled: On<Pulled>, shown: Shown<DiceView>, dice: Query<(Entity, &Die)>, mut commands: Commands) {
    let (paths, share) = pulled.0.map(|(slide, share)| (paths(&shown, slide), share)).unwrap_or_default();
    for (entity, die) in &dice {
        let at_rest = [Pose::at(grid::centre(die.spot)), Pose::HIDDEN];
        let poses =
            path_of(die, &paths).map_or(at_rest, |path| [path.leaving(share), path.for_twin(path.arriving(share))]);
        for (entity, pose) in [entity, die.twin].into_iter().zip(poses) {
            commands.entity(entity).remove::<Tween>().insert(pose);
        }
    }
}

fn stick(
    refused: On<Refused>,
    shown: Shown<DiceView>,
    mut grip: Single<&mut Grip>,
    dice: Query<(Entity, &Die)>,
    mut commands: Commands,
) {
    grip.head_start = 0.0;
    let paths = refused.step::<Dice>().map(|slide| paths(&shown, slide)).unwrap_or_default();
    for (entity, path) in dice.iter().filter_map(|(entity, die)| Some((entity, path_of(die, &paths)?))) {
        commands.entity(entity).insert(Tween::new(SLIDE_SECONDS, move |share| path.leaving(GIVE * swell(share))));
    }
}

/// A wave runs across the board.
fn rejoice(_: On<Won>, dice: Query<(Entity, &Die)>, mut commands: Commands) {
    for (entity, Die { spot, .. }) in &dice {
        commands
            .entity(entity)
            .insert(Tween::hop(Pose::at(grid::centre(*spot)), 0.22).after(0.05 * (spot.x + spot.y) as f32));
    }
}
