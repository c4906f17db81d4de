//! The guess of direction, on synthetic lists whose direction is known.

use std::collections::BTreeSet;

use rand::Rng;

use super::*;
use crate::graph::seeded;

const SEEDS: u32 = 200;
const HEADER: &str = "source,target,sign";

#[derive(Clone, Copy)]
enum Listing {
    /// Undirected, with the smaller id first.
    Ordered,
    /// Undirected, with either id first.
    Shuffled,
    Directed,
}

fn list(header: &str, listing: Listing, (nodes, links): (u32, usize), seed: u32) -> String {
    let (mut random, mut pairs, mut text) = (seeded(seed), BTreeSet::new(), format!("{header}\n"));
    while pairs.len() < links {
        let drawn = (random.random_range(0..nodes), random.random_range(0..nodes));
        let ordered = (drawn.0.min(drawn.1), drawn.0.max(drawn.1));
        let (pair, (source, target)) = match listing {
            Listing::Ordered => (ordered, ordered),
            Listing::Shuffled => (ordered, drawn),
            Listing::Directed => (drawn, drawn),
        };
        if source != target && pairs.insert(pair) {
            text += &format!("n{source},n{target},{}\n", if random.random_bool(0.3) { -1 } else { 1 });
        }
    }
    text
}

/// How many seeds are read as undirected, and how many are asked about.
fn outcomes(listing: Listing, size: (u32, usize)) -> (usize, usize) {
    let read = |seed| open_with(list(HEADER, listing, size, seed), r#"{"direction_guess": "asking"}"#);
    let (mut undirected, mut asked) = (0, 0);
    for outcome in (0..SEEDS).map(read) {
        match outcome {
            Ok(imported) => undirected += usize::from(!imported.dataset.graph().is_directed()),
            Err(error) => {
                assert_eq!(topic(&error), Some(QuestionTopic::Direction));
                asked += 1;
            }
        }
    }
    (undirected, asked)
}

#[test]
fn pairs_listed_once_are_undirected_or_asked_about() {
    for size in [(60, 400), (16, 58), (100, 400)] {
        assert_eq!(outcomes(Listing::Ordered, size), (SEEDS as usize, 0), "{size:?}");
    }
    assert_eq!(outcomes(Listing::Shuffled, (60, 400)), (0, SEEDS as usize));
}

#[test]
fn directed_lists_stay_directed_without_a_question() {
    for size in [(60, 400), (16, 58), (10, 20), (200, 300), (200, 800)] {
        assert_eq!(outcomes(Listing::Directed, size), (0, 0), "{size:?}");
    }
}

#[test]
fn the_reading_as_undirected_has_a_notice_and_a_way_back() {
    let content = list(HEADER, Listing::Ordered, (60, 400), 1);
    let Imported { dataset, summary, .. } = open(&content).unwrap();
    assert_eq!((dataset.graph().link_count(), summary.warnings.len()), (400, 0));
    assert_eq!(summary.notices, [summary.offers[0].reason.as_str()]);
    assert_eq!(summary.offers[0].choice.direction, Some(Direction::Directed));

    for json in [r#"{"direction": "directed"}"#, r#"{"direction_guess": "released"}"#, r#"{"meaning": "influences"}"#] {
        assert!(open_with(&content, json).unwrap().dataset.graph().is_directed(), "{json}");
    }
}

#[test]
fn a_declared_or_implied_direction_stands() {
    let with_header = |header: &str| list(header, Listing::Ordered, (60, 400), 1);
    let rows = || with_header("").replace("1\n", "1;\n");
    let arrows = rows().replace(",n", " -> n").replace(',', " [weight=").replace(';', "]");
    let files = [
        with_header("citing,cited,sign"),
        with_header("Winner,Loser,sign"),
        with_header("% asym signed"),
        with_header(HEADER).replace(",-1", ",inhibits").replace(",1", ",activates"),
        "source,target,sign,type".to_owned() + &rows().replace(';', ",Directed"),
        format!("digraph {{{arrows}}}"),
    ];
    for content in files {
        assert!(open(&content).unwrap().dataset.graph().is_directed(), "{}", &content[..40]);
    }
    assert!(!open(with_header("voter1,voter2,sign")).unwrap().dataset.graph().is_directed());
}

#[test]
fn a_doubt_that_cannot_be_asked_is_a_warning() {
    let Imported { dataset, summary, .. } = open(list(HEADER, Listing::Shuffled, (60, 400), 1)).unwrap();
    assert!(dataset.graph().is_directed() && summary.warnings[0].contains("chance would return many"));
    assert_eq!(summary.offers.iter().map(|offer| offer.flag.as_str()).collect::<Vec<_>>(), ["--direction undirected"]);
}

#[test]
fn correlations_listed_once_are_undirected_however_few() {
    assert_reads(&[("from,to,cor\na,b,0.4\nb,c,-0.6\n", "a+b b-c (undirected)")]);
}
