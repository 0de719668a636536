//! A pack as chapters of cards, for the campaign and for "My levels" alike.

use std::ops::Range;
use std::sync::Arc;

use bevy_egui::egui::{self, Align2, FontId, Response, RichText, Sense, Ui, vec2};

use super::page::{self, Pictures};
use crate::game::theme::widgets::{self, capitalised, muted, paint_line};
use crate::game::theme::{bold, icon, palette, stars};
use crate::level::{Entry, Error, Level, Pack};
use crate::play::{Card, Progress, Record};
use crate::text::{printable, with_quotation_marks};

const LEAST_WIDTH: f32 = 168.0;
const TEXT_HEIGHT: f32 = 54.0;

/// A pack, with what the player has made of each of its entries.
pub struct PackCards {
    pub pack: Arc<Pack>,
    pub cards: Vec<Card>,
    records: Vec<Record>,
}

#[derive(Clone, Copy, Default)]
pub struct Totals {
    pub stars: usize,
    pub unaided: usize,
    pub levels: usize,
}

impl Totals {
    /// From right to left.
    pub fn show(self, ui: &mut Ui) {
        let crowns = RichText::new(format!("{} {} / {}", icon::CROWN_SIMPLE, self.unaided, self.levels));
        ui.label(crowns.color(if self.unaided > 0 { palette::GOLD } else { palette::MUTED }))
            .on_hover_text("Par made with no help");
        ui.add_space(6.0);
        ui.label(muted(format!("{} / {}", self.stars, 3 * self.levels)));
        let (star, _) = ui.allocate_exact_size(vec2(12.0, 16.0), Sense::hover());
        stars::paint_star(ui, star.center(), 7.5, self.stars > 0);
    }
}

impl PackCards {
    pub fn new(pack: Pack, progress: &mut Progress) -> Self {
        let record =
            |entry: &Entry| entry.level.as_ref().map(|level| progress.record(level).clone()).unwrap_or_default();
        Self { records: pack.entries().map(record).collect(), cards: pack.cards(), pack: Arc::new(pack) }
    }

    pub fn totals(&self) -> Totals {
        self.totals_of(0..self.cards.len())
    }

    /// The first level from this entry on that is not yet won.
    pub fn first_open(&self, from: usize) -> Option<usize> {
        self.levels().find(|&(index, _, record)| index >= from && record.best.is_none()).map(|(index, ..)| index)
    }

    pub fn is_paused(&self, index: usize) -> bool {
        self.records[index].unfinished.as_ref().is_some_and(|game| !game.moves.is_empty())
    }

    /// The entries of a chapter.
    pub fn span(&self, chapter: usize) -> Range<usize> {
        let start = self.pack.chapters[..chapter].iter().map(|chapter| chapter.entries.len()).sum();
        start..start + self.pack.chapters[chapter].entries.len()
    }

    /// `beside` goes at the right end.
    pub fn heading(&self, ui: &mut Ui, chapter: usize, beside: impl FnOnce(&mut Ui)) -> Response {
        let title = Some(printable(&self.pack.chapters[chapter].title)).filter(|title| !title.is_empty());
        let title = RichText::new(title.unwrap_or_else(|| format!("Chapter {}", chapter + 1))).font(bold(18.0));
        let right = |ui: &mut Ui| {
            beside(ui);
            self.totals_of(self.span(chapter)).show(ui);
        };
        ui.scope(|ui| egui::Sides::new().height(34.0).shrink_left().truncate().show(ui, |ui| ui.label(title), right))
            .response
    }

    /// A chapter's cards in rows. `respond` is given each card's response and its entry's index in the pack.
    pub fn grid(
        &self,
        ui: &mut Ui,
        chapter: usize,
        sense: Sense,
        pictures: &mut Pictures,
        mut respond: impl FnMut(&mut Ui, &Response, usize),
    ) {
        ui.spacing_mut().item_spacing = vec2(10.0, 10.0);
        let across = ((ui.available_width() + 10.0) / (LEAST_WIDTH + 10.0)).max(2.0) as usize;
        let width = widgets::share_of_row(ui, across);
        let entries: Vec<_> = self.pack.chapters[chapter].entries.iter().zip(self.span(chapter)).collect();
        for row in entries.chunks(across) {
            ui.horizontal(|ui| {
                for &(entry, index) in row {
                    let response = page::tile(ui, vec2(width, (width * 0.7).round() + TEXT_HEIGHT), sense);
                    match &entry.level {
                        Ok(level) => self.paint_level(ui, response.rect, level, index, pictures),
                        Err(error) => paint_error(ui, &response, &self.cards[index], error),
                    }
                    respond(ui, &response, index);
                }
            });
        }
    }

