//! Are there two opposed groups, with everybody else neutral?

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, setting};
use crate::analyses::map::scene::by_measure;
use crate::analyses::shared::communities::{cores, test_cores};
use crate::analyses::shared::draws::{ABOUT_NODE_AWARE, NODE_AWARE, Tested, Verdict, quoted};
use crate::document::{Cell, Control, Section, Table, Width, figure};
use crate::engine::{Answer, Ready, ready};
use crate::graph::Rows;
use crate::groups::cores::CorePair;
use crate::numbers::{counted, fixed, grouped};

#[derive(Serialize)]
pub(crate) struct Cores {
    /// The highest found, however lopsided.
    #[serde(flatten)]
    best: DescribedCores,
    /// The highest in which both sides are substantial. It is what the test is of.
    substantial: Option<DescribedCores>,
    #[serde(flatten)]
    test: Option<Tested>,
}

#[derive(Serialize)]
struct DescribedCores {
    polarity: f64,
    sizes: [usize; 2],
    /// Positive and negative links.
    within: [[usize; 2]; 2],
    between: [usize; 2],
}

impl Analysis for Cores {
    const KEY: &str = "cores";
    const TITLE: &str = "Polarised cores";
    const ABOUT: &[&str] = &[
        "Polarity counts the pairs that fit two sides, positive within one or negative between them, less those that do \
         not. It is doubled, and divided by the nodes on the two sides, so a node joins only if it adds its share.",
        "The highest polarity often belongs to one friendly group with next to no opponents, which is no conflict. A \
         side is substantial with at least 3 nodes, and a tenth as many as the other.",
        ABOUT_NODE_AWARE,
    ];
    const METHOD: &str = "Polarised cores maximise polarity (Bonchi and others, 2019), and were tested against \
        randomised networks.";
    const MANUAL: &str = "measures#polarised-cores";
    const USES_DRAWS: bool = true;
    const ON_REQUEST: bool = true;

    fn controls(_: &Context, section: &mut Section) {
        section.settings = vec![Control::of(setting::lopsided_cores()), Control::of(setting::seed())];
    }

    fn run(context: &Context) -> Answer<Self> {
        let (found, test) = (cores(context), test_cores(context));
        let (found, describe) = (ready!(found), |pair: &CorePair| DescribedCores::new(context, pair));
        Ready(Self {
            best: describe(&found.best),
            substantial: found.substantial.as_ref().map(describe),
            test: test.if_ready(),
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        section.finding = self.finding();
        if let Some(Tested { draws, against_chance: Some(test), .. }) = self.test {
            let [own, chance] = [test.observed, test.expected].map(|polarity| fixed(polarity, 1));
            section.evidence =
                format!("The polarity is {own}, against {chance} {NODE_AWARE} ({}).", quoted(&test, draws));
        }
        let polarity = |label, pair: &DescribedCores| {
            figure(
                label,
                fixed(pair.polarity, 2),
                format!("{} against {}", counted(pair.sizes[0], "node"), grouped(pair.sizes[1])),
            )
        };
        let substantial = self.substantial.iter().map(|pair| polarity("Polarity, both sides substantial", pair));
        section.figures(substantial.chain([polarity("Highest polarity", &self.best)]));

        let found = ready!(cores(context));
        let pair = found.chosen(context.settings.lopsided_cores);
        let shown = DescribedCores::new(context, pair);
        for (title, side, [positive, negative]) in
            [(("larger-side", "Core 1"), 1, shown.within[0]), (("smaller-side", "Core 2"), -1, shown.within[1])]
        {
            let table = members(context, title, pair, side);
            if table.total > 0 {
                section.table(
                    Width::Half,
                    table.caption(format!("+{} / −{} links inside it.", grouped(positive), grouped(negative))),
                );
            }
        }
        section.fold();
        section.panel(Width::Full, context.panel(ready!(by_measure(context, "map-by-core", "Map by core", "core"))));
        Ready(())
    }
}

impl DescribedCores {
    fn new(context: &Context, pair: &CorePair) -> Self {
        let (mut within, mut between) = ([[0; 2]; 2], [0; 2]);
        for link in context.graph.links() {
            let counts = match [link.source, link.target].map(|node| pair.side[node as usize]) {
                [1, 1] => &mut within[0],
                [-1, -1] => &mut within[1],
                [1, -1] | [-1, 1] => &mut between,
                _ => continue,
            };
            counts[usize::from(link.sign < 0)] += 1;
        }
        Self { polarity: pair.polarity, sizes: pair.sizes, within, between }
    }
}

impl Cores {
    fn finding(&self) -> String {
        let Some(pair) = self.substantial.as_ref().filter(|pair| pair.between[1] > pair.between[0]) else {
            return "No two substantial groups were found that oppose each other.".into();
        };
        let comparison = match self.test.map(|test| test.verdict) {
            Some(Verdict::Found) => ", and are more polarised than chance",
            Some(Verdict::NoEvidence) => ", but are not clearly more polarised than chance",
            Some(Verdict::Untestable) | None => "",
        };
        let is_mostly_cohesion = 10 * pair.between[1] < pair.within[0][0];
        format!(
            "Two cores of {} and {} have {} and {} positive between them{comparison}.{}",
            grouped(pair.sizes[0]),
            counted(pair.sizes[1], "node"),
            counted(pair.between[1], "negative link"),
            grouped(pair.between[0]),
            if is_mostly_cohesion { " Their polarity is mostly the larger one's own cohesion." } else { "" },
        )
    }
}

/// Those with most ties to the two sides first.
fn members(context: &Context, (key, title): (&str, &str), pair: &CorePair, side: i8) -> Table {
    let graph = context.graph;
    let counted = |node: u32| {
        let ties = |sign: i8| {
            graph
                .ties()
                .entries(node)
                .filter(|&(other, tie)| tie.sign() == sign && pair.side[other as usize] == sign * side)
                .count()
        };
        (node, ties(1), ties(-1))
    };
    let mut members: Vec<_> = graph.nodes().filter(|&node| pair.side[node as usize] == side).map(counted).collect();
    members.sort_by_key(|&(_, allies, opponents)| std::cmp::Reverse(allies + opponents));
    let row = |(node, allies, opponents)| [Cell::node(graph, node), Cell::count(allies), Cell::count(opponents)];
    Table::with_columns(key, title, 1, &["Name", "Allies on its side", "Opponents across"]).opening_with(5).fill(
        members,
        context.rows,
        row,
    )
}
