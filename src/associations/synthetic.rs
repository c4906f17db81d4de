//! Synthetic answers to items that measure a few traits.

use rand::Rng;

use super::Observations;
use crate::graph::{Random, seeded};

/// Each item is its trait times the loading, plus noise. The last item of each trait is reversed.
#[derive(Clone, Copy)]
pub(crate) struct Traits {
    pub traits: usize,
    pub items: usize,
    pub rows: usize,
    pub loading: f64,
    /// The share of cells that are empty.
    pub missing: f64,
}

impl Traits {
    pub const THREE: Self = Self { traits: 3, items: 5, rows: 400, loading: 0.7, missing: 0.0 };

    pub fn observations(&self, seed: u32) -> Observations {
        let random = &mut seeded(seed);
        let mut columns = Vec::new();
        for _ in 0..self.traits {
            let levels: Vec<f64> = (0..self.rows).map(|_| normal(random)).collect();
            for item in 1..=self.items {
                let loading = if item == self.items { -self.loading } else { self.loading };
                let answer = |level: &f64| {
                    let value = loading * level + (1.0 - loading * loading).sqrt() * normal(random);
                    if random.random_bool(self.missing) { f64::NAN } else { value }
                };
                columns.push(levels.iter().map(answer).collect());
            }
        }
        Observations::new(self.rows, columns)
    }

    /// With the items of the first trait called A1, A2 and so on.
    pub fn csv(&self, seed: u32) -> String {
        let name =
            |index: usize| format!("{}{}", char::from(b'A' + (index / self.items) as u8), index % self.items + 1);
        let table = self.observations(seed);
        let cell = |value: f64| if value.is_nan() { "NA".to_owned() } else { format!("{value:.3}") };
        let line = |row: usize| table.columns().map(|column| cell(column[row])).collect::<Vec<_>>().join(",") + "\n";
        let header = (0..table.variables()).map(name).collect::<Vec<_>>().join(",") + "\n";
        std::iter::once(header).chain((0..self.rows).map(line)).collect()
    }
}

/// Nearly normal: the sum of twelve uniform numbers.
fn normal(random: &mut Random) -> f64 {
    (0..12).map(|_| random.random::<f64>()).sum::<f64>() - 6.0
}
