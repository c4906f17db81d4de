//! The map of one period. The nodes keep the places that they have in the whole network, so only the links change.

use super::colours::{Colouring, chosen_measure, is_uncoloured};
use super::lines::Lines;
use crate::analyses::base::Context;

use crate::analyses::shared::lineages::{self, followed};
use crate::analyses::shared::time::{periods, spans_time, written};
use crate::charts::{Chart, Scene};
use crate::dataset::{Row, TimeKind, filter};
use crate::document::Section;
use crate::engine::{Answer, Ready, ready};
use crate::time::periods::Period;

/// What each period is called. Empty where there is no time to play through.
pub(super) fn labels(context: &Context) -> Answer<Vec<String>> {
    if !spans_time(context) {
        return Ready(Vec::new());
    }
    Ready(ready!(periods(context)).iter().map(|period| written(context, period.from)).collect())
}

fn chosen(context: &Context) -> Answer<Option<Period>> {
    let Some(index) = context.choices.period else { return Ready(None) };
    periods(context).map(|all| all.get(index).copied())
}

/// A snapshot is coloured by its own groups, unless the user has chosen other colours.
fn has_own_colours(context: &Context) -> bool {
    context.choices.colour_by.is_empty() && lineages::applies(context)
}

pub(super) fn colouring(context: &Context) -> Answer<Colouring> {
    if is_uncoloured(context) {
        return Ready(Colouring::plain(context));
    }
    match ready!(chosen(context)).and(context.choices.period).filter(|_| has_own_colours(context)) {
        Some(period) => followed(context).map(|followed| Colouring::of_period(&followed, period)),
        None => Colouring::by(context, ready!(chosen_measure(context))),
    }
}

/// Says that a period's map has the places of all periods, and offers its own.
pub(super) fn offer_period(context: &Context, section: &mut Section) -> Answer<()> {
    let Some(period) = ready!(chosen(context)) else { return Ready(()) };
    let Period { from, until } = period.extent(context.dataset.time_kind().unwrap_or(TimeKind::Events));
    let bounds = [(filter::from(), from), (filter::until(), until)].into_iter().filter(|(_, time)| time.is_finite());
    let values = bounds.map(|(filter, time)| (filter.key.into(), written(context, time))).collect();
    let kept = if has_own_colours(context) { "Places" } else { "Colours and places" };
    section.offer_several(&format!("{kept} are those of all periods together."), "Analyse this period alone", values);
    Ready(())
}

/// The links of the chosen period, or of all.
pub(super) fn lines(context: &Context) -> Answer<Lines> {
    let shown = context.choices.links_shown;
    let Some(period) = ready!(chosen(context)) else { return Ready(Lines::of(context, shown)) };
    Ready(Lines::of_rows(context, &mut links_of(context, period).into_iter(), shown))
}

fn links_of(context: &Context, period: Period) -> Vec<Row> {
    let Period { from, until } = period.extent(context.dataset.time_kind().unwrap_or(TimeKind::Events));
    context.dataset.links_between(from, until)
}

/// Names the chosen period in the title, if one is chosen.
pub(super) fn name_period(context: &Context, chart: &mut Chart, kept: &str) -> Answer<()> {
    if let Some(period) = ready!(chosen(context)) {
        chart.title =
            format!("Links of the period from {}, in the {kept} of all periods", written(context, period.from));
    }
    Ready(())
}

/// Leaves the nodes that have a link in the chosen period.
pub(super) fn show_period(context: &Context, chart: &mut Chart, scene: &mut Scene) -> Answer<()> {
    let Some(period) = ready!(chosen(context)) else { return Ready(()) };
    let mut points = vec![[f32::NAN; 2]; scene.points.len()];
    for node in links_of(context, period).iter().flat_map(|link| [link.source, link.target]) {
        points[node as usize] = scene.points[node as usize];
    }
    scene.points = points;
    name_period(context, chart, if has_own_colours(context) { "places" } else { "colours" })
}
