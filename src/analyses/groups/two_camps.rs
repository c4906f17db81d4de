//! How far is the network from two camps with no link out of place?

use serde::Serialize;

use super::members::GroupTables;
use crate::analyses::balance::longer_walks::SumWalks;
use crate::analyses::base::{Analysis, Context, Keyed, setting};
use crate::analyses::shared::factors::factors;
use crate::analyses::shared::grouping::grouping;
use crate::analyses::shared::groups::{camps, proof};
use crate::analyses::shared::triangles::census;
use crate::document::{Control, Figure, Section, figure};
use crate::engine::{Answer, Ready, ready};
use crate::groups::camps::Camps;
use crate::groups::division::{Division, GroupKind};
use crate::groups::proof::{MOST_EFFORT, Proof};
use crate::links::kernels::{Decomposition, Factors};
use crate::numbers::{counted, grouped, percent, score};

/// Each press of the button multiplies the effort by this.
const LONGER: u32 = 6;

#[derive(Serialize)]
pub(crate) struct TwoCamps {
    balanced_triangles: Option<f64>,
    frustrated_share: f64,
    frustrated_share_exact: bool,
    /// It is 0 when the largest component is balanced.
    smallest_laplacian_eigenvalue: Option<f64>,
    /// Walk balance, which the page shows in a section of its own, and its error where it is an estimate.
    walk: Option<f64>,
    walk_error: Option<f64>,
    undefined: Keyed<String>,
}

impl Analysis for TwoCamps {
    const KEY: &str = "balance";
    const TITLE: &str = "How far is it from two camps?";
    const ABOUT: &[&str] = &[
        "A network is balanced if its nodes split into two camps with only positive links inside them and only \
         negative links between them. A link that breaks this is out of place, or frustrated; in a directed network \
         each direction counts.",
        "Every split frustrates a link on each cycle with an odd number of negative links, so cycles that share no \
         more than a link can carry give a lower bound. Where it meets the best split found, the figure is proved. The \
         certificate lists those cycles.",
        "λ₁, the smallest eigenvalue of the signed Laplacian on the largest component, is 0 exactly when that \
         component is balanced.",
    ];
    const METHOD: &str = "The frustration index was bounded from above by annealing, and from below by packing \
        cycles (Barahona and Mahjoub, 1986).";
    const MANUAL: &str = "measures#frustration";

    fn controls(_: &Context, section: &mut Section) {
        let effort = Control::of(setting::proof_effort());
        section.settings = vec![effort, Control::of(setting::seed())];
    }

    fn run(context: &Context) -> Answer<Self> {
        let (found, walk) = (Self::run_for_page(context), context.get(SumWalks {}));
        let (found, walk) = (ready!(found), ready!(walk));
        Ready(Self { walk: Some(walk.value), walk_error: Some(walk.error), ..found })
    }

