//! Two networks on one layout and one scale: side by side, and as their difference. Each is one figure.

use super::arrangement::{self, NAMED};
use super::lines::Lines;
use super::scene::{frame, scene_of};
use super::sizes::usual_radii;
use crate::analyses::base::{Context, LinksShown};
use crate::charts::{Chart, Glyph, Ink, Look, Scene};
use crate::dataset::{Dataset, NodeTable, Reading, Row};
use crate::document::Panel;
use crate::engine::{Answer, Ready, Work, ready};
use crate::graph::Names;
use crate::layout::{Point, trimmed_range};
use crate::network::differences::PairInBoth;
use crate::numbers::brief;

const COLOURS: u32 = 8;
/// The gap between the two maps, as a share of the width of one.
const GAP: f32 = 0.35;
const NOWHERE: Point = [f32::NAN; 2];

/// All is by the nodes of the joint network, which is the context that the methods take.
pub(crate) struct Pair<'p> {
    pub names: &'p [String; 2],
    /// Present where a node takes part in that network.
    pub own: &'p [Vec<Option<u32>>; 2],
    pub pairs: &'p [PairInBoth],
    /// Each node's group in each network, once they are known.
    pub groups: Option<&'p [Vec<Option<u32>>; 2]>,
    /// What a group is called.
    pub noun: &'p str,
    pub switchers: Vec<u32>,
}

pub(crate) fn ink_of_group(group: u32) -> Ink {
    Ink::of_group(group, COLOURS)
}

impl Pair<'_> {
    pub fn side_by_side(&self, joint: &Context) -> Answer<Panel> {
        // Each map has half the width, so it stands upright.
        let places: Vec<Point> = ready!(arrangement::tidied(joint)).into_iter().map(|[x, y]| [y, -x]).collect();
        let nodes = joint.graph.node_count();
        let (bottom, top) = trimmed_range(places.iter().map(|point| point[1]), 0.0);
        let (left, right) = trimmed_range(places.iter().map(|point| point[0]), 0.0);
        let shift = ((right - left).max(0.6 * (top - bottom)) as f32).max(1.0) * (1.0 + GAP);

        // Each node is drawn twice, so the figure has a network of its own in which it occurs twice.
        let link = |pair: &PairInBoth, side: usize| {
            let [source, target] = [pair.source, pair.target].map(|node| node + (side * nodes) as u32);
            Row { source, target, weight: pair.weights[side], time: Row::UNTIMED }
        };
        let rows = || self.pairs.iter().flat_map(|pair| [link(pair, 0), link(pair, 1)]).collect();
        let (twice, originals) = ready!(drawn_network(joint, 2, &rows));

        let looks = [self.looks(joint, 0), self.looks(joint, 1)].concat();
        let point = |&original: &usize| {
            let (side, node) = (original / nodes, original % nodes);
            self.own[side][node].map_or(NOWHERE, |_| [places[node][0] + side as f32 * shift, places[node][1]])
        };
        let points: Vec<Point> = originals.iter().map(point).collect();
        let title = format!("Maps of {} (left) and {} (right)", self.names[0], self.names[1]);
        let mut chart = frame(("maps", &title), &points);
        chart.halves = Some(((left + right + f64::from(shift)) / 2.0, self.names.clone()));
        chart.y.range.1 += 0.06 * (top - bottom);

        let drawn = on(joint, &twice);
        let lines = Lines::of(&drawn, LinksShown::Both);
        lines.add_to_legend(&mut chart);
        self.add_groups(&mut chart, &[0, 1]);
        let looks = originals.iter().map(|&original| looks[original]).collect();
        Ready(panel(&drawn, chart, scene_of(&drawn, points, looks, lines)))
    }

    /// Of the nodes that both networks have. Absent where no link between them differs.
    pub fn difference(&self, joint: &Context) -> Answer<Option<Panel>> {
        let places = ready!(arrangement::tidied(joint));
        let is_common = |node: usize| self.own.iter().all(|own| own[node].is_some());
        let change = |pair: &PairInBoth| {
            let [before, after] = match joint.dataset.has_weights() {
                true => pair.weights,
                false => pair.weights.map(|weight| if weight == 0.0 { 0.0 } else { weight.signum() }),
            };
            Row { source: pair.source, target: pair.target, weight: after - before, time: Row::UNTIMED }
        };
        let is_drawn = |pair: &&PairInBoth| is_common(pair.source as usize) && is_common(pair.target as usize);
        let rows = || self.pairs.iter().filter(is_drawn).map(change).collect();
        let (changes, originals) = ready!(drawn_network(joint, 1, &rows));
        let drawn = on(joint, &changes);
        if drawn.graph.link_count() == 0 {
            return Ready(None);
        }

        let points: Vec<Point> =
            originals.iter().map(|&node| if is_common(node) { places[node] } else { NOWHERE }).collect();
        let mut chart = frame(("difference", "Map of the difference"), &points);
        chart.add_caption(&format!("From {} to {}", self.names[0], self.names[1]));
        chart.add_to_legend("More positive", Ink::Positive, Glyph::Line);
        chart.add_to_legend("More negative", Ink::Negative, Glyph::DashedLine);
        let lines = Lines::of(&drawn, LinksShown::Both);
        lines.heaviest().iter().for_each(|&most| chart.add_caption(&format!("Widest: ±{}", brief(most.into()))));
        self.add_groups(&mut chart, &[1]);
        let all_looks = self.looks(joint, 1);
        let looks = originals.iter().map(|&node| all_looks[node]).collect();
        Ready(Some(panel(&drawn, chart, scene_of(&drawn, points, looks, lines))))
    }

    fn looks(&self, joint: &Context, side: usize) -> Vec<Look> {
        let ink = |node: usize| self.groups.and_then(|groups| groups[side][node]).map_or(Ink::GREY, ink_of_group);
        let radii = usual_radii(joint.graph).into_iter().enumerate();
        // Two maps share the room of one, so the nodes are smaller.
        let mut looks: Vec<Look> = radii.map(|(node, radius)| Look::disc(0.75 * radius, ink(node))).collect();
        for &node in &self.switchers {
            let look = &mut looks[node as usize];
            *look = Look { shape: Glyph::Diamond, pinned: true, radius: look.radius + 1.5, ..*look };
        }
        looks
    }

    fn add_groups(&self, chart: &mut Chart, sides: &[usize]) {
        let Some(groups) = self.groups else { return };
        let placed = |side: usize| groups[side].iter().zip(&self.own[side]).filter(|(_, own)| own.is_some());
        let has =
            |wanted: &dyn Fn(Option<u32>) -> bool| sides.iter().any(|&side| placed(side).any(|(&own, _)| wanted(own)));
        if !has(&|own| own.is_some()) {
            return;
        }
        chart.add_caption("Group");
        for group in (0..COLOURS).filter(|&group| has(&|own| own == Some(group))) {
            chart.add_to_legend(&format!("{} {}", self.noun, group + 1), ink_of_group(group), Glyph::Disc);
        }
        if has(&|own| own.is_none_or(|own| own >= COLOURS)) {
            chart.add_to_legend("Another, or none", Ink::GREY, Glyph::Disc);
        }
        if !self.switchers.is_empty() {
            chart.add_to_legend("Changed sides", Ink::Muted, Glyph::Diamond);
        }
    }
}

