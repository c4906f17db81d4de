//! How sure an estimated network is, from estimating it again on resampled rows (Epskamp, Borsboom and Fried, 2018).
//! The jobs are small, so that they spread over the workers, and every result can be read while they come in.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::communities::{communities, weighted_search};
use super::grouping::undisturbed;
use super::observed::{Estimating, observations, work_of_draw};
use super::strengths::bridged_groups;
use super::weights::links;
use crate::analyses::base::{Context, effort, setting};
use crate::chance::Batch;
use crate::dataset::{Dataset, Row};
use crate::document::{Control, Section};
use crate::effort::Tier;
use crate::engine::{Answer, Job, Ready, Waiting, job, ready};
use crate::graph::in_bulk;
use crate::groups::communities::{CommunitySplit, WeightedSearch};
use crate::nodes::correlation::pearson;
use crate::nodes::strength::Sum;
use crate::numbers::{counted, grouped};
use crate::progress::Progress;

/// Every link's weight in every resample is held at once.
const MOST_WEIGHTS_HELD: usize = 20_000_000;
/// With more work for each resample than this, all of them take a minute or more, and the page asks first.
const MUCH_WORK: f64 = 8e7;

/// The subsamples take turns at dropping these many shares of the rows, from 5% to 75%.
pub(crate) const DROPPED_SHARES: usize = 10;
const FAITHFUL_CORRELATION: f64 = 0.7;
const FAITHFUL_SUBSAMPLES: f64 = 0.95;

#[derive(Default, Serialize, Deserialize)]
struct ResampledBatch {
    /// Those that gave a network.
    count: usize,
    /// Resample after resample, in the order of the graph's links.
    #[serde(with = "in_bulk")]
    weights: Vec<f32>,
    /// How often each node stayed in its community.
    stays: Vec<u32>,
}

job! {
    Resample { split: Arc<CommunitySplit>, search: WeightedSearch, batch: Batch } -> ResampledBatch,
    ("Resampling the rows", if batch.is_first() { 6 } else { 8 }),
    |dataset: &Dataset, progress| resample(dataset, &split, search, batch, progress)
}

job! {
    DropRows { groups: Arc<Vec<Option<u32>>>, batch: Batch } -> Vec<[f64; 4]>,
    ("Dropping rows", if batch.is_first() { 7 } else { 9 }),
    |dataset: &Dataset, progress| drop_rows(dataset, &groups, batch, progress)
}

fn resample(
    dataset: &Dataset,
    split: &CommunitySplit,
    search: WeightedSearch,
    batch: Batch,
    progress: Progress,
) -> ResampledBatch {
    let (own, nodes, random) = (links(dataset), dataset.graph().node_count(), &mut batch.random());
    let mut done = ResampledBatch { stays: vec![0; nodes], ..ResampledBatch::default() };
    let Some(estimating) = Estimating::of(dataset) else { return done };
    for index in 0..batch.draws {
        progress.report(index as f64 / batch.draws as f64);
        let Some(drawn) = estimating.links(&estimating.table.resampled(random)) else { continue };

        done.weights.resize((done.count + 1) * own.len(), 0.0);
        for link in &drawn {
            if let Ok(place) = own.binary_search_by_key(&link.pair(), Row::pair) {
                done.weights[done.count * own.len() + place] = link.weight as f32;
            }
        }
        for (stays, has_stayed) in done.stays.iter_mut().zip(split.kept_in(&search.quick(nodes, &drawn))) {
            *stays += u32::from(has_stayed);
        }
        done.count += 1;
    }
    done
}

