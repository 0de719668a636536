//! The board and its stacks.

use bevy::prelude::*;

use super::{BoomView, art, blast, middle, size, stack_at};
use crate::game::art::Art;
use crate::game::board::{
    Backdrop, BoardChanged, Moved, Overlay, Pose, PositionChanged, Shown, Spawner, Tween, Won, ease_out, grid, layer,
    piece, swell,
};
use crate::game::schedule::Phase;
use crate::game::sound::Sound;
use crate::puzzles::boom::{Action, Boom, Colour};
use crate::search::Spot;

const FLIGHT_SECONDS: f32 = 0.2;

pub fn plugin(app: &mut App) {
    app.add_observer(bake).add_observer(place).add_observer(act).add_observer(rejoice);
    app.add_systems(Update, show_scorches.in_set(Phase::Overlay));
}

#[derive(Component)]
pub struct Stack(pub Spot);

/// A nearer stack hides a farther one.
fn depth(spot: Spot) -> f32 {
    layer::PIECES - 0.01 * spot.y as f32
}

fn spawn_stack(shown: &Shown<BoomView>, spot: Spot, spawner: &mut Spawner) -> Option<Entity> {
    let art = Art::shared(art::stack, stack_at(shown.puzzle(), shown.state(), spot)?);
    Some(spawner.spawn((Stack(spot), piece(art, Pose::at(middle(spot)), depth(spot)))).id())
}

fn bake(_: On<BoardChanged>, shown: Shown<BoomView>, old: Query<Entity, With<Backdrop>>, mut spawner: Spawner) {
    spawner.despawn_all(&old);
    spawner.spawn((
        Backdrop,
        piece(Art::baked(|drawing| art::board(drawing, shown.puzzle())), Pose::ORIGIN, layer::BACKDROP),
    ));
}

fn place(_: On<PositionChanged>, shown: Shown<BoomView>, old: Query<Entity, With<Stack>>, mut spawner: Spawner) {
    spawner.despawn_all(&old);
    grid::spots(size(shown.puzzle())).for_each(|spot| _ = spawn_stack(&shown, spot, &mut spawner));
}

fn act(moved: On<Moved>, shown: Shown<BoomView>, stacks: Query<(Entity, &Stack)>, mut spawner: Spawner) {
    let (boom, action) = (shown.puzzle(), moved.step::<Boom>());
    let Action::Move { count, from, to } = action else {
        let waves = boom.blast(moved.before.state::<Boom>(), action.origin());
        if !moved.undone {
            return blast::set_off(&waves, &stacks, &mut spawner);
        }
        for spot in waves.into_iter().flatten() {
            let stack = spawn_stack(&shown, spot, &mut spawner);
            stack.inspect(|&stack| _ = spawner.entity(stack).insert(Tween::pop(Pose::at(middle(spot)))));
        }
        return;
    };
    let [from, to] = if moved.undone { [to, from] } else { [from, to] }.map(|square| square.spot());
    stacks
        .iter()
        .filter(|(_, stack)| [from, to].contains(&stack.0))
        .for_each(|(entity, _)| spawner.entity(entity).despawn());
    spawn_stack(&shown, from, &mut spawner);

    // The new stack stays hidden until the tokens in flight have landed on what stood there.
    let (start, rest) = (middle(from), Pose::at(middle(to)));
    let flight = move |share| Pose::at(start.lerp(rest.at, ease_out(share)) - Vec2::Y * 0.35 * swell(share));
    spawner.effect(Art::shared(art::stack, (Colour::White, count)), layer::PLAYER, Tween::new(FLIGHT_SECONDS, flight));
    if let Some(waiting) = stack_at(boom, moved.states::<Boom>()[0], to) {
        spawner.effect(Art::shared(art::stack, waiting), depth(to), Tween::new(FLIGHT_SECONDS, move |_| rest));
    }
    let landing = move |share: f32| {
        if share == 0.0 { Pose::HIDDEN } else { rest.stretched(1.0 + Vec2::new(0.12, -0.16) * swell(share)) }
    };
    let stack = spawn_stack(&shown, to, &mut spawner);
    stack.inspect(|&stack| _ = spawner.entity(stack).insert(Tween::new(0.1, landing).after(FLIGHT_SECONDS)));
    if !moved.undone {
        spawner.trigger(Sound::Move(Sound::note(shown.position.moves_made)).now());
    }
}

fn rejoice(_: On<Won>, survivors: Query<(Entity, &Stack)>, mut commands: Commands) {
    survivors
        .iter()
        .for_each(|(entity, stack)| _ = commands.entity(entity).insert(Tween::hop(Pose::at(middle(stack.0)), 0.5)));
}

/// The marks lie under the stacks, so each shows as its stack goes up.
fn show_scorches(shown: Shown<BoomView>, mut overlay: Overlay) {
    overlay.show((), |group| {
        let blasts = shown.moves_made().zip(shown.history()).filter(|(action, _)| action.target().is_none());
        for spot in blasts.flat_map(|(action, state)| shown.puzzle().blast(&state, action.origin())).flatten() {
            let art = Art::shared(art::scorch, (spot.x + 3 * spot.y) as u32 % 5);
            group.spawn(piece(art, Pose::at(middle(spot) + Vec2::Y * 0.06), layer::BACKDROP + 1.0));
        }
    });
}
