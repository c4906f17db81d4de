//! Which links have the sign that was least expected?

use std::sync::Arc;

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, Keyed};
use crate::analyses::shared::predictor::has_enough_links;
use crate::document::{Cell, Section, Table, Width};
use crate::engine::{Answer, Ready, job, ready, solved};
use crate::graph::{Link, SignedGraph};
use crate::links::Unavailable;
use crate::links::surprises::{self, RARE};
use crate::numbers::{counted, fixed, percent};

const REPORTED: usize = 10;

job! {
    FindSurprises { seed: u32 } -> Result<surprises::Surprises, Unavailable>, ("Judging each link", 14),
    |graph: &SignedGraph, progress| surprises::surprises(graph, seed, progress)
}

#[derive(Serialize)]
pub(crate) struct SurprisingLinks {
    links: Option<Vec<Surprise>>,
    examined: usize,
    /// How many signs had a chance below 5%, and how many would if the chances were right.
    rare: Option<usize>,
    rare_expected: Option<f64>,
    undefined: Keyed<String>,
}

#[derive(Serialize)]
struct Surprise {
    source: String,
    target: String,
    sign: i8,
    chance: f64,
}

fn judged(context: &Context) -> Answer<Arc<Result<surprises::Surprises, Unavailable>>> {
    context.get(FindSurprises { seed: context.settings.seed })
}

impl Analysis for SurprisingLinks {
    const KEY: &str = "surprises";
    const TITLE: &str = "Which links are most surprising?";
    const ABOUT: &[&str] = &[
        "Each link's evidence comes from a network that lacks it, and it is judged by trees that were trained on the \
         other half of the links. Those listed have the sign that was thought least likely.",
        "They may be mistakes or planted ratings. But among many links, some unlikely signs are bound to occur.",
    ];
    const MANUAL: &str = "measures#the-learned-predictor";

    fn is_worth_showing(context: &Context) -> bool {
        has_enough_links(context)
    }

    fn run(context: &Context) -> Answer<Self> {
        let name = |node| context.graph.name(node).to_owned();
        let surprise = |&(Link { source, target, sign }, chance): &(Link, f64)| Surprise {
            source: name(source),
            target: name(target),
            sign,
            chance,
        };
        let judged = ready!(judged(context));
        let found = judged.as_ref().as_ref().ok();
        Ready(Self {
            links: found.map(|found| found.links.iter().take(REPORTED).map(surprise).collect()),
            examined: found.map_or(0, |found| found.examined),
            rare: found.map(|found| found.rare),
            rare_expected: found.map(|found| found.rare_expected),
            undefined: judged.as_ref().as_ref().err().map(|why| ("links", why.to_string())).into_iter().collect(),
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let (graph, judged) = (context.graph, ready!(judged(context)));
        let found = ready!(solved(&judged));
        let Some(&(first, chance)) = found.links.first() else {
            section.finding = "Every link has the sign that the predictor expects.".into();
            return Ready(());
        };

        let sign = if first.sign > 0 { "positive" } else { "negative" };
        let link = format!("the {sign} link {}", context.called_pair(first.source, first.target));
        let (chance, rare) = (percent(chance), fixed(100.0 * RARE, 0));
        section.finding = match found.rare {
            0 => format!("No link is surprising: even the least expected, {link}, had a chance of {chance}."),
            count => format!(
                "The least expected is {link}, whose sign had a chance of {chance}. In all, {} had a chance below {rare}%, \
                 where luck alone would give {}.",
                counted(count, "sign"),
                fixed(found.rare_expected, 0),
            ),
        };
        if self.examined < graph.link_count() {
            section.note(format!(
                "On a network of this size, only a random {} are examined.",
                counted(self.examined, "link")
            ));
        }

        let row = |&(link, chance): &(Link, f64)| {
            [
                Cell::node(graph, link.source),
                Cell::node(graph, link.target),
                Cell::relation(link.sign),
                Cell::percent(chance),
            ]
        };
        let table = Table::with_columns(
            "against-expectation",
            "Against expectation",
            3,
            &["From", "To", "Real sign", "Chance of that sign"],
        );
        section.table(Width::Full, table.fill(&found.links, context.rows, row));
        Ready(())
    }
}
