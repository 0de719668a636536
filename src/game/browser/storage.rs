//! The data folder as one entry of `localStorage` for each file. Any other path is a file that was picked or is to be
//! downloaded.

use std::collections::BTreeSet;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use wasm_bindgen::prelude::wasm_bindgen;

use crate::play::{FileKind, Lock, Storage};

#[wasm_bindgen(raw_module = "./storage.js")]
extern "C" {
    fn read(path: &str) -> Option<Vec<u8>>;
    /// False if there is no room.
    fn write(path: &str, contents: &[u8]) -> bool;
    fn remove(path: &str);
    #[wasm_bindgen(js_name = pathsBelow)]
    fn paths_below(folder: &str) -> Vec<String>;
}

#[wasm_bindgen(raw_module = "./locks.js")]
extern "C" {
    #[wasm_bindgen(js_name = tryLock)]
    fn try_lock(name: &str) -> bool;
    fn unlock(name: &str);
}

pub struct BrowserStorage;

struct Held(String);

impl Storage for BrowserStorage {
    fn kind(&self, path: &Path) -> Option<FileKind> {
        let file = read(&path.to_string_lossy()).map(|_| FileKind::File);
        file.or_else(|| self.list(path).first().map(|_| FileKind::Folder))
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        read(&path.to_string_lossy()).ok_or(ErrorKind::NotFound.into())
    }

    fn write(&self, path: &Path, contents: &[u8]) -> io::Result<()> {
        let full = || io::Error::other("this browser's storage is full");
        write(&path.to_string_lossy(), contents).then_some(()).ok_or_else(full)
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let child = |path: String| Some(folder.join(Path::new(&path).strip_prefix(folder).ok()?.iter().next()?));
        let children: BTreeSet<_> = paths_below(&folder.to_string_lossy()).into_iter().filter_map(child).collect();
        children.into_iter().collect()
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        if self.kind(to).is_some() {
            return Err(ErrorKind::AlreadyExists.into());
        }
        self.write(to, &self.read(from)?)?;
        self.remove(from)
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        remove(&path.to_string_lossy());
        Ok(())
    }

    /// A page cannot wait. Each change reads and writes within one frame, so only two tabs that were played at the
    /// same instant could collide.
    fn lock(&self, _: &Path) -> Lock {
        Box::new(())
    }

    fn try_lock(&self, path: &Path) -> Option<Lock> {
        let name = path.to_string_lossy();
        try_lock(&name).then(|| Box::new(Held(name.into())) as Lock)
    }
}

impl Drop for Held {
    fn drop(&mut self) {
        unlock(&self.0);
    }
}