/// For each subsample, how each sum correlates with the full network's. A subsample that gives no order counts as 0.
fn drop_rows(dataset: &Dataset, groups: &[Option<u32>], batch: Batch, progress: Progress) -> Vec<[f64; 4]> {
    let Some(estimating) = Estimating::of(dataset) else { return Vec::new() };
    let defined = |sum: Sum, links: &[Row]| -> Vec<f64> {
        sum.by_node(links, groups).into_iter().filter(|value| !value.is_nan()).collect()
    };
    let (own, random) = (links(dataset), &mut batch.random());
    let full = Sum::ALL.map(|sum| defined(sum, &own));

    let subsample = |index: usize| {
        progress.report(index as f64 / batch.draws as f64);
        let drawn = estimating.links(&estimating.table.thinned(dropped_share(index % DROPPED_SHARES), random));
        let drawn = drawn.unwrap_or_default();
        Sum::ALL.map(|sum| pearson(&full[sum as usize], &defined(sum, &drawn)).unwrap_or(0.0))
    };
    (0..batch.draws).map(subsample).collect()
}

pub(crate) fn dropped_share(level: usize) -> f64 {
    0.05 + 0.7 * level as f64 / (DROPPED_SHARES - 1) as f64
}

pub(crate) fn can_resample(context: &Context) -> bool {
    let weights = context.graph.link_count().saturating_mul(context.settings.resamples);
    observations(context.dataset).is_some() && (1..=MOST_WEIGHTS_HELD).contains(&weights)
}

fn is_slow(context: &Context) -> bool {
    work_of_draw(context.dataset).iter().sum::<f64>() > MUCH_WORK
}

/// Whether the resamples are left until the user asks for them.
pub(crate) fn is_spared(context: &Context) -> bool {
    is_slow(context) && !context.effort.slow_resamples
}

/// Says so, and offers them.
pub(crate) fn offer_resamples(section: &mut Section) {
    section.finding = "This takes resampling the rows, which can take minutes at this size.".into();
    let text = "Intervals, stability and firmness then show as they come.";
    section.offer(text, Control::of(effort::slow_resamples()), true);
}

pub(crate) fn add_controls(section: &mut Section) {
    section.settings = vec![Control::of(setting::resamples()), Control::of(setting::seed())];
}

/// How many of the draws are in.
#[derive(Clone, Copy, Default, Serialize)]
pub(crate) struct Tally {
    pub resamples: usize,
    /// Those whose correlations were not positive definite.
    pub failed: usize,
    #[serde(skip)]
    pending: usize,
}

impl Tally {
    /// For a finding that rests on both.
    pub fn with_pending_of(self, other: Self) -> Self {
        Self { pending: self.pending + other.pending, ..self }
    }

    /// "From 1,000 resamples of the rows."
    pub fn in_words(&self, noun: &str) -> String {
        let mut words = format!("From {} of the rows.", counted(self.resamples, noun));
        if self.failed > 0 {
            words += &format!(" Another {} gave no positive definite matrix.", grouped(self.failed));
        }
        if self.pending > 0 {
            words += " Provisional: more are coming.";
        }
        words
    }
}

/// The batches that are done, and the draws that are still to come. It waits for the first.
fn so_far<J: Job>(context: &Context, job: impl Fn(Batch) -> J) -> Answer<(Vec<Arc<J::Output>>, usize)> {
    let size = if is_slow(context) { DROPPED_SHARES } else { 5 * DROPPED_SHARES };
    let (mut done, mut pending) = (Vec::new(), 0);
    for batch in Batch::split(context.settings.resamples, size, context.settings.seed, Tier::Small) {
        match context.get(job(batch)).if_ready() {
            Some(output) => done.push(output),
            None => pending += batch.draws,
        }
    }
    if done.is_empty() { Waiting } else { Ready((done, pending)) }
}

fn resampled(context: &Context) -> Answer<(Vec<Arc<ResampledBatch>>, Tally)> {
    let (split, search) = undisturbed(context, |context| (communities(context), weighted_search(context)));
    let split = ready!(split);
    let (batches, pending) = ready!(so_far(context, |batch| Resample { split: split.clone(), search, batch }));
    let resamples = batches.iter().map(|batch| batch.count).sum();
    Ready((batches, Tally { resamples, failed: context.settings.resamples - pending - resamples, pending }))
}

