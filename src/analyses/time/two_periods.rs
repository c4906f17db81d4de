//! How did the network stand at the ends of two periods? The page offers `compare` in its place, and shows this only
//! to a link that names it.

use serde::Serialize;
use serde_json::Value;

use crate::analyses::base::{Analysis, Context, Missing, subject};
use crate::analyses::shared::time::{
    are_snapshots, in_a_sentence, missing_times, periods, reported, snapshots, spans_time, written,
};
use crate::dataset::Dataset;
use crate::document::{Cell, Control, RowLimit, Section, Table, Width, figure};
use crate::engine::{Answer, OrAnswer, Ready, Refused, job, ready};
use crate::graph::Link;
use crate::graph::order::highest;
use crate::numbers::{counted, grouped, percent};
use crate::time::periods::Period;
use crate::time::timeline::{Difference, Snapshot, difference, network_of};

const MOVERS: &str = "nodes-that-moved-most";

job! {
    ComparePeriods { periods: [Period; 2] } -> Difference, ("Comparing two periods", 2),
    |dataset: &Dataset, _| difference(&network_of(dataset, periods[0]), &network_of(dataset, periods[1]))
}

#[derive(Serialize)]
pub(crate) struct TwoPeriods {
    periods: [PeriodFigures; 2],
    gained: usize,
    lost: usize,
    flipped: usize,
    movers: Vec<Mover>,
    #[serde(skip)]
    flipped_links: Vec<Link>,
    #[serde(skip)]
    moved_nodes: usize,
}

/// The rows dated within a period, whatever came before.
#[derive(Serialize)]
struct OwnRows {
    rows: usize,
    negative_rows: usize,
    negative_share: Option<f64>,
}

/// In a file of events, all but `own` are of the rows up to the period's end.
#[derive(Serialize)]
struct PeriodFigures {
    from: Value,
    label: String,
    own: OwnRows,
    nodes: usize,
    links: usize,
    negative: usize,
    balanced_share: Option<f64>,
    frustration: usize,
    exact: bool,
}

/// With its positive less its negative links received.
#[derive(Serialize)]
struct Mover {
    node: String,
    before: i32,
    after: i32,
}

impl Analysis for TwoPeriods {
    const KEY: &str = "two_periods";
    const TITLE: &str = "The network at the ends of two periods";
    const ABOUT: &[&str] = &[
        "A period is named by its start. In a file of events its network is made of all rows up to its end, so a link \
         is lost or flipped only where later rows about the same pair outweigh the earlier ones.",
        "A node's standing is the positive links that it receives, less the negative ones.",
    ];
    const MANUAL: &str = "time#two-periods";

    fn applies(context: &Context) -> bool {
        spans_time(context)
    }

    fn missing(context: &Context) -> Option<Missing> {
        missing_times(context)
    }

    fn controls(context: &Context, section: &mut Section) {
        let Ready(periods) = periods(context) else { return };
        let select = |parameter, usual: &str| {
            let starts = periods.iter().map(|period| written(context, period.from)).map(|start| (start.clone(), start));
            Control::select(parameter, [(String::new(), usual.to_owned())].into_iter().chain(starts))
        };
        section.controls = vec![select(subject::before(), "The first"), select(subject::after(), "The last")];
    }

