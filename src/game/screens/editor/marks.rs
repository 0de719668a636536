//! What the editor draws over the board: the tool's preview, mirrors, the selection, pins, faults and insight.

use bevy::prelude::*;

use super::analysis::Analysis;
use super::state::{Drag, Editor, Tab};
use crate::game::art::{Art, Drawing, square};
use crate::game::board::{
    Advice, Geometry, Hover, Overlay, Pose, Purpose, ShownBoard, Views, cursor_frame, layer, piece,
};
use crate::game::schedule::Phase;
use crate::game::solver::Solver;
use crate::game::theme::icon;
use crate::game::theme::palette::{self, Colour, faded};
use crate::level::Part;
use crate::puzzles::{Area, Marking, Mirror, Selection};
use crate::search::Spot;

const MOST_MARKS: usize = 3000;

pub fn plugin(app: &mut App) {
    let overlays = (preview_tool, show_mirrors, show_selection, show_pins, show_insight, show_suggestion);
    app.add_systems(Update, (mark_faults.after(Phase::Show).before(Phase::Overlay), overlays.in_set(Phase::Overlay)));
}

#[derive(Component)]
pub struct ToolPreview;

/// A part that can go without changing par.
#[derive(Component)]
pub struct RemovableMark;

/// The suggestion under the pointer, whose change is marked on the board.
#[derive(Component, Default, PartialEq)]
pub struct PointedSuggestion(pub Option<usize>);

fn pose(geometry: &dyn Geometry, spot: Spot) -> Pose {
    Pose::at(geometry.place(spot).center()).scaled(geometry.place(spot).width())
}

fn covering(geometry: &dyn Geometry, Area { origin, width, height }: Area) -> Rect {
    geometry.place(origin).union(geometry.place(Spot { x: origin.x + width - 1, y: origin.y + height - 1, ..origin }))
}

/// A frame around `rect`, whose line suits the size of the board's pieces.
fn frame(geometry: &dyn Geometry, rect: Rect, colour: Colour) -> impl Bundle + use<> {
    let unit = geometry.place(Spot::default()).width();
    let rect = Rect::from_corners(rect.min / unit, rect.max / unit);
    let art = Art::baked(|drawing| {
        drawing.rounded(rect, 0.1, faded(colour, 0.14));
        drawing.frame(rect, 0.1, 0.13, palette::INK);
        drawing.frame(rect, 0.1, 0.06, colour);
    });
    piece(art, Pose::ORIGIN.scaled(unit), layer::MARKS + 3.0)
}

fn mark_faults(analysis: Single<&Analysis>, solver: Res<Solver>, root: Single<(&ShownBoard, &mut Advice)>) {
    let (shown, mut advice) = root.into_inner();
    if shown.purpose == Purpose::Edit {
        let reasons = solver.tree().start().lost.iter().chain(&analysis.advice);
        let faults = reasons.flat_map(|reason| reason.spots.iter().copied()).take(MOST_MARKS).collect();
        advice.set_if_neq(Advice { faults, ..default() });
    }
}

fn preview_tool(editor: Single<&Editor>, root: Single<(&ShownBoard, &Hover)>, views: Res<Views>, mut overlay: Overlay) {
    let (shown, Hover(pointer)) = *root;
    let is_idle = shown.purpose == Purpose::Edit && editor.drag.is_none();
    let held = editor.tool().map(|(index, tool)| (tool.name, editor.amount_of(index))).filter(|_| is_idle);
    let spot = pointer.map(|at| shown.geometry.spot_at(at, None));
    overlay.show((held, spot), |group| {
        let (Some((tool, amount)), Some(spot)) = (held, spot) else { return };
        let draw = |drawing: &mut Drawing,
                    (draw_tool, tool, amount): (fn(&mut Drawing, &str, i32), &'static str, i32)| {
            draw_tool(drawing, tool, amount)
        };
        let art = Art::shared(draw, (views.of(shown.board.kind()).draw_tool, tool, amount));
        group.spawn((
            ToolPreview,
            piece(art, pose(&*shown.geometry, spot).scaled(0.85).faded(0.75), layer::MARKS + 4.0),
        ));
        group.spawn(piece(
            Art::shared(cursor_frame, palette::TEXT),
            pose(&*shown.geometry, spot).faded(0.6),
            layer::MARKS + 4.1,
        ));
    });
}

fn show_mirrors(editor: Single<&Editor>, shown: Single<&ShownBoard>, mut overlay: Overlay) {
    let is_mirrored = shown.purpose == Purpose::Edit && editor.tool().is_some_and(|(_, tool)| tool.has_mirror);
    let axes = [Mirror::LeftRight, Mirror::UpDown]
        .map(|axis| is_mirrored && [axis, Mirror::Both].contains(&editor.brush.mirror));
    overlay.show(axes, |group| {
        let (geometry, parts) = (&*shown.geometry, 0..crate::puzzles::mazes::Mazes::MOST_SHOWN);
        let (unit, areas) =
            (geometry.place(Spot::default()).width(), parts.map_while(|part| shown.board.drawing_area(part)));
        let art = Art::baked(|drawing| {
            for rect in areas.map(|area| covering(geometry, area)) {
                for (_, way) in axes.into_iter().zip([Vec2::Y, Vec2::X]).filter(|&(is_on, _)| is_on) {
                    let [from, to] = [-1.0, 1.0].map(|side| (rect.center() + way * rect.half_size() * side) / unit);
                    drawing.line(from, to, 0.05, palette::NUDGE);
                }
            }
        });
        group.spawn(piece(art, Pose::ORIGIN.scaled(unit), layer::MARKS));
    });
}

