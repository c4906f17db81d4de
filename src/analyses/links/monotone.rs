//! Is the system monotone, and which links keep it from being so?

use std::sync::Arc;

use serde::Serialize;

use super::routes::light_on_map;
use super::{are_influences, is_causal_system};
use crate::analyses::base::{Analysis, Context};
use crate::analyses::shared::groups::{camps, proof};
use crate::dataset::Regulation;
use crate::document::{Bar, Cell, Section, Table, Width};
use crate::engine::{Answer, Ready, job, ready};
use crate::graph::{Link, SignedGraph};
use crate::groups::camps::{Camps, is_frustrated, two_camps};
use crate::groups::proof::{STEPS_PER_EFFORT, prove};
use crate::numbers::{counted, grouped};

const REPORTED: usize = 1000;

job! {
    SplitUnmixed { regulation: Regulation, seed: u32, effort: u32 } -> (Arc<Camps>, usize), ("Proving the frustration", 6 + effort),
    |graph: &SignedGraph, progress| {
        let links: Vec<Link> = graph.links().filter(|link| !regulation.is_mixed(link.source, link.target)).collect();
        let unmixed = graph.with_links(&links);
        let camps = two_camps(&unmixed, seed, progress.stage(0.0, 0.3));
        let proof = prove(&unmixed, &camps, u64::from(effort) * STEPS_PER_EFFORT, progress.stage(0.3, 1.0));
        (Arc::new(camps), proof.lower_bound)
    }
}

/// The best split in two, and its lower bound once that is known. Mixed links go anyway, so they must not sway it.
pub(super) fn best_split(context: &Context) -> Answer<(Arc<Camps>, Option<usize>)> {
    let regulation = context.dataset.regulation();
    if regulation.mixed.iter().any(|&(source, target)| context.graph.sign(source, target) != 0) {
        let (seed, effort) = (context.settings.seed, context.settings.proof_effort);
        let found = ready!(context.get(SplitUnmixed { regulation: regulation.clone(), seed, effort }));
        return Ready((found.0.clone(), Some(found.1)));
    }
    let camps = ready!(camps(context));
    let proof = if context.defers_to_view() { None } else { proof(context).if_ready() };
    Ready((camps, proof.map(|proof| proof.lower_bound)))
}

#[derive(Serialize)]
pub(crate) struct Monotone {
    monotone: bool,
    /// The links out of place in the best split in two that was found, and the proved bound on their number.
    frustration: usize,
    lower_bound: Option<usize>,
    exact: bool,
    /// The links out of place that are not mixed.
    links_to_remove: usize,
    to_remove: Vec<NamedLink>,
    mixed: Vec<NamedLink>,
    self_regulation: Vec<NamedLink>,
    #[serde(skip)]
    out_of_place: Vec<Link>,
}

#[derive(Serialize)]
struct NamedLink {
    source: String,
    target: String,
    /// That which the other measures give it, or 0 where its rows cancel.
    sign: i8,
}

impl Analysis for Monotone {
    const KEY: &str = "monotone";
    const TITLE: &str = "Is it monotone?";
    const ABOUT: &[&str] = &[
        "A system is monotone if its nodes fall into two sets, with only positive links inside each and only negative \
         links between them. All paths from one node to another then agree, and every loop reinforces. Self-regulation \
         plays no part in this.",
        "The links to remove are those out of place in the best split in two. Another set of the same size may do as \
         well. A mixed link has rows of both signs in one direction, so no split can suit it.",
    ];
    const METHOD: &str = "The distance from a monotone system is the frustration index, bounded from above by \
        annealing and from below by packing cycles, together with the links that have rows of both signs.";
    const MANUAL: &str = "links#monotone-systems";