    fn run_for_page(context: &Context) -> Answer<Self> {
        let (camps, proof) = (camps(context), proof(context));
        let (census, laplacian) = (census(context), factors(context, Decomposition::Laplacian, 2));
        let smallest = |factors: &Factors| if factors.balanced { 0.0 } else { factors.values[0] };
        let laplacian = laplacian.if_ready();
        let solved = laplacian.as_deref();
        let failure = solved.and_then(|solved| solved.as_ref().err());
        let camps = ready!(camps);
        Ready(Self {
            balanced_triangles: ready!(census).balanced_share(),
            frustrated_share: camps.frustration as f64 / context.graph.link_count().max(1) as f64,
            frustrated_share_exact: proof.if_ready().is_some_and(|proof| proof.lower_bound == camps.frustration),
            smallest_laplacian_eigenvalue: solved.and_then(|solved| solved.as_ref().ok()).map(smallest),
            walk: None,
            walk_error: None,
            undefined: failure.map(|why| ("smallest_laplacian_eigenvalue", why.to_string())).into_iter().collect(),
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let (camps, proof) = (ready!(camps(context)), proof(context));
        let division = Division::of_all_sides(&camps.camp);
        section.finding = finding(context, &camps, proof.clone().if_ready().as_deref());
        if division.count() == 2 {
            section.finding += &beside_the_groups(context).if_ready().unwrap_or_default();
        }

        let eigenvalue = match self.smallest_laplacian_eigenvalue {
            Some(value) => figure("Laplacian λ₁", score(value), "0 if balanced"),
            None if self.undefined.0.is_empty() => figure("Laplacian λ₁", "…", "0 if balanced"),
            None => figure("Laplacian λ₁", "–", "the solver did not converge"),
        };
        let size =
            |(name, &size): (&str, &usize)| figure(name, grouped(size), percent(size as f64 / camps.camp.len() as f64));
        let sizes = ["Larger side", "Smaller side"].into_iter().zip(&division.sizes).filter(|_| division.count() == 2);
        let bounds = frustration(&camps, proof.clone().if_ready().as_deref());
        section.figures([bounds].into_iter().chain(sizes.map(size)).chain([eigenvalue]));
        add_proof(context, &camps, &*ready!(proof), section);
        if division.count() == 2 {
            section.fold();
            GroupTables { division: &division, section: Self::KEY, measure: "camp" }.add_members(
                context,
                0..2,
                section,
            );
        }
        Ready(())
    }
}

fn finding(context: &Context, camps: &Camps, proof: Option<&Proof>) -> String {
    let share = percent(camps.frustration as f64 / context.graph.link_count().max(1) as f64);
    let left = match camps.frustration {
        0 => "no link out of place".into(),
        links => format!("{} out of place ({share})", counted(links, "link")),
    };
    let is_proved = proof.is_some_and(|proof| proof.lower_bound == camps.frustration);
    match camps.camp.contains(&1) {
        true if is_proved => format!("The best possible split in two leaves {left}."),
        true => format!("The best split in two that was found leaves {left}."),
        false => {
            format!("No split in two was found that does better than keeping all nodes together, which leaves {left}.")
        }
    }
}

/// Some split is the best in any network, so this says whether it is the network's answer on groups.
fn beside_the_groups(context: &Context) -> Answer<String> {
    Ready(match ready!(grouping(context)).found() {
        Some(found) if found.kind == GroupKind::Camps && found.rest() > 0 => {
            " Its sides are the network's two camps, with the outcasts shared out between them.".into()
        }
        Some(found) if found.kind == GroupKind::Camps => " Its sides are the network's two camps.".into(),
        Some(found) => format!(" Its sides are not the network's groups, which are {}.", found.in_words()),
        None => " That is no evidence of camps.".into(),
    })
}

fn frustration(camps: &Camps, proof: Option<&Proof>) -> Figure {
    let found = grouped(camps.frustration);
    match proof.map(|proof| proof.lower_bound) {
        Some(bound) if bound == camps.frustration => figure("Frustration", found, "proved"),
        Some(bound) => figure("Frustration", format!("{} to {found}", grouped(bound)), "proved bound to best split"),
        None => figure("Frustration", format!("≤ {found}"), "not yet proved"),
    }
}

fn add_proof(context: &Context, camps: &Camps, proof: &Proof, section: &mut Section) {
    let effort = context.settings.proof_effort;
    if proof.was_cut_short && effort < MOST_EFFORT {
        let text = "The proof ran out of steps while its bound could still rise.";
        section.offer(
            text,
            Control::of(setting::proof_effort()).labelled("Work longer"),
            (LONGER * effort).min(MOST_EFFORT),
        );
    } else if proof.lower_bound < camps.frustration && !proof.was_cut_short {
        section.note("The bound has stopped rising, so cycles will not close this gap. A better split may exist.");
    }

    let cycles = counted(proof.certificate.cycles().count(), "cycle");
    let mut text =
        format!("A certificate of {cycles} shows that no split leaves fewer than {}.", grouped(proof.cycle_bound));
    if proof.lower_bound > proof.cycle_bound {
        text += " Small parts were searched in full for the rest of the bound, which the certificate does not cover.";
    }
    if proof.certificate.cycles().next().is_some() {
        section.certificate(text);
    }
}
