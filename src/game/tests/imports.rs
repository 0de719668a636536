//! Imports inside `game` point one way.

use std::fs;
use std::path::{Path, PathBuf};

fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.with_extension("rs")],
    }
}

#[test]
fn each_module_imports_only_those_listed_before_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/game");
    let listing = fs::read_to_string(root.join("mod.rs")).unwrap();
    let modules: Vec<_> = listing.lines().filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';')).collect();
    assert!(modules.len() > 10);
    for (rank, module) in modules.iter().enumerate() {
        for file in sources(&root.join(module)) {
            let is_top = file.parent() == Some(&root) || file == root.join(module).join("mod.rs");
            let text = fs::read_to_string(&file).unwrap();
            for later in &modules[rank + 1..] {
                let imports = text.contains(&format!("game::{later}::"))
                    || (is_top && text.contains(&format!("super::{later}::")));
                assert!(!imports, "{} imports {later}", file.display());
            }
        }
    }
}
