//! Which kinds of triangle are there?

use serde::Serialize;

use super::base::{Analysis, Context};
use super::shared::triangles::{against_chance, census, shuffled};
use crate::charts::{Axis, Chart, Ink, Scale, Shape};
use crate::document::{Cell, Section, Table, Width};
use crate::engine::Answer;
use crate::numbers::{counted, percent};

const SIDES: [&str; 4] = ["+ + +", "+ + −", "+ − −", "− − −"];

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
    const ABOUT: &[&str] =
        &["z is the distance from the shuffles' mean, in standard deviations. p is the share of shuffles at least as \
         far from it, and cannot be below 1 ÷ (shuffles + 1)."];
    const MANUAL: &str = "measures#network";

    fn is_worth_showing(context: &Context) -> bool {
        census(context).ok().is_none_or(|census| census.balanced_share().is_some())
    }

    fn run(context: &Context) -> Answer<Self> {
        let [none_negative, one_negative, two_negative, all_negative] = census(context)?.triangles;
        Ok(Self { none_negative, one_negative, two_negative, all_negative })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let counts = [self.none_negative, self.one_negative, self.two_negative, self.all_negative];
        let total: u64 = counts.iter().sum();
        if total == 0 {
            section.finding = "There are no triangles.".into();
            return Ok(());
        }
        let share = |kind: usize| counts[kind] as f64 / total as f64;
        let commonest = (0..4).rev().max_by_key(|&kind| counts[kind]).unwrap_or(0);
        let triangles = counted(total, "triangle");
        section.finding =
            format!("Of {triangles}, {} are of the kind {}.", percent(share(commonest)), SIDES[commonest]);

        let shuffled = shuffled(context);
        let (across, up) =
            (Axis::named("Signs of the three sides", SIDES), Axis::new("Share of triangles", Scale::Percent));
        let mut chart = Chart::new("Triangles by type", across, up);
        let bar = |kind: usize| (kind as f64, share(kind));
        chart.add("Balanced", Ink::Category(1), Shape::Bar, [0, 2].map(bar));
        chart.add("Unbalanced", Ink::Category(2), Shape::Bar, [1, 3].map(bar));
        if let Ok(found) = &shuffled {
            let expected = found.triangles.map(|test| test.map_or(0.0, |test| test.expected));
            let all = expected.iter().sum::<f64>().max(1e-9);
            let bars = (0..4).map(|kind| (kind as f64, expected[kind] / all));
            chart.add("Shuffled signs", Ink::Muted, Shape::OutlinedBar, bars);
        }
        section.chart(Width::Half, chart);

        let columns = ["Sides", "Balanced", "Count", "Shuffled", "z", "p"];
        let mut table = Table::with_columns("Triangles against chance", 2, &columns);
        for (kind, sides) in SIDES.into_iter().enumerate() {
            let own =
                [Cell::text(sides), Cell::text(if kind % 2 == 0 { "Yes" } else { "No" }), Cell::count(counts[kind])];
            let test = shuffled.clone().map(|found| found.triangles[kind]);
            table.push(own.into_iter().chain(against_chance(test, |mean| Cell::fixed(mean, 0))));
        }
        section.table(Width::Half, table);
        Ok(())
    }
}
