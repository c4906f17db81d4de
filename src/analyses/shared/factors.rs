//! The decompositions of the whole network.

use std::sync::Arc;

use crate::analyses::base::Context;
use crate::engine::{Answer, job};
use crate::graph::SignedGraph;
use crate::linalg::NotConverged;
use crate::links::kernels::{Decomposition, Factors};

job! {
    Decompose { kind: Decomposition, rank: usize } -> Result<Factors, NotConverged>, describe(*kind, *rank),
    |graph: &SignedGraph, progress| Factors::new(graph, kind, rank, progress)
}

pub(super) fn describe(kind: Decomposition, rank: usize) -> (&'static str, u32) {
    match kind {
        Decomposition::Singular => ("Finding singular values", 3),
        Decomposition::Symmetric => ("Finding eigenvalues", 4),
        _ => ("Solving the Laplacian", 10 + rank as u32),
    }
}

pub(crate) fn factors(
    context: &Context,
    kind: Decomposition,
    rank: usize,
) -> Answer<Arc<Result<Factors, NotConverged>>> {
    context.get(Decompose { kind, rank })
}
