//! How effects travel along directed links: loops, paths, and what lies downstream.

mod arcs;
pub(crate) mod reach;
pub(crate) mod routes;
