//! An analysis is a typed result that knows how to compute itself and how to be read.

use serde::Serialize;
use serde_json::Value;

use super::context::Context;
use super::meaning::ANY_MEANING;
use super::settings::setting;
use crate::dataset::Meaning;
use crate::document::{Control, Section};
use crate::engine::{Answer, Ready, Refused, ready};

/// Input that the user has yet to give.
pub(crate) struct Missing {
    /// What the page asks for.
    pub prompt: &'static str,
    /// What the command line asks for, as in "needs a node: give --trust-from".
    pub flags: &'static str,
}

/// Which of a link's values an analysis reads.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum LinkValues {
    Signs,
    /// Weights if the user has switched them on, and else signs.
    Switch,
    Weights,
}

/// Serialised, the result is the report's entry under `KEY`. Its keys are a promise: add, but never rename or remove.
pub(crate) trait Analysis: Serialize + Sized {
    /// Names it in the report, in `--only` and in addresses.
    const KEY: &'static str;
    const TITLE: &'static str;
    /// The definitions, a paragraph each.
    const ABOUT: &'static [&'static str];
    /// What was computed and after whom, for a paper's methods. Empty for plain counts.
    const METHOD: &'static str = "";
    /// The page of the manual, and the heading in it, with the full definitions.
    const MANUAL: &'static str;
    /// Whether a report leaves it out unless it is asked for by name, as it should if it is slow.
    const ON_REQUEST: bool = false;
    const READS: LinkValues = LinkValues::Signs;
    /// Whether its verdict rests on null draws.
    const USES_DRAWS: bool = false;
    /// Whether its verdict takes the signs as independent, so that correlations and projections get none.
    const TESTS_SIGNS: bool = Self::USES_DRAWS;
    /// Whether it is tested against shuffled columns instead, where there are observations.
    const SHUFFLES_COLUMNS: bool = false;
    /// Whether the page shows it where an estimate has found no link at all.
    const EXPLAINS_NO_LINKS: bool = false;

    fn reads(_: &Context) -> LinkValues {
        Self::READS
    }

    fn about(_: &Context) -> &'static [&'static str] {
        Self::ABOUT
    }

    /// For a heading that follows the meaning of the links.
    fn title(_: &Context) -> &'static str {
        Self::TITLE
    }

    /// The heading of its card in the summary, if it has one.
    fn card_title(_: &Context) -> Option<&'static str> {
        None
    }

    fn method(_: &Context) -> String {
        Self::METHOD.into()
    }

    /// Where this is false, the page gives it no room, and a report has it only when it is asked for by name.
    fn applies(_: &Context) -> bool {
        true
    }

    /// Where this is false, the page gives it no room, because another section has already said why.
    fn is_worth_showing(_: &Context) -> bool {
        true
    }

    fn missing(_: &Context) -> Option<Missing> {
        None
    }

    /// Adds the fields that stand beside it. They show before any result does.
    fn controls(_: &Context, _: &mut Section) {}

    /// A part that is slow may be left absent while its job is pending: no report is written until all jobs are done.
    fn run(context: &Context) -> Answer<Self>;

    /// What the page computes, where the report holds slow parts that the section does not show.
    fn run_for_page(context: &Context) -> Answer<Self> {
        Self::run(context)
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()>;

    /// One short finding and a few bars. It may use quicker jobs than `run` does, and then says so.
    fn card(_: &Context, _: &mut Section) -> Answer<()> {
        Ready(())
    }
}

/// An analysis with its type erased, so that all can stand in one list.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub key: &'static str,
    pub title: fn(&Context) -> &'static str,
    pub method: fn(&Context) -> String,
    pub uses_draws: bool,
    pub shuffles_columns: bool,
    pub on_request: bool,
    pub card_title: fn(&Context) -> Option<&'static str>,
    /// Whether its view shows only its title, and computes nothing for it, until the user opens it.
    pub folded: bool,
    /// The meanings of links for which it is open all the same.
    pub open_for: &'static [Meaning],
    /// Whether it rests on triangles or on walks that return, which a two-mode network lacks.
    needs_one_mode: bool,
    /// The meanings of links for which the page offers it. For others, only a link or a report that names it has it.
    pub meanings: &'static [Meaning],
    applies: fn(&Context) -> bool,
    pub is_worth_showing: fn(&Context) -> bool,
    pub missing: fn(&Context) -> Option<Missing>,
    pub report: fn(&Context) -> Answer<Value>,
    /// As much of the section as can be told so far.
    pub section: fn(&Context) -> Section,
    /// The same, from the result that the report has.
    pub reported_section: fn(&Context) -> Section,
    pub card: fn(&Context) -> Section,
}

