//! Which reader a file is for.

use std::path::Path;

use super::{markup, script};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Css,
    /// SCSS or Less, which also have `//` comments.
    Preprocessed,
    Markup(markup::Dialect),
    Script(script::Dialect),
    /// A `tailwind.config.*`, or a theme as JSON.
    TailwindConfig,
    /// It has no reader, but may define variables and classes.
    Other,
}

impl Language {
    pub fn of(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_str()?.to_ascii_lowercase();
        Some(match name.rsplit_once('.')?.1 {
            "css" | "pcss" => Self::Css,
            "scss" | "less" => Self::Preprocessed,
            "html" | "htm" => Self::Markup(markup::Dialect::Html),
            "vue" => Self::Markup(markup::Dialect::Vue),
            "svelte" => Self::Markup(markup::Dialect::Svelte),
            "astro" => Self::Markup(markup::Dialect::Astro),
            "js" | "mjs" | "cjs" | "ts" | "mts" | "cts" | "json"
                if name.starts_with("tailwind.config.") =>
            {
                Self::TailwindConfig
            }
            "js" | "mjs" | "cjs" | "jsx" | "tsx" => Self::Script(script::Dialect::Tsx),
            "ts" | "mts" | "cts" => Self::Script(script::Dialect::TypeScript),
            "sass" | "styl" | "mdx" | "php" | "erb" | "ejs" | "hbs" | "njk" | "twig" | "liquid"
            | "jinja" | "j2" | "heex" | "razor" | "cshtml" | "templ" | "tmpl" | "pug" => {
                Self::Other
            }
            _ => return None,
        })
    }

    pub fn is_stylesheet(self) -> bool {
        matches!(self, Self::Css | Self::Preprocessed)
    }

    /// A document of its own, which loads only the styles that it names.
    pub fn is_page(self) -> bool {
        self == Self::Markup(markup::Dialect::Html)
    }
}

pub(super) fn is_server_code(path: &Path) -> bool {
    const EXTENSIONS: [&str; 8] = ["rs", "py", "rb", "go", "java", "kt", "cs", "ex"];
    path.extension()
        .is_some_and(|own| EXTENSIONS.iter().any(|extension| own == *extension))
}
