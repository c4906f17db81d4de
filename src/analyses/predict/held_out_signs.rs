//! Can signs be predicted?

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, Keyed, effort, setting};
use crate::analyses::shared::comparison::{
    Trials, compare, learned_and_baseline, paper_families, random_splits, spares_trials, test_links, unlinked_splits,
};
use crate::analyses::shared::scoreboard;
use crate::analyses::shared::time::spans_time;
use crate::charts::Chart;
use crate::document::{Bar, Cell, Control, Heading, Section, Table, Width};
use crate::engine::{Answer, OrAnswer, Ready, ready};
use crate::links::evaluate::Family;
use crate::links::metrics::{Estimate, Skill, accuracy};
use crate::links::split::{Split, is_mirrored};
use crate::numbers::{counted, fixed, grouped, percent};

const ONE_SIGN: &str = "The held-out links all have one sign, so skill cannot be measured.";

/// How well the learned predictor gives the signs of held-out links. A value is absent where there are too few links.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Learned {
    /// The chance that a positive link scores above a negative one.
    pub auc: Option<f64>,
    /// The AUC of a two-line rule: the log-odds of the positive shares that the source gives and the target receives.
    pub baseline_auc: Option<f64>,
    /// Whether it beats guessing, and the baseline, by more than their 95% intervals.
    pub verdict: Skill,
    intervals: Keyed<Option<Estimate>>,
    unlinked_pairs: UnlinkedPairs,
    /// Whether nearly every link is returned with the same sign, so that every split holds out whole pairs.
    mirrored: bool,
    /// The mean of the F1 scores of the two signs.
    pub macro_f1: Option<f64>,
    accuracy: Option<f64>,
    /// The share of signs that it gets right.
    pub share_correct: Option<f64>,
    splits: usize,
    /// Standard deviations over the splits.
    spread: Keyed<Option<f64>>,
    test_file: Option<TestFile>,
    undefined: Keyed<String>,
}

/// With both directions of each test pair held out.
#[derive(Clone, Debug, Serialize)]
struct UnlinkedPairs {
    auc: Option<f64>,
    baseline_auc: Option<f64>,
    interval: Option<Estimate>,
    verdict: Skill,
}

#[derive(Clone, Debug, Serialize)]
struct TestFile {
    links: usize,
    with_unknown_nodes: usize,
    rows_skipped: usize,
}

impl Analysis for Learned {
    const KEY: &str = "learned";
    const TITLE: &str = "Can signs be predicted?";
    const ABOUT: &[&str] = &[
        "Boosted decision trees weigh how each end rates and is rated, the link back, the two-step paths between the \
         ends, and their low-rank scores. No training row has seen its own sign, and nothing has seen the held-out \
         links.",
        "AUC is the chance that a positive link scores above a negative one: 0.5 is guessing. Macro-F1 weighs both \
         signs equally. Both are fairer than the share correct, which flatters any method where most links are \
         positive.",
        "The baseline only adds up how positive the links are that the source gives, and that the target receives. Skill \
         is what lies above it. A link back makes a sign easy, so pairs with no link either way are also scored apart.",
        "The Laplacian kernel leaves out the eigenvalue 0, so it fails on a network that is perfectly balanced.",
        "A test file holds a source, a target and a sign on each row. Those of its links that the network has are \
         removed before training.",
    ];
    const METHOD: &str = "Signs were predicted by gradient-boosted trees, and scored by AUC on held-out links, \
        beside a rule that adds the two ends' positive shares.";
    const TESTS_SIGNS: bool = true;
    const MANUAL: &str = "measures#the-learned-predictor";

