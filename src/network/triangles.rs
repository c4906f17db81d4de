//! Lists each triangle once, in O(m^1.5) time (Chiba and Nishizeki, 1985).

use crate::graph::{Rows, SignedGraph, Tie};
use crate::progress::Progress;

/// Triangles by their number of negative sides.
pub(crate) type TriangleCounts = [u64; 4];

/// How many triangles have each of the 9³ combinations of ties on their sides `[uv, vw, uw]`.
pub(crate) struct ByTies(Vec<u64>);

impl Default for ByTies {
    fn default() -> Self {
        Self(vec![0; 729])
    }
}

impl ByTies {
    pub fn code(tie: Tie) -> u8 {
        (3 * tie.given + tie.received + 4) as u8
    }

    #[inline]
    pub fn add(&mut self, [uv, vw, uw]: [u8; 3], count: u64) {
        self.0[81 * uv as usize + 9 * vw as usize + uw as usize] += count;
    }

    /// The combinations that occur, with their counts.
    pub fn kinds(&self) -> impl Iterator<Item = ([Tie; 3], u64)> {
        let tie = |code: usize| Tie { given: (code / 3) as i8 - 1, received: (code % 3) as i8 - 1 };
        let present = self.0.iter().copied().enumerate().filter(|&(_, count)| count > 0);
        present.map(move |(at, count)| ([at / 81, at / 9 % 9, at % 9].map(tie), count))
    }
}

/// Each node's ties to better-connected nodes. They come in the order of `chance::pairs`, and no row is long.
pub(crate) struct UpwardTies {
    starts: Vec<u32>,
    neighbours: Vec<u32>,
    pub ties: Vec<Tie>,
}

impl UpwardTies {
    pub fn new(graph: &SignedGraph) -> Self {
        let pairs = graph.ties().nnz() / 2;
        let mut upward =
            Self { starts: vec![0], neighbours: Vec::with_capacity(pairs), ties: Vec::with_capacity(pairs) };
        for node in graph.nodes() {
            let (neighbours, ties) = graph.ties().row(node);
            let above = neighbours.partition_point(|&other| other < node);
            upward.neighbours.extend_from_slice(&neighbours[..above]);
            upward.ties.extend_from_slice(&ties[..above]);
            upward.starts.push(upward.ties.len() as u32);
        }
        upward
    }

    fn row(&self, node: usize) -> (usize, &[u32]) {
        let start = self.starts[node] as usize;
        (start, &self.neighbours[start..self.starts[node + 1] as usize])
    }

    /// Visits the nodes `[u, v, w]` of each triangle, with the places in `ties` of `[uv, vw, uw]`.
    pub fn for_each_triangle(&self, progress: Progress, mut visit: impl FnMut([usize; 3], [usize; 3])) {
        let nodes = self.starts.len() - 1;
        let mut place_from_u = vec![u32::MAX; nodes];
        for first in (0..nodes).step_by(64) {
            progress.report(f64::from(self.starts[first]) / self.ties.len().max(1) as f64);
            self.visit_from(first..nodes.min(first + 64), &mut place_from_u, &mut visit);
        }
    }

    pub fn count_by_ties(&self, progress: Progress) -> ByTies {
        let (codes, mut counts): (Vec<u8>, _) =
            (self.ties.iter().copied().map(ByTies::code).collect(), ByTies::default());
        self.for_each_triangle(progress, |_, [uv, vw, uw]| counts.add([codes[uv], codes[vw], codes[uw]], 1));
        counts
    }

    /// Not inlined: a browser swaps in optimised code only between calls.
    #[inline(never)]
    fn visit_from(
        &self,
        nodes: std::ops::Range<usize>,
        place_from_u: &mut [u32],
        visit: &mut impl FnMut([usize; 3], [usize; 3]),
    ) {
        for u in nodes {
            let (u_start, above_u) = self.row(u);
            for (uv, &v) in (u_start..).zip(above_u) {
                // With nothing marked yet, the first neighbour's row need not be fetched.
                let (v_start, above_v) = if uv > u_start { self.row(v as usize) } else { (0, &[][..]) };
                for (vw, &w) in (v_start..).zip(above_v) {
                    let uw = place_from_u[w as usize];
                    if uw != u32::MAX {
                        visit([u, v as usize, w as usize], [uv, vw, uw as usize]);
                    }
                }
                place_from_u[v as usize] = uv as u32;
            }
            above_u.iter().for_each(|&v| place_from_u[v as usize] = u32::MAX);
        }
    }
}

/// From the lanes in which each side is negative, those in which 0, 1, 2 and 3 sides are.
#[inline]
pub(crate) fn lanes_by_negative_sides([a, b, c]: [u64; 3]) -> [u64; 4] {
    let (odd, most) = (a ^ b ^ c, (a & b) | (b & c) | (a & c));
    [!odd & !most, odd & !most, !odd & most, odd & most]
}

/// The three links of each of the six ways a→b→c, a→c round a triangle. Each argument holds both directions of a side.
pub(crate) fn transitive_triples<T: Copy>([uv, vu]: [T; 2], [vw, wv]: [T; 2], [uw, wu]: [T; 2]) -> [[T; 3]; 6] {
    [[uv, vw, uw], [uw, wv, uv], [vu, uw, vw], [vw, wu, vu], [wu, uv, wv], [wv, vu, wu]]
}
