//! Weights, times and attributes, and filters on them.

use proptest::prelude::*;

use super::several_files::open_all;
use super::*;
use crate::dataset::{Dataset, Selection, TimeKind, TimeScale, Values};

/// Each attribute as "name: node=value …", with a # after the name of one that holds numbers.
pub(super) fn attributes(dataset: &Dataset) -> String {
    let graph = dataset.graph();
    let describe = |attribute: &crate::dataset::Attribute| {
        let value = |node: u32| match &attribute.values {
            Values::Numbers(numbers) => Some(numbers[node as usize]).filter(|x| !x.is_nan()).map(|x| x.to_string()),
            Values::Categories { names, of } => of[node as usize].map(|own| names[own as usize].clone()),
        };
        let mut values: Vec<_> =
            graph.nodes().filter_map(|node| Some(format!("{}={}", graph.name(node), value(node)?))).collect();
        values.sort();
        let mark = if matches!(attribute.values, Values::Numbers(_)) { "#" } else { "" };
        format!("{}{mark}: {}", attribute.name, values.join(" "))
    };
    dataset.attributes().iter().map(describe).collect::<Vec<_>>().join("; ")
}

pub(super) fn select(dataset: &Dataset, json: &str) -> std::result::Result<Dataset, String> {
    dataset.select(&serde_json::from_str(json).unwrap()).map_err(|error| error.to_string())
}

