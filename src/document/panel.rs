//! A chart, with its equivalent as a table.

use std::sync::Arc;

use serde::Serialize;

use super::action::Action;
use super::table::{Cell, Heading, RowLimit, RowsShown, Table};
use crate::charts::{Chart, Detail, Marks, Picture, Scene, SortedMatrix, Viewport};
use crate::dataset::Dataset;
use crate::graph::SignedGraph;
use crate::graph::order::highest;

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Panel {
    pub chart: Chart,
    /// Whether it shows nodes. They stay in `scene` or `matrix`, and the page asks for a picture of those in view.
    pub has_nodes: bool,
    #[serde(skip)]
    pub scene: Option<Arc<Scene>>,
    #[serde(skip)]
    pub matrix: Option<Arc<SortedMatrix>>,
    /// The network whose nodes it shows, where that is not the one that is open.
    #[serde(skip)]
    pub network: Option<Arc<Dataset>>,
    /// Where the node lies whose profile is open.
    pub selected: Option<(f64, f64)>,
    pub drawing: Option<Drawing>,
    /// Where the places along x are periods, the bounds of each. A drag across them sets the filter.
    pub periods: Vec<(String, String)>,
    pub table: Table,
}

/// A few shapes that stay as they are.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Drawing {
    pub marks: Marks,
    /// What a click on each dot does.
    pub actions: Vec<Action>,
}

impl Panel {
    pub fn new(chart: Chart, table: Table) -> Self {
        Self {
            chart,
            has_nodes: false,
            scene: None,
            matrix: None,
            network: None,
            selected: None,
            drawing: None,
            periods: Vec::new(),
            table,
        }
    }

    pub fn of_drawing(chart: Chart, marks: Marks, actions: Vec<Action>, table: Table) -> Self {
        Self { drawing: Some(Drawing { marks, actions }), ..Self::new(chart, table) }
    }

    pub fn of_matrix(chart: Chart, matrix: SortedMatrix, table: Table) -> Self {
        let selected = matrix.selected.map(|node| matrix.at(node));
        Self { has_nodes: true, matrix: Some(Arc::new(matrix)), selected, ..Self::new(chart, table) }
    }

    /// All that is drawn beside the chart's own series.
    pub fn picture(&self, graph: &SignedGraph, viewport: &Viewport, detail: Detail) -> Picture {
        let graph = self.network.as_deref().map_or(graph, Dataset::graph);
        match (&self.scene, &self.matrix, &self.drawing) {
            (Some(scene), ..) => scene.picture(graph, viewport, detail),
            (_, Some(matrix), _) => matrix.picture(graph, viewport, detail),
            (.., Some(drawing)) => Picture { marks: drawing.marks.clone(), ..Picture::default() },
            _ => Picture::default(),
        }
    }

    pub fn of_series(chart: Chart) -> Self {
        let headings = [Heading::text("Series"), Heading::number(&chart.x.title), Heading::number(&chart.y.title)];
        let mut table = Table::new(&chart.key, &chart.title, headings);
        for series in &chart.series {
            let name = if series.name.is_empty() { &chart.title } else { &series.name };
            for &(x, y) in &series.points {
                table.push([Cell::text(name), Cell::along(&chart.x, x), Cell::along(&chart.y, y)]);
            }
        }
        Self::new(chart, table)
    }

    /// The table lists the best connected first on a map, and the farthest out elsewhere.
    pub fn of_nodes(chart: Chart, scene: Scene, graph: &SignedGraph, rows: RowsShown) -> Self {
        let [width, height] = [&chart.x, &chart.y].map(|axis| axis.range.1 - axis.range.0);
        let interest = |node: u32| {
            let (x, y) = scene.at(node);
            if chart.is_map { 0.0 } else { (x / width).hypot(y / height) }
        };
        let placed = graph.nodes().filter(|&node| scene.is_placed(node));
        let listed = highest(placed.clone().map(|node| (node, interest(node))), rows.of(&chart.key));

        let row = |(node, _)| {
            let (x, y) = scene.at(node);
            [Cell::node(graph, node), Cell::along(&chart.x, x), Cell::along(&chart.y, y)]
        };
        let table = Table::with_columns(&chart.key, &chart.title, 1, &["Name", &chart.x.title, &chart.y.title]);
        let table = table.fill(listed, rows, row).out_of(placed.count());
        let selected = scene.selected.filter(|&node| scene.is_placed(node)).map(|node| scene.at(node));
        Self { has_nodes: true, scene: Some(Arc::new(scene)), selected, ..Self::new(chart, table) }
    }
}
