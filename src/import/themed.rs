//! Themes as inline values, which is the shortest way for a draft to give them to the compiler.

use crate::syntax::yaml::scalar;

/// The `themes` key, with the default theme first.
pub(super) fn list<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let names: Vec<_> = names.into_iter().map(scalar).collect();
    format!("themes: [{}]\n", names.join(", "))
}

/// `default` alone, or a map by theme when there are `others`. The values are YAML already.
pub(super) fn value<'a>(
    default_theme: &str,
    default: &str,
    others: impl Iterator<Item = (&'a str, impl std::fmt::Display)>,
) -> String {
    let others: String = others
        .map(|(theme, value)| format!(", {}: {value}", scalar(theme)))
        .collect();
    if others.is_empty() {
        return default.to_owned();
    }
    format!("{{ {}: {default}{others} }}", scalar(default_theme))
}
