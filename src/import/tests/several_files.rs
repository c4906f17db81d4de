//! Files that come together, and lists about a network.

use super::writers::{bzip2, tar, zip};
use super::*;

pub(super) fn open_all(files: &[(&str, &str)], json: &str) -> Result<Imported> {
    let sources: Vec<_> =
        files.iter().map(|(name, content)| MemorySource::new(name, content.as_bytes().to_vec())).collect();
    checked(&sources.iter().map(|source| source as &dyn Source).collect::<Vec<_>>(), &options(json), &Limits::BROWSER)
}

#[test]
fn file_names_give_signs_or_the_user_does() {
    assert_eq!(links(&open_all(&[("foes.txt", "b c\n"), ("friends.txt", "a b\n")], "{}")), "a+b b-c");
    let unnamed = [("one.csv", "a,b\nb,d\n"), ("two.csv", "b,c\nc,d\n")];
    assert_eq!(topic(&open_all(&unnamed, "{}").unwrap_err()), Some(QuestionTopic::Roles));
    assert_eq!(
        links(&open_all(&unnamed, r#"{"roles": [{"file": "two.csv", "role": "negative"}]}"#)),
        "a+b b+d b-c c-d"
    );
    let mixed = [("a.csv", "a,b,1\n"), ("conflicts.csv", "b,c,1\nc,d,-1\n")];
    assert!(links(&open_all(&mixed, "{}")).contains("holds both"));
    let role = |file: &str| format!(r#"{{"roles": [{{"file": "{file}", "role": "links"}}]}}"#);
    assert!(links(&open_all(&mixed, &role("a.csv"))).contains("holds both"));
    assert_eq!(links(&open_all(&mixed, &role("conflicts.csv"))), "a+b b+c c-d");
}

#[test]
fn names_replace_ids_which_still_find_their_node() {
    let edges = ("edges", "1 2 1\n2 3 -1\n");
    for names in ["name,age,id\nAnn Lee,30,1\nBo!,40,2\n", "1 Ann+Lee\n2 Bo%21\n9 Unused\n", "1 Ann Lee\n2 Bo!\n"] {
        let outcome = open_all(&[("people", names), edges], "{}");
        assert_eq!(links(&outcome), "Ann Lee+Bo! Bo!-3", "{names}");
        let graph = outcome.unwrap().dataset.graph().clone();
        assert_eq!((graph.node_count(), graph.find("1")), (3, graph.find("Ann Lee")));
    }
    assert_eq!(links(&open_all(&[("people", "id,name\n0,Al\n1,Bo\n2,Cy\n"), edges], "{}")), "Bo+Cy Cy-3");
    assert_eq!(links(&open_all(&[("people", "1 A%21\n2 B\n"), edges], r#"{"url_decode": false}"#)), "A%21+B B-3");
}

#[test]
fn archives_open_with_their_side_files() {
    let members: [(&str, &[u8]); 4] = [
        ("tribes/README.tribes", b"About this network"),
        ("tribes/meta.tribes", b"name: Tribes\ncode: TR\n"),
        ("tribes/ent.tribes.tribe.name", b"North Hill\nRiver\nCoast\n"),
        ("tribes/out.tribes", b"% sym signed\n% 2 3 3\n1 2 1\n2 3 -1\n"),
    ];
    assert_eq!(links(&open(bzip2(&tar(&members)))), "Coast-River North Hill+River (undirected)");
    assert_eq!(links(&open(zip(&[("__MACOSX/._a.csv", b"\0\x05"), ("a.csv", b"a,b,-1\n")]))), "a-b");
}

#[test]
fn labels_are_lone_names_or_names_with_a_verdict() {
    let read = |content: &str| {
        let labels = read_labels(&file(content), &ImportOptions::default()).map_err(|error| error.message)?;
        Ok(labels
            .iter()
            .map(|label| format!("{}{}", if label.bad { "-" } else { "+" }, label.name))
            .collect::<String>())
    };
    let cases = [
        ("No More\n007\n", "-No More-007"),
        ("Agent 7\nAgent 9\n", "-Agent 7-Agent 9"),
        ("name\n# known\nann\n", "-ann"),
        ("ann,-1\nbo,+1\n", "-ann+bo"),
        ("label;user\n-1;ann\n1;bo\n", "-ann+bo"),
        ("Ann Lee -1\nbo 1\n", "-Ann Lee+bo"),
        ("id,is_troll\nann,1\nbo,0\n", "-ann+bo"),
        ("user\treason\nann\twrote too much\n", "-ann"),
    ];
    for (content, expected) in cases {
        assert_eq!(read(content), Ok::<_, String>(expected.to_owned()), "{content}");
    }
    assert!(read("ann,1\nbo,0\n").unwrap_err().contains("whether 1 or 0 is bad"));
    assert!(read("ann,-1\nbo,1\ncy,maybe\n").unwrap_err().contains("Line 3"));
    let with_network = open_all(&[("known", "a\nc\n"), ("edges", "a,b,1\nb,c,-1\n")], "{}").unwrap();
    assert_eq!(with_network.labels.unwrap().len(), 2);
}

#[test]
fn pairs_keep_every_row_or_name_the_bad_one() {
    let read = |content: &str| read_test_links(&file(content), &ImportOptions::default());
    let signs = |content| read(content).unwrap().iter().map(|pair| (pair.line, pair.sign)).collect::<Vec<_>>();
    assert_eq!(signs("a b\na a\na b\n"), [(1, None), (2, None), (3, None)]);
    assert_eq!(signs("source,target,sign\na,b,-3\nb,c,\nc,a,friend\n"), [(2, Some(-1)), (3, None), (4, Some(1))]);
    assert!(read("a,b\nc\nd,e\n").unwrap_err().message.contains("Line 2"));
    assert!(read("a,b,0\nb,c,1\n").unwrap_err().message.contains("none is negative"));
}

#[test]
fn test_links_follow_the_choices_made_for_the_network() {
    let read = |content: &str, json: &str| -> String {
        let pairs = read_test_links(&file(content), &options(json)).unwrap();
        pairs.iter().map(|pair| format!("{}{:+}{} ", pair.source, pair.sign.unwrap_or(0), pair.target)).collect()
    };
    assert_eq!(read("a,b,5\nb,c,2\nc,a,3\n", r#"{"neutral": 3}"#), "a+1b b-1c c+0a ");
    assert_eq!(read("a,b,1\nb,c,-1\n", r#"{"neutral": 3, "min_magnitude": 2}"#), "a+1b b-1c ");
    assert_eq!(read("a,b,-2\nb,c,7\n", r#"{"min_magnitude": 3}"#), "a+0b b+1c ");
    assert_eq!(read("a,b,-1\nb,c,1\n", r#"{"source_column": "2", "target_column": "1"}"#), "b-1a c+1b ");
    assert_eq!(read("a,b,-1\nb,c,1\n", r#"{"source_column": "who"}"#), "a-1b b+1c ");
    let swapped = r#"{"source_column": "2", "target_column": "1", "time_column": "4", "sign_column": "5"}"#;
    assert_eq!(read("a,b,-1\nb,c,1\n", swapped), "b-1a c+1b ");
    assert_eq!(read("source,target,sign\na,b,-1\n", r#"{"source_column": "2", "target_column": "3"}"#), "a-1b ");
    assert_eq!(read("a,b,rival\nb,c,mentor\n", r#"{"positive": ["mentor"], "negative": ["rival"]}"#), "a-1b b+1c ");
    let russian = file(encoding_rs::WINDOWS_1251.encode("Иван\n").0);
    assert_eq!(read_labels(&russian, &options(r#"{"encoding": "windows-1251"}"#)).unwrap()[0].name, "Иван");
}

#[test]
fn files_that_number_their_own_nodes_are_joined_by_label() {
    let friends = [
        r#"graph [ directed 1 node [id 0 label "Ann"] node [id 1 label "Bo"] edge [source 0 target 1] ]"#,
        "*Vertices 2\n1 Ann\n2 Bo\n*Arcs\n1 2\n",
        "dl n=2\nlabels: Ann Bo\ndata:\n0 1 0 0\n",
        "Ann,Bo\n",
    ];
    let foes = [
        r#"graph [ directed 1 node [id 0 label "Cy"] node [id 1 label "Ann"] edge [source 0 target 1] ]"#,
        "*Vertices 2\n1 Cy\n2 Ann\n*Arcs\n1 2\n",
        "dl n=2\nlabels: Cy Ann\ndata:\n0 1 0 0\n",
    ];
    for (friends, foes) in friends.into_iter().flat_map(|friends| foes.map(|foes| (friends, foes))) {
        let outcome = open_all(&[("friends", friends), ("foes", foes)], "{}");
        assert_eq!(links(&outcome), "Ann+Bo Cy-Ann", "{friends} {foes}");
        assert_eq!(outcome.unwrap().dataset.graph().node_count(), 3);
    }
    let namesakes = "*Vertices 2\n1 Ann\n2 Ann\n*Arcs\n";
    let outcome = open_all(&[("friends", &format!("{namesakes}1 2\n")), ("foes", &format!("{namesakes}2 1\n"))], "{}");
    assert_eq!(links(&outcome), "Ann (1)+Ann (2) Ann (2)-Ann (1)");
}

#[test]
fn a_table_may_use_the_ids_or_the_labels_of_a_graph_file() {
    let named = "*Vertices 3\n1 Ann\n2 Bo\n3 Cy\n*Arcs\n1 2\n";
    let numbered = r#"graph [ directed 1 node [id 0 label "1"] node [id 1 label "2"] edge [source 0 target 1] ]"#;
    for (graph, table, expected) in
        [(named, "3 1\n", "Ann+Bo Cy-Ann"), (named, "Cy Ann\n", "Ann+Bo Cy-Ann"), (numbered, "0 1\n", "0-1 1+2")]
    {
        for files in [[("friends", graph), ("foes", table)], [("foes", table), ("friends", graph)]] {
            assert_eq!(links(&open_all(&files, "{}")), expected, "{files:?}");
        }
    }
    let graph = open_all(&[("friends", named), ("foes", "3 1\n")], "{}").unwrap().dataset.graph().clone();
    assert_eq!(graph.name(graph.find("2").unwrap()), "Bo");
}

#[test]
fn konect_names_keep_their_lines() {
    let files = [("out.x", "1 2 1\n2 4 -1\n"), ("ent.x.user.name", "% names\nAnn\n#rust\n\nBo\n")];
    assert_eq!(links(&open_all(&files, "{}")), "#rust-Bo Ann+#rust");
}

#[test]
fn a_table_is_not_taken_for_documentation() {
    let files =
        [("citations.csv", "from,to,sign\n1,2,-1\n"), ("papers.csv", "id,name\n1,A\n2,B\n"), ("CITATION.cff", "x")];
    assert_eq!(links(&open_all(&files, "{}")), "A-B");
}
