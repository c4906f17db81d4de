//! Lists of links and matrices, as people save them.

use super::*;

const TRIANGLE: &str = "a+b b-c c+a";

#[test]
fn separators_quotes_and_debris_do_not_matter() {
    let files = [
        "a\tb\t1\nb\tc\t-1\nc\ta\t1\n",
        "a;b;0,5\r\nb;c;-1,5\r\nc;a;2\r\n",
        "a|b|+1\rb|c|−1\rc|a|1e-3",
        "  a   b  1\n\n   \nb c -1\nc\ta 1\n",
        "\u{feff}sep=;\nsource;target;sign\na;b;1\nb;c;-1\nc;a;1\n",
        "\"a\", \"b\", \"1\",\n\"b\", \"c\", \"-1\",\n,,,\n\"c\", \"a\", \"1\",\n",
        "Who likes whom\n\nfrom to vote\na b 1\nb c -1\nc a 1\n",
        "Survey,,\n,,\nsource,target,sign\na,b,+\nb,c,-\nc,a,+\n",
        "# a comment, with, commas\n% another\na,b,Friend\nb,c,FOE\n# and, one, more\nc,a,ally\n",
        "```csv\na,b,trust\nb,c,distrust\nc,a,pos\n```\n",
        "| source | target | sign |\n|---|---|---|\n| a | b | 1 |\n| b | c | -1 |\n| c | a | 1 |\n",
    ];
    assert_reads(&files.map(|content| (content, TRIANGLE)));
}

#[test]
fn columns_are_found_by_header_or_by_content() {
    let files = [
        "Rating,note,TO,From\n1,x,b,a\n-1,y,c,b\n1,z,a,c\n",
        "# Sign\tToNodeId\tFromNodeId\n1\tb\ta\n-1\tc\tb\n1\ta\tc\n",
        "to,from,trust\nb,a,trust\nc,b,distrust\na,c,trust\n",
        "source,target,2019,2020\na,b,1,1\nb,c,-1,-1\nc,a,1,1\n",
        "0,1,2\na,b,1\nb,c,-1\nc,a,1\n",
        "source_type,source_id,target_type,target_id,sign\nx,a,y,b,1\ny,b,x,c,-1\nx,c,x,a,1\n",
        "1,a,b\n-1,b,c\n1,c,a\n",
        "a activates b\nb inhibits c\nc activates a\n",
        "wer,wen,Urteil\na,b,2\nb,c,-2\nc,a,2\n",
        ",who,whom,how\n0,a,b,2\n1,b,c,-2\n2,c,a,2\n",
        "\"source\" \"target\" \"sign\"\n\"1\" \"a\" \"b\" 1\n\"2\" \"b\" \"c\" -1\n\"3\" \"c\" \"a\" 1\n",
        "2024-01-02,a,b,1\n2024-01-03,b,c,-1\n2024-01-04,c,a,1\n",
        "source,target,weight,type\na,b,3,friend\nb,c,2,enemy\nc,a,1,friend\n",
        "source,target,longitude,sign\na,b,-3.5,1\nb,c,2.5,-1\nc,a,-1.5,1\n",
        "Source,Target,Type,Id,Label,timeset,Weight\na,b,Directed,0,,,1\nb,c,Directed,0,,,-1\nc,a,Directed,0,,,1\n",
        "a b {'weight': 1}\nb c {'colour': 'red', 'weight': np.float64(-0.5)}\nc a {'weight': 2}\n",
    ];
    assert_reads(&files.map(|content| (content, TRIANGLE)));
}

