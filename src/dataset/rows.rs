//! Rows, and how those about one pair become a link.

use bytemuck::{Pod, Zeroable};

use crate::graph::{Buckets, Link};

#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Row {
    pub source: u32,
    pub target: u32,
    /// The value less the neutral point.
    pub weight: f64,
    /// In the unit of the dataset's time scale, or `UNTIMED`.
    pub time: f64,
}

impl Row {
    /// It sorts after every time.
    pub const UNTIMED: f64 = f64::INFINITY;

    pub fn is_timed(&self) -> bool {
        self.time != Self::UNTIMED
    }

    pub fn pair(&self) -> (u32, u32) {
        (self.source, self.target)
    }

    pub fn link(&self) -> Link {
        Link { source: self.source, target: self.target, sign: if self.weight > 0.0 { 1 } else { -1 } }
    }

    /// Without direction, the lower node comes first.
    pub(super) fn oriented(self, directed: bool) -> Self {
        if directed || self.source < self.target {
            self
        } else {
            Self { source: self.target, target: self.source, ..self }
        }
    }
}

/// Rows in order of source and then target, without moving them. Those of one pair keep their order.
pub(super) struct ByPair<'r> {
    rows: &'r [Row],
    /// Each row's target in the upper half, and its place in the lower.
    keys: Vec<u64>,
}

impl<'r> ByPair<'r> {
    /// A counting sort by source leaves only short sorts to do.
    pub fn new(rows: &'r [Row]) -> Self {
        let sources = rows.iter().map(|row| row.source + 1).max().unwrap_or(0);
        let keyed = |(place, row): (u64, &Row)| (row.source, u64::from(row.target) << 32 | place);
        let mut keys = Buckets::new(sources as usize, || (0..).zip(rows).map(keyed));
        (0..sources).for_each(|source| keys.get_mut(source).sort_unstable());
        Self { rows, keys: keys.into_items() }
    }

    fn row(&self, key: u64) -> &'r Row {
        &self.rows[key as u32 as usize]
    }

    pub fn rows(&self) -> impl Iterator<Item = &'r Row> {
        self.keys.iter().map(|&key| self.row(key))
    }

    /// The rows of each pair.
    pub fn pairs(&self) -> impl Iterator<Item = impl ExactSizeIterator<Item = &'r Row> + Clone> {
        let are_alike = |&a: &u64, &b: &u64| a >> 32 == b >> 32 && self.row(a).source == self.row(b).source;
        self.keys.chunk_by(are_alike).map(|keys| keys.iter().map(|&key| self.row(key)))
    }

    /// The pairs whose rows have both signs, among those that count.
    pub fn mixed(&self, keeps_latest: bool) -> Vec<(u32, u32)> {
        let mixed = |pair: Vec<Row>| {
            let has = |sign: f64| counted(&pair, keeps_latest).any(|row| row.weight * sign > 0.0);
            (has(1.0) && has(-1.0)).then(|| pair[0].pair())
        };
        self.pairs().filter(|pair| pair.len() > 1).filter_map(|pair| mixed(pair.copied().collect())).collect()
    }

    /// One untimed row for each pair whose rows do not cancel, with their mean weight.
    pub fn merge(&self, keeps_latest: bool) -> Vec<Row> {
        // Gathering in a loop of its own lets the fetches from memory overlap.
        let mut links: Vec<Row> = self.rows().copied().collect();
        let (mut weights, mut start, mut kept) = (Vec::new(), 0, 0);
        while let Some(&first) = links.get(start) {
            let count = links[start..].iter().take_while(|row| row.pair() == first.pair()).count();
            let pair = &links[start..start + count];
            let weight = if count == 1 { first.weight } else { weight_of_pair(pair, keeps_latest, &mut weights) };

            links[kept] = Row { weight, time: Row::UNTIMED, ..first };
            kept += usize::from(weight != 0.0);
            start += count;
        }
        links.truncate(kept);
        links
    }
}

fn counted(pair: &[Row], keeps_latest: bool) -> impl Iterator<Item = &Row> {
    let latest = pair.iter().filter(|row| row.is_timed()).map(|row| row.time).reduce(f64::max);
    pair.iter().filter(move |row| !keeps_latest || row.time == latest.unwrap_or(Row::UNTIMED))
}

/// `weights` is room to work in.
fn weight_of_pair(pair: &[Row], keeps_latest: bool, weights: &mut Vec<f64>) -> f64 {
    weights.clear();
    weights.extend(counted(pair, keeps_latest).map(|row| row.weight));
    net_weight(weights)
}

/// The mean of a pair's weights, and exactly 0 where they cancel.
pub(crate) fn net_weight(weights: &mut [f64]) -> f64 {
    // Sorted, so that rounding does not depend on the order of rows.
    weights.sort_unstable_by(f64::total_cmp);
    let [lowest, .., highest] = *weights else { return weights.first().copied().unwrap_or(0.0) };
    if lowest == highest {
        return lowest;
    }

    let count = weights.len() as f64;
    let sum: f64 = weights.iter().sum();
    let mean = if sum.is_finite() { sum / count } else { weights.iter().map(|weight| weight / count).sum() };

    // 0.1 + 0.2 − 0.3 is zero to whoever wrote it.
    let rounding = 1e-13 * lowest.abs().max(highest.abs());
    if mean.abs() > rounding { mean } else { 0.0 }
}
