//! The paper's predictors on held-out links, in its notation.

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, Keyed, effort, setting};
use crate::analyses::shared::comparison::{Trials, compare, paper_families, random_splits, so_far, spares_trials};
use crate::analyses::shared::scoreboard;
use crate::charts::{Axis, Chart, Scale};
use crate::document::{Cell, Control, Heading, Section, Table, Width};
use crate::engine::{Answer, OrAnswer, Ready, ready};
use crate::links::Method;
use crate::links::evaluate::Family;
use crate::links::metrics::{Estimate, accuracy};
use crate::numbers::{counted, fixed, percent};

/// Each by method, as a mean over the splits.
#[derive(Serialize)]
pub(crate) struct Prediction {
    accuracy: Keyed<Option<f64>>,
    share_correct: Keyed<Option<f64>>,
    auc: Keyed<Option<f64>>,
    macro_f1: Keyed<Option<f64>>,
    accuracy_by_rank: Keyed<Option<Vec<f64>>>,
    splits: Keyed<usize>,
    intervals: Keyed<Keyed<Option<Estimate>>>,
    /// The method whose share correct is above every other's by more than their intervals, if there is one.
    best: Option<Method>,
    undefined: Keyed<String>,
    #[serde(skip)]
    trials: Vec<Trials>,
}

impl Analysis for Prediction {
    const KEY: &str = "prediction";
    const TITLE: &str = "Link sign prediction";
    const ABOUT: &[&str] = &[
        "Some links are held out at random, and each method predicts their signs from the rest. A negative score \
         predicts a foe, and any other a friend. The paper's accuracy runs from −1, all wrong, to +1, all right.",
        "a keeps the k largest singular values of the adjacency matrix A, and a_sym the k largest eigenvalues of \
         A + Aᵀ. The _exp forms replace each value d by exp(6 d ÷ d₁), which sums paths of all lengths. ls_sym \
         inverts the k smallest nonzero eigenvalues of the signed Laplacian.",
        "The baseline is not in the paper. It adds the log-odds of two shares of positive links: those that the source \
         gives, and those that the target receives. A method is called best only if its 95% interval clears all others.",
    ];
    const METHOD: &str = "The predictors of Kunegis, Lommatzsch and Bauckhage (2009) were tested on links held out \
        at random.";
    const TESTS_SIGNS: bool = true;
    const MANUAL: &str = "paper#sign-prediction";

    fn controls(_: &Context, section: &mut Section) {
        section.controls = vec![
            Control::of(setting::holdout()),
            Control::of(setting::rank()),
            Control::of(setting::repeats()),
            Control::of(setting::seed()),
        ];
    }

