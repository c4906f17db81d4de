//! Simple directed cycles and paths of bounded length, counted by sign.
//!
//! Depth-first search, one length at a time, so that the shortest come first and a budget of steps leaves whole lengths.
//! A breadth-first search back from the goal, half as deep, prunes the second half of the way. Each loop is found from
//! its best-connected node, which later searches leave out. The time is exponential in the length.

use serde::{Deserialize, Serialize};

use super::arcs::{Arcs, Effect, Step};
use crate::dataset::Regulation;
use crate::graph::{SignedGraph, in_bulk};
use crate::progress::Progress;

pub(crate) const LONGEST: u32 = 50;
/// The links that one question may look at, which takes a second or two.
pub(crate) const MOST_STEPS: u64 = 250_000_000;
/// Of each sign. The rest are only counted.
pub(crate) const MOST_KEPT: usize = 5_000;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Sought {
    Loops,
    /// Where the two are one node, the loops through it.
    Between(u32, u32),
}

/// Its origin, and then a step for each link.
#[derive(Clone, Copy)]
pub(crate) struct Route<'a>(&'a [Step]);

impl Route<'_> {
    pub fn length(self) -> usize {
        self.0.len() - 1
    }

    /// A loop repeats its first node at the end.
    pub fn nodes(self) -> Vec<u32> {
        self.0.iter().map(|step| step.node()).collect()
    }

    /// That of each link, or 0 for a mixed one.
    pub fn signs(self) -> Vec<i8> {
        self.0[1..].iter().map(|step| step.effect().sign()).collect()
    }

    /// 0 where it is unknown.
    pub fn sign(self) -> i8 {
        self.0.iter().fold(Effect::default(), |so_far, step| so_far.then(step.effect())).sign()
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Routes {
    /// The positive, the negative and the unknown, for each length from 1 to the last that is complete.
    pub by_length: Vec<[u64; 3]>,
    kept: Vec<OfOneLength>,
}

/// Routes end to end, since a list for each would take longer to make than the search does.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct OfOneLength(#[serde(with = "in_bulk")] Vec<Step>);

impl Routes {
    pub fn shortest_first(&self) -> impl Iterator<Item = Route<'_>> {
        (2..).zip(&self.kept).flat_map(|(steps, routes)| routes.0.chunks(steps).map(Route))
    }

    pub fn totals(&self) -> [u64; 3] {
        [0, 1, 2].map(|kind| self.by_length.iter().map(|counts| counts[kind]).sum())
    }
}

pub(crate) fn routes(
    graph: &SignedGraph,
    regulation: &Regulation,
    sought: Sought,
    max_length: u32,
    most_steps: u64,
    progress: Progress,
) -> Routes {
    let arcs = Arcs::new(graph, regulation);
    let arcs = if sought == Sought::Loops { arcs.within_components() } else { arcs };
    let (mut search, mut found) = (Search::new(&arcs), Routes::default());

    for length in 1..=max_length.min(LONGEST) as u8 {
        // The shortest lengths take about linear time, and are always finished.
        search.most_steps = if length <= 2 { u64::MAX } else { most_steps };
        match sought {
            Sought::Between(origin, goal) => search.between(origin, goal, 0, length),
            Sought::Loops => graph.nodes().for_each(|node| search.between(node, node, node, length)),
        }
        if search.is_spent() {
            break;
        }
        found.by_length.push(std::mem::take(&mut search.counts));
        found.kept.push(OfOneLength(std::mem::take(&mut search.kept)));
        progress.report(f64::from(length) / f64::from(max_length));
    }
    found
}

/// The distance of a node that the search back from the goal did not reach.
const BEYOND: u8 = 0;
/// The distance of a node that a route may not enter again.
const TAKEN: u8 = u8::MAX;

