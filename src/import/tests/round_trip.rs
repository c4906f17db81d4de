//! One random network gives one graph, through every format and in any order of rows.

use std::collections::BTreeMap;

use proptest::prelude::*;

use super::writers::{Network, gzip, workbook, zip};
use super::*;
use crate::graph::{Link, Names, SignedGraph};

pub(super) fn networks() -> impl Strategy<Value = Network> {
    let names = prop::collection::btree_set("[A-Z][aeiouë][xz]{1,2}( [A-Z])?|00?[2-9]|[1-9][0-9]{1,3}", 12);
    let links = prop::collection::btree_map((0..12usize, 1..12usize), prop_oneof![-9..0i8, 1..10i8], 4..40);
    let network = (names.prop_map(Vec::from_iter).prop_shuffle(), links).prop_map(|(all_names, links)| {
        let (mut numbers, mut names) = (BTreeMap::new(), Vec::new());
        let mut number = |node: usize| {
            *numbers.entry(node).or_insert_with(|| {
                names.push(all_names[node].clone());
                names.len() - 1
            })
        };
        let mut links: Vec<_> =
            links.into_iter().map(|((a, step), weight)| (number(a), number((a + step) % 12), weight)).collect();
        // With no negative link the importer would ask for a neutral point.
        links[0].2 = -1;
        (names, links)
    });
    network.prop_flat_map(|(names, links)| {
        Just(links).prop_shuffle().prop_map(move |links| Network { names: names.clone(), links })
    })
}

/// Everything that an analysis can see of a graph.
fn contents(graph: &SignedGraph) -> (Vec<String>, Vec<Link>, bool) {
    (graph.nodes().map(|node| graph.name(node).to_owned()).collect(), graph.links().collect(), graph.is_directed())
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, cases: ProptestConfig::default().cases / 8, ..ProptestConfig::default() })]

    #[test]
    fn every_format_gives_the_same_graph(network in networks()) {
        let link = |&(source, target, weight): &(usize, usize, i8)| Link { source: source as u32, target: target as u32, sign: weight.signum() };
        let expected = SignedGraph::new(Names::from_iter(&network.names).into(), network.links.iter().map(link).collect(), true);
        prop_assume!(expected.links().any(|link| expected.sign(link.target, link.source) != link.sign));

        let mut files = network.archives();
        files.push(workbook(&[("Links", &network.csv())]));
        for (index, text) in network.texts().into_iter().enumerate() {
            files.push(if (index + network.links.len()).is_multiple_of(2) { gzip(text.as_bytes()) } else { zip(&[("data", text.as_bytes())]) });
            files.push(text.into_bytes());
        }
        for bytes in files.iter().rev() {
            let found = open(bytes).map(|imported| (contents(imported.dataset.graph()), imported.summary.warnings));
            prop_assert_eq!(found.map_err(|error| error.message), Ok((contents(&expected), vec![])), "{}", str::from_utf8(bytes).unwrap_or("an archive"));
        }
    }

    #[test]
    fn the_shortcut_for_numbers_changes_nothing(
        rows in prop::collection::vec(("0?[0-6]|1234567[0-1]", "0?[0-6]", "-?[0-3]"), 20..80),
        choices in prop::sample::select(vec!["{}", r#"{"neutral": 1}"#, r#"{"negative": ["2"]}"#]),
    ) {
        // A space at the end of a row sends it the long way.
        let read = |end: &str| {
            let body: String = rows.iter().map(|(a, b, sign)| format!("{a},{b},{sign}{end}\n")).collect();
            let imported = open_with(format!("from,to,sign\n9,8,-1\n{body}"), choices).unwrap();
            let ImportSummary { merged, self_loops, neutral, warnings, notices, .. } = imported.summary;
            (contents(imported.dataset.graph()), [merged.count, self_loops.count, neutral.count], warnings, notices)
        };
        prop_assert_eq!(read(""), read(" "));
    }

    #[test]
    fn repeats_give_the_same_graph_in_any_order(
        (rows, shuffled) in prop_oneof![1..6usize, 6..60usize].prop_flat_map(|count| prop::collection::vec((0..4, 0..4, -3..4, 0..3), count)).prop_flat_map(|rows| (Just(rows.clone()), Just(rows).prop_shuffle())),
        rule in prop::sample::select(vec!["sum", "latest"]),
    ) {
        let read = |rows: &[(i32, i32, i32, i32)]| {
            let body: String = rows.iter().map(|(a, b, tenths, time)| format!("{a},{b},{tenths}e-1,{time}\n")).collect();
            links(&open_with(format!("from,to,weight,time\n9,8,-1,0\n{body}"), &format!(r#"{{"duplicates": "{rule}"}}"#)))
        };
        let mut expected = vec!["9-8".to_owned()];
        for (a, b) in (0..16).map(|pair| (pair / 4, pair % 4)).filter(|(a, b)| a != b) {
            let pair = || rows.iter().filter(|row| (row.0, row.1) == (a, b));
            let latest = pair().map(|row| row.3).max();
            let sum: i32 = pair().filter(|row| rule == "sum" || Some(row.3) == latest).map(|row| row.2).sum();
            expected.extend((sum != 0).then(|| format!("{a}{}{b}", if sum > 0 { '+' } else { '-' })));
        }
        expected.sort();
        let (mut by_source, mut by_target) = (rows.clone(), rows.clone());
        by_source.sort_by_key(|row| row.0);
        by_target.sort_by_key(|row| row.1);
        for order in [rows, shuffled, by_source, by_target] {
            prop_assert_eq!(read(&order), expected.join(" "));
        }
    }
}
