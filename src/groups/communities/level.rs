//! A network whose nodes may each stand for many, as the Leiden method coarsens it.

use crate::graph::{Rows, SignedGraph};

/// The sums of the positive and of the negative weights at a node or in a community.
pub(super) type Strength = [f64; 2];

pub(super) fn add(sum: &mut Strength, part: Strength, factor: f64) {
    *sum = [sum[0] + factor * part[0], sum[1] + factor * part[1]];
}

pub(super) struct Level {
    starts: Vec<u32>,
    /// Each neighbour, with the net weight to it. A node's weight to itself does not bear on any move, and is left out.
    entries: Vec<(u32, i32)>,
    pub strengths: Vec<Strength>,
    /// The resolution, over the total weight of each sign.
    scales: [f64; 2],
}

impl Level {
    pub fn of_graph(graph: &SignedGraph, resolution: f64) -> Self {
        let row = |node| graph.ties().entries(node).map(|(other, tie)| (other, i32::from(graph.weight(tie))));
        Self::of_rows(graph.nodes().map(row), resolution)
    }

    pub fn of_rows<R: Iterator<Item = (u32, i32)>>(rows: impl Iterator<Item = R>, resolution: f64) -> Self {
        let mut level = Self { starts: vec![0], entries: Vec::new(), strengths: Vec::new(), scales: [0.0; 2] };
        let mut totals = [0.0; 2];
        for row in rows {
            let mut strength = [0.0; 2];
            for (other, weight) in row.filter(|&(_, weight)| weight != 0) {
                level.entries.push((other, weight));
                strength[usize::from(weight < 0)] += f64::from(weight.abs());
            }
            add(&mut totals, strength, 1.0);
            level.strengths.push(strength);
            level.starts.push(level.entries.len() as u32);
        }
        Self { scales: totals.map(|total| resolution / total.max(1.0)), ..level }
    }

    pub fn len(&self) -> usize {
        self.strengths.len()
    }

    pub fn row(&self, node: u32) -> &[(u32, i32)] {
        &self.entries[self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize]
    }

    /// The net weight that chance would put between two sets of nodes.
    pub fn expected(&self, one: Strength, other: Strength) -> f64 {
        one[0] * other[0] * self.scales[0] - one[1] * other[1] * self.scales[1]
    }

    pub fn community_strengths(&self, split: &[u32]) -> Vec<Strength> {
        let mut sums = vec![[0.0; 2]; self.len()];
        for (&community, &strength) in split.iter().zip(&self.strengths) {
            add(&mut sums[community as usize], strength, 1.0);
        }
        sums
    }

    /// Multiplies the resolution.
    pub fn sharpen(&mut self, factor: f64) {
        self.scales = self.scales.map(|scale| scale * factor);
    }

    /// For a level that has not been coarsened.
    pub fn modularity(&self, split: &[u32]) -> f64 {
        let own_weight = |node: u32| {
            let own = self.row(node).iter().filter(|&&(other, _)| split[other as usize] == split[node as usize]);
            own.map(|&(_, weight)| f64::from(weight)).sum::<f64>()
        };
        let within: f64 = (0..self.len() as u32).map(own_weight).sum();
        let by_chance: f64 = self.community_strengths(split).into_iter().map(|sum| self.expected(sum, sum)).sum();
        (within - by_chance) / self.strengths.as_flattened().iter().sum::<f64>().max(1.0)
    }

    /// One node for each of the parts, which are numbered from 0 to `count`.
    pub fn coarsened(&self, part: &[u32], count: usize) -> Self {
        let mut members: Vec<u32> = (0..self.len() as u32).collect();
        members.sort_by_key(|&node| part[node as usize]);
        let mut strengths = self.community_strengths(part);
        strengths.truncate(count);

        let (mut starts, mut entries, mut tally) = (vec![0], Vec::new(), WeightsByCommunity::new(count));
        for group in members.chunk_by(|&a, &b| part[a as usize] == part[b as usize]) {
            for &(other, weight) in group.iter().flat_map(|&node| self.row(node)) {
                tally.add(part[other as usize], weight);
            }
            entries.extend(tally.drain().filter(|&(other, _)| other != part[group[0] as usize]));
            starts.push(entries.len() as u32);
        }
        Self { starts, entries, strengths, scales: self.scales }
    }
}

/// Sums of weights by community, which cost only as much as they hold.
pub(super) struct WeightsByCommunity {
    sums: Vec<i32>,
    touched: Vec<u32>,
}

impl WeightsByCommunity {
    const UNTOUCHED: i32 = i32::MIN;

    pub fn new(communities: usize) -> Self {
        Self { sums: vec![Self::UNTOUCHED; communities], touched: Vec::new() }
    }

    pub fn add(&mut self, community: u32, weight: i32) {
        let sum = &mut self.sums[community as usize];
        if *sum == Self::UNTOUCHED {
            *sum = 0;
            self.touched.push(community);
        }
        *sum += weight;
    }

    /// Read it to its end, which leaves the tally empty.
    pub fn drain(&mut self) -> impl Iterator<Item = (u32, i32)> {
        let sums = &mut self.sums;
        self.touched
            .drain(..)
            .map(|community| (community, std::mem::replace(&mut sums[community as usize], Self::UNTOUCHED)))
    }
}