struct Search<'a> {
    arcs: &'a Arcs,
    /// The fewest links from each node to the goal.
    distance: Vec<u8>,
    /// A node that is `BEYOND` needs more links than this.
    horizon: u8,
    reached: Vec<u32>,
    /// For the nodes at distance 1, the effect of their link to the goal.
    last_effect: Vec<Effect>,
    /// Nodes below this are left out.
    floor: u32,
    goal: u32,
    /// The origin, and the steps from it so far.
    route: Vec<Step>,

    steps: u64,
    most_steps: u64,
    counts: [u64; 3],
    kept: Vec<Step>,
    room: [usize; 3],
}

impl<'a> Search<'a> {
    fn new(arcs: &'a Arcs) -> Self {
        let nodes = arcs.forward.count();
        Self {
            arcs,
            distance: vec![BEYOND; nodes],
            horizon: 0,
            reached: Vec::new(),
            last_effect: vec![Effect::default(); nodes],
            floor: 0,
            goal: 0,
            route: Vec::new(),
            steps: 0,
            most_steps: 0,
            counts: [0; 3],
            kept: Vec::new(),
            room: [MOST_KEPT; 3],
        }
    }

    fn is_spent(&self) -> bool {
        self.steps > self.most_steps
    }

    /// Counts the routes of exactly this length.
    fn between(&mut self, origin: u32, goal: u32, floor: u32, length: u8) {
        (self.floor, self.goal) = (floor, goal);
        let first_steps = self.allowed(self.arcs.forward.get(origin));
        if first_steps.is_empty() || self.is_spent() {
            return;
        }
        self.route.clear();
        self.route.push(Step::new(origin, Effect::default()));
        if length == 1 {
            first_steps.iter().filter(|step| step.node() == goal).for_each(|&step| self.arrive(&[step], step.effect()));
            return;
        }

        self.measure_distances(origin, length / 2);
        self.extend(origin, length - 1, Effect::default());
        for node in self.reached.drain(..) {
            self.distance[node as usize] = BEYOND;
        }
    }

