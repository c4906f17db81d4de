//! Which node of one network is which of the other, and what each pair of them has in both.

use crate::associations::{Estimate, Observations};
use crate::dataset::{Dataset, NodeTable, Reading, Row};
use crate::graph::{Buckets, Names, SignedGraph};
use crate::network::differences::{PairInBoth, pairs_in_either};

/// Nodes have their numbers in the joint network.
pub(super) struct Matching {
    /// Each node's own number in each network, where it takes part.
    pub own: [Vec<Option<u32>>; 2],
    /// How many take part in both.
    pub common: usize,
    pub pairs: Vec<PairInBoth>,
}

impl Matching {
    /// The nodes of both, with the mean of their links. Two tables of the same variables are pooled in its estimate.
    pub fn joint_network(datasets: [&Dataset; 2]) -> Dataset {
        let (mut names, mut rows) = (Names::default(), Vec::new());
        let (first, second) = (datasets[0].graph(), datasets[1].graph());
        first.nodes().for_each(|node| names.push(first.name(node)));
        let mut number = |(node, partner): (u32, Option<u32>)| {
            partner.unwrap_or_else(|| {
                names.push(second.name(node));
                names.len() as u32 - 1
            })
        };
        let numbers: Vec<u32> = second.nodes().zip(partners(first, second)).map(&mut number).collect();

        rows.extend(datasets[0].weighted_links());
        rows.extend(datasets[1].weighted_links().map(|link| renumbered(link, &numbers)));
        let reading = Reading {
            directed: first.is_directed(),
            meaning: Some(datasets[0].meaning()),
            has_weights: datasets.iter().all(|dataset| dataset.has_weights()),
            ..Reading::default()
        };
        let joint = Dataset::from_rows(NodeTable { names: names.into(), ..NodeTable::default() }, rows, reading);
        match pooled(datasets) {
            Some(estimate) => joint.with_estimate(estimate),
            None => joint,
        }
    }

    pub fn new(datasets: [&Dataset; 2], joint: &SignedGraph) -> Self {
        let (first, second) = (datasets[0].graph(), datasets[1].graph());
        let find = |name: &str| joint.find(name).unwrap_or_default();
        let of_first: Vec<u32> = first.nodes().map(|node| find(first.name(node))).collect();
        let place = |(node, partner): (u32, Option<u32>)| {
            partner.map_or_else(|| find(second.name(node)), |partner| of_first[partner as usize])
        };
        let of_second: Vec<u32> = second.nodes().zip(partners(first, second)).map(place).collect();
        let numbers = [of_first, of_second];

        let own = [0, 1].map(|side| {
            let (dataset, mut own) = (datasets[side], vec![None; joint.node_count()]);
            // A table of nodes may list some that have no link on this side.
            let takes_part =
                |&node: &u32| dataset.estimate().is_some() || dataset.graph().degrees()[node as usize].links > 0;
            for node in dataset.graph().nodes().filter(takes_part) {
                own[numbers[side][node as usize] as usize] = Some(node);
            }
            own
        });
        let links = [0, 1].map(|side| in_order(datasets[side], &numbers[side], joint));
        let common = own[0].iter().zip(&own[1]).filter(|(first, second)| first.and(**second).is_some()).count();
        Self { own, common, pairs: pairs_in_either([&links[0], &links[1]]) }
    }

    pub fn is_common(&self, node: u32) -> bool {
        self.own.iter().all(|own| own[node as usize].is_some())
    }

    pub fn joins_common(&self, pair: &PairInBoth) -> bool {
        self.is_common(pair.source) && self.is_common(pair.target)
    }

    /// One network's values by node, under the joint numbers.
    pub fn aligned<T: Copy>(&self, side: usize, values: &[T], absent: T) -> Vec<T> {
        self.own[side].iter().map(|own| own.map_or(absent, |own| values[own as usize])).collect()
    }
}

/// For each node of the second network, its namesake in the first. Where only one of them has a table that turns ids
/// into names, the ids serve.
fn partners(first: &SignedGraph, second: &SignedGraph) -> Vec<Option<u32>> {
    let has_ids = |graph: &SignedGraph| graph.nodes().any(|node| graph.id(node) != graph.name(node));
    let by_name = |node: u32| first.find(second.name(node)).filter(|&own| first.name(own) == second.name(node));
    let mut partners: Vec<Option<u32>> = second.nodes().map(by_name).collect();

    let mut is_taken = vec![false; first.node_count()];
    partners.iter().flatten().for_each(|&own| is_taken[own as usize] = true);
    let both_have_ids = has_ids(first) && has_ids(second);
    for (node, partner) in second.nodes().zip(&mut partners).filter(|(_, partner)| partner.is_none()) {
        let is_bare = !both_have_ids || second.id(node) == second.name(node);
        let by_id = first.find(second.id(node)).filter(|_| is_bare);
        *partner = by_id.filter(|&own| !std::mem::replace(&mut is_taken[own as usize], true));
    }
    partners
}

fn renumbered(link: Row, numbers: &[u32]) -> Row {
    Row { source: numbers[link.source as usize], target: numbers[link.target as usize], ..link }
}

/// The links in order of source and then target, by two counting sorts.
fn in_order(dataset: &Dataset, numbers: &[u32], joint: &SignedGraph) -> Vec<Row> {
    let oriented = |link: Row| {
        let (source, target) = joint.orient(link.source, link.target);
        Row { source, target, ..link }
    };
    let links: Vec<Row> = dataset.weighted_links().map(|link| oriented(renumbered(link, numbers))).collect();
    let mut order: Vec<u32> = (0..links.len() as u32).collect();
    for end in [|link: &Row| link.target, |link: &Row| link.source] {
        let filed = || order.iter().map(|&place| (end(&links[place as usize]), place));
        order = Buckets::new(joint.node_count(), filed).into_items();
    }
    order.into_iter().map(|place| links[place as usize]).collect()
}

/// The first table's rows and then the second's, where they have the same variables.
fn pooled(datasets: [&Dataset; 2]) -> Option<Estimate> {
    let (first, second) = (datasets[0].estimate()?, datasets[1].estimate()?);
    let tables = [first.observations.as_ref()?, second.observations.as_ref()?];
    let column = |(variable, name): (usize, &String)| {
        let namesake = second.names.iter().position(|other| other == name)?;
        Some([tables[0].column(variable), tables[1].column(namesake)].concat())
    };
    let columns: Vec<Vec<f64>> = first.names.iter().enumerate().map(column).collect::<Option<_>>()?;
    let rows = tables[0].rows() + tables[1].rows();
    (columns.len() == second.names.len()).then(|| Estimate {
        names: first.names.clone(),
        observations: Some(Observations::new(rows, columns)),
        rows,
        missing_cells: first.missing_cells + second.missing_cells,
        penalty: None,
        ..*first
    })
}
