//! One file or folder for each question that the product answers, and the one list of them.

mod agreement;
mod all_nodes;
mod attributes;
mod balance;
pub(crate) mod base;
pub(crate) mod blockmodel;
mod census;
mod centrality;
mod clustering;
mod communities;
mod cores;
mod degrees;
mod distances;
mod distrusted;
pub(crate) mod factions;
mod forecast;
mod groups;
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
mod suspects;
mod timeline;
mod triads;
pub(crate) mod triangles;
pub(crate) mod trolls;
mod trust;
mod turns;
mod two_mode;
mod two_periods;
mod walk_balance;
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
            Entry::folded::<distances::Distances>().one_mode(),
        ],
    },
    View { key: "map", title: "Map", analyses: &[Entry::shown::<map::Map>()] },
    View {
        key: "balance",
        title: "Balance",
        analyses: &[
            Entry::shown::<two_mode::balance::TwoMode>(),
            Entry::shown::<significance::Significance>().one_mode(),
            Entry::shown::<triangles::Triangles>().one_mode(),
            Entry::shown::<status::Status>().one_mode(),
            Entry::folded::<triads::Triads>().one_mode(),
            Entry::folded::<census::Census>().one_mode(),
            Entry::folded::<walk_balance::WalkBalance>(),
            Entry::folded::<Clustering>().one_mode(),
        ],
    },
    View {
        key: "groups",
        title: "Groups",
        analyses: &[
            Entry::shown::<two_mode::projection::Projection>(),
            Entry::shown::<groups::Groups>().one_mode(),
            Entry::shown::<attributes::Attributes>(),
            Entry::shown::<balance::Balance>(),
            Entry::folded::<factions::Factions>(),
            Entry::folded::<communities::Communities>().one_mode(),
            Entry::folded::<cores::Cores>(),
            Entry::folded::<blockmodel::Blockmodel>(),
        ],
    },
    View {
        key: "nodes",
        title: "Nodes",
        analyses: &[
            Entry::shown::<two_mode::sides::BySide>(),
            Entry::shown::<popular::Popular>().one_mode(),
            Entry::shown::<distrusted::Distrusted>().one_mode(),
            Entry::shown::<suspects::Suspects>(),
            Entry::shown::<weights::Weights>(),
            Entry::shown::<all_nodes::AllNodes>(),
            Entry::folded::<trolls::Trolls>().one_mode(),
            Entry::folded::<centrality::Centrality>().one_mode(),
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
            Entry::shown::<two_mode::prediction::ThreeSteps>(),
            Entry::shown::<learned::Learned>().one_mode(),
            Entry::shown::<pair::Pair>().one_mode(),
            Entry::folded::<weight_prediction::WeightPrediction>(),
            Entry::folded::<surprises::Surprises>().one_mode(),
            Entry::folded::<pair_list::PairList>().one_mode(),
        ],
    },
    View {
        key: "paper",
        title: "The paper",
        analyses: &[
            Entry::shown::<paper_statistics::PaperStatistics>().one_mode(),
            Entry::shown::<degrees::Degrees>().one_mode(),
            Entry::shown::<spectrum::Spectrum>().one_mode(),
            Entry::shown::<rankings::Rankings>().one_mode(),
            Entry::shown::<agreement::Agreement>().one_mode(),
            Entry::shown::<paper_trolls::PaperTrolls>().one_mode(),
            Entry::shown::<prediction::Prediction>().one_mode(),
        ],
    },
];

/// What the profile of one node shows, beside any view.
pub(crate) const PROFILE: &[Entry] = &[
    Entry::shown::<profile::Profile>(),
    Entry::shown::<history::History>(),
    Entry::shown::<trust::Trust>().one_mode(),
    Entry::shown::<recommendations::Recommendations>().one_mode(),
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
