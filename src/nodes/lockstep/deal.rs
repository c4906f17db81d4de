//! Draws in which each node gives and receives as many ratings of each sign as it does in the network.
//!
//! The ratings of one sign are shuffled among its links, as in the configuration model, but no giver takes one twice.
//! That is several times as quick as swapping links, which needs a table of all pairs. O(m).

use rand::Rng;

use super::ratings::{Given, Rating};
use crate::graph::Random;

/// A link that finds no rating in this many tries of each kind is left out, which takes a nearly complete network.
const TRIES: usize = 32;
const LEFT_OUT: Rating = Rating::MAX;

/// `links` are of one sign, and in order of their givers.
pub(super) fn dealt(nodes: usize, links: &[Given], random: &mut Random) -> Vec<Given> {
    let (mut links, mut holder) = (links.to_vec(), vec![u32::MAX; 2 * nodes]);
    for place in 0..links.len() {
        let Given { giver, rating: held } = links[place];
        let is_new = |link: &Given| link.rating != LEFT_OUT && holder[link.rating as usize] != giver;
        let mut pick = |from: usize, until: usize, suits: &dyn Fn(&Given) -> bool| {
            let tries = (0..TRIES).take_while(|_| from < until);
            tries.map(|_| random.random_range(from as u32..until as u32) as usize).find(|&other| suits(&links[other]))
        };

        // Where all that are left are ones that it has, it trades with an earlier giver.
        let can_trade = |link: &Given| is_new(link) && !gives(&links, link.giver, held);
        match pick(place, links.len(), &is_new).or_else(|| pick(0, place, &can_trade)) {
            Some(other) => {
                links[place].rating = std::mem::replace(&mut links[other].rating, held);
                holder[links[place].rating as usize] = giver;
            }
            None => links[place].rating = LEFT_OUT,
        }
    }
    links.retain(|link| link.rating != LEFT_OUT);
    links
}

fn gives(links: &[Given], giver: u32, rating: Rating) -> bool {
    let own = links[links.partition_point(|link| link.giver < giver)..].iter();
    own.take_while(|link| link.giver == giver).any(|link| link.rating == rating)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::graph::seeded;
    use crate::graph::testing::random_graph;
    use crate::nodes::lockstep::ratings::by_sign;

    #[test]
    fn a_draw_keeps_every_count_and_no_more_links_than_chance_would() {
        for (density, seed) in [0.05, 0.3, 0.7].into_iter().zip(1..) {
            let [real, _] = by_sign(&random_graph(100, density, 1.0, true, seed));
            let drawn = dealt(100, &real, &mut seeded(seed));
            let ends = |links: &[Given]| {
                let mut ratings: Vec<Rating> = links.iter().map(|link| link.rating).collect();
                ratings.sort_unstable();
                (links.iter().map(|link| link.giver).collect::<Vec<_>>(), ratings)
            };
            assert_eq!(ends(&drawn), ends(&real));

            let [real, drawn] =
                [real, drawn].map(|links| links.iter().map(|link| (link.giver, link.rating)).collect::<BTreeSet<_>>());
            assert_eq!(drawn.len(), real.len());
            assert!(real.intersection(&drawn).count() as f64 <= (density + 0.04) * real.len() as f64);
        }
    }
}
