//! What the rows so far say about a pair. Adding a row and describing a pair are both O(1), however large the hubs.

use foldhash::fast::FixedState;
use hashbrown::HashMap;

use super::record::{HalfLives, Moment, Observation, RECORD_FEATURES, Record};
use crate::dataset::Row;
use crate::graph::Tie;
use crate::links::evaluate::smoothed_log_odds;
use crate::links::paths::{PATH_KINDS, for_each_path_kind};

/// Paths are looked for through this many of the quieter end's newest neighbours.
const NEIGHBOURS_SEARCHED: usize = 100;
/// The source is compared with this many of the latest nodes to rate the target.
const RATERS_COMPARED: usize = 16;

const PAIR: usize = 4 * RECORD_FEATURES;
const PATHS: usize = PAIR + 12;
pub(super) const FEATURES: usize = PATHS + PATH_KINDS + 3;

#[derive(Clone, Default)]
struct Node {
    given: Record,
    received: Record,
    first_time: Option<f64>,
    /// In order of their first row with this node.
    neighbours: Vec<u32>,
    /// Who rated it, with each row's residual.
    raters: Vec<(u32, f32)>,
}

/// The latest row in one direction of a pair. Its weight is 0 if there is none.
#[derive(Clone, Copy, Default)]
#[repr(C, packed(4))]
struct Latest {
    weight: f32,
    time: f64,
}

pub(super) struct History {
    directed: bool,
    half_lives: HalfLives,
    rows: usize,
    nodes: Vec<Node>,
    everybody: Record,
    /// From the lower node to the higher, and back.
    latest: HashMap<(u32, u32), [Latest; 2], FixedState>,
    /// How alike two nodes rate the same targets, by a hash of their names (Weinberger and others, ICML 2009).
    likeness: Vec<f32>,
    name_hashes: Vec<u32>,
}

impl History {
    /// `rows` is how many are to come.
    pub fn new(name_hashes: Vec<u32>, directed: bool, rows: usize) -> Self {
        Self {
            directed,
            half_lives: [4000.0, 300.0, 20.0].map(|parts| (rows as f32 / parts).max(1.0)),
            rows: 0,
            nodes: vec![Node::default(); name_hashes.len()],
            everybody: Record::default(),
            latest: HashMap::with_capacity_and_hasher(rows, FixedState::default()),
            likeness: vec![0.0; (RATERS_COMPARED * rows).min(1 << 24).next_power_of_two()],
            name_hashes,
        }
    }

    /// `rows` share one time, which is later than any before.
    pub fn add(&mut self, rows: &[Row], time: f64) {
        let now = Moment { time, rows: self.rows as f64 };
        for row in rows {
            self.add_link(row.source, row.target, row.weight as f32, now);
            if !self.directed {
                self.add_link(row.target, row.source, row.weight as f32, now);
            }
        }
        self.rows += rows.len();
    }

    fn add_link(&mut self, source: u32, target: u32, weight: f32, now: Moment) {
        let chance = 1.0 / (1.0 + libm::expf(-self.additive_log_odds(source, target)));
        let residual = f32::from(weight > 0.0) - chance;
        let seen = |standing| Observation { weight, residual, curvature: chance * (1.0 - chance), standing };
        let [source_standing, target_standing] = [source, target].map(|node| self.node(node).received.bias);

        for index in self.node(target).raters.len().saturating_sub(RATERS_COMPARED)..self.node(target).raters.len() {
            let (rater, their_residual) = self.node(target).raters[index];
            let slot = self.likeness_slot(source, rater);
            self.likeness[slot] += residual * their_residual;
        }
        self.nodes[target as usize].raters.push((source, residual));
        self.nodes[source as usize].given.add(seen(target_standing), now, &self.half_lives);
        self.nodes[target as usize].received.add(seen(source_standing), now, &self.half_lives);
        self.everybody.add(seen(0.0), now, &self.half_lives);

        let directions = self.latest.entry((source.min(target), source.max(target))).or_insert_with(|| {
            for (node, other) in [(source, target), (target, source)] {
                self.nodes[node as usize].neighbours.push(other);
                self.nodes[node as usize].first_time.get_or_insert(now.time);
            }
            Default::default()
        });
        directions[usize::from(source > target)] = Latest { weight, time: now.time };
    }

    fn node(&self, node: u32) -> &Node {
        &self.nodes[node as usize]
    }

    fn additive_log_odds(&self, source: u32, target: u32) -> f32 {
        let [positive, negative] = self.everybody.counts;
        libm::logf((positive + 1.0) / (negative + 1.0)) + self.node(source).given.bias + self.node(target).received.bias
    }

    fn likeness_slot(&self, a: u32, b: u32) -> usize {
        let product = u64::from(self.name_hashes[a as usize]) * u64::from(self.name_hashes[b as usize]);
        (product >> 24) as usize % self.likeness.len()
    }

