//! Iterative solvers over matrix-free operators. nalgebra does the dense work.

mod aggregates;
mod basis;
mod conjugate_gradients;
mod cyclic_core;
mod decompose;
mod dominant;
mod embedding;
mod lanczos;
mod laplacian;
pub(crate) mod logistic;
mod operator;
mod product;
#[cfg(test)]
mod tests;
mod thick_restart;
pub(crate) mod vector;

use serde::{Deserialize, Serialize};

pub(crate) use cyclic_core::CyclicCore;
pub(crate) use decompose::{laplacian_eigenpairs, singular_triplets, symmetric_eigenpairs};
pub(crate) use dominant::{Dominant, NoDominant, dominant_eigenvector};
pub(crate) use embedding::signed_embedding;
pub(crate) use lanczos::{Precision, largest_eigenpairs};
pub(crate) use laplacian::{Laplacian, Signs};
pub(crate) use operator::Operator;
pub(crate) use product::SignProduct;

/// A solver ran out of steps. Its unfinished vectors are never returned.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
#[error("the solver did not converge, because this network's eigenvalues lie too close together")]
pub(crate) struct NotConverged;
