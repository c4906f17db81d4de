//! Turns each feature into one of a few bins, which hold about equal shares of the rows.

use serde::{Deserialize, Serialize};

pub(super) const BINS: usize = 64;

pub(crate) type BinnedRow<const FEATURES: usize> = [u8; FEATURES];

/// The upper edges of each feature's bins, one feature after another. Bins that are not used end at infinity.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Binning<const FEATURES: usize>(Vec<f32>);

impl<const FEATURES: usize> Binning<FEATURES> {
    pub fn from_quantiles(rows: &[[f32; FEATURES]]) -> Self {
        let edges = |feature: usize| {
            let mut values: Vec<f32> = rows.iter().step_by(1 + rows.len() / 20_000).map(|row| row[feature]).collect();
            values.sort_by(f32::total_cmp);
            // Each bin takes an even share of the rows left, so a value that most rows have uses up only one.
            let (mut edges, mut rest) = (Vec::new(), values.as_slice());
            while edges.len() < BINS - 1 && !rest.is_empty() {
                let edge = rest[(rest.len() - 1) / (BINS - edges.len())];
                edges.push(edge);
                rest = &rest[rest.partition_point(|&value| value <= edge)..];
            }
            edges.resize(BINS, f32::INFINITY);
            edges
        };
        Self((0..FEATURES).flat_map(edges).collect())
    }

    /// A binary search in every feature at once, so that no step waits for the one before it.
    pub fn bin(&self, row: &[f32; FEATURES]) -> BinnedRow<FEATURES> {
        let (edges, mut bins) = (self.0.as_chunks::<BINS>().0, [0u8; FEATURES]);
        for step in [32, 16, 8, 4, 2, 1] {
            for ((bin, edges), value) in bins.iter_mut().zip(edges).zip(row) {
                *bin += step * u8::from(edges[usize::from(*bin + step - 1) % BINS] < *value);
            }
        }
        bins
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bin_is_the_number_of_edges_below_its_value() {
        let rows: Vec<[f32; 2]> = (0..640).map(|row| [row as f32, (row % 3) as f32]).collect();
        let binning = Binning::from_quantiles(&rows);
        for row in rows {
            assert_eq!(binning.bin(&row), [(row[0] / 10.0) as u8, row[1] as u8]);
        }
        assert_eq!(binning.bin(&[1e9, 1e9]), [63, 3]);
    }
}
