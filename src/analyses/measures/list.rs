//! The node measures. Their names are a promise to users, since links and exports hold them.

use super::descriptor::Source::Computed;
use super::descriptor::{Kind, NodeMeasure, Values};
use crate::analyses::base::Context;
use crate::analyses::shared::{groups, rankings, triangles, two_mode, weights};
use crate::engine::{Answer, Halt, job};
use crate::graph::{Degrees, SignedGraph};
use crate::nodes::betweenness::{Betweenness, betweenness};
use crate::nodes::pn_index::{NoPnIndex, pn_index};
use crate::nodes::rankings::{Form, Measure};

job! {
    SolvePnIndex {} -> Result<Vec<f64>, NoPnIndex>, ("Solving the PN index", 2),
    |graph: &SignedGraph, _| pn_index(graph)
}

job! {
    CountShortestPaths { seed: u32 } -> Option<Betweenness>, ("Counting shortest paths", 20),
    |graph: &SignedGraph, progress| betweenness(graph, seed, progress)
}

const SCORE: NodeMeasure = NodeMeasure {
    name: "",
    title: "",
    meaning: "",
    kind: Kind::Score,
    is_bad_when_high: false,
    is_usual: false,
    section: "centrality",
    applies: |_| true,
    source: Computed(|_| Ok(Values::default())),
};
const COUNT: NodeMeasure = NodeMeasure { kind: Kind::Count, is_usual: true, section: "", ..SCORE };
const RANKING: NodeMeasure = NodeMeasure { is_usual: true, section: "rankings", ..SCORE };
const GROUP: NodeMeasure = NodeMeasure { kind: Kind::Group, section: "factions", ..SCORE };

const WEIGHTED: NodeMeasure =
    NodeMeasure { section: "weights", applies: |context| context.dataset.has_weights(), ..SCORE };
const RATED: NodeMeasure =
    NodeMeasure { applies: |context| context.dataset.has_weights() || two_mode::applies(context), ..WEIGHTED };

const MEASURES: &[NodeMeasure] = &[
    NodeMeasure {
        name: "links",
        title: "Links",
        meaning: "All its links, of either sign and in either direction",
        is_usual: false,
        source: Computed(|context| counted(context, |degrees| degrees.links.into())),
        ..COUNT
    },
    NodeMeasure {
        name: "friends",
        title: "Positive links given",
        meaning: "The nodes to which it has a positive link",
        source: Computed(|context| counted(context, |degrees| degrees.friends.into())),
        ..COUNT
    },
    NodeMeasure {
        name: "foes",
        title: "Negative links given",
        meaning: "The nodes to which it has a negative link",
        is_bad_when_high: true,
        source: Computed(|context| counted(context, |degrees| degrees.foes.into())),
        ..COUNT
    },
    NodeMeasure {
        name: "fans",
        title: "Positive links received",
        meaning: "The nodes that have a positive link to it",
        source: Computed(|context| counted(context, |degrees| degrees.fans.into())),
        ..COUNT
    },
    NodeMeasure {
        name: "freaks",
        title: "Negative links received",
        meaning: "The nodes that have a negative link to it",
        is_bad_when_high: true,
        source: Computed(|context| counted(context, |degrees| degrees.freaks.into())),
        ..COUNT
    },
    NodeMeasure {
        name: "fmf",
        title: "Net links received",
        meaning: "The positive links to it, less the negative ones",
        source: Computed(|context| counted(context, Degrees::fans_minus_freaks)),
        ..COUNT
    },
    NodeMeasure {
        name: "pr",
        title: "Prominence",
        meaning: "High if prominent nodes link to it, with either sign",
        source: Computed(|context| ranked(context, Measure::Pr)),
        ..RANKING
    },
    NodeMeasure {
        name: "sr",
        title: "Signed rank",
        meaning: "High if the well liked like it, and low if they dislike it",
        source: Computed(|context| ranked(context, Measure::Sr)),
        ..RANKING
    },
    NodeMeasure {
        name: "ssr",
        title: "Two-way signed rank",
        meaning: "Signed rank, with each link counted in both directions",
        is_usual: false,
        source: Computed(|context| ranked(context, Measure::Ssr)),
        ..RANKING
    },
    NodeMeasure {
        name: "nr",
        title: "Negative Rank",
        meaning: "Signed rank less prominence: low if it is prominent and disliked",
        source: Computed(|context| ranked(context, Measure::Nr)),
        ..RANKING
    },
    NodeMeasure {
        name: "pn_index",
        title: "PN index",
        meaning: "Centrality in which a negative tie weighs double; 1 is neutral",
        kind: Kind::NearOne,
        source: Computed(|context| {
            Ok(match context.get(SolvePnIndex {})?.as_ref() {
                Ok(scores) => scores.iter().copied().collect(),
                Err(why) => Values::undefined(context, why),
            })
        }),
        ..SCORE
    },
    NodeMeasure {
        name: "positive_betweenness",
        title: "Positive betweenness",
        meaning: "Shortest paths through it with a positive product of signs",
        source: Computed(|context| on_shortest_paths(context, |found| &found.positive)),
        ..SCORE
    },
    NodeMeasure {
        name: "negative_betweenness",
        title: "Negative betweenness",
        meaning: "Shortest paths through it with a negative product of signs",
        is_bad_when_high: true,
        source: Computed(|context| on_shortest_paths(context, |found| &found.negative)),
        ..SCORE
    },
    NodeMeasure {
        name: "unbalanced_share",
        title: "Unbalanced share",
        meaning: "The share of its triangles that are unbalanced",
        kind: Kind::Share,
        is_bad_when_high: true,
        source: Computed(|context| {
            let share = |&[balanced, unbalanced]: &[u32; 2]| f64::from(unbalanced) / f64::from(balanced + unbalanced);
            Ok(triangles::by_node(context)?.iter().map(share).collect())
        }),
        ..SCORE
    },
    NodeMeasure {
        name: "mean_given",
        title: "Mean weight given",
        meaning: "The mean weight of its links to others",
        source: Computed(|context| Ok(weights::by_node(context)?.mean_given.iter().copied().collect())),
        ..WEIGHTED
    },
    NodeMeasure {
        name: "mean_received",
        title: "Mean weight received",
        meaning: "The mean weight of the links to it",
        source: Computed(|context| Ok(weights::by_node(context)?.mean_received.iter().copied().collect())),
        ..WEIGHTED
    },
    NodeMeasure {
        name: "fairness",
        title: "Fairness",
        meaning: "From 0 to 1: how near its ratings lie to the goodness of those it rates",
        kind: Kind::NearOne,
        source: Computed(|context| Ok(weights::by_node(context)?.reputation.fairness.iter().copied().collect())),
        ..RATED
    },
    NodeMeasure {
        name: "goodness",
        title: "Goodness",
        meaning: "From −1 to 1: the weight that it receives, with fair raters counting for more",
        source: Computed(|context| Ok(weights::by_node(context)?.reputation.goodness.iter().copied().collect())),
        ..RATED
    },
    NodeMeasure {
        name: "leaning",
        title: "Leaning",
        meaning: "From −1 to 1: its place on the network's main division",
        is_usual: true,
        section: "sides",
        applies: two_mode::applies,
        source: Computed(|context| {
            Ok(match context.get(two_mode::SolveLeaning {})?.as_ref() {
                Some(scores) => scores.iter().copied().collect(),
                None => Values::undefined(context, "no one division leads"),
            })
        }),
        ..SCORE
    },
    NodeMeasure {
        name: "camp",
        title: "Camp",
        meaning: "Its side in the best split into two",
        source: Computed(|context| Ok(numbered(&groups::camps(context)?.camp))),
        ..GROUP
    },
    NodeMeasure {
        name: "faction",
        title: "Faction",
        meaning: "Its faction, numbered from the largest",
        source: Computed(|context| {
            Ok(Values {
                remark: context.uses_weights().then_some("weighted"),
                ..numbered(&groups::factions(context)?.faction)
            })
        }),
        ..GROUP
    },
];

