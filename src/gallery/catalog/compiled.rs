//! An entry's file, compiled and linted.

use std::path::Path;

use super::lookups::Lookups;
use crate::base::error::Result;
use crate::lint::Settings;
use crate::lint::fix::Linted;
use crate::preview::Preview;
use crate::project::files::{self, Source};

pub(crate) struct Compiled {
    /// As they were read, because the site offers the file byte for byte.
    pub bytes: Vec<u8>,
    pub linted: Linted,
    pub preview: Preview,
    pub(super) lookups: Lookups,
    /// What the user should know when decoding involved a guess.
    pub encoding_warning: Option<String>,
}

impl Compiled {
    /// It can extend only files inside `source`, if that is given.
    pub fn read(path: &Path, source: Option<&Path>, settings: &Settings) -> Result<Self> {
        let bytes = files::read_bytes(path)?;
        let Source { text, encoding } = Source::decode(bytes.clone(), path)?;
        let (design, lookups) = Lookups::compile(path, text, source);
        let linted = Linted::new(design, settings);
        Ok(Self {
            bytes,
            preview: Preview::new(&linted.design),
            linted,
            lookups,
            encoding_warning: encoding.warning(),
        })
    }
}
