//! The one table from a network's size to the work that it gets. A tier sets how precise an answer is, and never which
//! question is answered.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Tier {
    Small,
    Medium,
    Large,
    Huge,
}

pub(crate) struct Budget {
    pub most_links: usize,

    /// No test takes more draws than this, or more of them in one job.
    pub most_draws: usize,
    pub largest_batch: usize,
    /// The draws in one job of the test of balance. The first job gives a provisional verdict.
    pub triangle_batch: usize,
    /// The draws for the test of camps and factions.
    pub side_draws: usize,
    /// The draws for communities, cores, triads and walks, each of which takes a search or a solve, and those in one job.
    pub costly_draws: usize,
    pub costly_batch: usize,
    /// Whether a dense network's signs are drawn by trades between rows, and not by closed walks.
    pub trades_signs: bool,
    /// Whether a draw takes seconds, so that its chain has a short warm-up and all tests share it.
    pub shares_draws: bool,

    /// The starts of the search for cores that the network and each draw get.
    pub core_starts: usize,
    /// Attempts for each pair before the first rewiring. What too few leave of real triangles can only hide a small world.
    pub warm_up_swaps: usize,
    /// Events accumulate, so each period is about as costly to measure as the whole network.
    pub event_periods: usize,
    /// Whether the summary waits for every draw of the test of balance, and for the learned predictor.
    pub summary_waits: bool,
    /// Whether the page tests every predictor on every split without being asked.
    pub all_trials: bool,
}

const SMALL: Budget = Budget {
    most_links: 7_500,
    most_draws: usize::MAX,
    largest_batch: 64,
    triangle_batch: 64,
    side_draws: 99,
    costly_draws: 99,
    costly_batch: 50,
    trades_signs: false,
    shares_draws: false,
    core_starts: 4,
    warm_up_swaps: 6,
    event_periods: 24,
    summary_waits: true,
    all_trials: true,
};

const MEDIUM: Budget = Budget { most_links: 150_000, costly_draws: 39, costly_batch: 20, ..SMALL };

const LARGE: Budget = Budget {
    most_links: 1_000_000,
    triangle_batch: 32,
    side_draws: 39,
    costly_draws: 19,
    costly_batch: 10,
    trades_signs: true,
    core_starts: 1,
    summary_waits: false,
    ..MEDIUM
};

const HUGE: Budget = Budget {
    most_links: usize::MAX,
    most_draws: 8,
    largest_batch: 4,
    costly_draws: 4,
    costly_batch: 2,
    shares_draws: true,
    warm_up_swaps: 2,
    event_periods: 8,
    all_trials: false,
    ..LARGE
};

impl Tier {
    pub const ALL: [Self; 4] = [Self::Small, Self::Medium, Self::Large, Self::Huge];

    pub fn of(links: usize) -> Self {
        Self::ALL.into_iter().find(|tier| links <= tier.budget().most_links).unwrap_or(Self::Huge)
    }

    pub fn budget(self) -> &'static Budget {
        [&SMALL, &MEDIUM, &LARGE, &HUGE][self as usize]
    }

    /// The tier whose draws are taken where the user asks for all of them.
    pub fn with_all_draws(self) -> Self {
        self.min(Self::Large)
    }
}
