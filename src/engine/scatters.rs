//! Scatter plots of the nodes.

use super::columns::Column;
use super::context::{Answer, Context};
use super::jobs::Decompose;
use crate::charts::{Axis, Chart, Ink, Look, Scale, Scene, Shape, Staged, bulk};
use crate::graph::Degrees;
use crate::graph::order::highest;
use crate::layout::{Point, Ratings, principal_components};
use crate::links::kernels::Decomposition;
use crate::nodes::rankings::Measure;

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

pub(super) fn degrees(context: &Context) -> Staged {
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

pub(super) fn measures(context: &Context, x: Column, y: Column, small: bool) -> Answer<Staged> {
    let [across, up] = [x, y].map(|column| Axis::new(column.title(), Scale::Linear));
    let chart = Chart::new(format!("{} against {}", y.title(), x.title()), across, up);
    Ok(scatter(context, chart, zip(&context.column(x)?, &context.column(y)?), if small { 0 } else { 9 }))
}

pub(super) fn trolls(context: &Context, near_origin: bool) -> Answer<Staged> {
    let known = context.known_trolls()?.known;
    let detections = context.detections(&known)?;
    let form = context.choices.form;
    let rankings = &detections[form.or_walk(&detections[form as usize].rankings) as usize].rankings;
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

pub(super) fn components(context: &Context, ratings: Ratings) -> Answer<Staged> {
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
