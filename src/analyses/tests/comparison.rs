//! Firmness and comparison, on planted camps and traits.

use std::collections::BTreeSet;

use rand::Rng;
use serde_json::{Value, json};

use super::{MOST_ALARMS, NULL_NETWORKS, assert_rarely};
use crate::analyses::base::{Attachment, Query};
use crate::associations::synthetic::Traits;
use crate::desk::testing::{ask, export, finding, open, query_with, report, section};
use crate::desk::{Desk, Session};
use crate::engine::{Stop, Threads};
use crate::graph::seeded;
use crate::import::{ImportError, Limits, MemorySource, import};
use crate::progress::Progress;

const NODES: usize = 120;
const HEADER: &str = "source,target,sign\n";

#[derive(Clone, Copy)]
struct Planted {
    links: usize,
    noise: f64,
    /// The first this many nodes are in the other camp.
    switched: usize,
}

/// Six links a node.
const SPARSE: Planted = Planted { links: 360, noise: 0.15, switched: 0 };
const DENSE: Planted = Planted { links: 1200, noise: 0.05, switched: 0 };

impl Planted {
    /// The even nodes against the odd ones. Each row ends in `ending`.
    fn rows(self, seed: u32, ending: &str) -> String {
        let (random, mut pairs) = (&mut seeded(seed), BTreeSet::new());
        while pairs.len() < self.links {
            let (one, other) = (random.random_range(0..NODES), random.random_range(0..NODES));
            pairs.extend((one < other).then_some((one, other)));
        }
        let camp = |node: usize| node.is_multiple_of(2) != (node < self.switched);
        let row = |(one, other): (usize, usize)| {
            let is_positive = (camp(one) == camp(other)) != random.random_bool(self.noise);
            format!("n{one},n{other},{}{ending}\n", if is_positive { 1 } else { -1 })
        };
        pairs.into_iter().map(row).collect()
    }

    fn file(self, seed: u32) -> String {
        HEADER.to_owned() + &self.rows(seed, "")
    }
}

fn opened(text: &str, options: Value) -> Result<Desk, ImportError> {
    let (file, options) = (MemorySource::new("first.csv", text.into()), serde_json::from_value(options).unwrap());
    Ok(Desk::new(Session::new(import(&[&file], &options, &Limits::BROWSER, Progress::SILENT)?)))
}

fn against(first: &str, second: &str) -> Desk {
    let mut desk = opened(first, json!({ "direction": "undirected" })).unwrap();
    desk.session.attach(Attachment::Against, Some(&MemorySource::new("second.csv", second.into()))).unwrap();
    desk
}

fn comparison(desk: &Desk, query: &Query) -> Value {
    report(desk, query, &["comparison"])["comparison"].take()
}

fn number(name: &str) -> usize {
    name[1..].parse().unwrap()
}

fn switchers(comparison: &Value) -> Vec<usize> {
    comparison["switchers"].as_array().unwrap().iter().map(|own| number(own["node"].as_str().unwrap())).collect()
}

#[test]
fn firm_nodes_are_rightly_placed_and_the_others_less_so() {
    // The wrongly and the rightly placed, among the unsure and among the firm.
    let mut tally = [[0.0; 2]; 2];
    for seed in 0..10 {
        let desk = opened(&SPARSE.file(seed), json!({ "direction": "undirected" })).unwrap();
        let ask = |context: &crate::analyses::base::Context| crate::export::node_csv(context, &["groups"]);
        let table = desk.session.complete(&Query::default(), Threads::default(), ask).unwrap();
        let rows: Vec<Vec<&str>> = table.lines().map(|line| line.split(',').collect()).collect();
        let [group, firmness] = ["group", "firmness"].map(|name| rows[0].iter().position(|own| *own == name).unwrap());

        let members: Vec<_> = rows[1..].iter().filter(|row| row[group].starts_with("Camp")).collect();
        let agrees = |row: &[&str]| number(row[0]).is_multiple_of(2) == (row[group] == "Camp 1");
        let usual = 2 * members.iter().filter(|row| agrees(row)).count() > members.len();
        for row in members {
            tally[usize::from(row[firmness].parse::<f64>().unwrap() >= 0.9)][usize::from(agrees(row) == usual)] += 1.0;
        }
    }
    let [unsure, firm] = tally.map(|[wrong, right]: [f64; 2]| right / (wrong + right));
    println!("{tally:?}: {firm} of the firm are right, and {unsure} of the others");
    assert!(tally[1][1] > 400.0 && firm > 0.98 && unsure < 0.9, "{tally:?}");
}

