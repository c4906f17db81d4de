//! Writes one network in every format, and wraps files in archives.

use std::io::{Cursor, Write};

use serde_json::json;

pub(super) fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

pub(super) fn bzip2(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

pub(super) fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        writer.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

pub(super) fn tar(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut builder = tar::Builder::new(Vec::new());
    for (name, bytes) in members {
        let mut header = tar::Header::new_gnu();
        header.set_size(bytes.len() as u64);
        builder.append_data(&mut header, name, *bytes).unwrap();
    }
    builder.into_inner().unwrap()
}

/// A sheet's XML, from lines of cells between commas.
pub(super) fn sheet(table: &str) -> String {
    let cell = |(text, column): (&str, char), row: usize| match text.parse::<f64>() {
        _ if text.is_empty() => String::new(),
        Ok(number) if number.to_string() == text => format!(r#"<c r="{column}{row}"><v>{text}</v></c>"#),
        _ => format!(r#"<c r="{column}{row}" t="inlineStr"><is><t>{text}</t></is></c>"#),
    };
    let row = |(line, row): (&str, usize)| {
        format!(
            r#"<row r="{row}">{}</row>"#,
            line.split(',').zip('A'..).map(|text| cell(text, row)).collect::<String>()
        )
    };
    format!("<worksheet><sheetData>{}</sheetData></worksheet>", table.lines().zip(1..).map(row).collect::<String>())
}

/// From each sheet's name and XML, and the XML of the shared strings.
pub(super) fn workbook_of_parts(sheets: &[(&str, Vec<u8>)], strings: &str) -> Vec<u8> {
    const OFFICE: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let relationship = |id: &str, kind: &str, target: &str| {
        format!(r#"<Relationship Id="{id}" Type="{OFFICE}/{kind}" Target="{target}"/>"#)
    };
    let each = |write: &dyn Fn(&str) -> String| sheets.iter().map(|(name, _)| write(name)).collect::<String>();
    let list = each(&|name| format!(r#"<sheet name="{name}" r:id="{name}"/>"#));
    let targets = each(&|name| relationship(name, "worksheet", &format!("worksheets/{name}.xml")));
    let parts = [
        (
            "_rels/.rels",
            format!("<Relationships>{}</Relationships>", relationship("book", "officeDocument", "xl/workbook.xml")),
        ),
        ("xl/workbook.xml", format!(r#"<workbook xmlns:r="{OFFICE}"><sheets>{list}</sheets></workbook>"#)),
        ("xl/_rels/workbook.xml.rels", format!("<Relationships>{targets}</Relationships>")),
        ("xl/sharedStrings.xml", strings.to_owned()),
    ];
    let paths: Vec<String> = sheets.iter().map(|(name, _)| format!("xl/worksheets/{name}.xml")).collect();
    let sheets = paths.iter().zip(sheets).map(|(path, (_, xml))| (path.as_str(), xml.as_slice()));
    zip(&parts.iter().map(|(path, xml)| (*path, xml.as_bytes())).chain(sheets).collect::<Vec<_>>())
}

pub(super) fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    workbook_of_parts(
        &sheets.iter().map(|&(name, table)| (name, sheet(table).into_bytes())).collect::<Vec<_>>(),
        "<sst></sst>",
    )
}

pub(super) fn workbook_with_strings(strings: &str) -> Vec<u8> {
    workbook_of_parts(&[("Links", sheet("a,b,-1").into_bytes())], strings)
}

/// A directed network in which every node has a link, and no pair has two.
#[derive(Clone, Debug)]
pub(super) struct Network {
    pub names: Vec<String>,
    pub links: Vec<(usize, usize, i8)>,
}

impl Network {
    fn nodes(&self, write: impl Fn(usize, &str) -> String) -> String {
        self.names.iter().zip(1..).map(|(name, number)| write(number, name)).collect()
    }

    /// Writes each link with the numbers, from 1, of its ends.
    fn numbered(&self, write: impl Fn(usize, usize, i8) -> String) -> String {
        self.links.iter().map(|&(source, target, weight)| write(source + 1, target + 1, weight)).collect()
    }

    fn named(&self, write: impl Fn(&str, &str, i8) -> String) -> String {
        self.numbered(|source, target, weight| write(&self.names[source - 1], &self.names[target - 1], weight))
    }

    fn matrix_row(&self, number: usize, separator: &str) -> String {
        let cell =
            |target| self.links.iter().find(|link| (link.0 + 1, link.1) == (number, target)).map_or(0, |link| link.2);
        (0..self.names.len()).map(|target| format!("{separator}{}", cell(target))).collect::<String>() + "\n"
    }

    pub fn csv(&self) -> String {
        "source,target,weight\n".to_owned() + &self.named(|a, b, weight| format!("{a},{b},{weight}\n"))
    }

    /// The formats that carry names.
    pub fn texts(&self) -> Vec<String> {
        let count = self.names.len();
        let word = |weight: i8, words: [&'static str; 2]| words[usize::from(weight > 0)];
        let vertices = format!("*Vertices {count}\n{}", self.nodes(|number, name| format!("{number} \"{name}\"\n")));
        let labels = self.nodes(|_, name| format!("\"{name}\"\n"));
        let matrix = self.nodes(|number, _| self.matrix_row(number, " "));
        let pairs = self.numbered(|a, b, weight| format!("{a} {b} {weight}\n"));
        let node_link = json!({
            "nodes": self.names.iter().map(|name| json!({"id": name})).collect::<Vec<_>>(),
            "links": self.links.iter().map(|link| json!({"source": self.names[link.0], "target": self.names[link.1], "weight": link.2})).collect::<Vec<_>>(),
        });
        vec![
            self.csv(),
            self.named(|a, b, weight| format!("{a}\t{b}\t{weight}\r\n")),
            self.named(|a, b, weight| format!("\"{a}\"  \"{b}\"  {weight:+}\n")),
            "Rating;To;From\n".to_owned() + &self.named(|a, b, weight| format!("{weight},5;{b};{a}\n")),
            self.named(|a, b, weight| format!("{a}|{b}|{}\n", word(weight, ["foe", "friend"]))),
            self.named(|a, b, weight| format!("{a}\t{}\t{b}\n", word(weight, ["inhibits", "activates"]))),
            format!(
                ",{}\n{}",
                self.names.join(","),
                self.nodes(|number, name| name.to_owned() + &self.matrix_row(number, ","))
            ),
            format!("{vertices}*Arcs\n{pairs}"),
            format!("{vertices}*Matrix\n{matrix}"),
            format!("DL N={count}\nLABELS:\n{labels}DATA:\n{matrix}"),
            format!("dl n={count} format=edgelist1\nlabels:\n{labels}data:\n{pairs}"),
            format!(
                "graph [\ndirected 1\n{}{}]\n",
                self.nodes(|number, name| format!("node [ id {number} label \"{name}\" ]\n")),
                self.numbered(|a, b, weight| format!("edge [ source {a} target {b} weight {weight} ]\n"))
            ),
            format!(
                r#"<?xml version="1.0"?><graphml><key id="w" for="edge" attr.name="weight"/><graph edgedefault="directed">{}{}</graph></graphml>"#,
                self.nodes(|_, name| format!(r#"<node id="{name}"/>"#)),
                self.named(|a, b, weight| format!(
                    r#"<edge source="{a}" target="{b}"><data key="w">{weight}</data></edge>"#
                ))
            ),
            format!(
                r#"<gexf><graph defaultedgetype="directed"><nodes>{}</nodes><edges>{}</edges></graph></gexf>"#,
                self.nodes(|number, name| format!(r#"<node id="{number}" label="{name}"/>"#)),
                self.numbered(|a, b, weight| format!(r#"<edge source="{a}" target="{b}" weight="{weight}"/>"#))
            ),
            node_link.to_string(),
        ]
    }

    /// The formats that carry only numbers, each in an archive beside a table of names.
    pub fn archives(&self) -> Vec<Vec<u8>> {
        let (nodes, links) = (self.names.len(), self.links.len());
        let pairs = self.numbered(|a, b, weight| format!("{a} {b} {weight}\n"));
        let market = format!("%%MatrixMarket matrix coordinate integer general\n{nodes} {nodes} {links}\n{pairs}");
        let konect = format!("% asym signed\n% {links} {nodes} {nodes}\n{pairs}");
        let table = "id,name\n".to_owned() + &self.nodes(|number, name| format!("{number},{name}\n"));
        let lines = self.nodes(|_, name| format!("{name}\n"));
        vec![
            zip(&[("links.mtx", market.as_bytes()), ("nodes.csv", table.as_bytes())]),
            bzip2(&tar(&[("net/out.net", konect.as_bytes()), ("net/ent.net.user.name", lines.as_bytes())])),
        ]
    }
}
