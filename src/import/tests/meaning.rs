//! What the links are taken to mean.

use super::*;
use crate::dataset::Meaning::{self, *};
use crate::dataset::Selection;

fn meaning(content: &str, json: &str) -> Meaning {
    let Imported { dataset, preview, .. } = open_with(content, json).unwrap();
    assert_eq!(preview.chosen.meaning, Some(dataset.meaning()));
    dataset.meaning()
}

#[test]
fn the_meaning_follows_words_headings_and_values() {
    let cases = [
        ("source,target,rating\na,b,4\nb,c,-2\n", Opinions),
        ("a likes b\nb dislikes c\nc likes a\n", Opinions),
        ("u,v,r\na,b,4\nb,c,-2\n", Opinions),
        (",a,b,c\na,0,0.5,-0.2\nb,0.1,0,0.3\nc,0.4,0.3,0\n", Opinions),
        ("source,target,weight,type\na,b,0.5,Undirected\nb,c,-0.2,Undirected\n", Relations),
        (",a,b,c\na,0,1,-1\nb,1,0,1\nc,-1,1,0\n", Relations),
        (",a,b,c\na,1,0.5,-0.2\nb,0.5,1,0.3\nc,-0.2,0.3,1\n", Associations),
        ("taxon1,taxon2,rho,p\na,b,0.4,0.01\nb,c,-0.6,0.02\n", Associations),
        ("source,target,effect\na,b,activates\nb,c,down-regulates activity\n", Influences),
        ("a\t1\tb\nb\t-1\tc\nc\t1\ta\n", Influences),
        ("digraph { a -> b; b -> c [arrowhead=tee] }", Influences),
        ("cause,effect,polarity\na,b,+\nb,c,-\n", Influences),
        ("from,to,is_stimulation,is_inhibition\na,b,1,0\nb,c,0,1\n", Influences),
    ];
    for (content, expected) in cases {
        assert_eq!(meaning(content, "{}"), expected, "{content}");
        assert_eq!(meaning(content, r#"{"meaning": "relations"}"#), Relations, "{content}");
    }
}

#[test]
fn a_selection_keeps_the_meaning_and_a_projection_has_relations() {
    let select = |dataset: &Dataset, json: &str| dataset.select(&serde_json::from_str::<Selection>(json).unwrap());
    let pathway = open("a activates b\nb inhibits c\n").unwrap().dataset;
    assert_eq!(select(&pathway, r#"{"around": "a"}"#).unwrap().meaning(), Influences);

    let ratings = open("user,item,sign\na,x,1\nb,x,1\nb,y,-1\n").unwrap().dataset;
    assert_eq!(
        [ratings.meaning(), select(&ratings, r#"{"project": "user"}"#).unwrap().meaning()],
        [Opinions, Relations]
    );
}