/// The file's attributes, and then the measures.
pub(crate) fn all<'a>(context: &Context<'a>) -> Vec<NodeMeasure<'a>> {
    let attributes = context.dataset.attributes().iter().map(NodeMeasure::of_attribute);
    attributes.chain(MEASURES.iter().copied().filter(|measure| (measure.applies)(context))).collect()
}

/// Those that the page offers: of two that are the same in an undirected network, only the first.
pub(crate) fn listed<'a>(context: &Context<'a>) -> Vec<NodeMeasure<'a>> {
    let mut titles = std::collections::HashSet::new();
    let is_new = |measure: &NodeMeasure<'a>| titles.insert((measure.is_attribute(), measure.title(context)));
    all(context).into_iter().filter(is_new).collect()
}

pub(crate) fn find<'a>(context: &Context<'a>, key: &str) -> Answer<NodeMeasure<'a>> {
    let found = all(context).into_iter().find(|measure| measure.key() == key);
    found.ok_or_else(|| Halt::Because(format!("This network has no measure or attribute called “{key}”.")))
}

fn counted(context: &Context, count: fn(&Degrees) -> f64) -> Answer<Values> {
    Ok(context.graph.degrees().iter().map(count).collect())
}

fn ranked(context: &Context, measure: Measure) -> Answer<Values> {
    let form = rankings::shown_form(context)?;
    let numbers = rankings::in_form(context, form)?.scores(context.graph, measure, context.settings.beta)?;
    let remark = match (form, context.uses_weights()) {
        (Form::Spectral, false) => None,
        (Form::Spectral, true) => Some("weighted"),
        (Form::Walk, false) => Some("walk"),
        (Form::Walk, true) => Some("weighted walk"),
    };
    Ok(Values { numbers, remark, ..Values::default() })
}

fn on_shortest_paths(context: &Context, pick: fn(&Betweenness) -> &Vec<f64>) -> Answer<Values> {
    Ok(match shortest_paths(context)?.as_ref() {
        Some(found) => {
            let remark = found.sampled_sources.map(|_| "estimate");
            Values { numbers: pick(found).clone(), remark, ..Values::default() }
        }
        None => Values::undefined(context, "there are too many shortest paths to count"),
    })
}

pub(crate) fn shortest_paths(context: &Context) -> Answer<std::rc::Rc<Option<Betweenness>>> {
    context.get(CountShortestPaths { seed: context.settings.seed })
}

fn numbered(groups: &[u8]) -> Values {
    groups.iter().map(|&group| f64::from(group) + 1.0).collect()
}
