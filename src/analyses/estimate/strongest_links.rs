//! Which associations are strongest, and how were they estimated?

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, LinkValues};
use crate::analyses::shared::observed::observations;
use crate::analyses::shared::resampling::can_resample;
use crate::analyses::shared::weights::links;
use crate::associations::{Accuracy, Association, Correlation, Estimate, Estimator};
use crate::dataset::{Meaning, Row};
use crate::document::{Bar, Cell, RowLimit, Section, Table, Width, figure};
use crate::engine::{Answer, Ready, ready};
use crate::graph::order::highest;
use crate::numbers::{counted, fixed, grouped, percent, score};

const TABLES: [(&str, &str); 2] =
    [("strongest-positive", "Strongest positive links"), ("strongest-negative", "Strongest negative links")];
const REPORTED: usize = 10;

#[derive(Serialize)]
pub(crate) struct StrongestLinks {
    /// These three are absent where the links are as the file gives them.
    association: Option<Association>,
    observations: Option<usize>,
    /// The lasso's penalty.
    lambda: Option<f64>,
    positive: usize,
    negative: usize,
    /// The sum of the magnitudes of the weights.
    total_strength: f64,
    strongest_positive: Vec<NamedLink>,
    strongest_negative: Vec<NamedLink>,
}

#[derive(Clone, Serialize)]
pub(super) struct NamedLink {
    pub source: String,
    pub target: String,
    pub weight: f64,
}

impl NamedLink {
    /// Without a direction, the names are in alphabetical order.
    pub fn of(context: &Context, link: Row) -> Self {
        let [one, other] = [link.source, link.target].map(|node| context.graph.name(node));
        let (source, target) = if context.graph.is_directed() || one < other { (one, other) } else { (other, one) };
        Self { source: source.into(), target: target.into(), weight: link.weight }
    }
}

impl Analysis for StrongestLinks {
    const KEY: &str = "associations";
    const TITLE: &str = "Which links are strongest?";
    const ABOUT: &[&str] = &[
        "A partial correlation is what is left of two variables' correlation when all the others are held constant. The \
         graphical lasso shrinks these towards zero and drops the weak ones. Its penalty λ is the one of 100 with the \
         least extended BIC.",
        "Plain correlations are each tested, and kept by Benjamini and Hochberg's procedure. At a false discovery rate of \
         5%, about one link in twenty may be chance.",
        "Review import has these choices, and the columns that become nodes.",
    ];
    const MANUAL: &str = "observations#estimating-the-network";
    const READS: LinkValues = LinkValues::Weights;
    const EXPLAINS_NO_LINKS: bool = true;

