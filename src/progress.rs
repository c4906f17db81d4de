//! How long computations say how far they are.

/// Reports the finished share of a job, from 0 to 1.
#[derive(Clone, Copy)]
pub(crate) struct Progress<'a> {
    listener: Option<&'a dyn Fn(f64)>,
    start: f64,
    span: f64,
}

impl<'a> Progress<'a> {
    pub const SILENT: Progress<'static> = Progress { listener: None, start: 0.0, span: 1.0 };

    pub fn new(listener: &'a dyn Fn(f64)) -> Self {
        Self { listener: Some(listener), start: 0.0, span: 1.0 }
    }

    pub fn report(self, share: f64) {
        if let Some(listener) = self.listener {
            listener(self.start + self.span * share.clamp(0.0, 1.0));
        }
    }

    /// The progress of a stage that fills `from..to` of this job.
    pub fn stage(self, from: f64, to: f64) -> Self {
        Self { start: self.start + self.span * from, span: self.span * (to - from), ..self }
    }

    /// The progress of one of `count` equal stages.
    pub fn step(self, index: usize, count: usize) -> Self {
        self.stage(index as f64 / count as f64, (index + 1) as f64 / count as f64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nested_stages_map_onto_the_whole() {
        let seen = std::cell::Cell::new(0.0);
        let listener = |share| seen.set(share);
        Progress::new(&listener).stage(0.5, 1.0).step(1, 2).report(0.5);
        assert_eq!(seen.get(), 0.875);
    }
}