#[test]
fn the_groups_show_before_their_firmness_is_asked_for() {
    let (desk, request) = (open(&DENSE.file(1)), json!({ "kind": "section", "key": "groups" }));
    let (request, engine) = (serde_json::from_value(request).unwrap(), &desk.session.engine);
    let labels = loop {
        let response = desk.answer(&request, &Query::default()).unwrap();
        if response.needs.iter().any(|need| need.label == "Measuring firmness") {
            assert!(json!(response.content)["value"]["finding"].as_str().unwrap().contains("two camps"));
            break response.needs.into_iter().map(|need| need.label).collect::<Vec<_>>();
        }
        assert!(!response.needs.is_empty());
        for need in response.needs {
            let output = crate::engine::run_job(engine.whole(), &need.job, Progress::SILENT).unwrap();
            engine.install(&need.job, &output).unwrap();
        }
    };
    assert!(
        labels.iter().all(|label| ["Measuring firmness", "Laying out the map"].contains(&label.as_str())),
        "{labels:?}"
    );
    let members = export(&desk, json!({ "kind": "table", "section": "groups", "key": "camps-1" }), &Query::default());
    assert!(members.contains("Name,Links,Firmness"), "{members}");
}

#[test]
fn a_split_that_another_seed_changes_says_so() {
    // Where all are foes, any two halves are as good as any others.
    let foes = (0..40).flat_map(|one| (0..one).map(move |other| format!("n{one},n{other},-1\n")));
    let foes = open(&(HEADER.to_owned() + &foes.collect::<String>()));
    assert!(finding(&foes, "balance", &Query::default()).contains("changes from seed to seed"));
    for key in ["groups", "balance", "factions"] {
        assert!(!finding(&open(&DENSE.file(1)), key, &Query::default()).contains("seed"), "{key}");
    }
}

#[test]
fn the_map_fades_the_nodes_that_are_not_firm() {
    let desk = open(&(DENSE.file(1) + "leaf,n0,1\n"));
    let shown = |fade_unsure: bool| {
        let query = query_with(json!({ "fade_unsure": fade_unsure }));
        section(&desk, "map", &query);
        ask(&desk, json!({ "kind": "picked_out", "plot": { "section": "map", "key": "map-of-the-network" } }), &query)
    };
    let has = |names: Value| ["leaf", "n0"].map(|name| names.as_array().unwrap().contains(&name.into()));
    assert_eq!([false, true].map(shown).map(has), [[true, true], [false, true]]);
}

#[test]
fn two_draws_of_the_same_camps_have_hardly_any_switchers_and_do_not_differ() {
    let (mut alarms, mut firm, mut unsure) = (0, 0, 0);
    for seed in 0..NULL_NETWORKS {
        let found = comparison(&against(&SPARSE.file(seed), &SPARSE.file(1000 + seed)), &Query::default());
        assert_ne!(found["verdict"], "untestable");
        alarms += usize::from(found["verdict"] == "found");
        firm += switchers(&found).len();
        unsure += found["unsure_switchers"].as_u64().unwrap_or(0) as usize;
    }
    println!("In {NULL_NETWORKS} pairs: {alarms} alarms, {firm} switchers, and {unsure} more that are not firm");
    assert!(alarms <= MOST_ALARMS && firm <= NULL_NETWORKS as usize && unsure > 5 * firm);
}

#[test]
fn planted_switchers_are_found_and_no_others() {
    let found = |seed: u32| {
        let desk = against(&DENSE.file(seed), &Planted { switched: 10, ..DENSE }.file(100 + seed));
        switchers(&comparison(&desk, &Query::default()))
    };
    let all: Vec<usize> = (0..5).flat_map(found).collect();
    println!("{} of 50 switchers", all.len());
    assert!(all.len() >= 48 && all.iter().all(|&node| node < 10), "{all:?}");
}

#[test]
fn more_noise_is_a_difference_in_balance() {
    let desk = against(&DENSE.file(1), &Planted { noise: 0.2, ..DENSE }.file(2));
    assert_eq!(comparison(&desk, &Query::default())["verdict"], "found");
    assert!(finding(&desk, "comparison", &Query::default()).contains("differ in their share of balanced triangles"));
}

#[test]
fn a_network_does_not_differ_from_itself_with_its_links_turned_round() {
    let turned = DENSE.file(1).replacen("source,target", "target,source", 1);
    let found = comparison(&against(&DENSE.file(1), &turned), &Query::default());
    assert_eq!([&found["gained"], &found["lost"], &found["flipped"]], [0; 3]);
    assert!(found["verdict"] == "no_evidence" && switchers(&found).is_empty() && found["movers"] == json!([]));
}

