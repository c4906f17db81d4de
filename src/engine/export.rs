//! Tables as CSV, and the scored network as GEXF and GraphML.

use std::borrow::Cow;
use std::fmt::Write;

use serde::Deserialize;

use super::columns::Column;
use super::context::{Answer, Context, Halt};
use super::document::{Cell, Table};
use crate::graph::SignedGraph;
use crate::layout::Point;

/// With a byte-order mark and CRLF, which Excel needs to read UTF-8.
pub(super) fn to_csv(table: &Table) -> Answer<String> {
    let mut writer =
        csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer("\u{feff}".as_bytes().to_vec());
    writer.write_record(table.headings.iter().map(|heading| as_text(&heading.title)))?;
    for row in &table.rows {
        writer.write_record(row.iter().map(|cell: &Cell| match cell.value {
            Some(value) => (value + 0.0).to_string(),
            None if cell.text == "–" && !cell.node => String::new(),
            None => as_text(&cell.text),
        }))?;
    }
    Ok(String::from_utf8(writer.into_inner().map_err(|error| Halt::Because(error.to_string()))?)?)
}

/// A spreadsheet would run text that starts like a formula; an apostrophe stops it.
fn as_text(text: &str) -> String {
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    format!("{}{text}", if is_formula { "'" } else { "" })
}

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
    let columns: Vec<_> = Column::all().map(|column| Ok((column, context.column(column)?))).collect();
    let mut points = context.positions(context.choices.layout)?;
    // Gephi draws nodes about ten units wide.
    let scale =
        60.0 * (points.len() as f32).sqrt() / points.as_flattened().iter().fold(1e-6, |far, x| x.abs().max(far));
    points.as_flattened_mut().iter_mut().for_each(|x| *x *= scale);
    let description = format!(
        "Scores in the {:?} form. {}. Settings: {}",
        context.shown_form()?,
        context.column_title(Column::PositiveBetweenness).replace(" +", ""),
        serde_json::to_string(context.settings)?
    );
    let scored =
        Scored { graph: context.graph, columns: columns.into_iter().collect::<Answer<_>>()?, points, description };
    let mut text = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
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
    fn csv_keeps_text_as_text_and_numbers_exact() {
        let mut table = Table::with_columns("", 1, &["Name", "+++"]);
        table.push([Cell::text("=1+1"), Cell::score(-0.123_456_789)]);
        table.push([Cell::text("Zoë, \"Z\""), Cell::score(None)]);
        assert_eq!(to_csv(&table).unwrap(), "\u{feff}Name,'+++\r\n'=1+1,-0.123456789\r\n\"Zoë, \"\"Z\"\"\",\r\n");
    }

    #[test]
    fn xml_text_survives() {
        assert_eq!(xml("<b>\"a\"\n\u{1}&"), "&lt;b&gt;&quot;a&quot;&#10;\u{fffd}&amp;");
    }
}
