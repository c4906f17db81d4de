//! GEXF 1.2. The sign is an attribute and not the weight, because Gephi's layouts break on negative weights.

use std::fmt::{Result, Write};

use super::graph_file::{GraphFile, NodeLook};
use super::xml::xml;

pub(super) fn write(file: &GraphFile, out: &mut String) -> Result {
    let namespaces = r#"xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz""#;
    let (version, description) = (env!("CARGO_PKG_VERSION"), xml(&file.description));
    writeln!(out, r#"<gexf {namespaces} version="1.2">"#)?;
    writeln!(out, "<meta><creator>Frenemy {version}</creator><description>{description}</description></meta>")?;
    writeln!(out, r#"<graph mode="static" defaultedgetype="{}">"#, file.direction())?;

    writeln!(out, r#"<attributes class="node">"#)?;
    for column in &file.columns {
        let name = xml(&column.name);
        writeln!(out, r#"<attribute id="{name}" title="{name}" type="{}"/>"#, column.type_name("integer"))?;
    }
    writeln!(out, r#"</attributes><attributes class="edge"><attribute id="sign" title="sign" type="integer"/>"#)?;
    if file.weights.is_some() {
        writeln!(out, r#"<attribute id="signed_weight" title="signed_weight" type="double"/>"#)?;
    }
    writeln!(out, "</attributes>")?;

    write_nodes(file, out)?;
    write_links(file, out)?;
    writeln!(out, "</graph></gexf>")
}

fn write_nodes(file: &GraphFile, out: &mut String) -> Result {
    writeln!(out, "<nodes>")?;
    for node in file.graph.nodes() {
        write!(out, r#"<node id="{}" label="{}"><attvalues>"#, xml(file.id(node)), xml(file.graph.name(node)))?;
        for (place, value) in file.values(node) {
            write!(out, r#"<attvalue for="{}" value="{}"/>"#, xml(&file.columns[place].name), xml(&value))?;
        }
        let NodeLook { x, y, size, colour: [r, g, b] } = file.look(node);
        write!(out, r#"</attvalues><viz:color r="{r}" g="{g}" b="{b}"/><viz:position x="{x}" y="{y}" z="0"/>"#)?;
        writeln!(out, r#"<viz:size value="{size}"/></node>"#)?;
    }
    writeln!(out, "</nodes>")
}

fn write_links(file: &GraphFile, out: &mut String) -> Result {
    writeln!(out, "<edges>")?;
    for (index, link) in file.graph.links().enumerate() {
        let (source, target) = (xml(file.id(link.source)), xml(file.id(link.target)));
        write!(out, r#"<edge id="{index}" source="{source}" target="{target}">"#)?;
        write!(out, r#"<attvalues><attvalue for="sign" value="{}"/>"#, link.sign)?;
        if let Some(weights) = file.weights {
            write!(out, r#"<attvalue for="signed_weight" value="{}"/>"#, weights[index])?;
        }
        let [r, g, b] = GraphFile::colour(link);
        writeln!(out, r#"</attvalues><viz:color r="{r}" g="{g}" b="{b}"/></edge>"#)?;
    }
    writeln!(out, "</edges>")
}
