//! The columns of the table of links, after its source and target. A column that is added to `COLUMNS` is shown, sorted,
//! exported and written by `--write-links`.

use std::sync::Arc;

use super::are_influences;
use super::monotone::best_split;
use super::rows::{WEIGHT_MEANING, time_cell, weight_cell};
use crate::analyses::base::Context;
use crate::analyses::shared::grouping::{are_variables, grouping};
use crate::analyses::shared::groups::camps;
use crate::analyses::shared::resampling::{Interval, can_resample, intervals, is_spared};
use crate::dataset::Row;
use crate::document::{Cell, Heading};
use crate::engine::{Answer, Ready, ready};
use crate::graph::{Link, Rows};
use crate::groups::camps::is_frustrated;

/// A link's value, from its place in the order of the graph's links. NaN where it has none.
pub(crate) type LinkValues<'a> = Box<dyn Fn(usize, Link) -> f64 + 'a>;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Format {
    Weight,
    Time,
    /// +1, −1, or 0 for none.
    Sign,
    /// 1 or 0.
    YesOrNo,
}

pub(crate) struct LinkColumn {
    /// Its heading in files, and its name in addresses.
    pub key: &'static str,
    title: &'static str,
    meaning: &'static str,
    pub format: Format,
    /// `--write-links` has it if one of these sections is asked for, or always if there are none.
    pub sections: &'static [&'static str],
    /// Whether the page's table asks for it.
    is_on_page: fn(&Context) -> bool,
    /// Absent where the network has no such values.
    pub values: for<'a> fn(&Context<'a>) -> Answer<Option<LinkValues<'a>>>,
}

pub(crate) const COLUMNS: &[LinkColumn] = &[WEIGHT, LOW, HIGH, TIME, RETURNED, OUT_OF_PLACE, FRUSTRATED];

const WEIGHT: LinkColumn = LinkColumn {
    key: "weight",
    title: "Weight",
    meaning: WEIGHT_MEANING,
    format: Format::Weight,
    sections: &[],
    is_on_page: |_| true,
    values: |context| {
        let weights = context.dataset.weights();
        Ready(Some(Box::new(move |place, link| weights.map_or(link.sign.into(), |weights| weights[place]))))
    },
};

const LOW: LinkColumn = LinkColumn {
    key: "low",
    title: "95% from",
    meaning: "The lower end of its weight's interval, from resampling the rows",
    sections: &["intervals"],
    values: |context| end_of_interval(context, |interval| interval.low),
    ..WEIGHT
};

const HIGH: LinkColumn = LinkColumn {
    key: "high",
    title: "95% to",
    meaning: "The upper end of its weight's interval, from resampling the rows",
    values: |context| end_of_interval(context, |interval| interval.high),
    ..LOW
};

fn end_of_interval<'a>(context: &Context<'a>, end: fn(&Interval) -> f64) -> Answer<Option<LinkValues<'a>>> {
    if !can_resample(context) || is_spared(context) {
        return Ready(None);
    }
    let found = ready!(intervals(context));
    Ready(Some(Box::new(move |place, _| end(&found.0[place]))))
}

const TIME: LinkColumn = LinkColumn {
    key: "time",
    title: "Time",
    meaning: "That of its latest row",
    format: Format::Time,
    values: |context| {
        if context.dataset.time_scale().is_none() {
            return Ready(None);
        }
        let times = ready!(for_each_link(context, "latest times", || latest_times(context)));
        Ready(Some(Box::new(move |place, _| times[place])))
    },
    ..WEIGHT
};

pub(super) const RETURNED: LinkColumn = LinkColumn {
    key: "returned",
    title: "Returned",
    meaning: "The sign of the link back",
    format: Format::Sign,
    values: |context| {
        if !super::has_routes(context) {
            return Ready(None);
        }
        let given = || context.graph.ties().data().iter().filter(|tie| tie.given != 0);
        let signs = ready!(for_each_link(context, "signs back", || Ready(given().map(|tie| tie.received).collect())));
        Ready(Some(Box::new(move |place, _| signs[place].into())))
    },
    ..WEIGHT
};

