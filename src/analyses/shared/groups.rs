//! The splits into camps and into factions, their test against chance, and the proof of the camps' frustration.

use std::sync::Arc;

use super::draws::{NODE_AWARE, batches_of, cost_of, gather, quoted};
use crate::analyses::base::{Context, LinkWeights, Settings};
use crate::chance::{AgainstChance, Deal, Null};
use crate::engine::{Answer, Ready, Refused, Waiting, job, ready};
use crate::graph::SignedGraph;
use crate::groups::MOST_FACTIONS;
use crate::groups::blockmodel::{Pattern, blockmodel};
use crate::groups::camps::{Camps, two_camps};
use crate::groups::evidence::{GroupsTest, LeastFrustration, search_draws, search_network};
use crate::groups::factions::{self, Count, FactionSplit};
use crate::groups::proof::{Proof, STEPS_PER_EFFORT, prove};
use crate::groups::teams::{MOST_TEAMS, equal_teams};
use crate::numbers::{counted, percent};

const DRAWS_PER_BATCH: usize = 20;

job! {
    FindCamps { seed: u32 } -> Camps, ("Finding two camps", 3),
    |graph: &SignedGraph, progress| two_camps(graph, seed, progress)
}

job! {
    FindFactions { camps: Arc<Camps>, count: Count, seed: u32 } -> FactionSplit, ("Finding factions", 6),
    |graph: &SignedGraph, progress| factions::factions(graph, &camps, count, seed, progress)
}

job! {
    WeighFactions { weights: LinkWeights, by_signs: Arc<FactionSplit>, seed: u32 } -> FactionSplit, ("Weighing the factions", 6),
    |graph: &SignedGraph, progress| factions::by_weight(&weights.on(graph), &by_signs, seed, progress)
}

job! {
    PolishFactions { start: Arc<FactionSplit>, count: usize, alpha: f64, seed: u32 } -> FactionSplit, ("Finding factions", 6),
    |graph: &SignedGraph, progress| factions::polished(graph, &start, count, alpha, seed, progress)
}

job! {
    MakeTeams { count: usize, seed: u32 } -> FactionSplit, ("Making teams", 6),
    |graph: &SignedGraph, progress| factions::describe(graph, equal_teams(graph, count, seed, progress))
}

job! {
    FitPattern { pattern: Pattern, alpha: f64, seed: u32 } -> Vec<u8>, ("Fitting the pattern", 6),
    |graph: &SignedGraph, progress| blockmodel(graph, &pattern, alpha, None, seed, progress)
}

job! {
    SearchNetwork { seed: u32 } -> LeastFrustration, ("Testing groups against chance", 1),
    |graph: &SignedGraph, _| search_network(graph, seed)
}

job! {
    SearchDraws { deal: Deal } -> Vec<LeastFrustration>, ("Testing groups against chance", cost_of(&deal.batch)),
    |graph: &SignedGraph, progress| search_draws(graph, &deal, progress)
}

job! {
    Prove { camps: Arc<Camps>, effort: u32 } -> Proof, ("Proving the frustration", 6 + effort),
    |graph: &SignedGraph, progress| prove(graph, &camps, u64::from(effort) * STEPS_PER_EFFORT, progress)
}

pub(crate) fn camps(context: &Context) -> Answer<Arc<Camps>> {
    context.get(FindCamps { seed: context.settings.seed })
}

pub(crate) fn proof(context: &Context) -> Answer<Arc<Proof>> {
    context.get(Prove { camps: ready!(camps(context)), effort: context.settings.proof_effort })
}

/// The test so far, and whether it is provisional.
pub(crate) fn test(context: &Context) -> Answer<(GroupsTest, bool)> {
    let observed = context.get(SearchNetwork { seed: context.settings.seed });
    let batches = batches_of(context, context.budget().side_draws, DRAWS_PER_BATCH);
    let drawn = ready!(gather(context, Null::NodeAware, batches, |deal| SearchDraws { deal }));
    Ready((GroupsTest::new(&*ready!(observed), &drawn.draws), drawn.is_provisional))
}

pub(crate) fn factions(context: &Context) -> Answer<Arc<FactionSplit>> {
    if context.settings.equal_sizes {
        return teams(context);
    }
    let (by_signs, weights) = (ready!(factions_by_signs(context)), ready!(context.link_weights()));
    if weights.are_used() {
        context.get(WeighFactions { weights, by_signs, seed: context.settings.seed })
    } else {
        Ready(by_signs)
    }
}

fn teams(context: &Context) -> Answer<Arc<FactionSplit>> {
    const USUAL_TEAM: usize = 5;
    let nodes = context.graph.node_count();
    let count = match context.settings.factions {
        0 => ((nodes + USUAL_TEAM / 2) / USUAL_TEAM).clamp(2, MOST_TEAMS),
        asked => asked,
    };
    if count > nodes {
        return Refused(format!("There cannot be {count} teams of {}.", counted(nodes, "node")));
    }
    context.get(MakeTeams { count, seed: context.settings.seed })
}

/// The number of teams is no number of factions, so beside teams their number is found.
pub(crate) fn factions_by_signs(context: &Context) -> Answer<Arc<FactionSplit>> {
    let asked = if context.settings.equal_sizes { 0 } else { context.settings.factions };
    if asked > MOST_FACTIONS {
        return Refused(format!(
            "The setting factions must be from 2 to {MOST_FACTIONS}, but is {asked}. Only teams of equal size can be more."
        ));
    }
    let camps = camps(context);
    let count = match asked {
        0 => match ready!(test(context)) {
            (test, false) => Count::Supported(test.supported),
            (_, true) => return Waiting,
        },
        asked => Count::Asked(asked),
    };
    let Settings { block_alpha: alpha, seed, .. } = *context.settings;
    let start = ready!(context.get(FindFactions { camps: ready!(camps), count, seed }));

    let count = asked.max(start.sizes.len());
    let needs_polish = asked > 2 || (alpha != 0.5 && count > 1);
    if needs_polish { context.get(PolishFactions { start, count, alpha, seed }) } else { Ready(start) }
}

/// The user's pattern of signs, and each node's block in it.
pub(crate) fn patterned(context: &Context) -> Answer<(Pattern, Arc<Vec<u8>>)> {
    let Settings { ref pattern, block_alpha: alpha, seed, .. } = *context.settings;
    let pattern = ready!(
        Pattern::parse(pattern.as_deref().unwrap_or_default()).map_or_else(|why| Refused(why.to_string()), Ready)
    );
    Ready((pattern.clone(), ready!(context.get(FitPattern { pattern, alpha, seed }))))
}

/// The test of sides in words. Every draw gets a search that is quick enough for that, and so does the network.
pub(crate) fn fit_evidence(context: &Context, test: &AgainstChance, draws: usize) -> String {
    let fit = |out_of_place: f64| percent(1.0 - out_of_place / context.graph.link_count() as f64);
    let by_fit = AgainstChance { z: test.z.map(|z| -z), ..*test };
    format!(
        "By the same search, {} of the links fit the split, against {} {NODE_AWARE} ({}).",
        fit(test.observed),
        fit(test.expected),
        quoted(&by_fit, draws)
    )
}
