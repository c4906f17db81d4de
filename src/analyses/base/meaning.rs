//! What follows from the meaning of the links: the words, and whether signs can be drawn anew. The list of views says
//! which sections each meaning gets.

use crate::dataset::{Dataset, Meaning};

/// The meanings under which nodes are actors, who can be popular or known to be bad, and make new ties.
pub(crate) const SOCIAL: &[Meaning] = &[Meaning::Opinions, Meaning::Relations];
pub(crate) const OPINIONS: &[Meaning] = &[Meaning::Opinions];
pub(crate) const INFLUENCES: &[Meaning] = &[Meaning::Influences];
pub(crate) const ANY_MEANING: &[Meaning] =
    &[Meaning::Opinions, Meaning::Relations, Meaning::Associations, Meaning::Influences];

/// Where there are two, the positive comes first.
pub(crate) struct Words {
    /// What the links are, in a description of the method.
    pub links: &'static str,
    pub node: &'static str,
    /// One row of a file with times.
    pub record: &'static str,
    pub balance_question: &'static str,
    pub groups_question: &'static str,
    pub standing_question: &'static str,
    /// The lists of the nodes with the highest and the lowest standing, and what is said of the first of each.
    pub standing_lists: [&'static str; 2],
    pub standing_claims: [&'static str; 2],
    /// A node's neighbours in a directed network, by the links that it gives and those that it receives.
    pub given: [&'static str; 2],
    pub received: [&'static str; 2],
}

const OF_OPINIONS: Words = Words {
    links: "opinions",
    node: "node",
    record: "rating",
    balance_question: "Is the enemy of my enemy my friend?",
    groups_question: "Are there groups?",
    standing_question: "Who is most liked, and most disliked?",
    standing_lists: ["Most liked", "Most disliked"],
    standing_claims: ["is the most liked", "is the most disliked"],
    given: ["Likes", "Dislikes"],
    received: ["Liked by", "Disliked by"],
};

const OF_RELATIONS: Words = Words {
    links: "relations",
    record: "tie",
    standing_question: "Who has most allies, and enemies?",
    standing_lists: ["Most allies, on balance", "Most enemies, on balance"],
    standing_claims: ["has the most allies on balance", "has the most enemies on balance"],
    given: ["Positive ties to", "Negative ties to"],
    received: ["Positive ties from", "Negative ties from"],
    ..OF_OPINIONS
};

const OF_ASSOCIATIONS: Words = Words {
    links: "associations",
    node: "variable",
    record: "association",
    balance_question: "Are the triangles balanced?",
    groups_question: "Which belong together?",
    standing_question: "Whose links are most positive, and most negative?",
    standing_lists: ["Most positive links, net", "Most negative links, net"],
    standing_claims: ["leans most to positive associations", "leans most to negative ones"],
    given: ["Positive links to", "Negative links to"],
    received: ["Positive links from", "Negative links from"],
};

const OF_INFLUENCES: Words = Words {
    links: "influences",
    node: "node",
    record: "influence",
    balance_question: "Are the triangles balanced?",
    groups_question: "Are there groups?",
    standing_question: "What is most activated, and most inhibited?",
    standing_lists: ["Most activated", "Most inhibited"],
    standing_claims: ["is the most activated", "is the most inhibited"],
    given: ["Activates", "Inhibits"],
    received: ["Activated by", "Inhibited by"],
};

pub(crate) fn words_for(meaning: Meaning) -> &'static Words {
    match meaning {
        Meaning::Opinions => &OF_OPINIONS,
        Meaning::Relations => &OF_RELATIONS,
        Meaning::Associations => &OF_ASSOCIATIONS,
        Meaning::Influences => &OF_INFLUENCES,
    }
}

/// Why no test that takes the signs as independent would be fair, if that is so.
pub(crate) fn obstacle_to_tests(dataset: &Dataset) -> Option<&'static str> {
    if dataset.projected().is_some() {
        return Some(
            "The links of a projection come from the same ratings, so they cannot be tested against chance. The two-mode \
             network can.",
        );
    }
    if dataset.estimate().is_some_and(|estimate| estimate.observations.is_some()) {
        return Some(
            "Correlations depend on each other, so this cannot be tested by drawing their signs anew. Balance and \
             communities are tested against shuffled columns.",
        );
    }
    (dataset.meaning() == Meaning::Associations || dataset.estimate().is_some()).then_some(
        "Correlations cannot be tested against chance without the observations behind them: even those of pure noise \
         look balanced, grouped and predictable.",
    )
}
