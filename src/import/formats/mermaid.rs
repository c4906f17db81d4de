//! Mermaid's flowcharts, in which causal loop diagrams are drawn: `a -->|+| b`.

use super::syntax::{Edge, Emit, Item, Syntax};
use crate::import::error::Result;
use crate::import::guess::meaning::MeaningClue;
use crate::import::guess::words::is_one_of;
use crate::import::input::{NamedValues, Text};

pub(super) const SYNTAX: Syntax = Syntax { name: "Mermaid", parse, has_loose_references: false };

/// Statements that only group or style what is drawn.
const LAYOUT: &str = "subgraph end style classDef class linkStyle click direction accTitle: accDescr:";
const STROKES: [char; 3] = ['-', '=', '.'];

fn is_header(statement: &str) -> bool {
    let words: Vec<String> = statement.split_whitespace().take(3).map(str::to_lowercase).collect();
    match words.as_slice() {
        [kind] => kind == "flowchart",
        [kind, way] => is_one_of(kind, "graph flowchart") && is_one_of(way, "lr rl td tb bt"),
        _ => false,
    }
}

pub(crate) fn recognises(start: &str) -> bool {
    let body = start.strip_prefix("---").and_then(|rest| rest.split_once("\n---")).map_or(start, |(_, body)| body);
    let mut lines = body.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("%%"));
    lines.next().and_then(|line| line.split(';').next()).is_some_and(is_header) && !body.contains("\n{")
}

fn parse(text: &mut Text, emit: &mut Emit) -> Result<()> {
    emit(Item::DeclaresLoosely)?;
    emit(Item::Directed(true))?;
    emit(Item::Clue(MeaningClue::Diagram))?;
    let (mut has_begun, mut chart) = (false, Flowchart { emit, has_crosses: false, has_dots: false });
    while let Some((line, content)) = text.next_line()? {
        let content = content.split("%%").next().unwrap_or_default();
        for statement in statements(content) {
            let is_layout = statement.split_whitespace().next().is_none_or(|word| is_one_of(word, LAYOUT));
            if !has_begun || statement.starts_with("```") {
                has_begun = is_header(statement);
            } else if !is_layout {
                chart.statement(line, statement)?;
            }
        }
    }
    Ok(())
}

/// A semicolon ends a statement, unless it is inside a label.
fn statements(line: &str) -> impl Iterator<Item = &str> {
    let (mut depth, mut is_quoted) = (0usize, false);
    let ends_statement = move |character: char| {
        match character {
            '"' | '|' => is_quoted = !is_quoted,
            '[' | '(' | '{' => depth += 1,
            ']' | ')' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        character == ';' && depth == 0 && !is_quoted
    };
    line.split(ends_statement).map(str::trim)
}

struct ChartNode<'s> {
    id: &'s str,
    label: &'s str,
}

struct Arrow<'s> {
    label: &'s str,
    is_directed: bool,
    is_dotted: bool,
    ends_in_cross: bool,
}

struct Flowchart<'c, 'e> {
    emit: &'c mut Emit<'e>,
    has_crosses: bool,
    has_dots: bool,
}

impl Flowchart<'_, '_> {
    fn statement(&mut self, line: u64, statement: &str) -> Result<()> {
        let Some((groups, arrows)) = chain(statement) else {
            return (self.emit)(Item::Unreadable {
                line,
                text: statement,
                reason: "it is no chain of nodes and arrows",
            });
        };
        for node in groups.iter().flatten().filter(|node| !node.label.is_empty() || arrows.is_empty()) {
            let mut attributes = NamedValues::default();
            attributes.push("label", node.label);
            (self.emit)(Item::Node { id: node.id, attributes: &attributes })?;
        }
        for (arrow, ends) in arrows.iter().zip(groups.windows(2)) {
            let (attributes, directed) = (&self.attributes_of(arrow)?, Some(arrow.is_directed));
            for (source, target) in
                ends[0].iter().flat_map(|source| ends[1].iter().map(move |target| (source.id, target.id)))
            {
                (self.emit)(Item::Edge(Edge { line, source, target, directed, attributes }))?;
            }
        }
        Ok(())
    }

