//! The JSON report. Its keys are a promise to users: add, but never rename or remove.

use serde_json::{Map, Value, json};

use super::columns::Column;
use super::comparison::Trials;
use super::context::{Answer, Context, Halt};
use super::jobs::*;
use crate::graph::Link;
use crate::graph::order::{highest, lowest};
use crate::links::Unavailable;
use crate::links::evaluate::Family;
use crate::links::kernels::Decomposition;
use crate::links::metrics::accuracy;
use crate::links::split::Split;
use crate::network::clustering::TRIANGLE_TYPES;
use crate::network::overview::overview;
use crate::nodes::rankings::{Form, Measure, Rankings};
use crate::nodes::trolls::Detection;

const FORMAT: u32 = 1;
const LISTED: usize = 10;

type Part = fn(&Context) -> Answer<Value>;

const SECTIONS: [(&str, Part); 15] = [
    ("overview", |context| Ok(json!(overview(context.graph)))),
    ("clustering", |context| Ok(json!(context.get(CountTriangles {})?.clustering))),
    ("triangles", |context| Ok(object(TRIANGLE_TYPES.into_iter().zip(context.get(CountTriangles {})?.triangles)))),
    ("significance", significance),
    ("distances", |context| Ok(json!(context.distances()?.0))),
    ("balance", balance),
    ("factions", factions),
    ("rankings", rankings),
    ("centrality", centrality),
    ("trust", trust),
    ("trolls", trolls),
    ("spectrum", spectrum),
    ("prediction", prediction),
    ("learned", learned),
    ("surprises", surprises),
];

/// The sections in `only`, or if it is empty, all that need no further input.
pub(super) fn report(context: &Context, only: &[&str]) -> Answer<String> {
    let names = SECTIONS.map(|section| section.0);
    if let Some(unknown) = only.iter().find(|name| !names.contains(name)) {
        return Err(Halt::Because(format!("There is no section “{unknown}”. The sections are: {}.", names.join(", "))));
    }
    let is_wanted = |name: &str| match name {
        _ if !only.is_empty() => only.contains(&name),
        "trolls" => context.has_known_trolls(),
        "trust" => context.settings.trust_from.is_some(),
        _ => true,
    };
    // A mistyped name should not cost the user the wait for the other sections.
    if is_wanted("trolls") && context.has_known_trolls() {
        context.known_trolls()?;
    }
    let excluded = context.settings.exclude.as_ref().filter(|_| context.settings.blacklist.is_none());
    for name in context.settings.trust_from.iter().chain(excluded) {
        context.node(name)?;
    }

    let mut report = Map::new();
    report.insert("format".into(), FORMAT.into());
    report.insert("version".into(), env!("CARGO_PKG_VERSION").into());
    report.insert("settings".into(), json!(context.settings));
    report.insert("import".into(), json!(context.engine.summary));
    report.insert("import_options".into(), json!(context.engine.preview.chosen));
    for (name, part) in SECTIONS.into_iter().filter(|section| is_wanted(section.0)) {
        match part(context) {
            Ok(value) => _ = report.insert(name.into(), value),
            Err(Halt::Pending) => {}
            Err(halt) => return Err(halt),
        }
    }
    Ok(serde_json::to_string_pretty(&report)?)
}

fn object<'a, T: serde::Serialize>(entries: impl IntoIterator<Item = (&'a str, T)>) -> Value {
    entries.into_iter().map(|(key, value)| (key, json!(value))).collect()
}

fn extremes(context: &Context, scores: &[f64]) -> Value {
    let defined = || (0..).zip(scores.iter().copied()).filter(|entry| !entry.1.is_nan());
    let list = |entries: Vec<(u32, f64)>| -> Value {
        entries.into_iter().map(|(node, score)| json!({ "node": context.graph.name(node), "score": score })).collect()
    };
    json!({ "top": list(highest(defined(), LISTED)), "bottom": list(lowest(defined(), LISTED)) })
}

fn significance(context: &Context) -> Answer<Value> {
    let found = context.significance()?;
    Ok(json!({
        "shuffles": found.shuffles,
        "balanced_share": found.balanced_share,
        "clustering": object(["directed", "undirected", "mutual_twice"].into_iter().zip(found.clustering)),
        "triangles": object(TRIANGLE_TYPES.into_iter().zip(found.triangles)),
    }))
}