#[test]
fn names_stay_as_typed() {
    assert_reads(&[
        ("007,7,1\n7,NA,-1\n", "007+7 7-NA"),
        ("<b>x</b>,C#,1\nC#,a#b,-1\n", "<b>x</b>+C# C#-a#b"),
        ("#rust,#go,1\n#go,#c,-1\n", "#go-#c #rust+#go"),
        ("\"Lee, A\",O\"Neil,1\nO\"Neil,\"a \"\"b\"\"\",-1\n", "Lee, A+O\"Neil O\"Neil-a \"b\""),
        ("Zoe\u{308},b,1\nb,Zoë,-1\n", "Zoë+b b-Zoë"),
        ("Source,Target,1\nTarget,c,-1\n", "Source+Target Target-c"),
        ("user1,user2,friend\nuser2,user3,foe\n", "user1+user2 user2-user3"),
        ("1 2 1\n2 3 -1\n3 1 1\n", "1+2 2-3 3+1"),
        ("A,B,sign\nA,B,1\nB,C,-1\n", "A+B B-C"),
        ("user,friend\na,b\n", "a+b"),
        ("node1,node2\nnode3,node4\n", "node1+node2 node3+node4"),
        ("1 2 1 5\n2 3 -1 7\n3 1 1 9\n4 1 1 10\n5 1 1 11\n", "1+2 2-3 3+1 4+1 5+1"),
        ("voter1,candidate1,support\nvoter2,candidate1,oppose\n", "voter1+candidate1 voter2-candidate1"),
        ("voter,candidate,vote,voter_party,candidate_party\na,x,1,D,R\nb,x,-1,R,D\n", "a+x b-x"),
        ("source,target,sign,one,two\n2001,2002,1,D,R\n2002,2001,-1,R,D\n", "2001+2002 2002-2001"),
        ("a,b,-1", "a-b"),
    ]);
}

