//! All that a case holds, as the command uses it.

use serde_json::{Value, json};

use super::{Case, Result, damaged};
use crate::analyses::base::{Attachment, Query};
use crate::import::{ImportError, ImportOptions, Limits, MemorySource};

/// The profile, the pair and the periods that were on screen. A report is of the network, as it is in the page.
const ON_SCREEN: [&str; 6] = ["node", "source", "target", "before", "after", "split_at"];

#[derive(Default)]
pub(crate) struct Contents {
    pub files: Vec<MemorySource>,
    pub lists: Vec<(Attachment, MemorySource)>,
    pub options: ImportOptions,
    pub query: Query,
    /// A sentence on each setting that could not be used.
    pub warnings: Vec<String>,
}

impl Case<'_> {
    /// `unset` has the keys of the import choices, filters, settings and lists to leave out.
    pub fn contents(&self, unset: &[String], limits: &Limits) -> Result<Contents> {
        let unset: Vec<String> = unset.iter().map(|key| key.replace('-', "_")).collect();
        let entries = |part: &str| self.manifest[part].as_object().into_iter().flatten();
        let held = || ["import", "query", "lists"].into_iter().flat_map(entries).map(|(key, _)| key.as_str());
        let is_set = |key: &str| unset.iter().all(|unset| unset != key);

        let mut contents = Contents::default();
        for key in unset.iter().filter(|key| held().all(|own| own != *key)) {
            let keys: Vec<&str> = held().collect();
            contents.warnings.push(format!("The case has no “{key}” to unset. Its keys are: {}.", keys.join(", ")));
        }

        let choices = entries("import").filter(|(key, _)| is_set(key)).map(|(key, value)| (key, value.clone()));
        contents.options = serde_json::from_value(choices.collect())
            .map_err(|why| damaged(&format!("its import choices cannot be read ({why})")))?;

        for (key, value) in entries("query").filter(|(key, _)| is_set(key) && !ON_SCREEN.contains(&key.as_str())) {
            match with_value(&contents.query, key, value) {
                Ok(query) => contents.query = query,
                Err(why) => contents.warnings.push(format!("A setting of the case was not used. {why}")),
            }
        }

        let mut room = limits.held_bytes;
        for path in self.files() {
            contents.files.push(self.hold(path, &mut room)?);
        }
        for (kind, path) in self.lists().into_iter().filter(|(kind, _)| is_set(kind)) {
            let kind = serde_json::from_value(json!(kind)).map_err(|why| damaged(&why.to_string()))?;
            contents.lists.push((kind, self.hold(path, &mut room)?));
        }
        Ok(contents)
    }

    fn hold(&self, path: &str, room: &mut u64) -> Result<MemorySource> {
        let too_large = || ImportError::new("The case is too large to hold in memory. Unpack it, and name its files.");
        let mut bytes = Vec::new();
        self.stream(path, &mut |block| {
            *room = room.checked_sub(block.len() as u64).ok_or_else(too_large)?;
            bytes.extend_from_slice(block);
            Ok(())
        })?;
        Ok(MemorySource::new(path.rsplit('/').next().unwrap_or(path), bytes))
    }
}

fn with_value(query: &Query, key: &str, value: &Value) -> std::result::Result<Query, String> {
    let mut query = query.clone();
    query.set_by_key(key, &value.as_str().map_or_else(|| value.to_string(), String::from))?;
    query.check().map(|()| query)
}
