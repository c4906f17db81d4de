//! The two networks of a comparison, each ready to be analysed alone.

use super::matching::Matching;
use crate::analyses::base::Context;
use crate::analyses::shared::time::{are_snapshots, in_a_sentence, periods, written};
use crate::analyses::time::two_periods::find;
use crate::dataset::{Dataset, Row, Selection};
use crate::effort::Tier;
use crate::engine::{Answer, OrAnswer, Ready, Refused, Work, ready};
use crate::import::NamedNetwork;
use crate::time::periods::Period;

pub(super) struct Sides<'a> {
    context: Context<'a>,
    pub names: [String; 2],
    /// What went wrong in reading either, each with the network's name.
    pub warnings: Vec<String>,
    works: [Work<'a>; 2],
    /// On the network of all the nodes and links of both.
    joint: Work<'a>,
    pub matching: std::sync::Arc<Matching>,
}

/// A network's name, the work on it, and the warnings of its import.
type Side<'a> = (String, Work<'a>, &'a [String]);

impl<'a> Sides<'a> {
    /// Refuses two that cannot be compared.
    pub fn of(context: &Context<'a>) -> Answer<Self> {
        let lists = context.lists;
        let [first, second] = match (&lists.against, &lists.sides) {
            (Some(second), _) => {
                let own = if lists.own_name.is_empty() { "the first network" } else { &lists.own_name };
                [(own.into(), context.work.clone(), &[][..]), ready!(filtered(context, second, "against"))]
            }
            (None, Some(sides)) => {
                [ready!(filtered(context, &sides[0], "first")), ready!(filtered(context, &sides[1], "second"))]
            }
            (None, None) => {
                let [first, second] = ready!(spans(context));
                [ready!(within(context, first)), ready!(within(context, second))]
            }
        };
        let warnings = [&first, &second].map(|(name, _, own)| own.iter().map(move |text| format!("{name}: {text}")));
        let warnings = warnings.into_iter().flatten().collect();
        let names =
            if first.0 == second.0 { ["the first file".into(), "the second file".into()] } else { [first.0, second.0] };
        let works = [first.1, second.1];
        let datasets = [&*works[0].dataset, &*works[1].dataset];
        ready!(check(&names, datasets));

        let keys = [works[0].key(), works[1].key()];
        let joint = ready!(context.work.on_other(("joint", keys), || Ready(Matching::joint_network(datasets))));
        let matching = ready!(joint.remember((), || Ready(Matching::new(datasets, joint.dataset.graph()))));
        if matching.common == 0 {
            let example = |side: usize| format!("“{}” in {}", datasets[side].graph().name(0), names[side]);
            return Refused(format!(
                "The two networks have no node in common. Nodes are matched by their names, such as {} and {}.",
                example(0),
                example(1)
            ));
        }
        Ready(Self { context: *context, names, warnings, works, joint, matching })
    }

    /// The first network is side 0.
    pub fn side(&self, side: usize) -> Context<'_> {
        self.on(&self.works[side])
    }

    pub fn joint(&self) -> Context<'_> {
        self.on(&self.joint)
    }

    fn on<'w>(&'w self, work: &'w Work<'a>) -> Context<'w> {
        let (context, graph) = (self.context, work.dataset.graph());
        let is_forced = context.tier != Tier::of(context.graph.link_count());
        let tier = if is_forced { context.tier } else { Tier::of(graph.link_count()) };
        Context { work, dataset: &work.dataset, graph, tier, ..context }
    }
}

fn check(names: &[String; 2], datasets: [&Dataset; 2]) -> Answer<()> {
    let is_empty =
        |own: &Dataset| own.graph().node_count() == 0 || own.graph().link_count() == 0 && own.estimate().is_none();
    if let Some(side) = datasets.into_iter().position(is_empty) {
        return Refused(format!("There is nothing to compare, because no link is left in {}.", names[side]));
    }
    match datasets.map(|dataset| dataset.graph().is_directed()) {
        [first, second] if first != second => {
            let [directed, undirected] = [!first, first].map(|side| &names[usize::from(side)]);
            Refused(format!("The links of {directed} have a direction, and those of {undirected} have none."))
        }
        _ => Ready(()),
    }
}

/// The user's filters apply to each network as they do to the one that is open.
fn filtered<'a>(context: &Context<'a>, network: &'a NamedNetwork, role: &str) -> Answer<Side<'a>> {
    let select = || match context.work.filter(&network.dataset) {
        Ok(dataset) => Ready(dataset),
        Err(why) => Refused(format!("The filters do not apply to {}. {why}", network.name)),
    };
    let work = ready!(context.work.on_other((role, context.lists.version), select));
    Ready((network.name.clone(), work, &network.warnings))
}

fn within<'a>(context: &Context<'a>, (name, span): (String, Period)) -> Answer<Side<'a>> {
    let select = || {
        let [from, until] = [span.from, span.until].map(|time| time.is_finite().then(|| written(context, time)));
        context.dataset.select_with(&Selection { from, until, ..Selection::default() }, &[]).into()
    };
    Ready((name, ready!(context.work.on_other(span, select)), &[]))
}

/// The two stretches of time, with their names. Among events, one that is not chosen is all that lies on its side.
fn spans(context: &Context) -> Answer<[(String, Period); 2]> {
    let (subject, all) = (context.subject, ready!(periods(context)));
    let earlier =
        |until: f64| (format!("before {}", written(context, until)), Period { from: f64::NEG_INFINITY, until });
    let later = |from: f64| (format!("from {}", written(context, from)), Period { from, until: f64::INFINITY });
    let is_chosen = [&subject.before, &subject.after].map(|time| !time.is_empty());
    if is_chosen == [false; 2] && !(are_snapshots(context) && subject.split_at.is_empty()) {
        let time = ready!(split(context, &all));
        let (first, second) = (earlier(time), later(time));
        return Ready(match subject.split_at.is_empty() {
            true => [("the first half".into(), first.1), (format!("the second half ({})", second.0), second.1)],
            false => [first, second].map(in_words),
        });
    }

    let first = ready!(find(context, &all, &subject.before, 0));
    let second = ready!(find(context, &all, &subject.after, all.len() - 1));
    let named = |period: Period| match are_snapshots(context) {
        true => (in_a_sentence(&written(context, period.from)), period),
        false => (format!("the period from {}", written(context, period.from)), period),
    };
    Ready(match is_chosen {
        _ if first == second => return Refused("Choose two different periods.".into()),
        [true, false] if !are_snapshots(context) => [named(first), in_words(later(first.until))],
        [false, true] if !are_snapshots(context) => [in_words(earlier(second.from)), named(second)],
        _ => [named(first), named(second)],
    })
}

fn in_words((bound, span): (String, Period)) -> (String, Period) {
    (format!("the rows {bound}"), span)
}

/// The time that the user gave, or else the one that halves the rows.
fn split(context: &Context, all: &[Period]) -> Answer<f64> {
    let given = &context.subject.split_at;
    let parse = |text: &str| context.dataset.time_scale()?.parse(text);
    if !given.is_empty() {
        let example = written(context, all[all.len() / 2].from);
        return parse(given)
            .or_refuse(|| format!("“{given}” is not a time of this file. Write one such as {example}."));
    }
    let rows: &[Row] = context.dataset.rows_within(f64::NEG_INFINITY, Row::UNTIMED);
    let middle = rows[rows.len() / 2..].iter().find(|row| row.time > rows[0].time).map(|row| row.time);
    Ready(middle.or(all.last().map(|period| period.from)).unwrap_or_default())
}
