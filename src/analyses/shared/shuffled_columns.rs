//! The null model for observations: each column is shuffled by itself, and the strongest pairs are the links.

use serde::{Deserialize, Serialize};

use super::communities::weighted_search;
use super::draws::{Tested, cost_of, quoted};
use super::grouping::undisturbed;
use super::observed::{Estimating, observations, work_of_draw};
use super::triangles::census;
use super::weights::links;
use crate::analyses::base::Context;
use crate::chance::{AgainstChance, Batch, FEWEST_RANKED, LEVEL};
use crate::dataset::{Dataset, Row};
use crate::engine::{Answer, Ready, job, ready};
use crate::groups::communities::WeightedSearch;
use crate::network::balance::{BalanceTest, TriangleCounts};
use crate::network::clustering;
use crate::progress::Progress;

pub(crate) const SHUFFLED_COLUMNS: &str = "with the columns shuffled";
pub(crate) const ABOUT_SHUFFLED_COLUMNS: &str = "Each column of the table is shuffled by itself, which leaves no \
    association but by chance. The strongest pairs of that table are its links, as many as the real network has.";
pub(crate) const METHOD: &str = "The null model shuffled each variable independently and kept the strongest pairs, as \
    many as the network has links.";

/// With more work for each draw than this, there are only as many as a test needs.
const MUCH_WORK: f64 = 2e8;
const DRAWS_IN_JOB: usize = 10;

#[derive(Clone, Serialize, Deserialize)]
struct ShuffledNetwork {
    triangles: TriangleCounts,
    modularity: f64,
}

job! {
    ShuffleColumns { search: WeightedSearch, batch: Batch } -> Vec<ShuffledNetwork>, ("Shuffling the columns", cost_of(batch).min(5)),
    |dataset: &Dataset, progress| shuffled_networks(dataset, search, batch, progress)
}

job! {
    SearchQuickly { search: WeightedSearch } -> f64, ("Testing communities against chance", 1),
    |dataset: &Dataset, _| search.quick(dataset.graph().node_count(), &links(dataset)).modularity
}

fn shuffled_networks(
    dataset: &Dataset,
    search: WeightedSearch,
    batch: Batch,
    progress: Progress,
) -> Vec<ShuffledNetwork> {
    let Some(estimating) = Estimating::of(dataset) else { return Vec::new() };
    let (graph, random) = (dataset.graph(), &mut batch.random());
    let draw = |index: usize| {
        progress.report(index as f64 / batch.draws as f64);
        let links = estimating.strongest_links(&estimating.table.shuffled(random));
        let drawn = graph.with_links(&links.iter().map(Row::link).collect::<Vec<_>>());
        let triangles = clustering::census(&drawn, Progress::SILENT).triangles;
        ShuffledNetwork { triangles, modularity: search.quick(graph.node_count(), &links).modularity }
    };
    (0..batch.draws).map(draw).collect()
}

pub(crate) fn can_shuffle(context: &Context) -> bool {
    observations(context.dataset).is_some()
}

/// There are none for a network with no link.
fn draws(context: &Context, search: WeightedSearch) -> Answer<Vec<ShuffledNetwork>> {
    let tier = context.draw_tier();
    let (wanted, size) = match work_of_draw(context.dataset)[0] {
        _ if context.graph.link_count() == 0 => (0, 1),
        MUCH_WORK.. => (tier.budget().costly_draws.min(FEWEST_RANKED), 2),
        _ => (tier.budget().costly_draws, DRAWS_IN_JOB),
    };
    let batches = Batch::split(wanted, size, context.settings.seed, tier);
    let done: Vec<_> =
        ready!(batches.map(|batch| context.get(ShuffleColumns { search, batch })).collect::<Answer<_>>());
    Ready(done.iter().flat_map(|draws| draws.iter().cloned()).collect())
}

pub(crate) fn test_modularity(context: &Context) -> Answer<Tested> {
    let search = weighted_search(context);
    let (observed, drawn) = (context.get(SearchQuickly { search }), draws(context, search));
    let modularities: Vec<f64> = ready!(drawn).iter().map(|network| network.modularity).collect();
    Ready(Tested::of(*ready!(observed), &modularities, LEVEL))
}

/// Absent with no triangle, here or in nearly all the draws. They are those that test the groups.
pub(crate) fn test_balance(context: &Context) -> Answer<Option<BalanceTest>> {
    let (observed, drawn) = (census(context), undisturbed(context, |context| draws(context, weighted_search(context))));
    let triangles: Vec<TriangleCounts> = ready!(drawn).iter().map(|network| network.triangles).collect();
    Ready(BalanceTest::new(&ready!(observed).triangles, &triangles))
}

pub(crate) fn evidence(test: &AgainstChance, draws: usize) -> String {
    format!("{} {SHUFFLED_COLUMNS}.", quoted(test, draws))
}
