//! What did one node receive, period by period?

use serde::Serialize;
use serde_json::Value;

use super::links_and_scores::missing_node;
use crate::analyses::base::{Analysis, Context, Missing};
use crate::analyses::shared::time::{missing_times, periods, reported, spans_time, written};
use crate::charts::{Axis, Chart, Glyph, Ink, Scale};
use crate::dataset::Row;
use crate::document::{Section, Width};
use crate::engine::{Answer, Ready, ready};
use crate::numbers::{counted, grouped};

#[derive(Serialize)]
pub(crate) struct NodeHistory {
    periods: Vec<ReceivedInPeriod>,
}

/// The rows dated within one period.
#[derive(Serialize)]
struct ReceivedInPeriod {
    from: Value,
    label: String,
    positive: u32,
    negative: u32,
}

impl Analysis for NodeHistory {
    const KEY: &str = "history";
    const TITLE: &str = "History";
    const ABOUT: &[&str] = &["What it receives, by the period in which it is dated. A period is named by its start."];
    const MANUAL: &str = "time#the-timeline";

    fn applies(context: &Context) -> bool {
        spans_time(context)
    }

    fn missing(context: &Context) -> Option<Missing> {
        missing_times(context).or_else(|| missing_node(context))
    }

    fn run(context: &Context) -> Answer<Self> {
        let (node, periods) = (ready!(context.node(&context.subject.node)), ready!(periods(context)));
        let mut counts = vec![[0; 2]; periods.len()];
        let receives = |row: &Row| row.target == node || (row.source == node && !context.graph.is_directed());
        for row in context.dataset.rows().filter(Row::is_timed).filter(receives) {
            counts[periods.partition_point(|period| period.until <= row.time)][usize::from(row.weight < 0.0)] += 1;
        }

        let starts = periods.iter().map(|period| period.from);
        let received = |(from, [positive, negative]): (f64, [u32; 2])| ReceivedInPeriod {
            from: reported(context, from),
            label: written(context, from),
            positive,
            negative,
        };
        Ready(Self { periods: starts.zip(counts).map(received).collect() })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let record = context.words().record;
        let Some(last) = self.periods.iter().rfind(|period| period.positive + period.negative > 0) else {
            section.finding = format!("None of its {record}s has a time.");
            return Ready(());
        };
        let (positive, negative) = (counted(last.positive, &format!("positive {record}")), grouped(last.negative));
        section.finding = format!(
            "In its latest active period, from {}, it received {positive} and {negative} negative.",
            last.label
        );

        let across = Axis::named("Period", self.periods.iter().map(|period| &period.label));
        let mut chart =
            Chart::new("rows-received", "Received in each period", across, Axis::new("Count", Scale::Whole));
        let series = |count: fn(&ReceivedInPeriod) -> u32| {
            (0..).map(f64::from).zip(self.periods.iter().map(count).map(f64::from))
        };
        chart.add("Positive", Ink::Positive, Glyph::Line, series(|period| period.positive));
        chart.add("Negative", Ink::Negative, Glyph::DashedLine, series(|period| period.negative));
        section.chart(Width::Full, chart);
        Ready(())
    }
}
