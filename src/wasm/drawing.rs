//! What runs on the page's thread: charts onto a canvas.

use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use super::{from_js, to_js};
use crate::charts;

#[wasm_bindgen(js_name = plotArea, unchecked_return_type = "Area")]
pub fn plot_area(
    #[wasm_bindgen(unchecked_param_type = "Chart")] chart: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Surface")] surface: JsValue,
) -> Result<JsValue, JsError> {
    to_js(&charts::plot_area(&from_js(chart)?, from_js(surface)?))
}

#[wasm_bindgen(js_name = readAxis)]
pub fn read_axis(#[wasm_bindgen(unchecked_param_type = "Axis")] axis: JsValue, at: f64) -> Result<String, JsError> {
    Ok(from_js::<charts::Axis>(axis)?.read(at).0)
}

#[wasm_bindgen(js_name = cssColour)]
pub fn css_colour(#[wasm_bindgen(unchecked_param_type = "Ink")] ink: JsValue, dark: bool) -> Result<String, JsError> {
    let [red, green, blue] = from_js::<charts::Ink>(ink)?.rgb(dark);
    Ok(format!("rgb({red} {green} {blue})"))
}

#[wasm_bindgen(js_name = drawChart)]
pub fn draw_chart(
    canvas: HtmlCanvasElement,
    #[wasm_bindgen(unchecked_param_type = "Chart")] chart: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Marks[]")] layers: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Surface")] surface: JsValue,
) -> Result<(), JsError> {
    let backend =
        CanvasBackend::with_canvas_object(canvas).ok_or_else(|| JsError::new("This browser gives no canvas."))?;
    charts::draw(backend, &from_js(chart)?, &from_js::<Vec<_>>(layers)?, from_js(surface)?)
        .map_err(|error| JsError::new(&error.to_string()))
}
