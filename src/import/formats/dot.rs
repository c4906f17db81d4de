//! Graphviz's DOT language, streamed one statement at a time.

use super::dot_tokens::{DotToken, Tokens};
use super::syntax::{Edge, Emit, Item, Syntax};
use crate::import::error::Result;
use crate::import::guess::words::is_one_of;
use crate::import::input::{NamedValues, Text};
use crate::import::limits::{too_deep, too_long};
use crate::import::{ImportError, Limits};

pub(super) const SYNTAX: Syntax = Syntax { name: "DOT", parse, has_loose_references: false };

/// Attributes that only place or size what is drawn.
const LAYOUT: &str = "pos lp xlp width height penwidth fontsize fontname fontcolor arrowsize len minlen margin \
    constraint fixedsize headport tailport labeldistance labelangle";
/// The arrowheads that pathway diagrams use for an inhibition.
const BARS: &str = "tee ltee rtee teetee nonetee";

/// `start` is in lower case.
pub(crate) fn recognises(start: &str) -> bool {
    let mut start = start;
    while let Some((_, rest)) = start.strip_prefix("/*").and_then(|comment| comment.split_once("*/")) {
        start = rest.trim_start();
    }
    let start = start.strip_prefix("strict").unwrap_or(start).trim_start();
    let name = start.strip_prefix("di").unwrap_or(start).strip_prefix("graph").and_then(|rest| rest.split_once('{'));
    name.is_some_and(|(name, _)| {
        let is_apart = name.is_empty() || name.starts_with([' ', '\t', '\n', '"']);
        is_apart && (name.trim().starts_with('"') || name.split_whitespace().count() <= 1)
    })
}

/// What `node [...]` and `edge [...]` have set.
#[derive(Clone, Default)]
struct Defaults {
    node: NamedValues,
    edge: NamedValues,
}

struct Parser<'t, 'r, 'p, 'e> {
    tokens: Tokens<'t, 'r>,
    emit: &'p mut Emit<'e>,
    has_bars: bool,
    /// Whether any link has had a colour, and a style.
    has_looks: [bool; 2],
}

fn parse(text: &mut Text, emit: &mut Emit) -> Result<()> {
    emit(Item::DeclaresLoosely)?;
    emit(Item::Directed(true))?;
    let mut parser = Parser { tokens: Tokens::new(text)?, emit, has_bars: false, has_looks: [false; 2] };
    while !parser.tokens.take('{')? {
        if parser.tokens.is_keyword("graph") {
            (parser.emit)(Item::Directed(false))?;
        }
        parser.tokens.name()?;
    }
    parser.block(&Defaults::default(), 0)?;

    parser.tokens.take(';')?;
    if parser.tokens.current != DotToken::End {
        (parser.emit)(Item::Warning("Only the file's first graph was read."))?;
    }
    Ok(())
}

impl Parser<'_, '_, '_, '_> {
    /// Reads up to the closing brace, and gives the nodes inside if the block can be the end of a link.
    fn block(&mut self, outer: &Defaults, depth: usize) -> Result<Vec<String>> {
        if depth >= Limits::NESTING {
            return Err(too_deep(self.tokens.line));
        }
        let (mut defaults, mut members) = (outer.clone(), Vec::new());
        while !self.tokens.take('}')? {
            if self.tokens.take(';')? || self.tokens.take(',')? {
                continue;
            }
            if let Some(kind) = ["node", "edge", "graph"].into_iter().find(|kind| self.tokens.is_keyword(kind)) {
                self.tokens.advance()?;
                let mut ignored = NamedValues::default();
                self.attributes(match kind {
                    "node" => &mut defaults.node,
                    "edge" => &mut defaults.edge,
                    _ => &mut ignored,
                })?;
                continue;
            }
            let named = self.statement(&defaults, depth)?;
            if depth > 0 {
                members.extend(named);
                self.check_size(members.len())?;
            }
        }
        members.sort_unstable();
        members.dedup();
        Ok(members)
    }

    fn check_size(&self, names: usize) -> Result<()> {
        if names > Limits::LINE { Err(too_long(self.tokens.line)) } else { Ok(()) }
    }

