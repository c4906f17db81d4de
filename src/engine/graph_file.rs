//! The scored network as GEXF and GraphML.

use std::borrow::Cow;
use std::fmt::Write;

use serde::Deserialize;

use super::columns::Column;
use super::context::{Answer, Context, Halt};
use crate::graph::SignedGraph;
use crate::layout::Point;

/// About what a tab can hold twice, as it must to hand the file over.
const MOST_BYTES: u64 = 1_400_000_000;

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum GraphFormat {
    Gexf,
    Graphml,
}

struct Scored<'a> {
    graph: &'a SignedGraph,
    columns: Vec<(Column, Vec<f64>)>,
    points: Vec<Point>,
    description: String,
}

pub(super) fn to_graph_file(context: &Context, format: GraphFormat) -> Answer<String> {
    let (per_node, per_link) = if matches!(format, GraphFormat::Gexf) { (950, 125) } else { (780, 75) };
    let size = context.graph.node_count() as u64 * per_node + context.graph.link_count() as u64 * per_link;
    let too_large = || {
        Halt::Because(format!(
            "The file would take about {} MB, which is too much for a tab. The table of all nodes has the same scores as CSV.",
            size / 1_000_000
        ))
    };
    if size > MOST_BYTES {
        return Err(too_large());
    }
    let columns: Vec<_> = Column::all().map(|column| Ok((column, context.column(column)?))).collect();
    let mut points = context.positions(context.choices.layout)?;
    // Gephi draws nodes about ten units wide.
    let scale =
        60.0 * (points.len() as f32).sqrt() / points.as_flattened().iter().fold(1e-6, |far, x| x.abs().max(far));
    points.as_flattened_mut().iter_mut().for_each(|x| *x *= scale);
    let description = format!(
        "Scores in the {} form.{} Settings: {}",
        context.shown_form()?.key(),
        if context.is_estimate(Column::PositiveBetweenness) { " Betweenness is an estimate." } else { "" },
        serde_json::to_string(context.settings)?
    );
    let scored =
        Scored { graph: context.graph, columns: columns.into_iter().collect::<Answer<_>>()?, points, description };
    let mut text = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    text.try_reserve_exact(size as usize).map_err(|_| too_large())?;
    match format {
        GraphFormat::Gexf => scored.write_gexf(&mut text),
        GraphFormat::Graphml => scored.write_graphml(&mut text),
    }?;
    Ok(text)
}

/// XML cannot hold most control characters, and reads raw tabs and line breaks in an attribute as spaces.
fn xml(text: &str) -> Cow<'_, str> {
    let is_special = |letter: char| letter < ' ' || matches!(letter, '\u{fffe}' | '\u{ffff}');
    let escaped = quick_xml::escape::escape(text);
    if !escaped.contains(is_special) {
        return escaped;
    }
    let encode = |letter: char| match letter {
        '\t' | '\n' | '\r' => format!("&#{};", u32::from(letter)),
        _ if is_special(letter) => char::REPLACEMENT_CHARACTER.into(),
        _ => letter.into(),
    };
    escaped.chars().map(encode).collect()
}

impl Scored<'_> {
    fn values(&self, node: u32) -> impl Iterator<Item = (&'static str, f64)> {
        self.columns
            .iter()
            .map(move |(column, values)| (column.key(), values[node as usize] + 0.0))
            .filter(|value| !value.1.is_nan())
    }

    fn direction(&self) -> &'static str {
        if self.graph.is_directed() { "directed" } else { "undirected" }
    }

    fn is_whole(column: Column) -> bool {
        column.is_group() || column as u8 <= Column::Fmf as u8
    }

    /// The sign is an attribute and not the weight, because Gephi's layouts and statistics break on negative weights.
    fn write_gexf(&self, out: &mut String) -> std::fmt::Result {
        writeln!(
            out,
            r#"<gexf xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz" version="1.2">"#
        )?;
        let (version, description) = (env!("CARGO_PKG_VERSION"), xml(&self.description));
        writeln!(out, "<meta><creator>Frenemy {version}</creator><description>{description}</description></meta>")?;
        writeln!(out, r#"<graph mode="static" defaultedgetype="{}">"#, self.direction())?;
        writeln!(out, r#"<attributes class="node">"#)?;
        for &(column, _) in &self.columns {
            let (key, kind) = (column.key(), if Self::is_whole(column) { "integer" } else { "double" });
            writeln!(out, r#"<attribute id="{key}" title="{key}" type="{kind}"/>"#)?;
        }
        writeln!(
            out,
            r#"</attributes><attributes class="edge"><attribute id="sign" title="sign" type="integer"/></attributes>"#
        )?;
        writeln!(out, "<nodes>")?;
        for (node, [x, y]) in self.graph.nodes().zip(&self.points) {
            write!(out, r#"<node id="n{node}" label="{}"><attvalues>"#, xml(self.graph.name(node)))?;
            self.values(node).try_for_each(|(key, value)| write!(out, r#"<attvalue for="{key}" value="{value}"/>"#))?;
            writeln!(out, r#"</attvalues><viz:position x="{x}" y="{y}" z="0"/></node>"#)?;
        }
        writeln!(out, "</nodes><edges>")?;
        for (id, link) in self.graph.links().enumerate() {
            write!(out, r#"<edge id="{id}" source="n{}" target="n{}">"#, link.source, link.target)?;
            writeln!(out, r#"<attvalues><attvalue for="sign" value="{}"/></attvalues></edge>"#, link.sign)?;
        }
        writeln!(out, "</edges></graph></gexf>")
    }

    fn write_graphml(&self, out: &mut String) -> std::fmt::Result {
        writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
        writeln!(out, "<desc>{}</desc>", xml(&self.description))?;
        let scores = self
            .columns
            .iter()
            .map(|&(column, _)| (column.key(), if Self::is_whole(column) { "int" } else { "double" }));
        for (key, kind) in [("label", "string"), ("x", "float"), ("y", "float")].into_iter().chain(scores) {
            writeln!(out, r#"<key id="{key}" for="node" attr.name="{key}" attr.type="{kind}"/>"#)?;
        }
        writeln!(out, r#"<key id="sign" for="edge" attr.name="sign" attr.type="int"/>"#)?;
        writeln!(out, r#"<graph edgedefault="{}">"#, self.direction())?;
        for (node, [x, y]) in self.graph.nodes().zip(&self.points) {
            write!(out, r#"<node id="n{node}"><data key="label">{}</data>"#, xml(self.graph.name(node)))?;
            self.values(node).try_for_each(|(key, value)| write!(out, r#"<data key="{key}">{value}</data>"#))?;
            writeln!(out, r#"<data key="x">{x}</data><data key="y">{y}</data></node>"#)?;
        }
        for link in self.graph.links() {
            writeln!(
                out,
                r#"<edge source="n{}" target="n{}"><data key="sign">{}</data></edge>"#,
                link.source, link.target, link.sign
            )?;
        }
        writeln!(out, "</graph></graphml>")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn xml_text_survives() {
        assert_eq!(xml("<b>\"a\"\n\u{1}&"), "&lt;b&gt;&quot;a&quot;&#10;\u{fffd}&amp;");
    }
}
