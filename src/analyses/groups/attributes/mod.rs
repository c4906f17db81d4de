//! How far does a category of the nodes, such as party, account for the signs and for the camps?

mod explained;

use serde::Serialize;

use self::explained::{AttributeVerdict, Explained, LEVEL_FOR_FIT, LinksBetweenValues, OfValue, most_uneven};
use crate::analyses::base::{Analysis, Context, subject};
use crate::analyses::shared::draws::{ABOUT_NODE_AWARE, NODE_AWARE_TITLE, batches_of, cost_of, gather, provisional};
use crate::analyses::shared::grouping::grouping;
use crate::analyses::shared::groups::{camps, factions_by_signs};
use crate::chance::{AgainstChance, Deal, LANES, Null, Tail, compare_family};
use crate::dataset::Dataset;
use crate::document::{Bar, Control, Section, Width, figure};
use crate::engine::{Answer, OrAnswer, Ready, job, ready};
use crate::groups::MOST_FACTIONS;
use crate::groups::categories::{Category, CategoryTally, MOST_BLOCKS, categories, tally_draws, tally_network};
use crate::groups::division::Division;
use crate::groups::matching::match_groups;
use crate::groups::value_shares::{ValueShares, value_shares};
use crate::numbers::{fixed, percent};

const DRAWS: usize = 2 * LANES - 1;

job! {
    TallyDraws { deal: Deal } -> Vec<Vec<CategoryTally>>, ("Testing the attributes against chance", cost_of(&deal.batch)),
    |dataset: &Dataset, progress| tally_draws(dataset.graph(), &categories(dataset), &deal, progress)
}

job! {
    DealValues { seed: u32 } -> Vec<Vec<ValueShares>>, ("Testing the attributes against chance", 3),
    |dataset: &Dataset, progress| value_shares(dataset.graph(), &categories(dataset), seed, progress)
}

#[derive(Serialize)]
pub(crate) struct Attributes {
    draws: usize,
    categories: Vec<Explained>,
    #[serde(skip)]
    is_provisional: bool,
}

impl Analysis for Attributes {
    const KEY: &str = "attributes";
    const TITLE: &str = "Do the attributes explain it?";
    const ABOUT: &[&str] = &[
        "A link fits an attribute if it is positive between two nodes with the same value, or negative between two \
         with different ones. Nodes with no value are left out, and direction is ignored. All attributes are tested \
         together against randomised networks, and so are the cells of each table.",
        ABOUT_NODE_AWARE,
        "Those keep how much each node is disliked. So the negative share that each value gives and receives is tested \
         apart, by dealing the values over the nodes at random.",
        "Values are matched with groups within each component. The adjusted Rand index is 1 for the same division, and \
         near 0 for an unrelated one.",
    ];
    const METHOD: &str = "The share of links that fit each attribute was tested against randomised networks, and \
        the negative share of each value by dealing the values over the nodes.";
    const MANUAL: &str = "measures#attributes";
    const USES_DRAWS: bool = true;

    fn method(context: &Context) -> String {
        if context.obstacle_to_tests().is_none() { Self::METHOD } else { "" }.into()
    }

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
        let (camps, factions, grouping) = (camps(context), factions_by_signs(context), grouping(context));
        let shares = context.get(DealValues { seed });
        let batches = batches_of(context, DRAWS, LANES);
        let drawn = ready!(gather(context, Null::NodeAware, batches, |deal| TallyDraws { deal }));
        let (camps, factions, grouping, shares) = (ready!(camps), ready!(factions), ready!(grouping), ready!(shares));

        let observed = ready!(context.remember("attribute tallies", || Ready(tally_network(graph, &categories))));
        // With no draws, the network stands in for them, and so differs from none.
        let draws = if drawn.draws.is_empty() { vec![observed.to_vec()] } else { drawn.draws.clone() };
        let fits = |tallies: &Vec<CategoryTally>| tallies.iter().map(CategoryTally::fit).collect::<Vec<f64>>();
        let tests = compare_family(&fits(&observed), &draws.iter().map(fits).collect::<Vec<_>>(), Tail::Both);

