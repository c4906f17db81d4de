//! Who is most liked, and most disliked? The links that each node receives answer that.

use std::cmp::Reverse;

use serde::Serialize;

use super::received::{LinksReceived, bars};
use super::which_are_central::Strengths;
use crate::analyses::base::{Analysis, Context};
use crate::analyses::measures;
use crate::dataset::Meaning;
use crate::document::{Cell, RowLimit, Section, Table, Width};
use crate::engine::{Answer, Ready, ready};
use crate::graph::order::{highest, lowest};
use crate::network::overview::Overview;
use crate::nodes::standing::{Class, classes};
use crate::numbers::{counted, grouped, listed, sentence};

const TABLES: [&str; 2] = ["most-liked", "most-disliked"];
const SIGNS: [i8; 2] = [1, -1];
/// The classes are shown where no component is larger than this, as in a class, a school year or a team.
const LARGEST_BOUNDED_GROUP: usize = 200;
const NAMED_IN_CLASS: usize = 12;

/// Each pair has the positive end first.
#[derive(Serialize)]
pub(crate) struct Standing {
    most_liked: Vec<LinksReceived>,
    most_disliked: Vec<LinksReceived>,
    /// Whether the first of each list has a larger share of its sign than luck would give any node.
    liked_beyond_luck: Option<bool>,
    disliked_beyond_luck: Option<bool>,
}

impl Analysis for Standing {
    const KEY: &str = "standing";
    const TITLE: &str = "Standing";
    const ABOUT: &[&str] = &[
        "Nodes are ordered by the positive links that they receive, less the negative ones. The first at each end is \
         beyond luck if so large a share of one sign would be rare for any node, were the signs dealt over the links at \
         random.",
        "Where opinions are exchanged in bounded groups, each node also gets one of five classes, from how its positive \
         and negative links compare with those of the others in its component. The classes describe nominations, and not \
         persons.",
    ];
    const METHOD: &str = "Nodes were ordered by positive less negative links received.";
    const MANUAL: &str = "measures#standing";

