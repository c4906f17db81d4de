//! Gathers the attributes of nodes as text, and then tells numbers from categories.

use std::collections::BTreeMap;

use super::number::{DecimalMark, parse_number};
use crate::dataset::{Attribute, Values};
use crate::import::Limits;
use crate::import::error::Result;
use crate::import::guess::words::is_one_of;
use crate::import::wording::excerpt;

pub(crate) const MOST_ATTRIBUTES: usize = 200;
/// How programs write a missing value. "None" is left out, since it is as often a category.
const MISSING: &str = "NA N/A n/a #N/A <NA> NaN nan null NULL";
/// What it takes to hold one more distinct text, beside the text.
const BYTES_A_TEXT: usize = 64;

#[derive(Default)]
struct AttributeTexts {
    name: String,
    /// Whether its numbers are only codes, as those of a partition are.
    is_coded: bool,
    texts: BTreeMap<String, u32>,
    of: Vec<Option<u32>>,
}

pub(crate) struct NodeAttributes {
    columns: Vec<AttributeTexts>,
    pub has_too_many: bool,
    bytes: u64,
    limits: Limits,
}

impl NodeAttributes {
    pub fn new(limits: &Limits) -> Self {
        Self { columns: Vec::new(), has_too_many: false, bytes: 0, limits: *limits }
    }

    /// The column with this name, which is added if it is new and there is room.
    pub fn column(&mut self, name: &str) -> Option<usize> {
        let known = |columns: &[AttributeTexts], name: &str| columns.iter().position(|column| column.name == name);
        known(&self.columns, name).or_else(|| {
            // A filter is written NAME=VALUE.
            let name = excerpt(name).replace('=', " ");
            known(&self.columns, &name).or_else(|| {
                self.has_too_many |= self.columns.len() == MOST_ATTRIBUTES;
                (!self.has_too_many).then(|| {
                    self.columns.push(AttributeTexts { name, ..AttributeTexts::default() });
                    self.columns.len() - 1
                })
            })
        })
    }

    pub fn mark_as_coded(&mut self, column: usize) {
        self.columns[column].is_coded = true;
    }

    /// Gives a node its value, unless it has one. A value for no node still shows what the column holds.
    pub fn set(&mut self, column: usize, node: Option<u32>, text: &str) -> Result<()> {
        if text.is_empty() || is_one_of(text, MISSING) {
            return Ok(());
        }
        let AttributeTexts { texts, of, .. } = &mut self.columns[column];
        let category = texts.get(text).copied().unwrap_or_else(|| {
            self.bytes += (text.len() + BYTES_A_TEXT) as u64;
            texts.insert(text.to_owned(), texts.len() as u32);
            texts.len() as u32 - 1
        });

        if let Some(node) = node.map(|node| node as usize) {
            if node >= of.len() {
                self.bytes += ((node + 1 - of.len()) * size_of::<Option<u32>>()) as u64;
                of.resize(node + 1, None);
            }
            of[node].get_or_insert(category);
        }
        if self.bytes > self.limits.held_bytes {
            return Err(self.limits.too_much_to_hold("The attributes of the nodes"));
        }
        Ok(())
    }

    /// Takes over attributes that were gathered under other numbers. `nodes` gives the node for each of those.
    pub fn absorb(&mut self, other: Self, nodes: &[Option<u32>]) -> Result<()> {
        for mut column in other.columns {
            let Some(own) = self.column(&column.name) else { break };
            self.columns[own].is_coded |= column.is_coded;

            let texts = column.take_texts();
            for (category, &node) in column.of.iter().zip(nodes) {
                self.set(own, node, category.map_or("", |category| &texts[category as usize]))?;
            }
        }
        self.has_too_many |= other.has_too_many;
        Ok(())
    }

    /// The attributes that have any value.
    pub fn take(&mut self, nodes: usize) -> Result<Vec<Attribute>> {
        self.columns.retain(|column| !column.texts.is_empty());
        if self.columns.len() as u64 * nodes as u64 * size_of::<f64>() as u64 > self.limits.held_bytes {
            return Err(self.limits.too_much_to_hold("The attributes of the nodes"));
        }
        Ok(self.columns.drain(..).map(|column| column.into_attribute(nodes)).collect())
    }
}

impl AttributeTexts {
    /// By the numbers that `of` uses.
    fn take_texts(&mut self) -> Vec<String> {
        let mut texts = vec![String::new(); self.texts.len()];
        for (text, category) in std::mem::take(&mut self.texts) {
            texts[category as usize] = text;
        }
        texts
    }

    fn into_attribute(mut self, nodes: usize) -> Attribute {
        let names = self.take_texts();
        self.of.resize(nodes, None);

        let values = match as_numbers(&names).filter(|_| !self.is_coded) {
            Some(numbers) => {
                Values::Numbers(self.of.iter().map(|own| own.map_or(f64::NAN, |own| numbers[own as usize])).collect())
            }
            None => Values::Categories { names, of: self.of },
        };
        Attribute { name: self.name, values }
    }
}

/// Nothing unless all are quantities. A postcode such as 02139 is not, nor an id too long to be held exactly.
fn as_numbers(texts: &[String]) -> Option<Vec<f64>> {
    let is_code = |text: &str| {
        let is_whole = text.bytes().all(|byte| byte.is_ascii_digit());
        is_whole && (text.len() > 15 || text.len() > 1 && text.starts_with('0'))
    };
    let mut mark = DecimalMark::default();
    texts.iter().for_each(|text| mark.observe(text));

    let decimal_comma = mark.is_comma().unwrap_or(false);
    texts.iter().map(|text| parse_number(text, decimal_comma).filter(|_| !is_code(text))).collect()
}
