//! Signed blockmodels (Doreian and Mrvar, Social Networks 1996 and 2009), by heat-bath annealing with restarts.
//!
//! The criterion is `α·N + (1 − α)·P`. N counts the negative entries of `A` where the pattern has a plus, and P the
//! positive ones where it has a minus. A sweep is O(nk), and a move O(degree × k).

use rand::Rng;
use serde::{Deserialize, Serialize};

use super::MOST_FACTIONS;
use crate::graph::{Random, Rows, SignedGraph, seeded};
use crate::progress::Progress;

/// Visits to nodes and their links, which sets the number of sweeps and restarts.
const WORK: usize = 150_000_000;
const MOST_SWEEPS: usize = 40;
const MOST_RESTARTS: usize = 300;
const RESTARTS_TO_BEGIN_AFRESH: usize = 20;
/// A restart begins at a temperature between these. Cool ones improve on the best so far, and hot ones forget it.
const RESTART_TEMPERATURES: [f32; 2] = [0.25, 4.0];

/// For each two blocks, whether the links from one to the other should be positive.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Pattern(Vec<Vec<bool>>);

#[derive(Clone, Copy, Debug, thiserror::Error)]
#[error("a pattern is 2 to 8 rows of as many + and - signs, with commas between the rows, such as +-,--")]
pub(crate) struct BadPattern;

impl Pattern {
    /// Positive within each block, and negative between any two.
    pub fn factions(count: usize) -> Self {
        Self((0..count).map(|row| (0..count).map(|column| row == column).collect()).collect())
    }

    pub fn parse(text: &str) -> Result<Self, BadPattern> {
        let sign = |letter| match letter {
            '+' => Ok(true),
            '-' | '−' => Ok(false),
            _ => Err(BadPattern),
        };
        let rows: Vec<Vec<bool>> =
            text.split(',').map(|row| row.trim().chars().map(sign).collect()).collect::<Result<_, _>>()?;
        let is_square = (2..=MOST_FACTIONS).contains(&rows.len()) && rows.iter().all(|row| row.len() == rows.len());
        is_square.then_some(Self(rows)).ok_or(BadPattern)
    }

    pub fn blocks(&self) -> usize {
        self.0.len()
    }

    fn cost(&self, from: usize, to: usize, sign: i8, alpha: f64) -> f64 {
        match (self.0[from][to], sign) {
            (true, ..0) => alpha,
            (false, 1..) => 1.0 - alpha,
            _ => 0.0,
        }
    }
}

/// An undirected link is two entries of `A`, so at α = ½ this is the frustration of an undirected network.
pub(crate) fn criterion(graph: &SignedGraph, block: &[u8], pattern: &Pattern, alpha: f64) -> f64 {
    let of = |node: u32| block[node as usize] as usize;
    let row =
        |node| graph.outgoing().entries(node).map(move |(other, sign)| pattern.cost(of(node), of(other), sign, alpha));
    graph.nodes().flat_map(row).sum()
}

/// Each node's block. The result is never worse than `start`, where one is given.
pub(crate) fn blockmodel(
    graph: &SignedGraph,
    pattern: &Pattern,
    alpha: f64,
    start: Option<Vec<u8>>,
    seed: u32,
    progress: Progress,
) -> Vec<u8> {
    let random = &mut seeded(seed);
    let affordable = WORK / (graph.ties().nnz() + pattern.blocks() * graph.node_count());
    let sweeps = affordable.clamp(10, MOST_SWEEPS);
    let restarts = (affordable / sweeps).clamp(1, MOST_RESTARTS);

    let mut best = start.unwrap_or_else(|| vec![0; graph.node_count()]);
    let mut least = criterion(graph, &best, pattern, alpha);
    // A good start can be a trap, so a search that can afford it begins afresh.
    let mut current = if restarts >= RESTARTS_TO_BEGIN_AFRESH { vec![0; graph.node_count()] } else { best.clone() };
    let mut current_cost = criterion(graph, &current, pattern, alpha);
    for restart in 0..restarts {
        let [cool, hot] = RESTART_TEMPERATURES;
        let hottest = cool * libm::powf(hot / cool, random.random());
        let block = Blocks::new(graph, pattern, alpha, current.clone()).anneal(hottest, sweeps, random);

        let found = criterion(graph, &block, pattern, alpha);
        if found < least - 1e-9 {
            (best, least) = (block.clone(), found);
        }
        // Drifting among splits that are equally good finds the way to better ones.
        if found < current_cost + 1e-9 {
            (current, current_cost) = (block, found);
        }
        progress.report((restart + 1) as f64 / restarts as f64);
    }
    best
}

type Costs = [f32; MOST_FACTIONS];

struct Blocks<'g> {
    graph: &'g SignedGraph,
    count: usize,
    block: Vec<u8>,
    /// What each node's links would cost, were it in each block.
    costs: Vec<Costs>,
    /// For each block of a node and each kind of tie, what the tie costs its neighbour in each block.
    by_tie: Vec<[Costs; 9]>,
}

