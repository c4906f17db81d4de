//! Frenemy analyses signed social networks: who is friend and who is foe.
//!
//! This library gives a program the same JSON report as the page and the command line.
//!
//! ```
//! use frenemy::{ImportOptions, Network, Settings};
//!
//! let edges = b"source,target,sign\nAda,Bo,1\nAda,Cy,-1\nBo,Cy,-1\n";
//! let network = Network::from_bytes("edges.csv", edges.to_vec(), &ImportOptions::default())?;
//! let report = network.report(&Settings::default(), &["triangles"])?;
//! assert!(report.contains(r#""+--": 1"#));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![warn(missing_docs)]
// Much of the crate serves only the page. Linting the wasm build finds what nothing uses.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]

mod api;
mod chance;
mod charts;
#[allow(dead_code, unused_imports)]
mod dataset;
mod engine;
mod graph;
mod groups;
mod import;
mod layout;
mod linalg;
mod links;
mod network;
mod nodes;
mod numbers;
mod progress;
#[cfg(target_arch = "wasm32")]
mod wasm;

pub use api::{Error, Network};
pub use dataset::{Selection, TimeKind};
pub use engine::Settings;
pub use import::{Direction, Duplicates, FileRole, ImportError, ImportOptions, Role, Separator, Shape};
