//! One pass of the Leiden method (Traag, Waltman and van Eck, Scientific Reports 2019), with a greedy refinement.
//!
//! About O(m) a pass.

use std::collections::VecDeque;

use super::level::{Level, Strength, WeightsByCommunity, add};
use crate::graph::{Random, shuffle};

/// A gain has to pass this, so that rounding cannot move a node back and forth.
const LEAST_GAIN: f64 = 1e-9;
const NODES_IN_CACHE: usize = 200_000;

/// The split that a pass makes of lone nodes, and its modularity.
pub(super) fn one_pass(level: &Level, random: &mut Random) -> (Vec<u32>, f64) {
    let split = improve(level, (0..level.len() as u32).collect(), random);
    let modularity = level.modularity(&split);
    (split, modularity)
}

/// Never lowers the modularity. Communities are numbered below the number of nodes.
pub(super) fn improve(finest: &Level, mut split: Vec<u32>, random: &mut Random) -> Vec<u32> {
    let mut coarse: Option<Level> = None;
    let mut stands_for: Vec<u32> = (0..finest.len() as u32).collect();
    loop {
        let level = coarse.as_ref().unwrap_or(finest);
        move_nodes(level, &mut split, random);
        let communities = renumber(&mut split);
        if communities == level.len() {
            break;
        }

        // Coarsening by parts of communities, and not whole ones, lets a part move elsewhere at the next level.
        let mut part = refine(level, &split, random);
        let mut parts = renumber(&mut part);
        if parts == level.len() {
            (part, parts) = (split.clone(), communities);
        }
        let mut coarse_split = vec![0; parts];
        part.iter().zip(&split).for_each(|(&part, &community)| coarse_split[part as usize] = community);
        stands_for.iter_mut().for_each(|node| *node = part[*node as usize]);
        (coarse, split) = (Some(level.coarsened(&part, parts)), coarse_split);
    }
    stands_for.into_iter().map(|node| split[node as usize]).collect()
}

/// Random, unless the level is large. In their own order the rows lie together in memory, and the hubs settle first.
fn visiting_order(level: &Level, random: &mut Random) -> Vec<u32> {
    let mut order: Vec<u32> = (0..level.len() as u32).collect();
    if level.len() <= NODES_IN_CACHE {
        shuffle(&mut order, random);
    }
    order
}

/// Moves each node to the neighbouring community that gains most, or to a new one. Only the nodes that a move may have
/// unsettled are visited again.
fn move_nodes(level: &Level, split: &mut [u32], random: &mut Random) {
    let mut strengths = level.community_strengths(split);
    let mut sizes = vec![0u32; level.len()];
    split.iter().for_each(|&community| sizes[community as usize] += 1);
    let mut unused: Vec<u32> = (0..level.len() as u32).filter(|&community| sizes[community as usize] == 0).collect();
    let mut queue = VecDeque::from(visiting_order(level, random));
    let (mut is_queued, mut tally) = (vec![true; level.len()], WeightsByCommunity::new(level.len()));

    let mut refuge = 0;
    for visit in 0.. {
        let Some(node) = queue.pop_front() else { break };
        if visit % (level.len() / 8 + 1) == 0 {
            refuge = most_embattled(level, &strengths, &sizes);
        }
        let (from, strength) = (split[node as usize], level.strengths[node as usize]);
        is_queued[node as usize] = false;
        add(&mut strengths[from as usize], strength, -1.0);

        tally.add(from, 0);
        level.row(node).iter().for_each(|&(other, weight)| tally.add(split[other as usize], weight));
        if sizes[refuge as usize] > 0 {
            tally.add(refuge, 0);
        }
        let alone = unused.last().filter(|_| sizes[from as usize] > 1).map(|&community| (community, 0));
        let mut best = (from, f64::MIN);
        for (community, weight) in tally.drain().chain(alone) {
            let gain = f64::from(weight) - level.expected(strength, strengths[community as usize]);
            if gain > best.1 + LEAST_GAIN {
                best = (community, gain);
            }
        }
        let to = best.0;
        add(&mut strengths[to as usize], strength, 1.0);
        if to == from {
            continue;
        }

        split[node as usize] = to;
        unused.pop_if(|&mut community| community == to);
        sizes[to as usize] += 1;
        sizes[from as usize] -= 1;
        unused.extend((sizes[from as usize] == 0).then_some(from));
        for &(other, weight) in level.row(node) {
            let is_unsettled = split[other as usize] != if weight > 0 { to } else { from };
            if is_unsettled && !std::mem::replace(&mut is_queued[other as usize], true) {
                queue.push_back(other);
            }
        }
    }
}

/// The community that a node with mostly negative links gains most by joining, if it has no link to it. Unlike in
/// unsigned modularity, such a move can be the best.
fn most_embattled(level: &Level, strengths: &[Strength], sizes: &[u32]) -> u32 {
    let cost = |community: &u32| level.expected([0.25, 1.0], strengths[*community as usize]);
    let in_use = (0..level.len() as u32).filter(|&community| sizes[community as usize] > 0);
    in_use.min_by(|a, b| cost(a).total_cmp(&cost(b))).unwrap_or(0)
}

/// Within each community, each node that is still alone joins the neighbouring part that gains most.
fn refine(level: &Level, split: &[u32], random: &mut Random) -> Vec<u32> {
    let mut part: Vec<u32> = (0..level.len() as u32).collect();
    let (mut strengths, mut is_alone) = (level.strengths.clone(), vec![true; level.len()]);
    let mut tally = WeightsByCommunity::new(level.len());

    for node in visiting_order(level, random) {
        if !is_alone[node as usize] {
            continue;
        }
        let fellows = level.row(node).iter().filter(|&&(other, _)| split[other as usize] == split[node as usize]);
        fellows.for_each(|&(other, weight)| tally.add(part[other as usize], weight));

        let strength = level.strengths[node as usize];
        let gain =
            |(to, weight): (u32, i32)| (to, f64::from(weight) - level.expected(strength, strengths[to as usize]));
        if let Some((to, _)) =
            tally.drain().map(gain).filter(|&(_, gain)| gain > 0.0).max_by(|a, b| a.1.total_cmp(&b.1))
        {
            part[node as usize] = to;
            add(&mut strengths[to as usize], strength, 1.0);
            is_alone[to as usize] = false;
        }
    }
    part
}

/// Numbers the groups from 0, and counts them.
fn renumber(split: &mut [u32]) -> usize {
    let (mut numbers, mut count) = (vec![u32::MAX; split.len()], 0);
    for group in split {
        if numbers[*group as usize] == u32::MAX {
            numbers[*group as usize] = count;
            count += 1;
        }
        *group = numbers[*group as usize];
    }
    count as usize
}
