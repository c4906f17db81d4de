//! Seeded randomness that is the same on every platform.

use rand::SeedableRng;

pub(crate) type Random = rand_pcg::Pcg32;

pub(crate) fn seeded(seed: u32) -> Random {
    Random::seed_from_u64(u64::from(seed))
}

/// Fisher–Yates with 32-bit draws, so that wasm32 and 64-bit machines agree.
pub(crate) fn shuffle<T>(items: &mut [T], random: &mut Random) {
    for last in (1..items.len()).rev() {
        items.swap(last, rand::Rng::random_range(random, 0..=last as u32) as usize);
    }
}
