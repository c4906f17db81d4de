//! What every analysis is made of, and what it is given.

mod analysis;
mod choices;
mod community_kind;
mod context;
mod lists;
mod meaning;
mod query;
mod results;
mod settings;
mod subjects;

pub(crate) use analysis::{Analysis, Entry, LinkValues, Missing};
pub(crate) use choices::{Choices, LinksShown, MapLayout, choice};
pub use community_kind::CommunityKind;
pub(crate) use context::{Context, LinkWeights};
pub(crate) use lists::{Attachment, Lists};
pub(crate) use meaning::{INFLUENCES, OPINIONS, SOCIAL};
pub(crate) use query::effort;
pub use query::{Effort, Query};
pub(crate) use results::{Extremes, Keyed, Scored};
pub use settings::Settings;
pub(crate) use settings::setting;
pub use subjects::Subject;
pub(crate) use subjects::subject;
