//! The paper's popularity measures, in their spectral and walk forms. Low is bad in every one.
//!
//! Kunegis, Lommatzsch and Bauckhage, WWW 2009. An iteration is O(n + m).

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::walk::{fixed_point, out_degrees};
use crate::graph::{Degrees, Rows, SignedGraph, Sparse};
use crate::linalg::{CyclicCore, Dominant, NoDominant, SignProduct, Signs, dominant_eigenvector, vector};
use crate::progress::Progress;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum Form {
    #[default]
    Spectral,
    Walk,
}

impl Form {
    pub fn key(self) -> &'static str {
        ["spectral", "walk"][self as usize]
    }

    /// This form, or the walk form where its `rankings` cannot be used.
    pub fn or_walk(self, rankings: &Rankings) -> Self {
        if rankings.obstacle().is_some() { Self::Walk } else { self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Measure {
    Fmf,
    Freaks,
    Pr,
    Sr,
    Ssr,
    Nr,
}

impl Measure {
    pub const COUNTS: [Self; 2] = [Self::Fmf, Self::Freaks];
    pub const VECTORS: [Self; 4] = [Self::Pr, Self::Sr, Self::Ssr, Self::Nr];
    pub const ALL: [Self; 6] = [Self::Fmf, Self::Freaks, Self::Pr, Self::Sr, Self::Ssr, Self::Nr];

    pub fn key(self) -> &'static str {
        ["fmf", "freaks", "pr", "sr", "ssr", "nr"][self as usize]
    }
}

/// One measure's vector, of unit length.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Ranking {
    scores: Result<Vec<f64>, NoDominant>,
    /// Whether it belongs to a negative eigenvalue.
    inverted: bool,
}

impl Ranking {
    /// The spectral pr and sr, which share their cyclic core.
    pub fn along_links(graph: &SignedGraph, progress: Progress) -> [Arc<Self>; 2] {
        let core = CyclicCore::of(graph);
        let solve = |signs| Arc::new(cleared(core.dominant_eigenvector(signs), graph.incoming(), graph.outgoing()));
        let pr = solve(Signs::Ignored);
        progress.report(0.5);
        [pr, solve(Signs::Kept)]
    }

    /// The spectral ssr. In an undirected network it is sr, and need not be computed.
    pub fn symmetric(graph: &SignedGraph) -> Self {
        cleared(dominant_eigenvector(&SignProduct::symmetric(graph), true), graph.ties(), graph.ties())
    }

    fn obstacle(&self) -> Option<NoDominant> {
        self.scores.as_ref().err().copied().or(self.inverted.then_some(NoDominant::Negative))
    }
}

/// pr, sr and ssr in one form.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Rankings([Arc<Ranking>; 3]);

impl Rankings {
    pub fn spectral(graph: &SignedGraph, progress: Progress) -> Self {
        let along_links = Ranking::along_links(graph, progress.stage(0.0, 0.6));
        progress.report(0.6);
        Self::joined(&along_links, graph.is_directed().then(|| Arc::new(Ranking::symmetric(graph))))
    }

    pub fn joined([pr, sr]: &[Arc<Ranking>; 2], symmetric: Option<Arc<Ranking>>) -> Self {
        Self([Arc::clone(pr), Arc::clone(sr), symmetric.unwrap_or_else(|| Arc::clone(sr))])
    }

    pub fn walk(graph: &SignedGraph, alpha: f64, progress: Progress) -> Self {
        let restart = vec![1.0 / graph.node_count() as f64; graph.node_count()];
        let solve = |product: SignProduct, row_sums: &[f64]| {
            let mut x = fixed_point(&product, row_sums, alpha, &restart);
            vector::normalise(&mut x);
            Arc::new(Ranking { scores: Ok(x), inverted: false })
        };
        let [signed, unsigned] = SignProduct::incoming(graph);
        let pr = solve(unsigned, &out_degrees(graph));
        progress.report(0.3);
        let sr = solve(signed, &out_degrees(graph));
        progress.report(0.6);
        Self([pr, sr, solve(SignProduct::symmetric(graph), &graph.weighted_degrees())])
    }

