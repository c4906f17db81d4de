//! Seeded files of the kinds that people bring, each with a known truth. Node `i` is named `ni`.

use std::collections::BTreeSet;

use rand::Rng;

use crate::graph::{Random, seeded};

type Row = (usize, usize, i8);

fn sign(random: &mut Random, negative: f64) -> i8 {
    if random.random_bool(negative) { -1 } else { 1 }
}

/// Distinct pairs, the smaller node first.
fn pairs(random: &mut Random, nodes: usize, count: usize) -> BTreeSet<(usize, usize)> {
    let mut pairs = BTreeSet::new();
    while pairs.len() < count {
        let (one, other) = (random.random_range(0..nodes), random.random_range(0..nodes));
        pairs.extend((one != other).then_some((one.min(other), one.max(other))));
    }
    pairs
}

/// The same, each in a random direction.
fn arrows(random: &mut Random, nodes: usize, count: usize) -> Vec<(usize, usize)> {
    let pairs = pairs(random, nodes, count);
    pairs.into_iter().map(|(one, other)| if random.random() { (one, other) } else { (other, one) }).collect()
}

fn csv(rows: impl IntoIterator<Item = Row>) -> String {
    let lines = rows.into_iter().map(|(source, target, sign)| format!("n{source},n{target},{sign}\n"));
    "source,target,sign\n".to_owned() + &lines.collect::<String>()
}

fn timed_csv(heading: &str, rows: impl IntoIterator<Item = (Row, String)>) -> String {
    let lines = rows.into_iter().map(|((source, target, sign), time)| format!("n{source},n{target},{sign},{time}\n"));
    format!("source,target,sign,{heading}\n{}", lines.collect::<String>())
}

/// A day of the two years from 2020 on.
fn date(day: usize) -> String {
    (jiff::civil::date(2020, 1, 1) + jiff::Span::new().days(day as i64)).to_string()
}

/// Four classes of 20 that name each other at random, but all dislike pupil 0.
pub(super) fn classes_with_outcast(seed: u32) -> String {
    let (random, mut rows) = (&mut seeded(seed), Vec::new());
    for (giver, pupil) in (0..80).flat_map(|giver| (0..80).map(move |pupil| (giver, pupil))) {
        if giver != pupil && giver / 20 == pupil / 20 && (pupil == 0 || random.random_bool(0.3)) {
            rows.push((giver, pupil, if pupil == 0 { -1 } else { sign(random, 0.2) }));
        }
    }
    csv(rows)
}

/// Ties listed once: positive within a side and negative between two, one in twenty the other way.
pub(super) fn sides(seed: u32, sizes: &[usize], links: usize) -> String {
    let random = &mut seeded(seed);
    let side: Vec<usize> = sizes.iter().enumerate().flat_map(|(side, &size)| vec![side; size]).collect();
    let fitting = |one: usize, other: usize| if side[one] == side[other] { 1 } else { -1 };
    let pairs = pairs(random, side.len(), links);
    csv(pairs.into_iter().map(|(one, other)| (one, other, fitting(one, other) * sign(random, 0.05))))
}

/// The correlations of 30 independent variables over 100 cases.
pub(super) fn correlations_of_noise(seed: u32) -> String {
    let random = &mut seeded(seed);
    let standardised = |_| {
        let values: Vec<f64> = (0..100).map(|_| random.random()).collect();
        let mean = values.iter().sum::<f64>() / 100.0;
        let length = values.iter().map(|value| (value - mean).powi(2)).sum::<f64>().sqrt();
        values.iter().map(|value| (value - mean) / length).collect::<Vec<_>>()
    };
    let columns: Vec<Vec<f64>> = (0..30).map(standardised).collect();
    let line = |(index, own): (usize, &Vec<f64>)| {
        let correlation = |other: &Vec<f64>| own.iter().zip(other).map(|(x, y)| x * y).sum::<f64>();
        let cells: Vec<String> = columns.iter().map(|other| format!("{:.4}", correlation(other))).collect();
        format!("n{index},{}\n", cells.join(","))
    };
    let names: Vec<String> = (0..30).map(|index| format!("n{index}")).collect();
    format!(",{}\n{}", names.join(","), columns.iter().enumerate().map(line).collect::<String>())
}

