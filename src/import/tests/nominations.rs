//! Nomination forms.

use super::datasets::attributes;
use super::*;
use crate::dataset::Meaning;
use crate::samples::Sample;

const CLASS: &str = "Ash+Elm Ash+Fir Ash-Oak Elm+Ash Elm-Oak Fir+Ash Fir-Elm";

#[test]
fn headings_that_say_which_is_which_open_at_once() {
    let files = [
        "name,friend1,friend2,avoid1,avoid2\nAsh,Elm,Fir,Oak,\nElm,Ash,,Oak,\nFir,Ash,,Elm,\nOak,,,,\n",
        "name,Likes,,Dislikes,\nAsh,Elm,Fir,,Oak\nElm,Ash,,Oak,\nFir,Ash,,Elm,\nOak,,,,\n",
        "name,+1,+2,-1\nAsh,Elm,Fir,Oak\nElm,Ash,,Oak\nFir,Ash,,Elm\nOak,,,\n",
        "Q2,Q3,Q1\nLiked most,Liked least,Your name\n{\"ImportId\":\"QID2\"},{\"ImportId\":\"QID3\"},{\"ImportId\":\"QID1\"}\n\
         Elm;Fir,Oak,Ash\nAsh,Oak,Elm\nAsh,Elm,Fir\n,,Oak\n",
        "pupil,ml1,ml2,ll1\nAsh,Elm,Fir,Oak\nElm,Ash,NA,Oak\nFir,Ash,-,Elm\nOak,nobody,,\n",
        "Name,Like most,Like least\nAsh,\"Elm, Fir\",Oak\nElm,Ash,Oak\nFir,Ash,Elm\nOak,,\n",
        "Timestamp,Your name,Who do you like to work with?,Who don't you want to work with?\n\
         2024/03/01 9:00:01 AM GMT+1,Ash,Elm;Fir;,Oak\n2024/03/01 9:00:02 AM GMT+1,Elm,Ash,Oak\n\
         2024/03/01 9:00:03 AM GMT+1,Fir,Ash,Elm\n2024/03/01 9:00:04 AM GMT+1,Oak,No one,\n",
        "id,name,LM_1,LM_2,LL_1\n1,Ash,2,3.0,4\n2,Elm,1,0,4\n3,Fir,1,99,2\n4,Oak,,,\n",
        "Class 5\nstudent\tfriends\tenemies\nAsh\tElm and Fir\tOak\nElm\tAsh\tOak\nFir\tAsh\tElm\n",
    ];
    assert_reads(&files.map(|content| (content, CLASS)));
}