    fn run(context: &Context) -> Answer<Self> {
        let splits = random_splits(context, context.settings.holdout, repeats(context));
        let trials = compare(context, &paper_families(context), &splits);
        let curve = |trials: &Trials| {
            let curve: Vec<f64> = trials.by_rank().into_iter().map(accuracy).collect();
            (!curve.is_empty()).then_some(curve)
        };
        Ready(Self {
            accuracy: by_method(&trials, |trials| trials.share_correct().map(accuracy)),
            share_correct: by_method(&trials, Trials::share_correct),
            auc: by_method(&trials, |trials| Some(trials.auc()?.value)),
            macro_f1: by_method(&trials, |trials| Some(trials.mean(|metrics| metrics.macro_f1)?.0)),
            accuracy_by_rank: by_method(&trials, curve),
            splits: by_method(&trials, |trials| trials.done.len()),
            intervals: Keyed(vec![
                ("share_correct", by_method(&trials, Trials::share_with_interval)),
                ("auc", by_method(&trials, Trials::auc)),
            ]),
            best: match leaders(&trials)[..] {
                [(method, _)] if context.obstacle_to_tests().is_none() => Some(method),
                _ => None,
            },
            undefined: trials
                .iter()
                .filter_map(|trials| Some((trials.method.key(), trials.failure?.to_string())))
                .collect(),
            trials,
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let always_positive = &self.trials[0];
        let baseline = ready!(match (always_positive.share_correct(), always_positive.failure) {
            (None, Some(why)) => {
                section.finding = format!("No method can be tested: {why}.");
                return Ready(());
            }
            (share, _) => share.or_wait(),
        });
        section.finding = self.finding(baseline);
        section.add_evidence(&self.beside_baseline().unwrap_or_default());
        scoreboard::note_mirrored(context, section);
        let held = ((context.graph.link_count() as f64 * context.settings.holdout).round() as usize).max(1);
        if held < 100 {
            section.note(format!("Each split holds out only {}, so these figures are rough.", counted(held, "link")));
        }
        if repeats(context) < context.settings.repeats {
            let text = "These figures are from one split, because each is slow at this size.";
            section.offer(text, Control::of(effort::all_trials()).labelled("Test on every split"), true);
        }
        section.chart(Width::Full, self.curves(context));
        section.table(Width::Full, self.table(context));
        Ready(())
    }
}

fn repeats(context: &Context) -> u32 {
    if spares_trials(context) { 1 } else { context.settings.repeats }
}

fn by_method<T>(all: &[Trials], value: impl Fn(&Trials) -> T) -> Keyed<T> {
    all.iter().map(|trials| (trials.method.key(), value(trials))).collect()
}

/// The kernels' values are read off the paper's figure, at k = 20.
fn in_the_paper(method: Method) -> Option<f64> {
    match method {
        Method::AlwaysPositive => Some(0.517),
        Method::Reverse => Some(0.536),
        Method::Square => Some(0.552),
        Method::A => Some(0.61),
        Method::AExp => Some(0.67),
        Method::ASym => Some(0.575),
        Method::ASymExp => Some(0.66),
        Method::LsSym => Some(0.64),
        _ => None,
    }
}

/// The methods that no other beats by more than their intervals, with their shares correct, the highest first.
fn leaders(all: &[Trials]) -> Vec<(Method, Estimate)> {
    let scored: Vec<_> = all.iter().filter_map(|trials| Some((trials.method, trials.share_with_interval()?))).collect();
    let mut unbeaten = scored.clone();
    unbeaten.retain(|(_, own)| !scored.iter().any(|(_, other)| other.is_clearly_above(own)));
    unbeaten.sort_by(|a, b| b.1.value.total_cmp(&a.1.value));
    unbeaten
}

impl Prediction {
    fn finding(&self, always_positive: f64) -> String {
        let (leaders, so_far, always) = (leaders(&self.trials), so_far(&self.trials), percent(always_positive));
        if leaders.iter().any(|&(method, _)| method == Method::AlwaysPositive) {
            return format!(
                "No method{so_far} clearly beats always saying positive, which gets {always} of held-out signs right."
            );
        }

        let (name, share) = (scoreboard::title(leaders[0].0), percent(leaders[0].1.value));
        let lead = match leaders.len() {
            1 => format!("The best method{so_far} is “{name}”, which gets"),
            count => format!(
                "No method{so_far} is clearly best: {count} are within each other's margins. Of those, “{name}” gets"
            ),
        };
        // With mostly negative links, that rule is the one to beat.
        let (sign, simple) =
            if always_positive < 0.5 { ("negative", percent(1.0 - always_positive)) } else { ("positive", always) };
        format!("{lead} {share} of held-out signs right, where always saying {sign} gets {simple}.")
    }

    fn beside_baseline(&self) -> Option<String> {
        let aucs = |is_baseline: bool| {
            self.trials
                .iter()
                .filter(move |trials| (trials.method == Method::Shares) == is_baseline)
                .filter_map(Trials::auc)
        };
        let (baseline, paper) = (aucs(true).next()?, aucs(false).max_by(|a, b| a.value.total_cmp(&b.value))?);
        let comparison = match (baseline.is_clearly_above(&paper), paper.is_clearly_above(&baseline)) {
            (true, _) => "beats",
            (_, true) => "is behind",
            _ => "is within the margins of",
        };
        let [baseline, paper] = [baseline, paper].map(|auc| fixed(auc.value, 3));
        Some(format!(
            " By AUC the simple baseline, at {baseline}, {comparison} the best of the paper's methods{}, at {paper}.",
            so_far(&self.trials)
        ))
    }

    fn curves(&self, context: &Context) -> Chart {
        let (across, up) =
            (Axis::new("k, the values kept", Scale::Whole), Axis::new("Accuracy, from −1 to +1", Scale::Linear));
        let mut chart = Chart::new("accuracy-against-k", "Accuracy against k", across, up);
        let longest = self.trials.iter().map(|trials| trials.by_rank().len()).max().unwrap_or(0);
        let last_rank = if longest > 0 { longest } else { context.settings.rank };
        for trials in &self.trials {
            let Some(overall) = trials.share_correct() else { continue };
            let shares = match trials.by_rank() {
                curve if curve.is_empty() => vec![(1.0, overall), (last_rank as f64, overall)],
                curve => (1..).map(f64::from).zip(curve).collect(),
            };
            let (ink, shape) = scoreboard::look(trials.method);
            chart.add(trials.method.key(), ink, shape, shares.into_iter().map(|(rank, share)| (rank, accuracy(share))));
        }
        chart
    }

    fn table(&self, context: &Context) -> Table {
        let own = [
            Heading::text("Method"),
            Heading::text("Name"),
            Heading::number("Accuracy").meaning("The paper's scale: 2 × share correct − 1"),
            Heading::number("Paper").meaning("The paper's accuracy on Slashdot, at k = 20"),
        ];
        let row = |trials: &Trials| {
            let is_printed = Family::Baselines.methods().contains(&trials.method);
            let own = [
                Cell::text(trials.method.key()),
                Cell::text(scoreboard::title(trials.method)),
                scoreboard::or_pending(trials, trials.share_correct().map(|share| Cell::fixed(accuracy(share), 3))),
                Cell::number(in_the_paper(trials.method), |accuracy| {
                    format!("{accuracy}{}", if is_printed { "" } else { " *" })
                }),
            ];
            own.into_iter().chain(scoreboard::scores(trials))
        };
        Table::new("results-by-method", "Results by method", own.into_iter().chain(scoreboard::headings()))
            .caption(
                scoreboard::caption(&self.trials, repeats(context) as usize)
                    + " * is read off the paper's figure, and not printed there.",
            )
            .fill(&self.trials, usize::MAX, row)
    }
}
