//! What is known of each link?

use serde::Serialize;

use super::columns::on_page;
use super::has_routes;
use super::presets::Preset;
use crate::analyses::base::{Analysis, Context, Keyed};
use crate::document::{Block, Section};
use crate::engine::{Answer, Ready, ready};
use crate::numbers::{counted, grouped, percent};

/// The links themselves are too many for a report, and `--write-links` writes them.
#[derive(Serialize)]
pub(crate) struct AllLinks {
    /// How many links each preset has. A pair that is linked both ways counts twice.
    counts: Keyed<usize>,
}

impl Analysis for AllLinks {
    const KEY: &str = "links";
    const TITLE: &str = "All links";
    const ABOUT: &[&str] = &[
        "Where several rows are about one pair, the link has their mean weight, and a node's profile has the rows. In a \
         directed network each direction is a link of its own.",
    ];
    const MANUAL: &str = "links#the-table-of-links";
    const ON_REQUEST: bool = true;

    fn run(context: &Context) -> Answer<Self> {
        let count = |preset: Preset| {
            let is_listed = ready!(preset.test(context));
            Ready((
                preset.key(),
                context.graph.links().enumerate().filter(|&(place, link)| is_listed(place, link)).count(),
            ))
        };
        Ready(Self { counts: ready!(Preset::offered(context).into_iter().map(count).collect::<Answer<_>>()) })
    }

    /// The table gives the count of what it lists.
    fn run_for_page(_: &Context) -> Answer<Self> {
        Ready(Self { counts: Keyed(Vec::new()) })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        section.finding = finding(context);
        let headings = on_page(context).into_iter().map(|(column, _)| column.heading(context));
        let explained = headings.filter(|heading| !heading.meaning.is_empty());
        section.about.extend(explained.map(|heading| format!("{}. {}.", heading.title, heading.meaning)));

        let option = |preset: Preset| (preset.key().into(), preset.title(context).into());
        section.blocks.push(Block::AllLinks { presets: Preset::offered(context).into_iter().map(option).collect() });
        Ready(())
    }
}

fn finding(context: &Context) -> String {
    let (graph, links) = (context.graph, context.graph.link_count());
    if !has_routes(context) || links == 0 {
        let negative = graph.links().filter(|link| link.sign < 0).count();
        return format!(
            "The network has {} and {} negative.",
            counted(links - negative, "positive link"),
            grouped(negative)
        );
    }

    // By the sum of the two signs. Each pair is met from both ends.
    let mut returned = [0; 3];
    for tie in graph.ties().data().iter().filter(|tie| tie.is_mutual()) {
        returned[((tie.given + tie.received) / 2 + 1) as usize] += 1;
    }
    let [negative, opposed, positive] = returned.map(|ends: usize| ends / 2);
    match returned.iter().sum::<usize>() {
        0 => "No link is returned.".into(),
        all => format!(
            "{} of the links are returned: {} with two positive links, {} with two negative ones, and {} with one of each.",
            percent(all as f64 / links as f64),
            counted(positive, "pair"),
            grouped(negative),
            grouped(opposed)
        ),
    }
}
