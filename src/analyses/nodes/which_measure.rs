//! Which measure finds the nodes that are known to be bad?

use std::sync::Arc;

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, Keyed, Missing, setting};
use crate::analyses::measures;
use crate::analyses::shared::draws::p_value;
use crate::analyses::shared::known;
use crate::analyses::shared::rankings::obstacles;
use crate::chance::{AgainstChance, Tail, compare};
use crate::charts::{Axis, Chart, Glyph, Ink, Scale};
use crate::document::{Cell, Control, Section, Table, Width};
use crate::engine::{Answer, Ready, job, ready};
use crate::graph::SignedGraph;
use crate::nodes::rankings::{Form, Measure};
use crate::nodes::trolls::{Detection, Known, detect};
use crate::numbers::{counted, fixed};

job! {
    DetectTrolls { known: Arc<Known>, form: Form, alpha: f64, beta: f64 } -> Detection, ("Scoring each measure", 3),
    |graph: &SignedGraph, progress| detect(graph, &known, form, (alpha, beta), progress)
}

#[derive(Serialize)]
pub(crate) struct Trolls {
    known: usize,
    /// Labelled as bad, but not in the network.
    unknown_names: Vec<String>,
    pub chance: f64,
    /// The highest average precision of any measure, against that for random lists of nodes with the same degrees.
    pub highest: AgainstChance,
    /// That of taking the best-connected nodes first.
    degree_average_precision: f64,
    average_precision: Keyed<Keyed<Option<f64>>>,
    by_beta: Keyed<Vec<AtBeta>>,
    undefined: Keyed<String>,
    #[serde(skip)]
    pub nodes: Arc<Known>,
    /// In the spectral form and the walk form.
    #[serde(skip)]
    pub detections: [Arc<Detection>; 2],
}

#[derive(Serialize)]
struct AtBeta {
    beta: f64,
    average_precision: f64,
}

impl Analysis for Trolls {
    const KEY: &str = "trolls";
    const TITLE: &str = "Which measure finds known bad nodes?";
    const ABOUT: &[&str] = &[
        "Each measure ranks the nodes from worst to best. Average precision is the share of known nodes among those \
         up to each known node, averaged over them, with tied scores taken as one group. It is 1 if they all come \
         first. Chance is their share of all nodes.",
        "A list holds one name a line, or name,label with −1 for bad. The paper's way takes those that one blacklist \
         account dislikes and that have enough links, and removes that account before ranking.",
    ];
    const METHOD: &str = "Each measure was scored by its average precision on the known nodes, and the best was \
        tested against random lists that match them in degree.";
    const MANUAL: &str = "measures#nodes";

    fn missing(context: &Context) -> Option<Missing> {
        known::missing(
            context,
            "Add a list of nodes known to be bad, or name a blacklist account, to see which measure finds them best.",
        )
    }

    fn controls(context: &Context, section: &mut Section) {
        let refinement = match context.settings.blacklist {
            Some(_) => Control::of(setting::min_links()),
            None => Control::of(setting::exclude()),
        };
        let blacklist = Control::of(setting::blacklist());
        section.controls = vec![Control::file("labels", "List of known bad nodes"), blacklist, refinement];
    }