    fn run(context: &Context) -> Answer<Self> {
        let all = ready!(periods(context));
        let chosen = [
            ready!(find(context, &all, &context.subject.before, 0)),
            ready!(find(context, &all, &context.subject.after, all.len() - 1)),
        ];
        let (snapshots, difference) = (snapshots(context, &chosen), context.get(ComparePeriods { periods: chosen }));
        let (snapshots, difference) = (ready!(snapshots), ready!(difference));

        let side = |index: usize| {
            let Snapshot { nodes, links, negative, balanced_share, frustration, lower_bound, .. } = *snapshots[index];
            let (from, label) = (reported(context, chosen[index].from), written(context, chosen[index].from));
            let Snapshot { rows, negative_rows, .. } = *snapshots[index];
            let own =
                OwnRows { rows, negative_rows, negative_share: (rows > 0).then(|| negative_rows as f64 / rows as f64) };
            PeriodFigures {
                from,
                label,
                own,
                nodes,
                links,
                negative,
                balanced_share,
                frustration,
                exact: lower_bound == frustration,
            }
        };
        let moves =
            (0..).zip(&difference.standing).map(|(node, [before, after])| (node, f64::from(after.abs_diff(*before))));
        let moves = moves.filter(|&(_, distance)| distance > 0.0);
        let mover = |(node, _): (u32, f64)| {
            let [before, after] = difference.standing[node as usize];
            Mover { node: context.graph.name(node).into(), before, after }
        };
        Ready(Self {
            periods: [0, 1].map(side),
            gained: difference.gained,
            lost: difference.lost,
            flipped: difference.flipped.len(),
            movers: highest(moves.clone(), context.rows.of(MOVERS)).into_iter().map(mover).collect(),
            flipped_links: difference.flipped.clone(),
            moved_nodes: moves.count(),
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let [before, after] = self.periods.each_ref().map(|side| side.label.as_str());
        if before == after {
            return Refused("Choose two different periods.".into());
        }
        let span = if are_snapshots(context) { "Between the two".to_owned() } else { "Between their ends".into() };
        let (gained, lost, flipped) = (counted(self.gained, "link"), grouped(self.lost), grouped(self.flipped));
        let [first, second] = self.periods.each_ref().map(|side| side.own.negative_share.map(percent));
        let shares = first.zip(second).map(|(first, second)| {
            let record = context.words().record;
            let [before, after] = [before, after].map(|start| match are_snapshots(context) {
                true => in_a_sentence(start),
                false => format!("the period from {start}"),
            });
            format!("{first} of the {record}s were negative in {before}, and {second} in {after}. ")
        });
        let changes = format!("{span}, the network gained {gained} and lost {lost}, and {flipped} changed sign.");
        section.finding = shares.unwrap_or_default() + &changes;
        section.figures(
            [("Gained", self.gained), ("Lost", self.lost), ("Flipped", self.flipped)]
                .map(|(name, links)| figure(name, grouped(links), "")),
        );
        section.table(Width::Half, self.side_by_side(context));

        if !self.movers.is_empty() {
            let row = |mover: &Mover| {
                [Cell::named(&mover.node), Cell::score(f64::from(mover.before)), Cell::score(f64::from(mover.after))]
            };
            let table = Table::with_columns(MOVERS, "Nodes that moved most", 1, &["Name", before, after])
                .caption("Positive less negative links received.");
            section
                .table(Width::Half, table.fill(&self.movers, usize::MAX, row).out_of(self.moved_nodes).opening_with(5));
        }
        if self.flipped > 0 {
            let row = |link: &Link| {
                [
                    Cell::node(context.graph, link.source),
                    Cell::node(context.graph, link.target),
                    Cell::relation(link.sign),
                ]
            };
            let table = Table::with_columns("links-that-flipped", "Links that flipped", 3, &["From", "To", "Became"]);
            section.table(Width::Full, table.fill(&self.flipped_links, context.rows, row).opening_with(5));
        }
        Ready(())
    }
}

/// Whether a choice of period can be met. Where there are none to compare, no choice is at fault.
pub(crate) fn has(context: &Context, time: &str) -> bool {
    let all = (!time.is_empty() && spans_time(context)).then(|| periods(context).if_ready()).flatten();
    all.is_none_or(|all| find(context, &all, time, 0).if_ready().is_some())
}

/// The period that holds a time, or the usual one if none is given.
pub(crate) fn find(context: &Context, periods: &[Period], time: &str, usual: usize) -> Answer<Period> {
    if time.is_empty() {
        return Ready(periods[usual]);
    }
    let named = periods.iter().find(|period| written(context, period.from) == time);
    let parsed = context.dataset.time_scale().and_then(|scale| scale.parse(time));
    let holding =
        || periods.iter().find(|period| parsed.is_some_and(|time| period.from <= time && time < period.until));
    let first = written(context, periods[0].from);
    named.or_else(holding).copied().or_refuse(|| format!("“{time}” is in no period. The first starts at {first}."))
}

impl TwoPeriods {
    fn side_by_side(&self, context: &Context) -> Table {
        type Statistic = (&'static str, fn(&PeriodFigures) -> Cell);
        let statistics: [Statistic; 5] = [
            ("Linked nodes", |side| Cell::count(side.nodes)),
            ("Links", |side| Cell::count(side.links)),
            ("Negative share", |side| Cell::percent(side.negative as f64 / side.links as f64)),
            ("Balanced triangles", |side| Cell::percent(side.balanced_share)),
            ("Frustration", |side| Cell {
                text: format!("{}{}", if side.exact { "" } else { "≤ " }, grouped(side.frustration)),
                ..Cell::count(side.frustration)
            }),
        ];
        let [before, after] = &self.periods;
        let own: [Statistic; 2] = [
            ("Rows in the period", |side| Cell::count(side.own.rows)),
            ("Negative share in the period", |side| Cell::percent(side.own.negative_share)),
        ];
        let mut table =
            Table::with_columns("side-by-side", "Side by side", 1, &["Figure", &before.label, &after.label]);
        let parts = if are_snapshots(context) {
            vec![(&statistics[..], "")]
        } else {
            vec![(&own[..], ""), (&statistics[..], " so far")]
        };
        for (statistics, ending) in parts {
            for (name, cell) in statistics {
                table.push([Cell::text(format!("{name}{ending}")), cell(before), cell(after)]);
            }
        }
        table
    }
}
