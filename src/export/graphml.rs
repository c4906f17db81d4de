//! GraphML, with the keys that Gephi reads as position, size and colour.

use std::fmt::{Result, Write};

use super::graph_file::{GraphFile, NodeLook};
use super::xml::xml;

const NODE_KEYS: [(&str, &str); 7] =
    [("label", "string"), ("x", "float"), ("y", "float"), ("size", "float"), ("r", "int"), ("g", "int"), ("b", "int")];

pub(super) fn write(file: &GraphFile, out: &mut String) -> Result {
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    writeln!(out, "<desc>{}</desc>", xml(&file.description))?;

    let mut key = |id: &str, owner: &str, name: &str, kind: &str| {
        writeln!(out, r#"<key id="{id}" for="{owner}" attr.name="{}" attr.type="{kind}"/>"#, xml(name))
    };
    for (name, kind) in NODE_KEYS {
        key(name, "node", name, kind)?;
    }
    // A key's id has to be one word, which an attribute's name may not be.
    for (place, column) in file.columns.iter().enumerate() {
        key(&format!("c{place}"), "node", &column.name, column.type_name("int"))?;
    }
    key("sign", "edge", "sign", "int")?;
    key("link_color", "edge", "color", "string")?;
    if file.weights.is_some() {
        key("signed_weight", "edge", "signed_weight", "double")?;
    }

    writeln!(out, r#"<graph edgedefault="{}">"#, file.direction())?;
    write_nodes(file, out)?;
    write_links(file, out)?;
    writeln!(out, "</graph></graphml>")
}

fn write_nodes(file: &GraphFile, out: &mut String) -> Result {
    for node in file.graph.nodes() {
        write!(out, r#"<node id="{}"><data key="label">{}</data>"#, xml(file.id(node)), xml(file.graph.name(node)))?;
        for (place, value) in file.values(node) {
            write!(out, r#"<data key="c{place}">{}</data>"#, xml(&value))?;
        }
        let NodeLook { x, y, size, colour: [r, g, b] } = file.look(node);
        write!(out, r#"<data key="x">{x}</data><data key="y">{y}</data><data key="size">{size}</data>"#)?;
        writeln!(out, r#"<data key="r">{r}</data><data key="g">{g}</data><data key="b">{b}</data></node>"#)?;
    }
    Ok(())
}

fn write_links(file: &GraphFile, out: &mut String) -> Result {
    for (index, link) in file.graph.links().enumerate() {
        let (source, target) = (xml(file.id(link.source)), xml(file.id(link.target)));
        write!(out, r#"<edge source="{source}" target="{target}"><data key="sign">{}</data>"#, link.sign)?;
        if let Some(weights) = file.weights {
            write!(out, r#"<data key="signed_weight">{}</data>"#, weights[index])?;
        }
        let [r, g, b] = GraphFile::colour(link);
        writeln!(out, r#"<data key="link_color">#{r:02x}{g:02x}{b:02x}</data></edge>"#)?;
    }
    Ok(())
}
