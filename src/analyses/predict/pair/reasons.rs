//! What moves the learned predictor's answer for one pair.

use crate::analyses::base::Context;
use crate::document::{Cell, Table};
use crate::links::features::Reason;
use crate::links::learned::Predictor;
use crate::numbers::{counted, grouped};

pub(super) fn table(context: &Context, predictor: &Predictor, ends: (u32, u32), shared_neighbours: usize) -> Table {
    let graph = context.graph;
    let (source, target) = graph.orient(ends.0, ends.1);
    let links = |node: u32, verb: &str, positive: u32, negative: u32| {
        let verb = if graph.is_directed() { verb } else { "has" };
        format!("{} {verb} +{} / −{}", context.called(node), grouped(positive), grouped(negative))
    };
    let degrees = |node: u32| graph.degrees()[node as usize];
    let gives = |node: u32| links(node, "gives", degrees(node).friends, degrees(node).foes);
    let receives = |node: u32| links(node, "receives", degrees(node).fans, degrees(node).freaks);
    let link_back = ["negative", "absent", "positive"][(graph.sign(target, source) + 1) as usize];

    let row = |(reason, effect)| {
        let evidence = match reason {
            Reason::SourceGives => gives(source),
            Reason::SourceReceives => receives(source),
            Reason::TargetGives => gives(target),
            Reason::TargetReceives => receives(target),
            Reason::Reverse => format!("The link back is {link_back}"),
            Reason::SharedNeighbours => format!("They share {}", counted(shared_neighbours, "neighbour")),
            Reason::WiderNetwork => "How similar nodes rate each other".into(),
        };
        [Cell::text(evidence), Cell::predicted(effect), Cell::fixed(effect, 2)]
    };
    let table = Table::with_columns("main-reasons", "Main reasons", 2, &["Evidence", "Points to", "Effect"]);
    table.fill(predictor.reasons(graph, source, target), usize::MAX, row)
}