    fn title(context: &Context) -> &'static str {
        if context.graph.link_count() == 0 { "Are the variables associated?" } else { Self::TITLE }
    }

    fn card_title(context: &Context) -> Option<&'static str> {
        Some(Self::title(context))
    }

    fn applies(context: &Context) -> bool {
        let dataset = context.dataset;
        dataset.estimate().is_some() || dataset.meaning() == Meaning::Associations && dataset.has_weights()
    }

    fn run(context: &Context) -> Answer<Self> {
        let (estimate, weights) =
            (context.dataset.estimate(), || context.dataset.weighted_links().map(|link| link.weight));
        let positive = weights().filter(|&weight| weight > 0.0).count();
        let [strongest_positive, strongest_negative] = [0, 1].map(|end| strongest(context, end, REPORTED));
        Ready(Self {
            association: estimate.map(|estimate| estimate.estimator.association),
            observations: estimate.map(|estimate| estimate.rows),
            lambda: estimate.and_then(|estimate| estimate.penalty),
            positive,
            negative: context.graph.link_count() - positive,
            total_strength: weights().fold(0.0, |total, weight| total + weight.abs()),
            strongest_positive,
            strongest_negative,
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        self.write_briefly(context, section);
        if let Some(estimate) = context.dataset.estimate() {
            let variables = estimate.names.len();
            let missing = counted(estimate.missing_cells, "missing cell");
            let pairs = format!("of {}", counted(variables * (variables - 1) / 2, "pair"));
            let figures = [
                figure("Observations", grouped(estimate.rows), if estimate.missing_cells > 0 { &missing } else { "" }),
                figure("Variables", grouped(variables), ""),
                figure("Links", grouped(context.graph.link_count()), pairs),
                figure("Total strength", fixed(self.total_strength, 2), ""),
            ];
            section
                .figures(figures.into_iter().chain(self.lambda.map(|lambda| figure("Penalty λ", score(lambda), ""))));
        }

        for (end, (key, title)) in TABLES.into_iter().enumerate() {
            let row =
                |link: NamedLink| [Cell::named(&link.source), Cell::named(&link.target), Cell::fixed(link.weight, 3)];
            let (list, all) = (strongest(context, end, context.rows.of(key)), [self.positive, self.negative][end]);
            if all > 0 {
                let table = Table::with_columns(key, title, 2, &["Between", "And", "Weight"]);
                section.table(Width::Half, table.fill(list, usize::MAX, row).out_of(all).opening_with(5));
            }
        }
        if observations(context.dataset).is_some() && context.graph.link_count() > 0 && !can_resample(context) {
            section.note("There are too many links to resample. Filter by weight to get intervals for the strongest.");
        }
        Ready(())
    }

    fn card(context: &Context, card: &mut Section) -> Answer<()> {
        let found = ready!(Self::run(context));
        found.write_briefly(context, card);
        let shown = || found.strongest_positive.iter().take(2).chain(found.strongest_negative.iter().take(2));
        let longest = shown().map(|link| link.weight.abs()).fold(0.0, f64::max);
        let bar = |link: &NamedLink| {
            let parts = [link.weight, -link.weight].map(|weight| weight.max(0.0) / longest);
            Bar {
                node: false,
                ..Bar::of_node(&format!("{} – {}", link.source, link.target), parts, fixed(link.weight, 2))
            }
        };
        card.bars(shown().map(bar));
        Ready(())
    }
}

/// `end` is 0 for the positive links, and 1 for the negative ones.
fn strongest(context: &Context, end: usize, count: usize) -> Vec<NamedLink> {
    let (links, sign) = (links(context.dataset), [1.0, -1.0][end]);
    let sizes = (0..).zip(&links).map(|(index, link)| (index, sign * link.weight)).filter(|&(_, size)| size > 0.0);
    let named = |(index, _): (u32, f64)| NamedLink::of(context, links[index as usize]);
    highest(sizes, count).into_iter().map(named).collect()
}

impl StrongestLinks {
    fn write_briefly(&self, context: &Context, section: &mut Section) {
        let between = |link: &NamedLink| format!("{} and {} ({})", link.source, link.target, fixed(link.weight, 2));
        section.finding = match (self.strongest_positive.first(), self.strongest_negative.first()) {
            (Some(positive), Some(negative)) => format!(
                "The strongest positive link joins {}, and the strongest negative one {}.",
                between(positive),
                between(negative)
            ),
            (Some(link), None) => format!("The strongest link joins {}, and none is negative.", between(link)),
            (None, Some(link)) => format!("The strongest link joins {}, and none is positive.", between(link)),
            (None, None) if context.dataset.estimate().is_some_and(|own| own.estimator.min_magnitude > 0.0) => {
                "No association both stands out from chance and reaches the minimum magnitude.".into()
            }
            (None, None) if has_plain_correlations(context) => {
                "The lasso keeps no link, as happens with few observations, but \
                some plain correlations do stand out from chance. Choose those under Review import."
                    .into()
            }
            (None, None) => "No association stands out from chance, so the network has no links. That is what \
                             independent variables give, but weak associations may need more observations to show."
                .into(),
        };
        section.evidence = context.dataset.estimate().map_or_else(
            || "The links are untested. To test them, give their number of observations under Review import.".into(),
            how_estimated,
        );
    }
}

/// For a network of partial correlations: whether any pair passes the test of plain ones.
fn has_plain_correlations(context: &Context) -> bool {
    let Some((estimate, table)) = observations(context.dataset) else { return false };
    let plain = Estimator { association: Association::Correlation, ..estimate.estimator };
    let has_links = || plain.links_of(&plain.prepare(table), Accuracy::Draw).is_ok_and(|links| !links.is_empty());
    estimate.estimator.association == Association::Partial && has_links()
}

fn how_estimated(estimate: &Estimate) -> String {
    let kind = match (&estimate.observations, estimate.estimator.correlation) {
        (None, _) => "",
        (_, Correlation::Spearman) => "Spearman ",
        (_, Correlation::Pearson) => "Pearson ",
    };
    let (rows, rate) = (counted(estimate.rows, "observation"), percent(estimate.estimator.false_discovery));
    match estimate.estimator.association {
        Association::Partial => format!("Partial {kind}correlations of {rows}, by the graphical lasso."),
        Association::Correlation => format!("Plain {kind}correlations of {rows}, at a false discovery rate of {rate}."),
    }
}
