//! How do two networks differ? They are two files, two values of a column, or two stretches of time.

mod changes;
mod flows;
mod matching;
mod permutations;
mod shares;
mod sides;
mod switchers;
mod writing;

use serde::Serialize;

use self::changes::Changes;
use self::permutations::PermutationTest;
use self::shares::Difference;
use self::sides::Sides;
use self::switchers::{MatchedGroups, Switching};
use crate::analyses::base::{Analysis, Context, LinkValues, Missing, setting, subject};
use crate::analyses::shared::draws::Verdict;
use crate::analyses::shared::resampling::is_spared;
use crate::analyses::shared::time::{are_snapshots, periods, spans_time, written};
use crate::document::{Control, Section};
use crate::engine::{Answer, Ready, Refused, ready};
use crate::groups::division::Division;

/// Each part is absent until its jobs are done.
#[derive(Serialize)]
pub(crate) struct Comparison {
    /// Of the permutation test where there are observations, and else of the shares as one family.
    verdict: Option<Verdict>,
    untestable_because: Option<String>,
    /// Absent where two periods cannot be compared at all.
    #[serde(flatten)]
    found: Option<Found>,
}

#[derive(Serialize)]
struct Found {
    networks: [Compared; 2],
    common_nodes: usize,
    #[serde(flatten)]
    changes: Changes,
    differences: Option<Vec<Difference>>,
    #[serde(flatten)]
    test: Option<PermutationTest>,
    #[serde(flatten, serialize_with = "switchers::reported")]
    switching: Option<Switching>,
    #[serde(skip)]
    groups: Option<MatchedGroups>,
}

#[derive(Serialize)]
struct Compared {
    name: String,
    nodes: usize,
    links: usize,
    /// The observations that it was estimated from.
    rows: Option<usize>,
    /// The kind of its groups, and their sizes.
    kind: Option<&'static str>,
    sizes: Vec<usize>,
}

/// Whether the user has brought a second network, or a column to compare by.
pub(crate) fn has_two_networks(context: &Context) -> bool {
    context.lists.against.is_some() || context.lists.sides.is_some()
}

/// Whether a report has the comparison without its being named.
pub(crate) fn is_asked_for(context: &Context) -> bool {
    let subject = context.subject;
    has_two_networks(context)
        || [&subject.before, &subject.after, &subject.split_at].iter().any(|time| !time.is_empty())
}

impl Analysis for Comparison {
    const KEY: &str = "comparison";
    const TITLE: &str = "How do the two networks differ?";
    const ABOUT: &[&str] = &[
        "Nodes are matched by name. Each network's groups are found in it alone, and matched so that they have the most \
         members in common. A group of the second network takes the number and the colour of its match.",
        "A node has changed sides if its group differs and it is firm in both networks, which means that it stays in \
         its group in 90% of the resamples. Without that rule, every node on the fence would seem to switch.",
        "The interval of a difference in shares comes from leaving out each node in turn, with all its links. The \
         shares are tested together, at 5%. The test is cautious, and takes no notice of who is in which group.",
        "Two groups of respondents are tested by dealing their rows between them at random, and estimating both \
         networks anew each time.",
    ];
    const MANUAL: &str = "comparing";
    const READS: LinkValues = LinkValues::Switch;
    const ON_REQUEST: bool = true;
    const EXPLAINS_NO_LINKS: bool = true;

