//! The map of one period. The nodes keep the places that they have in the whole network, so only the links change.

use crate::analyses::base::Context;
use crate::analyses::shared::time::{periods, spans_time, written};
use crate::charts::{Chart, Scene};
use crate::dataset::{TimeKind, filter};
use crate::document::Section;
use crate::engine::{Answer, Ready, ready};
use crate::time::periods::Period;
use crate::time::timeline::network_of;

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

/// Says that a period's map has the colours of all periods, and offers its own.
pub(super) fn offer_period(context: &Context, section: &mut Section) -> Answer<()> {
    let Some(period) = ready!(chosen(context)) else { return Ready(()) };
    let Period { from, until } = period.extent(context.dataset.time_kind().unwrap_or(TimeKind::Events));
    let bounds = [(filter::from(), from), (filter::until(), until)].into_iter().filter(|(_, time)| time.is_finite());
    let values = bounds.map(|(filter, time)| (filter.key.into(), written(context, time))).collect();
    section.offer_several("Colours and places are those of all periods together.", "Analyse this period alone", values);
    Ready(())
}

/// Leaves the links of the chosen period, if one is chosen, and the nodes that have any.
pub(super) fn show_period(context: &Context, chart: &mut Chart, scene: &mut Scene) -> Answer<()> {
    let Some(period) = ready!(chosen(context)) else { return Ready(()) };
    let graph = network_of(context.dataset, period);

    chart.title = format!("Links of the period from {}, in the colours of all periods", written(context, period.from));
    scene.links = graph.links().filter(|link| context.choices.links_shown.includes(link.sign)).collect();
    for (point, degrees) in scene.points.iter_mut().zip(graph.degrees()) {
        if degrees.links == 0 {
            *point = [f32::NAN; 2];
        }
    }
    Ready(())
}
