//! Spawns the board's root, and works out what each [`Show`] changes.

use bevy::prelude::*;

use super::camera::Framing;
use super::celebration::Victory;
use super::events::{BoardChanged, Moved, PositionChanged, Show};
use super::shown::{BoardArea, ShownBoard};
use super::spawning::{layer, piece};
use super::tween::Pose;
use super::view::Views;
use crate::game::art::Art;
use crate::game::navigation::Screen;
use crate::game::platform::Awake;
use crate::game::schedule::Phase;
use crate::game::sound::Sound;
use crate::game::theme::palette::{Colour, faded};

pub fn plugin(app: &mut App) {
    app.init_resource::<BoardArea>().add_observer(show).add_observer(light_the_board).add_systems(
        Update,
        lay_out_again.run_if(resource_changed::<BoardArea>).after(Phase::Show).before(Phase::Overlay),
    );
}

fn show(
    request: On<Show>,
    root: Option<Single<(Entity, &mut ShownBoard)>>,
    (views, area, screen): (Res<Views>, Res<BoardArea>, Res<State<Screen>>),
    mut awake: ResMut<Awake>,
    mut commands: Commands,
) {
    let Show { board, position, trail, purpose } = &*request;
    let view = views.of(board.kind());
    let fresh = |revision| ShownBoard {
        geometry: (view.lay_out)(board, *purpose, area.aspect()),
        board: board.clone(),
        position: position.clone(),
        trail: trail.clone(),
        purpose: *purpose,
        revision,
    };
    match root.map(Single::into_inner) {
        Some((_, shown)) if shown.board == *board && shown.purpose == *purpose && shown.trail == *trail => return,
        Some((_, mut shown)) if shown.board == *board && shown.purpose == *purpose => {
            advance(&mut shown, &request, &mut commands);
        }
        Some((_, mut shown)) if shown.board.kind() == board.kind() => {
            *shown = fresh(shown.revision + 1);
            redraw(&mut commands);
        }
        other => {
            other.inspect(|&(entity, _)| commands.entity(entity).despawn());
            let root = (fresh(0), Pose::FLIPPED, Framing::default(), Victory::default(), DespawnOnExit(*screen.get()));
            (view.attach)(&mut commands.spawn(root));
            redraw(&mut commands);
        }
    }
    awake.until_settled();
}

/// Goes to another position of the same board.
fn advance(shown: &mut ShownBoard, Show { position, trail, .. }: &Show, commands: &mut Commands) {
    let (was, now) = (std::mem::replace(&mut shown.position, position.clone()), position.clone());
    match (trail.split_last(), shown.trail.split_last()) {
        (Some((step, earlier)), _) if earlier == shown.trail => {
            commands.trigger(Moved { before: was, after: now, step: step.clone(), undone: false });
        }
        (_, Some((step, earlier))) if earlier == trail => {
            commands.trigger(Moved { before: now, after: was, step: step.clone(), undone: true });
            commands.trigger(Sound::Undo.now());
        }
        _ => {
            commands.trigger(PositionChanged);
            commands.trigger(Sound::Undo.now());
        }
    }
    shown.trail.clone_from(trail);
    shown.revision += 1;
}

fn redraw(commands: &mut Commands) {
    commands.trigger(BoardChanged);
    commands.trigger(PositionChanged);
}

/// Some boards arrange their parts to suit the window's shape.
fn lay_out_again(mut shown: Single<&mut ShownBoard>, views: Res<Views>, area: Res<BoardArea>, mut commands: Commands) {
    let geometry = (views.of(shown.board.kind()).lay_out)(&shown.board, shown.purpose, area.aspect());
    if geometry.bounds() != shown.geometry.bounds() {
        (shown.geometry, shown.revision) = (geometry, shown.revision + 1);
        redraw(&mut commands);
    }
}

/// A faint light behind the board.
#[derive(Component)]
struct Ambience;

fn light_the_board(
    _: On<BoardChanged>,
    root: Single<(Entity, &ShownBoard)>,
    old: Query<Entity, With<Ambience>>,
    views: Res<Views>,
    mut commands: Commands,
) {
    old.iter().for_each(|entity| commands.entity(entity).despawn());
    let (bounds, light) = (root.1.geometry.bounds(), views.of(root.1.board.kind()).guide.light);
    let art = Art::shared(|drawing, light: Colour| drawing.glow(Vec2::ZERO, 1.0, faded(light, 0.17)), light);
    let pose = Pose::at(bounds.center()).stretched(bounds.size() * 0.75 + bounds.size().max_element() * 0.3);
    commands.spawn((Ambience, piece(art, pose, layer::AMBIENCE), ChildOf(root.0)));
}
