//! Tables, whose cells keep the exact number behind their text.

use serde::Serialize;

use super::action::Action;
use crate::charts::Axis;
use crate::graph::SignedGraph;
use crate::numbers::{fixed, grouped, percent, score};

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Table {
    /// Names it in requests and in files, and is distinct within its section. The title can be reworded; this cannot.
    pub key: String,
    pub title: String,
    pub caption: String,
    pub headings: Vec<Heading>,
    pub rows: Vec<Vec<Cell>>,
    /// The buttons at the end of each row, or none at all.
    pub actions: Vec<Vec<Action>>,
    /// How many rows there are, of which `rows` may be only the first.
    pub total: usize,
    /// How many rows show before the user asks for more.
    pub opening_rows: usize,
}

/// How many rows a table with some key holds.
pub(crate) trait RowLimit {
    fn of(self, key: &str) -> usize;
}

impl RowLimit for usize {
    fn of(self, _: &str) -> usize {
        self
    }
}

/// Long tables are cut short, except where they are being exported.
#[derive(Clone, Copy)]
pub(crate) enum RowsShown<'a> {
    First,
    AllOf(&'a str),
    All,
}

impl RowLimit for RowsShown<'_> {
    fn of(self, key: &str) -> usize {
        match self {
            Self::All => usize::MAX,
            Self::AllOf(exported) if exported == key => usize::MAX,
            _ => 100,
        }
    }
}

/// A part of a key, from a name or a number that the data gave.
pub(crate) fn key_part(text: &str) -> String {
    let words = text.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("-").to_lowercase()
}

impl Table {
    pub fn new(key: &str, title: &str, headings: impl IntoIterator<Item = Heading>) -> Self {
        Self {
            key: key.into(),
            title: title.into(),
            caption: String::new(),
            headings: headings.into_iter().collect(),
            rows: Vec::new(),
            actions: Vec::new(),
            total: 0,
            opening_rows: 10,
        }
    }

    /// The first `texts` columns hold text, and the others numbers.
    pub fn with_columns(key: &str, title: &str, texts: usize, columns: &[&str]) -> Self {
        Self::new(
            key,
            title,
            columns
                .iter()
                .enumerate()
                .map(|(index, &title)| Heading { numeric: index >= texts, ..Heading::text(title) }),
        )
    }

    pub fn caption(self, caption: impl Into<String>) -> Self {
        Self { caption: caption.into(), ..self }
    }

    pub fn push(&mut self, cells: impl IntoIterator<Item = Cell>) {
        self.rows.push(cells.into_iter().collect());
        self.total += 1;
    }

    /// For rows that were chosen from this many.
    pub fn out_of(self, total: usize) -> Self {
        Self { total, ..self }
    }

    pub fn opening_with(self, opening_rows: usize) -> Self {
        Self { opening_rows, ..self }
    }

    /// Makes a row for each of the first `most` items, and counts them all.
    pub fn fill<T, R: IntoIterator<Item = Cell>>(
        mut self,
        items: impl IntoIterator<Item = T>,
        most: impl RowLimit,
        row: impl Fn(T) -> R,
    ) -> Self {
        let mut items = items.into_iter();
        items.by_ref().take(most.of(&self.key)).for_each(|item| self.push(row(item)));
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
    pub fn text(title: &str) -> Self {
        Self { title: title.into(), meaning: String::new(), numeric: false }
    }

    pub fn number(title: &str) -> Self {
        Self { numeric: true, ..Self::text(title) }
    }

    pub fn meaning(self, meaning: &str) -> Self {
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
    /// The longer side of its 95% interval, for export.
    #[serde(skip)]
    pub margin: Option<f64>,
    /// Whether the text is a node's name.
    pub node: bool,
    /// Whether the text is long enough to need several lines.
    pub wraps: bool,
    /// The sign in whose colour the text is shown, or 0.
    pub sign: i8,
    /// A background from −1, negative, to +1, positive.
    pub heat: f64,
}

impl Cell {
    pub fn text(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    pub fn prose(text: impl Into<String>) -> Self {
        Self { wraps: true, ..Self::text(text) }
    }

    pub fn node(graph: &SignedGraph, node: u32) -> Self {
        Self::named(graph.name(node))
    }

    /// A node, by its name.
    pub fn named(name: &str) -> Self {
        Self { node: true, ..Self::text(name) }
    }

    /// A value that is still being computed.
    pub fn pending() -> Self {
        Self::text("…")
    }

    pub fn number(value: Option<f64>, format: impl Fn(f64) -> String) -> Self {
        let value = value.filter(|value| value.is_finite());
        Self { value, ..Self::text(value.map_or_else(|| "–".into(), format)) }
    }

    pub fn count(value: impl TryInto<u64>) -> Self {
        Self::number(value.try_into().ok().map(|value| value as f64), |value| grouped(value as u64))
    }

    pub fn score(value: impl Into<Option<f64>>) -> Self {
        Self::number(value.into(), score)
    }

    pub fn percent(value: impl Into<Option<f64>>) -> Self {
        Self::number(value.into(), percent)
    }

    pub fn fixed(value: impl Into<Option<f64>>, decimals: usize) -> Self {
        Self::number(value.into(), |value| fixed(value, decimals))
    }

    pub fn along(axis: &Axis, at: f64) -> Self {
        let (text, value) = axis.read(at);
        Self { value, ..Self::text(text) }
    }

    pub fn predicted(score: f64) -> Self {
        Self::relation(if score < 0.0 { -1 } else { 1 })
    }

    pub fn relation(sign: i8) -> Self {
        Self { sign, ..Self::text(["Negative", "–", "Positive"][(sign.signum() + 1) as usize]) }
    }
}
