//! Unpacking a saved case. Its files pass through a block at a time, and are never in the module's memory.

use js_sys::{Function, Uint8Array};
use wasm_bindgen::prelude::*;

use super::file::source_of;
use crate::case::Case;
use crate::import::{ImportError, Limits};

/// Gives the manifest, or nothing if the file is no case. `take` is called with each path and each of its blocks.
#[wasm_bindgen(js_name = unpackCase)]
pub fn unpack_case(file: JsValue, take: &Function) -> Result<Option<String>, JsError> {
    let (source, refuse) = (source_of(file), |error: ImportError| JsError::new(&error.message));
    let Some(case) = Case::open(source.as_ref(), &Limits::BROWSER).map_err(refuse)? else { return Ok(None) };
    let mut paths = case.files();
    paths.extend(case.lists().into_iter().map(|(_, path)| path));
    for (index, &path) in paths.iter().enumerate() {
        let mut hand_over = |block: &[u8]| match take.call2(&JsValue::NULL, &path.into(), &Uint8Array::from(block)) {
            Ok(_) => Ok(()),
            Err(_) => Err(ImportError::new("This browser has no room for the files of this case.")),
        };
        if !paths[..index].contains(&path) {
            case.stream(path, &mut hand_over).map_err(refuse)?;
        }
    }
    Ok(Some(case.manifest.to_string()))
}
