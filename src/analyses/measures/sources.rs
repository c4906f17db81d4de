//! The ways in which several measures get their values.

use std::sync::Arc;

use super::descriptor::NodeValues;
use crate::analyses::base::Context;
use crate::analyses::shared::grouping::grouping;
use crate::analyses::shared::{firmness, rankings, strengths};
use crate::engine::{Answer, Job, Ready, job, ready};
use crate::graph::{Degrees, SignedGraph};
use crate::nodes::betweenness::{Betweenness, betweenness};
use crate::nodes::rankings::{Form, Measure};
use crate::nodes::standing::{Class, classes};
use crate::nodes::strength::Sum;

job! {
    CountShortestPaths { seed: u32 } -> Option<Betweenness>, ("Counting shortest paths", 20),
    |graph: &SignedGraph, progress| betweenness(graph, seed, progress)
}

pub(super) fn counted(context: &Context, count: fn(&Degrees) -> f64) -> Answer<NodeValues> {
    Ready(context.graph.degrees().iter().map(count).collect())
}

pub(super) fn ranked(context: &Context, measure: Measure) -> Answer<NodeValues> {
    let form = ready!(rankings::shown_form(context));
    let numbers =
        ready!(ready!(rankings::in_form(context, form)).scores(context.graph, measure, context.settings.beta));
    let remark = match (form, context.uses_weights()) {
        (Form::Spectral, false) => None,
        (Form::Spectral, true) => Some("weighted"),
        (Form::Walk, false) => Some("walk"),
        (Form::Walk, true) => Some("weighted walk"),
    };
    Ready(NodeValues { numbers, remark, ..NodeValues::default() })
}

pub(super) fn on_shortest_paths(context: &Context, pick: fn(&Betweenness) -> &Vec<f64>) -> Answer<NodeValues> {
    Ready(match ready!(shortest_paths(context)).as_ref() {
        Some(found) => {
            let remark = found.sampled_sources.map(|_| "estimate");
            NodeValues { numbers: pick(found).clone(), remark, ..NodeValues::default() }
        }
        None => NodeValues::undefined(context, "there are too many shortest paths to count"),
    })
}

pub(crate) fn shortest_paths(context: &Context) -> Answer<Arc<Option<Betweenness>>> {
    context.get(CountShortestPaths { seed: context.settings.seed })
}

pub(super) fn solved<Why: ToString>(
    context: &Context,
    job: impl Job<Output = Result<Vec<f64>, Why>>,
) -> Answer<NodeValues> {
    Ready(match ready!(context.get(job)).as_ref() {
        Ok(scores) => scores.iter().copied().collect(),
        Err(why) => NodeValues::undefined(context, why.to_string()),
    })
}

pub(super) fn summed(context: &Context, sum: Sum) -> Answer<NodeValues> {
    Ready(ready!(strengths::sums(context, sum)).iter().copied().collect())
}

pub(super) fn in_resamples(context: &Context) -> Answer<NodeValues> {
    Ready(match ready!(firmness::of_groups(context)) {
        Some(shares) => shares.iter().copied().collect(),
        None => NodeValues::undefined(context, "no groups were found"),
    })
}

pub(super) fn numbered<Group: Copy + Into<f64>>(groups: &[Group]) -> NodeValues {
    groups.iter().map(|&group| group.into() + 1.0).collect()
}

pub(super) fn in_classes(context: &Context) -> Answer<NodeValues> {
    let names = Class::ALL.map(|class| class.key().to_owned()).to_vec();
    Ready(NodeValues::of_categories(names, classes(context.graph).into_iter().map(|class| Some(class? as u32))))
}

pub(super) fn in_groups(context: &Context) -> Answer<NodeValues> {
    let grouping = ready!(grouping(context));
    let Some(division) = &grouping.division else {
        return Ready(NodeValues::undefined(context, "no groups were found"));
    };
    let names = (0..division.count()).map(|group| division.name(group)).collect();
    Ready(NodeValues {
        rest: Some(division.rest_name()),
        ..NodeValues::of_categories(names, division.of.iter().copied())
    })
}
