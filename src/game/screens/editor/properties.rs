//! The side panel's first tab: the level's words, the generator, the board's settings, and the stars.

use bevy::prelude::Commands;
use bevy_egui::egui::{self, Ui};

use super::commands::EditCommand;
use super::state::Editor;
use crate::game::solver::Solver;
use crate::game::theme::widgets::{capitalised, section, stepper, text_field};
use crate::game::theme::{self, Action, action_row, icon};
use crate::level::{Level, Thresholds, fresh_seed};
use crate::puzzles::{Control, Difficulty, Direction, Setting};

const LONGEST_TITLE: usize = 80;
const LONGEST_HELP: usize = 240;
const HIGHEST_THRESHOLD: i32 = 999_999;

pub fn show(ui: &mut Ui, editor: &Editor, solver: &Solver, commands: &mut Commands) {
    let (level, mut edits) = (editor.document.level(), Vec::new());
    ui.spacing_mut().item_spacing.y = 6.0;
    edits.extend(words(ui, level));
    section(ui, "Generate");
    edits.extend(if editor.generation.is_running() {
        action_row(ui, [(Action::new(icon::HOURGLASS, "Stop generating").key("Esc"), true, EditCommand::Escape)])
    } else {
        let labels = Difficulty::ALL.map(|difficulty| (capitalised(&difficulty.to_string()), difficulty));
        action_row(
            ui,
            labels.iter().map(|(label, difficulty)| (Action::new("", label), true, EditCommand::Generate(*difficulty))),
        )
    });
    section(ui, "Board");
    for setting in level.board.editor_settings() {
        edits.extend(control(ui, &setting).map(|value| EditCommand::Set(setting.name, value)));
    }
    if level.board.kind().has_sides {
        edits.extend(sides(ui));
    }
    section(ui, "Stars");
    edits.extend(stars(ui, level, solver.tree().start().score).map(EditCommand::Stars));
    edits.into_iter().for_each(|edit| commands.trigger(edit));
}

fn words(ui: &mut Ui, level: &Level) -> Option<EditCommand> {
    let (mut title, mut help) = (level.title.clone(), level.help.clone());
    let is_retitled = text_field(ui, &mut title, "Title", LONGEST_TITLE, level.title == "Untitled").changed();
    let has_new_help = text_field(ui, &mut help, "A line of help", LONGEST_HELP, false).changed();
    is_retitled.then_some(EditCommand::Title(title)).or(has_new_help.then_some(EditCommand::Help(help)))
}

/// A row of buttons that add a line on each side, and a row that crop one.
fn sides(ui: &mut Ui) -> Option<EditCommand> {
    let sides = [
        (Direction::Left, "left", icon::ARROW_LINE_LEFT),
        (Direction::Up, "top", icon::ARROW_LINE_UP),
        (Direction::Down, "bottom", icon::ARROW_LINE_DOWN),
        (Direction::Right, "right", icon::ARROW_LINE_RIGHT),
    ];
    let rows = [("Grow", 1), ("Crop", -1)].map(|(verb, lines)| {
        labelled(ui, verb, |ui| {
            ui.spacing_mut().item_spacing.x = 3.0;
            let is_clicked = |(_, name, symbol): &(_, &str, &str)| {
                ui.add(Action::new(symbol, "").key("").tip(&format!("{verb} at the {name}"))).clicked()
            };
            sides.into_iter().rev().filter(is_clicked).last().map(|(side, ..)| EditCommand::Grow(side, lines))
        })
    });
    rows.into_iter().flatten().next()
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
        egui::Sides::new()
            .show(ui, |ui| theme::stars::stars(ui, earned, 16.0), number)
            .1
            .map_or(score, |new| new as u32)
    });
    Some(Some(Thresholds { three, two })).filter(|&new| new != Some(old))
}
