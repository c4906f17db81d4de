//! What loops and paths have in common: their search, their entry in the report, and their tables.

use std::sync::Arc;

use serde::Serialize;
use serde_json::json;

use crate::analyses::base::{Context, choice};
use crate::dataset::Regulation;
use crate::document::{Action, Cell, Section, Table, Width};
use crate::engine::{Answer, Ready, job, ready};
use crate::feedback::routes::{MOST_KEPT, MOST_STEPS, Route, Routes, Sought, routes};
use crate::graph::SignedGraph;
use crate::numbers::{counted, grouped, listed};

const REPORTED: usize = 100;
/// A brief second search looks this far past the limit, in a network of at most so many links.
const LOOK_AHEAD: u32 = 14;
const MOST_LINKS_AHEAD: usize = 20_000;

job! {
    FindRoutes { regulation: Regulation, sought: Sought, max_length: u32, steps: u64 } -> Routes,
    (if *sought == Sought::Loops { "Counting loops" } else { "Following paths" }, 5),
    |graph: &SignedGraph, progress| routes(graph, &regulation, sought, max_length, steps, progress)
}

#[derive(Serialize)]
pub(super) struct Counted {
    pub positive: u64,
    pub negative: u64,
    /// Those with a mixed link.
    pub unknown: u64,
    pub max_length: u32,
    /// Every figure is of the lengths up to this. It is below `max_length` where the search ran out of steps.
    pub complete_up_to: u32,
    /// The positive, negative and unknown ones that a brief search found past `max_length`. There may be more.
    pub longer: [u64; 3],
    by_length: Vec<OfLength>,
    shortest: Vec<ListedRoute>,
    #[serde(skip)]
    pub found: Arc<Routes>,
}

#[derive(Serialize)]
struct OfLength {
    length: u32,
    positive: u64,
    negative: u64,
    unknown: u64,
}

#[derive(Serialize)]
struct ListedRoute {
    /// A loop names its first node only once.
    nodes: Vec<String>,
    length: usize,
    sign: i8,
    signs: Vec<i8>,
}

/// What a section calls one route, and its positive, negative and unknown ones.
pub(super) struct Wording {
    pub noun: &'static str,
    pub kinds: [&'static str; 3],
}

impl Counted {
    pub fn search(context: &Context, sought: Sought) -> Answer<Self> {
        let (regulation, max_length) = (context.dataset.regulation().clone(), context.settings.max_length);
        let search =
            |max_length, steps| context.get(FindRoutes { regulation: regulation.clone(), sought, max_length, steps });
        let looks_ahead = super::are_influences(context) && context.graph.link_count() <= MOST_LINKS_AHEAD;
        let further = looks_ahead.then(|| search(max_length + LOOK_AHEAD, MOST_STEPS / 50));
        let (found, further) = (ready!(search(max_length, MOST_STEPS)), ready!(Answer::if_asked(further)));
        let longer = further.iter().flat_map(|further| further.by_length.iter().skip(max_length as usize));
        let longer = [0, 1, 2].map(|kind| longer.clone().map(|counts| counts[kind]).sum());

        let of_length = |(length, &[positive, negative, unknown]): (u32, &[u64; 3])| OfLength {
            length,
            positive,
            negative,
            unknown,
        };
        let listed = |route: Route| {
            let mut nodes = route.nodes();
            if nodes.first() == nodes.last() {
                nodes.pop();
            }
            ListedRoute {
                nodes: names(context, &nodes),
                length: route.length(),
                sign: route.sign(),
                signs: route.signs(),
            }
        };
        let [positive, negative, unknown] = found.totals();
        Ready(Self {
            positive,
            negative,
            unknown,
            max_length,
            complete_up_to: found.by_length.len() as u32,
            longer,
            by_length: (1..).zip(&found.by_length).map(of_length).collect(),
            shortest: found.shortest_first().take(REPORTED).map(listed).collect(),
            found,
        })
    }

    pub fn total(&self) -> u64 {
        self.positive + self.negative + self.unknown
    }

    /// "of up to 6 links"
    pub fn reach(&self) -> String {
        format!("of up to {}", counted(self.complete_up_to, "link"))
    }