#[test]
fn two_files_a_column_and_two_periods_give_the_same_comparison() {
    let later = Planted { switched: 6, ..DENSE };
    let stacked =
        |heading: &str| format!("source,target,sign,{heading}\n{}{}", DENSE.rows(1, ",1981"), later.rows(2, ",1985"));
    let by_column = json!({ "direction": "undirected", "compare_by": "house", "time_column": "none" });
    let desks = [
        against(&DENSE.file(1), &later.file(2)),
        opened(&stacked("house"), by_column).unwrap(),
        opened(&stacked("year"), json!({ "direction": "undirected", "time_kind": "events" })).unwrap(),
        opened(&stacked("year"), json!({ "direction": "undirected", "time_kind": "snapshots" })).unwrap(),
    ];
    let [files, others @ ..] = desks.map(|desk| {
        // As the page runs it, with each job's input encoded.
        assert!(finding(&desk, "comparison", &Query::default()).contains("6 changed sides"));
        let mut found = comparison(&desk, &Query::default());
        (0..2).for_each(|side| found["networks"][side]["name"] = Value::Null);
        found
    });
    others.iter().for_each(|other| assert_eq!(*other, files));

    let alone =
        report(&opened(&later.file(2), json!({ "direction": "undirected" })).unwrap(), &Query::default(), &["groups"]);
    assert_eq!(files["networks"][1]["sizes"], alone["groups"]["sizes"]);
}

#[test]
fn networks_that_cannot_be_compared_say_why() {
    let refusal = |desk: Desk, query: Value| match desk.session.report(&query_with(query), Threads::default(), &[]) {
        Err(Stop::Refused(why)) => why,
        other => panic!("{other:?}"),
    };
    let strangers = against("a,b,1\nb,c,-1\n", "x,y,1\ny,z,-1\n");
    assert!(refusal(strangers, json!({})).starts_with("The two networks have no node in common."));
    let weak = against("source,target,weight\na,b,5\nb,c,-4\n", "a,b,1\nb,c,-1\n");
    assert!(refusal(weak, json!({ "min_weight": 2.0 })).ends_with("no link is left in second.csv."));

    let table = "source,target,sign,team\na,b,1,red\nb,c,-1,red\na,c,1,blue\nb,c,-1,green\na,b,0,grey\n";
    let error = |values: &[&str]| {
        opened(table, json!({ "compare_by": "team", "compare_values": values })).err().unwrap().message
    };
    assert!(error(&[]).starts_with("Name two different values of “team”"), "{}", error(&[]));
    assert!(error(&["red", "pink"]).starts_with("No row has “pink”"));
    assert!(error(&["red", "grey"]).starts_with("The rows with team = grey give no network."));

    let periods = open("source,target,sign,year\na,b,1,2001\nx,y,-1,2002\n");
    assert!(
        comparison(&periods, &Query::default())["untestable_because"].as_str().unwrap().contains("no node in common")
    );
}

/// The rows of two tables, with a column that says which each came from.
fn respondents(tables: [String; 2]) -> Value {
    let mut text = format!("{},arm\n", tables[0].lines().next().unwrap());
    for (table, arm) in tables.iter().zip(["control", "treated"]) {
        text.extend(table.lines().skip(1).map(|row| format!("{row},{arm}\n")));
    }
    let desk = opened(&text, json!({ "shape": "observations", "compare_by": "arm" })).unwrap();
    comparison(&desk, &query_with(json!({ "permutations": 39 })))
}

const SURVEY: Traits = Traits { traits: 2, items: 3, rows: 120, ..Traits::THREE };

#[test]
fn two_samples_of_one_population_rarely_differ() {
    assert_rarely(|seed| {
        let found = respondents([SURVEY.csv(seed), SURVEY.csv(1000 + seed)]);
        assert_eq!(found["permutations"], 39);
        found["verdict"] == "found"
    });
}

#[test]
fn a_sample_without_the_traits_differs_in_its_links() {
    let larger = Traits { rows: 600, ..SURVEY };
    let found = respondents([larger.csv(1), Traits { loading: 0.0, ..larger }.csv(2)]);
    assert_eq!(found["verdict"], "found");
    assert!(found["strengths"][0].as_f64() > found["strengths"][1].as_f64());
    assert!(found["links"].as_array().is_some_and(|links| !links.is_empty()), "{found}");
}
