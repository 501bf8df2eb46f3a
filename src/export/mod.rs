//! Tokens in the formats that other tools consume.

mod base;
pub(crate) mod css;
mod dtcg;
pub(crate) mod formats;
pub(crate) mod header;
pub(crate) mod model;
mod notes;
pub(crate) mod overwrite;
mod prompt;
mod scss;
mod selectors;
pub(crate) mod shadcn;
pub(crate) mod tailwind;
#[cfg(feature = "gallery")]
pub(crate) mod template;
mod themes;
mod typescript;
pub(crate) mod variables;

pub use formats::Format;

use crate::base::error::{Error, Result};
use crate::base::location::Note;
use crate::base::text::listing;
use crate::tokens::css::identifier;
use crate::tokens::{Definition, Design, Group, Theme, Tokens};
use formats::{Row, Setting};
use selectors::Selectors;
use themes::Themes;

/// Choices for [`export`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ExportOptions {
    /// Goes before every variable and class name, in the formats that allow it.
    pub prefix: Option<String>,
    /// Exports this theme alone.
    pub theme: Option<String>,
    /// What CSS variables are set on, in place of `:root`.
    pub selector: Option<String>,
    /// What switches to a theme, with `{theme}` for its name. It replaces `data-theme` and the
    /// system's preference.
    pub theme_selector: Option<String>,
    /// Adds a rule that gives the page its background, text color and body type.
    pub base: bool,
    /// What the header calls the design, in place of its file's name.
    pub(crate) source: Option<String>,
}

impl ExportOptions {
    /// Fails on a selector that is not CSS.
    pub(crate) fn validate(&self) -> Result<()> {
        Selectors::new(self).map(drop)
    }
}

/// The result of [`export`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Export {
    /// The file's content.
    pub text: String,
    /// What was repaired or left out, a line each.
    pub notes: Vec<String>,
    /// The faults that keep tokens out of `text` although the format would hold them, a line each.
    /// `designmd export` fails when there are any.
    pub losses: Vec<String>,
}

/// An [`Export`] whose lines still have their locations.
pub(crate) struct Output {
    pub text: String,
    pub notes: Vec<Note>,
    pub losses: Vec<Note>,
}

/// What a format is given, and where it says what it leaves out.
pub(crate) struct Job<'a> {
    pub design: &'a Design,
    /// The themes to write, the default first.
    pub themes: &'a [Theme],
    /// Empty, or ending in a hyphen.
    pub prefix: String,
    has_base: bool,
    selectors: Selectors,
    header: String,
    notes: Vec<Note>,
}

impl<'a> Job<'a> {
    fn new(design: &'a Design, themes: &'a Themes, options: &ExportOptions) -> Result<Self> {
        let prefix = options
            .prefix
            .as_deref()
            .map(|prefix| prefix.trim_matches('-'))
            .filter(|prefix| !prefix.is_empty());
        let prefix = prefix.map_or_else(String::new, |prefix| format!("{}-", identifier(prefix)));

        let own_name = design.file_name.rsplit('/').next();
        let own_name = own_name.filter(|name| !["", "-"].contains(name));
        let source = options.source.as_deref().or(own_name);

        Ok(Self {
            design,
            header: header::text(source.unwrap_or("a DESIGN.md")),
            themes: &themes.list,
            has_base: options.base,
            prefix,
            selectors: Selectors::new(options)?,
            notes: themes.notes.clone(),
        })
    }

    fn tokens(&self) -> &'a Tokens {
        &self.themes[0].tokens
    }

    fn note_left_out<S: AsRef<str>>(&mut self, reason: &str, names: impl IntoIterator<Item = S>) {
        self.notes
            .extend(listing(names).map(|names| format!("{reason}: {names}").into()));
    }

    fn note_no_components(&mut self) {
        let names = self
            .tokens()
            .definitions(Group::Components)
            .map(|definition| &definition.name);
        let holders = Format::list(|row| (row.holds)(Group::Components));
        let reason = format!("left out, because only {holders} hold components");
        self.note_left_out(&reason, names);
    }

    fn note_unused_options(&mut self, row: &Row, options: &ExportOptions) {
        let given = [
            (Setting::Prefix, "prefix", !self.prefix.is_empty()),
            (Setting::Selector, "selector", options.selector.is_some()),
            (
                Setting::ThemeSelector,
                "theme selector",
                options.theme_selector.is_some(),
            ),
            (Setting::Base, "base", options.base),
        ];
        for (setting, noun, is_given) in given {
            if is_given && !row.settings.contains(&setting) {
                let takers = Format::list(|row| row.settings.contains(&setting));
                self.notes
                    .push(format!("the {noun} applies only to {takers}").into());
            }
        }
    }

    fn note_one_theme(&mut self) {
        let others = self.themes[1..]
            .iter()
            .filter_map(|theme| theme.name.as_ref());
        self.note_left_out("this format holds one theme; use --theme for", others);
    }

    fn finish(self, text: String, row: &Row) -> Output {
        let themes = if row.has_one_theme {
            &self.themes[..1]
        } else {
            self.themes
        };
        let lost = notes::lost(self.design, themes, row.holds);
        Output {
            text,
            notes: [notes::on_reading(self.design, &lost), self.notes].concat(),
            losses: notes::list(self.design, &lost, "lost"),
        }
    }
}

