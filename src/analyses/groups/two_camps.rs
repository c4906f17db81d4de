//! How far is the network from two camps with no link out of place?

use serde::Serialize;

use crate::analyses::balance::longer_walks::SumWalks;
use crate::analyses::base::{Analysis, Context, Keyed, setting};
use crate::analyses::shared::draws::{ABOUT_NODE_AWARE, provisional, provisional_on_card};
use crate::analyses::shared::factors::factors;
use crate::analyses::shared::groups::{beside_chance, camps, has_outcasts, proof, test};
use crate::analyses::shared::triangles::census;
use crate::document::{Bar, Control, Figure, Section, figure};
use crate::engine::{Answer, Ready, Work, ready};
use crate::groups::camps::Camps;
use crate::groups::evidence::FactionsVerdict;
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
    const TITLE: &str = "Are there two camps?";
    const ABOUT: &[&str] = &[
        "A network is balanced if its nodes split into two camps with only positive links inside them and only \
         negative links between them. A link that breaks this is out of place, or frustrated; in a directed network \
         each direction counts.",
        "Some split fits any network fairly well. So one quick search is run on the network and on node-aware draws, \
         and camps are claimed only if it does better on the network, at p ≤ 0.05.",
        ABOUT_NODE_AWARE,
        "Every split frustrates a link on each cycle with an odd number of negative links, so cycles that share no \
         more than a link can carry give a lower bound. Where it meets the best split found, the figure is proved. The \
         certificate lists those cycles.",
        "λ₁, the smallest eigenvalue of the signed Laplacian on the largest component, is 0 exactly when that \
         component is balanced.",
    ];
    const MANUAL: &str = "measures#frustration";
    const USES_DRAWS: bool = true;
    const CARD: Option<&str> = Some("Are there camps?");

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
        section.finding = finding(context, &camps).if_ready().unwrap_or_default();

        let eigenvalue = match self.smallest_laplacian_eigenvalue {
            Some(value) => figure("Laplacian λ₁", score(value), "0 if balanced"),
            None if self.undefined.0.is_empty() => figure("Laplacian λ₁", "…", "0 if balanced"),
            None => figure("Laplacian λ₁", "–", "the solver did not converge"),
        };
        let [larger, smaller] = sizes(&camps).map(|(name, size, share)| figure(name, grouped(size), percent(share)));
        section.figures([frustration(&camps, proof.clone().if_ready().as_deref()), larger, smaller, eigenvalue]);
        add_proof(context, &camps, &*ready!(proof), section);
        Ready(())
    }

    fn card(context: &Context, card: &mut Section) -> Answer<()> {
        let (camps, _) = (camps(context), test(context));
        let camps = ready!(camps);
        card.finding = ready!(finding(context, &camps));
        card.bars(sizes(&camps).map(|(name, size, share)| Bar::observed(name, share, grouped(size))));
        Ready(())
    }
}

/// Each camp's name, nodes and share of all nodes.
fn sizes(camps: &Camps) -> [(&'static str, usize, f64); 2] {
    [("Larger camp", 0), ("Smaller camp", 1)].map(|(name, side)| {
        let size = camps.camp.iter().filter(|&&camp| camp == side).count();
        (name, size, size as f64 / camps.camp.len() as f64)
    })
}

/// In the summary it is short enough for a card.
fn finding(context: &Context, camps: &Camps) -> Answer<String> {
    let [_, (_, smaller, _)] = sizes(camps);
    let share = percent(camps.frustration as f64 / context.graph.link_count().max(1) as f64);
    let left = format!("{} out of place ({share})", counted(camps.frustration, "link"));
    let is_proved =
        || !context.is_summary && proof(context).if_ready().is_some_and(|proof| proof.lower_bound == camps.frustration);
    let fit: String = match (camps.frustration, smaller) {
        (0, 0) => return Ready("No. Every node fits in one camp, with no link out of place.".into()),
        (_, 0) => {
            return Ready(format!(
                "No split was found that does better than one camp of all nodes, which leaves {left}."
            ));
        }
        (0, _) => "No link is out of place.".into(),
        _ if is_proved() => format!("The best split, which is proved, leaves {left}."),
        _ => format!("The best split found leaves {left}."),
    };

    let (test, is_provisional) = ready!(test(context));
    let opening: String = match test.of(2).is_some_and(|test| test.is_significant()) {
        _ if test.verdict == FactionsVerdict::Untestable => {
            return Ready(format!(
                "{} That cannot be set against chance.",
                if camps.frustration == 0 { "Two camps fit every link." } else { &fit }
            ));
        }
        true if has_outcasts(context.graph, &camps.camp) => "Not rivals, but a main body and its outcasts.".into(),
        true => "Yes, two camps fit better than chance.".into(),
        false if test.verdict == FactionsVerdict::Found => {
            "Two camps fit no better than chance, but more factions do.".into()
        }
        false => "Two camps fit no better than chance.".into(),
    };
    Ready(match context.is_summary {
        false => {
            format!("{opening} {fit}{}{}", beside_chance(&test, 2), provisional(is_provisional, test.draws))
        }
        true => opening + provisional_on_card(is_provisional),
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
