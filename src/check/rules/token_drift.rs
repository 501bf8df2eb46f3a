use crate::base::diagnostic::{Diagnostic, Severity, code, in_theme};
use crate::check::Context;
use crate::check::counterparts::agrees;
use crate::lint::rules::{Check, Rule};
use crate::scan::Declaration;

pub(crate) const RULE: Rule = Rule {
    name: "token-drift",
    severity: Some(Severity::Error),
    summary: "A variable that is named after a token has that token's value.",
    explanation: "`designmd check` reports it for CSS, Sass and Less variables and for entries of \
        a Tailwind theme. Values are compared, not spellings, in the theme that the selector \
        names. An override inside one component is a warning, and one inside a width query is not \
        compared. In the examples, the design's `primary` is `#3366ff`.",
    bad: ":root { --color-primary: #2255ee; }\n",
    good: ":root { --color-primary: rgb(51 102 255); }\n",
    check: Check::Code,
};

pub(super) fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let declarations = context.file.scan.declarations.iter();
    declarations
        .filter_map(|each| drift(each, context))
        .collect()
}

fn drift(declaration: &Declaration, context: &Context<'_>) -> Option<Diagnostic> {
    let counterpart = context
        .standard
        .counterparts
        .of(declaration, &context.theme);
    let drift = counterpart.filter(|each| !agrees(each.expected.css, &each.actual))?;

    let theme = in_theme(declaration.scope.theme.as_deref());
    let name = code(&declaration.name);
    let path = drift.expected.path;
    let expected = code(drift.expected.css);
    let ceiling = if declaration.scope.is_local {
        Severity::Warning
    } else {
        Severity::Error
    };
    let message = format!(
        "{name} is {}{theme}, but {} is {expected}",
        code(&drift.actual),
        code(path)
    );

    let diagnostic = Diagnostic::new(declaration.span, message)
        .help(format!("write {expected}, or change the design"))
        .subject(format!("{}: {}", declaration.name, drift.actual));
    Some(diagnostic.path(path).at_most(ceiling))
}
