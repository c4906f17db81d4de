//! The words that give a sign, from biology, voting, politics and social life.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::words::{is_one_of, mentions, words};
use crate::import::Role;

/// A stem counts with any of `ENDINGS`.
const POSITIVE_STEMS: &str = "activat stimulat induc induct enhanc promot increas upregulat agonis agoniz potentiat \
    facilitat amplif augment boost stabiliz stabilis synerg synergis mutualis transactivat excit excitat reinforc rais posit \
    positif support approv endors favor favour agre accept upvot concur sponsor cosponsor friend befriend ally alli \
    alliance trust lik lov admir prais esteem respect cooperat collaborat amity amicabl peace help defend synonym";
const NEGATIVE_STEMS: &str = "inhibit repress suppress decreas reduc reduct downregulat antagon antagonis antagoniz \
    block inactivat deactivat attenuat silenc destabiliz destabilis diminish dampen prevent impair negat negatif oppos \
    opposit opponent disapprov disagre reject downvot veto dissent foe enem enmity rival rivalr hostil distrust \
    mistrust dislik hat hatred disesteem blam conflict adversar disput feud attack condemn criticis criticiz accus \
    threat threaten sanction compet competit unfriend unfavor unfavour bull antonym contradict invers";
const ENDINGS: &str = "s e es d ed ing ion ions or ors er ers ory ive ively iv ivo iva ly y ies ied ment ements ement \
    ance ship ships al t ts tic m ity ful able ation";
/// Forms that the stems would give by accident.
const UNRELATED: &str = "position positions posit hat hats bull bulls likely competent competance respectively \
    excited exciting agonistic";

const POSITIVE_WORDS: &str = "pos plus up same yea yeas aye ayes pro ami amie amigo freund";
const NEGATIVE_WORDS: &str =
    "neg minus down opposite nay nays noes con contra against anti war wars ennemi enemigo feind";
/// These turn or weaken the word beside them, so that the phrase is a question.
const HEDGES: &str = "not no non never neither nor without ex former formerly un dis de or less lack loss fake false";
/// What else a phrase may hold. Any other word might turn it, as in "withdraws support".
const FILLERS: &str = "regulate regulates regulated regulation regulating activity quantity expression transcription \
    amount abundance level levels effect influence interaction relation relationship link tie edge feedback correlation \
    correlated association associated modulator direct directly indirect indirectly strong strongly weak weakly very \
    somewhat slightly mostly partial partially full fully close best mutual allosteric vote votes voted voting is are a \
    the of to with in on paired announced direction phosphorylation production synthesis secretion growth stability";
const NO_LINK: &str = "abstain abstains abstained abstention abstentions absent present notvoting novote didnotvote \
    excused indifferent noeffect nochange unchanged";
const VOTE_HEADINGS: &str = "vote votes voted vot ballot cast position stance agree agrees support supports approve";

/// Words that are signs, or no link, only among votes.
const VOTES: [(&str, i8); 3] = [
    ("yes y true ja oui pour sí si sì sim favorevole", 1),
    ("no n false nein nee non contre não nao contrario", -1),
    ("? nv abs pass paired enthaltung abwesend", 0),
];

/// The names of files are weaker evidence, and so only the plainest words count there.
const POSITIVE_FILES: &str = "pos positive positives plus friend friends friendship friendships ally allies alliance \
    alliances trust like likes liking esteem praise support";
const NEGATIVE_FILES: &str = "neg negative negatives minus foe foes enemy enemies enmity distrust dislike dislikes \
    disliking disesteem blame oppose conflict conflicts rivals hostile";

const SHORTEST_STEM: usize = 3;
const LONGEST_PHRASE: usize = 6;

/// +1 or −1, or 0 for no link, where a word or phrase such as "down-regulates activity" plainly says so.
pub(crate) fn sign_of_phrase(phrase: &str) -> Option<i8> {
    match phrase.trim_matches(['(', ')', '[', ']', '\'']) {
        "+" | "->" | "-->" | "→" | "↑" | "👍" => return Some(1),
        "-" | "−" | "-|" | "--|" | "⊣" | "↓" | "👎" => return Some(-1),
        _ => {}
    }
    let mut words = words(phrase);
    if is_one_of(&words.concat(), NO_LINK) {
        return Some(0);
    }

    // In "up-regulates quantity by repression", what follows "by" is only the means.
    words.truncate(words.iter().position(|word| is_one_of(word, "by via through")).unwrap_or(words.len()));
    let is_understood = |word: &String| sign_of_word(word).is_some() || is_one_of(word, FILLERS);
    if words.iter().all(is_understood) { sign_among(&words) } else { None }
}

