//! One file for each question that the product answers, and the one list of them.

mod agreement;
mod all_nodes;
mod attributes;
mod balance;
pub(crate) mod base;
mod centrality;
mod clustering;
mod degrees;
mod distances;
mod distrusted;
pub(crate) mod factions;
mod forecast;
mod history;
pub(crate) mod learned;
pub(crate) mod map;
pub(crate) mod measures;
mod overview;
mod pair;
mod pair_list;
mod paper_statistics;
mod paper_trolls;
mod popular;
mod prediction;
mod profile;
mod rankings;
mod recommendations;
pub(crate) mod shared;
pub(crate) mod significance;
mod spectrum;
mod status;
mod surprises;
mod timeline;
pub(crate) mod triangles;
pub(crate) mod trolls;
mod trust;
mod turns;
mod two_periods;
mod weight_prediction;
mod weights;

#[cfg(test)]
mod verdicts;

use base::Entry;

use crate::network::clustering::Clustering;
use crate::network::overview::Overview;

pub(crate) struct View {
    /// Its name in addresses.
    pub key: &'static str,
    pub title: &'static str,
    pub analyses: &'static [Entry],
}

/// The page's tabs. A view none of whose analyses applies to a network is left out.
pub(crate) const VIEWS: &[View] = &[
    View {
        key: "summary",
        title: "Summary",
        analyses: &[
            Entry::folded::<Overview>(),
            Entry::folded::<degrees::Degrees>(),
            Entry::folded::<distances::Distances>(),
        ],
    },
    View { key: "map", title: "Map", analyses: &[Entry::shown::<map::Map>()] },
    View {
        key: "balance",
        title: "Balance",
        analyses: &[
            Entry::shown::<significance::Significance>(),
            Entry::shown::<triangles::Triangles>(),
            Entry::shown::<status::Status>(),
            Entry::folded::<Clustering>(),
        ],
    },
    View {
        key: "groups",
        title: "Groups",
        analyses: &[
            Entry::shown::<balance::Balance>(),
            Entry::shown::<attributes::Attributes>(),
            Entry::shown::<factions::Factions>(),
        ],
    },
    View {
        key: "nodes",
        title: "Nodes",
        analyses: &[
            Entry::shown::<popular::Popular>(),
            Entry::shown::<distrusted::Distrusted>(),
            Entry::shown::<weights::Weights>(),
            Entry::shown::<all_nodes::AllNodes>(),
            Entry::folded::<trolls::Trolls>(),
            Entry::folded::<centrality::Centrality>(),
        ],
    },
    View {
        key: "time",
        title: "Time",
        analyses: &[
            Entry::shown::<timeline::Timeline>(),
            Entry::shown::<turns::Turns>(),
            Entry::folded::<two_periods::TwoPeriods>(),
        ],
    },
    View {
        key: "predict",
        title: "Predict",
        analyses: &[
            Entry::shown::<forecast::Forecast>(),
            Entry::shown::<learned::Learned>(),
            Entry::shown::<pair::Pair>(),
            Entry::folded::<weight_prediction::WeightPrediction>(),
            Entry::folded::<surprises::Surprises>(),
            Entry::folded::<pair_list::PairList>(),
        ],
    },
    View {
        key: "paper",
        title: "The paper",
        analyses: &[
            Entry::shown::<paper_statistics::PaperStatistics>(),
            Entry::shown::<degrees::Degrees>(),
            Entry::shown::<spectrum::Spectrum>(),
            Entry::shown::<rankings::Rankings>(),
            Entry::shown::<agreement::Agreement>(),
            Entry::shown::<paper_trolls::PaperTrolls>(),
            Entry::shown::<prediction::Prediction>(),
        ],
    },
];

/// What the profile of one node shows, beside any view.
pub(crate) const PROFILE: &[Entry] = &[
    Entry::shown::<profile::Profile>(),
    Entry::shown::<history::History>(),
    Entry::shown::<trust::Trust>(),
    Entry::shown::<recommendations::Recommendations>(),
];

/// Each analysis once, in the order of the views.
pub(crate) fn all() -> impl Iterator<Item = &'static Entry> {
    let mut seen = std::collections::HashSet::new();
    let entries = VIEWS.iter().flat_map(|view| view.analyses).chain(PROFILE);
    entries.filter(move |entry| seen.insert(entry.key))
}

pub(crate) fn find(key: &str) -> Result<&'static Entry, String> {
    all().find(|entry| entry.key == key).ok_or_else(|| {
        let keys: Vec<&str> = all().map(|entry| entry.key).collect();
        format!("There is no section “{key}”. The sections are: {}.", keys.join(", "))
    })
}
