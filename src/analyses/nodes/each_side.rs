//! Who stands out on each side of a two-mode network?

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, Extremes, Keyed};
use crate::analyses::measures;
use crate::analyses::shared::two_mode::{self, sides};
use crate::document::{Bar, Cell, Heading, RowLimit, Section, Table, Width, key_part};
use crate::engine::{Answer, Ready, ready};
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
    let of = &ready!(sides(context)).of;
    let net = |node| (node, f64::from(counts(context, node)[0]) - f64::from(counts(context, node)[1]));
    Ready(context.graph.nodes().filter(move |&node| usize::from(of[node as usize]) == side).map(net))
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

    fn card_title(_: &Context) -> Option<&'static str> {
        Some("Which are most positive, and negative?")
    }

    fn applies(context: &Context) -> bool {
        two_mode::applies(context)
    }

    fn run(context: &Context) -> Answer<Self> {
        let [first, second] = [0, 1].map(|side| SideLeaders::new(context, side));
        Ready(Self([ready!(first), ready!(second)]))
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        section.finding = ready!(finding(context));
        for side in [1, 0] {
            section.table(Width::Half, ready!(self.table(context, side, true)));
            section.table(Width::Half, ready!(self.table(context, side, false)));
        }
        Ready(())
    }

    fn card(context: &Context, card: &mut Section) -> Answer<()> {
        card.finding = ready!(finding(context));
        let mut ends = [highest(ready!(net_counts(context, 1)), 1), lowest(ready!(net_counts(context, 1)), 1)].concat();
        ends.dedup();

        let longest = ends.iter().map(|&(node, _)| counts(context, node).iter().sum()).max().unwrap_or(1u32).max(1);
        card.bars(ends.iter().map(|&(node, _)| {
            let counts = counts(context, node);
            let lengths = counts.map(|links| f64::from(links) / f64::from(longest));
            Bar::of_node(context.graph.name(node), lengths, format!("+{} −{}", grouped(counts[0]), grouped(counts[1])))
        }));
        Ready(())
    }
}

impl SideLeaders {
    fn new(context: &Context, side: usize) -> Answer<Self> {
        let sides = ready!(sides(context));
        let extremes = |score: &dyn Fn(u32) -> f64| {
            let own = |node: u32| if usize::from(sides.of[node as usize]) == side { score(node) } else { f64::NAN };
            Extremes::of(context.graph, &context.graph.nodes().map(own).collect::<Vec<f64>>())
        };
        let by_measure = MEASURES[side].map(|key| -> Answer<_> {
            let values = ready!(measures::values(context, key));
            Ready((key, extremes(&|node| values.numbers[node as usize])))
        });
        Ready(Self {
            name: sides.names[side].clone(),
            nodes: sides.sizes()[side],
            net: extremes(&|node| f64::from(counts(context, node)[0]) - f64::from(counts(context, node)[1])),
            measures: ready!(by_measure.into_iter().collect::<Answer<_>>()),
        })
    }
}

fn finding(context: &Context) -> Answer<String> {
    let [best, worst] = [highest(ready!(net_counts(context, 1)), 2), lowest(ready!(net_counts(context, 1)), 2)];
    let named = |end: &[(u32, f64)]| context.called(end[0].0) + if is_tied(end) { " (tied with others)" } else { "" };
    Ready(match best.first().zip(worst.first()) {
        Some((top, bottom)) if top.1 > bottom.1 => {
            format!("The most positive on balance is {}, and the most negative is {}.", named(&best), named(&worst))
        }
        _ => "Every node that is rated has the same positive links less negative ones.".into(),
    })
}

impl BySide {
    fn table(&self, context: &Context, side: usize, from_the_top: bool) -> Answer<Table> {
        let (sign, name) = (if from_the_top { "positive" } else { "negative" }, &self.0[side].name);
        let (key, title) = (format!("most-{sign}-{}", key_part(name)), format!("Most {sign}: {name}"));
        let (scores, rows) = (ready!(net_counts(context, side)), context.rows.of(&key));
        let listed = if from_the_top { highest(scores, rows) } else { lowest(scores, rows) };

        let [first, second] = MEASURES[side].map(|key| measures::find(context, key));
        let shown = [ready!(first), ready!(second)];
        let values = [ready!(shown[0].values(context)), ready!(shown[1].values(context))];
        let headings = [Heading::text("Name"), Heading::number("Positive"), Heading::number("Negative")];
        let table = Table::new(&key, &title, headings.into_iter().chain(shown.map(|measure| measure.heading(context))));

        let row = |(node, _): (u32, f64)| {
            let scores = values.each_ref().map(|values| Cell::fixed(Some(values.numbers[node as usize]), 2));
            [Cell::node(context.graph, node)].into_iter().chain(counts(context, node).map(Cell::count)).chain(scores)
        };
        Ready(table.fill(listed, usize::MAX, row).out_of(self.0[side].nodes).opening_with(5))
    }
}
