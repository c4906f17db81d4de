//! One node: its links and its scores.

use serde::Serialize;
use serde_json::Value;

use crate::analyses::base::{Analysis, Context, LinkValues, Missing, subject};
use crate::analyses::links::is_causal_system;
use crate::analyses::links::rows::{Ends, ListedRow, rows_where, table_of_rows};
use crate::analyses::map::neighbourhood::neighbourhood;
use crate::analyses::measures::{self, NodeMeasure};
use crate::dataset::Row;
use crate::document::{Cell, Panel, Section, Table, Width, figure};
use crate::engine::{Answer, Ready, ready};
use crate::graph::Rows;
use crate::numbers::{counted, grouped};

const REPORTED_ROWS: usize = 100;

#[derive(Serialize)]
pub(crate) struct Profile {
    node: String,
    values: Vec<Held>,
    /// Its latest rows. Without direction, they all count as received.
    received: Vec<ListedRow>,
    given: Vec<ListedRow>,
    #[serde(skip)]
    rows: [Vec<Row>; 2],
}

#[derive(Serialize)]
struct Held {
    name: String,
    value: Value,
    /// 1 is the highest. Absent for a group or a category.
    rank: Option<usize>,
}

/// The input of every section of the profile.
pub(super) fn missing_node(context: &Context) -> Option<Missing> {
    context.subject.node.is_empty().then_some(Missing { prompt: "Choose a node.", flags: "a node: give --profile" })
}

impl Analysis for Profile {
    const KEY: &str = "profile";
    const TITLE: &str = "Links and scores";
    const ABOUT: &[&str] = &["Rank 1 is the highest value, and nodes with equal values share a rank."];
    const MANUAL: &str = "measures#nodes";
    const READS: LinkValues = LinkValues::Switch;

    fn missing(context: &Context) -> Option<Missing> {
        missing_node(context)
    }

