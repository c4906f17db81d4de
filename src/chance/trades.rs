//! Node-aware draws for a nearly complete undirected network, whose signs fit the cache as a matrix of bits.
//!
//! Two nodes trade: among the shared neighbours that they sign differently, each is dealt as many negative ones as it
//! had. This is the Curveball algorithm of Carstens, Berger and Strona (MethodsX, 2018). A round is O(n²).

use rand::RngCore;

use super::pairs;
use crate::graph::{Random, SignedGraph, shuffle};

/// A round trades at both ends of every pair.
const WARM_UP_ROUNDS: usize = 20;
const ROUNDS_PER_DRAW: usize = 2;
/// Trades move signs round squares only, which in a sparser network would not reach every signing.
const NEARLY_COMPLETE: f64 = 0.9;

pub(super) fn suits(graph: &SignedGraph) -> bool {
    !graph.is_directed() && graph.ties().nnz() as f64 >= NEARLY_COMPLETE * (graph.node_count() as f64).powi(2)
}

pub(super) struct Trades {
    words: usize,
    linked: Vec<u64>,
    negative: Vec<u64>,
    order: Vec<u32>,
    random: Random,
}

impl Trades {
    pub fn new(graph: &SignedGraph, random: Random) -> Self {
        let words = graph.node_count().div_ceil(64);
        let empty = vec![0; words * graph.node_count()];
        let mut trades = Self { words, linked: empty.clone(), negative: empty, order: graph.nodes().collect(), random };
        for (node, other, tie) in pairs(graph) {
            for (row, column) in [(node as usize, other as usize), (other as usize, node as usize)] {
                trades.linked[row * words + column / 64] |= 1 << (column % 64);
                trades.negative[row * words + column / 64] |= u64::from(tie.sign() < 0) << (column % 64);
            }
        }
        (0..WARM_UP_ROUNDS).for_each(|_| trades.round());
        trades
    }

    pub fn draw(&mut self) {
        (0..ROUNDS_PER_DRAW).for_each(|_| self.round());
    }

    pub fn is_negative(&self, node: u32, other: u32) -> bool {
        self.negative[node as usize * self.words + other as usize / 64] >> (other % 64) & 1 == 1
    }

    fn round(&mut self) {
        shuffle(&mut self.order, &mut self.random);
        for couple in 0..self.order.len() / 2 {
            self.trade(self.order[2 * couple] as usize, self.order[2 * couple + 1] as usize);
        }
    }

    fn trade(&mut self, first: usize, second: usize) {
        let rows = [first * self.words, second * self.words];
        let differing = |trades: &Self, word: usize| {
            let [own, others] = rows.map(|row| row + word);
            trades.linked[own] & trades.linked[others] & (trades.negative[own] ^ trades.negative[others])
        };
        let (mut left, mut owed) = (0, 0);
        for word in 0..self.words {
            left += differing(self, word).count_ones();
            owed += (differing(self, word) & self.negative[rows[0] + word]).count_ones();
        }

        // Selection sampling: each neighbour in turn is negative for the first node with the chance owed / left.
        for word in 0..self.words {
            let (mut waiting, before, mut flipped) = (differing(self, word), self.negative[rows[0] + word], 0);
            while waiting != 0 {
                let bit = waiting.trailing_zeros();
                let is_negative = (u64::from(self.random.next_u32()) * u64::from(left)) >> 32 < u64::from(owed);
                (waiting, left, owed) = (waiting & (waiting - 1), left - 1, owed - u32::from(is_negative));

                let flips = (before >> bit & 1) ^ u64::from(is_negative);
                let neighbour = (64 * word + bit as usize) * self.words;
                flipped |= flips << bit;
                self.negative[neighbour + first / 64] ^= flips << (first % 64);
                self.negative[neighbour + second / 64] ^= flips << (second % 64);
            }
            rows.iter().for_each(|row| self.negative[row + word] ^= flipped);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::chance::closed_walks::{ClosedWalks, WarmUp};
    use crate::chance::traits::TraitPlan;
    use crate::graph::seeded;

    #[test]
    fn trades_keep_the_counts_and_agree_with_closed_walks() {
        const DRAWS: usize = 150;
        let graph = TraitPlan { nodes: 70, density: 0.97, ..TraitPlan::TWO_CAMPS }.graph(1);
        let ends: Vec<[u32; 2]> = pairs(&graph).map(|(node, other, _)| [node, other]).collect();
        let mut signs: Vec<bool> = pairs(&graph).map(|(_, _, tie)| tie.sign() < 0).collect();
        let real = signs.clone();
        let unchanged = |signs: &[bool]| signs.iter().zip(&real).filter(|(drawn, real)| drawn == real).count() as f64;

        let (mut trades, mut walks) =
            (Trades::new(&graph, seeded(1)), ClosedWalks::new(70, &ends, &real, WarmUp::Long, seeded(1)));
        let mut gaps = Vec::new();
        for _ in 0..DRAWS {
            trades.draw();
            walks.draw(|pair, negative| signs[pair as usize] = negative);
            let traded: Vec<bool> = ends.iter().map(|&[node, other]| trades.is_negative(node, other)).collect();
            gaps.push(unchanged(&traded) - unchanged(&signs));
        }

        for node in graph.nodes() {
            let negative = graph.nodes().filter(|&other| trades.is_negative(node, other));
            assert!(negative.clone().all(|other| trades.is_negative(other, node) && graph.sign(node, other) != 0));
            assert_eq!(negative.count() as u32, graph.degrees()[node as usize].foes);
        }
        let (sum, squares) = (gaps.iter().sum::<f64>(), gaps.iter().map(|gap| gap * gap).sum::<f64>());
        assert!(sum.abs() < 3.0 * squares.sqrt(), "{sum} against {}", squares.sqrt());
    }
}
