//! The charts whose points are nodes.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::choices::Choices;
use super::columns::Column;
use super::context::{Answer, Context};
use super::document::{Cell, Panel, RowLimit, Table};
use super::jobs::Decompose;
use super::maps;
use crate::charts::{Axis, Chart, Ink, Look, Scale, Scene, Shape};
use crate::graph::Degrees;
use crate::graph::order::highest;
use crate::layout::{Point, Ratings, principal_components};
use crate::links::kernels::Decomposition;
use crate::nodes::rankings::Measure;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum Plot {
    Degrees,
    Measures { x: Column, y: Column, small: bool },
    Trolls { near_origin: bool },
    RatingsGiven,
    RatingsReceived,
    Laplacian,
    Map,
    FactionMap,
    Neighbourhood,
}

pub(super) type Staged = (Chart, Scene);

impl Context<'_> {
    pub fn stage(&self, plot: Plot) -> Answer<Rc<Staged>> {
        let node = if plot == Plot::Neighbourhood { self.choices.node.clone() } else { String::new() };
        let choices = Choices { node, source: String::new(), target: String::new(), ..self.choices.clone() };
        let (cache, weight) = match plot {
            Plot::Map | Plot::FactionMap => (&self.engine.maps, self.graph.node_count() + self.graph.link_count()),
            _ => (&self.engine.derived, self.graph.node_count()),
        };
        self.remember_in(cache, weight, (plot, choices), || {
            Ok(match plot {
                Plot::Degrees => degrees(self),
                Plot::Measures { x, y, small } => measures(self, x, y, small)?,
                Plot::Trolls { near_origin } => trolls(self, near_origin)?,
                Plot::RatingsGiven => components(self, Ratings::Given)?,
                Plot::RatingsReceived => components(self, Ratings::Received)?,
                Plot::Laplacian => components(self, Ratings::Laplacian)?,
                Plot::Map => maps::whole(self)?,
                Plot::FactionMap => maps::by_faction(self)?,
                Plot::Neighbourhood => maps::neighbourhood(self)?,
            })
        })
    }

    pub fn selected_in(&self, plot: Plot) -> Option<u32> {
        self.graph.find(&self.choices.node).filter(|_| plot != Plot::Neighbourhood)
    }

    /// The plot, with its nodes in a table: the best connected first on a map, and the farthest out elsewhere.
    pub fn panel(&self, plot: Plot) -> Answer<Panel> {
        let (chart, scene) = &*self.stage(plot)?;
        let spans = [&chart.x, &chart.y].map(|axis| axis.range.1 - axis.range.0);
        let placed = self.graph.nodes().filter(|&node| !scene.at(node).0.is_nan());
        let interest = |node: u32| {
            if chart.is_map { 0.0 } else { (scene.at(node).0 / spans[0]).hypot(scene.at(node).1 / spans[1]) }
        };
        let listed: Vec<u32> = match self.rows.of(&chart.title) {
            most @ ..=1000 => highest(placed.clone().map(|node| (node, interest(node))), most)
                .into_iter()
                .map(|entry| entry.0)
                .collect(),
            _ => placed.clone().collect(),
        };
        let mut table = Table::with_columns(&chart.title, 1, &["Name", &chart.x.title, &chart.y.title]).fill(
            listed,
            self.rows,
            |node| {
                let (x, y) = scene.at(node);
                [Cell::node(self.graph, node), Cell::along(&chart.x, x), Cell::along(&chart.y, y)]
            },
        );
        table.total = placed.count();
        Ok(Panel {
            chart: chart.clone(),
            plot: Some(plot),
            selected: self.selected_in(plot).map(|node| scene.at(node)).filter(|at| !at.0.is_nan()),
            table,
        })
    }
}

/// Points are marked by whether a node has more freaks than fans.
fn scatter(context: &Context, mut chart: Chart, points: Vec<Point>, labels: usize) -> Staged {
    chart.x.fit(points.iter().map(|point| f64::from(point[0])).filter(|x| !x.is_nan()));
    chart.y.fit(points.iter().map(|point| f64::from(point[1])).filter(|y| !y.is_nan()));
    let radius = (6.5 - (points.len() as f32).log10()).clamp(1.5, 4.5);
    let look = |degrees: &Degrees| match degrees.freaks > degrees.fans {
        true => Look { radius, ink: Ink::Negative, shape: Shape::Diamond, pinned: false },
        false => Look { radius, ink: Ink::Positive, shape: Shape::Disc, pinned: false },
    };
    if labels > 0 {
        chart.add_to_legend(
            if context.graph.is_directed() { "More freaks than fans" } else { "More foes than friends" },
            Ink::Negative,
            Shape::Diamond,
        );
        chart.add_to_legend("Others", Ink::Positive, Shape::Disc);
    }
    let mut looks: Vec<Look> = context.graph.degrees().iter().map(look).collect();
    // The nodes at the edges are the ones worth naming.
    for (axis, direction) in
        [(0, 1.0), (1, 1.0), (1, -1.0)].into_iter().take(if chart.x.scale == Scale::Log { 2 } else { 3 })
    {
        let reach = (0..).zip(&points).map(|(node, point)| (node, direction * f64::from(point[axis])));
        highest(reach, labels / 3).into_iter().for_each(|(node, _)| looks[node as usize].pinned = true);
    }
    let labels = labels.min(looks.iter().filter(|look| look.pinned).count());
    (chart, Scene { points, looks, labels, links: Vec::new() })
}