    fn run(context: &Context) -> Answer<Self> {
        let node = ready!(context.node(&context.subject.node));
        let held = |measure: NodeMeasure| {
            let values = measure.values(context).if_ready();
            let own = values.as_ref().map_or(f64::NAN, |values| values.numbers[node as usize]);
            let ranked = values.as_ref().filter(|_| !measure.is_grouping() && !own.is_nan());
            Held {
                name: measure.key(),
                value: values.as_ref().and_then(|values| values.category(node)).map_or_else(|| own.into(), Value::from),
                rank: ranked.map(|values| 1 + values.numbers.iter().filter(|&&other| other > own).count()),
            }
        };
        let rows = own_rows(context, node);
        let [received, given] = rows
            .each_ref()
            .map(|rows| rows.iter().take(REPORTED_ROWS).map(|row| ListedRow::of(context, row)).collect());
        Ready(Self {
            received,
            given,
            rows,
            node: context.graph.name(node).into(),
            values: measures::listed(context).into_iter().map(held).collect(),
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let (graph, node) = (context.graph, ready!(context.node(&self.node)));
        let degrees = graph.degrees()[node as usize];
        let verb = if graph.is_directed() { "receives" } else { "has" };
        let (words, positive) = (context.words(), counted(degrees.fans, "positive link"));
        section.finding =
            format!("{} {verb} {positive} and {} negative.", context.called_first(node), grouped(degrees.freaks));

        let directed = [
            (("likes", words.given[0]), degrees.friends, graph.outgoing(), 1),
            (("dislikes", words.given[1]), degrees.foes, graph.outgoing(), -1),
            (("liked-by", words.received[0]), degrees.fans, graph.incoming(), 1),
            (("disliked-by", words.received[1]), degrees.freaks, graph.incoming(), -1),
        ];
        let undirected = [
            (("positive-ties", "Positive links"), degrees.friends, graph.outgoing(), 1),
            (("negative-ties", "Negative links"), degrees.foes, graph.outgoing(), -1),
        ];
        let kinds = if graph.is_directed() { &directed[..] } else { &undirected };
        if graph.is_directed() {
            section.figures(kinds.iter().map(|&((_, title), count, ..)| figure(title, grouped(count), "")));
        }
        let (chart, scene) = neighbourhood(context, node);
        section.panel(Width::Full, Panel::of_nodes(chart, scene, graph, context.rows));
        let rows_say_more = context.dataset.has_weights() || context.dataset.time_scale().is_some();
        if rows_say_more {
            self.add_rows(context, section);
        }
        add_regulation(context, node, section);
        self.add_scores(context, node, section);

        if rows_say_more {
            section.fold();
        }
        for &((key, title), _, links, wanted) in kinds.iter().filter(|kind| kind.1 > 0) {
            let others = links.entries(node).filter(|&(_, sign)| sign == wanted).map(|(other, _)| other);
            let row = |other: u32| [Cell::node(graph, other), Cell::count(graph.degrees()[other as usize].links)];
            let table = Table::with_columns(key, title, 1, &["Name", "Links"]).opening_with(5);
            section.table(Width::Half, table.fill(others, context.rows, row));
        }
        Ready(())
    }
}

/// Those received and those given, the latest first. Rows with no time come last.
fn own_rows(context: &Context, node: u32) -> [Vec<Row>; 2] {
    let is_directed = context.graph.is_directed();
    let mut rows = rows_where(context, &|row| row.target == node || is_directed && row.source == node);
    let timed = rows.partition_point(Row::is_timed);
    rows[..timed].reverse();
    rows.into_iter().partition(|row| row.target == node).into()
}

/// The mixed links, which its counts may lack, and the way to its loops.
fn add_regulation(context: &Context, node: u32, section: &mut Section) {
    let mixed = context.dataset.regulation().mixed.iter().filter(|&&(source, target)| source == node || target == node);
    let row = |&(source, target): &(u32, u32)| [source, target].map(|end| Cell::node(context.graph, end));
    let table = Table::with_columns("mixed", "Mixed links", 2, &["From", "To"]).fill(mixed, context.rows, row);
    if table.total > 0 {
        section.table(Width::Full, table.caption("Each has rows of both signs.").opening_with(5));
    }
    if is_causal_system(context) {
        let values = [(subject::through().key, context.graph.name(node)), ("view", "links"), ("show", "")];
        section.offer_several(
            "",
            "Show the loops through it",
            values.map(|(key, value)| (key.into(), value.into())).into(),
        );
    }
}

impl Profile {
    fn add_rows(&self, context: &Context, section: &mut Section) {
        let received = if context.graph.is_directed() { "Rows received" } else { "Rows" };
        let tables = [("rows-received", received, Ends::Source), ("rows-given", "Rows given", Ends::Target)];
        for ((key, title, ends), rows) in tables.into_iter().zip(&self.rows).filter(|(_, rows)| !rows.is_empty()) {
            section.table(Width::Full, table_of_rows(context, key, title, ends, rows).opening_with(5));
        }
    }

    fn add_scores(&self, context: &Context, node: u32, section: &mut Section) {
        let mut attributes = Table::with_columns("from-your-file", "From your file", 2, &["Attribute", "Value"]);
        let mut scores = Table::with_columns("scores", "Scores", 1, &["Measure", "Value", "Rank"])
            .caption(format!("Among {}.", counted(context.graph.node_count(), "node")));

        for (measure, held) in measures::listed(context).into_iter().zip(&self.values) {
            let (title, values) = (Cell::text(measure.full_title(context)), measure.values(context).if_ready());
            let value = values.as_ref().map_or_else(Cell::pending, |values| measure.cell(values, node));
            if measure.is_attribute() {
                attributes.push([title, value]);
                continue;
            }
            scores.push([title, value, held.rank.map_or_else(|| Cell::score(None), Cell::count)]);
            section.about.push(format!("{}. {}.", measure.title(context), measure.meaning));
            if let Some(why) = values.and_then(|values| values.undefined.clone()) {
                section.note(format!("{} is undefined: {why}.", measure.title(context)));
            }
        }
        for table in [attributes, scores].into_iter().filter(|table| table.total > 0) {
            section.table(Width::Full, table);
        }
    }
}
