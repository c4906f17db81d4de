//! How far does a category of the nodes, such as party, account for the signs and for the camps?

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, subject};
use crate::analyses::shared::draws::{
    ABOUT_NODE_AWARE, NODE_AWARE, NODE_AWARE_TITLE, batches_of, cost_of, gather, p_of, provisional,
};
use crate::analyses::shared::groups::{camps, factions_by_signs};
use crate::chance::{AgainstChance, Deal, LANES, Null, Tail, compare_family};
use crate::dataset::Dataset;
use crate::document::{Bar, Cell, Control, Heading, Section, Table, Width, figure};
use crate::engine::{Answer, OrAnswer, Ready, job, ready};
use crate::groups::categories::{
    Category, CategoryTally, MOST_BLOCKS, Match, categories, match_groups, tally_draws, tally_network,
};
use crate::numbers::{fixed, grouped, percent};

const DRAWS: usize = 2 * LANES - 1;

job! {
    TallyDraws { deal: Deal } -> Vec<Vec<CategoryTally>>, ("Testing the attributes against chance", cost_of(&deal.batch)),
    |dataset: &Dataset, progress| tally_draws(dataset.graph(), &categories(dataset), &deal, progress)
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
enum AttributeVerdict {
    /// Links are positive within its values and negative between them more often than on node-aware draws.
    Aligned,
    /// They are less often.
    Opposed,
    NoEvidence,
    Untestable,
}

#[derive(Serialize)]
pub(crate) struct Attributes {
    draws: usize,
    categories: Vec<Explained>,
    #[serde(skip)]
    is_provisional: bool,
}

#[derive(Serialize)]
struct Explained {
    name: String,
    verdict: AttributeVerdict,
    /// The share of links that are positive within a value or negative between two. All attributes are one family.
    fit: AgainstChance,
    blocks: Vec<LinksBetweenValues>,
    camps: Option<Match>,
    /// Absent unless there are more than two.
    factions: Option<Match>,
    #[serde(skip)]
    is_number: bool,
}

/// The links between two values, or within one. The blocks of an attribute are one family.
#[derive(Serialize)]
struct LinksBetweenValues {
    values: [String; 2],
    positive: u64,
    negative: AgainstChance,
}

impl Analysis for Attributes {
    const KEY: &str = "attributes";
    const TITLE: &str = "Do the attributes explain it?";
    const ABOUT: &[&str] = &[
        "A link fits an attribute if it is positive between two nodes with the same value, or negative between two \
         with different ones. Nodes with no value are left out, and direction is ignored. All attributes are tested \
         together against node-aware draws, and so are the cells of each table.",
        ABOUT_NODE_AWARE,
        "A node is placed rightly if it is in the camp that most nodes with its value are in. Chance deals the values \
         over the nodes at random. The adjusted Rand index is 1 for the same division, and near 0 for an unrelated one.",
    ];
    const MANUAL: &str = "measures#attributes";
    const USES_DRAWS: bool = true;

    fn applies(context: &Context) -> bool {
        !categories(context.dataset).is_empty()
    }

    fn controls(context: &Context, section: &mut Section) {
        let names: Vec<String> = categories(context.dataset).into_iter().map(|category| category.name).collect();
        if names.len() > 1 {
            let options = [(String::new(), "The one that fits best".into())]
                .into_iter()
                .chain(names.into_iter().map(|name| (name.clone(), name)));
            section.controls = vec![Control::select(subject::attribute(), options)];
        }
    }

    fn run(context: &Context) -> Answer<Self> {
        let (graph, seed, categories) = (context.graph, context.settings.seed, categories(context.dataset));
        let (camps, factions) = (camps(context), factions_by_signs(context));
        let batches = batches_of(context, DRAWS, LANES);
        let drawn = ready!(gather(context, Null::NodeAware, batches, |deal| TallyDraws { deal }));
        let (camps, factions) = (ready!(camps), ready!(factions));

        let observed = ready!(context.remember("attribute tallies", || Ready(tally_network(graph, &categories))));
        let fits = |tallies: &Vec<CategoryTally>| tallies.iter().map(CategoryTally::fit).collect::<Vec<f64>>();
        let tests = compare_family(&fits(&observed), &drawn.draws.iter().map(fits).collect::<Vec<_>>(), Tail::Both);

        let explain = |(index, category): (usize, &Category)| {
            let fit = tests[index];
            let [camps, factions] = *ready!(context.remember(("attribute match", index), || {
                let against = |group: &[u8]| match_groups(graph, &category.of, group, seed);
                Ready([against(&camps.camp), (factions.sizes.len() > 2).then(|| against(&factions.faction)).flatten()])
            }));
            let verdict = match fit.is_significant() {
                _ if fit.is_fixed() => AttributeVerdict::Untestable,
                true if fit.observed > fit.expected => AttributeVerdict::Aligned,
                true => AttributeVerdict::Opposed,
                false => AttributeVerdict::NoEvidence,
            };
            let blocks = blocks(category, &observed[index], drawn.draws.iter().map(|tallies| &tallies[index]));
            Ready(Explained {
                name: category.name.clone(),
                verdict,
                fit,
                blocks,
                camps,
                factions,
                is_number: category.is_number,
            })
        };
        let categories = ready!(categories.iter().enumerate().map(explain).collect::<Answer<_>>());
        Ready(Self { draws: drawn.draws.len(), categories, is_provisional: drawn.is_provisional })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let shown = ready!(self.chosen(context).or_refuse(|| "No attribute divides the nodes into categories.".into()));
        section.finding = shown.on_camps() + &shown.on_signs() + &provisional(self.is_provisional, self.draws);

        let AgainstChance { observed, expected, .. } = shown.fit;
        section.bars([
            Bar::observed("Links that fit", observed, percent(observed)),
            Bar::chance(NODE_AWARE_TITLE, expected, percent(expected)),
        ]);
        let matches = [("Match with the camps", shown.camps), ("Match with the factions", shown.factions)];
        section.figures(
            matches
                .into_iter()
                .filter_map(|(name, found)| Some(figure(name, fixed(found?.adjusted_rand?, 2), "adjusted Rand index"))),
        );
        section.table(Width::Full, shown.table());
        Ready(())
    }
}

impl Attributes {
    /// A column of numbers may be a code, so the best is sought among words first.
    fn chosen(&self, context: &Context) -> Option<&Explained> {
        let named = self.categories.iter().find(|category| category.name == context.subject.attribute);
        let merit = |category: &Explained| {
            (
                category.verdict == AttributeVerdict::Aligned,
                !category.is_number,
                category.fit.observed - category.fit.expected,
            )
        };
        named.or_else(|| {
            self.categories.iter().max_by(|a, b| merit(a).partial_cmp(&merit(b)).unwrap_or(std::cmp::Ordering::Equal))
        })
    }
}

/// Row by row, up to the diagonal.
fn blocks<'a>(
    category: &Category,
    observed: &CategoryTally,
    draws: impl Iterator<Item = &'a CategoryTally>,
) -> Vec<LinksBetweenValues> {
    let cells: Vec<(usize, usize)> = (0..category.values.len().min(MOST_BLOCKS))
        .flat_map(|row| (0..=row).map(move |column| (row, column)))
        .collect();
    let negative = |tally: &CategoryTally| {
        cells.iter().map(|&(row, column)| tally.blocks[row][column][1] as f64).collect::<Vec<f64>>()
    };
    let tests = compare_family(&negative(observed), &draws.map(negative).collect::<Vec<_>>(), Tail::Both);

    let is_rest = |index: usize| index + 1 == MOST_BLOCKS && category.values.len() > MOST_BLOCKS;
    let value = |index: usize| if is_rest(index) { "All others".into() } else { category.values[index].clone() };
    let block = |(&(row, column), negative): (&(usize, usize), _)| LinksBetweenValues {
        values: [row, column].map(value),
        positive: observed.blocks[row][column][0],
        negative,
    };
    cells.iter().zip(tests).map(block).collect()
}

