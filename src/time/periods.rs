//! Divides a file's time into periods: its own snapshots, or round stretches of the calendar or the number line.

use serde::{Deserialize, Serialize};

use crate::dataset::{Dataset, Row, TimeKind, TimeScale, parse_date};
use crate::effort::Tier;

const MOST_PERIODS: usize = 24;
/// A file with more snapshots than this has several in each period.
const MOST_SNAPSHOTS: usize = 120;

const SECOND: f64 = 1.0;
const MINUTE: f64 = 60.0;
const HOUR: f64 = 3600.0;
const DAY: f64 = 86_400.0;
const FIXED_STEPS: [f64; 11] = [
    SECOND,
    10.0 * SECOND,
    MINUTE,
    5.0 * MINUTE,
    15.0 * MINUTE,
    HOUR,
    6.0 * HOUR,
    DAY,
    2.0 * DAY,
    7.0 * DAY,
    14.0 * DAY,
];
const MONTH_STEPS: [i64; 10] = [1, 3, 6, 12, 24, 60, 120, 300, 600, 1200];

/// The rows with from ≤ time < until.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Period {
    pub from: f64,
    pub until: f64,
}

impl Period {
    /// The rows that make the network of this period: all so far in a file of events, and else those that hold in it.
    pub fn extent(self, kind: TimeKind) -> Self {
        Self { from: if kind == TimeKind::Events { f64::NEG_INFINITY } else { self.from }, ..self }
    }
}

/// In order, with no gaps. The last has no end. Empty in a file without times.
pub(crate) fn periods(dataset: &Dataset, tier: Tier) -> Vec<Period> {
    let (Some(scale), Some((first, last))) = (dataset.time_scale(), dataset.time_range()) else { return Vec::new() };
    let mut times: Vec<f64> = dataset.rows().filter(Row::is_timed).map(|row| row.time).collect();
    times.dedup();

    let are_snapshots = dataset.time_kind() == Some(TimeKind::Snapshots);
    let most = if are_snapshots { MOST_PERIODS } else { tier.budget().event_periods };
    // Ties also end where none begins, so their starts alone do not divide the time.
    let are_spells = dataset.time_kind() == Some(TimeKind::Spells) && first < last;
    let are_whole = times.iter().all(|time| time.fract() == 0.0);
    let starts = match scale.per_second() {
        None if are_spells && are_whole => {
            multiples(1.0, first, last, most).unwrap_or_else(|| round_starts(first, last, most))
        }
        _ if !are_spells && times.len() <= if are_snapshots { MOST_SNAPSHOTS } else { most } => times,
        Some(unit) => calendar_starts(first / unit, last / unit, most).into_iter().map(|start| start * unit).collect(),
        None => round_starts(first, last, most),
    };

    let ends = starts.iter().skip(1).copied().chain([f64::INFINITY]);
    starts.iter().zip(ends).map(|(&from, until)| Period { from, until }).collect()
}

fn multiples(step: f64, first: f64, last: f64, most: usize) -> Option<Vec<f64>> {
    let (low, high) = ((first / step).floor(), (last / step).floor());
    (high - low < most as f64).then(|| (0..=(high - low) as u32).map(|index| (low + f64::from(index)) * step).collect())
}

fn round_starts(first: f64, last: f64, most: usize) -> Vec<f64> {
    let power = ((last - first) / most as f64).log10().floor();
    // Counting in tenths, and dividing last, gives 0.3 and not 0.30000000000000004.
    let (scale, unit) = (libm::pow(10.0, (-power).max(0.0)), libm::pow(10.0, power.max(0.0)));
    let starts = [1.0, 2.0, 5.0, 10.0, 20.0]
        .into_iter()
        .find_map(|step| multiples(step * unit, first * scale, last * scale, most));
    starts.map_or(vec![first], |starts| starts.into_iter().map(|start| start / scale).collect())
}

fn calendar_starts(first: f64, last: f64, most: usize) -> Vec<f64> {
    let by_months = |step: i64| {
        let months =
            multiples(step as f64, month_of(first)?, month_of(last)?, most)?.into_iter().map(|month| month as i64);
        months.map(|month| parse_date(&format!("{:04}-{:02}-01", month / 12, month % 12 + 1), false)).collect()
    };
    let fixed = FIXED_STEPS.into_iter().find_map(|step| multiples(step, first, last, most));
    fixed.or_else(|| MONTH_STEPS.into_iter().find_map(by_months)).unwrap_or_else(|| round_starts(first, last, most))
}

/// Months since the year 0.
fn month_of(seconds: f64) -> Option<f64> {
    let date = TimeScale::UnixSeconds.write(seconds);
    let mut parts = date.split('-').map(|part| part.parse::<f64>().ok());
    Some(12.0 * parts.next()?? + parts.next()?? - 1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn periods_start_at_round_times() {
        let starts = |first: &str, last: &str| -> Vec<String> {
            let [first, last] = [first, last].map(|date| parse_date(date, false).unwrap());
            calendar_starts(first, last, MOST_PERIODS)
                .into_iter()
                .map(|start| TimeScale::UnixSeconds.write(start))
                .collect()
        };
        let quarters = starts("2010-11-08", "2016-01-25");
        assert_eq!((quarters.len(), &quarters[..2]), (22, &["2010-10-01", "2011-01-01"].map(String::from)[..]));
        assert_eq!(starts("2024-02-20", "2024-03-01")[9], "2024-02-29");
        assert_eq!(round_starts(0.13, 1.9, MOST_PERIODS)[..3], [0.1, 0.2, 0.3]);
        assert_eq!(round_starts(1946.0, 1996.0, MOST_PERIODS)[..2], [1945.0, 1950.0]);
    }
}
