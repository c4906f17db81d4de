//! What the page is asked to show. Unlike the settings, these change no result.

use serde::{Deserialize, Serialize};

use super::columns::Column;
use crate::links::Method;
use crate::nodes::rankings::Form;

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

/// A name is empty where none is chosen.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Choices {
    pub node: String,
    pub form: Form,
    pub more_measures: bool,
    /// The user's word to compute exact distances however long they take.
    pub exact_distances: bool,
    pub layout: MapLayout,
    pub centre: String,
    pub links_shown: LinksShown,
    pub size_by: Column,
    pub colour_by: Column,
    pub unsigned_laplacian: bool,
    pub source: String,
    pub target: String,
    pub recommend_by: Method,
}

impl Default for Choices {
    fn default() -> Self {
        Self {
            node: String::new(),
            form: Form::Spectral,
            more_measures: false,
            exact_distances: false,
            layout: MapLayout::SignAware,
            centre: String::new(),
            links_shown: LinksShown::Both,
            size_by: Column::Links,
            colour_by: Column::Fmf,
            unsigned_laplacian: false,
            source: String::new(),
            target: String::new(),
            recommend_by: Method::Learned,
        }
    }
}
