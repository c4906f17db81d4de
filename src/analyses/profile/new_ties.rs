//! With whom would a new link of one node most likely be positive, or negative?

use serde::Serialize;

use super::links_and_scores::missing_node;
use crate::analyses::base::{Analysis, Context, Missing, Scored, subject};
use crate::analyses::shared::factors::factors;
use crate::analyses::shared::predictor::{has_enough_links, trained};
use crate::analyses::shared::scoreboard::title;
use crate::document::{Cell, Control, Section, Table, Width};
use crate::engine::{Answer, Ready, ready, solved};
use crate::graph::order::{highest, lowest};
use crate::graph::{Rows, SignedGraph};
use crate::links::Method;
use crate::links::evaluate::baseline;
use crate::links::kernels::Decomposition;
use crate::links::learned::chance;
use crate::links::paths::square_row;

const LISTED: usize = 8;
/// The learned predictor knows signs, not who will meet. So it judges only this many of the closest nodes.
const CANDIDATES: usize = 200;
const OFFERED: [Method; 7] =
    [Method::Learned, Method::AExp, Method::ASymExp, Method::LsSym, Method::A, Method::ASym, Method::Square];

/// The learned predictor's scores are log-odds.
#[derive(Serialize)]
pub(crate) struct Recommendations {
    method: Method,
    positive: Vec<Scored>,
    negative: Vec<Scored>,
}

impl Analysis for Recommendations {
    const KEY: &str = "recommendations";
    const TITLE: &str = "Likely new ties";
    const ABOUT: &[&str] = &[
        "Nodes to which it already links are left out. The learned predictor judges the 200 nodes with which it shares \
         most neighbours, and gives the chance of each sign if a link were made. The other methods score every node.",
    ];
    const MANUAL: &str = "measures#links";

    fn missing(context: &Context) -> Option<Missing> {
        missing_node(context)
    }

    fn controls(context: &Context, section: &mut Section) {
        let offered = OFFERED.into_iter().filter(|&method| method != Method::Learned || has_enough_links(context));
        section.settings =
            vec![Control::select(subject::recommend_by(), offered.map(|method| (method.key(), title(method))))];
    }

    fn run(context: &Context) -> Answer<Self> {
        let (graph, source) = (context.graph, ready!(context.node(&context.subject.node)));
        let method = match context.subject.recommend_by {
            Method::Learned if !has_enough_links(context) => Method::AExp,
            chosen => chosen,
        };
        let scores = ready!(scores(context, method, source));
        let new = || scores.iter().copied().filter(|&(target, _)| is_new(graph, source, target));
        Ready(Self {
            method,
            positive: Scored::list(graph, highest(new().filter(|&(_, score)| score > 0.0), LISTED)),
            negative: Scored::list(graph, lowest(new().filter(|&(_, score)| score < 0.0), LISTED)),
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let [positive, negative] =
            [&self.positive, &self.negative].map(|list| list.first().map(|first| context.called(first.index)));
        section.finding = match (positive, negative) {
            (Some(positive), Some(negative)) => {
                format!("A new link would most likely be positive with {positive}, and negative with {negative}.")
            }
            (Some(positive), None) => {
                format!("A new link would most likely be positive with {positive}. Nothing points to a negative one.")
            }
            (None, Some(negative)) => {
                format!("A new link would most likely be negative with {negative}. Nothing points to a positive one.")
            }
            (None, None) => "Nothing points to the sign of any new link.".into(),
        };

        let is_learned = self.method == Method::Learned;
        let row = |scored: &Scored| {
            let value = if is_learned { Cell::percent(chance(scored.score.abs())) } else { Cell::score(scored.score) };
            [Cell::named(&scored.node), value]
        };
        let lists = [
            ("likely-positive", "Likely positive", &self.positive),
            ("likely-negative", "Likely negative", &self.negative),
        ];
        for (key, name, list) in lists {
            if !list.is_empty() {
                let table = Table::with_columns(key, name, 1, &["Name", if is_learned { "Chance" } else { "Score" }]);
                section
                    .table(Width::Half, table.caption(format!("{}.", title(self.method))).fill(list, usize::MAX, row));
            }
        }
        Ready(())
    }
}

fn is_new(graph: &SignedGraph, source: u32, target: u32) -> bool {
    target != source && graph.sign(source, target) == 0
}

fn scores(context: &Context, method: Method, source: u32) -> Answer<Vec<(u32, f64)>> {
    let graph = context.graph;
    if let Some(kind) = Decomposition::PREDICTIVE.into_iter().find(|kind| kind.methods().contains(&method)) {
        let factors = ready!(factors(context, kind, context.settings.rank));
        let kernel = ready!(solved(&factors)).kernel(method);
        return Ready(graph.nodes().map(|target| (target, kernel.score(source, target))).collect());
    }
    Ready(match method {
        Method::Learned => {
            let candidates = closest(graph, source);
            let pairs = candidates.iter().map(|&target| (source, target));
            let log_odds = ready!(solved(&*ready!(trained(context)))).log_odds(graph, pairs);
            candidates.into_iter().zip(log_odds).collect()
        }
        Method::Square => (0..).zip(square_row(graph, source)).collect(),
        _ => graph.nodes().map(|target| (target, baseline(graph, method, source, target))).collect(),
    })
}

/// The unlinked nodes that share most neighbours with the source. A direct tie counts as one more.
fn closest(graph: &SignedGraph, source: u32) -> Vec<u32> {
    let (ties, mut shared) = (graph.ties(), vec![0.0; graph.node_count()]);
    for &middle in ties.neighbours(source) {
        for &other in ties.neighbours(middle).iter().chain([&middle]) {
            shared[other as usize] += 1.0;
        }
    }
    let candidates = (0..).zip(shared).filter(|&(target, count)| count > 0.0 && is_new(graph, source, target));
    highest(candidates, CANDIDATES).into_iter().map(|(target, _)| target).collect()
}
