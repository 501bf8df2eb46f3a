//! A Tailwind config's theme, under the names that Tailwind 4 gives its entries.

use std::cell::Cell;
use std::path::Path;
use std::sync::Arc;

use oxc_ast::ast::Expression;

use super::literal::{self, ANY, Literal, Module};
use super::{Version, defaults};
use crate::base::span::Span;
use crate::base::text::{camel_case, words};
use crate::export::tailwind::v3::without_alpha_slot;
use crate::scan::part::Part;
use crate::scan::{Declaration, Scan, Scope, Syntax};

/// Each level of an object copies the name so far. No real name is this long.
const LONGEST_NAME: usize = 256;

const NAMESPACES: [(&str, &str); 19] = [
    ("colors", "color"),
    ("textColor", "text-color"),
    ("backgroundColor", "background-color"),
    ("borderColor", "border-color"),
    ("ringColor", "ring-color"),
    ("outlineColor", "outline-color"),
    ("fontFamily", "font"),
    ("fontSize", "text"),
    ("fontWeight", "font-weight"),
    ("lineHeight", "leading"),
    ("letterSpacing", "tracking"),
    ("borderRadius", "radius"),
    ("spacing", "spacing"),
    ("boxShadow", "shadow"),
    ("dropShadow", "drop-shadow"),
    ("backgroundImage", "background-image"),
    ("screens", "breakpoint"),
    ("transitionDuration", "duration"),
    ("transitionTimingFunction", "ease"),
];

/// The namespace of a section's entries. One that holds no tokens keeps its own name.
pub(crate) fn namespace(section: &str) -> &str {
    let known = NAMESPACES.iter().find(|(own, _)| *own == section);
    known.map_or(section, |(_, namespace)| namespace)
}

struct Reader<'a> {
    /// Where a value from another file is reported.
    start: Span,
    own: Arc<Scope>,
    borrowed: Arc<Scope>,
    scan: &'a mut Scan,
}

pub(in crate::scan) fn read_file(source: Part<'_>, path: &Path, scan: &mut Scan) {
    match literal::exports(source, path, &Cell::new(0)) {
        Ok(config) => Reader::new(source, scan).config(&config),
        Err(failure) => {
            scan.tailwind.computed.push(ANY.to_owned());
            scan.unparsed.push(failure);
        }
    }
    for call in source.text.split("addVariant(").skip(1) {
        scan.mentions
            .add_variant(call.trim_start().trim_start_matches(['"', '\'', '`']));
    }
    // It makes a utility for each value of a scale.
    if source.text.contains("matchUtilities") {
        scan.tailwind.plugins.push("matchUtilities".to_owned());
    }
}

/// The value of `tailwind.config = …` in a page.
pub(in crate::scan) fn read_inline(source: Part<'_>, value: &Expression<'_>, scan: &mut Scan) {
    scan.tailwind.has_inline_config = true;
    scan.tailwind.version = Some(Version::Three);
    let config = Module::new(source, None, &Cell::new(0)).evaluate(value, 0);
    Reader::new(source, scan).config(&config);
}

/// `borderRadius.lg`, which is what a config calls `--radius-lg`.
pub(in crate::scan) fn key_of(variable: &str) -> Option<String> {
    let in_namespace = |&(section, namespace): &(&'static str, &str)| {
        let rest = variable.strip_prefix("--")?.strip_prefix(namespace)?;
        let key = if rest.is_empty() {
            "DEFAULT"
        } else {
            rest.strip_prefix('-')?
        };
        Some((section, key))
    };
    let (section, key) = NAMESPACES
        .iter()
        .filter_map(in_namespace)
        .min_by_key(|(_, key)| key.len())?;
    Some(match key.split_once("--") {
        Some((key, option)) => format!("{section}.{key}.{}", camel_case(option)),
        None => format!("{section}.{key}"),
    })
}

fn is_tailwinds(literal: &Literal) -> bool {
    matches!(literal, Literal::Package(name, _) if name.starts_with("tailwindcss/"))
}

impl<'a> Reader<'a> {
    fn new(source: Part<'_>, scan: &'a mut Scan) -> Self {
        let scope = |syntax| {
            Arc::new(Scope {
                syntax,
                ..Scope::default()
            })
        };
        Self {
            start: source.at(0..0).span,
            own: scope(Syntax::Config),
            borrowed: scope(Syntax::Borrowed),
            scan,
        }
    }

