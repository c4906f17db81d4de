//! Times in all their forms, and ties that last.

use super::datasets::select;
use super::kinds::input;
use super::several_files::open_all;
use super::*;
use crate::dataset::TimeKind;

/// The links that hold between two times, as "a+b b-c".
fn between(dataset: &Dataset, from: &str, until: &str) -> String {
    let selected = select(dataset, &format!(r#"{{"from": "{from}", "until": "{until}"}}"#)).unwrap();
    let graph = selected.graph();
    let link = |link: crate::graph::Link| {
        [graph.name(link.source), graph.name(link.target)].join(if link.sign > 0 { "+" } else { "-" })
    };
    let mut links: Vec<String> = graph.links().map(link).collect();
    links.sort();
    links.join(" ")
}

#[test]
fn numbers_that_stand_for_dates_are_read_as_dates() {
    let cases = [
        ("timestamp", "20191230090507", "20200102090507"),
        ("when", "201912300905", "202001020905"),
        ("seen", "20191230", "20200102"),
        ("month", "201912", "202001"),
        ("time", "1577696707000000", "1577955907000000"),
        ("ts", "1577696707000000000", "1577955907000000000"),
        ("Date", "43829", "43832.5"),
        ("日付", "43829", "43832"),
        ("날짜", "43829", "43832"),
        ("Timestamp", "43829.25", "43832.5"),
        ("quarter", "2019Q4", "2020Q1"),
        ("date", "2019", "2020-01-02"),
    ];
    for (heading, early, late) in cases {
        let dataset = open(format!("from,to,sign,{heading}\na,b,1,{early}\nb,c,-1,{late}\n")).unwrap().dataset;
        assert_eq!(
            [between(&dataset, "2019", "20200101"), between(&dataset, "Jan 2020", "2020Q2")],
            ["a+b", "b-c"],
            "{late}"
        );
    }
    let seconds = open("from,to,sign,time\na,b,1,43829\nb,c,-1,43832\n").unwrap().dataset;
    assert_eq!(seconds.time_range(), Some((43829.0, 43832.0)));
}

#[test]
fn a_workbook_may_have_the_date_formats_of_east_asia() {
    let dataset = open(input("east-asian-dates.xlsx")).unwrap().dataset;
    assert_eq!(between(&dataset, "2020-01-02", "2020-01-03"), "b-c");
}

#[test]
fn a_time_that_is_unused_or_unreadable_is_named() {
    let said = |content| said(&open(content).unwrap());
    assert!(
        said("from,to,sign,date\na,b,1,early\nb,c,-1,late\n").contains("No time could be read in the column “date”")
    );
    assert!(said("from,to,sign,date\na,b,1,2020-01-01\nb,c,-1,2023-02-31\n").contains("in 1 row of “date”"));
    assert!(
        said("from,to,sign,created,updated\na,b,1,2020-01-01,2021-01-01\n")
            .contains("may hold times: column “updated”")
    );
    assert!(said("from,to,sign,start,end\na,b,1,1990,1980\nb,c,-1,1990,1995\n").contains("1 row, the first on line 2"));
}

#[test]
fn a_tie_holds_from_its_start_to_its_end() {
    let gexf = |edges: &str| format!("<gexf><graph defaultedgetype='directed'>{edges}</graph></gexf>");
    let files = [
        "source,target,sign,start,end\na,b,1,1990,1994\nb,c,-1,1993,\n".to_owned(),
        "source,target,sign,valid_from,valid_to\na,b,1,,1994-06-30\nb,c,-1,1993-02-01,present\n".to_owned(),
        "styear,endyear,source,target,sign\n1990,1994,a,b,1\n1993,9999,b,c,-1\n".to_owned(),
        "source,target,sign,start_date,end_date\na,b,1,19900101,19940630\nb,c,-1,19930201,19991231\n".to_owned(),
        "onset,terminus,tail,head,sign\n1990,1995,a,b,1\n1993,Inf,b,c,-1\n".to_owned(),
        "Source,Target,timeset,Weight\na,b,\"<[1990.0, 1991.0]; [1992.0, 1994.0]>\",1\nb,c,\"<[1993.0, Infinity]>\",-1\n".to_owned(),
        "Source,Target,Weight\na,b,\"<[1990, 1994, 2]>\"\nb,c,\"<[1993, 1994, -1]; [1995, 1999, -3]>\"\n".to_owned(),
        "*Vertices 3\n1 a [1990-*]\n2 b\n3 c\n*Arcs\n1 2 [1990,1991-1994]\n2 3 -1 [1993-*] c Red\n".to_owned(),
        gexf("<edge source='a' target='b' end='1994'/><edge source='b' target='c' weight='-1' start='1993'/><edge source='a' target='b' start='1990' end='1990'/>"),
        gexf("<edge source='a' target='b'><slices><slice start='1990' end='1994'/></slices></edge>\
              <edge source='b' target='c'><attvalue for='weight' value='-2' start='1993' end='1999'/></edge>"),
    ];
    for content in files {
        let Imported { dataset, summary, .. } = open(&content).unwrap();
        assert_eq!((dataset.time_kind(), summary.warnings), (Some(TimeKind::Spells), vec![]), "{content}");
        let found =
            [("1980", "1993"), ("1994", "1995"), ("1995", "1996")].map(|(from, until)| between(&dataset, from, until));
        assert_eq!(found[1..], ["a+b b-c", "b-c"], "{content}");
        assert!(found[0] == "a+b" || content.contains(",,1994") && found[0].is_empty(), "{content}");
    }
}

#[test]
fn a_selection_of_ties_keeps_their_ends() {
    let content = "source,target,sign,start,end\na,b,1,1,3\na,b,1,1,9\nb,c,-1,2,5\nc,d,1,7,8\n";
    let dataset = open(content).unwrap().dataset;
    assert_eq!((dataset.time_range(), dataset.graph_between(6.0, 7.0).link_count()), (Some((1.0, 9.0)), 1));

    let later = select(&dataset, r#"{"from": "4", "until": "9"}"#).unwrap();
    assert_eq!((later.time_range(), between(&later, "6", "7")), (Some((4.0, 8.0)), "a+b".to_owned()));
    let near_b = select(&dataset, r#"{"around": "b"}"#).unwrap();
    assert_eq!([between(&near_b, "5", "6"), between(&near_b, "9", "10")], ["a+b b-c", "a+b"]);

    let as_events = open_with(content, r#"{"time_kind": "events"}"#).unwrap().dataset;
    assert_eq!(between(&as_events, "4", "9"), "c+d");
}

#[test]
fn lists_of_moments_and_slices_are_no_spells() {
    let moments = open("Source,Target,timeset,Weight\na,b,\"<[1.0, 3.0]>\",1\nb,c,<[2.0]>,-1\n").unwrap().dataset;
    assert_eq!([between(&moments, "2", "3"), between(&moments, "3", "4")], ["b-c", "a+b"]);

    let slice = |year: u32, weight: i8| {
        format!(
            "<gexf><graph mode='slice' timestamp='{year}' defaultedgetype='directed'><edge source='a' target='b{year}' weight='{weight}'/></graph></gexf>"
        )
    };
    let slices = open_all(&[("one.gexf", &slice(2007, 1)), ("two.gexf", &slice(2008, -1))], "{}").unwrap().dataset;
    assert_eq!(between(&slices, "2008", "2009"), "a-b2008");
}

#[test]
fn a_year_or_a_month_as_the_end_lasts_to_its_last_day() {
    let content =
        "source,target,sign,start,end\na,b,1,2003-05-01,2003\nb,c,-1,2003-05-01,2003-11\nc,d,1,2003-05-01,2003-11-01\n";
    let dataset = open(content).unwrap().dataset;
    let found = ["2003-11-30", "2003-12-31", "2004-01-01"].map(|from| between(&dataset, from, "2005"));
    assert_eq!(found, ["a+b b-c", "a+b", ""]);
}

#[test]
fn an_open_start_is_said_to_be_the_first_time() {
    let imported = open("source,target,sign,start,end\na,b,1,,2005\nb,c,-1,2003,2006\n").unwrap();
    assert!(said(&imported).contains("A tie with no start begins at the file's first time, 2003"));
}
