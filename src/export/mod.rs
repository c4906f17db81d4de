//! Results as files.

mod certificate;
mod csv;
mod estimate;
mod figures;
mod gexf;
mod graph_file;
mod graphml;
mod link_csv;
mod method;
mod node_csv;
mod report;
mod tables;
mod xml;

use serde::Deserialize;

pub(crate) use self::csv::to_csv;
pub(crate) use certificate::certificate;
pub(crate) use figures::{figure, figures};
pub(crate) use link_csv::{link_csv, listed_links_csv};
pub(crate) use method::method;
pub(crate) use node_csv::node_csv;
pub(crate) use report::{Origin, chosen, header, possible, report};
pub(crate) use tables::tables;

use self::graph_file::GraphFile;
use crate::analyses::base::Context;
use crate::engine::{Answer, Ready, Refused, ready};

/// About what a tab can hold twice, as it must to hand the file over.
const MOST_BYTES: u64 = 1_400_000_000;

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum GraphFormat {
    Gexf,
    Graphml,
}

pub(crate) fn to_graph_file(context: &Context, format: GraphFormat) -> Answer<String> {
    let (per_node, per_link) = if matches!(format, GraphFormat::Gexf) { (1020, 165) } else { (880, 150) };
    let size = context.graph.node_count() as u64 * per_node + context.graph.link_count() as u64 * per_link;
    let too_large = || {
        Refused(format!(
            "The file would take about {} MB, which is too much for a tab. The table of all nodes has the same scores as CSV.",
            size / 1_000_000
        ))
    };
    if size > MOST_BYTES {
        return too_large();
    }

    let file = ready!(GraphFile::gather(context));
    let mut text = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    if text.try_reserve_exact(size as usize).is_err() {
        return too_large();
    }
    ready!(match format {
        GraphFormat::Gexf => gexf::write(&file, &mut text),
        GraphFormat::Graphml => graphml::write(&file, &mut text),
    });
    Ready(text)
}