    fn config(&mut self, config: &Literal) {
        let items = |key| match config.get(key) {
            Some(Literal::List(items)) => &items[..],
            _ => &[],
        };
        items("presets")
            .iter()
            .for_each(|preset| self.config(preset));
        for plugin in items("plugins").iter().chain([config]) {
            if let Literal::Package(name, _) = plugin
                && !is_tailwinds(plugin)
            {
                self.scan.tailwind.plugins.push(name.clone());
            }
        }
        if let Some(Literal::Text(prefix, _)) = config.get("prefix") {
            self.scan.tailwind.prefix = Some(prefix.clone());
        }

        let Some(theme) = config.get("theme") else {
            return self.sections(config.get("extend").unwrap_or(config), false);
        };
        self.sections(theme, true);
        theme
            .get("extend")
            .inspect(|extend| self.sections(extend, false));
        self.scan
            .tailwind
            .computed
            .extend(config.get(ANY).map(|_| ANY.to_owned()));
    }

    fn sections(&mut self, theme: &Literal, replaces_defaults: bool) {
        let Literal::Object(sections) = theme else {
            let is_computed = !matches!(theme, Literal::Package(..));
            return self
                .scan
                .tailwind
                .computed
                .extend(is_computed.then(|| ANY.to_owned()));
        };

        for (key, section) in sections {
            if key == ANY && !is_tailwinds(section) {
                self.scan.tailwind.computed.push(ANY.to_owned());
            }
            let Some((_, namespace)) = NAMESPACES.iter().find(|(own, _)| own == key) else {
                if key != ANY && key != "extend" {
                    self.other_section(format!("--{key}"), section);
                }
                continue;
            };
            if replaces_defaults
                && matches!(section, Literal::Object(_))
                && section.get(ANY).is_none()
            {
                self.scan.tailwind.replaced.push(format!("--{namespace}-"));
            }
            self.flatten(format!("--{namespace}"), section);
        }
    }

    fn other_section(&mut self, name: String, section: &Literal) {
        let Literal::Object(members) = section else {
            let tailwind = &mut self.scan.tailwind;
            return match section {
                Literal::Text(..) | Literal::List(_) => tailwind.other_entries.push(name),
                _ => tailwind.computed.push(name[2..].to_owned()),
            };
        };
        for (key, value) in members.iter().filter(|_| name.len() < LONGEST_NAME) {
            match &**key {
                "DEFAULT" | ANY => self.other_section(name.clone(), value),
                _ => self.other_section(format!("{name}-{key}"), value),
            }
        }
    }

    fn flatten(&mut self, name: String, literal: &Literal) {
        match literal {
            Literal::Text(value, span) => self.declare(name, value, *span),
            Literal::Object(entries) if name.len() < LONGEST_NAME => {
                for (key, value) in entries {
                    match &**key {
                        "DEFAULT" => self.flatten(name.clone(), value),
                        ANY if is_tailwinds(value) => self.flatten(name.clone(), value),
                        _ => self.flatten(format!("{name}-{key}"), value),
                    }
                }
            }
            Literal::List(items) => self.list(name, items),
            Literal::Package(package, members)
                if package == "tailwindcss/colors" && !members.is_empty() =>
            {
                let own = format!("--color-{}", members.join("-"));
                for (stock, value) in defaults::starting_with(Version::Three, &own) {
                    let shade = &stock[own.len()..];
                    let name = format!("{name}{shade}");
                    if name != stock && (shade.is_empty() || shade.starts_with('-')) {
                        self.declare(name, value, None);
                    }
                }
            }
            _ if is_tailwinds(literal)
                && NAMESPACES
                    .iter()
                    .any(|(_, own)| name.strip_prefix("--") == Some(own)) => {}
            _ => self
                .scan
                .tailwind
                .computed
                .push(name.trim_start_matches('-').to_owned()),
        }
    }

    fn list(&mut self, name: String, items: &[Literal]) {
        match items {
            // A size or a font, and then its options.
            [main, Literal::Object(options)] => {
                self.flatten(name.clone(), main);
                for (key, value) in options {
                    self.flatten(format!("{name}--{}", words(key).join("-")), value);
                }
            }
            [size, height] if name.starts_with("--text-") => {
                self.flatten(name.clone(), size);
                self.flatten(format!("{name}--line-height"), height);
            }
            [Literal::Text(_, first), ..] => {
                let texts = items.iter().filter_map(|item| match item {
                    Literal::Text(text, span) => Some((text.as_str(), *span)),
                    _ => None,
                });
                let (texts, spans): (Vec<_>, Vec<_>) = texts.unzip();
                let whole = first.map(|first| {
                    spans
                        .iter()
                        .flatten()
                        .fold(first, |all, &span| all.to(span))
                });
                self.declare(name, &texts.join(", "), whole);
            }
            _ => self.flatten(name, &Literal::Computed),
        }
    }

    fn declare(&mut self, name: String, value: &str, span: Option<Span>) {
        self.scan.declarations.push(Declaration {
            name,
            value: without_alpha_slot(value),
            span: span.unwrap_or(self.start),
            scope: span.map_or(&self.borrowed, |_| &self.own).clone(),
        });
    }
}
