//! What stands above a plot: the title, the filters and the legend, each wrapped to the width.

use plotters::prelude::DrawingBackend;
use plotters::style::text_anchor::HPos;

use super::pen::{At, Drawn, Pen, TEXT_SIZE, text_width};
use super::rows::draw_ranges;
use super::spec::Series;
use super::{Chart, Glyph, Ink, Surface};

const TITLE_SIZE: f64 = 15.0;
const ROW: f64 = 20.0;
/// A further line of the same text.
const LINE: f64 = 16.0;
const SWATCH: f64 = 26.0;
const GAP: f64 = 14.0;

struct Text {
    words: String,
    at: At,
    size: f64,
    ink: Ink,
}

pub(super) struct Heading<'a> {
    texts: Vec<Text>,
    swatches: Vec<(&'a Series, At)>,
    margin: f64,
    room: f64,
    pub height: f64,
}

impl<'a> Heading<'a> {
    /// The page shows titles, and a map's legend, as text of its own.
    pub fn of(chart: &'a Chart, surface: Surface) -> Self {
        let margin = if surface.titled { 14.0 } else { 2.0 };
        let room = surface.width - 2.0 * margin;
        let mut heading = Self { texts: Vec::new(), swatches: Vec::new(), margin, room, height: 0.0 };
        if surface.titled {
            heading.height = 10.0;
            heading.add_paragraph(&chart.title, TITLE_SIZE, Ink::Text);
            heading.add_paragraph(&chart.subtitle, TEXT_SIZE, Ink::Muted);
        }
        if surface.titled || !chart.is_map {
            heading.add_legend(&chart.series);
            heading.height += 8.0;
        }
        heading
    }

    fn add_paragraph(&mut self, text: &str, size: f64, ink: Ink) {
        for words in wrapped(text, self.room * TEXT_SIZE / size) {
            self.texts.push(Text { words, at: (self.margin, self.height + ROW / 2.0), size, ink });
            self.height += size + 6.0;
        }
    }

    fn add_legend(&mut self, series: &'a [Series]) {
        let named: Vec<&Series> = series.iter().filter(|series| !series.name.is_empty()).collect();
        let swatch_of = |entry: &Series| if entry.shape == Glyph::Caption { 0.0 } else { SWATCH };
        let width_of = |entry: &&Series| swatch_of(entry) + text_width(&entry.name) + GAP;

        let mut used = f64::INFINITY;
        // A caption stays in one row with its entries, if a row can hold them.
        for group in named.chunk_by(|_, next| next.shape != Glyph::Caption) {
            if used + group.iter().map(width_of).sum::<f64>() > self.room + GAP {
                used = f64::INFINITY;
            }
            for entry in group {
                if used + width_of(entry) > self.room + GAP {
                    (used, self.height) = (0.0, self.height + ROW);
                }
                self.add_entry(entry, self.margin + used, swatch_of(entry));
                used += width_of(entry);
            }
            used += GAP;
        }
    }

    fn add_entry(&mut self, entry: &'a Series, left: f64, swatch: f64) {
        self.swatches.push((entry, (left, self.height - ROW / 2.0)));
        let ink = if entry.shape == Glyph::Caption { Ink::Muted } else { Ink::Text };
        for (index, words) in wrapped(&entry.name, self.room - swatch).into_iter().enumerate() {
            self.height += if index > 0 { LINE } else { 0.0 };
            self.texts.push(Text { words, at: (left + swatch, self.height - ROW / 2.0), size: TEXT_SIZE, ink });
        }
    }

    pub fn draw<B: DrawingBackend>(&self, pen: &Pen<B>) -> Drawn<B> {
        for &(&Series { ink, shape, size, .. }, (x, y)) in &self.swatches {
            match shape {
                Glyph::Caption => Ok(()),
                Glyph::Line => pen.line(&[(x, y), (x + 20.0, y)], ink, 1.0, size.unwrap_or(2.0)),
                Glyph::DashedLine => pen.dashes(&[(x + 2.0, y), (x + 20.0, y)], ink, 1.0, 2.0),
                Glyph::Range => draw_ranges(pen, &[(x + 15.0, y - 7.0), (x + 15.0, y + 7.0)], ink),
                _ if shape.is_bar() => pen.bar((x + 8.0, y - 6.0), (x + 20.0, y + 6.0), ink, shape),
                _ => pen.marker((x + 13.0, y), size.unwrap_or(4.5), ink, 1.0, shape),
            }?;
        }
        self.texts.iter().try_for_each(|text| pen.text(&text.words, text.at, text.size, text.ink, HPos::Left))
    }
}

/// Lines break after a space, or inside a word that no line can hold.
fn wrapped(text: &str, room: f64) -> Vec<String> {
    let mut lines = Vec::new();
    let mut line = String::new();
    for letter in text.trim().chars() {
        line.push(letter);
        if letter != ' ' && line.len() > letter.len_utf8() && text_width(&line) > room {
            let cut = line.rfind(' ').map_or(line.len() - letter.len_utf8(), |space| space + 1);
            let rest = line.split_off(cut);
            lines.push(std::mem::replace(&mut line, rest).trim_end().into());
        }
    }
    lines.extend((!line.is_empty()).then_some(line));
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    const SURFACE: Surface = Surface { width: 300.0, height: 300.0, density: 1.0, dark: false, titled: true };

    #[test]
    fn long_titles_filters_and_legends_stay_within_the_width_and_lose_no_word() {
        let long = "every one of these words has to be kept ".repeat(3);
        let mut chart = Chart { title: long.clone(), subtitle: "x".repeat(90), ..Chart::default() };
        chart.add_to_legend(&long, Ink::Text, Glyph::Disc);

        let heading = Heading::of(&chart, SURFACE);
        for text in &heading.texts {
            assert!(text.at.0 + text_width(&text.words) * text.size / TEXT_SIZE <= SURFACE.width, "{}", text.words);
            assert!(text.at.1 < heading.height);
        }
        let letters: String = heading.texts.iter().flat_map(|text| text.words.split(' ')).collect();
        assert_eq!(letters, [long.as_str(), &chart.subtitle, &long].concat().replace(' ', ""));
    }

    #[test]
    fn a_removed_title_takes_no_room() {
        let titled = Chart { title: "A title".into(), ..Chart::default() };
        assert!(Heading::of(&Chart::default(), SURFACE).height + 20.0 < Heading::of(&titled, SURFACE).height);
    }
}
