//! Turns the pointer on the board into strokes and selections.

use bevy::prelude::*;

use super::state::{Drag, Editor, Mode};
use crate::game::board::{BoardPointer, Geometry, Purpose, ShownBoard};
use crate::puzzles::Stroke;
use crate::search::{Reason, Spot};

/// How many points of a fast drag are looked at in each cell, so that it skips none.
const SAMPLES_A_CELL: f32 = 12.0;
const MOST_SAMPLES: f32 = 4000.0;

pub fn plugin(app: &mut App) {
    app.add_observer(draw);
}

fn draw(
    pointer: On<BoardPointer>,
    mut editor: Single<&mut Editor>,
    shown: Single<&ShownBoard>,
    mut commands: Commands,
) {
    if shown.purpose != Purpose::Edit {
        return;
    }
    let outcome = match *pointer {
        BoardPointer::Press { at, secondary } => Some(press(&mut editor, &*shown.geometry, at, secondary)),
        BoardPointer::Drag(to) | BoardPointer::Release(to) => drag(&mut editor, &*shown.geometry, to),
    };
    outcome.into_iter().for_each(|outcome| editor.report(outcome, &mut commands));
    if matches!(*pointer, BoardPointer::Release(_)) {
        editor.drag = None;
        editor.document.end_gesture();
    }
}

fn press(editor: &mut Editor, geometry: &dyn Geometry, at: Vec2, secondary: bool) -> Result<(), Reason> {
    let spot = geometry.spot_at(at, None);
    editor.document.end_gesture();
    editor.refusal = None;
    if let Mode::Draw(tool) = editor.mode {
        let stroke =
            Stroke { tool, amount: editor.amount_of(tool), erase: secondary || editor.is_erasing, path: vec![spot] };
        let outcome = editor.document.stroke(&stroke, editor.brush);
        editor.drag = Some(Drag::Stroke(stroke, at));
        return outcome;
    }
    let document = &mut editor.document;
    if document.selection().is_some_and(|selection| document.board().is_selected(selection, spot)) {
        editor.drag = Some(Drag::Selection(spot));
    } else {
        document.select(document.board().selection_between(spot, spot));
        editor.drag = Some(Drag::Marquee(spot));
    }
    Ok(())
}

/// `None` if nothing new was tried.
fn drag(
    Editor { document, drag, brush, .. }: &mut Editor,
    geometry: &dyn Geometry,
    to: Vec2,
) -> Option<Result<(), Reason>> {
    match drag.as_mut()? {
        Drag::Stroke(stroke, last) => {
            let (from, part, length) = (std::mem::replace(last, to), stroke.path[0].part, stroke.path.len());
            let samples =
                (from.distance(to) / geometry.place(Spot::default()).width() * SAMPLES_A_CELL).ceil().min(MOST_SAMPLES);
            let points = (1..=samples as u32).map(|sample| from.lerp(to, sample as f32 / samples));
            stroke.path.extend(points.map(|point| geometry.spot_at(point, Some(part))));
            stroke.path.dedup();
            (stroke.path.len() > length).then(|| document.stroke(stroke, *brush))
        }
        Drag::Marquee(from) => {
            document.select(document.board().selection_between(*from, geometry.spot_at(to, Some(from.part))));
            None
        }
        Drag::Selection(from) => {
            let to = geometry.spot_at(to, Some(from.part));
            Some(document.drag_selection(to.x - from.x, to.y - from.y))
        }
    }
}