const OUT_OF_PLACE: LinkColumn = LinkColumn {
    key: "out_of_place",
    title: "Out of place",
    meaning: "Negative within a group, or positive between two. Empty where an end is in no group",
    format: Format::YesOrNo,
    sections: &["groups", "links"],
    is_on_page: |context| !are_influences(context),
    values: |context| {
        let grouping = ready!(grouping(context));
        // Among variables a negative link may mean "the same thing, reversed", which is not out of place.
        if grouping.division.is_none() || are_variables(context) {
            return Ready(None);
        }
        Ready(Some(Box::new(move |_, link| {
            let group = |node: u32| grouping.division.as_ref()?.of[node as usize];
            let ends = group(link.source).zip(group(link.target));
            ends.map_or(f64::NAN, |(from, to)| f64::from((from == to) != (link.sign > 0)))
        })))
    },
};

const FRUSTRATED: LinkColumn = LinkColumn {
    key: "frustrated",
    title: "Out of place",
    meaning: "Against the best split in two, and so among the links that keep the system from being monotone",
    format: Format::YesOrNo,
    sections: &["balance", "factions", "monotone"],
    is_on_page: are_influences,
    values: |context| {
        let camps = if are_influences(context) { ready!(best_split(context)).0 } else { ready!(camps(context)) };
        let regulation = context.dataset.regulation();
        let is_out_of_place =
            move |link: Link| is_frustrated(link, &camps.camp) || regulation.is_mixed(link.source, link.target);
        Ready(Some(Box::new(move |_, link| is_out_of_place(link).into())))
    },
};

/// The page's column that says which links are out of place.
pub(super) fn out_of_place(context: &Context) -> &'static LinkColumn {
    if are_influences(context) { &FRUSTRATED } else { &OUT_OF_PLACE }
}

/// The page's columns. The values of one that is still being computed are absent.
pub(crate) fn on_page<'a>(context: &Context<'a>) -> Vec<(&'static LinkColumn, Option<LinkValues<'a>>)> {
    let with_values = |column: &'static LinkColumn| {
        let values = (column.values)(context);
        if values.is_waiting() { Some((column, None)) } else { Some((column, Some(values.if_ready()??))) }
    };
    COLUMNS.iter().filter(|column| (column.is_on_page)(context)).filter_map(with_values).collect()
}

impl LinkColumn {
    pub fn heading(&self, context: &Context) -> Heading {
        match self.format {
            Format::Weight if context.dataset.has_weights() => Heading::number(self.title).meaning(self.meaning),
            Format::Weight if self.key == WEIGHT.key => Heading::text("Sign"),
            _ => Heading::text(self.title).meaning(self.meaning),
        }
    }

    pub fn cell(&self, context: &Context, value: f64) -> Cell {
        match self.format {
            _ if value.is_nan() => Cell::text("–"),
            Format::Weight => weight_cell(context, value),
            Format::Time => time_cell(context, value),
            Format::Sign if value != 0.0 => Cell::relation(value as i8),
            Format::Sign | Format::YesOrNo => Cell::text(if value == 0.0 { "No" } else { "Yes" }),
        }
    }
}

/// Every link, to be found by its place.
pub(crate) fn all_links(context: &Context) -> Answer<Arc<Vec<Link>>> {
    for_each_link(context, "links", || {
        let mut links = Vec::with_capacity(context.graph.link_count());
        context.graph.links().for_each(|link| links.push(link));
        Ready(links)
    })
}

/// Keeps a value for each link that depends on the selection alone.
fn for_each_link<T: Send + Sync + 'static>(
    context: &Context,
    name: &str,
    make: impl FnOnce() -> Answer<Vec<T>>,
) -> Answer<Arc<Vec<T>>> {
    context.work.remember_bytes(name, size_of::<T>() * context.graph.link_count(), make)
}

fn latest_times(context: &Context) -> Answer<Vec<f64>> {
    let graph = context.graph;
    let targets = |source: u32| {
        let all = graph.outgoing().neighbours(source);
        &all[if graph.is_directed() { 0 } else { all.partition_point(|&target| target < source) }..]
    };
    let mut first_place = vec![0; graph.node_count() + 1];
    graph.nodes().for_each(|node| first_place[node as usize + 1] = first_place[node as usize] + targets(node).len());

    let mut times = vec![f64::NAN; graph.link_count()];
    for row in context.dataset.rows().filter(Row::is_timed) {
        if let Ok(place) = targets(row.source).binary_search(&row.target) {
            times[first_place[row.source as usize] + place] = row.time;
        }
    }
    Ready(times)
}
