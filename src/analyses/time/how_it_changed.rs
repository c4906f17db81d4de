//! How did the network change over time?

use std::sync::Arc;

use serde::Serialize;
use serde_json::Value;

use crate::analyses::base::{Analysis, Context, Missing};
use crate::analyses::shared::draws::{ABOUT_NODE_AWARE, NODE_AWARE, NODE_AWARE_TITLE, p_cell, p_value};
use crate::analyses::shared::time::{are_snapshots, missing_times, periods, reported, snapshots, spans_time, written};
use crate::chance::{AgainstChance, LEVEL};
use crate::charts::{Axis, Chart, Ink, Scale, Shape};
use crate::dataset::TimeKind;
use crate::document::{Cell, Panel, Section, Table, Width};
use crate::engine::{Answer, Ready, Waiting, ready};
use crate::numbers::{counted, grouped, percent};
use crate::time::timeline::{Shift, Snapshot, balance_by_period, largest_shift};

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
enum TimelineVerdict {
    /// The negative share of the rows differs between two periods, beyond chance.
    Changed,
    NoEvidence,
    /// Every row has the same sign.
    Untestable,
}

#[derive(Serialize)]
pub(crate) struct Timeline {
    kind: Option<TimeKind>,
    verdict: TimelineVerdict,
    largest_change: Option<Shift>,
    untimed_rows: usize,
    periods: Vec<Figures>,
    /// Until it is, the periods have only their counts of rows.
    #[serde(skip)]
    is_measured: bool,
}

#[derive(Serialize)]
struct Figures {
    from: Value,
    until: Value,
    label: String,
    nodes: usize,
    links: usize,
    negative: usize,
    rows: usize,
    negative_rows: usize,
    balanced_share: Option<f64>,
    node_aware: Option<AgainstChance>,
    frustration: usize,
    lower_bound: usize,
}

impl Analysis for Timeline {
    const KEY: &str = "timeline";
    const TITLE: &str = "How did it change?";
    const ABOUT: &[&str] = &[
        "In a file of snapshots, each period stands alone. In a file of events, a period's network is made of all rows \
         up to its end. Either way, the negative share is that of the rows dated within the period. A period is named \
         by its start.",
        "A change in the negative share is tested by Fisher's exact test, allowing for the number of periods compared. \
         The periods' balanced shares are tested together against node-aware draws.",
        ABOUT_NODE_AWARE,
    ];
    const MANUAL: &str = "time#the-timeline";
    const USES_DRAWS: bool = true;

    fn applies(context: &Context) -> bool {
        spans_time(context)
    }

    fn missing(context: &Context) -> Option<Missing> {
        missing_times(context)
    }

