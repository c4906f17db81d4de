//! Who agrees with whom, on one side of a two-mode network?

use serde::Serialize;

use crate::analyses::base::{Analysis, Context};
use crate::analyses::shared::two_mode::sides;
use crate::dataset::{Projected, ProjectionRule, filter};
use crate::document::{Bar, Control, Section};
use crate::engine::{Answer, Ready, ready};
use crate::numbers::{counted, grouped};

/// What became of the pairs, where the network is a projection.
#[derive(Serialize)]
pub(crate) struct Projection(Option<Projected>);

impl Analysis for Projection {
    const KEY: &str = "projection";
    const TITLE: &str = "Who agrees with whom?";
    const ABOUT: &[&str] = &[
        "Two nodes of one side agree on a shared neighbour when their links to it have the same sign. By default, a \
         pair is linked where it agrees more often, or less often, than chance, by the threshold in standard deviations. \
         Chance allows for each node's own rate of positive links, and for each neighbour's.",
        "By signnet's rule, a pair is positive if it always agrees and negative if it never does.",
        "Links of a projection come from the same ratings and are not independent, so its triangles tend to be \
         balanced whatever the data. Judge balance on the two-mode network itself.",
    ];
    const METHOD: &str = "Two nodes of one side were linked where they agree more or less often than their own \
        rates and each shared neighbour's would give, under Rasch's model (1960).";
    const MANUAL: &str = "two-mode#projection";

    fn method(context: &Context) -> String {
        let by_signnet = "Two nodes of one side were linked positively where they always agree, and negatively where \
                          they never do.";
        match context.dataset.projected().map(|projected| projected.rule) {
            Some(ProjectionRule::Agreement) => Self::METHOD.into(),
            Some(ProjectionRule::Signnet) => by_signnet.into(),
            None => String::new(),
        }
    }

    fn card_title(_: &Context) -> Option<&'static str> {
        Some("Who agrees with whom?")
    }

    fn applies(context: &Context) -> bool {
        context.dataset.sides().is_some() || context.dataset.projected().is_some()
    }

    fn controls(context: &Context, section: &mut Section) {
        let Some(projected) = context.dataset.projected() else { return };

        section.controls = vec![Control::of(filter::projection_rule())];
        if projected.rule == ProjectionRule::Agreement {
            section.controls.push(Control::of(filter::projection_threshold()));
        }
    }

    fn run(context: &Context) -> Answer<Self> {
        Ready(Self(context.dataset.projected()))
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let Some(Projected { rule, positive, negative, ambivalent }) = self.0 else {
            return offer_each_side(context, section);
        };
        let pairs = positive + negative + ambivalent;
        let [agree, disagree, rest] = match rule {
            ProjectionRule::Agreement => ["agree more than expected", "less", "are near chance"],
            ProjectionRule::Signnet => ["always agree", "never", "are ambivalent"],
        };
        section.finding = format!(
            "Of {} with a shared neighbour, {} {agree} and {} {disagree}. The other {} {rest}, and have no link.",
            counted(pairs, "pair"),
            grouped(positive),
            grouped(negative),
            grouped(ambivalent)
        );

        if rule == ProjectionRule::Agreement {
            section.evidence = "At a threshold of 2, luck alone links about 1 pair in 20.".into();
        }

        let share = |count: u64| count as f64 / pairs.max(1) as f64;
        let linked = [("Positive", positive), ("Negative", negative)]
            .map(|(label, count)| Bar::observed(label, share(count), grouped(count)));
        section.bars(linked.into_iter().chain([Bar::chance("No link", share(ambivalent), grouped(ambivalent))]));
        section.offer("", Control::of(filter::project()).labelled("Back to both sides"), "");
        Ready(())
    }

    fn card(context: &Context, card: &mut Section) -> Answer<()> {
        ready!(Self::run(context)).write(context, card)
    }
}

fn offer_each_side(context: &Context, section: &mut Section) -> Answer<()> {
    let sides = ready!(sides(context));
    section.finding = "Either side can be read as a network of its own, whose links say who agrees.".into();
    for (name, size) in sides.names.iter().zip(sides.sizes()) {
        section.offer(
            &format!("“{name}”: {}.", counted(size, "node")),
            Control::of(filter::project()).labelled(&format!("Project onto {name}")),
            name,
        );
    }
    Ready(())
}