    fn title(context: &Context) -> &'static str {
        context.words().standing_question
    }

    fn card_title(context: &Context) -> Option<&'static str> {
        (!Strengths::applies(context)).then(|| Self::title(context))
    }

    /// Expected influence answers this for weighted associations.
    fn is_worth_showing(context: &Context) -> bool {
        !(Strengths::applies(context) && context.uses_weights())
    }

    fn method(context: &Context) -> String {
        let classes = " Sociometric classes follow Coie, Dodge and Coppotelli (1982), within each component.";
        let test = " The first at each end was tested by Fisher's exact test with Bonferroni's correction.";
        let test = if context.obstacle_to_tests().is_none() { test } else { "" };
        Self::METHOD.to_owned() + test + if has_classes(context) { classes } else { "" }
    }

    fn run(context: &Context) -> Answer<Self> {
        let [most_liked, most_disliked] = [0, 1].map(|end| leaders(context, end));
        let can_test = context.obstacle_to_tests().is_none();
        Ready(Self {
            liked_beyond_luck: can_test.then(|| most_liked[0].is_beyond_luck(context, 1)),
            disliked_beyond_luck: can_test.then(|| most_disliked[0].is_beyond_luck(context, -1)),
            most_liked,
            most_disliked,
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        section.finding = self.finding(context);
        section.evidence = self.on_luck(context);
        if let Ready(Some(opinion)) = self.second_opinion(context) {
            section.note(opinion);
        }

        let row = |own: &LinksReceived| {
            [Cell::named(&own.node), Cell::count(own.positive), Cell::count(own.negative), Cell::score(own.score)]
        };
        for (end, list) in self.ends().into_iter().enumerate() {
            let columns = ["Name", "Positive", "Negative", "Net"];
            let table = Table::with_columns(TABLES[end], context.words().standing_lists[end], 1, &columns);
            let caption = if context.graph.is_directed() { "By the links that each receives." } else { "" };
            let table = table.caption(caption).fill(list, usize::MAX, row).out_of(context.graph.node_count());
            section.table(Width::Half, table.opening_with(5));
        }
        if has_classes(context) {
            section.table(Width::Full, table_of_classes(context));
        }
        Ready(())
    }

    fn card(context: &Context, card: &mut Section) -> Answer<()> {
        let found = ready!(Self::run(context));
        card.finding = found.finding(context);
        card.evidence = found.on_luck_briefly(context);
        let leaning = |end: usize| found.ends()[end].iter().take(2).filter(move |own| own.leans_to(SIGNS[end]));
        card.bars(bars(leaning(0).chain(leaning(1))));
        Ready(())
    }
}

/// Of two with the same net count, the one with more links of the sign comes first.
fn leaders(context: &Context, end: usize) -> Vec<LinksReceived> {
    let (degrees, sign) = (context.graph.degrees(), i64::from(SIGNS[end]));
    let order = |&node: &u32| {
        let [positive, negative] = [degrees[node as usize].fans, degrees[node as usize].freaks].map(i64::from);
        (Reverse(sign * (positive - negative)), Reverse(positive + negative), node)
    };
    let (mut nodes, most): (Vec<u32>, _) = (context.graph.nodes().collect(), context.rows.of(TABLES[end]));
    if most < nodes.len() {
        nodes.select_nth_unstable_by_key(most, order);
        nodes.truncate(most);
    }
    nodes.sort_unstable_by_key(order);
    let net = |node: u32| (node, degrees[node as usize].fans_minus_freaks());
    LinksReceived::list(context, &nodes.into_iter().map(net).collect::<Vec<_>>())
}

impl Standing {
    fn ends(&self) -> [&[LinksReceived]; 2] {
        [&self.most_liked, &self.most_disliked]
    }

    fn finding(&self, context: &Context) -> String {
        let has = if context.graph.is_directed() { "receives" } else { "has" };
        let sentence = |end: usize| {
            let ([own, other], list) = ([["positive", "negative"], ["negative", "positive"]][end], self.ends()[end]);
            if !list[0].leans_to(SIGNS[end]) {
                return format!("No {} {has} more {own} links than {other} ones.", context.words().node);
            }
            let level =
                if list.get(1).is_some_and(|next| next.score == list[0].score) { " (tied with others)" } else { "" };
            let (name, claim) = (context.called_first(list[0].index), context.words().standing_claims[end]);
            format!("{name} {claim}{level}, with {}.", list[0].in_words(SIGNS[end]))
        };
        format!("{} {}", sentence(0), sentence(1))
    }

    /// The first nodes whose share of their sign is beyond luck, and the others. With one sign alone, a share says
    /// nothing.
    fn by_luck(&self, context: &Context) -> [Option<String>; 2] {
        let signs = context.graph.outgoing().data();
        let has_both_signs = signs.contains(&1) && signs.contains(&-1);
        let tests = [self.liked_beyond_luck, self.disliked_beyond_luck];
        [true, false].map(|is_beyond| {
            let ends = (0..2).filter(|&end| self.ends()[end][0].leans_to(SIGNS[end]) && tests[end] == Some(is_beyond));
            let names: Vec<String> = ends.map(|end| context.called(self.ends()[end][0].index)).collect();
            (has_both_signs && !names.is_empty()).then(|| listed(&names))
        })
    }

    fn on_luck(&self, context: &Context) -> String {
        let verdict = match self.by_luck(context) {
            [None, None] => return String::new(),
            [Some(beyond), None] => format!("is beyond luck for {beyond}"),
            [None, Some(within)] => format!("could be luck for {within}"),
            [Some(beyond), Some(within)] => format!("is beyond luck for {beyond}, but not for {within}"),
        };
        sentence(format!("So large a share of one sign {verdict}"))
    }

    fn on_luck_briefly(&self, context: &Context) -> String {
        match self.by_luck(context) {
            [None, None] => String::new(),
            [Some(beyond), _] => sentence(format!("Beyond luck: {beyond}")),
            [None, Some(_)] => "Luck could give as much.".into(),
        }
    }

    /// Absent where the paper's rankings name the same nodes.
    fn second_opinion(&self, context: &Context) -> Answer<Option<String>> {
        if context.dataset.meaning() != Meaning::Opinions {
            return Ready(None);
        }
        let (signed, negative) = (measures::values(context, "sr"), measures::values(context, "nr"));
        let (signed, negative, degrees) = (ready!(signed), ready!(negative), context.graph.degrees());
        let scored = |scores: &[f64]| (0..).zip(scores.to_vec());
        let firsts = [
            highest(scored(&signed.numbers).filter(|&(node, rank)| rank > 0.0 && degrees[node as usize].fans > 0), 1),
            lowest(
                scored(&negative.numbers).filter(|&(node, rank)| rank < 0.0 && degrees[node as usize].freaks > 0),
                1,
            ),
        ];

        let difference = |end: usize| {
            let (node, _) = *firsts[end].first().filter(|first| first.0 != self.ends()[end][0].index)?;
            let (own, measure) = (degrees[node as usize], ["signed rank is highest", "Negative Rank is lowest"][end]);
            Some(format!("{measure} for {} (+{} −{})", context.called(node), grouped(own.fans), grouped(own.freaks)))
        };
        let differences: Vec<String> = (0..2).filter_map(difference).collect();
        Ready((!differences.is_empty()).then(|| {
            format!(
                "A second opinion: {}. These rankings weigh each link by who gives it, and take the side of the largest camp.",
                differences.join(", and ")
            )
        }))
    }
}

fn has_classes(context: &Context) -> bool {
    let is_bounded =
        |size: Overview| size.largest_component <= LARGEST_BOUNDED_GROUP && size.positive.min(size.negative) > 0;
    context.dataset.meaning() == Meaning::Opinions && Overview::run(context).if_ready().is_some_and(is_bounded)
}

fn table_of_classes(context: &Context) -> Table {
    let (graph, classes) = (context.graph, classes(context.graph));
    let row = |class: Class| {
        let (title, meaning) = match class {
            Class::Popular => ("Popular", "Liked by many, and disliked by few"),
            Class::Rejected => ("Rejected", "Disliked by many, and liked by few"),
            Class::Controversial => ("Controversial", "Both liked and disliked by many"),
            Class::Neglected => ("Neglected", "Named by few, either way"),
            Class::Average => ("Average", "None of these"),
        };
        let members: Vec<u32> = graph.nodes().filter(|&node| classes[node as usize] == Some(class)).collect();
        let mut names: Vec<String> = members.iter().take(NAMED_IN_CLASS).map(|&node| graph.name(node).into()).collect();
        names.extend((members.len() > NAMED_IN_CLASS).then(|| counted(members.len() - NAMED_IN_CLASS, "other")));
        [Cell::text(title), Cell::prose(meaning), Cell::prose(listed(&names)), Cell::count(members.len())]
    };
    Table::with_columns("classes", "Sociometric classes", 3, &["Class", "Meaning", "Who", "Nodes"])
        .caption("They describe nominations, and not persons. The table of all nodes has each one's class.")
        .fill(Class::ALL, usize::MAX, row)
}
