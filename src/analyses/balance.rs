//! How far is the network from two camps with no link out of place?

use serde::Serialize;

use super::base::{Analysis, Context, Keyed};
use super::shared::factors::factors;
use super::shared::groups::{NEARLY_ALL, camps};
use super::shared::triangles::census;
use crate::document::{Bar, Section, figure};
use crate::engine::Answer;
use crate::groups::camps::Camps;
use crate::links::kernels::{Decomposition, Factors};
use crate::numbers::{counted, grouped, percent, score};

#[derive(Serialize)]
pub(crate) struct Balance {
    balanced_triangles: Option<f64>,
    frustrated_share: f64,
    frustrated_share_exact: bool,
    /// It is 0 when the largest component is balanced.
    smallest_laplacian_eigenvalue: Option<f64>,
    undefined: Keyed<String>,
}

impl Analysis for Balance {
    const KEY: &str = "balance";
    const TITLE: &str = "Are there two camps?";
    const ABOUT: &[&str] = &[
        "A network is balanced if its nodes split into two camps with only positive links inside them and only \
         negative links between them. A link that breaks this is frustrated; in a directed network each direction \
         counts.",
        "The fewest frustrated links over all splits is hard to find. The figure is called exact only where no better \
         split can exist. Otherwise it is the best that the search found, and so an upper bound.",
        "λ₁, the smallest eigenvalue of the signed Laplacian on the largest component, is 0 exactly when that \
         component is balanced.",
    ];
    const MANUAL: &str = "measures#network";
    const CARD: Option<&str> = Some("Are there camps?");

    fn run(context: &Context) -> Answer<Self> {
        let (camps, census, laplacian) =
            (camps(context), census(context), factors(context, Decomposition::Laplacian, 2));
        let smallest = |factors: &Factors| if factors.balanced { 0.0 } else { factors.values[0] };
        let solved = laplacian.as_deref().ok();
        let failure = solved.and_then(|solved| solved.as_ref().err());
        let camps = camps?;
        Ok(Self {
            balanced_triangles: census?.balanced_share(),
            frustrated_share: camps.frustration as f64 / context.graph.link_count().max(1) as f64,
            frustrated_share_exact: camps.exact,
            smallest_laplacian_eigenvalue: solved.and_then(|solved| solved.as_ref().ok()).map(smallest),
            undefined: failure.map(|why| ("smallest_laplacian_eigenvalue", why.to_string())).into_iter().collect(),
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let camps = camps(context)?;
        section.finding = finding(context, &camps);
        let eigenvalue = match self.smallest_laplacian_eigenvalue {
            Some(value) => figure("Laplacian λ₁", score(value), "0 if balanced"),
            None if self.undefined.0.is_empty() => figure("Laplacian λ₁", "…", "0 if balanced"),
            None => figure("Laplacian λ₁", "–", "the solver did not converge"),
        };
        let [larger, smaller] = sizes(&camps).map(|(name, size, share)| figure(name, grouped(size), percent(share)));
        let frustration =
            figure("Frustration", grouped(camps.frustration), if camps.exact { "exact" } else { "upper bound" });
        section.figures([frustration, larger, smaller, eigenvalue]);
        Ok(())
    }

    fn card(context: &Context, card: &mut Section) -> Answer<()> {
        let camps = camps(context)?;
        card.finding = finding(context, &camps);
        card.bars(sizes(&camps).map(|(name, size, share)| Bar::observed(name, share, grouped(size))));
        Ok(())
    }
}

/// Each camp's name, nodes and share of all nodes.
fn sizes(camps: &Camps) -> [(&'static str, usize, f64); 2] {
    [("Larger camp", 0), ("Smaller camp", 1)].map(|(name, side)| {
        let size = camps.camp.iter().filter(|&&camp| camp == side).count();
        (name, size, size as f64 / camps.camp.len() as f64)
    })
}

fn finding(context: &Context, camps: &Camps) -> String {
    let [(_, _, larger_share), (_, smaller, _)] = sizes(camps);
    let share = percent(camps.frustration as f64 / context.graph.link_count().max(1) as f64);
    let (left, found) = (counted(camps.frustration, "link"), if camps.exact { "" } else { "that was found " });
    let mut finding = match (camps.frustration, smaller) {
        (0, 0) => "Everybody fits in one camp: the network is perfectly balanced.".into(),
        (0, _) => "Two camps explain every link: the network is perfectly balanced.".into(),
        (_, 0) => format!(
            "No split into two camps {found}does better than one camp of everybody, which leaves {left} frustrated ({share})."
        ),
        _ => format!("The best split into two camps {found}explains all but {left} ({share})."),
    };
    if smaller > 0 && larger_share > NEARLY_ALL {
        finding += " One camp is nearly everybody, so this is a majority and its outcasts more than two rival sides.";
    }
    finding
}
