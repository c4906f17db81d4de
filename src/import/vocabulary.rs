//! The words that give a sign.

use super::Role;
use super::words::{is_one_of, words};

const POSITIVE: &str = "pos positive positives plus friend friends friendship friendships ally allies alliance alliances \
    trust like likes liking esteem praise support";
const NEGATIVE: &str = "neg negative negatives minus foe foes enemy enemies enmity distrust dislike dislikes disliking \
    disesteem blame oppose conflict conflicts rivals hostile";

/// The sign that the name of a file, matrix or relation gives its links, as in foes.csv or GAMAPOS.
pub(super) fn sign_in_name(name: &str) -> Option<Role> {
    let words = words(name);
    let says = |list: &str, ending: &str| words.iter().any(|word| is_one_of(word, list) || word.ends_with(ending));
    match (says(POSITIVE, "pos"), says(NEGATIVE, "neg")) {
        (true, false) => Some(Role::Positive),
        (false, true) => Some(Role::Negative),
        _ => None,
    }
}
