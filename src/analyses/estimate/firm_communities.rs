//! How firm are the communities?

use serde::Serialize;

use super::stability::check_resamples;
use crate::analyses::base::{Analysis, Context, LinkValues, Scored};
use crate::analyses::shared::communities::communities;
use crate::analyses::shared::grouping::{grouping, undisturbed};
use crate::analyses::shared::resampling::{Tally, add_controls, can_resample, firmness, is_spared};
use crate::document::{Cell, Section, Table, Width};
use crate::engine::{Answer, Ready, ready};
use crate::graph::order::lowest;
use crate::groups::firmness::FIRM;
use crate::numbers::{counted, grouped, percent};

#[derive(Serialize)]
pub(crate) struct FirmCommunities {
    #[serde(flatten)]
    pub(super) tally: Tally,
    /// How many nodes stay in their community in at least 90% of the resamples.
    firm: usize,
    /// Those that share a community with another, the least firm first. Empty where no communities were found.
    nodes: Vec<Scored>,
}

impl Analysis for FirmCommunities {
    const KEY: &str = "firm_communities";
    const TITLE: &str = "How firm are the communities?";
    const ABOUT: &[&str] = &[
        "Communities are found anew in each resample of the rows, and each of the network's own is matched with the one \
         that holds most of its members. A variable's firmness is the share of resamples in which it is in that one. It \
         is firm from 90%.",
    ];
    const MANUAL: &str = "observations#how-far-to-trust-it";
    const READS: LinkValues = LinkValues::Weights;
    const ON_REQUEST: bool = true;

    fn method(context: &Context) -> String {
        let sentence = "A variable's firmness is the share of bootstrap samples in which it stayed in its community.";
        if is_spared(context) { String::new() } else { sentence.into() }
    }

    fn applies(context: &Context) -> bool {
        can_resample(context)
    }

    fn is_worth_showing(context: &Context) -> bool {
        !is_spared(context)
    }

    fn controls(_: &Context, section: &mut Section) {
        add_controls(section);
    }

    fn run(context: &Context) -> Answer<Self> {
        ready!(check_resamples(context));
        let (grouping, firmness) = (grouping(context), firmness(context));
        let (has_groups, (shares, tally)) = (ready!(grouping).division.is_some(), ready!(firmness));
        let defined = (0..).zip(shares).filter(|(_, share)| has_groups && !share.is_nan());
        let nodes = Scored::list(context.graph, lowest(defined, usize::MAX));
        Ready(Self { tally, firm: nodes.iter().filter(|node| node.score >= FIRM).count(), nodes })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let Some(loosest) = self.nodes.first() else {
            section.finding = match self.tally.resamples {
                0 => "No resample gave partial correlations, so this is not known.".into(),
                _ => "No communities stand out from chance, so there are none to be firm.".into(),
            };
            return Ready(());
        };
        (section.finding, section.evidence) = (self.briefly(), self.tally.in_words("resample"));
        if loosest.score < FIRM {
            let (name, share) = (context.called(loosest.index), percent(loosest.score));
            section.finding += &format!(" The least firm is {name}, which stays in {share} of the resamples.");
        }

        let split = ready!(undisturbed(context, communities));
        let row = |own: &Scored| {
            [Cell::named(&own.node), Cell::count(split.community[own.index as usize] + 1), Cell::percent(own.score)]
        };
        let table = Table::with_columns("firmness", "The least firm first", 1, &["Name", "Community", "Firmness"]);
        section.table(Width::Full, table.fill(&self.nodes, context.rows, row).opening_with(5));
        Ready(())
    }
}

impl FirmCommunities {
    pub(super) fn briefly(&self) -> String {
        let all = counted(self.nodes.len(), "variable");
        match self.firm {
            _ if self.nodes.is_empty() => String::new(),
            firm if firm == self.nodes.len() => format!("All {all} are firm in their communities."),
            0 => "No variable is firm in its community.".into(),
            1 => format!("One of {all} is firm in its community."),
            firm => format!("Of {all}, {} are firm in their communities.", grouped(firm)),
        }
    }
}
