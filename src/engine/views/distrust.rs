//! The most distrusted accounts, and how well each measure finds known trolls.

use super::rankings::note_fallback;
use crate::charts::numbers::{counted, fixed};
use crate::charts::{Axis, Chart, Ink, Scale, Shape};
use crate::engine::columns::Column;
use crate::engine::context::{Answer, Context};
use crate::engine::document::{Cell, Heading, Section, Table, Width};
use crate::engine::plots::Plot;
use crate::graph::Rows;
use crate::graph::order::lowest;
use crate::nodes::rankings::Measure;
use crate::nodes::trolls::Detection;

const FORMS: [&str; 2] = ["spectral", "walk"];

pub(super) fn distrusted(context: &Context, section: &mut Section) -> Answer<()> {
    section.begin("Most distrusted accounts", &[
        "Negative Rank is sr − β·pr: signed rank, less prominence. It is lowest for accounts that well-regarded accounts mark as \
         foes, and is harder to game than a count, because marks from obscure accounts weigh little.",
        "A low score shows distrust, not guilt: an unpopular minority scores low too. Read the evidence before you act on it.",
    ]);
    let (graph, nr, sr) = (context.graph, context.column(Column::Nr)?, context.column(Column::Sr)?);
    let marked = graph.nodes().filter(|&node| graph.degrees()[node as usize].freaks > 0);
    let listed = lowest(marked.map(|node| (node, nr[node as usize])), 100);
    let Some(&(first, _)) = listed.first() else {
        section.finding = "Nobody is marked as a foe, so nobody is distrusted.".into();
        return Ok(());
    };
    note_fallback(context, section)?;
    let degrees = graph.degrees()[first as usize];
    section.finding = format!(
        "The most distrusted by Negative Rank is {}: {} it as a foe, and {} as a friend.",
        context.called(first),
        counted(degrees.freaks, "account") + if degrees.freaks == 1 { " marks" } else { " mark" },
        crate::charts::numbers::count(degrees.fans),
    );

    if nr[first as usize] >= 0.0 {
        section.finding = "No account that is marked as a foe has a Negative Rank below zero.".into();
    }

    let number = |column: Column| Heading::number(column.title()).meaning(column.meaning());
    let headings =
        [Heading::text("Name"), number(Column::Nr), number(Column::Freaks), number(Column::Fans)].into_iter().chain([
            Heading::number("Negative share").meaning("Freaks, as a share of all who mark it"),
            number(Column::Foes),
            Heading::text("Best-regarded freak")
                .meaning("Of those who mark it as a foe, the one with the highest signed rank"),
        ]);
    let table = Table::new("Lowest Negative Rank", headings)
        .caption("Freaks mark an account as a foe; fans mark it as a friend.");
    section.table(
        Width::Full,
        table.fill(listed, context.rows, |(node, score)| {
            let degrees = graph.degrees()[node as usize];
            let freaks = graph.incoming().entries(node).filter(|&(_, sign)| sign < 0).map(|(freak, _)| freak);
            let weightiest = freaks.max_by(|&a, &b| sr[a as usize].total_cmp(&sr[b as usize])).unwrap_or(node);
            let share = f64::from(degrees.freaks) / f64::from(degrees.freaks + degrees.fans);
            [
                Cell::node(graph, node),
                Cell::score(score),
                Cell::count(degrees.freaks),
                Cell::count(degrees.fans),
                Cell::percent(share),
                Cell::count(degrees.foes),
                Cell::node(graph, weightiest),
            ]
        }),
    );
    Ok(())
}

