//! How sure is each weight?

use serde::Serialize;

use super::strongest_links::NamedLink;
use crate::analyses::base::{Analysis, Context, LinkValues};
use crate::analyses::shared::resampling::{
    Interval, Tally, add_controls, can_resample, intervals, is_spared, offer_resamples,
};
use crate::analyses::shared::weights::links;
use crate::charts::{Axis, Chart, Glyph, Ink, Scale};
use crate::document::{Cell, Section, Table, Width};
use crate::engine::{Answer, Ready, ready};
use crate::graph::order::highest;
use crate::numbers::{counted, fixed, grouped};

/// More intervals than this would run together.
const MOST_DRAWN: usize = 300;

#[derive(Default, Serialize)]
pub(crate) struct Intervals {
    #[serde(flatten)]
    tally: Tally,
    mean_width: f64,
    /// How many intervals lie wholly on one side of zero.
    clear_of_zero: usize,
    /// The strongest first.
    links: Vec<LinkInterval>,
}

#[derive(Serialize)]
struct LinkInterval {
    #[serde(flatten)]
    link: NamedLink,
    #[serde(flatten)]
    interval: Interval,
}

impl Analysis for Intervals {
    const KEY: &str = "intervals";
    const TITLE: &str = "How sure is each weight?";
    const ABOUT: &[&str] = &[
        "The rows are drawn again with replacement, and the whole network is estimated from each such resample. A link's \
         interval holds the middle 95% of its weights, with 0 where a resample lacks it.",
        "An interval shows how precise a weight is, and two links whose intervals overlap much may well have the other \
         order. It is no test against zero, since the estimate already pulls weak links to zero.",
    ];
    const MANUAL: &str = "observations#how-far-to-trust-it";
    const READS: LinkValues = LinkValues::Weights;
    const ON_REQUEST: bool = true;

    fn method(context: &Context) -> String {
        let resamples = grouped(context.settings.resamples);
        match is_spared(context) {
            true => String::new(),
            false => format!(
                "Each weight's 95% interval is from {resamples} nonparametric bootstrap samples of the observations \
                 (Epskamp, Borsboom and Fried, 2018)."
            ),
        }
    }

    fn applies(context: &Context) -> bool {
        can_resample(context)
    }

    fn is_worth_showing(context: &Context) -> bool {
        !is_spared(context)
    }

    fn controls(_: &Context, section: &mut Section) {
        add_controls(section);
    }

    fn run(context: &Context) -> Answer<Self> {
        ready!(super::stability::check_resamples(context));
        let (found, links) = (ready!(intervals(context)), links(context.dataset));
        let (intervals, tally) = found.as_ref();
        let named = |(index, _): (u32, f64)| LinkInterval {
            link: NamedLink::of(context, links[index as usize]),
            interval: intervals[index as usize],
        };
        let sizes = (0..).zip(&links).map(|(index, link)| (index, link.weight.abs()));
        Ready(Self {
            tally: *tally,
            mean_width: intervals.iter().map(|own| own.high - own.low).sum::<f64>() / intervals.len() as f64,
            clear_of_zero: intervals.iter().filter(|own| own.low > 0.0 || own.high < 0.0).count(),
            links: highest(sizes, links.len()).into_iter().map(named).collect(),
        })
    }

    fn run_for_page(context: &Context) -> Answer<Self> {
        if is_spared(context) { Ready(Self::default()) } else { Self::run(context) }
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        if self.links.is_empty() {
            offer_resamples(section);
            return Ready(());
        }
        section.evidence = self.tally.in_words("resample");
        if self.tally.resamples == 0 {
            section.finding = "No resample gave partial correlations, so there are no intervals.".into();
            return Ready(());
        }
        section.finding = format!(
            "A weight's 95% interval is {} wide on average. Of the {}, {} appear in nine resamples of ten or more.",
            fixed(self.mean_width, 2),
            counted(self.links.len(), "link"),
            grouped(self.links.iter().filter(|link| link.interval.present >= 0.9).count())
        );

        section.chart(Width::Full, self.chart());
        let row = |LinkInterval { link, interval }: &LinkInterval| {
            let Interval { low, high, present } = *interval;
            let [weight, low, high] = [link.weight, low, high].map(|value| Cell::fixed(value, 3));
            [Cell::named(&link.source), Cell::named(&link.target), weight, low, high, Cell::percent(present)]
        };
        let columns = ["Between", "And", "Weight", "From", "To", "Resamples with it"];
        let table = Table::with_columns("intervals", "Each link's interval", 2, &columns);
        section.table(Width::Full, table.fill(&self.links, context.rows, row).opening_with(5));
        Ready(())
    }
}

impl Intervals {
    fn chart(&self) -> Chart {
        let weights = (0..).zip(self.links.iter().take(MOST_DRAWN)).map(|(index, own)| (index, own.link.weight));
        let ordered = highest(weights, MOST_DRAWN);
        let placed = || (1..).map(f64::from).zip(ordered.iter().map(|&(index, _)| &self.links[index as usize]));

        let which =
            if self.links.len() > MOST_DRAWN { format!("The {MOST_DRAWN} strongest links") } else { "Links".into() };
        let across = Axis::new(&format!("{which}, in order of weight"), Scale::Whole);
        let mut chart =
            Chart::new("weights", "Weights with their intervals", across, Axis::new("Weight", Scale::Linear));
        let ends = placed().flat_map(|(x, own)| [(x, own.interval.low), (x, own.interval.high)]);
        chart.add("95% interval", Ink::Muted, Glyph::Range, ends);
        for (name, sign, shape) in [("Positive link", 1, Glyph::Disc), ("Negative link", -1, Glyph::Diamond)] {
            let points = placed().map(|(x, own)| (x, own.link.weight)).filter(|point| point.1 * f64::from(sign) > 0.0);
            chart.add(name, Ink::of_sign(sign), shape, points);
        }
        chart.series.retain(|series| !series.points.is_empty());
        chart.x.range = (0.0, ordered.len() as f64 + 1.0);
        chart
    }
}
