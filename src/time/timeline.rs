//! The network period by period, and where it changed most, as in Doreian and Mrvar (2015).
//!
//! Each period costs a test of balance and a proof, O(draws × m^1.5).

use serde::{Deserialize, Serialize};

use super::periods::Period;
use crate::chance::{AgainstChance, Batch, Deal, LANES, LEVEL, Null, SignDraws, Tail, compare_family, two_proportions};
use crate::dataset::{Dataset, TimeKind};
use crate::effort::Tier;
use crate::graph::{Link, SignedGraph};
use crate::groups::camps::two_camps;
use crate::groups::proof::{STEPS_PER_EFFORT, prove};
use crate::network::balance::{balanced_share, draw_triangles};
use crate::network::clustering::census;
use crate::progress::Progress;

/// One period's figures.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Snapshot {
    /// Those with a link.
    pub nodes: usize,
    pub links: usize,
    pub negative: usize,
    /// The rows dated within the period, and the negative ones among them.
    pub rows: usize,
    pub negative_rows: usize,
    pub balanced_share: Option<f64>,
    /// The balanced share of each node-aware draw.
    pub drawn_shares: Vec<f64>,
    pub frustration: usize,
    pub lower_bound: usize,
}

impl Snapshot {
    /// Only the counts of rows, which are quick.
    pub fn of_rows(dataset: &Dataset, period: Period) -> Self {
        let rows = dataset.rows_within(period.from, period.until);
        let [positive, negative] = [1.0, -1.0].map(|sign| rows.iter().filter(|row| sign * row.weight > 0.0).count());
        Self { rows: positive + negative, negative_rows: negative, ..Self::default() }
    }
}

/// The network of one period, with the nodes of the whole.
pub(crate) fn network_of(dataset: &Dataset, period: Period) -> SignedGraph {
    let Period { from, until } = period.extent(dataset.time_kind().unwrap_or(TimeKind::Events));
    dataset.graph_between(from, until)
}

/// With no tier, balance is not tested.
pub(crate) fn snapshot(
    dataset: &Dataset,
    period: Period,
    seed: u32,
    tier: Option<Tier>,
    progress: Progress,
) -> Snapshot {
    let graph = network_of(dataset, period);

    let observed = balanced_share(&census(&graph, Progress::SILENT).triangles);
    let batches =
        tier.filter(|_| observed.is_some()).into_iter().flat_map(|tier| Batch::split(LANES - 1, LANES, seed, tier));
    let draws =
        batches.flat_map(|batch| draw_triangles(&graph, &Deal::new(Null::NodeAware, batch), progress.stage(0.0, 0.3)));
    let drawn_shares = draws.filter_map(|triangles| balanced_share(&triangles)).collect();

    let camps = two_camps(&graph, seed, progress.stage(0.3, 0.7));
    let proof = prove(&graph, &camps, STEPS_PER_EFFORT / 4, progress.stage(0.7, 1.0));
    Snapshot {
        nodes: graph.degrees().iter().filter(|node| node.links > 0).count(),
        links: graph.link_count(),
        negative: graph.links().filter(|link| link.sign < 0).count(),
        balanced_share: observed,
        drawn_shares,
        frustration: camps.frustration,
        lower_bound: proof.lower_bound,
        ..Snapshot::of_rows(dataset, period)
    }
}

/// The mean frustration of a period's node-aware draws. It varies little, so a large period takes only one.
pub(crate) fn frustration_by_chance(
    dataset: &Dataset,
    period: Period,
    seed: u32,
    tier: Tier,
    progress: Progress,
) -> Option<f64> {
    const LINKS_DRAWN: usize = 2000;
    let graph = network_of(dataset, period);
    let draws = LINKS_DRAWN.checked_div(graph.link_count())?.clamp(1, 4);
    let batch = Batch::split(draws, draws, seed, tier).next()?;
    let search = |drawn: &SignedGraph| two_camps(drawn, seed, Progress::SILENT).frustration as f64;
    let found = SignDraws::measure(&graph, Null::NodeAware, batch, progress, search);
    (!found.is_empty()).then(|| found.iter().sum::<f64>() / found.len() as f64)
}

