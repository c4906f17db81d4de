//! Who got many ratings of one sign in a short time?

use std::sync::Arc;

use serde::Serialize;
use serde_json::Value;

use super::rows::{Ends, day_of, lasting, rows_where, signed, step, table_of_rows, unit_for};
use crate::analyses::base::{Analysis, Context, Missing, choice};
use crate::analyses::shared::time::{are_snapshots, in_a_sentence, missing_times, reported, spans_time, written};
use crate::charts::{Axis, Chart, Glyph, Ink, Scale};
use crate::dataset::{Dataset, Row, filter};
use crate::document::{Action, Cell, Heading, Section, Table, Width};
use crate::engine::{Answer, Ready, job, ready};
use crate::numbers::{counted, fixed, grouped};
use crate::time::bursts::{Burst, FEWEST_GIVERS, bursts};

const REPORTED: usize = 100;
/// A longer line is drawn through some of its rows.
const MOST_POINTS: usize = 500;

job! {
    FindBursts {} -> Vec<Burst>, ("Looking for bursts", 2),
    |dataset: &Dataset, _| bursts(dataset)
}

/// The most surprising first. Rows that only say that a tie still holds make no burst.
pub(crate) fn all_bursts(context: &Context) -> Answer<Arc<Vec<Burst>>> {
    if are_snapshots(context) { Ready(Arc::default()) } else { context.get(FindBursts {}) }
}

/// "26 negative ratings in 18 minutes"
pub(crate) fn in_words(context: &Context, burst: &Burst) -> Answer<String> {
    let record = format!("{} {}", if burst.sign < 0 { "negative" } else { "positive" }, context.words().record);
    Ready(format!("{} in {}", counted(burst.rows, &record), lasting(context, length(burst, ready!(step(context))))))
}

fn length(burst: &Burst, step: f64) -> f64 {
    burst.until - burst.from + step
}

#[derive(Serialize)]
pub(crate) struct Bursts {
    count: usize,
    top: Vec<ListedBurst>,
}

#[derive(Serialize)]
struct ListedBurst {
    node: String,
    sign: i8,
    rows: u32,
    givers: u32,
    /// The times of its first row and its last.
    from: Value,
    until: Value,
    expected: f64,
    surprise: f64,
}

impl Analysis for Bursts {
    const KEY: &str = "bursts";
    const TITLE: &str = "Who got a sudden burst?";
    const ABOUT: &[&str] = &[
        "A burst is a stretch of time in which at least five givers give one node the same sign, at least five times as \
         fast as is usual for that node. Bursts are ordered by how unlikely they would be if its rows came at a steady \
         rate. Real rows cluster in time for many innocent reasons, so this is a ranking, and no test.",
    ];
    const METHOD: &str =
        "Bursts of one sign to one node were ranked by their Poisson surprise, against that node's mean rate.";
    const MANUAL: &str = "links#bursts";

    fn applies(context: &Context) -> bool {
        spans_time(context) && !are_snapshots(context)
    }

    fn missing(context: &Context) -> Option<Missing> {
        missing_times(context)
    }

    fn run(context: &Context) -> Answer<Self> {
        let all = ready!(all_bursts(context));
        let listed = |&Burst { node, sign, rows, givers, from, until, expected, surprise }: &Burst| ListedBurst {
            node: context.graph.name(node).into(),
            sign,
            rows,
            givers,
            from: reported(context, from),
            until: reported(context, until),
            expected,
            surprise,
        };
        Ready(Self { count: all.len(), top: all.iter().take(REPORTED).map(listed).collect() })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let (all, step, record) = (ready!(all_bursts(context)), ready!(step(context)), context.words().record);
        let Some(first) = all.first() else {
            section.finding = format!(
                "No node got {record}s of one sign from {FEWEST_GIVERS} or more givers in a time that is short for it."
            );
            if !context.filters.is_empty() {
                section.evidence =
                    "Its usual rate is taken within the filters, so a filter to one burst hides that burst.".into();
            }
            return Ready(());
        };
        let (node, day) = (context.called_first(first.node), in_a_sentence(&day_of(context, first.from)));
        section.finding = format!("{node} got {}, starting {day}.", ready!(in_words(context, first)));
        // So many stretches are searched that steady rows reach about this surprise in one file of twenty.
        if first.surprise < libm::log(20.0 * context.dataset.rows().count() as f64) {
            section
                .finding
                .insert_str(0, "No burst is larger than steady rates would give somewhere in so many rows. ");
        }
        section.evidence = format!(
            "Its usual rate would give {} in that time. This is a ranking, and no test: real {record}s cluster in time anyway.",
            rounded(first.expected)
        );

        let chosen = all.get(context.choices.burst).unwrap_or(first);
        let received = rows_where(context, &|row| row.target == chosen.node && row.is_timed());
        section.chart(Width::Half, chart(context, chosen, &received));
        section.table(Width::Half, ready!(its_rows(context, chosen, &received)));
        section.table(Width::Full, table(context, &all, step));
        Ready(())
    }
}