    /// Those of a node's steps that stay above the floor, which it charges for.
    #[inline]
    fn allowed(&mut self, steps: &'a [Step]) -> &'a [Step] {
        let allowed = &steps[steps.partition_point(|step| step.node() < self.floor)..];
        // Finding a node's steps costs about as much as looking at several.
        self.steps += allowed.len() as u64 + 8;
        allowed
    }

    fn measure_distances(&mut self, origin: u32, depth: u8) {
        self.reached.extend([origin, self.goal]);
        (self.distance[origin as usize], self.distance[self.goal as usize]) = (TAKEN, TAKEN);

        let mut frontier = 1..2;
        for distance in 1..=depth {
            for place in frontier.clone() {
                for step in self.allowed(self.arcs.backward.get(self.reached[place])) {
                    let node = step.node() as usize;
                    if self.distance[node] == BEYOND {
                        (self.distance[node], self.last_effect[node]) = (distance, step.effect());
                        self.reached.push(step.node());
                    }
                }
            }
            frontier = frontier.end..self.reached.len();
        }
        self.horizon = if frontier.is_empty() { TAKEN } else { depth };
    }

    /// `left` links are to follow the one from `node`.
    fn extend(&mut self, node: u32, left: u8, effect: Effect) {
        let steps = self.allowed(self.arcs.forward.get(node));
        if left == 1 {
            for &step in steps {
                if self.distance[step.node() as usize] == 1 {
                    let last = self.last_effect[step.node() as usize];
                    self.arrive(&[step, Step::new(self.goal, last)], effect.then(step.effect()).then(last));
                }
            }
            return;
        }

        for &step in steps {
            let distance = self.distance[step.node() as usize];
            let can_arrive = if distance == BEYOND { left > self.horizon } else { distance <= left };
            if can_arrive && !self.is_spent() {
                self.distance[step.node() as usize] = TAKEN;
                self.route.push(step);
                self.extend(step.node(), left - 1, effect.then(step.effect()));
                self.route.pop();
                self.distance[step.node() as usize] = distance;
            }
        }
    }

    #[inline]
    fn arrive(&mut self, last_steps: &[Step], effect: Effect) {
        self.counts[effect.kind()] += 1;
        if self.room[effect.kind()] > 0 {
            self.room[effect.kind()] -= 1;
            self.kept.extend_from_slice(&self.route);
            self.kept.extend_from_slice(last_steps);
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::graph::testing::random_graph;

    const NODES: u32 = 8;

    #[derive(Debug, PartialEq)]
    struct Plain {
        nodes: Vec<u32>,
        signs: Vec<i8>,
    }

    impl Plain {
        fn sign(&self) -> i8 {
            self.signs.iter().product()
        }
    }

    fn listed(found: &Routes) -> Vec<Plain> {
        found.shortest_first().map(|route| Plain { nodes: route.nodes(), signs: route.signs() }).collect()
    }

    /// Tries every sequence of distinct nodes.
    fn plainly(sign: &dyn Fn(u32, u32) -> Option<i8>, so_far: Plain, goal: u32, most: usize) -> Vec<Plain> {
        let mut found = Vec::new();
        for next in (0..NODES).filter(|_| so_far.signs.len() < most) {
            let Some(own) = sign(*so_far.nodes.last().unwrap(), next) else { continue };
            let longer =
                Plain { nodes: [&so_far.nodes[..], &[next]].concat(), signs: [&so_far.signs[..], &[own]].concat() };
            if next == goal {
                found.push(longer);
            } else if !so_far.nodes.contains(&next) {
                found.extend(plainly(sign, longer, goal, most));
            }
        }
        found
    }

    proptest! {
        #[test]
        fn every_loop_and_path_is_found_once_with_its_sign(
            seed in any::<u32>(),
            density in 0.05..0.6f64,
            most in 1..=8u32,
            mixed in prop::collection::btree_set((0..NODES, 0..NODES), 0..4),
            own in prop::collection::btree_map(0..NODES, -1..=1i8, 0..3),
        ) {
            let graph = random_graph(NODES, density, 0.6, true, seed);
            let mixed = mixed.into_iter().filter(|(source, target)| source != target).collect();
            let regulation = Regulation { mixed, own: own.clone().into_iter().collect() };
            let sign = |source, target| match graph.sign(source, target) {
                _ if source == target => own.get(&source).copied(),
                _ if regulation.is_mixed(source, target) => Some(0),
                sign => (sign != 0).then_some(sign),
            };
            let between = |origin, goal| plainly(&sign, Plain { nodes: vec![origin], signs: vec![] }, goal, most as usize);
            let loops = (0..NODES).flat_map(|node| between(node, node));
            let loops = loops.filter(|route| route.nodes.iter().min() == route.nodes.first()).collect();

            let questions = [(Sought::Loops, loops), (Sought::Between(3, 3), between(3, 3)), (Sought::Between(4, 1), between(4, 1))];
            for (sought, mut wanted) in questions {
                wanted.sort_by_key(|route: &Plain| route.nodes.len());
                let found = routes(&graph, &regulation, sought, most, MOST_STEPS, Progress::SILENT);
                prop_assert_eq!(&listed(&found), &wanted);
                let count = |length, sign| wanted.iter().filter(|route| (route.signs.len(), route.sign()) == (length, sign)).count() as u64;
                let counts: Vec<_> = (1..=most as usize).map(|length| [1, -1, 0].map(|sign| count(length, sign))).collect();
                prop_assert_eq!(found.by_length, counts);
            }
        }
    }

    #[test]
    fn a_spent_budget_leaves_whole_lengths() {
        let graph = random_graph(14, 0.4, 0.6, true, 1);
        let within = |steps| routes(&graph, &Regulation::default(), Sought::Loops, 7, steps, Progress::SILENT);
        let (whole, cut) = (within(MOST_STEPS), within(8_000));
        assert!((3..7).contains(&cut.by_length.len()) && whole.by_length.starts_with(&cut.by_length));
        assert_eq!(listed(&cut), listed(&whole)[..cut.totals().iter().sum::<u64>() as usize]);
        assert_eq!(within(0).by_length, whole.by_length[..2]);
    }
}
