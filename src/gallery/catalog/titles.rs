//! Clean titles: "Stripe", not "Stripe-Inspired-design-analysis".

use crate::syntax::outline;
use crate::text::{self, shorten, slug};
use crate::tokens::Design;

/// Words that describe the document rather than name its subject.
const ABOUT_THE_DOCUMENT: [&str; 8] =
    ["design", "design.md", "designed", "system", "inspired", "inspiration", "analysis", "spec"];
/// These go only together with one of the above.
const CONNECTIVES: [&str; 7] = ["how", "is", "by", "of", "for", "from", ""];

pub(crate) fn of(design: &Design, folder_name: &str) -> String {
    let heading = outline::headings(&design.outline).find(|heading| heading.level == 1);
    let without_aside = heading.and_then(|heading| heading.title.split(['(', '（']).next());
    let title = design
        .name()
        .and_then(|name| clean(name, folder_name))
        .or_else(|| clean(without_aside?, folder_name));
    shorten(&title.unwrap_or_else(|| text::title(folder_name)), 80).into_owned()
}

fn clean(name: &str, folder_name: &str) -> Option<String> {
    let is_one_of = |word: &str, words: &[&str]| {
        words.contains(&&*word.trim_matches(|c: char| !c.is_alphanumeric()).to_lowercase())
    };
    let separator = if name.contains(' ') { ' ' } else { '-' };
    let words: Vec<&str> = name.split(separator).collect();
    let is_noise =
        |word: &&str| is_one_of(word, &ABOUT_THE_DOCUMENT) || is_one_of(word, &CONNECTIVES);
    let start = words.iter().position(|word| !is_noise(word))?;
    let end = words.iter().rposition(|word| !is_noise(word))? + 1;
    if !words[..start].iter().chain(&words[end..]).any(|word| is_one_of(word, &ABOUT_THE_DOCUMENT))
    {
        return Some(name.trim().to_owned());
    }
    let title = words[start..end].join(" ");
    // An homage may misspell its subject on purpose, while its folder does not.
    let (own, folder) = (slug(&title), slug(folder_name));
    let is_disguised = name.to_lowercase().contains("inspired")
        && own != folder
        && text::nearest(&own, [&*folder]).is_some();
    Some(if is_disguised { text::title(folder_name) } else { title })
}

/// A label such as `dev-tools` or `ai` as a category's name.
pub(super) fn category(label: &str) -> String {
    match label {
        _ if label.contains(char::is_uppercase) => label.to_owned(),
        "saas" => "SaaS".to_owned(),
        _ if label.len() <= 2 => label.to_uppercase(),
        _ => text::title(label),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_about_the_document_go() {
        for (name, folder, title) in [
            ("Acmi-Inspired-design-analysis", "acme", Some("Acme")),
            ("Design System Inspiration of Acme Air", "air", Some("Acme Air")),
            ("How acme.com is designed", "acme.com", Some("acme.com")),
            ("DESIGN.md — 生成り", "kinari", Some("生成り")),
            ("For Good", "good", Some("For Good")),
            ("Design System", "acme", None),
        ] {
            assert_eq!(clean(name, folder).as_deref(), title);
        }
    }
}
