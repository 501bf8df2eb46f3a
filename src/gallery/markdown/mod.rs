//! An entry's Markdown as HTML that cannot run a script, make a request or break the page.

#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::sync::LazyLock;

use pulldown_cmark::{CowStr, Event, HeadingLevel, LinkType, Options, Parser, Tag, TagEnd, html};
use serde::Serialize;

use crate::base::span::range_of;
use crate::base::text::slug;
use crate::compile::token_name;
use crate::preview::templates::encode;
use crate::syntax::reference;
use crate::tokens::Rgba;
use crate::tokens::color::find_literals;

/// HTML has no heading below `h6`.
const LAST_HEADING_LEVEL: usize = 6;

/// Inline tags that are safe even when they are never closed.
const INLINE_TAGS: [&str; 4] = ["br", "kbd", "sub", "sup"];
/// The page's own headings take the levels above.
const FIRST_HEADING_LEVEL: usize = 3;

static SANITIZER: LazyLock<ammonia::Builder<'static>> = LazyLock::new(|| {
    let mut builder = ammonia::Builder::default();
    let requests_and_landmarks = [
        "img", "map", "area", "h1", "h2", "h3", "h4", "h5", "h6", "header", "footer", "nav",
        "aside",
    ];
    builder
        .rm_tags(requests_and_landmarks)
        .url_relative(ammonia::UrlRelative::Deny)
        .url_schemes(["http", "https", "mailto"].into());
    builder
});

#[derive(Serialize)]
pub(super) struct Document {
    pub html: String,
    pub contents: Vec<Anchor>,
}

#[derive(Serialize)]
pub(super) struct Anchor {
    id: String,
    title: String,
}

/// What stands under one `#` or `##` heading, or before the first.
#[derive(Default, Serialize)]
pub(super) struct Section {
    /// Empty before the first heading, as are `title` and `heading`.
    id: String,
    pub title: String,
    /// The title as HTML.
    heading: String,
    /// Its heading is a `#`.
    pub is_title: bool,
    pub html: String,
    /// Those of the headings in it.
    pub subtitles: Vec<String>,
}

pub(super) struct Context<'a> {
    /// Starts every heading's id, so that none can take an id of the page's.
    pub id_prefix: &'a str,
    pub colors: &'a HashMap<&'a str, Rgba>,
    /// The files beside the page, which are all that a relative link can reach.
    pub files: &'a [String],
    pub allows_remote_images: bool,
}

struct Renderer<'a, 'm> {
    context: &'a Context<'a>,
    events: Vec<Event<'m>>,
    contents: Vec<Anchor>,
    id_uses: HashMap<String, usize>,
    /// The source levels of the open headings.
    levels: Vec<HeadingLevel>,
    heading_start: usize,
    /// What closes each open link or image, or `None` where only its text is kept.
    link_ends: Vec<Option<TagEnd>>,
    raw_block: String,
    is_in_code: bool,
    /// How many lists and quotes are open.
    depth: usize,
    /// Only when the document is being divided. `events` belong to the last.
    sections: Vec<Section>,
}

pub(super) fn render(markdown: &str, context: &Context<'_>) -> Document {
    let renderer = Renderer::read_all(markdown, context, Vec::new());
    Document {
        html: to_html(renderer.events),
        contents: renderer.contents,
    }
}

/// The whole document in parts. Their headings are left for the page to write, as `h2`.
pub(super) fn sections(markdown: &str, context: &Context<'_>) -> Vec<Section> {
    let mut renderer = Renderer::read_all(markdown, context, vec![Section::default()]);
    renderer.end_section();
    let mut sections = renderer.sections;
    sections.retain(|section| !section.title.is_empty() || !section.html.is_empty());
    sections
}

fn to_html(events: Vec<Event<'_>>) -> String {
    let mut html = String::new();
    html::push_html(&mut html, events.into_iter());
    // Whatever can scroll must be reachable by keyboard, and an empty header is no header.
    html.replace("<pre>", "<pre tabindex=\"0\">")
        .replace("<th></th>", "<td></td>")
}

fn raw(html: impl Into<CowStr<'static>>) -> Event<'static> {
    Event::InlineHtml(html.into())
}

fn swatch(color: Rgba) -> Event<'static> {
    raw(format!(
        "<i class=\"dot\" data-specimen style=\"--c:{color}\"></i>"
    ))
}

