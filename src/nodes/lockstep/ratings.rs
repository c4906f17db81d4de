//! Each giver as the set of its ratings, where a rating is a target with a sign.

use crate::graph::{Buckets, Rows, SignedGraph};

/// Twice the target's number, and one more if the sign is negative.
pub(super) type Rating = u32;

#[derive(Clone, Copy)]
pub(super) struct Given {
    pub giver: u32,
    pub rating: Rating,
}

/// The positive links and the negative ones, each in order of their givers.
pub(super) fn by_sign(graph: &SignedGraph) -> [Vec<Given>; 2] {
    let mut links = [Vec::new(), Vec::new()];
    for giver in graph.nodes() {
        for (target, sign) in graph.outgoing().entries(giver) {
            links[usize::from(sign < 0)].push(Given { giver, rating: 2 * target + u32::from(sign < 0) });
        }
    }
    links
}

pub(super) struct Ratings {
    /// Each node's ratings, the rarest first.
    pub given: Buckets<Rating>,
    pub givers: Buckets<u32>,
}

impl Ratings {
    pub fn of(graph: &SignedGraph) -> Self {
        Self::new(graph.node_count(), &by_sign(graph))
    }

    pub fn new(nodes: usize, links: &[Vec<Given>; 2]) -> Self {
        let givers = Buckets::new(2 * nodes, || links.iter().flatten().map(|link| (link.rating, link.giver)));
        let rarest_first = smallest_first(&givers);
        let with_givers = |&rating: &Rating| givers.get(rating).iter().map(move |&giver| (giver, rating));
        Self { given: Buckets::new(nodes, || rarest_first.iter().flat_map(with_givers)), givers }
    }
}

/// The numbers of the buckets, by a counting sort on their sizes.
pub(super) fn smallest_first(buckets: &Buckets<u32>) -> Vec<u32> {
    let sizes = || buckets.iter().map(|bucket| bucket.len() as u32);
    Buckets::new(sizes().max().unwrap_or(0) as usize + 1, || sizes().zip(0..)).into_items()
}
