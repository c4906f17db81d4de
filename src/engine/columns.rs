//! Every value that a node has, for the table, the map, the profile and the exports.

use serde::{Deserialize, Serialize};

use super::context::{Answer, Context, Halt};
use super::jobs::{CountShortestPaths, CountTrianglesByNode, SolvePnIndex};
use crate::graph::Degrees;
use crate::nodes::rankings::{Form, Measure};
use crate::numbers::{percent, score};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum Column {
    Links,
    Friends,
    Foes,
    Fans,
    Freaks,
    Fmf,
    Pr,
    Sr,
    Ssr,
    Nr,
    PnIndex,
    PositiveBetweenness,
    NegativeBetweenness,
    UnbalancedShare,
    Camp,
    Faction,
}

use Column::*;

impl Column {
    pub const PAPER: [Self; 9] = [Friends, Foes, Fans, Freaks, Fmf, Pr, Sr, Ssr, Nr];
    pub const MORE: [Self; 6] = [PnIndex, PositiveBetweenness, NegativeBetweenness, UnbalancedShare, Camp, Faction];

    pub fn all() -> impl Iterator<Item = Self> {
        [Links].into_iter().chain(Self::PAPER).chain(Self::MORE)
    }

    /// The key in exports, the short title, and the meaning.
    fn words(self) -> [&'static str; 3] {
        match self {
            Links => ["links", "Links", "All the node's links, given and received"],
            Friends => ["friends", "Friends", "Nodes that it marks as friends"],
            Foes => ["foes", "Foes", "Nodes that it marks as foes"],
            Fans => ["fans", "Fans", "Nodes that mark it as a friend"],
            Freaks => ["freaks", "Freaks", "Nodes that mark it as a foe"],
            Fmf => ["fmf", "fmf", "Fans minus freaks"],
            Pr => ["pr", "pr", "Prominence: marked by prominent nodes, whether as friend or foe"],
            Sr => ["sr", "sr", "Signed rank: liked by the well liked, and not disliked by them"],
            Ssr => ["ssr", "ssr", "Symmetric signed rank: as sr, with each link counted both ways"],
            Nr => ["nr", "Negative Rank", "sr − β·pr: low for nodes that are prominent and disliked"],
            PnIndex => ["pn_index", "PN index", "Centrality in which a negative tie weighs double; 1 is neutral"],
            PositiveBetweenness => {
                ["positive_betweenness", "Betweenness +", "Shortest paths through it with a positive product of signs"]
            }
            NegativeBetweenness => {
                ["negative_betweenness", "Betweenness −", "Shortest paths through it with a negative product of signs"]
            }
            UnbalancedShare => ["unbalanced_share", "Unbalanced", "The share of its triangles that are unbalanced"],
            Camp => ["camp", "Camp", "Its side in the best split into two"],
            Faction => ["faction", "Faction", "Its faction, numbered from the largest"],
        }
    }

    pub fn key(self) -> &'static str {
        self.words()[0]
    }

    pub fn title(self) -> &'static str {
        self.words()[1]
    }

    pub fn meaning(self) -> &'static str {
        self.words()[2]
    }

    pub fn is_group(self) -> bool {
        matches!(self, Camp | Faction)
    }

    pub fn format(self, value: f64) -> String {
        match self {
            _ if value.is_nan() => "–".into(),
            UnbalancedShare => percent(value),
            PnIndex => format!("{value:.6}"),
            _ => score(value),
        }
    }
}

impl Context<'_> {
    /// Each node's value, or NaN where it has none.
    pub fn column(&self, column: Column) -> Answer<Vec<f64>> {
        let count =
            |count: fn(&Degrees) -> u32| self.graph.degrees().iter().map(|node| f64::from(count(node))).collect();
        let ranked = |measure| {
            Ok::<_, Halt>(self.rankings(self.shown_form()?)?.scores(self.graph, measure, self.settings.beta)?)
        };
        let numbered = |groups: &[u8]| groups.iter().map(|&group| f64::from(group) + 1.0).collect();
        let undefined = || vec![f64::NAN; self.graph.node_count()];
        Ok(match column {
            Links => count(|node| node.links),
            Friends => count(|node| node.friends),
            Foes => count(|node| node.foes),
            Fans => count(|node| node.fans),
            Freaks => count(|node| node.freaks),
            Fmf => self.graph.degrees().iter().map(Degrees::fans_minus_freaks).collect(),
            Pr => ranked(Measure::Pr)?,
            Sr => ranked(Measure::Sr)?,
            Ssr => ranked(Measure::Ssr)?,
            Nr => ranked(Measure::Nr)?,
            PnIndex => self.get(SolvePnIndex {})?.as_ref().clone().unwrap_or_else(undefined),
            PositiveBetweenness | NegativeBetweenness => {
                match self.get(CountShortestPaths { seed: self.settings.seed })?.as_ref() {
                    Some(found) if column == PositiveBetweenness => found.positive.clone(),
                    Some(found) => found.negative.clone(),
                    None => undefined(),
                }
            }
            UnbalancedShare => {
                let share =
                    |&[balanced, unbalanced]: &[u32; 2]| f64::from(unbalanced) / f64::from(balanced + unbalanced);
                self.get(CountTrianglesByNode {})?.iter().map(share).collect()
            }
            Camp => numbered(&self.camps()?.camp),
            Faction => numbered(&self.factions()?.faction),
        })
    }

    /// Why no node has a value in this column, where that is so.
    pub fn why_undefined(&self, column: Column) -> Option<&'static str> {
        match column {
            PnIndex => {
                self.get(SolvePnIndex {}).ok()?.is_none().then_some("its equations have no single solution here")
            }
            PositiveBetweenness | NegativeBetweenness => self
                .get(CountShortestPaths { seed: self.settings.seed })
                .ok()?
                .is_none()
                .then_some("there are too many shortest paths to count"),
            _ => None,
        }
    }

    pub fn is_estimate(&self, column: Column) -> bool {
        matches!(column, PositiveBetweenness | NegativeBetweenness)
            && self
                .get(CountShortestPaths { seed: self.settings.seed })
                .is_ok_and(|found| found.as_ref().as_ref().is_some_and(|found| found.sampled_sources.is_some()))
    }

    /// The title, marked where the values are an estimate, or are in the walk form.
    pub fn column_title(&self, column: Column) -> String {
        let mark = match column {
            Pr | Sr | Ssr | Nr if matches!(self.shown_form(), Ok(Form::Walk)) => " (walk)",
            _ if self.is_estimate(column) => " (estimate)",
            _ => "",
        };
        format!("{}{mark}", column.title())
    }
}