impl Explained {
    fn on_camps(&self) -> String {
        let Some(placed) = self.camps.map(|found| found.placed).filter(|placed| placed.expected < 1.0) else {
            return String::new();
        };
        let [observed, expected] = [placed.observed, placed.expected].map(percent);
        let extent = match (placed.observed - placed.expected) / (1.0 - placed.expected) {
            _ if !placed.is_significant() || self.verdict == AttributeVerdict::NoEvidence => "does not clearly explain",
            0.75.. => "largely explains",
            0.25.. => "partly explains",
            _ => "explains little of",
        };
        format!(
            "“{}” {extent} the two camps: it places {observed} of the nodes rightly, where chance gives {expected}. ",
            self.name
        )
    }

    fn on_signs(&self) -> String {
        let comparison = match self.verdict {
            AttributeVerdict::Untestable => {
                return format!(
                    "The signs within and between the values of “{}” cannot be set against chance.",
                    self.name
                );
            }
            AttributeVerdict::Aligned => "more than",
            AttributeVerdict::Opposed => "fewer than",
            AttributeVerdict::NoEvidence => "not clearly different from",
        };
        let [observed, expected] = [self.fit.observed, self.fit.expected].map(percent);
        format!(
            "{observed} of links fit “{}”, {comparison} the {expected} {NODE_AWARE} ({}).",
            self.name,
            p_of(&self.fit)
        )
    }

    fn table(&self) -> Table {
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
            let text = format!(
                "+{} / −{} (−{}){mark}",
                grouped(positive),
                fixed(negative.observed, 0),
                fixed(negative.expected, 0)
            );
            Cell { heat, ..Cell::text(text) }
        };

        let headings = [Heading::text(&self.name)].into_iter().chain(values.iter().map(|value| Heading::number(value)));
        let row = |row: usize| {
            [Cell::text(values[row])].into_iter().chain((0..values.len()).map(move |column| cell(row, column)))
        };
        Table::new("links-within-and-between", "Links within and between", headings)
            .caption("Positive and negative links, with the negative ones of node-aware draws in brackets. * marks a clear difference.")
            .fill(0..values.len(), usize::MAX, row)
    }
}
