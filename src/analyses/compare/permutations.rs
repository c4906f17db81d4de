//! Do the networks of two groups of respondents differ by more than chance?

use serde::Serialize;

use super::sides::Sides;
use crate::analyses::base::Context;
use crate::analyses::shared::draws::{cost_of, p_cell, p_value};
use crate::analyses::shared::observed::observations;
use crate::associations::WeightedPair;
use crate::associations::permutation::{Pooled, statistics};
use crate::chance::{AgainstChance, Batch, FEWEST_RANKED, LEVEL, Tail, compare_family, p_by_rank};
use crate::dataset::Dataset;
use crate::document::{Cell, Table};
use crate::effort::Tier;
use crate::engine::{Answer, Ready, Waiting, job};
use crate::graph::order::highest;
use crate::numbers::{counted, fixed, grouped};

const DEALS_PER_BATCH: usize = 40;

job! {
    DealRows { first_rows: usize, batch: Batch } -> Vec<[f64; 2]>, ("Dealing the rows between the groups", 4 + cost_of(batch)),
    |dataset: &Dataset, progress| {
        let Some((estimate, table)) = observations(dataset) else { return Vec::new() };
        let (pooled, random) = (Pooled::new(estimate.estimator, table, first_rows), &mut batch.random());
        let deal = |index: usize| {
            progress.report(index as f64 / batch.draws as f64);
            pooled.dealt(random)
        };
        (0..batch.draws).filter_map(deal).collect()
    }
}

#[derive(Serialize)]
pub(super) struct PermutationTest {
    /// Those that gave both groups a network.
    permutations: usize,
    /// The two are one family.
    largest_difference: AgainstChance,
    strength_difference: AgainstChance,
    /// The sum of `|w|` in each network.
    strengths: [f64; 2],
    /// Those whose difference stands out from the largest of the permutations.
    links: Vec<DifferingLink>,
    #[serde(skip)]
    largest_of_draws: Vec<f64>,
    #[serde(skip)]
    is_provisional: bool,
}

#[derive(Serialize)]
struct DifferingLink {
    source: String,
    target: String,
    before: f64,
    after: f64,
    p: f64,
}

/// Why two networks that were estimated cannot be tested, if that is so.
pub(super) fn obstacle(sides: &Sides) -> Option<&'static str> {
    let is_filtered = |side: usize| {
        let dataset = sides.side(side).dataset;
        dataset.weight_filter() > 0.0
            || dataset.estimate().is_some_and(|own| own.names.len() > dataset.graph().node_count())
    };
    match observations(sides.joint().dataset) {
        None => Some("The permutation test needs the observations of both networks, with the same variables in each."),
        Some(_) => {
            (0..2).any(is_filtered).then_some("The permutation test is of whole networks. Clear the filters for it.")
        }
    }
}

impl PermutationTest {
    /// From the permutations so far. Absent where too few of them give networks.
    pub fn of(sides: &Sides) -> Answer<Option<Self>> {
        let (joint, first_rows) = (sides.joint(), sides.side(0).dataset.estimate().map_or(0, |own| own.rows));
        let (mut draws, mut is_provisional) = (Vec::new(), false);
        for batch in Batch::split(joint.settings.permutations, DEALS_PER_BATCH, joint.settings.seed, Tier::Small) {
            match joint.get(DealRows { first_rows, batch }).if_ready() {
                Some(done) => draws.extend_from_slice(&done),
                None => is_provisional = true,
            }
        }
        if draws.len() < FEWEST_RANKED {
            return if is_provisional { Waiting } else { Ready(None) };
        }

        let networks = [0, 1].map(|side| {
            let pairs = sides.matching.pairs.iter();
            pairs
                .map(|pair| WeightedPair { ends: [pair.source, pair.target], weight: pair.weights[side] })
                .collect::<Vec<_>>()
        });
        let judged =
            compare_family(&statistics([&networks[0], &networks[1]], joint.graph.node_count()), &draws, Tail::High);
        let mut test = Self {
            permutations: draws.len(),
            largest_difference: judged[0],
            strength_difference: judged[1],
            strengths: networks.map(|links| links.iter().map(|link| link.weight.abs()).sum()),
            links: Vec::new(),
            largest_of_draws: draws.iter().map(|draw| draw[0]).collect(),
            is_provisional,
        };
        let links = test.by_difference(sides).take_while(|link| link.p <= LEVEL).collect();
        test.links = links;
        Ready(Some(test))
    }

