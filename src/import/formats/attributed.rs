//! What GraphML, GEXF, GML, JSON, DOT and GDF share: declared nodes, and links with named attributes.
//!
//! A file is parsed twice. The first pass finds the nodes and the attribute that carries the sign, which may be on
//! only the last few links; the second reads the links.

use super::survey::Survey;
use super::syntax::{Edge, Emit, Item, Syntax};
use crate::import::collect::{Collector, Mention, NodeAttributes};
use crate::import::error::Result;
use crate::import::guess::words::is_called;
use crate::import::input::{Document, Text};
use crate::numbers::counted;
use crate::progress::Progress;

pub(super) fn read(syntax: &Syntax, document: &Document, out: &mut Collector, progress: Progress) -> Result<()> {
    read_if_fit(syntax, document, out, progress).map(drop)
}

/// Reads nothing, and says so, if the file is of another form.
pub(super) fn read_if_fit(
    syntax: &Syntax,
    document: &Document,
    out: &mut Collector,
    progress: Progress,
) -> Result<bool> {
    out.account.set_format(syntax.name, "link");
    let (options, limits) = (out.options, out.limits);
    let parse = |progress: Progress, emit: &mut Emit| {
        document.read(progress, |reader| {
            let mut text = Text::new(reader, options.encoding.as_deref())?;
            (syntax.parse)(&mut text, emit).map(|()| text.decoding)
        })
    };
    let mut survey = Survey::default();
    let mut described = NodeAttributes::new(limits);
    let decoding = parse(progress.step(0, 2), &mut |item| survey.observe(item, &mut described, limits))?;
    if survey.is_other_form {
        return Ok(false);
    }
    out.account.note_decoding(document.file_name(), decoding);
    survey.warnings.iter().for_each(|warning| out.account.warn(warning));
    out.files.current.leaves_direction_open = !survey.declares_direction;
    out.files.current.meaning_clues.extend(survey.meaning_clue);
    let nodes = survey.declare_nodes(syntax, out)?;
    out.attributes.absorb(described, &nodes)?;
    let [sign, against, size, time, end] = survey.choose_attributes(out)?;

    // As networkx and Gephi have it.
    let has_unit_default = sign.as_deref().is_some_and(|name| is_called(name, "weight value"));
    let (declared, mut unweighted) = (out.nodes.len(), 0u64);
    parse(progress.step(1, 2), &mut |item| match item {
        Item::Edge(Edge { line, source, target, directed, attributes }) => {
            let given = |name: &str| attributes.get(name).or_else(|| survey.defaults.get(name));
            let value = |name: &str| given(name).unwrap_or_default();
            let is_unweighted = has_unit_default && sign.as_deref().and_then(given).is_none();
            unweighted += u64::from(is_unweighted);

            let sign = if is_unweighted { Some("1") } else { sign.as_deref().map(value) };
            let (against, time) = (against.as_deref().map(value), time.as_deref().map_or("", value));
            let (size, end) = (size.as_deref().map(|name| given(name).unwrap_or("1")), end.as_deref().map(value));
            let undirected = directed.map_or(survey.undirected, |directed| !directed);
            out.add(&Mention { line, source, target, sign, against, size, time, end, undirected })
        }
        Item::Unreadable { line, text, reason } => {
            out.account.unreadable(line, 1, || (text.to_owned(), reason.to_owned()));
            Ok(())
        }
        _ => Ok(()),
    })?;

    if unweighted > 0 {
        out.account.notice(format!("A missing weight counts as 1 ({}).", counted(unweighted, "link")));
    }
    if survey.sides.len() == nodes.len() && !nodes.is_empty() {
        out.use_declared_sides(nodes.iter().zip(&survey.sides).filter_map(|(&node, &side)| Some((node?, side))));
    }
    if survey.ids.len() > 0 && !survey.declares_loosely && out.nodes.len() > declared {
        let added = counted(out.nodes.len() - declared, "node");
        out.account.warn(format!("The links name {added} that the file does not declare. They were added."));
    }
    Ok(true)
}
