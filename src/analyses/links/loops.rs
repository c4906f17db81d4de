//! Which feedback loops are there?

use serde::Serialize;

use super::routes::{Counted, Wording, spelt_out};
use super::{has_routes, is_causal_system};
use crate::analyses::base::{Analysis, Context, setting, subject};
use crate::document::{Bar, Control, Section, Width};
use crate::engine::{Answer, Ready, ready};
use crate::feedback::routes::Sought;
use crate::numbers::{counted, grouped, listed, sentence};

const WORDING: Wording = Wording { noun: "Loop", kinds: ["Reinforcing", "Balancing", "Unknown"] };
const TABLES: [(&str, &str, i8); 3] = [
    ("reinforcing", "Reinforcing loops", 1),
    ("balancing", "Balancing loops", -1),
    ("unknown", "Loops of unknown sign", 0),
];

#[derive(Serialize)]
pub(crate) struct Loops {
    /// Where only the loops through one node are counted.
    through: Option<String>,
    #[serde(flatten)]
    counted: Counted,
    #[serde(skip)]
    node: Option<u32>,
}

impl Analysis for Loops {
    const KEY: &str = "loops";
    const TITLE: &str = "Which feedback loops are there?";
    const ABOUT: &[&str] = &[
        "A loop follows the links in their direction back to its start, and meets no node twice. With an even number of \
         negative links it reinforces a change, and with an odd number it balances one. These are counts, and no test.",
        "Among influences, a node that acts on itself is a loop of one link. A link with rows of both signs is mixed, \
         and leaves the sign of its loops unknown.",
    ];
    const MANUAL: &str = "links#loops-and-paths";

    fn card_title(context: &Context) -> Option<&'static str> {
        is_causal_system(context).then_some("Which feedback loops?")
    }

    fn method(context: &Context) -> String {
        format!(
            "Feedback loops are the simple directed cycles of at most {}, each with the product of its links' signs.",
            counted(context.settings.max_length, "link")
        )
    }

    fn applies(context: &Context) -> bool {
        has_routes(context)
    }

    fn controls(_: &Context, section: &mut Section) {
        section.controls =
            vec![Control::of(subject::through()).or_node("Any node"), Control::of(setting::max_length())];
    }

    fn run(context: &Context) -> Answer<Self> {
        let name = Some(&context.subject.through).filter(|name| !name.is_empty() && !context.is_summary);
        let node = ready!(Answer::if_asked(name.map(|name| context.node(name))));
        let sought = node.map_or(Sought::Loops, |node| Sought::Between(node, node));
        let counted = ready!(Counted::search(context, sought));
        Ready(Self { through: node.map(|node| context.graph.name(node).into()), counted, node })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        section.finding = self.finding(context) + &self.counted.on_longer(&WORDING);
        section.evidence = self.counted.cut_short("loop");
        if self.counted.total() == 0 {
            return Ready(());
        }
        for (key, title, sign) in TABLES {
            let table = self.counted.table(context, key, title, &WORDING, &[sign]);
            if table.total > 0 {
                section.table(Width::Half, table.opening_with(if sign == 0 { 5 } else { 8 }));
            }
        }
        self.counted.add_details(section, &WORDING);
        Ready(())
    }

    fn card(context: &Context, card: &mut Section) -> Answer<()> {
        let loops = ready!(Self::run(context));
        card.finding = loops.finding(context);
        let shortest = loops.counted.found.shortest_first().find(|route| route.length() > 1 && route.sign() != 0);
        if let Some(route) = shortest {
            card.evidence = sentence(format!("For example, {}", spelt_out(context, route)));
        }

        let totals = loops.counted.found.totals();
        let most = totals.into_iter().max().unwrap_or(0) as f64;
        let bar = |kind: usize| {
            let (label, length, value) = (WORDING.kinds[kind], totals[kind] as f64 / most, grouped(totals[kind]));
            Bar::of_sign(label, TABLES[kind].2, length, value)
        };
        if most > 0.0 {
            card.bars((0..3).filter(|&kind| kind < 2 || totals[kind] > 0).map(bar));
        }
        Ready(())
    }
}

impl Loops {
    fn finding(&self, context: &Context) -> String {
        let (total, reach) = (self.counted.total(), self.counted.reach());
        let loops = if total == 0 { "no loop".into() } else { counted(total, "loop") };
        let opening = match self.node {
            Some(node) => format!("{} lies on {loops} {reach}", context.called_first(node)),
            None => format!("The network has {loops} {reach}"),
        };

        let kinds = self.counted.found.totals().into_iter().zip(["reinforcing", "balancing", "of unknown sign"]);
        let kinds: Vec<(u64, &str)> = kinds.filter(|&(count, _)| count > 0).collect();
        match kinds[..] {
            [] => format!("{opening}."),
            [(1, kind)] => format!("{opening}, which is {kind}."),
            [(_, kind)] => format!("{opening}, all {kind}."),
            _ => {
                let parts: Vec<String> =
                    kinds.iter().map(|(count, kind)| format!("{} {kind}", grouped(count))).collect();
                format!("{opening}: {}.", listed(&parts))
            }
        }
    }
}
