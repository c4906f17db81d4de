//! Communities and polarised cores, each with its test against chance.

use std::sync::Arc;

use super::draws::{Tested, Verdict, cost_of, quoted, test_against};
use super::shuffled_columns::{self, SHUFFLED_COLUMNS, can_shuffle, test_modularity};
use super::weights::links;
use crate::analyses::base::{CommunityKind, Context, Settings, setting};
use crate::chance::{AgainstChance, Batch, LEVEL, Null, SignDraws};
use crate::dataset::Dataset;
use crate::document::Control;
use crate::engine::{Answer, Ready, job, ready};
use crate::graph::SignedGraph;
use crate::groups::communities::{self, CommunitySplit, WeightedSearch, after_one_pass, modularity_of_draws};
use crate::groups::cores::{self, FoundCores, STARTS};
use crate::groups::division::Division;
use crate::groups::{LEVEL_FOR_COMMUNITIES, LEVEL_FOR_CORES};
use crate::numbers::fixed;
use crate::progress::Progress;

job! {
    FindCommunities { resolution: f64, seed: u32 } -> CommunitySplit, ("Finding communities", 1),
    |graph: &SignedGraph, progress| communities::communities(graph, resolution, seed, progress)
}

job! {
    WeighCommunities { search: WeightedSearch } -> CommunitySplit, ("Finding communities", 1),
    |dataset: &Dataset, progress| search.thorough(dataset.graph().node_count(), &links(dataset), progress)
}

job! {
    SearchOnce { resolution: f64, seed: u32 } -> CommunitySplit, ("Testing communities against chance", 1),
    |graph: &SignedGraph, _| after_one_pass(graph, resolution, seed)
}

job! {
    DrawCommunities { resolution: f64, batch: Batch } -> Vec<f64>, ("Testing communities against chance", 4 + cost_of(batch)),
    |graph: &SignedGraph, progress| modularity_of_draws(graph, resolution, batch, progress)
}

job! {
    DrawSigns { resolution: f64, seed: u32, batch: Batch } -> Vec<f64>, ("Testing what the signs add", 4 + cost_of(batch)),
    |graph: &SignedGraph, progress| {
        let search = |drawn: &SignedGraph| after_one_pass(drawn, resolution, seed).modularity;
        SignDraws::measure(graph, Null::NodeAware, batch, progress, search)
    }
}

job! {
    FindCores { starts: usize } -> FoundCores, ("Finding polarised cores", 2),
    |graph: &SignedGraph, progress| cores::cores(graph, starts, progress)
}

job! {
    DrawCores { starts: usize, batch: Batch } -> Vec<f64>, ("Testing cores against chance", 4 + cost_of(batch)),
    |graph: &SignedGraph, progress| {
        let search = |drawn: &SignedGraph| substantial_polarity(&cores::cores(drawn, starts, Progress::SILENT));
        SignDraws::measure(graph, Null::NodeAware, batch, progress, search)
    }
}

pub(crate) fn are_by_magnitude(context: &Context) -> bool {
    context.settings.communities.map_or(can_shuffle(context), |kind| kind == CommunityKind::Magnitude)
}

/// The switch alone leaves communities on signs, as it did when it was released. Observations are never read so.
pub(crate) fn are_on_weights(context: &Context) -> bool {
    let is_asked_for = context.settings.communities.is_some() && context.uses_weights();
    is_asked_for || are_by_magnitude(context) || can_shuffle(context)
}

pub(crate) fn weighted_search(context: &Context) -> WeightedSearch {
    let Settings { resolution, seed, .. } = *context.settings;
    WeightedSearch { by_magnitude: are_by_magnitude(context), resolution, seed }
}

/// The kind in use comes first, which the page shows while none is chosen.
pub(crate) fn kind_control(context: &Context) -> Control {
    let mut kinds = [("signed", "Signed"), ("magnitude", "By magnitude")];
    kinds.rotate_left(usize::from(context.settings.communities.is_none() && are_by_magnitude(context)));
    Control::select(setting::communities(), kinds)
}

