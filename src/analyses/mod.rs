//! A folder for each view, a file for each question that it answers, and the one list of them.

pub(crate) mod balance;
pub(crate) mod base;
pub(crate) mod compare;
mod estimate;
pub(crate) mod groups;
pub(crate) mod links;
pub(crate) mod map;
pub(crate) mod measures;
mod nodes;
mod paper;
pub(crate) mod predict;
mod profile;
pub(crate) mod shared;
mod summary;
#[cfg(test)]
mod tests;
pub(crate) mod time;

use base::{Entry, INFLUENCES, OPINIONS, SOCIAL};

use crate::engine::{Answer, OrAnswer};
use crate::network::clustering::Clustering;
use crate::network::overview::Overview;

pub(crate) struct View {
    /// Its name in addresses.
    pub key: &'static str,
    pub title: &'static str,
    pub analyses: &'static [Entry],
}

/// The page's tabs. A view none of whose analyses is offered for a network is left out.
pub(crate) const VIEWS: &[View] = &[
    View {
        key: "summary",
        title: "Summary",
        analyses: &[
            Entry::folded::<Overview>(),
            Entry::folded::<summary::links_per_node::LinksPerNode>(),
            Entry::folded::<summary::small_world::SmallWorld>().one_mode(),
        ],
    },
    View { key: "map", title: "Map", analyses: &[Entry::shown::<map::Map>()] },
    View {
        key: "balance",
        title: "Balance",
        analyses: &[
            Entry::shown::<balance::agreeing_again::TwoMode>(),
            Entry::shown::<balance::enemy_of_my_enemy::Significance>().one_mode(),
            Entry::shown::<balance::kinds_of_triangle::Triangles>().one_mode(),
            Entry::shown::<balance::pecking_order::Status>().one_mode().only_for(SOCIAL),
            Entry::folded::<balance::triads::Triads>().one_mode(),
            Entry::folded::<balance::triad_census::TriadCensus>().one_mode(),
            Entry::folded::<balance::longer_walks::LongerWalks>(),
            Entry::folded::<Clustering>().one_mode(),
        ],
    },
    View {
        key: "groups",
        title: "Groups",
        analyses: &[
            Entry::shown::<groups::who_agrees::Projection>(),
            Entry::shown::<groups::which_groups::Groups>(),
            Entry::shown::<groups::attributes::Attributes>(),
            Entry::folded::<groups::two_camps::TwoCamps>(),
            Entry::folded::<groups::factions::Factions>(),
            Entry::folded::<groups::communities::Communities>().one_mode(),
            Entry::folded::<groups::polarised_cores::Cores>(),
            Entry::folded::<groups::blockmodel::Blockmodel>(),
        ],
    },
    View {
        key: "nodes",
        title: "Nodes",
        analyses: &[
            Entry::shown::<nodes::each_side::BySide>(),
            Entry::shown::<nodes::which_are_central::Strengths>().one_mode(),
            Entry::shown::<nodes::standing::Standing>().one_mode(),
            Entry::shown::<nodes::more_like_these::Suspects>().only_for(SOCIAL),
            Entry::shown::<nodes::weights::WeightSummary>(),
            Entry::shown::<nodes::all_nodes::AllNodes>(),
            Entry::folded::<nodes::signed_rank::Popular>().one_mode().only_for(OPINIONS),
            Entry::folded::<nodes::negative_rank::Distrusted>().one_mode().only_for(OPINIONS),
            Entry::folded::<nodes::which_measure::Trolls>().one_mode().only_for(SOCIAL),
            Entry::folded::<nodes::who_lies_between::Centrality>().one_mode(),
        ],
    },
    View {
        key: "links",
        title: "Links",
        analyses: &[
            Entry::shown::<links::lockstep::Lockstep>().only_for(OPINIONS),
            Entry::shown::<links::bursts::Bursts>().only_for(SOCIAL),
            Entry::folded::<links::loops::Loops>().open_for(INFLUENCES),
            Entry::folded::<links::paths::Paths>().open_for(INFLUENCES),
            Entry::shown::<links::drivers::Drivers>(),
            Entry::shown::<links::monotone::Monotone>(),
            Entry::shown::<links::all_links::AllLinks>(),
        ],
    },
    View {
        key: "estimate",
        title: "Estimate",
        analyses: &[
            Entry::shown::<estimate::strongest_links::StrongestLinks>(),
            Entry::shown::<estimate::intervals::Intervals>(),
            Entry::shown::<estimate::stability::Stability>(),
            Entry::shown::<estimate::firm_communities::FirmCommunities>(),
        ],
    },
    View {
        key: "time",
        title: "Time",
        analyses: &[
            Entry::shown::<time::how_it_changed::Timeline>(),
            Entry::shown::<time::groups_through_time::GroupsThroughTime>(),
            Entry::shown::<time::reputations::Turns>().only_for(SOCIAL),
            Entry::folded::<compare::Comparison>(),
            Entry::folded::<time::two_periods::TwoPeriods>().only_for(&[]),
        ],
    },
    View {
        key: "predict",
        title: "Predict",
        analyses: &[
            Entry::shown::<predict::next_signs::Forecast>().only_for(SOCIAL),
            Entry::shown::<predict::missing_rating::ThreeSteps>().only_for(SOCIAL),
            Entry::shown::<predict::held_out_signs::Learned>().one_mode().only_for(SOCIAL),
            Entry::shown::<predict::pair::PairQuestion>().one_mode().only_for(SOCIAL),
            Entry::folded::<predict::held_out_weights::WeightPrediction>().only_for(SOCIAL),
            Entry::folded::<predict::surprising_links::SurprisingLinks>().one_mode().only_for(SOCIAL),
            Entry::folded::<predict::list_of_pairs::PairList>().one_mode().only_for(SOCIAL),
        ],
    },
    View {
        key: "paper",
        title: "The paper",
        analyses: &[
            Entry::shown::<paper::statistics::PaperStatistics>().one_mode().only_for(SOCIAL),
            Entry::shown::<summary::links_per_node::LinksPerNode>().one_mode().only_for(SOCIAL),
            Entry::shown::<paper::principal_components::Spectrum>().one_mode().only_for(SOCIAL),
            Entry::shown::<paper::popularity::Popularity>().one_mode().only_for(SOCIAL),
            Entry::shown::<paper::agreement::MeasureAgreement>().one_mode().only_for(SOCIAL),
            Entry::shown::<paper::trolls::PaperTrolls>().one_mode().only_for(SOCIAL),
            Entry::shown::<paper::sign_prediction::Prediction>().one_mode().only_for(SOCIAL),
        ],
    },
];

/// What the profile of one node shows, beside any view.
pub(crate) const PROFILE: &[Entry] = &[
    Entry::shown::<profile::links_and_scores::Profile>(),
    Entry::shown::<profile::history::NodeHistory>(),
    Entry::shown::<profile::memberships::Memberships>(),
    Entry::shown::<profile::trust::Trust>().one_mode().only_for(OPINIONS),
    Entry::shown::<profile::new_ties::Recommendations>().one_mode().only_for(SOCIAL),
];

/// Each analysis once, in the order of the views.
pub(crate) fn all() -> impl Iterator<Item = &'static Entry> {
    let mut seen = std::collections::HashSet::new();
    let entries = VIEWS.iter().flat_map(|view| view.analyses).chain(PROFILE);
    entries.filter(move |entry| seen.insert(entry.key))
}

pub(crate) fn find(key: &str) -> Answer<&'static Entry> {
    all().find(|entry| entry.key == key).or_refuse(|| {
        let keys: Vec<&str> = all().map(|entry| entry.key).collect();
        format!("There is no section “{key}”. The sections are: {}.", keys.join(", "))
    })
}
