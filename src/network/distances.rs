//! Distances in the largest component, with sign and direction ignored.
//!
//! Breadth-first search from every node, O(nm), or from a sample of them, O(m).

use serde::{Deserialize, Serialize};

use super::multi_source_bfs::{MultiSourceBfs, SOURCES_PER_PASS, Sources};
use crate::graph::{Components, Rows, SignedGraph, seeded, shuffle};
use crate::progress::Progress;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Distances {
    pub component_nodes: usize,
    /// A lower bound in an estimate.
    pub diameter: usize,
    /// An upper bound in an estimate.
    pub radius: usize,
    pub mean: f64,
    pub exact: bool,
    /// Half the width of the 95% interval of an estimated mean.
    pub mean_error: Option<f64>,
    /// The share of pairs at distance 1, 2 and so on.
    pub histogram: Vec<f64>,
    /// ln n / ln k, where the mean number of neighbours k is above 1.
    pub random_mean: Option<f64>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct DistanceEstimate {
    pub distances: Distances,
    /// About how many links the exact run would follow.
    pub exact_work: f64,
}

/// What the searches from some of the sources found.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct DistanceTally {
    component_nodes: usize,
    /// Ordered pairs by distance.
    pairs: Vec<u64>,
    radius: usize,
}

impl DistanceTally {
    fn new(component_nodes: usize) -> Self {
        Self { component_nodes, pairs: vec![0; 3], radius: u32::MAX as usize }
    }

    fn summarise(&self, graph: &SignedGraph, mean_error: Option<f64>) -> Distances {
        let diameter = self.pairs.iter().rposition(|&pairs| pairs > 0).unwrap_or(0);
        let total = self.pairs.iter().sum::<u64>().max(1) as f64;
        let nodes = graph.node_count() as f64;
        let neighbours = graph.ties().nnz() as f64 / nodes;
        Distances {
            component_nodes: self.component_nodes,
            diameter,
            radius: self.radius.min(diameter),
            mean: self.pairs.iter().enumerate().map(|(steps, &pairs)| steps as f64 * pairs as f64).sum::<f64>() / total,
            exact: mean_error.is_none(),
            mean_error,
            histogram: self.pairs[1..=diameter].iter().map(|&pairs| pairs as f64 / total).collect(),
            random_mean: (neighbours > 1.0).then(|| nodes.ln() / neighbours.ln()),
        }
    }

    /// `reaching[d]` holds the sources that have some node at distance d.
    fn note_radius(&mut self, reaching: &[Sources], sources: usize) {
        let complete = reaching[1..].iter().take_while(|set| set.count() == sources as u64).count();
        self.radius = self.radius.min(complete);
    }
}

/// Searches from one of `shares` interleaved sets of sources. Leaves are not searched: each is one step beyond its
/// neighbour.
pub(crate) fn tally_share(graph: &SignedGraph, share: usize, shares: usize, progress: Progress) -> DistanceTally {
    let (ties, component) = (graph.ties(), Components::of(graph, |_| true).largest());
    let is_leaf = |node: u32| component.len() > 2 && ties.degree(node) == 1;
    let core: Vec<u32> = component.iter().copied().filter(|&node| !is_leaf(node)).collect();
    let leaves: Vec<u64> =
        core.iter().map(|&node| ties.neighbours(node).iter().filter(|&&other| is_leaf(other)).count() as u64).collect();
    // Sources with like numbers of leaves share a pass, so most passes need no weighting. Those that share their
    // best-connected neighbour come together, so their searches move in step.
    let mut order: Vec<u32> = (0..core.len() as u32).collect();
    order.sort_by_key(|&index| (leaves[index as usize].min(2), ties.neighbours(core[index as usize]).first().copied()));

    let (mut search, mut tally) = (MultiSourceBfs::new(graph, &core), DistanceTally::new(component.len()));
    let passes: Vec<&[u32]> = order.chunks(SOURCES_PER_PASS).skip(share).step_by(shares).collect();
    for (pass, sources) in passes.iter().enumerate() {
        let own_leaves = || sources.iter().map(|&source| leaves[source as usize]);
        let lacking =
            |test: &dyn Fn(u64) -> bool| Sources::of((0..).zip(own_leaves()).filter(|s| !test(s.1)).map(|s| s.0));
        let bits = u64::BITS - own_leaves().max().unwrap_or(0).leading_zeros();
        let lacking_bit: Vec<Sources> = (0..bits).map(|bit| lacking(&|count| count >> bit & 1 == 1)).collect();
        tally.pairs[1] += 2 * own_leaves().sum::<u64>();
        tally.pairs[2] += own_leaves().map(|count| count * count.saturating_sub(1)).sum::<u64>();

        let mut reaching = vec![Sources::default(), lacking(&|count| count == 0)];
        search.run(sources, |distance, node, new| {
            if reaching.len() < distance + 2 {
                reaching.push(Sources::default());
                tally.pairs.resize(tally.pairs.len().max(distance + 3), 0);
            }
            let (count, far_leaves) = (new.count(), leaves[node as usize]);
            let near_leaves: u64 = (0..).zip(&lacking_bit).map(|(bit, &set)| new.minus(set).count() << bit).sum();
            tally.pairs[distance] += count;
            tally.pairs[distance + 1] += near_leaves + count * far_leaves;
            tally.pairs[distance + 2] += near_leaves * far_leaves;
            reaching[distance] = reaching[distance].union(new);
            if far_leaves > 0 {
                reaching[distance + 1] = reaching[distance + 1].union(new);
            }
        });
        tally.note_radius(&reaching, sources.len());
        progress.report((pass + 1) as f64 / passes.len() as f64);
    }
    tally
}

