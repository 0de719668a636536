//! Writing a file so that a crash or a full disk leaves the old one whole.

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// Where the system itself gives up on a chain of links.
const MOST_LINKS: usize = 40;

/// Writes beside `path`, then renames over it. A link is followed, and an existing file keeps its permissions, its
/// owner and its other names. A device, a pipe or an open descriptor such as `/dev/stdout` is appended to.
pub fn write_atomically(path: &Path, contents: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    let links: Vec<_> = std::iter::successors(Some(path.to_owned()), link_target).take(MOST_LINKS).collect();
    match &existing {
        Some(existing) if !existing.is_file() || links.iter().any(|link| is_descriptor(link)) => {
            return File::options().append(true).open(path)?.write_all(contents);
        }
        Some(existing) if existing.permissions().readonly() => return Err(io::ErrorKind::PermissionDenied.into()),
        _ => {}
    }
    let path = &links[links.len() - 1];
    let create = |path: &Path| File::create_new(path);
    let mut file = tempfile::Builder::new().prefix(".parfect-").make_in(folder(path), create)?;
    let can_replace = existing.as_ref().is_none_or(|existing| take_identity(file.as_file(), existing));
    if let Some(existing) = existing {
        file.as_file().set_permissions(existing.permissions())?;
    }
    file.as_file_mut().write_all(contents)?;
    file.as_file().sync_all()?;
    if can_replace { file.persist(path).map(drop).map_err(Into::into) } else { overwrite(path, contents, file) }
}

/// Whether two paths lead to one existing file, through links of either kind.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    #[cfg(unix)]
    let identity = |path: &Path| {
        use std::os::unix::fs::MetadataExt;
        fs::metadata(path).ok().map(|file| (file.dev(), file.ino()))
    };
    #[cfg(not(unix))]
    let identity = |path: &Path| fs::canonicalize(path).ok();
    identity(one).is_some_and(|one| Some(one) == identity(other))
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

#[allow(clippy::ptr_arg, reason = "the signature that `successors` asks for")]
fn link_target(link: &PathBuf) -> Option<PathBuf> {
    Some(folder(link).join(fs::read_link(link).ok()?))
}

fn is_descriptor(path: &Path) -> bool {
    fs::canonicalize(folder(path))
        .is_ok_and(|folder| folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd")))
}

/// Gives a new file the owner of the one that it is to replace. False if it could not stand in for that one: the
/// owner is not ours to give, or the old file has other names.
#[cfg(unix)]
fn take_identity(new: &File, old: &Metadata) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};
    let same_owner = new.metadata().is_ok_and(|new| (new.uid(), new.gid()) == (old.uid(), old.gid()));
    old.nlink() <= 1 && (same_owner || fchown(new, Some(old.uid()), Some(old.gid())).is_ok())
}

#[cfg(not(unix))]
fn take_identity(_: &File, _: &Metadata) -> bool {
    true
}

/// Writes into the file itself. Until that is done, `copy` holds the same contents beside it.
fn overwrite(path: &Path, contents: &[u8], copy: NamedTempFile) -> io::Result<()> {
    let mut file = File::options().write(true).open(path)?;
    let written = file.write_all(contents).and_then(|()| file.set_len(contents.len() as u64));
    written.and_then(|()| file.sync_all()).map_err(|error| match copy.keep() {
        Ok((_, kept)) => io::Error::other(format!("{}; a whole copy is in {}", error.kind(), kept.display())),
        Err(_) => error,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_refused_write_keeps_the_old_file_and_leaves_no_litter() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("level.ron");
        write_atomically(&path, b"old").unwrap();
        let mut permissions = fs::metadata(&path).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&path, permissions).unwrap();
        assert!(write_atomically(&path, b"new").is_err());
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    #[cfg(unix)]
    fn a_file_keeps_its_owner_and_its_links() {
        use std::os::unix::fs::{MetadataExt, chown, symlink};
        let folder = tempfile::tempdir().unwrap();
        let [path, soft, hard] = ["level.ron", "soft.ron", "hard.ron"].map(|name| folder.path().join(name));
        symlink("level.ron", &soft).unwrap();
        write_atomically(&soft, b"first").unwrap();
        // Only root may give a file away. For anyone else the owner to keep is their own.
        let _ = chown(&path, Some(4321), Some(4321));
        let owner = || fs::metadata(&path).map(|file| (file.uid(), file.gid())).unwrap();
        let before = owner();
        write_atomically(&soft, b"second").unwrap();
        fs::hard_link(&path, &hard).unwrap();
        write_atomically(&path, b"last").unwrap();
        assert_eq!((owner(), fs::read(&hard).unwrap()), (before, b"last".to_vec()));
        assert!(soft.is_symlink() && is_same_file(&soft, &hard));
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 3);
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn an_open_descriptor_is_appended_to() {
        use std::os::fd::AsRawFd;
        let mut log = NamedTempFile::new().unwrap();
        log.write_all(b"earlier ").unwrap();
        write_atomically(Path::new(&format!("/dev/fd/{}", log.as_raw_fd())), b"later").unwrap();
        assert_eq!(fs::read(log.path()).unwrap(), b"earlier later");
    }
}
