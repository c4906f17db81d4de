//! A choice that the filters have left with nothing to refer to lapses, and holds again once they are cleared.

use crate::analyses::base::{Choices, Context, MapLayout, Query};
use crate::analyses::measures;
use crate::analyses::time::two_periods;

/// The key of the section that a choice is for, and a sentence on what it shows instead.
pub(super) type Lapse = (&'static str, String);

pub(super) fn may_lapse(query: &Query) -> bool {
    let (subject, choices) = (&query.subject, &query.choices);
    let named = [&subject.centre, &subject.before, &subject.after, &choices.colour_by];
    let has_choice = named.iter().any(|name| !name.is_empty()) || choices.size_by != Choices::default().size_by;
    has_choice && !query.selection.is_everything()
}

/// The query without such choices.
pub(super) fn without_lapsed(context: &Context, query: &Query) -> (Query, Vec<Lapse>) {
    let (mut query, mut lapses) = (query.clone(), Vec::new());
    let Query { subject, choices, .. } = &mut query;

    if !subject.centre.is_empty() && context.node(&subject.centre).if_ready().is_none() {
        let centre = std::mem::take(&mut subject.centre);
        let note = format!("The filters leave no “{centre}”, so the map is centred on the best-connected node.");
        lapses.extend((choices.layout == MapLayout::Centred).then_some(("map", note)));
    }

    let usual = Choices::default();
    for (key, usual, what) in
        [(&mut choices.colour_by, usual.colour_by, "colours"), (&mut choices.size_by, usual.size_by, "sizes")]
    {
        if *key != usual && measures::find(context, key).if_ready().is_none() {
            let name = key.trim_start_matches("attribute:");
            lapses.push(("map", format!("The filters leave no “{name}”, so the map has its usual {what}.")));
            *key = usual;
        }
    }

    let lacking = [&subject.before, &subject.after].into_iter().find(|time| !two_periods::has(context, time));
    if let Some(time) = lacking {
        let note = format!("The filters leave out {time}, so the first period that is left is compared with the last.");
        lapses.push(("two_periods", note));
        lapses.push(("comparison", format!("The filters leave out {time}, so the usual periods are compared.")));
        (subject.before, subject.after) = Default::default();
    }
    (query, lapses)
}
