//! Bursts: many rows of one sign to one node, from different givers, in a time that is short for that node.
//!
//! For each number of givers, a sliding window finds the shortest stretch that holds so many. The stretch with the
//! highest Poisson surprise is a burst, and the rows on each side of it are searched again. O(r log r) for r rows.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::chance::poisson;
use crate::dataset::{Dataset, Row};
use crate::graph::Buckets;
use crate::graph::order::ascending;

pub(crate) const FEWEST_GIVERS: usize = 5;
/// A burst runs at least this many times as fast as its node's usual rate.
const LEAST_SPEED: f64 = 5.0;
/// Up to this many givers, every number is tried. Beyond, a few are, and then those near the best of them.
const ALL_TRIED: usize = 32;
/// How often the rest of a node's rows is searched again.
const DEPTH: u32 = 3;
const DAY: f64 = 86_400.0;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Burst {
    pub node: u32,
    pub sign: i8,
    pub rows: u32,
    pub givers: u32,
    /// The times of its first row and its last.
    pub from: f64,
    pub until: f64,
    /// The rows that the node's usual rate would give in that time.
    pub expected: f64,
    pub surprise: f64,
}

fn timed_rows(dataset: &Dataset) -> &[Row] {
    dataset.rows_within(f64::NEG_INFINITY, f64::INFINITY)
}

/// The shortest time that the file can tell apart. It is a day where most rows have only a date.
pub(crate) fn time_step(dataset: &Dataset) -> f64 {
    let rows = timed_rows(dataset);
    let gaps = rows.windows(2).map(|pair| pair[1].time - pair[0].time).filter(|&gap| gap > 0.0);
    let smallest = gaps.reduce(f64::min).unwrap_or(1.0);
    let Some(second) = dataset.time_scale().and_then(|scale| scale.per_second()) else { return smallest };

    let at_midnight = rows.iter().filter(|row| (row.time / (DAY * second)).fract() == 0.0).count();
    smallest.max(if 2 * at_midnight > rows.len() { DAY * second } else { second })
}

/// The most surprising first.
pub(crate) fn bursts(dataset: &Dataset) -> Vec<Burst> {
    let (graph, rows, step) = (dataset.graph(), timed_rows(dataset), time_step(dataset));
    let received = Buckets::new(graph.node_count(), || {
        let signed = (0..).zip(rows).filter(|(_, row)| row.weight != 0.0);
        let ends = if graph.is_directed() { 1 } else { 2 };
        signed.flat_map(move |(place, row): (u32, &Row)| {
            [(row.target, place), (row.source, place)].into_iter().take(ends)
        })
    });
    // A node that is seen only during its burst would otherwise have that for its usual rate.
    let file_span = dataset.time_range().map_or(0.0, |(first, last)| last - first) + step;
    let shortest_life = (file_span / 20.0).max(file_span.min(30.0 * step));

    let (mut found, mut latest_place) = (Vec::new(), vec![NONE; graph.node_count()]);
    for (node, places) in (0..).zip(received.iter()).filter(|(_, places)| places.len() >= FEWEST_GIVERS) {
        let own: Vec<Row> = places.iter().map(|&place| rows[place as usize]).collect();
        let life = (own[own.len() - 1].time - own[0].time + step).max(shortest_life);
        for sign in [1, -1] {
            let given =
                own.iter().filter(|row| row.link().sign == sign).map(|row| (row.source ^ row.target ^ node, row.time));
            let arrivals = arrivals(&given.collect::<Vec<_>>(), &mut latest_place);
            let stream = Stream { node, sign, step, rate: arrivals.len() as f64 / life, arrivals };
            stream.search(0..stream.arrivals.len(), DEPTH, &mut found);
        }
    }
    let order = ascending(&found.iter().map(|burst| -burst.surprise).collect::<Vec<_>>());
    order.into_iter().map(|place| found[place as usize]).collect()
}

const NONE: usize = usize::MAX;

struct Arrival {
    time: f64,
    /// The places of the same giver's previous row and its next.
    earlier: usize,
    later: usize,
}

/// `latest_place` is room to work in: `NONE` for each node.
fn arrivals(given: &[(u32, f64)], latest_place: &mut [usize]) -> Vec<Arrival> {
    let mut arrivals: Vec<Arrival> = Vec::with_capacity(given.len());
    for (place, &(giver, time)) in given.iter().enumerate() {
        let earlier = std::mem::replace(&mut latest_place[giver as usize], place);
        if earlier != NONE {
            arrivals[earlier].later = place;
        }
        arrivals.push(Arrival { time, earlier, later: NONE });
    }
    given.iter().for_each(|&(giver, _)| latest_place[giver as usize] = NONE);
    arrivals
}

/// The rows of one sign to one node, in order of time.
struct Stream {
    node: u32,
    sign: i8,
    step: f64,
    rate: f64,
    arrivals: Vec<Arrival>,
}

