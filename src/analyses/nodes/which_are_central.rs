//! Which variables are central, and which bridge the groups?

use std::sync::Arc;

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, Extremes, Keyed, LinkValues, Scored, setting};
use crate::analyses::shared::grouping::grouping;
use crate::analyses::shared::strengths::{roles, sums};
use crate::charts::{Axis, Chart, Glyph, Ink, Scale};
use crate::dataset::{Meaning, Values};
use crate::document::{Bar, Cell, Control, RowLimit, Section, Table, Width};
use crate::engine::{Answer, Ready, ready};
use crate::graph::order::highest;
use crate::nodes::strength::Sum;
use crate::numbers::{fixed, listed};

/// The charts have a row for each of this many of the strongest nodes.
const MOST_ROWS: usize = 30;
const TABLE: &str = "centralities";

#[derive(Serialize)]
pub(crate) struct Strengths {
    #[serde(flatten)]
    extremes: Keyed<Extremes>,
    /// Both are in the order of `Sum::ALL`.
    #[serde(skip)]
    sums: Vec<Arc<Vec<f64>>>,
}

impl Analysis for Strengths {
    const KEY: &str = "strength";
    const TITLE: &str = "Which are central?";
    const ABOUT: &[&str] = &[
        "A node's strength is the sum of the magnitudes of its weights. Its expected influence is the sum of the weights \
         themselves, so negative links lower it, and it changes if an item is reversed. The bridge forms count only the \
         links to other groups.",
        "A node's role has two parts. Within its group: its strength there, in standard deviations from the members' \
         mean. Between groups: its participation, which is 0 if all its links go to one group, and nears 1 as they \
         spread evenly over many.",
        "A central variable is closely tied to the others. That does not show that it causes them.",
    ];
    const MANUAL: &str = "weights#strength-and-bridges";
    const READS: LinkValues = LinkValues::Weights;

    fn card_title(_: &Context) -> Option<&'static str> {
        Some(Self::TITLE)
    }

    fn method(context: &Context) -> String {
        let groups = context
            .settings
            .bridge_by
            .as_ref()
            .map_or("the communities".into(), |name| format!("the values of “{name}”"));
        format!(
            "Centrality was measured as strength and one-step expected influence (Robinaugh, Millner and McNally, 2016), \
             and their bridge forms (Jones, Ma and McNally, 2021) across {groups}."
        )
    }

    fn applies(context: &Context) -> bool {
        context.dataset.meaning() == Meaning::Associations && context.dataset.has_weights()
    }

    fn controls(context: &Context, section: &mut Section) {
        let attributes = context.dataset.attributes().iter();
        let categories = attributes.filter(|attribute| matches!(attribute.values, Values::Categories { .. }));
        let options: Vec<(&str, &str)> = categories.map(|own| (own.name.as_str(), own.name.as_str())).collect();
        if !options.is_empty() {
            let options = [("", "Communities")].into_iter().chain(options);
            section.controls = vec![Control::select(setting::bridge_by(), options)];
        }
    }

    fn run(context: &Context) -> Answer<Self> {
        let sums: Vec<_> = ready!(Sum::ALL.into_iter().map(|sum| sums(context, sum)).collect::<Answer<_>>());
        let extremes = Sum::ALL.into_iter().map(|sum| (sum.key(), Extremes::of(context.graph, &sums[sum as usize])));
        Ready(Self { extremes: extremes.collect(), sums })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        (section.finding, section.evidence) = (self.finding(context), self.on_reversed(context));
        if self.first(Sum::Strength).is_none() {
            return Ready(());
        }
        let strongest = |count: usize| highest((0..).zip(self.sums[0].iter().copied()), count);
        let drawn: Vec<u32> = strongest(MOST_ROWS).into_iter().rev().map(|(node, _)| node).collect();
        let has_bridges = self.first_bridge(context).is_some();
        let width = if has_bridges { Width::Half } else { Width::Full };
        section.chart(width, self.chart(context, ("centrality", "Centrality"), &Sum::ALL[..2], &drawn));
        if has_bridges {
            section.chart(width, self.chart(context, ("bridges", "Links to other groups"), &Sum::ALL[2..], &drawn));
        }

        section.fold();
        let roles = ready!(roles(context));
        let row = |(node, _): (u32, f64)| {
            let columns = self.sums.iter().map(|sums| sums.as_slice()).chain([&roles.within[..], &roles.participation]);
            [Cell::node(context.graph, node)]
                .into_iter()
                .chain(columns.map(move |own| Cell::fixed(own[node as usize], 3)))
        };
        let columns = [&["Name"][..], &Sum::ALL.map(Sum::title), &["Within its group", "Participation"]].concat();
        let table = Table::with_columns(TABLE, "Centralities and roles", 1, &columns);
        let table = table.fill(strongest(context.rows.of(TABLE)), usize::MAX, row);
        section.table(Width::Full, table.out_of(context.graph.node_count()));
        Ready(())
    }

    fn card(context: &Context, card: &mut Section) -> Answer<()> {
        let found = ready!(Self::run(context));
        card.finding = found.finding(context);
        let Some(first) = found.first(Sum::Strength) else { return Ready(()) };
        let bar = |own: &Scored| {
            let net = found.sums[Sum::ExpectedInfluence as usize][own.index as usize];
            let parts = [own.score + net, own.score - net].map(|twice| twice / (2.0 * first.score));
            Bar::of_node(&own.node, parts, fixed(own.score, 2))
        };
        card.bars(found.extremes.0[0].1.top.iter().take(4).map(bar));
        Ready(())
    }
}

