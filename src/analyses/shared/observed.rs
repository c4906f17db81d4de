//! The observations behind a network, from which it can be estimated again.

use crate::associations::{Accuracy, Association, Correlation, Estimate, Observations, WeightedPair};
use crate::dataset::{Dataset, Row};

pub(crate) fn observations(dataset: &Dataset) -> Option<(&Estimate, &Observations)> {
    dataset.estimate().and_then(|estimate| Some((estimate, estimate.observations.as_ref()?)))
}

/// About how many multiplications the correlations of one drawn table take, and how many its lasso does.
pub(crate) fn work_of_draw(dataset: &Dataset) -> [f64; 2] {
    let Some((estimate, table)) = observations(dataset) else { return [0.0; 2] };
    let (variables, estimator) = (table.variables() as f64, estimate.estimator);
    let ranks_each_pair = estimator.correlation == Correlation::Spearman && estimate.missing_cells > 0;
    let for_each_cell = if ranks_each_pair { 4.0 * variables } else { variables / 2.0 };
    let lasso = if estimator.association == Association::Partial { 500.0 * variables.powi(3) } else { 0.0 };
    [table.rows() as f64 * variables * (for_each_cell + 10.0), lasso]
}

/// Estimates a dataset's network from drawn tables. Every variable takes part, and the filters then apply to the result.
pub(crate) struct Estimating<'d> {
    dataset: &'d Dataset,
    estimate: &'d Estimate,
    /// What to draw from.
    pub table: Observations,
    /// Each variable's node, if the filters leave it.
    nodes: Vec<Option<u32>>,
}

impl<'d> Estimating<'d> {
    pub fn of(dataset: &'d Dataset) -> Option<Self> {
        let (estimate, table) = observations(dataset)?;
        let nodes = estimate.names.iter().map(|name| dataset.graph().find(name)).collect();
        Some(Self { dataset, estimate, table: estimate.estimator.prepare(table), nodes })
    }

    fn link(&self, WeightedPair { ends, weight }: WeightedPair) -> Option<Row> {
        let [first, second] = ends.map(|end| self.nodes[end as usize]);
        let (source, target) = self.dataset.graph().orient(first?, second?);
        Some(Row { source, target, weight, time: Row::UNTIMED })
    }

    /// Nothing where the drawn table's correlations are not positive definite, and the lasso needs them so.
    pub fn links(&self, drawn: &Observations) -> Option<Vec<Row>> {
        let pairs = self.estimate.estimator.links_of(drawn, Accuracy::Draw).ok()?;
        let least = self.dataset.weight_filter();
        Some(pairs.into_iter().filter(|pair| pair.weight.abs() >= least).filter_map(|pair| self.link(pair)).collect())
    }

    /// As many as the network has.
    pub fn strongest_links(&self, drawn: &Observations) -> Vec<Row> {
        let is_left = |ends: [u32; 2]| ends.iter().all(|&end| self.nodes[end as usize].is_some());
        let pairs = self.estimate.estimator.strongest_pairs(drawn, self.dataset.graph().link_count(), is_left);
        pairs.into_iter().filter_map(|pair| self.link(pair)).collect()
    }
}
