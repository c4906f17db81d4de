//! How did the network change over time?

use std::sync::Arc;

use serde::Serialize;
use serde_json::Value;

use crate::analyses::base::{Analysis, Context, Missing};
use crate::analyses::shared::draws::{ABOUT_NODE_AWARE, NODE_AWARE_TITLE, p_cell, p_value};
use crate::analyses::shared::time::{
    are_snapshots, in_a_sentence, missing_times, periods, reported, snapshots, spans_time, written,
};
use crate::chance::{AgainstChance, LEVEL};
use crate::charts::{Axis, Chart, Glyph, Ink, Scale};
use crate::dataset::{Dataset, TimeKind};
use crate::document::{Cell, Panel, Section, Table, Width};
use crate::effort::Tier;
use crate::engine::{Answer, Ready, Waiting, job, ready};
use crate::numbers::{counted, grouped, listed, percent};
use crate::time::change_points::{ChangePoint, change_points};
use crate::time::periods::Period;
use crate::time::timeline::{Shift, Snapshot, balance_by_period, frustration_by_chance, largest_shift};

job! {
    FindChanges { draws: usize, seed: u32 } -> Vec<ChangePoint>, ("Looking for changes", 2),
    |dataset: &Dataset, progress| change_points(dataset, draws, seed, progress)
}

