//! What the user asks to see. Unlike the settings, these pick among results, and change none.

use serde::{Deserialize, Serialize};

use super::settings::Settings;
use crate::dataset::Selection;
use crate::layout::Point;
use crate::links::Method;
use crate::nodes::rankings::Form;

/// All that an answer depends on, beside the files.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Query {
    pub selection: Selection,
    pub settings: Settings,
    pub choices: Choices,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum MapLayout {
    SignAware,
    Centred,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum LinksShown {
    Both,
    Positive,
    Negative,
    None,
}

impl LinksShown {
    pub fn includes(self, sign: i8) -> bool {
        self == Self::Both || self == if sign > 0 { Self::Positive } else { Self::Negative }
    }
}

/// A name is empty where none is chosen.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Choices {
    /// The node whose profile is open.
    pub node: String,
    pub form: Form,
    pub more_measures: bool,
    /// The user's word to compute exact distances however long they take.
    pub exact_distances: bool,
    /// The user's word to test every predictor on every split, however large the network.
    pub all_trials: bool,
    pub layout: MapLayout,
    pub centre: String,
    pub links_shown: LinksShown,
    /// The key of a node measure.
    pub size_by: String,
    /// The key of a node measure. Empty for the groups, where there are any.
    pub colour_by: String,
    /// The entry of the map's legend that is shown alone.
    pub isolate: String,
    /// The corners of the shape drawn round some nodes of the map.
    pub lasso: Vec<Point>,
    /// The nodes that were dragged, and where they were left.
    pub moved: Vec<(String, Point)>,
    /// The period that the map shows, counted from 0.
    pub period: Option<usize>,
    pub unsigned_laplacian: bool,
    pub source: String,
    pub target: String,
    pub recommend_by: Method,
    /// A time within each of the two periods to compare. Empty for the first, and for the last.
    pub before: String,
    pub after: String,
    /// The attribute that is set against the signs. Empty for the one that fits best.
    pub attribute: String,
}

impl Default for Choices {
    fn default() -> Self {
        Self {
            node: String::new(),
            form: Form::Spectral,
            more_measures: false,
            exact_distances: false,
            all_trials: false,
            layout: MapLayout::SignAware,
            centre: String::new(),
            links_shown: LinksShown::Both,
            size_by: "links".into(),
            colour_by: String::new(),
            isolate: String::new(),
            lasso: Vec::new(),
            moved: Vec::new(),
            period: None,
            unsigned_laplacian: false,
            source: String::new(),
            target: String::new(),
            recommend_by: Method::Learned,
            before: String::new(),
            after: String::new(),
            attribute: String::new(),
        }
    }
}
