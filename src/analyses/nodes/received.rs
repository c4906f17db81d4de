//! A node's standing, as the links that it receives: the evidence behind the most liked and the most distrusted.

use serde::Serialize;

use crate::analyses::base::Context;
use crate::chance::{LEVEL, two_proportions};
use crate::document::Bar;
use crate::graph::Degrees;
use crate::numbers::{counted, grouped};

pub(crate) const WITHIN_LUCK: &str = "Its negative share could be luck";
const ON_A_CARD: usize = 3;

#[derive(Debug, Serialize)]
pub(crate) struct Standing {
    pub node: String,
    pub score: f64,
    /// The links that it receives.
    pub positive: u32,
    pub negative: u32,
    #[serde(skip)]
    pub index: u32,
}

impl Standing {
    pub fn list(context: &Context, scores: &[(u32, f64)]) -> Vec<Self> {
        let standing = |&(index, score): &(u32, f64)| {
            let degrees = context.graph.degrees()[index as usize];
            let node = context.graph.name(index).into();
            Self { node, score, positive: degrees.fans, negative: degrees.freaks, index }
        };
        scores.iter().map(standing).collect()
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

    /// "It receives 12 negative links and 3 positive", with the links of `sign` first.
    pub fn in_words(&self, context: &Context, sign: i8) -> String {
        let verb = if context.graph.is_directed() { "receives" } else { "has" };
        match sign {
            1 => {
                format!("It {verb} {} and {} negative", counted(self.positive, "positive link"), grouped(self.negative))
            }
            _ => {
                format!("It {verb} {} and {} positive", counted(self.negative, "negative link"), grouped(self.positive))
            }
        }
    }
}

pub(crate) fn bars(standings: &[Standing]) -> Vec<Bar> {
    let shown = &standings[..standings.len().min(ON_A_CARD)];
    let longest = shown.iter().map(|standing| standing.positive + standing.negative).max().unwrap_or(1);
    let bar = |standing: &Standing| {
        let lengths = [standing.positive, standing.negative].map(|links| f64::from(links) / f64::from(longest));
        let value = format!("+{} −{}", grouped(standing.positive), grouped(standing.negative));
        Bar::of_node(&standing.node, lengths, value)
    };
    shown.iter().map(bar).collect()
}