/// "signed modularity (…)", for a methods section.
pub(crate) fn criterion(context: &Context) -> &'static str {
    match (are_by_magnitude(context), are_on_weights(context)) {
        (true, _) => "modularity on the absolute weights (Newman, 2004)",
        (false, true) => "signed modularity on the weights (Gómez, Jensen and Arenas, 2009)",
        (false, false) => "signed modularity (Gómez, Jensen and Arenas, 2009)",
    }
}

pub(crate) fn method(context: &Context) -> String {
    let test = match context.obstacle_to_tests() {
        _ if can_shuffle(context) => format!(", and were tested against chance. {}", shuffled_columns::METHOD),
        None if !are_by_magnitude(context) => ", and were tested against rewired networks.".into(),
        _ => ".".into(),
    };
    let criterion = criterion(context);
    format!("Communities maximise {criterion} by the Leiden method (Traag, Waltman and van Eck, 2019){test}")
}

/// On signs, the better of the full search and the test's single pass, which wins where there are few and large
/// communities.
pub(crate) fn communities(context: &Context) -> Answer<Arc<CommunitySplit>> {
    if are_on_weights(context) {
        return context.get(WeighCommunities { search: weighted_search(context) });
    }
    let Settings { resolution, seed, .. } = *context.settings;
    let (full, once) =
        (context.get(FindCommunities { resolution, seed }), context.get(SearchOnce { resolution, seed }));
    let (full, once) = (ready!(full), ready!(once));
    Ready(if once.modularity > full.modularity + 1e-12 { once } else { full })
}

pub(crate) fn test_communities(context: &Context) -> Answer<Tested> {
    let (found, &Settings { resolution, seed, .. }) = (ready!(communities(context)), context.settings);
    let mut tested = if can_shuffle(context) {
        ready!(test_modularity(context))
    } else if are_by_magnitude(context) {
        Tested::UNTESTABLE
    } else {
        let observed = ready!(context.get(SearchOnce { resolution, seed })).modularity;
        ready!(test_against(context, observed, LEVEL_FOR_COMMUNITIES, |batch| DrawCommunities { resolution, batch }))
    };
    if Division::of_communities(&found.community, &found.sizes).count() < 2 && tested.verdict == Verdict::Found {
        tested.verdict = Verdict::NoEvidence;
    }
    Ready(tested)
}

/// Whether the communities are any weaker where the links stay, and only their signs are drawn anew.
pub(crate) fn test_signs(context: &Context) -> Answer<Tested> {
    let Settings { resolution, seed, .. } = *context.settings;
    let observed = ready!(context.get(SearchOnce { resolution, seed })).modularity;
    test_against(context, observed, LEVEL, |batch| DrawSigns { resolution, seed, batch })
}

/// What follows a finding of communities, given `test_signs`.
pub(crate) fn on_signs(signs: Tested) -> &'static str {
    match signs.verdict {
        Verdict::NoEvidence => " They follow who is linked to whom, and owe nothing to the signs.",
        Verdict::Found | Verdict::Untestable => "",
    }
}

pub(crate) fn community_evidence(context: &Context, test: &AgainstChance, draws: usize) -> String {
    let (search, null) = match can_shuffle(context) {
        true => ("", SHUFFLED_COLUMNS),
        false => (if are_on_weights(context) { " on the signs alone" } else { "" }, "in rewired networks"),
    };
    let [own, chance] = [test.observed, test.expected].map(|modularity| fixed(modularity, 3));
    format!("By the same search{search}, the modularity is {own}, against {chance} {null} ({}).", quoted(test, draws))
}

pub(crate) fn cores(context: &Context) -> Answer<Arc<FoundCores>> {
    context.get(FindCores { starts: STARTS })
}

pub(crate) fn test_cores(context: &Context) -> Answer<Tested> {
    let starts = context.budget().core_starts;
    let observed = substantial_polarity(&*ready!(context.get(FindCores { starts })));
    let mut tested = ready!(test_against(context, observed, LEVEL_FOR_CORES, |batch| DrawCores { starts, batch }));
    if tested.verdict == Verdict::Found && !ready!(cores(context)).has_opposed_pair(context.graph) {
        tested.verdict = Verdict::NoEvidence;
    }
    Ready(tested)
}

fn substantial_polarity(cores: &FoundCores) -> f64 {
    cores.substantial.as_ref().map_or(0.0, |pair| pair.polarity)
}
