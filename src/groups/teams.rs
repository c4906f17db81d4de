//! Teams whose sizes differ by at most one, with the fewest negative links inside, and then the most positive ones.
//! Of equally good teams, those are taken that leave the fewest without a friend.
//!
//! Simulated annealing over swaps (Kirkpatrick, Gelatt and Vecchi, 1983). A step takes O(degree).

use rand::Rng;

use crate::graph::{Random, Rows, SignedGraph, seeded, shuffle};
use crate::progress::Progress;

pub(crate) const MOST_TEAMS: usize = 50;
const STEPS_PER_NODE: usize = 2000;
/// The steps of all the runs together, unless one run needs more; and the most of one run.
const USUAL_STEPS: usize = 1_500_000;
const MOST_STEPS: usize = 30_000_000;
/// What a negative link inside a team costs, in positive ones. Mild costs let a run pass through bad splits.
const PENALTIES: [i32; 3] = [1000, 2, 6];
/// Up to this many nodes, a split can be kept after every step. In larger networks only the end of a run is.
const MOST_WATCHED: usize = 500;

/// The negative links inside teams, and minus the positive ones. The least is the best.
type Score = (i32, i32);

/// Each node's team. `count` is at most the number of nodes.
pub(crate) fn equal_teams(graph: &SignedGraph, count: usize, seed: u32, progress: Progress) -> Vec<u8> {
    let (nodes, random) = (graph.node_count(), &mut seeded(seed));
    let steps = (STEPS_PER_NODE * nodes).min(MOST_STEPS);
    let runs = (USUAL_STEPS / steps).clamp(1, 24);

    let mut best = (((i32::MAX, 0), 0), Vec::new());
    for run in 0..runs {
        let mut teams = Teams::dealt(graph, count, random);
        let penalty = PENALTIES[run % PENALTIES.len()];
        for step in 0..steps {
            let share_left = 1.0 - step as f32 / steps as f32;
            if teams.try_change(penalty, 0.05 + 1.5 * share_left * share_left, random) && nodes <= MOST_WATCHED {
                teams.keep_if_better(&mut best);
            }
            if step % 65_536 == 0 {
                progress.step(run, runs).report(1.0 - f64::from(share_left));
            }
        }
        teams.keep_if_better(&mut best);
    }
    best.1
}

/// The nodes with a positive link to someone, and none to a team-mate.
pub(crate) fn without_friend(graph: &SignedGraph, team: &[u8]) -> impl Iterator<Item = u32> {
    graph.nodes().filter(|&node| {
        let mut friends = graph.outgoing().entries(node).filter(|&(_, sign)| sign > 0).peekable();
        friends.peek().is_some() && friends.all(|(friend, _)| team[friend as usize] != team[node as usize])
    })
}

struct Teams<'g> {
    graph: &'g SignedGraph,
    of: Vec<u8>,
    sizes: Vec<usize>,
    /// For each node and team, the negative and the positive links between the two.
    links: Vec<[i32; 2]>,
    score: Score,
}

impl<'g> Teams<'g> {
    fn dealt(graph: &'g SignedGraph, count: usize, random: &mut Random) -> Self {
        let mut of: Vec<u8> = graph.nodes().map(|node| (node as usize % count) as u8).collect();
        shuffle(&mut of, random);
        let (sizes, links) = (vec![0; count], vec![[0; 2]; of.len() * count]);
        let mut teams = Self { graph, of, sizes, links, score: (0, 0) };
        graph.nodes().for_each(|node| teams.count_in(node, 1));
        teams
    }

    fn keep_if_better(&self, best: &mut ((Score, usize), Vec<u8>)) {
        if self.score <= best.0.0 {
            let rank = (self.score, without_friend(self.graph, &self.of).count());
            if rank < best.0 {
                *best = (rank, self.of.clone());
            }
        }
    }

    fn links_with(&self, node: u32, team: u8) -> [i32; 2] {
        self.links[node as usize * self.sizes.len() + usize::from(team)]
    }

    /// A returned link counts twice.
    fn links_between(&self, one: u32, other: u32) -> [i32; 2] {
        let signs = [self.graph.sign(one, other), self.graph.sign(other, one)];
        self.counted(signs)
    }

