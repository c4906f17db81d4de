//! The links that a node receives: the evidence behind every list of the most liked and the most disliked.

use serde::Serialize;

use crate::analyses::base::Context;
use crate::chance::{LEVEL, two_proportions};
use crate::document::Bar;
use crate::graph::Degrees;
use crate::numbers::{counted, grouped};

#[derive(Debug, Serialize)]
pub(crate) struct LinksReceived {
    pub node: String,
    pub score: f64,
    pub positive: u32,
    pub negative: u32,
    #[serde(skip)]
    pub index: u32,
}

impl LinksReceived {
    pub fn list(context: &Context, scores: &[(u32, f64)]) -> Vec<Self> {
        let received = |&(index, score): &(u32, f64)| {
            let degrees = context.graph.degrees()[index as usize];
            let node = context.graph.name(index).into();
            Self { node, score, positive: degrees.fans, negative: degrees.freaks, index }
        };
        scores.iter().map(received).collect()
    }

    /// Whether it receives more links of this sign than of the other.
    pub fn leans_to(&self, sign: i8) -> bool {
        self.positive.cmp(&self.negative) == sign.cmp(&0)
    }

    /// Whether so large a share of this sign is rare even among all the nodes, were signs dealt over the links at random.
    pub fn is_beyond_luck(&self, context: &Context, sign: i8) -> bool {
        let degrees = context.graph.degrees();
        let received = |node: &Degrees| f64::from(if sign > 0 { node.fans } else { node.freaks });
        let (own, own_links) = (received(&degrees[self.index as usize]), f64::from(self.positive + self.negative));
        let (all, all_links) = (degrees.iter().map(received).sum::<f64>(), context.graph.outgoing().nnz() as f64);

        let others = (all - own, all_links - own_links);
        own * others.1 > others.0 * own_links
            && two_proportions((own, own_links), others) / 2.0 * degrees.len() as f64 <= LEVEL
    }

    /// "12 negative links and 3 positive", with the links of `sign` first.
    pub fn in_words(&self, sign: i8) -> String {
        let signs = [(self.positive, "positive"), (self.negative, "negative")];
        let [(own, name), (others, other_name)] = if sign > 0 { signs } else { [signs[1], signs[0]] };
        let others = if others == 0 { "none".into() } else { grouped(others) };
        format!("{} and {others} {other_name}", counted(own, &format!("{name} link")))
    }
}

pub(crate) fn bars<'a>(nodes: impl Iterator<Item = &'a LinksReceived> + Clone) -> Vec<Bar> {
    let longest = nodes.clone().map(|own| own.positive + own.negative).max().unwrap_or(1);
    let bar = |own: &LinksReceived| {
        let lengths = [own.positive, own.negative].map(|links| f64::from(links) / f64::from(longest));
        Bar::of_node(&own.node, lengths, format!("+{} −{}", grouped(own.positive), grouped(own.negative)))
    };
    nodes.map(bar).collect()
}
