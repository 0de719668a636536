//! The data folder as one file, which carries it between machines and browsers. Restoring merges, and removes nothing.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::library::{ELSEWHERE_FILE, TRASH_FOLDER};
use super::storage::FileKind;
use super::store::{FIRST_VERSION, Versioned, encode, typed_path, written_by_newer};
use super::{DraftSlot, ExportError, Store};
use crate::level::{Error, Level, Source, campaign, format_version};
use crate::puzzles::KINDS;
use crate::text::counted;

pub const BACKUP_EXTENSION: &str = "parbackup";
/// No file of ours is deeper, and a link that leads back up must end somewhere.
const DEEPEST: usize = 12;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Backup {
    /// By path in the data folder.
    files: BTreeMap<String, String>,
}

impl Store {
    /// Writes a backup, and returns its path. A typed name gains the extension unless it ends in it.
    pub fn back_up(&self, typed: &Path, may_overwrite: bool) -> Result<PathBuf, ExportError> {
        let (path, mut files) = (typed_path(typed, BACKUP_EXTENSION)?, BTreeMap::new());
        self.gather(self.home(), "", &mut files);
        // Their paths would mean nothing on another machine, so they become a pack.
        files.remove(ELSEWHERE_FILE);
        for (entry, number) in self.library().elsewhere.entries().zip(1..) {
            let name = format!("levels/Saved elsewhere/{number}-{}", entry.file_name());
            files.insert(name, self.open(&entry.path)?.text);
        }
        let bytes = encode(FIRST_VERSION, Backup { files });
        // One that is too large to be read back is no backup.
        Source::from_bytes(Some(&path), bytes.clone())?;
        self.export(path, &bytes, may_overwrite)
    }

    /// Adds whatever a backup has that this folder lacks, keeps the better of two results, and takes its settings.
    /// Returns a sentence for a notice.
    pub fn restore(&self, path: &Path) -> Result<String, Error> {
        let text = self.open(path)?.text;
        if format_version(&text) > Some(FIRST_VERSION) {
            return Err(written_by_newer(path));
        }
        let parsed = ron::from_str::<Versioned<Backup>>(&text);
        let files = parsed.map_err(|_| Error::new("is not a backup of Parfect, or is damaged").of(path))?.data.files;
        // Its paths come from a stranger, so they name only files in memory, which are read as any data folder's are.
        let theirs = Store::in_memory();
        for (name, text) in files.iter().filter(|(name, _)| name.split('/').count() <= DEEPEST) {
            theirs.write(&theirs.home().join(name), text.as_bytes())?;
        }

        let added = self.merge_library(&theirs)?;
        let library = self.library();
        let own = library.all().flat_map(|pack| pack.levels().cloned());
        let known: Vec<Level> = KINDS.iter().flat_map(|&kind| campaign(kind)).chain(own).collect();
        let records = self.merge_progress(&theirs, &known)?;
        self.merge_streaks(&theirs);
        self.merge_drafts(&theirs);
        self.merge_settings(&theirs);
        theirs.take_notices().into_iter().for_each(|notice| self.notify(format!("In the backup: {notice}")));
        Ok(format!("Restored progress on {}, and added {}", counted(records, "level"), counted(added, "level")))
    }

    /// Every text file but those that are hidden, deleted, or backups themselves.
    fn gather(&self, folder: &Path, prefix: &str, files: &mut BTreeMap<String, String>) {
        for path in self.storage.list(folder) {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            let is_passed_over =
                name.starts_with('.') || name.ends_with(BACKUP_EXTENSION) || path == self.home().join(TRASH_FOLDER);
            let name = format!("{prefix}{name}");
            match self.storage.kind(&path).filter(|_| !is_passed_over && name.split('/').count() <= DEEPEST) {
                Some(FileKind::Folder) => self.gather(&path, &format!("{name}/"), files),
                Some(FileKind::File) => match self.open(&path) {
                    Ok(source) => _ = files.insert(name, source.text),
                    Err(error) => self.notify(format!("Left out of the backup: {error}")),
                },
                _ => {}
            }
        }
    }

    fn merge_drafts(&self, theirs: &Store) {
        // A slot is not found again while it is held.
        let all = |store| std::iter::from_fn(|| DraftSlot::abandoned(store)).collect::<Vec<_>>();
        let own = all(self);
        for (_, mut draft) in all(theirs) {
            if !own.iter().any(|(_, known)| known.level == draft.level) {
                draft.path = None;
                DraftSlot::unused(self).save(&draft);
            }
        }
    }
}
