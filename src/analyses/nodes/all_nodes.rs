//! What is known of each node?

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, LinkValues};
use crate::analyses::measures;
use crate::document::{Block, Section};
use crate::engine::{Answer, Ready};

/// The columns of the node table. Its rows are too many for a report, and `--write-nodes` writes them.
#[derive(Serialize)]
pub(crate) struct AllNodes {
    columns: Vec<NodeColumn>,
}

#[derive(Serialize)]
struct NodeColumn {
    name: String,
    title: String,
    meaning: String,
    from_file: bool,
}

impl Analysis for AllNodes {
    const KEY: &str = "nodes";
    const TITLE: &str = "All nodes";
    const ABOUT: &[&str] = &[];
    const MANUAL: &str = "measures#nodes";
    const READS: LinkValues = LinkValues::Switch;
    const ON_REQUEST: bool = true;

    fn run(context: &Context) -> Answer<Self> {
        let column = |measure: measures::NodeMeasure| NodeColumn {
            name: measure.name.into(),
            title: measure.title(context).into(),
            meaning: measure.meaning.into(),
            from_file: measure.is_attribute(),
        };
        Ready(Self { columns: measures::listed(context).into_iter().map(column).collect() })
    }

    fn write(&self, _: &Context, section: &mut Section) -> Answer<()> {
        let computed = self.columns.iter().filter(|column| !column.from_file);
        section.about.extend(computed.map(|column| format!("{}. {}.", column.title, column.meaning)));
        section.blocks.push(Block::AllNodes);
        Ready(())
    }
}
