//! Who stands out on each side of a two-mode network?

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, Extremes, Keyed};
use crate::analyses::measures;
use crate::analyses::shared::two_mode::{self, sides};
use crate::document::{Bar, Cell, Heading, RowLimit, Section, Table, Width};
use crate::engine::Answer;
use crate::graph::order::{highest, is_tied, lowest};
use crate::numbers::grouped;

/// The measures by which each side is ranked in a report, after its net count.
const MEASURES: [[&str; 2]; 2] = [["fairness", "leaning"], ["goodness", "leaning"]];

#[derive(Serialize)]
pub(crate) struct BySide([SideLeaders; 2]);

#[derive(Serialize)]
struct SideLeaders {
    name: String,
    nodes: usize,
    /// Positive links less negative ones.
    net: Extremes,
    #[serde(flatten)]
    measures: Keyed<Extremes>,
}

/// A node's positive and negative links, whichever way they run.
fn counts(context: &Context, node: u32) -> [u32; 2] {
    let degrees = context.graph.degrees()[node as usize];
    let given = [degrees.friends, degrees.foes];
    if context.graph.is_directed() { [given[0] + degrees.fans, given[1] + degrees.freaks] } else { given }
}

fn net_counts<'a>(context: &'a Context, side: usize) -> Answer<impl Iterator<Item = (u32, f64)> + Clone + 'a> {
    let of = &sides(context)?.of;
    let net = |node| (node, f64::from(counts(context, node)[0]) - f64::from(counts(context, node)[1]));
    Ok(context.graph.nodes().filter(move |&node| usize::from(of[node as usize]) == side).map(net))
}

impl Analysis for BySide {
    const KEY: &str = "sides";
    const TITLE: &str = "Who stands out on each side?";
    const ABOUT: &[&str] = &[
        "Each side is ranked by its positive links less its negative ones. Goodness is the mean rating that a node \
         receives, with fair raters counting for more, and fairness is how near a node's ratings lie to that.",
        "Leaning is the place on the network's main division. Nodes that lean the same way mostly have positive links, \
         and nodes that lean opposite ways negative ones. Which way is positive has no meaning.",
    ];
    const MANUAL: &str = "two-mode#rankings";
    const CARD: Option<&str> = Some("What is rated best and worst?");

    fn applies(context: &Context) -> bool {
        two_mode::applies(context)
    }

    fn run(context: &Context) -> Answer<Self> {
        let [first, second] = [0, 1].map(|side| SideLeaders::new(context, side));
        Ok(Self([first?, second?]))
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        section.finding = finding(context)?;
        for side in [1, 0] {
            section.table(Width::Half, self.table(context, side, true)?);
            section.table(Width::Half, self.table(context, side, false)?);
        }
        Ok(())
    }

    fn card(context: &Context, card: &mut Section) -> Answer<()> {
        card.finding = finding(context)?;
        let mut ends = [highest(net_counts(context, 1)?, 1), lowest(net_counts(context, 1)?, 1)].concat();
        ends.dedup();

        let longest = ends.iter().map(|&(node, _)| counts(context, node).iter().sum()).max().unwrap_or(1u32).max(1);
        card.bars(ends.iter().map(|&(node, _)| {
            let counts = counts(context, node);
            let lengths = counts.map(|links| f64::from(links) / f64::from(longest));
            Bar::of_node(context.graph.name(node), lengths, format!("+{} −{}", grouped(counts[0]), grouped(counts[1])))
        }));
        Ok(())
    }
}

impl SideLeaders {
    fn new(context: &Context, side: usize) -> Answer<Self> {
        let sides = sides(context)?;
        let extremes = |score: &dyn Fn(u32) -> f64| {
            let own = |node: u32| if usize::from(sides.of[node as usize]) == side { score(node) } else { f64::NAN };
            Extremes::of(context.graph, &context.graph.nodes().map(own).collect::<Vec<f64>>())
        };
        let by_measure = MEASURES[side].map(|key| -> Answer<_> {
            let values = measures::find(context, key)?.values(context)?;
            Ok((key, extremes(&|node| values.numbers[node as usize])))
        });
        Ok(Self {
            name: sides.names[side].clone(),
            nodes: sides.sizes()[side],
            net: extremes(&|node| f64::from(counts(context, node)[0]) - f64::from(counts(context, node)[1])),
            measures: by_measure.into_iter().collect::<Answer<_>>()?,
        })
    }
}

fn finding(context: &Context) -> Answer<String> {
    let [best, worst] = [highest(net_counts(context, 1)?, 2), lowest(net_counts(context, 1)?, 2)];
    let named = |end: &[(u32, f64)]| context.called(end[0].0) + if is_tied(end) { ", level with others," } else { "" };
    Ok(match best.first().zip(worst.first()) {
        Some((top, bottom)) if top.1 > bottom.1 => {
            format!("By positive links less negative ones, {} comes first and {} last.", named(&best), named(&worst))
        }
        _ => "Every node that is rated has the same positive links less negative ones.".into(),
    })
}

impl BySide {
    fn table(&self, context: &Context, side: usize, from_the_top: bool) -> Answer<Table> {
        let title = format!("Most {}: {}", if from_the_top { "positive" } else { "negative" }, self.0[side].name);
        let (scores, rows) = (net_counts(context, side)?, context.rows.of(&title));
        let listed = if from_the_top { highest(scores, rows) } else { lowest(scores, rows) };

        let [first, second] = MEASURES[side].map(|key| measures::find(context, key));
        let shown = [first?, second?];
        let values = [shown[0].values(context)?, shown[1].values(context)?];
        let headings = [Heading::text("Name"), Heading::number("Positive"), Heading::number("Negative")];
        let table = Table::new(&title, headings.into_iter().chain(shown.map(|measure| measure.heading(context))));

        let row = |(node, _): (u32, f64)| {
            let scores = values.each_ref().map(|values| Cell::fixed(Some(values.numbers[node as usize]), 2));
            [Cell::node(context.graph, node)].into_iter().chain(counts(context, node).map(Cell::count)).chain(scores)
        };
        Ok(table.fill(listed, usize::MAX, row).out_of(self.0[side].nodes).opening_with(5))
    }
}
