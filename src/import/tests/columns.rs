//! Columns beyond the source, the target and the sign, and tables that would be nonsense as lists.

use super::*;
use crate::import::summary::ColumnRole::*;

#[test]
fn a_sign_and_a_size_make_a_signed_weight() {
    let files = [
        "from,to,weight,sign\na,b,0.5,1\nb,c,2,-1\n",
        "from;to;type;strength\na;b;friend;0,5\nb;c;foe;2\n",
        "from,to,sign,signed_weight\na,b,+,0.5\nb,c,-,-2\n",
        "digraph { a -> b [sign=1, weight=0.5]; b -> c [sign=-1, weight=2] }",
    ];
    for content in files {
        assert_eq!(weights(&open(content).unwrap().dataset), ["a b 0.5", "b c -2"], "{content}");
    }
    assert_eq!(weights(&open_with(files[0], r#"{"weight_column": "none"}"#).unwrap().dataset), ["a b 1", "b c -1"]);
    assert_eq!(links(&open_with(files[0], r#"{"min_magnitude": 1.5}"#)), "b-c");
    assert!(
        said(&open("from,to,weight,sign\na,b,0.5,1\nb,c,2,-1\nc,d,,-1\n").unwrap())
            .contains("1 row, the first on line 4")
    );
}

#[test]
fn a_column_that_may_hold_weights_is_offered() {
    let content = "from,to,sign,count,note\na,b,1,7,x\nb,c,-1,3,y\n";
    let Imported { summary, preview, .. } = open(content).unwrap();
    assert!(summary.notices[0].contains("“count”"));
    assert_eq!(preview.roles, [Source, Target, Sign, Unused, Unused]);

    let weighed = checked(&[&file(content)], &summary.offers[0].choice, &Limits::BROWSER).unwrap();
    assert_eq!((weights(&weighed.dataset), weighed.preview.roles[3]), (vec!["a b 7".into(), "b c -3".into()], Weight));
}

#[test]
fn a_tick_gives_the_sign_and_the_strength_of_its_column() {
    let cases = [
        ("From,To,-H,-L,+L,+H\na,b,,,x,\nb,c,X,,,\n", ["a b 1", "b c -2"]),
        ("From\tTo\t-H\t-L\t+L\t+H\na\tb\t\t\t1\t\nb\tc\t1\t\t\t\n", ["a b 1", "b c -2"]),
        ("from,to,--,-,+,++\na,b,,,,✓\nb,c,,✓,,\n", ["a b 2", "b c -1"]),
        ("from,to,-3,-1,+1,+3\na,b,0,0,0,1\nb,c,0,1,0,0\n", ["a b 3", "b c -1"]),
        ("from,to,friend,enemy\na,b,✓,\nb,c,,✓\n", ["a b 1", "b c -1"]),
        ("from,to,strongly agree,agree,disagree,strongly disagree\na,b,x,,,\nb,c,,,x,\n", ["a b 2", "b c -1"]),
    ];
    for (content, expected) in cases {
        assert_eq!(
            weights(&open(content).unwrap_or_else(|error| panic!("{content}: {error}")).dataset),
            expected,
            "{content}"
        );
    }
}

#[test]
fn the_tables_of_cytoscape_and_r_name_their_ends() {
    assert_reads(&[
        ("SUID,interaction,name\n7,activates,a (activates) b (2)\n9,inhibits,b (2) (inhibits) c\n", "a+b (2) b (2)-c"),
        ("SUID,name\n7,a (activates) b\n9,b (inhibits) c\n", "a+b b-c"),
        (
            "3 x 3 sparse Matrix of class \"dgCMatrix\", with 3 entries\n  i j x\n1 1 2 0.5\n2 2 3 -1\n3 3 1 2\n",
            "1+2 2-3 3+1",
        ),
        ("i j x\n1 2 0.5\n2 3 -1\n", "1+2 2-3"),
        ("head,relation,tail\na,likes,b\nb,dislikes,c\n", "a+b b-c"),
        ("source,target,sign\n'@a,b,1\nb,'-c,-1\n", "@a+b b--c"),
    ]);
}

#[test]
fn many_words_are_asked_about_and_can_be_answered_at_once() {
    let rows = (0..100).map(|row| format!("{row},{},kin {row}\n", row + 1)).collect::<String>();
    let content = format!("source,target,relation\na,b,friend\nb,c,enemy\n{rows}");
    let error = open(&content).unwrap_err();
    assert_eq!((topic(&error), error.preview.unwrap().words.len()), (Some(QuestionTopic::Words), 102));
    assert_eq!(links(&open_with(&content, r#"{"skip": ["(others)"]}"#)), "a+b b-c");
}

#[test]
fn values_are_not_taken_for_nodes_in_silence() {
    assert_refused("Yea,Nay,1\nNay,Yea,-1\nYea,Yea,1\nNay,Nay,1\n", "holds values");
    assert_refused("x,y,kind\n0.74,0.12,friend\n0.31,0.55,foe\n", "holds values");
    assert!(open("1.1 1.2 1\n1.2 1.3 -1\n1.3 1.1 1\n1.1 1.4 1\n").unwrap().summary.warnings[0].contains("“1.1”"));
}

#[test]
fn a_matrix_without_a_diagonal_keeps_its_first_node() {
    const HALF: &str = "1+2 1-3 2+3 (undirected)";
    assert_reads(&[
        (",0.5,-0.2\n0.5,,0.3\n-0.2,0.3,\n", HALF),
        (",1,-1\n1,,1\n-1,1,\n", HALF),
        ("Inf 0.5 -0.2\n0.5 Inf 1.3\n-0.2 1.3 Inf\n", HALF),
        ("NA\t1\t-1\n1\tNA\t1\n-1\t1\tNA\n", HALF),
        ("nan 0.5 -0.2\n0.1 nan 0\n0 0 nan\n", "1+2 1-3 2+1"),
        (",a,b,c\na,inf,0.5,-0.2\nb,0.5,inf,0.3\nc,-0.2,0.3,inf\n", "a+b a-c b+c (undirected)"),
        (",b,c\na,0.5,-0.2\nb,,0.3\n", "a+b a-c b+c (undirected)"),
        (",a,b\nb,0.5,\nc,-0.2,0.3\n", "a+b a-c b+c (undirected)"),
    ]);
}

#[test]
fn a_rectangle_without_labels_is_two_mode() {
    for (content, sizes) in [("0.1,0.5,-0.2\n0.7,-0.3,0.4\n", [2, 3]), ("2 -3 1 1 4\n-1 2 0 5 1\n3 1 -2 2 2\n", [3, 5])]
    {
        assert_eq!(open(content).unwrap().dataset.sides().map(|sides| sides.sizes()), Some(sizes), "{content}");
    }
}

#[test]
fn signed_numbers_that_contradict_the_words_give_a_warning() {
    let warnings = |size: i8| {
        let content = format!("source,target,type,weight\na,b,activates,0.5\nb,c,inhibits,{size}\nc,a,inhibits,-3\n");
        open(content).unwrap().summary.warnings.concat()
    };
    assert!(warnings(2).contains("“type” says the opposite in 1 row, the first on line 3"));
    assert_eq!(warnings(-2), "");
}
