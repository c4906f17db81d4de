//! The files that the command writes beside its report.

use std::error::Error;
use std::path::{Path, PathBuf};

use super::arguments::{Outputs, ReportArguments};
use crate::api::Asking;

pub(super) struct Writer<'a> {
    outputs: &'a Outputs,
    /// They are never written over.
    inputs: Vec<PathBuf>,
}

impl<'a> Writer<'a> {
    /// Refuses at once a file that is also an input. Those in a folder are checked when their names are known.
    pub fn new(arguments: &'a ReportArguments) -> Result<Self, String> {
        let ReportArguments { files, labels, test, pairs, against, outputs, .. } = arguments;
        let inputs = files.iter().chain([labels, test, pairs, against].into_iter().flatten());
        let writer = Self { outputs, inputs: inputs.filter_map(|path| path.canonicalize().ok()).collect() };
        let single_files = [&outputs.write_nodes, &outputs.write_links, &outputs.write_certificate];
        single_files.into_iter().flatten().try_for_each(|path| writer.check(path))?;
        Ok(writer)
    }

    pub fn write(&self, asking: &Asking, sections: &[&str]) -> Result<(), Box<dyn Error>> {
        let outputs = self.outputs;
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
            self.save_all(folder, "csv", asking.tables(sections)?)?;
        }
        if let Some(folder) = &outputs.write_figures {
            self.save_all(folder, "svg", asking.figures(sections, outputs.figure_title.as_deref())?)?;
        }
        Ok(())
    }

    /// Where the filters leave nothing, a table from an earlier run must not pass for this one's.
    pub fn write_empty(&self) -> Result<(), String> {
        let empty = [
            (&self.outputs.write_nodes, "node\r\n"),
            (&self.outputs.write_links, "source,target,weight\r\n"),
            (&self.outputs.write_certificate, ""),
        ];
        empty.into_iter().try_for_each(|(path, text)| path.iter().try_for_each(|path| save(path, text)))
    }

    fn save_all(&self, folder: &Path, ending: &str, files: Vec<(String, String)>) -> Result<(), String> {
        let path_of = |name: &str| folder.join(format!("{name}.{ending}"));
        files.iter().try_for_each(|(name, _)| self.check(&path_of(name)))?;
        std::fs::create_dir_all(folder).map_err(|cause| unwritten(folder, cause))?;
        files.iter().try_for_each(|(name, text)| save(&path_of(name), text))
    }

    fn check(&self, path: &Path) -> Result<(), String> {
        match path.canonicalize().is_ok_and(|whole| self.inputs.contains(&whole)) {
            true => Err(format!("{} is one of the files to read, and was not written over.", path.display())),
            false => Ok(()),
        }
    }
}

fn save(path: &Path, text: &str) -> Result<(), String> {
    std::fs::write(path, text).map_err(|cause| unwritten(path, cause))
}

fn unwritten(path: &Path, cause: std::io::Error) -> String {
    format!("{} could not be written: {cause}.", path.display())
}
