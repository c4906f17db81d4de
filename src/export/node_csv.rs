//! The node table for programs: plain UTF-8, with each measure under its name.

use std::collections::HashSet;

use super::csv::{as_text, field, write_records};
use crate::analyses::base::Context;
use crate::analyses::measures::{self, NodeMeasure};
use crate::document::Cell;
use crate::engine::{Answer, ready};

/// The attributes, the counts, and the measures of these sections.
pub(crate) fn node_csv(context: &Context, sections: &[&str]) -> Answer<String> {
    let mut measures = measures::all(context);
    // The two sides are ranked by fairness and goodness, with or without weights.
    let is_asked = |section: &str| sections.contains(&section) || section == "weights" && sections.contains(&"sides");
    measures.retain(|measure| {
        let is_resampled = measure.name == "firmness" && is_asked("firm_communities");
        measure.section.is_empty() || is_asked(measure.section) || is_resampled
    });
    let values: Vec<_> = measures.iter().map(|measure| measure.values(context)).collect();
    let values = ready!(values.into_iter().collect::<Answer<Vec<_>>>());

    // Where a table has renamed the nodes, their ids are what joins this file to the user's own.
    let graph = context.graph;
    let has_ids = graph.nodes().any(|node| graph.id(node) != graph.name(node));
    let keys: &[&str] = if has_ids { &["node", "id"] } else { &["node"] };

    let names = column_names(&measures, &[keys, &["filters"]].concat());
    let titles = keys.iter().map(|&key| key.to_owned()).chain(names.iter().map(|name| as_text(name))).collect();
    let record = |node: u32| {
        let cells = measures.iter().zip(&values).map(|(measure, values)| field(&measure.cell(values, node)));
        let id = has_ids.then(|| field(&Cell::named(graph.id(node))));
        [field(&Cell::node(graph, node))].into_iter().chain(id).chain(cells).collect()
    };
    write_records(titles, context.graph.nodes().map(record), context.filters)
}

/// A distinct name for each column. Where an attribute has the name of a measure, it is the attribute that gives way.
pub(super) fn column_names(measures: &[NodeMeasure], reserved: &[&str]) -> Vec<String> {
    let computed = measures.iter().filter(|measure| !measure.is_attribute()).map(|measure| measure.name);
    let mut taken: HashSet<String> = computed.chain(reserved.iter().copied()).map(str::to_lowercase).collect();
    let name = |measure: &NodeMeasure| {
        let mut name = measure.name.to_owned();
        while measure.is_attribute() && !taken.insert(name.to_lowercase()) {
            name += "_in_file";
        }
        name
    };
    measures.iter().map(name).collect()
}
