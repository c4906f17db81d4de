//! Tables, whose cells keep the exact number behind their text.

use serde::Serialize;

use super::columns::Column;
use crate::charts::Axis;
use crate::graph::SignedGraph;
use crate::numbers::{fixed, grouped, percent, score};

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

    /// For rows that were chosen from this many.
    pub(super) fn out_of(self, total: usize) -> Self {
        Self { total, ..self }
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
        Self::number(value.try_into().ok().map(|value| value as f64), |value| grouped(value as u64))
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
