//! Each group in a circle of its own, and the circles in a ring. O(n).

use std::f32::consts::TAU;

use super::{Point, polar};

/// A group of up to this many lies on its circle, where all its links show. A larger one fills it.
const MOST_ON_CIRCLE: usize = 16;
/// The golden angle in turns, which spreads a spiral's points evenly.
const GOLDEN: f64 = 0.381_966_011_250_105;

/// `group` has each node's group, counted from 0. The first nodes of a filled circle lie in its middle.
pub(crate) fn by_groups(group: &[usize]) -> Vec<Point> {
    let mut sizes = vec![0; group.iter().max().map_or(0, |last| last + 1)];
    group.iter().for_each(|&own| sizes[own] += 1);
    let radius_of = |size: usize| match size {
        ..=1 => 0.0,
        2..=MOST_ON_CIRCLE => 0.3 + size as f32 / TAU,
        _ => (0.62 * (size as f32).sqrt()).max(0.3 + MOST_ON_CIRCLE as f32 / TAU),
    };
    let reaches: Vec<f32> =
        sizes.iter().map(|&size| if size == 0 { 0.0 } else { 1.25 * radius_of(size) + 0.5 }).collect();
    let centres = ring_of_circles(&reaches);

    let mut placed = vec![0; sizes.len()];
    let place = |&own: &usize| {
        let (index, size) = (placed[own], sizes[own]);
        placed[own] += 1;
        let [x, y] = match size <= MOST_ON_CIRCLE {
            true => polar(radius_of(size), 0.25 - index as f32 / size as f32),
            false => {
                polar(radius_of(size) * (index as f32 / size as f32).sqrt(), (index as f64 * GOLDEN).fract() as f32)
            }
        };
        [centres[own][0] + x, centres[own][1] + y]
    };
    group.iter().map(place).collect()
}

/// Each circle gets an arc as long as it is wide, on the smallest ring where no two overlap.
fn ring_of_circles(radii: &[f32]) -> Vec<Point> {
    let total: f32 = radii.iter().sum();
    let turn_of = |index: usize| (radii[..index].iter().sum::<f32>() + (radii[index] - radii[0]) / 2.0) / total;
    let directions: Vec<Point> = (0..radii.len()).map(|index| polar(1.0, 0.5 - turn_of(index))).collect();
    let needed = |(one, other): (usize, usize)| {
        let [[x, y], [u, v]] = [directions[one], directions[other]];
        (radii[one] + radii[other]) / (x - u).hypot(y - v)
    };
    let pairs = (0..radii.len()).flat_map(|one| (0..one).map(move |other| (one, other)));
    let ring = pairs.filter(|&(one, other)| radii[one] * radii[other] > 0.0).map(needed).fold(0.0, f32::max);
    // Screens are wider than they are high.
    directions.iter().map(|[x, y]| [1.25 * ring * x, ring * y]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_node_is_nearest_to_one_of_its_own_group() {
        for sizes in [vec![5, 5, 5, 5, 5], vec![200, 3], vec![40, 0, 17, 2], vec![9]] {
            let group: Vec<usize> = sizes.iter().enumerate().flat_map(|(own, &size)| vec![own; size]).collect();
            let points = by_groups(&group);
            for (node, [x, y]) in points.iter().enumerate() {
                let gap = |other: &usize| (points[*other][0] - x).hypot(points[*other][1] - y);
                let others = (0..points.len()).filter(|&other| other != node);
                let nearest = others.min_by(|one, other| gap(one).total_cmp(&gap(other))).unwrap();
                assert!(group[nearest] == group[node] && gap(&nearest) > 0.3, "{sizes:?}");
            }
        }
    }
}