    fn levels(&self) -> impl Iterator<Item = (usize, &Level, &Record)> {
        let entries = self.pack.entries().zip(&self.records).enumerate();
        entries.filter_map(|(index, (entry, record))| Some((index, entry.level.as_ref().ok()?, record)))
    }

    fn totals_of(&self, entries: Range<usize>) -> Totals {
        self.levels().filter(|(index, ..)| entries.contains(index)).fold(
            Totals::default(),
            |sum, (_, level, record)| Totals {
                stars: sum.stars + usize::from(record.stars(level)),
                unaided: sum.unaided + usize::from(record.is_unaided_par(level)),
                levels: sum.levels + 1,
            },
        )
    }

    fn paint_level(&self, ui: &Ui, tile: egui::Rect, level: &Level, index: usize, pictures: &mut Pictures) {
        let (card, record, well) = (&self.cards[index], &self.records[index], page::well(tile, TEXT_HEIGHT));
        pictures.board(ui, well, &level.board);
        card.condition.warning().inspect(|warning| badge(ui, (Align2::LEFT_TOP, well), warning, palette::ORANGE));
        card.detail.as_ref().inspect(|detail| badge(ui, (Align2::LEFT_BOTTOM, well), detail, palette::MUTED));

        let text = tile.shrink2(vec2(12.0, 0.0));
        let (upper, lower) = (text.left_bottom() - vec2(0.0, 38.0), text.left_bottom() - vec2(0.0, 17.0));
        paint_line(
            ui,
            (Align2::LEFT_CENTER, upper),
            &format!("{}  {}", index + 1, card.title),
            bold(14.5),
            palette::TEXT,
            text.width(),
        );
        stars::paint_stars(ui, Align2::LEFT_CENTER.anchor_size(lower, vec2(49.0, 14.0)), record.stars(level));
        if record.is_unaided_par(level) {
            paint_line(
                ui,
                (Align2::LEFT_CENTER, lower + vec2(54.0, 0.0)),
                icon::CROWN_SIMPLE,
                bold(17.0),
                palette::GOLD,
                30.0,
            );
        }
        let par = level.par.as_ref().map(|par| format!("{} {}", par.label(), par.score));
        let best = record
            .best
            .as_ref()
            .map(|best| format!("{} best {}", if best.hinted { icon::LIGHTBULB } else { "" }, best.score));
        let note =
            format!("{} {}", if self.is_paused(index) { icon::PAUSE } else { "" }, best.or(par).unwrap_or_default());
        let place = (Align2::RIGHT_CENTER, lower + vec2(text.width(), 0.0));
        paint_line(ui, place, &note, FontId::proportional(13.0), palette::MUTED, text.width() - 72.0);
    }
}

fn badge(ui: &Ui, (corner, well): (Align2, egui::Rect), text: &str, colour: palette::Colour) {
    let width = ui.painter().layout_no_wrap(text.to_owned(), bold(12.0), colour).size().x.min(well.width() - 24.0);
    let rect = corner.align_size_within_rect(vec2(width + 14.0, 20.0), well.shrink(4.0));
    ui.painter().rect_filled(rect, 10, colour);
    paint_line(ui, (Align2::CENTER_CENTER, rect.center()), text, bold(12.0), palette::INK, width + 1.0);
}

fn paint_error(ui: &Ui, tile: &Response, card: &Card, error: &Error) {
    let text = tile.rect.shrink(12.0);
    let heading = format!("{} Broken", icon::WARNING);
    paint_line(ui, (Align2::LEFT_TOP, text.min), &heading, bold(14.5), palette::BAD, text.width());
    paint_line(ui, (Align2::LEFT_BOTTOM, text.left_bottom()), &card.title, bold(14.5), palette::TEXT, text.width());
    let place = error.position().map(|(line, column)| format!("Line {line}, column {column}: ")).unwrap_or_default();
    let cause = capitalised(&(place + &error.cause_on_screen()));
    let cause = ui.painter().layout(cause, FontId::proportional(13.0), palette::MUTED, text.width());
    ui.painter_at(text.with_max_y(text.bottom() - 22.0)).galley(text.min + vec2(0.0, 34.0), cause, palette::MUTED);
    tile.clone().on_hover_text(with_quotation_marks(&error.to_string()));
}
