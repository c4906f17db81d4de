//! Chooses between partial correlations and plain ones, and builds the dataset.

use crate::associations::{
    Accuracy, Association, Correlation, Correlations, Estimate, Estimator, MOST_PARTIAL_VARIABLES, Network,
    NotDefinite, Observations, WeightedPair,
};
use crate::dataset::{Dataset, Meaning, NodeTable, Reading, Row};
use crate::import::collect::Account;
use crate::import::error::Result;
use crate::import::guess::observations::ROWS_FOR_EACH_VARIABLE;
use crate::import::summary::Offer;
use crate::import::wording::quoted;
use crate::import::{Direction, ImportError, ImportOptions};
use crate::numbers::{counted, grouped};
use crate::progress::Progress;

const USUAL_FALSE_DISCOVERY: f64 = 0.05;
/// With more variables than this, partial correlations have to be asked for.
const MOST_PARTIAL_UNASKED: usize = 100;
/// Single precision leaves the correlation of two copies this near to 1.
const PERFECT: f64 = 1.0 - 2e-6;

/// What a network is estimated from.
pub(super) struct Evidence {
    pub names: Vec<String>,
    pub rows: usize,
    pub observations: Option<Observations>,
    pub correlations: Correlations,
}

pub(crate) struct Estimated {
    links: Vec<WeightedPair>,
    estimate: Estimate,
}

impl Estimated {
    pub(super) fn new(
        evidence: Evidence,
        options: &ImportOptions,
        account: &mut Account,
        progress: Progress,
    ) -> Result<Self> {
        let mut estimator = Estimator {
            correlation: options.correlation.unwrap_or(Correlation::Spearman),
            association: Association::Partial,
            false_discovery: options.false_discovery.unwrap_or(USUAL_FALSE_DISCOVERY),
            min_magnitude: options.min_magnitude.unwrap_or(0.0),
        };
        account.preview.chosen.association = options.association;
        evidence.report_pairs(options, account);

        let partial = match options.association {
            Some(Association::Correlation) => None,
            Some(Association::Partial) => Some(evidence.partial(estimator, options, progress).map_err(|why| {
                ImportError::new(format!("{why} Plain correlations can still be had (--association correlation)."))
            })?),
            None => {
                let attempt =
                    evidence.check_suits_partial().and_then(|()| evidence.partial(estimator, options, progress));
                attempt.map_err(|why| account.notice(format!("{why} The links are plain correlations."))).ok()
            }
        };
        let Network { links, penalty } = match partial {
            Some(network) => network,
            None => {
                estimator.association = Association::Correlation;
                account.preview.chosen.false_discovery = Some(estimator.false_discovery);
                estimator.plain_network(&evidence.correlations)
            }
        };
        let chosen = &mut account.preview.chosen;
        (chosen.association, chosen.min_magnitude) = (Some(estimator.association), Some(estimator.min_magnitude));

        let Evidence { names, rows, observations, .. } = evidence;
        let missing_cells = observations.as_ref().map_or(0, Observations::missing_cells);
        let are_log_ratios = options.log_ratio == Some(true);
        let estimate = Estimate { estimator, names, observations, rows, missing_cells, penalty, are_log_ratios };
        Ok(Self { links, estimate })
    }

    pub(super) fn link_count(&self) -> usize {
        self.links.len()
    }

    /// `nodes` are numbered as the variables are. Each pair of them is one row of the account.
    pub fn into_dataset(mut self, nodes: NodeTable, options: &ImportOptions, account: &mut Account) -> Dataset {
        let (variables, summary) = (self.estimate.names.len() as u64, &mut account.summary);
        (summary.unit, summary.rows_read) = ("pair".into(), variables * (variables - 1) / 2);
        (summary.merged, summary.self_loops, summary.neutral, summary.unreadable) = Default::default();
        summary.links_kept = self.links.len() as u64;
        summary.neutral.count = summary.rows_read - summary.links_kept;

        let meaning = options.meaning.unwrap_or(Meaning::Associations);
        let chosen = &mut account.preview.chosen;
        (chosen.meaning, chosen.direction, chosen.neutral) = (Some(meaning), Some(Direction::Undirected), None);

        self.estimate.names = (0..variables as u32).map(|node| nodes.names.shown.get(node).to_owned()).collect();
        let row = |WeightedPair { ends: [source, target], weight }| Row { source, target, weight, time: Row::UNTIMED };
        let reading = Reading { has_weights: true, meaning: Some(meaning), ..Reading::default() };
        Dataset::from_rows(nodes, self.links.into_iter().map(row).collect(), reading).with_estimate(self.estimate)
    }
}

impl Evidence {
    fn name(&self, variable: u32) -> String {
        quoted(&self.names[variable as usize])
    }

    fn perfect_pairs(&self) -> impl Iterator<Item = WeightedPair> {
        self.correlations.pairs().filter(|pair| pair.weight.abs() >= PERFECT)
    }

    fn undefined_pairs(&self) -> impl Iterator<Item = WeightedPair> {
        self.correlations.pairs().filter(|pair| pair.weight.is_nan())
    }