    fn run(context: &Context) -> Answer<Self> {
        let periods = ready!(periods(context));
        let counted_only =
            || periods.iter().map(|&period| Arc::new(Snapshot::of_rows(context.dataset, period))).collect();
        let (snapshots, is_measured) = match snapshots(context, &periods) {
            Waiting => (counted_only(), false),
            measured => (ready!(measured), true),
        };
        let tests = balance_by_period(&snapshots.iter().map(Arc::as_ref).collect::<Vec<_>>());

        let counts: Vec<(usize, usize)> =
            snapshots.iter().map(|snapshot| (snapshot.negative_rows, snapshot.rows)).collect();
        let has_one_sign = counts.iter().all(|count| count.0 == 0) || counts.iter().all(|count| count.0 == count.1);
        let largest_change = largest_shift(&counts).filter(|_| !has_one_sign);
        let verdict = match largest_change {
            Some(shift) if shift.p <= LEVEL => TimelineVerdict::Changed,
            Some(_) => TimelineVerdict::NoEvidence,
            None => TimelineVerdict::Untestable,
        };

        let figures = |index: usize| {
            let Snapshot {
                nodes, links, negative, rows, negative_rows, balanced_share, frustration, lower_bound, ..
            } = *snapshots[index];
            let [from, until] = [periods[index].from, periods[index].until].map(|time| reported(context, time));
            let (label, node_aware) = (written(context, periods[index].from), tests[index]);
            Figures {
                from,
                until,
                label,
                nodes,
                links,
                negative,
                rows,
                negative_rows,
                balanced_share,
                node_aware,
                frustration,
                lower_bound,
            }
        };
        Ready(Self {
            kind: context.dataset.time_kind(),
            verdict,
            largest_change,
            untimed_rows: context.dataset.untimed_rows(),
            periods: (0..periods.len()).map(figures).collect(),
            is_measured,
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        if !self.is_measured {
            section.finding = self.on_signs() + " Each period's balance is being measured.";
            return Ready(());
        }
        section.finding = self.on_signs() + &self.on_balance();
        if self.untimed_rows > 0 {
            section.note(format!("The periods leave out {} with no time.", counted(self.untimed_rows, "row")));
        }

        let (ending, so_far) = if are_snapshots(context) { ("", "") } else { ("-so-far", " so far") };
        let mut links = self.chart(&format!("links{ending}"), format!("Links{so_far}"), "Links", Scale::Whole);
        links.add(
            "Positive",
            Ink::Positive,
            Shape::Line,
            self.series(|period| Some((period.links - period.negative) as f64)),
        );
        links.add("Negative", Ink::Negative, Shape::DashedLine, self.series(|period| Some(period.negative as f64)));

        let mut negative = self.chart(
            "negative-share-of-each-period-s-rows",
            "Negative share of each period's rows".into(),
            "Negative share",
            Scale::Percent,
        );
        negative.add("", Ink::Negative, Shape::Bar, self.series(Figures::negative_share));

        let mut balance = self.chart(
            &format!("balanced-triangles{ending}"),
            format!("Balanced triangles{so_far}"),
            "Balanced share",
            Scale::Percent,
        );
        balance.add("Observed", Ink::Text, Shape::Line, self.series(|period| period.balanced_share));
        balance.add(
            NODE_AWARE_TITLE,
            Ink::Muted,
            Shape::DashedLine,
            self.series(|period| Some(period.node_aware?.expected)),
        );

        let mut frustration = self.chart(
            &format!("frustration{ending}"),
            format!("Frustration{so_far}"),
            "Share of links out of place",
            Scale::Percent,
        );
        let share = |period: &Figures| (period.links > 0).then(|| period.frustration as f64 / period.links as f64);
        frustration.add("", Ink::Category(4), Shape::Line, self.series(share));

        let bound = |time: f64| if time.is_finite() { written(context, time) } else { String::new() };
        let bounds: Vec<_> =
            ready!(periods(context)).iter().map(|period| (bound(period.from), bound(period.until))).collect();
        for chart in
            [links, negative, balance, frustration].into_iter().filter(|chart| !chart.series[0].points.is_empty())
        {
            section.panel(Width::Half, Panel { periods: bounds.clone(), ..Panel::of_series(chart) });
        }
        section.note("Drag across a chart to filter to those periods.");
        section.fold();
        section.table(Width::Full, self.table());
        Ready(())
    }
}

impl Figures {
    fn negative_share(&self) -> Option<f64> {
        (self.rows > 0).then(|| self.negative_rows as f64 / self.rows as f64)
    }
}

impl Timeline {
    fn on_signs(&self) -> String {
        let Some(Shift { periods, shares, p }) = self.largest_change else {
            return "Every row has the same sign.".into();
        };
        let [from, to] = periods.map(|period| &self.periods[period].label);
        let [before, after] = shares.map(percent);
        match self.verdict {
            TimelineVerdict::Changed => format!(
                "The largest clear change is from the period of {from} to that of {to}: the negative share of the rows {} from {before} to {after} ({}).",
                if shares[1] > shares[0] { "rose" } else { "fell" },
                p_value(p),
            ),
            _ => {
                format!("The negative share of the rows changes no more than chance would give.{}", self.largest_step())
            }
        }
    }

    /// A description, with no test behind it.
    fn largest_step(&self) -> String {
        let could_vary = |period: &Figures| period.node_aware.is_some_and(|test| !test.is_fixed());
        let steps = self
            .periods
            .windows(2)
            .filter(|pair| pair.iter().all(could_vary))
            .filter_map(|pair| Some((pair, pair[0].balanced_share?, pair[1].balanced_share?)));
        let largest =
            steps.filter(|step| step.1 != step.2).max_by(|a, b| (a.2 - a.1).abs().total_cmp(&(b.2 - b.1).abs()));
        largest.map_or_else(String::new, |(pair, before, after)| {
            let (from, to, before, after) = (&pair[0].label, &pair[1].label, percent(before), percent(after));
            format!(
                " The balanced share moves most from {from} to {to}, from {before} to {after}, which may be chance too."
            )
        })
    }

    fn on_balance(&self) -> String {
        let tests = || self.periods.iter().filter_map(|period| period.node_aware).filter(|test| !test.is_fixed());
        let clear = |is_above: bool| {
            tests().filter(|test| test.is_significant() && (test.observed > test.expected) == is_above).count()
        };
        let periods = counted(self.periods.len(), "period");
        match (clear(true), clear(false)) {
            _ if tests().next().is_none() => String::new(),
            (0, 0) => format!(" None of the {periods} is clearly more or less balanced than {NODE_AWARE}."),
            (more, 0) => format!(" In {more} of the {periods}, more triangles are balanced than {NODE_AWARE}."),
            (more, fewer) => {
                format!(" Of the {periods}, {more} have more balanced triangles, and {fewer} fewer, than {NODE_AWARE}.")
            }
        }
    }

    fn chart(&self, key: &str, title: String, up: &str, scale: Scale) -> Chart {
        Chart::new(
            key,
            title,
            Axis::named("Period", self.periods.iter().map(|period| &period.label)),
            Axis::new(up, scale),
        )
    }

    fn series(&self, value: impl Fn(&Figures) -> Option<f64>) -> Vec<(f64, f64)> {
        (0..).zip(&self.periods).filter_map(|(index, period)| Some((f64::from(index), value(period)?))).collect()
    }

    fn table(&self) -> Table {
        let row = |period: &Figures| {
            let mut frustration = Cell::count(period.frustration);
            if period.lower_bound < period.frustration {
                frustration.text = format!("{} to {}", grouped(period.lower_bound), frustration.text);
            }
            [
                Cell::text(&period.label),
                Cell::count(period.nodes),
                Cell::count(period.links),
                Cell::count(period.negative),
                Cell::percent(period.balanced_share),
                Cell::percent(period.node_aware.map(|test| test.expected)),
                p_cell(period.node_aware.map(|test| test.p)),
                frustration,
            ]
        };
        let columns = ["From", "Nodes", "Links", "Negative", "Balanced", NODE_AWARE_TITLE, "p", "Frustration"];
        let table = Table::with_columns("each-period", "Each period", 1, &columns)
            .caption("A single figure for frustration is proved.");
        table.fill(&self.periods, usize::MAX, row)
    }
}
