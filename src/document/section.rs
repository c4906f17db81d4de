//! One answer as the user reads it: the finding, then the evidence, then the method.

use serde::Serialize;

use super::control::Control;
use super::panel::Panel;
use super::table::Table;
use crate::charts::Chart;

#[derive(Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Section {
    /// The result in plain words. Empty until it is known.
    pub finding: String,
    /// The test behind it, in a quieter line.
    pub evidence: String,
    /// Why there is no result, where the question cannot be answered as it was put.
    pub refusal: Option<String>,
    /// The definitions, a paragraph each.
    pub about: Vec<String>,
    /// Where the manual has them in full.
    pub manual: String,
    /// What most people change, above the blocks.
    pub controls: Vec<Control>,
    /// What few people change, folded away.
    pub settings: Vec<Control>,
    pub blocks: Vec<Block>,
    /// The blocks from this one on are folded away.
    pub folded_from: Option<usize>,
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
    /// A note with a button that gives some parameters these values.
    Offer {
        text: String,
        button: String,
        values: Vec<(String, String)>,
    },
    /// A note with a button that saves the certificate of the frustration's lower bound.
    Certificate {
        text: String,
    },
    /// A small picture that needs no axes.
    Bars {
        bars: Vec<Bar>,
    },
    Triads {
        triads: Vec<Triad>,
        directed: bool,
    },
    Table {
        table: Table,
        width: Width,
    },
    Chart {
        panel: Box<Panel>,
        width: Width,
    },
    /// The map that people explore.
    Map {
        panel: Box<Panel>,
        /// The entries of the legend that can be shown alone.
        groups: Vec<String>,
        /// How many nodes a lasso or the legend has picked out, where one has.
        picked: Option<usize>,
        /// What each period is called, where the map can play through time.
        periods: Vec<String>,
    },
    /// The lower triangle of a matrix of plots.
    Matrix {
        rows: Vec<Vec<Panel>>,
    },
    /// The names in each team, to be printed.
    Teams {
        teams: Vec<Vec<String>>,
    },
    /// The table of all nodes, which the page asks for a window at a time.
    AllNodes,
    /// The same for links, with the key and the title of each preset.
    AllLinks {
        presets: Vec<(String, String)>,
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
pub(crate) struct Figure {
    pub label: String,
    pub value: String,
    pub detail: String,
}

pub(crate) fn figure(label: &str, value: impl Into<String>, detail: impl Into<String>) -> Figure {
    Figure { label: label.into(), value: value.into(), detail: detail.into() }
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Bar {
    pub label: String,
    /// Whether the label is a node's name.
    pub node: bool,
    pub value: String,
    /// The shares of the full length that its parts fill, each with its tone.
    pub parts: Vec<(f64, Tone)>,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum Tone {
    Observed,
    Chance,
    Positive,
    Negative,
}

/// A class of triad, to be drawn.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Triad {
    pub name: String,
    /// The signs of u→v, v→u, u→w, w→u, v→w and w→v, with 0 for no link.
    pub links: Vec<i8>,
    pub verdict: String,
    pub counts: String,
}

impl Bar {
    pub fn observed(label: &str, length: f64, value: String) -> Self {
        Self { label: label.into(), node: false, value, parts: vec![(length, Tone::Observed)] }
    }

    /// What chance or a simple rule gives.
    pub fn chance(label: &str, length: f64, value: String) -> Self {
        Self { parts: vec![(length, Tone::Chance)], ..Self::observed(label, length, value) }
    }

    /// In the colour of a sign, or for 0 in that of chance.
    pub fn of_sign(label: &str, sign: i8, length: f64, value: String) -> Self {
        let tone = [Tone::Negative, Tone::Chance, Tone::Positive][(sign + 1) as usize];
        Self { parts: vec![(length, tone)], ..Self::observed(label, length, value) }
    }

    /// A node's positive and negative links.
    pub fn of_node(name: &str, [positive, negative]: [f64; 2], value: String) -> Self {
        let parts = vec![(positive, Tone::Positive), (negative, Tone::Negative)];
        Self { label: name.into(), node: true, value, parts }
    }
}

impl Section {
    pub fn figures(&mut self, figures: impl IntoIterator<Item = Figure>) {
        self.blocks.push(Block::Figures { figures: figures.into_iter().collect() });
    }

    /// Adds a sentence to the quieter line, if there is one to add.
    pub fn add_evidence(&mut self, sentence: &str) {
        self.evidence = format!("{} {}", self.evidence, sentence.trim()).trim().into();
    }

    pub fn note(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Note { text: text.into() });
    }

    /// The button has the control's label, and gives its parameter this value.
    pub fn offer(&mut self, text: &str, button: Control, value: impl ToString) {
        self.offer_several(text, &button.label, vec![(button.name, value.to_string())]);
    }

    pub fn offer_several(&mut self, text: &str, button: &str, values: Vec<(String, String)>) {
        let offer = Block::Offer { text: text.into(), button: button.into(), values };
        // It says what a result lacks, and so is never folded away.
        self.blocks.insert(self.folded_from.unwrap_or(self.blocks.len()), offer);
        self.folded_from = self.folded_from.map(|place| place + 1);
    }

    pub fn certificate(&mut self, text: String) {
        self.blocks.push(Block::Certificate { text });
    }

    pub fn bars(&mut self, bars: impl IntoIterator<Item = Bar>) {
        self.blocks.push(Block::Bars { bars: bars.into_iter().collect() });
    }

    pub fn table(&mut self, width: Width, table: Table) {
        self.blocks.push(Block::Table { table, width });
    }

    pub fn panel(&mut self, width: Width, panel: Panel) {
        self.blocks.push(Block::Chart { panel: Box::new(panel), width });
    }

    pub fn chart(&mut self, width: Width, chart: Chart) {
        self.panel(width, Panel::of_series(chart));
    }

    /// The blocks that follow are shown when the user asks for more detail.
    pub fn fold(&mut self) {
        self.folded_from = Some(self.blocks.len());
    }

    /// Gives every chart a subtitle for its exports.
    pub fn name_on_charts(&mut self, subtitle: &str) {
        for block in &mut self.blocks {
            match block {
                Block::Chart { panel, .. } | Block::Map { panel, .. } => panel.chart.subtitle = subtitle.into(),
                Block::Matrix { rows } => {
                    rows.iter_mut().flatten().for_each(|panel| panel.chart.subtitle = subtitle.into())
                }
                _ => {}
            }
        }
    }

    pub fn panels(&self) -> impl Iterator<Item = &Panel> {
        self.blocks.iter().flat_map(|block| match block {
            Block::Chart { panel, .. } | Block::Map { panel, .. } => vec![&**panel],
            Block::Matrix { rows } => rows.iter().flatten().collect(),
            _ => Vec::new(),
        })
    }

    /// Its own tables, and those of its charts.
    pub fn tables(&self) -> impl Iterator<Item = &Table> {
        let own = self.blocks.iter().filter_map(|block| match block {
            Block::Table { table, .. } => Some(table),
            _ => None,
        });
        own.chain(self.panels().map(|panel| &panel.table))
    }
}