impl Entry {
    pub const fn shown<A: Analysis>() -> Self {
        Self {
            key: A::KEY,
            title: A::title,
            method: A::method,
            uses_draws: A::USES_DRAWS,
            shuffles_columns: A::SHUFFLES_COLUMNS,
            meanings: ANY_MEANING,
            on_request: A::ON_REQUEST,
            card_title: A::card_title,
            folded: false,
            open_for: &[],
            needs_one_mode: false,
            applies: A::applies,
            is_worth_showing: |context| {
                A::is_worth_showing(context) && (A::EXPLAINS_NO_LINKS || !found_no_links(context))
            },
            missing: A::missing,
            report: report::<A>,
            section: |context| section(context, A::run_for_page),
            reported_section: |context| section(context, A::run),
            card: card::<A>,
        }
    }

    pub const fn one_mode(self) -> Self {
        Self { needs_one_mode: true, ..self }
    }

    pub const fn only_for(self, meanings: &'static [Meaning]) -> Self {
        Self { meanings, ..self }
    }

    pub const fn open_for(self, open_for: &'static [Meaning]) -> Self {
        Self { open_for, ..self }
    }

    pub fn applies(&self, context: &Context) -> bool {
        (self.applies)(context) && !(self.needs_one_mode && context.dataset.sides().is_some())
    }

    pub const fn folded<A: Analysis>() -> Self {
        Self { folded: true, ..Self::shown::<A>() }
    }
}

fn found_no_links(context: &Context) -> bool {
    context.dataset.estimate().is_some() && context.graph.link_count() == 0
}

fn report<A: Analysis>(context: &Context) -> Answer<Value> {
    if let Some(Missing { flags, .. }) = A::missing(context) {
        return Refused(format!("The section {} needs {flags}.", A::KEY));
    }
    let mut entry = ready!(serde_json::to_value(ready!(A::run(context))));
    if let Some(fields) = entry.as_object_mut().filter(|_| context.uses_weights()) {
        fields.insert("uses_weights".into(), (A::reads(context) != LinkValues::Signs).into());
    }
    if let Some((fields, why)) = entry.as_object_mut().zip(obstacle::<A>(context)) {
        fields.insert("untestable_because".into(), why.into());
    }
    Ready(entry)
}

fn obstacle<A: Analysis>(context: &Context) -> Option<&'static str> {
    let has_observations = context.dataset.estimate().is_some_and(|estimate| estimate.observations.is_some());
    context.obstacle_to_tests().filter(|_| A::TESTS_SIGNS && !(A::SHUFFLES_COLUMNS && has_observations))
}

fn section<A: Analysis>(context: &Context, run: fn(&Context) -> Answer<A>) -> Section {
    let about = A::about(context).iter().map(|&paragraph| paragraph.into()).collect();
    let mut section = Section { about, manual: A::MANUAL.into(), ..Section::default() };
    A::controls(context, &mut section);

    if let Some(Missing { prompt, .. }) = A::missing(context) {
        section.finding = prompt.into();
    } else if let Refused(why) = run(context).and_then(|result| result.write(context, &mut section)) {
        section.refusal = Some(why);
    }
    qualify::<A>(context, &mut section);
    let takes_draws = A::USES_DRAWS && obstacle::<A>(context).is_none();
    if takes_draws && context.draw_tier() != context.tier.with_all_draws() && !section.blocks.is_empty() {
        let text = "At this size the test takes 4 to 8 draws and estimates p, so it can miss an effect.";
        section.offer(text, Control::of(setting::all_draws()), true);
    }
    if !context.filters.is_empty() {
        section.name_on_charts(&format!("Filters: {}", context.filters));
    }
    section
}

/// Says what a finding could not be tested for, and what it read. With the switch off, the switch itself shows that.
fn qualify<A: Analysis>(context: &Context, section: &mut Section) {
    if section.finding.is_empty() || A::missing(context).is_some() {
        return;
    }
    section.add_evidence(obstacle::<A>(context).unwrap_or_default());
    let is_usual = context.dataset.meaning() == Meaning::Associations;
    section.add_evidence(match A::reads(context) {
        LinkValues::Signs if context.uses_weights() && !context.is_summary => "This uses signs only.",
        LinkValues::Switch if context.uses_weights() && !is_usual => "Weights are used, except in counts and tests.",
        _ => "",
    });
}

fn card<A: Analysis>(context: &Context) -> Section {
    let (context, mut card) = (&Context { is_summary: true, ..*context }, Section::default());
    if let Refused(why) = A::card(context, &mut card) {
        card.refusal = Some(why);
    }
    qualify::<A>(context, &mut card);
    card
}