    fn run(context: &Context) -> Answer<Self> {
        let (marks, unknown_names) = ready!(known::marks(context));
        let nodes = Arc::new(Known { trolls: marks.known, excluded: marks.excluded });
        let (alpha, beta) = (context.settings.alpha, context.settings.beta);
        let detect = |form| context.get(DetectTrolls { known: Arc::clone(&nodes), form, alpha, beta });
        let (spectral, walk) = (detect(Form::Spectral), detect(Form::Walk));
        let (spectral, walk) = (ready!(spectral), ready!(walk));

        let precisions = |detection: &Detection, measures: &[Measure]| {
            measures.iter().map(|&measure| (measure.key(), precision(detection, measure))).collect()
        };
        let by_beta = |detection: &Detection| {
            detection.by_beta.iter().map(|&(beta, average_precision)| AtBeta { beta, average_precision }).collect()
        };
        let by_luck: Vec<f64> = spectral.best_by_luck.iter().zip(&walk.best_by_luck).map(|(a, b)| a.max(*b)).collect();
        let detections = [Arc::clone(&spectral), Arc::clone(&walk)];
        Ready(Self {
            known: nodes.trolls.len(),
            unknown_names,
            chance: walk.chance,
            degree_average_precision: walk.by_degree,
            highest: compare(best(&detections).2, &by_luck, Tail::High),
            average_precision: Keyed(vec![
                ("counts", precisions(&walk, &Measure::COUNTS)),
                ("spectral", precisions(&spectral, &Measure::VECTORS)),
                ("walk", precisions(&walk, &Measure::VECTORS)),
            ]),
            by_beta: Keyed(vec![("spectral", by_beta(&spectral)), ("walk", by_beta(&walk))]),
            undefined: obstacles(&spectral.rankings),
            nodes,
            detections,
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let title = |measure: Measure| {
            measures::find(context, measure.key()).if_ready().map_or("", |found| found.title(context))
        };
        let (form, measure, best) = self.best();
        let in_form =
            if Measure::COUNTS.contains(&measure) { String::new() } else { format!(" in the {} form", form.key()) };
        let (known, best, by_luck) =
            (counted(self.known, "known node"), fixed(best, 3), fixed(self.highest.expected, 3));
        section.finding = match self.highest.is_significant() && self.highest.observed > self.degree_average_precision {
            true => {
                format!("“{}”{in_form} finds the {known} best, with an average precision of {best}.", title(measure))
            }
            false => format!("No measure finds the {known} clearly better than their numbers of links would explain."),
        };
        section.evidence = format!(
            "The best measure reaches {best}, against {by_luck} for random nodes of the same degrees ({}).",
            p_value(self.highest.p)
        );
        known::left_out(&self.unknown_names).into_iter().for_each(|note| section.note(note));
        if let Some((measure, why)) = self.detections[0].rankings.obstacle() {
            section.note(format!("The spectral form of “{}” cannot be used here: {why}.", title(measure)));
        }
        section.table(Width::Half, self.table(title));
        section.chart(Width::Half, curves(self.shown(context), title));
        Ready(())
    }
}

impl Trolls {
    /// The chosen form, or the walk form where the spectral one does not exist.
    pub fn shown(&self, context: &Context) -> &Detection {
        &self.detections[context.subject.form.or_walk(&self.detections[0].rankings) as usize]
    }

    pub fn best(&self) -> (Form, Measure, f64) {
        best(&self.detections)
    }

    pub fn table<'a>(&self, title: impl Fn(Measure) -> &'a str) -> Table {
        let row = |measure: Measure| {
            let [spectral, walk] = self.detections.each_ref().map(|found| Cell::fixed(precision(found, measure), 3));
            [Cell::text(title(measure)), spectral, walk]
        };
        Table::with_columns("average-precision", "Average precision", 1, &["Measure", "Spectral", "Walk"])
            .caption(format!(
                "Chance gives {}, and degree alone {}. The two counts have one form.",
                fixed(self.chance, 3),
                fixed(self.degree_average_precision, 3)
            ))
            .fill(Measure::ALL, usize::MAX, row)
    }
}

fn best(detections: &[Arc<Detection>; 2]) -> (Form, Measure, f64) {
    let usable = |form: Form| {
        let detection = &detections[form as usize];
        let measures = Measure::ALL.into_iter().filter(|&measure| detection.rankings.obstacle_to(measure).is_none());
        measures.filter_map(move |measure| Some((form, measure, precision(detection, measure)?)))
    };
    let all = [Form::Walk, Form::Spectral].into_iter().flat_map(usable);
    all.max_by(|a, b| a.2.total_cmp(&b.2)).unwrap_or((Form::Walk, Measure::Fmf, 0.0))
}

fn precision(detection: &Detection, measure: Measure) -> Option<f64> {
    Some(detection.measures[measure as usize].as_ref()?.average_precision)
}

fn curves<'a>(detection: &Detection, title: impl Fn(Measure) -> &'a str) -> Chart {
    let (recall, precision) =
        (Axis::new("Share of known nodes found", Scale::Percent), Axis::new("Precision", Scale::Percent));
    let mut chart = Chart::new("precision-and-recall", "Precision and recall", recall, precision);
    for (measure, found) in Measure::ALL.into_iter().zip(&detection.measures) {
        let shape = if Measure::COUNTS.contains(&measure) { Glyph::DashedLine } else { Glyph::Line };
        let points = found.iter().flat_map(|found| found.curve.iter().copied());
        chart.add(title(measure), Ink::Category(5 - measure as u8), shape, points);
    }
    (chart.x.range, chart.y.range) = ((0.0, 1.02), (0.0, 1.04));
    chart
}
