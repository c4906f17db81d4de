//! How far do the paper's popularity measures agree?

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, LinkValues};
use crate::analyses::measures;
use crate::analyses::shared::scatter::{points, scatter};
use crate::charts::{Axis, Chart, Scale};
use crate::document::{Block, Cell, Heading, Panel, Section, Table, Width, key_part};
use crate::engine::{Answer, Ready, ready};
use crate::nodes::correlation::rank_correlations;
use crate::numbers::fixed;

const COMPARED: [&str; 5] = ["fmf", "pr", "sr", "ssr", "nr"];

#[derive(Serialize)]
pub(crate) struct MeasureAgreement {
    measures: [&'static str; 5],
    /// Spearman's ρ between each two of the measures.
    rank_correlations: Vec<Vec<Option<f64>>>,
}

impl Analysis for MeasureAgreement {
    const KEY: &str = "agreement";
    const TITLE: &str = "How the measures compare";
    const ABOUT: &[&str] = &[
        "Each point is a node. Those on the diagonal of the first plot owe their prominence to positive links; the \
         further below it, the more they owe to negative ones. Negative Rank measures that gap.",
        "The rank correlation is Spearman's ρ, with ties averaged: 1 if two measures put the nodes in the same order, \
         and −1 if in opposite orders. It is undefined for a measure that gives every node the same score.",
    ];
    const MANUAL: &str = "measures#nodes";
    const READS: LinkValues = LinkValues::Switch;
    const ON_REQUEST: bool = true;

    fn run(context: &Context) -> Answer<Self> {
        let correlations = ready!(context.remember(("correlations", context.subject.form), || {
            let scores = COMPARED.map(|key| Ready(ready!(measures::values(context, key)).numbers.clone()));
            Ready(rank_correlations(&ready!(scores.into_iter().collect::<Answer<Vec<_>>>())))
        }));
        Ready(Self { measures: COMPARED, rank_correlations: correlations.to_vec() })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        section.finding = self.finding();
        section.panel(Width::Half, ready!(plot(context, "sr-against-pr", "sr against pr".into(), ["pr", "sr"], 9)));

        let headings = [Heading::text("Measure")].into_iter().chain(COMPARED.map(Heading::number));
        let mut table = Table::new("rank-correlations", "Rank correlations", headings);
        for (key, row) in COMPARED.into_iter().zip(&self.rank_correlations) {
            let cell = |&rho: &Option<f64>| Cell { heat: rho.unwrap_or(0.0), ..Cell::fixed(rho, 2) };
            table.push([Cell::text(key)].into_iter().chain(row.iter().map(cell)));
        }
        section.table(Width::Half, table);

        let small_plot = |up: usize, across: usize| {
            let rho = self.rank_correlations[up][across].map_or("–".into(), |rho| fixed(rho, 2));
            let keys = [COMPARED[across], COMPARED[up]];
            let key = key_part(&format!("{} ρ {rho}", keys.join(" ")));
            plot(context, &key, format!("{}: ρ = {rho}", keys.join(", ")), keys, 0)
        };
        let row = |up| (0..up).map(|across| small_plot(up, across)).collect();
        section.fold();
        section.blocks.push(Block::Matrix { rows: ready!((1..COMPARED.len()).map(row).collect::<Answer<_>>()) });
        Ready(())
    }
}

impl MeasureAgreement {
    fn finding(&self) -> String {
        let pairs = (0..COMPARED.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
        let named = |(a, b): (usize, usize)| {
            Some((self.rank_correlations[a][b]?, format!("{} and {}", COMPARED[b], COMPARED[a])))
        };
        let mut defined: Vec<(f64, String)> = pairs.filter_map(named).collect();
        defined.sort_by(|a, b| b.0.total_cmp(&a.0));
        match (defined.first(), defined.last()) {
            (Some((high, closest)), Some((low, farthest))) if high - low > 0.005 => {
                format!(
                    "{closest} agree most (ρ = {}); {farthest} agree least (ρ = {}).",
                    fixed(*high, 2),
                    fixed(*low, 2)
                )
            }
            (Some((rho, _)), _) => format!("The measures that vary all agree alike (ρ = {}).", fixed(*rho, 2)),
            _ => "The measures do not tell the nodes apart.".into(),
        }
    }
}

fn plot(context: &Context, key: &str, title: String, keys: [&str; 2], labels: usize) -> Answer<Panel> {
    let [across, up] = keys.map(|key| Axis::new(key, Scale::Linear));
    let [x, y] = keys.map(|key| measures::values(context, key));
    Ready(context.panel(scatter(
        context,
        Chart::new(key, title, across, up),
        points(&ready!(x).numbers, &ready!(y).numbers),
        labels,
    )))
}