    /// A node, a subgraph, or a chain of links among such. Gives the nodes that it names.
    fn statement(&mut self, defaults: &Defaults, depth: usize) -> Result<Vec<String>> {
        let line = self.tokens.line;
        let is_subgraph = self.tokens.is_keyword("subgraph") || self.tokens.current == DotToken::Mark('{');
        let mut chain = vec![self.end(defaults, depth)?];
        if self.tokens.take('=')? {
            return self.tokens.name().map(|_| Vec::new());
        }
        let mut names = 0;
        while self.tokens.current == DotToken::Arrow {
            self.tokens.advance()?;
            chain.push(self.end(defaults, depth)?);
            names += chain[chain.len() - 1].len() + 1;
            self.check_size(names)?;
        }

        let mut attributes = if chain.len() == 1 { defaults.node.clone() } else { defaults.edge.clone() };
        self.attributes(&mut attributes)?;
        match chain.as_slice() {
            [_] if is_subgraph => {}
            [nodes] => nodes.iter().try_for_each(|id| (self.emit)(Item::Node { id, attributes: &attributes }))?,
            _ => chain.windows(2).try_for_each(|pair| self.links(line, &pair[0], &pair[1], &attributes))?,
        }
        Ok(chain.concat())
    }

    fn end(&mut self, defaults: &Defaults, depth: usize) -> Result<Vec<String>> {
        if self.tokens.is_keyword("subgraph") {
            self.tokens.advance()?;
            if self.tokens.current != DotToken::Mark('{') {
                self.tokens.name()?;
            }
        }
        if self.tokens.take('{')? {
            return self.block(defaults, depth + 1);
        }
        let mut names = Vec::new();
        while names.is_empty() || self.tokens.take(',')? {
            names.push(self.tokens.name()?.trim().to_owned());
            self.check_size(names.len())?;
            // A port is only a place on the node's outline.
            while self.tokens.take(':')? {
                self.tokens.name()?;
            }
        }
        Ok(names)
    }

    fn attributes(&mut self, attributes: &mut NamedValues) -> Result<()> {
        while self.tokens.take('[')? {
            while !self.tokens.take(']')? {
                let (line, name) = (self.tokens.line, self.tokens.name()?);
                if !self.tokens.take('=')? {
                    return Err(ImportError::at(line, "an attribute in the DOT has no value"));
                }
                let value = self.tokens.name()?;
                if !is_one_of(&name, LAYOUT) && value != "\\N" {
                    attributes.push(&name, &value);
                }
                while self.tokens.take(',')? || self.tokens.take(';')? {}
            }
        }
        Ok(())
    }

    fn links(&mut self, line: u64, sources: &[String], targets: &[String], written: &NamedValues) -> Result<()> {
        let is_bar = |end: &str| written.get(end).is_some_and(|shape| is_one_of(shape, BARS));
        let (head, tail) = (is_bar("arrowhead"), is_bar("arrowtail"));
        let mut add = |ends, has_bar, directed| self.arrows(line, ends, written, has_bar, directed);
        match written.get("dir") {
            Some("back") => add([targets, sources], tail || head && written.get("arrowtail").is_none(), None),
            Some("both") if head != tail => {
                add([sources, targets], head, Some(true))?;
                add([targets, sources], tail, Some(true))
            }
            Some("both" | "none") => add([sources, targets], head, Some(false)),
            _ => add([sources, targets], head, None),
        }
    }

    fn arrows(
        &mut self,
        line: u64,
        [sources, targets]: [&[String]; 2],
        written: &NamedValues,
        has_bar: bool,
        directed: Option<bool>,
    ) -> Result<()> {
        let mut attributes = NamedValues::default();
        if has_bar {
            if !std::mem::replace(&mut self.has_bars, true) {
                (self.emit)(Item::Default { name: "arrowhead", value: "+" })?;
            }
            attributes.push("arrowhead", "-");
        }
        for (name, value) in written.iter().filter(|&(name, value)| written.get(name) == Some(value)) {
            match name {
                "dir" | "arrowtail" | "arrowhead" => {}
                // In a drawing, these are often all that tells the signs apart.
                "color" | "style" => {
                    let index = usize::from(name == "style");
                    if !std::mem::replace(&mut self.has_looks[index], true) {
                        (self.emit)(Item::Default { name, value: ["black", "solid"][index] })?;
                    }
                    attributes.push(name, value);
                }
                _ => attributes.push(name, value),
            }
        }

        for (source, target) in sources.iter().flat_map(|source| targets.iter().map(move |target| (source, target))) {
            (self.emit)(Item::Edge(Edge { line, source, target, directed, attributes: &attributes }))?;
        }
        Ok(())
    }
}
