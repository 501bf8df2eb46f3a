//! What `watch` keeps between loads, so that only changed files are read again.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use rayon::prelude::*;

use super::facts::Facts;
use super::locations::Location;
use crate::error::Result;
use crate::lint::Settings;
use crate::source::{Stamp, git};

/// `None` for a file that is no design.
type Reading = Result<Option<Arc<Facts>>>;

#[derive(Default)]
pub(crate) struct Cache {
    is_live: bool,
    readings: HashMap<PathBuf, (Option<Stamp>, Reading)>,
    pub(super) histories: HashMap<PathBuf, git::History>,
}

impl Cache {
    /// A cache in which an entry that breaks keeps its last good version.
    pub fn live() -> Self {
        Self { is_live: true, ..Self::default() }
    }

    /// Makes the next load read every file, as after a change of the rules.
    pub fn expire(&mut self) {
        self.readings.values_mut().for_each(|(stamp, _)| *stamp = None);
    }

    pub(super) fn read(&mut self, locations: &[Location], settings: &Settings) -> Vec<Reading> {
        let is_good =
            |reading: &Reading| matches!(reading, Ok(Some(facts)) if facts.findings.errors == 0);
        let read = |location: &Location| {
            let (stamp, known) =
                (Some(Stamp::of(&location.file)), self.readings.get(&location.file));
            if let Some((_, reading)) = known.filter(|(known_stamp, _)| *known_stamp == stamp) {
                return (stamp, reading.clone());
            }
            let reading =
                Facts::read(location, settings, self.is_live).map(|facts| facts.map(Arc::new));
            match known {
                Some((_, earlier)) if is_good(earlier) && !is_good(&reading) => {
                    (stamp, earlier.clone())
                }
                _ => (stamp, reading),
            }
        };
        let readings: Vec<_> = locations.par_iter().map(read).collect();
        if self.is_live {
            self.readings.extend(
                locations
                    .iter()
                    .map(|location| location.file.clone())
                    .zip(readings.iter().cloned()),
            );
        }
        readings.into_iter().map(|(_, reading)| reading).collect()
    }
}
