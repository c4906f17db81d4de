//! Charts as SVG.

use std::error::Error;

use base64::prelude::{BASE64_STANDARD, Engine};
use plotters::prelude::*;
use quick_xml::escape::escape;

use super::axes::{Area, plot_area};
use super::draw::draw_with;
use super::pen::{Pen, printable};
use super::picture::Pixels;
use super::{Chart, Ink, Marks, Picture, Surface};

/// plotters places shapes on whole units, so the drawing is made larger and scaled down.
const UNITS_PER_PIXEL: f64 = 8.0;
/// plotters-svg divides font sizes by this.
const FONT_FACTOR: f64 = 1.24;
/// libxml2, and so rsvg, refuses an element of over 10 MB, and the image stands in its element twice as base64.
const MOST_IMAGE_BYTES: usize = 3_300_000;

pub(crate) fn to_svg(chart: &Chart, picture: Picture, surface: Surface) -> Result<String, Box<dyn Error>> {
    let layers: Vec<Marks> = [Some(picture.marks), picture.ties].into_iter().flatten().collect();
    let Surface { width, height, .. } = surface;
    let size = ((width * UNITS_PER_PIXEL) as u32, (height * UNITS_PER_PIXEL) as u32);
    let mut drawing = String::new();
    let area = SVGBackend::with_string(&mut drawing, size).into_drawing_area();
    let pen = Pen { area, surface: Surface { density: UNITS_PER_PIXEL, ..surface }, font_factor: FONT_FACTOR };
    draw_with(&pen, chart, &layers)?;
    drop(pen);

    let shapes = drawing.split_once('>').and_then(|(_, rest)| rest.rsplit_once("</svg>")).map_or("", |parts| parts.0);
    // Without crisp edges, hairlines show between the cells of a matrix.
    let shapes = shapes.replace("<rect ", r#"<rect shape-rendering="crispEdges" "#);
    let image = picture.pixels.map(|pixels| image(&pixels, plot_area(chart, surface))).transpose()?.unwrap_or_default();
    let [red, green, blue] = Ink::Paper.rgb(surface.dark);
    let (title, shrink) = (escape(printable(&chart.title)), 1.0 / UNITS_PER_PIXEL);
    Ok(format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img">
<title>{title}</title>
<rect width="{width}" height="{height}" fill="rgb({red},{green},{blue})"/>{image}
<g transform="scale({shrink})" stroke-linejoin="round">{shapes}</g>
</svg>
"#
    ))
}

/// Illustrator reads only `xlink:href`, which SVG 2 has replaced with `href`.
fn image(pixels: &Pixels, Area { left, top, width, height }: Area) -> Result<String, png::EncodingError> {
    let mut file = to_png(pixels, u8::MAX)?;
    for levels in [15, 7, 3] {
        if file.len() > MOST_IMAGE_BYTES {
            file = to_png(pixels, levels)?;
        }
    }
    let address = format!("data:image/png;base64,{}", BASE64_STANDARD.encode(file));
    Ok(format!(
        r#"<image x="{left}" y="{top}" width="{width}" height="{height}" preserveAspectRatio="none" xlink:href="{address}" href="{address}"/>"#
    ))
}

/// With each channel rounded to one of so many levels above zero. Fewer make a smaller file.
fn to_png(pixels: &Pixels, levels: u8) -> Result<Vec<u8>, png::EncodingError> {
    let step = 255.0 / f32::from(levels);
    let rounded: Vec<u8> = pixels.rgba.iter().map(|&value| ((f32::from(value) / step).round() * step) as u8).collect();
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, pixels.width as u32, pixels.height as u32);
    encoder.set_color(png::ColorType::Rgba);
    encoder.write_header()?.write_image_data(&rounded)?;
    Ok(file)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::charts::{Axis, Glyph, Scale};

    #[test]
    fn text_stays_text_and_each_series_is_drawn() {
        let mut chart = Chart::new(
            "x",
            "<b>x</b>",
            Axis::named("Kind", ["<i>", "b\u{1}\u{202e}"]),
            Axis::new("Share", Scale::Percent),
        );
        chart.add("a & b", Ink::Positive, Glyph::Bar, [(0.0, 0.25), (1.0, 0.5)]);
        let surface = Surface { width: 400.0, height: 300.0, density: 1.0, dark: false, titled: true };
        let svg = to_svg(&chart, Picture::default(), surface).unwrap();
        assert!(svg.contains("&lt;b&gt;x&lt;/b&gt;") && svg.contains("a &amp; b") && svg.contains("50%"));
        assert!(!svg.contains("<b>") && !svg.contains("<i>") && !svg.contains(['\u{1}', '\u{202e}']));
        assert_eq!(svg.matches("<polygon").count(), 3, "two bars and the legend's swatch");
    }

    #[test]
    fn pixels_are_embedded_under_both_names_of_the_address() {
        let pixels = Some(Pixels { width: 2, height: 1, rgba: vec![9, 8, 7, 255, 0, 0, 0, 0] });
        let surface = Surface { width: 400.0, height: 300.0, density: 1.0, dark: false, titled: true };
        let svg = to_svg(&Chart::default(), Picture { pixels, ..Picture::default() }, surface).unwrap();
        for name in [" href=\"", " xlink:href=\""] {
            let address = svg.split(name).nth(1).unwrap().split('"').next().unwrap();
            let file = BASE64_STANDARD.decode(address.strip_prefix("data:image/png;base64,").unwrap()).unwrap();
            let mut read = [0; 8];
            png::Decoder::new(std::io::Cursor::new(file)).read_info().unwrap().next_frame(&mut read).unwrap();
            assert_eq!(read[..4], [9, 8, 7, 255]);
        }
    }
}
