//! How strong are the links, and whom do the weights show to be good and fair?

use std::sync::Arc;

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, Extremes, LinkValues, SOCIAL, Scored};
use crate::analyses::shared::weights::by_node;
use crate::charts::{Axis, Chart, Glyph, Ink, Scale};
use crate::document::{Cell, Section, Table, Width};
use crate::engine::{Answer, Ready, ready};
use crate::graph::Degrees;
use crate::numbers::{counted, percent, score};

/// With more distinct weights than this, they are gathered into ranges.
const MOST_BARS: usize = 24;
/// A node's score from fewer links than this says too little to rank it by.
const FEWEST_LINKS: u32 = 5;

#[derive(Serialize)]
pub(crate) struct WeightSummary {
    mean_positive: Option<f64>,
    mean_negative: Option<f64>,
    distribution: Arc<Vec<Range>>,
    /// Among the nodes that receive, or give, at least five links.
    goodness: Extremes,
    fairness: Extremes,
}

/// The links whose weights lie from `from` to `to`. A range holds only one sign.
#[derive(Serialize)]
struct Range {
    from: f64,
    to: f64,
    links: usize,
    #[serde(skip)]
    sum: f64,
}

impl Analysis for WeightSummary {
    const KEY: &str = "weights";
    const TITLE: &str = "What do the weights say?";
    const ABOUT: &[&str] = &[
        "A link's weight is the mean of its rows, less the neutral point.",
        "Goodness, from −1 to 1, is the mean weight that a node receives, with each rater counted by its fairness. \
         Fairness, from 0 to 1, is high for a node whose ratings lie near the goodness of those it rates. Both divide \
         the weights by the largest magnitude. Low fairness shows disagreement with others, not dishonesty.",
    ];
    const METHOD: &str = "Fairness and goodness follow Kumar and others (2016).";
    const MANUAL: &str = "weights#fairness-and-goodness";
    const READS: LinkValues = LinkValues::Weights;

    fn applies(context: &Context) -> bool {
        context.dataset.has_weights()
    }

