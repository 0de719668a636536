//! Where the editor's parts go, and its keys.

use bevy::prelude::*;
use bevy_egui::EguiContexts;
use bevy_egui::egui::{self, Key, Modifiers};

use super::commands::Edit;
use super::dialogs::{self, Errand, FilePicker, Question};
use super::{Workshop, properties, toolbar, verdict};
use crate::game::playback::Transport;
use crate::game::shown::Shown;
use crate::game::stage::{Stage, digit, key_presses};
use crate::game::theme::widgets;

/// What the designer asked for in this pass.
#[derive(Default)]
pub struct Asked {
    pub edits: Vec<Edit>,
    pub errand: Option<Errand>,
}

pub fn show(
    mut contexts: EguiContexts,
    (workshop, shown): (Res<Workshop>, Shown),
    mut stage: ResMut<Stage>,
    mut picker: Local<FilePicker>,
    mut was_typing: Local<bool>,
    mut edits: MessageWriter<Edit>,
    mut transport: MessageWriter<Transport>,
) -> Result {
    let ctx = contexts.ctx_mut()?;
    let (workshop, Shown { solver, views, profile, playback }) = (&*workshop, &shown);
    let view = views.of(workshop.board().kind());
    let drawing = playback.is_none() && workshop.question.is_none() && !picker.is_open();
    let mut asked = Asked::default();
    // egui takes the focus from a text field before this pass sees the Esc that did it.
    if drawing && !*was_typing {
        key_presses(ctx).into_iter().for_each(|(key, modifiers)| press(key, modifiers, workshop, &mut asked));
    }

    let mut root = widgets::root(ctx);
    widgets::side_panel(&mut root, |ui| {
        verdict::warnings(ui, workshop, solver);
        asked.edits.extend(verdict::show(ui, workshop, solver));
        egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| match playback {
            Some(playback) => playback.controls(ui, view.accent(), &mut transport),
            None => properties::show(ui, workshop, solver, &mut asked.edits),
        });
    });
    widgets::strip(&mut root, egui::Panel::top("tools"), |ui| {
        toolbar::files(ui, workshop, view, &mut asked);
        ui.add_enabled_ui(playback.is_none(), |ui| toolbar::palette(ui, workshop, view, &mut asked.edits));
    });
    widgets::strip(&mut root, egui::Panel::bottom("tool help").exact_size(66.0), |ui| {
        toolbar::help(ui, workshop, view, &mut asked.edits);
    });
    asked.edits.extend(stage.occupy(&root).into_iter().filter(|_| drawing).map(Edit::Pointer));

    asked.edits.extend(workshop.question.as_ref().and_then(|question| dialogs::ask(ctx, question, views)));
    asked.edits.extend(picker.show(ctx));
    if let Some(errand) = asked.errand {
        picker.begin(ctx, errand, workshop, &profile.store);
    }
    let typing = ctx.text_edit_focused();
    let stopped_typing = std::mem::replace(&mut *was_typing, typing) && !typing;
    let by_key = !typing && !asked.edits.is_empty() && !ctx.input(|input| input.pointer.any_down());
    if stopped_typing || by_key || ctx.input(|input| input.pointer.any_released()) {
        asked.edits.push(Edit::EndGesture);
    }
    if typing && !picker.is_open() && ctx.input_mut(|input| input.consume_key(Modifiers::COMMAND, Key::S)) {
        asked.edits.push(Edit::Save(None));
    }
    edits.write_batch(asked.edits);
    Ok(())
}

fn press(key: Key, Modifiers { command, shift, .. }: Modifiers, workshop: &Workshop, asked: &mut Asked) {
    let edit = match key {
        Key::O if command => return asked.errand = Some(Errand::Open),
        Key::S if command && shift => return asked.errand = Some(Errand::SaveAs),
        Key::E if command => return asked.errand = Some(Errand::Export),
        Key::S if command => Edit::Save(None),
        Key::N if command => Edit::Ask(Some(Question::WhichPuzzle)),
        Key::C if command => Edit::Copy,
        Key::V if command => Edit::Paste,
        Key::Z if shift => Edit::Redo,
        Key::Z => Edit::Undo,
        Key::Y => Edit::Redo,
        Key::P => Edit::Playtest,
        Key::V => Edit::ShowSolution,
        Key::Minus => Edit::Amount(workshop.amount() - 1),
        Key::Plus | Key::Equals => Edit::Amount(workshop.amount() + 1),
        Key::Escape if workshop.generating.is_some() => Edit::StopGenerating,
        Key::Escape => Edit::Leave,
        _ => return asked.edits.extend(digit(key).map(|digit| Edit::Tool(digit - 1))),
    };
    asked.edits.push(edit);
}
