//! How well each measure finds known trolls.

use crate::charts::{Axis, Chart, Ink, Scale, Shape};
use crate::engine::context::{Answer, Context};
use crate::engine::document::{Section, Width};
use crate::engine::plots::Plot;
use crate::nodes::rankings::{Form, Measure};
use crate::nodes::trolls::Detection;
use crate::numbers::{counted, fixed};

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
    let precision = |form: Form, measure: Measure| {
        Some(detections[form as usize].measures[measure as usize].as_ref()?.average_precision)
    };
    let name = |form: Form, measure: Measure| match Measure::COUNTS.contains(&measure) {
        true => measure.key().to_owned(),
        false => format!(
            "{} in the {} form",
            if measure == Measure::Nr { "Negative Rank" } else { measure.key() },
            form.key()
        ),
    };
    let all = [Form::Walk, Form::Spectral].into_iter().flat_map(|form| {
        let rankings = &detections[form as usize].rankings;
        let usable = Measure::ALL.into_iter().filter(|&measure| rankings.obstacle_to(measure).is_none());
        usable.map(move |measure| Some((precision(form, measure)?, name(form, measure))))
    });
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
    let heights = |form: Form, measures: &[Measure]| -> Vec<(f64, f64)> {
        measures.iter().filter_map(|&measure| Some((f64::from(measure as u8), precision(form, measure)?))).collect()
    };
    bars.add("Counts", Ink::Category(4), Shape::Bar, heights(Form::Walk, &Measure::COUNTS));
    bars.add("Spectral", Ink::Category(0), Shape::Bar, heights(Form::Spectral, &Measure::VECTORS));
    bars.add("Walk", Ink::Category(1), Shape::OutlinedBar, heights(Form::Walk, &Measure::VECTORS));
    bars.add("Chance", Ink::Text, Shape::DashedLine, [(-0.5, chance), (5.5, chance)]);
    section.chart(Width::Third, bars);

    let form = context.choices.form.or_walk(&detections[0].rankings);
    section.chart(Width::Third, curves(&detections[form as usize], form.key()));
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