/// The sign of those words that have one, if they agree.
fn sign_among(words: &[String]) -> Option<i8> {
    if words.len() > LONGEST_PHRASE || words.iter().any(|word| is_one_of(word, HEDGES)) {
        return None;
    }
    let mut signs = words.iter().filter_map(|word| sign_of_word(word));
    signs.next().filter(|&first| signs.all(|sign| sign == first))
}

pub(super) fn sign_of_word(word: &str) -> Option<i8> {
    static WHOLE: LazyLock<Signed> = LazyLock::new(|| signed(POSITIVE_WORDS, NEGATIVE_WORDS));
    static STEMS: LazyLock<Signed> = LazyLock::new(|| signed(POSITIVE_STEMS, NEGATIVE_STEMS));

    let by_stem = |length: usize| {
        let (stem, ending) = word.split_at_checked(length)?;
        STEMS.get(stem).filter(|_| ending.is_empty() || is_one_of(ending, ENDINGS))
    };
    let sign = WHOLE.get(word).or_else(|| (SHORTEST_STEM..=word.len()).find_map(by_stem));
    sign.copied().filter(|_| !is_one_of(word, UNRELATED))
}

type Signed = BTreeMap<&'static str, i8>;

fn signed(positive: &'static str, negative: &'static str) -> Signed {
    [(positive, 1), (negative, -1)]
        .into_iter()
        .flat_map(|(list, sign)| list.split(' ').map(move |word| (word, sign)))
        .collect()
}

/// Whether yes and no are signs under this heading. Under "verified" or "is_enemy" they are not.
pub(crate) fn heads_votes(heading: &str) -> bool {
    mentions(heading, VOTE_HEADINGS)
}

pub(crate) fn sign_of_vote(word: &str) -> Option<i8> {
    let word = word.to_lowercase();
    VOTES.into_iter().find(|(list, _)| is_one_of(&word, list)).map(|(_, sign)| sign)
}

/// The sign that a heading such as "is_inhibition" or "votes_for" gives to the counts below it.
pub(crate) fn sign_of_count(heading: &str) -> Option<i8> {
    let by_vote = || [("yes for", 1), ("no", -1)].into_iter().find(|(list, _)| mentions(heading, list));
    sign_among(&words(heading)).or_else(|| by_vote().map(|(_, sign)| sign))
}

/// The sign that the name of a file or a matrix gives its links, as in foes.csv or GAMAPOS.
pub(crate) fn sign_in_name(name: &str) -> Option<Role> {
    let words = words(name);
    let says = |list: &str, ending: &str| words.iter().any(|word| is_one_of(word, list) || word.ends_with(ending));
    match (says(POSITIVE_FILES, "pos"), says(NEGATIVE_FILES, "neg")) {
        (true, false) => Some(Role::Positive),
        (false, true) => Some(Role::Negative),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_count_by_stem_and_inside_phrases() {
        let signs = |list: &'static str| list.split(", ").map(|phrase| (phrase, sign_of_phrase(phrase)));
        let positive = "up-regulates quantity by repression, Activation, partial agonist, positively_regulates, allies, \
                        strongly agree, synergistic, Likes, cooperation, excitatory, Upregulated, mutualism, (+), ->";
        let negative = "down-regulates activity, Repressor, antagonistic, directlyDecreases, rivalry, enemies, hates, \
                        weak oppose, voted against, competition, inhibitory, hostility, NEGATIVE_REGULATION, -|";
        let unknown = "binds, regulates, mentor, activity, position, does not increase, ex-friend, inverse agonist, \
                       Hatfield, Likert, Allison, Warsaw, friend or foe, yes, agonistic, low trust, \
                       withdraws support, increases degradation";
        for (list, expected) in [(positive, Some(1)), (negative, Some(-1)), (unknown, None), ("Not Voting", Some(0))] {
            signs(list).for_each(|(phrase, sign)| assert_eq!(sign, expected, "{phrase}"));
        }
    }
}