/// The network with these links among some copies of the joint network's nodes, and for each of its nodes, the number
/// that the links gave it.
fn drawn_network<'a>(
    joint: &Context<'a>,
    copies: usize,
    rows: &dyn Fn() -> Vec<Row>,
) -> Answer<(Work<'a>, Vec<usize>)> {
    let graph = joint.graph;
    let build = || {
        let mut nodes = NodeTable::default();
        nodes.names.shown = (0..copies).flat_map(|_| graph.nodes()).map(|node| graph.name(node)).collect();
        // A dataset numbers its nodes anew, and ids say which each one was.
        nodes.names.ids = Some((0..copies * graph.node_count()).map(|node| node.to_string()).collect::<Names>());
        let (directed, meaning) = (graph.is_directed(), Some(joint.dataset.meaning()));
        // In the map of the difference, a flipped link weighs twice as much as a gained or a lost one.
        let has_weights = copies == 1 || joint.dataset.has_weights();
        let reading = Reading { directed, meaning, has_weights, ..Reading::default() };
        Ready(Dataset::from_rows(nodes, rows(), reading))
    };
    let work = ready!(joint.work.on_other(("drawn", copies), build));
    let drawn = work.dataset.graph();
    let originals = drawn.nodes().map(|node| drawn.id(node).parse().unwrap_or_default()).collect();
    Ready((work, originals))
}

fn on<'w>(joint: &Context<'w>, work: &'w Work<'w>) -> Context<'w> {
    Context { work, dataset: &work.dataset, graph: work.dataset.graph(), ..*joint }
}

fn panel(drawn: &Context, chart: Chart, scene: Scene) -> Panel {
    let panel = Panel::of_nodes(chart, Scene { labels: NAMED, ..scene }, drawn.graph, drawn.rows);
    Panel { network: Some(drawn.work.dataset.clone()), ..panel }
}
