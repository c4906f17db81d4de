//! The files that the command writes beside its report.

use std::error::Error;
use std::path::Path;

use super::arguments::Outputs;
use crate::api::Asking;

pub(super) fn write(asking: &Asking, sections: &[&str], outputs: &Outputs) -> Result<(), Box<dyn Error>> {
    if let Some(path) = &outputs.write_nodes {
        save(path, &asking.nodes(sections)?)?;
    }
    if let Some(path) = &outputs.write_links {
        save(path, &asking.links(sections)?)?;
    }
    if let Some(path) = &outputs.write_certificate {
        save(path, &asking.certificate()?)?;
    }
    if let Some(folder) = &outputs.write_tables {
        save_all(folder, "csv", asking.tables(sections)?)?;
    }
    if let Some(folder) = &outputs.write_figures {
        save_all(folder, "svg", asking.figures(sections, outputs.figure_title.as_deref())?)?;
    }
    Ok(())
}

fn save_all(folder: &Path, ending: &str, files: Vec<(String, String)>) -> Result<(), String> {
    std::fs::create_dir_all(folder).map_err(|cause| unwritten(folder, cause))?;
    files.iter().try_for_each(|(name, text)| save(&folder.join(format!("{name}.{ending}")), text))
}

/// Where the filters leave nothing, a table from an earlier run must not pass for this one's.
pub(super) fn write_empty(outputs: &Outputs) -> Result<(), String> {
    let empty = [
        (&outputs.write_nodes, "node\r\n"),
        (&outputs.write_links, "source,target,weight\r\n"),
        (&outputs.write_certificate, ""),
    ];
    empty.into_iter().try_for_each(|(path, text)| path.iter().try_for_each(|path| save(path, text)))
}

fn save(path: &Path, text: &str) -> Result<(), String> {
    std::fs::write(path, text).map_err(|cause| unwritten(path, cause))
}

fn unwritten(path: &Path, cause: std::io::Error) -> String {
    format!("{} could not be written: {cause}.", path.display())
}