    fn run(context: &Context) -> Answer<Self> {
        let (graph, nodes) = (context.graph, ready!(by_node(context)));
        let distribution = ready!(context.remember("weights", || {
            Ready(distribution(context.dataset.weighted_links().map(|link| link.weight).collect()))
        }));
        let mean = |sign: f64| {
            let ranges = || distribution.iter().filter(|range| sign * range.sum > 0.0);
            ranges().next().map(|_| {
                ranges().map(|range| range.sum).sum::<f64>() / ranges().map(|range| range.links).sum::<usize>() as f64
            })
        };
        let extremes = |scores: &[f64], links: fn(&Degrees) -> u32| {
            let known = scores
                .iter()
                .zip(graph.degrees())
                .map(|(&score, node)| if links(node) >= FEWEST_LINKS { score } else { f64::NAN });
            Extremes::of(graph, &known.collect::<Vec<f64>>())
        };
        Ready(Self {
            mean_positive: mean(1.0),
            mean_negative: mean(-1.0),
            goodness: extremes(&nodes.reputation.goodness, |node| node.fans + node.freaks),
            fairness: extremes(&nodes.reputation.fairness, |node| node.friends + node.foes),
            distribution,
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let Some(commonest) = self.distribution.iter().max_by_key(|range| range.links) else {
            section.finding = "There is no link to weigh.".into();
            return Ready(());
        };
        let means = [("positive", self.mean_positive), ("negative", self.mean_negative)];
        let means: Vec<String> =
            means.iter().filter_map(|(sign, mean)| Some(format!("{} for {sign} links", score((*mean)?)))).collect();
        let share = percent(commonest.links as f64 / context.graph.link_count() as f64);
        section.finding = format!(
            "The mean weight is {}. The commonest is {}, on {share} of the links.",
            means.join(" and "),
            commonest.label()
        );

        let across = Axis::named("Weight", self.distribution.iter().map(Range::label));
        let mut chart = Chart::new("links-by-weight", "Links by weight", across, Axis::new("Links", Scale::Whole));
        let bars = |sign: f64| {
            let ranges = (0..).zip(self.distribution.iter()).filter(move |(_, range)| sign * range.sum > 0.0);
            ranges.map(|(index, range)| (f64::from(index), range.links as f64))
        };
        chart.add("Negative", Ink::Negative, Glyph::Bar, bars(-1.0));
        chart.add("Positive", Ink::Positive, Glyph::Bar, bars(1.0));
        section.chart(Width::Full, chart);

        // Fairness and goodness are about raters.
        if !SOCIAL.contains(&context.dataset.meaning()) {
            return Ready(());
        }
        let nodes = ready!(by_node(context));
        let lists = [
            (
                ("highest-goodness", "Highest goodness"),
                &self.goodness.top,
                &nodes.mean_received,
                "receive",
                "Mean received",
            ),
            (
                ("lowest-goodness", "Lowest goodness"),
                &self.goodness.bottom,
                &nodes.mean_received,
                "receive",
                "Mean received",
            ),
            (("lowest-fairness", "Lowest fairness"), &self.fairness.bottom, &nodes.mean_given, "give", "Mean given"),
        ];
        for ((key, title), list, means, verb, mean) in lists.into_iter().filter(|list| !list.1.is_empty()) {
            let row = |scored: &Scored| {
                [Cell::named(&scored.node), Cell::fixed(scored.score, 3), Cell::score(means[scored.index as usize])]
            };
            let table = Table::with_columns(key, title, 1, &["Name", "Score", mean]);
            let caption = format!("Of those that {verb} {} or more.", counted(FEWEST_LINKS, "link"));
            section.table(Width::Third, table.caption(caption).fill(list, usize::MAX, row).opening_with(5));
        }
        Ready(())
    }
}

impl Range {
    fn label(&self) -> String {
        let short = |weight: f64| {
            format!("{weight:.2e}")
                .parse::<f64>()
                .map_or_else(|_| score(weight), |short| short.to_string().replace('-', "−"))
        };
        if self.from == self.to { short(self.from) } else { format!("{} to {}", short(self.from), short(self.to)) }
    }
}

/// Each distinct weight or, if there are many, ranges of equal width on both sides of zero.
fn distribution(mut weights: Vec<f64>) -> Vec<Range> {
    weights.sort_unstable_by(f64::total_cmp);
    let range =
        |(from, to): (f64, f64), weights: &[f64]| Range { from, to, links: weights.len(), sum: weights.iter().sum() };
    let distinct = || weights.chunk_by(|a, b| a == b);
    if distinct().nth(MOST_BARS).is_none() {
        return distinct().map(|equal| range((equal[0], equal[0]), equal)).collect();
    }

    let width = weights[0].abs().max(weights[weights.len() - 1].abs()) / 10.0;
    let place = |weight: f64| {
        if weight > 0.0 { (weight / width).ceil().min(10.0) - 1.0 } else { (weight / width).floor().max(-10.0) }
    };
    let inside = |index: f64| {
        &weights[weights.partition_point(|&weight| place(weight) < index)
            ..weights.partition_point(|&weight| place(weight) <= index)]
    };
    let places = (place(weights[0]) as i32..=place(weights[weights.len() - 1]) as i32).map(f64::from);
    places.map(|index| range((index * width, (index + 1.0) * width), inside(index))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_weight_falls_in_one_range_of_its_own_sign() {
        let ranges = distribution((-30..=100).filter(|&weight| weight != 0).map(f64::from).collect());
        assert_eq!(ranges.iter().map(|range| range.links).collect::<Vec<_>>(), [10; 13]);
        assert_eq!([&ranges[2], &ranges[3]].map(Range::label), ["−10 to 0", "0 to 10"]);
        assert_eq!(distribution(vec![2.0, -0.5, 2.0]).iter().map(Range::label).collect::<Vec<_>>(), ["−0.5", "2"]);
    }
}