fn balance(context: &Context) -> Answer<Value> {
    let (census, camps, conflict) = (context.get(CountTriangles {}), context.camps(), context.algebraic_conflict());
    let (camps, conflict) = (camps?, conflict?);
    Ok(json!({
        "balanced_triangles": census?.balanced_share(),
        "frustrated_share": camps.frustration as f64 / context.graph.link_count().max(1) as f64,
        "frustrated_share_exact": camps.exact,
        "smallest_laplacian_eigenvalue": conflict.ok(),
        "undefined": object(conflict.err().map(|why| ("smallest_laplacian_eigenvalue", why.to_string()))),
    }))
}

fn factions(context: &Context) -> Answer<Value> {
    let (camps, found) = (context.camps()?, context.factions()?);
    let smaller = camps.camp.iter().filter(|&&camp| camp == 1).count();
    let block = |[positive, negative]: &[usize; 2]| json!({ "positive": positive, "negative": negative });
    Ok(json!({
        "frustration": camps.frustration,
        "exact": camps.exact,
        "camp_sizes": [camps.camp.len() - smaller, smaller],
        "groups": {
            "sizes": found.sizes,
            "frustration": found.frustration,
            "blocks": found.blocks.iter().map(|row| row.iter().map(block).collect()).collect::<Vec<Value>>(),
        },
    }))
}

/// Why each spectral measure that is no ranking is none.
fn obstacles(spectral: &Rankings) -> Value {
    let reason = |measure: Measure| Some((measure.key(), spectral.obstacle_to(measure)?.to_string()));
    object(Measure::VECTORS.into_iter().filter_map(reason))
}

fn rankings(context: &Context) -> Answer<Value> {
    let [spectral, walk] = [Form::Spectral, Form::Walk].map(|form| context.rankings(form));
    let (spectral, walk) = (spectral?, walk?);
    let scores = |rankings: &Rankings, measure| rankings.scores(context.graph, measure, context.settings.beta);
    let list = |rankings, measures: &[Measure]| {
        object(
            measures
                .iter()
                .map(|&measure| (measure.key(), scores(rankings, measure).ok().map(|s| extremes(context, &s)))),
        )
    };
    Ok(json!({
        "counts": list(&walk, &Measure::COUNTS),
        "spectral": list(&spectral, &Measure::VECTORS),
        "walk": list(&walk, &Measure::VECTORS),
        "undefined": obstacles(&spectral),
    }))
}

fn centrality(context: &Context) -> Answer<Value> {
    let (pn, unbalanced) = (context.get(SolvePnIndex {}), context.column(Column::UnbalancedShare));
    let betweenness = context.get(CountShortestPaths { seed: context.settings.seed })?;
    Ok(json!({
        "pn_index": pn?.as_deref().map(|scores| extremes(context, scores)),
        "undefined": object([Column::PnIndex, Column::PositiveBetweenness].into_iter().zip(["pn_index", "betweenness"]).filter_map(|(column, key)| Some((key, context.why_undefined(column)?)))),
        "unbalanced_share": extremes(context, &unbalanced?),
        "betweenness": betweenness.as_ref().as_ref().map(|found| json!({
            "exact": found.sampled_sources.is_none(),
            "sampled_sources": found.sampled_sources,
            "positive": extremes(context, &found.positive),
            "negative": extremes(context, &found.negative),
        })),
    }))
}

fn trust(context: &Context) -> Answer<Value> {
    let Some(name) = &context.settings.trust_from else {
        return Err(Halt::Because("The section trust needs a node: give --trust-from.".into()));
    };
    let origin = context.node(name)?;
    let mut scores = context.get(WalkFrom { origin, alpha: context.settings.alpha })?.to_vec();
    scores[origin as usize] = f64::NAN;
    Ok(extremes(context, &scores))
}

fn trolls(context: &Context) -> Answer<Value> {
    if !context.has_known_trolls() {
        return Err(Halt::Because("The section trolls needs known trolls: give --labels or --blacklist.".into()));
    }
    let labels = context.known_trolls()?;
    let [spectral, walk] = context.detections(&labels.known)?;
    let precisions = |detection: &Detection, measures: &[Measure]| {
        let precision =
            |measure: Measure| detection.measures[measure as usize].as_ref().map(|found| found.average_precision);
        object(measures.iter().map(|&measure| (measure.key(), precision(measure))))
    };
    let by_beta = |detection: &Detection| -> Value {
        detection
            .by_beta
            .iter()
            .map(|(beta, precision)| json!({ "beta": beta, "average_precision": precision }))
            .collect()
    };
    Ok(json!({
        "known": labels.known.trolls.len(),
        "unknown_names": labels.unknown_names,
        "chance": walk.chance,
        "average_precision": {
            "counts": precisions(&walk, &Measure::COUNTS),
            "spectral": precisions(&spectral, &Measure::VECTORS),
            "walk": precisions(&walk, &Measure::VECTORS),
        },
        "by_beta": { "spectral": by_beta(&spectral), "walk": by_beta(&walk) },
        "undefined": obstacles(&spectral.rankings),
    }))
}

