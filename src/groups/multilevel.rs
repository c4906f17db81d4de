//! Improves a split by flipping whole clusters, which single flips cannot move when they hold together tightly.
//!
//! Satisfied ties are contracted level by level, with a descent at each: the V-cycle of Walshaw (Annals of Operations
//! Research, 2004). O(m log m) a level.

use super::reduction::Reduced;
use super::spins::Spins;
use crate::graph::{Random, Rows, Sparse, shuffle};

/// The result is never worse than `side`.
pub(super) fn improve(weights: &Sparse<i32>, side: &[i8], random: &mut Random) -> Vec<i8> {
    let nodes = 0..side.len() as u32;
    let mut level = Reduced { weights: weights.clone(), follows: nodes.map(|node| (node, 1)).collect() };
    let mut side = side.to_vec();
    loop {
        let (merged, clusters) = pair_up(&level.weights, &side, random);
        if clusters as usize == side.len() {
            return level.follows.iter().map(|&(node, relation)| relation * side[node as usize]).collect();
        }

        level.contract(&merged, clusters);
        let mut sides = Spins::new(&level.weights, vec![1; clusters as usize]);
        sides.descend(&(0..clusters).collect::<Vec<u32>>());
        side = sides.side;
    }
}

/// Each node that is still alone joins the neighbour that it is most firmly tied to, for that neighbour's size.
fn pair_up(weights: &Sparse<i32>, side: &[i8], random: &mut Random) -> (Vec<(u32, i8)>, u32) {
    let mut order: Vec<u32> = (0..side.len() as u32).collect();
    let strength: Vec<f32> =
        order.iter().map(|&node| weights.entries(node).map(|entry| entry.1.abs() as f32).sum()).collect();
    shuffle(&mut order, random);

    let (mut cluster, mut clusters) = (vec![None; side.len()], 0);
    for node in order {
        if cluster[node as usize].is_some() {
            continue;
        }
        let firmness = |(other, weight): (u32, i32)| {
            let agreement = weight * i32::from(side[node as usize] * side[other as usize]);
            (other as usize, agreement as f32 / strength[other as usize])
        };
        let firmest = weights.entries(node).map(firmness).filter(|tie| tie.1 > 0.0).max_by(|a, b| a.1.total_cmp(&b.1));

        let joined = *cluster[firmest.map_or(node as usize, |tie| tie.0)].get_or_insert_with(|| {
            clusters += 1;
            clusters - 1
        });
        cluster[node as usize] = Some(joined);
    }
    (cluster.into_iter().flatten().zip(side.iter().copied()).collect(), clusters)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::seeded;
    use crate::graph::testing::graph_of;

    #[test]
    fn a_clique_on_the_wrong_side_is_flipped_whole() {
        let cliques = (0..24).flat_map(|a| (a / 12 * 12..a).map(move |b| (a, b, 1)));
        let graph = graph_of(24, cliques.chain([(0, 12, -1), (1, 13, -1)]), false);
        let weights = graph.ties().map(|tie| i32::from(tie.given));
        let side = improve(&weights, &[1; 24], &mut seeded(1));
        assert!(Spins::new(&weights, side).satisfies(&graph.nodes().collect::<Vec<u32>>()));
    }
}