job! {
    DrawFrustration { period: Period, seed: u32, tier: Tier } -> Option<f64>, ("Drawing each period's frustration", 4),
    |dataset: &Dataset, progress| frustration_by_chance(dataset, period, seed, tier, progress)
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
enum TimelineVerdict {
    /// The change point is beyond chance.
    Changed,
    NoEvidence,
    /// Every row has the same sign.
    Untestable,
}

#[derive(Serialize)]
pub(crate) struct Timeline {
    kind: Option<TimeKind>,
    verdict: TimelineVerdict,
    change_point: Option<Change>,
    /// Those on each side of it that are beyond chance too, in order of time.
    further_points: Vec<Change>,
    /// Its p takes the rows as independent, so the page does not show it.
    largest_change: Option<Shift>,
    untimed_rows: usize,
    periods: Vec<Figures>,
    /// Until it is, the periods have only their counts of rows.
    #[serde(skip)]
    is_measured: bool,
}

#[derive(Serialize)]
struct Change {
    at: Value,
    before: f64,
    after: f64,
    p: f64,
    #[serde(skip)]
    label: String,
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
    /// The mean on a few node-aware draws, by the same search.
    frustration_by_chance: Option<f64>,
}

impl Analysis for Timeline {
    const KEY: &str = "timeline";
    const TITLE: &str = "How did it change?";
    const ABOUT: &[&str] = &[
        "In a file of snapshots, each period stands alone. In a file of events, a period's network is made of all rows \
         up to its end. Either way, the negative share is that of the rows dated within the period. A period is named \
         by its start.",
        "The change is the cut in time that two negative shares explain best. Rows are not independent, so it is tested \
         against draws that keep together one giver's rows of one day or, in snapshots, one pair's run of signs.",
        "The periods' balanced shares are tested together against randomised networks.",
        ABOUT_NODE_AWARE,
    ];
    const METHOD: &str = "Changes in the negative share were found by binomial likelihood (Hinkley and Hinkley, \
        1970), and tested by permutations that keep a giver's rows of one day, or of one pair, together.";
    const MANUAL: &str = "time#the-timeline";
    const USES_DRAWS: bool = true;

    fn applies(context: &Context) -> bool {
        spans_time(context)
    }

    fn missing(context: &Context) -> Option<Missing> {
        missing_times(context)
    }

    fn run(context: &Context) -> Answer<Self> {
        let changes = context.get(FindChanges { draws: context.budget().side_draws, seed: context.settings.seed });
        let periods = ready!(periods(context));
        let counted_only =
            || periods.iter().map(|&period| Arc::new(Snapshot::of_rows(context.dataset, period))).collect();
        let (snapshots, is_measured) = match snapshots(context, &periods) {
            Waiting => (counted_only(), false),
            measured => (ready!(measured), true),
        };
        let tests = balance_by_period(&snapshots.iter().map(Arc::as_ref).collect::<Vec<_>>());

        let (seed, tier) = (context.settings.seed, context.draw_tier());
        let is_drawn = is_measured && context.obstacle_to_tests().is_none();
        let by_chance =
            |period| *is_drawn.then(|| context.get(DrawFrustration { period, seed, tier }).if_ready()).flatten()?;

        let counts: Vec<(usize, usize)> =
            snapshots.iter().map(|snapshot| (snapshot.negative_rows, snapshot.rows)).collect();
        let has_one_sign = counts.iter().all(|count| count.0 == 0) || counts.iter().all(|count| count.0 == count.1);
        let largest_change = largest_shift(&counts).filter(|_| !has_one_sign);
        let changes = ready!(changes);
        let change = |ChangePoint { time, before, after, p }| Change {
            at: reported(context, time),
            before,
            after,
            p,
            label: written(context, time),
        };
        let change_point = changes.first().copied().map(change);
        let mut further: Vec<ChangePoint> = changes.iter().skip(1).copied().collect();
        further.sort_by(|a, b| a.time.total_cmp(&b.time));
        let verdict = match &change_point {
            Some(point) if point.p <= LEVEL => TimelineVerdict::Changed,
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
                frustration_by_chance: by_chance(periods[index]),
            }
        };
        Ready(Self {
            kind: context.dataset.time_kind(),
            verdict,
            change_point,
            further_points: further.into_iter().map(change).collect(),
            largest_change,
            untimed_rows: context.dataset.untimed_rows(),
            periods: (0..periods.len()).map(figures).collect(),
            is_measured,
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        section.finding = self.on_signs(context);
        section.evidence = self.evidence(context);
        if !self.is_measured {
            return Ready(());
        }
        section.finding += &self.on_balance();
        if self.untimed_rows > 0 {
            section.note(format!("The periods leave out {} with no time.", counted(self.untimed_rows, "row")));
        }

        let (ending, so_far) = if are_snapshots(context) { ("", "") } else { ("-so-far", " so far") };
        let mut links = self.chart(&format!("links{ending}"), format!("Links{so_far}"), "Links", Scale::Whole);
        links.add(
            "Positive",
            Ink::Positive,
            Glyph::Line,
            self.series(|period| Some((period.links - period.negative) as f64)),
        );
        links.add("Negative", Ink::Negative, Glyph::DashedLine, self.series(|period| Some(period.negative as f64)));

        let mut negative = self.chart(
            "negative-share-of-each-period-s-rows",
            "Negative share in each period".into(),
            "Negative share",
            Scale::Percent,
        );
        negative.add("", Ink::Negative, Glyph::Bar, self.series(Figures::negative_share));

        let mut balance = self.chart(
            &format!("balanced-triangles{ending}"),
            format!("Balanced triangles{so_far}"),
            "Balanced share",
            Scale::Percent,
        );
        balance.add("Observed", Ink::Text, Glyph::Line, self.series(|period| period.balanced_share));
        balance.add(
            NODE_AWARE_TITLE,
            Ink::Muted,
            Glyph::DashedLine,
            self.series(|period| Some(period.node_aware?.expected)),
        );

        let mut frustration = self.chart(
            &format!("frustration{ending}"),
            format!("Frustration{so_far}"),
            "Share of links out of place",
            Scale::Percent,
        );
        let share = |period: &Figures| (period.links > 0).then(|| period.frustration as f64 / period.links as f64);
        frustration.add("Observed", Ink::Text, Glyph::Line, self.series(share));
        let by_chance = |period: &Figures| Some(period.frustration_by_chance? / period.links as f64);
        frustration.add(NODE_AWARE_TITLE, Ink::Muted, Glyph::DashedLine, self.series(by_chance));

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
    fn on_signs(&self, context: &Context) -> String {
        let record = context.words().record;
        let Some(Change { before, after, label, .. }) = &self.change_point else {
            return format!("The {record}s have one sign or nearly all one time, so no change can be looked for.");
        };
        if self.verdict != TimelineVerdict::Changed {
            return format!("The negative share of the {record}s changes no more than chance would give.");
        }
        let verb = if after > before { "rose" } else { "fell" };
        let [before, after] = [*before, *after].map(percent);
        let label = in_a_sentence(label);
        format!("The negative share of the {record}s {verb} from {before} before {label} to {after} from then on.")
    }

    fn evidence(&self, context: &Context) -> String {
        let Some(point) = &self.change_point else { return String::new() };
        let test = format!(
            "For the negative share, {}, from {}.",
            p_value(point.p),
            counted(context.budget().side_draws, "draw")
        );
        let further =
            |point: &Change| format!("{} ({} to {})", point.label, percent(point.before), percent(point.after));
        match listed(&self.further_points.iter().map(further).collect::<Vec<_>>()) {
            none if none.is_empty() => test,
            points => format!("{test} It also changed at {points}."),
        }
    }

    fn on_balance(&self) -> String {
        let tests = || self.periods.iter().filter_map(|period| period.node_aware).filter(|test| !test.is_fixed());
        let clear = |is_above: bool| {
            tests().filter(|test| test.is_significant() && (test.observed > test.expected) == is_above).count()
        };
        let periods = counted(self.periods.len(), "period");
        match (clear(true), clear(false)) {
            _ if tests().next().is_none() => String::new(),
            (0, 0) => format!(" In none of the {periods} does its balance differ clearly from chance."),
            (more, 0) => format!(" The network is more balanced than chance in {more} of the {periods}."),
            (more, fewer) => {
                format!(" The network is more balanced than chance in {more} of the {periods}, and less so in {fewer}.")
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
