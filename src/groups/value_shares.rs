//! The negative share of the links that the nodes with each value of a category give and receive. Node-aware draws keep
//! those, so they are tested by dealing the values over the nodes at random (Fisher, 1935). O(n) a draw.

use serde::{Deserialize, Serialize};

use super::categories::{Category, MOST_BLOCKS};
use crate::chance::{AgainstChance, Tail, compare_family};
use crate::graph::{Degrees, SignedGraph, seeded, shuffle};
use crate::progress::Progress;

pub(crate) const DEALS: usize = 199;

/// Each is set against the share of all the nodes that have a value, and is absent where there is no such link.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct ValueShares {
    pub nodes: usize,
    pub negative_given: Option<AgainstChance>,
    pub negative_received: Option<AgainstChance>,
}

/// For each value, the negative links and all links that its nodes give, and then those that they receive.
type Totals = Vec<[[f64; 2]; 2]>;

struct Dealt {
    degrees: Vec<Degrees>,
    blocks: Vec<usize>,
    values: usize,
}

/// For each category, its values. All are tested as one family.
pub(crate) fn value_shares(
    graph: &SignedGraph,
    categories: &[Category],
    seed: u32,
    progress: Progress,
) -> Vec<Vec<ValueShares>> {
    let random = &mut seeded(seed);
    let (mut observed, mut draws, mut counted) = (Vec::new(), vec![Vec::new(); DEALS], Vec::new());
    for (index, category) in categories.iter().enumerate() {
        let mut dealt = Dealt::new(graph, category);
        let totals = dealt.totals();
        observed.extend(excesses(&totals));
        for draw in &mut draws {
            shuffle(&mut dealt.blocks, random);
            draw.extend(excesses(&dealt.totals()));
        }
        let nodes = |value: usize| dealt.blocks.iter().filter(|&&block| block == value).count();
        counted.push(((0..dealt.values).map(nodes).collect::<Vec<_>>(), totals));
        progress.report((index + 1) as f64 / categories.len() as f64);
    }

    let mut tests = compare_family(&observed, &draws, Tail::Both).into_iter();
    let mut of_category = |(nodes, totals): &(Vec<usize>, Totals)| {
        let expected = overall_shares(totals);
        let mut of_value = |nodes: usize, own: &[[f64; 2]; 2]| {
            let [negative_given, negative_received] = [0, 1].map(|way| {
                let (test, [negative, links]) = (tests.next()?, own[way]);
                (links > 0.0).then(|| AgainstChance { observed: negative / links, expected: expected[way], ..test })
            });
            ValueShares { nodes, negative_given, negative_received }
        };
        nodes.iter().zip(totals).map(|(&nodes, own)| of_value(nodes, own)).collect()
    };
    counted.iter().map(&mut of_category).collect()
}

impl Dealt {
    fn new(graph: &SignedGraph, category: &Category) -> Self {
        let linked = graph.degrees().iter().zip(&category.of).filter(|(degrees, _)| degrees.links > 0);
        let with_block =
            linked.filter_map(|(&degrees, value)| Some((degrees, ((*value)? as usize).min(MOST_BLOCKS - 1))));
        let (degrees, blocks) = with_block.unzip();
        Self { degrees, blocks, values: category.values.len().min(MOST_BLOCKS) }
    }

    fn totals(&self) -> Totals {
        let mut totals = vec![[[0.0; 2]; 2]; self.values];
        for (node, &block) in self.degrees.iter().zip(&self.blocks) {
            let ways = [(node.foes, node.friends), (node.freaks, node.fans)];
            for (total, (negative, positive)) in totals[block].iter_mut().zip(ways) {
                total[0] += f64::from(negative);
                total[1] += f64::from(negative + positive);
            }
        }
        totals
    }
}

fn overall_shares(totals: &Totals) -> [f64; 2] {
    let sum = |way: usize, part: usize| totals.iter().map(|own| own[way][part]).sum::<f64>();
    [0, 1].map(|way| sum(way, 0) / sum(way, 1).max(1.0))
}

/// The excess of negative links over the root of their number, so that a value whose nodes have few links, and hence
/// a noisy share, does not stand out for that.
fn excesses(totals: &Totals) -> Vec<f64> {
    let overall = overall_shares(totals);
    let excess = |([negative, links], share): ([f64; 2], f64)| (negative - share * links) / links.max(1.0).sqrt();
    totals.iter().flat_map(|&own| own.into_iter().zip(overall).map(excess)).collect()
}
