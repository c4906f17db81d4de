//! What every analysis is made of, and what it is given.

mod analysis;
mod choices;
mod context;
mod lists;
mod results;
mod settings;

pub(crate) use analysis::{Analysis, Entry, LinkValues, Missing};
pub(crate) use choices::{Choices, LinksShown, MapLayout, Query};
pub(crate) use context::{Context, LinkWeights};
pub(crate) use lists::{Attachment, Lists};
pub(crate) use results::{Extremes, Keyed, Scored};
pub use settings::Settings;
