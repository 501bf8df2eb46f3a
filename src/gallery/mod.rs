//! A static site of designs, drawn from their tokens.

pub(crate) mod catalog;
pub(crate) mod changes;
mod documents;
mod entry_files;
mod entry_page;
mod facets;
mod fonts;
mod guide;
pub(crate) mod manifest;
mod markdown;
pub(crate) mod memo;
mod options;
mod originals;
mod output;
mod overrides;
mod redaction;
mod reuse;
mod routes;
mod scripts;
mod search;
mod shared_files;
mod shell;
pub(crate) mod site;
mod supplied;

use std::path::Path;

use rayon::prelude::*;
use unicode_normalization::UnicodeNormalization;

use crate::base::error::{Error, Result};
use crate::project::discover::absolute;
use catalog::{Cache, Catalog};
use changes::Changes;
use documents::Documents;
use memo::Memo;
pub(crate) use options::Options;
use output::{File, Staging};
use reuse::Folder;
use site::Site;

/// Builds a gallery of the designs under `sources` in the folder `out`.
///
/// It returns a warning for each file that it had to skip. A failed build leaves an older site
/// whole, and no file that an earlier build did not write is replaced or removed.
///
/// ```
/// let folder = tempfile::tempdir()?;
/// let (source, site) = (folder.path().join("ink.md"), folder.path().join("site"));
/// std::fs::write(&source, "---\ncolors:\n  primary: \"#111\"\n---\n")?;
/// let warnings = designmd::build_gallery(&[source], &site)?;
/// assert!(warnings.is_empty() && site.join("designs/ink/index.html").exists());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn build_gallery(sources: &[impl AsRef<Path>], out: impl AsRef<Path>) -> Result<Vec<String>> {
    let options = Options {
        sources: sources
            .iter()
            .map(|source| source.as_ref().to_owned())
            .collect(),
        ..Options::default()
    };
    let catalog = Catalog::load(&options, &mut Cache::default())?;
    let mut warnings = [&catalog.unreadable[..], &catalog.notices].concat();
    warnings.extend(write(catalog, options, out.as_ref(), &Memo::default(), |_| ())?.warning());
    Ok(warnings)
}

#[derive(Clone, Copy)]
pub(crate) enum Progress {
    WaitingForAnotherBuild,
    WroteAnEntry,
}

pub(crate) struct Built {
    pub files: usize,
    /// How many READMEs, guides and listed documents it holds.
    pub documents: usize,
    pub bytes: u64,
    /// Empty without a folder of fonts.
    pub missing_fonts: Vec<String>,
    pub changes: Changes,
}

impl Built {
    /// GitHub Pages refuses a larger site.
    const LARGEST_BYTES: u64 = 1_000_000_000;

    pub fn warning(&self) -> Option<String> {
        let gigabytes = self.bytes as f64 / Self::LARGEST_BYTES as f64;
        (gigabytes > 1.0)
            .then(|| format!("the site is {gigabytes:.2} GB, and GitHub Pages allows 1 GB"))
    }
}

pub(crate) fn write(
    mut catalog: Catalog,
    options: Options,
    out: &Path,
    memo: &Memo,
    report: impl Fn(Progress) + Sync,
) -> Result<Built> {
    if options
        .sources
        .iter()
        .any(|source| absolute(source).starts_with(absolute(out)))
    {
        return Err(Error::new(format!(
            "{} holds a source of the gallery: choose another --out",
            out.display()
        )));
    }

    let staging = Staging::new(out, || report(Progress::WaitingForAnotherBuild))?;
    catalog.assign_slugs(&catalog.published_in(out, &staging.published));
    let changes = Changes::since_build(&staging.published, out, &catalog);
    let site = Site::new(catalog, options)?;

    let shared = site.shared_paths().into_par_iter().map(|path| {
        let file = site.shared_file(&path)?.map(|bytes| File { path, bytes });
        staging.add(file.into_iter().collect())
    });
    let keys = reuse::keys(&site);
    let entries = keys.par_iter().enumerate().map(|(index, &key)| {
        let folder = match reuse::recall(memo, key, &staging) {
            Some(folder) => (folder, None),
            None => (stage_entry(&site, index, &staging)?, Some(key)),
        };
        report(Progress::WroteAnEntry);
        Ok(folder)
    });
    // Each folder comes with its key if it is new.
    let (shared, folders) = rayon::join(
        || shared.collect::<Result<Vec<_>>>(),
        || entries.collect::<Result<Vec<_>>>(),
    );
    let (shared, folders) = (shared?, folders?);

    let (mut staged, mut kept) = (Vec::from_iter(&shared), Vec::new());
    for (folder, key) in &folders {
        let batches = if key.is_some() {
            &mut staged
        } else {
            &mut kept
        };
        batches.push(&folder.files);
    }
    let files = staging.publish(&staged, &kept, site.catalog.owners())?;
    folders.par_iter().for_each(|(folder, key)| {
        key.iter()
            .for_each(|&key| reuse::remember(memo, key, folder, out));
    });
    // A cache that cannot be written only makes the next build a full one.
    let _ = memo.save();

    let missing = site
        .missing_fonts()
        .iter()
        .filter(|_| site.options.fonts.is_some());
    Ok(Built {
        files,
        documents: folders.iter().map(|(folder, _)| folder.documents).sum(),
        bytes: staged.iter().chain(&kept).map(|batch| batch.bytes).sum(),
        missing_fonts: missing.cloned().collect(),
        changes,
    })
}

fn stage_entry(site: &Site, index: usize, staging: &Staging) -> Result<Folder> {
    let documents = Documents::read(&site.catalog.entries[index].location);
    Ok(Folder {
        documents: documents.count(),
        files: staging.add(site.entry_files(index, documents)?)?,
    })
}

/// A name in Unicode's form NFC. macOS may spell `é` as `e` and an accent, and Linux as one letter.
fn composed(name: &str) -> String {
    name.nfc().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_site_that_outgrows_pages_gets_a_warning() {
        let warning = |bytes| {
            Built {
                files: 1,
                documents: 0,
                bytes,
                missing_fonts: Vec::new(),
                changes: Changes::default(),
            }
            .warning()
        };
        assert_eq!(warning(999_000_000), None);
        assert!(warning(1_200_000_000).is_some_and(|text| text.contains("1.20 GB")));
    }
}
