//! The signed adjacency matrix, in the order of the groups or of any other node measure.

use super::colours::Colouring;
use super::lines::Lines;
use crate::analyses::base::{Context, LinksShown};
use crate::analyses::measures::{Kind, NodeMeasure};
use crate::charts::{Axis, Chart, Order, Scale, SortedMatrix};
use crate::document::{Cell, Panel, Table};
use crate::engine::{Answer, Ready, ready};
use crate::graph::order::ascending;

const KEY: &str = "matrix";

pub(crate) fn of_all_links(context: &Context, measure: NodeMeasure) -> Answer<Panel> {
    sorted_matrix(context, measure, Lines::of(context, LinksShown::Both))
}

pub(super) fn sorted_matrix(context: &Context, measure: NodeMeasure, lines: Lines) -> Answer<Panel> {
    let (graph, values) = (context.graph, ready!(measure.values(context)));
    let colouring = ready!(Colouring::by(context, measure));
    let keys: Vec<f64> = values.numbers.iter().map(|&value| sort_key(measure, value)).collect();
    let nodes = in_order(context, &keys);

    let order_of_side = |side: u8| {
        let is_on_side = |node: &u32| context.dataset.sides().is_none_or(|sides| sides.of[*node as usize] == side);
        let nodes: Vec<u32> = nodes.iter().copied().filter(is_on_side).collect();
        let (mut groups, mut start) = (Vec::new(), 0);
        if let Some(places) = &colouring.places {
            for members in nodes.chunk_by(|&one, &other| keys[one as usize] == keys[other as usize]) {
                let (entry, (ink, _)) = &colouring.legend[places[members[0] as usize]];
                let name = values.category(members[0]).unwrap_or(entry);
                groups.push((name.to_owned(), *ink, start..start + members.len()));
                start += members.len();
            }
        }
        Order::new(graph, nodes, groups)
    };
    let orders = [0, 1].map(order_of_side);

    let by = if measure.is_attribute() { colouring.title.clone() } else { colouring.title.to_lowercase() };
    let axis = |title| Axis::new(title, Scale::Linear);
    let mut chart = Chart { is_map: true, ..Chart::new(KEY, format!("Matrix, sorted by {by}"), axis("x"), axis("y")) };
    lines.add_to_legend_as_cells(&mut chart);
    if colouring.places.is_some() {
        colouring.add_to_legend(&mut chart);
    }
    match context.dataset.sides() {
        Some(sides) if sides.names[0] == "row" => {}
        Some(sides) => {
            chart.add_caption(&format!("A row for each {}, a column for each {}", sides.names[0], sides.names[1]))
        }
        None if graph.is_directed() => chart.add_caption("Links run from row to column"),
        None => {}
    }

    let is_mirrored = !graph.is_directed() || context.dataset.sides().is_some();
    let heaviest = lines.heaviest();
    let mut matrix = SortedMatrix::new(orders, lines.links, is_mirrored, heaviest);
    matrix.selected = graph.find(&context.subject.node);
    [chart.x.range, chart.y.range] = matrix.ranges();
    chart.matrix_margins = Some(matrix.margins(graph));

    let table = Table::with_columns(KEY, &chart.title, 2, &["Name", &colouring.title]);
    let table = table.fill(nodes, context.rows, |node| [Cell::node(graph, node), measure.cell(&values, node)]);
    Ready(Panel::of_matrix(chart, matrix, table))
}

/// Groups come in their own order, and scores from the highest. Nodes with no value come last.
fn sort_key(measure: NodeMeasure, value: f64) -> f64 {
    match measure.kind {
        _ if value.is_nan() => f64::INFINITY,
        Kind::Side if value == 0.0 => f64::INFINITY,
        Kind::Group | Kind::Category => value,
        _ => -value,
    }
}

/// Within a group, a node lies towards the groups that it is friendlier with, so the waverers of two camps meet.
fn in_order(context: &Context, keys: &[f64]) -> Vec<u32> {
    let mut pull = vec![0.0; keys.len()];
    for link in context.graph.links() {
        let (source, target) = (link.source as usize, link.target as usize);
        let towards_later = f64::from(link.sign * keys[target].total_cmp(&keys[source]) as i8);
        pull[source] += towards_later;
        pull[target] -= towards_later;
    }
    let by_pull = ascending(&pull);
    let keys_by_pull: Vec<f64> = by_pull.iter().map(|&node| keys[node as usize]).collect();
    ascending(&keys_by_pull).into_iter().map(|place| by_pull[place as usize]).collect()
}
