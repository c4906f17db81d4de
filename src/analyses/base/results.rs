//! Shapes that many results share.

use serde::{Serialize, Serializer};

use crate::graph::SignedGraph;
use crate::graph::order::{highest, lowest};

const LISTED: usize = 10;

/// Values by key, which serialise as an object in this order.
#[derive(Clone, Debug)]
pub(crate) struct Keyed<T>(pub Vec<(&'static str, T)>);

impl<T> FromIterator<(&'static str, T)> for Keyed<T> {
    fn from_iter<I: IntoIterator<Item = (&'static str, T)>>(entries: I) -> Self {
        Self(entries.into_iter().collect())
    }
}

impl<T: Serialize> Serialize for Keyed<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Scored {
    pub node: String,
    pub score: f64,
    #[serde(skip)]
    pub index: u32,
}

impl Scored {
    pub fn list(graph: &SignedGraph, scores: Vec<(u32, f64)>) -> Vec<Self> {
        scores.into_iter().map(|(index, score)| Self { node: graph.name(index).into(), score, index }).collect()
    }
}

/// The ten nodes at each end of a measure.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Extremes {
    pub top: Vec<Scored>,
    pub bottom: Vec<Scored>,
}

impl Extremes {
    /// A score of NaN is left out.
    pub fn of(graph: &SignedGraph, scores: &[f64]) -> Self {
        let defined = || (0..).zip(scores.iter().copied()).filter(|(_, score)| !score.is_nan());
        let [top, bottom] = [highest(defined(), LISTED), lowest(defined(), LISTED)];
        Self { top: Scored::list(graph, top), bottom: Scored::list(graph, bottom) }
    }
}
