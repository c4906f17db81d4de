//! Who else is like the nodes that are known to be bad?

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, Missing, setting};
use crate::analyses::shared::draws::{Verdict, p_value};
use crate::analyses::shared::{known, resemblance};
use crate::chance::{AgainstChance, Tail, compare};
use crate::dataset::Values;
use crate::document::{Action, Cell, Control, Heading, RowLimit, Section, Table, Width};
use crate::engine::{Answer, Ready, Refused, ready};
use crate::graph::Rows;
use crate::graph::order::highest;
use crate::nodes::suspects::{FOLDS, FoldScore, KnownNodes, Shared, Way, by_luck, evidence, of_matched_lists};
use crate::numbers::{counted, fixed, grouped, percent};

const TABLE: &str = "to-review";
const REASONS: usize = 2;
/// An attribute with more values than this is not offered as a source of known nodes.
const MOST_VALUES: usize = 12;

#[derive(Serialize)]
pub(crate) struct Suspects {
    /// Whether hidden known nodes come earlier than others of their degree, and than by degree alone; untestable with too few to hide
    /// some. Absent, like the scores, while the folds are being scored.
    verdict: Option<Verdict>,
    known: usize,
    unknown_names: Vec<String>,
    average_precision: Option<f64>,
    baseline_average_precision: Option<f64>,
    /// With a fifth of the known nodes hidden, the share of them among as many at the top of the list.
    precision_at_top: Option<f64>,
    /// That of taking the best-connected nodes first.
    degree_average_precision: Option<f64>,
    against_random_order: Option<AgainstChance>,
    against_matched_lists: Option<AgainstChance>,
    top: Vec<Suspect>,
    #[serde(skip)]
    marks: KnownNodes,
}

#[derive(Serialize)]
struct Suspect {
    node: String,
    /// Log-odds. They order the list, and are no probability of guilt.
    score: f64,
    evidence: Vec<Shared>,
}

impl Analysis for Suspects {
    const KEY: &str = "suspects";
    const TITLE: &str = "Who else is like the known bad nodes?";
    const ABOUT: &[&str] = &[
        "A small model learns what sets the known nodes apart: who else likes and dislikes them, whom they like and \
         dislike, their ties to each other, and their reputation. It then ranks all other nodes by their likeness.",
        "Busy nodes stand out by any measure, so the list has to beat random nodes with the same numbers of links.",
        "To score it, the known nodes are dealt into five parts, and each part in turn is hidden and looked for. Bad \
         nodes that nobody has marked count as misses, so the true precision may be higher.",
        "A list holds one name a line, or name,label with −1 for bad and 1 for fine.",
    ];
    const METHOD: &str = "Likeness to the known nodes was learnt by logistic regression, and scored by average \
        precision over five folds, against random lists that match the known one in degree.";
    const MANUAL: &str = "measures#more-like-these";

    fn missing(context: &Context) -> Option<Missing> {
        known::missing(
            context,
            "Name a node that you know to be bad, or add a list, to see which others are most like it.",
        )
    }

    fn controls(context: &Context, section: &mut Section) {
        section.controls = vec![Control::of(setting::known()), Control::file("labels", "Or give a list")];
        let options = attribute_values(context);
        if options.len() > 1 {
            section.controls.push(Control::select(setting::known_where(), options));
        }
        section.settings = vec![
            Control::of(setting::blacklist()).labelled("Take those that this account dislikes"),
            Control::of(setting::seed()),
        ];

        // Marks that give no result can still be saved and removed.
        if known::are_given(context) && matches!(known::marks(context), Refused(_)) {
            section.fold();
            section.table(Width::Full, marks_table(context));
        }
    }

