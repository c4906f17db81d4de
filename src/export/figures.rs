//! Charts as SVG files. The page and the command draw them in the same way.

use crate::analyses::base::{Choices, Context, Entry, MapLayout};
use crate::charts::{Chart, Detail, Scale, Surface, Viewport, plot_area, to_svg};
use crate::document::Panel;
use crate::engine::{Answer, Ready, Refused, ready};

/// The whole of a chart, and the plot area of a map.
const CHART_SIZE: (f64, f64) = (720.0, 480.0);
const MAP_SIZE: (f64, f64) = (960.0, 640.0);
/// Where a picture holds pixels, this many stand for one CSS pixel.
const DENSITY: f64 = 2.5;
const MOST_PIXELS: f64 = 3e6;

/// `chart` is the panel's own, with the ranges that are in view and the title that the user wants.
pub(crate) fn figure(
    context: &Context,
    panel: &Panel,
    chart: &Chart,
    surface: Surface,
    detail: Detail,
) -> Answer<String> {
    let mut viewport = Viewport::of(chart, surface);
    viewport.density = viewport.density.min((MOST_PIXELS / (viewport.width * viewport.height)).sqrt());
    let mut chart = chart.clone();
    (chart.x.range, chart.y.range) = (viewport.x, viewport.y);
    match to_svg(&chart, panel.picture(context.graph, &viewport, detail), surface) {
        Ok(svg) => Ready(svg),
        Err(cause) => Refused(format!("The figure could not be drawn: {cause}.")),
    }
}

/// Each file's name without its ending, and its text. The names are a promise to users, and are made of keys.
pub(crate) fn figures(context: &Context, entries: &[&Entry], title: Option<&str>) -> Answer<Vec<(String, String)>> {
    let mut sections: Vec<_> = entries.iter().map(|entry| (entry.key, (entry.reported_section)(context))).collect();
    if let Some(map) = entries.iter().find(|entry| entry.key == "map") {
        let choices = &Choices { layout: MapLayout::Matrix, ..context.choices.clone() };
        sections.push((map.key, (map.section)(&Context { choices, ..*context })));
    }
    ready!(context.work.when_complete());

    let mut files = Vec::new();
    for (key, section) in &sections {
        for panel in section.panels() {
            let name = match (*key, panel.matrix.is_some()) {
                ("map", true) => "matrix".into(),
                ("map", false) => "map".into(),
                (_, true) => format!("matrix-{key}"),
                (_, false) => format!("{key}-{}", panel.chart.key),
            };
            let chart = Chart { title: title.unwrap_or(&panel.chart.title).into(), ..panel.chart.clone() };
            files.push((name, ready!(figure(context, panel, &chart, usual_surface(&chart), Detail::File))));
        }
    }
    Ready(files)
}

fn usual_surface(chart: &Chart) -> Surface {
    let (width, height) = if chart.is_map { MAP_SIZE } else { CHART_SIZE };
    let rows = if let Scale::Named(names) = &chart.y.scale { names.len() } else { 0 };
    let height = height.max(120.0 + 18.0 * rows as f64);
    let mut surface = Surface { width, height, density: DENSITY, dark: false, titled: true };
    if chart.matrix_margins.is_some() {
        let shape = (chart.x.range.1 - chart.x.range.0) / (chart.y.range.1 - chart.y.range.0);
        surface.width += (height * shape - plot_area(chart, surface).width).round();
    }
    if chart.is_map {
        surface.height += (height - plot_area(chart, surface).height).round();
    }
    surface
}
