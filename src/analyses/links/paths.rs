//! By which paths does one node act on another, and do they agree?

use serde::Serialize;

use super::has_routes;
use super::routes::{Counted, Wording};
use crate::analyses::base::{Analysis, Context, Missing, setting, subject};
use crate::document::{Control, Section, Width};
use crate::engine::{Answer, Ready, Refused, ready};
use crate::feedback::routes::Sought;
use crate::numbers::{counted, grouped, listed};

const WORDING: Wording = Wording { noun: "Path", kinds: ["Positive", "Negative", "Unknown"] };

#[derive(Serialize)]
pub(crate) struct Paths {
    source: String,
    target: String,
    /// Whether all have one sign. Absent where there is no path, or where a mixed link leaves that open.
    agree: Option<bool>,
    #[serde(flatten)]
    counted: Counted,
    #[serde(skip)]
    ends: (u32, u32),
}

impl Analysis for Paths {
    const KEY: &str = "paths";
    const TITLE: &str = "Which paths lead from one node to another?";
    const ABOUT: &[&str] = &[
        "A path follows the links in their direction, and meets no node twice. Its sign is the product of theirs. Where \
         the paths disagree, the signs alone cannot say whether the first node raises the second or lowers it.",
    ];
    const MANUAL: &str = "links#loops-and-paths";

    fn applies(context: &Context) -> bool {
        has_routes(context)
    }

    fn missing(context: &Context) -> Option<Missing> {
        (context.subject.source.is_empty() || context.subject.target.is_empty()).then_some(Missing {
            prompt: "Name two nodes to see the paths from the first to the second, and whether their signs agree.",
            flags: "two nodes: give --pair",
        })
    }

    fn controls(_: &Context, section: &mut Section) {
        section.controls = [subject::source(), subject::target(), setting::max_length()].map(Control::of).into();
    }

    fn run(context: &Context) -> Answer<Self> {
        let source = ready!(context.node(&context.subject.source));
        let target = ready!(context.node(&context.subject.target));
        if source == target {
            return Refused("Name two different nodes.".into());
        }
        let counted = ready!(Counted::search(context, Sought::Between(source, target)));
        let agree = match (counted.positive, counted.negative, counted.unknown) {
            (1.., 1.., _) => Some(false),
            (0, 0, _) | (_, _, 1..) => None,
            _ => Some(true),
        };
        let name = |node| context.graph.name(node).into();
        Ready(Self { source: name(source), target: name(target), agree, counted, ends: (source, target) })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        section.finding = self.finding(context) + &self.counted.on_longer(&WORDING);
        section.evidence = self.counted.cut_short("path");
        if self.counted.total() > 0 {
            section
                .table(Width::Full, self.counted.table(context, "shortest", "Shortest first", &WORDING, &[1, -1, 0]));
            self.counted.add_details(section, &WORDING);
        }
        Ready(())
    }
}

impl Paths {
    fn finding(&self, context: &Context) -> String {
        let [source, target] = [self.ends.0, self.ends.1].map(|node| context.called(node));
        let (total, reach) = (self.counted.total(), self.counted.reach());
        let kinds = self.counted.found.totals().into_iter().zip(["positive", "negative", "of unknown sign"]);
        let kinds: Vec<(u64, &str)> = kinds.filter(|&(count, _)| count > 0).collect();

        let verdict = match kinds[..] {
            [] => return format!("No path {reach} leads from {source} to {target}."),
            [(1, kind)] => return format!("One path {reach} leads from {source} to {target}. It is {kind}."),
            [(_, kind)] if self.agree == Some(true) => format!("They agree: all are {kind}"),
            [(_, kind)] => format!("All are {kind}"),
            _ => {
                let parts: Vec<String> =
                    kinds.iter().map(|(count, kind)| format!("{} {kind}", grouped(count))).collect();
                format!("They {}: {}", if self.agree.is_some() { "disagree" } else { "may disagree" }, listed(&parts))
            }
        };
        format!("From {source} to {target} there are {} {reach}. {verdict}.", counted(total, "path"))
    }
}