/// The same ties in six yearly waves. Some signs are drawn again each year, from the same chances.
pub(super) fn steady_panel(seed: u32) -> String {
    let (random, mut rows) = (&mut seeded(seed), Vec::new());
    for (source, target) in arrows(random, 30, 300) {
        let mut held = sign(random, 0.2);
        for year in 2010..2016 {
            rows.push(((source, target, held), year.to_string()));
            held = if random.random_bool(0.3) { sign(random, 0.2) } else { held };
        }
    }
    timed_csv("year", rows)
}

/// Ratings given five at a sitting, by raters of whom some are harsh for good. `extra` is the chance, in the second
/// year, that a rating is negative whoever gives it.
pub(super) fn sittings(seed: u32, extra: f64) -> String {
    let (random, mut rows) = (&mut seeded(seed), Vec::new());
    for _ in 0..300 {
        let (rater, day) = (random.random_range(0..100), random.random_range(0..730));
        let usual = if rater < 20 { 0.6 } else { 0.05 };
        let negative = if day > 365 { usual + (1.0 - usual) * extra } else { usual };
        for _ in 0..5 {
            let rated = (rater + random.random_range(1..100)) % 100;
            rows.push(((rater, rated, sign(random, negative)), date(day)));
        }
    }
    timed_csv("date", rows)
}

/// Random signs, each tie logged by both of its ends on the same day.
pub(super) fn logged_twice(seed: u32) -> String {
    let (random, mut rows) = (&mut seeded(seed), Vec::new());
    for (one, other) in pairs(random, 100, 500) {
        let (sign, day) = (sign(random, 0.25), random.random_range(0..729));
        rows.push(((one, other, sign), format!("{}T23:59:00", date(day))));
        rows.push(((other, one, sign), format!("{}T00:01:00", date(day + 1))));
    }
    timed_csv("date", rows)
}

/// The links and the table of nodes. Links to the first fifth are negative with this chance, and others with 10%.
pub(super) fn minority(seed: u32, negative: f64) -> [String; 2] {
    let random = &mut seeded(seed);
    let arrows = arrows(random, 60, 500);
    let row = |(source, target)| (source, target, sign(random, if target < 12 { negative } else { 0.1 }));
    let nodes = (0..60).map(|node| format!("n{node},{}\n", if node < 12 { "few" } else { "many" }));
    [csv(arrows.into_iter().map(row)), "id,group\n".to_owned() + &nodes.collect::<String>()]
}

/// Random signs among 200 nodes, of which the first 30 are far busier than the rest.
pub(super) fn busy_nodes(seed: u32) -> String {
    let random = &mut seeded(seed);
    let mut end = || if random.random_bool(0.4) { random.random_range(0..30) } else { random.random_range(0..200) };
    let links: BTreeSet<(usize, usize)> = (0..1200).map(|_| (end(), end())).filter(|link| link.0 != link.1).collect();
    csv(links.into_iter().map(|(source, target)| (source, target, sign(random, 0.2))))
}

/// Independent votes of 30 members, half of whom say yes far more readily than the others.
pub(super) fn votes_without_blocs(seed: u32) -> String {
    let random = &mut seeded(seed);
    let vote = |(member, bill): (usize, usize)| {
        let odds = (if member < 15 { 1.5 } else { -1.0 } + (bill % 5) as f64 / 2.0 - 1.0).exp();
        format!("m{member},b{bill},{}\n", sign(random, 1.0 / (1.0 + odds)))
    };
    let votes = (0..30).flat_map(|member| (0..80).map(move |bill| (member, bill)));
    "member,bill,vote\n".to_owned() + &votes.map(vote).collect::<String>()
}
