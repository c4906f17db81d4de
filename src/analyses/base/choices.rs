//! How the page shows its results. Unlike the settings, these change none.

use serde::{Deserialize, Serialize};

use crate::layout::Point;
use crate::parameters::{Parameter, parameters};

const LAYOUTS: [(&str, &str); 5] = [
    ("auto", "Best for this network"),
    ("sign_aware", "Nodes and links"),
    ("groups", "By groups"),
    ("centred", "Centred on a node"),
    ("matrix", "Sorted matrix"),
];
const LINKS: [(&str, &str); 4] =
    [("both", "Both signs"), ("positive", "Positive"), ("negative", "Negative"), ("none", "None")];

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum MapLayout {
    SignAware,
    Centred,
    Groups,
    Matrix,
    /// The matrix for a dense network, and otherwise nodes and links.
    Auto,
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

/// A choice that is made on the map itself, and has no control.
fn by_gesture() -> Parameter {
    Parameter::text("", "")
}

parameters! {
    pub(crate) struct Choices, declared in choice as Parameter {
        /// Whether the table of nodes has every measure
        pub more_measures: bool = false => Parameter::toggle("More measures");

        /// How the map places the nodes
        pub layout: MapLayout = MapLayout::SignAware => Parameter::select("Layout", &LAYOUTS);

        /// Which links the map draws
        pub links_shown: LinksShown = LinksShown::Both => Parameter::select("Links", &LINKS);

        /// The key of a node measure
        pub size_by: String = "links".into() => Parameter::text("Size by", "MEASURE");

        /// The key of a node measure; empty for the groups, where there are any
        pub colour_by: String = String::new() => Parameter::text("Colour by", "MEASURE");

        /// Whether the map fades the nodes that are not firm in their groups
        pub fade_unsure: bool = false => Parameter::toggle("Fade the unsure");

        /// The entry of the map's legend that is shown alone
        pub isolate: String = String::new() => by_gesture();

        /// The corners of the shape drawn round some nodes of the map
        pub lasso: Vec<Point> = Vec::new() => by_gesture();

        /// The nodes that were picked out one by one
        pub chosen: Vec<String> = Vec::new() => by_gesture();

        /// A path or a loop that the map lights, as its nodes in order
        pub lit: Vec<String> = Vec::new() => by_gesture();

        /// Whether the layout leaves components and nodes where they fall, as the places in links up to format 2 need
        pub untidied: bool = false => by_gesture();

        /// The nodes that were dragged, and where they were left
        pub moved: Vec<(String, Point)> = Vec::new() => by_gesture();

        /// The user's note on each node that has one
        pub notes: Vec<(String, String)> = Vec::new() => by_gesture();

        /// The node whose companions are shown through time; empty for all who moved
pub companions_of: String = String::new() => Parameter::node("Who was with");

        /// The burst whose rows are shown, counted from 0
        pub burst: usize = 0 => by_gesture();

        /// The period that the map shows, counted from 0
        pub period: Option<usize> = None => by_gesture();
    }
}
