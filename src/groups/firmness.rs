//! How firmly each node belongs to its group, from a bootstrap of the links.
//!
//! Each repeat weighs every link by a Poisson(1) count, and improves the division by single moves. It takes O(m) for
//! the first sweep, and then looks only at the neighbours of the nodes that moved.

use rand::Rng;
use serde::{Deserialize, Serialize};

use crate::dataset::Row;
use crate::graph::{Buckets, Random, seeded};
use crate::progress::Progress;

/// A node is firm if it stays in its group in this share of the repeats.
pub(crate) const FIRM: f64 = 0.9;
pub(crate) const REPEATS: usize = 100;

const MOST_SWEEPS: usize = 20;
/// In the first sweeps a tie is settled by lot, so that a node is not held in place by neighbours who are on the fence.
const SWEEPS_WITH_LOTS: usize = 4;
/// Gains this close are a tie. The heaviest link weighs 1.
const LEVEL: f64 = 1e-9;
/// The chance that a Poisson(1) count is at most 0, 1, 2 and so on.
const CUMULATIVE: [f32; 8] = [0.367_879, 0.735_759, 0.919_699, 0.981_012, 0.996_34, 0.999_406, 0.999_917, 0.999_99];

/// What a move has to improve.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) enum Criterion {
    /// The weight of the links that are in place.
    Frustration,
    Modularity {
        resolution: f64,
    },
    /// That of two cores, which any node may join or leave.
    Polarity,
}

/// The share of the repeats in which each node is best placed in its own group, where a tie counts as half. NaN for a
/// node in no group.
pub(crate) fn firmness(
    links: &[Row],
    groups: &[Option<u32>],
    criterion: Criterion,
    seed: u32,
    progress: Progress,
) -> Vec<f64> {
    let ends = |(place, link): (u32, &Row)| [(link.source, (link.target, place)), (link.target, (link.source, place))];
    let neighbours = Buckets::new(groups.len(), || (0..).zip(links).flat_map(ends));
    let heaviest = links.iter().fold(0.0, |heaviest, link| link.weight.abs().max(heaviest));
    let count = groups.iter().flatten().max().map_or(0, |&last| last as usize + 1);
    let start: Vec<usize> = groups.iter().map(|group| group.map_or(count, |group| group as usize)).collect();

    let (random, mut stays) = (&mut seeded(seed), vec![0.0; groups.len()]);
    for repeat in 0..REPEATS {
        let weights: Vec<f64> = links.iter().map(|link| poisson(random) * link.weight / heaviest).collect();
        let credits = Climb::new(links, &neighbours, &weights, &start, count, criterion).run(&start, random);
        stays.iter_mut().zip(credits).for_each(|(stays, credit)| *stays += credit);
        progress.report((repeat + 1) as f64 / REPEATS as f64);
    }
    groups.iter().zip(stays).map(|(group, stays)| group.map_or(f64::NAN, |_| stays / REPEATS as f64)).collect()
}

fn poisson(random: &mut Random) -> f64 {
    let drawn: f32 = random.random();
    CUMULATIVE.iter().filter(|&&chance| drawn >= chance).count() as f64
}

/// One repeat's search.
struct Climb<'a> {
    /// Each node's neighbours, with the place of the link to each.
    neighbours: &'a Buckets<(u32, u32)>,
    weights: &'a [f64],
    criterion: Criterion,
    /// The number of groups, which also stands for no group.
    count: usize,
    group: Vec<usize>,
    /// For modularity: the positive and the negative weight of each node, of each group, and of all.
    strengths: Vec<[f64; 2]>,
    totals: Vec<[f64; 2]>,
    overall: [f64; 2],
    /// For polarity: the pull at which a node neither raises it nor lowers it.
    threshold: f64,
}

impl<'a> Climb<'a> {
    fn new(
        links: &[Row],
        neighbours: &'a Buckets<(u32, u32)>,
        weights: &'a [f64],
        start: &[usize],
        count: usize,
        criterion: Criterion,
    ) -> Self {
        let (mut strengths, mut totals, mut overall) = (Vec::new(), vec![[0.0; 2]; count + 1], [0.0; 2]);
        let mut threshold = 0.0;
        let weighted = links.iter().map(|link| [link.source as usize, link.target as usize]).zip(weights);
        match criterion {
            Criterion::Frustration => {}
            Criterion::Modularity { .. } => {
                strengths.resize(start.len(), [0.0; 2]);
                for (end, weight) in weighted.flat_map(|(ends, weight)| ends.map(|end| (end, weight))) {
                    let sign = usize::from(*weight < 0.0);
                    strengths[end][sign] += weight.abs();
                    totals[start[end]][sign] += weight.abs();
                    overall[sign] += weight.abs();
                }
            }
            Criterion::Polarity => {
                let side = |node: usize| [1.0, -1.0, 0.0][start[node].min(2)];
                let agreement: f64 = weighted.map(|([one, other], weight)| side(one) * side(other) * weight).sum();
                threshold = agreement / start.iter().filter(|&&group| group < count).count().max(1) as f64;
            }
        }
        Self { neighbours, weights, criterion, count, group: start.to_vec(), strengths, totals, overall, threshold }
    }

