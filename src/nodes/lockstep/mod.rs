//! Lockstep: groups of givers that rate the same targets in the same way. About O(m), for the network and for a draw.

mod contrast;
mod deal;
mod join;
mod ratings;

use serde::{Deserialize, Serialize};

pub(crate) use self::contrast::Contrast;
pub(crate) use self::join::FEWEST_SHARED;
use self::ratings::{Ratings, by_sign};
use crate::chance::Batch;
use crate::graph::SignedGraph;
use crate::graph::order::ascending;
use crate::progress::Progress;

/// Where a larger share of the givers is in groups, rating alike is the network's way, and marks nobody out.
const MOST_IN_GROUPS: f64 = 1.0 / 3.0;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Group {
    /// In order, and so the best connected first.
    pub members: Vec<u32>,
    pub contrast: Contrast,
    /// The ratings that at least half of the members give, the commonest first.
    pub shared: Vec<SharedRating>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct SharedRating {
    pub target: u32,
    pub sign: i8,
    pub givers: u32,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Candidates {
    /// Those that stand out from their neighbours, the largest first.
    pub groups: Vec<Group>,
    /// The components, whether or not they stand out, and the share of all givers that they hold.
    pub components: usize,
    pub share_in_components: f64,
}

impl Candidates {
    pub fn are_commonplace(&self) -> bool {
        self.share_in_components > MOST_IN_GROUPS
    }
}

pub(crate) fn candidates(graph: &SignedGraph) -> Candidates {
    let ratings = Ratings::of(graph);
    let mut found = standing_out(&ratings);
    let largest_first = ascending(&found.groups.iter().map(|group| -(group.members.len() as f64)).collect::<Vec<_>>());
    let described = |place: u32| {
        let group = found.groups[place as usize].clone();
        Group { shared: shared_ratings(&ratings, &group.members), ..group }
    };
    found.groups = largest_first.into_iter().map(described).collect();
    found
}

/// For each draw, the surprise of its most surprising group, or 0 if none stands out.
pub(crate) fn by_chance(graph: &SignedGraph, batch: Batch, progress: Progress) -> Vec<f64> {
    let (nodes, links, mut random) = (graph.node_count(), by_sign(graph), batch.random());
    let highest = |draw: usize| {
        progress.report(draw as f64 / batch.draws as f64);
        let drawn = links.each_ref().map(|links| deal::dealt(nodes, links, &mut random));
        standing_out(&Ratings::new(nodes, &drawn))
            .groups
            .iter()
            .map(|group| group.contrast.surprise)
            .fold(0.0, f64::max)
    };
    (0..batch.draws).map(highest).collect()
}

fn standing_out(ratings: &Ratings) -> Candidates {
    let components = join::components(ratings);
    let givers = ratings.given.iter().filter(|own| !own.is_empty()).count();
    let share_in_components = components.iter().map(Vec::len).sum::<usize>() as f64 / givers.max(1) as f64;
    let mut found = Candidates { groups: Vec::new(), components: components.len(), share_in_components };
    if found.are_commonplace() {
        return found;
    }

    let mut room = vec![0; ratings.given.count()];
    for members in components {
        let contrast = contrast::contrast(ratings, &members, givers, &mut room);
        if contrast.stands_out(givers) {
            found.groups.push(Group { members, contrast, shared: Vec::new() });
        }
    }
    found
}

fn shared_ratings(ratings: &Ratings, members: &[u32]) -> Vec<SharedRating> {
    let mut all: Vec<u32> = members.iter().flat_map(|&member| ratings.given.get(member)).copied().collect();
    all.sort_unstable();
    let counted: Vec<&[u32]> = all.chunk_by(|a, b| a == b).collect();
    // In a loose group, no rating may have half of the members.
    let least = members.len().div_ceil(2).min(counted.iter().map(|same| same.len()).max().unwrap_or(0));

    let commonest_first = ascending(&counted.iter().map(|same| -(same.len() as f64)).collect::<Vec<_>>());
    let common =
        commonest_first.into_iter().map(|place| counted[place as usize]).take_while(|same| same.len() >= least);
    let shared = |same: &[u32]| SharedRating {
        target: same[0] / 2,
        sign: if same[0].is_multiple_of(2) { 1 } else { -1 },
        givers: same.len() as u32,
    };
    common.map(shared).collect()
}
