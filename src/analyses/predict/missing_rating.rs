//! Can a missing rating of a two-mode network be predicted?

use serde::{Deserialize, Serialize};

use crate::analyses::base::{Analysis, Context, setting, subject};
use crate::analyses::shared::comparison::test_links;
use crate::analyses::shared::scoreboard;
use crate::analyses::shared::two_mode::{self, sides};
use crate::dataset::Dataset;
use crate::document::{Bar, Cell, Control, Section, Table, Width};
use crate::engine::{Answer, Ready, Refused, job, ready};
use crate::graph::Link;
use crate::linalg::logistic::probability;
use crate::links::Unavailable;
use crate::links::metrics::{Estimate, Skill, measure};
use crate::links::split::Split;
use crate::links::three_steps::{PathEvidence, PathModel, ends_by_side, gather};
use crate::numbers::{counted, fixed, percent};
use crate::progress::Progress;

job! {
    TestThreeSteps { split: Split, seed: u32 } -> Result<PathTest, Unavailable>, ("Training and testing the predictor", 8),
    |dataset: &Dataset, progress| PathTest::new(dataset, &split, seed, progress)
}

job! {
    FitThreeSteps { seed: u32 } -> PathModel, ("Training the predictor", 6),
    |dataset: &Dataset, progress| PathModel::fit(dataset.graph(), side_of_each(dataset), seed, progress)
}

fn side_of_each(dataset: &Dataset) -> &[u8] {
    dataset.sides().map_or(&[], |sides| &sides.of)
}

#[derive(Clone, Copy, Serialize, Deserialize)]
struct Score {
    auc: Option<Estimate>,
    share_correct: f64,
    /// The mean of the shares correct among positive and among negative links.
    balanced_accuracy: Option<f64>,
    macro_f1: Option<f64>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
struct PathTest {
    test_links: usize,
    weighted_paths: Score,
    counted_paths: Score,
    baseline: Score,
}

impl Score {
    fn of(scores: &[f64], test: &[Link]) -> Self {
        let found = |sign: i8| {
            let own = || scores.iter().zip(test).filter(|(_, link)| link.sign == sign);
            own().filter(|&(&score, _)| (score < 0.0) == (sign < 0)).count() as f64 / own().count() as f64
        };
        let metrics = measure(scores, test);
        let balanced_accuracy = metrics.auc.map(|_| (found(1) + found(-1)) / 2.0);
        Self {
            auc: metrics.auc,
            share_correct: metrics.share_correct.value,
            balanced_accuracy,
            macro_f1: metrics.macro_f1,
        }
    }
}

impl PathTest {
    fn new(dataset: &Dataset, split: &Split, seed: u32, progress: Progress) -> Result<Self, Unavailable> {
        let (sides, (training, test)) = (side_of_each(dataset), split.apply(dataset.graph())?);
        let model = PathModel::fit(&training, sides, seed, progress.step(0, 2));

        let pairs: Vec<[u32; 2]> = test.iter().map(|link| ends_by_side(link, sides)).collect();
        let evidence = gather(&training, &pairs, progress.step(1, 2));
        let score =
            |of: &dyn Fn(&PathEvidence) -> f64| Score::of(&evidence.iter().map(of).collect::<Vec<f64>>(), &test);
        Ok(Self {
            test_links: test.len(),
            weighted_paths: score(&|evidence| model.log_odds(evidence)),
            counted_paths: score(&PathEvidence::net_paths),
            baseline: score(&PathEvidence::by_nodes_alone),
        })
    }
}

#[derive(Serialize)]
pub(crate) struct ThreeSteps {
    verdict: Skill,
    #[serde(flatten)]
    tested: Option<PathTest>,
    /// For the source and the target that the user has named.
    pair: Option<Asked>,
}

#[derive(Serialize)]
struct Asked {
    /// Of its link, or 0 if it has none.
    sign: i8,
    /// Of a positive link, with its own left out of the evidence.
    probability: f64,
    #[serde(skip)]
    ends: (u32, u32),
}

impl Analysis for ThreeSteps {
    const KEY: &str = "three_steps";
    const TITLE: &str = "Can a missing rating be predicted?";
    const ABOUT: &[&str] = &[
        "A path of three steps runs from a node to something that it rates, back to another node that rates the same, \
         and on to the one in question. The predictor weighs each path by how alike the nodes along it are. It is \
         tested on links that it did not see.",
        "The baseline uses only each end's share of positive links. AUC is the chance that a positive link scores \
         above a negative one; guessing gives 0.5.",
    ];
    const METHOD: &str = "Signs were predicted from weighted paths of three steps, and scored by AUC on held-out \
        links.";
    const MANUAL: &str = "two-mode#prediction";

    fn card_title(_: &Context) -> Option<&'static str> {
        Some("Can signs be predicted?")
    }

    fn applies(context: &Context) -> bool {
        two_mode::applies(context)
    }

