//! Which reader a file is for.

use std::path::Path;

use super::markup::{self, Engine};
use super::script;

/// A template with one of these before its own extension prints no markup.
const OTHER_OUTPUTS: &str =
    "conf css csv ini js json md py rb scss sh sql text toml ts txt xml yaml yml";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Css,
    /// SCSS or Less, which also have `//` comments.
    Preprocessed,
    Markup(markup::Dialect),
    Script(script::Dialect),
    /// A `tailwind.config.*`, or a theme as JSON.
    TailwindConfig,
    /// No file, but a page as a browser paints it.
    Rendered,
    /// It has no reader, but may define variables and classes.
    Other,
}

impl Language {
    pub fn of(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_str()?.to_ascii_lowercase();
        let (stem, extension) = name.rsplit_once('.')?;
        let output = stem.rsplit_once('.').map(|(_, output)| output);
        let template = |engine| {
            if OTHER_OUTPUTS.split(' ').any(|own| Some(own) == output) {
                Self::Other
            } else {
                Self::Markup(markup::Dialect::Template(engine))
            }
        };
        Some(match extension {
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
            "php" if output == Some("blade") => template(Engine::Blade),
            "php" | "phtml" => template(Engine::Php),
            "erb" | "ejs" | "eex" | "leex" => template(Engine::Erb),
            "hbs" | "handlebars" | "mustache" => template(Engine::Handlebars),
            "heex" => template(Engine::Heex),
            "jinja" | "jinja2" | "j2" | "njk" | "twig" | "liquid" | "tmpl" | "gohtml" => {
                template(Engine::Jinja)
            }
            "razor" | "cshtml" => template(Engine::Razor),
            "sass" | "styl" | "mdx" | "templ" | "pug" => Self::Other,
            _ => return None,
        })
    }

    pub fn is_stylesheet(self) -> bool {
        matches!(self, Self::Css | Self::Preprocessed)
    }

    /// Markup that a server prints, into a page that its text does not name.
    pub fn is_template(self) -> bool {
        matches!(self, Self::Markup(markup::Dialect::Template(_)))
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
