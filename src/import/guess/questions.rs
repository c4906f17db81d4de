//! Whether a form's question asks for those who are liked, or for those who are disliked.

use super::vocabulary::sign_of_word;
use super::words::{is_one_of, words};

/// The field writes "most liked" as ml or lm, and "least liked" as ll.
const LIKING: &str = "ml lm bff best favourite favorite prefer prefers preferred enjoy enjoys";
const DISLIKING: &str = "ll avoid avoids avoided worst annoy annoys annoying difficult argue fight bullies";
/// These say nothing alone, but their opposite is negative.
const CHOOSING: &str = "want choose pick invite sit work play along rather spend";
const TURNING: &str = "least not never dont less t";

/// The sign of a heading such as "friend 1", "ll2", "+1" or "Who would you least like to sit with?".
pub(super) fn sign_of_question(heading: &str) -> Option<i8> {
    if heading.strip_prefix(['+', '-']).is_some_and(|rank| rank.trim().bytes().all(|byte| byte.is_ascii_digit())) {
        return Some(if heading.starts_with('+') { 1 } else { -1 });
    }
    let words: Vec<String> = heading.split_whitespace().take(60).flat_map(words).collect();
    let has = |list: &str| words.iter().any(|word| is_one_of(word, list));
    let has_sign = |sign: i8| words.iter().any(|word| sign_of_word(word) == Some(sign));
    let is_just = |word: &str| words.iter().filter(|own| own.parse::<u32>().is_err()).eq([word]);
    // A lone t is what is left of "don't", or else a time.
    let is_turned = words
        .iter()
        .enumerate()
        .any(|(at, word)| is_one_of(word, TURNING) && (word != "t" || at > 0 && words[at - 1].ends_with('n')));

    match (has(DISLIKING) || has_sign(-1), has(LIKING) || has_sign(1)) {
        (true, _) => (!is_turned).then_some(-1),
        (false, true) => Some(if is_turned { -1 } else { 1 }),
        _ if is_turned => (has(CHOOSING) || is_just("least")).then_some(-1),
        _ => (has("most") && has(CHOOSING) || is_just("most")).then_some(1),
    }
}
