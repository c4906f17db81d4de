//! The correlation of every two variables, each pair within the rows that have both values. O(np²).

use super::products::{place, products};
use super::ranks::{Levels, among_shared_rows};
use super::square::Square;
use super::{Correlation, Observations, WeightedPair};
use crate::linalg::vector::{dot, normalise};
use crate::progress::Progress;

/// Two points always lie on a line.
const FEWEST_SHARED_ROWS: u32 = 3;
/// Where a pair's shared rows keep less than this of a column's variance, a correction would lose too many digits.
const LEAST_VARIANCE_KEPT: f64 = 0.05;

pub(crate) struct Correlations {
    variables: usize,
    /// In the order of `place`. NaN where a pair shares too few rows, or one of the two is constant in them.
    values: Vec<f64>,
    rows: u32,
    /// The rows that each pair shares. Empty where every pair has them all.
    shared_rows: Vec<u32>,
}

impl Correlations {
    pub fn of(table: &Observations, kind: Correlation, progress: Progress) -> Self {
        progress.report(0.0);
        let (variables, rows) = (table.variables(), table.rows() as u32);
        let gaps: Vec<Vec<u32>> = table.columns().map(missing_rows).collect();
        let has_gaps = gaps.iter().any(|gaps| !gaps.is_empty());
        let (levels, columns): (Vec<Levels>, Vec<Vec<f64>>) = match kind {
            Correlation::Pearson => (Vec::new(), table.columns().map(standardised).collect()),
            Correlation::Spearman => {
                let levels: Vec<Levels> = table.columns().map(Levels::of).collect();
                let columns = levels.iter().map(Levels::standardised).collect();
                (levels, columns)
            }
        };
        let is_constant: Vec<bool> = columns.iter().map(|column| column.iter().all(|&value| value == 0.0)).collect();

        let share_of_products = if has_gaps { 0.2 } else { 1.0 };
        let mut values = products(&columns, progress.stage(0.0, share_of_products));
        let (mut shared_rows, mut room) = (Vec::new(), [Vec::new(), Vec::new()]);
        for later in 0..variables {
            for (earlier, value) in values[place(later, 0)..place(later, later)].iter_mut().enumerate() {
                let own_gaps = [gaps[later].as_slice(), &gaps[earlier]];
                let (correlation, shared) = match kind {
                    _ if own_gaps[0].is_empty() && own_gaps[1].is_empty() => (*value, rows),
                    Correlation::Spearman => among_shared_rows([&levels[later], &levels[earlier]], own_gaps, &mut room),
                    Correlation::Pearson => corrected(*value, table, &columns, [later, earlier], own_gaps),
                };
                let is_defined = shared >= FEWEST_SHARED_ROWS && !is_constant[later] && !is_constant[earlier];
                *value = if is_defined { correlation.clamp(-1.0, 1.0) } else { f64::NAN };
                if has_gaps {
                    shared_rows.push(shared);
                }
            }
            progress.stage(share_of_products, 1.0).report((later as f64 / variables as f64).powi(2));
        }
        Self { variables, values, rows, shared_rows }
    }

    /// Correlations that were computed elsewhere, from this many rows. A pair that is not given has 0.
    pub fn given(variables: usize, pairs: impl Iterator<Item = WeightedPair>, rows: u32) -> Self {
        let mut values = vec![0.0; place(variables, 0)];
        for WeightedPair { ends: [earlier, later], weight } in pairs {
            values[place(later as usize, earlier as usize)] = weight;
        }
        Self { variables, values, rows, shared_rows: Vec::new() }
    }

    pub fn pair_count(&self) -> usize {
        self.values.len()
    }

    /// Every pair, defined or not.
    pub fn pairs(&self) -> impl Iterator<Item = WeightedPair> {
        let ends = (0..self.variables as u32).flat_map(|later| (0..later).map(move |earlier| [earlier, later]));
        ends.zip(&self.values).map(|(ends, &weight)| WeightedPair { ends, weight })
    }

    pub(super) fn most_rows(&self) -> u32 {
        self.rows
    }

    /// The rows of every pair, where no cell is missing.
    pub(super) fn common_rows(&self) -> Option<u32> {
        self.shared_rows.is_empty().then_some(self.rows)
    }

    pub(super) fn rows_of(&self, [earlier, later]: [u32; 2]) -> u32 {
        self.shared_rows.get(place(later as usize, earlier as usize)).copied().unwrap_or(self.rows)
    }

    pub fn mean_rows(&self) -> f64 {
        let total: f64 = self.shared_rows.iter().map(|&rows| f64::from(rows)).sum();
        self.common_rows().map_or(total / self.shared_rows.len() as f64, f64::from)
    }

    /// An undefined correlation counts as 0.
    pub(super) fn to_square(&self) -> Square {
        let mut square = Square::identity(self.variables);
        for pair in self.pairs().filter(|pair| !pair.weight.is_nan()) {
            square.set_both(pair.ends[0] as usize, pair.ends[1] as usize, pair.weight);
        }
        square
    }
}

fn missing_rows(column: &[f64]) -> Vec<u32> {
    (0..).zip(column).filter(|(_, value)| value.is_nan()).map(|(row, _)| row).collect()
}

