//! Can a link's weight be predicted?

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, Keyed, LinkValues};
use crate::analyses::shared::scoreboard;
use crate::analyses::shared::weights::links;
use crate::dataset::Dataset;
use crate::document::{Cell, Section, Table, Width};
use crate::engine::{Answer, Ready, job, ready};
use crate::links::Unavailable;
use crate::links::metrics::Skill;
use crate::links::split::is_mirrored;
use crate::links::weight::{Accuracy, WeightTest, test_weights};
use crate::numbers::{counted, fixed};

job! {
    TestWeights { share: f64, seed: u32 } -> Result<WeightTest, Unavailable>, ("Training and testing on weights", 13),
    |dataset: &Dataset, progress| test_weights(dataset.graph(), &links(dataset), (share, is_mirrored(dataset.graph())), seed, progress)
}

#[derive(Serialize)]
pub(crate) struct WeightPrediction {
    verdict: Skill,
    #[serde(flatten)]
    test: Option<WeightTest>,
    undefined: Keyed<String>,
}

impl Analysis for WeightPrediction {
    const KEY: &str = "weight_prediction";
    const TITLE: &str = "Can weights be predicted?";
    const ABOUT: &[&str] = &[
        "The links that the learned predictor's settings hold out are predicted from the rest, whatever their times. \
         Boosted trees weigh that predictor's evidence, the weight of the link back, and each end's fairness, goodness \
         and usual weights.",
        "RMSE is the root of the mean squared error, with weights divided by the largest magnitude, so lower is better. \
         One method is said to beat another only where their 95% intervals do not meet.",
    ];
    const METHOD: &str = "Weights were predicted by gradient-boosted trees, and scored on held-out links beside \
        fairness and goodness (Kumar and others, 2016).";
    const TESTS_SIGNS: bool = true;
    const MANUAL: &str = "weights#predicting-a-weight";
    const READS: LinkValues = LinkValues::Weights;

    fn applies(context: &Context) -> bool {
        context.dataset.has_weights()
    }

    fn run(context: &Context) -> Answer<Self> {
        let outcome =
            ready!(context.get(TestWeights { share: context.settings.learned_holdout, seed: context.settings.seed }));
        let test = outcome.as_ref().clone().ok();
        let beats = |own: &Accuracy, other: &Accuracy| own.rmse + own.rmse_error < other.rmse - other.rmse_error;
        let verdict = match &test {
            None => Skill::Untestable,
            Some(test) if !beats(&test.learned, &test.mean) => Skill::NoSkill,
            Some(test) if beats(&test.learned, &test.additive) && beats(&test.learned, &test.fairness_goodness) => {
                Skill::BeatsBaseline
            }
            Some(_) => Skill::NoBetterThanBaseline,
        };
        let undefined = outcome.as_ref().as_ref().err().map(|why| ("weight_prediction", why.to_string()));
        Ready(Self {
            verdict: scoreboard::if_testable(context, verdict),
            test,
            undefined: undefined.into_iter().collect(),
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let claim = scoreboard::skill("Weights", self.verdict);
        let Some(test) = &self.test else {
            section.finding = claim;
            return Ready(());
        };
        let [learned, rule, mean] =
            [test.learned.rmse, test.additive.rmse.min(test.fairness_goodness.rmse), test.mean.rmse]
                .map(|rmse| fixed(rmse, 3));
        let figures = format!(
            "On {} held out, the learned weights have an RMSE of {learned}, against {rule} for the better simple rule and {mean} \
             for always giving the mean.",
            counted(test.test_links, "link"),
        );
        section.finding = if self.verdict == Skill::Untestable { figures } else { format!("{claim} {figures}") };
        scoreboard::note_mirrored(context, section);

        let methods = [
            ("Learned predictor", test.learned),
            ("Each end's usual weight", test.additive),
            ("Fairness × goodness", test.fairness_goodness),
            ("The mean weight", test.mean),
        ];
        let row = |(name, found): (&str, Accuracy)| {
            let text = format!("{} ± {}", fixed(found.rmse, 3), fixed(found.rmse_error, 3));
            [
                Cell::text(name),
                Cell { text, margin: Some(found.rmse_error), ..Cell::score(found.rmse) },
                Cell::fixed(found.correlation, 3),
            ]
        };
        let table =
            Table::with_columns("weights-by-method", "Weights by method", 1, &["Method", "RMSE", "Correlation"]);
        section.table(Width::Full, table.caption("± gives the 95% interval.").fill(methods, usize::MAX, row));
        Ready(())
    }
}
