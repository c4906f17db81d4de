//! Lockstep on networks with no ring, and on planted rings that hide among other ratings.

use std::collections::BTreeSet;

use rand::Rng;

use super::*;
use crate::desk::testing::{desk_of, open, report as report_of};
use crate::effort::Tier;
use crate::graph::testing::{graph_of, random_graph};
use crate::graph::{Random, seeded};
use crate::samples::Sample;

type Links = Vec<(u32, u32, i8)>;

const BACKGROUND: u32 = 400;

fn groups(found: &Value) -> Vec<BTreeSet<u32>> {
    let members = |group: &Value| {
        group["nodes"].as_array().unwrap().iter().map(|name| name.as_str().unwrap().parse().unwrap()).collect()
    };
    found["groups"].as_array().unwrap().iter().map(members).collect()
}

fn has_ring(graph: SignedGraph) -> bool {
    !groups(&report_on(graph, "lockstep")).is_empty()
}

/// Of two links for one pair, the first stays.
fn network(nodes: u32, mut links: Links) -> SignedGraph {
    let mut seen = BTreeSet::new();
    links.retain(|&(source, target, _)| source != target && seen.insert((source, target)));
    graph_of(nodes, links, true)
}

/// Low numbers are hubs.
fn popular(nodes: u32, random: &mut Random) -> u32 {
    (random.random::<f64>().powi(3) * f64::from(nodes)) as u32
}

fn with_hubs(random: &mut Random) -> Links {
    let mut link =
        || (popular(BACKGROUND, random), popular(BACKGROUND, random), if random.random_bool(0.8) { 1 } else { -1 });
    (0..3000).map(|_| link()).collect()
}

fn votes(parties: u32, attendance: f64, loyalty: f64, seed: u32) -> SignedGraph {
    let (members, bills, random) = (60, 40, &mut seeded(seed));
    let mut links = Links::new();
    for bill in members..members + bills {
        let lines: Vec<bool> = (0..parties).map(|_| random.random()).collect();
        for member in 0..members {
            let is_for = lines[(member % parties) as usize] == random.random_bool(loyalty);
            links.extend(random.random_bool(attendance).then_some((member, bill, if is_for { 1 } else { -1 })));
        }
    }
    network(members + bills, links)
}

/// Each pupil likes three, mostly of their own circle, and dislikes three, mostly the same few as the others do.
fn school(classes: u32, seed: u32) -> SignedGraph {
    let (size, circle, random) = (24, 8, &mut seeded(seed));
    let mut links = Links::new();
    for pupil in 0..classes * size {
        for _ in 0..3 {
            let among = if random.random_bool(0.85) { circle } else { size };
            links.push((pupil, pupil / among * among + random.random_range(0..among), 1));
            links.push((pupil, pupil / size * size + popular(size, random), -1));
        }
    }
    network(classes * size, links)
}

/// Each member gives most of ten targets a negative link, and some hubs a positive one.
fn planted(members: u32, camouflage: u32, seed: u32) -> (SignedGraph, BTreeSet<u32>) {
    let random = &mut seeded(seed);
    let mut links = with_hubs(random);
    let targets: Vec<u32> = (0..10).map(|_| random.random_range(0..BACKGROUND)).collect();
    let ring = BACKGROUND..BACKGROUND + members;
    for member in ring.clone() {
        links.extend(targets.iter().filter(|_| random.random_bool(0.95)).map(|&target| (member, target, -1)));
        links.extend((0..camouflage).map(|_| (member, popular(BACKGROUND, random), 1)));
    }
    (network(ring.end, links), ring.collect())
}

#[test]
fn hubs_and_dense_networks_have_no_ring() {
    assert_rarely(|seed| has_ring(network(BACKGROUND, with_hubs(&mut seeded(seed)))));
    for (density, positive) in [(0.3, 0.9), (0.55, 0.95), (0.9, 0.7), (1.0, 1.0)] {
        assert_rarely(|seed| has_ring(random_graph(30, density, positive, true, seed)));
    }
}

#[test]
fn parties_are_no_rings() {
    for (parties, attendance, loyalty) in
        [(2, 1.0, 0.95), (2, 0.6, 0.95), (2, 0.4, 1.0), (5, 0.65, 0.95), (5, 0.9, 0.85)]
    {
        assert_rarely(|seed| has_ring(votes(parties, attendance, loyalty, seed)));
    }
}

#[test]
fn a_class_and_a_school_have_no_ring() {
    assert_rarely(|seed| has_ring(school(1, seed)));
    assert_rarely(|seed| has_ring(school(8, seed)));
    let class = report_of(&open(&Sample::Class.files().links), &Query::default(), &["lockstep"]);
    assert_eq!(class["lockstep"]["verdict"], "no_evidence");
}

#[test]
fn a_planted_ring_is_found_through_its_camouflage() {
    for (members, camouflage) in [(4, 0), (6, 2), (12, 3), (30, 4)] {
        for seed in 0..5 {
            let (graph, ring) = planted(members, camouflage, seed);
            let found = groups(&report_on(graph, "lockstep"));
            assert!(found.len() == 1 && found[0].is_subset(&ring), "{found:?} with seed {seed}");
            assert!(4 * found[0].len() >= 3 * ring.len(), "{found:?} of {members} with seed {seed}");
        }
    }
}

#[test]
fn every_tier_finds_the_same_ring() {
    let (graph, ring) = planted(8, 1, 1);
    for tier in Tier::ALL {
        let found = report_of(&desk_of(graph.clone()), &Query { tier: Some(tier), ..Query::default() }, &["lockstep"]);
        assert_eq!(groups(&found["lockstep"]), std::slice::from_ref(&ring));
        assert_eq!(found["lockstep"]["groups"][0]["p"].is_null(), tier == Tier::Huge);
    }
}
