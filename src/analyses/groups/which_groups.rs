//! Are there groups, of which kind, and who is in them?

use std::sync::Arc;

use serde::Serialize;

use super::belonging;
use super::members::GroupTables;
use crate::analyses::base::{Analysis, Context, LinkValues, setting};
use crate::analyses::map::matrix::of_all_links;
use crate::analyses::map::scene::by_measure;
use crate::analyses::measures;
use crate::analyses::shared::communities::{self, community_evidence, on_signs, test_signs};
use crate::analyses::shared::draws::{ABOUT_NODE_AWARE, Tested, Verdict, quoted};
use crate::analyses::shared::grouping::{Grouping, are_variables, grouping, undisturbed};
use crate::analyses::shared::groups::fit_evidence;
use crate::analyses::shared::time::pooling;
use crate::chance::AgainstChance;
use crate::document::{Bar, Cell, Control, Section, Table, Width};
use crate::engine::{Answer, Ready, ready};
use crate::groups::division::{Division, GroupKind};
use crate::numbers::{counted, fixed, grouped, listed, sentence};

/// Up to this many groups are each named in the finding, and have their members listed above the fold.
const FEW: usize = 4;

/// A split that leaves this share of the links out of place that chance leaves is hardly better, whatever its p.
const SLIGHT: f64 = 0.97;

const KINDS: [(&str, &str); 4] = [
    ("Camps", "Nearly every node takes one of two sides."),
    ("Factions", "There are three or more sides, each hostile to the others."),
    ("Communities", "Circles keep to themselves, and need not be hostile."),
    ("Cores", "Two small groups fight, while most nodes stay out of it."),
];

#[derive(Serialize)]
pub(crate) struct Groups {
    /// The kind that beats chance, or `no_evidence` or `untestable`.
    verdict: &'static str,
    /// The groups that are named, which with no test are a description. 0 where there are none.
    count: usize,
    kind: Option<&'static str>,
    sizes: Vec<usize>,
    /// The nodes in none of them.
    in_no_group: usize,
    against_chance: Option<AgainstChance>,
    /// For communities: whether the signs add to what the places of the links give.
    signs_matter: Option<bool>,
    #[serde(skip)]
    grouping: Arc<Grouping>,
    #[serde(skip)]
    signs: Option<Tested>,
}

impl Analysis for Groups {
    const KEY: &str = "groups";
    const TITLE: &str = "Are there groups?";
    const ABOUT: &[&str] = &[
        "Camps or factions are tried first, then communities, then two opposed cores. The first kind that beats chance \
         is the answer. The three tests share the level of 5%, so a network with no groups is said to have some at most \
         one time in twenty.",
        "A side counts as a camp or a faction if its own links are mostly positive, however small it is. The nodes of \
         any other side are outcasts. A community counts if it holds at least 1% of the nodes.",
        ABOUT_NODE_AWARE,
    ];
    const METHOD: &str = "Groups were sought as two to eight sides with the fewest links out of place (Doreian and \
        Mrvar, 1996)";
    const MANUAL: &str = "measures#which-kind-of-group";
    const ON_REQUEST: bool = true;
    const USES_DRAWS: bool = true;
    const READS: LinkValues = LinkValues::Switch;
    const SHUFFLES_COLUMNS: bool = true;

