//! What each format's specification allows, beyond what the round trip writes.

use super::writers::{workbook, zip};
use super::*;

#[test]
fn matrix_market() {
    assert_reads(&[
        ("%%MatrixMarket matrix coordinate pattern symmetric\n% note\n3 3 2\n2 1\n3 2\n", "1+2 2+3 (undirected)"),
        ("%%MatrixMarket matrix array real general\n2 2\n0\n-1\n1\n0\n", "1+2 2-1"),
        ("%%MatrixMarket matrix array real symmetric\n3 3\n0\n1\n0\n0\n-1\n0\n", "1+2 2-3 (undirected)"),
        ("%%MatrixMarket matrix coordinate real general\n1 2 1\n1 1 -1\n", "row 1-column 1"),
    ]);
    assert_refused("%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 -1\n", "cut off");
    assert_refused("%%MatrixMarket matrix coordinate complex general\n3 3 1\n1 2 1 1\n", "complex");
}

#[test]
fn pajek() {
    assert_reads(&[
        ("*Vertices 3\n1 \"a b\" 0.1 0.2\n*Arcs\n1 2 -1 c Red\n2 3 c Blue\n", "2+3 a b-2"),
        ("*vertices 3\n*Edgeslist\n1 2 3\n", "1+2 1+3 (undirected)"),
        ("*Vertices 3\n*Arcs\n1 2 -1\n*Edges\n2 3\n*Partition p\n*Vertices 3\n1\n1\n2\n", "1-2 2+3 3+2"),
        ("*Vertices 3 1\n*Matrix\n1 -1\n", "1+2 1-3 (undirected)"),
        ("*Vertices 3\n*Arcs :1 \"allies\"\n1 2\n*Arcs :2 \"enemies\"\n2 3\n", "1+2 2-3"),
        ("*Vertices 2\n1 Ann\n2 Ann\n*Arcs\n1 2 -1\n", "Ann (1)-Ann (2)"),
    ]);
    assert_eq!(open("*Vertices 2\n*Arcs\n1 2 -1\n1 3 1\n").unwrap().summary.unreadable.examples[0].line, 4);
    assert_refused("*Vertices 3\n*Arcs :1 \"trust\"\n1 2 5\n2 3 1\n", "--neutral");
    let mixed = open("*Vertices 3\n*Arcs :1 \"conflict\"\n1 2 1\n2 3 -1\n").unwrap();
    assert!(mixed.summary.warnings[0].contains("both signs"));
}

