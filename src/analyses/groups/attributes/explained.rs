//! What one attribute accounts for, in words and in tables.

use serde::Serialize;

use crate::analyses::base::Context;
use crate::analyses::shared::draws::{NODE_AWARE, p_cell, p_value, quoted};
use crate::chance::AgainstChance;
use crate::document::{Cell, Heading, Table};
use crate::groups::division::Division;
use crate::groups::matching::Match;
use crate::groups::value_shares::{DEALS, ValueShares};
use crate::numbers::{fixed, grouped, percent};

/// The two tests share the level of 5%.
pub(super) const LEVEL_FOR_FIT: f64 = 0.03;
const LEVEL_FOR_SHARES: f64 = 0.02;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum AttributeVerdict {
    /// Links are positive within its values and negative between them more often than on node-aware draws.
    Aligned,
    /// They are less often.
    Opposed,
    /// Neither, but the nodes of some value give or receive a negative share unlike the others'.
    Uneven,
    NoEvidence,
    Untestable,
}

#[derive(Serialize)]
pub(super) struct Explained {
    pub name: String,
    pub verdict: AttributeVerdict,
    /// The share of links that are positive within a value or negative between two. All attributes are one family.
    pub fit: AgainstChance,
    pub blocks: Vec<LinksBetweenValues>,
    pub values: Vec<OfValue>,
    /// With the best split in two, with more factions if there are any, and with the network's answer on groups.
    pub camps: Option<Match>,
    pub factions: Option<Match>,
    pub groups: Option<Match>,
    #[serde(skip)]
    pub is_number: bool,
}

/// The links between two values, or within one. The blocks of an attribute are one family.
#[derive(Serialize)]
pub(super) struct LinksBetweenValues {
    pub values: [String; 2],
    pub positive: u64,
    pub negative: AgainstChance,
}

#[derive(Serialize)]
pub(super) struct OfValue {
    pub value: String,
    #[serde(flatten)]
    pub shares: ValueShares,
}

/// A value whose negative share stands out, and whether in what it gives.
type Uneven<'a> = (&'a str, bool, AgainstChance);

/// The clearest, with a high share before a low one, since of two values one is high where the other is low.
pub(super) fn most_uneven(values: &[OfValue]) -> Option<Uneven<'_>> {
    let tests = values.iter().flat_map(|own| {
        let ways = [(true, own.shares.negative_given), (false, own.shares.negative_received)];
        ways.into_iter().filter_map(|(is_given, test)| Some((own.value.as_str(), is_given, test?)))
    });
    let clearness = |test: &AgainstChance| (test.observed > test.expected, test.z.map_or(0.0, f64::abs));
    let clear = tests.filter(|(_, _, test)| test.p <= LEVEL_FOR_SHARES);
    clear.max_by(|a, b| clearness(&a.2).partial_cmp(&clearness(&b.2)).unwrap_or(std::cmp::Ordering::Equal))
}

impl Explained {
    /// What it does to the signs, and then the stronger of what it says of the groups and of single values.
    pub fn finding(&self, context: &Context, groups: Option<&Division>) -> String {
        let on_groups = groups.and_then(|groups| self.on_groups(groups));
        let sentences = match self.verdict {
            _ if !self.has_links() => {
                let nothing = || format!("“{}” shows no clear tie to the groups or to the signs.", self.name);
                [on_groups.or_else(|| self.on_shares(context)).or_else(|| Some(nothing())), None]
            }
            AttributeVerdict::Uneven => [self.on_shares(context), on_groups],
            AttributeVerdict::Aligned => [on_groups.or_else(|| self.on_shares(context)), Some(self.on_signs())],
            _ => [Some(self.on_signs()), self.on_shares(context).or(on_groups)],
        };
        sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }

    /// Not so for an attribute of one side of a two-mode network, since no link joins two nodes that have it.
    pub fn has_links(&self) -> bool {
        self.blocks.iter().any(|block| block.positive > 0 || block.negative.observed > 0.0)
    }

    pub fn evidence(&self, draws: usize) -> String {
        let fit = (draws > 0 && !self.fit.is_fixed()).then(|| format!("Links that fit: {}.", quoted(&self.fit, draws)));
        let shares = most_uneven(&self.values).map(|(_, _, test)| {
            format!("Negative share: {}, with the values dealt over the nodes {DEALS} times.", p_value(test.p))
        });
        [fit, shares].into_iter().flatten().collect::<Vec<_>>().join(" ")
    }

