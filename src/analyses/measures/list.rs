//! The node measures. Their names are a promise to users, since links and exports hold them.

use super::descriptor::ValueSource::Computed;
use super::descriptor::{Kind, NodeMeasure, NodeValues};
use super::sources::{
    counted, in_classes, in_groups, in_resamples, numbered, on_shortest_paths, ranked, solved, summed,
};
use crate::analyses::shared::{
    communities, firmness, groups, known, resemblance, strengths, triangles, two_mode, weights,
};
use crate::dataset::Meaning;
use crate::engine::{Ready, job, ready};
use crate::graph::{Degrees, SignedGraph};
use crate::linalg::NoDominant;
use crate::nodes::eigenvector::signed_eigenvector;
use crate::nodes::pn_index::{Mode, NoPnIndex, pn_index};
use crate::nodes::rankings::Measure;
use crate::nodes::strength::Sum;

job! {
    SolvePnIndex { mode: Mode } -> Result<Vec<f64>, NoPnIndex>, ("Solving the PN index", 2),
    |graph: &SignedGraph, _| pn_index(graph, mode)
}

job! {
    SolveEigenvector {} -> Result<Vec<f64>, NoDominant>, ("Solving eigenvector centrality", 2),
    |graph: &SignedGraph, _| signed_eigenvector(graph)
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
    source: Computed(|_| Ready(NodeValues::default())),
};
const COUNT: NodeMeasure = NodeMeasure { kind: Kind::Count, is_usual: true, section: "", ..SCORE };
const RANKING: NodeMeasure = NodeMeasure { is_usual: true, section: "rankings", ..SCORE };
const GROUP: NodeMeasure = NodeMeasure { kind: Kind::Group, section: "factions", ..SCORE };

const DIRECTED: NodeMeasure = NodeMeasure { applies: |context| context.graph.is_directed(), ..SCORE };
const WEIGHTED: NodeMeasure =
    NodeMeasure { section: "weights", applies: |context| context.dataset.has_weights(), ..SCORE };
const SUMMED: NodeMeasure = NodeMeasure { section: "", ..WEIGHTED };
const BRIDGING: NodeMeasure = NodeMeasure {
    section: "communities",
    applies: |context| context.dataset.has_weights() && !two_mode::applies(context),
    ..SCORE
};
const RATED: NodeMeasure =
    NodeMeasure { applies: |context| context.dataset.has_weights() || two_mode::applies(context), ..WEIGHTED };

