//! Would the order of the centralities hold with fewer rows?

use serde::Serialize;

use super::firm_communities;
use crate::analyses::base::{Analysis, Context, Keyed, LinkValues};
use crate::analyses::shared::observed::observations;
use crate::analyses::shared::resampling::{
    self, DROPPED_SHARES, Tally, add_controls, can_resample, dropped_share, is_spared, offer_resamples, stabilities,
};
use crate::charts::{Axis, Chart, Glyph, Ink, Scale};
use crate::document::{Bar, Section, Width, figure};
use crate::engine::{Answer, Ready, Refused, ready};
use crate::nodes::strength::Sum;
use crate::numbers::{fixed, grouped, listed};

/// Below the first an order means little, and from the second on it is stable (Epskamp, Borsboom and Fried, 2018).
const USABLE: f64 = 0.25;
const STABLE: f64 = 0.5;
const QUESTION: &str = "How far can it be trusted?";
const SHORT_TITLES: [&str; 3] = ["Strength", "Influence", "Bridges"];

#[derive(Serialize)]
pub(crate) struct Stability {
    #[serde(flatten)]
    tally: Tally,
    dropped: [f64; DROPPED_SHARES],
    /// Empty until the user asks, where that is slow.
    #[serde(flatten)]
    sums: Keyed<resampling::Stability>,
}

/// For a report that names a section which this network cannot have.
pub(super) fn check_resamples(context: &Context) -> Answer<()> {
    match observations(context.dataset) {
        _ if can_resample(context) => Ready(()),
        None => Refused("Resampling needs the table of observations.".into()),
        Some(_) if context.graph.link_count() == 0 => Refused("There is no link to resample.".into()),
        Some(_) => Refused("There are too many links to resample. Filter by weight, or take fewer resamples.".into()),
    }
}

impl Analysis for Stability {
    const KEY: &str = "stability";
    const TITLE: &str = "Is the order of the centralities stable?";
    const ABOUT: &[&str] = &[
        "From 5% to 75% of the rows are dropped at random, and the network is estimated again. A centrality's stability \
         is the largest share that can be dropped while 95% of those subsamples still correlate above 0.7 with the full \
         result.",
        "From 0.5 on, the order is stable. Below 0.25 it means little, which also happens where all the variables are \
         about equally central.",
    ];
    const MANUAL: &str = "observations#how-far-to-trust-it";
    const READS: LinkValues = LinkValues::Weights;
    const ON_REQUEST: bool = true;

    /// Until the rows are resampled, it stands for all the sections that need that.
    fn title(context: &Context) -> &'static str {
        if is_spared(context) { QUESTION } else { Self::TITLE }
    }

    fn card_title(_: &Context) -> Option<&'static str> {
        Some(QUESTION)
    }

    fn method(context: &Context) -> String {
        if is_spared(context) {
            return String::new();
        }
        let own = format!(
            "The stability of the centralities is the correlation-stability coefficient over {} case-dropping subsamples.",
            grouped(context.settings.resamples)
        );
        let others = [super::intervals::Intervals::method(context), firm_communities::FirmCommunities::method(context)];
        format!("{} {own} {}", others[0], others[1])
    }

    fn applies(context: &Context) -> bool {
        can_resample(context)
    }

    fn controls(_: &Context, section: &mut Section) {
        add_controls(section);
    }

    fn run(context: &Context) -> Answer<Self> {
        ready!(check_resamples(context));
        let (found, tally) = ready!(stabilities(context));
        let sums = Sum::ALL.map(Sum::key).into_iter().zip(found).collect();
        Ready(Self { tally, dropped: std::array::from_fn(dropped_share), sums })
    }

    fn run_for_page(context: &Context) -> Answer<Self> {
        match is_spared(context) {
            true => Ready(Self { tally: Tally::default(), dropped: Default::default(), sums: Keyed(Vec::new()) }),
            false => Self::run(context),
        }
    }

    fn write(&self, _: &Context, section: &mut Section) -> Answer<()> {
        if self.sums.0.is_empty() {
            offer_resamples(section);
            return Ready(());
        }
        (section.finding, section.evidence) = (self.finding(&Sum::ALL), self.tally.in_words("subsample"));
        let coefficients = || Sum::ALL.into_iter().filter_map(|sum| Some((sum, self.coefficient(sum)?)));
        section.figures(coefficients().map(|(sum, own)| figure(sum.title(), fixed(own, 2), verdict(own))));

        let (across, up) = (Axis::new("Rows dropped", Scale::Percent), Axis::new("Mean correlation", Scale::Linear));
        let mut chart = Chart::new("as-rows-are-dropped", "Agreement with the full result", across, up);
        for (sum, _) in coefficients() {
            let points = self.dropped.into_iter().zip(self.sums.0[sum as usize].1.correlations);
            let shape = if sum.is_bridge() { Glyph::DashedLine } else { Glyph::Line };
            chart.add(sum.title(), Ink::Category(sum as u8), shape, points);
        }
        chart.y.range = (chart.y.range.0.min(0.0), 1.02);
        if !chart.series.is_empty() {
            section.chart(Width::Full, chart);
        }
        Ready(())
    }

    fn card(context: &Context, card: &mut Section) -> Answer<()> {
        if is_spared(context) {
            card.finding =
                "This takes resampling the rows, which can take minutes at this size. Start it under Estimate.".into();
            return Ready(());
        }
        let (found, firm) = (Self::run(context), firm_communities::FirmCommunities::run(context));
        let (found, firm) = (ready!(found), ready!(firm));
        card.finding = format!("{} {}", found.finding(&Sum::ALL[..2]), firm.briefly()).trim().into();
        card.evidence = firm.tally.with_pending_of(found.tally).in_words("resample");

        let highest = dropped_share(DROPPED_SHARES - 1);
        let bar = |(title, sum): (&str, Sum)| {
            found.coefficient(sum).map(|own| Bar::observed(title, own / highest, fixed(own, 2)))
        };
        let needed = Bar::chance("Stable from", STABLE / highest, fixed(STABLE, 2));
        card.bars(SHORT_TITLES.into_iter().zip(Sum::ALL).filter_map(bar).chain([needed]));
        Ready(())
    }
}

fn verdict(coefficient: f64) -> &'static str {
    match coefficient {
        STABLE.. => "stable",
        USABLE.. => "fairly stable",
        _ => "unstable",
    }
}

impl Stability {
    fn coefficient(&self, sum: Sum) -> Option<f64> {
        self.sums.0[sum as usize].1.coefficient
    }

    fn finding(&self, sums: &[Sum]) -> String {
        let mut clauses = Vec::new();
        for word in [STABLE, USABLE, 0.0].map(verdict) {
            let alike = sums.iter().filter(|&&sum| self.coefficient(sum).map(verdict) == Some(word));
            let names: Vec<String> = alike.map(|sum| sum.title().to_lowercase()).collect();
            let claim = if word == verdict(0.0) { "means little".into() } else { format!("is {word}") };
            clauses.extend((!names.is_empty()).then(|| format!("by {} {claim}", listed(&names))));
        }
        match clauses.is_empty() {
            true => "All variables are equally central, so there is no order to test.".into(),
            false => format!("The order {}.", clauses.join("; that ")),
        }
    }
}