    fn controls(context: &Context, section: &mut Section) {
        let Ready(sides) = sides(context) else { return };
        let ask = |end, side: usize| Control::of(end).labelled(&format!("Ask about: {}", sides.names[side]));
        section.controls = vec![ask(subject::source(), 0), ask(subject::target(), 1)];
        section.settings = vec![
            Control::of(setting::learned_holdout()),
            Control::file("test_links", "Test links"),
            Control::of(setting::seed()),
        ];
    }

    fn run(context: &Context) -> Answer<Self> {
        let (tested, pair) = (Self::tested(context), Asked::new(context));
        Ready(Self { pair: ready!(pair), ..ready!(tested) })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        self.write_briefly(section);
        if let Some(Asked { sign, probability, ends: (source, target) }) = self.pair {
            let pair = format!("{} and {}", context.called_first(source), context.called(target));
            let chance = percent(probability);
            section.note(match sign {
                0 => format!("{pair} have no link. The chance that one would be positive is put at {chance}."),
                _ => format!(
                    "{pair} have a {} link. From the other links, the chance of a positive one is put at {chance}.",
                    if sign > 0 { "positive" } else { "negative" }
                ),
            });
        }

        let Some(tested) = self.tested.filter(|_| self.verdict != Skill::Untestable) else { return Ready(()) };
        let table = Table::with_columns(
            "predictors",
            "Predictors",
            1,
            &["Method", "AUC", "95% from", "to", "Correct", "Balanced accuracy"],
        );
        let mut table = table.caption(format!("On {} held out.", counted(tested.test_links, "link")));
        for (title, score) in tested.titled() {
            let auc = [|auc: Estimate| auc.value, |auc: Estimate| auc.low, |auc: Estimate| auc.high]
                .map(|part| Cell::fixed(score.auc.map(part), 3));
            let shares = [Cell::percent(score.share_correct), Cell::percent(score.balanced_accuracy)];
            table.push([Cell::text(title)].into_iter().chain(auc).chain(shares));
        }
        section.table(Width::Full, table);
        Ready(())
    }

    fn card(context: &Context, card: &mut Section) -> Answer<()> {
        ready!(Self::tested(context)).write_briefly(card);
        Ready(())
    }
}

impl PathTest {
    fn titled(&self) -> [(&'static str, Score); 3] {
        [("Weighted paths", self.weighted_paths), ("Counted paths", self.counted_paths), ("Baseline", self.baseline)]
    }
}

impl ThreeSteps {
    fn tested(context: &Context) -> Answer<Self> {
        ready!(sides(context));
        let (share, seed) = (context.settings.learned_holdout, context.settings.seed);
        let split =
            ready!(test_links(context)).map_or(Split::Pairs { share, seed }, |given| Split::Given(given.links.clone()));
        let tested = ready!(context.get(TestThreeSteps { split, seed })).as_ref().ok();
        let verdict =
            tested.map_or(Skill::Untestable, |tested| Skill::of(tested.weighted_paths.auc, tested.baseline.auc));
        Ready(Self { verdict, tested, pair: None })
    }

    fn write_briefly(&self, section: &mut Section) {
        section.finding = scoreboard::skill("Signs", self.verdict);
        let aucs = self.tested.and_then(|tested| tested.weighted_paths.auc.zip(tested.baseline.auc));
        if let Some((own, baseline)) = aucs.map(|(own, baseline)| (own.value, baseline.value)) {
            let label = |auc: f64| format!("AUC {}", fixed(auc, 3));
            section
                .bars([Bar::observed("Paths", own, label(own)), Bar::chance("Simple rule", baseline, label(baseline))]);
        }
    }
}

impl Asked {
    fn new(context: &Context) -> Answer<Option<Self>> {
        let (source, target) = (&context.subject.source, &context.subject.target);
        if source.is_empty() || target.is_empty() {
            return Ready(None);
        }
        let (sides, graph) = (&ready!(sides(context)).of, context.graph);
        // Each field is for one side, so "95" there is "row 95" even if there is a "column 95" too.
        let find =
            |name: &str, side| context.dataset.find_end(name.trim(), side).map_or_else(|| context.node(name), Ready);
        let link = Link { source: ready!(find(source, 0)), target: ready!(find(target, 1)), sign: 0 };
        if sides[link.source as usize] == sides[link.target as usize] {
            return Refused(format!("{source} and {target} are on the same side, so they can have no link."));
        }

        let model = ready!(context.get(FitThreeSteps { seed: context.settings.seed }));
        let evidence = gather(graph, &[ends_by_side(&link, sides)], Progress::SILENT);
        let sign = (graph.sign(link.source, link.target) + graph.sign(link.target, link.source)).signum();
        let probability = probability(model.log_odds(&evidence[0]));
        Ready(Some(Self { sign, probability, ends: (link.source, link.target) }))
    }
}