fn spectrum(context: &Context) -> Answer<Value> {
    let solved = Decomposition::PREDICTIVE.map(|kind| context.factors(kind));
    let (mut section, mut undefined) = (json!({}), json!({}));
    for (key, solved) in ["singular", "symmetric", "laplacian"].into_iter().zip(solved) {
        section[key] = match solved?.as_ref() {
            Ok(factors) if key == "singular" => {
                let count = context.settings.rank.min(context.graph.node_count());
                factors.values.iter().copied().chain(std::iter::repeat(0.0)).take(count).collect()
            }
            Ok(factors) => json!(factors.values),
            Err(why) => {
                undefined[key] = why.to_string().into();
                Value::Null
            }
        };
    }
    section["undefined"] = undefined;
    Ok(section)
}

/// Where no split can be made, every method is listed without a result, so that the keys stay the same.
fn trials(context: &Context, families: &[Family], splits: &[Split]) -> Answer<Vec<Trials>> {
    let failure = Some(Unavailable::NothingToHoldOut);
    let failed = |&method| Trials { method, done: Vec::new(), failure, pending: 0 };
    match context.compare(families, splits) {
        Err(Halt::Because(_)) => Ok(families.iter().flat_map(|family| family.methods()).map(failed).collect()),
        compared => compared,
    }
}

fn by_method<T: serde::Serialize>(all: &[Trials], value: impl Fn(&Trials) -> Option<T>) -> Value {
    object(all.iter().map(|trials| (trials.method.key(), value(trials))))
}

fn prediction(context: &Context) -> Answer<Value> {
    let all = trials(context, &context.paper_families(), &context.paper_splits())?;
    let curve = |trials: &Trials| {
        Some(trials.by_rank().into_iter().map(accuracy).collect::<Vec<_>>()).filter(|c| !c.is_empty())
    };
    Ok(json!({
        "accuracy": by_method(&all, |trials| trials.share_correct().map(accuracy)),
        "share_correct": by_method(&all, Trials::share_correct),
        "auc": by_method(&all, |trials| Some(trials.mean(|metrics| metrics.auc)?.0)),
        "macro_f1": by_method(&all, |trials| Some(trials.mean(|metrics| metrics.macro_f1)?.0)),
        "accuracy_by_rank": by_method(&all, curve),
        "splits": by_method(&all, |trials| Some(trials.done.len())),
        "undefined": object(all.iter().filter_map(|trials| Some((trials.method.key(), trials.failure?.to_string())))),
    }))
}

fn learned(context: &Context) -> Answer<Value> {
    let trials =
        trials(context, &[Family::Learned { seed: context.settings.seed }], &context.learned_splits())?.remove(0);
    let (auc, macro_f1) = (trials.mean(|metrics| metrics.auc), trials.mean(|metrics| metrics.macro_f1));
    let spread = |mean: Option<(f64, Option<f64>)>| mean?.1;
    let test = context.engine.test_links.as_ref();
    Ok(json!({
        "auc": auc.map(|auc| auc.0),
        "macro_f1": macro_f1.map(|f1| f1.0),
        "accuracy": trials.share_correct().map(accuracy),
        "share_correct": trials.share_correct(),
        "splits": trials.done.len(),
        "spread": {
            "auc": spread(auc),
            "macro_f1": spread(macro_f1),
            "share_correct": spread(trials.mean(|metrics| Some(metrics.share_correct))),
        },
        "test_file": test.map(|test| json!({
            "links": test.links.len(), "with_unknown_nodes": test.with_strangers, "rows_skipped": test.skipped,
        })),
        "undefined": object(trials.failure.map(|why| ("learned", why.to_string()))),
    }))
}

fn surprises(context: &Context) -> Answer<Value> {
    let name = |node| context.graph.name(node);
    let entry = |(link, chance): &(Link, f64)| json!({ "source": name(link.source), "target": name(link.target), "sign": link.sign, "chance": chance });
    Ok(match context.get(Learn { seed: context.settings.seed })?.as_ref() {
        Ok(found) => {
            json!({ "links": found.surprises.iter().take(LISTED).map(entry).collect::<Value>(), "examined": found.examined, "undefined": {} })
        }
        Err(why) => json!({ "links": null, "examined": 0, "undefined": { "links": why.to_string() } }),
    })
}