    /// What follows a finding where longer routes are known to exist.
    pub fn on_longer(&self, wording: &Wording) -> String {
        let kinds = self.longer.iter().zip(wording.kinds).filter(|(count, _)| **count > 0);
        let parts: Vec<String> =
            kinds.map(|(count, kind)| format!("{} {}", grouped(count), kind.to_lowercase())).collect();
        if parts.is_empty() {
            String::new()
        } else {
            format!(" That leaves out longer ones: at least {}.", listed(&parts))
        }
    }

    /// What to say where the search ran out of steps.
    pub fn cut_short(&self, noun: &str) -> String {
        if self.complete_up_to == self.max_length {
            return String::new();
        }
        format!(
            "Lengths up to {} are complete. Longer {noun}s are too many to search, and none of them is counted. A filter \
             to part of the network lets the search go further.",
            self.complete_up_to
        )
    }

    /// The shortest routes whose sign is among `signs`. Each can be lit on the map.
    pub fn table(&self, context: &Context, key: &str, title: &str, wording: &Wording, signs: &[i8]) -> Table {
        let chosen = || self.found.shortest_first().filter(|route| signs.contains(&route.sign()));
        let has_sign = signs.len() > 1;
        let columns: &[&str] = if has_sign { &[wording.noun, "Sign", "Links"] } else { &[wording.noun, "Links"] };
        let row = |route: Route| {
            let sign = if route.sign() == 0 { Cell::text("Unknown") } else { Cell::relation(route.sign()) };
            [Some(Cell::prose(spelt_out(context, route))), has_sign.then_some(sign), Some(Cell::count(route.length()))]
                .into_iter()
                .flatten()
        };
        let mut table = Table::with_columns(key, title, columns.len() - 1, columns).fill(chosen(), context.rows, row);

        let light = |route: Route| vec![light_on_map(context, &route.nodes())];
        table.actions = chosen().take(table.rows.len()).map(light).collect();
        let totals = [1, -1, 0].into_iter().zip(self.found.totals());
        if totals.filter(|(sign, _)| signs.contains(sign)).any(|(_, total)| total > MOST_KEPT as u64) {
            table.caption = format!("Only the shortest {} of a sign are listed.", grouped(MOST_KEPT));
        }
        table
    }

    /// The key to the arrows, and the counts for each length.
    pub fn add_details(&self, section: &mut Section, wording: &Wording) {
        let mixed = if self.unknown > 0 {
            ", ⊣ a negative one, and ±→ one with rows of both signs"
        } else {
            ", and ⊣ a negative one"
        };
        section.add_evidence(&format!("The arrow → is a positive link{mixed}."));

        let kinds = if self.unknown > 0 { 3 } else { 2 };
        let columns = [&["Links"], &wording.kinds[..kinds]].concat();
        let lengths = (1u32..).zip(&self.found.by_length).skip_while(|(_, counts)| **counts == [0; 3]);
        let row = |(length, counts): (u32, &[u64; 3])| {
            [Cell::count(length)]
                .into_iter()
                .chain(counts[..kinds].iter().map(|&count| Cell::count(count)))
                .collect::<Vec<_>>()
        };
        section.fold();
        section.table(
            Width::Half,
            Table::with_columns("by-length", "By length", 0, &columns).fill(lengths, usize::MAX, row),
        );
    }
}

fn names(context: &Context, nodes: &[u32]) -> Vec<String> {
    nodes.iter().map(|&node| context.graph.name(node).into()).collect()
}

pub(super) fn light_on_map(context: &Context, nodes: &[u32]) -> Action {
    Action::set("Map", "map", &[(choice::lit().key, json!(names(context, nodes)).to_string())])
}

/// "A → B ⊣ A"
pub(super) fn spelt_out(context: &Context, route: Route) -> String {
    let nodes = route.nodes();
    let mut text = context.graph.name(nodes[0]).to_owned();
    for (&node, sign) in nodes[1..].iter().zip(route.signs()) {
        text.extend([[" ⊣\u{a0}", " ±→\u{a0}", " →\u{a0}"][(sign + 1) as usize], context.graph.name(node)]);
    }
    text
}
