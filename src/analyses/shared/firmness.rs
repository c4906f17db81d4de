//! How firm a division is: each node's place in it, and the whole of it from seed to seed.

use std::sync::Arc;

use super::communities::{are_by_magnitude, are_on_weights, communities};
use super::grouping::{grouping, undisturbed};
use super::groups::{camps, factions};
use super::observed::observations;
use super::resampling::{self, can_resample, is_spared};
use crate::analyses::base::{Context, Settings};
use crate::chance::pairs;
use crate::dataset::{Dataset, Row};
use crate::effort::Tier;
use crate::engine::{Answer, Ready, job, ready};
use crate::groups::assignment::continued_groups;
use crate::groups::division::{Division, GroupKind};
use crate::groups::firmness::{self, Criterion};

/// The search that found a division.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Search {
    /// For two camps, which is on signs whatever the settings.
    Camps,
    /// For its kind of group, under the settings.
    Usual,
}

job! {
    ResampleLinks { groups: Vec<Option<u32>>, criterion: Criterion, on_weights: bool, negative: f64, seed: u32 } -> Vec<f64>,
    ("Measuring firmness", 9),
    |dataset: &Dataset, progress| {
        let links = weighed(dataset, criterion, on_weights, negative);
        firmness::firmness(&links, &groups, criterion, seed, progress)
    }
}

/// The links as the search weighed them. `negative` multiplies the negative ones.
fn weighed(dataset: &Dataset, criterion: Criterion, on_weights: bool, negative: f64) -> Vec<Row> {
    if matches!(criterion, Criterion::Polarity) {
        let row = |source, target, sign: i8| Row { source, target, weight: sign.into(), time: Row::UNTIMED };
        return pairs(dataset.graph()).map(|(source, target, tie)| row(source, target, tie.sign())).collect();
    }
    let weigh = |link: Row| {
        let weight = if on_weights { link.weight } else { link.weight.signum() };
        Row { weight: if weight < 0.0 { negative * weight } else { weight }, ..link }
    };
    dataset.weighted_links().map(weigh).collect()
}

/// Whether the one answer on groups has a firmness. That of observations may be left until it is asked for.
pub(crate) fn is_offered(context: &Context) -> bool {
    observations(context.dataset).is_none() || can_resample(context) && !is_spared(context)
}

/// Of the one answer on groups. Absent where there are none.
pub(crate) fn of_groups(context: &Context) -> Answer<Option<Arc<Vec<f64>>>> {
    match &ready!(grouping(context)).division {
        Some(division) => undisturbed(context, |context| of_division(context, division, Search::Usual)),
        None => Ready(None),
    }
}

/// By node, with NaN for those in no group. Links that were estimated from rows are not independent of each other, so
/// there the rows are resampled, which is done only for the communities that are the answer on groups.
pub(crate) fn of_division(context: &Context, division: &Division, search: Search) -> Answer<Option<Arc<Vec<f64>>>> {
    if observations(context.dataset).is_some() {
        return in_resampled_rows(context, division);
    }
    let Settings { resolution, block_alpha, seed, .. } = *context.settings;
    let (criterion, on_weights, negative) = match division.kind {
        _ if search == Search::Camps => (Criterion::Frustration, false, 1.0),
        GroupKind::Camps | GroupKind::Factions => {
            (Criterion::Frustration, context.uses_weights(), block_alpha / (1.0 - block_alpha))
        }
        GroupKind::Communities => {
            let negative = if are_by_magnitude(context) { -1.0 } else { 1.0 };
            (Criterion::Modularity { resolution }, are_on_weights(context), negative)
        }
        GroupKind::Cores => (Criterion::Polarity, false, 1.0),
    };
    context.get(ResampleLinks { groups: division.of.clone(), criterion, on_weights, negative, seed }).map(Some)
}

fn in_resampled_rows(context: &Context, division: &Division) -> Answer<Option<Arc<Vec<f64>>>> {
    if division.kind != GroupKind::Communities || !is_offered(context) {
        return Ready(None);
    }
    let usual = ready!(undisturbed(context, communities));
    if Division::of_communities(&usual.community, &usual.sizes).of != division.of {
        return Ready(None);
    }
    let (shares, _) = ready!(resampling::firmness(context));
    let of_members = shares.into_iter().zip(&division.of).map(|(share, group)| group.map_or(f64::NAN, |_| share));
    Ready(Some(Arc::new(of_members.collect())))
}

/// The most members of the groups that a search from another seed puts elsewhere.
pub(crate) fn moved_by_seed(context: &Context, division: &Division, search: Search) -> Answer<usize> {
    let other_seeds = if context.tier <= Tier::Medium { 3 } else { 1 };
    let moved = |step: u32| {
        // Asking for a number of factions spares each seed the test that would find it.
        let asked = context.settings.factions;
        let sides = division.count() + usize::from(division.rest() > 0);
        let factions = if asked > 0 { asked } else { sides.min(crate::groups::MOST_FACTIONS) };
        let settings =
            &Settings { seed: context.settings.seed.wrapping_add(step), factions, ..context.settings.clone() };
        let other = ready!(searched_again(&Context { settings, ..*context }, division, search));

        let continued = continued_groups(&division.of, &other);
        let now = other.iter().map(|group| continued[(*group)? as usize]);
        Ready(division.of.iter().zip(now).filter(|(own, now)| own.is_some() && *own != now).count())
    };
    let counts: Vec<usize> = ready!((1..=other_seeds).map(moved).collect::<Answer<_>>());
    Ready(counts.into_iter().max().unwrap_or(0))
}

fn searched_again(context: &Context, division: &Division, search: Search) -> Answer<Vec<Option<u32>>> {
    Ready(match division.kind {
        _ if search == Search::Camps => Division::of_all_sides(&ready!(camps(context)).camp).of,
        GroupKind::Camps | GroupKind::Factions => Division::of_all_sides(&ready!(factions(context)).faction).of,
        GroupKind::Communities => {
            let split = ready!(communities(context));
            Division::of_communities(&split.community, &split.sizes).of
        }
        // Their search has no seed.
        GroupKind::Cores => division.of.clone(),
    })
}
