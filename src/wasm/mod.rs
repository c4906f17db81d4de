//! The bindings that the page and its workers call. They ship with the page, and are not an interface for others.

mod case;
mod drawing;
mod file;
mod outside;
mod workers;

use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

use crate::analyses::VIEWS;
use crate::analyses::base::Query;

fn to_js(value: &impl Serialize) -> Result<JsValue, JsError> {
    Ok(serde_wasm_bindgen::to_value(value)?)
}

fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, JsError> {
    Ok(serde_wasm_bindgen::from_value(value)?)
}

unsafe extern "C" {
    fn __wasm_call_ctors();
}

/// A panic becomes a JavaScript error that says so. Running out of memory is then the only cause of a bare trap.
#[wasm_bindgen(start)]
fn start() {
    // SAFETY: the linker defines this function, and running the constructors that list the jobs twice is harmless.
    // Without a call to it, the linker would add one to every exported function.
    unsafe { __wasm_call_ctors() };
    std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_str(&format!("panic: {panic}"))));
    // Each growth of the memory is slow, so it grows once here. Pages that are never touched cost nothing.
    drop(std::hint::black_box(Vec::<u8>::with_capacity(128 << 20)));
}

#[wasm_bindgen(js_name = defaultQuery, unchecked_return_type = "Query")]
pub fn default_query() -> Result<JsValue, JsError> {
    to_js(&Query::for_page())
}

#[wasm_bindgen(js_name = isValidQuery)]
pub fn is_valid_query(#[wasm_bindgen(unchecked_param_type = "Query")] query: JsValue) -> bool {
    from_js::<Query>(query).is_ok_and(|query| query.check().is_ok())
}

#[wasm_bindgen(js_name = isView)]
pub fn is_view(key: &str) -> bool {
    VIEWS.iter().any(|view| view.key == key)
}
