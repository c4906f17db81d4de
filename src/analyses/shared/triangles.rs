//! TriangleCounts, and what the null models make of them.

use std::sync::Arc;

use super::draws::{batches_of, cost_of, gather};
use crate::analyses::base::Context;
use crate::chance::{Deal, Null};
use crate::engine::{Answer, Ready, job, ready};
use crate::graph::SignedGraph;
use crate::network::balance::{BalanceTest, TriangleCounts, affordable_draws, draw_triangles};
use crate::network::clustering::{self, TriangleCensus, triangles_by_node};
use crate::network::link_shuffle::{LinkShuffleTest, significance};

job! {
    CountTriangles {} -> TriangleCensus, ("Counting triangles", 1),
    |graph: &SignedGraph, progress| clustering::census(graph, progress)
}

job! {
    CountTrianglesByNode {} -> Vec<[u32; 2]>, ("Counting triangles", 1),
    |graph: &SignedGraph, progress| triangles_by_node(graph, progress)
}

job! {
    ShuffleLinks { census: Arc<TriangleCensus>, shuffles: usize, seed: u32 } -> LinkShuffleTest, ("Shuffling the signs", 3),
    |graph: &SignedGraph, progress| significance(graph, &census, shuffles, seed, progress)
}

job! {
    DrawTriangles { deal: Deal } -> Vec<TriangleCounts>, ("Testing balance against chance", cost_of(&deal.batch)),
    |graph: &SignedGraph, progress| draw_triangles(graph, &deal, progress)
}

pub(crate) fn census(context: &Context) -> Answer<Arc<TriangleCensus>> {
    context.get(CountTriangles {})
}

/// Each node's balanced and unbalanced triangles.
pub(crate) fn by_node(context: &Context) -> Answer<Arc<Vec<[u32; 2]>>> {
    context.get(CountTrianglesByNode {})
}

pub(crate) fn links_shuffled(context: &Context) -> Answer<Arc<LinkShuffleTest>> {
    if context.obstacle_to_tests().is_some() {
        return Ready(Arc::default());
    }
    let (shuffles, seed) = (context.settings.shuffles, context.settings.seed);
    context.get(ShuffleLinks { census: ready!(census(context)), shuffles, seed })
}

/// Both are absent with no triangle.
pub(crate) struct Tests {
    pub node_aware: Option<BalanceTest>,
    pub pair_shuffle: Option<BalanceTest>,
    pub is_provisional: bool,
}

pub(crate) fn tests(context: &Context) -> Answer<Tests> {
    let census = ready!(census(context));
    let wanted = if census.balanced_share().is_some() { context.settings.shuffles } else { 0 };
    let size = context.budget().triangle_batch;
    let batches = || batches_of(context, affordable_draws(&census.triangles, wanted), size);

    let draw = |null| gather(context, null, batches(), |deal| DrawTriangles { deal });
    let (node_aware, pair_shuffle) = (draw(Null::NodeAware), draw(Null::PairShuffle));
    let (node_aware, pair_shuffle) = (ready!(node_aware), ready!(pair_shuffle));
    Ready(Tests {
        node_aware: BalanceTest::new(&census.triangles, &node_aware.draws),
        pair_shuffle: BalanceTest::new(&census.triangles, &pair_shuffle.draws),
        is_provisional: node_aware.is_provisional || pair_shuffle.is_provisional,
    })
}
