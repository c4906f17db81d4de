//! Is the network balanced over walks of every length, and not only over triangles?

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, setting};
use crate::analyses::shared::draws::{ABOUT_NODE_AWARE, NODE_AWARE, Tested, Verdict, cost_of, evidence, test_against};
use crate::chance::{Batch, LEVEL, Null, SignDraws};
use crate::document::{Control, Section};
use crate::engine::{Answer, Ready, job, ready};
use crate::graph::SignedGraph;
use crate::network::walk_balance::{self, signed_trace, walk_balance};
use crate::numbers::score;

job! {
    pub(crate) SumWalks {} -> walk_balance::WalkBalance, ("Summing closed walks", 4),
    |graph: &SignedGraph, _| walk_balance(graph)
}

job! {
    DrawWalks { batch: Batch, unsigned: f64 } -> Vec<f64>, ("Testing walks against chance", 4 + cost_of(batch)),
    |graph: &SignedGraph, progress| SignDraws::measure(graph, Null::NodeAware, batch, progress, |drawn| signed_trace(drawn).value - unsigned)
}

/// The test is of the logarithm.
#[derive(Serialize)]
pub(crate) struct LongerWalks {
    value: f64,
    error: f64,
    #[serde(flatten)]
    test: Option<Tested>,
}

impl Analysis for LongerWalks {
    const KEY: &str = "walk_balance";
    const TITLE: &str = "Balance over longer walks";
    const ABOUT: &[&str] = &[
        "Walk balance sums the signs of all closed walks, with longer ones counting for less, and divides by the same \
         sum without signs. It is 1 in a balanced network. It falls quickly with size and density, so compare it with \
         chance, and not between networks.",
        "Over 300 nodes it is estimated from the leading eigenvalues and random probes, and given with its error.",
        ABOUT_NODE_AWARE,
    ];
    const METHOD: &str = "Walk balance follows Estrada and Benzi (2014).";
    const MANUAL: &str = "measures#walk-balance";
    const USES_DRAWS: bool = true;
    const ON_REQUEST: bool = true;

    fn controls(_: &Context, section: &mut Section) {
        section.settings = vec![Control::of(setting::seed())];
    }

    fn run(context: &Context) -> Answer<Self> {
        let found = ready!(context.get(SumWalks {}));
        let test =
            test_against(context, found.logarithm, LEVEL, |batch| DrawWalks { batch, unsigned: found.log_unsigned });
        Ready(Self { value: found.value, error: found.error, test: test.if_ready() })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let value = match self.error > 1e-5 * self.value {
            true => format!("an estimated {} ± {}", score(self.value), score(self.error)),
            false => score(self.value),
        };
        section.finding = format!("The walk balance is {value}.");
        if let Some(Tested { verdict, draws, against_chance: Some(test) }) = self.test {
            let comparison = if verdict == Verdict::Found { "more" } else { "not clearly more" };
            let expected = score(test.expected.exp());
            section.finding =
                format!("The walk balance is {value}, which is {comparison} than the {expected} {NODE_AWARE}.");
            section.evidence = evidence(context, &test, draws);
        }
        Ready(())
    }
}
