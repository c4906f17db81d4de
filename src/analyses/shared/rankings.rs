//! The paper's rankings, in the form that the user chose.

use std::sync::Arc;

use crate::analyses::base::{Context, Keyed, LinkWeights, setting, subject};
use crate::document::{Control, Section};
use crate::engine::{Answer, Ready, job, ready};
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
    let weights = ready!(context.link_weights());
    if form == Form::Walk {
        return context.get(RankByWalk { weights, alpha: context.settings.alpha });
    }
    let along_links = context.get(RankAlongLinks { weights: weights.clone() });
    let symmetric = Answer::if_asked(context.graph.is_directed().then(|| context.get(RankSymmetrically { weights })));
    Ready(Arc::new(Rankings::joined(ready!(along_links).as_ref(), ready!(symmetric))))
}

/// The chosen form, or the walk form where the spectral one does not exist.
pub(crate) fn shown_form(context: &Context) -> Answer<Form> {
    let chosen = context.subject.form;
    Ready(chosen.or_walk(ready!(in_form(context, chosen)).as_ref()))
}

/// Says so where the walk form stands in for the spectral one.
pub(crate) fn note_fallback(context: &Context, section: &mut Section) -> Answer<()> {
    if let Some((_, why)) = ready!(in_form(context, context.subject.form)).obstacle() {
        section.note(format!("These scores come from random walks, since eigenvectors cannot be used here: {why}."));
    }
    Ready(())
}

/// Why each spectral measure that is no ranking is none.
pub(crate) fn obstacles(spectral: &Rankings) -> Keyed<String> {
    let reason = |measure: Measure| Some((measure.key(), spectral.obstacle_to(measure)?.to_string()));
    Measure::VECTORS.into_iter().filter_map(reason).collect()
}

pub(crate) fn settings() -> Vec<Control> {
    vec![Control::of(subject::form()), Control::of(setting::alpha()), Control::of(setting::beta())]
}
