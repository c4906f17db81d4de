//! What runs in workers. One desk answers the page at once; runners do the costly jobs that it asks for.

use js_sys::{Function, Uint8Array};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::file::source_of;
use super::outside::OutsideBytes;
use super::{from_js, to_js};
use crate::dataset::Dataset;
use crate::desk::{self, Request, Session};
use crate::engine::{Engine, run_job};
use crate::import::{ImportSummary, Limits, Preview, Source, describes_nodes_of, import};
use crate::progress::Progress;
use crate::samples::Sample;

fn listener(report: &Function) -> impl Fn(f64) {
    move |share| _ = report.call1(&JsValue::NULL, &share.into())
}

#[derive(Serialize, Tsify)]
struct NetworkInfo<'a> {
    nodes: usize,
    links: usize,
    labelled: bool,
    summary: &'a ImportSummary,
    preview: &'a Preview,
}

#[wasm_bindgen]
pub struct Desk(desk::Desk);

#[wasm_bindgen]
impl Desk {
    /// Throws an `ImportError` if the files do not open.
    #[wasm_bindgen(constructor)]
    pub fn new(
        files: Vec<JsValue>,
        #[wasm_bindgen(unchecked_param_type = "ImportOptions")] options: JsValue,
        progress: &Function,
    ) -> Result<Desk, JsValue> {
        let options = from_js(options).map_err(|_| JsError::new("The import choices in this link cannot be read."))?;
        let files: Vec<_> = files.into_iter().map(source_of).collect();
        let sources: Vec<&dyn Source> = files.iter().map(Box::as_ref).collect();
        match import(&sources, &options, &Limits::BROWSER, Progress::new(&listener(progress))) {
            Ok(imported) => Ok(Self(desk::Desk::new(Session::new(imported)))),
            Err(error) => Err(to_js(&error)?),
        }
    }

    #[wasm_bindgen(unchecked_return_type = "NetworkInfo")]
    pub fn info(&self) -> Result<JsValue, JsError> {
        let Session { engine, origin, lists } = &self.0.session;
        let graph = engine.whole().graph();
        to_js(&NetworkInfo {
            nodes: graph.node_count(),
            links: graph.link_count(),
            labelled: lists.labels.is_some(),
            summary: &origin.summary,
            preview: &origin.preview,
        })
    }

    /// What a `Runner` needs for the jobs that name this input.
    #[wasm_bindgen(unchecked_return_type = "Uint8Array<ArrayBuffer>")]
    pub fn input(&self, name: &str) -> Result<Uint8Array, JsError> {
        let written = self.0.session.engine.input(name, OutsideBytes::writer);
        Ok(written.map_err(|why| JsError::new(&why.to_string()))?.get_ref().array.clone())
    }

    #[wasm_bindgen(unchecked_return_type = "Response")]
    pub fn answer(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Request")] request: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Query")] query: JsValue,
    ) -> Result<JsValue, JsError> {
        to_js(&self.0.answer(&from_js::<Request>(request)?, &from_js(query)?).map_err(|why| JsError::new(&why))?)
    }

    pub fn install(&self, job: &[u8], output: &[u8]) -> Result<(), JsError> {
        self.0.session.engine.install(job, output)?;
        Ok(())
    }

    /// Whether a file is a table about the nodes of this network.
    #[wasm_bindgen(js_name = isDescribedBy)]
    pub fn is_described_by(&self, file: JsValue) -> bool {
        describes_nodes_of(self.0.session.engine.whole(), source_of(file).as_ref())
    }

    pub fn attach(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Attachment")] kind: JsValue,
        file: JsValue,
    ) -> Result<(), JsError> {
        let file = (!file.is_undefined()).then(|| source_of(file));
        self.0.session.attach(from_js(kind)?, file.as_deref()).map_err(|why| JsError::new(&why))
    }
}

#[wasm_bindgen]
pub struct Runner(Dataset);

#[wasm_bindgen]
impl Runner {
    #[wasm_bindgen(constructor)]
    pub fn new(input: &[u8]) -> Result<Runner, JsError> {
        Ok(Self(Engine::decode_input(input)?))
    }

    pub fn run(&self, job: &[u8], progress: &Function) -> Result<Vec<u8>, JsError> {
        Ok(run_job(&self.0, job, Progress::new(&listener(progress)))?)
    }
}

#[wasm_bindgen(js_name = sampleFiles, unchecked_return_type = "SampleFiles")]
pub fn sample_files(#[wasm_bindgen(unchecked_param_type = "Sample")] sample: JsValue) -> Result<JsValue, JsError> {
    to_js(&from_js::<Sample>(sample)?.files())
}
