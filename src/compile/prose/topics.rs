//! Which kinds of token a heading announces.

use crate::syntax::markdown::{Heading, Markdown};

const COLORS: &[&str] = &[
    "color",
    "colour",
    "palette",
    "farbe",
    "couleur",
    "cores",
    "цвет",
    "色",
    "カラー",
    "색",
    "컬러",
];
const TYPOGRAPHY: &[&str] = &[
    "typograph",
    "typograf",
    "tipograf",
    "type scale",
    "typeface",
    "text style",
    "font",
    "schrift",
    "шрифт",
    "типограф",
    "字体",
    "字型",
    "排版",
    "文字",
    "書体",
    "フォント",
    "タイポ",
    "서체",
    "글꼴",
    "폰트",
    "타이포",
];
const SPACING: &[&str] = &[
    "spacing",
    "abstand",
    "abstände",
    "espac",
    "отступ",
    "余白",
    "間隔",
    "スペーシング",
    "间距",
    "간격",
    "여백",
];
pub(super) const RADIUS: &[&str] = &[
    "radius",
    "radii",
    "round",
    "corner",
    "shape",
    "радиус",
    "角丸",
    "圆角",
    "라운드",
    "모서리",
];
const SHADOWS: &[&str] = &[
    "shadow",
    "elevation",
    "depth",
    "schatten",
    "ombre",
    "sombra",
    "тени",
    "影",
    "シャドウ",
    "그림자",
];
const LAYOUT: &[&str] = &["layout", "grid", "レイアウト", "布局", "레이아웃"];
/// What stands under these is advice or a quotation, not a definition.
const ASIDES: &[&str] = &[
    "don't",
    "don’t",
    "donts",
    "avoid",
    "anti-pattern",
    "prompt",
    "禁止",
    "使わない",
    "採用しない",
    "使用しない",
    "不要使用",
    "금지",
];
const SECTIONS_OF_USES: &[&str] = &[
    "component",
    "responsive",
    "example",
    "コンポーネント",
    "组件",
    "컴포넌트",
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Topics {
    pub colors: bool,
    pub typography: bool,
    pub spacing: bool,
    pub radius: bool,
    pub shadows: bool,
    /// Lengths here are tokens only when their own name says what they are.
    pub layout: bool,
}

/// Whether lower-case `text` has one of `stems`, at the start of a word if its script has spaces.
pub(super) fn mentions(text: &str, stems: &[&str]) -> bool {
    let bytes = text.as_bytes();
    let starts_word = |&at: &usize| {
        !bytes[at].is_ascii()
            || bytes[at] != b' ' && (at == 0 || !bytes[at - 1].is_ascii_alphabetic())
    };
    (0..bytes.len()).filter(starts_word).any(|at| {
        stems
            .iter()
            .any(|stem| stem.as_bytes()[0] == bytes[at] && bytes[at..].starts_with(stem.as_bytes()))
    })
}

impl Topics {
    pub fn of(title: &str) -> Self {
        let title = without_number(title).to_lowercase();
        Self {
            colors: mentions(&title, COLORS),
            typography: mentions(&title, TYPOGRAPHY) || title == "type",
            spacing: mentions(&title, SPACING) && !title.contains("letter") || title == "space",
            radius: mentions(&title, RADIUS),
            shadows: mentions(&title, SHADOWS),
            layout: mentions(&title, LAYOUT) || mentions(&title, &["token", "variable"]),
        }
    }

    pub fn is_empty(self) -> bool {
        self == Self::default()
    }
}

/// The headings above the current block.
pub(super) struct Headings {
    /// Each level's topics, or `None` in an aside.
    open: Vec<(usize, Option<Topics>)>,
    /// The level of the title, which announces nothing, when there is just one.
    title_level: usize,
    /// No heading is known to mean colors, so any section may hold them.
    are_colors_anywhere: bool,
}

impl Headings {
    pub fn new(markdown: &Markdown) -> Self {
        let title_level = usize::from(
            markdown
                .headings()
                .filter(|heading| heading.level == 1)
                .count()
                == 1,
        );
        let mut sections = markdown
            .headings()
            .filter(|heading| heading.level > title_level);
        let are_colors_anywhere = !sections.any(|heading| Topics::of(&heading.title).colors);
        Self {
            open: Vec::new(),
            title_level,
            are_colors_anywhere,
        }
    }

    /// The topics of what follows `heading`.
    pub fn enter(&mut self, heading: &Heading) -> Topics {
        self.open.retain(|&(level, _)| level < heading.level);
        let mut topics = Topics::default();
        if heading.level > self.title_level {
            let (title, own) = (heading.title.to_lowercase(), Topics::of(&heading.title));
            let is_aside = mentions(&title, ASIDES)
                || self.open.is_empty() && own.is_empty() && mentions(&title, SECTIONS_OF_USES);
            let inherited = self
                .open
                .last()
                .map_or(Some(Topics::default()), |&(_, topics)| topics);
            let combined = inherited.filter(|_| !is_aside).map(|outer| match outer {
                _ if own.is_empty() => outer,
                Topics {
                    typography: true, ..
                } => Topics {
                    typography: true,
                    colors: own.colors,
                    ..Topics::default()
                },
                _ => Topics {
                    colors: own.colors || outer.colors,
                    ..own
                },
            });
            self.open.push((heading.level, combined));
            let Some(combined) = combined else {
                return topics;
            };
            topics = combined;
        }
        Topics {
            colors: topics.colors || self.are_colors_anywhere && topics.is_empty(),
            ..topics
        }
    }
}

/// `2.1 Colors` as `Colors`.
pub(super) fn without_number(title: &str) -> &str {
    title.trim_start_matches(|c: char| !c.is_alphabetic())
}
