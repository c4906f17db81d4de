//! Decides which columns of a list of links hold what.

use super::ends::{
    guess_ends, has_room_for_sign, has_signed_interactions, holds_values, joined_column, scope_of, usual_sign,
};
use super::frame::Frame;
use super::headings::{find_ends, is_time};
use super::sign_column::SignColumn;
use super::ticks::{self, TickColumn};
use super::values::ValueColumns;
use super::words::words;
use crate::import::error::{QuestionTopic, Result};
use crate::import::summary::ColumnRole;
use crate::import::wording::quoted;
use crate::import::{ImportError, ImportOptions};

#[derive(Clone, Default)]
pub(crate) struct ListColumns {
    /// The same column where it has both ends, as in Cytoscape's table of edges.
    pub source: usize,
    pub target: usize,
    /// Columns whose cells go before the target's, to make it distinct.
    pub scope: Vec<usize>,
    pub values: ValueColumns,
    /// These take the place of a sign column.
    pub ticks: Vec<TickColumn>,
    /// Says "Directed" or "Undirected" for each link.
    pub direction: Option<usize>,
    /// Whether the source and the target were guessed from the content.
    pub has_guessed_ends: bool,
}

impl ListColumns {
    pub fn choose(frame: &Frame, options: &ImportOptions) -> Result<Self> {
        let profiles = &frame.columns;
        let [source, target] = known_ends(frame, options)?;
        let known: Vec<usize> = source.into_iter().chain(target).collect();
        let has_guessed_ends = known.len() < 2;

        let ticks = ticks::find(frame, &known, options);
        let mut aside = profiles.reserved(options);
        aside.extend(profiles.spell(&known, !has_guessed_ends).into_iter().flatten());
        aside.extend(ticks.iter().map(|tick| tick.column));
        let is_filled = |column: &usize| frame.body.iter().any(|row| !row.get(*column).is_empty());
        let filled: Vec<usize> =
            (0..profiles.0.len()).filter(|column| !aside.contains(column)).filter(is_filled).collect();

        let has_no_room = has_guessed_ends && options.sign_column.is_none() && !has_room_for_sign(frame, &filled);
        let sign = if has_no_room || !ticks.is_empty() {
            None
        } else {
            let usual = if has_guessed_ends { usual_sign(frame, &filled) } else { None };
            let taken = [known.as_slice(), &aside].concat();
            let guessed = profiles.sign(options, &taken, usual)?;
            sparse_values(frame, &known).filter(|_| options.sign_column.is_none()).or(guessed)
        };
        let mut taken: Vec<usize> = sign.into_iter().flat_map(SignColumn::columns).collect();

        let is_free =
            |column: &usize| !known.contains(column) && !taken.contains(column) && !is_time(&profiles.0[*column].name);
        let free = filled.into_iter().filter(is_free).take(10).collect();
        let (source, target) = guess_ends(frame, free, source, target).ok_or_else(|| {
            ImportError::ask(QuestionTopic::Columns, "The table does not seem to have two columns of node names.")
        })?;
        let is_sign = |end: usize| sign.is_some_and(|sign| sign.column == end);
        if source == target && joined_column(frame) != Some(source) || is_sign(source) || is_sign(target) {
            return Err(ImportError::ask(QuestionTopic::Columns, "One column cannot serve two purposes."));
        }
        for (end, other) in [(source, target), (target, source)] {
            if !known.contains(&end) && holds_values(&profiles.0[end], &profiles.0[other]) {
                let message =
                    format!("Column {} holds values rather than the names of nodes.", quoted(&profiles.label(end)));
                return Err(ImportError::ask(QuestionTopic::Columns, message));
            }
        }

        taken.extend([source, target].into_iter().chain(ticks.iter().map(|tick| tick.column)));
        let direction =
            (0..profiles.0.len()).find(|column| !taken.contains(column) && profiles.0[*column].holds_directions());
        let mut values = ValueColumns::choose(profiles, options, sign, &taken)?;
        if source == target && options.sign_column.is_none() && has_signed_interactions(&profiles.0[source]) {
            values.sign.get_or_insert(source);
        }
        Ok(Self { source, target, scope: scope_of(frame, target), values, ticks, direction, has_guessed_ends })
    }

