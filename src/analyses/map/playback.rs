//! The map of one period. The nodes keep the places that they have in the whole network, so only the links change.

use crate::analyses::base::Context;
use crate::analyses::shared::time::{periods, spans_time, written};
use crate::charts::{Chart, Scene};
use crate::engine::{Answer, Ready, ready};
use crate::time::timeline::network_of;

/// What each period is called. Empty where there is no time to play through.
pub(super) fn labels(context: &Context) -> Answer<Vec<String>> {
    if !spans_time(context) {
        return Ready(Vec::new());
    }
    Ready(ready!(periods(context)).iter().map(|period| written(context, period.from)).collect())
}

/// Leaves the links of the chosen period, if one is chosen, and the nodes that have any.
pub(super) fn show_period(context: &Context, chart: &mut Chart, scene: &mut Scene) -> Answer<()> {
    let Some(index) = context.choices.period else { return Ready(()) };
    let Some(&period) = ready!(periods(context)).get(index) else { return Ready(()) };
    let graph = network_of(context.dataset, period);

    chart.title = format!("Map of the period from {}", written(context, period.from));
    scene.links = graph.links().filter(|link| context.choices.links_shown.includes(link.sign)).collect();
    for (point, degrees) in scene.points.iter_mut().zip(graph.degrees()) {
        if degrees.links == 0 {
            *point = [f32::NAN; 2];
        }
    }
    Ready(())
}