#[test]
fn a_weight_is_the_mean_of_the_rows_less_the_neutral_point() {
    let content = "from,to,rating,year\na,b,5,2001\na,b,3,2002\na,b,4,2003\nb,c,1,2001\n";
    let weights = |json| open_with(content, json).unwrap().dataset.weights().unwrap().to_vec();
    assert_eq!(weights(r#"{"neutral": 3}"#), [-2.0, 1.0]);
    assert_eq!(weights(r#"{"neutral": 2, "duplicates": "latest"}"#), [-1.0, 2.0]);
    assert_eq!(open("a,b,1\na,b,1\nb,c,-1\n").unwrap().dataset.weights(), None);
}

#[test]
fn times_are_read_in_any_unit_and_never_change_the_network() {
    let cases = [
        ("a,b,1,1700000000\nb,c,-1,1700086400.5\n", TimeScale::UnixSeconds, "2023-11-14 22:13:20"),
        ("a,b,1,1700000000000\nb,c,-1,1700086400000\n", TimeScale::UnixMilliseconds, "2023-11-14 22:13:20"),
        ("a,b,1,1946\nb,c,-1,1950\n", TimeScale::Years, "1946"),
        ("from,to,sign,wave\na,b,1,1\nb,c,-1,2\n", TimeScale::Numbers, "1"),
        ("a,b,1,01/02/2024\nb,c,-1,13/02/2024\n", TimeScale::Dates { day_first: true }, "2024-02-01"),
    ];
    for (content, scale, first) in cases {
        let dataset = open(content).unwrap().dataset;
        assert_eq!((dataset.time_scale(), scale.write(dataset.time_range().unwrap().0)), (Some(scale), first.into()));
    }
    assert_eq!(open("from,to,sign,post_id\na,b,-1,1700000000\n").unwrap().dataset.time_scale(), None);

    let outcome = open("from,to,sign,date\na,b,1,2024-01-02\nb,c,-1,soon\nc,a,1,\n");
    assert_eq!(links(&outcome), "a+b b-c c+a");
    let dataset = outcome.unwrap().dataset;
    assert_eq!((dataset.untimed_rows(), select(&dataset, r#"{"from": "2000"}"#).unwrap().graph().link_count()), (2, 1));
}

#[test]
fn a_late_date_settles_the_order_of_all() {
    let content = "a,b,-1,01/02/2024\n".repeat(1500) + "b,c,1,13/02/2024\n";
    let Imported { dataset, summary, .. } = open(content).unwrap();
    let (first, last) = dataset.time_range().unwrap();
    assert_eq!(((last - first) / 86_400.0, summary.warnings.len()), (12.0, 0));
    assert!(open("a,b,-1,01/02/2024\n").unwrap().summary.warnings[0].contains("month first"));
}

#[test]
fn snapshots_list_their_pairs_again() {
    let kind = |target: fn(u32, u32) -> u32, json| {
        let rows = (0..40).map(|row| format!("a{},b{},-1,{}\n", row % 10, target(row % 10, row / 10), 2000 + row / 10));
        open_with(rows.collect::<String>(), json).unwrap().dataset.time_kind()
    };
    assert_eq!(kind(|source, year| source + year / 2, "{}"), Some(TimeKind::Snapshots));
    assert_eq!(kind(|source, year| source + year, "{}"), Some(TimeKind::Events));
    assert_eq!(kind(|source, _| source, r#"{"time_kind": "events"}"#), Some(TimeKind::Events));
}

#[test]
fn a_node_table_is_recognised_and_accounted_for() {
    let edges = ("one", "source,target,sign\nal,bo,1\nbo,cy,-1\n");
    let cases = [
        ("name,age,party\nal,30,D\nbo,NA,R\ncy,4.5,\n", "age#: al=30 cy=4.5; party: al=D bo=R"),
        ("who,team\nal,red\nbo,red\ncy,blue\n", "team: al=red bo=red cy=blue"),
        ("id,name,zip\n7,al,02139\n8,bo,10001\n", "id#: al=7 bo=8; zip: al=02139 bo=10001"),
        ("Id;Label;score\nal;Al;-0,5\nbo;Bo;1,5\n", "score#: Al=-0.5 Bo=1.5"),
    ];
    for (table, expected) in cases {
        assert_eq!(attributes(&open_all(&[edges, ("two", table)], "{}").unwrap().dataset), expected);
    }

    let table = "name,party\nal,D\nbo,R\nal,I\nzed,D\ncy,R,extra\n";
    let Imported { dataset, summary, .. } = open_all(&[edges, ("nodes.csv", table)], "{}").unwrap();
    let [account] = summary.node_tables.as_slice() else { panic!("{summary:?}") };
    let lines = [&account.repeated, &account.unmatched, &account.ragged].map(|tally| tally.examples[0].line);
    assert_eq!((account.rows_read, account.matched, lines), (5, 3, [4, 5, 6]));
    assert_eq!(attributes(&dataset), "party: al=D bo=R");
}

#[test]
fn graph_formats_keep_the_attributes_of_nodes() {
    let files = [
        r#"graph [ node [id 1 label "a" camp "1" age 3] node [id 2 label "b" camp "x"] edge [source 1 target 2] ]"#,
        r#"{"nodes": [{"id": "a", "camp": 1, "age": 3, "tags": []}, {"id": "b", "camp": "x"}], "links": [["a", "b"]]}"#,
        r#"<graphml><key id="c" for="node" attr.name="camp"><default>x</default></key><graph><node id="a">
           <data key="c">1</data><data key="age">3</data></node><node id="b"/><edge source="a" target="b"/></graph></graphml>"#,
        r#"<gexf><graph><attributes class="node"><attribute id="0" title="camp"><default>x</default></attribute></attributes>
           <node id="a"><attvalue for="0" value="1"/><attvalue for="age" value="3"/></node><node id="b"/>
           <edge source="a" target="b"/></graph></gexf>"#,
    ];
    for content in files {
        assert_eq!(attributes(&open(content).unwrap().dataset), "camp: a=1 b=x; age#: a=3", "{content}");
    }
    let project = "*Partition camp.clu\n*Vertices 2\n1\n2\n*Network n\n*Vertices 2\n1 a\n2 b\n*Arcs\n1 2 -1\n\
                   *Vector age\n*Vertices 2\n3\n4.5\n";
    assert_eq!(attributes(&open(project).unwrap().dataset), "camp: a=1 b=2; age#: a=3 b=4.5");
}

#[test]
fn a_filter_that_cannot_apply_says_why() {
    let files = [("links", "al,bo,1\nbo,cy,-1\n"), ("nodes", "name,party,age\nal,D,3\nbo,R,4\n")];
    let dataset = open_all(&files, "{}").unwrap().dataset;
    let cases = [
        (r#"{"from": "2020"}"#, "no times"),
        (r#"{"where": ["team=x"]}"#, "only “party”, “age”"),
        (r#"{"where": ["party=I"]}"#, "only “D”, “R”"),
        (r#"{"where": ["party"]}"#, "NAME=VALUE"),
        (r#"{"where": ["age=old"]}"#, "holds numbers"),
        (r#"{"around": "zed"}"#, "“zed”"),
        (r#"{"min_weight": -1}"#, "0 or more"),
    ];
    for (json, cause) in cases {
        assert!(select(&dataset, json).unwrap_err().contains(cause), "{json}");
    }
    assert_eq!(select(&dataset, r#"{"where": ["age=4.0", "age="]}"#).unwrap().graph().link_count(), 1);
    assert_eq!(select(&dataset, r#"{"min_degree": 9}"#).unwrap().graph().node_count(), 0);
}

#[test]
fn links_that_are_nearly_all_returned_or_never_bring_an_offer() {
    let ring = |back: usize| -> String {
        let forth = (0..9).map(|node| format!("{node},{},-1\n", node + 1));
        forth.chain((0..back).map(|node| format!("{},{node},-1\n", node + 1))).collect()
    };
    let counts = |back| open(ring(back)).map(|Imported { summary, .. }| (summary.offers.len(), summary.warnings.len()));
    assert_eq!([0, 4, 8, 9].map(|back| counts(back).unwrap()), [(1, 0), (0, 0), (1, 1), (0, 0)]);

    let choice = serde_json::to_string(&open(ring(8)).unwrap().summary.offers[0].choice).unwrap();
    assert_eq!(open_with(ring(8), &choice).unwrap().dataset.graph().link_count(), 9);
}

/// A source, a target, a weight and a week.
type FileRow = (u8, u8, i8, u8);

fn read_rows(rows: &[FileRow], json: &str) -> Option<Dataset> {
    let lines = rows.iter().map(|(source, target, weight, week)| format!("n{source},n{target},{weight},{week}\n"));
    let links = "source,target,weight,week\n".to_owned() + &lines.collect::<String>();
    let nodes = "name,party\n".to_owned() + &(0..9).map(|node| format!("n{node},p{}\n", node % 3)).collect::<String>();
    open_all(&[("links", &links), ("nodes", &nodes)], json).ok().map(|imported| imported.dataset)
}

/// Cuts the file one filter at a time, reading it again after each.
fn cut(mut rows: Vec<FileRow>, selection: &Selection, json: &str) -> Option<Dataset> {
    let week = |time: &Option<String>, open: u8| time.as_ref().map_or(open, |time| time.parse().unwrap());
    rows.retain(|row| (week(&selection.from, 0)..week(&selection.until, 99)).contains(&row.3));

    let number = |dataset: &Dataset, node: u8| dataset.graph().find(&format!("n{node}")).unwrap();
    if let Some(least) = selection.min_weight {
        let dataset = read_rows(&rows, json)?;
        let weights = dataset.weights().map_or(vec![1.0; dataset.graph().link_count()], <[f64]>::to_vec);
        let heavy: Vec<_> = dataset.graph().links().zip(weights).filter(|(_, weight)| weight.abs() >= least).collect();
        let pair = |row: &FileRow| dataset.graph().orient(number(&dataset, row.0), number(&dataset, row.1));
        rows.retain(|row| heavy.iter().any(|(link, _)| (link.source, link.target) == pair(row)));
    }
    if !selection.r#where.is_empty() {
        rows.retain(|row| row.0 % 3 < 2 && row.1 % 3 < 2);
    }

    let mut keep = |is_kept: &dyn Fn(&crate::graph::SignedGraph, u32) -> bool| {
        let dataset = read_rows(&rows, json)?;
        rows.retain(|row| [row.0, row.1].iter().all(|&end| is_kept(dataset.graph(), number(&dataset, end))));
        Some(())
    };
    if let Some(centre) = &selection.around {
        let distance = |graph: &_, centre: u32, node: u32| {
            crate::graph::testing::dense_distances(graph)[(centre as usize, node as usize)]
        };
        keep(&|graph, node| {
            graph.find(centre).is_some_and(|centre| distance(graph, centre, node) <= selection.steps.into())
        })?;
    }
    keep(&|graph, node| graph.degrees()[node as usize].links >= selection.min_degree.unwrap_or(0))?;
    keep(&|graph, node| graph.degrees()[node as usize].links > 0)?;
    read_rows(&rows, json)
}

fn contents(dataset: &Dataset) -> String {
    let graph = dataset.graph();
    let names: Vec<&str> = graph.nodes().map(|node| graph.name(node)).collect();
    let (links, rows): (Vec<_>, Vec<_>) = (graph.links().collect(), dataset.rows().collect());
    format!("{names:?} {links:?} {rows:?} {:?}", dataset.attributes())
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(200))]

    #[test]
    fn a_selection_is_the_file_cut_beforehand(
        rows in prop::collection::vec((0..9u8, 0..9u8, prop::sample::select(vec![-6i8, -2, 0, 2, 4]), 0..6u8), 10..60),
        (from, until) in (prop::option::of(0..3u8), prop::option::of(3..7u8)),
        min_weight in prop::option::of(0.5..4.0),
        (by_party, has_centre, steps) in (any::<bool>(), any::<bool>(), 1..3u32),
        min_degree in 0..4u32,
        direction in "directed|undirected",
        rule in "sum|latest",
    ) {
        let json = format!(r#"{{"direction": "{direction}", "duplicates": "{rule}", "neutral": 0}}"#);
        let Some(whole) = read_rows(&rows, &json) else { return Ok(()) };
        let parties = ["party=p0", "party=p1"].map(String::from).to_vec();
        let selection = Selection {
            from: from.map(|week| week.to_string()),
            until: until.map(|week| week.to_string()),
            min_weight,
            r#where: if by_party { parties } else { vec![] },
            around: has_centre.then(|| format!("n{}", rows[0].0)),
            steps,
            min_degree: Some(min_degree),
            ..Selection::default()
        };
        // A small file may have nobody of a party.
        let Ok(selected) = whole.select(&selection) else { return Ok(()) };
        let sent: Dataset = postcard::from_bytes(&postcard::to_stdvec(&selected).unwrap()).unwrap();

        match cut(rows, &selection, &json) {
            Some(expected) => {
                prop_assert_eq!(contents(&sent), contents(&expected));
                prop_assert_eq!(sent.weights(), expected.weights());
            }
            None => prop_assert_eq!(sent.graph().node_count(), 0),
        }
    }
}

#[test]
fn the_largest_component_is_taken_after_the_other_filters() {
    let dataset = open("a,b,5\nb,c,1\nc,d,-1\nx,y,-5\ny,z,5\n").unwrap().dataset;
    let first = |json| select(&dataset, json).map(|part| (part.graph().node_count(), part.graph().name(0).to_owned()));
    assert_eq!(first(r#"{"largest_component": true}"#), Ok((4, "b".into())));
    assert_eq!(first(r#"{"largest_component": true, "min_weight": 2}"#), Ok((3, "y".into())));
    assert_eq!(first(r#"{"nodes": ["d", "c", "x"]}"#), Ok((2, "c".into())));
}
