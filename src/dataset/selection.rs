//! The filters that a user can set.

use serde::{Deserialize, Serialize};

/// Which part of a network to analyse. The default is all of it.
///
/// Each filter applies once, in the order of the fields, and nodes that are left with no link then go. The result is
/// that of a file cut beforehand and read with the same choices.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = "Filters", about = None, long_about = None))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
#[non_exhaustive]
pub struct Selection {
    /// Keep rows from this time on: a date, or a number in the file's own unit
    #[cfg_attr(feature = "cli", arg(long, value_name = "TIME", allow_negative_numbers = true))]
    pub from: Option<String>,

    /// Keep rows before this time
    #[cfg_attr(feature = "cli", arg(long, value_name = "TIME", allow_negative_numbers = true))]
    pub until: Option<String>,

    /// Keep links whose weight is at least this in magnitude
    #[cfg_attr(feature = "cli", arg(long, value_name = "X", allow_negative_numbers = true))]
    pub min_weight: Option<f64>,

    /// Keep nodes with this attribute value, or with none if VALUE is empty. Repeat a NAME for either of two values
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME=VALUE"))]
    pub r#where: Vec<String>,

    /// Turn one side of a two-mode network into an ordinary one: rows, columns, or the side's name
    #[cfg_attr(feature = "cli", arg(long, value_name = "SIDE"))]
    pub project: Option<String>,

    /// Which pairs the projection links
    #[cfg_attr(feature = "cli", arg(long, value_name = "RULE", default_value = "agreement", requires = "project"))]
    pub projection_rule: ProjectionRule,

    /// How many standard deviations from chance a pair's agreement has to be
    #[cfg_attr(feature = "cli", arg(long, value_name = "Z", default_value_t = 2.0, requires = "project"))]
    pub projection_threshold: f64,

    /// Keep just this node, and the others that are named so
    #[cfg_attr(feature = "cli", arg(long = "node", value_name = "NODE"))]
    pub nodes: Vec<String>,

    /// Keep this node's neighbourhood, with sign and direction ignored
    #[cfg_attr(feature = "cli", arg(long, value_name = "NODE"))]
    pub around: Option<String>,

    /// How many steps the neighbourhood reaches
    #[cfg_attr(feature = "cli", arg(long, value_name = "N", default_value_t = 1, requires = "around"))]
    pub steps: u32,

    /// Keep nodes with at least this many links, given and received
    #[cfg_attr(feature = "cli", arg(long, value_name = "N"))]
    pub min_degree: Option<u32>,

    /// Keep the largest connected component
    #[cfg_attr(feature = "cli", arg(long))]
    pub largest_component: bool,
}

impl Default for Selection {
    fn default() -> Self {
        Self {
            from: None,
            until: None,
            min_weight: None,
            r#where: Vec::new(),
            project: None,
            projection_rule: ProjectionRule::Agreement,
            projection_threshold: 2.0,
            nodes: Vec::new(),
            around: None,
            steps: 1,
            min_degree: None,
            largest_component: false,
        }
    }
}

/// When two nodes of one side are linked in a projection.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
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
        let &Self { steps, projection_rule, projection_threshold, .. } = self;
        *self == Self { steps, projection_rule, projection_threshold, ..Self::default() }
    }

    /// A short phrase for each filter that is set, such as "party = D".
    pub fn describe(&self) -> Vec<String> {
        let mut phrases = Vec::new();
        phrases.extend(self.from.as_ref().map(|time| format!("from {time}")));
        phrases.extend(self.until.as_ref().map(|time| format!("before {time}")));
        phrases.extend(self.min_weight.map(|weight| format!("weight at least {weight}")));

        for (name, values) in self.conditions() {
            let shown: Vec<&str> =
                values.iter().map(|&value| if value.is_empty() { "missing" } else { value }).collect();
            phrases.push(format!("{name} = {}", shown.join(" or ")));
        }
        phrases.extend(self.project.as_ref().map(|side| match self.projection_rule {
            ProjectionRule::Agreement => {
                format!("projected onto {side}, by agreement beyond z = {}", self.projection_threshold)
            }
            ProjectionRule::Signnet => format!("projected onto {side}, by signnet's rule"),
        }));
        match self.nodes.as_slice() {
            [] => {}
            few @ ([_] | [_, _] | [_, _, _]) => phrases.push(format!("only {}", few.join(", "))),
            many => phrases.push(format!("{} chosen nodes", crate::numbers::grouped(many.len()))),
        }

        let counted = crate::numbers::counted;
        phrases.extend(self.around.as_ref().map(|node| format!("within {} of {node}", counted(self.steps, "step"))));
        phrases.extend(self.min_degree.map(|degree| format!("at least {}", counted(degree, "link"))));
        phrases.extend(self.largest_component.then(|| "largest component".to_owned()));
        phrases
    }

    /// Each attribute that `where` names, with the values that it may have.
    pub(super) fn conditions(&self) -> Vec<(&str, Vec<&str>)> {
        let mut conditions: Vec<(&str, Vec<&str>)> = Vec::new();
        for condition in &self.r#where {
            let (name, value) = condition.split_once('=').unwrap_or((condition, ""));
            let (name, value) = (name.trim(), value.trim());
            match conditions.iter_mut().find(|(known, _)| *known == name) {
                Some((_, values)) => values.push(value),
                None => conditions.push((name, vec![value])),
            }
        }
        conditions
    }
}
