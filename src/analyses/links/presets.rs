//! The kinds of link to which the table can be cut down.

use serde::{Deserialize, Serialize};

use super::columns::{RETURNED, out_of_place};
use super::has_routes;
use crate::analyses::base::{Context, SOCIAL};
use crate::engine::{Answer, Ready, ready};
use crate::graph::Link;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum Preset {
    All,
    Positive,
    Negative,
    MutualFriends,
    MutualFoes,
    Opposed,
    Unreturned,
    OutOfPlace,
}

/// Whether a link is of some kind, from its place in the order of the graph's links.
type Test<'a> = Box<dyn Fn(usize, Link) -> bool + 'a>;

impl Preset {
    const ALL: [Self; 8] = [
        Self::All,
        Self::Positive,
        Self::Negative,
        Self::MutualFriends,
        Self::MutualFoes,
        Self::Opposed,
        Self::Unreturned,
        Self::OutOfPlace,
    ];

    /// Those that mean something in this network.
    pub fn offered(context: &Context) -> Vec<Self> {
        let is_offered = |preset: &Self| match preset {
            Self::All | Self::Positive | Self::Negative => true,
            Self::OutOfPlace => !matches!((out_of_place(context).values)(context), Ready(None)),
            _ => has_routes(context),
        };
        Self::ALL.into_iter().filter(is_offered).collect()
    }

    pub fn key(self) -> &'static str {
        ["all", "positive", "negative", "mutual_friends", "mutual_foes", "opposed", "unreturned", "out_of_place"]
            [self as usize]
    }

    pub fn title(self, context: &Context) -> &'static str {
        let is_social = SOCIAL.contains(&context.dataset.meaning());
        match self {
            Self::All => "All links",
            Self::Positive => "Positive",
            Self::Negative => "Negative",
            Self::MutualFriends if is_social => "Mutual friends",
            Self::MutualFriends => "Positive both ways",
            Self::MutualFoes if is_social => "Mutual foes",
            Self::MutualFoes => "Negative both ways",
            Self::Opposed => "Returned with the other sign",
            Self::Unreturned => "Unreturned",
            Self::OutOfPlace => "Out of place",
        }
    }

    /// One that is not offered lets every link through.
    pub fn test<'a>(self, context: &Context<'a>) -> Answer<Test<'a>> {
        let column = match self {
            Self::All => return Ready(Box::new(|_, _| true)),
            Self::Positive | Self::Negative => {
                return Ready(Box::new(move |_, link| (link.sign > 0) == (self == Self::Positive)));
            }
            Self::OutOfPlace => out_of_place(context),
            _ => &RETURNED,
        };
        let Some(values) = ready!((column.values)(context)) else { return Self::All.test(context) };
        Ready(Box::new(move |place, link| {
            let (value, own) = (values(place, link), f64::from(link.sign));
            match self {
                Self::MutualFriends => value + own == 2.0,
                Self::MutualFoes => value + own == -2.0,
                Self::Opposed => value == -own,
                Self::Unreturned => value == 0.0,
                _ => value == 1.0,
            }
        }))
    }
}
