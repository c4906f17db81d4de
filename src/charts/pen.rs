//! Shapes and text in CSS pixels, drawn through plotters at the surface's density.

use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::{Glyph, Ink, Surface};

pub(super) type At = (f64, f64);
pub(super) type Drawn<B> = Result<(), DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

pub(super) const TEXT_SIZE: f64 = 12.0;
const FONT: &str = "system-ui, Helvetica, Arial, sans-serif";

/// An estimate, so that layout is the same on every backend and needs no fonts.
pub(super) fn text_width(text: &str) -> f64 {
    let width = |letter: char| match letter {
        'i' | 'l' | 'j' | 't' | 'f' | 'r' | ' ' | '.' | ',' | '(' | ')' => 4.3,
        'm' | 'w' | 'A'..='Z' => 9.2,
        '\u{2e80}'.. => 12.0,
        _ => 7.3,
    };
    text.chars().map(width).sum()
}

/// Cut with an ellipsis where it is wider than `room`.
pub(super) fn shortened(text: &str, room: f64) -> String {
    if text_width(text) <= room {
        return text.into();
    }
    let fitting = text.char_indices().take_while(|&(end, _)| text_width(&text[..end]) + 8.0 <= room);
    format!("{}…", &text[..fitting.last().map_or(0, |(end, _)| end)])
}

pub(super) struct Pen<B: DrawingBackend> {
    pub area: DrawingArea<B, Shift>,
    pub surface: Surface,
    /// Backends disagree on what a font size means.
    pub font_factor: f64,
}

impl<B: DrawingBackend> Pen<B> {
    fn pixel(&self, (x, y): At) -> (i32, i32) {
        ((x * self.surface.density).round() as i32, (y * self.surface.density).round() as i32)
    }

    fn length(&self, length: f64) -> u32 {
        (length * self.surface.density).round().max(1.0) as u32
    }

    fn colour(&self, ink: Ink, opacity: f64) -> RGBAColor {
        let [red, green, blue] = ink.rgb(self.surface.dark);
        RGBAColor(red, green, blue, opacity)
    }

    /// Widths are whole pixels, so a line that had to be made wider is made fainter too.
    fn stroke(&self, ink: Ink, opacity: f64, width: f64) -> ShapeStyle {
        let drawn = self.length(width);
        let share = width * self.surface.density / f64::from(drawn);
        self.colour(ink, (opacity * share.min(1.0) * 100.0).round() / 100.0).stroke_width(drawn)
    }

    fn pixels(&self, points: &[At]) -> Vec<(i32, i32)> {
        points.iter().map(|&at| self.pixel(at)).collect()
    }

    pub fn line(&self, points: &[At], ink: Ink, opacity: f64, width: f64) -> Drawn<B> {
        self.area.draw(&PathElement::new(self.pixels(points), self.stroke(ink, opacity, width)))
    }

    pub fn dashes(&self, points: &[At], ink: Ink, opacity: f64, width: f64) -> Drawn<B> {
        let style = self.stroke(ink, opacity, width);
        let (dash, gap) = (6.0f64.max(3.0 * width), 4.0f64.max(width));
        self.area.draw(&DashedPathElement::new(self.pixels(points), self.length(dash), self.length(gap), style))
    }

    pub fn fill(&self, corners: &[At], ink: Ink, opacity: f64) -> Drawn<B> {
        self.area.draw(&Polygon::new(self.pixels(corners), self.colour(ink, opacity).filled()))
    }

    pub fn rectangle(&self, corner: At, opposite: At, ink: Ink, opacity: f64) -> Drawn<B> {
        self.area.draw(&Rectangle::new([self.pixel(corner), self.pixel(opposite)], self.colour(ink, opacity).filled()))
    }

    pub fn bar(&self, (left, top): At, (right, bottom): At, ink: Ink, shape: Glyph) -> Drawn<B> {
        let corners = [(left, bottom), (left, top), (right, top), (right, bottom), (left, bottom)];
        if shape == Glyph::OutlinedBar {
            self.fill(&corners, ink, 0.18)?;
            return self.line(&corners, ink, 1.0, 1.2);
        }
        self.fill(&corners, ink, 1.0)
    }

    pub fn marker(&self, (x, y): At, radius: f64, ink: Ink, opacity: f64, shape: Glyph) -> Drawn<B> {
        let (colour, tip) = (self.colour(ink, opacity), radius * 1.3);
        let diamond = [(x - tip, y), (x, y - tip), (x + tip, y), (x, y + tip), (x - tip, y)];
        let circle = |style: ShapeStyle| self.area.draw(&Circle::new(self.pixel((x, y)), self.length(radius), style));
        match shape {
            Glyph::Diamond => self.fill(&diamond, ink, opacity),
            Glyph::OpenDiamond => self.line(&diamond, ink, opacity, 1.0),
            Glyph::Ring => circle(colour.stroke_width(self.length(radius / 4.0))),
            _ => circle(colour.filled()),
        }
    }

    fn style(&self, size: f64, ink: Ink, across: HPos) -> TextStyle<'static> {
        let font = FontDesc::new(FONT.into(), size * self.surface.density * self.font_factor, FontStyle::Normal);
        font.color(&self.colour(ink, 1.0)).pos(Pos::new(across, VPos::Center))
    }

    pub fn text(&self, text: &str, at: At, size: f64, ink: Ink, across: HPos) -> Drawn<B> {
        self.area.draw_text(&printable(text), &self.style(size, ink, across), self.pixel(at))
    }

    pub fn upright_text(&self, text: &str, at: At, size: f64, ink: Ink, across: HPos) -> Drawn<B> {
        let style = self.style(size, ink, across).transform(FontTransform::Rotate270);
        self.area.draw_text(&printable(text), &style, self.pixel(at))
    }
}

/// XML has no way to hold most control characters, and a mark of direction in a name would turn the words after it.
pub(super) fn printable(text: &str) -> String {
    let text = text.replace(|letter| matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}'), "");
    text.replace(|letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}'), " ")
}
