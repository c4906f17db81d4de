//! The signed adjacency matrix in a chosen order, and the picture of the part in view. O(m) a picture.
//!
//! Columns run to the right from x = 0, and rows downwards from y = 0.

use std::ops::Range;

use super::palette::{Ink, cell_opacity};
use super::pen::{TEXT_SIZE, text_width};
use super::picture::{Band, Detail, Marks, Picture, Ruler, Tile};
use super::raster::Raster;
use super::rulers::{BAND, LONGEST_NAME};
use super::scene::{DrawnLink, weight_share};
use super::viewport::Viewport;
use crate::graph::{SignedGraph, positions};
use crate::layout::Point;

/// Cells that would be too small to see are gathered into bins of about this many pixels.
const BIN_PIXELS: f64 = 4.0;
/// From this many pixels on, a row has its name, and a negative cell a minus sign.
const SMALLEST_NAMED: f64 = 7.0;
/// With more rows or columns than this, names show only on zooming, and no room is kept for them.
const MOST_NAMED: usize = 70;

/// The rows, or the columns.
#[derive(Debug)]
pub(crate) struct Order {
    pub nodes: Vec<u32>,
    /// Each group's name, colour and places.
    pub groups: Vec<(String, Ink, Range<usize>)>,
    /// By node.
    place: Vec<u32>,
    /// The length of one cell in the chart's coordinates, which is negative for rows.
    step: f64,
}

impl Order {
    pub fn new(graph: &SignedGraph, nodes: Vec<u32>, groups: Vec<(String, Ink, Range<usize>)>) -> Self {
        Self { place: positions(&nodes, graph.node_count()), nodes, groups, step: 1.0 }
    }

    fn place_of(&self, node: u32) -> Option<usize> {
        Some(self.place[node as usize] as usize).filter(|&place| place < self.nodes.len())
    }

    fn span(&self, places: Range<usize>) -> (f64, f64) {
        (places.start as f64 * self.step, places.end as f64 * self.step)
    }

    fn middle(&self, place: usize) -> f64 {
        (place as f64 + 0.5) * self.step
    }

    fn room_for_names(&self, graph: &SignedGraph) -> f64 {
        let named = if self.nodes.len() <= MOST_NAMED { self.nodes.as_slice() } else { &[] };
        let widest = named.iter().map(|&node| text_width(graph.name(node))).fold(1.5 * TEXT_SIZE, f64::max);
        BAND + widest.min(LONGEST_NAME) + 4.0
    }

    fn window(&self, (low, high): (f64, f64), pixels: f64, smallest_cell: f64) -> Window<'_> {
        let cell_pixels = pixels * self.step.abs() / (high - low);
        let bin = if cell_pixels >= smallest_cell { 1 } else { (BIN_PIXELS / cell_pixels).ceil() as usize };
        let bin = bin.clamp(1, self.nodes.len().max(1));
        let [one, other] = [low, high].map(|value| (value / self.step).clamp(0.0, self.nodes.len() as f64));
        // Bins begin at multiples of their size, so that they hold still under a pan.
        let bins = one.min(other) as usize / bin..(one.max(other).ceil() as usize).div_ceil(bin);
        Window { order: self, bins, bin, cell_pixels }
    }
}

/// The rows or the columns in view.
struct Window<'a> {
    order: &'a Order,
    bins: Range<usize>,
    /// How many make one bin.
    bin: usize,
    cell_pixels: f64,
}

impl Window<'_> {
    fn index_of(&self, node: u32) -> Option<usize> {
        let bin = self.order.place_of(node)? / self.bin;
        self.bins.contains(&bin).then(|| bin - self.bins.start)
    }

    fn places(&self, index: usize) -> Range<usize> {
        let first = (self.bins.start + index) * self.bin;
        first..(first + self.bin).min(self.order.nodes.len())
    }

    fn ruler(&self, graph: &SignedGraph, (low, high): (f64, f64), selected: Option<u32>) -> Ruler {
        let order = self.order;
        let named = if self.cell_pixels >= SMALLEST_NAMED { self.bins.clone() } else { 0..0 };
        let names = named.map(|place| (order.middle(place), graph.name(order.nodes[place]).to_owned()));
        let is_visible = |places: &Range<usize>| places.len() as f64 * self.cell_pixels >= 2.0;
        let bands = order.groups.iter().filter(|group| is_visible(&group.2));
        Ruler {
            names: names.filter(|(value, _)| (low..=high).contains(value)).collect(),
            text_size: (0.95 * self.cell_pixels).clamp(SMALLEST_NAMED, TEXT_SIZE),
            bands: bands
                .map(|(name, ink, places)| Band { name: name.clone(), ink: *ink, span: order.span(places.clone()) })
                .collect(),
            selected: selected.and_then(|node| order.place_of(node)).map(|place| order.span(place..place + 1)),
            end: order.span(0..order.nodes.len()).1,
        }
    }
}

