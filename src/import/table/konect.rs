//! KONECT's header: "% sym signed", and perhaps "% links nodes nodes".

use super::Table;
use crate::import::collect::Collector;
use crate::import::error::Result;

#[derive(Default)]
pub(super) struct Konect {
    pub undirected: bool,
    /// The two columns number two different sets of nodes.
    pub bipartite: bool,
    pub counts: Option<[u64; 3]>,
}

impl Konect {
    pub fn find(table: &Table) -> Option<Self> {
        let mut lines = table.sample.comments.iter().map(|row| row.text.strip_prefix('%').map(str::split_whitespace));
        let mut first = lines.next()??;
        let kind = first.next().filter(|kind| ["sym", "asym", "bip"].contains(kind))?;
        let counts = lines.next().flatten().and_then(|numbers| {
            numbers.map(|number| number.parse().ok()).collect::<Option<Vec<u64>>>()?.try_into().ok()
        });
        Some(Self { undirected: kind == "sym", bipartite: kind == "bip", counts })
    }

    pub fn declare_nodes(&self, out: &mut Collector) -> Result<()> {
        if self.bipartite {
            out.notice("The network has two kinds of node, which are named “left 1”, “right 1” and so on.");
        }
        match self.counts {
            Some([_, left, right]) if self.bipartite => {
                out.nodes.declare_numbered("left ", left)?;
                out.nodes.declare_numbered("right ", right)
            }
            Some([_, nodes, _]) => out.nodes.declare_numbered("", nodes),
            None => Ok(()),
        }
    }
}
