//! Who acts together? Groups of givers that rate the same targets in the same way.

mod activity;

use std::sync::Arc;

use serde::Serialize;
use serde_json::{Value, json};

use self::activity::{Activity, activities, picture};
use super::rows::{day_of, lasting, step};
use crate::analyses::base::{Analysis, Context, setting};
use crate::analyses::shared::draws::{Verdict, all_draws, p_value};
use crate::analyses::shared::time::reported;
use crate::chance::{Batch, FEWEST_RANKED, LEVEL, p_by_rank};
use crate::dataset::filter;
use crate::document::{Action, Cell, Control, Heading, Section, Table, Width};
use crate::engine::{Answer, Ready, job, ready};
use crate::graph::SignedGraph;
use crate::nodes::lockstep::{Candidates, Contrast, FEWEST_SHARED, Group, SharedRating, by_chance, candidates};
use crate::numbers::{counted, grouped, listed, percent};

const PICTURES_SHOWN: usize = 6;
const MOST_PICTURES: usize = 24;
const NAMED: usize = 3;

job! {
    FindLockstep {} -> Candidates, ("Looking for lockstep", 2),
    |graph: &SignedGraph, _| candidates(graph)
}

job! {
    LockstepByChance { batch: Batch } -> Vec<f64>, ("Testing lockstep against chance", 4),
    |graph: &SignedGraph, progress| by_chance(graph, batch, progress)
}

#[derive(Serialize)]
pub(crate) struct Lockstep {
    verdict: Verdict,
    /// The sets of three or more that rate alike, whether or not they beat chance, and their share of all givers.
    candidates: usize,
    share_of_givers: f64,
    /// None are taken where no group stands out from its neighbours.
    draws: usize,
    /// Only those that beat chance, the largest first.
    groups: Vec<ListedGroup>,
    #[serde(skip)]
    found: Arc<Candidates>,
    #[serde(skip)]
    activities: Arc<Vec<Activity>>,
}

#[derive(Serialize)]
struct ListedGroup {
    nodes: Vec<String>,
    shared: Vec<ListedRating>,
    #[serde(flatten)]
    contrast: Contrast,
    /// Absent where the draws are too few to give one. The group then passes them all.
    p: Option<f64>,
    from: Value,
    until: Value,
    /// For the median target, the time from the first member's row to the last one's, in the file's unit.
    spread: Option<f64>,
    /// Its place among the candidates.
    #[serde(skip)]
    place: usize,
}

#[derive(Serialize)]
struct ListedRating {
    target: String,
    sign: i8,
    givers: u32,
}

impl Analysis for Lockstep {
    const KEY: &str = "lockstep";
    const TITLE: &str = "Who acts together?";
    const ABOUT: &[&str] = &[
        "Each giver is the set of its ratings, each a target with a sign. Two givers are joined if they share at least \
         four, and at least half of all that the two give. Three or more that are joined make a group.",
        "A group is listed only if it is far more alike than the other givers who rate its targets, and stands out more \
         than any group does in 95% of the draws. Those deal the links anew, and every node keeps its numbers of positive \
         and negative ones.",
        "Lockstep shows what givers did, and not why. One person with several accounts acts so, but so do friends, and \
         people who warn others of the same cheats.",
    ];
    const METHOD: &str = "Givers in lockstep are components of three or more that share at least four signed targets \
        and half of their union. Each was set against the other givers of its targets, and against networks with their links dealt anew.";
    const MANUAL: &str = "links#lockstep";
    const USES_DRAWS: bool = true;

    fn applies(context: &Context) -> bool {
        context.graph.is_directed()
    }

    fn controls(_: &Context, section: &mut Section) {
        section.settings = vec![Control::of(setting::seed())];
    }