/// Writes a design's tokens in `format`.
///
/// It fails when there are no tokens, when the theme does not exist, and when two tokens would
/// get one name.
///
/// ```
/// use designmd::{ExportOptions, Format};
///
/// let design = designmd::compile("---\ncolors:\n  primary: \"#1A1C1E\"\n---\n");
/// let export = designmd::export(&design, Format::CssVars, &ExportOptions::default())?;
/// assert!(export.text.contains("--color-primary: #1a1c1e;"));
/// # Ok::<(), designmd::Error>(())
/// ```
pub fn export(design: &Design, format: Format, options: &ExportOptions) -> Result<Export> {
    let Output {
        text,
        notes,
        losses,
    } = render(design, format, options)?;
    let lines = |notes: Vec<Note>| notes.iter().map(Note::to_string).collect();
    Ok(Export {
        text,
        notes: lines(notes),
        losses: lines(losses),
    })
}

pub(crate) fn render(design: &Design, format: Format, options: &ExportOptions) -> Result<Output> {
    let row = format.row();
    let themes = Themes::new(design, &row, options.theme.as_deref())?;
    let mut job = Job::new(design, &themes, options)?;
    job.note_unused_options(&row, options);
    if row.uses_roles || options.base {
        job.notes.extend(notes::on_guesses(design));
    }
    let body = (row.write)(&mut job)?;
    if row.has_one_theme {
        job.note_one_theme();
    }
    let text = match row.syntax.comment(&job.header) {
        Some(comment) => comment + "\n" + body.trim_start_matches('\n'),
        None => body,
    };
    Ok(job.finish(text, &row))
}

/// What code writes to use a token of an export. Empty when the format does not hold the token, or
/// is not read by code.
pub(crate) fn usage(
    design: &Design,
    format: Format,
    options: &ExportOptions,
    group: Group,
    token: &Definition,
) -> Result<Vec<String>> {
    let row = format.row();
    let themes = Themes::new(design, &row, options.theme.as_deref())?;
    Ok((row.usage)(
        &Job::new(design, &themes, options)?,
        group,
        token,
    ))
}

/// One token's [`usage`].
#[cfg(feature = "gallery")]
pub(crate) struct Usage {
    pub group: Group,
    pub token: String,
    pub names: Vec<String>,
}

/// The [`usage`] of every token of an export.
#[cfg(feature = "gallery")]
pub(crate) fn usages(
    design: &Design,
    format: Format,
    options: &ExportOptions,
) -> Result<Vec<Usage>> {
    let row = format.row();
    let themes = Themes::new(design, &row, options.theme.as_deref())?;
    let job = &Job::new(design, &themes, options)?;
    let of_group = |group| {
        job.tokens().definitions(group).map(move |token| Usage {
            group,
            token: token.name.to_string(),
            names: (row.usage)(job, group, token),
        })
    };
    Ok(Group::ALL.into_iter().flat_map(of_group).collect())
}

/// Two tokens that some format would give one name, although their own names differ.
pub(crate) fn collision(design: &Design) -> Option<Error> {
    let tokens = design.tokens();
    // Nearly every design lacks what it takes, and trying each format is slow.
    let is_risky = |name: &str| {
        name.contains('_')
            || name.contains("--")
            || name.starts_with("type-")
            || name.starts_with("weight-")
    };
    let mut names = Group::ALL
        .into_iter()
        .flat_map(|group| tokens.definitions(group));
    if tokens.motion.is_empty() && design.themes.len() == 1 && !names.any(|own| is_risky(&own.name))
    {
        return None;
    }
    let themes = Themes::declared(design).ok()?;
    let formats = [Format::Css, Format::CssTailwind, Format::Scss];
    formats.into_iter().find_map(|format| {
        let mut job = Job::new(design, &themes, &ExportOptions::default()).ok()?;
        (format.row().write)(&mut job).err()
    })
}
