//! The Balance view: is the enemy of my enemy my friend?

pub(crate) mod agreeing_again;
pub(crate) mod clustering;
pub(crate) mod enemy_of_my_enemy;
pub(crate) mod kinds_of_triangle;
pub(crate) mod longer_walks;
pub(crate) mod pecking_order;
pub(crate) mod triad_census;
pub(crate) mod triads;
