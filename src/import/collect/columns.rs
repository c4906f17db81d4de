//! Takes up the choice of a link's columns, and accounts for those that are left.

use super::Collector;
use crate::import::ImportOptions;
use crate::import::error::Result;
use crate::import::guess::headings::{is_time, sign_rank};
use crate::import::guess::meaning::MeaningClue;
use crate::import::guess::profile::ColumnProfiles;
use crate::import::guess::sign_column::MINUS;
use crate::import::guess::values::ValueColumns;
use crate::import::guess::vocabulary::heads_votes;
use crate::import::guess::words::is_called;
use crate::import::summary::{ColumnRole, Offer, Preview};
use crate::import::wording::{listed, quoted};

impl Collector<'_> {
    /// `others` are the columns that have some other use, such as the two ends.
    pub fn use_columns(
        &mut self,
        profiles: &ColumnProfiles,
        values: ValueColumns,
        others: &[(usize, ColumnRole)],
    ) -> Result<()> {
        let mut roles = vec![ColumnRole::Unused; profiles.0.len()];
        for (column, role) in values.roles().chain(others.iter().copied()) {
            roles[column] = role;
        }
        let unused: Vec<usize> = (0..roles.len()).filter(|&column| roles[column] == ColumnRole::Unused).collect();
        let has_ticks = roles.contains(&ColumnRole::Negative);
        self.show_columns(profiles, values, roles);

        match values.sign {
            Some(sign) => self.use_sign_column(profiles, sign, values.weight),
            None if has_ticks => self.signs.are_differences = true,
            None => match values.weight {
                Some(weight) => self.use_decimal_mark(profiles.0[weight].decimal_mark),
                None => self.note_unsigned(),
            },
        }
        let rivals = self.mention_guesses(profiles, values, &unused);
        let unmentioned: Vec<usize> = unused.into_iter().filter(|column| !rivals.contains(column)).collect();
        self.mention_unused_weights(profiles, values, &unmentioned);
        self.mention_unused_times(profiles, values, &unmentioned);
        self.use_time_columns(profiles, values)
    }

    fn show_columns(&mut self, profiles: &ColumnProfiles, values: ValueColumns, mut roles: Vec<ColumnRole>) {
        let label = |column: Option<usize>| column.map(|column| profiles.label(column));
        let or_none = |label: Option<String>| label.or_else(|| Some("none".to_owned()));
        let difference =
            label(values.sign).zip(label(values.against)).map(|(one, other)| format!("{one}{MINUS}{other}"));
        roles.truncate(Preview::COLUMNS);
        self.account.show(|preview| {
            let has_ticks = roles.contains(&ColumnRole::Negative);
            preview.chosen.sign_column = or_none(difference.or(label(values.sign))).filter(|_| !has_ticks);
            preview.chosen.time_column = or_none(label(values.time));
            (preview.chosen.weight_column, preview.chosen.end_column) = (label(values.weight), label(values.end));
            preview.roles = roles;
        });
    }

    fn use_sign_column(&mut self, profiles: &ColumnProfiles, sign: usize, weight: Option<usize>) {
        let profile = &profiles.0[sign];
        let name = &profile.name;
        self.files.current.meaning_clues.extend(MeaningClue::of_sign_heading(name));
        self.use_decimal_mark(profiles.0[weight.unwrap_or(sign)].decimal_mark);
        self.signs.takes_votes = heads_votes(name);
        self.signs.are_ratings = sign_rank(name) == 2 && !heads_votes(name);
        self.signs.are_codes = profile.holds_codes() && self.options.neutral.is_none();
        self.signs.heading = (sign_rank(name) > 0 || self.signs.are_codes).then(|| name.clone());
    }

    fn use_time_columns(&mut self, profiles: &ColumnProfiles, values: ValueColumns) -> Result<()> {
        let [time, end] = [values.time, values.end].map(|column| column.map(|column| &profiles.0[column]));
        self.times.heading = time.filter(|time| time.filled > 0).map(|time| time.name.clone()).unwrap_or_default();
        self.times.lists_moments = time.is_some_and(|time| time.lists_moments);
        self.times.excludes_ends = end.is_some_and(|end| is_called(&end.name, "terminus"));

        let mut timed_values = values.sign.into_iter().chain(values.weight).map(|column| &profiles.0[column]);
        let timed = time.or(timed_values.find(|profile| profile.has_timed_values));
        self.use_times(timed.map(|timed| timed.date_order.and(end.map(|end| end.date_order).unwrap_or_default())))
    }

    /// Gives the columns that it has named as other places for the sign.
    fn mention_guesses(&mut self, profiles: &ColumnProfiles, values: ValueColumns, unused: &[usize]) -> Vec<usize> {
        let label = |column: usize| quoted(&profiles.label(column));
        let Some(sign) = values.sign else { return Vec::new() };
        if let Some(weight) = values.weight.filter(|_| self.options.weight_column.is_none()) {
            self.account.notice(format!(
                "A link has its sign from {} and its size from {}.",
                label(sign),
                label(weight)
            ));
        }
        if self.options.sign_column.is_some() {
            return Vec::new();
        }
        if let Some(against) = values.against {
            self.account.notice(format!("The sign is that of {} minus {}.", label(sign), label(against)));
            return Vec::new();
        }
        let rivals = profiles.rivals_of_sign(sign, unused, self.options);
        if !rivals.is_empty() {
            let others = listed(rivals.iter().map(|&column| profiles.label(column)));
            self.account.notice(format!("The signs come from column {}, but could be in {others}.", label(sign)));
        }
        rivals
    }

    fn mention_unused_weights(&mut self, profiles: &ColumnProfiles, values: ValueColumns, unused: &[usize]) {
        let weights: Vec<usize> =
            unused.iter().copied().filter(|&column| profiles.0[column].may_hold_weights()).collect();
        let Some(&first) = weights.first().filter(|_| self.options.weight_column.is_none()) else { return };
        let names = listed(weights.iter().map(|&column| profiles.label(column)));
        let reason = format!("Not used, although it may hold weights: column {names}.");
        if values.sign.is_none()
            || values.weight.is_some()
            || profiles.0[first].numbers == 0
            || self.account.has_several_files()
        {
            return self.account.notice(reason);
        }
        let label = profiles.label(first);
        let (action, flag) = (format!("Weigh the links by {}", quoted(&label)), format!("--weight-column '{label}'"));
        let choice = ImportOptions { weight_column: Some(label), ..ImportOptions::default() };
        self.account.summary.offer_with_notice(Offer::new(reason, &action, &flag, choice));
    }

    fn mention_unused_times(&mut self, profiles: &ColumnProfiles, values: ValueColumns, unused: &[usize]) {
        // A timeset repeats whatever else a graph format says of times.
        if self.options.time_column.is_some() || values.time.is_some_and(|time| profiles.0[time].name == "timeset") {
            return;
        }
        let mut readable = Vec::new();
        for &column in unused {
            let (profile, label) = (&profiles.0[column], profiles.label(column));
            if profile.may_hold_times() {
                readable.push(label);
            } else if let Some(example) = profile.distinct.first().filter(|_| is_time(&profile.name)) {
                let text =
                    format!("No time could be read in the column {}, which holds {}.", quoted(&label), quoted(example));
                if values.time.is_none() { self.account.warn(text) } else { self.account.notice(text) }
            }
        }
        if !readable.is_empty() {
            self.account.notice(format!("Not used, although it may hold times: column {}.", listed(readable)));
        }
    }
}
