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

    fn pixels(&self, points: &[At]) -> Vec<(i32, i32)> {
        points.iter().map(|&at| self.pixel(at)).collect()
    }

    pub fn line(&self, points: &[At], ink: Ink, opacity: f64, width: f64) -> Drawn<B> {
        self.area
            .draw(&PathElement::new(self.pixels(points), self.colour(ink, opacity).stroke_width(self.length(width))))
    }

    pub fn dashes(&self, points: &[At], ink: Ink, opacity: f64, width: f64) -> Drawn<B> {
        let style = self.colour(ink, opacity).stroke_width(self.length(width));
        self.area.draw(&DashedPathElement::new(self.pixels(points), self.length(6.0), self.length(4.0), style))
    }

    pub fn fill(&self, corners: &[At], ink: Ink, opacity: f64) -> Drawn<B> {
        self.area.draw(&Polygon::new(self.pixels(corners), self.colour(ink, opacity).filled()))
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
        // XML has no way to hold most control characters.
        let text = text.replace(|letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}'), " ");
        self.area.draw_text(&text, &self.style(size, ink, across), self.pixel(at))
    }

    pub fn upright_text(&self, text: &str, at: At, ink: Ink) -> Drawn<B> {
        let style = self.style(TEXT_SIZE, ink, HPos::Center).transform(FontTransform::Rotate270);
        self.area.draw_text(text, &style, self.pixel(at))
    }
}
