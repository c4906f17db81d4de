//! What drives most, and what is driven?

use serde::Serialize;

use super::is_causal_system;
use crate::analyses::base::{Analysis, Context};
use crate::dataset::Regulation;
use crate::document::{Bar, Cell, Heading, Section, Table, Width};
use crate::engine::{Answer, Ready, job, ready};
use crate::feedback::reach::{Reach, leaders};
use crate::graph::SignedGraph;
use crate::numbers::{counted, grouped};

const LISTED: usize = 20;

job! {
    FindDrivers { regulation: Regulation } -> [Vec<Reach>; 2], ("Following the links downstream", 2),
    |graph: &SignedGraph, _| leaders(graph, &regulation, LISTED)
}

#[derive(Serialize)]
pub(crate) struct Drivers {
    drivers: Vec<Listed>,
    driven: Vec<Listed>,
}

#[derive(Serialize)]
struct Listed {
    node: String,
    positive: u32,
    negative: u32,
    mixed: u32,
    /// The other nodes downstream of a driver, or upstream of one that is driven.
    reach: u32,
    #[serde(skip)]
    index: u32,
}

impl Listed {
    fn links(&self) -> u32 {
        self.positive + self.negative + self.mixed
    }
}

impl Analysis for Drivers {
    const KEY: &str = "drivers";
    const TITLE: &str = "What drives most, and what is driven?";
    const ABOUT: &[&str] = &[
        "Nodes are ordered by how many others they act on directly, and by how many act on them. Downstream and upstream \
         count the nodes at any distance. A well-studied node tends to have more known links, whatever its true part.",
    ];
    const MANUAL: &str = "links#drivers";

    fn card_title(_: &Context) -> Option<&'static str> {
        Some(Self::TITLE)
    }

    fn applies(context: &Context) -> bool {
        is_causal_system(context)
    }

    fn run(context: &Context) -> Answer<Self> {
        let found = ready!(context.get(FindDrivers { regulation: context.dataset.regulation().clone() }));
        let listed = |&Reach { node, direct: [positive, negative, mixed], in_all }: &Reach| Listed {
            node: context.graph.name(node).into(),
            positive,
            negative,
            mixed,
            reach: in_all,
            index: node,
        };
        let [drivers, driven] = found.each_ref().map(|list| list.iter().map(listed).collect());
        Ready(Self { drivers, driven })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        section.finding = self.finding(context);
        let has_mixed = !context.dataset.regulation().mixed.is_empty();
        let lists = [
            ("drive-most", "Drive most", ["Acts on", "Downstream"], &self.drivers),
            ("most-driven", "Most driven", ["Acted on by", "Upstream"], &self.driven),
        ];
        for (key, title, [direct, reach], list) in lists {
            let counts = [direct, "Positive", "Negative"].into_iter().chain(has_mixed.then_some("Mixed"));
            let reach = Heading::number(reach).meaning("The other nodes at any distance");
            let headings = [Heading::text("Name")].into_iter().chain(counts.map(Heading::number)).chain([reach]);
            let row = |own: &Listed| {
                let counts =
                    [own.links(), own.positive, own.negative].into_iter().chain(has_mixed.then_some(own.mixed));
                [Cell::named(&own.node)].into_iter().chain(counts.chain([own.reach]).map(Cell::count))
            };
            section.table(Width::Half, Table::new(key, title, headings).fill(list, usize::MAX, row).opening_with(5));
        }
        Ready(())
    }

    fn card(context: &Context, card: &mut Section) -> Answer<()> {
        let found = ready!(Self::run(context));
        card.finding = found.finding(context);
        let most = f64::from(found.drivers.first().map_or(1, Listed::links));
        let bar = |own: &Listed| {
            let parts = [own.positive, own.negative].map(|links| f64::from(links) / most);
            Bar::of_node(&own.node, parts, format!("acts on {}", grouped(own.links())))
        };
        card.bars(found.drivers.iter().take(3).map(bar));
        Ready(())
    }
}

impl Drivers {
    fn finding(&self, context: &Context) -> String {
        let ([driver, ..], [driven, ..]) = (&self.drivers[..], &self.driven[..]) else {
            return "No node acts on another.".into();
        };
        let tie = |list: &[Listed]| match list.get(1).is_some_and(|next| next.links() == list[0].links()) {
            true => " (tied with others)",
            false => "",
        };
        format!(
            "{} drives most{}, with {} out. {} is most driven{}, with {} in.",
            context.called_first(driver.index),
            tie(&self.drivers),
            counted(driver.links(), "link"),
            context.called_first(driven.index),
            tie(&self.driven),
            counted(driven.links(), "link"),
        )
    }
}
