//! Dividing the links into those to learn from and those to test on.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Unavailable;
use crate::chance::pairs;
use crate::graph::{Link, SignedGraph, seeded, shuffle};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Split {
    /// Which links leave depends on the seed and on who is linked, never on the signs.
    Random { share: f64, seed: u32 },
    /// Like `Random`, but a pair's two directions leave together, so that no test link has a link back to go by.
    Pairs { share: f64, seed: u32 },
    /// The user's own test links. The node just past the last stands for any name that the network lacks.
    Given(Arc<Vec<Link>>),
}

impl Split {
    /// The training graph and the test links.
    pub fn apply(&self, graph: &SignedGraph) -> Result<(SignedGraph, Vec<Link>), Unavailable> {
        match self {
            Self::Random { share, seed } => {
                let mut is_held = choose(graph.link_count(), *share, *seed)?.into_iter();
                let (test, training): (Vec<Link>, Vec<Link>) =
                    graph.links().partition(|_| is_held.next() == Some(true));
                Ok((graph.with_links(&training), test))
            }
            Self::Pairs { share, seed } => {
                let chosen = pairs(graph).zip(choose(pairs(graph).count(), *share, *seed)?).filter(|pair| pair.1);
                let held: Vec<(u32, u32)> = chosen.map(|((node, other, _), _)| (node, other)).collect();
                let is_held = |link: &Link| {
                    held.binary_search(&(link.source.max(link.target), link.source.min(link.target))).is_ok()
                };
                let (test, training): (Vec<Link>, Vec<Link>) = graph.links().partition(is_held);
                Ok((graph.with_links(&training), test))
            }
            Self::Given(test) => {
                let mut pairs: Vec<(u32, u32)> =
                    test.iter().map(|link| graph.orient(link.source, link.target)).collect();
                pairs.sort_unstable();
                let training: Vec<Link> =
                    graph.links().filter(|link| pairs.binary_search(&(link.source, link.target)).is_err()).collect();
                Ok((graph.with_links_and_stranger(&training), test.to_vec()))
            }
        }
    }
}

/// Marks a share of `count` items: at least one, and never all.
pub(super) fn choose(count: usize, share: f64, seed: u32) -> Result<Vec<bool>, Unavailable> {
    if count < 2 {
        return Err(Unavailable::NothingToHoldOut);
    }
    let held = ((count as f64 * share).round() as usize).clamp(1, count - 1);
    let mut is_held: Vec<bool> = (0..count).map(|index| index < held).collect();
    shuffle(&mut is_held, &mut seeded(seed));
    Ok(is_held)
}

/// Whether a directed network is an undirected one in all but a few links, so that the link back gives a sign away.
pub(crate) fn is_mirrored(graph: &SignedGraph) -> bool {
    const NEARLY_ALL: f64 = 0.95;
    let returned = graph.ties().data().iter().filter(|tie| tie.given == tie.received).count();
    graph.is_directed() && returned as f64 >= NEARLY_ALL * graph.link_count() as f64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::testing::*;

    #[test]
    fn held_out_pairs_leave_no_link_back() {
        let graph = random_graph(30, 0.6, 0.6, true, 1);
        let (training, test) = Split::Pairs { share: 0.3, seed: 5 }.apply(&graph).unwrap();
        assert_eq!(training.link_count() + test.len(), graph.link_count());
        assert!(test.len() > 100 && test.iter().all(|link| training.sign(link.target, link.source) == 0));
    }

    #[test]
    fn held_out_links_leave_in_both_directions_of_an_undirected_network() {
        let graph = random_graph(30, 0.3, 0.6, false, 1);
        let (training, test) = Split::Random { share: 0.3, seed: 5 }.apply(&graph).unwrap();
        assert_eq!(test.len(), (graph.link_count() as f64 * 0.3).round() as usize);
        assert_eq!(training.link_count() + test.len(), graph.link_count());
        assert!(test.iter().all(|l| training.sign(l.source, l.target) == 0 && training.sign(l.target, l.source) == 0));

        let reversed = test.iter().map(|l| Link { source: l.target, target: l.source, sign: l.sign }).collect();
        let (given, _) = Split::Given(Arc::new(reversed)).apply(&graph).unwrap();
        assert!(given.links().eq(training.links()));
    }
}