/// A link's weight over the resamples, in which it is 0 where the link is absent. NaN where none gave a network.
#[derive(Clone, Copy, Serialize)]
pub(crate) struct Interval {
    /// The middle 95%.
    pub low: f64,
    pub high: f64,
    /// The share of the resamples that have the link.
    pub present: f64,
}

/// Each link's interval from the resamples so far, in the order of the graph's links. For a network that `can_resample`.
pub(crate) fn intervals(context: &Context) -> Answer<Arc<(Vec<Interval>, Tally)>> {
    context.remember("intervals", || {
        let ((batches, tally), links) = (ready!(resampled(context)), context.graph.link_count());
        let interval = |link: usize| {
            let weights = batches.iter().flat_map(|batch| batch.weights.iter().skip(link).step_by(links));
            let mut weights: Vec<f64> = weights.map(|&weight| f64::from(weight)).collect();
            let present = weights.iter().filter(|&&weight| weight != 0.0).count() as f64 / weights.len() as f64;
            Interval { low: quantile(&mut weights, 0.025), high: quantile(&mut weights, 0.975), present }
        };
        Ready(((0..links).map(interval).collect(), tally))
    })
}

/// Between the two nearest values.
fn quantile(values: &mut [f64], share: f64) -> f64 {
    let Some(last) = values.len().checked_sub(1) else { return f64::NAN };
    let place = share * last as f64;
    let (_, &mut below, above) = values.select_nth_unstable_by(place as usize, f64::total_cmp);
    below + place.fract() * (above.iter().copied().reduce(f64::min).unwrap_or(below) - below)
}

/// The share of the resamples so far in which each node stays in its community. NaN for one that is alone in it.
pub(crate) fn firmness(context: &Context) -> Answer<(Vec<f64>, Tally)> {
    let ((batches, tally), split) = (ready!(resampled(context)), ready!(undisturbed(context, communities)));
    let share = |(node, &community): (usize, &u32)| match split.sizes[community as usize] {
        1 => f64::NAN,
        _ => batches.iter().map(|batch| f64::from(batch.stays[node])).sum::<f64>() / tally.resamples as f64,
    };
    Ready((split.community.iter().enumerate().map(share).collect(), tally))
}

/// How one sum holds up as rows are dropped.
#[derive(Serialize)]
pub(crate) struct Stability {
    /// The largest share that can be dropped, or 0. Absent where all nodes have the same value, so that there is no order.
    pub coefficient: Option<f64>,
    /// The mean correlation with the full result, for each share that is dropped.
    pub correlations: [f64; DROPPED_SHARES],
}

/// In the order of `Sum::ALL`.
pub(crate) fn stabilities(context: &Context) -> Answer<([Stability; 4], Tally)> {
    let groups = ready!(bridged_groups(context));
    let (batches, pending) = ready!(so_far(context, |batch| DropRows { groups: groups.clone(), batch }));
    let own = links(context.dataset);

    let stability = |sum: Sum| {
        let at = |level: usize| -> Vec<f64> {
            let subsamples = batches.iter().flat_map(|batch| batch.iter().skip(level).step_by(DROPPED_SHARES));
            subsamples.map(|correlations| correlations[sum as usize]).collect()
        };
        let levels: [Vec<f64>; DROPPED_SHARES] = std::array::from_fn(at);
        let holds = |level: &&Vec<f64>| {
            let faithful = level.iter().filter(|&&correlation| correlation > FAITHFUL_CORRELATION).count();
            faithful as f64 >= FAITHFUL_SUBSAMPLES * level.len() as f64 - 1e-9
        };
        let largest = levels.iter().take_while(holds).count().checked_sub(1).map_or(0.0, dropped_share);

        let values: Vec<f64> = sum.by_node(&own, &groups).into_iter().filter(|value| !value.is_nan()).collect();
        Stability {
            coefficient: values.iter().any(|&value| value != values[0]).then_some(largest),
            correlations: levels.map(|level| level.iter().sum::<f64>() / level.len() as f64),
        }
    };
    Ready((Sum::ALL.map(stability), Tally { resamples: context.settings.resamples - pending, failed: 0, pending }))
}
