//! Which patterns among three nodes are commoner or rarer than chance?

use serde::Serialize;

use super::triad_census::TriadCensus;
use crate::analyses::base::{Analysis, Context, setting};
use crate::analyses::shared::draws::{
    ABOUT_NODE_AWARE, NODE_AWARE, NODE_AWARE_TITLE, Verdict, against_chance, all_draws, cost_of, evidence,
};
use crate::chance::{AgainstChance, Batch, Null, SignDraws, Tail, compare_family};
use crate::document::{Block, Cell, Control, Section, Table, Triad, Width};
use crate::engine::{Answer, Ready, job, ready};
use crate::graph::SignedGraph;
use crate::network::triad_census::triad_census;
use crate::network::triad_classes::{links_of, names};
use crate::numbers::{fixed, grouped};
use crate::progress::Progress;

/// A class is tested if it has this many triads on average, over the network and the draws. Rarer ones would set the
/// bar for the whole family by their luck.
const FEWEST: f64 = 5.0;
const DRAWN: usize = 6;

job! {
    DrawTriads { batch: Batch } -> Vec<Vec<u128>>, ("Testing triads against chance", 4 + cost_of(batch)),
    |graph: &SignedGraph, progress| SignDraws::measure(graph, Null::NodeAware, batch, progress, |drawn| triad_census(drawn, Progress::SILENT))
}

#[derive(Serialize)]
pub(crate) struct Triads {
    verdict: Verdict,
    draws: usize,
    /// The classes that were tested, the farthest from chance first.
    classes: Vec<TriadKind>,
}

#[derive(Serialize)]
struct TriadKind {
    name: &'static str,
    #[serde(flatten)]
    test: AgainstChance,
}

impl Analysis for Triads {
    const KEY: &str = "triads";
    const TITLE: &str = "Which triads stand out?";
    const ABOUT: &[&str] = &[
        "With direction and sign, three nodes can be linked in 138 ways. The closed ones, in which each two are linked, \
         are set against randomised networks. The open ones follow from those and from the nodes' own counts.",
        "The classes are judged together: p is the share of draws in which any class is as far from chance as this one.",
        ABOUT_NODE_AWARE,
    ];
    const METHOD: &str = "Closed classes of signed triad were tested against randomised networks as one family \
        (Westfall and Young, 1993).";
    const MANUAL: &str = "measures#triads";
    const USES_DRAWS: bool = true;
    const ON_REQUEST: bool = true;

    fn controls(_: &Context, section: &mut Section) {
        section.settings = vec![Control::of(setting::seed())];
    }

    fn run(context: &Context) -> Answer<Self> {
        let (census, draws) = (TriadCensus::run(context), all_draws(context, |batch| DrawTriads { batch }));
        let (census, draws) = (ready!(census).0, ready!(draws));
        let is_tested = |&(class, name): &(usize, &str)| {
            let is_closed = links_of(name).chunks(2).all(|pair| pair != [0, 0]);
            let total: u128 = draws.iter().chain([&census]).map(|counts| counts[class]).sum();
            is_closed && !draws.is_empty() && total as f64 >= FEWEST * (draws.len() + 1) as f64
        };
        let tested: Vec<(usize, &str)> = names().enumerate().filter(is_tested).collect();
        let counts = |census: &Vec<u128>| tested.iter().map(|&(class, _)| census[class] as f64).collect::<Vec<f64>>();
        let tests = compare_family(&counts(&census), &draws.iter().map(counts).collect::<Vec<_>>(), Tail::Both);

        let mut classes: Vec<TriadKind> =
            tested.iter().zip(tests).map(|(&(_, name), test)| TriadKind { name, test }).collect();
        let distance = |class: &TriadKind| class.test.z.map_or(0.0, f64::abs);
        classes.sort_by(|a, b| a.test.p.total_cmp(&b.test.p).then(distance(b).total_cmp(&distance(a))));
        let verdict = match classes.iter().any(|class| class.test.is_significant()) {
            true => Verdict::Found,
            false if classes.iter().all(|class| class.test.z.is_none()) => Verdict::Untestable,
            false => Verdict::NoEvidence,
        };
        Ready(Self { verdict, draws: draws.len(), classes })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let standing_out: Vec<&TriadKind> = self.classes.iter().filter(|class| class.test.is_significant()).collect();
        let tested = self.classes.len();
        section.finding = match (self.verdict, standing_out.first()) {
            (Verdict::Untestable, _) => "No class of closed triad can be set against chance here.".into(),
            (_, None) => {
                format!("None of the {tested} common classes of closed triad stands out from chance.")
            }
            (_, Some(first)) => format!(
                "Of the {tested} common classes of closed triad, {} out from chance. The clearest, {}, occurs {} times, against {} {NODE_AWARE}.",
                if standing_out.len() == 1 { "one stands".into() } else { format!("{} stand", standing_out.len()) },
                first.name,
                grouped(first.test.observed as u64),
                fixed(first.test.expected, 0),
            ),
        };
        if let Some(first) = standing_out.first() {
            section.evidence = evidence(context, &first.test, self.draws);
            let triads = standing_out.into_iter().take(DRAWN).map(TriadKind::picture).collect();
            section.blocks.push(Block::Triads { triads, directed: context.graph.is_directed() });
        }

        section.fold();
        if self.verdict != Verdict::Untestable {
            let row = |class: &TriadKind| {
                let own = [Cell::text(class.name), Cell::score(class.test.observed)];
                own.into_iter().chain(against_chance(Ready(Some(class.test)), |mean| Cell::fixed(mean, 1)))
            };
            let table = Table::with_columns(
                "closed-classes-against-chance",
                "Closed classes against chance",
                1,
                &["Class", "Count", NODE_AWARE_TITLE, "z", "p"],
            );
            section.table(Width::Half, table.fill(&self.classes, usize::MAX, row));
        }
        section.table(Width::Half, ready!(TriadCensus::run(context)).table());
        Ready(())
    }
}

impl TriadKind {
    fn picture(&self) -> Triad {
        let AgainstChance { observed, expected, .. } = self.test;
        Triad {
            name: self.name.into(),
            links: links_of(self.name).into(),
            verdict: if observed > expected { "Commoner" } else { "Rarer" }.into(),
            counts: format!("{} against {}", grouped(observed as u64), fixed(expected, 0)),
        }
    }
}