/// Each period's balance against its node-aware draws, with all periods as one family. Absent with no triangle.
pub(crate) fn balance_by_period(snapshots: &[&Snapshot]) -> Vec<Option<AgainstChance>> {
    let tested = || snapshots.iter().filter(|snapshot| !snapshot.drawn_shares.is_empty());
    let observed: Vec<f64> = tested().filter_map(|snapshot| snapshot.balanced_share).collect();
    let draw = |draw: usize| tested().map(|snapshot| snapshot.drawn_shares[draw]).collect::<Vec<f64>>();
    let draws = tested().next().map_or(0, |snapshot| snapshot.drawn_shares.len());

    let mut tests = compare_family(&observed, &(0..draws).map(draw).collect::<Vec<_>>(), Tail::Both).into_iter();
    snapshots.iter().map(|snapshot| snapshot.drawn_shares.first().and_then(|_| tests.next())).collect()
}

/// A change in the negative share of the rows, between two periods.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Shift {
    pub periods: [usize; 2],
    pub shares: [f64; 2],
    /// Two-sided, and multiplied by the number of comparisons (Bonferroni).
    pub p: f64,
}

/// The largest change that is beyond chance: from one period to the next, or failing that, between any two. If there is
/// none, the clearest change from one period to the next. `counts` are each period's negative rows and all its rows.
pub(crate) fn largest_shift(counts: &[(usize, usize)]) -> Option<Shift> {
    let filled: Vec<usize> = (0..counts.len()).filter(|&period| counts[period].1 > 0).collect();
    let neighbours: Vec<[usize; 2]> = filled.windows(2).map(|pair| [pair[0], pair[1]]).collect();
    let earlier = |index: usize| filled[..index.saturating_sub(1)].iter().copied();
    let distant: Vec<[usize; 2]> =
        (0..).zip(&filled).flat_map(|(index, &to)| earlier(index).map(move |from| [from, to])).collect();

    // The two families share the level equally.
    let test = |family: &[[usize; 2]]| -> Vec<Shift> {
        let shift = |&periods: &[usize; 2]| {
            let [before, after] = periods.map(|period| (counts[period].0 as f64, counts[period].1 as f64));
            let p = (2.0 * family.len() as f64 * two_proportions(before, after)).min(1.0);
            Shift { periods, shares: [before.0 / before.1, after.0 / after.1], p }
        };
        family.iter().map(shift).collect()
    };
    let size = |shift: &Shift| (shift.shares[1] - shift.shares[0]).abs();
    let largest = |shifts: &[Shift]| {
        shifts.iter().copied().filter(|shift| shift.p <= LEVEL).max_by(|a, b| size(a).total_cmp(&size(b)))
    };

    let steps = test(&neighbours);
    let clearest = steps.iter().copied().min_by(|a, b| a.p.total_cmp(&b.p).then(size(b).total_cmp(&size(a))));
    largest(&steps).or_else(|| largest(&test(&distant))).or(clearest)
}

/// How one network differs from an earlier one on the same nodes.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Difference {
    pub gained: usize,
    pub lost: usize,
    /// With their later signs.
    pub flipped: Vec<Link>,
    /// For each node, its positive less its negative links received, before and after.
    pub standing: Vec<[i32; 2]>,
}

pub(crate) fn difference(before: &SignedGraph, after: &SignedGraph) -> Difference {
    let count_absent = |from: &SignedGraph, links: &SignedGraph| {
        links.links().filter(|link| from.sign(link.source, link.target) == 0).count()
    };
    let standing = |node: u32| [before, after].map(|graph| graph.degrees()[node as usize].fans_minus_freaks() as i32);
    Difference {
        gained: count_absent(before, after),
        lost: count_absent(after, before),
        flipped: after.links().filter(|link| before.sign(link.source, link.target) == -link.sign).collect(),
        standing: before.nodes().map(standing).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::testing::*;

    #[test]
    fn a_jump_among_few_rows_gives_way_to_a_smaller_one_among_many() {
        let shift = largest_shift(&[(2, 2), (1, 4), (0, 0), (100, 1000), (200, 1000)]).unwrap();
        assert_eq!((shift.periods, shift.shares), ([3, 4], [0.1, 0.2]));

        let drift = largest_shift(&[(100, 1000), (120, 1000), (140, 1000), (160, 1000)]).unwrap();
        assert!(drift.periods == [0, 3] && drift.p <= LEVEL);
    }

    #[test]
    fn links_are_gained_lost_and_flipped() {
        let before = graph_of(4, [(0, 1, 1), (0, 2, 1), (0, 3, -1)], true);
        let link = |source, target, sign| Link { source, target, sign };
        let found =
            difference(&before, &before.with_links(&[link(0, 1, -1), link(0, 2, 1), link(2, 0, 1), link(3, 1, -1)]));
        assert_eq!((found.gained, found.lost, found.flipped, found.standing[1]), (2, 1, vec![link(0, 1, -1)], [1, -2]));
    }
}
