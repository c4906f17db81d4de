//! Tables of nodes under any name, in a sheet, or added later.

use super::datasets::attributes;
use super::kinds::input;
use super::several_files::open_all;
use super::writers::workbook;
use super::*;

const NAMED: &str = "source,target,sign\n@a,b,1\nb,c,-1\nc,@a,1\n";
const NUMBERED: &str = "source,target,sign\n1,2,1\n2,3,-1\n3,1,1\n";

const TABLES: [(&str, &str, &str); 8] = [
    (NUMBERED, "Id,Gender\n1,0\n2,1\n3,1\n", "Gender#: 1=0 2=1 3=1"),
    (NUMBERED, "Id,camp\n1,-1\n2,1\n3,1\n", "camp#: 1=-1 2=1 3=1"),
    (NUMBERED, "id,country,age\n1,X,3\n2,Y,2\n3,X,3\n", "country: 1=X 2=Y 3=X; age#: 1=3 2=2 3=3"),
    (
        NAMED,
        "node,friends,foes,score\n'@a,1,0,-0.5\nb,1,1,0.2\nc,0,1,1\n",
        "friends#: @a=1 b=1 c=0; foes#: @a=0 b=1 c=1; score#: @a=-0.5 b=0.2 c=1",
    ),
    (NAMED, "House,Wizard\nred,@a\nred,b\nblue,c\n", "House: @a=red b=red c=blue"),
    (NAMED, "name,manager,floor\n@a,b,1\nb,c,1\nc,c,2\n", "manager: @a=b b=c c=c; floor#: @a=1 b=1 c=2"),
    (
        NAMED,
        "name,from,to\n@a,1990,1995\nb,1991,1999\nc,1990,1996\n",
        "from#: @a=1990 b=1991 c=1990; to#: @a=1995 b=1999 c=1996",
    ),
    (
        NAMED,
        "person,x,y,z\n@a,0.1,2,3\nb,0.5,1,4\nc,0.2,7,1\n",
        "x#: @a=0.1 b=0.5 c=0.2; y#: @a=2 b=1 c=7; z#: @a=3 b=4 c=1",
    ),
];

#[test]
fn a_table_of_nodes_may_have_any_name_and_columns() {
    for (links, nodes, expected) in TABLES {
        let imported = open_all(&[("friends and family.csv", nodes), ("data.csv", links)], "{}")
            .unwrap_or_else(|error| panic!("{nodes}: {error}"));
        assert_eq!((attributes(&imported.dataset).as_str(), imported.dataset.graph().link_count()), (expected, 3));
    }
}

#[test]
fn the_table_that_frenemy_writes_is_read_back() {
    let written = String::from_utf8(input("written-nodes.csv")).unwrap();
    let links = "source,target,sign\n@ann,bo,1\nbo,-cy,-1\n-cy,@ann,1\n";
    let Imported { dataset, summary, .. } = open_all(&[("links.csv", links), ("out.csv", &written)], "{}").unwrap();
    assert_eq!((dataset.graph().link_count(), summary.node_tables[0].matched), (3, 3));
    assert!(describes_nodes_of(&dataset, &file(written)));
}

#[test]
fn a_sheet_beside_the_links_describes_their_nodes() {
    for (links, nodes, expected) in TABLES {
        let book = workbook(&[("People", nodes), ("Ties", links), ("About", "Made for a test")]);
        let imported = open(book).unwrap_or_else(|error| panic!("{nodes}: {error}"));
        assert_eq!(attributes(&imported.dataset), expected);
        assert!(said(&imported).contains("Not read: “About”. The sheet “People” describes 3 of the 3 nodes."));
    }
}

#[test]
fn a_later_file_is_told_to_be_about_the_open_nodes() {
    for (links, nodes, _) in TABLES {
        assert!(describes_nodes_of(&open(links).unwrap().dataset, &file(nodes)), "{nodes}");
    }
    let dataset = open(NAMED).unwrap().dataset;
    let others = [
        NAMED,
        "@a,b\nb,c\nc,@a\n",
        "one,two,kind\n@a,b,friend\nb,c,foe\nc,@a,foe\n",
        "name,age\nx,1\ny,2\n",
        "name,label\n@a,-1\nb,1\n",
        ",@a,b,c\n@a,0,1,1\nb,1,0,-1\nc,1,1,0\n",
        "name,like,dislike\n@a,b,c\nb,c,@a\nc,b,@a\n",
    ];
    for other in others {
        assert!(!describes_nodes_of(&dataset, &file(other)), "{other}");
    }
}

#[test]
fn a_roster_beside_a_form_adds_the_absent() {
    let form = "name,like,dislike\nAl X,Bo Y,Cy Z\nBo Y,Al X,Cy Z\nCy Z,Bo Y,Al X\n";
    let rosters = [
        "Pupil,Gender\nAl X,F\nBo Y,M\nCy Z,F\nDi Wu,F\n",
        "Pupil,Buddy,Gender\nAl X,Bo Y,F\nBo Y,Cy Z,M\nCy Z,Al X,F\nDi Wu,Al X,F\n",
        "First name,Last name,Gender\nAl,X,F\nBo,Y,M\nCy,Z,F\nDi,Wu,F\n",
    ];
    for roster in rosters {
        let imported = open_all(&[("form.csv", form), ("class.csv", roster)], "{}").unwrap();
        assert!(attributes(&imported.dataset).ends_with("Gender: Al X=F Bo Y=M Cy Z=F Di Wu=F"), "{roster}");
        assert!(said(&imported).contains("nor were named: “Di Wu”"), "{roster}");
    }
}

#[test]
fn rows_that_add_no_node_are_named() {
    let imported = open_all(&[("data.csv", NAMED), ("people.csv", "name,age\n@a,1\nb,2\nc,3\nd,4\n")], "{}").unwrap();
    assert!(said(&imported).contains("Left out: “d”."));
}

#[test]
fn flags_of_accounts_are_no_votes() {
    let people = "no,handle,active,verified,admin\n1,@a,yes,no,yes\n2,b,no,no,yes\n3,c,yes,yes,no\n";
    assert_eq!(links(&open_all(&[("data.csv", NAMED), ("people.csv", people)], "{}")), "@a+b b-c c+@a");
}
