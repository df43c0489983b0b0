//! The file of `--output`, which is written whole or not at all.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};

use super::failure::{Failure, GAVE_UP, Outcome};

/// The result so far. It is in a file without a name, so a run that is killed leaves nothing behind.
pub(super) struct OutputFile {
    file: File,
    /// A link is followed, and so stays a link.
    target: PathBuf,
}

impl OutputFile {
    /// Fails before any work is done if the result could not be saved.
    pub fn new(path: &Path) -> Outcome<Self> {
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
        let file = match target.metadata() {
            Ok(found) if found.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
            Ok(found) if found.permissions().readonly() => {
                Err(io::ErrorKind::PermissionDenied.into())
            }
            Ok(found) if !found.is_file() => tempfile::tempfile(),
            _ => tempfile::tempfile_in(folder(&target)),
        };
        let file = file.map_err(|error| Failure::usage(cannot_write(path, &error)))?;
        Ok(Self { file, target })
    }

    pub fn write(&mut self, text: &str) -> Outcome<()> {
        self.file.write_all(text.as_bytes()).map_err(|error| self.failure(&error))
    }

    /// Puts the result in the place of the target, in one step.
    pub fn save(mut self) -> Outcome<()> {
        self.replace_target().map_err(|error| self.failure(&error))
    }

    fn replace_target(&mut self) -> io::Result<()> {
        self.file.rewind()?;
        let old = self.target.metadata().ok();
        // A device or a pipe cannot be replaced.
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            return io::copy(&mut self.file, &mut File::create(&self.target)?).map(drop);
        }
        // A file made in the ordinary way gets the permissions that the user expects.
        let mut new = tempfile::Builder::new()
            .make_in(folder(&self.target), |path| File::create_new(path))?;
        old.map_or(Ok(()), |old| new.as_file().set_permissions(old.permissions()))?;
        io::copy(&mut self.file, new.as_file_mut())?;
        new.as_file().sync_all()?;
        new.persist(&self.target).map(drop).map_err(|failure| failure.error)
    }

    fn failure(&self, error: &io::Error) -> Failure {
        Failure { status: GAVE_UP, message: cannot_write(&self.target, error) }
    }
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn cannot_write(path: &Path, error: &io::Error) -> String {
    format!("cannot write {}: {}", path.display(), error.kind())
}
