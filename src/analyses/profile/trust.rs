//! Whom would one node trust?

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, Extremes, Missing, Scored};
use crate::document::{Cell, Section, Table, Width};
use crate::engine::{Answer, Ready, job, ready};
use crate::graph::{Rows, SignedGraph};
use crate::nodes::walk::personal_trust;

/// Scores nearer to zero than this are what the solver leaves at nodes that the walk never reaches.
const NOISE: f64 = 1e-12;

job! {
    WalkFrom { origin: u32, alpha: f64 } -> Vec<f64>, ("Following trust", 2),
    |graph: &SignedGraph, _| personal_trust(graph, origin, alpha)
}

#[derive(Serialize)]
pub(crate) struct Trust {
    #[serde(flatten)]
    ends: Extremes,
    #[serde(skip)]
    origin: u32,
}

impl Trust {
    fn seen_from(context: &Context, name: &str) -> Answer<Self> {
        let origin = ready!(context.node(name));
        let mut scores = ready!(context.get(WalkFrom { origin, alpha: context.settings.alpha })).to_vec();
        scores[origin as usize] = f64::NAN;
        Ready(Self { ends: Extremes::of(context.graph, &scores), origin })
    }
}

impl Analysis for Trust {
    const KEY: &str = "trust";
    const TITLE: &str = "Trust from its point of view";
    const ABOUT: &[&str] = &[
        "A walker starts here, follows links at random, flips its sign on each negative one, and returns with chance \
         α. A node's score is how often the walker is there as positive, less how often as negative.",
    ];
    const MANUAL: &str = "measures#nodes";

    fn missing(context: &Context) -> Option<Missing> {
        let is_unnamed = context.settings.trust_from.is_none() && context.subject.node.is_empty();
        is_unnamed.then_some(Missing { prompt: "Choose a node.", flags: "a node: give --trust-from" })
    }

    fn run(context: &Context) -> Answer<Self> {
        Self::seen_from(context, context.settings.trust_from.as_ref().unwrap_or(&context.subject.node))
    }

    /// In the page it is part of a profile, whatever node the report's setting names.
    fn run_for_page(context: &Context) -> Answer<Self> {
        Self::seen_from(context, &context.subject.node)
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        if context.graph.outgoing().degree(self.origin) == 0 {
            section.finding = "It links to nobody, so it has no point of view to follow.".into();
            return Ready(());
        }
        let trusted: Vec<&Scored> = self.ends.top.iter().filter(|scored| scored.score > NOISE).collect();
        let distrusted: Vec<&Scored> = self.ends.bottom.iter().filter(|scored| scored.score < -NOISE).collect();
        let [most, least] = [&trusted, &distrusted]
            .map(|list| list.first().map_or("nobody".into(), |first| context.called(first.index)));
        section.finding = format!("Following its links, it would trust {most} most, and {least} least.");

        let lists = [("most-trusted", "Most trusted", trusted), ("most-distrusted", "Most distrusted", distrusted)];
        for (key, title, list) in lists {
            if !list.is_empty() {
                let row = |scored: &Scored| [Cell::named(&scored.node), Cell::score(scored.score)];
                let table = Table::with_columns(key, title, 1, &["Name", "Trust"]).opening_with(5);
                section.table(Width::Half, table.fill(list, usize::MAX, row));
            }
        }
        Ready(())
    }
}