impl<'a, 'm> Renderer<'a, 'm> {
    fn read_all(markdown: &'m str, context: &'a Context<'a>, sections: Vec<Section>) -> Self {
        let mut renderer = Self {
            context,
            events: Vec::new(),
            contents: Vec::new(),
            id_uses: HashMap::new(),
            levels: Vec::new(),
            heading_start: 0,
            link_ends: Vec::new(),
            raw_block: String::new(),
            is_in_code: false,
            depth: 0,
            sections,
        };
        let options = Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH;
        Parser::new_ext(markdown, options).for_each(|event| renderer.read(event));
        renderer
    }

    fn end_section(&mut self) {
        if let Some(section) = self.sections.last_mut() {
            section.html = to_html(std::mem::take(&mut self.events)).trim().to_owned();
        }
        self.levels.clear();
    }

    fn read(&mut self, event: Event<'m>) {
        match event {
            Event::Start(Tag::List(_) | Tag::BlockQuote(_)) => self.depth += 1,
            Event::End(TagEnd::List(_) | TagEnd::BlockQuote(_)) => self.depth -= 1,
            _ => {}
        }
        match event {
            Event::Start(Tag::Heading { .. }) => self.heading_start = self.events.len(),
            Event::End(TagEnd::Heading(level)) => self.heading(level),
            Event::Start(tag @ (Tag::Link { .. } | Tag::Image { .. })) => {
                let tag = self.allowed_link(tag);
                self.open_link(tag);
            }
            Event::End(TagEnd::Link | TagEnd::Image) => self.close_link(),
            Event::Start(Tag::Table(_)) => self
                .events
                .extend([raw("<div class=\"scroller\" tabindex=\"0\">"), event]),
            Event::End(TagEnd::Table) => self.events.extend([event, raw("</div>")]),
            Event::Start(Tag::CodeBlock(_)) | Event::End(TagEnd::CodeBlock) => {
                self.is_in_code = matches!(event, Event::Start(_));
                self.events.push(event);
            }
            Event::Html(html) => self.raw_block.push_str(&html),
            Event::End(TagEnd::HtmlBlock) => self.html_block(),
            Event::InlineHtml(tag) => self.inline_html(tag),
            Event::Code(code) => self.code(code),
            Event::Text(text) if !self.is_in_code && text.contains(['#', '{', '(']) => {
                self.text(text)
            }
            _ => self.events.push(event),
        }
    }

    /// Inline code, with a swatch when it is a color.
    fn code(&mut self, code: CowStr<'m>) {
        let color = self.colors_in(&code).first().map(|&(_, color)| color);
        let event = Event::Code(code);
        match color {
            Some(color) => self.events.extend([
                raw("<span class=\"color\">"),
                swatch(color),
                event,
                raw("</span>"),
            ]),
            None => self.events.push(event),
        }
    }