    fn card_title(context: &Context) -> Option<&'static str> {
        is_causal_system(context).then_some(Self::TITLE)
    }

    fn applies(context: &Context) -> bool {
        are_influences(context)
    }

    fn run(context: &Context) -> Answer<Self> {
        let (graph, regulation) = (context.graph, context.dataset.regulation());
        let (camps, lower_bound) = ready!(best_split(context));

        let is_removed =
            |link: &Link| is_frustrated(*link, &camps.camp) && !regulation.is_mixed(link.source, link.target);
        let out_of_place: Vec<Link> = graph.links().filter(is_removed).collect();
        let named = |source, target, sign| NamedLink {
            source: graph.name(source).into(),
            target: graph.name(target).into(),
            sign,
        };
        Ready(Self {
            monotone: camps.frustration == 0 && regulation.mixed.is_empty(),
            frustration: camps.frustration,
            lower_bound,
            exact: lower_bound == Some(camps.frustration),
            links_to_remove: out_of_place.len(),
            to_remove: out_of_place
                .iter()
                .take(REPORTED)
                .map(|link| named(link.source, link.target, link.sign))
                .collect(),
            mixed: regulation
                .mixed
                .iter()
                .map(|&(source, target)| named(source, target, graph.sign(source, target)))
                .collect(),
            self_regulation: regulation.own.iter().map(|&(node, sign)| named(node, node, sign)).collect(),
            out_of_place,
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        (section.finding, section.evidence) = (self.finding(), self.evidence());
        let graph = context.graph;
        let ends = |source, target| [Cell::node(graph, source), Cell::node(graph, target)];

        if !self.out_of_place.is_empty() {
            let row = |link: &Link| ends(link.source, link.target).into_iter().chain([Cell::relation(link.sign)]);
            let table = Table::with_columns("to-remove", "Links to remove", 3, &["From", "To", "Sign"]);
            let mut table = table.fill(&self.out_of_place, context.rows, row).opening_with(5);
            let light = |link: &Link| vec![light_on_map(context, &[link.source, link.target])];
            table.actions = self.out_of_place.iter().take(table.rows.len()).map(light).collect();
            section.table(Width::Half, table);
        }
        if !self.mixed.is_empty() {
            let row = |&(source, target): &(u32, u32)| {
                let elsewhere = match graph.sign(source, target) {
                    0 => Cell::text("No link"),
                    sign => Cell::relation(sign),
                };
                ends(source, target).into_iter().chain([elsewhere])
            };
            let table = Table::with_columns("mixed", "Mixed links", 3, &["From", "To", "Sum of its rows"]);
            section
                .table(Width::Half, table.fill(&context.dataset.regulation().mixed, context.rows, row).opening_with(5));
        }
        Ready(())
    }

    fn card(context: &Context, card: &mut Section) -> Answer<()> {
        let found = ready!(Self::run(context));
        (card.finding, card.evidence) = (found.finding(), found.evidence());
        if !found.monotone {
            let counted_as_links = found.mixed.iter().filter(|link| link.sign != 0).count();
            let fitting = context.graph.link_count() - counted_as_links - found.links_to_remove;
            let parts = [("Fit", fitting), ("To remove", found.links_to_remove), ("Mixed", found.mixed.len())];
            let all = parts.iter().map(|part| part.1).sum::<usize>() as f64;
            let bar = |(label, links): (&str, usize)| Bar::observed(label, links as f64 / all, grouped(links));
            card.bars(parts.into_iter().filter(|part| part.1 > 0).map(bar));
        }
        Ready(())
    }
}

impl Monotone {
    fn finding(&self) -> String {
        let links = counted(self.links_to_remove, "link");
        let mixed = match self.mixed.len() {
            1 => "the one that is mixed".into(),
            count => format!("the {} that are mixed", grouped(count)),
        };
        let removed = match (self.links_to_remove, self.mixed.len()) {
            (0, 0) => return "The system is monotone: all paths between two nodes agree in sign.".into(),
            (_, 0) => links,
            (0, 1) => "its mixed link".into(),
            (0, count) => format!("its {}", counted(count, "mixed link")),
            _ => format!("{links}, and {mixed},"),
        };
        format!("The system is not monotone. Removing {removed} would make it so.")
    }

    fn evidence(&self) -> String {
        match self.lower_bound {
            _ if self.links_to_remove == 0 => String::new(),
            _ if self.exact => "It is proved that no split in two leaves fewer out of place.".into(),
            Some(bound) => {
                format!("Fewer may do, but every split in two leaves at least {} out of place.", grouped(bound))
            }
            None => "Fewer may do: this is not yet proved.".into(),
        }
    }
}
