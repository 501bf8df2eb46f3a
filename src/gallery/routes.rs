//! Every file of the site by its path, rendered on request.

use super::documents::Documents;
use super::output::File;
use super::site::Site;
use super::{entry_page, guide};
use crate::base::error::Result;

impl Site {
    /// An entry's files, by their paths from the site's root.
    pub(super) fn entry_files(&self, index: usize, documents: Documents) -> Result<Vec<File>> {
        if let Some(targets) = &self.options.guide {
            return guide::files(self, targets, documents);
        }
        let slug = &self.catalog.entries[index].slug;
        let files = entry_page::files(self, index, documents, false)?.into_iter();
        Ok(files
            .map(|file| File {
                path: format!("designs/{slug}/{}", file.path),
                ..file
            })
            .collect())
    }

    /// Any file of the site. With `is_preview`, the home page is the first entry's page.
    pub fn file(&self, path: &str, is_preview: bool) -> Result<Option<Vec<u8>>> {
        // A watched folder may be empty for a while.
        if self.options.guide.is_some() && !self.catalog.entries.is_empty() {
            return self.guide_file(path);
        }
        let (index, name) = match path
            .strip_prefix("designs/")
            .and_then(|rest| rest.split_once('/'))
        {
            Some((slug, name)) => (
                self.catalog
                    .entries
                    .iter()
                    .position(|entry| entry.slug == slug),
                name,
            ),
            None if is_preview && path == "index.html" => (Some(0), path),
            None => return self.shared_file(path),
        };
        let files = index
            .map(|index| {
                let documents = Documents::read(&self.catalog.entries[index].location);
                entry_page::files(self, index, documents, name == path)
            })
            .transpose()?;
        Ok(files
            .into_iter()
            .flatten()
            .find(|file| file.path == name)
            .map(|file| file.bytes))
    }

    fn guide_file(&self, path: &str) -> Result<Option<Vec<u8>>> {
        if self.shared_paths().iter().any(|shared| shared == path) {
            return self.shared_file(path);
        }
        let documents = Documents::read(&self.catalog.entries[0].location);
        let mut files = self.entry_files(0, documents)?.into_iter();
        Ok(files.find(|file| file.path == path).map(|file| file.bytes))
    }
}