#[test]
fn ucinet() {
    assert_reads(&[
        ("dl n=3 format=lowerhalf diagonal=absent\nlabels:\na,b,\"c d\"\ndata:\n1\n0 -1\n", "a+b b-c d (undirected)"),
        ("DL N = 2\nLABELS EMBEDDED\nDATA:\na b\na 0 1\nb -1 0\n", "a+b b-a"),
        ("dl n=3, format=el1\nlabels embedded:\ndata:\na b\nb c -2\n", "a+b b-c"),
        ("dl n=3 nm=2 format=nodelist1\nmatrix labels: friends foes\ndata:\n1 2 3\n!\n2 3\n", "1+2 1+3 2-3"),
        ("dl nr=1 nc=2\nrow labels: a\ncol labels: x y\ndata: 1 -1\n", "a+x a-y"),
    ]);
    let waves = "dl n=2 nm=2\nlevel labels: spring autumn\ndata:\n0 1 -1 0\n0 -1 0 0\n";
    assert_refused(waves, "--sheet");
    assert_eq!(links(&open_with(waves, r#"{"sheet": "Autumn"}"#)), "1-2");
    assert_eq!(links(&open_with(waves, r#"{"sheet": "all"}"#)), "2-1");
    assert_refused("dl n=2\ndata:\n0 1 -1\n", "too few values");
}

#[test]
fn sif_has_several_targets_and_lone_nodes() {
    let outcome = open("z\na activates b c\nb inhibits c\nc activates d\n");
    assert_eq!((links(&outcome).as_str(), outcome.unwrap().dataset.graph().node_count()), ("a+b a+c b-c c+d", 5));
}

#[test]
fn xml_formats_follow_their_defaults() {
    assert_reads(&[
        (
            r#"<graphml><key id="k" for="edge" attr.name="polarity"><default>+</default></key>
            <graph edgedefault="undirected"><edge source="a" target="b"/>
            <edge source="b" target="c" directed="true"><data key="k"><![CDATA[-]]></data></edge></graph></graphml>"#,
            "a+b b+a b-c",
        ),
        (
            r#"<graphml xmlns:y="y"><graph edgedefault="directed"><node id="n0"><data key="d"><y:NodeLabel>R&amp;D<y:LabelModel/>
            </y:NodeLabel></data></node><node id="n1"/><edge source="n0" target="n1"><data key="e">
            <y:EdgeLabel>foe</y:EdgeLabel></data></edge></graph></graphml>"#,
            "R&D-n1",
        ),
        (
            r#"<gexf><graph><edges><edge source="a" target="b"/><edge source="b" target="c" weight="-2"/></edges></graph></gexf>"#,
            "a+b b-c (undirected)",
        ),
        (
            r#"<gexf><graph defaultedgetype="directed"><attributes class="edge"><attribute id="0" title="sign"/></attributes>
            <edges><edge source="a" target="b" weight="3"><attvalues><attvalue for="0" value="-1"/></attvalues></edge></edges></graph></gexf>"#,
            "a-b",
        ),
    ]);
    assert_refused(r#"<graphml><graph><edge source="a" target="b"/>"#, "cut off");
}

#[test]
fn xml_entities_are_never_expanded() {
    for definition in ["\"expanded\"", "SYSTEM \"names.txt\""] {
        let content =
            format!(r#"<!DOCTYPE g [<!ENTITY e {definition}>]><graphml><edge source="&e;" target="b"/></graphml>"#);
        assert_refused(content, "Only XML's own entities");
    }
}

#[test]
fn gml_is_undirected_unless_it_says_so() {
    let body = "node [id 1 label \"Zo&#235;\" graphics [id 9]] node [id 2] # note\nedge [source 1 target 2 value -1]";
    assert_eq!(links(&open(format!("Creator \"x\"\ngraph\n[{body}]"))), "2-Zoë (undirected)");
    assert_eq!(links(&open(format!("graph [{body} directed 1]"))), "Zoë-2");
    assert_refused(format!("graph [{body}"), "cut off");
}

#[test]
fn json_of_each_library() {
    assert_reads(&[
        (
            r#"{"edges": [{"source": "a", "target": "b", "sign": -1}], "directed": false, "graph": {"nodes": 2}}"#,
            "a-b (undirected)",
        ),
        (r#"{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0, "value": -1}]}"#, "b-a"),
        (
            r#"{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": {"name": "a"}, "target": "b", "value": -1}]}"#,
            "a-b",
        ),
        (r#"{"nodes": [{"id": 1}, {"id": 0}], "links": [{"source": 1, "target": 0, "value": -1}]}"#, "1-0"),
        (
            r#"{"options": {"type": "undirected"}, "nodes": [{"key": "1", "attributes": {"label": "a"}}, {"key": "b"}],
            "edges": [{"key": "e", "source": "1", "target": "b", "attributes": {"weight": -1}}]}"#,
            "a-b (undirected)",
        ),
        (
            r#"{"elements": [{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"source": "a", "target": "b", "type": "foe"}}]}"#,
            "a-b",
        ),
        (r#"{"columns": ["target", "source", "sign"], "index": [0], "data": [["b", "a", -1]]}"#, "a-b"),
        ("// export\n[[\"a\", \"b\", -1], [\"b\", \"c\", NaN]]", "a-b"),
        ("{\"from\": \"a\", \"to\": \"b\", \"vote\": -1}\n{\"from\": \"b\", \"to\": \"c\", \"vote\": 1}\n", "a-b b+c"),
    ]);
    let summary =
        open("{\"links\": [\n{\"source\": 1, \"target\": 2, \"sign\": -1},\n{\n\"source\": 1}]}").unwrap().summary;
    assert_eq!(summary.unreadable.examples[0].line, 3);
    assert_refused(r#"{"links": [{"source": 1, "#, "cut off");
    assert_eq!(links(&open("[[0, 1, -1], [1, 0, 1], [-1, 1, 0]]")), "1+2 1-3 2+3 (undirected)");
    assert_refused(r#"{"weather": "fine"}"#, "no list called");
}

#[test]
fn a_workbook_asks_only_when_several_sheets_hold_links() {
    let (notes, spring, autumn) = ("Collected in 2024", "from,to,sign\na,b,1\nb,c,-1\nc,a,", "from,to,sign\na,b,-1");
    assert_eq!(links(&open(workbook(&[("Notes", notes), ("Spring", spring)]))), "a+b b-c");
    let both = workbook(&[("Spring", spring), ("Autumn", autumn)]);
    let error = open(&both).unwrap_err();
    assert_eq!((topic(&error), error.preview.unwrap().sheets.len()), (Some(QuestionTopic::Sheet), 2));
    assert_eq!(links(&open_with(&both, r#"{"sheet": "autumn"}"#)), "a-b");
    assert_eq!(links(&open_with(zip(&[("book.xlsx", &both)]), r#"{"sheet": "1"}"#)), "a+b b-c");
}
