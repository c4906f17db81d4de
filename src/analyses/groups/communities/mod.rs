//! Which communities are there, and how do they get on?

mod diagram;
mod names;

use serde::Serialize;

use super::members::GroupTables;
use crate::analyses::base::{Analysis, Context, LinkValues, setting};
use crate::analyses::shared::communities::{
    self, are_on_weights, communities, community_evidence, on_signs, test_communities, test_signs,
};
use crate::analyses::shared::draws::{Tested, Verdict};
use crate::document::{Control, Section, Width};
use crate::engine::{Answer, Ready, ready};
use crate::groups::division::Division;
use crate::numbers::{fixed, percent};

/// This many of the largest are named and drawn.
const DESCRIBED: usize = 8;

#[derive(Serialize)]
pub(crate) struct Communities {
    modularity: f64,
    sizes: Vec<usize>,
    /// Absent while the draws are being made.
    #[serde(flatten)]
    test: Option<Tested>,
    /// Whether they are weaker with the signs drawn anew. Absent unless they were found.
    signs: Option<Tested>,
    largest: Vec<DescribedCommunity>,
}

#[derive(Serialize)]
struct DescribedCommunity {
    name: String,
    /// The positive and negative links with each of the largest communities, in either direction.
    links: Vec<[usize; 2]>,
}

impl Analysis for Communities {
    const KEY: &str = "communities";
    const TITLE: &str = "Communities";
    const ABOUT: &[&str] = &[
        "A community has more positive links inside it, and fewer negative ones, than its members' numbers of links \
         would give by chance. Signed modularity measures that, and the Leiden method maximises it. A resolution above \
         1 gives more and smaller communities. By magnitude, every link counts as positive.",
        "Any network has some modularity. So one pass of the same search is run on the network, and on draws that are \
         rewired while each node keeps its numbers of positive and negative links. Observations have their columns shuffled \
         instead.",
        "A community is named after an attribute value that most of its members have, and that is much rarer outside \
         it. Otherwise it is named after its best-connected members.",
    ];
    const MANUAL: &str = "measures#communities";
    const USES_DRAWS: bool = true;
    const ON_REQUEST: bool = true;
    const SHUFFLES_COLUMNS: bool = true;

    fn method(context: &Context) -> String {
        communities::method(context)
    }

    fn reads(context: &Context) -> LinkValues {
        if are_on_weights(context) { LinkValues::Weights } else { LinkValues::Signs }
    }

    fn controls(context: &Context, section: &mut Section) {
        section.controls = vec![Control::of(setting::resolution())];
        section.controls.extend(context.dataset.has_weights().then(|| communities::kind_control(context)));
        section.settings = vec![Control::of(setting::seed())];
    }

    fn run(context: &Context) -> Answer<Self> {
        let found = ready!(communities(context));
        let described = found.sizes.iter().take(DESCRIBED).take_while(|&&size| size > 1).count();
        let mut links = vec![vec![[0; 2]; described]; described];
        for link in context.graph.links() {
            let [from, to] = [link.source, link.target].map(|node| found.community[node as usize] as usize);
            if from < described && to < described {
                links[from][to][usize::from(link.sign < 0)] += 1;
                links[to][from][usize::from(link.sign < 0)] += usize::from(from != to);
            }
        }
        let describe =
            |(community, links)| DescribedCommunity { name: names::name(context, &found.community, community), links };
        let test = test_communities(context).if_ready();
        let are_found = test.is_some_and(|test| test.verdict == Verdict::Found);
        Ready(Self {
            modularity: found.modularity,
            sizes: found.sizes.clone(),
            test,
            signs: (are_found && context.obstacle_to_tests().is_none())
                .then(|| test_signs(context).if_ready())
                .flatten(),
            largest: (0..).zip(links).map(describe).collect(),
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let found = ready!(communities(context));
        let division = &Division::of_communities(&found.community, &found.sizes);
        section.finding = self.finding(division);
        if let Some(Tested { draws, against_chance: Some(test), .. }) = self.test {
            section.evidence = community_evidence(context, &test, draws);
        }
        if division.count() < 2 {
            return Ready(());
        }

        let drawn = self.largest.iter().zip(&division.sizes);
        let circles: Vec<_> = drawn.map(|(own, &size)| (own.name.as_str(), size, own.links.as_slice())).collect();
        section.panel(Width::Full, diagram::diagram(&circles));

        let listing = GroupTables { division, section: Self::KEY, measure: "community" };
        let name = |group: usize| names::name(context, &found.community, group as u32);
        section.table(
            Width::Full,
            listing.overview(context, ("the-largest", &format!("The {}", division.in_words())), name),
        );
        section.fold();
        listing.add_members(context, 0..division.count(), section);
        Ready(())
    }
}

impl Communities {
    fn finding(&self, division: &Division) -> String {
        let held = percent(1.0 - division.rest() as f64 / division.of.len() as f64);
        let split = match division.count() {
            _ if self.sizes.len() == 1 => return "The best split found keeps all nodes in one community.".into(),
            0 => "The best split found has only tiny communities".into(),
            1 => format!("One community holds {held} of the nodes"),
            _ if division.rest() == 0 => format!("The nodes fall into {}", division.in_words()),
            _ => format!("{held} of the nodes fall into {}", division.in_words()),
        };
        let comparison = match self.test.map(|test| test.verdict) {
            Some(Verdict::Found) => ", which is more than chance",
            Some(Verdict::NoEvidence) => ", which is not clearly more than chance",
            Some(Verdict::Untestable) | None => "",
        };
        let signs = self.signs.map_or("", on_signs);
        format!("{split}, with a modularity of {}{comparison}.{signs}", fixed(self.modularity, 3))
    }
}
