//! A lower bound on the frustration index, with a certificate that anybody can check.
//!
//! Every split frustrates a pair on each cycle with an odd number of negative pairs. So weights on such cycles, with no
//! pair carrying more than `|B[u,v]|`, add up to a lower bound. That is the dual of the cycle relaxation of Barahona and
//! Mahjoub (Mathematical Programming, 1986), solved here by column generation within a given number of steps.

mod certificate;
mod packing;
mod pairs;
mod pricing;

use serde::{Deserialize, Serialize};

use super::camps::Camps;
use crate::graph::SignedGraph;
use crate::progress::Progress;
pub(crate) use certificate::Certificate;
use packing::Packing;
use pairs::Pairs;
use pricing::{Cycles, Pricing};

/// Pairs looked at, for each unit of effort: a few seconds' work.
pub(crate) const STEPS_PER_EFFORT: u64 = 200_000_000;
pub(crate) const MOST_EFFORT: u32 = 1000;
const PASSES_PER_ROUND: usize = 20;
/// Where the bound can meet the split, cycles with one frustrated pair suffice. So the first rounds look for no others.
const SIMPLE_ROUNDS: usize = 8;
/// The work also stops once the bound has gained less than `LEAST_GAIN` in this many rounds.
const PATIENCE: usize = 60;
const LEAST_GAIN: f64 = 0.02;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Proof {
    /// No split frustrates fewer links.
    pub lower_bound: usize,
    /// What the certificate alone proves. It is lower where small parts were searched in full instead.
    pub cycle_bound: usize,
    /// Whether the steps ran out, so that more effort may raise the bound.
    pub was_cut_short: bool,
    pub certificate: Certificate,
}

pub(crate) fn prove(graph: &SignedGraph, camps: &Camps, budget: u64, progress: Progress) -> Proof {
    let pairs = Pairs::new(graph, &camps.camp);
    let (mut packing, mut pricing) = (Packing::new(&pairs), Pricing::new(&pairs));
    let cycle_bound = |certificate: &Certificate| certificate.bound(|_| true) + pairs.disagreeing;

    let (mut best, mut totals, mut was_cut_short) = (Certificate::default(), Vec::new(), false);
    while cycle_bound(&best) < camps.frustration && !was_cut_short && !has_stalled(&totals) {
        let wanted = if totals.len() < SIMPLE_ROUNDS { Cycles::OneFrustrated } else { Cycles::Any };
        for &pair in &pairs.frustrated {
            if let Some(cycle) = pricing.cheap_cycle(pair, &packing.prices, wanted) {
                packing.add(cycle);
            }
            let steps = pricing.steps + packing.steps;
            was_cut_short = steps > budget;
            if was_cut_short {
                break;
            }
            if pair % 64 == 0 {
                progress.report(steps as f64 / budget as f64);
            }
        }
        packing.optimise(PASSES_PER_ROUND);

        let found = Certificate::new(&pairs, packing.feasible());
        if found.total() > best.total() {
            best = found;
        }
        totals.push(best.total());
    }

    // Components are independent, so those searched in full count as they are, and the cycles speak for the others.
    let is_open = |node: u32| !camps.is_settled[node as usize];
    let settled = pairs.frustrated.iter().filter(|&&pair| !is_open(pairs.ends[pair as usize][0]));
    let settled: usize = settled.map(|&pair| pairs.capacity[pair as usize] as usize).sum();
    let combined = settled + best.bound(is_open) + pairs.disagreeing;

    let lower_bound = combined.max(cycle_bound(&best));
    let was_cut_short = was_cut_short && lower_bound < camps.frustration;
    Proof { lower_bound, cycle_bound: cycle_bound(&best), was_cut_short, certificate: best }
}

fn has_stalled(totals: &[f64]) -> bool {
    matches!(totals.last_chunk::<PATIENCE>(), Some([first, .., last]) if last - first < LEAST_GAIN)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use proptest::prelude::*;

    use super::*;
    use crate::graph::CommunityPlan;
    use crate::graph::testing::*;
    use crate::groups::camps::{frustration, two_camps};

    /// The bound that the cycles prove, checked from the graph alone.
    fn checked_bound(graph: &SignedGraph, certificate: &Certificate) -> usize {
        let b = dense_b(graph);
        let (mut loads, mut total) = (BTreeMap::new(), 0.0);
        for (weight, nodes) in certificate.cycles() {
            let sides =
                nodes.iter().zip(nodes.iter().cycle().skip(1)).map(|(&u, &v)| (u.min(v) as usize, u.max(v) as usize));
            assert!(weight > 0.0 && sides.clone().map(|side| b[side]).product::<f64>() < 0.0, "{nodes:?}");
            sides.for_each(|side| *loads.entry(side).or_insert(0.0) += weight);
            total += weight;
        }
        assert!(loads.iter().all(|(&side, load)| *load <= b[side].abs() + 1e-9));
        let disagreeing = graph.links().filter(|link| graph.sign(link.target, link.source) == -link.sign).count() / 2;
        (total - 1e-7).ceil() as usize + disagreeing
    }

    fn proof_of(graph: &SignedGraph) -> (Camps, Proof) {
        let camps = two_camps(graph, 1, Progress::SILENT);
        let proof = prove(graph, &camps, STEPS_PER_EFFORT, Progress::SILENT);
        assert_eq!(checked_bound(graph, &proof.certificate), proof.cycle_bound);
        (camps, proof)
    }

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(100))]

        #[test]
        fn the_certificate_holds_even_from_a_poor_split(graph in any_graph(14)) {
            let (optimum, proof) = proof_of(&graph);
            prop_assert_eq!(proof.lower_bound, optimum.frustration);

            let camp = vec![0; graph.node_count()];
            let poor = Camps { frustration: frustration(&graph, &camp), is_settled: vec![false; camp.len()], camp };
            let proof = prove(&graph, &poor, STEPS_PER_EFFORT, Progress::SILENT);
            prop_assert_eq!(checked_bound(&graph, &proof.certificate), proof.lower_bound);
            prop_assert!(proof.lower_bound <= optimum.frustration);
        }
    }

    #[test]
    fn cycles_prove_a_noisy_planted_split() {
        let plan = CommunityPlan { members: 600, links: 6000, factions: &[0.6, 0.4], trolls: 0, noise: 0.08, seed: 1 };
        let (camps, proof) = proof_of(&community(&plan).0);
        assert!(camps.is_settled.contains(&false));
        assert_eq!((proof.cycle_bound, proof.was_cut_short), (camps.frustration, false));
    }

    #[test]
    fn a_full_search_makes_up_for_the_cycles_of_a_small_part() {
        // Seven mutual foes frustrate 9 links, but their 21 links hold only 7 triangles' worth of cycles.
        let foes = (0..7).flat_map(|a| (0..a).map(move |b| (100 + a, 100 + b, -1)));
        let large = random_graph(100, 0.1, 0.95, false, 1);
        let links = large.links().map(|link| (link.source, link.target, link.sign));
        let (camps, proof) = proof_of(&graph_of(107, links.chain(foes), false));
        assert_eq!([proof.lower_bound, proof.cycle_bound + 2], [camps.frustration; 2]);
    }
}