    fn run(context: &Context) -> Answer<Self> {
        let found = ready!(context.get(FindLockstep {}));
        let (mut draws, mut activities_found) = (Vec::new(), Arc::default());
        if !found.groups.is_empty() {
            draws = ready!(all_draws(context, |batch| LockstepByChance { batch }));
            activities_found = ready!(context.work.remember("lockstep", || Ready(activities(context, &found.groups))));
        }

        let mut groups = Vec::new();
        for (place, (group, activity)) in found.groups.iter().zip(activities_found.iter()).enumerate() {
            let p = p_by_rank(group.contrast.surprise, &draws);
            let passes_all = !draws.is_empty() && draws.iter().all(|&drawn| drawn < group.contrast.surprise);
            if p <= LEVEL || passes_all {
                let p = (draws.len() >= FEWEST_RANKED).then_some(p);
                groups.push(ListedGroup::new(context, place, group, activity, p));
            }
        }
        let verdict = match groups.len() {
            _ if context.obstacle_to_tests().is_some() => Verdict::Untestable,
            0 => Verdict::NoEvidence,
            _ => Verdict::Found,
        };
        Ready(Self {
            verdict,
            candidates: found.components,
            share_of_givers: found.share_in_components,
            draws: draws.len(),
            groups,
            found,
            activities: activities_found,
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let Some(largest) = self.groups.first() else {
            (section.finding, section.evidence) = self.without_groups();
            return Ready(());
        };
        let givers = grouped(self.groups.iter().map(|group| group.nodes.len()).sum::<usize>());
        section.finding = match self.groups.len() {
            1 => format!("One group of {givers} givers rates the same targets in the same way."),
            count => format!(
                "{} groups act in lockstep, with {givers} givers in all. Each rates the same targets in the same way.",
                grouped(count)
            ),
        };
        let each = if self.groups.len() == 1 { "It" } else { "Each" };
        let test = match self.groups.iter().filter_map(|group| group.p).reduce(f64::max) {
            Some(p) => format!(
                "{each} beats the best group in randomised networks ({}, from {} draws).",
                p_value(p).replace('=', "≤"),
                self.draws
            ),
            None => format!(
                "{each} beats the best group in all of {} randomised networks, which are too few to give a p.",
                self.draws
            ),
        };
        section.evidence = format!(
            "On average, two members of {} share {} of their ratings, against {} for other givers of the same targets. {test}",
            if self.groups.len() == 1 { "it" } else { "the largest" },
            percent(largest.contrast.alike),
            percent(largest.contrast.outsiders_alike),
        );

        section.table(Width::Full, ready!(self.table(context)));
        let width = if self.groups.len() < 3 { Width::Half } else { Width::Third };
        for (index, group) in self.groups.iter().enumerate().take(MOST_PICTURES) {
            if index == PICTURES_SHOWN {
                section.fold();
            }
            section.panel(
                width,
                picture(context, index + 1, &self.found.groups[group.place], &self.activities[group.place]),
            );
        }
        if section.folded_from.is_none() {
            section.fold();
        }
        section.table(Width::Half, self.members(context));
        Ready(())
    }
}

impl ListedGroup {
    fn new(context: &Context, place: usize, group: &Group, activity: &Activity, p: Option<f64>) -> Self {
        let name = |node: u32| context.graph.name(node).to_owned();
        let rating =
            |&SharedRating { target, sign, givers }: &SharedRating| ListedRating { target: name(target), sign, givers };
        Self {
            nodes: group.members.iter().copied().map(name).collect(),
            shared: group.shared.iter().map(rating).collect(),
            contrast: group.contrast,
            p,
            from: activity.timing.map_or(Value::Null, |timing| reported(context, timing.from)),
            until: activity.timing.map_or(Value::Null, |timing| reported(context, timing.until)),
            spread: activity.timing.map(|timing| timing.spread),
            place,
        }
    }

    /// "Negative to a, b and c. Positive to d."
    fn deeds(&self) -> String {
        let deed = |(word, sign): (&str, i8)| {
            let targets: Vec<String> =
                self.shared.iter().filter(|own| own.sign == sign).map(|own| own.target.clone()).collect();
            (!targets.is_empty()).then(|| format!("{word} to {}", a_few(&targets)))
        };
        [("Negative", -1), ("positive", 1)].into_iter().filter_map(deed).collect::<Vec<_>>().join("; ")
    }

    /// The filter leaves the members and the targets that they share. The mark adds the members to the known bad nodes.
    fn actions(&self, context: &Context) -> Vec<Action> {
        let targets = self.shared.iter().map(|own| &own.target).filter(|target| !self.nodes.contains(target));
        let involved: Vec<&String> = self.nodes.iter().chain(targets).collect();

        let is_outside = |name: &&String| !self.nodes.contains(name);
        let known: Vec<&String> = context.settings.known.iter().filter(is_outside).chain(&self.nodes).collect();
        let fine: Vec<&String> = context.settings.fine.iter().filter(is_outside).collect();
        let marks = [
            (setting::known().key, json!(known).to_string()),
            (setting::fine().key, if fine.is_empty() { String::new() } else { json!(fine).to_string() }),
            ("show", "suspects".into()),
        ];
        let is_marked = self.nodes.iter().all(|name| context.settings.known.contains(name));
        vec![
            Action::set("Filter", "map", &[(filter::nodes().key, json!(involved).to_string())]),
            Action::set(if is_marked { "Marked: review" } else { "Mark as bad" }, "nodes", &marks),
        ]
    }
}

/// "a, b, c and 5 others"
fn a_few(names: &[String]) -> String {
    let shown = if names.len() > NAMED + 1 { NAMED } else { names.len() };
    let rest = (shown < names.len()).then(|| counted(names.len() - shown, "other"));
    listed(&names[..shown].iter().cloned().chain(rest).collect::<Vec<_>>())
}

impl Lockstep {
    /// The finding, and the line below it.
    fn without_groups(&self) -> (String, String) {
        let none = "No group of givers stands out for rating the same targets in the same way.";
        let why = match self.candidates {
            _ if self.verdict == Verdict::Untestable => {
                return ("Lockstep cannot be tested here.".into(), String::new());
            }
            0 => format!(
                "No three are joined by sharing at least {FEWEST_SHARED} ratings, and half of all that they give."
            ),
            _ if self.found.are_commonplace() => format!(
                "Rating alike is common here: {} of the givers do so, as parties or circles of friends would. Groups has the sides.",
                percent(self.share_of_givers)
            ),
            1 => "One set of givers overlaps, but no more than its neighbours or chance would explain.".into(),
            sets => format!(
                "{} sets of givers overlap, but no more than their neighbours or chance would explain.",
                grouped(sets)
            ),
        };
        (none.into(), why)
    }

    fn table(&self, context: &Context) -> Answer<Table> {
        let (step, is_timed) = (ready!(step(context)), self.groups.iter().any(|group| group.spread.is_some()));
        let mut headings: Vec<Heading> = ["Group", "Who", "What most of them gave"].map(Heading::text).into();
        if is_timed {
            let within = "For the median target, the time from the first member's rating to the last one's";
            headings.extend([Heading::text("From"), Heading::text("Typical spread").meaning(within)]);
        }
        headings
            .push(Heading::number("Alike").meaning("The share of a member's ratings that another member gives too"));

        let row = |(index, group): (usize, &ListedGroup)| {
            let deeds = group.deeds();
            let deeds = deeds[..1].to_uppercase() + &deeds[1..];
            let mut cells = vec![Cell::text(grouped(index + 1)), Cell::prose(a_few(&group.nodes)), Cell::prose(deeds)];
            if is_timed {
                let timing = self.activities[group.place].timing;
                let when = timing.map(|timing| [day_of(context, timing.from), lasting(context, timing.spread + step)]);
                cells.extend(when.unwrap_or_else(|| ["–".into(), "–".into()]).map(Cell::text));
            }
            cells.push(Cell::percent(group.contrast.alike));
            cells
        };
        let mut table = Table::new("groups", "Groups in lockstep", headings).fill(
            self.groups.iter().enumerate(),
            context.rows,
            row,
        );
        table.actions = self.groups.iter().take(table.rows.len()).map(|group| group.actions(context)).collect();
        Ready(table.opening_with(PICTURES_SHOWN))
    }

    fn members(&self, context: &Context) -> Table {
        let numbered = (1u32..)
            .zip(&self.groups)
            .flat_map(|(number, group)| (1u32..).zip(&group.nodes).map(move |member| (number, member)));
        let row = |(number, (giver, name)): (u32, (u32, &String))| {
            [Cell::named(name), Cell::count(number), Cell::count(giver)]
        };
        Table::with_columns("members", "Members", 1, &["Name", "Group", "Giver in its picture"]).fill(
            numbered,
            context.rows,
            row,
        )
    }
}