pub(super) fn detection(context: &Context, section: &mut Section) -> Answer<()> {
    section.begin("Finding known trolls", &[
        "Each measure ranks the accounts from lowest to highest. Average precision is the share of known trolls among the accounts \
         up to each known troll, averaged over them, with tied scores taken as one group. It is 1 if they all come first. Chance is \
         their share of all accounts.",
        "A list holds one name a line, or name,label with −1 for bad. The paper's way takes the foes of one blacklist account that \
         have enough links, and removes that account before ranking.",
    ]);
    if !context.has_known_trolls() {
        section.finding = "Add a list of accounts known to be bad, or name a blacklist account, to see which measure finds them best.".into();
        return Ok(());
    }
    let labels = context.known_trolls()?;
    let detections = context.detections(&labels.known)?;
    let precision =
        |form: usize, measure: Measure| Some(detections[form].measures[measure as usize].as_ref()?.average_precision);
    let name = |form: usize, measure: Measure| match Measure::COUNTS.contains(&measure) {
        true => measure.key().to_owned(),
        false => format!(
            "{} in the {} form",
            if measure == Measure::Nr { "Negative Rank" } else { measure.key() },
            FORMS[form]
        ),
    };
    let all = [1, 0]
        .into_iter()
        .flat_map(|form| Measure::ALL.map(|measure| Some((precision(form, measure)?, name(form, measure)))));
    let (best, chance) = (all.flatten().max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default(), detections[1].chance);
    section.finding = format!(
        "The best measure at finding the {} is {}, with an average precision of {} where chance gives {}.",
        counted(labels.known.trolls.len(), "known troll"),
        best.1,
        fixed(best.0, 3),
        fixed(chance, 3),
    );
    if !labels.unknown_names.is_empty() {
        let examples =
            labels.unknown_names.iter().take(10).map(|name| format!("“{name}”")).collect::<Vec<_>>().join(", ");
        let more = if labels.unknown_names.len() > 10 { ", and more" } else { "" };
        section.note(format!(
            "Left out, because the network lacks them: {} ({examples}{more}).",
            counted(labels.unknown_names.len(), "labelled name")
        ));
    }
    if let Some((measure, why)) = detections[0].rankings.obstacle() {
        section.note(format!("The spectral form of {} cannot be used here: {why}.", measure.key()));
    }

    let mut bars = Chart::new(
        "Average precision",
        Axis::named("Measure", Measure::ALL.map(Measure::key)),
        Axis::new("Average precision", Scale::Linear),
    );
    let heights = |form: usize, measures: &[Measure]| -> Vec<(f64, f64)> {
        measures.iter().filter_map(|&measure| Some((f64::from(measure as u8), precision(form, measure)?))).collect()
    };
    bars.add("Counts", Ink::Category(4), Shape::Bar, heights(1, &Measure::COUNTS));
    bars.add("Spectral", Ink::Category(0), Shape::Bar, heights(0, &Measure::VECTORS));
    bars.add("Walk", Ink::Category(1), Shape::OutlinedBar, heights(1, &Measure::VECTORS));
    bars.add("Chance", Ink::Text, Shape::DashedLine, [(-0.5, chance), (5.5, chance)]);
    section.chart(Width::Third, bars);

    let form = if detections[0].rankings.obstacle().is_some() { 1 } else { context.choices.form as usize };
    section.chart(Width::Third, curves(&detections[form], FORMS[form]));
    let mut sweep = Chart::new(
        "Negative Rank against β",
        Axis::new("β", Scale::Linear),
        Axis::new("Average precision", Scale::Linear),
    );
    sweep.add("Spectral", Ink::Category(0), Shape::Line, detections[0].by_beta.iter().copied());
    sweep.add("Walk", Ink::Category(1), Shape::DashedLine, detections[1].by_beta.iter().copied());
    section.chart(Width::Third, sweep);
    for near_origin in [false, true] {
        section.panel(Width::Half, context.panel(Plot::Trolls { near_origin })?);
    }
    Ok(())
}

fn curves(detection: &Detection, form: &str) -> Chart {
    let (recall, precision) = (
        Axis::new("Recall: share of trolls found", Scale::Percent),
        Axis::new(&format!("Precision, {form} form"), Scale::Percent),
    );
    let mut chart = Chart::new("Precision and recall", recall, precision);
    for (measure, found) in Measure::ALL.into_iter().zip(&detection.measures) {
        let shape = if Measure::COUNTS.contains(&measure) { Shape::DashedLine } else { Shape::Line };
        chart.add(
            measure.key(),
            Ink::Category(5 - measure as u8),
            shape,
            found.iter().flat_map(|found| found.curve.iter().copied()),
        );
    }
    (chart.x.range, chart.y.range) = ((0.0, 1.02), (0.0, 1.04));
    chart
}
