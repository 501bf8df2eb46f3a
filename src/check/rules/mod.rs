//! The rules on source code. Each rule's file holds its explanation, its examples and its check.

mod off_palette;
mod token_drift;
mod unknown_token;

use super::context::Context;
use crate::base::diagnostic::Diagnostic;
use crate::lint::{self, rules::Rule};
use crate::scan::Declaration;

type Check = fn(&Declaration, &Context<'_>) -> Vec<Diagnostic>;

pub(super) const RULES: &[(&Rule, Check)] = &[
    (&token_drift::RULE, token_drift::check),
    (&off_palette::RULE, off_palette::check),
    (&unknown_token::RULE, unknown_token::check),
];

/// The rules on a design, and then those on code.
pub(crate) fn all_rules() -> Vec<&'static Rule> {
    lint::rules::RULES
        .iter()
        .copied()
        .chain(RULES.iter().map(|&(rule, _)| rule))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lint::Settings;
    use crate::scan::files::{File, Files};
    use crate::scan::{self, Language};

    #[test]
    fn each_rule_reports_its_bad_example_and_not_its_good_one() {
        let design = crate::compile("---\ncolors:\n  primary: \"#3366ff\"\n---\n");
        let rules_for = |css: &str| -> Vec<_> {
            let mut files = Files::default();
            let text = crate::base::span::Text::new(css);
            let scan = scan::scan(&text, Language::Css).unwrap();
            files.files.push(File {
                name: String::new(),
                text,
                scan,
            });
            let findings = crate::check::run(&design, &files, &Settings::default());
            findings[0].iter().map(|finding| finding.rule).collect()
        };
        for (rule, _) in RULES {
            assert_eq!(
                (rules_for(rule.bad), rules_for(rule.good)),
                (vec![rule.name], vec![])
            );
        }
    }
}
