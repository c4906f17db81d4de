//! The sections of the page. Each turns results into a finding in plain words, and the charts and tables behind it.

mod balance;
mod detection;
mod distances;
mod distrust;
mod factions;
mod learned;
mod map;
mod overview;
mod pair;
mod pair_list;
mod prediction;
mod profile;
mod rankings;
mod recommendations;
mod scoreboard;

use serde::Deserialize;

use super::context::{Context, Halt};
use super::document::Section;

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum SectionId {
    Overview,
    Balance,
    Degrees,
    Distances,
    Map,
    Components,
    Camps,
    Factions,
    Rankings,
    Agreement,
    Distrusted,
    Detection,
    Prediction,
    Learned,
    Surprises,
    Pair,
    PairList,
    Profile,
    Trust,
    Recommendations,
}

impl SectionId {
    /// As much of the section as can be told so far.
    pub(super) fn build(self, context: &Context) -> Section {
        let write = match self {
            Self::Overview => overview::overview,
            Self::Balance => balance::balance,
            Self::Degrees => overview::degrees,
            Self::Distances => distances::distances,
            Self::Map => map::map,
            Self::Components => map::components,
            Self::Camps => factions::camps,
            Self::Factions => factions::factions,
            Self::Rankings => rankings::rankings,
            Self::Agreement => rankings::agreement,
            Self::Distrusted => distrust::distrusted,
            Self::Detection => detection::detection,
            Self::Prediction => prediction::prediction,
            Self::Learned => learned::learned,
            Self::Surprises => learned::surprises,
            Self::Pair => pair::pair,
            Self::PairList => pair_list::pair_list,
            Self::Profile => profile::profile,
            Self::Trust => profile::trust,
            Self::Recommendations => recommendations::recommendations,
        };
        let mut section = Section::default();
        if let Err(Halt::Because(why)) = write(context, &mut section) {
            section.note(why);
        }
        section
    }
}

/// The value in a job's output, or the reason why it has none.
fn solved<T, E: std::error::Error + Copy>(output: &Result<T, E>) -> Result<&T, Halt> {
    output.as_ref().map_err(|&why| why.into())
}
