//! How long a layout draws the links of each sign. O(m).

use rand::Rng;
use serde::Serialize;

use super::Point;
use crate::graph::{SignedGraph, seeded};

/// Up to this many pairs of nodes are measured. Past it, that many are sampled.
const MOST_PAIRS: usize = 50_000;

#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct MeanLengths {
    pub positive: Option<f64>,
    pub negative: Option<f64>,
    /// Between two nodes, linked or not.
    pub any_pair: f64,
}

pub(crate) fn mean_lengths(graph: &SignedGraph, points: &[Point]) -> MeanLengths {
    let mean = |pairs: &mut dyn Iterator<Item = (u32, u32)>| {
        let (mut sum, mut count) = (0.0, 0.0);
        for ([x, y], [u, v]) in pairs.map(|(a, b)| (points[a as usize], points[b as usize])) {
            sum += f64::from(((x - u).powi(2) + (y - v).powi(2)).sqrt());
            count += 1.0;
        }
        (count > 0.0).then(|| sum / count)
    };
    let of_sign =
        |sign: i8| mean(&mut graph.links().filter(|link| link.sign == sign).map(|link| (link.source, link.target)));

    let (nodes, random) = (points.len() as u32, &mut seeded(1));
    let any_pair = if u64::from(nodes).pow(2) / 2 <= MOST_PAIRS as u64 {
        mean(&mut (0..nodes).flat_map(|a| (0..a).map(move |b| (a, b))))
    } else {
        let sampled = (0..MOST_PAIRS).map(|_| (random.random_range(0..nodes), random.random_range(0..nodes)));
        mean(&mut sampled.filter(|(a, b)| a != b))
    };
    MeanLengths { positive: of_sign(1), negative: of_sign(-1), any_pair: any_pair.unwrap_or(0.0) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::testing::graph_of;

    #[test]
    fn a_right_triangle_has_its_side_lengths() {
        let graph = graph_of(3, [(0, 1, 1), (0, 2, -1), (1, 2, -1)], false);
        let found = mean_lengths(&graph, &[[0.0, 0.0], [3.0, 0.0], [0.0, 4.0]]);
        assert_eq!((found.positive, found.negative, found.any_pair), (Some(3.0), Some(4.5), 4.0));
    }
}
