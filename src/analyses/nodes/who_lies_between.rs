//! Who is central, and whose ties are under strain?

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, Extremes, Keyed, Scored};
use crate::analyses::measures;
use crate::document::{Cell, Heading, Section, Table, Width, key_part};
use crate::engine::{Answer, Ready, ready};

#[derive(Serialize)]
pub(crate) struct Centrality {
    pn_index: Option<Extremes>,
    undefined: Keyed<String>,
    unbalanced_share: Extremes,
    betweenness: Option<BetweennessLeaders>,
}

#[derive(Serialize)]
struct BetweennessLeaders {
    exact: bool,
    sampled_sources: Option<usize>,
    positive: Extremes,
    negative: Extremes,
}

impl Analysis for Centrality {
    const KEY: &str = "centrality";
    const TITLE: &str = "Who lies between the others?";
    const ABOUT: &[&str] = &[
        "BetweennessLeaders counts the shortest paths that pass through a node, apart by the product of their signs. On a \
         large network it is estimated from a sample of starting nodes.",
        "The PN index is a centrality in which a negative tie weighs double. 1 is neutral.",
    ];
    const METHOD: &str = "Betweenness (Brandes, 2001) was split by the sign of each path, and the PN index is that \
        of Everett and Borgatti (2014).";
    const MANUAL: &str = "measures#nodes";

    fn run(context: &Context) -> Answer<Self> {
        let keys = ["pn_index", "unbalanced_share", "positive_betweenness"];
        let [pn_index, unbalanced, on_paths] = keys.map(|key| measures::values(context, key));
        let (pn_index, unbalanced, on_paths) = (ready!(pn_index), ready!(unbalanced), ready!(on_paths));

        let extremes = |scores: &[f64]| Extremes::of(context.graph, scores);
        let betweenness = ready!(measures::shortest_paths(context)).as_ref().as_ref().map(|found| BetweennessLeaders {
            exact: found.sampled_sources.is_none(),
            sampled_sources: found.sampled_sources,
            positive: extremes(&found.positive),
            negative: extremes(&found.negative),
        });
        let reasons = [("pn_index", &pn_index.undefined), ("betweenness", &on_paths.undefined)];
        Ready(Self {
            pn_index: pn_index.undefined.is_none().then(|| extremes(&pn_index.numbers)),
            undefined: reasons.into_iter().filter_map(|(key, why)| Some((key, why.clone()?))).collect(),
            unbalanced_share: extremes(&unbalanced.numbers),
            betweenness,
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let Some(BetweennessLeaders { positive, negative, exact, .. }) = &self.betweenness else {
            section.finding = "There are too many shortest paths to count.".into();
            return Ready(());
        };
        let leader = |(sign, ends): (&str, &Extremes)| {
            let first = ends.top.first().filter(|first| first.score > 0.0)?;
            Some(format!("{} lies on the most {sign} shortest paths.", context.called_first(first.index)))
        };
        let sentences: Vec<String> =
            [("positive", positive), ("negative", negative)].into_iter().filter_map(leader).collect();
        section.finding = match sentences.is_empty() {
            true => "No shortest path passes through any node.".into(),
            false => sentences.join(" "),
        };
        if !exact {
            section.evidence = "That is an estimate, from a sample of starting nodes.".into();
        }

        let lists = [
            ("positive_betweenness", Some(positive)),
            ("negative_betweenness", Some(negative)),
            ("pn_index", self.pn_index.as_ref()),
        ];
        for (key, ends) in lists {
            let (measure, Some(ends)) = (ready!(measures::find(context, key)), ends) else { continue };
            let values = ready!(measure.values(context));
            let row = |top: &Scored| [Cell::named(&top.node), measure.cell(&values, top.index)];
            let key = key_part(&format!("{key} {}", values.remark.unwrap_or_default()));
            let table =
                Table::new(&key, &measure.full_title(context), [Heading::text("Highest"), Heading::number("Score")]);
            let table = table.fill(ends.top.iter().filter(|top| top.score > 0.0), usize::MAX, row);
            if table.total > 0 {
                section.table(Width::Third, table);
            }
        }
        Ready(())
    }
}
