//! The side panel's controls: the board's settings, the generator, and the level's words and stars.

use bevy_egui::egui::{self, Ui};

use super::Workshop;
use super::commands::Edit;
use crate::game::solver::Solver;
use crate::game::theme::icon;
use crate::game::theme::widgets::{self, Action, action_row, capitalised, section, stepper};
use crate::level::{Level, Thresholds, fresh_seed};
use crate::puzzles::{Control, Difficulty, Setting};

const LONGEST_TITLE: usize = 80;
const LONGEST_HELP: usize = 240;
const HIGHEST_THRESHOLD: i32 = 999_999;

pub fn show(ui: &mut Ui, workshop: &Workshop, solver: &Solver, edits: &mut Vec<Edit>) {
    ui.spacing_mut().item_spacing.y = 6.0;
    words(ui, workshop.editor.level(), edits);
    section(ui, "Generate");
    edits.extend(if workshop.generating.is_some() {
        action_row(ui, [(Action::new(icon::HOURGLASS, "Stop generating").key("Esc"), true, Edit::StopGenerating)])
    } else {
        let labels = Difficulty::ALL.map(|difficulty| (capitalised(&difficulty.to_string()), difficulty));
        action_row(
            ui,
            labels.iter().map(|(label, difficulty)| (Action::new("", label), true, Edit::Generate(*difficulty))),
        )
    });
    section(ui, "Board");
    for setting in workshop.board().editor_settings() {
        edits.extend(control(ui, &setting).map(|value| Edit::Set(setting.name, value)));
    }
    section(ui, "Stars");
    edits.extend(stars(ui, workshop.editor.level(), solver.tree().start().score).map(Edit::Stars));
}

fn words(ui: &mut Ui, level: &Level, edits: &mut Vec<Edit>) {
    let mut field = |text: &str, hint: &str, longest: usize| {
        let (longest, mut text) = (longest.max(text.chars().count()), text.to_owned());
        let edit = egui::TextEdit::singleline(&mut text).hint_text(hint).char_limit(longest).margin(6);
        ui.add(edit.desired_width(f32::INFINITY)).changed().then_some(text)
    };
    edits.extend(field(&level.title, "Title", LONGEST_TITLE).map(Edit::Title));
    edits.extend(field(&level.help, "A line of help", LONGEST_HELP).map(Edit::Help));
}

fn labelled<T>(ui: &mut Ui, name: &str, control: impl FnOnce(&mut Ui) -> T) -> T {
    egui::Sides::new().shrink_left().truncate().show(ui, |ui| ui.label(name), control).1
}

/// The setting's new value, if the designer changed it.
fn control(ui: &mut Ui, Setting { name, control }: &Setting) -> Option<i32> {
    match control {
        Control::Number { value, range } => labelled(ui, name, |ui| stepper(ui, *value, range.clone())),
        Control::Switch(on) => ui.checkbox(&mut on.clone(), *name).changed().then_some(i32::from(!on)),
        Control::Button => action_row(ui, [(Action::new("", name), true, ())]).map(|()| fresh_seed() as i32),
        Control::Choice { chosen, options } => labelled(ui, name, |ui| {
            let mut index = *chosen;
            let menu = egui::ComboBox::from_id_salt(name).width(118.0).height(420.0);
            menu.show_index(ui, &mut index, options.len(), |index| options.get(index).map_or("", String::as_str));
            (index != *chosen).then_some(index as i32)
        }),
    }
}

/// The new thresholds, if the designer changed them.
fn stars(ui: &mut Ui, level: &Level, par: Option<u32>) -> Option<Option<Thresholds>> {
    if ui.checkbox(&mut level.stars.is_some(), "Set my own thresholds").changed() {
        return Some(level.stars.is_none().then(|| level.thresholds(par.unwrap_or(1))));
    }
    let old = level.stars?;
    let [three, two] = [(3, old.three), (2, old.two)].map(|(earned, score)| {
        let number = |ui: &mut Ui| stepper(ui, i32::try_from(score).unwrap_or(i32::MAX), 0..=HIGHEST_THRESHOLD);
        egui::Sides::new().show(ui, |ui| widgets::stars(ui, earned, 16.0), number).1.map_or(score, |new| new as u32)
    });
    Some(Some(Thresholds { three, two })).filter(|&new| new != Some(old))
}
