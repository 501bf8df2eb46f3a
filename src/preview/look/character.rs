//! What a document says about the product as a whole: what it is, how dense, how colorful,
//! and what it rules out.

use memchr::memmem;

use super::leftovers::FirstTheme;
use crate::analysis::restrictions::Restrictions;
use crate::analysis::{bans, title};
use crate::base::text::stable_hash;
use crate::base::text::{first_sentence, has};
use crate::preview::language::Language;
use crate::preview::typefaces::Typefaces;
use crate::tokens::{Ban, Design};

/// Each scene, and what a document about such a product mentions. The first wins a tie.
const SCENES: [(&str, &str); 4] = [
    (
        "landing",
        "hero|landing|marketing|pricing|footer|testimonial|ヒーロー|ランディング|히어로|랜딩|首屏|落地页",
    ),
    (
        "app",
        "dashboard|sidebar|data table|table row|admin|workspace|toolbar|ダッシュボード|サイドバー|管理画面|業務|대시보드|사이드바|仪表盘|侧边栏|后台",
    ),
    (
        "phone",
        " ios|iphone|swiftui|tab bar|safe area|haptic|bottom sheet|android|dynamic type|タブバー|바텀시트|탭바|小程序",
    ),
    (
        "article",
        "article|byline|long-form|longform|headline deck|pull quote|reading|blog|magazine|記事|기사|文章",
    ),
];
/// Fewer mentions than this are an aside, and the scene stays the landing page.
const FEWEST_MENTIONS: usize = 4;
/// One word, however often, can be the name of one component.
const FEWEST_WORDS: usize = 2;
/// In a document's opening, one of these outweighs any count.
const PHONE_APPS: [&str; 4] = ["ios app", "iphone app", "android app", "mobile app"];
const SPARING: &str = "scarce|sparingly|single accent|one accent|only accent|restrain|monochrom|achromatic|never decorat|控えめ|절제|克制";
const LAVISH: &str = "color-block|color block|colour block|colorful|colourful|multi-color|pastel|rainbow|カラフル|다채|多彩";
const DENSE: &str = "dense|high density|compact|data-heavy|高密度|紧凑";
const AIRY: &str = "generous|airy|spacious|breathing room|余白|여백|留白";
const CENTERED: [&str; 3] = ["centered", "centred", "center-aligned"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Color {
    Sparing,
    Usual,
    Lavish,
}

pub(crate) struct Character {
    pub language: Language,
    pub typefaces: Typefaces,
    /// Where the document's don'ts stand, in order.
    pub denials: Vec<crate::base::span::Span>,
    pub(super) scene: &'static str,
    pub(super) color: Color,
    pub(super) is_dense: bool,
    pub(super) has_centered_hero: bool,
    pub(super) bans: Vec<Ban>,
    pub(super) restrictions: Restrictions,
    pub(super) first_theme: FirstTheme,
    /// Picks the sample headline, and nothing else.
    pub(super) seed: u32,
}

impl Character {
    pub fn new(design: &Design) -> Self {
        let text = design.text.to_ascii_lowercase();
        let mentions = |list: &str| {
            list.split('|')
                .map(|word| memmem::find_iter(text.as_bytes(), word).count())
                .sum::<usize>()
        };
        let scenes = SCENES
            .iter()
            .rev()
            .filter(|(_, list)| {
                list.split('|')
                    .filter(|word| has(&text, word))
                    .nth(FEWEST_WORDS - 1)
                    .is_some()
            })
            .map(|&(scene, list)| (mentions(list), scene));
        let scene = scenes
            .max_by_key(|&(count, _)| count)
            .filter(|&(count, _)| count >= FEWEST_MENTIONS);
        let is_about_the_hero = |part: &&str| part.contains("hero");
        let lines = text.lines().filter(is_about_the_hero);
        let mut sentences = lines
            .flat_map(|line| line.split('.'))
            .filter(is_about_the_hero);

        let (language, guidelines) = (Language::of(design), bans::guidelines(design));
        let restrictions = Restrictions::of(design, &guidelines);
        let bans = bans::Bans::in_guidelines(design, guidelines);
        Self {
            language,
            typefaces: Typefaces::new(design, language),
            scene: match scene {
                _ if is_a_phone_app(design) => "phone",
                Some((_, scene)) => scene,
                None => SCENES[0].0,
            },
            color: match (mentions(SPARING), mentions(LAVISH)) {
                (sparing, lavish) if lavish > sparing + 1 => Color::Lavish,
                (0, _) => Color::Usual,
                _ => Color::Sparing,
            },
            is_dense: mentions(DENSE) > mentions(AIRY),
            has_centered_hero: sentences
                .any(|sentence| CENTERED.iter().any(|word| sentence.contains(word))),
            denials: bans.spans(),
            bans: bans.in_force,
            restrictions,
            first_theme: FirstTheme::new(design.tokens()),
            seed: stable_hash(&title::of(design, "")),
        }
    }
}

fn is_a_phone_app(design: &Design) -> bool {
    let summary = design.summary().unwrap_or_default().to_ascii_lowercase();
    let opening = first_sentence(&summary);
    let is_also_a_site = ["web", "site"].iter().any(|word| opening.contains(word));
    PHONE_APPS.iter().any(|kind| opening.contains(kind)) && !is_also_a_site
}