#[test]
fn encodings_are_recognised_or_chosen() {
    let text = "Zoë,José,-1\n";
    let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect();
    for bytes in [little, big, encoding_rs::WINDOWS_1252.encode(text).0.into_owned()] {
        assert_eq!(links(&open(bytes)), "Zoë-José");
    }
    let russian = encoding_rs::WINDOWS_1251.encode("Иван,Ольга,-1\n").0;
    assert!(open(&russian).unwrap().summary.warnings[0].contains("choose the encoding"));
    assert_eq!(links(&open_with(&russian, r#"{"encoding": "windows-1251"}"#)), "Иван-Ольга");
}

#[test]
fn every_row_is_accounted_for_with_its_line() {
    let content =
        "source,target,sign\na,b,1\na,b,2\nc,c,1\nc,d,0\nd,e,NA\ne,f,0.1\ne,f,0.2\ne,f,-0.3\nx,y,z,1\nb,c,-1\n";
    let Imported { summary, dataset, .. } = open(content).unwrap();
    let lines = |tally: &summary::RowTally| tally.examples.iter().map(|example| example.line).collect::<Vec<_>>();
    assert_eq!((summary.rows_read, summary.links_kept, dataset.graph().node_count()), (10, 2, 6));
    assert_eq!([&summary.merged, &summary.self_loops].map(lines), [vec![3, 8, 9], vec![4]]);
    assert_eq!([&summary.neutral, &summary.unreadable].map(lines), [vec![5, 6, 7], vec![10]]);
    assert!(summary.warnings[0].contains("line 10"));
}

#[test]
fn many_unreadable_rows_need_consent() {
    let content = "source,target,sign\n".to_owned() + &"a,b,-1\n".repeat(10) + &"a,b,0,5\n".repeat(4);
    assert_refused(&content, "4 of 14 rows could not be read. The first is on line 12, where there are 4 columns");
    assert_eq!(open_with(&content, r#"{"skip_unreadable": true}"#).unwrap().summary.unreadable.count, 4);
}

#[test]
fn a_comment_that_reads_as_a_link_is_reported() {
    let content = "a,b,1\n#x,b,-1\nb,c,-1\n";
    assert!(open(content).unwrap().summary.warnings[0].contains("line 2"));
    assert_eq!(links(&open_with(content, r#"{"hash_names": true}"#)), "#x-b a+b b-c");
}

#[test]
fn likely_slips_are_pointed_out() {
    let summary = |content| open(content).unwrap().summary;
    assert!(summary("Bob,b,1\nb,BOB,-1\n").notices[0].contains("“Bob” and “BOB”"));
    assert!(summary("from,to,close\na,b,yes\nb,c,no\n").warnings[0].contains("“close”"));
    assert!(summary("actor,target,sign,source\na,b,1,x\nb,a,-1,y\n").warnings[0].contains("“actor” and “target”"));
    assert_reads(&[("one,two,sign,from,to\na,b,1,1941,1945\nb,a,-1,1945,1950\n", "a+b b-a")]);
    assert!(summary("from,to,rating,change\na,b,5,1\nb,c,2,-1\n").notices[0].contains("“rating”"));
    assert!(summary("a b 1 1700000000\nb c -1 1700000001\nc a 1700000002\n").warnings[0].contains("line 3"));
    assert!(summary("1.23457E+17,b,-1\n").warnings[0].contains("rounded"));
    assert!(summary("a,b,2\nb,c,-\nc,d,-1\n").warnings[0].contains("A dash"));
    assert!(summary("\"a,b,1\nb\",c,-1\n").warnings[0].contains("stray quotation mark"));
}

#[test]
fn unknown_words_are_asked_about() {
    let content = "a,b,mentor\nb,c,junior\nc,a,friend\nc,d,cousin\nd,a,junior\n";
    assert_refused(content, "“junior”, “cousin”, “mentor”");
    assert_refused("a,b,mentor\nb,c,junior\nc,a,friend\nc,d,cousin\n", "“cousin”, “junior”, “mentor”");
    let mapping = r#"{"positive": ["Mentor"], "negative": ["junior"], "skip": ["cousin"]}"#;
    assert_eq!(links(&open_with(content, mapping)), "a+b b-c c+a d-a");
    assert_eq!(links(&open_with("a,b,1\nb,c,2\n", r#"{"positive": ["1"], "negative": ["2"]}"#)), "a+b b-c");
}

#[test]
fn ratings_without_a_negative_need_a_neutral_point() {
    let (stars, votes) = ("a,b,5\nb,c,1\nc,a,3\n", "a,b,1\nb,c,0\n");
    assert_refused(stars, "from 1 to 5");
    assert_refused(votes, "--neutral");
    assert_eq!(links(&open_with(stars, r#"{"neutral": 3}"#)), "a+b b-c");
    assert_eq!(links(&open_with(votes, r#"{"neutral": 0.5}"#)), "a+b b-c");
    for unsigned in ["a,b\nb,c\n", "a,b,1\nb,c,1\n", "a b 1700000000\nb c 1700000900\n"] {
        let outcome = open(unsigned);
        assert_eq!((links(&outcome).as_str(), outcome.unwrap().summary.notices.len()), ("a+b b+c", 1));
    }
}

#[test]
fn repeats_are_summed_or_the_latest_wins() {
    let content = "from,to,rating,date\na,b,-1,03/01/2024\na,b,5,01/02/2024\nb,c,2,01/01/2024\nb,c,0,02/02/2024\n";
    assert_eq!(links(&open(content)), "a+b b+c");
    assert!(links(&open_with(content, r#"{"duplicates": "latest"}"#)).contains("--day-first"));
    assert_eq!(links(&open_with(content, r#"{"duplicates": "latest", "day_first": false}"#)), "a-b");
    assert_eq!(links(&open_with(content, r#"{"duplicates": "latest", "day_first": true}"#)), "a+b");
    assert!(links(&open_with("a,b,-1\n", r#"{"duplicates": "latest"}"#)).contains("--time-column"));
}

#[test]
fn direction_is_declared_inferred_or_chosen() {
    let mutual = "a,b,1\nb,a,2\nb,c,-1\nc,b,-1\n";
    assert_reads(&[
        (mutual, "a+b b-c (undirected)"),
        ("a,b,1\nb,a,-1\n", "a+b b-a"),
        ("% sym signed\n% 2 3 3\n2 1 1\n2 3 -1\n", "1+2 2-3 (undirected)"),
        ("% bip signed\n1 1 1\n1 2 -1\n", "left 1+right 1 left 1-right 2"),
        ("Source,Target,Type,Weight\na,b,Undirected,1\nb,c,Directed,-1\n", "a+b b+a b-c"),
    ]);
    assert_eq!(links(&open_with(mutual, r#"{"direction": "directed"}"#)), "a+b b+a b-c c-b");
    assert_eq!(links(&open_with("a,b,1\nb,a,-3\n", r#"{"direction": "undirected"}"#)), "a-b (undirected)");
}

#[test]
fn matrices_open_with_or_without_labels() {
    assert_reads(&[
        (",a,b,c\na,0,1,0\nb,0,0,-1\nc,1,0,0\n", TRIANGLE),
        ("Liking\nwho;a;b;c\nc;1;;x\na;x;1;\nb;;x;-1\n", TRIANGLE),
        (",a,b,c,Remarks\na,0,1,0,checked\nb,0,0,-1,\nc,1,0,0,left early\n", TRIANGLE),
        (",A,B,C\na,0,1,0\nb,0,0,-1\nc,1,0,0\n", TRIANGLE),
        ("a b c\na 0 1 0\nb 0 0 -1\nc 1 0 0\n", TRIANGLE),
        ("a,b,c\n0,1,0\n0,0,-1\n1,0,0\n", TRIANGLE),
        ("0 1 0\n0 0 -1\n1 0 0\n", "1+2 2-3 3+1"),
        (",0,1,2\n0,0,1,0\n1,0,0,-1\n2,1,0,0\n", "0+1 1-2 2+0"),
        (",a,b,c\na,1\nb,0.5,1\nc,-0.2,0.1,1\n", "a+b a-c b+c (undirected)"),
        (",a,b,c\na,,1,-1\nb,,,1\nc,,,\n", "a+b a-c b+c (undirected)"),
    ]);
    let correlations = ",a,b,c\na,1,0.3,-0.7\nb,0.3,1,0.1\nc,-0.7,0.1,1\n";
    assert_eq!(links(&open_with(correlations, r#"{"min_magnitude": 0.3}"#)), "a+b a-c (undirected)");
    assert_eq!(links(&open_with("5 1\n-2 7\n", r#"{"shape": "matrix"}"#)), "1+2 2-1");
}

#[test]
fn the_guesses_shown_give_the_same_graph_when_chosen() {
    for content in
        ["Title\nw;x;y\n-1,5;a;b\n2;b;c\n", "1 2 -1 1700000000\n", ",a,b\na,0,1\nb,-1,0\n", "a + b c\nd\nb - c\n"]
    {
        let guessed = open(content);
        let chosen = serde_json::to_string(&guessed.as_ref().unwrap().preview.chosen).unwrap();
        assert_eq!(links(&open_with(content, &chosen)), links(&guessed), "{chosen}");
    }
}

#[test]
fn what_is_not_a_network_is_named() {
    assert_refused("", "empty");
    assert_refused("# nothing\n", "only comments");
    assert_refused("a\nb\nc\n", "only one column");
    assert_refused("source,target,sign\n", "no rows");
    assert_refused("a,1\nb,-1\n", "list of labels");
    assert_refused("a,0.5\nb,-1.5\n", "values rather than the names");
    assert_refused("a,a,1\nb,c,0\nb,b,-1\n", "No link is left");
    assert_refused(b"\x89PNG\r\n\x1a\n\0\0", "picture");
    assert_refused((0..=255).cycle().take(2000).collect::<Vec<u8>>(), "not text");
    assert_refused("<!DOCTYPE html><html>", "web page");
    assert!(links(&open_with("a,b,1\n", r#"{"sign_column": "4"}"#)).contains("no column “4”"));
}

#[test]
fn chosen_columns_hold_in_a_konect_file() {
    let content = "% asym signed\n1 2 1 1700000000\n2 3 -1 1700000001\n";
    assert_eq!(links(&open_with(content, r#"{"source_column": "2", "target_column": "1"}"#)), "2+1 3-2");
}

#[test]
fn a_long_run_of_timed_numbers_reads_as_the_same_rows_with_spaces() {
    let times: [fn(i32) -> String; 3] = [
        |at| format!("{}.5", 1_300_000_000 + at * 31 % 977),
        |at| format!("{}/{}/2024", 1 + at % 12, 1 + at % 28),
        |at| if at % 1000 == 999 { String::new() } else { format!("2024-02-{:02}", 1 + at % 31) },
    ];
    for time in times {
        let row =
            |at: i32| [(at * at % 211).to_string(), (at * 7 % 199).to_string(), (at % 7 - 3).to_string(), time(at)];
        let [quick, general] = [",", ", "].map(|between| {
            let rows: String = (0..20_000).map(|at| row(at).join(between) + "\n").collect();
            open(format!("source,target,rating,time\n{rows}")).unwrap()
        });
        assert!(quick.dataset.time_range().is_some() && quick.dataset.rows().eq(general.dataset.rows()));
        assert_eq!(quick.summary, general.summary);
    }
}

#[test]
fn a_long_run_of_numbers_reads_as_the_same_rows_with_spaces() {
    let row = |at: i32| [at * at % 211, at * 7 % 199, at % 7 - 3].map(|number| number.to_string());
    let [plain, spaced] =
        [",", ", "].map(|between| (0..30_000).map(|at| row(at).join(between) + "\n").collect::<String>());
    for json in ["{}", r#"{"neutral": 1, "min_magnitude": 2}"#, r#"{"direction": "undirected"}"#] {
        let [quick, general] = [&plain, &spaced].map(|content| open_with(content, json));
        assert_eq!(links(&quick), links(&general));
        assert_eq!(quick.unwrap().summary, general.unwrap().summary);
    }
}