#[derive(Debug)]
pub(crate) struct SortedMatrix {
    pub rows: Order,
    pub columns: Order,
    links: Vec<DrawnLink>,
    /// Whether a link also fills the cell of its reverse.
    is_mirrored: bool,
    pub heaviest: Option<f32>,
    pub selected: Option<u32>,
}

/// A cell, or a bin of cells.
pub(crate) struct Spot<'a> {
    pub rows: &'a [u32],
    pub columns: &'a [u32],
    pub links: Vec<DrawnLink>,
    pub at: (f64, f64),
}

impl SortedMatrix {
    pub fn new([rows, columns]: [Order; 2], links: Vec<DrawnLink>, is_mirrored: bool, heaviest: Option<f32>) -> Self {
        // The cells of a long rectangle are stretched, so that it fills the picture.
        let shape = columns.nodes.len().max(1) as f64 / rows.nodes.len().max(1) as f64;
        let (rows, columns) = (Order { step: -1.0, ..rows }, Order { step: shape.clamp(0.7, 1.9) / shape, ..columns });
        Self { rows, columns, links, is_mirrored, heaviest, selected: None }
    }

    pub fn ranges(&self) -> [(f64, f64); 2] {
        [self.columns.span(0..self.columns.nodes.len()), (-(self.rows.nodes.len() as f64), 0.0)]
    }

    /// To the left, and above.
    pub fn margins(&self, graph: &SignedGraph) -> (f64, f64) {
        (self.rows.room_for_names(graph), self.columns.room_for_names(graph))
    }

    /// Where a node's row meets its column, or the middle of the one that it has.
    pub fn at(&self, node: u32) -> (f64, f64) {
        let middle = |order: &Order| order.middle(order.place_of(node).unwrap_or(order.nodes.len() / 2));
        (middle(&self.columns), middle(&self.rows))
    }

    fn windows(&self, viewport: &Viewport) -> [Window<'_>; 2] {
        // The smallest cells show where they lie side by side, but not where they stand alone.
        let cells = self.rows.nodes.len() as f64 * self.columns.nodes.len() as f64;
        let smallest = if self.links.len() as f64 > 0.05 * cells { 0.5 } else { 3.0 };
        [
            self.rows.window(viewport.y, viewport.height, smallest),
            self.columns.window(viewport.x, viewport.width, smallest),
        ]
    }

    /// Calls `visit` with the index of the bin, counted row by row, of each link in view.
    fn each_in_view(&self, [rows, columns]: &[Window; 2], visit: &mut dyn FnMut(usize, &DrawnLink)) {
        for link in &self.links {
            let cells = [(link.source, link.target), (link.target, link.source)];
            for &(row, column) in &cells[..1 + usize::from(self.is_mirrored)] {
                if let Some((row, column)) = rows.index_of(row).zip(columns.index_of(column)) {
                    visit(row * columns.bins.len() + column, link);
                }
            }
        }
    }

    pub fn picture(&self, graph: &SignedGraph, viewport: &Viewport, detail: Detail) -> Picture {
        let windows = self.windows(viewport);
        let [rows, columns] = &windows;
        let rulers = [columns.ruler(graph, viewport.x, self.selected), rows.ruler(graph, viewport.y, self.selected)];
        let marks = Marks { rulers: Some(rulers), ..Marks::default() };

        let tiles = self.tiles(&windows);
        if detail != Detail::Screen && tiles.len() <= 2 * detail.most_links() {
            return Picture { marks: Marks { tiles, ..marks }, pixels: None, ties: None };
        }
        let mut raster = Raster::new(viewport);
        raster.paint_tiles(viewport, &tiles);
        Picture { marks, pixels: Some(raster.finish()), ties: None }
    }

    fn tiles(&self, windows: &[Window; 2]) -> Vec<Tile> {
        let [rows, columns] = windows;
        let mut sums = vec![[0.0f32; 2]; rows.bins.len() * columns.bins.len()];
        self.each_in_view(windows, &mut |index, link| {
            let share = weight_share(link, self.heaviest).unwrap_or(1.0).max(1e-6);
            let positive = share * f32::from(link.sign + 1) / 2.0;
            sums[index] = [sums[index][0] + positive, sums[index][1] + (share - positive)];
        });
        let is_binned = rows.bin * columns.bin > 1;
        let fullest = sums.iter().map(|[positive, negative]| positive + negative).fold(0.0, f32::max);
        let has_room = rows.cell_pixels.min(columns.cell_pixels) >= SMALLEST_NAMED;

        let mut tiles: Vec<Tile> = Vec::new();
        for (index, &[positive, negative]) in sums.iter().enumerate().filter(|(_, sum)| **sum != [0.0; 2]) {
            let (top, bottom) = self.rows.span(rows.places(index / columns.bins.len()));
            let (left, right) = self.columns.span(columns.places(index % columns.bins.len()));
            let total = positive + negative;
            // By the logarithm, so that the sparse bins of a large network show beside its hubs.
            let fill = if is_binned { total.ln_1p() / fullest.ln_1p() } else { total };
            let (ink, opacity) = (Ink::Signs((positive - negative) / total), cell_opacity(fill));
            let tile = Tile { corners: [(left, top), (right, bottom)], ink, opacity };
            if has_room {
                add_large_cell(&mut tiles, tile, negative > positive);
            } else {
                add_or_extend(&mut tiles, tile);
            }
        }
        tiles
    }

