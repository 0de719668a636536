//! The lines above and below the board: the level's name and help, and what the hint says.

use bevy_egui::egui::{self, Align, Layout, RichText, Ui};

use super::commands::Command;
use super::{Origin, Session};
use crate::game::stage::View;
use crate::game::theme::widgets::{Action, capitalised, muted};
use crate::game::theme::{bold, icon, palette};
use crate::play::{Effort, Evaluation};
use crate::text::printable;

pub fn title(ui: &mut Ui, session: &Session, view: &dyn View) -> Option<Command> {
    let (level, kind) = (&session.level, session.level.board.kind());
    let place = match session.origin {
        Origin::Campaign(index) => format!("{} {}", kind.title, index + 1),
        Origin::Endless(_) => "Endless".to_owned(),
        Origin::Playtest => "Playtest".to_owned(),
        Origin::Mine | Origin::File => kind.title.to_owned(),
    };
    let mut command = None;
    ui.horizontal(|ui| {
        command = ui.add(Action::new(icon::ARROW_LEFT, "").key("Esc")).clicked().then_some(Command::Back);
        ui.label(RichText::new(place).font(bold(14.0)).color(view.accent()));
        ui.add(egui::Label::new(RichText::new(printable(&level.title)).heading()).truncate());
    });
    let help: String = if level.help.is_empty() { kind.goal.into() } else { level.help.chars().take(240).collect() };
    ui.label(muted(printable(&help)));
    command
}

/// Always two lines high, so that the board does not shift when it changes.
pub fn caption(ui: &mut Ui, session: &Session, evaluation: &Evaluation, view: &dyn View) {
    let (text, colour) = match (&session.refusal, &evaluation.next, &evaluation.lost) {
        (Some(refusal), ..) => (format!("{}  {}", icon::PROHIBIT, capitalised(refusal)), palette::BAD),
        _ if !session.hint_on => (view.controls().to_owned(), palette::MUTED),
        (_, Some(step), _) => {
            let doubt = if evaluation.is_settled() { "" } else { " (the best known)" };
            (format!("{}  Hint: {}{doubt}", icon::LIGHTBULB, view.describe(step)), palette::HINT)
        }
        (_, _, Some(reason)) => (format!("{}  No win from here: {reason}", icon::WARNING), palette::BAD),
        _ if evaluation.needs(Effort::Thorough) => ("Looking for a hint…".to_owned(), palette::MUTED),
        _ => ("The solver found no way to win from here in the time it had".to_owned(), palette::MUTED),
    };
    let size = if colour == palette::MUTED { 13.5 } else { 15.0 };
    let space = egui::vec2(ui.available_width(), 42.0);
    ui.allocate_ui_with_layout(space, Layout::centered_and_justified(egui::Direction::TopDown), |ui| {
        ui.add(egui::Label::new(RichText::new(text).size(size).color(colour)).halign(Align::Center))
    });
}
