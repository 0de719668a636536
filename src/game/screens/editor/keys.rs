//! The editor's keys.

use bevy::prelude::*;

use super::commands::EditCommand;
use super::files::FileCommand;
use super::state::{Dialog, Editor, Mode, Tab};
use crate::game::input::{Input, Key, KeyPress};
use crate::game::navigation::Screen;
use crate::game::platform::FilePurpose;
use crate::game::playback::Playback;
use crate::game::schedule::Phase;
use crate::puzzles::{Brush, Mirror, Shape, Transform};

pub fn plugin(app: &mut App) {
    app.add_systems(Update, read_keys.in_set(Phase::Input));
}

fn read_keys(
    mut inputs: MessageReader<Input>,
    (editor, screen, playback): (Query<&Editor>, Res<State<Screen>>, Query<(), With<Playback>>),
    mut commands: Commands,
) {
    let editor = editor.single().ok().filter(|_| *screen == Screen::Editor && playback.is_empty());
    for &input in inputs.read() {
        let (Input::Key(press), Some(editor)) = (input, editor) else { continue };
        file_command(press).into_iter().for_each(|command| commands.trigger(command));
        edit_command(press, editor).into_iter().for_each(|command| commands.trigger(command));
    }
}

fn file_command(press: KeyPress) -> Option<FileCommand> {
    Some(match press {
        KeyPress::Command(Key::S) => FileCommand::Save(None),
        KeyPress::CommandShift(Key::S) => FileCommand::Choose(FilePurpose::SaveLevel),
        KeyPress::Command(Key::O) => FileCommand::Choose(FilePurpose::OpenLevel),
        KeyPress::Command(Key::E) => FileCommand::Choose(FilePurpose::ExportBoard),
        KeyPress::Command(Key::C) => FileCommand::Copy,
        KeyPress::Command(Key::X) => FileCommand::Cut,
        KeyPress::Command(Key::V) => FileCommand::Paste,
        _ => return None,
    })
}

fn edit_command(press: KeyPress, editor: &Editor) -> Option<EditCommand> {
    let amount = editor.tool().map_or(0, |(tool, _)| editor.amount_of(tool));
    let shaped = |shape| EditCommand::Brush(Brush { shape, ..editor.brush });
    Some(match press {
        KeyPress::Digit(0) => EditCommand::Mode(Mode::Select),
        KeyPress::Digit(digit) => EditCommand::Mode(Mode::Draw(usize::from(digit) - 1)),
        KeyPress::Steer(way) => EditCommand::Transform(Transform::Step(way)),
        KeyPress::Command(Key::N) => EditCommand::Ask(Some(Dialog::WhichPuzzle)),
        KeyPress::Command(Key::A) => EditCommand::SelectAll,
        KeyPress::Plain(Key::Z) | KeyPress::Command(Key::Z) => EditCommand::Undo,
        KeyPress::Plain(Key::Y)
        | KeyPress::Command(Key::Y)
        | KeyPress::Shift(Key::Z)
        | KeyPress::CommandShift(Key::Z) => EditCommand::Redo,
        KeyPress::Plain(key) => match key {
            Key::H => EditCommand::Mode(Mode::Pan),
            Key::E => EditCommand::ToggleErasing,
            Key::B => shaped(Shape::Freehand),
            Key::R => shaped(Shape::Rectangle),
            Key::G => shaped(Shape::Fill),
            Key::X => EditCommand::Brush(Brush { mirror: next_mirror(editor.brush.mirror), ..editor.brush }),
            Key::Minus => EditCommand::Amount(amount - 1),
            Key::Plus => EditCommand::Amount(amount + 1),
            Key::T => EditCommand::Transform(Transform::Turn),
            Key::L => EditCommand::Transform(Transform::FlipLeftRight),
            Key::U => EditCommand::Transform(Transform::FlipUpDown),
            Key::Delete | Key::Backspace => EditCommand::DeleteSelection,
            Key::K => EditCommand::PinSelection,
            Key::I => EditCommand::Tab(if editor.tab == Tab::Insight { Tab::Level } else { Tab::Insight }),
            Key::P => EditCommand::Playtest,
            Key::V => EditCommand::ShowSolution,
            Key::Escape => EditCommand::Escape,
            _ => return None,
        },
        _ => return None,
    })
}

fn next_mirror(mirror: Mirror) -> Mirror {
    match mirror {
        Mirror::Off => Mirror::LeftRight,
        Mirror::LeftRight => Mirror::UpDown,
        Mirror::UpDown => Mirror::Both,
        Mirror::Both => Mirror::Off,
    }
}