    fn on_groups(&self, groups: &Division) -> Option<String> {
        let placed = self.groups.map(|found| found.placed).filter(|placed| placed.expected < 1.0)?;
        let extent = match (placed.observed - placed.expected) / (1.0 - placed.expected) {
            _ if !placed.is_significant() || self.verdict == AttributeVerdict::NoEvidence => return None,
            0.75.. => "largely",
            0.25.. => "partly",
            _ => "only slightly",
        };
        Some(format!(
            "The {} {extent} follow “{}”: {} of the nodes are in the {} that is commonest for their value, against {} by chance.",
            groups.in_words(),
            self.name,
            percent(placed.observed),
            groups.noun().to_lowercase(),
            percent(placed.expected),
        ))
    }

    fn on_shares(&self, context: &Context) -> Option<String> {
        let (value, is_given, test) = most_uneven(&self.values)?;
        let verb = match is_given {
            _ if !context.graph.is_directed() => "have",
            true => "give",
            false => "receive",
        };
        let [own, overall] = [test.observed, test.expected].map(percent);
        Some(format!(
            "Of the links that nodes with “{}” = {value} {verb}, {own} are negative, against {overall} overall.",
            self.name
        ))
    }

    fn on_signs(&self) -> String {
        let fit = format!(
            "{} of the links are positive within a value of “{}” or negative between two",
            percent(self.fit.observed),
            self.name
        );
        let comparison = match self.verdict {
            AttributeVerdict::Untestable => return format!("{fit}."),
            AttributeVerdict::Aligned => "more than",
            AttributeVerdict::Opposed => "less than",
            AttributeVerdict::Uneven | AttributeVerdict::NoEvidence => "not clearly different from",
        };
        format!("{fit}, which is {comparison} the {} {NODE_AWARE}.", percent(self.fit.expected))
    }

    pub fn table_of_values(&self, context: &Context) -> Table {
        let row = |own: &OfValue| {
            let ways = [own.shares.negative_received, own.shares.negative_given];
            let tests =
                ways.map(|test| [Cell::percent(test.map(|test| test.observed)), p_cell(test.map(|test| test.p))]);
            [Cell::text(&own.value), Cell::count(own.shares.nodes)].into_iter().chain(tests.into_iter().flatten())
        };
        let columns: &[&str] = match context.graph.is_directed() {
            true => &[&self.name, "Nodes", "Received", "p, received", "Given", "p, given"],
            false => &[&self.name, "Nodes", "Negative share", "p"],
        };
        let table = Table::with_columns("negative-share-by-value", "Negative share by value", 1, columns);
        table.fill(&self.values, usize::MAX, |own| row(own).take(columns.len()))
    }

    pub fn table_of_blocks(&self, is_tested: bool) -> Table {
        let values: Vec<&str> = self
            .blocks
            .iter()
            .filter(|block| block.values[0] == block.values[1])
            .map(|block| &*block.values[0])
            .collect();
        let cell = |row: usize, column: usize| {
            let (row, column) = (row.max(column), row.min(column));
            let LinksBetweenValues { positive, negative, .. } = self.blocks[row * (row + 1) / 2 + column];
            let heat =
                if negative.is_significant() { 0.7 * (negative.expected - negative.observed).signum() } else { 0.0 };
            let mark = if negative.is_significant() { " *" } else { "" };
            let by_chance =
                if is_tested { format!(" (−{}){mark}", fixed(negative.expected, 0)) } else { String::new() };
            let text = format!("+{} / −{}{by_chance}", grouped(positive), fixed(negative.observed, 0));
            Cell { heat, ..Cell::text(text) }
        };

        let headings = [Heading::text(&self.name)].into_iter().chain(values.iter().map(|value| Heading::number(value)));
        let row = |row: usize| {
            [Cell::text(values[row])].into_iter().chain((0..values.len()).map(move |column| cell(row, column)))
        };
        Table::new("links-within-and-between", "Links within and between", headings)
            .caption(if is_tested {
                "The negative links of randomised networks are in brackets. * marks a clear difference."
            } else {
                ""
            })
            .fill(0..values.len(), usize::MAX, row)
    }
}
