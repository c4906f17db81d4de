//! What a group in lockstep did and when, in figures and as a picture.

use crate::analyses::base::Context;
use crate::analyses::links::rows::{Ends, day_of, rows_where, table_of_rows, unit_for};
use crate::analyses::shared::time::{are_snapshots, in_a_sentence, spans_time, written};
use crate::charts::{Axis, Chart, Glyph, Ink, Scale};
use crate::dataset::Row;
use crate::document::Panel;
use crate::graph::order::ascending;
use crate::nodes::lockstep::Group;
use crate::numbers::counted;

/// A larger group's picture shows an even sample of its rows.
const MOST_POINTS: usize = 1500;
const MOST_NAMED: usize = 18;

/// Where a row lies along a picture.
type Placing<'a> = Box<dyn Fn(&Row) -> f64 + 'a>;

pub(super) struct Activity {
    /// The members' rows among the ratings that they share, in order of time.
    pub rows: Vec<Row>,
    pub timing: Option<Timing>,
}

#[derive(Clone, Copy)]
pub(super) struct Timing {
    pub from: f64,
    pub until: f64,
    /// For the median target, the time from the first member's row to the last one's.
    pub spread: f64,
}

pub(super) fn activities(context: &Context, groups: &[Group]) -> Vec<Activity> {
    let mut group_of = vec![u32::MAX; context.graph.node_count()];
    for (number, group) in (0..).zip(groups) {
        group.members.iter().for_each(|&member| group_of[member as usize] = number);
    }
    let mut rows = vec![Vec::new(); groups.len()];
    for row in rows_where(context, &|row| group_of[row.source as usize] != u32::MAX) {
        rows[group_of[row.source as usize] as usize].push(row);
    }

    let mut place_of = vec![usize::MAX; context.graph.node_count()];
    let activity = |(group, mut rows): (&Group, Vec<Row>)| {
        group.shared.iter().enumerate().for_each(|(place, shared)| place_of[shared.target as usize] = place);
        let shared_at =
            |row: &Row| group.shared.get(place_of[row.target as usize]).filter(|shared| shared.target == row.target);
        rows.retain(|row| shared_at(row).is_some_and(|shared| shared.sign == row.link().sign));

        let mut spans = vec![(f64::INFINITY, f64::NEG_INFINITY); group.shared.len()];
        for row in rows.iter().filter(|row| row.is_timed()) {
            let (from, until) = &mut spans[place_of[row.target as usize]];
            (*from, *until) = (from.min(row.time), until.max(row.time));
        }
        spans.retain(|(from, until)| from <= until);
        let has_moments = spans_time(context) && !are_snapshots(context) && !spans.is_empty();
        Activity { rows, timing: has_moments.then(|| timing(&spans)) }
    };
    groups.iter().zip(rows).map(activity).collect()
}

fn timing(spans: &[(f64, f64)]) -> Timing {
    let lengths: Vec<f64> = spans.iter().map(|(from, until)| until - from).collect();
    Timing {
        from: spans.iter().map(|span| span.0).fold(f64::INFINITY, f64::min),
        until: spans.iter().map(|span| span.1).fold(f64::NEG_INFINITY, f64::max),
        spread: lengths[ascending(&lengths)[lengths.len() / 2] as usize],
    }
}

/// A line of dots for each member: against time, or without times against the targets.
pub(super) fn picture(context: &Context, number: usize, group: &Group, activity: &Activity) -> Panel {
    let (key, title) =
        (format!("group-{number}"), format!("Group {number}: {}", counted(group.members.len(), "giver")));
    let (across, place): (Axis, Placing) = match activity.timing {
        Some(Timing { from, until, .. }) => {
            let (name, unit) = unit_for(context, until - from);
            let start = if ["year", "day"].contains(&name) { day_of(context, from) } else { written(context, from) };
            let title = format!("{}{}s from {}", name[..1].to_uppercase(), &name[1..], in_a_sentence(&start));
            (Axis::new(&title, Scale::Linear), Box::new(move |row| (row.time - from) / unit))
        }
        None => {
            let place =
                |row: &Row| group.shared.iter().take_while(|shared| shared.target != row.target).count() as f64 + 1.0;
            (Axis::new("Target", Scale::Whole), Box::new(place))
        }
    };

    let are_named = group.members.len() <= MOST_NAMED;
    let names = group.members.iter().map(|&member| context.graph.name(member));
    let up = if are_named { Axis::named("", names) } else { Axis::new("Giver", Scale::Whole) };
    let giver = |row: &Row| group.members.partition_point(|&member| member < row.source) + usize::from(!are_named);
    let mut chart = Chart::new(&key, &title, across, up);
    let drawn = activity.rows.iter().step_by(activity.rows.len().div_ceil(MOST_POINTS).max(1));
    for (name, sign, glyph) in [("Positive", 1, Glyph::Disc), ("Negative", -1, Glyph::Diamond)] {
        let point = |row: &Row| (place(row), giver(row) as f64);
        let points = drawn.clone().filter(|row| row.link().sign == sign).map(point);
        let points: Vec<(f64, f64)> = points.filter(|point| point.0.is_finite()).collect();
        if !points.is_empty() {
            chart.add(name, Ink::of_sign(sign), glyph, points);
        }
    }
    Panel::new(chart, table_of_rows(context, &key, &title, Ends::Both, &activity.rows))
}
