//! Triangles, and what shuffled signs make of them.

use std::rc::Rc;

use crate::analyses::base::Context;
use crate::chance::shuffles::{AgainstChance, Significance, significance};
use crate::document::Cell;
use crate::engine::{Answer, job};
use crate::graph::SignedGraph;
use crate::network::clustering::{self, Census, triangles_by_node};

job! {
    CountTriangles {} -> Census, ("Counting triangles", 1),
    |graph: &SignedGraph, progress| clustering::census(graph, progress)
}

job! {
    CountTrianglesByNode {} -> Vec<[u32; 2]>, ("Counting triangles", 1),
    |graph: &SignedGraph, progress| triangles_by_node(graph, progress)
}

job! {
    ShuffleSigns { census: Rc<Census>, shuffles: usize, seed: u32 } -> Significance, ("Shuffling the signs", 3),
    |graph: &SignedGraph, progress| significance(graph, &census, shuffles, seed, progress)
}

pub(crate) fn census(context: &Context) -> Answer<Rc<Census>> {
    context.get(CountTriangles {})
}

/// Each node's balanced and unbalanced triangles.
pub(crate) fn by_node(context: &Context) -> Answer<Rc<Vec<[u32; 2]>>> {
    context.get(CountTrianglesByNode {})
}

pub(crate) fn shuffled(context: &Context) -> Answer<Rc<Significance>> {
    let (shuffles, seed) = (context.settings.shuffles, context.settings.seed);
    context.get(ShuffleSigns { census: census(context)?, shuffles, seed })
}

/// The cells for what chance gives, z and p.
pub(crate) fn against_chance(test: Answer<Option<AgainstChance>>, expected: fn(Option<f64>) -> Cell) -> [Cell; 3] {
    let Ok(test) = test else { return std::array::from_fn(|_| Cell::pending()) };
    let p = test.map(|test| test.p);
    let p_cell = match p.is_some_and(|p| p < 0.001) {
        true => Cell { text: "<0.001".into(), ..Cell::fixed(p, 3) },
        false => Cell::fixed(p, 3),
    };
    [expected(test.map(|test| test.expected)), Cell::fixed(test.and_then(|test| test.z), 1), p_cell]
}