    /// Under the names that DOT gives them.
    fn attributes_of(&mut self, arrow: &Arrow) -> Result<NamedValues> {
        let mut attributes = NamedValues::default();
        if !arrow.label.is_empty() {
            attributes.push("label", arrow.label);
        }
        let looks = [
            (arrow.ends_in_cross, &mut self.has_crosses, ["arrowhead", "-", "+"]),
            (arrow.is_dotted, &mut self.has_dots, ["style", "dotted", "solid"]),
        ];
        for (_, is_known, [name, value, usual]) in looks.into_iter().filter(|(has_look, ..)| *has_look) {
            if !std::mem::replace(is_known, true) {
                (self.emit)(Item::Default { name, value: usual })?;
            }
            attributes.push(name, value);
        }
        Ok(attributes)
    }
}

/// Groups of nodes such as `a & b`, and the arrows between them.
fn chain(mut rest: &str) -> Option<(Vec<Vec<ChartNode<'_>>>, Vec<Arrow<'_>>)> {
    let (mut groups, mut arrows) = (vec![vec![node(&mut rest)?]], Vec::new());
    while !rest.is_empty() {
        if let Some(after) = rest.strip_prefix('&') {
            rest = after;
        } else {
            arrows.push(arrow(&mut rest)?);
            groups.push(Vec::new());
        }
        groups.last_mut()?.push(node(&mut rest)?);
    }
    Some((groups, arrows))
}

fn unquoted(label: &str) -> &str {
    label.trim().trim_matches(['"', '`']).trim()
}

/// An id, perhaps with a label in brackets of any shape, and a class.
fn node<'s>(rest: &mut &'s str) -> Option<ChartNode<'s>> {
    let text = rest.trim_start();
    let is_joint = |at: usize| text[at + 1..].starts_with(char::is_alphanumeric);
    let is_past = |&(at, c): &(usize, char)| !(c.is_alphanumeric() || c == '_' || "-.".contains(c) && is_joint(at));
    let (id, mut after) = text.split_at(text.char_indices().find(is_past).map_or(text.len(), |(at, _)| at));

    let mut label = "";
    if after.starts_with(['[', '(', '{', '>']) {
        let inside = after.trim_start_matches(['[', '(', '{', '>', '/', '\\']);
        let length = match inside.strip_prefix('"') {
            Some(quoted) => quoted.find('"')? + 2,
            None => inside.find([']', ')', '}'])?,
        };
        label = unquoted(inside[..length].trim_end_matches(['/', '\\']));
        after = inside[length..].trim_start_matches([']', ')', '}', '/', '\\']);
    }
    if let Some(class) = after.strip_prefix(":::") {
        after = class.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    }
    *rest = after.trim_start();
    (!id.is_empty()).then_some(ChartNode { id, label })
}

/// An arrow, with its label inside it as in `-- a -->`, or after it as in `-->|a|`.
fn arrow<'s>(rest: &mut &'s str) -> Option<Arrow<'s>> {
    let text = rest.strip_prefix('<').unwrap_or(rest);
    let points_back = text.len() < rest.len();
    let mut after = text.trim_start_matches(STROKES);
    let stroke = &text[..text.len() - after.len()];

    let mut label = "";
    if matches!(stroke, "--" | "==" | "-.") && !after.starts_with(['>', 'x', 'o']) {
        let closing = if stroke == "-." { ".-" } else { stroke };
        // In `-- - -->`, the first stroke is the label.
        let skipped = after.len() - after.trim_start().len() + after.trim_start().chars().next()?.len_utf8();
        let length = skipped + after[skipped..].find(closing)?;
        (label, after) = (unquoted(&after[..length]), after[length..].trim_start_matches(STROKES));
    } else if stroke.len() < 2 {
        return None;
    }

    let head = after.chars().next().filter(|head| ">xo".contains(*head));
    after = after[usize::from(head.is_some())..].trim_start();
    if let Some(piped) = after.strip_prefix('|') {
        (label, after) = piped.split_once('|').map(|(label, after)| (unquoted(label), after))?;
    }
    *rest = after;
    let is_directed = head.is_some() && !points_back;
    Some(Arrow { label, is_directed, is_dotted: stroke.contains('.'), ends_in_cross: head == Some('x') })
}
