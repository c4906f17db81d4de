//! The filters that a user can set.

use serde::{Deserialize, Serialize};

use super::Dataset;
use crate::numbers::{counted, grouped};
use crate::parameters::{Field, Parameter, parameters};

const RULES: [(&str, &str); 2] = [("agreement", "Agreement beyond chance"), ("signnet", "Always or never (signnet)")];

const WAYS: [(&str, &str); 3] = [("both", "Both ways"), ("upstream", "Upstream"), ("downstream", "Downstream")];

/// What a filter has beyond any other parameter.
#[derive(Clone)]
pub(crate) struct Filtering {
    /// Empty where the filter is not set.
    phrases: fn(&Selection) -> Vec<String>,
    /// Whether the page's filter bar has a field for it, given the whole dataset.
    pub is_offered: fn(&Dataset, &Selection) -> bool,
}

impl Filtering {
    /// For a parameter that only qualifies another filter, whose phrase has it.
    const QUALIFIER: Self = Self::saying(|_| Vec::new());

    const fn saying(phrases: fn(&Selection) -> Vec<String>) -> Self {
        Self { phrases, is_offered: |_, _| false }
    }

    fn offered(self, is_offered: fn(&Dataset, &Selection) -> bool) -> Self {
        Self { is_offered, ..self }
    }
}

parameters! {
    /// Which part of a network to analyse. The default is all of it.
    ///
    /// Each filter applies once, in the order of the fields, and nodes that are left with no link then go. The result is
    /// that of a file cut beforehand and read with the same choices.
    pub struct Selection, declared in filter as Parameter<Filtering> {
        /// Keep rows from this time on: a date, or a number in the file's own unit
        pub from: Option<String> = None => Parameter::new("From time", Field::Time { is_end: false }, "TIME").with(
            Filtering::saying(|set| set.from.iter().map(|time| format!("from {time}")).collect())
                .offered(|whole, _| whole.time_range().is_some()),
        );

        /// Keep rows before this time
        pub until: Option<String> = None => Parameter::new("Before time", Field::Time { is_end: true }, "TIME").with(
            Filtering::saying(|set| set.until.iter().map(|time| format!("before {time}")).collect())
                .offered(|whole, _| whole.time_range().is_some()),
        );

        /// Keep links whose weight is at least this in magnitude
        pub min_weight: Option<f64> = None => Parameter::number("Least weight, ±", 0.0..=f64::MAX, 0.1).with(
            Filtering::saying(|set| set.min_weight.iter().map(|least| format!("weight at least {least}")).collect())
                .offered(|whole, _| whole.has_weights()),
        );

        /// Keep nodes with this attribute value, or with none if VALUE is empty. Repeat a NAME for either of two values
        pub r#where: Vec<String> = Vec::new() => Parameter::new("Attribute", Field::Attribute, "NAME=VALUE").with(
            Filtering::saying(Selection::conditions_in_words).offered(|whole, _| !whole.attributes().is_empty()),
        );

        /// Turn one side of a two-mode network into an ordinary one: rows, columns, or the side's name
        pub project: Option<String> = None => Parameter::text("Project onto", "SIDE")
            .with(Filtering::saying(Selection::projection_in_words));

        /// When two nodes are linked in a projection
        pub projection_rule: ProjectionRule = ProjectionRule::Agreement => Parameter::select("Rule", &RULES)
            .requires("project")
            .with(Filtering::QUALIFIER);

        /// How many standard deviations from chance a pair's agreement has to be
        pub projection_threshold: f64 = 2.0 => Parameter::number("Threshold", 0.0..=f64::MAX, 0.5)
            .requires("project")
            .with(Filtering::QUALIFIER);

        /// Keep the members of this group, by its name in the page, such as "Community 2"
        pub group: Option<String> = None => Parameter::text("Filter, in a group's row", "NAME")
            .with(Filtering::saying(Selection::group_in_words));

        /// The column of the node table that has the group, such as community or faction
        pub group_by: String = "group".into() => Parameter::text("", "MEASURE")
            .requires("group")
            .with(Filtering::QUALIFIER);

        /// A filter or a setting under which the group was found. No other changes its members
        pub group_under: Vec<String> = Vec::new() => Parameter::text("", "KEY=VALUE")
            .requires("group")
            .with(Filtering::QUALIFIER);

        /// Keep just this node, and the others that are named so
        pub nodes: Vec<String> = Vec::new() => Parameter::node("Selected on the map")
            .flag_name("node")
            .with(Filtering::saying(Selection::nodes_in_words));

        /// Keep this node's neighbourhood, whatever the signs
        pub around: Option<String> = None => Parameter::node("Around a node")
            .with(Filtering::saying(Selection::neighbourhood_in_words).offered(|_, _| true));

        /// How many steps the neighbourhood reaches
        pub steps: u32 = 1 => Parameter::whole("Steps", 0..=u32::MAX)
            .requires("around")
            .with(Filtering::QUALIFIER.offered(|_, set| set.around.is_some()));

        /// Which way the steps go along directed links: upstream is to the nodes that lead to it
        pub follow: Follow = Follow::Both => Parameter::select("Direction", &WAYS)
            .requires("around")
            .with(Filtering::QUALIFIER.offered(|whole, set| set.around.is_some() && whole.graph().is_directed()));

        /// Keep nodes with at least this many links, given and received. Some may then be left with fewer
        pub min_degree: Option<u32> = None => Parameter::whole("Least links", 0..=u32::MAX).with(
            Filtering::saying(|set| {
                set.min_degree.iter().map(|least| format!("at least {}", counted(least, "link"))).collect()
            })
            .offered(|_, _| true),
        );

        /// Keep the largest connected component
        pub largest_component: bool = false => Parameter::toggle("Largest component").with(
            Filtering::saying(|set| set.largest_component.then(|| "largest component".into()).into_iter().collect())
                .offered(|_, _| true),
        );
    }
}

