//! A design's do's, don'ts and bans, ready for its guide.

use serde::Serialize;

use crate::analysis::guidelines::{Guidelines, LEAD_IN};
use crate::gallery::markdown::{self, Context};
use crate::tokens::Design;

#[derive(Serialize)]
pub(super) struct Rules {
    /// Each is sanitized HTML, as is each don't.
    dos: Vec<String>,
    donts: Vec<String>,
    bans: Vec<Ban>,
    /// The title of the document's section that is about the rules.
    #[serde(skip)]
    pub section: Option<String>,
}

/// An entry under `forbid`.
#[derive(Serialize)]
struct Ban {
    what: String,
    why: Option<String>,
}

impl Rules {
    pub fn new(design: &Design, context: &Context<'_>) -> Self {
        let Guidelines { dos, donts, .. } = Guidelines::of(design);
        let html = |rule: &String| {
            let rule = rule.strip_prefix(LEAD_IN).unwrap_or(rule);
            // The page draws its own marks.
            markdown::render(rule.trim_start_matches(['✅', '❌', '🚫']), context).html
        };
        let mut sections = donts.values().filter_map(|dont| dont.titles.first());
        let bans = design.forbid.iter().filter(|ban| !ban.is_inferred);
        let bans = bans.map(|ban| Ban {
            what: ban.summary(),
            why: ban.why.clone(),
        });
        // Under "Don't", such a rule would say the opposite.
        let worded = |as_a_do| {
            let own = donts
                .iter()
                .filter(move |(_, dont)| dont.is_worded_as_a_do == as_a_do);
            own.map(|(rule, _)| rule)
        };
        Self {
            dos: dos.iter().chain(worded(true)).map(html).collect(),
            donts: worded(false).map(html).collect(),
            bans: bans.collect(),
            section: sections
                .find_map(|(title, is_over_rules)| is_over_rules.then(|| title.clone())),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.dos.is_empty() && self.donts.is_empty() && self.bans.is_empty()
    }
}
