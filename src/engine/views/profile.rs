//! One node: its links, its scores, and whom it would trust.

use crate::engine::columns::Column;
use crate::engine::context::{Answer, Context};
use crate::engine::document::{Section, Width, figure};
use crate::engine::jobs::WalkFrom;
use crate::engine::plots::Plot;
use crate::engine::table::{Cell, Heading, Table};
use crate::graph::Rows;
use crate::graph::order::{highest, lowest};
use crate::numbers::{counted, grouped};

const LISTED: usize = 8;

pub(super) fn profile(context: &Context, section: &mut Section) -> Answer<()> {
    section.begin("Links and scores", &["Rank 1 is the highest value, and nodes with equal values share a rank."]);
    let (graph, node) = (context.graph, context.node(&context.choices.node)?);
    let degrees = graph.degrees()[node as usize];
    section.finding = match graph.is_directed() {
        true => format!(
            "Marked as a friend by {}, and as a foe by {}.",
            counted(degrees.fans, "node"),
            grouped(degrees.freaks)
        ),
        false => format!("Has {} and {}.", counted(degrees.friends, "friend"), counted(degrees.foes, "foe")),
    };
    let kinds = [
        (Column::Friends, "it likes", degrees.friends, graph.outgoing(), 1),
        (Column::Foes, "it dislikes", degrees.foes, graph.outgoing(), -1),
        (Column::Fans, "like it", degrees.fans, graph.incoming(), 1),
        (Column::Freaks, "dislike it", degrees.freaks, graph.incoming(), -1),
    ];
    let kinds = &kinds[..if graph.is_directed() { 4 } else { 2 }];
    section.figures(kinds.iter().map(|kind| figure(kind.0.title(), grouped(kind.2), kind.1)));
    section.panel(Width::Full, context.panel(Plot::Neighbourhood)?);

    let mut scores = Table::with_columns("Scores", 1, &["Measure", "Value", "Rank"]);
    for column in Column::all().filter(|&column| column as u8 >= Column::Freaks as u8) {
        let cells = match context.remember((column, context.choices.form), || context.column(column)) {
            Ok(values) => {
                let own = values[node as usize];
                let rank = 1 + values.iter().filter(|&&value| value > own).count();
                [
                    Cell::measured(column, own),
                    if column.is_group() || own.is_nan() { Cell::score(None) } else { Cell::count(rank) },
                ]
            }
            Err(_) => ["…"; 2].map(Cell::text),
        };
        scores.push(std::iter::once(Cell::text(context.column_title(column))).chain(cells));
        if let Some(why) = context.why_undefined(column) {
            section.note(format!("{} is undefined: {why}.", column.title()));
        }
        section.about.push(format!("{}. {}.", column.title(), column.meaning()));
    }
    section.table(Width::Full, scores.caption(format!("Among {}.", counted(graph.node_count(), "node"))));

    for &(column, _, _, links, wanted) in kinds.iter().filter(|kind| kind.2 > 0) {
        let others = links.entries(node).filter(|&(_, sign)| sign == wanted).map(|(other, _)| other);
        let table = Table::with_columns(column.title(), 1, &["Name", "Links"]);
        section.table(
            Width::Half,
            table.fill(others, context.rows, |other| {
                [Cell::node(graph, other), Cell::count(graph.degrees()[other as usize].links)]
            }),
        );
    }
    Ok(())
}

pub(super) fn trust(context: &Context, section: &mut Section) -> Answer<()> {
    section.begin("Trust from its point of view", &[
        "A walker starts here, follows links at random, flips its sign on each negative one, and returns with chance α. A node's \
         score is how often the walker is there as positive, less how often as negative.",
    ]);
    let (graph, origin) = (context.graph, context.node(&context.choices.node)?);
    if graph.outgoing().degree(origin) == 0 {
        section.finding = "It marks nobody, so it has no point of view to follow.".into();
        return Ok(());
    }
    let scores = context.get(WalkFrom { origin, alpha: context.settings.alpha })?;
    let with_sign = |sign: f64| {
        (0..).zip(scores.iter().copied()).filter(move |&(node, score)| node != origin && sign * score > 1e-12)
    };
    let lists =
        [("Most trusted", highest(with_sign(1.0), LISTED)), ("Most distrusted", lowest(with_sign(-1.0), LISTED))];
    let [trusted, distrusted] =
        [0, 1].map(|side| lists[side].1.first().map_or("nobody".into(), |first| context.called(first.0)));
    section.finding = format!("Its links lead to most trust in {trusted}, and to most distrust in {distrusted}.");
    for (title, list) in lists.into_iter().filter(|list| !list.1.is_empty()) {
        let table = Table::new(title, [Heading::text("Name"), Heading::number("Trust")]);
        section.table(
            Width::Half,
            table.fill(list, LISTED, |(node, score)| [Cell::node(graph, node), Cell::score(score)]),
        );
    }
    Ok(())
}
