//! Files that hold several relations among the same nodes, such as one matrix of allies and one of enemies.

use crate::import::collect::Collector;
use crate::import::error::{QuestionTopic, Result};
use crate::import::guess::vocabulary::{sign_in_name, sign_of_phrase};
use crate::import::summary::SignWord;
use crate::import::table::find_sheet;
use crate::import::wording::{excerpt, listed, quoted};
use crate::import::{ImportError, Role};

const ALL: &str = "all";
const MOST_RELATIONS: usize = 1000;

#[derive(Default)]
pub(super) struct Relations {
    /// Each with its sign, and the number of rows read before it was first entered.
    found: Vec<(SignWord, u64)>,
}

/// As the user says, or else as the name does.
fn sign_of(name: &str, out: &Collector) -> Option<i8> {
    let by_name = || sign_in_name(name).map(|role| if role == Role::Negative { -1 } else { 1 });
    // One relation that the user picks is read as it stands, unless its name is plain.
    let by_phrase = || sign_of_phrase(name).filter(|&sign| sign != 0 && out.options.sheet.is_none());
    out.signs.mapped(name).or_else(by_name).or_else(by_phrase)
}

impl Relations {
    /// Moves on to the relation with this name, and says whether its links are wanted.
    pub fn enter(&mut self, name: &str, out: &mut Collector) -> Result<bool> {
        let name = excerpt(name);
        let index = self.found.iter().position(|(known, _)| known.word == name).unwrap_or(self.found.len());
        if index == MOST_RELATIONS {
            let message = format!("The file holds more than {MOST_RELATIONS} relations, which is the limit.");
            return Err(ImportError::new(message));
        }
        if index == self.found.len() {
            // A bare number among the user's words is a value, and no name.
            let sign = sign_of(&name, out).filter(|_| name.parse::<f64>().is_err());
            self.found.push((SignWord { word: name, count: 0, sign }, out.account.summary.rows_read));
        }

        let SignWord { word: name, sign, .. } = &self.found[index].0;
        out.files.current.in_negative_relation = *sign == Some(-1);
        let is_chosen = |choice: &String| {
            choice == ALL || choice.to_lowercase() == name.to_lowercase() || choice.parse() == Ok(index + 1)
        };
        Ok(*sign != Some(0) && out.options.sheet.as_ref().is_none_or(is_chosen))
    }

    /// Relations are put together unasked only when their signs are known.
    pub fn conclude(self, out: &mut Collector) -> Result<()> {
        let ends = self.found.iter().skip(1).map(|&(_, start)| start).chain([out.account.summary.rows_read]);
        let counted =
            |((relation, start), end): (&(SignWord, u64), u64)| SignWord { count: end - start, ..relation.clone() };
        let relations: Vec<SignWord> = self.found.iter().zip(ends).map(counted).collect();
        let names: Vec<String> = relations.iter().map(|relation| relation.word.clone()).collect();

        let choice = out.options.sheet.as_deref().filter(|&choice| choice != ALL);
        if names.len() > 1 {
            out.account.show(|preview| preview.sheets = names.iter().cloned().chain([ALL.to_owned()]).collect());
        }
        let chosen = choice.map(|choice| find_sheet(&names, choice)).transpose()?.map(|index| &names[index]);
        if names.len() > 1 {
            ask_if_unclear(&relations, out)?;
            out.account.show(|preview| preview.chosen.sheet = Some(chosen.map_or(ALL, String::as_str).to_owned()));
        }

        for SignWord { word, sign, .. } in &relations {
            if *sign == Some(-1) && chosen.is_none_or(|chosen| chosen == word) {
                out.account.notice(format!("The relation {} was read as negative links.", quoted(word)));
            }
        }
        if std::mem::take(&mut out.files.current.signs_in_negative_relations) == [true; 2] {
            out.account
                .warn("A relation that is named as negative holds values of both signs. All were read as negative.");
        }
        Ok(())
    }
}

fn ask_if_unclear(relations: &[SignWord], out: &mut Collector) -> Result<()> {
    let has_names = relations.iter().all(|relation| relation.word.parse::<f64>().is_err());
    if has_names && out.options.sheet.is_none() {
        out.signs.words.extend_from_slice(relations);
    }
    let is_answered = has_names && relations.iter().any(|relation| out.signs.mapped(&relation.word).is_some());
    if is_answered || out.options.sheet.is_some() || relations.iter().all(|relation| relation.sign.is_some()) {
        return Ok(());
    }

    let names = listed(relations.iter().map(|relation| &relation.word));
    Err(if has_names && !out.files.current.has_negative {
        ImportError::ask(
            QuestionTopic::Relations,
            format!("The file holds several relations, all without signs: {names}."),
        )
    } else {
        let caution = if out.files.current.has_negative { "" } else { ", with none as negative" };
        ImportError::ask(
            QuestionTopic::Sheet,
            format!("The file holds several relations: {names}; “{ALL}” adds them up{caution}."),
        )
    })
}
