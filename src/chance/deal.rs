//! A batch of draws on its way to a test. Where draws take seconds each, they are made once for all the tests.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::{Batch, Null, SignDraws};
use crate::graph::SignedGraph;
use crate::progress::Progress;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Deal {
    pub batch: Batch,
    null: Null,
    /// The draws of each pair as a byte, once they are made.
    made: Option<Arc<ByteBuf>>,
}

impl Deal {
    pub fn new(null: Null, batch: Batch) -> Self {
        Self { batch, null, made: None }
    }

    pub fn is_worth_sharing(&self) -> bool {
        self.null == Null::NodeAware && self.batch.budget().shares_draws
    }

    /// For a batch of at most eight draws.
    pub fn made(&self, graph: &SignedGraph, progress: Progress) -> Self {
        assert!(self.batch.draws <= u8::BITS as usize);
        let bytes: Vec<u8> = self.draws(graph, progress).negative.iter().map(|&lanes| lanes as u8).collect();
        Self { made: Some(Arc::new(bytes.into())), ..*self }
    }

    pub fn draws(&self, graph: &SignedGraph, progress: Progress) -> SignDraws {
        match &self.made {
            Some(bytes) => {
                SignDraws { negative: bytes.iter().map(|&lanes| lanes.into()).collect(), count: self.batch.draws }
            }
            None => SignDraws::new(graph, self.null, self.batch, progress),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::effort::Tier;
    use crate::graph::testing::random_graph;

    #[test]
    fn draws_made_ahead_are_those_made_on_the_spot() {
        let graph = random_graph(40, 0.3, 0.6, true, 1);
        for batch in Batch::split(99, 20, 1, Tier::Huge) {
            let deal = Deal::new(Null::NodeAware, batch);
            let [ahead, now] =
                [&deal.made(&graph, Progress::SILENT), &deal].map(|deal| deal.draws(&graph, Progress::SILENT));
            assert!(ahead.differ_from(&graph));
            assert!((0..batch.draws).all(|draw| ahead.negative_in(draw) == now.negative_in(draw)));
        }
    }
}