    /// What lies under a pointer, which is given in CSS pixels from the plot area's corner.
    pub fn pick(&self, viewport: &Viewport, pointer: Point) -> Option<Spot<'_>> {
        let windows = self.windows(viewport);
        let (x, y) = viewport.value_at(pointer);
        let index = |window: &Window, value: f64| {
            let place = Some(value / window.order.step).filter(|&place| place >= 0.0)?;
            window.index_of(*window.order.nodes.get(place as usize)?)
        };
        let (row, column) = (index(&windows[0], y)?, index(&windows[1], x)?);

        let (mut links, wanted) = (Vec::new(), row * windows[1].bins.len() + column);
        self.each_in_view(&windows, &mut |index, link| links.extend((index == wanted).then_some(*link)));
        let (rows, columns) = (windows[0].places(row), windows[1].places(column));
        let middle = |(from, to): (f64, f64)| (from + to) / 2.0;
        let at = (middle(self.columns.span(columns.clone())), middle(self.rows.span(rows.clone())));
        Some(Spot { rows: &self.rows.nodes[rows], columns: &self.columns.nodes[columns], links, at })
    }
}

/// It has a gap all round, and a minus sign if it is negative, so that the signs differ by more than colour.
fn add_large_cell(tiles: &mut Vec<Tile>, cell: Tile, is_negative: bool) {
    let [(left, top), (right, bottom)] = cell.corners;
    let inset = |across: f64, down: f64| {
        let (x, y) = (across * (right - left), down * (bottom - top));
        [(left + x, top + y), (right - x, bottom - y)]
    };
    tiles.push(Tile { corners: inset(0.035, 0.035), ..cell });
    let ink = if cell.opacity > 0.45 { Ink::Paper } else { Ink::Negative };
    tiles.extend(is_negative.then(|| Tile { corners: inset(0.3, 0.455), ink, opacity: 0.9 }));
}

/// A run of equal cells is one shape, which keeps the file of a dense network small.
fn add_or_extend(tiles: &mut Vec<Tile>, tile: Tile) {
    let [start, end] = tile.corners;
    let continues = |last: &&mut Tile| last.corners[1] == (start.0, end.1) && last.ink == tile.ink;
    match tiles.last_mut().filter(continues).filter(|last| last.opacity == tile.opacity) {
        Some(last) => last.corners[1] = end,
        None => tiles.push(tile),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::graph::testing::*;

    /// With the nodes in reverse, in a square of this many pixels.
    fn matrix_of(graph: &SignedGraph, pixels: f64) -> (SortedMatrix, Viewport) {
        let order = || Order::new(graph, graph.nodes().rev().collect(), Vec::new());
        let links = graph.links().map(DrawnLink::from).collect();
        let matrix = SortedMatrix::new([order(), order()], links, !graph.is_directed(), None);
        let [x, y] = matrix.ranges();
        (matrix, Viewport { x, y, width: pixels, height: pixels, density: 1.0, dark: false })
    }

    proptest! {
        #[test]
        fn each_cell_is_painted_and_picked_as_its_entry_of_the_dense_matrix(graph in any_graph(12)) {
            let (nodes, dense) = (graph.node_count(), dense_a(&graph));
            let (matrix, viewport) = matrix_of(&graph, 4.0 * nodes as f64);
            let pixels = matrix.picture(&graph, &viewport, Detail::Screen).pixels.unwrap();
            for (row, column) in (0..nodes).flat_map(|row| (0..nodes).map(move |column| (row, column))) {
                let (x, y, want) = (4 * column + 2, 4 * row + 2, dense[(nodes - 1 - row, nodes - 1 - column)] as i8);
                let pixel = &pixels.rgba[4 * (y * pixels.width + x)..];
                prop_assert_eq!(pixel[2].cmp(&pixel[0]) as i8, want, "blue is positive");
                let spot = matrix.pick(&viewport, [x as f32, y as f32]).unwrap();
                prop_assert_eq!(spot.links.iter().map(|link| link.sign).sum::<i8>(), want);
            }
        }
    }

    #[test]
    fn the_bins_of_a_large_matrix_hold_every_link_once() {
        let graph = random_graph(400, 0.02, 0.7, true, 1);
        let (matrix, viewport) = matrix_of(&graph, 40.0);
        let middles = (0..100).map(|bin| [bin % 10, bin / 10].map(|index| 4.0 * index as f32 + 2.0));
        let links: usize = middles.map(|pointer| matrix.pick(&viewport, pointer).unwrap().links.len()).sum();
        assert_eq!(links, graph.link_count());
        assert!(matrix.picture(&graph, &viewport, Detail::File).marks.tiles.len() <= 100);
        assert!(matrix.pick(&viewport, [-3.0, 5.0]).is_none());
    }
}