fn rounded(expected: f64) -> String {
    match expected {
        ..0.01 => "under 0.01".into(),
        _ => fixed(expected, if expected < 1.0 { 2 } else { 1 }),
    }
}

fn table(context: &Context, all: &[Burst], step: f64) -> Table {
    let headings = ["Name", "Sign", "From", "Within"].map(Heading::text).into_iter().chain([
        Heading::number("Rows"),
        Heading::number("Givers"),
        Heading::number("Surprise")
            .meaning("−ln of the chance of so many givers in that time, at the node's usual rate"),
    ]);
    let row = |burst: &Burst| {
        [
            Cell::node(context.graph, burst.node),
            Cell::relation(burst.sign),
            Cell::text(written(context, burst.from)),
            Cell::text(lasting(context, length(burst, step))),
            Cell::count(burst.rows),
            Cell::count(burst.givers),
            Cell::fixed(burst.surprise, 0),
        ]
    };
    let mut table = Table::new("most-surprising", "Most surprising first", headings).fill(all, context.rows, row);

    let actions = |(place, burst): (usize, &Burst)| {
        let moment = [
            (filter::from().key, written(context, burst.from)),
            (filter::until().key, written(context, burst.until + step)),
            (filter::around().key, context.graph.name(burst.node).into()),
        ];
        vec![
            Action::set("Rows", "links", &[(choice::burst().key, place.to_string()), ("show", Bursts::KEY.into())]),
            Action::set("Map", "map", &moment),
        ]
    };
    table.actions = all.iter().enumerate().take(table.rows.len()).map(actions).collect();
    table.opening_with(5)
}

/// All that the node has received of each sign, as it adds up over time.
fn chart(context: &Context, burst: &Burst, received: &[Row]) -> Chart {
    let life = received[received.len() - 1].time - received[0].time;
    let (unit_name, unit) = unit_for(context, life);
    let across = Axis::new(&format!("Time from the start of the burst, in {unit_name}s"), Scale::Linear);
    let title = format!("Received by {} so far", context.called(burst.node));
    let mut chart = Chart::new("received-so-far", title, across, Axis::new("Rows", Scale::Whole));

    for (name, sign, line) in [("Positive", 1, Glyph::Line), ("Negative", -1, Glyph::DashedLine)] {
        let times: Vec<f64> =
            received.iter().filter(|row| row.link().sign == sign).map(|row| (row.time - burst.from) / unit).collect();
        let stride = times.len().div_ceil(MOST_POINTS).max(1);
        let mut points = Vec::new();
        for (place, rows) in times.chunks(stride).enumerate() {
            let before = (place * stride) as f64;
            points.extend([(rows[0], before), (rows[rows.len() - 1], before + rows.len() as f64)]);
        }
        if !times.is_empty() {
            points.push(((received[received.len() - 1].time - burst.from) / unit, times.len() as f64));
            chart.add(name, Ink::of_sign(sign), line, points);
        }
    }
    chart
}

fn its_rows(context: &Context, burst: &Burst, received: &[Row]) -> Answer<Table> {
    let is_inside = |row: &&Row| row.link().sign == burst.sign && (burst.from..=burst.until).contains(&row.time);
    let rows: Vec<Row> = received.iter().filter(is_inside).copied().collect();
    let title = format!("{}: {}", context.called_first(burst.node), ready!(in_words(context, burst)));
    let table = table_of_rows(context, "rows", &title, Ends::Source, &rows).opening_with(8);

    let are_equal = context.dataset.has_weights() && rows.iter().all(|row| row.weight == rows[0].weight);
    Ready(if are_equal {
        table.caption(format!("All {} are {}.", grouped(rows.len()), signed(rows[0].weight)))
    } else {
        table
    })
}
