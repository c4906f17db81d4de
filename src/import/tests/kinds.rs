//! The kinds of file that real tools write, in `tests/inputs` and in their near relatives here. All are synthetic.

use std::path::PathBuf;

use super::datasets::attributes;
use super::writers::zip;
use super::*;
use crate::dataset::Selection;

const TRIANGLE: &str = "a+b b-c c+a";
const HALF: &str = "a+b a-c b+c (undirected)";

pub(super) fn input(name: &str) -> Vec<u8> {
    std::fs::read(PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/inputs").join(name)).unwrap()
}

/// Each file's name, whether it reads or asks, its nodes, positive and negative links and direction after
/// a filter, that filter, and why.
pub(super) fn cases() -> Vec<[String; 8]> {
    let table = String::from_utf8(input("cases.tsv")).unwrap();
    table
        .lines()
        .skip(1)
        .map(|line| line.split('\t').map(String::from).collect::<Vec<_>>().try_into().unwrap())
        .collect()
}

/// From flags such as "--from 2011 --min-weight 0.5".
fn selection(flags: &str) -> Selection {
    let words: Vec<&str> = flags.split_whitespace().collect();
    let value = |flag: &str| words.chunks(2).find(|pair| pair[0] == flag).map(|pair| pair[1].to_owned());
    let min_weight = value("--min-weight").map(|weight| weight.parse().unwrap());
    Selection { from: value("--from"), until: value("--until"), min_weight, ..Selection::default() }
}

#[test]
fn each_input_is_read_as_its_case_says() {
    for [name, expect, nodes, positive, negative, directed, filter, why] in cases() {
        let outcome = open(input(&name));
        assert_eq!(outcome.is_ok(), expect == "reads", "{name}: {}", links(&outcome));
        let said = match outcome {
            Err(error) => error.to_string(),
            Ok(Imported { dataset, summary, .. }) => {
                let dataset = dataset.select(&selection(&filter)).unwrap();
                let graph = dataset.graph();
                let negatives = graph.links().filter(|link| link.sign < 0).count();
                let found =
                    [graph.node_count(), graph.link_count() - negatives, negatives].map(|count| count.to_string());
                let nodes = if nodes == "-" { found[0].clone() } else { nodes };
                assert_eq!(found, [nodes, positive, negative], "{name}");
                assert_ne!(directed, if graph.is_directed() { "no" } else { "yes" }, "{name}");
                summary.warnings.iter().map(|warning| format!("warning: {warning}")).collect()
            }
        };
        assert!(why.split('`').skip(1).step_by(2).all(|word| said.contains(word)), "{name}: {said}");
    }
}

#[test]
fn the_sign_is_weighed_by_heading_and_content() {
    let files = [
        "gene1,gene2,padj,log2FC\na,b,0.01,1.5\nb,c,0.02,-1.5\nc,a,0.03,2\n",
        "from,to,likes,dislikes\na,b,4,2\nb,c,0,1\nc,a,9,\n",
        "from,to,is_inhibition,is_stimulation\na,b,False,True\nb,c,True,False\nc,a,False,True\n",
        "from,to,weight,votes_for,votes_against\na,b,6,4,2\nb,c,1,0,1\nc,a,9,9,0\n",
        "voter,candidate,vote\na,b,Yes\nb,c,No\nc,a,yes\na,c,Abstain\n",
        "a b 0.2 promotes\nb c 0.5 suppresses\nc a 0.9 promotes\n",
    ];
    assert_reads(&files.map(|content| (content, TRIANGLE)));
    assert_eq!(links(&open_with(files[1], r#"{"sign_column": "dislikes - likes"}"#)), "a-b b+c c-a");

    assert_refused("from,to,score,mode\na,b,0.1,binding\nb,c,0.2,cleavage\nc,a,0.3,binding\n", "“binding”");
    assert_refused("from,to,is_enemy\na,b,yes\nb,c,no\nc,a,no\n", "no known meaning");
    assert_refused("from,to,score,type\na,b,0.1,1\nb,c,0.2,2\nc,a,0.3,1\n", "codes “1”, “2”");
    assert_refused("from,to,rating\na,b,1\nb,c,2\nc,a,1\n", "ratings run from 1 to 2");
}

#[test]
fn halves_and_dressed_up_matrices() {
    let halves = [
        "a\nb 0.5\nc -0.2 0.1\n",
        "a 1 0.5 -0.2\nb 1 0.1\nc 1\n",
        "Correlations\na 1\nb 0.5 1\nc -0.2 0.1 1\n",
        "a b c\na 1 0.5 -0.2\nb 1 0.1\nc 1\n",
        "Variable,1,2,3\na,—,,\nb,.5**,—,\nc,−.2*,.1,—\n",
    ];
    assert_reads(&halves.map(|content| (content, HALF)));

    let squares = [
        "a,0,1,0\nb,0,0,-1\nc,1,0,0\n",
        "0,a,b,c\na,0,1,0\nb,0,0,-1\nc,1,0,0\n",
        "# a b c\na 0 1 0\nb 0 0 -1\nc 1 0 0\n",
        ",V1,V2,V3\na,0,1,0\nb,0,0,-1\nc,1,0,0\n",
        ",a,b,c\na,0,1,0\nb,0,0,-1\nc,1,0,0\nTotal,1,1,-1\n",
        ",a,b,c\na,-,1,-\nb,-,-,-1\nc,1,-,-\n",
    ];
    assert_reads(&squares.map(|content| (content, TRIANGLE)));
    assert_reads(&[
        ("0.5\n-0.2 0.1\n0.3 0 0\n", "1+2 1+4 1-3 2+3 (undirected)"),
        (",X7,X8,X9\n7,0,1,0\n8,0,0,-1\n9,1,0,0\n", "7+8 8-9 9+7"),
        (",a,b,Total\na,1,0.5,-0.2\nb,0.5,1,0.1\nTotal,-0.2,0.1,1\n", "Total+b Total-a a+b (undirected)"),
    ]);
}

#[test]
fn lists_with_more_than_links() {
    let files = [
        "a,b,1 # seen, twice\nb,c,-1\nc,a,1 # once\n",
        "a b 1 % note\nb c -1\nc a 1\n",
        "3 3\na b 1\nb c -1\nc a 1\n",
        "('a', 'b', 1)\n('b', 'c', -1)\n('c', 'a', 1)\n",
        "a b {}\nb c {'weight': -1}\nc a {}\n",
        "1 a\n2 b\n3 c\n#\n1 2 1\n2 3 -1\n3 1 1\n",
    ];
    assert_reads(&files.map(|content| (content, TRIANGLE)));
    assert_reads(&[
        ("a,Team #2,1\nTeam #2,c,-1\n", "Team #2-c a+Team #2"),
        ("(0, 1) (1, 1) {'weight': -1}\n", "(0, 1)-(1, 1)"),
        ("0,1,2\n1,2,-3\n2,0,4\n3,0,1\n3,1,1\n", "0+1 1-2 2+0 3+0 3+1"),
    ]);

    let partly_valued = open("a b\nb c -1\nc a\n");
    assert_eq!(links(&partly_valued), TRIANGLE);
    assert!(partly_valued.unwrap().summary.warnings[0].contains("counts as 1: 2 rows"));
    let counts = |content| open(content).map(|read| (read.dataset.graph().node_count(), read.summary.unreadable.count));
    assert_eq!(counts("a,b,1\nb,c,-1\nc,a,1\nd,,\n").unwrap(), (4, 0));
    assert_eq!(counts("a,b,1\nb,c,-1\nc,a,1\nEnd of the list\nc,d\n").unwrap(), (3, 2));

    let stacked = open("id,label,camp\n1,a,x\n2,b,x\n3,c,y\n4,d,y\n\nsource,target,sign\n1,2,1\n2,3,-1\n3,1,1\n");
    assert_eq!(links(&stacked), TRIANGLE);
    assert_eq!(attributes(&stacked.unwrap().dataset), "camp: a=x b=x c=y d=y");
}

#[test]
fn json_as_tables_and_as_lists_of_neighbours() {
    let files = [
        r#"{"source": ["a", "b", "c"], "target": ["b", "c", "a"], "sign": [1, -1, 1]}"#,
        r#"{"0": {"0": "a", "1": "b", "2": "c"}, "1": {"0": "b", "1": "c", "2": "a"}, "2": {"0": 1, "1": -1, "2": 1}}"#,
        r#"[{"a": 0, "b": 1, "c": 0}, {"a": 0, "b": 0, "c": -1}, {"a": 1, "b": 0, "c": 0}]"#,
        r#"{"schema": {}, "data": [{"index": "a", "a": 0, "b": 1, "c": 0}, {"index": "b", "a": 0, "b": 0, "c": -1},
            {"index": "c", "a": 1, "b": 0, "c": 0}]}"#,
        r#"{"a": {"b": {"weight": 1}}, "b": {"c": {"weight": -1}}, "c": {"a": {}}}"#,
        r#"{"a": {"b": 1}, "b": {"c": -1}, "c": {"a": 2}}"#,
        r#"{"directed": true, "nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}],
            "adjacency": [[{"id": "b", "weight": 1}], [{"id": "c", "weight": -1}], [{"id": "a", "weight": 1}]]}"#,
        r#"[["a", 1, "b"], ["b", -1, "c"], ["c", 1, "a"]]"#,
        r#"[["a", "b", 0, {"sign": 1}], ["b", "c", 0, {"sign": -1}], ["c", "a", 0, {"sign": 1}]]"#,
    ];
    assert_reads(&files.map(|content| (content, TRIANGLE)));
    assert_reads(&[
        (r#"{"a": ["b", "c"], "b": ["c"], "c": []}"#, "a+b a+c b+c"),
        (r#"{"id": "a", "children": [{"id": "b", "children": [{"id": "c"}]}]}"#, "a+b b+c"),
    ]);
}

#[test]
fn dot_has_chains_subgraphs_and_defaults() {
    assert_reads(&[
        (
            "/* x */ digraph \"a b\" { rankdir=LR; subgraph s { label=x; a:p -> {b c} -> d }\n edge [arrowhead=tee]; \
             d -> \"e \\\"f\\\"\" // y\n d -> a [arrowhead=normal] }",
            "a+b a+c b+d c+d d+a d-e \"f\"",
        ),
        ("graph{1[label=<<b>a</b>>];1--b[weight=-1e-3]}", "a-b (undirected)"),
    ]);
    assert_refused("digraph { a->b [color=red]; b->c [color=green]; c->a [color=red] }", "“red”, “green”");
    assert_refused("digraph { a -> b;\n", "cut off");
    assert_refused("digraph ".to_owned() + &"{".repeat(1000), "levels deep");
}

fn npy(description: &str, shape: &str, values: &[i8]) -> Vec<u8> {
    let header = format!("{{'descr': '{description}', 'fortran_order': True, 'shape': {shape}, }}\n");
    let values = values.iter().map(|&value| value as u8);
    b"\x93NUMPY\x01\0".iter().copied().chain([header.len() as u8, 0]).chain(header.bytes()).chain(values).collect()
}

#[test]
fn numpy_arrays_by_columns_as_lists_and_sparse() {
    assert_eq!(links(&open(npy("|i1", "(2, 2)", &[0, -1, 1, 0]))), "0+1 1-0");
    assert_eq!(links(&open(npy("|i1", "(2, 3)", &[5, 6, 6, 7, 1, -1]))), "5+6 6-7");
    let parts = [
        ("format.npy", npy("|S3", "()", &[99, 111, 111])),
        ("shape.npy", npy("|i1", "(2,)", &[3, 3])),
        ("row.npy", npy("|i1", "(1,)", &[2])),
        ("col.npy", npy("|i1", "(1,)", &[0])),
        ("data.npy", npy("|i1", "(1,)", &[-1])),
    ];
    assert_eq!(links(&open(zip(&parts.each_ref().map(|(name, bytes)| (*name, bytes.as_slice()))))), "2-0");
    assert_refused(npy("|O", "(2, 2)", &[]), "Python objects");
    assert_refused(npy("<f8", "(4000000000, 4000000000)", &[]), "which is the limit");
    assert_refused(npy("|i1", "(2, 2)", &[0]), "cut off");
}

/// From the XML of a sheet's rows.
pub(super) fn ods(rows: &[u8]) -> Vec<u8> {
    let content = [b"<document><table name='Links'>", rows, b"</table></document>"].concat();
    zip(&[("content.xml", &content), ("META-INF/manifest.xml", b"")])
}

pub(super) const ODS_ROWS: &str = "<table-row><table-cell number-rows-spanned='2'><p>a<s/><span>b</span></p>\
    <annotation><p>note</p></annotation></table-cell><table-cell><p>c</p></table-cell><table-cell value='1'><p>1,0</p>\
    </table-cell></table-row><table-row><covered-table-cell/><table-cell value='-1' number-columns-repeated='2'/>\
    </table-row><table-row number-rows-repeated='1048000'><table-cell number-columns-repeated='1024'/></table-row>";

#[test]
fn workbooks_of_each_kind() {
    assert_eq!(links(&open(ods(ODS_ROWS.as_bytes()))), "a b+c a b--1");
    let endless =
        "<table-row number-rows-repeated='999999'><table-cell value='1' number-columns-repeated='9999'/></table-row>";
    assert_refused(ods(endless.as_bytes()), "as no real network does");

    let dataset = open(input("merged-hidden.xls")).unwrap().dataset;
    let first = dataset.rows().next().unwrap();
    assert_eq!((first.weight, dataset.time_scale().unwrap().write(first.time)), (0.25, "2024-01-01".into()));
    assert!(dataset.graph().find("Żo").is_some());
}

#[test]
fn relations_get_their_signs_from_the_user() {
    let answered = |json| links(&open_with("dl n=2 nm=2\nlevel labels: lk dlk\ndata:\n0 3 0 0\n0 0 2 0\n", json));
    assert_eq!(answered(r#"{"negative": ["DLK"]}"#), "1+2 2-1");
    assert_eq!(answered(r#"{"negative": ["dlk"], "skip": ["lk"]}"#), "2-1");
}

#[test]
fn other_formats_are_named_with_a_way_out() {
    let files: [(&[u8], &str); 5] = [
        (b"X\n\0\0\0\x03", "write.csv"),
        (b"MATLAB 5.0 MAT-file", "csvwrite"),
        (b"PAR1\x15\x04", "Parquet file"),
        (b"# a\nb\nc\n# b\nc\n", "LGL"),
        (b"a, b & !c\nb, a | !c\nc, a\n", "BoolNet"),
    ];
    files.into_iter().for_each(|(content, advice)| assert_refused(content, advice));
}

#[test]
fn each_offer_can_be_taken_up() {
    let accept = |content: &str, action: &str| {
        let offers = open(content).unwrap().summary.offers;
        let offer = offers.iter().find(|offer| offer.action == action).unwrap();
        open_with(content, &serde_json::to_string(&offer.choice).unwrap())
    };
    assert_eq!(links(&accept("bob,Al.,1\nAl,BOB,-1\nBob,bob.,1\n", "Merge them")), "Al-BOB BOB+Al");
    assert_eq!(links(&accept(",a,b,c\na,0,1,0\nb,0,0,-1\nc,1,0,0\n", "Transpose")), "a+c b+a c-b");
    assert!(accept("a,x,1\na,y,-1\nb,x,1\nb,y,1\nc,x,-1\n", "Read as two-mode").unwrap().dataset.sides().is_some());
}

#[test]
fn two_sides_are_recognised_or_chosen() {
    let sides = |outcome: Result<Imported>| attributes(&outcome.unwrap().dataset);
    let numbered = "side: column 1=column column 2=column row 1=row";
    let cases = [
        ("userId,movieId,rating\n1,1,1\n1,2,-1\n", "side: movie 1=movie movie 2=movie user 1=user"),
        ("% Votes\n% bip signed\n1 1 -1\n", "side: left 1=left right 1=right"),
        (
            "member,party,v1,v2,v3\na,D,Yea,Nay,\nb,R,Nay,Yea,Yea\n",
            "side: a=member b=member v1=column v2=column v3=column; party: a=D b=R",
        ),
        ("%%MatrixMarket matrix coordinate real general\n1 2 1\n1 1 -1\n", numbered),
        ("dl nr=1 nc=2\ndata: 1 -1\n", numbered),
        ("*Vertices 2 1\n*Edges\n2 1 -1\n", "side: 1=first kind 2=second kind"),
        (
            "graph [node [id 1 bipartite 1] node [id 2 bipartite 0] edge [source 1 target 2]]",
            "side: 1=second kind 2=first kind; bipartite#: 1=1 2=0",
        ),
        ("user,friend,sign\n1,2,-1\n", ""),
    ];
    cases.into_iter().for_each(|(content, expected)| assert_eq!(sides(open(content)), expected));

    assert_eq!(links(&open("2 3 3\n0 0 1\n0 2 -1\n1 1 1\n")), "row 0+column 0 row 0-column 2 row 1+column 1");
    assert_eq!(links(&open_with("1 1 1\n1 2 -1\n", r#"{"two_mode": true}"#)), "source 1+target 1 source 1-target 2");
    assert_eq!(links(&open_with(cases[0].0, r#"{"two_mode": false}"#)), "1-2");
}

#[test]
fn what_could_be_misread_in_silence_is_read_or_asked() {
    assert_reads(&[
        ("from,to,pos,neg\na,b,3,0\nb,c,0,-3\nc,a,3,-1\n", TRIANGLE),
        (",a,b,c\na,ns,0.5 (0.01),ns\nb,ns,ns,-0.5**\nc,0.2*,n.s.,ns\n", TRIANGLE),
        ("Variable,M,SD,1,2\na,3.1,1.2,,\nb,2,1,0.5,\nc,4,1,-0.2,0.1\n", HALF),
        (",a,b,c\na,0,1,0\nb,0,0,-1\nc,1,0,0\nMean,3,2,1\nSD,1,1,1\n", TRIANGLE),
        ("dl n=2 nm=2\nlevel labels: clubpos clubneg\ndata:\n0 1 0 0\n0 0 1 0\n", "1+2 2-1"),
        ("from,to,weight,interaction\na,b,1,pp\nb,c,1,pp\n", "a+b b+c"),
    ]);
    let questions = [
        ("a,b,alliance\nb,c,broke alliance\nc,a,alliance\n", "{\"negative\": [\"broke alliance\"]}"),
        ("a,b,friend\nb,c,raises\nc,a,friend\n", "{\"negative\": [\"raises\"]}"),
        ("from,to,weight\na,b,\nb,c,-1\nc,a,\n", "{\"positive\": [\"(empty)\"]}"),
        ("from,to,weight,is_negative\na,b,1,0\nb,c,1,1\nc,a,1,0\n", "{\"positive\": [\"0\"], \"negative\": [\"1\"]}"),
        (
            "from,to,weight,color\na,b,1,green\nb,c,1,red\nc,a,1,green\n",
            "{\"positive\": [\"green\"], \"negative\": [\"red\"]}",
        ),
        ("digraph { a->b; b->c [color=red]; c->a }", "{\"positive\": [\"black\"], \"negative\": [\"red\"]}"),
    ];
    for (content, answer) in questions {
        assert_refused(content, "--negative");
        assert_eq!(links(&open_with(content, answer)), TRIANGLE);
    }
}
