//! What a view is made of. The page, the CSV files and the HTML report all render these.

use serde::Serialize;

use super::columns::Column;
use super::plots::Plot;
use crate::charts::numbers::{count, fixed, percent, score};
use crate::charts::{Axis, Chart};
use crate::graph::SignedGraph;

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

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Table {
    /// Distinct within its section.
    pub title: String,
    pub caption: String,
    pub headings: Vec<Heading>,
    pub rows: Vec<Vec<Cell>>,
    /// How many rows there are, of which `rows` may be only the first.
    pub total: usize,
}

/// How many rows a table with some title holds.
pub(super) trait RowLimit {
    fn of(self, title: &str) -> usize;
}

impl RowLimit for usize {
    fn of(self, _: &str) -> usize {
        self
    }
}

/// Long tables are cut short, except the one that is being exported.
#[derive(Clone, Copy, Default)]
pub(super) struct RowsShown<'a> {
    pub exported: Option<&'a str>,
}

impl RowLimit for RowsShown<'_> {
    fn of(self, title: &str) -> usize {
        if self.exported == Some(title) { usize::MAX } else { 100 }
    }
}

impl Table {
    pub(super) fn new(title: &str, headings: impl IntoIterator<Item = Heading>) -> Self {
        Self {
            title: title.into(),
            caption: String::new(),
            headings: headings.into_iter().collect(),
            rows: Vec::new(),
            total: 0,
        }
    }

    /// The first `texts` columns hold text, and the others numbers.
    pub(super) fn with_columns(title: &str, texts: usize, columns: &[&str]) -> Self {
        Self::new(
            title,
            columns
                .iter()
                .enumerate()
                .map(|(index, &title)| Heading { numeric: index >= texts, ..Heading::text(title) }),
        )
    }

    pub(super) fn caption(self, caption: impl Into<String>) -> Self {
        Self { caption: caption.into(), ..self }
    }

    pub(super) fn push(&mut self, cells: impl IntoIterator<Item = Cell>) {
        self.rows.push(cells.into_iter().collect());
        self.total += 1;
    }

    /// Makes a row for each of the first `most` items, and counts them all.
    pub(super) fn fill<T, R: IntoIterator<Item = Cell>>(
        mut self,
        items: impl IntoIterator<Item = T>,
        most: impl RowLimit,
        row: impl Fn(T) -> R,
    ) -> Self {
        let mut items = items.into_iter();
        items.by_ref().take(most.of(&self.title)).for_each(|item| self.push(row(item)));
        self.total += items.count();
        self
    }
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Heading {
    pub title: String,
    pub meaning: String,
    pub numeric: bool,
}

impl Heading {
    pub(super) fn text(title: &str) -> Self {
        Self { title: title.into(), meaning: String::new(), numeric: false }
    }

    pub(super) fn number(title: &str) -> Self {
        Self { numeric: true, ..Self::text(title) }
    }

    pub(super) fn meaning(self, meaning: &str) -> Self {
        Self { meaning: meaning.into(), ..self }
    }
}

#[derive(Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Cell {
    pub text: String,
    /// The exact number behind the text, for export.
    #[serde(skip)]
    pub value: Option<f64>,
    /// The standard deviation of a mean, for export.
    #[serde(skip)]
    pub spread: Option<f64>,
    /// Whether the text is a node's name.
    pub node: bool,
    /// The sign in whose colour the text is shown, or 0.
    pub sign: i8,
    /// A background from −1, negative, to +1, positive.
    pub heat: f64,
}

impl Cell {
    pub(super) fn text(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    pub(super) fn node(graph: &SignedGraph, node: u32) -> Self {
        Self { node: true, ..Self::text(graph.name(node)) }
    }

    fn number(value: Option<f64>, format: impl Fn(f64) -> String) -> Self {
        let value = value.filter(|value| value.is_finite());
        Self { value, ..Self::text(value.map_or_else(|| "–".into(), format)) }
    }

    pub(super) fn count(value: impl TryInto<u64>) -> Self {
        Self::number(value.try_into().ok().map(|value| value as f64), |value| count(value as u64))
    }

    pub(super) fn score(value: impl Into<Option<f64>>) -> Self {
        Self::number(value.into(), score)
    }

    pub(super) fn percent(value: impl Into<Option<f64>>) -> Self {
        Self::number(value.into(), percent)
    }

    pub(super) fn fixed(value: impl Into<Option<f64>>, decimals: usize) -> Self {
        Self::number(value.into(), |value| fixed(value, decimals))
    }

    pub(super) fn measured(column: Column, value: f64) -> Self {
        Self::number(Some(value), |value| column.format(value))
    }

    pub(super) fn along(axis: &Axis, at: f64) -> Self {
        let (text, value) = axis.read(at);
        Self { value, ..Self::text(text) }
    }

    pub(super) fn predicted(score: f64) -> Self {
        Self::relation(if score < 0.0 { -1 } else { 1 })
    }

    pub(super) fn relation(sign: i8) -> Self {
        Self { sign, ..Self::text(["Foe", "–", "Friend"][(sign.signum() + 1) as usize]) }
    }
}
