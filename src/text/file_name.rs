//! File names from what people type.

use std::path::{Path, PathBuf};

const LONGEST_SLUG: usize = 40;
/// In bytes. It leaves room for a number and an extension within every system's limit.
const LONGEST_NAME: usize = 200;

/// A typed path that ends in `extension`, in any letter case. Any other dot is part of the name: `v1.2` is not cut
/// short. `None` if it names no file.
pub fn with_extension(typed: &Path, extension: &str) -> Option<PathBuf> {
    let name = typed.file_name()?;
    let shown = name.to_string_lossy().to_lowercase();
    let stem = shown.strip_suffix(&format!(".{extension}"));
    if stem.unwrap_or(&shown).trim_matches(['.', ' ']).is_empty() {
        return None;
    }
    let mut name = name.to_owned();
    if stem.is_none() {
        name.push(if shown.ends_with('.') { extension.to_owned() } else { format!(".{extension}") });
    }
    Some(typed.with_file_name(name))
}

/// The first letters and digits of a title, in lower case, with a hyphen between words. It may be empty.
pub fn slug(title: &str) -> String {
    let title: String = title.to_lowercase().chars().take(LONGEST_SLUG).collect();
    title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-")
}

/// Whether `name` means one ordinary, visible file of a folder on every system.
pub fn is_portable_name(name: &str) -> bool {
    let first_word = name.split('.').next().unwrap_or_default().trim_end().to_lowercase();
    let is_port =
        ["com", "lpt"].iter().any(|port| first_word.strip_prefix(port).is_some_and(|it| it.chars().count() == 1));
    let is_windows_device = is_port || ["con", "prn", "aux", "nul"].contains(&&*first_word);
    let is_plain = |c: char| c.is_alphanumeric() || " -_.,()'+".contains(c);
    let has_plain_ends = !name.starts_with(['.', ' ']) && !name.ends_with(['.', ' ']);
    (1..=LONGEST_NAME).contains(&name.len()) && name.chars().all(is_plain) && has_plain_ends && !is_windows_device
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_typed_name_gains_its_extension_once() {
        let typed = |name| with_extension(Path::new(name), "ron");
        for (name, path) in [("a/b", "a/b.ron"), ("b.RON", "b.RON"), ("v1.2", "v1.2.ron"), ("b.", "b.ron")] {
            assert_eq!(typed(name), Some(path.into()));
        }
        assert_eq!(["", "a/..", "a/.ron", " "].map(typed), [None, None, None, None]);
    }

    #[test]
    fn a_portable_name_is_one_visible_file_everywhere() {
        for name in ["a.ron", "Two ends (2).lay", "迷路.txt", "console.ron"] {
            assert!(is_portable_name(name), "{name}");
        }
        for name in ["", "..", "../a", "/a", "a\\b", "c:a", ".a", "a.", "a\n", "NUL.ron", "com1", &"a".repeat(201)] {
            assert!(!is_portable_name(name), "{name}");
        }
    }
}