    fn card_title(context: &Context) -> Option<&'static str> {
        context.obstacle_to_tests().is_none().then_some("Can signs be predicted?")
    }

    fn controls(_: &Context, section: &mut Section) {
        section.settings = vec![
            Control::of(setting::learned_holdout()),
            Control::of(setting::learned_repeats()),
            Control::of(setting::seed()),
            Control::file("test_links", "Or your own test file"),
        ];
    }

    fn run(context: &Context) -> Answer<Self> {
        let [trials, baseline] = learned_and_baseline(context, &ready!(splits(context)));
        let [unlinked, unlinked_baseline] = learned_and_baseline(context, &unlinked_splits(context));
        let auc = trials.mean(|metrics| Some(metrics.auc?.value));
        let macro_f1 = trials.mean(|metrics| metrics.macro_f1);
        let share_correct = trials.mean(|metrics| Some(metrics.share_correct.value));
        let means = [("auc", auc), ("macro_f1", macro_f1), ("share_correct", share_correct)];
        let value = |trials: &Trials| trials.auc().map(|auc| auc.value);
        let test_file = ready!(test_links(context)).map(|test| TestFile {
            links: test.links.len(),
            with_unknown_nodes: test.with_strangers,
            rows_skipped: test.skipped,
        });
        Ready(Self {
            auc: auc.map(|(mean, _)| mean),
            baseline_auc: value(&baseline),
            verdict: scoreboard::if_testable(context, Skill::of(trials.auc(), baseline.auc())),
            intervals: Keyed(vec![
                ("auc", trials.auc()),
                ("baseline_auc", baseline.auc()),
                ("share_correct", trials.share_with_interval()),
            ]),
            unlinked_pairs: UnlinkedPairs {
                auc: value(&unlinked),
                baseline_auc: value(&unlinked_baseline),
                interval: unlinked.auc(),
                verdict: scoreboard::if_testable(context, Skill::of(unlinked.auc(), unlinked_baseline.auc())),
            },
            mirrored: is_mirrored(context.graph),
            macro_f1: macro_f1.map(|(mean, _)| mean),
            accuracy: trials.share_correct().map(accuracy),
            share_correct: trials.share_correct(),
            splits: trials.done.len(),
            spread: means.into_iter().map(|(key, mean)| (key, mean.and_then(|(_, spread)| spread))).collect(),
            test_file,
            undefined: trials.failure.map(|why| ("learned", why.to_string())).into_iter().collect(),
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let splits = ready!(splits(context));
        let others = if spares_trials(context) { vec![Family::Baselines] } else { paper_families(context) };
        let mut all = compare(context, &[others, vec![family(context)]].concat(), &splits);
        all.retain(|trials| !trials.done.is_empty() || trials.pending > 0 || !self.is_untrained(trials));
        let [learned, baseline] = learned_and_baseline(context, &splits);
        section.add_evidence(&self.on_unlinked_pairs());
        section.finding =
            finding(context, &learned, &baseline).or_else(|| while_training(&learned, &baseline)).unwrap_or_default();
        scoreboard::note_mirrored(context, section);
        if spans_time(context) && self.auc.is_some() {
            section
                .note("This test fills gaps in the past, with later links to go by. It does not measure forecasting.");
        }
        if let Some(test) = &self.test_file {
            section.note(format!(
                "Tested on the {} of your file. {} of them name a node that the network lacks; {} had no sign or joined a node to itself.",
                counted(test.links, "link"),
                grouped(test.with_unknown_nodes),
                counted(test.rows_skipped, "other row"),
            ));
        }
        if spares_trials(context) {
            let text = "The paper's kernels are slow at this size, and were left out.";
            section.offer(text, Control::of(effort::all_trials()).labelled("Test them too"), true);
        }
        if all.iter().all(|trials| trials.done.is_empty()) {
            return Ready(());
        }

        let headings = [Heading::text("Method")].into_iter().chain(scoreboard::headings());
        let row = |trials: &Trials| {
            [Cell::text(scoreboard::title(trials.method))].into_iter().chain(scoreboard::scores(trials))
        };
        let table = Table::new("results-by-method", "Results by method", headings)
            .caption(scoreboard::caption(&all, splits.len()));
        section.table(Width::Half, table.fill(&all, usize::MAX, row));
        if all[0].done.iter().any(|done| done.metrics.auc.is_some()) {
            section.chart(Width::Half, roc_curves(&all));
        }
        Ready(())
    }

    fn card(context: &Context, card: &mut Section) -> Answer<()> {
        let splits = ready!(splits(context));
        // Training takes too long for the summary of a large network.
        let [learned, baseline] = match context.defers_to_view() {
            true => [None, compare(context, &[Family::Baselines], &splits).pop()],
            false => learned_and_baseline(context, &splits).map(Some),
        };
        let baseline = ready!(baseline.filter(|trials| trials.pending == 0).or_wait());

        card.finding = match (&learned, Skill::of(baseline.auc(), baseline.auc())) {
            (Some(learned), _) => ready!(opening(learned, &baseline).or_wait()),
            (None, Skill::Untestable) => ONE_SIGN.into(),
            (None, Skill::NoSkill) => {
                "A simple rule cannot predict the signs. Open the view to train a predictor.".into()
            }
            (None, _) => "Signs can be predicted, even by a simple rule. Open the view to train a predictor.".into(),
        };
        if let Some(baseline) =
            baseline.auc().filter(|_| learned.as_ref().is_none_or(|learned| learned.auc().is_some()))
        {
            let learned = learned
                .and_then(|learned| learned.auc())
                .map(|auc| Bar::observed("Learned AUC", auc.value, fixed(auc.value, 3)));
            let simple = [("Simple rule", baseline.value), ("Guessing", 0.5)]
                .map(|(name, auc)| Bar::chance(name, auc, fixed(auc, 3)));
            card.bars(learned.into_iter().chain(simple));
        }
        Ready(())
    }
}

impl Learned {
    /// The finding has then said why, so the table need not.
    fn is_untrained(&self, trials: &Trials) -> bool {
        self.splits == 0
            && trials.failure.is_some_and(|why| self.undefined.0.iter().any(|(_, own)| *own == why.to_string()))
    }

    fn on_unlinked_pairs(&self) -> String {
        match self.unlinked_pairs.auc.filter(|&auc| self.auc.is_some_and(|own| fixed(own, 3) != fixed(auc, 3))) {
            Some(auc) if self.unlinked_pairs.verdict == Skill::NoSkill => {
                format!(
                    "For pairs with no link either way the AUC is {}, which is no better than guessing.",
                    fixed(auc, 3)
                )
            }
            Some(auc) => format!("For pairs with no link either way the AUC is {}.", fixed(auc, 3)),
            None => String::new(),
        }
    }
}

/// Absent until both have been tested.
fn opening(learned: &Trials, baseline: &Trials) -> Option<String> {
    match learned.auc() {
        _ if learned.done.is_empty() => learned.failure.map(scoreboard::untrained),
        Some(auc) => Some(scoreboard::skill("Signs", Skill::of(Some(auc), Some(baseline.auc()?)))),
        None => Some(ONE_SIGN.into()),
    }
}

fn finding(context: &Context, learned: &Trials, baseline: &Trials) -> Option<String> {
    let evidence = learned.auc().zip(baseline.auc()).map(|(auc, baseline)| {
        let [auc, baseline] = [auc, baseline].map(|auc| fixed(auc.value, 3));
        format!(" On held-out links the learned predictor has an AUC of {auc}, against {baseline} for a simple rule and 0.5 for guessing.")
    });
    let share = learned.share_correct().map(|share| format!(" The predictor gets {} of them right.", percent(share)));
    let (opening, figures) = (opening(learned, baseline)?, evidence.or(share).unwrap_or_default());
    let is_description = context.obstacle_to_tests().is_some() && !figures.is_empty();
    Some(if is_description { figures.trim().into() } else { opening + &figures })
}

fn while_training(learned: &Trials, baseline: &Trials) -> Option<String> {
    let auc = fixed(baseline.auc().filter(|_| learned.pending > 0)?.value, 3);
    Some(format!(
        "So far, a simple rule has an AUC of {auc}, against 0.5 for guessing. The predictor is being trained."
    ))
}

fn family(context: &Context) -> Family {
    Family::Learned { seed: context.settings.seed }
}

fn splits(context: &Context) -> Answer<Vec<Split>> {
    Ready(match ready!(test_links(context)) {
        Some(test) => vec![Split::Given(test.links.clone())],
        None => random_splits(context, context.settings.learned_holdout, context.settings.learned_repeats),
    })
}

fn roc_curves(all: &[Trials]) -> Chart {
    let first_splits = all.iter().filter_map(|trials| Some((trials.method, &trials.done.first()?.metrics)));
    let curves = first_splits.map(|(method, metrics)| (scoreboard::title(method), scoreboard::look(method), metrics));
    scoreboard::roc_curves("roc-curves-first-split", "ROC curves, first split", curves)
}