/// When two nodes of one side are linked in a projection.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ProjectionRule {
    /// They agree on their shared neighbours more often than chance gives, or less often
    #[default]
    Agreement,
    /// They always agree, or never
    Signnet,
}

/// Which way a neighbourhood spreads along directed links. In an undirected network all three are the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Follow {
    /// With the links and against them
    #[default]
    Both,
    /// Against the links, to the nodes that lead to the centre
    Upstream,
    /// With the links, to the nodes that the centre leads to
    Downstream,
}

/// What became of the pairs that share a neighbour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Projected {
    pub rule: ProjectionRule,
    pub positive: u64,
    pub negative: u64,
    /// Pairs that are left out: those that both agree and disagree, or those that do neither beyond chance.
    pub ambivalent: u64,
}

/// A filter or a link that cannot be used. It displays as a sentence for the user.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub(crate) struct SelectionError(pub(super) String);

impl Selection {
    /// Whether no filter is set.
    pub fn is_everything(&self) -> bool {
        self.describe().is_empty()
    }

    /// A short phrase for each filter that is set, such as "party = D".
    pub fn describe(&self) -> Vec<String> {
        filter::all().iter().flat_map(|filter| (filter.extra.phrases)(self)).collect()
    }

    fn conditions_in_words(&self) -> Vec<String> {
        let phrase = |(name, values): (&str, Vec<&str>)| {
            let shown = values.into_iter().map(|value| if value.is_empty() { "missing" } else { value });
            format!("{name} = {}", shown.collect::<Vec<_>>().join(" or "))
        };
        conditions(&self.r#where).into_iter().map(phrase).collect()
    }

    fn projection_in_words(&self) -> Vec<String> {
        let rule = match self.projection_rule {
            ProjectionRule::Agreement => format!("agreement beyond z = {}", self.projection_threshold),
            ProjectionRule::Signnet => "signnet's rule".into(),
        };
        self.project.iter().map(|side| format!("projected onto {side}, by {rule}")).collect()
    }

    fn group_in_words(&self) -> Vec<String> {
        let Some(name) = &self.group else { return Vec::new() };
        let conditions = self.group_under.iter().filter_map(|condition| condition.split_once('='));
        let mut earlier = Self::default();
        conditions.for_each(|(key, text)| _ = earlier.set(key, text));

        // The filters that still apply have phrases of their own.
        let standing = Self { group: None, ..self.clone() }.describe();
        let mut parts = earlier.describe();
        parts.retain(|part| !standing.contains(part));
        vec![if parts.is_empty() { name.clone() } else { format!("{name} (of {})", parts.join(", ")) }]
    }

    fn neighbourhood_in_words(&self) -> Vec<String> {
        let way = match self.follow {
            Follow::Both => "",
            Follow::Upstream => " upstream",
            Follow::Downstream => " downstream",
        };
        self.around.iter().map(|node| format!("within {}{way} of {node}", counted(self.steps, "step"))).collect()
    }

    fn nodes_in_words(&self) -> Vec<String> {
        match self.nodes.len() {
            0 => Vec::new(),
            1..=3 => vec![format!("only {}", self.nodes.join(", "))],
            many => vec![format!("{} chosen nodes", grouped(many))],
        }
    }
}

/// Each attribute that `where` names, with the values that it may have.
pub(super) fn conditions(written: &[String]) -> Vec<(&str, Vec<&str>)> {
    let mut conditions: Vec<(&str, Vec<&str>)> = Vec::new();
    for condition in written {
        let (name, value) = condition.split_once('=').unwrap_or((condition, ""));
        let (name, value) = (name.trim(), value.trim());
        match conditions.iter_mut().find(|(known, _)| *known == name) {
            Some((_, values)) => values.push(value),
            None => conditions.push((name, vec![value])),
        }
    }
    conditions
}
