//! The built-in networks, as files that take the same path as a user's.

mod class;
mod guild;
mod survey;

use serde::{Deserialize, Serialize};

use crate::graph::CommunityPlan;

/// Share links name these, so what they hold must not change.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum Sample {
    CausalLoops,
    Class,
    Community,
    GreatWar,
    Guild,
    Survey,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct SampleFiles {
    pub links: String,
    pub nodes: Option<String>,
    pub labels: Option<String>,
}

impl Sample {
    pub fn files(self) -> SampleFiles {
        match self {
            Self::CausalLoops => {
                SampleFiles { links: include_str!("fishing_town.csv").into(), nodes: None, labels: None }
            }
            Self::Class => SampleFiles { links: class::form(), nodes: None, labels: None },
            Self::GreatWar => SampleFiles { links: include_str!("great_war.csv").into(), nodes: None, labels: None },
            Self::Guild => SampleFiles { links: guild::ratings(), nodes: Some(guild::members()), labels: None },
            Self::Survey => SampleFiles { links: survey::answers(), nodes: None, labels: None },
            Self::Community => {
                let made = CommunityPlan::SAMPLE.generate();
                let name = |member: u32| &made.names[member as usize];
                let rows = made
                    .links
                    .iter()
                    .map(|link| format!("{},{},{}\n", name(link.source), name(link.target), link.sign));
                let links = std::iter::once("source,target,sign\n".to_owned()).chain(rows).collect();
                SampleFiles {
                    links,
                    nodes: None,
                    labels: Some(made.trolls.iter().map(|&troll| format!("{}\n", name(troll))).collect()),
                }
            }
        }
    }
}
