//! Under every meaning, the summary, the legend, the sections and the exports name the same groups, nodes and signs.

use serde_json::{Value, json};

use super::synthetic;
use crate::analyses::base::{Attachment, Query};
use crate::dataset::Meaning;
use crate::desk::testing::{ask, export, query_with, report, section};
use crate::desk::{Desk, Session};
use crate::import::{ImportOptions, Limits, MemorySource, import};
use crate::progress::Progress;

const MEANINGS: [Meaning; 4] = [Meaning::Opinions, Meaning::Relations, Meaning::Associations, Meaning::Influences];
const PAIRS: [(&str, &str); 4] = [("n0", "n1"), ("n2", "n35"), ("n34", "n33"), ("n3", "n30")];

/// Two camps and three factions, under each meaning.
fn networks() -> impl Iterator<Item = (Meaning, usize, Desk)> {
    let open = |meaning, sizes: &[usize]| {
        let file = MemorySource::new("sides.csv", synthetic::sides(1, sizes, 300).into());
        let direction = Some(crate::Direction::Undirected);
        let options = ImportOptions { meaning: Some(meaning), direction, ..ImportOptions::default() };
        let mut session = Session::new(import(&[&file], &options, &Limits::BROWSER, Progress::SILENT).unwrap());
        let pairs = PAIRS.map(|(source, target)| format!("{source},{target}\n")).concat();
        session.attach(Attachment::Pairs, Some(&MemorySource::new("pairs.csv", pairs.into()))).unwrap();
        (meaning, sizes.len(), Desk::new(session))
    };
    MEANINGS.into_iter().flat_map(move |meaning| [open(meaning, &[24, 12]), open(meaning, &[15, 12, 9])])
}

fn card(desk: &Desk, key: &str) -> Value {
    ask(desk, json!({ "kind": "card", "key": key }), &Query::default())
}

fn block<'a>(section: &'a Value, kind: &str) -> &'a Value {
    section["blocks"].as_array().unwrap().iter().find(|block| block["kind"] == kind).unwrap()
}

/// The rows of a CSV file, without its heading.
fn rows(csv: &str) -> Vec<Vec<&str>> {
    csv.lines().skip(1).map(|line| line.split(',').collect()).collect()
}

#[test]
fn all_name_the_same_groups() {
    let query = &Query::default();
    for (meaning, count, desk) in networks() {
        let groups = &report(&desk, query, &["groups"])["groups"];
        let (plural, noun) = match (meaning, count) {
            (Meaning::Associations, _) => ("communities", "Community"),
            (_, 2) => ("camps", "Camp"),
            _ => ("factions", "Faction"),
        };
        assert_eq!([&groups["kind"], &groups["count"]], [&json!(plural), &json!(count)], "{meaning:?}");

        let (card, names) = (card(&desk, "groups"), (1..=count).map(|number| format!("{noun} {number}")));
        assert!(card["finding"].as_str().unwrap().contains(plural));
        assert_eq!(card["finding"], section(&desk, "groups", query)["finding"]);
        assert_eq!(block(&section(&desk, "map", query), "map")["groups"], json!(names.clone().collect::<Vec<_>>()));

        for (index, name) in names.enumerate() {
            assert_eq!(block(&card, "bars")["bars"][index]["label"], name);
            let file = json!({ "kind": "table", "section": "groups", "key": format!("{plural}-{}", index + 1) });
            let saved = export(&desk, file, query);
            let mut saved: Vec<&str> = rows(&saved).iter().map(|row| row[0]).collect();
            assert_eq!(groups["sizes"][index], saved.len());

            let on_map = json!({ "kind": "picked_out", "plot": { "section": "map", "key": "map-of-the-network" } });
            let on_map = ask(&desk, on_map, &query_with(json!({ "isolate": name })));
            let mut on_map: Vec<String> = serde_json::from_value(on_map).unwrap();
            saved.sort_unstable();
            on_map.sort_unstable();
            assert_eq!(saved, on_map);
        }
    }
}

#[test]
fn all_name_the_same_nodes_in_words_that_suit_the_meaning() {
    let query = &Query::default();
    for (meaning, _, desk) in networks() {
        let (standing, card) = (&report(&desk, query, &["standing"])["standing"], card(&desk, "standing"));
        assert_eq!(card["finding"], section(&desk, "standing", query)["finding"]);
        for (list, key) in [("most_liked", "most-liked"), ("most_disliked", "most-disliked")] {
            let first = standing[list][0]["node"].as_str().unwrap();
            let saved = export(&desk, json!({ "kind": "table", "section": "standing", "key": key }), query);
            assert_eq!(rows(&saved)[0][0], first);
            assert!(card["finding"].as_str().unwrap().contains(&format!("{first} ")), "{card}");
        }

        let profile = section(&desk, "profile", &query_with(json!({ "node": "n0" })));
        let shown = format!("{}{}{}", card["finding"], profile["finding"], profile["blocks"]).to_lowercase();
        assert_eq!(shown.contains("liked") || shown.contains("trust"), meaning == Meaning::Opinions, "{shown}");
    }
}

#[test]
fn a_pair_has_one_sign_in_the_sentence_and_in_the_list() {
    for (_, _, desk) in networks().filter(|&(meaning, ..)| meaning != Meaning::Associations) {
        let file = json!({ "kind": "table", "section": "pair_list", "key": "scored-pairs" });
        let saved = export(&desk, file, &Query::default());
        for ((source, target), row) in PAIRS.into_iter().zip(rows(&saved)) {
            let asked = section(&desk, "pair", &query_with(json!({ "source": source, "target": target })));
            let sentence = asked["finding"].as_str().unwrap();
            let listed = row.iter().find(|cell| ["Positive", "Negative"].contains(cell)).unwrap().to_lowercase();
            assert!(
                sentence.contains(&format!("be {listed}")) || sentence.contains(&format!("is {listed}")),
                "{sentence} against {row:?}"
            );
        }
    }
}