    /// Takes a node that has no links out of every vector.
    pub(super) fn drop_node(&mut self, node: u32) {
        for scores in self.0.iter_mut().flat_map(|ranking| &mut Arc::make_mut(ranking).scores) {
            scores[node as usize] = 0.0;
            vector::normalise(scores);
        }
    }

    /// Why this measure cannot rank the nodes, where it cannot.
    pub fn obstacle_to(&self, measure: Measure) -> Option<NoDominant> {
        let [pr, sr, ssr] = self.0.each_ref().map(|ranking| ranking.obstacle());
        match measure {
            Measure::Fmf | Measure::Freaks => None,
            Measure::Pr => pr,
            Measure::Sr => sr,
            Measure::Ssr => ssr,
            Measure::Nr => sr.or(pr),
        }
    }

    /// The first measure that cannot rank the nodes, and why.
    pub fn obstacle(&self) -> Option<(Measure, NoDominant)> {
        Measure::VECTORS.into_iter().find_map(|measure| Some((measure, self.obstacle_to(measure)?)))
    }

    /// `graph` is the one that was ranked.
    pub fn scores(&self, graph: &SignedGraph, measure: Measure, beta: f64) -> Result<Vec<f64>, NoDominant> {
        let (degrees, [pr, sr, ssr]) = (graph.degrees().iter(), self.0.each_ref().map(|ranking| &ranking.scores));
        match measure {
            Measure::Fmf => Ok(degrees.map(Degrees::fans_minus_freaks).collect()),
            Measure::Freaks => Ok(degrees.map(|degree| 0.0 - f64::from(degree.freaks)).collect()),
            Measure::Pr => pr.clone(),
            Measure::Sr => sr.clone(),
            Measure::Ssr => ssr.clone(),
            Measure::Nr => {
                let (sr, pr) = (sr.as_ref().map_err(|why| *why)?, pr.as_ref().map_err(|why| *why)?);
                // Where the two agree to within the solver's tolerance, their difference is noise.
                let difference = |(sr, pr): (&f64, &f64)| Some(sr - beta * pr).filter(|nr| nr.abs() > 1e-7 * pr.abs());
                Ok(sr.iter().zip(pr).map(|pair| difference(pair).unwrap_or(0.0)).collect())
            }
        }
    }
}

/// Scores flow from `backward` to `onward`, so a node that no clearly nonzero node leads to is exactly zero; what the
/// solver leaves there is cleared, or it would break ties.
fn cleared<T: Copy + 'static>(
    found: Result<Dominant, NoDominant>,
    backward: &Sparse<T>,
    onward: &Sparse<T>,
) -> Ranking {
    let Dominant { vector: mut scores, value } = match found {
        Ok(found) => found,
        Err(why) => return Ranking { scores: Err(why), inverted: false },
    };
    let mut reached: Vec<bool> = scores.iter().map(|score| score.abs() > 1e-6).collect();
    let is_next =
        |&node: &u32| !reached[node as usize] && backward.neighbours(node).iter().any(|&from| reached[from as usize]);
    let mut stack: Vec<u32> = (0..scores.len() as u32).filter(is_next).collect();
    while let Some(node) = stack.pop() {
        if !std::mem::replace(&mut reached[node as usize], true) {
            stack.extend(onward.neighbours(node).iter().filter(|&&next| !reached[next as usize]));
        }
    }
    scores
        .iter_mut()
        .zip(reached)
        .filter(|(score, reached)| !reached || score.abs() < 1e-13)
        .for_each(|(score, _)| *score = 0.0);
    Ranking { scores: Ok(scores), inverted: value < 0.0 }
}

#[cfg(test)]
mod tests {
    use nalgebra::{DMatrix, DVector};
    use proptest::prelude::*;

    use super::*;
    use crate::graph::testing::*;

