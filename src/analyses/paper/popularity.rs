//! The paper's popularity measures, in its notation.

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, Extremes, Keyed, LinkValues, Scored};
use crate::analyses::measures;
use crate::analyses::shared::rankings::{in_form, note_fallback, obstacles, settings, shown_form};
use crate::document::{Cell, Heading, Section, Table, Width};
use crate::engine::{Answer, Ready, ready};
use crate::graph::order::is_tied;
use crate::nodes::rankings::{self, Form, Measure};

const LISTED: usize = 6;

#[derive(Serialize)]
pub(crate) struct Popularity {
    counts: Keyed<Option<Extremes>>,
    spectral: Keyed<Option<Extremes>>,
    walk: Keyed<Option<Extremes>>,
    undefined: Keyed<String>,
}

impl Analysis for Popularity {
    const KEY: &str = "rankings";
    const TITLE: &str = "Popularity measures";
    const ABOUT: &[&str] = &[
        "In the spectral form, pr, sr and ssr are the dominant eigenvectors of the unsigned, the signed and the \
         symmetrised signed adjacency matrix. This form gives the paper's tables, and its pr is eigenvector \
         centrality, not PageRank.",
        "In the walk form they are random walks that restart with chance α, as in the paper's equations, and pr is \
         PageRank. In both forms each vector has unit length, and Negative Rank is sr − β·pr. Low is bad in every \
         measure.",
    ];
    const MANUAL: &str = "measures#nodes";
    const READS: LinkValues = LinkValues::Switch;

    fn controls(_: &Context, section: &mut Section) {
        section.controls = settings();
    }

    fn run(context: &Context) -> Answer<Self> {
        let [spectral, walk] = [Form::Spectral, Form::Walk].map(|form| in_form(context, form));
        let (spectral, walk) = (ready!(spectral), ready!(walk));
        let ends = |rankings: &rankings::Rankings, measures: &[Measure]| {
            let scores = |measure| rankings.scores(context.graph, measure, context.settings.beta).ok();
            let extremes = |measure| scores(measure).map(|scores| Extremes::of(context.graph, &scores));
            measures.iter().map(|&measure| (measure.key(), extremes(measure))).collect()
        };
        Ready(Self {
            counts: ends(&walk, &Measure::COUNTS),
            spectral: ends(&spectral, &Measure::VECTORS),
            walk: ends(&walk, &Measure::VECTORS),
            undefined: obstacles(&spectral),
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let form = ready!(shown_form(context));
        ready!(note_fallback(context, section));
        let vectors = if form == Form::Walk { &self.walk } else { &self.spectral };
        let all = Measure::ALL.into_iter().zip(self.counts.0.iter().chain(&vectors.0));

        for (measure, (_, ends)) in all {
            let Some(ends) = ends else { continue };
            let holder = |list: &[Scored]| {
                let scores: Vec<(u32, f64)> = list.iter().map(|scored| (scored.index, scored.score)).collect();
                context.called(list[0].index) + if is_tied(&scores) { ", level with others" } else { "" }
            };
            match measure {
                Measure::Sr => section.finding = format!("The highest sr belongs to {}.", holder(&ends.top)),
                Measure::Nr if is_distrusted(context, &ends.bottom[0]) => {
                    section.finding += &format!(" The lowest Negative Rank belongs to {}.", holder(&ends.bottom));
                }
                _ => {}
            }
            if ends.top[0].score > ends.bottom[0].score {
                section.table(Width::Half, ready!(table(context, measure, form, ends)));
            }
        }
        Ready(())
    }
}

fn is_distrusted(context: &Context, lowest: &Scored) -> bool {
    lowest.score < 0.0 && context.graph.degrees()[lowest.index as usize].freaks > 0
}

/// An end is left out where all its scores are zero, as the highest of freaks nearly always are.
fn table(context: &Context, measure: Measure, form: Form, ends: &Extremes) -> Answer<Table> {
    let described = ready!(measures::find(context, measure.key()));
    let (title, caption): (_, String) = match (measure, form) {
        (Measure::Fmf, _) => ("fmf", "Fans minus freaks.".into()),
        (Measure::Freaks, _) => ("freaks", "Minus the number of nodes that mark it as a foe.".into()),
        (Measure::Pr, Form::Walk) => ("pr", "PageRank, with signs ignored.".into()),
        (Measure::Pr, _) => ("pr", "Prominence. The paper's highest on Slashdot: 0.1510, 0.1342 and 0.1280.".into()),
        (Measure::Nr, _) => ("Negative Rank", "nr = sr − β·pr.".into()),
        _ => (measure.key(), format!("{}.", described.title(context))),
    };

    let ends = [("Highest", &ends.top), ("Lowest", &ends.bottom)];
    let says_something =
        |(_, list): &(&str, &Vec<Scored>)| list.iter().take(LISTED).any(|scored| scored.score.abs() > 1e-9);
    let shown: Vec<_> = ends.into_iter().filter(says_something).collect();
    let headings = shown.iter().flat_map(|(end, _)| [Heading::text(end), Heading::number("Score")]);
    let row = |place: usize| {
        shown.iter().flat_map(move |(_, list)| [Cell::named(&list[place].node), Cell::score(list[place].score)])
    };
    let places = 0..LISTED.min(context.graph.node_count());
    let key = if measure == Measure::Nr { "negative-rank" } else { measure.key() };
    Ready(Table::new(key, title, headings).caption(caption).fill(places, usize::MAX, row))
}