#[test]
fn other_headings_are_one_question() {
    let content = "name,Q1_1,Q1_2,Q2_1,Q2_2\nAsh,Elm,Fir,Oak,\nElm,Ash,,Oak,\nFir,Ash,,Elm,\nOak,,,,\n";
    let error = open(content).unwrap_err();
    assert_eq!(topic(&error), Some(QuestionTopic::Nominations));
    assert_eq!(error.preview.unwrap().words.iter().map(|word| word.word.as_str()).collect::<Vec<_>>(), ["Q1", "Q2"]);
    for json in
        [r#"{"positive": ["Q1"], "negative": ["Q2"]}"#, r#"{"positive": ["2,3"], "negative": ["Q2_1"], "skip": ["5"]}"#]
    {
        assert_eq!(links(&open_with(content, json)), CLASS);
    }
}

#[test]
fn those_whom_nobody_names_are_kept_with_their_attributes() {
    let dataset =
        open("name,row,friend,avoid\nAsh,A,Elm,Fir\nElm,B,Ash,Fir\nFir,A,Ash,Yew\nOak,B,,\n").unwrap().dataset;
    assert_eq!((dataset.graph().node_count(), attributes(&dataset)), (5, "row: Ash=A Elm=B Fir=A Oak=B".to_owned()));
}

#[test]
fn spellings_that_nearly_match_are_merged_only_on_request() {
    let content = "name,like,dislike\nHazel Wood,Rowan,Zoe\nRowan,hazel wood,Zoë\nZoë,Hazel,Rowna\nIvy,Rowan,Yew\n";
    let Imported { dataset, summary, .. } = open(content).unwrap();
    let merging = summary.offers.iter().filter(|offer| offer.choice.merge_names == Some(true));
    assert_eq!((dataset.graph().node_count(), merging.count()), (9, 1));
    assert!(summary.warnings[0].contains("“Rowna” for “Rowan”"));
    assert_eq!(
        links(&open_with(content, r#"{"merge_names": true}"#)),
        "Hazel Wood+Rowan Hazel Wood-Zoë Ivy+Rowan Ivy-Yew Rowan+Hazel Wood Rowan-Zoë Zoë+Hazel Wood Zoë-Rowan"
    );
}

#[test]
fn lists_and_ratings_are_no_forms() {
    let format = |content: &str| {
        open(content).map(|imported| imported.summary.format).unwrap_or_else(|error| format!("{:?}", topic(&error)))
    };
    assert_eq!(format("id,node1,node2,sign\n1,2,3,1\n2,3,1,-1\n3,1,2,1\n"), "Edge list");
    assert_eq!(format("one,two,witness,sign\na,b,c,1\nb,c,a,-1\nc,a,b,1\n"), "Edge list");
    assert_eq!(format("one,two,likes,dislikes\n1,2,3,1\n2,3,1,2\n3,1,2,1\n"), "Edge list");
    assert!(
        !format("source,target,positive_note,negative_note\na,b,kind,late\nb,c,fair,loud\nc,a,calm,rude\n")
            .contains("Nomination")
    );
    assert_eq!(
        format("one,two,sign,liked for,disliked for\na,b,1,wit,noise\nb,c,-1,tact,mess\nc,a,1,calm,haste\n"),
        "Edge list"
    );
    assert!(!format("id,Q1,Q2,Q3\n1,1,1,2\n2,3,3,3\n3,2,4,2\n4,1,4,4\n").contains("Nomination"));
}

#[test]
fn the_sample_class_opens_without_a_warning() {
    let Imported { dataset, summary, .. } = open(Sample::Class.files().links).unwrap();
    let graph = dataset.graph();
    assert_eq!((graph.node_count(), graph.link_count(), dataset.meaning()), (24, 120, Meaning::Opinions));
    assert_eq!((summary.warnings.len(), summary.offers.len()), (0, 0));
    assert!(graph.links().all(|link| graph.name(link.target) != "Linden"));
}

#[test]
fn the_limit_on_links_holds_for_every_layout() {
    let limits = Limits { links: 4, ..Limits::BROWSER };
    let files = [
        "name,likes,dislikes\na,b;c,d\nb,a;c,d\nc,a,b\n",
        "name,a,b,c,party\nAsh,y,n,y,D\nElm,n,y,y,R\nFir,y,n,n,D\n",
        "Source,Target,timeset\na,b,\"<[1, 2, 3, 4, 5]>\"\n",
        "graph LR\na & b & c --> d & e\n",
    ];
    for content in files {
        assert!(links(&checked(&[&file(content)], &options("{}"), &limits)).contains("more than 4 links"), "{content}");
    }
}

#[test]
fn a_form_that_is_sent_again_can_replace_the_first() {
    let content = "Timestamp,name,like,dislike\n2024-09-12 9:10,Ash,Oak;Yew,Elm\n2024-09-12 9:11,Elm,Ash,Oak\n\
                   2024-09-12 9:12,Fir,Ash,Elm\n2024-09-12 9:13,Oak,,\n2024-09-12 9:15,Ash,Elm;Fir,Oak\n";
    let summary = open(content).unwrap().summary;
    assert!(summary.warnings[0].contains("answers again") && summary.has_offer("--duplicates latest"));
    assert_eq!(links(&open_with(content, r#"{"duplicates": "latest"}"#)), CLASS);
}

#[test]
fn names_are_parted_around_their_own_commas_and_between_first_names() {
    let surnames_first = "name\tlike\tdislike\nA, Bo\tC, Di, E, Jo\t\nC, Di\tA, Bo\tE, Jo\nE, Jo\tC, Di\tA, Bo\n";
    let found = links(&open_with(surnames_first, r#"{"separator": "tab"}"#));
    assert_eq!(found, "A, Bo+C, Di A, Bo+E, Jo C, Di+A, Bo C, Di-E, Jo E, Jo+C, Di E, Jo-A, Bo");

    let typed = "name,like,dislike\nAl X,Bo and Cy,\nBo Y,Al X,Cy Z\nCy Z,Bo Y,Al X\n";
    assert!(links(&open_with(typed, r#"{"merge_names": true}"#)).starts_with("Al X+Bo Y Al X+Cy Z Bo"));
}

#[test]
fn a_grid_is_a_network_of_its_respondents() {
    let content = "Timestamp,Your name,Work with [Ash],Work with [Elm],Work with [Fir]\n\
                   2024-09-12 9:10,Ash,,Like,Dislike\n2024-09-12 9:11,Elm,Dislike,,Like\n2024-09-12 9:12,Fir,Like,Like,\n";
    assert_eq!(links(&open(content)), "Ash+Elm Ash-Fir Elm+Fir Elm-Ash Fir+Ash Fir+Elm");
}