    /// Gives 1 to each node that ends best placed in the group that it started in, and ½ where another is as good.
    fn run(mut self, start: &[usize], random: &mut Random) -> Vec<f64> {
        let options = self.count + usize::from(matches!(self.criterion, Criterion::Polarity));
        let (mut credits, mut is_due) = (vec![0.0; start.len()], vec![true; start.len()]);
        let mut gains = vec![0.0; self.count + 1];
        for sweep in 0..MOST_SWEEPS {
            let mut has_moved = false;
            for node in 0..start.len() {
                if !std::mem::take(&mut is_due[node]) || start[node] >= options {
                    continue;
                }
                self.weigh(node, &mut gains);
                let best = gains[..options].iter().copied().fold(f64::MIN, f64::max);
                let is_best = |group: &usize| gains[*group] >= best - LEVEL;
                let equals = (0..options).filter(is_best).count() as u32;
                let is_tied = equals > 1;
                credits[node] = if is_best(&start[node]) { 1.0 - 0.5 * f64::from(is_tied) } else { 0.0 };

                let draws_lots = is_tied && sweep < SWEEPS_WITH_LOTS;
                is_due[node] = draws_lots;
                let lot = if draws_lots { random.random_range(0..equals) } else { 0 };
                let chosen = (0..options).filter(is_best).nth(lot as usize).filter(|&group| group != self.group[node]);
                if let Some(group) = chosen.filter(|_| draws_lots || !is_best(&self.group[node])) {
                    self.relocate(node, group);
                    for &(other, link) in self.neighbours.get(node as u32) {
                        is_due[other as usize] |= self.weights[link as usize] != 0.0;
                    }
                    has_moved = true;
                }
            }
            if !has_moved {
                break;
            }
        }
        credits
    }

    /// What the node adds to the criterion in each group.
    fn weigh(&self, node: usize, gains: &mut [f64]) {
        gains.fill(0.0);
        for &(other, link) in self.neighbours.get(node as u32) {
            gains[self.group[other as usize]] += self.weights[link as usize];
        }
        match self.criterion {
            Criterion::Frustration => {}
            Criterion::Modularity { resolution } => {
                let own = self.strengths[node];
                let shares = [0, 1].map(|sign| own[sign] / self.overall[sign].max(f64::MIN_POSITIVE));
                for (group, (gain, totals)) in gains.iter_mut().zip(&self.totals).enumerate() {
                    let others = |sign: usize| totals[sign] - f64::from(group == self.group[node]) * own[sign];
                    *gain -= resolution * (shares[0] * others(0) - shares[1] * others(1));
                }
            }
            Criterion::Polarity => {
                if let [first, second, neutral] = gains {
                    (*first, *second, *neutral) = (*first - *second, *second - *first, self.threshold);
                }
            }
        }
    }

    fn relocate(&mut self, node: usize, to: usize) {
        let from = std::mem::replace(&mut self.group[node], to);
        for (sign, strength) in self.strengths.get(node).into_iter().flatten().enumerate() {
            self.totals[from][sign] -= strength;
            self.totals[to][sign] += strength;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn link(source: u32, target: u32, weight: f64) -> Row {
        Row { source, target, weight, time: Row::UNTIMED }
    }

    /// Two cliques of ten, with this weight on every link between them.
    fn cliques(between: f64) -> (Vec<Row>, Vec<Option<u32>>) {
        let pairs = (0..20).flat_map(|one| (0..one).map(move |other| (one, other)));
        let links = pairs.map(|(one, other)| link(one, other, if one / 10 == other / 10 { 1.0 } else { between }));
        (links.filter(|link| link.weight != 0.0).collect(), (0..20).map(|node| Some(node / 10)).collect())
    }

    #[test]
    fn the_counts_have_a_mean_and_a_variance_of_one() {
        let random = &mut seeded(1);
        let counts: Vec<f64> = (0..100_000).map(|_| poisson(random)).collect();
        let mean = |of: fn(f64) -> f64| counts.iter().map(|&count| of(count)).sum::<f64>() / 1e5;
        assert!((mean(|count| count) - 1.0).abs() < 0.01 && (mean(|count| (count - 1.0).powi(2)) - 1.0).abs() < 0.02);
    }

    #[test]
    fn a_node_is_as_firm_as_the_chances_of_its_links_make_it() {
        let (mut links, mut groups) = cliques(-1.0);
        // A leaf, a node with a friend in each camp, one with no link, and one in no group.
        links.extend([link(20, 0, 1.0), link(21, 0, 1.0), link(21, 10, 1.0), link(23, 0, 1.0)]);
        groups.extend([Some(0), Some(0), Some(0), None]);
        let runs: Vec<_> =
            (0..20).map(|seed| firmness(&links, &groups, Criterion::Frustration, seed, Progress::SILENT)).collect();
        let mean = |node: usize| runs.iter().map(|shares| shares[node]).sum::<f64>() / 20.0;

        assert!((0..20).all(|node| mean(node) > 0.99));
        assert!((mean(20) - (1.0 - 0.5 / std::f64::consts::E)).abs() < 0.02, "{}", mean(20));
        assert!((mean(21) - 0.5).abs() < 0.03, "{}", mean(21));
        assert!(mean(22) == 0.5 && mean(23).is_nan());
    }

    #[test]
    fn a_misplaced_node_leaves_under_every_criterion() {
        let modularity = Criterion::Modularity { resolution: 1.0 };
        for (criterion, between) in [(Criterion::Frustration, -1.0), (modularity, 0.0), (Criterion::Polarity, -1.0)] {
            let (links, mut groups) = cliques(between);
            groups[0] = Some(1);
            let shares = firmness(&links, &groups, criterion, 1, Progress::SILENT);
            assert!(shares[0] < 0.05 && shares[1..].iter().all(|&share| share >= FIRM), "{criterion:?}: {shares:?}");
        }
    }

    #[test]
    fn a_member_of_a_core_with_one_link_is_better_neutral() {
        let (mut links, mut groups) = cliques(-1.0);
        links.push(link(20, 0, 1.0));
        groups.push(Some(0));
        assert!(firmness(&links, &groups, Criterion::Polarity, 1, Progress::SILENT)[20] < 0.05);
    }
}