    fn report_pairs(&self, options: &ImportOptions, account: &mut Account) {
        let with_others = |count: usize| match count {
            1 => String::new(),
            _ => format!(" So it is with {}.", counted(count - 1, "more pair")),
        };
        if let Some(WeightedPair { ends, .. }) = self.undefined_pairs().next() {
            let ([first, second], others) =
                (ends.map(|end| self.name(end)), with_others(self.undefined_pairs().count()));
            account.warn(format!("{first} and {second} share too few varying rows to be correlated.{others}"));
        }

        let Some(WeightedPair { ends, .. }) = self.perfect_pairs().next() else { return };
        let is_copy = |table: &Observations| {
            let [first, second] = ends.map(|end| table.column(end as usize));
            first.iter().zip(second).all(|(a, b)| a == b || a.is_nan() && b.is_nan())
        };
        let likeness =
            if self.observations.as_ref().is_some_and(is_copy) { "identical" } else { "perfectly correlated" };
        let ([first, second], others) = (ends.map(|end| self.name(end)), with_others(self.perfect_pairs().count()));
        let warning = format!("{first} and {second} are {likeness}.{others}");
        if self.observations.is_some() {
            let action = format!("Leave out {second}");
            account.summary.offer(offer_to_ignore(warning, &action, &[&self.names[ends[1] as usize]], options), true);
        } else {
            account.warn(warning);
        }
    }

    fn check_suits_partial(&self) -> std::result::Result<(), String> {
        let (variables, rows) = (self.names.len(), self.rows);
        if variables > MOST_PARTIAL_UNASKED {
            return Err(format!(
                "With over {MOST_PARTIAL_UNASKED} variables, partial correlations have to be asked for."
            ));
        }
        if rows < ROWS_FOR_EACH_VARIABLE * variables {
            let (rows, variables) = (counted(rows, "observation"), grouped(variables));
            return Err(format!("{rows} are too few for the partial correlations of {variables} variables."));
        }
        // A matrix from which the weak correlations were struck out would give the lasso false zeros.
        let zeros = self.correlations.pairs().filter(|pair| pair.weight == 0.0).count();
        if self.observations.is_none() && 4 * zeros > self.correlations.pair_count() {
            return Err("Partial correlations need every pair, and many are zero or absent.".into());
        }
        Ok(())
    }

    /// The error says why there is none, and what would help.
    fn partial(
        &self,
        estimator: Estimator,
        options: &ImportOptions,
        progress: Progress,
    ) -> std::result::Result<Network, String> {
        if self.names.len() > MOST_PARTIAL_VARIABLES {
            let variables = grouped(self.names.len());
            return Err(format!(
                "Partial correlations are limited to {MOST_PARTIAL_VARIABLES} variables, not {variables}."
            ));
        }
        if self.undefined_pairs().next().is_some() {
            return Err("Partial correlations need every pair, and some pairs share too few rows.".into());
        }
        estimator.network(&self.correlations, Accuracy::Full, progress).map_err(|failure| {
            let cause = self.explain(failure, options);
            format!(
                "There are no partial correlations, because the correlation matrix is not positive definite: {cause}."
            )
        })
    }

    fn explain(&self, failure: NotDefinite, options: &ImportOptions) -> String {
        if self.rows <= self.names.len() {
            let (rows, variables) = (counted(self.rows, "observation"), grouped(self.names.len()));
            return format!("{rows} cannot tell {variables} variables apart. It takes more rows than variables");
        }
        if let Some(WeightedPair { ends: [first, second], .. }) = self.perfect_pairs().next() {
            return format!("{} repeats {}. Leave one of them out", self.name(second), self.name(first));
        }
        match failure {
            NotDefinite::Redundant(_) if options.log_ratio == Some(true) => {
                "the log-ratios of a sample add up to zero, so each follows from the others. Their ranks do not, so \
                 Spearman's correlation may serve"
                    .into()
            }
            NotDefinite::Redundant(variable) => {
                let name = self.name(variable as u32);
                format!("{name} follows exactly from other variables, as a total does from its items. Leave it out")
            }
            NotDefinite::Inconsistent if self.observations.is_some() => {
                "with cells missing, the pairs rest on different rows and contradict each other. Leave out any total of \
                 other variables, and the variables with the most gaps"
                    .into()
            }
            NotDefinite::Inconsistent => {
                "its entries contradict each other, as they may after rounding or with missing cells. Open the \
                 observations themselves, if you have them"
                    .into()
            }
        }
    }
}

pub(super) fn offer_to_ignore(reason: String, action: &str, names: &[&String], options: &ImportOptions) -> Offer {
    let flag = |name: &&String| match name.chars().all(|letter| letter.is_alphanumeric() || "._".contains(letter)) {
        true => format!("--ignore {name}"),
        false => format!("--ignore {name:?}"),
    };
    let ignore = options.ignore.iter().chain(names.iter().copied()).cloned().collect();
    let flags: Vec<String> = names.iter().map(flag).collect();
    Offer::new(reason, action, &flags.join(" "), ImportOptions { ignore, ..ImportOptions::default() })
}
