//! What the weights say about each node, and the predictor of a link's weight.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::analyses::base::Context;
use crate::dataset::{Dataset, Row};
use crate::engine::{Answer, Ready, job, ready};
use crate::links::Unavailable;
use crate::links::weight::WeightPredictor;
use crate::nodes::fairness::{Ratings, Reputation, scale_of};

#[derive(Serialize, Deserialize)]
pub(crate) struct ByNode {
    pub reputation: Reputation,
    /// In the file's unit, and NaN for a node with no such link.
    pub mean_given: Vec<f64>,
    pub mean_received: Vec<f64>,
}

job! {
    WeighNodes {} -> ByNode, ("Solving fairness and goodness", 2),
    |dataset: &Dataset, _| {
        let links = links(dataset);
        let scale = scale_of(&links);
        let ratings = Ratings::new(dataset.graph(), &links, scale);
        let weight = |_, _, weight: f64| scale * weight;
        ByNode { reputation: ratings.reputation(1e-10), mean_given: ratings.mean_given(weight), mean_received: ratings.mean_received(weight) }
    }
}

job! {
    LearnWeights { seed: u32 } -> Result<WeightPredictor, Unavailable>, ("Training the predictor of weights", 14),
    |dataset: &Dataset, progress| WeightPredictor::train(dataset.graph(), &links(dataset), seed, progress)
}

job! {
    PredictWeight { predictor: WeightPredictor, pair: (u32, u32) } -> f64, ("Predicting a weight", 3),
    |dataset: &Dataset, _| predictor.predict(dataset.graph(), &links(dataset), [pair].into_iter())[0]
}

pub(crate) fn links(dataset: &Dataset) -> Vec<Row> {
    dataset.weighted_links().collect()
}

pub(crate) fn by_node(context: &Context) -> Answer<Arc<ByNode>> {
    context.get(WeighNodes {})
}

/// Absent where the file has no weights, or too few.
pub(crate) fn predicted_weight(context: &Context, pair: (u32, u32)) -> Answer<Option<f64>> {
    if !context.dataset.has_weights() {
        return Ready(None);
    }
    let trained = ready!(context.get(LearnWeights { seed: context.settings.seed }));
    let Ok(predictor) = trained.as_ref().clone() else { return Ready(None) };
    Ready(Some(*ready!(context.get(PredictWeight { predictor, pair }))))
}
