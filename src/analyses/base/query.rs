//! All that an answer depends on, beside the files.

use serde::{Deserialize, Serialize};

use super::choices::{Choices, MapLayout};
use super::settings::Settings;
use super::subjects::Subject;
use crate::dataset::Selection;
use crate::effort::Tier;
use crate::parameters::{Parameter, parameters};

/// A question to a network. The page, the command line and the library each build one, and get the same answers.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Query {
    /// Which part of the network.
    pub selection: Selection,
    /// The numbers that results depend on.
    pub settings: Settings,
    /// Which node, pair or periods.
    pub subject: Subject,
    /// How long a large network may take.
    pub effort: Effort,
    pub(crate) choices: Choices,
    /// Stands in for the tier of the network's size, so that tests can try each on small networks.
    #[serde(skip)]
    pub(crate) tier: Option<Tier>,
}

parameters! {
    /// The slow work that can be left out on a large network. By default all of it is done.
    pub struct Effort, declared in effort as Parameter {
        /// Measure every distance, even where that takes minutes or more; otherwise they are then estimated
        pub exact_distances: bool = true => Parameter::toggle("Compute exact distances").without_flag();

        /// Test every predictor on every split, even in the largest networks
        pub all_trials: bool = true => Parameter::toggle("Test them all").without_flag();

        /// Resample the rows of a table of observations, even where that takes minutes
        pub slow_resamples: bool = true => Parameter::toggle("Resample the rows").without_flag();
    }
}

impl Query {
    /// The page leaves slow work until the user asks for it, and chooses the picture.
    pub(crate) fn for_page() -> Self {
        let choices = Choices { layout: MapLayout::Auto, ..Choices::default() };
        Self {
            effort: Effort { exact_distances: false, all_trials: false, slow_resamples: false },
            choices,
            ..Self::default()
        }
    }

    pub(crate) fn check(&self) -> Result<(), String> {
        let Self { selection, settings, subject, effort, choices, tier: _ } = self;
        [selection.check(), settings.check(), subject.check(), effort.check(), choices.check()].into_iter().collect()
    }

    /// Sets the parameter with this key, in whichever part it is.
    pub(crate) fn set_by_key(&mut self, key: &str, text: &str) -> Result<(), String> {
        let Self { selection, settings, subject, effort, choices, tier: _ } = self;
        let outcomes = [
            selection.set(key, text),
            settings.set(key, text),
            subject.set(key, text),
            effort.set(key, text),
            choices.set(key, text),
        ];
        match outcomes.into_iter().flatten().next() {
            Some(true) => Ok(()),
            Some(false) => Err(format!("“{text}” is not a value that {key} can have.")),
            None => Err(format!("There is no parameter “{key}”.")),
        }
    }
}