impl<'g> Blocks<'g> {
    fn new(graph: &'g SignedGraph, pattern: &Pattern, alpha: f64, block: Vec<u8>) -> Self {
        let count = pattern.blocks();
        // A directed link is one entry of `A` where an undirected one is two, and the temperatures are set by the latter.
        let unit = if graph.is_directed() { 2.0 } else { 1.0 };
        let tie_costs = |own: usize, kind: usize| -> Costs {
            let (given, received) = ((kind / 3) as i8 - 1, (kind % 3) as i8 - 1);
            let cost = |other| pattern.cost(own, other, given, alpha) + pattern.cost(other, own, received, alpha);
            std::array::from_fn(|other| if other < count { (unit * cost(other)) as f32 } else { 0.0 })
        };
        let by_tie = (0..count).map(|own| std::array::from_fn(|kind| tie_costs(own, kind))).collect();

        let mut blocks = Self { graph, count, costs: vec![[0.0; MOST_FACTIONS]; block.len()], block, by_tie };
        graph.nodes().for_each(|node| blocks.charge_neighbours(node, 1.0));
        blocks
    }

    fn charge_neighbours(&mut self, node: u32, factor: f32) {
        let by_tie = &self.by_tie[self.block[node as usize] as usize];
        for (other, tie) in self.graph.ties().entries(node) {
            let charges = by_tie[(3 * (tie.given + 1) + tie.received + 1) as usize];
            self.costs[other as usize].iter_mut().zip(charges).for_each(|(cost, charge)| *cost += factor * charge);
        }
    }

    fn move_node(&mut self, node: u32, to: usize) {
        if to != self.block[node as usize] as usize {
            self.charge_neighbours(node, -1.0);
            self.block[node as usize] = to as u8;
            self.charge_neighbours(node, 1.0);
        }
    }

    fn anneal(mut self, hottest: f32, sweeps: usize, random: &mut Random) -> Vec<u8> {
        const COLDEST: f32 = 0.1;
        for sweep in 0..sweeps {
            let temperature = hottest * libm::powf(COLDEST / hottest, sweep as f32 / sweeps as f32);
            for node in self.graph.nodes() {
                let to = draw_block(&self.costs[node as usize][..self.count], temperature, random);
                self.move_node(node, to);
            }
        }

        // A node that does not mind goes to the first block, so that the others hold only those who belong.
        for node in std::iter::repeat_n(self.graph.nodes(), 5).flatten() {
            let costs = &self.costs[node as usize][..self.count];
            let least = costs.iter().copied().fold(f32::MAX, f32::min);
            self.move_node(node, costs.iter().position(|&cost| cost < least + 1e-3).unwrap_or(0));
        }
        self.block
    }
}

fn draw_block(costs: &[f32], temperature: f32, random: &mut Random) -> usize {
    const NEGLIGIBLE: f32 = 12.0;
    let least = costs.iter().copied().fold(f32::MAX, f32::min);
    let (mut cumulative, mut sum) = ([f32::MAX; MOST_FACTIONS], 0.0);
    for (bound, cost) in cumulative.iter_mut().zip(costs) {
        let loss = (cost - least) / temperature;
        sum += if loss < NEGLIGIBLE { libm::expf(-loss) } else { 0.0 };
        *bound = sum;
    }
    let pick = random.random::<f32>() * sum;
    cumulative.iter().filter(|&&bound| bound <= pick).count().min(costs.len() - 1)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::graph::testing::*;

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(40))]

        #[test]
        fn matches_brute_force_for_any_pattern(graph in any_graph(7), signs in any::<[[bool; 3]; 3]>(), alpha in 0.2..0.8) {
            let (pattern, a) = (Pattern(signs.map(Vec::from).to_vec()), dense_a(&graph));
            let plain = |block: &[u8]| {
                let cost = |u: usize, v: usize, entry: f64| match signs[block[u] as usize][block[v] as usize] {
                    true => alpha * (-entry).max(0.0),
                    false => (1.0 - alpha) * entry.max(0.0),
                };
                a.map_with_location(cost).sum()
            };
            let split = |code: u32| graph.nodes().map(|node| (code / 3u32.pow(node) % 3) as u8).collect::<Vec<u8>>();
            let best = (0..3u32.pow(graph.node_count() as u32)).map(|code| plain(&split(code))).fold(f64::MAX, f64::min);
            let found = blockmodel(&graph, &pattern, alpha, None, 1, Progress::SILENT);
            assert_close(&[plain(&found), criterion(&graph, &found, &pattern, alpha)], &[best; 2], 1e-9);
        }
    }

    #[test]
    fn a_pattern_is_a_square_of_signs() {
        assert_eq!(Pattern::parse("+-, -+").ok(), Some(Pattern::factions(2)));
        assert!(["", "+", "+-,+", "+x,-+"].iter().all(|text| Pattern::parse(text).is_err()));
    }
}
