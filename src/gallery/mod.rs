//! A static site of designs, drawn from their tokens.

pub(crate) mod catalog;
mod documents;
mod entry_files;
mod entry_page;
mod facets;
mod fonts;
mod guide;
pub(crate) mod manifest;
mod markdown;
mod options;
mod originals;
mod output;
mod overrides;
mod redaction;
mod routes;
mod scripts;
mod search;
mod shared_files;
mod shell;
pub(crate) mod site;
mod supplied;

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use unicode_normalization::UnicodeNormalization;

use crate::base::error::{Error, Result};
use crate::project::discover::absolute;
use catalog::{Cache, Catalog};
use documents::Documents;
pub(crate) use options::Options;
use output::{File, Staging};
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
    warnings.extend(write(catalog, options, out.as_ref(), |_| ())?.warning());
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
    let site = Site::new(catalog, options)?;

    let shared = site.shared_paths().into_par_iter().map(|path| {
        let file = site.shared_file(&path)?.map(|bytes| File { path, bytes });
        staging.add(file.into_iter().collect())
    });
    let document_count = AtomicUsize::new(0);
    let entries = (0..site.catalog.entries.len())
        .into_par_iter()
        .map(|index| {
            let documents = Documents::read(&site.catalog.entries[index].location);
            document_count.fetch_add(documents.count(), Ordering::Relaxed);
            let paths = staging.add(site.entry_files(index, documents)?);
            report(Progress::WroteAnEntry);
            paths
        });
    let paths: Vec<Vec<String>> = shared.chain(entries).collect::<Result<_>>()?;
    let missing = site
        .missing_fonts()
        .iter()
        .filter(|_| site.options.fonts.is_some());
    Ok(Built {
        documents: document_count.into_inner(),
        bytes: staging.bytes(),
        missing_fonts: missing.cloned().collect(),
        files: staging.publish(paths.concat(), site.catalog.owners())?,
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
            }
            .warning()
        };
        assert_eq!(warning(999_000_000), None);
        assert!(warning(1_200_000_000).is_some_and(|text| text.contains("1.20 GB")));
    }
}