    fn run(context: &Context) -> Answer<Self> {
        let (marks, unknown_names) = ready!(known::marks(context));
        let scores = ready!(resemblance::scores(context, &marks));
        let folds = resemblance::folds(context, &marks).if_ready();

        let scored = folds.as_deref().filter(|folds| !folds.is_empty());
        let mean =
            |value: fn(&FoldScore) -> f64| scored.map(|folds| folds.iter().map(value).sum::<f64>() / FOLDS as f64);
        let average_precision = mean(|fold| fold.average_precision);
        let by_degree = mean(|fold| fold.by_degree);
        let test =
            |draws: &dyn Fn(&[FoldScore]) -> Vec<f64>| Some(compare(average_precision?, &draws(scored?), Tail::High));
        let against_matched_lists = test(&of_matched_lists);
        let verdict = folds.as_ref().map(|_| match against_matched_lists {
            Some(test) if test.is_significant() && average_precision > by_degree => Verdict::Found,
            Some(_) => Verdict::NoEvidence,
            None => Verdict::Untestable,
        });
        Ready(Self {
            verdict,
            known: marks.known.len(),
            unknown_names,
            average_precision,
            baseline_average_precision: mean(|fold| fold.baseline),
            precision_at_top: mean(|fold| fold.found_at_top as f64 / fold.hidden as f64),
            degree_average_precision: by_degree,
            against_random_order: test(&|folds| by_luck(folds, context.settings.seed)),
            against_matched_lists,
            top: top(context, &marks, &scores),
            marks,
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        (section.finding, section.evidence) = (self.finding(), self.evidence().unwrap_or_default());
        if self.precision_at_top == Some(1.0) {
            section.add_evidence(
                "Nodes that were marked for being alike find each other, which says nothing of those below.",
            );
        }
        known::left_out(&self.unknown_names).into_iter().for_each(|note| section.note(note));

        let headings = [
            Heading::text("Name"),
            Heading::text("Why"),
            Heading::number("Likeness").meaning("Log-odds, which only order the list"),
        ];
        let mut table = Table::new(TABLE, "To review", headings)
            .caption("Likeness is a reason to look, and never proof of anything.");
        for Suspect { node, score, evidence } in &self.top {
            table.push([Cell::named(node), Cell::prose(reasons(context, evidence)), Cell::fixed(*score, 1)]);
            table.actions.push(vec![Action::toggle("Bad", "known", node), Action::toggle("Fine", "fine", node)]);
        }
        let open = context.graph.node_count() - self.known - self.marks.fine.len() - self.marks.excluded.iter().count();
        section.table(Width::Full, table.out_of(open));
        let praised = praised_by_known(context, &self.marks);
        if praised.total > 0 {
            section.table(Width::Full, praised);
        }

        section.fold();
        section.table(Width::Full, marks_table(context));
        if !context.choices.notes.is_empty() {
            let row = |(name, note): &(String, String)| [Cell::named(name), Cell::prose(note)];
            let notes = Table::with_columns("notes", "All notes", 2, &["name", "note"])
                .caption("A list brings back marks only. Save keeps the notes too.");
            section.table(Width::Full, notes.fill(&context.choices.notes, context.rows, row));
        }
        Ready(())
    }
}

/// Those whom known nodes prop up need not be like them, so the model does not find them.
fn praised_by_known(context: &Context, marks: &KnownNodes) -> Table {
    const FEWEST: u32 = 3;
    let graph = context.graph;
    let mut from_known = vec![0; graph.node_count()];
    for (target, sign) in marks.known.iter().flat_map(|&node| graph.outgoing().entries(node)) {
        from_known[target as usize] += u32::from(sign > 0);
    }
    marks.known.iter().chain(&marks.fine).for_each(|&node| from_known[node as usize] = 0);

    let fans = |node: u32| graph.degrees()[node as usize].fans;
    let is_praised = |&node: &u32| from_known[node as usize] >= FEWEST && 2 * from_known[node as usize] > fans(node);
    let row = |node: u32| [Cell::node(graph, node), Cell::count(from_known[node as usize]), Cell::count(fans(node))];
    let columns = ["Name", "From known nodes", "All positive links received"];
    let table = Table::with_columns("praised-by-known", "Praised mostly by the known nodes", 1, &columns);
    table.fill(graph.nodes().filter(is_praised), context.rows, row).opening_with(5)
}

impl Suspects {
    fn finding(&self) -> String {
        let opening = format!("These nodes are most like the {}.", counted(self.known, "known one"));
        match self.verdict.zip(self.precision_at_top) {
            Some((Verdict::Found, at_top)) => format!(
                "{opening} With a fifth of the known ones hidden, {} of those came back among the first {}.",
                percent(at_top),
                grouped(self.known.div_ceil(FOLDS)),
            ),
            Some(_) => {
                "Do not rely on this list: it finds hidden known nodes no better than their numbers of links do.".into()
            }
            None if self.verdict.is_some() => {
                format!("{opening} With fewer than {FOLDS} known, the list cannot be scored.")
            }
            None => opening,
        }
    }

    fn evidence(&self) -> Option<String> {
        let test = self.against_matched_lists?;
        let precisions =
            [test.observed, test.expected, self.degree_average_precision?, self.baseline_average_precision?];
        let [own, matched, by_degree, by_rank] = precisions.map(|precision| fixed(precision, 3));
        Some(format!(
            "The average precision is {own}, against {matched} for random nodes of the same degrees ({}), {by_degree} by \
             degree alone and {by_rank} by Negative Rank.",
            p_value(test.p)
        ))
    }
}

/// Every mark, whatever the filters hide, in the form that a list of labels has. The user's own come first.
fn marks_table(context: &Context) -> Table {
    let (settings, whole) = (context.settings, context.work.whole().graph());
    let own_lists = [("known", &settings.known, -1.0), ("fine", &settings.fine, 1.0)];
    let mut marks: Vec<(&str, f64, Option<&str>)> = Vec::new();
    let mut is_own = vec![false; whole.node_count()];
    for (setting, names, label) in own_lists {
        for name in names {
            marks.push((name, label, Some(setting)));
            whole.find(name).into_iter().for_each(|node| is_own[node as usize] = true);
        }
    }
    if let Ready(KnownNodes { known, fine, .. }) = known::unfiltered(context) {
        for (nodes, label) in [(known, -1.0), (fine, 1.0)] {
            let others = nodes.into_iter().filter(|&node| !is_own[node as usize]);
            marks.extend(others.map(|node| (whole.name(node), label, None)));
        }
    }

    let notes = &context.choices.notes;
    let headings = [Heading::text("name"), Heading::number("label")];
    let table = Table::new("marks", "Marks", headings.into_iter().chain(notes.first().map(|_| Heading::text("note"))))
        .caption("−1 is bad, and 1 is fine. Filters hide none of them. Drop the CSV above to use it again.");
    let mut table = table.fill(&marks, context.rows, |&(name, label, _)| {
        let note = notes.iter().find(|(own, _)| own == name).map_or("", |(_, note)| note);
        [Cell::named(name), Cell::score(label)].into_iter().chain(notes.first().map(|_| Cell::prose(note)))
    });
    let removal = |&(name, _, setting): &(&str, f64, Option<&str>)| {
        setting.map(|setting| Action::toggle("Unmark", setting, name)).into_iter().collect()
    };
    table.actions = marks[..table.rows.len()].iter().map(removal).collect();
    table
}

fn top(context: &Context, marks: &KnownNodes, scores: &[f64]) -> Vec<Suspect> {
    let graph = resemblance::without(context.graph, marks.excluded);
    let evidence = evidence(&graph, marks);
    let open = (0..).zip(scores.iter().copied()).filter(|(_, score)| !score.is_nan());
    let suspect = |(node, score)| Suspect { node: graph.name(node).into(), score, evidence: evidence(node) };
    highest(open, context.rows.of(TABLE)).into_iter().map(suspect).collect()
}

fn reasons(context: &Context, evidence: &[Shared]) -> String {
    let reason = |&Shared { way, direct, neighbours, .. }: &Shared| {
        let (known, others) = (counted(neighbours, "known node"), counted(neighbours, "node"));
        let is_negative = matches!(way, Way::DislikedBy | Way::Dislikes);
        let (verb, sign) = if is_negative { ("dislike", "negative") } else { ("like", "positive") };
        let ending = if neighbours == 1 { "s" } else { "" };
        match (way, direct) {
            (_, true) if !context.graph.is_directed() => format!("has a {sign} tie with {known}"),
            (_, false) if !context.graph.is_directed() => format!("shares with known ones a {sign} tie to {others}"),
            (Way::DislikedBy | Way::LikedBy, true) => format!("{verb}d by {known}"),
            (Way::DislikedBy | Way::LikedBy, false) => {
                format!("{verb}d by {others} that also {verb}{ending} known ones")
            }
            (_, true) => format!("{verb}s {known}"),
            (_, false) => format!("{verb}s {others} that known ones {verb} too"),
        }
    };
    let reasons: Vec<String> = evidence.iter().take(REASONS).map(reason).collect();
    if reasons.is_empty() { "alike only in its numbers of links and its reputation".into() } else { reasons.join("; ") }
}

fn attribute_values(context: &Context) -> Vec<(String, String)> {
    let mut options = vec![(String::new(), "None".to_owned())];
    for attribute in context.dataset.attributes() {
        let values: Vec<String> = match &attribute.values {
            Values::Categories { names, .. } if names.len() <= MOST_VALUES => names.clone(),
            Values::Numbers(numbers) if numbers.iter().all(|x| x.is_nan() || [-1.0, 0.0, 1.0].contains(x)) => {
                [-1.0, 0.0, 1.0]
                    .into_iter()
                    .filter(|flag| numbers.contains(flag))
                    .map(|flag| flag.to_string())
                    .collect()
            }
            _ => Vec::new(),
        };
        options.extend(
            values.iter().map(|value| (format!("{}={value}", attribute.name), format!("{} = {value}", attribute.name))),
        );
    }
    options
}
