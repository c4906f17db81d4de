//! Merges the rows about each pair into one link, whatever their order.

use std::mem::replace;

use crate::dataset::{Row, net_weight};
use crate::graph::{Buckets, Link};

/// Lists that reach one of these sizes get room for the next at once. Each doubling would copy them to fresh pages,
/// which are slow to touch, while room that is never touched costs nothing.
const FEW: usize = 1 << 12;
const MANY: usize = 1 << 20;
const VERY_MANY: usize = 6 << 20;

/// The rows that carry a link, as parallel lists: 17 bytes a row, and 8 more each for weights and for times.
#[derive(Default)]
pub(super) struct LinkEntries {
    /// A sign of 0 marks an entry that is no link of its own.
    links: Vec<Link>,
    lines: Vec<u32>,
    written: Vec<Written>,
    /// Stops after the last weight that is more than its sign.
    weights: Vec<f64>,
    /// Stops after the last time, and has NaN for none.
    times: Vec<f64>,
    /// When each tie ends. Stops after the last that does, and has NaN for a row that is no spell.
    last_times: Vec<f64>,
    /// The ends and times of ratings at the neutral point. They make no link, but count towards a pair's mean.
    pub neutral: Vec<((u32, u32), f64)>,
    /// Whether merging has met a pair with both signs.
    has_disagreement: bool,
}

/// An entry's sign before merging, and whether its file calls it undirected, in one byte.
#[derive(Clone, Copy)]
struct Written(i8);

impl Written {
    fn new(sign: i8, undirected: bool) -> Self {
        Self(sign << 1 | i8::from(undirected))
    }

    fn sign(self) -> i8 {
        self.0 >> 1
    }

    fn is_undirected(self) -> bool {
        self.0 & 1 == 1
    }
}

#[derive(Clone, Copy)]
pub(super) struct LinkEntry {
    pub index: usize,
    pub link: Link,
    pub line: u32,
}

/// What became of an entry that did not end as a link of its own.
#[derive(Clone, Copy)]
pub(super) enum Loss {
    Repeat,
    Cancelled,
}

impl LinkEntries {
    pub fn len(&self) -> usize {
        self.links.len()
    }

    #[inline(always)]
    pub fn push(&mut self, (source, target): (u32, u32), weight: f64, line: u64, undirected: bool, time: Option<f64>) {
        if self.len() == FEW || self.len() == MANY {
            self.make_room();
        }
        if weight != f64::from(sign(weight)) {
            self.push_weight(weight);
        }
        self.links.push(Link { source, target, sign: sign(weight) });
        self.lines.push(u32::try_from(line).unwrap_or(u32::MAX));
        self.written.push(Written::new(sign(weight), undirected));
        if let Some(time) = time {
            self.times.resize(self.len() - 1, f64::NAN);
            self.times.push(time);
        }
    }

    /// Makes a spell of the latest entry.
    pub fn set_last_time(&mut self, end: f64) {
        self.last_times.resize(self.len() - 1, f64::NAN);
        self.last_times.push(end);
    }

    #[cold]
    fn make_room(&mut self) {
        let more = if self.len() == FEW { MANY } else { VERY_MANY } - self.len();
        self.links.reserve_exact(more);
        self.lines.reserve_exact(more);
        self.written.reserve_exact(more);
        for list in [&mut self.weights, &mut self.times].into_iter().filter(|list| !list.is_empty()) {
            list.reserve_exact(more);
        }
    }

    fn push_weight(&mut self, weight: f64) {
        self.weights.extend(self.links[self.weights.len()..].iter().map(|link| f64::from(link.sign)));
        self.weights.push(weight);
    }

    fn get(&self, index: usize) -> LinkEntry {
        LinkEntry { index, link: self.links[index], line: self.lines[index] }
    }

    fn weight(&self, index: usize) -> f64 {
        self.weights.get(index).copied().unwrap_or(self.written[index].sign().into())
    }

    fn time(&self, index: usize) -> Option<f64> {
        self.times.get(index).copied().filter(|time| !time.is_nan())
    }

    pub fn times(&self) -> impl Iterator<Item = f64> + Clone {
        self.times.iter().copied().filter(|time| !time.is_nan())
    }

