//! Results that both the report and the views use, put together from jobs.

use std::rc::Rc;

use super::context::{Answer, Context, Halt};
use super::jobs::*;
use crate::chance::shuffles::Significance;
use crate::groups::camps::Camps;
use crate::groups::factions::Factions;
use crate::linalg::NotConverged;
use crate::links::kernels::{Decomposition, Factors};
use crate::network::distances::{Distances, combine};
use crate::nodes::rankings::{Form, Rankings};
use crate::nodes::trolls::{Detection, Known, foes_of};

/// Links followed: about half a minute's work. Past it, exact distances wait for the user's word.
const MOST_UNASKED_WORK: f64 = 1e10;
/// Links followed in one job: about half a second's work, so that the workers finish together.
const WORK_PER_SHARE: f64 = 2e8;

pub(super) struct KnownTrolls {
    pub known: Rc<Known>,
    /// Labelled as bad, but not in the network.
    pub unknown_names: Vec<String>,
}

impl Context<'_> {
    pub fn significance(&self) -> Answer<Rc<Significance>> {
        let census = self.get(CountTriangles {})?;
        self.get(ShuffleSigns { census, shuffles: self.settings.shuffles, seed: self.settings.seed })
    }

    /// The best distances at hand, and whether exact ones wait for the user's word.
    pub fn distances(&self) -> Answer<(Distances, bool)> {
        let estimate = self.get(EstimateDistances { seed: self.settings.seed })?;
        let waits = estimate.exact_work > MOST_UNASKED_WORK && !self.choices.exact_distances;
        if estimate.distances.exact || waits {
            return Ok((estimate.distances.clone(), waits));
        }
        let shares = ((estimate.exact_work / WORK_PER_SHARE) as usize).clamp(2, 16).next_multiple_of(2);
        let tallies: Vec<_> = (0..shares).map(|share| self.get(TallyDistances { share, shares })).collect();
        Ok(match tallies.into_iter().collect::<Answer<Vec<_>>>() {
            Ok(tallies) => (combine(self.graph, tallies.iter().map(Rc::as_ref)), false),
            Err(_) => (estimate.distances.clone(), false),
        })
    }

    pub fn camps(&self) -> Answer<Rc<Camps>> {
        self.get(FindCamps { seed: self.settings.seed })
    }

    pub fn factions(&self) -> Answer<Rc<Factions>> {
        let wanted = Some(self.settings.factions).filter(|&wanted| wanted > 0);
        self.get(FindFactions { camps: self.camps()?, wanted, seed: self.settings.seed })
    }

    pub fn rankings(&self, form: Form) -> Answer<Rc<Rankings>> {
        match form {
            Form::Spectral => {
                let along_links = self.get(RankAlongLinks {});
                let symmetric = self.graph.is_directed().then(|| self.get(RankSymmetrically {})).transpose();
                Ok(Rc::new(Rankings::joined(along_links?.as_ref(), symmetric?)))
            }
            Form::Walk => self.get(RankByWalk { alpha: self.settings.alpha }),
        }
    }

    /// The chosen form, or the walk form where the spectral one does not exist.
    pub fn shown_form(&self) -> Answer<Form> {
        Ok(self.choices.form.or_walk(self.rankings(self.choices.form)?.as_ref()))
    }

    pub fn factors(&self, kind: Decomposition) -> Answer<Rc<Result<Factors, NotConverged>>> {
        self.get(Decompose { kind, rank: self.settings.rank })
    }

    /// The smallest eigenvalue of the signed Laplacian, which is 0 when the largest component is balanced.
    pub fn algebraic_conflict(&self) -> Answer<Result<f64, NotConverged>> {
        let solved = self.get(Decompose { kind: Decomposition::Laplacian, rank: 2 })?;
        let smallest = |factors: &Factors| if factors.balanced { 0.0 } else { factors.values[0] };
        Ok(solved.as_ref().as_ref().map(smallest).map_err(|why| *why))
    }

    pub fn has_known_trolls(&self) -> bool {
        self.settings.blacklist.is_some() || self.engine.labels.is_some()
    }

    pub fn known_trolls(&self) -> Answer<KnownTrolls> {
        let (mut trolls, mut unknown_names) = (Vec::new(), Vec::new());
        let removed = self.settings.blacklist.as_ref().or(self.settings.exclude.as_ref());
        let excluded = removed.map(|name| self.node(name)).transpose()?;
        if let (Some(name), Some(blacklist)) = (&self.settings.blacklist, excluded) {
            trolls = foes_of(self.graph, blacklist, self.settings.min_links);
            if trolls.is_empty() {
                return Err(Halt::Because(format!(
                    "“{name}” has no foe with {} links or more.",
                    self.settings.min_links
                )));
            }
        } else {
            for label in self.engine.labels.iter().flatten().filter(|label| label.bad) {
                match self.graph.find(&label.name) {
                    Some(node) => trolls.extend(Some(node).filter(|&node| Some(node) != excluded)),
                    None => unknown_names.push(label.name.clone()),
                }
            }
        }
        trolls.sort_unstable();
        trolls.dedup();
        if trolls.is_empty() {
            return Err(Halt::Because(match unknown_names.first() {
                Some(name) => format!("None of the names labelled as bad is in this network; the first is “{name}”."),
                None => {
                    "The labels mark no account as bad. Give one name a line, or name,label with −1 for bad.".into()
                }
            }));
        }
        Ok(KnownTrolls { known: Rc::new(Known { trolls, excluded }), unknown_names })
    }

    /// For the spectral form and the walk form.
    pub fn detections(&self, known: &Rc<Known>) -> Answer<[Rc<Detection>; 2]> {
        let (alpha, beta) = (self.settings.alpha, self.settings.beta);
        let [spectral, walk] = [Form::Spectral, Form::Walk]
            .map(|form| self.get(DetectTrolls { known: Rc::clone(known), form, alpha, beta }));
        Ok([spectral?, walk?])
    }
}