    /// What a link or an image is published as, or `None` when only its text is.
    fn allowed_link(&self, mut tag: Tag<'m>) -> Option<Tag<'m>> {
        match tag {
            Tag::Link {
                link_type,
                ref mut dest_url,
                ..
            } => {
                let email = (link_type == LinkType::Email).then(|| dest_url.to_string());
                *dest_url = self.address(dest_url).or(email)?.into();
                Some(tag)
            }
            Tag::Image { ref dest_url, .. }
                if !dest_url.starts_with("https://") && !dest_url.starts_with("http://") =>
            {
                None
            }
            Tag::Image { .. } if self.context.allows_remote_images => Some(tag),
            // Links cannot nest.
            Tag::Image {
                link_type,
                dest_url,
                title,
                id,
            } if self.link_ends.iter().all(Option::is_none) => Some(Tag::Link {
                link_type,
                dest_url,
                title,
                id,
            }),
            _ => None,
        }
    }

    /// Renumbers levels so that none is skipped, and gives the heading an anchor.
    fn heading(&mut self, source_level: HeadingLevel) {
        let texts = self.events[self.heading_start..]
            .iter()
            .filter_map(|event| match event {
                Event::Text(text) | Event::Code(text) => Some(&**text),
                _ => None,
            });
        let title: String = texts.collect();
        if title.trim().is_empty() {
            return;
        }

        let plain = format!("{}-{}", self.context.id_prefix, slug(&title));
        let uses = *self
            .id_uses
            .entry(plain.clone())
            .and_modify(|uses| *uses += 1)
            .or_insert(1);
        let id = if uses == 1 {
            plain
        } else {
            format!("{plain}--{uses}")
        };

        if !self.sections.is_empty() && self.depth == 0 && source_level <= HeadingLevel::H2 {
            let heading = to_html(self.events.split_off(self.heading_start));
            self.end_section();
            return self.sections.push(Section {
                id,
                title,
                heading,
                is_title: source_level == HeadingLevel::H1,
                ..Section::default()
            });
        }
        if let Some(section) = self.sections.last_mut() {
            section.subtitles.push(title.clone());
        }

        self.levels.retain(|&open| open < source_level);
        let level = (FIRST_HEADING_LEVEL + self.levels.len()).min(LAST_HEADING_LEVEL);
        self.levels.push(source_level);

        self.events.insert(
            self.heading_start,
            raw(format!("<h{level} id=\"{id}\" class=\"{source_level}\">")),
        );
        self.events.push(raw(format!("<a class=\"anchor\" href=\"#{id}\" aria-hidden=\"true\" tabindex=\"-1\">#</a></h{level}>")));
        if source_level == HeadingLevel::H2 {
            self.contents.push(Anchor { id, title });
        }
    }

    /// Where a link may lead: the web, a heading, or a file that the site has.
    fn address(&self, written: &str) -> Option<String> {
        if let Some(fragment) = written.strip_prefix('#') {
            return Some(format!("#{}-{}", self.context.id_prefix, slug(fragment)));
        }
        if ["https://", "http://", "mailto:"]
            .iter()
            .any(|scheme| written.starts_with(scheme))
        {
            return Some(written.to_owned());
        }
        self.context
            .files
            .iter()
            .find(|file| *file == written.trim_start_matches("./"))
            .map(|file| encode(file))
    }

    fn open_link(&mut self, tag: Option<Tag<'m>>) {
        self.link_ends.push(tag.as_ref().map(Tag::to_end));
        self.events.extend(tag.map(Event::Start));
    }

    fn close_link(&mut self) {
        let Some(end) = self.link_ends.pop().flatten() else {
            return;
        };
        // An image without a description leaves its link with nothing to click.
        if let Some(Event::Start(Tag::Link { dest_url, .. })) = self.events.last() {
            self.events.push(Event::Text(dest_url.clone()));
        }
        self.events.push(Event::End(end));
    }

    /// Sanitizes a block of HTML. Code that leaves nothing behind is shown as code.
    fn html_block(&mut self) {
        let source = std::mem::take(&mut self.raw_block);
        let clean = SANITIZER.clean(&source).to_string();
        let is_code = ["<script", "<style", "<link", "<meta", "<svg"]
            .iter()
            .any(|tag| source.trim_start().starts_with(tag));
        if is_code {
            self.events.extend([
                raw("<pre><code>"),
                Event::Text(source.into()),
                raw("</code></pre>"),
            ]);
        } else {
            self.events.push(raw(clean));
        }
    }

    /// In a design document, a stray `<button>` is nearly always the name of the element.
    fn inline_html(&mut self, tag: CowStr<'m>) {
        if INLINE_TAGS.contains(&tag.trim_matches(['<', '>', '/', ' '])) {
            self.events.push(Event::InlineHtml(tag));
        } else if !tag.starts_with("<!--") {
            self.events.push(Event::Text(tag));
        }
    }

    /// The colors that `text` writes or refers to, each with its offset.
    fn colors_in(&self, text: &str) -> Vec<(usize, Rgba)> {
        let literals = find_literals(text)
            .into_iter()
            .filter_map(|literal| Some((range_of(literal, text).start, Rgba::parse(literal)?)));
        let references = reference::find(text).filter_map(|reference| {
            Some((
                range_of(reference.written, text).start,
                *self
                    .context
                    .colors
                    .get(&*token_name(reference.path.strip_prefix("colors.")?))?,
            ))
        });
        let mut colors: Vec<_> = literals.chain(references).collect();
        colors.sort();
        colors
    }

    fn text(&mut self, text: CowStr<'m>) {
        let mut copied = 0;
        for (at, color) in self.colors_in(&text) {
            self.events.extend([
                Event::Text(text[copied..at].to_owned().into()),
                swatch(color),
            ]);
            copied = at;
        }
        self.events.push(Event::Text(if copied == 0 {
            text
        } else {
            text[copied..].to_owned().into()
        }));
    }
}
