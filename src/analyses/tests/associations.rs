//! Networks from synthetic observations: three traits, one trait, and noise.

use serde_json::{Value, json};

use super::{MOST_ALARMS, NULL_NETWORKS};
use crate::analyses::{self, base::Query};
use crate::associations::synthetic::Traits;
use crate::desk::Session;
use crate::engine::{Ready, Threads};
use crate::export::method;
use crate::import::{Limits, MemorySource, import};
use crate::progress::Progress;
use crate::samples::Sample;

const NOISE: Traits = Traits { loading: 0.0, rows: 100, ..Traits::THREE };
const SMALL: Traits = Traits { traits: 2, items: 4, rows: 200, ..Traits::THREE };

fn opened(table: String, options: Value) -> Session {
    let (file, options) =
        (MemorySource::new("table.csv", table.into_bytes()), serde_json::from_value(options).unwrap());
    Session::new(import(&[&file], &options, &Limits::BROWSER, Progress::SILENT).unwrap())
}

fn query(settings: Value) -> Query {
    Query { settings: serde_json::from_value(settings).unwrap(), ..Query::default() }
}

fn report(session: &Session, query: &Query, sections: &[&str]) -> Value {
    serde_json::from_str(&session.report(query, Threads::default(), sections).unwrap()).unwrap()
}

#[test]
fn reversed_items_stay_with_their_traits_by_magnitude_and_not_by_sign() {
    let session = opened(Traits::THREE.csv(1), json!({}));
    let found = report(&session, &Query::default(), &["groups", "significance"]);
    assert_eq!([&found["groups"]["verdict"], &found["groups"]["sizes"]], [&json!("communities"), &json!([5, 5, 5])]);
    assert_eq!(found["significance"]["verdict"], "more_balanced");
    let signed = report(&session, &query(json!({ "communities": "signed" })), &["communities"]);
    assert_ne!(signed["communities"]["sizes"], json!([5, 5, 5]));
}

#[test]
fn the_sample_has_its_four_traits_and_its_bridge() {
    let found = report(&opened(Sample::Survey.files().links, json!({})), &Query::default(), &["groups", "strength"]);
    assert_eq!(found["groups"]["sizes"], json!([4, 4, 4, 4]));
    assert_eq!(found["strength"]["bridge_strength"]["top"][0]["node"], "Lies awake");
}

#[test]
fn noise_rarely_has_a_link() {
    for association in ["partial", "correlation"] {
        let has_links = |&seed: &u32| {
            opened(NOISE.csv(seed), json!({ "association": association })).engine.whole().graph().link_count() > 0
        };
        assert!((0..NULL_NETWORKS).filter(has_links).count() <= MOST_ALARMS, "{association}");
    }
}

#[test]
fn noise_that_is_forced_to_have_links_rarely_has_groups_or_balance() {
    let options = json!({ "association": "correlation", "false_discovery": 1, "min_magnitude": 0.12 });
    let verdicts = |seed: u32| {
        let session = opened(Traits { traits: 2, rows: 40, ..NOISE }.csv(seed), options.clone());
        let found = report(&session, &Query::default(), &["groups", "significance"]);
        [
            found["groups"]["verdict"] == "communities",
            found["significance"]["verdict"].as_str().unwrap().ends_with("balanced"),
        ]
    };
    let alarms: Vec<[bool; 2]> = (0..NULL_NETWORKS).map(verdicts).collect();
    assert!((0..2).all(|test| alarms.iter().filter(|own| own[test]).count() <= MOST_ALARMS), "{alarms:?}");
}

#[test]
fn every_section_answers_on_noise_on_two_variables_and_under_a_filter() {
    let mut filtered = query(json!({ "resamples": 100 }));
    (filtered.selection.min_weight, filtered.selection.around) = (Some(0.1), Some("A1".into()));
    let unfiltered = query(json!({ "resamples": 100 }));
    let cases = [
        (NOISE.csv(1), &unfiltered),
        (Traits { traits: 1, items: 2, rows: 6, loading: 0.99, ..SMALL }.csv(1), &unfiltered),
        (SMALL.csv(1), &filtered),
    ];
    for (table, query) in cases {
        let session = opened(table, json!({ "shape": "observations" }));
        let texts = session.complete(query, Threads::default(), |context| {
            let offered = analyses::all().filter(|entry| entry.applies(context) && (entry.is_worth_showing)(context));
            let offered = offered.filter(|entry| entry.meanings.contains(&context.dataset.meaning()));
            let sections = offered.flat_map(|entry| [(entry.section)(context), (entry.card)(context)]);
            Ready(
                sections
                    .map(|section| format!("{} {} {:?}", section.finding, section.evidence, section.refusal))
                    .collect::<String>(),
            )
        });
        let texts = texts.unwrap();
        assert!(!texts.contains("NaN") && !texts.contains("Some("), "{texts}");
        assert_eq!(texts.contains("No association stands out"), session.engine.whole().graph().link_count() == 0);
    }
}

#[test]
fn an_interval_is_as_wide_as_theory_says() {
    let pair = Traits { traits: 1, items: 2, rows: 500, ..Traits::THREE };
    let session = opened(pair.csv(1), json!({ "correlation": "pearson", "association": "correlation" }));
    let link = &report(&session, &Query::default(), &["intervals"])["intervals"]["links"][0];
    let [weight, low, high] = ["weight", "low", "high"].map(|key| link[key].as_f64().unwrap());

    // Fisher's z has a standard error of 1 / √(n − 3).
    let bound = |side: f64| (weight.atanh() + side * 1.96 / 497f64.sqrt()).tanh();
    assert!((low - bound(-1.0)).abs() < 0.015 && (high - bound(1.0)).abs() < 0.015, "{link}");
    assert_eq!(link["present"], 1.0);
}

#[test]
fn many_rows_make_an_order_stable_and_communities_firm_and_few_do_not() {
    let judged = |traits: Traits| {
        let session = opened(traits.csv(1), json!({ "association": "correlation" }));
        let found = report(&session, &query(json!({ "resamples": 200 })), &["stability", "firm_communities"]);
        let coefficient = found["stability"]["expected_influence"]["coefficient"].as_f64().unwrap();
        (coefficient, found["firm_communities"]["firm"].as_u64().unwrap())
    };
    let (many, few) = (judged(Traits { rows: 600, ..SMALL }), judged(Traits { rows: 50, loading: 0.6, ..SMALL }));
    assert!(many.0 > 0.7 && many.1 == 8, "{many:?}");
    assert!(few.0 < 0.25 && few.1 < 8, "{few:?}");
}

#[test]
fn the_method_says_how_the_network_was_estimated() {
    let session = opened(Traits { missing: 0.02, ..SMALL }.csv(1), json!({ "ignore": ["B4"] }));
    let entries: Vec<_> = analyses::all().filter(|entry| ["groups", "stability"].contains(&entry.key)).collect();
    let ask = |context: &analyses::base::Context| Ready(method(context, &session.origin, &entries));
    let text = session.complete(&Query::default(), Threads::default(), ask).unwrap();
    let parts =
        ["200 observations of 7 variables, leaving out B4", "pairwise", "Spearman", "absolute weights", "1,000"];
    assert!(parts.iter().all(|part| text.contains(part)) && !text.contains("cannot be tested"), "{text}");
}