/// With a mean of 0 and a length of 1. A missing cell has 0, and so has all of a constant column.
fn standardised(column: &[f64]) -> Vec<f64> {
    let (mut lowest, mut highest) = (f64::INFINITY, f64::NEG_INFINITY);
    for &value in column {
        lowest = if value < lowest { value } else { lowest };
        highest = if value > highest { value } else { highest };
    }
    if lowest >= highest {
        return vec![0.0; column.len()];
    }

    // From 0 to 1, neither a huge value nor a tiny one overflows when it is squared.
    let scale = (highest / 2.0 - lowest / 2.0).max(f64::MIN_POSITIVE).recip();
    let mut values: Vec<f64> = column.iter().map(|value| (value / 2.0 - lowest / 2.0) * scale).collect();
    let present = || values.iter().filter(|value| !value.is_nan());
    let mean = present().sum::<f64>() / present().count() as f64;
    values.iter_mut().for_each(|value| *value = if value.is_nan() { 0.0 } else { *value - mean });
    normalise(&mut values);
    values
}

/// Pearson's correlation within a pair's shared rows, from the product of the whole columns. O(missing cells).
fn corrected(
    product: f64,
    table: &Observations,
    columns: &[Vec<f64>],
    pair: [usize; 2],
    gaps: [&[u32]; 2],
) -> (f64, u32) {
    let raw = pair.map(|variable| table.column(variable));
    let only_second_lacks = gaps[1].iter().filter(|&&row| !raw[0][row as usize].is_nan()).count();
    let rows = table.rows() - gaps[0].len() - only_second_lacks;

    let moments = |own: usize| {
        let lost = gaps[1 - own].iter().map(|&row| columns[pair[own]][row as usize]);
        let (sum, squares) = lost.fold((0.0, 1.0), |(sum, squares), value| (sum - value, squares - value * value));
        (sum, squares - sum * sum / rows as f64)
    };
    let [(sum_a, variance_a), (sum_b, variance_b)] = [0, 1].map(moments);
    let correlation = match variance_a > LEAST_VARIANCE_KEPT && variance_b > LEAST_VARIANCE_KEPT {
        true => (product - sum_a * sum_b / rows as f64) / (variance_a * variance_b).sqrt(),
        false => from_scratch(raw),
    };
    (correlation, rows as u32)
}

fn from_scratch([a, b]: [&[f64]; 2]) -> f64 {
    let shared = a.iter().zip(b).filter(|(a, b)| !a.is_nan() && !b.is_nan());
    let (a, b): (Vec<f64>, Vec<f64>) = shared.unzip();
    let (a, b) = (standardised(&a), standardised(&b));
    dot(&a, &b) / (dot(&a, &a) * dot(&b, &b)).sqrt()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn plain(a: &[f64], b: &[f64], kind: Correlation) -> (f64, usize) {
        let (a, b): (Vec<f64>, Vec<f64>) = a.iter().zip(b).filter(|(a, b)| !(*a + *b).is_nan()).unzip();
        let centred = |values: &[f64]| -> Vec<f64> {
            let count = |fits: &dyn Fn(f64) -> bool| values.iter().filter(|&&other| fits(other)).count() as f64;
            let rank = |own: f64| count(&|other| other < own) + count(&|other| other == own) / 2.0;
            let values: Vec<f64> =
                values.iter().map(|&own| if kind == Correlation::Spearman { rank(own) } else { own }).collect();
            values.iter().map(|value| value - values.iter().sum::<f64>() / values.len() as f64).collect()
        };
        let (a, b) = (centred(&a), centred(&b));
        (if a.len() < 3 { f64::NAN } else { dot(&a, &b) / (dot(&a, &a) * dot(&b, &b)).sqrt() }, a.len())
    }

    fn any_table() -> impl Strategy<Value = Observations> {
        let column = |rows: usize| {
            let values = prop::collection::vec(0..6, rows);
            let gaps = (0.0..0.7).prop_flat_map(move |share| prop::collection::vec(prop::bool::weighted(share), rows));
            (values, gaps, any::<bool>(), prop::sample::select(vec![1.0, -0.25, 1024.0])).prop_map(
                |(values, gaps, is_full, step)| {
                    let cell = |(value, gap)| if gap && !is_full { f64::NAN } else { f64::from(value) * step };
                    values.into_iter().zip(gaps).map(cell).collect::<Vec<f64>>()
                },
            )
        };
        (1..30usize).prop_flat_map(move |rows| {
            prop::collection::vec(column(rows), 2..6).prop_map(move |columns| Observations::new(rows, columns))
        })
    }

    proptest! {
        #[test]
        fn each_pair_has_the_plain_correlation_of_its_shared_rows(table in any_table()) {
            for kind in [Correlation::Spearman, Correlation::Pearson] {
                let found = Correlations::of(&table, kind, Progress::SILENT);
                for WeightedPair { ends, weight } in found.pairs() {
                    let (expected, rows) = plain(table.column(ends[0] as usize), table.column(ends[1] as usize), kind);
                    prop_assert_eq!(found.rows_of(ends) as usize, rows);
                    prop_assert!((weight - expected).abs() < 1e-10 || weight.is_nan() && expected.is_nan(), "{weight} {expected}");
                }
            }
        }
    }

    #[test]
    fn the_unit_of_a_column_changes_nothing() {
        let column = |unit: f64| [1.0, -2.0, 4.0, 3.0].map(|value| value * unit).to_vec();
        let table = Observations::new(4, [column(1e-300), column(4e307), column(-1.0)]);
        let found = Correlations::of(&table, Correlation::Pearson, Progress::SILENT);
        assert!(found.pairs().all(|pair| (pair.weight.abs() - 1.0).abs() < 1e-12));
    }
}
