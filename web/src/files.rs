//! A machine's files, as the page and the JavaScript API reach them.

use crate::machine::Machine;
use crate::to_js;
use goto10_engine::Files;
use goto10_project::File;
use goto10_syntax::quote;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Machine {
    /// Returns the files in the form in which a project stores them.
    #[wasm_bindgen(unchecked_return_type = "Project['files']")]
    pub fn files(&self) -> Result<JsValue, JsError> {
        to_js(
            &self
                .core
                .borrow()
                .host
                .files
                .all()
                .map(|(name, bytes)| File::new(name, bytes))
                .collect::<Vec<_>>(),
        )
    }

    #[wasm_bindgen(js_name = setFiles)]
    pub fn set_files(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Project['files']")] files: JsValue,
    ) -> Result<(), JsError> {
        let files: Vec<File> = serde_wasm_bindgen::from_value(files)?;
        self.core.borrow_mut().host.files.restore(files.into_iter().map(File::into_parts));
        Ok(())
    }

    #[wasm_bindgen(js_name = listFiles, unchecked_return_type = "[name: string, bytes: number][]")]
    pub fn list_files(&self) -> Result<JsValue, JsError> {
        to_js(
            &self.core.borrow().host.files.all().map(|(name, bytes)| (name, bytes.len())).collect::<Vec<_>>(),
        )
    }

    #[wasm_bindgen(js_name = readFile)]
    pub fn read_file(&self, name: &str) -> Option<Vec<u8>> {
        self.core.borrow_mut().host.files.read(name, usize::MAX, false).ok()?
    }

    #[wasm_bindgen(js_name = writeFile)]
    pub fn write_file(&self, name: &str, bytes: &[u8]) -> Result<(), JsError> {
        let saved = self.core.borrow_mut().host.files.save(name, bytes, false);
        saved.map_err(|cause| JsError::new(&format!("cannot add {}: {cause}.", quote(name))))
    }

    #[wasm_bindgen(js_name = removeFile)]
    pub fn remove_file(&self, name: &str) {
        self.core.borrow_mut().host.files.remove(name);
    }
}
