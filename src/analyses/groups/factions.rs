//! Which factions are there, and which links break their pattern?

use serde::Serialize;

use super::members::GroupTables;
use super::misfits::{ListedMisfit, breaking_links, listed, strained_nodes};
use super::teams::Teams;
use crate::analyses::base::{Analysis, Context, LinkValues, setting};
use crate::analyses::map::scene::by_measure;
use crate::analyses::shared::draws::{ABOUT_NODE_AWARE, NODE_AWARE_TITLE, against_chance};
use crate::analyses::shared::groups::{camps, factions, fit_evidence, proof, test};
use crate::analyses::shared::triangles::by_node;
use crate::chance::AgainstChance;
use crate::document::{Cell, Control, Heading, Section, Table, Width};
use crate::engine::{Answer, Ready, ready};
use crate::groups::blockmodel::{Pattern, criterion};
use crate::groups::division::{Division, GroupKind};
use crate::groups::evidence::{FactionsVerdict, GroupsTest};
use crate::groups::teams::MOST_TEAMS;
use crate::groups::{LEVEL_FOR_SIDES, MOST_FACTIONS};
use crate::numbers::{grouped, percent, score, spelt};

/// The best split into two camps, and into more factions. The scores `camp` and `faction` say where each node is.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Factions {
    /// The links that are negative within a camp or positive between the two, in the best split that was found.
    pub frustration: usize,
    /// It is proved that no split frustrates fewer links than this.
    pub lower_bound: usize,
    /// Whether the two are equal, so that `frustration` is the frustration index.
    pub exact: bool,
    /// Whether groups fit better than they do on node-aware draws.
    pub verdict: FactionsVerdict,
    /// The nodes in each camp, the larger first.
    pub camp_sizes: [usize; 2],
    /// What the cycles of the certificate prove without any full search.
    certificate_bound: usize,
    node_aware: NodeAware,
    groups: FactionFigures,
    /// Where `groups` are teams of equal size.
    teams: Option<Teams>,
}

#[derive(Clone, Debug, Serialize)]
struct NodeAware {
    draws: usize,
    by_count: Vec<WithCount>,
}

/// The quick search's frustration with at most this many groups.
#[derive(Clone, Debug, Serialize)]
struct WithCount {
    groups: usize,
    #[serde(flatten)]
    frustration: AgainstChance,
}

#[derive(Clone, Debug, Serialize)]
struct FactionFigures {
    sizes: Vec<usize>,
    frustration: usize,
    /// Where weights chose the split, the share of all weight that its frustrated links have.
    weight_out_of_place: Option<f64>,
    /// signnet's criterion, at the chosen α.
    criterion: f64,
    blocks: Vec<Vec<SignCounts>>,
    /// Whether the largest is a main body, and the others only its outcasts.
    main_body: bool,
    breaking_links: Vec<ListedMisfit>,
}

#[derive(Clone, Copy, Debug, Serialize)]
struct SignCounts {
    positive: usize,
    negative: usize,
}

impl Analysis for Factions {
    const KEY: &str = "factions";
    const TITLE: &str = "Split it into factions or equal teams";
    const ABOUT: &[&str] = &[
        "Factions come from signed spectral clustering, refined by moving nodes so that fewer links are out of place: \
         negative within a faction or positive between two. A node whose links favour no faction joins the largest.",
        "One quick search is run on the network and on randomised networks, for two to eight groups, which are tested \
         together. When the number is left open, one more faction is accepted only if it removes over 5% of the links \
         out of place, and a larger share than it does on the draws.",
        "Teams differ in size by at most one. A search by swaps looks for the fewest negative links inside them, and then \
         for the most positive ones. Another seed may give other teams that are as good.",
        ABOUT_NODE_AWARE,
    ];
    const METHOD: &str = "Factions minimise the links out of place (Doreian and Mrvar, 1996), from a start by \
        signed spectral clustering (Kunegis and others, 2010).";
    const MANUAL: &str = "measures#factions";
    const USES_DRAWS: bool = true;
    const READS: LinkValues = LinkValues::Switch;

