//! The words for the one answer on groups, where the nodes are variables.

use crate::analyses::base::Context;
use crate::analyses::shared::draws::Verdict;
use crate::analyses::shared::grouping::Grouping;
use crate::analyses::shared::shuffled_columns::{ABOUT_SHUFFLED_COLUMNS, can_shuffle};
use crate::analyses::shared::strengths::sums;
use crate::analyses::shared::{communities, shuffled_columns};
use crate::graph::order::highest;
use crate::groups::division::Division;
use crate::nodes::strength::Sum;
use crate::numbers::{listed, sentence};

/// A finding lists every member where that takes no more letters than this,
const MOST_LETTERS: usize = 110;
/// and else the strongest of each of this many groups.
const MOST_NAMED: usize = 5;

pub(super) const ABOUT: &[&str] = &[
    "Variables belong together if they are more strongly linked to each other than their links in all would give by \
     chance. Modularity measures that, and the Leiden method maximises it.",
    "By magnitude, a negative link ties two variables as a positive one does, since an item may just be worded in \
     reverse. Signed communities keep the ends of a negative link apart.",
    ABOUT_SHUFFLED_COLUMNS,
];

pub(super) fn finding(context: &Context, grouping: &Grouping) -> String {
    match &grouping.division {
        Some(division) if grouping.test.verdict == Verdict::Found => {
            sentence(format!("The variables form {}{}", division.in_words(), who(context, division)))
        }
        Some(division) => sentence(format!("The best split has {}{}", division.in_words(), who(context, division))),
        None if grouping.test.verdict == Verdict::NoEvidence => "No communities stand out from chance.".into(),
        None => "No split into groups was found.".into(),
    }
}

pub(super) fn evidence(context: &Context, grouping: &Grouping) -> String {
    let Some(test) = grouping.test.against_chance.filter(|_| can_shuffle(context)) else { return String::new() };
    if context.is_summary {
        return shuffled_columns::evidence(&test, grouping.test.draws);
    }
    let limit =
        " So the links cluster more than noise does. That does not show that each community is a trait of its own.";
    communities::community_evidence(context, &test, grouping.test.draws) + grouping.found().map_or("", |_| limit)
}

/// ": A1, A2, A3; B1, B2", or ", around A2 and B1".
fn who(context: &Context, division: &Division) -> String {
    let members = division.members();
    let letters: usize = members.iter().flatten().map(|&node| context.graph.name(node).len() + 2).sum();
    if letters <= MOST_LETTERS {
        let lists: Vec<String> = members.iter().map(|members| names_in_order(context, members)).collect();
        return format!(": {}", lists.join("; "));
    }

    let Some(strengths) = sums(context, Sum::Strength).if_ready() else { return String::new() };
    let strongest = |members: &Vec<u32>| {
        context.called(highest(members.iter().map(|&node| (node, strengths[node as usize])), 1)[0].0)
    };
    let centres: Vec<String> = members.iter().take(MOST_NAMED).map(strongest).collect();
    format!(", {}around {}", if members.len() > MOST_NAMED { "the largest " } else { "" }, listed(&centres))
}

pub(super) fn names_in_order(context: &Context, nodes: &[u32]) -> String {
    let mut names: Vec<&str> = nodes.iter().map(|&node| context.graph.name(node)).collect();
    names.sort_by_key(|name| (name.trim_end_matches(char::is_numeric), name.len(), *name));
    names.join(", ")
}