pub(super) const MEASURES: &[NodeMeasure] = &[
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
        name: "standing",
        title: "Standing",
        meaning: "Its sociometric class, among the nodes of its component",
        kind: Kind::Category,
        section: "standing",
        applies: |context| context.dataset.meaning() == Meaning::Opinions && !two_mode::applies(context),
        source: Computed(in_classes),
        ..SCORE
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
        meaning: "High if high-ranking nodes link to it positively, and low if they do so negatively",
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
        meaning: "Signed rank less prominence: low if it is prominent for its negative links",
        source: Computed(|context| ranked(context, Measure::Nr)),
        ..RANKING
    },
    NodeMeasure {
        name: "pn_index",
        title: "PN index",
        meaning: "Centrality in which a negative tie weighs double; 1 is neutral",
        kind: Kind::NearOne,
        source: Computed(|context| solved(context, SolvePnIndex { mode: Mode::In })),
        ..SCORE
    },
    NodeMeasure {
        name: "pn_out",
        title: "PN index, outgoing",
        meaning: "The PN index of the links that it gives",
        kind: Kind::NearOne,
        source: Computed(|context| solved(context, SolvePnIndex { mode: Mode::Out })),
        ..DIRECTED
    },
    NodeMeasure {
        name: "pn_all",
        title: "PN index, two-way",
        meaning: "The PN index with the direction of links left out",
        kind: Kind::NearOne,
        source: Computed(|context| solved(context, SolvePnIndex { mode: Mode::All })),
        ..DIRECTED
    },
    NodeMeasure {
        name: "ratio_in",
        title: "Positive share received",
        meaning: "The share of the links to it that are positive",
        kind: Kind::Share,
        source: Computed(|context| counted(context, |own| f64::from(own.fans) / f64::from(own.fans + own.freaks))),
        ..SCORE
    },
    NodeMeasure {
        name: "ratio_out",
        title: "Positive share given",
        meaning: "The share of its links to others that are positive",
        kind: Kind::Share,
        source: Computed(|context| counted(context, |own| f64::from(own.friends) / f64::from(own.friends + own.foes))),
        ..DIRECTED
    },
    NodeMeasure {
        name: "net_out",
        title: "Net links given",
        meaning: "Its positive links to others, less its negative ones",
        kind: Kind::Count,
        source: Computed(|context| counted(context, |own| f64::from(own.friends) - f64::from(own.foes))),
        ..DIRECTED
    },
    NodeMeasure {
        name: "eigenvector",
        title: "Eigenvector centrality",
        meaning: "From −1 to 1: high if it is linked positively to the high, and negatively to the low",
        source: Computed(|context| solved(context, SolveEigenvector {})),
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
            Ready(ready!(triangles::by_node(context)).iter().map(share).collect())
        }),
        ..SCORE
    },
    NodeMeasure {
        name: "strength",
        title: "Strength",
        meaning: "The sum of the magnitudes of its weights",
        source: Computed(|context| summed(context, Sum::Strength)),
        ..SUMMED
    },
    NodeMeasure {
        name: "expected_influence",
        title: "Expected influence",
        meaning: "The sum of its weights, with their signs",
        source: Computed(|context| summed(context, Sum::ExpectedInfluence)),
        ..SUMMED
    },
    NodeMeasure {
        name: "bridge_strength",
        title: "Bridge strength",
        meaning: "The strength of its links to other groups",
        source: Computed(|context| summed(context, Sum::BridgeStrength)),
        ..BRIDGING
    },
    NodeMeasure {
        name: "bridge_expected_influence",
        title: "Bridge expected influence",
        meaning: "The sum of the weights of its links to other groups",
        source: Computed(|context| summed(context, Sum::BridgeExpectedInfluence)),
        ..BRIDGING
    },
    NodeMeasure {
        name: "within_group",
        title: "Strength within its group",
        meaning: "In standard deviations from the mean of the group's members",
        source: Computed(|context| Ready(ready!(strengths::roles(context)).within.iter().copied().collect())),
        ..BRIDGING
    },
    NodeMeasure {
        name: "participation",
        title: "Participation",
        meaning: "From 0 to 1: how evenly its strength is spread over the groups",
        source: Computed(|context| Ready(ready!(strengths::roles(context)).participation.iter().copied().collect())),
        ..BRIDGING
    },
    NodeMeasure {
        name: "mean_given",
        title: "Mean weight given",
        meaning: "The mean weight of its links to others",
        source: Computed(|context| Ready(ready!(weights::by_node(context)).mean_given.iter().copied().collect())),
        ..WEIGHTED
    },
    NodeMeasure {
        name: "mean_received",
        title: "Mean weight received",
        meaning: "The mean weight of the links to it",
        source: Computed(|context| Ready(ready!(weights::by_node(context)).mean_received.iter().copied().collect())),
        ..WEIGHTED
    },
    NodeMeasure {
        name: "fairness",
        title: "Fairness",
        meaning: "From 0 to 1: how near its ratings lie to the goodness of those it rates",
        kind: Kind::NearOne,
        source: Computed(|context| {
            Ready(ready!(weights::by_node(context)).reputation.fairness.iter().copied().collect())
        }),
        ..RATED
    },
    NodeMeasure {
        name: "goodness",
        title: "Goodness",
        meaning: "From −1 to 1: the weight that it receives, with fair raters counting for more",
        source: Computed(|context| {
            Ready(ready!(weights::by_node(context)).reputation.goodness.iter().copied().collect())
        }),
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
            Ready(match ready!(context.get(two_mode::SolveLeaning {})).as_ref() {
                Some(scores) => scores.iter().copied().collect(),
                None => NodeValues::undefined(context, "no one division leads"),
            })
        }),
        ..SCORE
    },
    NodeMeasure {
        name: "group",
        title: "Group",
        meaning: "Its camp, faction, community or core, where the network has such groups",
        kind: Kind::Category,
        section: "groups",
        source: Computed(in_groups),
        ..SCORE
    },
    NodeMeasure {
        name: "camp",
        title: "Camp",
        meaning: "Its side in the best split into two",
        source: Computed(|context| Ready(numbered(&ready!(groups::camps(context)).camp))),
        ..GROUP
    },
    NodeMeasure {
        name: "faction",
        title: "Faction",
        meaning: "Its faction, numbered from the largest",
        source: Computed(|context| {
            Ready(NodeValues {
                remark: context.uses_weights().then_some("weighted"),
                ..numbered(&ready!(groups::factions(context)).faction)
            })
        }),
        ..GROUP
    },
    NodeMeasure {
        name: "community",
        title: "Community",
        meaning: "Its community, numbered from the largest",
        section: "communities",
        applies: |context| !two_mode::applies(context),
        source: Computed(|context| Ready(numbered(&ready!(communities::communities(context)).community))),
        ..GROUP
    },
    NodeMeasure {
        name: "firmness",
        title: "Firmness",
        meaning: "The share of resamples in which it stays in its group; it is firm from 90%",
        kind: Kind::Share,
        section: "groups",
        applies: firmness::is_offered,
        source: Computed(in_resamples),
        ..SCORE
    },
    NodeMeasure {
        name: "core",
        title: "Core",
        meaning: "1 on the larger side of the polarised cores, −1 on the smaller, and 0 if it is neutral",
        kind: Kind::Side,
        section: "cores",
        source: Computed(|context| {
            let cores = ready!(communities::cores(context));
            Ready(cores.chosen(context.settings.lopsided_cores).side.iter().map(|&side| f64::from(side)).collect())
        }),
        ..GROUP
    },
    NodeMeasure {
        name: "block",
        title: "Block",
        meaning: "Its block, numbered by the rows of the pattern",
        section: "blockmodel",
        applies: |context| context.settings.pattern.is_some(),
        source: Computed(|context| Ready(numbered(&ready!(groups::patterned(context)).1))),
        ..GROUP
    },
    NodeMeasure {
        name: "likeness",
        title: "Likeness to known bad nodes",
        meaning: "Log-odds, which only order the nodes; a marked node has none",
        is_bad_when_high: true,
        section: "suspects",
        applies: known::are_given,
        source: Computed(|context| match known::marks(context) {
            Ready((marks, _)) => Ready(ready!(resemblance::scores(context, &marks)).iter().copied().collect()),
            _ => Ready(NodeValues::undefined(context, "none of the known nodes is in this network")),
        }),
        ..SCORE
    },
];
