//! The solvers as a WebAssembly module with no Bevy in it, which `web/site/worker.js` runs in a Web Worker.

use std::cell::RefCell;

use wasm_bindgen::prelude::wasm_bindgen;

use crate::play::remote::TaskServer;
use crate::search::Cancel;

#[wasm_bindgen(raw_module = "./job.js")]
extern "C" {
    fn reply(json: &str);
    #[wasm_bindgen(js_name = isCancelled)]
    fn is_cancelled() -> bool;
}

/// Runs one task to its end.
#[wasm_bindgen]
pub fn serve(request: &str) {
    thread_local!(static SERVER: RefCell<TaskServer> = RefCell::default());
    std::panic::set_hook(Box::new(|panic| reply(&serde_json::json!({ "failed": panic.to_string() }).to_string())));
    SERVER.with_borrow_mut(|server| server.serve(request, &Cancel::polled(is_cancelled), &|json| reply(&json)));
}
