//! What each file of links has held.

use crate::import::Role;
use crate::import::estimate::Estimated;
use crate::import::guess::meaning::MeaningClue;

pub(crate) struct LinkFile {
    pub name: String,
    pub role: Role,
    pub(super) first_entry: usize,
    /// Of the numbers, where the role does not give the sign.
    pub(super) range: (f64, f64),
    /// Whatever the role makes of the values.
    pub has_positive: bool,
    pub has_negative: bool,
    /// Set by a reader while it is inside a relation whose name makes its links negative.
    pub in_negative_relation: bool,
    /// Whether such relations have held positive values, and negative ones.
    pub signs_in_negative_relations: [bool; 2],
    /// Set by a reader of a matrix that lists only its links.
    pub may_be_transposed: bool,
    /// Set by a reader of a list whose format and headings say nothing of a direction.
    pub leaves_direction_open: bool,
    pub meaning_clues: Vec<MeaningClue>,
    /// Set by the reader of a table of observations, which adds no links.
    pub estimated: Option<Estimated>,
}

impl Default for LinkFile {
    fn default() -> Self {
        Self {
            name: String::new(),
            role: Role::Ignore,
            first_entry: 0,
            range: (f64::INFINITY, f64::NEG_INFINITY),
            has_positive: false,
            has_negative: false,
            in_negative_relation: false,
            signs_in_negative_relations: [false; 2],
            may_be_transposed: false,
            leaves_direction_open: false,
            meaning_clues: Vec::new(),
            estimated: None,
        }
    }
}

impl LinkFile {
    /// The role of the links that are being read.
    pub fn present_role(&self) -> Role {
        if self.in_negative_relation { Role::Negative } else { self.role }
    }

    #[inline]
    pub(super) fn note_number(&mut self, number: f64) {
        let (lowest, highest) = self.range;
        if (number < lowest || number > highest) && self.present_role() == Role::Links {
            self.range = (lowest.min(number), highest.max(number));
        }
    }

    /// Notes a weight as it is written, and gives it the sign that the role calls for.
    #[inline]
    pub(super) fn signed(&mut self, weight: f64) -> f64 {
        self.has_positive |= weight > 0.0;
        self.has_negative |= weight < 0.0;
        if self.in_negative_relation && weight != 0.0 {
            self.signs_in_negative_relations[usize::from(weight < 0.0)] = true;
        }
        if self.present_role() == Role::Negative { -weight.abs() } else { weight }
    }
}

#[derive(Default)]
pub(crate) struct LinkFiles {
    pub current: LinkFile,
    earlier: Vec<LinkFile>,
}

impl LinkFiles {
    pub(super) fn begin(&mut self, name: &str, role: Role, first_entry: usize) {
        let next = LinkFile { name: name.to_owned(), role, first_entry, ..LinkFile::default() };
        let previous = std::mem::replace(&mut self.current, next);
        if previous.role != Role::Ignore {
            self.earlier.push(previous);
        }
    }

    /// Those that have been begun.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &LinkFile> {
        self.earlier.iter().chain([&self.current])
    }

    pub fn are_several(&self) -> bool {
        !self.earlier.is_empty()
    }
}
