//! What a file's times measure, and whether its rows accumulate.

use serde::{Deserialize, Serialize};

use super::calendar::{compact_date, end_of_stretch, spreadsheet_date, start_of_year, write_date, year_of};
use super::dates::parse_date;
use super::rows::{ByPair, Row};

/// As seconds since 1970, early 1973. Smaller numbers are years, weeks or waves.
const SMALLEST_UNIX_TIME: f64 = 1e8;

/// The unit of a file's times.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum TimeScale {
    UnixSeconds,
    UnixMilliseconds,
    UnixMicroseconds,
    UnixNanoseconds,
    /// Written as dates, and held as seconds since 1970.
    Dates {
        day_first: bool,
    },
    Years,
    /// Weeks, waves, rounds and the like.
    Numbers,
}

impl TimeScale {
    /// The likeliest unit of times that were written as numbers.
    pub fn of_numbers(mut times: impl Iterator<Item = f64> + Clone) -> Self {
        let latest = times.clone().fold(0.0, f64::max);
        Self::unix(latest).unwrap_or_else(|| if times.all(is_year) { Self::Years } else { Self::Numbers })
    }

    /// The unit in which a number is a moment between 1973 and the year 5138.
    fn unix(number: f64) -> Option<Self> {
        match number / SMALLEST_UNIX_TIME {
            1.0..1e3 => Some(Self::UnixSeconds),
            1e3..1e6 => Some(Self::UnixMilliseconds),
            1e6..1e9 => Some(Self::UnixMicroseconds),
            1e9..1e12 => Some(Self::UnixNanoseconds),
            _ => None,
        }
    }

    /// How many of this scale's units make a second, if its times are moments of the calendar.
    pub fn per_second(self) -> Option<f64> {
        match self {
            Self::UnixSeconds | Self::Dates { .. } => Some(1.0),
            Self::UnixMilliseconds => Some(1000.0),
            Self::UnixMicroseconds => Some(1e6),
            Self::UnixNanoseconds => Some(1e9),
            Self::Years | Self::Numbers => None,
        }
    }

    /// A number as it stands, or a moment as "2024-02-29", with its time in UTC to the second unless that is midnight.
    pub fn write(self, time: f64) -> String {
        self.per_second().map_or_else(|| time.to_string(), |unit| write_date(time / unit))
    }

    /// A time in any form that a file may have, in this scale's unit. Nothing if it cannot be placed on the scale.
    pub fn parse(self, text: &str) -> Option<f64> {
        let text = text.trim();
        let number = text.parse::<f64>().ok().filter(|number| number.is_finite());
        let moment = || match number {
            Some(number) => self.moment_of(number),
            None => parse_date(text, self == Self::Dates { day_first: true }),
        };
        // Of the compact dates, only those with hours but no seconds are as long as a Unix time of our age.
        let is_own_unit = |number: f64| Self::unix(number.abs()) == Some(self) && !(1e13..1e14).contains(&number);

        match self.per_second() {
            Some(unit) => number.filter(|&number| is_own_unit(number)).or_else(|| Some(moment()? * unit)),
            None if self == Self::Years => number.filter(|year| year.abs() < 1e4).or_else(|| moment().map(year_of)),
            None => number,
        }
    }

    /// The last moment of a tie whose end is written as `text` and read as `end`. Among dates, 2005 lasts to December.
    pub fn last_moment(self, text: &str, end: f64) -> f64 {
        end_of_stretch(text, end).filter(|_| matches!(self, Self::Dates { .. })).unwrap_or(end)
    }

    /// The seconds since 1970 that a number stands for among moments of the calendar. 2024 is the start of that year.
    pub fn moment_of(self, number: f64) -> Option<f64> {
        if is_year(number) {
            return start_of_year(number as i16);
        }
        let unix = || Some(number / Self::unix(number.abs())?.per_second()?);
        let day_number = || spreadsheet_date(number).filter(|_| matches!(self, Self::Dates { .. }));
        compact_date(number).or_else(unix).or_else(day_number).or((number == 0.0).then_some(0.0))
    }
}

pub(crate) fn is_year(number: f64) -> bool {
    number.fract() == 0.0 && (1400.0..2200.0).contains(&number)
}

/// What the rows of one time say about the network.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum TimeKind {
    /// Each row happens once, and the rows accumulate
    Events,
    /// Each period lists the whole network afresh
    Snapshots,
    /// Each row holds from its start to its end
    Spells,
}

impl TimeKind {
    /// A file with this few distinct times is more likely some networks stacked than a log.
    pub(crate) const MOST_STACKED: usize = 4;

    /// Snapshots have many rows to a period, list a pair once in each, and list many pairs again in the next.
    /// With `may_be_stacked`, a few large periods need no pair in common. `rows` are in order of time.
    pub(super) fn guess(rows: &[Row], by_pair: &ByPair, may_be_stacked: bool) -> Self {
        const LEAST_ROWS_STACKED: usize = 20;
        const LEAST_ROWS_A_PERIOD: usize = 3;
        const LEAST_SHARE_CARRIED_OVER: f64 = 0.25;
        const MOST_SHARE_REPEATED: f64 = 0.1;

        let timed = rows.partition_point(Row::is_timed);
        let after_first_period = timed - rows[..timed].partition_point(|row| row.time == rows[0].time);
        let periods = rows[..timed].chunk_by(|a, b| a.time == b.time).map(|tied| tied[0].time);
        let periods: Vec<f64> = periods.take(timed / LEAST_ROWS_A_PERIOD + 1).collect();
        if periods.len() < 2 || timed < LEAST_ROWS_A_PERIOD * periods.len() {
            return Self::Events;
        }

        let (mut repeated, mut carried_over) = (0, 0);
        for pair in by_pair.pairs().filter(|pair| pair.len() > 1) {
            let period_of = |row: &Row| periods.partition_point(|&start| start < row.time);
            let listed: Vec<usize> = pair.filter(|row| row.is_timed()).map(period_of).collect();
            // Twice is no repeat, since an undirected snapshot may list a link from both ends.
            repeated += listed.windows(3).filter(|three| three[0] == three[2]).count();
            carried_over +=
                listed.iter().filter(|&&period| period > 0 && listed.binary_search(&(period - 1)).is_ok()).count();
        }

        let is_carried_over = carried_over as f64 >= LEAST_SHARE_CARRIED_OVER * after_first_period as f64;
        let is_listed_once = repeated as f64 <= MOST_SHARE_REPEATED * timed as f64;
        let is_stacked =
            may_be_stacked && periods.len() <= Self::MOST_STACKED && timed >= LEAST_ROWS_STACKED * periods.len();
        if (is_carried_over || is_stacked) && is_listed_once { Self::Snapshots } else { Self::Events }
    }
}
