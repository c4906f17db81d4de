//! The paper's table and figures on finding trolls.

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, Missing};
use crate::analyses::nodes::which_measure::Trolls;
use crate::analyses::shared::scatter::{points, scatter};
use crate::charts::{Axis, Chart, Glyph, Ink, Look, Scale, Scene};
use crate::document::{Section, Width};
use crate::engine::{Answer, Ready, ready};
use crate::layout::trimmed_range;
use crate::nodes::rankings::Measure;
use crate::numbers::fixed;

#[derive(Serialize)]
pub(crate) struct PaperTrolls(Trolls);

impl Analysis for PaperTrolls {
    const KEY: &str = "paper_trolls";
    const TITLE: &str = "Finding trolls";
    const ABOUT: &[&str] = Trolls::ABOUT;
    const MANUAL: &str = "paper#troll-detection";
    const ON_REQUEST: bool = true;

    fn missing(context: &Context) -> Option<Missing> {
        Trolls::missing(context)
    }

    fn controls(context: &Context, section: &mut Section) {
        Trolls::controls(context, section);
    }

    fn run(context: &Context) -> Answer<Self> {
        Trolls::run(context).map(Self)
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let (trolls, (form, measure, best)) = (&self.0, self.0.best());
        section.finding = format!(
            "The best measure here is {} in the {} form, with an average precision of {}, against {} for random nodes of the same degrees.",
            measure.key(),
            form.key(),
            fixed(best, 3),
            fixed(trolls.highest.expected, 3)
        );
        section.evidence = "On Slashdot the paper found nr best, at β = 1.".into();
        section.table(Width::Half, trolls.table(Measure::key));

        let (across, up) = (Axis::new("β", Scale::Linear), Axis::new("Average precision", Scale::Linear));
        let mut sweep = Chart::new("negative-rank-against-β", "Negative Rank against β", across, up);
        sweep.add("Spectral", Ink::Category(0), Glyph::Line, trolls.detections[0].by_beta.iter().copied());
        sweep.add("Walk", Ink::Category(1), Glyph::DashedLine, trolls.detections[1].by_beta.iter().copied());
        section.chart(Width::Half, sweep);

        section.panel(
            Width::Half,
            context.panel(ready!(self.among_all(
                context,
                "sr-against-pr-with-the-known-trolls",
                "sr against pr, with the known trolls"
            ))),
        );
        section.panel(Width::Half, context.panel(ready!(self.near_origin(context))));
        Ready(())
    }
}

impl PaperTrolls {
    fn among_all(&self, context: &Context, key: &str, title: &str) -> Answer<(Chart, Scene)> {
        let (known, rankings) = (&self.0.nodes, &self.0.shown(context).rankings);
        let [pr, sr] = [Measure::Pr, Measure::Sr].map(|measure| rankings.scores(context.graph, measure, 0.0));
        let chart = Chart::new(key, title, Axis::new("pr", Scale::Linear), Axis::new("sr", Scale::Linear));
        let (mut chart, mut scene) = scatter(context, chart, points(&ready!(pr), &ready!(sr)), 0);

        for look in &mut scene.looks {
            *look = Look::disc(look.radius, Ink::Muted);
        }
        for &troll in &known.trolls {
            scene.looks[troll as usize] =
                Look { shape: Glyph::Diamond, pinned: true, ..Look::disc(3.2, Ink::Negative) };
        }
        if let Some(node) = known.excluded {
            scene.points[node as usize] = [f32::NAN; 2];
        }
        chart.add_to_legend("Known trolls", Ink::Negative, Glyph::Diamond);
        chart.add_to_legend("Others", Ink::Muted, Glyph::Disc);
        Ready((chart, scene))
    }

    /// Opens on the range of prominence that holds most of the known trolls.
    fn near_origin(&self, context: &Context) -> Answer<(Chart, Scene)> {
        let (mut chart, scene) =
            ready!(self.among_all(context, "the-same-near-the-origin", "The same, near the origin"));
        let prominence = self.0.nodes.trolls.iter().map(|&troll| scene.points[troll as usize][0]);
        let (_, most_below) = trimmed_range(prominence, 0.15);
        let reach = (1.2 * most_below).max(1e-3 * chart.x.range.1);
        (chart.x.range, chart.y.range) = ((-0.04 * reach, reach), (-reach, reach));
        Ready((chart, scene))
    }
}
