//! How well does the network fit a pattern of signs between blocks that the user gives?

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, Missing};
use crate::analyses::shared::groups::patterned;
use crate::document::Section;
use crate::engine::{Answer, Ready, ready};
use crate::groups::blockmodel::criterion;
use crate::numbers::score;

/// The best split found into blocks with a given pattern of signs. The score `block` says where each node is.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Blockmodel {
    /// α times the negative entries where the pattern has a plus, and 1 − α times the positive ones where it has a minus.
    pub criterion: f64,
    /// The nodes in each block, in the order of the pattern's rows.
    pub sizes: Vec<usize>,
}

impl Analysis for Blockmodel {
    const KEY: &str = "blockmodel";
    const TITLE: &str = "Blockmodel";
    const ABOUT: &[&str] = &[];
    const MANUAL: &str = "measures#blockmodels";

    fn is_worth_showing(_: &Context) -> bool {
        false
    }

    fn missing(context: &Context) -> Option<Missing> {
        context
            .settings
            .pattern
            .is_none()
            .then_some(Missing { prompt: "Give a pattern.", flags: "a pattern of signs: give --pattern" })
    }

    fn run(context: &Context) -> Answer<Self> {
        let (pattern, block) = ready!(patterned(context));
        let size = |number: usize| block.iter().filter(|&&own| usize::from(own) == number).count();
        Ready(Self {
            criterion: criterion(context.graph, &block, &pattern, context.settings.block_alpha),
            sizes: (0..pattern.blocks()).map(size).collect(),
        })
    }

    fn write(&self, _: &Context, section: &mut Section) -> Answer<()> {
        section.finding = format!(
            "The best fit found has a criterion of {}. It was not tested against chance.",
            score(self.criterion)
        );
        Ready(())
    }
}
