//! The choices that turn correlations into a network, and the record of how one was made.

use serde::{Deserialize, Serialize};

use super::false_discovery::discoveries;
use super::lasso::best_fit;
use super::{Association, Correlation, Correlations, NotDefinite, Observations, WeightedPair};
use crate::progress::Progress;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Estimator {
    pub correlation: Correlation,
    pub association: Association,
    pub false_discovery: f64,
    pub min_magnitude: f64,
}

#[derive(Clone, Copy)]
pub(crate) enum Accuracy {
    Full,
    /// For a resample, whose weights differ from the next one's by far more than the solver's error.
    Draw,
}

pub(crate) struct Network {
    pub links: Vec<WeightedPair>,
    /// The lasso's λ.
    pub penalty: Option<f64>,
}

/// How a network was estimated, and from what.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Estimate {
    pub estimator: Estimator,
    /// Each variable's name as a node.
    pub names: Vec<String>,
    /// After any transformation. Absent for a ready-made matrix.
    pub observations: Option<Observations>,
    pub rows: usize,
    pub missing_cells: usize,
    pub penalty: Option<f64>,
    pub are_log_ratios: bool,
}

impl Estimator {
    pub fn network(
        &self,
        correlations: &Correlations,
        accuracy: Accuracy,
        progress: Progress,
    ) -> Result<Network, NotDefinite> {
        if self.association == Association::Correlation {
            return Ok(self.plain_network(correlations));
        }
        let tolerance = match accuracy {
            Accuracy::Full => 1e-7,
            Accuracy::Draw => 1e-4,
        };
        let fit = best_fit(&correlations.to_square(), correlations.mean_rows(), tolerance, progress)?;
        Ok(Network { links: self.unless_slight(fit.precision.partial_correlations()), penalty: Some(fit.penalty) })
    }

    pub fn plain_network(&self, correlations: &Correlations) -> Network {
        Network { links: self.unless_slight(discoveries(correlations, self.false_discovery)), penalty: None }
    }

    fn unless_slight(&self, mut links: Vec<WeightedPair>) -> Vec<WeightedPair> {
        links.retain(|link| link.weight.abs() >= self.min_magnitude);
        links
    }

    /// The table in the form from which draws are quickest, with the same correlations.
    pub fn prepare(&self, table: &Observations) -> Observations {
        if self.correlation == Correlation::Spearman { table.as_levels() } else { table.clone() }
    }

    pub fn links_of(&self, table: &Observations, accuracy: Accuracy) -> Result<Vec<WeightedPair>, NotDefinite> {
        let correlations = Correlations::of(table, self.correlation, Progress::SILENT);
        Ok(self.network(&correlations, accuracy, Progress::SILENT)?.links)
    }

    /// The `count` strongest pairs among those that `is_eligible` accepts, with no test and no penalty. Correlations
    /// stand in for partial ones that do not exist.
    pub fn strongest_pairs(
        &self,
        table: &Observations,
        count: usize,
        is_eligible: impl Fn([u32; 2]) -> bool,
    ) -> Vec<WeightedPair> {
        let correlations = Correlations::of(table, self.correlation, Progress::SILENT);
        let inverse = (self.association == Association::Partial).then(|| correlations.to_square().inverse());
        let mut pairs = match inverse {
            Some(Ok(inverse)) => inverse.partial_correlations(),
            _ => correlations.pairs().filter(|pair| pair.weight.abs() > 0.0).collect(),
        };
        pairs.retain(|pair| is_eligible(pair.ends));
        if count < pairs.len() {
            pairs.select_nth_unstable_by(count, |a, b| b.weight.abs().total_cmp(&a.weight.abs()));
            pairs.truncate(count);
        }
        pairs
    }
}
