//! Fades the nodes that are not firm in their groups.

use crate::analyses::base::Context;
use crate::analyses::shared::firmness;
use crate::analyses::shared::grouping::grouping;
use crate::charts::{Chart, Scene};
use crate::groups::firmness::FIRM;

/// Whether the colours are the groups that firmness is about.
pub(super) fn can_fade(context: &Context) -> bool {
    let shows_groups = ["", "group"].contains(&context.choices.colour_by.as_str()) && firmness::is_offered(context);
    // The map of one period has that period's groups.
    shows_groups
        && context.choices.period.is_none()
        && grouping(context).if_ready().is_some_and(|grouping| grouping.division.is_some())
}

/// The map does not wait for it.
pub(super) fn fade(context: &Context, chart: &mut Chart, scene: &mut Scene) {
    let shares = (context.choices.fade_unsure && can_fade(context)).then(|| firmness::of_groups(context).if_ready());
    let Some(shares) = shares.flatten().flatten() else { return };
    scene.looks.iter_mut().zip(shares.iter()).for_each(|(look, &share)| look.faint |= share < FIRM);
    chart.add_caption("Faded: firmness under 90%");
}
