//! What a view is made of. The page, the CSV files and the HTML report all render these.

use serde::Serialize;

use super::plots::Plot;
use super::table::{Cell, Heading, Table};
use crate::charts::Chart;

#[derive(Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Section {
    pub title: String,
    /// The result in plain words. Empty until it is known.
    pub finding: String,
    /// The definitions, a paragraph each.
    pub about: Vec<String>,
    pub blocks: Vec<Block>,
}

#[derive(Debug, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum Block {
    Figures {
        figures: Vec<Figure>,
    },
    Note {
        text: String,
    },
    /// Exact distances wait for the user's word.
    ExactDistancesOffer {
        text: String,
    },
    Table {
        table: Table,
        width: Width,
    },
    Chart {
        panel: Box<Panel>,
        width: Width,
    },
    /// The lower triangle of a matrix of plots.
    Matrix {
        rows: Vec<Vec<Panel>>,
    },
}

#[derive(Clone, Copy, Debug, Serialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum Width {
    Full,
    Half,
    Third,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Panel {
    pub chart: Chart,
    /// Where the chart shows nodes, what to ask for to get them.
    pub plot: Option<Plot>,
    /// Where the selected node lies.
    pub selected: Option<(f64, f64)>,
    /// The chart's equivalent in text.
    pub table: Table,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Figure {
    pub label: String,
    pub value: String,
    pub detail: String,
}

pub(super) fn figure(label: &str, value: impl Into<String>, detail: impl Into<String>) -> Figure {
    Figure { label: label.into(), value: value.into(), detail: detail.into() }
}

impl Section {
    pub(super) fn begin(&mut self, title: &str, about: &[&str]) {
        self.title = title.into();
        self.about = about.iter().map(|&paragraph| paragraph.into()).collect();
    }

    pub(super) fn figures(&mut self, figures: impl IntoIterator<Item = Figure>) {
        self.blocks.push(Block::Figures { figures: figures.into_iter().collect() });
    }

    pub(super) fn note(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Note { text: text.into() });
    }

    pub(super) fn table(&mut self, width: Width, table: Table) {
        self.blocks.push(Block::Table { table, width });
    }

    pub(super) fn panel(&mut self, width: Width, panel: Panel) {
        self.blocks.push(Block::Chart { panel: Box::new(panel), width });
    }

    pub(super) fn chart(&mut self, width: Width, chart: Chart) {
        let mut table = Table::new(
            &chart.title,
            [Heading::text("Series"), Heading::number(&chart.x.title), Heading::number(&chart.y.title)],
        );
        for series in &chart.series {
            for &(x, y) in &series.points {
                let name = if series.name.is_empty() { &chart.title } else { &series.name };
                table.push([Cell::text(name), Cell::along(&chart.x, x), Cell::along(&chart.y, y)]);
            }
        }
        self.panel(width, Panel { chart, plot: None, selected: None, table });
    }

    pub(super) fn tables(&self) -> Vec<&Table> {
        let mut tables = Vec::new();
        for block in &self.blocks {
            match block {
                Block::Table { table, .. } => tables.push(table),
                Block::Chart { panel, .. } => tables.push(&panel.table),
                Block::Matrix { rows } => tables.extend(rows.iter().flatten().map(|panel| &panel.table)),
                _ => {}
            }
        }
        tables
    }
}
