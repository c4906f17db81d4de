//! The paper's predictors on held-out links.

use super::scoreboard::{add_scoreboard, look};
use crate::charts::{Axis, Chart, Scale};
use crate::engine::context::{Answer, Context};
use crate::engine::document::{Section, Width};
use crate::links::Method;
use crate::links::metrics::accuracy;
use crate::numbers::{counted, percent};

pub(super) fn prediction(context: &Context, section: &mut Section) -> Answer<()> {
    section.begin("Will this tie be friendly?", &[
        "Some links are held out at random, and each method predicts their signs from the rest. A negative score predicts a foe, \
         and any other a friend. The paper's accuracy runs from −1, all wrong, to +1, all right.",
        "a keeps the k largest singular values of the adjacency matrix A, and a_sym the k largest eigenvalues of A + Aᵀ. The _exp \
         forms replace each value d by exp(6 d ÷ d₁), which sums paths of all lengths. ls_sym inverts the k smallest nonzero \
         eigenvalues of the signed Laplacian; it is the slow one, and joins the chart when it is ready.",
    ]);
    let splits = context.paper_splits();
    let all = context.compare(&context.paper_families(), &splits)?;
    let Some(baseline) = all[0].share_correct() else { return Ok(()) };
    let scored = all.iter().rev().filter_map(|trials| Some((trials.share_correct()?, trials.method)));
    let (best, method) = scored.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((baseline, Method::AlwaysPositive));
    let so_far = if all.iter().any(|trials| trials.done.is_empty() && trials.pending > 0) { " so far" } else { "" };
    section.finding = match method {
        Method::AlwaysPositive => format!(
            "No method{so_far} beats always saying friend, which gets {} of held-out signs right.",
            percent(baseline)
        ),
        _ => format!(
            "The best method{so_far} is {}: it gets {} of held-out signs right, where always saying friend gets {}.",
            method.key(),
            percent(best),
            percent(baseline)
        ),
    };
    let held = ((context.graph.link_count() as f64 * context.settings.holdout).round() as usize).max(1);
    if held < 100 {
        section.note(format!("Each split holds out only {}, so these figures are rough.", counted(held, "link")));
    }

    let mut chart = Chart::new(
        "Accuracy against k",
        Axis::new("k, the values kept", Scale::Whole),
        Axis::new("Accuracy, from −1 to +1", Scale::Linear),
    );
    let ranks = all
        .iter()
        .map(|trials| trials.by_rank().len())
        .max()
        .filter(|&ranks| ranks > 0)
        .unwrap_or(context.settings.rank);
    for trials in &all {
        let Some(overall) = trials.share_correct() else { continue };
        let (curve, (ink, shape)) = (trials.by_rank(), look(trials.method));
        let points = if curve.is_empty() {
            vec![(1.0, overall), (ranks as f64, overall)]
        } else {
            (1..).map(f64::from).zip(curve).collect()
        };
        chart.add(trials.method.key(), ink, shape, points.into_iter().map(|(rank, share)| (rank, accuracy(share))));
    }
    section.chart(Width::Full, chart);
    add_scoreboard(section, &all, splits.len());
    Ok(())
}
