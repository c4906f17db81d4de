//! Which kinds of triangle are there?

use serde::Serialize;

use crate::analyses::base::{Analysis, Context};
use crate::analyses::shared::draws::{NODE_AWARE, NODE_AWARE_TITLE, against_chance, provisional};
use crate::analyses::shared::triangles::{Tests, census, tests};
use crate::charts::{Axis, Chart, Glyph, Ink, Scale};
use crate::document::{Cell, Section, Table, Width};
use crate::engine::{Answer, OrAnswer, Ready, ready};
use crate::network::balance::BalanceTest;
use crate::numbers::{counted, percent, spelt};

const SIDES: [&str; 4] = ["+ + +", "+ + −", "+ − −", "− − −"];
const IN_WORDS: [&str; 4] = ["no negative side", "one negative side", "two negative sides", "three negative sides"];

/// The triangles, by their number of negative sides. A pair whose two directions disagree is in none.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Triangles {
    /// Balanced: three friends.
    #[serde(rename = "+++")]
    pub none_negative: u64,
    /// Unbalanced: two foes with a common friend.
    #[serde(rename = "++-")]
    pub one_negative: u64,
    /// Balanced: two friends with a common foe.
    #[serde(rename = "+--")]
    pub two_negative: u64,
    /// Unbalanced: three foes.
    #[serde(rename = "---")]
    pub all_negative: u64,
}

impl Analysis for Triangles {
    const KEY: &str = "triangles";
    const TITLE: &str = "Kinds of triangle";
    const ABOUT: &[&str] = &[
        "z is the distance from the mean of the randomised networks, in standard deviations. The four kinds are tested \
         together: p is the share of draws in which any kind is as far from its mean, and cannot be below 1 ÷ (draws + 1).",
    ];
    const MANUAL: &str = "measures#balance";
    const USES_DRAWS: bool = true;

    fn is_worth_showing(context: &Context) -> bool {
        census(context).if_ready().is_none_or(|census| census.balanced_share().is_some())
    }

    fn run(context: &Context) -> Answer<Self> {
        let [none_negative, one_negative, two_negative, all_negative] = ready!(census(context)).triangles;
        Ready(Self { none_negative, one_negative, two_negative, all_negative })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let counts = [self.none_negative, self.one_negative, self.two_negative, self.all_negative];
        let total: u64 = counts.iter().sum();
        if total == 0 {
            section.finding = "There are no triangles.".into();
            return Ready(());
        }
        let share = |kind: usize| counts[kind] as f64 / total as f64;
        let commonest = (0..4).rev().max_by_key(|&kind| counts[kind]).unwrap_or(0);
        let triangles = counted(total, "triangle");
        section.finding = format!("Of {triangles}, {} have {}.", percent(share(commonest)), IN_WORDS[commonest]);

        let tests = tests(context);
        let (node_aware, shuffled) = match &tests {
            Ready(Tests { node_aware, pair_shuffle, .. }) => (node_aware.as_ref(), pair_shuffle.as_ref()),
            _ => (None, None),
        };
        if let (Some(test), Ready(tests)) = (node_aware, &tests) {
            section.finding += &departures(test);
            section.evidence = format!("The four kinds are tested together, from {}.", counted(test.draws, "draw"));
            section.evidence += provisional(context, tests.is_provisional);
        }

        let can_test = context.obstacle_to_tests().is_none();
        let (across, up) =
            (Axis::named("Signs of the three sides", SIDES), Axis::new("Share of triangles", Scale::Percent));
        let mut chart = Chart::new("triangles-by-type", "Triangles by type", across, up);
        chart.add("Observed", Ink::Category(1), Glyph::Bar, (0..4).map(|kind| (kind as f64, share(kind))));
        let nulls = [
            (NODE_AWARE_TITLE, Ink::Muted, Glyph::Bar, node_aware),
            ("Shuffled", Ink::Muted, Glyph::OutlinedBar, shuffled),
        ];
        for (name, ink, shape, test) in nulls.into_iter().filter(|_| can_test) {
            let expected = test.iter().flat_map(|test| test.triangles).map(|kind| kind.expected / total as f64);
            chart.add(name, ink, shape, (0..).map(f64::from).zip(expected));
        }
        section.chart(Width::Half, chart);

        let columns = ["Sides", "Balanced", "Count", "Shuffled", NODE_AWARE_TITLE, "z", "p"];
        let shown = if can_test { columns.len() } else { 3 };
        let mut table = Table::with_columns(
            "triangles-against-chance",
            if can_test { "Triangles against chance" } else { "Triangles" },
            2,
            &columns[..shown],
        );
        for (kind, sides) in SIDES.into_iter().enumerate() {
            let own = [
                Cell::text(sides),
                Cell::text(if kind % 2 == 0 { "Yes" } else { "No" }),
                Cell::count(counts[kind]),
                shuffled.map_or_else(Cell::pending, |test| Cell::fixed(test.triangles[kind].expected, 0)),
            ];
            let test = node_aware.map(|test| Some(test.triangles[kind])).or_wait();
            table.push(own.into_iter().chain(against_chance(test, |mean| Cell::fixed(mean, 0))).take(shown));
        }
        section.table(Width::Half, table);
        Ready(())
    }
}

/// The kinds that the draws give more or less often. Empty where the draws cannot differ.
fn departures(test: &BalanceTest) -> String {
    let kinds = |is_above: bool, word: &str| {
        let clear = (0..).zip(test.triangles).filter(|(_, kind)| kind.is_significant());
        let on_this_side = clear.filter(|(_, kind)| (kind.observed > kind.expected) == is_above);
        let counts: Vec<String> = on_this_side.map(|(negative_sides, _)| spelt(negative_sides)).collect();
        let ending = if counts.last().is_some_and(|last| last == "one") { "" } else { "s" };
        (!counts.is_empty()).then(|| format!("with {} negative side{ending} are {word}", counts.join(" or ")))
    };
    match (kinds(true, "commoner"), kinds(false, "rarer")) {
        _ if test.triangles.iter().all(|kind| kind.is_fixed()) => String::new(),
        (Some(commoner), Some(rarer)) => format!(" Those {commoner} than {NODE_AWARE}, and those {rarer}."),
        (Some(clause), None) | (None, Some(clause)) => format!(" Those {clause} than {NODE_AWARE}."),
        (None, None) => format!(" No kind is clearly commoner or rarer than {NODE_AWARE}."),
    }
}
