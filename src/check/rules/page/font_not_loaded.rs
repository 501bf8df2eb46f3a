use crate::base::diagnostic::{Diagnostic, Severity, code};
use crate::check::Context;
use crate::check::agreement::font_key;
use crate::lint::rules::{Check, Rule};
use crate::scan::rendered::{Measured, UsedFont};
use crate::tokens::font;

pub(crate) const RULE: Rule = Rule {
    name: "font-not-loaded",
    severity: Some(Severity::Warning),
    summary: "On a page, text is drawn in the first font that it asks for.",
    explanation: "`designmd audit` asks the browser which font it used. It reports an `@font-face` that failed, and a font that the page \
        neither loads nor finds installed. A generic family passes, as does a font that comes with an operating system.",
    bad: "<p style='font-family: Karla, sans-serif'>Not loaded</p>\n",
    good: "<p style='font-family: Arial, sans-serif'>Installed</p>\n",
    check: Check::Page,
};

/// A page that starts a stack with one of these means whatever the visitor's system has.
const OF_A_SYSTEM: [&str; 22] = [
    "arial",
    "helvetica",
    "helveticaneue",
    "times",
    "timesnewroman",
    "georgia",
    "verdana",
    "tahoma",
    "trebuchetms",
    "courier",
    "couriernew",
    "menlo",
    "monaco",
    "consolas",
    "segoeui",
    "blinkmacsystemfont",
    "sfpro",
    "sfprotext",
    "sfprodisplay",
    "sfmono",
    "hiraginosans",
    "pingfang",
];

pub(crate) fn needs_no_loading(family: &str) -> bool {
    font::is_generic(family) || OF_A_SYSTEM.contains(&&*font_key(family))
}

pub(in crate::check) fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    super::each(context, |span, measured| {
        let Measured::Font(UsedFont {
            asked,
            used,
            has_loaded,
        }) = measured
        else {
            return None;
        };
        let key = font_key(asked);
        let is_installed = used.iter().any(|own| font_key(own) == key);
        let help = match has_loaded {
            Some(true) => return None,
            Some(false) => "its `@font-face` did not load: check the address, the format and CORS",
            None if is_installed || needs_no_loading(asked) => return None,
            None => {
                "the page has no `@font-face` for it, so only a visitor who has it installed sees it"
            }
        };
        let message = format!(
            "the text asks for {}, and is drawn in {}",
            code(asked),
            code(used.first()?)
        );
        Some(Diagnostic::new(span, message).help(help).subject(asked))
    })
}
