//! What one node has given, or received, so far. Each row updates it in O(1).

const DECAYS: usize = 3;
pub(super) const RECORD_FEATURES: usize = 9 + 3 * DECAYS;

/// Now, by two clocks.
#[derive(Clone, Copy, Default)]
pub(super) struct Moment {
    pub time: f64,
    /// The rows before this time.
    pub rows: f64,
}

/// The half-lives of the decayed sums, in rows of the whole network.
pub(super) type HalfLives = [f32; DECAYS];

/// One row, as one of its ends saw it.
#[derive(Clone, Copy)]
pub(super) struct Observation {
    pub weight: f32,
    /// 1 if positive or else 0, less the chance that the two biases gave.
    pub residual: f32,
    pub curvature: f32,
    /// How the node at the other end was regarded.
    pub standing: f32,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Record {
    /// Positive rows, then negative ones.
    pub counts: [f32; 2],
    /// The node's part of the log-odds of a positive row, learnt as in Glickman's rating system (1999).
    pub bias: f32,
    certainty: f32,
    weight: f32,
    /// The other ends' standing, summed over positive rows and over negative ones.
    standing: [f32; 2],
    /// The count, the negative count and the residual, at each rate of decay.
    decayed: [[f32; 3]; DECAYS],
    /// The mean weight, with each row counting for as much as all before it.
    recent_weight: f32,
    last: Moment,
}

impl Record {
    pub fn add(&mut self, row: Observation, now: Moment, half_lives: &HalfLives) {
        let side = usize::from(row.weight < 0.0);
        self.decayed = self.decayed_until(now, half_lives);
        for sums in &mut self.decayed {
            *sums = [sums[0] + 1.0, sums[1] + side as f32, sums[2] + row.residual];
        }

        self.recent_weight = if self.is_empty() { row.weight } else { (self.recent_weight + row.weight) / 2.0 };
        self.counts[side] += 1.0;
        self.weight += row.weight;
        self.standing[side] += row.standing;
        self.last = now;

        // Old rows are slowly forgotten, so that a bias can follow a node that changes.
        self.certainty = 0.97 * self.certainty + row.curvature;
        self.bias += row.residual / (self.certainty + 0.6);
    }

    pub fn is_empty(&self) -> bool {
        self.counts == [0.0; 2]
    }

    pub fn last_time(&self) -> Option<f64> {
        (!self.is_empty()).then_some(self.last.time)
    }

    fn decayed_until(&self, now: Moment, half_lives: &HalfLives) -> [[f32; 3]; DECAYS] {
        let age = (now.rows - self.last.rows) as f32;
        std::array::from_fn(|rate| {
            let kept = libm::exp2f(-(age / half_lives[rate]).min(30.0));
            self.decayed[rate].map(|sum| sum * kept)
        })
    }

    pub fn features(&self, now: Moment, half_lives: &HalfLives) -> [f32; RECORD_FEATURES] {
        let [positive, negative] = self.counts;
        let mut features = [0.0; RECORD_FEATURES];
        features[..9].copy_from_slice(&[
            positive,
            negative,
            (negative + 0.2) / (positive + negative + 1.0),
            self.weight / (positive + negative).max(1.0),
            self.recent_weight,
            self.bias,
            self.standing[0] / positive.max(1.0),
            self.standing[1] / negative.max(1.0),
            self.last_time().map_or(f32::MAX, |last| (now.time - last) as f32),
        ]);

        for (slots, [count, negative, residual]) in features[9..].chunks_mut(3).zip(self.decayed_until(now, half_lives))
        {
            slots.copy_from_slice(&[count, (negative + 0.002) / (count + 0.01), residual / (count + 0.5)]);
        }
        features
    }
}
