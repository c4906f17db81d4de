//! Charts as SVG.

use plotters::prelude::*;
use quick_xml::escape::escape;

use super::axes::{Area, plot_area};
use super::draw::draw_with;
use super::pen::Pen;
use super::{Chart, Ink, Marks, Surface};

/// plotters places shapes on whole units, so the drawing is made larger and scaled down.
const UNITS_PER_PIXEL: f64 = 8.0;
/// plotters-svg divides font sizes by this.
const FONT_FACTOR: f64 = 1.24;

/// `raster` is the data address of an image to lay beneath the plot area.
pub(crate) fn to_svg(
    chart: &Chart,
    layers: &[Marks],
    surface: Surface,
    raster: Option<&str>,
) -> Result<String, String> {
    let Surface { width, height, .. } = surface;
    let size = ((width * UNITS_PER_PIXEL) as u32, (height * UNITS_PER_PIXEL) as u32);
    let mut drawing = String::new();
    let area = SVGBackend::with_string(&mut drawing, size).into_drawing_area();
    let pen = Pen { area, surface: Surface { density: UNITS_PER_PIXEL, ..surface }, font_factor: FONT_FACTOR };
    draw_with(&pen, chart, layers).map_err(|error| error.to_string())?;
    drop(pen);

    let shapes = drawing.split_once('>').and_then(|(_, rest)| rest.rsplit_once("</svg>")).map_or("", |parts| parts.0);
    let image = raster.map_or_else(String::new, |address| {
        let (Area { left, top, width, height }, address) = (plot_area(chart, surface), escape(address));
        format!(r#"<image x="{left}" y="{top}" width="{width}" height="{height}" preserveAspectRatio="none" href="{address}"/>"#)
    });
    let [red, green, blue] = Ink::Paper.rgb(surface.dark);
    let (title, shrink) = (escape(chart.title.replace(char::is_control, " ")), 1.0 / UNITS_PER_PIXEL);
    Ok(format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img">
<title>{title}</title>
<rect width="100%" height="100%" fill="rgb({red},{green},{blue})"/>{image}
<g transform="scale({shrink})" stroke-linejoin="round">{shapes}</g>
</svg>
"#
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::charts::{Axis, Glyph, Scale};

    #[test]
    fn text_stays_text_and_each_series_is_drawn() {
        let mut chart =
            Chart::new("x", "<b>x</b>", Axis::named("Kind", ["<i>", "b\u{1}"]), Axis::new("Share", Scale::Percent));
        chart.add("a & b", Ink::Positive, Glyph::Bar, [(0.0, 0.25), (1.0, 0.5)]);
        let surface = Surface { width: 400.0, height: 300.0, density: 1.0, dark: false, titled: true };
        let svg = to_svg(&chart, &[], surface, None).unwrap();
        assert!(svg.contains("&lt;b&gt;x&lt;/b&gt;") && svg.contains("a &amp; b") && svg.contains("50%"));
        assert!(!svg.contains("<b>") && !svg.contains("<i>") && !svg.contains('\u{1}'));
        assert_eq!(svg.matches("<polygon").count(), 3, "two bars and the legend's swatch");
    }
}