    /// A tie with no start holds from the file's first time on.
    pub fn close_open_starts(&mut self) {
        if self.last_times.is_empty() {
            self.neutral.iter_mut().filter(|(_, time)| time.is_infinite()).for_each(|(_, time)| *time = f64::NAN);
            return;
        }
        let first = self.times.iter().chain(&self.last_times).copied().filter(|time| time.is_finite()).reduce(f64::min);
        let starts = self.times.iter_mut().chain(self.neutral.iter_mut().map(|(_, time)| time));
        starts.filter(|start| start.is_infinite()).for_each(|start| *start = first.unwrap_or(f64::NAN));
    }

    /// A time that `convert` refuses becomes none.
    pub fn convert_times(&mut self, convert: fn(f64) -> Option<f64>) {
        let neutral = self.neutral.iter_mut().map(|(_, time)| time);
        for time in self.times.iter_mut().chain(&mut self.last_times).chain(neutral).filter(|time| time.is_finite()) {
            *time = convert(*time).unwrap_or(f64::NAN);
        }
    }

    pub fn exclude_ends(&mut self) {
        for (end, start) in self.last_times.iter_mut().zip(&self.times).filter(|(end, _)| end.is_finite()) {
            *end = end.next_down().max(*start);
        }
    }

    /// Whether any tie lasts beyond its start.
    pub fn has_spells(&self) -> bool {
        self.last_times.iter().zip(&self.times).any(|(end, start)| end > start)
    }

    /// The rows, and the last moment of each. One that is no spell holds just at its own time.
    pub fn into_spells(mut self) -> (Vec<Row>, Vec<f64>) {
        let ends = std::mem::take(&mut self.last_times).into_iter().chain(std::iter::repeat(f64::NAN));
        let rows = self.into_rows();
        let ends = rows.iter().zip(ends).map(|(row, end)| end.max(row.time)).collect();
        (rows, ends)
    }

    pub fn has_weights(&self) -> bool {
        !self.weights.is_empty()
    }

    /// After merging, whether the links say all that the rows did.
    pub fn are_just_signs(&self) -> bool {
        !self.has_weights() && self.times.is_empty() && !self.has_disagreement
    }

    /// The rows as they were before merging. Among plain signs, a zero is no rating.
    pub fn into_rows(self) -> Vec<Row> {
        let row = |(source, target), weight, time: Option<f64>| Row {
            source,
            target,
            weight,
            time: time.unwrap_or(Row::UNTIMED),
        };
        let signed = self.links.iter().enumerate();
        let signed = signed.map(|(index, link)| row((link.source, link.target), self.weight(index), self.time(index)));

        let neutral = if self.has_weights() { self.neutral.as_slice() } else { &[] };
        let neutral = neutral.iter().map(|&(ends, time)| row(ends, 0.0, Some(time).filter(|time| !time.is_nan())));
        signed.chain(neutral).collect()
    }

    pub fn count_of(&self, weight: f64) -> u64 {
        (0..self.len()).filter(|&index| self.weight(index) == weight).count() as u64
    }

    /// Before merging, the two ends of every row.
    pub fn ends(&mut self) -> impl Iterator<Item = (&mut u32, &mut u32)> {
        let neutral = self.neutral.iter_mut().map(|((source, target), _)| (source, target));
        self.links.iter_mut().map(|link| (&mut link.source, &mut link.target)).chain(neutral)
    }

    /// Before merging, the two ends of every row that has a sign.
    pub fn pairs(&self) -> impl Iterator<Item = (u32, u32)> + Clone {
        self.links.iter().map(|link| (link.source, link.target))
    }

    pub fn has_negative(&self) -> bool {
        self.links.iter().any(|link| link.sign < 0)
    }

    pub fn undirected_count(&self) -> usize {
        self.written.iter().filter(|written| written.is_undirected()).count()
    }

    /// Adds the way back for each entry that its file calls undirected.
    pub fn mirror_undirected(&mut self) {
        for index in 0..self.len() {
            if self.written[index].is_undirected() {
                let LinkEntry { link, line, .. } = self.get(index);
                let time = self.time(index);
                self.push((link.target, link.source), self.weight(index), line.into(), false, time);
                if let Some(&end) = self.last_times.get(index) {
                    self.set_last_time(end);
                }
            }
        }
    }

