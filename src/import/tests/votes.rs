//! Tables of votes, wide and long.

use super::*;

/// The sizes of the sides, the positive and the negative links, and the attributes other than the side.
fn outline(content: &str, json: &str) -> String {
    let dataset = open_with(content, json).unwrap_or_else(|error| panic!("{content}: {error}")).dataset;
    let negative = dataset.graph().links().filter(|link| link.sign < 0).count();
    let attributes: Vec<&str> = dataset.attributes().iter().skip(1).map(|attribute| attribute.name.as_str()).collect();
    let sizes = dataset.sides().map(|sides| sides.sizes()).unwrap_or_default();
    format!("{sizes:?} +{} -{negative} {}", dataset.graph().link_count() - negative, attributes.join(","))
}

#[test]
fn whatever_stands_beside_the_votes_is_an_attribute() {
    let cases = [
        (
            "name,a,b,c,party\nAsh,Yea,Nay,Yea,D\nElm,Nay,Yea,Yea,R\nFir,Yea,Nay,Nay,D\nOak,Yea,Yea,Yea,R\n",
            "[4, 3] +8 -4 party",
        ),
        ("name,a,b,c,party\nAsh,1,-1,1,D\nElm,-1,1,0,R\nFir,1,-1,-1,D\n", "[3, 3] +4 -4 party"),
        ("district,member,a,b,c\n1,Ash,1,-1,1\n1,Elm,-1,1,1\n1,Fir,1,-1,-1\n", "[3, 3] +5 -4 district"),
        ("mp,junior,V1,V2,V3\nAsh,1,1,-1,1\nElm,0,1,1,-1\nFir,1,1,-1,-1\n", "[3, 3] +5 -4 junior"),
        ("mp,female,south,V1,V2,V3\nAsh,1,0,1,-1,1\nElm,0,1,1,1,-1\nFir,1,1,1,-1,-1\n", "[3, 3] +5 -4 female,south"),
        ("mp,speaker,a,b,c\nAsh,no,Yea,Nay,Yea\nElm,yes,Nay,Yea,Yea\nFir,no,Yea,Nay,Nay\n", "[3, 3] +5 -4 speaker"),
        (
            "id,name,age,a,b,c,share\n1,Ash,51,y,n,y,0.6\n2,Elm,38,n,y,y,0.7\n3,Fir,44,y,n,n,0.3\n",
            "[3, 3] +5 -4 name,age,share",
        ),
        (
            "participant,group-id,n-comments,0,1,2\n0,0,1,1,-1,\n1,1,0,-1,1,1\n2,,0,1,0,-1\n3,1,0,1,1,1\n",
            "[4, 3] +7 -3 group-id,n-comments",
        ),
        ("green,n,y,?,y\nblue,y,y,n,n\ngreen,n,?,y,y\n", "[3, 4] +6 -4 column 1"),
        ("roads,parks,ports\ny,n,y\nn,n,y\ny,y,n\ny,,n\n", "[4, 3] +6 -5 "),
        ("Name;Fraktion;A;B;C\nAsh;X;ja;nein;Enthaltung\nElm;Z;nein;ja;ja\nFir;X;ja;-;ja\n", "[3, 3] +5 -2 Fraktion"),
    ];
    for (content, expected) in cases {
        assert_eq!(outline(content, "{}"), expected, "{content}");
    }
}

#[test]
fn no_motion_becomes_an_attribute() {
    let content = "member,party,Bill 1,Bill 2,Bill 3,Bill 4\nAsh,D,Absent,Yea,Nay,Yea\nElm,R,Present,Yea,Yea,Nay\nFir,D,,Yea,Nay,Nay\n";
    assert_eq!(outline(content, "{}"), "[3, 4] +5 -4 party");
    assert_eq!(outline(content, r#"{"attribute_columns": ["Bill 2"]}"#), "[3, 3] +2 -4 party,Bill 2");

    let slip = open("member,party,v1,v2,v3,v4\nAsh,D,1,-1,1,1\nElm,R,-1,11,1,1\nFir,D,1,-1,-1,1\n").unwrap();
    assert!(slip.summary.warnings[0].contains("line 3, where “11” is not a vote"));
}

#[test]
fn codes_are_asked_about_by_their_column() {
    let answer = r#"{"positive": ["1"], "negative": ["6"], "skip": ["9"]}"#;
    let long =
        "congress,chamber,rollnumber,icpsr,cast_code\n1,House,1,7,1\n1,House,1,8,6\n2,House,1,7,6\n2,House,1,8,9\n";
    assert_refused(long, "The codes in “cast_code”");
    assert_eq!(links(&open_with(long, answer)), "7+1 House 1 7-2 House 1 8-1 House 1");

    let wide = "name,party,V1,V2,V3\nAsh,D,1,6,1\nElm,R,6,1,1\nFir,D,9,6,1\n";
    assert_refused(wide, "The codes in the table");
    assert_eq!(outline(wide, answer), "[3, 3] +5 -3 party");
    assert_refused("rcid,ccode,vote\n3,2,1\n3,20,3\n4,2,8\n4,20,2\n", "The codes in “vote”");
}

#[test]
fn ones_and_zeros_offer_zero_as_against() {
    let content = "name,a,b,c,party\nAsh,1,0,1,D\nElm,0,1,1,R\nFir,1,0,0,D\n";
    assert_eq!(open(content).unwrap().summary.offers[0].flag, "--negative 0");
    assert_eq!(outline(content, r#"{"negative": ["0"]}"#), "[3, 3] +5 -4 party");
}

#[test]
fn voters_and_what_they_vote_on_are_two_sides() {
    let content =
        "timestamp,datetime,comment-id,voter-id,vote\n1700000000,x,0,0,1\n1700000001,x,0,1,-1\n1700000002,x,1,1,1\n";
    assert_eq!(links(&open(content)), "voter 0+comment 0 voter 1+comment 1 voter 1-comment 0");
}

#[test]
fn cytoscapes_table_of_edges_holds_no_votes() {
    let content = "SUID,interaction,name,selected,shared interaction,shared name\n\
                   100,inhibits,A (inhibits) B,false,inhibits,A (inhibits) B\n\
                   101,activates,B (activates) C,false,activates,B (activates) C\n\
                   102,inhibits,C (inhibits) A,false,inhibits,C (inhibits) A\n";
    assert_eq!(links(&open(content)), "A-B B+C C-A");
}