    /// The latest row from `source` to `target`, and the latest one back.
    fn both_ways(&self, source: u32, target: u32) -> [Latest; 2] {
        let [up, down] = self.latest.get(&(source.min(target), source.max(target))).copied().unwrap_or_default();
        if source < target { [up, down] } else { [down, up] }
    }

    /// The log-odds of the positive share that the target has received. Without direction, both ends count.
    pub fn share_so_far(&self, source: u32, target: u32) -> f64 {
        let received = |node: u32| {
            let [positive, negative] = self.node(node).received.counts;
            smoothed_log_odds(positive as u32, negative as u32)
        };
        received(target) + if self.directed { 0.0 } else { received(source) }
    }

    /// The weight of the pair's latest row, or 0.
    pub fn last_weight(&self, source: u32, target: u32) -> f64 {
        f64::from(self.both_ways(source, target)[0].weight)
    }

    /// The weight of the latest row between the two in either direction, or 0.
    pub fn last_weight_either_way(&self, source: u32, target: u32) -> f64 {
        let [given, back] = self.both_ways(source, target);
        let is_back_later = given.weight == 0.0 || back.weight != 0.0 && back.time > given.time;
        f64::from(if is_back_later { back.weight } else { given.weight })
    }

    pub fn describe(&self, source: u32, target: u32, time: f64) -> [f32; FEATURES] {
        // Without direction the busier end comes first, by the rows so far and not by the whole network's numbering.
        let busyness = |node: u32| (self.node(node).neighbours.len(), self.name_hashes[node as usize]);
        let is_swapped = !self.directed && busyness(source) < busyness(target);
        let (source, target) = if is_swapped { (target, source) } else { (source, target) };

        let now = Moment { time, rows: self.rows as f64 };
        let (from, to) = (self.node(source), self.node(target));
        let mut features = [0.0; FEATURES];
        for (slots, record) in
            features.chunks_mut(RECORD_FEATURES).zip([&from.given, &to.received, &from.received, &to.given])
        {
            slots.copy_from_slice(&record.features(now, &self.half_lives));
        }

        let since = |then: Option<f64>| then.map_or(f32::MAX, |then| (time - then) as f32);
        let [before, back] = self.both_ways(source, target);
        let [fastest_mood, mood] = [10, 13].map(|feature| self.everybody.features(now, &self.half_lives)[feature]);
        let like_minded = self.like_minded_opinion(source, target);
        let additive = self.additive_log_odds(source, target);
        features[PAIR..PATHS].copy_from_slice(&[
            before.weight,
            since((before.weight != 0.0).then_some(before.time)),
            back.weight,
            since((back.weight != 0.0).then_some(back.time)),
            since(from.first_time),
            since(to.first_time),
            fastest_mood,
            mood,
            additive,
            like_minded,
            additive + 2.0 * like_minded,
            to.raters
                .last()
                .map_or(0.0, |&(rater, residual)| self.last_weight(source, rater).clamp(-1.0, 1.0) as f32 * residual),
        ]);
        features[PATHS..].copy_from_slice(&self.two_step_paths(source, target));
        features
    }

    /// The target's latest residuals, each weighted by how like the source its rater is.
    fn like_minded_opinion(&self, source: u32, target: u32) -> f32 {
        let raters = self.node(target).raters.iter().rev().take(RATERS_COMPARED).filter(|rater| rater.0 != source);
        let opinion = |&(rater, residual): &(u32, f32)| {
            let likeness = self.likeness[self.likeness_slot(source, rater)];
            residual * likeness / (1.0 + likeness.abs())
        };
        raters.map(opinion).sum()
    }

    /// The count of each kind of path, then the shared neighbours, their mean agreement, and the source's friends' view.
    fn two_step_paths(&self, source: u32, target: u32) -> [f32; PATH_KINDS + 3] {
        let tie = |node: u32, middle: u32| {
            let [given, received] =
                self.both_ways(node, middle).map(|row| i8::from(row.weight > 0.0) - i8::from(row.weight < 0.0));
            Tie { given, received }
        };
        let source_is_quieter = self.node(source).neighbours.len() <= self.node(target).neighbours.len();
        let (quieter, busier) = if source_is_quieter { (source, target) } else { (target, source) };

        let mut features = [0.0; PATH_KINDS + 3];
        let (mut shared, mut agreement, mut friends, mut friends_view) = (0.0, 0.0, 0.0, 0.0);
        for &middle in self.node(quieter).neighbours.iter().rev().take(NEIGHBOURS_SEARCHED) {
            if tie(busier, middle) == Tie::default() {
                continue;
            }
            let (from_source, from_target) = (tie(source, middle), tie(target, middle));
            for_each_path_kind(from_source, from_target, |kind| features[kind] += 1.0);
            shared += 1.0;
            agreement += f32::from(from_source.sign() * from_target.sign());
            if from_source.sign() > 0 {
                friends += f32::from(from_target.received.abs());
                friends_view += f32::from(from_target.received);
            }
        }

        features[PATH_KINDS..].copy_from_slice(&[shared, agreement / (shared + 2.0), friends_view / (friends + 1.0)]);
        features
    }
}
