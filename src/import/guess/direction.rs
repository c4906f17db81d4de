//! Whether a list that declares no direction has one.
//!
//! An undirected network that lists each pair once, the smaller id first, has no returned link and no directed cycle.
//! In a directed one, a quarter of the triangles would be cycles by chance.

use super::words::mentions;
use crate::graph::Buckets;

/// So many triangles are all without a cycle once in a thousand times: 0.75²⁴.
const FEWEST_TRIANGLES: usize = 24;
/// Links are returned in pairs, so chance misses this many once in a thousand times: e⁻⁷.
const FEWEST_EXPECTED_RETURNS: f64 = 14.0;
const LINKS_PROBED: usize = 1000;

/// Headings of one end that give it another part than the other end.
const PARTS: &str = "citing cited citer winner loser won lost rater ratee rated trustor truster trustee voter votee \
    candidate reviewer reviewee sender giver receiver recipient nominator nominee respondent chooser chosen follower \
    followee followed parent child predator prey attacker defender aggressor victim initiator dominant subordinate \
    supervisor boss manager mentor mentee advisor advisee lender borrower buyer seller exporter importer donor caller \
    callee regulator tf cause subject object tail head upstream downstream predecessor successor";

pub(crate) fn implies_direction(ends: [&str; 2]) -> bool {
    // "voter1" and "voter2" play the same part.
    let parts = ends.map(|end| PARTS.split(' ').find(|part| mentions(end, part)));
    parts[0] != parts[1]
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum LinkPattern {
    /// Some link is returned.
    Returned,
    /// None is, and there is no cycle among many triangles.
    ListedOnce,
    /// There are cycles, but no link is returned where chance would return many.
    NeverReturned,
    /// None is returned, and that may be chance.
    TooSparse,
}

impl LinkPattern {
    /// O(m) where many links are returned, and O(m√m log m) at worst.
    pub fn of(nodes: usize, pairs: impl Iterator<Item = (u32, u32)> + Clone) -> Self {
        if probe_finds_return(nodes, pairs.clone()) {
            return Self::Returned;
        }
        let mut targets = Buckets::new(nodes, || pairs.clone());
        (0..nodes as u32).for_each(|source| targets.get_mut(source).sort_unstable());
        let arcs = Arcs { nodes: nodes as u32, targets };

        if arcs.iter().any(|(source, target)| arcs.has(target, source)) {
            return Self::Returned;
        }
        match arcs.has_cycle() {
            false if arcs.has_triangles(FEWEST_TRIANGLES) => Self::ListedOnce,
            true if arcs.expected_returns() >= FEWEST_EXPECTED_RETURNS => Self::NeverReturned,
            _ => Self::TooSparse,
        }
    }
}

/// Looks for the way back of the first few links, which spares most directed networks any sorting.
fn probe_finds_return(nodes: usize, mut pairs: impl Iterator<Item = (u32, u32)> + Clone) -> bool {
    let mut way_back = vec![None; nodes];
    for (source, target) in pairs.clone().take(LINKS_PROBED) {
        way_back[target as usize] = Some(source);
    }
    pairs.any(|(source, target)| way_back[source as usize] == Some(target))
}

/// Each node's targets in order. Rows about one pair repeat a target.
struct Arcs {
    nodes: u32,
    targets: Buckets<u32>,
}

impl Arcs {
    fn targets_of(&self, source: u32) -> impl Iterator<Item = u32> {
        self.targets.get(source).chunk_by(u32::eq).map(|repeats| repeats[0])
    }

    fn iter(&self) -> impl Iterator<Item = (u32, u32)> {
        (0..self.nodes).flat_map(|source| self.targets_of(source).map(move |target| (source, target)))
    }

    fn has(&self, source: u32, target: u32) -> bool {
        self.targets.get(source).binary_search(&target).is_ok()
    }

    fn received(&self) -> Vec<u32> {
        let mut received = vec![0; self.nodes as usize];
        self.iter().for_each(|(_, target)| received[target as usize] += 1);
        received
    }

    /// Peels off the nodes that receive nothing (Kahn 1962). Whatever stays is on a cycle or behind one.
    fn has_cycle(&self) -> bool {
        let mut received = self.received();
        let mut free: Vec<u32> = (0..self.nodes).filter(|&node| received[node as usize] == 0).collect();
        while let Some(node) = free.pop() {
            for target in self.targets_of(node) {
                received[target as usize] -= 1;
                if received[target as usize] == 0 {
                    free.push(target);
                }
            }
        }
        received.iter().any(|&left| left > 0)
    }

    /// Without cycles, each triangle has just one link whose two ends share a target.
    fn has_triangles(&self, least: usize) -> bool {
        let shared_targets = |(source, target): (u32, u32)| {
            let is_shorter = self.targets.get(source).len() < self.targets.get(target).len();
            let (few, many) = if is_shorter { (source, target) } else { (target, source) };
            self.targets_of(few).filter(move |&third| self.has(many, third))
        };
        self.iter().flat_map(shared_targets).take(least).count() == least
    }

    /// How many links would be returned if each node gave and received as many, at random.
    fn expected_returns(&self) -> f64 {
        let received = self.received();
        let given: Vec<f64> = (0..self.nodes).map(|node| self.targets_of(node).count() as f64).collect();
        let links: f64 = given.iter().sum();
        let chance = |(source, target): (u32, u32)| {
            let expected_links = given[target as usize] * f64::from(received[source as usize]) / links;
            -libm::expm1(-expected_links)
        };
        self.iter().map(chance).sum()
    }
}
