//! What GEXF and GraphML both hold: the network with its scores, looking as the map does.

use std::collections::HashSet;
use std::sync::Arc;

use super::node_csv::column_names;
use crate::analyses::base::Context;
use crate::analyses::map::scene::explored;
use crate::analyses::measures::{self, Kind, NodeValues};
use crate::charts::{Ink, Scene};
use crate::engine::{Answer, Ready, ready};
use crate::graph::{Link, SignedGraph};

/// Gephi draws a node of size 10 about as large as the page draws one of radius 5.
const SIZE_PER_PIXEL: f32 = 2.0;
/// The names that Gephi reads as a node's look, and not as data.
const RESERVED: [&str; 10] = ["id", "label", "x", "y", "z", "size", "r", "g", "b", "color"];

pub(super) struct GraphColumn {
    pub name: String,
    pub kind: Kind,
    values: Arc<NodeValues>,
}

pub(super) struct NodeLook {
    pub x: f32,
    pub y: f32,
    pub size: f32,
    pub colour: [u8; 3],
}

pub(super) struct GraphFile<'a> {
    pub graph: &'a SignedGraph,
    pub columns: Vec<GraphColumn>,
    pub description: String,
    pub weights: Option<&'a [f64]>,
    scene: Scene,
    scale: f32,
    /// The file's own ids are kept, unless two nodes share one, as across several files they can.
    has_distinct_ids: bool,
}

impl<'a> GraphFile<'a> {
    pub fn gather(context: &Context<'a>) -> Answer<Self> {
        let (graph, measures) = (context.graph, measures::all(context));
        let values: Vec<_> = measures.iter().map(|measure| measure.values(context)).collect();
        let scene = ready!(explored(context)).scene;
        ready!(context.work.when_complete());

        let (mut columns, mut remarks) = (Vec::new(), String::new());
        for ((measure, name), values) in measures.iter().zip(column_names(&measures, &RESERVED)).zip(values) {
            let values = ready!(values);
            remarks.extend(values.remark.map(|remark| format!("{name}: {remark}. ")));
            columns.push(GraphColumn { name, kind: measure.kind, values });
        }
        let filters =
            if context.filters.is_empty() { String::new() } else { format!("Filters: {}. ", context.filters) };
        let description = format!("{filters}{remarks}Settings: {}", ready!(serde_json::to_string(context.settings)));

        // The picture grows with the number of nodes, so that they have the same room in a network of any size.
        let farthest = scene.points.as_flattened().iter().fold(1e-6, |farthest, x| x.abs().max(farthest));
        let scale = 60.0 * (graph.node_count() as f32).sqrt() / farthest;
        let has_distinct_ids =
            graph.nodes().map(|node| graph.id(node)).collect::<HashSet<_>>().len() == graph.node_count();
        Ready(Self { graph, columns, description, weights: context.dataset.weights(), scene, scale, has_distinct_ids })
    }

    pub fn direction(&self) -> &'static str {
        if self.graph.is_directed() { "directed" } else { "undirected" }
    }

    pub fn id(&self, node: u32) -> &str {
        if self.has_distinct_ids { self.graph.id(node) } else { self.graph.name(node) }
    }

    pub fn look(&self, node: u32) -> NodeLook {
        let ([x, y], look) = (self.scene.points[node as usize], self.scene.looks[node as usize]);
        NodeLook {
            x: x * self.scale,
            y: y * self.scale,
            size: SIZE_PER_PIXEL * look.radius,
            colour: look.ink.rgb(false),
        }
    }

    pub fn colour(link: Link) -> [u8; 3] {
        Ink::of_sign(link.sign).rgb(false)
    }

    /// The place of each column in which the node has a value, and that value.
    pub fn values(&self, node: u32) -> impl Iterator<Item = (usize, String)> {
        let written = move |column: &GraphColumn| match column.values.category(node) {
            Some(name) => Some(name.to_owned()),
            None => Some(column.values.numbers[node as usize] + 0.0).filter(|x| !x.is_nan()).map(|x| x.to_string()),
        };
        self.columns.iter().enumerate().filter_map(move |(place, column)| Some((place, written(column)?)))
    }
}

impl GraphColumn {
    /// `whole` is the format's word for a whole number.
    pub fn type_name(&self, whole: &'static str) -> &'static str {
        match self.kind {
            Kind::Count | Kind::Group => whole,
            Kind::Category => "string",
            _ => "double",
        }
    }
}