    fn title(context: &Context) -> &'static str {
        if has_two_networks(context) { Self::TITLE } else { "Compare two periods" }
    }

    fn method(context: &Context) -> String {
        let test = match context.dataset.estimate() {
            Some(_) => "The two networks were compared by a permutation test (van Borkulo and others, 2023).",
            None => {
                "Differences in shares were tested by a jackknife over the nodes (Snijders and Borgatti, 1999), with \
                     Bonferroni's correction."
            }
        };
        format!(
            "{test} Groups were matched by the largest overlap, and a node counted as changing groups only if it stayed \
             in its own in 90% of 100 bootstrap samples of each network."
        )
    }

    fn applies(context: &Context) -> bool {
        has_two_networks(context) || spans_time(context)
    }

    fn missing(context: &Context) -> Option<Missing> {
        let flags = "two networks: give --against or --compare-by, or a file with times";
        (!Self::applies(context)).then_some(Missing { prompt: "This needs two networks.", flags })
    }

    fn controls(context: &Context, section: &mut Section) {
        section.settings.extend(context.dataset.estimate().map(|_| Control::of(setting::permutations())));
        section.settings.push(Control::of(setting::seed()));
        if !has_two_networks(context) && spans_time(context) {
            section.controls = period_controls(context).if_ready().unwrap_or_default();
        }
    }

    fn run(context: &Context) -> Answer<Self> {
        let sides = match Sides::of(context) {
            // A report of every section must not fail for periods that nobody chose.
            Refused(why) if !has_two_networks(context) => {
                return Ready(Self { verdict: Some(Verdict::Untestable), untestable_because: Some(why), found: None });
            }
            sides => ready!(sides),
        };
        let is_estimated = (0..2).any(|side| sides.side(side).dataset.estimate().is_some());
        let obstacle = match is_estimated {
            true => permutations::obstacle(&sides),
            false => (0..2).find_map(|side| sides.side(side).obstacle_to_tests()),
        };
        let differences = shares::differences(&sides).if_ready();
        let groups = MatchedGroups::of(&sides).if_ready();
        let switching = groups.as_ref().and_then(|groups| groups.switching(&sides).if_ready()).flatten();
        let is_dealt = is_estimated && obstacle.is_none() && !is_spared(&sides.joint());
        let test = is_dealt.then(|| PermutationTest::of(&sides).if_ready()).flatten();

        let outcome = match (obstacle, &test, &differences) {
            (Some(why), ..) => Some(Err(why)),
            (_, Some(test), _) => Some(
                test.as_ref().map(PermutationTest::is_significant).ok_or("Too few permutations gave two networks."),
            ),
            (.., Some(all)) if !is_estimated => Some(match all.iter().any(|own| own.p.is_some()) {
                true => Ok(all.iter().any(Difference::is_significant)),
                false => Err("There are too few links to tell a difference from chance."),
            }),
            _ => None,
        };
        let verdict = |is_found: bool| if is_found { Verdict::Found } else { Verdict::NoEvidence };
        Ready(Self {
            verdict: outcome.map(|outcome| outcome.map_or(Verdict::Untestable, verdict)),
            untestable_because: outcome.and_then(Result::err).map(String::from),
            found: Some(Found {
                networks: [0, 1].map(|side| Compared::of(&sides, side, groups.as_ref())),
                common_nodes: sides.matching.common,
                changes: Changes::of(&sides),
                differences,
                test: test.flatten(),
                switching,
                groups,
            }),
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let sides = ready!(Sides::of(context));
        self.found.iter().for_each(|found| writing::write(self, found, &sides, section));
        Ready(())
    }
}

impl Compared {
    fn of(sides: &Sides, side: usize, groups: Option<&MatchedGroups>) -> Self {
        let (dataset, division) = (sides.side(side).dataset, groups.and_then(|groups| groups.divisions[side].as_ref()));
        Self {
            name: sides.names[side].clone(),
            nodes: sides.matching.own[side].iter().flatten().count(),
            links: dataset.graph().link_count(),
            rows: dataset.estimate().map(|estimate| estimate.rows),
            kind: division.map(Division::plural),
            sizes: groups.map(|groups| groups.sizes[side].clone()).unwrap_or_default(),
        }
    }
}

fn period_controls(context: &Context) -> Answer<Vec<Control>> {
    let (periods, chosen) = (ready!(periods(context)), context.subject);
    let is_split = chosen.before.is_empty() && chosen.after.is_empty();
    let usual = match (is_split, chosen.split_at.is_empty()) {
        (true, false) => ["Before the split", "From the split on"],
        _ if are_snapshots(context) => ["The first", "The last"],
        (true, true) => ["The first half", "The second half"],
        (false, _) => ["All before", "All after"],
    };
    let select = |parameter, usual: &str| {
        let starts = periods.iter().map(|period| written(context, period.from)).map(|start| (start.clone(), start));
        Control::select(parameter, [(String::new(), usual.to_owned())].into_iter().chain(starts))
    };
    let mut controls = vec![select(subject::before(), usual[0]), select(subject::after(), usual[1])];
    controls.extend(is_split.then(|| Control::of(subject::split_at())));
    Ready(controls)
}
