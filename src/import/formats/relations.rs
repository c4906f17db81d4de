//! Files that hold several relations among the same nodes, such as one matrix of allies and one of enemies.

use crate::import::collect::Collector;
use crate::import::error::{QuestionTopic, Result};
use crate::import::table::find_sheet;
use crate::import::vocabulary::sign_in_name;
use crate::import::wording::{excerpt, listed, quoted};
use crate::import::{ImportError, Role};

const ALL: &str = "all";
const MOST_RELATIONS: usize = 1000;

#[derive(Default)]
pub(super) struct Relations {
    names: Vec<String>,
}

impl Relations {
    /// Moves on to the relation with this name, and says whether its links are wanted.
    pub fn enter(&mut self, name: &str, out: &mut Collector) -> Result<bool> {
        let name = excerpt(name);
        let index = self.names.iter().position(|known| *known == name).unwrap_or(self.names.len());
        if index == MOST_RELATIONS {
            return Err(ImportError::new(format!(
                "The file holds more than {MOST_RELATIONS} relations, which is the limit."
            )));
        }
        out.in_negative_relation = sign_in_name(&name) == Some(Role::Negative);
        let is_chosen = |choice: &String| {
            choice == ALL || choice.to_lowercase() == name.to_lowercase() || choice.parse() == Ok(index + 1)
        };
        let is_wanted = out.options.sheet.as_ref().is_none_or(is_chosen);
        if index == self.names.len() {
            self.names.push(name);
        }
        Ok(is_wanted)
    }

    /// Relations are put together unasked only when their names give their signs.
    pub fn conclude(self, out: &mut Collector) -> Result<()> {
        let choice = out.options.sheet.as_deref().filter(|&choice| choice != ALL);
        let chosen = choice.map(|choice| find_sheet(&self.names, choice));
        if self.names.len() > 1 {
            out.show(|preview| preview.sheets = self.names.iter().cloned().chain([ALL.to_owned()]).collect());
            if out.options.sheet.is_none() && self.names.iter().any(|name| sign_in_name(name).is_none()) {
                let message =
                    format!("The file holds several relations: {}; “{ALL}” adds them up.", listed(&self.names));
                return Err(ImportError::ask(QuestionTopic::Sheet, message));
            }
        }
        let chosen = chosen.transpose()?.map(|index| &self.names[index]);
        if self.names.len() > 1 {
            out.show(|preview| preview.chosen.sheet = Some(chosen.map_or(ALL, String::as_str).to_owned()));
        }
        for name in self.names.iter().filter(|&name| chosen.is_none_or(|chosen| chosen == name)) {
            if sign_in_name(name) == Some(Role::Negative) {
                out.notice(format!("The relation {} was read as negative links.", quoted(name)));
            }
        }
        if std::mem::take(&mut out.signs_in_negative_relations) == [true; 2] {
            out.warn("A relation that is named as negative holds values of both signs. All were read as negative.");
        }
        Ok(())
    }
}