    /// Gives the first entry of each pair the sign of them all. `lose` is told of every entry that is left without one.
    pub fn merge(&mut self, nodes: usize, directed: bool, keeps_latest: bool, mut lose: impl FnMut(LinkEntry, Loss)) {
        if directed
            && (self.are_grouped_and_distinct(nodes, |link| (link.source, link.target))
                || self.are_grouped_and_distinct(nodes, |link| (link.target, link.source)))
        {
            return;
        }
        let mut keys = self.by_source(nodes, directed);
        let (mut weights, mut last_source) = (Vec::new(), vec![u32::MAX; nodes]);
        for source in 0..nodes as u32 {
            let row = keys.get_mut(source);
            let mut is_repeat = |key: &Key| replace(&mut last_source[key.target() as usize], source) == source;
            // Most nodes repeat no target, and need no sorting.
            if !row.iter().any(|key| key.is_neutral() || is_repeat(key)) {
                continue;
            }
            row.sort_unstable();
            for pair in row.chunk_by(|a, b| a.target() == b.target()) {
                let first = pair[0].entry();
                if pair.len() > 1 {
                    self.links[first].sign = sign(self.net_weight(pair, keeps_latest, &mut weights));
                    self.has_disagreement |= weights.first() != weights.last();
                }
                for repeat in pair[1..].iter().map(|key| key.entry()) {
                    self.links[repeat].sign = 0;
                    lose(self.get(repeat), Loss::Repeat);
                }
                if self.links[first].sign == 0 {
                    lose(self.get(first), Loss::Cancelled);
                }
            }
        }
    }

    /// Most large files list the links of each source, or of each target, together. One pass then shows that there is
    /// nothing to merge. `ends` gives the end to group by, and the other.
    fn are_grouped_and_distinct(&self, nodes: usize, ends: impl Fn(&Link) -> (u32, u32)) -> bool {
        let (mut is_listed, mut last_group, mut current) = (vec![false; nodes], vec![u32::MAX; nodes], u32::MAX);
        self.links.iter().all(|link| {
            let (group, other) = ends(link);
            let is_split = replace(&mut is_listed[group as usize], true) & (replace(&mut current, group) != group);
            let is_repeat = replace(&mut last_group[other as usize], group) == group;
            !(is_split | is_repeat | (link.sign == 0))
        })
    }

    /// After merging, the entries that are links.
    pub fn kept(&self) -> impl Iterator<Item = LinkEntry> {
        (0..self.len()).map(|index| self.get(index)).filter(|entry| entry.link.sign != 0)
    }

    /// After merging, the links. The entries are used up unless `keeps_rows`.
    pub fn take_links(&mut self, keeps_rows: bool) -> Vec<Link> {
        let mut links = if keeps_rows { self.links.clone() } else { std::mem::take(self).links };
        links.retain(|link| link.sign != 0);
        links
    }

    fn by_source(&self, nodes: usize, directed: bool) -> Buckets<Key> {
        let keyed = |(index, &Link { source, target, sign }): (usize, &Link)| {
            let (source, target) = if directed { (source, target) } else { (source.min(target), source.max(target)) };
            (source, Key::new(target, index, sign == 0))
        };
        Buckets::new(nodes, || self.links.iter().enumerate().map(keyed))
    }

    /// Leaves in `weights`, sorted, those of the pair's entries that count.
    fn net_weight(&self, pair: &[Key], keeps_latest: bool, weights: &mut Vec<f64>) -> f64 {
        let entries = || pair.iter().map(|key| key.entry());
        let latest = entries().filter_map(|entry| self.time(entry)).reduce(f64::max);
        weights.clear();
        weights.extend(
            entries().filter(|&entry| !keeps_latest || self.time(entry) == latest).map(|entry| self.weight(entry)),
        );
        net_weight(weights)
    }
}

fn sign(weight: f64) -> i8 {
    i8::from(weight > 0.0) - i8::from(weight < 0.0)
}

/// A target, an entry's index and whether it is neutral, which sort in that order. The limits keep indices within 31 bits.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Key(u64);

impl Key {
    fn new(target: u32, entry: usize, is_neutral: bool) -> Self {
        Self(u64::from(target) << 32 | (entry as u64) << 1 | u64::from(is_neutral))
    }

    fn target(self) -> u32 {
        (self.0 >> 32) as u32
    }

    fn entry(self) -> usize {
        (self.0 as u32 >> 1) as usize
    }

    fn is_neutral(self) -> bool {
        self.0 & 1 == 1
    }
}

/// Whether each link is returned with the same sign. May sort them.
pub(super) fn is_symmetric(links: &mut [Link]) -> bool {
    if 2 * links.iter().filter(|link| link.source < link.target).count() != links.len() {
        return false;
    }
    links.sort_unstable();
    let reversed = |link: &Link| Link { source: link.target, target: link.source, sign: link.sign };
    links.iter().filter(|link| link.source < link.target).all(|link| links.binary_search(&reversed(link)).is_ok())
}