    /// Two columns of text that have far more names in common than the source and the target.
    pub fn likelier_ends(&self, frame: &Frame) -> Option<(usize, usize)> {
        let profile = |column: usize| &frame.columns.0[column];
        let overlap = |&(first, second): &(usize, usize)| profile(first).overlap(profile(second));
        let ends = [self.source, self.target].map(|end| words(&profile(end).name));
        // As "voter_party" does beside "voter".
        let describes_an_end = |name: &str| {
            ends.iter().any(|end| !end.is_empty() && words(name) != *end && words(name).starts_with(&end[..1]))
        };
        let is_text = |&column: &usize| {
            let profile = profile(column);
            Some(column) != self.values.sign
                && !profile.holds_signs()
                && !profile.holds_times()
                && !describes_an_end(&profile.name)
        };
        let texts: Vec<usize> = (0..frame.columns.0.len()).filter(is_text).take(10).collect();
        let pairs = texts.iter().flat_map(|&first| texts.iter().map(move |&second| (first, second)));
        let best = pairs.filter(|(first, second)| first < second).max_by_key(overlap)?;
        let own = overlap(&(self.source, self.target));
        (overlap(&best) > 4 * own + 1).then_some(best)
    }

    pub fn has_joined_ends(&self) -> bool {
        self.source == self.target
    }

    /// Of the columns other than those of `values`.
    pub fn roles(&self) -> Vec<(usize, ColumnRole)> {
        let mut roles = match self.has_joined_ends() {
            true => vec![(self.source, ColumnRole::BothEnds)],
            false => vec![(self.source, ColumnRole::Source), (self.target, ColumnRole::Target)],
        };
        roles.extend(self.scope.iter().map(|&column| (column, ColumnRole::Scope)));
        roles.extend(self.direction.map(|column| (column, ColumnRole::Direction)));
        let role_of = |tick: &TickColumn| if tick.weight > 0.0 { ColumnRole::Positive } else { ColumnRole::Negative };
        roles.extend(self.ticks.iter().map(|tick| (tick.column, role_of(tick))));
        roles
    }

    pub fn taken(&self) -> Vec<usize> {
        self.roles().into_iter().chain(self.values.roles()).map(|(column, _)| column).collect()
    }
}

/// The source and the target, as far as the user or the header names them.
fn known_ends(frame: &Frame, options: &ImportOptions) -> Result<[Option<usize>; 2]> {
    let profiles = &frame.columns;
    let chosen = |choice: &Option<String>| choice.as_deref().map(|choice| profiles.find(choice)).transpose();
    let (mut source, mut target) = (chosen(&options.source_column)?, chosen(&options.target_column)?);
    let given_sign = options.sign_column.as_deref().and_then(|choice| profiles.find(choice).ok());

    let mut names = frame.names();
    if let Some(spell) = profiles.spell(&[], false).filter(|spell| has_names_besides(frame, spell)) {
        // From and to are the years of a tie here.
        spell.into_iter().for_each(|column| names[column].clear());
    }
    if let Some((first, second)) = find_ends(&names) {
        source = source.or([first, second].into_iter().find(|&end| Some(end) != target && Some(end) != given_sign));
        target = target.or([second, first].into_iter().find(|&end| Some(end) != source && Some(end) != given_sign));
    } else if source.or(target).is_none() {
        return Ok([joined_column(frame); 2]);
    }
    Ok([source, target])
}

/// Whether two other columns could name the nodes.
fn has_names_besides(frame: &Frame, spell: &[usize]) -> bool {
    let others =
        || frame.columns.0.iter().enumerate().filter(|(column, _)| !spell.contains(column)).map(|(_, profile)| profile);
    let names: Vec<String> = others().map(|profile| profile.name.clone()).collect();
    find_ends(&names).is_some() || others().filter(|profile| profile.filled > 0 && !profile.holds_signs()).count() > 1
}

/// R calls the values of a sparse matrix x, which elsewhere is a position.
fn sparse_values(frame: &Frame, ends: &[usize]) -> Option<SignColumn> {
    let &[row, column] = ends else { return None };
    let name = |column: usize| frame.columns.0.get(column).map(|profile| profile.name.as_str());
    ([row, column, column + 1].map(name) == ["i", "j", "x"].map(Some)).then(|| (column + 1).into())
}
