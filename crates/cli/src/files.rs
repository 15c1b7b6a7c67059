//! The files that LOAD and SAVE reach.
//!
//! Invariant: a name that comes from a program never leads out of the folder, and neither does a typed
//! one once `--files` is given. A save replaces its file whole or not at all.

use crate::sources::read_text;
use std::error::Error;
use std::io::Write;
use std::path::{Path, PathBuf};

type Outcome<T> = Result<T, Box<dyn Error>>;

pub struct Files {
    folder: Option<PathBuf>,
}

impl Files {
    pub fn new(folder: Option<PathBuf>) -> Self {
        Self { folder }
    }

    /// `.bas` may be left out.
    pub fn read(&self, name: &str, typed: bool) -> Outcome<String> {
        let path = self.locate(name, typed)?;
        let longer = self
            .locate(&format!("{name}.bas"), typed)
            .ok()
            .filter(|longer| !path.exists() && longer.exists());
        read_text(&longer.unwrap_or(path))
    }

    pub fn write(&self, name: &str, text: &str, typed: bool) -> Outcome<()> {
        let path = self.locate(name, typed)?;
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let mut draft = builder.tempfile_in(path.parent().ok_or("that is no file's name")?)?;
        if let Ok(old) = path.metadata() {
            if !old.is_file() || old.permissions().readonly() {
                return Err("it is not a file that may be written".into());
            }
            draft.as_file().set_permissions(old.permissions())?;
        }
        draft.write_all(text.as_bytes())?;
        draft.persist(path)?;
        Ok(())
    }

    /// With every symbolic link followed.
    fn locate(&self, name: &str, typed: bool) -> Outcome<PathBuf> {
        let folder = self.folder.as_deref().unwrap_or(Path::new(".")).canonicalize()?;
        let path = folder.join(name);
        let (parent, file) = path.parent().zip(path.file_name()).ok_or("that is no file's name")?;
        let path = path.canonicalize().or_else(|_| parent.canonicalize().map(|parent| parent.join(file)))?;
        if (!typed || self.folder.is_some()) && !path.starts_with(&folder) {
            return Err(format!("it is outside {}", folder.display()).into());
        }
        Ok(path)
    }
}