fn zip(x: &[f64], y: &[f64]) -> Vec<Point> {
    x.iter().zip(y).map(|(&x, &y)| [x as f32, y as f32]).collect()
}

fn degrees(context: &Context) -> Staged {
    let (title, x, y, counts): (_, _, _, fn(&Degrees) -> [u32; 2]) = match context.graph.is_directed() {
        true => ("In-degree against out-degree", "Links given + 1", "Links received + 1", |d| {
            [d.friends + d.foes, d.fans + d.freaks]
        }),
        false => ("Foes against friends", "Friends + 1", "Foes + 1", |d| [d.friends, d.foes]),
    };
    let points =
        context.graph.degrees().iter().map(|node| counts(node).map(|count| (count as f32 + 1.0).log10())).collect();
    scatter(context, Chart::new(title, Axis::new(x, Scale::Log), Axis::new(y, Scale::Log)), points, 3)
}

fn measures(context: &Context, x: Column, y: Column, small: bool) -> Answer<Staged> {
    let [across, up] = [x, y].map(|column| Axis::new(column.title(), Scale::Linear));
    let chart = Chart::new(format!("{} against {}", y.title(), x.title()), across, up);
    Ok(scatter(context, chart, zip(&context.column(x)?, &context.column(y)?), if small { 0 } else { 9 }))
}

fn trolls(context: &Context, near_origin: bool) -> Answer<Staged> {
    let known = context.known_trolls()?.known;
    let detections = context.detections(&known)?;
    let chosen = &detections[context.choices.form as usize].rankings;
    let rankings = if chosen.obstacle().is_none() { chosen } else { &detections[1].rankings };
    let [pr, sr] = [Measure::Pr, Measure::Sr].map(|measure| rankings.scores(context.graph, measure, 0.0));
    let title = if near_origin { "The same, near the origin" } else { "sr against pr, with the known trolls" };
    let chart = Chart::new(title, Axis::new("pr", Scale::Linear), Axis::new("sr", Scale::Linear));
    let (mut chart, mut scene) = scatter(context, chart, zip(&pr?, &sr?), 0);
    scene.looks.iter_mut().for_each(|look| (look.ink, look.shape) = (Ink::Muted, Shape::Disc));
    for &troll in &known.trolls {
        scene.looks[troll as usize] = Look { radius: 3.2, ink: Ink::Negative, shape: Shape::Diamond, pinned: true };
    }
    known.excluded.into_iter().for_each(|node| scene.points[node as usize] = [f32::NAN; 2]);
    chart.add_to_legend("Known trolls", Ink::Negative, Shape::Diamond);
    chart.add_to_legend("Others", Ink::Muted, Shape::Disc);
    if near_origin {
        let prominence = known.trolls.iter().map(|&troll| scene.points[troll as usize][0]);
        let reach = (1.2 * bulk(prominence, 0.15).1).max(1e-3 * chart.x.range.1);
        (chart.x.range, chart.y.range) = ((-0.04 * reach, reach), (-reach, reach));
    }
    Ok((chart, scene))
}

fn components(context: &Context, ratings: Ratings) -> Answer<Staged> {
    let (kind, title) = match ratings {
        Ratings::Given => (Decomposition::Singular, "By ratings given"),
        Ratings::Received => (Decomposition::Singular, "By ratings received"),
        Ratings::Laplacian if context.choices.unsigned_laplacian => {
            (Decomposition::UnsignedLaplacian, "By the unsigned Laplacian")
        }
        Ratings::Laplacian => (Decomposition::Laplacian, "By the signed Laplacian"),
    };
    let factors = context.get(Decompose { kind, rank: 2 })?;
    let points = principal_components(factors.as_ref().as_ref().map_err(|why| *why)?, ratings, context.graph.nodes());
    let chart =
        Chart::new(title, Axis::new("First component", Scale::Linear), Axis::new("Second component", Scale::Linear));
    let (mut chart, mut scene) = scatter(context, chart, points, 3);
    if scene.points.len() > 200 {
        scene.labels = 0;
        for (index, axis) in [&mut chart.x, &mut chart.y].into_iter().enumerate() {
            let (low, high) = bulk(scene.points.iter().map(|point| point[index]).filter(|&x| x != 0.0), 0.01);
            if high > low {
                axis.range = (low - 0.15 * (high - low), high + 0.15 * (high - low));
            }
        }
    }
    Ok((chart, scene))
}

/// The range that is left when this share of the values is cut from each end.
pub(super) fn bulk(values: impl Iterator<Item = f32>, cut: f64) -> (f64, f64) {
    let mut values: Vec<f32> = values.filter(|value| !value.is_nan()).collect();
    let Some(last) = values.len().checked_sub(1) else { return (0.0, 0.0) };
    let skipped = (last as f64 * cut) as usize;
    [skipped, last - skipped].map(|index| f64::from(*values.select_nth_unstable_by(index, f32::total_cmp).1)).into()
}