fn show_selection(editor: Single<&Editor>, root: Single<(&ShownBoard, &Hover)>, mut overlay: Overlay) {
    let ((shown, Hover(pointer)), geometry) = (*root, &*root.0.geometry);
    let selection = editor.document.selection().filter(|_| shown.purpose == Purpose::Edit);
    let frames: Vec<Rect> = match selection {
        Some(Selection::Cells(area)) => vec![covering(geometry, *area)],
        Some(pieces) => editor.board().spots_in(pieces).into_iter().map(|spot| geometry.place(spot)).collect(),
        None => Vec::new(),
    };
    // Pieces stand on no grid, so the drag that gathers them has a frame of its own.
    let marquee = match (&editor.drag, pointer) {
        (Some(Drag::Marquee(from)), Some(to)) if !matches!(selection, Some(Selection::Cells(_))) => {
            Some(Rect::from_corners(geometry.place(*from).center(), *to))
        }
        _ => None,
    };
    let key: Vec<_> = frames.iter().chain(&marquee).map(|rect| (rect.min.as_ivec2(), rect.max.as_ivec2())).collect();
    overlay.show(key, |group| {
        frames.into_iter().chain(marquee).for_each(|rect| _ = group.spawn(frame(geometry, rect, palette::HINT)))
    });
}

fn show_pins(editor: Single<&Editor>, shown: Single<&ShownBoard>, mut overlay: Overlay) {
    let pinned =
        if shown.purpose == Purpose::Edit { &editor.pinned[..editor.pinned.len().min(MOST_MARKS)] } else { &[] };
    overlay.show(pinned.len(), |group| {
        let pin = |drawing: &mut Drawing| {
            drawing.rounded(square(Vec2::ZERO, 1.0), 0.0, faded(palette::GOLD, 0.2));
            drawing.text(icon::PUSH_PIN, Vec2::new(0.3, -0.3), 0.34, palette::GOLD);
        };
        pinned
            .iter()
            .for_each(|&spot| _ = group.spawn(piece(Art::of(pin), pose(&*shown.geometry, spot), layer::MARKS)));
    });
}

fn badge(drawing: &mut Drawing, (sign, colour): (&'static str, Colour)) {
    drawing.circle(Vec2::ZERO, 0.27, palette::INK);
    drawing.circle(Vec2::ZERO, 0.23, colour);
    drawing.text(sign, Vec2::ZERO, 0.32, palette::INK);
}

/// Where each of a part's marks goes.
fn places(shown: &ShownBoard, part: &Part) -> Vec<Pose> {
    let poses: Vec<_> = part.spots.iter().map(|&spot| pose(&*shown.geometry, spot)).collect();
    match (part.marking, &poses[..]) {
        (Marking::Link, [one, other]) => vec![Pose { at: one.at.midpoint(other.at), ..*one }],
        (Marking::Grid, [corner]) => {
            let grid = shown.board.drawing_area(part.spots[0].part).map(|area| covering(&*shown.geometry, area));
            vec![grid.map_or(*corner, |grid| Pose::at(grid.center()).scaled(2.5))]
        }
        _ => poses,
    }
}

fn show_insight(open: Single<(&Editor, &Analysis)>, shown: Single<&ShownBoard>, mut overlay: Overlay) {
    let (editor, analysis) = *open;
    let insight = analysis.insight.as_ref().filter(|_| editor.tab == Tab::Insight && shown.purpose == Purpose::Edit);
    overlay.show(insight.map(|_| analysis.revision), |group| {
        let Some(insight) = insight else { return };
        for place in insight.removable.iter().flat_map(|part| places(&shown, part)).take(MOST_MARKS) {
            group.spawn((
                RemovableMark,
                piece(Art::shared(badge, (icon::SCISSORS, palette::NUDGE)), place, layer::MARKS),
            ));
        }
        for &spot in insight.traps.iter().flat_map(|trap| &trap.spots) {
            group.spawn(piece(
                Art::shared(cursor_frame, palette::ORANGE),
                pose(&*shown.geometry, spot).scaled(0.9),
                layer::MARKS - 0.1,
            ));
        }
    });
}

fn show_suggestion(open: Single<(&Analysis, &PointedSuggestion)>, shown: Single<&ShownBoard>, mut overlay: Overlay) {
    let (analysis, PointedSuggestion(pointed)) = *open;
    let spots =
        pointed.and_then(|index| analysis.suggestions.get(index)).map_or(&[][..], |suggestion| &suggestion.spots);
    overlay.show(spots, |group| {
        spots
            .iter()
            .for_each(|&spot| _ = group.spawn(frame(&*shown.geometry, shown.geometry.place(spot), palette::GOLD)))
    });
}