    fn method(context: &Context) -> String {
        const TEAMS: &str = "Teams of equal size were found by simulated annealing, with the fewest negative links \
            inside and then the most positive ones.";
        if context.settings.equal_sizes { TEAMS } else { Self::METHOD }.into()
    }

    fn controls(context: &Context, section: &mut Section) {
        let (most, label, unset) = match context.settings.equal_sizes {
            true => (MOST_TEAMS.min(context.graph.node_count()), "Number of teams", "About five in each"),
            false => (MOST_FACTIONS, "Number of factions", "Find it"),
        };
        let counts = (2..=most.max(context.settings.factions)).map(|count| (count, count.to_string()));
        let count = Control::select(setting::factions(), [(0, unset.into())].into_iter().chain(counts));
        section.controls = vec![count.labelled(label), Control::of(setting::equal_sizes())];
        section.settings.extend((!context.settings.equal_sizes).then(|| Control::of(setting::block_alpha())));
        section.settings.push(Control::of(setting::seed()));
    }

    fn run(context: &Context) -> Answer<Self> {
        let (camps, proof, test, found) = (camps(context), proof(context), test(context), factions(context));
        let (camps, proof, (test, _), found) = (ready!(camps), ready!(proof), ready!(test), ready!(found));
        let are_teams = context.settings.equal_sizes;
        let smaller = camps.camp.iter().filter(|&&camp| camp == 1).count();
        let by_count =
            (2..).zip(test.frustration).map(|(groups, frustration)| WithCount { groups, frustration }).collect();
        let row =
            |row: &Vec<[usize; 2]>| row.iter().map(|&[positive, negative]| SignCounts { positive, negative }).collect();
        Ready(Self {
            frustration: camps.frustration,
            lower_bound: proof.lower_bound,
            exact: proof.lower_bound == camps.frustration,
            verdict: test.verdict,
            camp_sizes: [camps.camp.len() - smaller, smaller],
            certificate_bound: proof.cycle_bound,
            node_aware: NodeAware { draws: test.draws, by_count },
            teams: are_teams.then(|| Teams::of(context, &found)),
            groups: FactionFigures {
                sizes: found.sizes.clone(),
                frustration: found.frustration,
                weight_out_of_place: found.weight_out_of_place,
                criterion: criterion(
                    context.graph,
                    &found.faction,
                    &Pattern::factions(found.sizes.len()),
                    context.settings.block_alpha,
                ),
                blocks: found.blocks.iter().map(row).collect(),
                main_body: !are_teams
                    && found.sizes.len() > 1
                    && Division::of_sides(context.graph, &found.faction).count() < 2,
                breaking_links: ready!(listed(context, &found.faction)),
            },
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        if let Some(teams) = &self.teams {
            teams.write(context, section);
            return Ready(());
        }
        let (groups, faction, triangles) = (&self.groups, &ready!(factions(context)).faction, by_node(context));
        let (test, _) = ready!(test(context));
        // Two sides are called camps here too, as long as they are the same two.
        let are_camps = groups.sizes.len() == 2 && *faction == ready!(camps(context)).camp;
        let (kind, measure) = if are_camps { (GroupKind::Camps, "camp") } else { (GroupKind::Factions, "faction") };
        let division = &Division { kind, ..Division::of_all_sides(faction) };
        let listing = GroupTables { division, section: Self::KEY, measure };

        section.finding = finding(context, groups, division, &test);
        if let Some(against_chance) = test.of(division.count()).filter(|_| division.count() > 1) {
            section.evidence = fit_evidence(context, &against_chance, test.draws);
        }
        if context.settings.factions > groups.sizes.len() {
            section
                .note(format!("No split into {} was found that does better than this one.", context.settings.factions));
        }
        if context.settings.block_alpha != 0.5 {
            let (alpha, criterion) = (context.settings.block_alpha, score(groups.criterion));
            section.note(format!(
                "With α = {alpha}, the criterion is {criterion}. The test against chance weighs both signs alike."
            ));
        }

        if groups.sizes.len() > 1 {
            if let Ready(map) = by_measure(context, "map-by-faction", &format!("Map by {measure}"), measure) {
                section.panel(Width::Full, context.panel(map));
            }
            section.table(Width::Full, listing.overview(context, ("sizes", "Sizes"), |group| division.name(group)));
            section.table(Width::Full, block_matrix(groups, division));
            if groups.frustration > 0 {
                section.table(Width::Full, ready!(breaking_links(context, faction)));
            }
        }

        let triangles = ready!(triangles);
        let is_strained = triangles.iter().any(|&[_, unbalanced]| unbalanced > 0);
        section.fold();
        if division.count() > 1 {
            listing.add_members(context, 0..division.count(), section);
        }
        if test.draws > 0 {
            section.table(Width::Half, by_count(&test));
        }
        if is_strained {
            section.table(Width::Half, strained_nodes(context, &triangles));
        }
        Ready(())
    }
}

fn finding(context: &Context, groups: &FactionFigures, division: &Division, test: &GroupsTest) -> String {
    if division.count() == 1 {
        return match test.verdict {
            FactionsVerdict::NoEvidence => {
                "No split fits better than chance. Choose a number to see the best one anyway."
            }
            _ => "No split was found that does better than keeping all nodes together.",
        }
        .into();
    }
    let fit = percent(1.0 - groups.frustration as f64 / context.graph.link_count().max(1) as f64);
    let by_weight = groups.weight_out_of_place.map(|share| format!(" and {} of the weight", percent(1.0 - share)));
    let fit =
        format!("The split into {} fits {fit} of the links{}", division.in_words(), by_weight.unwrap_or_default());

    match test.of(division.count()) {
        None => format!("{fit}. That describes the network, and is no evidence of groups."),
        Some(test) if test.p > LEVEL_FOR_SIDES => format!("{fit}, which is not clearly better than chance."),
        Some(_) if groups.main_body => {
            format!("{fit}, but it only sets a main body against outcasts who do not hold together.")
        }
        Some(_) => format!("{fit}, which is better than chance.{}", on_outcasts(context, division)),
    }
}

fn on_outcasts(context: &Context, division: &Division) -> String {
    let sides: Vec<u8> = division.of.iter().map(|side| side.unwrap_or_default() as u8).collect();
    let cohesive = Division::of_sides(context.graph, &sides);
    match cohesive.rest() {
        0 => String::new(),
        _ => format!(" Only {} of them hold together, and the other nodes are outcasts.", spelt(cohesive.count())),
    }
}

fn by_count(test: &GroupsTest) -> Table {
    let row = |(groups, test): (usize, &AgainstChance)| {
        let chance = against_chance(Ready(Some(*test)), |mean| Cell::fixed(mean, 1));
        [Cell::count(groups), Cell::score(test.observed)].into_iter().chain(chance)
    };
    Table::with_columns(
        "each-number-of-groups-against-chance",
        "Each number of groups against chance",
        0,
        &["Groups", "Out of place", NODE_AWARE_TITLE, "z", "p"],
    )
    .caption(format!("By one quick search on the network, and on each of {} draws.", test.draws))
    .fill((2..).zip(&test.frustration), usize::MAX, row)
}

fn block_matrix(groups: &FactionFigures, division: &Division) -> Table {
    let headings = (1..=groups.sizes.len()).map(|to| Heading::number(&format!("To {to}")));
    let mut table = Table::new(
        "links-between-factions",
        &format!("Links between {}", division.plural()),
        [Heading::text("From")].into_iter().chain(headings),
    )
    .caption("Positive and negative links, shaded by the sign that prevails.");
    let cell = |&SignCounts { positive, negative }: &SignCounts| Cell {
        heat: (positive as f64 - negative as f64) / (positive + negative).max(1) as f64,
        ..Cell::text(format!("+{} / −{}", grouped(positive), grouped(negative)))
    };
    for (from, row) in (1..).zip(&groups.blocks) {
        table.push([Cell::count(from)].into_iter().chain(row.iter().map(cell)));
    }
    table
}
