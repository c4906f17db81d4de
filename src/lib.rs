//! Frenemy analyses signed social networks: who is friend and who is foe.
//!
//! Build a [`Network`] from links or from a file, and ask it questions. The answers are those of the page and the
//! command line, as structs or as the JSON [report](Network::report). A [`Query`] reaches every section and table.
//!
//! ```
//! use frenemy::{Direction, Network, Settings};
//!
//! let links = [("Ada", "Bo", 1.0), ("Ada", "Cy", -1.0), ("Bo", "Cy", -1.0)];
//! let network = Network::from_links(links, Direction::Undirected)?;
//! assert_eq!(network.triangles()?.two_negative, 1);
//! assert_eq!(network.scores("foes", &Settings::default())?.get("Cy"), Some(2.0));
//! # Ok::<(), frenemy::Error>(())
//! ```

#![warn(missing_docs)]
// Some of the crate serves only the page, and some only the command. Linting a build of both finds what nothing uses.
#![cfg_attr(not(all(target_arch = "wasm32", feature = "cli")), allow(dead_code, unused_imports))]

mod analyses;
mod api;
mod associations;
mod case;
mod chance;
mod charts;
#[cfg(feature = "cli")]
mod command;
mod dataset;
mod desk;
mod document;
mod effort;
mod engine;
mod export;
mod feedback;
mod graph;
mod groups;
mod import;
mod layout;
mod linalg;
mod links;
mod network;
mod nodes;
mod numbers;
mod parameters;
mod progress;
mod samples;
mod time;
#[cfg(target_arch = "wasm32")]
mod wasm;

pub use analyses::balance::enemy_of_my_enemy::{NullModel, Significance};
pub use analyses::balance::kinds_of_triangle::Triangles;
pub use analyses::base::{CommunityKind, Effort, Query, Settings, Subject};
pub use analyses::groups::blockmodel::Blockmodel;
pub use analyses::groups::factions::Factions;
pub use analyses::predict::held_out_signs::Learned;
pub use api::{Asking, Error, Network, Scores};
pub use associations::{Association, Correlation};
pub use chance::AgainstChance;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use command::run_command;
pub use dataset::{Follow, Meaning, ProjectionRule, Selection, TimeKind};
pub use engine::Activity;
pub use groups::evidence::FactionsVerdict;
pub use import::{Direction, Duplicates, FileRole, ImportError, ImportOptions, Role, Separator, Shape};
pub use links::metrics::Skill;
pub use network::balance::BalanceVerdict;
pub use network::clustering::{Clustering, Coefficient};
pub use network::overview::Overview;
