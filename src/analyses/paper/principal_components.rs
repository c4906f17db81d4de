//! The leading singular values and eigenvalues, and the nodes along their first two vectors.

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, Keyed, subject};
use crate::analyses::shared::factors::factors;
use crate::analyses::shared::scatter::scatter;
use crate::charts::{Axis, Chart, Scale, Scene};
use crate::document::{Control, Section, Width};
use crate::engine::{Answer, Ready, Refused, Waiting, ready, solved};
use crate::layout::trimmed_range;
use crate::layout::{ComponentsOf, Point, principal_components};
use crate::links::kernels::Decomposition;
use crate::numbers::{counted, percent, score};

/// Up to this many nodes, a plot shows them all. Above, it opens on the central ones.
const FEW_NODES: usize = 200;
/// Vectors with this share of their squared length on 1% of the nodes describe those nodes, and not the network.
const LOCALISED: f64 = 0.99;

/// Each list is absent where its solver did not converge.
#[derive(Serialize)]
pub(crate) struct Spectrum {
    singular: Option<Vec<f64>>,
    symmetric: Option<Vec<f64>>,
    laplacian: Option<Vec<f64>>,
    undefined: Keyed<String>,
}

impl Analysis for Spectrum {
    const KEY: &str = "spectrum";
    const TITLE: &str = "Principal components";
    const ABOUT: &[&str] = &[
        "With the singular value decomposition A = U D Vᵀ, the first plot shows the first two columns of U D, and the \
         second those of V D. The third shows the eigenvectors of the Laplacian's two smallest nonzero eigenvalues, \
         each divided by the square root of its value, on the largest component.",
        "A few outliers dominate all three, so in a large network a plot opens on the central 98% of nodes. Zoom out \
         for the rest.",
    ];
    const MANUAL: &str = "measures#links";

    fn controls(_: &Context, section: &mut Section) {
        section.controls = vec![Control::of(subject::unsigned_laplacian())];
    }

    fn run(context: &Context) -> Answer<Self> {
        Ready(Self::new(context, context.settings.rank, true))
    }

    /// The plots need two vectors, and the Laplacian takes many times as long for all k.
    fn run_for_page(context: &Context) -> Answer<Self> {
        Ready(Self::new(context, 2, false))
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        if let Some([first, second, ..]) = self.singular.as_deref() {
            let share = (first * first + second * second) / context.graph.outgoing().nnz().max(1) as f64;
            let (first, second, share) = (score(*first), score(*second), percent(share));
            section.finding = format!(
                "The two largest singular values, {first} and {second}, hold {share} of the squared entries of A."
            );
        }
        let mut notes = Vec::new();
        for ratings in [ComponentsOf::Given, ComponentsOf::Received, ComponentsOf::Laplacian] {
            match plot(context, ratings, &mut notes) {
                Ready(plot) => section.panel(Width::Third, context.panel(plot)),
                Refused(why) => notes.push(why),
                Waiting => {}
            }
        }
        notes.into_iter().for_each(|note| section.note(note));
        Ready(())
    }
}

impl Spectrum {
    fn new(context: &Context, rank: usize, with_symmetric: bool) -> Self {
        let mut undefined = Vec::new();
        let mut values = |key, kind| {
            let solved = factors(context, kind, rank).if_ready()?;
            let values = solved.as_ref().as_ref().map(|factors| factors.values.clone());
            values.map_err(|why| undefined.push((key, why.to_string()))).ok()
        };
        let mut singular = values("singular", Decomposition::Singular);
        let symmetric = with_symmetric.then(|| values("symmetric", Decomposition::Symmetric)).flatten();
        let laplacian = values("laplacian", Decomposition::Laplacian);
        if let Some(values) = &mut singular {
            values.resize(rank.min(context.graph.node_count()), 0.0);
        }
        Self { singular, symmetric, laplacian, undefined: Keyed(undefined) }
    }
}

fn plot(context: &Context, ratings: ComponentsOf, notes: &mut Vec<String>) -> Answer<(Chart, Scene)> {
    let (kind, key, title) = match ratings {
        ComponentsOf::Given => (Decomposition::Singular, "by-ratings-given", "By ratings given"),
        ComponentsOf::Received => (Decomposition::Singular, "by-ratings-received", "By ratings received"),
        ComponentsOf::Laplacian if context.subject.unsigned_laplacian => {
            (Decomposition::UnsignedLaplacian, "by-the-unsigned-laplacian", "By the unsigned Laplacian")
        }
        ComponentsOf::Laplacian => (Decomposition::Laplacian, "by-the-signed-laplacian", "By the signed Laplacian"),
    };
    let points =
        principal_components(ready!(solved(&*ready!(factors(context, kind, 2)))), ratings, context.graph.nodes());
    let chart = Chart::new(
        key,
        title,
        Axis::new("First component", Scale::Linear),
        Axis::new("Second component", Scale::Linear),
    );
    let (mut chart, mut scene) = scatter(context, chart, points, 3);
    if scene.points.len() <= FEW_NODES {
        return Ready((chart, scene));
    }

    let carriers = carriers(&scene.points);
    if (1..=scene.points.len() / 100).contains(&carriers) {
        let cause = if ratings == ComponentsOf::Laplacian { ", which hang loosely on the rest" } else { "" };
        notes.push(format!(
            "In “{title}”, {} of the two vectors lies on just {}{cause}. All other nodes fall at the origin, so the plot says nothing about them.",
            percent(LOCALISED),
            counted(carriers, "node")
        ));
    } else {
        scene.labels = 0;
        frame_central_nodes(&mut chart.x, scene.points.iter().map(|point| point[0]));
        frame_central_nodes(&mut chart.y, scene.points.iter().map(|point| point[1]));
    }
    Ready((chart, scene))
}

/// The fewest nodes that hold nearly all of the points' squared length.
fn carriers(points: &[Point]) -> usize {
    let mut squares: Vec<f64> = points.iter().map(|&[x, y]| f64::from(x * x + y * y)).collect();
    squares.sort_unstable_by(|a, b| b.total_cmp(a));
    let mut wanted = LOCALISED * squares.iter().sum::<f64>();
    let is_needed = |square: &&f64| {
        let is_needed = wanted > 0.0;
        wanted -= **square;
        is_needed
    };
    squares.iter().take_while(is_needed).count()
}

/// Nodes outside the solved component lie at exactly 0, and would pull the range towards it.
fn frame_central_nodes(axis: &mut Axis, coordinates: impl Iterator<Item = f32>) {
    let (low, high) = trimmed_range(coordinates.filter(|&x| x != 0.0), 0.01);
    let margin = 0.15 * (high - low);
    if margin > 0.0 {
        axis.range = (low - margin, high + margin);
    }
}