/// The exact distances, from the tallies of all shares.
pub(crate) fn combine<'a>(graph: &SignedGraph, tallies: impl Iterator<Item = &'a DistanceTally>) -> Distances {
    let mut whole = DistanceTally::new(0);
    for tally in tallies {
        whole.component_nodes = tally.component_nodes;
        whole.radius = whole.radius.min(tally.radius);
        whole.pairs.resize(whole.pairs.len().max(tally.pairs.len()), 0);
        whole.pairs.iter_mut().zip(&tally.pairs).for_each(|(sum, pairs)| *sum += pairs);
    }
    whole.summarise(graph, None)
}

/// One pass from random sources. It is exact where that pass covers the component.
pub(crate) fn estimate(graph: &SignedGraph, seed: u32) -> DistanceEstimate {
    const GROUPS: usize = SOURCES_PER_PASS / 16;
    const STUDENT_T_95: f64 = 2.131;
    let component = Components::of(graph, |_| true).largest();
    let mut sources: Vec<u32> = (0..component.len() as u32).collect();
    shuffle(&mut sources, &mut seeded(seed));
    sources.truncate(SOURCES_PER_PASS);

    let mut tally = DistanceTally::new(component.len());
    let (mut reaching, mut group_sums) = (vec![Sources::default(); 2], [0u64; GROUPS]);
    let followed = MultiSourceBfs::new(graph, &component).run(&sources, |distance, _, new| {
        reaching.resize(reaching.len().max(distance + 1), Sources::default());
        tally.pairs.resize(tally.pairs.len().max(distance + 1), 0);
        reaching[distance] = reaching[distance].union(new);
        tally.pairs[distance] += new.count();
        for (group, sum) in group_sums.iter_mut().enumerate() {
            *sum += distance as u64 * u64::from(((new.0[group / 4] >> (group % 4 * 16)) as u16).count_ones());
        }
    });
    tally.note_radius(&reaching, sources.len());

    let error = (sources.len() < component.len()).then(|| {
        let means = group_sums.map(|sum| sum as f64 / (16.0 * (component.len() - 1) as f64));
        let mean = means.iter().sum::<f64>() / GROUPS as f64;
        let variance = means.iter().map(|group| (group - mean).powi(2)).sum::<f64>() / (GROUPS - 1) as f64;
        STUDENT_T_95 * (variance / GROUPS as f64).sqrt()
    });
    let searched = component.iter().filter(|&&node| graph.ties().degree(node) > 1).count();
    let exact_work = followed as f64 * searched.div_ceil(SOURCES_PER_PASS) as f64;
    DistanceEstimate { distances: tally.summarise(graph, error), exact_work }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::graph::testing::*;

    fn exact(graph: &SignedGraph) -> Distances {
        combine(graph, [0, 1, 2].map(|share| tally_share(graph, share, 3, Progress::SILENT)).iter())
    }

    fn check(graph: &SignedGraph, found: &Distances) {
        let members: Vec<usize> = Components::of(graph, |_| true).largest().iter().map(|&node| node as usize).collect();
        let dense = dense_distances(graph).select_rows(&members).select_columns(&members);
        let pairs = (members.len() * (members.len() - 1)).max(1) as f64;
        let radius = dense.row_iter().map(|row| row.max()).fold(f64::INFINITY, f64::min);
        assert_eq!((found.diameter as f64, found.radius as f64), (dense.max(), radius));
        assert_close(&[found.mean], &[dense.sum() / pairs], 1e-12);
        let share = |steps: usize| dense.iter().filter(|&&d| d == steps as f64).count() as f64 / pairs;
        assert_eq!(found.histogram, (1..=found.diameter).map(share).collect::<Vec<_>>());
    }

    proptest! {
        #[test]
        fn matches_floyd_warshall(graph in any_graph(40)) {
            check(&graph, &exact(&graph));
            check(&graph, &estimate(&graph, 1).distances);
        }
    }

    #[test]
    fn handles_stars_rings_and_several_passes() {
        for (_, graph) in awkward_graphs(31).into_iter().chain([("sparse", random_graph(420, 0.004, 0.5, true, 1))]) {
            check(&graph, &exact(&graph));
        }
    }

    #[test]
    fn an_estimate_is_marked_and_brackets_the_truth() {
        let graph = random_graph(1500, 0.002, 0.5, true, 5);
        let (truth, guess) = (exact(&graph), estimate(&graph, 1).distances);
        assert!(truth.exact && !guess.exact);
        assert!((guess.mean - truth.mean).abs() < guess.mean_error.unwrap());
        assert!(guess.diameter <= truth.diameter && guess.radius >= truth.radius);
    }
}
