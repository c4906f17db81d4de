//! What there is to know about one node measure.

use std::sync::Arc;

use crate::analyses::base::Context;
use crate::dataset::{self, Attribute};
use crate::document::{Cell, Heading};
use crate::engine::{Answer, Ready};
use crate::numbers::{percent, score};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    Count,
    Score,
    /// A score that stays close to 1, which is neutral.
    NearOne,
    Share,
    /// A group's number, from 1.
    Group,
    /// 1 or −1 for one of two sides, and 0 for neither.
    Side,
    /// The place of a name among `NodeValues::names`, from 1.
    Category,
}

#[derive(Clone, Copy)]
pub(super) enum ValueSource<'a> {
    Computed(fn(&Context) -> Answer<NodeValues>),
    File(&'a Attribute),
}

#[derive(Clone, Copy)]
pub(crate) struct NodeMeasure<'a> {
    /// Its name in exports.
    pub name: &'a str,
    pub(super) title: &'a str,
    pub meaning: &'a str,
    pub kind: Kind,
    pub is_bad_when_high: bool,
    /// Whether the table has it before the user asks for more measures.
    pub is_usual: bool,
    /// The section of the report with which `--write-nodes` writes it; empty for every section.
    pub section: &'a str,
    /// Where this is false, it is offered nowhere.
    pub(super) applies: fn(&Context) -> bool,
    pub(super) source: ValueSource<'a>,
}

#[derive(Default)]
pub(crate) struct NodeValues {
    /// By node, with NaN where it has none.
    pub numbers: Vec<f64>,
    /// What the categories are called.
    pub names: Vec<String>,
    /// What the nodes with no category are called, where they have something in common.
    pub rest: Option<&'static str>,
    /// Stands after the title, as "estimate" does.
    pub remark: Option<&'static str>,
    /// Why no node has a value, where that is so.
    pub undefined: Option<String>,
}

impl FromIterator<f64> for NodeValues {
    fn from_iter<I: IntoIterator<Item = f64>>(numbers: I) -> Self {
        Self { numbers: numbers.into_iter().collect(), ..Self::default() }
    }
}

impl NodeValues {
    /// `of` has each node's place among the names.
    pub(super) fn of_categories(names: Vec<String>, of: impl Iterator<Item = Option<u32>>) -> Self {
        Self { names, ..of.map(|place| place.map_or(f64::NAN, |place| f64::from(place + 1))).collect() }
    }

    pub(super) fn undefined(context: &Context, why: impl ToString) -> Self {
        Self { undefined: Some(why.to_string()), ..context.graph.nodes().map(|_| f64::NAN).collect() }
    }

    fn of_attribute(attribute: &Attribute) -> Self {
        match &attribute.values {
            dataset::Values::Numbers(numbers) => numbers.iter().copied().collect(),
            dataset::Values::Categories { names, of } => Self::of_categories(names.clone(), of.iter().copied()),
        }
    }

    /// The name of a node's category, where the values are categories and it has one.
    pub fn category(&self, node: u32) -> Option<&str> {
        let place = self.numbers[node as usize] as usize;
        self.names.get(place.checked_sub(1)?).map(String::as_str)
    }
}

impl<'a> NodeMeasure<'a> {
    pub(super) fn of_attribute(attribute: &'a Attribute) -> Self {
        let kind = match attribute.values {
            dataset::Values::Numbers(_) => Kind::Score,
            dataset::Values::Categories { .. } => Kind::Category,
        };
        Self {
            name: &attribute.name,
            title: &attribute.name,
            meaning: "From your file",
            kind,
            is_bad_when_high: false,
            is_usual: true,
            section: "",
            applies: |_| true,
            source: ValueSource::File(attribute),
        }
    }

    pub fn is_attribute(&self) -> bool {
        matches!(self.source, ValueSource::File(_))
    }

    /// Its name in addresses, where an attribute must not be taken for a measure of the same name.
    pub fn key(&self) -> String {
        if self.is_attribute() { format!("attribute:{}", self.name) } else { self.name.into() }
    }

    pub fn is_grouping(&self) -> bool {
        matches!(self.kind, Kind::Group | Kind::Side | Kind::Category)
    }

    /// In an undirected network, giving and receiving are the same.
    pub fn title(&self, context: &Context) -> &'a str {
        if context.graph.is_directed() || self.is_attribute() {
            return self.title;
        }
        self.title.trim_end_matches(" given").trim_end_matches(" received")
    }

    /// The title, with the remark that its values call for.
    pub fn full_title(&self, context: &Context) -> String {
        let title = self.title(context);
        match self.values(context).if_ready().and_then(|values| values.remark) {
            Some(remark) => format!("{title} ({remark})"),
            None => title.into(),
        }
    }

    pub fn values(&self, context: &Context) -> Answer<Arc<NodeValues>> {
        context.remember((self.key(), context.subject.form), || match self.source {
            ValueSource::Computed(compute) => compute(context),
            ValueSource::File(attribute) => Ready(NodeValues::of_attribute(attribute)),
        })
    }

    pub fn heading(&self, context: &Context) -> Heading {
        let numeric = self.kind != Kind::Category;
        Heading { numeric, ..Heading::text(&self.full_title(context)).meaning(self.meaning) }
    }

    pub fn cell(&self, values: &NodeValues, node: u32) -> Cell {
        let value = Some(values.numbers[node as usize]);
        match self.kind {
            Kind::Category => values.category(node).map_or_else(|| Cell::score(None), Cell::text),
            Kind::Share => Cell::number(value, percent),
            Kind::NearOne => Cell::fixed(value, 6),
            // A year or a code from the user's file is shown as it was written.
            _ if self.is_attribute() => Cell::number(value, |value| value.to_string()),
            _ => Cell::number(value, score),
        }
    }
}