impl Strengths {
    /// The node with the highest sum, if that is above zero.
    fn first(&self, sum: Sum) -> Option<&Scored> {
        self.extremes.0[sum as usize].1.top.first().filter(|first| first.score > 0.0)
    }

    /// Communities that do not stand out from chance have no bridges.
    fn first_bridge(&self, context: &Context) -> Option<&Scored> {
        let has_groups = context.settings.bridge_by.is_some() || grouping(context).if_ready()?.division.is_some();
        self.first(Sum::BridgeStrength).filter(|_| has_groups)
    }

    /// Names the nodes whose links are mostly negative, as those of a reversed item are.
    fn on_reversed(&self, context: &Context) -> String {
        const MOST_NAMED: usize = 6;
        let [strength, net] = [Sum::Strength, Sum::ExpectedInfluence].map(|sum| &self.sums[sum as usize]);
        let reversed = context.graph.nodes().filter(|&node| net[node as usize] < -0.5 * strength[node as usize]);
        let names: Vec<String> = reversed.map(|node| context.graph.name(node).into()).collect();
        match names.len() {
            1..=MOST_NAMED => format!(
                "The links of {} are mostly negative. Recode any reversed item before you read expected influence.",
                listed(&names)
            ),
            _ => String::new(),
        }
    }

    fn finding(&self, context: &Context) -> String {
        let Some(strongest) = self.first(Sum::Strength) else { return "With no links, no variable is central.".into() };
        let influence = match self.first(Sum::ExpectedInfluence) {
            Some(own) if own.index == strongest.index => format!(" and expected influence ({})", fixed(own.score, 2)),
            Some(own) => {
                format!(", and {} the greatest expected influence ({})", context.called(own.index), fixed(own.score, 2))
            }
            None => String::new(),
        };
        let bridge = self.first_bridge(context).map_or_else(String::new, |own| {
            format!(" {} has the strongest links to other groups.", context.called_first(own.index))
        });
        let (name, strength) = (context.called_first(strongest.index), fixed(strongest.score, 2));
        format!("{name} has the greatest strength ({strength}){influence}.{bridge}")
    }

    /// `nodes` run from the bottom row to the top one.
    fn chart(&self, context: &Context, (key, title): (&str, &str), sums: &[Sum], nodes: &[u32]) -> Chart {
        let title = match context.graph.node_count() > nodes.len() {
            true => format!("{title}, of the {} strongest", nodes.len()),
            false => title.into(),
        };
        let rows = Axis::named("Variable", nodes.iter().map(|&node| context.graph.name(node)));
        let mut chart = Chart::new(key, title, Axis::new("Sum of weights", Scale::Linear), rows);
        for (&sum, (ink, shape)) in sums.iter().zip([(Ink::Text, Glyph::Disc), (Ink::Muted, Glyph::Diamond)]) {
            let values = nodes.iter().map(|&node| self.sums[sum as usize][node as usize]);
            let points = values.zip((0..).map(f64::from)).filter(|(value, _)| !value.is_nan());
            chart.add(sum.title(), ink, shape, points);
        }
        chart.x.range.0 = chart.x.range.0.min(0.0);
        chart
    }
}
