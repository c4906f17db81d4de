//! Whether a form's question asks for those who are liked, or for those who are disliked.

use super::vocabulary::sign_of_word;
use super::words::{is_one_of, words};

/// The field writes "most liked" as ml or lm, and "least liked" as ll.
const LIKING: &str = "ml lm bff best favourite favorite prefer prefers preferred enjoy enjoys";
const DISLIKING: &str = "ll avoid avoids avoided worst annoy annoys annoying difficult argue fight bullies";
/// These say nothing alone, but their opposite is negative.
const CHOOSING: &str = "want choose pick invite sit work play along rather spend";
const TURNING: &str = "least not never dont less t";
/// These turn a liking round, or may not: "like to be kept apart from", "like to go away with".
const UNCLEAR: &str = "apart away separate separated separately hard harder hardest";
/// A remark of up to this many words is a label, as in "Classmates (like least)", and no instruction.
const LONGEST_LABEL: usize = 2;

fn words_of(text: &str) -> Vec<String> {
    text.split_whitespace().take(60).flat_map(words).collect()
}

/// The words of a heading without its instructions, whose "not" and "least" say nothing of the sign.
fn words_of_question(heading: &str) -> Vec<String> {
    let (mut kept, mut is_in_brackets, mut is_past_question) = (Vec::new(), false, false);
    for clause in heading.split_inclusive(['(', ')', '[', ']', '?', '.', ',', '!']).take(60) {
        let words = words_of(clause);
        let has = |list: &str| words.iter().any(|word| is_one_of(word, list));
        let is_remark = (is_in_brackets || is_past_question) && words.len() > LONGEST_LABEL;
        let forbids_own_name = has("yourself") && has("not never dont t");
        if !is_remark && !forbids_own_name {
            kept.extend(words);
        }
        is_past_question |= clause.ends_with('?') && !is_in_brackets;
        is_in_brackets = clause.ends_with(['(', '[']) || is_in_brackets && !clause.ends_with([')', ']']);
    }
    kept.dedup_by(|word, before| word == "least" && before == "at");
    kept
}

/// The sign of a heading such as "friend 1", "ll2", "+1" or "Who would you least like to sit with?".
pub(super) fn sign_of_question(heading: &str) -> Option<i8> {
    if heading.strip_prefix(['+', '-']).is_some_and(|rank| rank.trim().bytes().all(|byte| byte.is_ascii_digit())) {
        return Some(if heading.starts_with('+') { 1 } else { -1 });
    }
    let words = words_of_question(heading);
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
        _ if has(UNCLEAR) => None,
        (false, true) => Some(if is_turned { -1 } else { 1 }),
        _ if is_turned => (has(CHOOSING) || is_just("least")).then_some(-1),
        _ => (has("most") && has(CHOOSING) || is_just("most")).then_some(1),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn instructions_do_not_turn_a_question() {
        let cases = [
            ("Who would you like to work with? Pick at least two", Some(1)),
            ("Name at least two friends", Some(1)),
            ("Who would you like to sit with? (Do not name yourself)", Some(1)),
            ("Don't name yourself. Who are your friends?", Some(1)),
            ("Who would you least like to sit with? (Not your best friend)", Some(-1)),
            ("Who would you like to work with? [Least]", Some(-1)),
            ("Classmates (dislike)", Some(-1)),
            ("Who would you like to be kept apart from?", None),
        ];
        for (heading, sign) in cases {
            assert_eq!(sign_of_question(heading), sign, "{heading}");
        }
    }
}
