//! Which kind of group describes this network?

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, Settings};
use crate::analyses::shared::communities::{test_communities, test_cores};
use crate::analyses::shared::draws::{Tested, Verdict as Evidence};
use crate::analyses::shared::groups::{factions, test, worth_colouring};
use crate::document::{Cell, Section, Table, Width};
use crate::engine::{Answer, Ready, ready};
use crate::groups::evidence::FactionsVerdict;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
enum Verdict {
    Camps,
    Factions,
    Communities,
    Cores,
    NoEvidence,
    /// The nodes' own counts leave the signs no room to vary, and there are no communities.
    Untestable,
}

#[derive(Serialize)]
pub(crate) struct Groups {
    /// The first kind that beats chance. It is absent while the test that decides is running.
    verdict: Option<Verdict>,
}

const KINDS: [(&str, &str); 4] = [
    ("Camps", "Nearly every node takes one of two sides."),
    ("Factions", "There are three or more sides, each hostile to the others."),
    ("Communities", "Circles keep to themselves, and need not be hostile."),
    ("Polarised cores", "Two small groups fight, while most nodes stay out of it."),
];

impl Analysis for Groups {
    const KEY: &str = "groups";
    const TITLE: &str = "Which kind of group fits?";
    const ABOUT: &[&str] = &[
        "The kinds are tried in the order of the table, and the first that beats chance leads. Camps and factions do \
         not count where they are only a main body and its outcasts.",
        "Each kind is tested at p ≤ 0.05 on its own, so on a network with no groups, one of the three tests passes by \
         luck up to one time in seven.",
    ];
    const MANUAL: &str = "measures#which-kind-of-group";
    const ON_REQUEST: bool = true;

    fn applies(context: &Context) -> bool {
        context.dataset.projected().is_none()
    }

    fn run(context: &Context) -> Answer<Self> {
        // What the user asks of the factions must not change which kind leads.
        let settings = &Settings { factions: 0, block_alpha: 0.5, resolution: 1.0, ..context.settings.clone() };
        let context = &Context { settings, ..*context };
        let is_found = |test: Answer<Tested>| test.map(|test| test.verdict == Evidence::Found);

        let (sides, test) = (worth_colouring(context), test(context));
        let can_test = ready!(test).0.verdict != FactionsVerdict::Untestable;
        let nothing = if can_test { Verdict::NoEvidence } else { Verdict::Untestable };

        let verdict = match ready!(sides).filter(|_| can_test) {
            Some("faction") if ready!(factions(context)).sizes.len() > 2 => Ready(Verdict::Factions),
            Some(_) => Ready(Verdict::Camps),
            None => is_found(test_communities(context)).and_then(|has_communities| match has_communities {
                true => Ready(Verdict::Communities),
                false => {
                    is_found(test_cores(context)).map(|has_cores| if has_cores { Verdict::Cores } else { nothing })
                }
            }),
        };
        Ready(Self { verdict: verdict.if_ready() })
    }

    fn write(&self, _: &Context, section: &mut Section) -> Answer<()> {
        let (finding, lead) = match self.verdict {
            Some(Verdict::Camps) => ("Two rival camps describe this network.", "balance"),
            Some(Verdict::Factions) => ("Rival factions describe this network.", "factions"),
            Some(Verdict::Communities) => {
                ("Communities describe this network; no rival sides were found.", "communities")
            }
            Some(Verdict::Cores) => {
                ("Two opposed cores stand out, but the network as a whole does not divide.", "cores")
            }
            Some(Verdict::NoEvidence) => {
                ("No kind of group stands out from chance, apart perhaps from single outcasts.", "balance")
            }
            Some(Verdict::Untestable) => {
                ("There are too few links of both signs to tell rival sides from chance.", "balance")
            }
            None => ("No rival sides were found. Other kinds of group are being tested.", "communities"),
        };
        (section.finding, section.leads_to) = (finding.into(), Some(lead.into()));
        let row = |(kind, when)| [Cell::text(kind), Cell::prose(when)];
        section.table(
            Width::Full,
            Table::with_columns(
                "when-each-is-the-right-one",
                "When each is the right one",
                2,
                &["Kind", "Use it where"],
            )
            .fill(KINDS, usize::MAX, row),
        );
        Ready(())
    }
}