impl Stream {
    fn search(&self, within: Range<usize>, depth: u32, found: &mut Vec<Burst>) {
        let Some(burst) = self.most_surprising(&within) else { return };
        let start = self.arrivals.partition_point(|arrival| arrival.time < burst.from);
        let end = self.arrivals.partition_point(|arrival| arrival.time <= burst.until);
        found.push(Burst { rows: (end - start) as u32, ..burst });
        if depth > 0 {
            self.search(within.start..start, depth - 1, found);
            self.search(end..within.end, depth - 1, found);
        }
    }

    fn most_surprising(&self, within: &Range<usize>) -> Option<Burst> {
        let stride = |givers: usize| givers.div_ceil(ALL_TRIED);
        let coarse = std::iter::successors(Some(FEWEST_GIVERS), |&givers| Some(givers + stride(givers)));
        let best = self.best_of(&mut coarse.take_while(|&givers| givers <= within.len()), within)?;

        let (givers, reach) = (best.givers as usize, stride(best.givers as usize));
        self.best_of(&mut (givers + 1 - reach..givers + reach), within)
    }

    fn best_of(&self, numbers_of_givers: &mut dyn Iterator<Item = usize>, within: &Range<usize>) -> Option<Burst> {
        let stretches = numbers_of_givers.map_while(|givers| self.shortest_with(givers, within));
        // Once a stretch is too long even for all the rows, those of more givers are as well.
        let possible = stretches.take_while(|burst| within.len() as f64 >= LEAST_SPEED * burst.expected);
        let fast = possible.filter(|burst| f64::from(burst.givers) >= LEAST_SPEED * burst.expected);
        let scored = fast.map(|burst| Burst {
            surprise: poisson::surprise(burst.givers.into(), libm::log(burst.expected)),
            ..burst
        });
        scored.reduce(|best, burst| if burst.surprise > best.surprise { burst } else { best })
    }

    fn shortest_with(&self, givers: usize, within: &Range<usize>) -> Option<Burst> {
        let (mut start, mut distinct, mut shortest) = (within.start, 0, (0.0, f64::INFINITY));
        for end in within.clone() {
            let last = &self.arrivals[end];
            distinct += usize::from(last.earlier == NONE || last.earlier < start);
            while distinct == givers {
                let first = &self.arrivals[start];
                if last.time - first.time < shortest.1 - shortest.0 {
                    shortest = (first.time, last.time);
                }
                distinct -= usize::from(first.later > end);
                start += 1;
            }
        }

        let (from, until) = shortest;
        let expected = self.rate * (until - from + self.step);
        let burst = Burst {
            node: self.node,
            sign: self.sign,
            rows: 0,
            givers: givers as u32,
            from,
            until,
            expected,
            surprise: 0.0,
        };
        until.is_finite().then_some(burst)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;

    use super::*;
    use crate::time::testing::timed;

    proptest! {
        #[test]
        fn the_first_burst_is_the_best_of_all_stretches(
            spread in prop::collection::vec((1..15u32, 0..1000u32), 0..15),
            close in prop::collection::vec((1..15u32, 500..520u32), 0..15),
        ) {
            let given = [vec![(1, 0), (2, 1), (3, 999)], spread, close].concat();
            let dataset = timed(15, given.iter().map(|&(giver, time)| (giver, 0, -1, time)), true);

            let mut best = None;
            for (&(_, from), &(_, until)) in given.iter().flat_map(|from| given.iter().map(move |until| (from, until))) {
                let inside = given.iter().filter(|(_, time)| (from..=until).contains(time));
                let givers = inside.map(|row| row.0).collect::<BTreeSet<_>>().len() as f64;
                let expected = given.len() as f64 / 1000.0 * (f64::from(until) - f64::from(from) + 1.0);
                if givers >= 5.0 && givers >= 5.0 * expected {
                    best = Some(poisson::surprise(givers, libm::log(expected)).max(best.unwrap_or(0.0)));
                }
            }
            prop_assert_eq!(bursts(&dataset).first().map(|burst| burst.surprise), best);
        }
    }

    #[test]
    fn each_large_burst_is_found_whole_and_one_giver_makes_none() {
        let steady = (0..100).map(|giver| (giver + 2, 0, 1, 1000 * giver + 500));
        let floods = [(20_000, 333), (70_000, 97)]
            .map(|(from, count)| (0..count).map(move |giver| (giver + 2, 0, -1, from + giver)));
        let nagging = (0..200).map(|time| (2, 1, -1, time));
        let dataset = timed(400, steady.chain(floods.into_iter().flatten()).chain(nagging), true);
        let found: Vec<_> =
            bursts(&dataset).iter().map(|burst| (burst.sign, burst.rows, burst.from, burst.until)).collect();
        assert_eq!(found, [(-1, 333, 20_000.0, 20_332.0), (-1, 97, 70_000.0, 70_096.0)]);
    }
}
