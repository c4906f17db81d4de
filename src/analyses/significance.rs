//! Is the enemy of my enemy my friend?

use serde::Serialize;

use super::base::{Analysis, Context, Keyed};
use super::shared::triangles::{census, shuffled};
use crate::chance::shuffles::AgainstChance;
use crate::document::{Bar, Control, Section};
use crate::engine::Answer;
use crate::network::clustering::TRIANGLE_TYPES;
use crate::numbers::percent;

const SIGNIFICANT: f64 = 0.05;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Verdict {
    NoTriangle,
    OneSign,
    NoCommonFoe,
    NoEvidence,
    MoreBalanced,
    /// More triangles are balanced than chance gives, but nodes with a common foe are mostly foes.
    PartlyBalanced,
    LessBalanced,
}

#[derive(Serialize)]
pub(crate) struct Significance {
    shuffles: usize,
    balanced_share: Option<AgainstChance>,
    clustering: Keyed<Option<AgainstChance>>,
    triangles: Keyed<Option<AgainstChance>>,
    #[serde(skip)]
    verdict: Verdict,
    /// Of the linked pairs with a common foe, the share that are friends.
    #[serde(skip)]
    allied_share: f64,
    #[serde(skip)]
    positive_share: f64,
}

impl Analysis for Significance {
    const KEY: &str = "significance";
    const TITLE: &str = "Is the enemy of my enemy my friend?";
    const ABOUT: &[&str] = &[
        "A triangle is balanced when the product of its three signs is positive: three friends, or two friends with a \
         common foe. A pair whose two directions disagree has no sign, and is in no triangle.",
        "Shuffling deals the same signs out over the same links at random.",
    ];
    const MANUAL: &str = "measures#network";
    const CARD: Option<&str> = Some("Is it balanced?");

    fn controls(_: &Context, section: &mut Section) {
        section.settings = vec![Control::number("shuffles", "Shuffles", [20.0, 10_000.0, 1.0]), Control::seed()];
    }

    fn run(context: &Context) -> Answer<Self> {
        let (counts, found) = (census(context)?.triangles, shuffled(context)?);
        let signs = context.graph.outgoing().data();
        let positive_share = signs.iter().filter(|&&sign| sign > 0).count() as f64 / signs.len() as f64;
        // Each side of a triangle of three negative links joins two nodes with a common foe.
        let (allied, hostile) = (counts[2] as f64, 3.0 * counts[3] as f64);

        let verdict = match found.balanced_share {
            None => Verdict::NoTriangle,
            Some(_) if positive_share == 0.0 || positive_share == 1.0 => Verdict::OneSign,
            Some(_) if allied + hostile == 0.0 => Verdict::NoCommonFoe,
            Some(test) if test.p > SIGNIFICANT => Verdict::NoEvidence,
            Some(test) if test.observed <= test.expected => Verdict::LessBalanced,
            Some(_) if allied < hostile => Verdict::PartlyBalanced,
            Some(_) => Verdict::MoreBalanced,
        };
        Ok(Self {
            shuffles: found.shuffles,
            balanced_share: found.balanced_share,
            clustering: ["directed", "undirected", "mutual_twice"].into_iter().zip(found.clustering).collect(),
            triangles: TRIANGLE_TYPES.into_iter().zip(found.triangles).collect(),
            verdict,
            allied_share: allied / (allied + hostile),
            positive_share,
        })
    }

    fn write(&self, _: &Context, section: &mut Section) -> Answer<()> {
        self.write_briefly(section);
        if !matches!(self.verdict, Verdict::NoTriangle | Verdict::OneSign | Verdict::NoCommonFoe) {
            section.finding += &self.taken_literally();
        }
        Ok(())
    }

    fn card(context: &Context, card: &mut Section) -> Answer<()> {
        Self::run(context)?.write_briefly(card);
        Ok(())
    }
}

impl Significance {
    fn write_briefly(&self, section: &mut Section) {
        section.finding = match self.verdict {
            Verdict::NoTriangle => {
                "This network has no triangle with three signed sides, so the rule cannot be tested."
            }
            Verdict::OneSign => "Every link has the same sign, so the rule cannot be tested against chance.",
            Verdict::NoCommonFoe => "No two linked nodes have a common foe, so the rule cannot be tested.",
            Verdict::NoEvidence => "There is no clear evidence either way.",
            Verdict::MoreBalanced => "Yes, the rule holds more often than chance.",
            Verdict::PartlyBalanced => "Only in part.",
            Verdict::LessBalanced => "No, the rule holds less often than chance.",
        }
        .into();
        if let Some(AgainstChance { observed, expected, .. }) = self.balanced_share {
            let (balanced, by_chance) = (percent(observed), percent(expected));
            section.finding +=
                &format!(" {balanced} of triangles are balanced, where shuffled signs give {by_chance}.");
            section.bars([Bar::observed("Observed", observed, balanced), Bar::chance("Shuffled", expected, by_chance)]);
        }
    }

    fn taken_literally(&self) -> String {
        let is_weak = self.verdict == Verdict::MoreBalanced && self.allied_share < self.positive_share;
        let (lead, against) =
            if is_weak { ("Taken literally it is weak: where", "fewer than the") } else { ("Where", "against") };
        let (allied, positive) = (percent(self.allied_share), percent(self.positive_share));
        format!(
            " {lead} two nodes with a common foe are linked, {allied} are friends, {against} {positive} of all links."
        )
    }
}
