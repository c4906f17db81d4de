//! Which communities are there, and how do they get on?

mod diagram;
mod names;

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, setting};
use crate::analyses::shared::communities::{communities, test_communities};
use crate::analyses::shared::draws::{Tested, Verdict, p_of};
use crate::document::{Action, Cell, Control, Section, Table, Width};
use crate::engine::{Answer, Ready, ready};
use crate::numbers::{counted, fixed, percent};

/// This many of the largest are named and drawn.
const DESCRIBED: usize = 8;
/// The finding counts the communities that hold at least this share of the nodes.
const SIZEABLE: f64 = 0.01;

#[derive(Serialize)]
pub(crate) struct Communities {
    modularity: f64,
    sizes: Vec<usize>,
    /// Absent while the draws are being made.
    #[serde(flatten)]
    test: Option<Tested>,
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
         1 gives more and smaller communities.",
        "Any network has some modularity. So one pass of the same search is run on the network, and on draws that are \
         rewired while each node keeps its numbers of positive and negative links.",
        "A community is named after an attribute value that most of its members have, and that is much rarer outside \
         it. Otherwise it is named after its best-connected members.",
    ];
    const MANUAL: &str = "measures#communities";
    const USES_DRAWS: bool = true;
    const ON_REQUEST: bool = true;

    fn controls(_: &Context, section: &mut Section) {
        section.controls = vec![Control::of(setting::resolution())];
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
        Ready(Self {
            modularity: found.modularity,
            sizes: found.sizes.clone(),
            test: test_communities(context).if_ready(),
            largest: (0..).zip(links).map(describe).collect(),
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        section.finding = self.finding(context);
        if self.largest.len() < 2 {
            return Ready(());
        }
        let groups: Vec<_> = self
            .largest
            .iter()
            .zip(&self.sizes)
            .map(|(own, &size)| (own.name.as_str(), size, own.links.as_slice()))
            .collect();
        section.panel(Width::Half, diagram::diagram(&groups));

        let mut table =
            Table::with_columns("the-largest", "The largest", 1, &["Community", "Nodes", "Negative inside"])
                .caption("A click here or on the picture filters to one.");
        for (index, (name, size, links)) in groups.into_iter().enumerate() {
            let [positive, negative] = links[index];
            table.push([
                Cell::prose(name),
                Cell::count(size),
                Cell::percent(negative as f64 / (positive + negative) as f64),
            ]);
            table.actions.push(vec![Action::filter_to("community", index + 1)]);
        }
        section.table(Width::Half, table);
        Ready(())
    }
}

impl Communities {
    fn finding(&self, context: &Context) -> String {
        if self.sizes.len() == 1 {
            return "The best split found is one community of all nodes.".into();
        }
        let nodes = context.graph.node_count() as f64;
        let sizeable: Vec<usize> =
            self.sizes.iter().copied().filter(|&size| size > 1 && size as f64 >= SIZEABLE * nodes).collect();
        let split = match sizeable.len() {
            0 => "The best split found has only tiny communities".into(),
            1 => format!("One community holds {} of the nodes", percent(sizeable[0] as f64 / nodes)),
            count if count == self.sizes.len() => format!("The nodes fall into {count} communities"),
            count => format!(
                "{count} communities hold {} of the nodes",
                percent(sizeable.iter().sum::<usize>() as f64 / nodes)
            ),
        };
        let split = format!("{split}, with a modularity of {}.", fixed(self.modularity, 3));

        let Some(Tested { verdict, draws, against_chance }) = self.test else {
            return format!("{split} The test against chance is running.");
        };
        let Some(test) = against_chance else {
            return format!("{split} That cannot be set against chance.");
        };
        let strength = if verdict == Verdict::Found { "That is more" } else { "That is no more" };
        format!(
            "{split} {strength} than chance: one pass of the search reaches {} here, and {} on {} ({}).",
            fixed(test.observed, 3),
            fixed(test.expected, 3),
            counted(draws, "rewired network"),
            p_of(&test)
        )
    }
}