    proptest! {
        #[test]
        fn the_walk_solves_its_linear_system(graph in any_graph(20), alpha in 0.05..1.0) {
            let (found, n) = (Rankings::walk(&graph, alpha, Progress::SILENT), graph.node_count());
            let solve = |matrix: DMatrix<f64>| {
                let inverse_sums = DMatrix::from_diagonal(&matrix.abs().column_sum().map(|sum| 1.0 / sum.max(1.0)));
                let system = DMatrix::identity(n, n) - (inverse_sums * matrix).transpose() * (1.0 - alpha);
                system.lu().solve(&DVector::from_element(n, 1.0)).unwrap().normalize()
            };
            let (pr, sr, ssr) = (solve(dense_a(&graph).abs()), solve(dense_a(&graph)), solve(dense_b(&graph)));
            let nr = &sr - &pr * 0.5;
            for (measure, want) in Measure::VECTORS.into_iter().zip([pr, sr, ssr, nr]) {
                assert_close(&found.scores(&graph, measure, 0.5).unwrap(), want.as_slice(), 1e-7);
            }
        }
    }

    #[test]
    fn weights_of_one_give_the_signs_results_and_others_the_dense_ones() {
        for directed in [true, false] {
            let graph = random_graph(30, 0.25, 0.8, directed, 1);
            let both_forms = |graph: &SignedGraph, measure: Measure| {
                let forms =
                    [Rankings::spectral(graph, Progress::SILENT), Rankings::walk(graph, 0.15, Progress::SILENT)];
                forms.map(|rankings| rankings.scores(graph, measure, 1.0).unwrap())
            };
            let (ones, weights): (Vec<f64>, _) =
                (graph.links().map(|link| link.sign.into()).collect(), uneven_weights(&graph));
            for measure in Measure::VECTORS {
                assert_close(
                    &both_forms(&graph.weighed(Some(&ones)), measure).concat(),
                    &both_forms(&graph, measure).concat(),
                    1e-7,
                );
            }

            let a = dense_weighted(&graph, &weights);
            for (measure, matrix) in Measure::VECTORS.into_iter().zip([a.abs(), a.clone(), &a + a.transpose()]) {
                let [spectral, walk] = both_forms(&graph.weighed(Some(&weights)), measure);
                let squared = (0..16).fold(matrix.transpose(), |power, _| (&power * &power).normalize());
                let power = squared.column_sum().normalize();
                assert_close(&spectral, (&power * power.sum().signum()).as_slice(), 1e-7);

                let steps =
                    DMatrix::from_diagonal(&matrix.abs().column_sum().map(|sum| 0.85 / sum.max(1e-9))) * &matrix;
                let solved =
                    (DMatrix::identity(30, 30) - steps.transpose()).lu().solve(&DVector::from_element(30, 1.0));
                assert_close(&walk, solved.unwrap().normalize().as_slice(), 1e-7);
            }
        }
    }

    #[test]
    fn a_hostile_network_is_not_ranked_upside_down() {
        let graph = graph_of(4, [(0, 1, -1), (1, 2, -1), (0, 2, -1), (0, 3, -1)], false);
        assert_eq!(Rankings::spectral(&graph, Progress::SILENT).obstacle(), Some((Measure::Sr, NoDominant::Negative)));
    }

    #[test]
    fn a_weaker_component_scores_exactly_zero() {
        let pairs = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3), (4, 5), (5, 6), (4, 6)];
        let graph = graph_of(7, pairs.map(|(a, b)| (a, b, 1)), false);
        assert_eq!(
            Rankings::spectral(&graph, Progress::SILENT).scores(&graph, Measure::Pr, 1.0).unwrap()[4..],
            [0.0; 3]
        );
    }

    #[test]
    fn a_long_chain_has_no_spectral_form() {
        let chain = graph_of(3000, (1..3000).map(|node| (node - 1, node, 1)), true);
        assert_eq!(Rankings::spectral(&chain, Progress::SILENT).obstacle(), Some((Measure::Pr, NoDominant::AllZero)));
    }

    #[test]
    fn negative_rank_is_exactly_zero_without_foes() {
        let graph = random_graph(30, 0.2, 1.0, true, 1);
        let scores = Rankings::spectral(&graph, Progress::SILENT).scores(&graph, Measure::Nr, 1.0).unwrap();
        assert_eq!(scores, vec![0.0; 30]);
    }
}
