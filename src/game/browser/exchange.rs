//! The page's clipboard, its file picker, and downloads.

use std::path::PathBuf;

use bevy::prelude::*;
use serde::Deserialize;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::game::platform::{CopyText, FileChosen, FilePurpose, RequestFile, RequestPaste};

#[wasm_bindgen(raw_module = "./clipboard.js")]
extern "C" {
    fn copy(text: &str);
    fn paste();
}

#[wasm_bindgen(raw_module = "./files.js")]
extern "C" {
    fn pick();
    /// A path at which whatever is written is downloaded.
    #[wasm_bindgen(js_name = newPath)]
    fn new_path(name: &str) -> String;
}

pub fn plugin(app: &mut App) {
    app.add_observer(|text: On<CopyText>| copy(&text.0))
        .add_observer(|_: On<RequestPaste>| paste())
        .add_observer(choose_file)
        .add_observer(take_picked);
}

#[derive(Event, Deserialize)]
pub struct Picked(PathBuf);

/// Why the picker was last opened.
#[derive(Resource)]
struct Picking(FilePurpose);

fn choose_file(request: On<RequestFile>, mut commands: Commands) {
    let RequestFile { purpose, ref suggestion } = *request;
    if purpose.writes() {
        let path = new_path(&suggestion.file_name().unwrap_or_default().to_string_lossy()).into();
        commands.trigger(FileChosen { purpose, path });
    } else {
        commands.insert_resource(Picking(purpose));
        pick();
    }
}

fn take_picked(picked: On<Picked>, picking: If<Res<Picking>>, mut commands: Commands) {
    commands.trigger(FileChosen { purpose: picking.0.0, path: picked.0.clone() });
}
