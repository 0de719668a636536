//! Where the editor's panels go.

use bevy::prelude::*;
use bevy_egui::{EguiContexts, EguiPrimaryContextPass, egui};

use super::analysis::Analysis;
use super::commands::EditCommand;
use super::marks::PointedSuggestion;
use super::state::{Editor, Tab, panel_sizes};
use super::{dialogs, insight, properties, toolbar, verdict};
use crate::game::navigation::Screen;
use crate::game::platform::Device;
use crate::game::playback::Playback;
use crate::game::screens::page::Pictures;
use crate::game::solver::Solver;
use crate::game::theme::{Action, Metrics, action_row, widgets};

const TABS: [(Tab, &str); 4] =
    [(Tab::Tools, "Draw"), (Tab::Level, "Level"), (Tab::Insight, "Insight"), (Tab::Suggestions, "Suggest")];

pub fn plugin(app: &mut App) {
    app.register_required_components::<Editor, PointedSuggestion>()
        .add_systems(EguiPrimaryContextPass, show.run_if(in_state(Screen::Editor)));
}

fn show(
    mut contexts: EguiContexts,
    open: Single<(&Editor, &Analysis, &mut PointedSuggestion)>,
    (playback, solver, metrics): (Option<Single<&Playback>>, Res<Solver>, Res<Metrics>),
    (mut pictures, device, mut was_typing): (Pictures, Res<Device>, Local<bool>),
    mut commands: Commands,
) -> Result {
    let (ctx, (editor, analysis, mut pointed)) = (contexts.ctx_mut()?, open.into_inner());
    let (mut root, commands, [left, top, right, bottom]) = (widgets::root(ctx), &mut commands, panel_sizes(&metrics));
    let (accent, is_editing) = (pictures.views.accent(editor.board().kind()), playback.is_none());
    pointed.0 = None;
    widgets::bar(&mut root, egui::Panel::top("files"), top, |ui| {
        ui.add_enabled_ui(is_editing, |ui| toolbar::files(ui, editor, (accent, device.is_browser), commands));
        if metrics.is_narrow {
            verdict::line(ui, editor, analysis, &solver);
        }
    });
    let tab = if editor.tab == Tab::Tools && !metrics.is_narrow { Tab::Level } else { editor.tab };
    let mut tabs = |ui: &mut egui::Ui, commands: &mut Commands| {
        let tabs = TABS.iter().filter(|(it, _)| metrics.is_narrow || *it != Tab::Tools);
        let chosen =
            action_row(ui, tabs.map(|&(it, name)| (Action::new("", name).key("").lit(it == tab, accent), true, it)));
        chosen.inspect(|&tab| commands.trigger(EditCommand::Tab(tab)));
        egui::ScrollArea::vertical().id_salt(tab as u8).auto_shrink(false).show(ui, |ui| match tab {
            Tab::Tools => {
                widgets::scrolling_row(ui, "tools", |ui| toolbar::tools(ui, editor, &mut pictures, commands));
                toolbar::options(ui, editor, &mut pictures, commands);
            }
            Tab::Level => properties::show(ui, editor, &solver, commands),
            Tab::Insight => insight::show(ui, analysis, &solver, pictures.views.of(editor.board().kind())),
            Tab::Suggestions => pointed.0 = insight::suggestions(ui, editor, analysis, &mut pictures, commands),
        });
    };
    if metrics.is_narrow {
        widgets::bar(&mut root, egui::Panel::bottom("tabs"), bottom, |ui| match &playback {
            Some(playback) => playback.controls(ui, accent, commands),
            None => tabs(ui, commands),
        });
    } else {
        widgets::bar(&mut root, egui::Panel::right("side"), right, |ui| {
            verdict::warnings(ui, editor, analysis, &solver);
            verdict::show(ui, editor, analysis, &solver);
            ui.add_enabled_ui(is_editing, |ui| tabs(ui, commands));
        });
        widgets::bar(&mut root, egui::Panel::bottom("tool options"), bottom, |ui| match &playback {
            Some(playback) => playback.controls(ui, accent, commands),
            None => toolbar::options(ui, editor, &mut pictures, commands),
        });
        widgets::bar(&mut root, egui::Panel::left("tools"), left, |ui| {
            egui::ScrollArea::vertical()
                .show(ui, |ui| ui.add_enabled_ui(is_editing, |ui| toolbar::tools(ui, editor, &mut pictures, commands)));
        });
    }
    editor.dialog.as_ref().inspect(|dialog| dialogs::ask(ctx, dialog, &pictures.views, commands));

    // Typing in one field, or one drag of a number, is one step to undo.
    let is_typing = ctx.text_edit_focused();
    let has_stopped_typing = std::mem::replace(&mut *was_typing, is_typing) && !is_typing;
    let is_done = ctx.input(|input| {
        input.pointer.any_released() || input.key_pressed(egui::Key::Enter) || input.key_pressed(egui::Key::Space)
    });
    if has_stopped_typing || (is_done && !is_typing) {
        commands.trigger(EditCommand::EndGesture);
    }
    Ok(())
}
