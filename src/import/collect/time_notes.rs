//! What the user is told of the times.

use super::{Collector, Noted};
use crate::dataset::{Dataset, TimeKind};
use crate::import::error::Result;
use crate::import::summary::Offer;
use crate::import::wording::quoted;
use crate::import::{ImportError, ImportOptions};
use crate::numbers::counted;

impl Collector<'_> {
    /// Nothing where the rows have yet to show whether they are events or snapshots.
    pub(super) fn time_kind(&self) -> Result<Option<TimeKind>> {
        let has_spells = self.entries.has_spells();
        if self.options.time_kind == Some(TimeKind::Spells) && !has_spells {
            return Err(ImportError::new("Ties that last need an end. Choose its column with --end-column."));
        }
        Ok(self.options.time_kind.or(has_spells.then_some(TimeKind::Spells)))
    }

    pub(super) fn explain_times(&mut self, dataset: &Dataset) {
        self.account.preview.chosen.time_kind = dataset.time_kind();
        let (summary, times) = (&mut self.account.summary, &self.times);
        let notice = match dataset.time_kind().filter(|_| self.options.time_kind.is_none()) {
            Some(TimeKind::Snapshots) if has_few_times(dataset) => {
                let reason = "The file has only a few distinct times, so each is taken as a snapshot.";
                let choice = ImportOptions { time_kind: Some(TimeKind::Events), ..ImportOptions::default() };
                summary.offer(Offer::new(reason, "Let the rows accumulate", "--time-kind events", choice), false);
                Some(reason)
            }
            Some(TimeKind::Snapshots) => {
                Some("Many pairs recur from one period to the next, so each period is taken as a snapshot.")
            }
            Some(TimeKind::Spells) => Some("Each tie holds from its start to its end."),
            _ => None,
        };
        summary.notices.extend(notice.map(String::from));

        if let untimed @ 1.. = dataset.untimed_rows() {
            let rows = counted(untimed, &summary.unit);
            let place =
                if times.heading.is_empty() { String::new() } else { format!(" of {}", quoted(&times.heading)) };
            summary
                .notices
                .push(format!("No time could be read in {rows}{place}. Only a filter by time leaves those out."));
        } else if dataset.time_scale().is_none() && !times.heading.is_empty() {
            summary.warnings.push(format!("No time could be read in the column {}.", quoted(&times.heading)));
        }
        if let Noted { count: count @ 1.., first_line } = times.with_several {
            let links = counted(count, "link");
            summary
                .notices
                .push(format!("A link counts once for each of its times: {links}, the first on line {first_line}."));
        }
        if let Noted { count: count @ 1.., first_line } = times.open_starts
            && let (Some(scale), Some((first, _))) = (dataset.time_scale(), dataset.time_range())
        {
            summary.notices.push(format!(
                "A tie with no start begins at the file's first time, {}, and a filter that ends by then leaves it out: \
                 {}, the first on line {first_line}.",
                scale.write(first),
                counted(count, &summary.unit)
            ));
        }
        if let Noted { count: count @ 1.., first_line } = times.bad_ends {
            summary.warnings.push(format!(
                "A tie whose end is no time, or comes before its start, holds only at its start: {}, the first on line \
                 {first_line}.",
                counted(count, &summary.unit)
            ));
        }
        if times.evidence.matters {
            self.account.preview.chosen.day_first = Some(false);
            if times.evidence.day_first.is_none() {
                let reason = "Dates such as 01/02/2024 can be read two ways, and were read with the month first.";
                let choice = ImportOptions { day_first: Some(true), ..ImportOptions::default() };
                summary.offer(Offer::new(reason, "Put the day first", "--day-first true", choice), true);
            }
        }
    }
}

fn has_few_times(dataset: &Dataset) -> bool {
    let mut last = f64::NAN;
    let mut new_times =
        dataset.rows().filter(|row| row.is_timed() && std::mem::replace(&mut last, row.time) != row.time);
    new_times.nth(TimeKind::MOST_STACKED).is_none()
}
