//! KONECT's header: "% sym signed", and perhaps "% links nodes nodes".

use super::InputTable;
use crate::import::collect::Collector;
use crate::import::error::Result;

#[derive(Default)]
pub(crate) struct Konect {
    pub undirected: bool,
    /// The two columns number two different sets of nodes.
    pub bipartite: bool,
    pub counts: Option<[u64; 3]>,
}

impl Konect {
    pub fn find(table: &InputTable) -> Option<Self> {
        let first_row = table.sample.rows.iter().find(|row| row.get(0).parse::<u64>().is_ok());
        let header = table.sample.comments.iter().filter(|comment| first_row.is_none_or(|row| comment.line < row.line));
        let mut lines = header.map(|row| row.text.strip_prefix('%').map(str::split_whitespace));
        let kind = lines.find_map(|words| words?.next().filter(|kind| ["sym", "asym", "bip"].contains(kind)))?;
        let counts = lines.next().flatten().and_then(|numbers| {
            numbers.map(|number| number.parse().ok()).collect::<Option<Vec<u64>>>()?.try_into().ok()
        });
        Some(Self { undirected: kind == "sym", bipartite: kind == "bip", counts })
    }

    pub fn declare_nodes(&self, out: &mut Collector) -> Result<()> {
        if self.bipartite {
            out.use_two_sides(["left", "right"]);
        }
        match self.counts {
            Some([_, left, right]) if self.bipartite => {
                out.declare_numbered_side("left ", 1..left.saturating_add(1), 0)?;
                out.declare_numbered_side("right ", 1..right.saturating_add(1), 1)
            }
            Some([_, nodes, _]) => out.nodes.declare_numbered("", nodes),
            None => Ok(()),
        }
    }
}
