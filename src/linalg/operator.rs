//! A symmetric matrix, known only by its products.

use super::NotConverged;

pub(crate) trait Operator {
    /// The relative error of one product.
    const NOISE: f64 = 1e-15;
    const MOST_STEPS: usize = 3000;
    /// Steps between tests of convergence, which cost a small dense decomposition.
    const STEPS_PER_TEST: usize = 4;

    fn size(&self) -> usize;
    fn apply(&self, x: &[f64], y: &mut [f64]) -> Result<(), NotConverged>;

    /// With a relative error of up to `error`, where that is cheaper.
    fn apply_within(&self, x: &[f64], y: &mut [f64], _error: f64) -> Result<(), NotConverged> {
        self.apply(x, y)
    }
}
