//! The network as a picture.

use crate::engine::choices::MapLayout;
use crate::engine::context::{Answer, Context, Halt};
use crate::engine::document::{Section, Width};
use crate::engine::plots::Plot;

pub(super) fn map(context: &Context, section: &mut Section) -> Answer<()> {
    section.begin("Map", &[
        "In the sign-aware layout, positive links pull their ends together and negative links hold them apart. Only nearness \
         has meaning there. In the centred layout, each ring is one step further from the centre, whatever the sign or direction, \
         and nodes that cannot be reached form the outermost ring.",
        "Where many links are in view, the shade shows how many pass through each point, and the colour shows which sign \
         prevails; long links count for less. Zoom in to see single links, with their direction.",
    ]);
    section.finding = match context.choices.layout {
        MapLayout::SignAware => "Friends lie close together, and foes far apart.".into(),
        MapLayout::Centred => format!("Each ring is one step further from {}.", context.called(context.centre()?)),
    };
    section.panel(Width::Full, context.panel(Plot::Map)?);
    Ok(())
}

pub(super) fn components(context: &Context, section: &mut Section) -> Answer<()> {
    section.begin("Principal components", &[
        "With the singular value decomposition A = U D Vᵀ, the first plot shows the first two columns of U D, and the second those \
         of V D. The third shows the eigenvectors of the Laplacian's two smallest nonzero eigenvalues, each divided by the square \
         root of its value, on the largest component. The paper's picture uses the unsigned Laplacian.",
        "A few outliers dominate all three, so in a large network each plot opens on the central 98% of nodes. Zoom out for the rest.",
    ]);
    section.finding =
        "Nodes lie together if they rate alike, if they are rated alike, or if many paths join them.".into();
    for panel in [Plot::RatingsGiven, Plot::RatingsReceived, Plot::Laplacian].map(|plot| context.panel(plot)) {
        match panel {
            Ok(panel) => section.panel(Width::Third, panel),
            Err(Halt::Because(why)) => section.note(why),
            Err(Halt::Pending) => {}
        }
    }
    Ok(())
}
