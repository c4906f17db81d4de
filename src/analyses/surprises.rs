//! Which links have the sign that was least expected?

use serde::Serialize;

use super::base::{Analysis, Context, Keyed};
use super::shared::predictor::{has_enough_links, trained};
use crate::document::{Cell, Section, Table, Width};
use crate::engine::{Answer, solved};
use crate::graph::Link;
use crate::numbers::{counted, percent};

const REPORTED: usize = 10;

#[derive(Serialize)]
pub(crate) struct Surprises {
    links: Option<Vec<Surprise>>,
    examined: usize,
    undefined: Keyed<String>,
}

#[derive(Serialize)]
struct Surprise {
    source: String,
    target: String,
    sign: i8,
    chance: f64,
}

impl Analysis for Surprises {
    const KEY: &str = "surprises";
    const TITLE: &str = "Which links are most surprising?";
    const ABOUT: &[&str] = &[
        "Each link's evidence comes from a network that lacks it. The trees were trained on these same links, so the \
         chances lean slightly towards the real signs. Those listed have the sign that the predictor thought least \
         likely: they may be mistakes, quarrels between friends, or planted ratings.",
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
        Ok(match trained(context)?.as_ref() {
            Ok(found) => {
                let links = found.surprises.iter().take(REPORTED).map(surprise).collect();
                Self { links: Some(links), examined: found.examined, undefined: Keyed(Vec::new()) }
            }
            Err(why) => Self { links: None, examined: 0, undefined: Keyed(vec![("links", why.to_string())]) },
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let (graph, trained) = (context.graph, trained(context)?);
        let surprises = &solved(&trained)?.surprises;
        let Some(&(first, chance)) = surprises.first() else {
            section.finding = "Every link has the sign that the predictor expects.".into();
            return Ok(());
        };
        section.finding = format!(
            "Least expected is the {} link from {} to {}, whose sign had a chance of {}.",
            if first.sign > 0 { "positive" } else { "negative" },
            context.called(first.source),
            context.called(first.target),
            percent(chance),
        );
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
        let table = Table::with_columns("Against expectation", 3, &["From", "To", "Real sign", "Chance of that sign"]);
        section.table(Width::Full, table.fill(surprises, context.rows, row));
        Ok(())
    }
}