    fn about(context: &Context) -> &'static [&'static str] {
        if are_variables(context) { belonging::ABOUT } else { Self::ABOUT }
    }

    fn title(context: &Context) -> &'static str {
        context.words().groups_question
    }

    fn card_title(context: &Context) -> Option<&'static str> {
        Some(Self::title(context))
    }

    fn method(context: &Context) -> String {
        let criterion = undisturbed(context, communities::criterion);
        let is_one_mode = context.dataset.sides().is_none();
        if are_variables(context) {
            return communities::method(context);
        }
        if context.obstacle_to_tests().is_some() {
            return "Groups were sought as two sides with the fewest links out of place (Harary, 1959).".into();
        }
        let communities = if is_one_mode { format!(", then as communities by {criterion}") } else { String::new() };
        format!(
            "{}{communities}, then as polarised cores (Bonchi and others, 2019). These were tested against randomised \
             networks as one family, at 5%.",
            Self::METHOD
        )
    }

    fn controls(context: &Context, section: &mut Section) {
        section.controls.extend(are_variables(context).then(|| communities::kind_control(context)));
        section.settings = vec![Control::of(setting::seed())];
    }

    fn run(context: &Context) -> Answer<Self> {
        let grouping = ready!(grouping(context));
        let (division, found) = (grouping.division.as_ref(), grouping.found());
        let tests_signs = found.is_some_and(|found| found.kind == GroupKind::Communities) && !context.defers_to_view();
        let signs =
            (tests_signs && !are_variables(context)).then(|| undisturbed(context, test_signs).if_ready()).flatten();
        Ready(Self {
            verdict: match grouping.test.verdict {
                Verdict::Untestable => "untestable",
                _ => found.map_or("no_evidence", Division::plural),
            },
            count: division.map_or(0, Division::count),
            kind: division.map(Division::plural),
            sizes: division.map(|division| division.sizes.clone()).unwrap_or_default(),
            in_no_group: division.map_or(context.graph.node_count(), Division::rest),
            against_chance: grouping.test.against_chance,
            signs_matter: signs.map(|signs| signs.verdict == Verdict::Found),
            signs,
            grouping,
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        section.finding = self.finding(context);
        section.evidence = self.evidence(context) + &pooling(context);

        let division = self.grouping.division.as_ref();
        let listing = division.map(|division| GroupTables { division, section: Self::KEY, measure: "group" });
        let shown = if self.count <= FEW { self.count } else { 0 };
        if let Some(listing) = &listing {
            let division = listing.division;
            section.panel(Width::Full, ready!(of_all_links(context, ready!(measures::find(context, "group")))));
            let overview = listing
                .overview(context, ("sizes", &format!("The {}", division.in_words())), |group| division.name(group));
            section.table(Width::Full, overview.caption(on_the_rest(context, division)));
            listing.add_members(context, 0..shown, section);
        }

        section.fold();
        let map =
            division.map(|division| by_measure(context, "map", &format!("Map of the {}", division.plural()), "group"));
        if let Some(Ready(map)) = map {
            section.panel(Width::Full, context.panel(map));
        }
        listing.iter().for_each(|listing| listing.add_members(context, shown..self.count, section));
        let kinds = Table::with_columns("when-each-is-the-right-one", "The kinds of group", 2, &["Kind", "Meaning"]);
        section.table(Width::Full, kinds.fill(KINDS, usize::MAX, |(kind, when)| [Cell::text(kind), Cell::prose(when)]));
        Ready(())
    }

    fn card(context: &Context, card: &mut Section) -> Answer<()> {
        let found = ready!(Self::run(context));
        card.finding = found.finding(context);
        let test = found.grouping.test;
        // Fewer links out of place are a better fit, so z is given as its size.
        let strength = |against: AgainstChance| AgainstChance { z: against.z.map(f64::abs), ..against };
        let quote = |against| quoted(&strength(against), test.draws) + ".";
        card.evidence = match are_variables(context) {
            true => found.evidence(context),
            false => test.against_chance.map(quote).unwrap_or_default(),
        };

        let Some(division) = &found.grouping.division else { return Ready(()) };
        let bar = |name: &str, size: usize| Bar::observed(name, size as f64 / division.of.len() as f64, grouped(size));
        let (named, others) = division.sizes.split_at(if found.count > FEW { FEW - 1 } else { found.count });
        let more = (!others.is_empty()).then(|| bar(&format!("{} more", others.len()), others.iter().sum()));
        card.bars(named.iter().enumerate().map(|(group, &size)| bar(&division.name(group), size)).chain(more));
        Ready(())
    }
}

impl Groups {
    fn finding(&self, context: &Context) -> String {
        if are_variables(context) {
            return belonging::finding(context, &self.grouping);
        }
        let is_untested = self.grouping.test.verdict == Verdict::Untestable;
        let Some(division) = &self.grouping.division else {
            return match is_untested {
                true if context.obstacle_to_tests().is_some() => "No split into groups was found.",
                true => "There are too few links of each sign to tell groups from chance.",
                false => "No camps, factions, communities or opposed cores stand out from chance.",
            }
            .into();
        };

        let (groups, who) = (division.in_words(), who_is_in(context, division));
        let claim = match division.kind {
            _ if is_untested => format!("The best split, which cannot be tested against chance, has {groups}"),
            GroupKind::Cores => "The network as a whole does not divide, but it has two opposed cores".into(),
            _ => format!("The network divides into {groups}"),
        };
        let are_sides = matches!(division.kind, GroupKind::Camps | GroupKind::Factions);
        let is_slight = self.against_chance.is_some_and(|test| are_sides && test.observed > SLIGHT * test.expected);
        let on_size = if is_slight { " The split fits only slightly better than chance." } else { "" };
        sentence(claim + &who) + on_size + self.signs.map_or("", on_signs)
    }

    fn evidence(&self, context: &Context) -> String {
        if are_variables(context) {
            return belonging::evidence(context, &self.grouping);
        }
        let Tested { draws, against_chance, verdict } = self.grouping.test;
        let Some((division, test)) = self.grouping.found().zip(against_chance) else {
            let why = match verdict {
                Verdict::NoEvidence => "The kinds of group were tested together, at 5%.",
                _ if context.obstacle_to_tests().is_some() => "",
                _ => "Randomised networks hardly differ from this one, and any network has some best split.",
            };
            return why.into();
        };
        match division.kind {
            GroupKind::Camps | GroupKind::Factions => {
                let on_outcasts = if division.rest() > 0 { " That split sets the outcasts apart." } else { "" };
                fit_evidence(context, &test, draws) + on_outcasts
            }
            GroupKind::Communities => community_evidence(context, &test, draws),
            GroupKind::Cores => {
                let [own, chance] = [test.observed, test.expected].map(|polarity| fixed(polarity, 1));
                format!("Their polarity is {own}, against {chance} in randomised networks ({}).", quoted(&test, draws))
            }
        }
    }
}

/// ": 10 nodes around France and 6 around Germany", or for many groups only the largest.
fn who_is_in(context: &Context, division: &Division) -> String {
    let around = |(group, (&size, centre)): (usize, (&usize, u32))| {
        let size = if group == 0 { counted(size, context.words().node) } else { grouped(size) };
        format!("{size} around {}", context.called(centre))
    };
    let sizes_and_centres = division.sizes.iter().zip(division.centres(context.graph));
    let groups: Vec<String> = sizes_and_centres.enumerate().take(FEW).map(around).collect();
    match division.count() <= FEW {
        true => format!(": {}", listed(&groups)),
        false => format!(", the largest of which has {}", groups[0]),
    }
}

fn on_the_rest(context: &Context, division: &Division) -> String {
    match division.rest() {
        0 => String::new(),
        rest => format!("{}: {}.", division.rest_name(), counted(rest, context.words().node)),
    }
}
