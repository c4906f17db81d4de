//! Clustering and triangles: is the enemy of my enemy my friend?

use crate::chance::shuffles::{AgainstChance, Significance};
use crate::charts::{Axis, Chart, Ink, Scale, Shape};
use crate::engine::context::{Answer, Context};
use crate::engine::document::{Section, Width};
use crate::engine::jobs::CountTriangles;
use crate::engine::table::{Cell, Table};
use crate::network::clustering::Census;
use crate::numbers::{counted, percent};

const SIGNIFICANT: f64 = 0.05;
const SIDES: [&str; 4] = ["+ + +", "+ + −", "+ − −", "− − −"];

pub(super) fn balance(context: &Context, section: &mut Section) -> Answer<()> {
    section.begin("Is the enemy of my enemy my friend?", &[
        "A triangle is balanced when the product of its three signs is positive: three friends, or two friends with a common \
         foe. A pair whose two directions disagree has no sign, and is in no triangle.",
        "The unsigned clustering coefficient is the share of two-step paths that a link closes. The signed one counts a closing \
         link as +1 if its sign is the product of the path's, and as −1 if not. Relative is signed ÷ unsigned: +100% if the rule \
         always holds, and −100% if it never does. “Undirected” is the usual transitivity. “Returned links twice” is the \
         variant that the paper prints, and can exceed 100%.",
        "Shuffling deals the same signs out over the same links at random. z is the distance from the shuffles' mean, in \
         standard deviations. p is the share of shuffles at least as far from it, and cannot be below 1 ÷ (shuffles + 1).",
    ]);
    let census = context.get(CountTriangles {})?;
    let total: u64 = census.triangles.iter().sum();
    let significance = if total > 0 { context.significance().ok() } else { None };
    let significance = significance.as_deref();
    section.finding = verdict(context, &census, significance);
    let against_chance = |test: Option<AgainstChance>, expected: fn(Option<f64>) -> Cell| match significance {
        None if total > 0 => ["…"; 3].map(Cell::text),
        _ => [
            expected(test.map(|test| test.expected)),
            Cell::fixed(test.and_then(|test| test.z), 1),
            p_value(test.map(|test| test.p)),
        ],
    };

    if total > 0 {
        let mut chart = Chart::new(
            "Triangles by type",
            Axis::named("Signs of the three sides", SIDES),
            Axis::new("Share of triangles", Scale::Percent),
        );
        let bar = |kind: usize| (kind as f64, census.triangles[kind] as f64 / total as f64);
        chart.add("Balanced", Ink::Category(1), Shape::Bar, [0, 2].map(bar));
        chart.add("Unbalanced", Ink::Category(2), Shape::Bar, [1, 3].map(bar));
        if let Some(found) = significance {
            let expected = found.triangles.map(|test| test.map_or(0.0, |test| test.expected));
            let all = expected.iter().sum::<f64>().max(1e-9);
            chart.add(
                "Shuffled signs",
                Ink::Muted,
                Shape::OutlinedBar,
                (0..4).map(|kind| (kind as f64, expected[kind] / all)),
            );
        }
        section.chart(Width::Half, chart);

        let mut table =
            Table::with_columns("Triangles against chance", 2, &["Sides", "Balanced", "Count", "Shuffled", "z", "p"]);
        for (kind, sides) in SIDES.into_iter().enumerate() {
            let cells = [
                Cell::text(sides),
                Cell::text(if kind % 2 == 0 { "Yes" } else { "No" }),
                Cell::count(census.triangles[kind]),
            ];
            table.push(
                cells.into_iter().chain(against_chance(significance.and_then(|found| found.triangles[kind]), |mean| {
                    Cell::fixed(mean, 0)
                })),
            );
        }
        let fewer = " Shuffling makes more returned links disagree, so it leaves fewer triangles.";
        let shuffles = significance.map(|found| {
            let left: f64 = found.triangles.iter().flatten().map(|test| test.expected).sum();
            let fewer = if left < 0.99 * total as f64 { fewer } else { "" };
            format!("Beside the mean of {}.{fewer}", counted(found.shuffles, "shuffle"))
        });
        section.table(Width::Half, table.caption(shuffles.unwrap_or_default()));
    }

    let columns = ["Variant", "Unsigned", "Random graph", "Signed", "Relative", "Signed, shuffled", "z", "p"];
    let mut table = Table::with_columns("Clustering coefficients", 1, &columns);
    let clustering = &census.clustering;
    let variants = [
        ("Undirected", clustering.undirected, 1),
        ("Directed", clustering.directed, 0),
        ("Returned links twice", clustering.mutual_twice, 2),
    ];
    for (name, found, index) in variants.into_iter().take(if context.graph.is_directed() { 3 } else { 1 }) {
        let values = [found.unsigned, Some(found.random), found.signed, found.relative].map(Cell::percent);
        let chance = against_chance(significance.and_then(|found| found.clustering[index]), Cell::percent);
        table.push([Cell::text(name)].into_iter().chain(values).chain(chance));
    }
    let has_gaps = variants.iter().any(|variant| variant.1.relative.is_none());
    let gaps = "A dash is undefined: a coefficient needs a two-step path, and the relative one needs a triangle.";
    section.table(Width::Full, table.caption(if has_gaps { gaps } else { "" }));
    Ok(())
}

fn p_value(p: Option<f64>) -> Cell {
    let cell = Cell::fixed(p, 3);
    if p.is_some_and(|p| p < 0.001) { Cell { text: "<0.001".into(), ..cell } } else { cell }
}

fn verdict(context: &Context, census: &Census, significance: Option<&Significance>) -> String {
    let Some(balanced) = census.balanced_share() else {
        return "This network has no triangle with three signed sides, so the rule cannot be tested.".into();
    };
    let signs = context.graph.outgoing().data();
    let positive = signs.iter().filter(|&&sign| sign > 0).count() as f64 / signs.len() as f64;
    if positive == 0.0 || positive == 1.0 {
        let (sign, state) = if positive == 1.0 { ("positive", "balanced") } else { ("negative", "unbalanced") };
        return format!(
            "Every link is {sign}, so every triangle is {state}, and the rule cannot be tested against chance."
        );
    }
    let Some(test) = significance.and_then(|found| found.balanced_share) else {
        return format!("{} of triangles are balanced.", percent(balanced));
    };
    let shares = format!(
        "{} of triangles are balanced, where shuffled signs give {}.",
        percent(balanced),
        percent(test.expected)
    );
    let (friendly, hostile) = (census.triangles[2] as f64, 3.0 * census.triangles[3] as f64);
    if friendly + hostile == 0.0 {
        return format!("No two linked nodes have a common foe, so the rule cannot be tested. {shares}");
    }
    let opening = match test.observed > test.expected {
        _ if test.p > SIGNIFICANT => "There is no clear evidence either way:",
        true if friendly < hostile => "Only in part:",
        true => "Yes, the rule holds more often than chance:",
        false => "No, the rule holds less often than chance:",
    };
    let allied = friendly / (friendly + hostile);
    let (lead, against) = match allied < positive && opening.starts_with("Yes") {
        true => ("Taken literally it is weak: where", "fewer than the"),
        false => ("Where", "against"),
    };
    format!(
        "{opening} {shares} {lead} two nodes with a common foe are linked, {} are friends, {against} {} of all links.",
        percent(allied),
        percent(positive)
    )
}