    fn counted(&self, signs: [i8; 2]) -> [i32; 2] {
        let signs = &signs[..1 + usize::from(self.graph.is_directed())];
        [-1, 1].map(|sign| signs.iter().filter(|&&own| own == sign).count() as i32)
    }

    /// Adds a node to its team with `change` 1, and takes it out with −1.
    fn count_in(&mut self, node: u32, change: i32) {
        let team = self.of[node as usize];
        let [negative, positive] = self.links_with(node, team);
        self.score = (self.score.0 + change * negative, self.score.1 - change * positive);
        self.sizes[usize::from(team)] = self.sizes[usize::from(team)].wrapping_add_signed(change as isize);
        for (other, tie) in self.graph.ties().entries(node) {
            let (added, place) = (self.counted([tie.given, tie.received]), other as usize * self.sizes.len());
            let links = &mut self.links[place + usize::from(team)];
            *links = [links[0] + change * added[0], links[1] + change * added[1]];
        }
    }

    fn put(&mut self, node: u32, team: u8) {
        self.count_in(node, -1);
        self.of[node as usize] = team;
        self.count_in(node, 1);
    }

    /// Swaps two nodes, or moves one from a larger team to a smaller. Says whether it did.
    fn try_change(&mut self, penalty: i32, temperature: f32, random: &mut Random) -> bool {
        let [one, other] = [(); 2].map(|()| random.random_range(self.graph.nodes()));
        let (from, to) = (self.of[one as usize], self.of[other as usize]);
        if from == to {
            return false;
        }
        let cost = |[negative, positive]: [i32; 2]| i64::from(penalty) * i64::from(negative) - i64::from(positive);
        let moving = |node, from, to| cost(self.links_with(node, to)) - cost(self.links_with(node, from));
        let is_move = self.sizes[usize::from(from)] > self.sizes[usize::from(to)] && random.random::<bool>();
        let returning = if is_move { 0 } else { moving(other, to, from) - 2 * cost(self.links_between(one, other)) };
        let rise = (moving(one, from, to) + returning) as f32;
        let is_taken = rise <= 0.0 || random.random::<f32>() < libm::expf(-rise / temperature);
        if is_taken {
            self.put(one, to);
            if !is_move {
                self.put(other, from);
            }
        }
        is_taken
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::graph::testing::*;

    /// Nothing where the sizes differ by more than one.
    fn plain_score(graph: &SignedGraph, team: &[u8], count: u8) -> Option<Score> {
        let sizes = (0..count).map(|own| team.iter().filter(|&&other| other == own).count());
        let inside = || graph.links().filter(|link| team[link.source as usize] == team[link.target as usize]);
        let with_sign = |sign| inside().filter(|link| link.sign == sign).count() as i32;
        (sizes.clone().max()? <= sizes.min()? + 1).then(|| (with_sign(-1), -with_sign(1)))
    }

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(25))]

        #[test]
        fn the_teams_of_a_small_class_are_those_of_an_exhaustive_search(graph in any_graph(9), count in 2..=4u8) {
            prop_assume!(usize::from(count) <= graph.node_count());
            let base = u32::from(count);
            let split = |code: u32| graph.nodes().map(|node| (code / base.pow(node) % base) as u8).collect::<Vec<u8>>();
            let best = (0..base.pow(graph.node_count() as u32 - 1)).filter_map(|code| plain_score(&graph, &split(code), count)).min();
            prop_assert_eq!(plain_score(&graph, &equal_teams(&graph, count.into(), 1, Progress::SILENT), count), best);
        }
    }

    #[test]
    fn twelve_planted_teams_are_found() {
        let friends = (0..48).flat_map(|node| (1..4).map(move |step| (node, (node + 12 * step) % 48, 1)));
        let graph = graph_of(48, friends.chain((0..48).map(|node| (node, (node + 5) % 48, -1))), true);
        assert_eq!(plain_score(&graph, &equal_teams(&graph, 12, 1, Progress::SILENT), 12), Some((0, -144)));
    }
}
