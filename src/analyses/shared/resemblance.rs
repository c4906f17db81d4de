//! How much each node resembles the known bad ones.

use std::borrow::Cow;
use std::sync::Arc;

use crate::analyses::base::Context;
use crate::engine::{Answer, job, ready};
use crate::graph::SignedGraph;
use crate::nodes::suspects::{FOLDS, FoldScore, KnownNodes, Reputations, resemblance, score_fold};

job! {
    RankWithout { excluded: Option<u32>, alpha: f64 } -> Reputations, ("Ranking the nodes", 1),
    |graph: &SignedGraph, progress| Reputations::of(&without(graph, excluded), alpha, progress)
}

job! {
    Resemble { reputations: Arc<Reputations>, marks: KnownNodes } -> Vec<f64>, ("Finding more like the known nodes", 0),
    |graph: &SignedGraph, _| resemblance(&without(graph, marks.excluded), &reputations, &marks)
}

job! {
    ScoreFold { reputations: Arc<Reputations>, marks: KnownNodes, fold: usize, seed: u32 } -> FoldScore,
    ("Hiding known nodes to score the list", 4),
    |graph: &SignedGraph, _| score_fold(&without(graph, marks.excluded), &reputations, &marks, fold, seed)
}

/// The source of the labels loses its links, or it would give them away.
pub(crate) fn without(graph: &SignedGraph, excluded: Option<u32>) -> Cow<'_, SignedGraph> {
    let Some(node) = excluded else { return Cow::Borrowed(graph) };
    let kept: Vec<_> = graph.links().filter(|link| link.source != node && link.target != node).collect();
    Cow::Owned(graph.with_links(&kept))
}

fn reputations(context: &Context, marks: &KnownNodes) -> Answer<Arc<Reputations>> {
    context.get(RankWithout { excluded: marks.excluded, alpha: context.settings.alpha })
}

/// Log-odds, with NaN for a node that is marked.
pub(crate) fn scores(context: &Context, marks: &KnownNodes) -> Answer<Arc<Vec<f64>>> {
    context.get(Resemble { reputations: ready!(reputations(context, marks)), marks: marks.clone() })
}

/// Empty where there are too few known nodes to hide some.
pub(crate) fn folds(context: &Context, marks: &KnownNodes) -> Answer<Vec<FoldScore>> {
    let (reputations, seed) = (ready!(reputations(context, marks)), context.settings.seed);
    let marks = KnownNodes { fine: Vec::new(), ..marks.clone() };
    let score =
        |fold| context.get(ScoreFold { reputations: Arc::clone(&reputations), marks: marks.clone(), fold, seed });
    let scored: Vec<_> = (0..FOLDS).filter(|_| marks.known.len() >= FOLDS).map(score).collect();
    scored.into_iter().map(|fold| fold.map(|fold| FoldScore::clone(&fold))).collect()
}