        let explain = |(index, category): (usize, &Category)| {
            let [camps, factions, groups] = *ready!(context.remember(("attribute match", index), || {
                let against = |group: &[u8]| match_groups(graph, &category.of, group, seed);
                let with_factions = (factions.sizes.len() > 2).then(|| against(&factions.faction)).flatten();
                let with_groups = grouping.division.as_ref().and_then(|division| against(&numbered(division)));
                Ready([against(&camps.camp), with_factions, with_groups])
            }));
            let of_value = |(block, &shares)| OfValue { value: value_name(category, block), shares };
            let tested = shares[index].iter().filter(|_| context.obstacle_to_tests().is_none());
            let values: Vec<OfValue> = tested.enumerate().map(of_value).collect();
            Ready(Explained {
                name: category.name.clone(),
                verdict: judge(tests[index], &values),
                fit: tests[index],
                blocks: blocks(category, &observed[index], draws.iter().map(|tallies| &tallies[index])),
                values,
                camps,
                factions,
                groups,
                is_number: category.is_number,
            })
        };
        let categories = ready!(categories.iter().enumerate().map(explain).collect::<Answer<_>>());
        Ready(Self { draws: drawn.draws.len(), categories, is_provisional: drawn.is_provisional })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let shown = ready!(self.chosen(context).or_refuse(|| "No attribute divides the nodes into categories.".into()));
        let grouping = ready!(grouping(context));
        section.finding = shown.finding(context, grouping.division.as_ref());
        section.evidence = shown.evidence(self.draws) + provisional(context, self.is_provisional);

        let AgainstChance { observed, expected, .. } = shown.fit;
        if self.draws > 0 && shown.has_links() {
            section.bars([
                Bar::observed("Links that fit", observed, percent(observed)),
                Bar::chance(NODE_AWARE_TITLE, expected, percent(expected)),
            ]);
        }
        if let Some((division, index)) =
            grouping.division.as_ref().zip(shown.groups.and_then(|found| found.adjusted_rand))
        {
            section.figures([figure(
                &format!("Match with the {}", division.plural()),
                fixed(index, 2),
                "adjusted Rand index",
            )]);
        }
        if shown.has_links() {
            section.table(Width::Full, shown.table_of_blocks(self.draws > 0));
        }
        if shown.values.is_empty() {
            return Ready(());
        }
        if most_uneven(&shown.values).is_none() {
            section.fold();
        }
        section.table(Width::Full, shown.table_of_values(context));
        Ready(())
    }
}

fn judge(fit: AgainstChance, values: &[OfValue]) -> AttributeVerdict {
    match fit.p <= LEVEL_FOR_FIT {
        true if fit.observed > fit.expected => AttributeVerdict::Aligned,
        true => AttributeVerdict::Opposed,
        false if most_uneven(values).is_some() => AttributeVerdict::Uneven,
        false if fit.is_fixed() => AttributeVerdict::Untestable,
        false => AttributeVerdict::NoEvidence,
    }
}

/// The nodes in no group share the last number with any groups past it.
fn numbered(division: &Division) -> Vec<u8> {
    let last = MOST_FACTIONS as u32 - 1;
    division.of.iter().map(|group| group.unwrap_or(last).min(last) as u8).collect()
}

fn value_name(category: &Category, block: usize) -> String {
    let is_rest = block + 1 == MOST_BLOCKS && category.values.len() > MOST_BLOCKS;
    if is_rest { "All others".into() } else { category.values[block].clone() }
}

impl Attributes {
    /// A column of numbers may be a code, so the best is sought among words first.
    fn chosen(&self, context: &Context) -> Option<&Explained> {
        let named = self.categories.iter().find(|category| category.name == context.subject.attribute);
        let merit = |category: &Explained| {
            (
                category.verdict == AttributeVerdict::Aligned,
                category.verdict == AttributeVerdict::Uneven,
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

    let block = |(&(row, column), negative): (&(usize, usize), _)| LinksBetweenValues {
        values: [row, column].map(|block| value_name(category, block)),
        positive: observed.blocks[row][column][0],
        negative,
    };
    cells.iter().zip(tests).map(block).collect()
}