    /// The largest first.
    fn by_difference<'s>(&'s self, sides: &'s Sides) -> impl Iterator<Item = DifferingLink> + 's {
        let (graph, pairs) = (sides.joint().graph, &sides.matching.pairs);
        let sizes = (0..).zip(pairs).map(|(place, pair)| (place, (pair.weights[1] - pair.weights[0]).abs()));
        highest(sizes, usize::MAX).into_iter().map(move |(place, size)| {
            let pair = pairs[place as usize];
            let [source, target] = [pair.source, pair.target].map(|node| graph.name(node).to_owned());
            let [before, after] = pair.weights;
            DifferingLink { source, target, before, after, p: p_by_rank(size, &self.largest_of_draws) }
        })
    }

    pub fn is_significant(&self) -> bool {
        self.largest_difference.is_significant() || self.strength_difference.is_significant()
    }

    pub fn finding(&self, sides: &Sides) -> String {
        let [first, second] = &sides.names;
        let link = self.by_difference(sides).next().filter(|_| self.largest_difference.is_significant());
        let on_link = link.map(|DifferingLink { source, target, before, after, .. }| {
            format!("the link between {source} and {target} weighs {} against {}", fixed(before, 2), fixed(after, 2))
        });
        let [before, after] = self.strengths.map(|sum| fixed(sum, 2));
        let on_strength = self
            .strength_difference
            .is_significant()
            .then(|| format!("all links together weigh {before} against {after}"));
        match on_link.into_iter().chain(on_strength).collect::<Vec<_>>().join(", and ") {
            how if how.is_empty() => format!("The networks of {first} and {second} differ by no more than chance."),
            how => format!("The networks of {first} and {second} differ: {how}."),
        }
    }

    pub fn evidence(&self, context: &Context) -> String {
        let quoted = |test: &AgainstChance| {
            format!("{}, against {} by chance ({})", fixed(test.observed, 3), fixed(test.expected, 3), p_value(test.p))
        };
        let rest = match context.settings.permutations - self.permutations {
            _ if self.is_provisional => " Provisional: more are coming.".into(),
            0 => String::new(),
            failed => format!(" Another {} gave no positive definite matrix.", grouped(failed)),
        };
        format!(
            "The largest difference in a weight is {}, and that in total strength {}. From {} of the rows.{rest}",
            quoted(&self.largest_difference),
            quoted(&self.strength_difference),
            counted(self.permutations, "permutation")
        )
    }

    pub fn table(&self, sides: &Sides, columns: [&str; 2]) -> Table {
        let row = |link: DifferingLink| {
            let [before, after, difference] =
                [link.before, link.after, link.after - link.before].map(|weight| Cell::fixed(weight, 3));
            [Cell::named(&link.source), Cell::named(&link.target), before, after, difference, p_cell(Some(link.p))]
        };
        let caption = match self.links.len() {
            0 => "None differs by more than chance.".into(),
            1 => "The first differs by more than chance.".into(),
            count => format!("The first {} differ by more than chance.", grouped(count)),
        };
        let headings = ["Between", "And", columns[0], columns[1], "Difference", "p"];
        Table::with_columns("links-that-differ", "Links that differ most", 2, &headings)
            .caption(caption + " Each p is against the largest difference of each permutation.")
            .fill(self.by_difference(sides), sides.joint().rows, row)
            .opening_with(self.links.len().clamp(5, 10))
    }
}
