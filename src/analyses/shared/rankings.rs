//! The paper's rankings, in the form that the user chose.

use std::sync::Arc;

use crate::analyses::base::{Context, Keyed, LinkWeights};
use crate::document::{Control, Section};
use crate::engine::{Answer, job};
use crate::graph::SignedGraph;
use crate::nodes::rankings::{Form, Measure, Ranking, Rankings};

job! {
    RankAlongLinks { weights: LinkWeights } -> [Arc<Ranking>; 2], ("Ranking the nodes", 2),
    |graph: &SignedGraph, progress| Ranking::along_links(&weights.on(graph), progress)
}

job! {
    RankSymmetrically { weights: LinkWeights } -> Ranking, ("Ranking the nodes", 2),
    |graph: &SignedGraph, _| Ranking::symmetric(&weights.on(graph))
}

job! {
    RankByWalk { weights: LinkWeights, alpha: f64 } -> Rankings, ("Ranking by random walk", 2),
    |graph: &SignedGraph, progress| Rankings::walk(&weights.on(graph), alpha, progress)
}

pub(crate) fn in_form(context: &Context, form: Form) -> Answer<Arc<Rankings>> {
    let weights = context.link_weights()?;
    if form == Form::Walk {
        return context.get(RankByWalk { weights, alpha: context.settings.alpha });
    }
    let along_links = context.get(RankAlongLinks { weights: weights.clone() });
    let symmetric = context.graph.is_directed().then(|| context.get(RankSymmetrically { weights })).transpose();
    Ok(Arc::new(Rankings::joined(along_links?.as_ref(), symmetric?)))
}

/// The chosen form, or the walk form where the spectral one does not exist.
pub(crate) fn shown_form(context: &Context) -> Answer<Form> {
    let chosen = context.choices.form;
    Ok(chosen.or_walk(in_form(context, chosen)?.as_ref()))
}

/// Says so where the walk form stands in for the spectral one.
pub(crate) fn note_fallback(context: &Context, section: &mut Section) -> Answer<()> {
    if let Some((_, why)) = in_form(context, context.choices.form)?.obstacle() {
        section.note(format!("These scores come from random walks, since eigenvectors cannot be used here: {why}."));
    }
    Ok(())
}

/// Why each spectral measure that is no ranking is none.
pub(crate) fn obstacles(spectral: &Rankings) -> Keyed<String> {
    let reason = |measure: Measure| Some((measure.key(), spectral.obstacle_to(measure)?.to_string()));
    Measure::VECTORS.into_iter().filter_map(reason).collect()
}

pub(crate) fn settings() -> Vec<Control> {
    vec![
        Control::select("form", "Form", [("spectral", "Spectral (eigenvectors)"), ("walk", "Walk (as PageRank)")]),
        Control::number("alpha", "α, in the walk", [0.01, 1.0, 0.01]),
        Control::number("beta", "β, in Negative Rank", [0.0, 10.0, 0.1]),
    ]
}
