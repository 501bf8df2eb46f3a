use super::Unenforced::{self, *};
use super::{Bans, words};

fn read(text: &str) -> (String, Vec<Unenforced>) {
    let Bans {
        in_force,
        unenforced,
    } = Bans::of(&crate::compile(text));
    let bans = Vec::from_iter(in_force.iter().map(|ban| ban.summary())).join("; ");
    (
        bans,
        unenforced.into_iter().map(|(_, _, why)| why).collect(),
    )
}

fn listed(dont: &str) -> String {
    format!("## Do's and Don'ts\n\n- {dont}\n")
}

#[test]
fn a_plain_dont_is_a_ban() {
    for (dont, bans) in [
        ("Don't use gradients.", "gradients"),
        ("**Never** use `backdrop-blur`.", "blur"),
        (
            "No drop shadows on cards or buttons",
            "shadows in card, button",
        ),
        (
            "Avoid gradients, glows, and emoji",
            "gradients; glows; emoji",
        ),
        (
            "Avoid: gradients, parallax or glassmorphism",
            "gradients; blur",
        ),
        ("Don't use pure black (#000). It is harsh.", "#000000"),
        ("Don't use #ff00aa for body text", "#ff00aa in body"),
        (
            "No shadows, except on modals and dropdowns",
            "shadows except in dialog, menu",
        ),
        (
            "No pill-shaped buttons — pills are for badges only",
            "pills in button",
        ),
        (
            "No uppercase headings or gradient buttons",
            "uppercase in heading; gradients in button",
        ),
        ("No italics, no script faces, no emoji", "italics; emoji"),
        ("**No gradients:** solid colors only", "gradients"),
        ("Don't use gradients, use flat fills", "gradients"),
        (
            "Don't use gradient text (`background-clip: text`).",
            "gradient-text",
        ),
        (
            "No shadows on cards or panels (use tone instead)",
            "shadows in card",
        ),
        ("❌ Gradient text", "gradient-text"),
        (
            "❌ Use `box-shadow` (design system prohibits shadows)",
            "shadows",
        ),
        ("Avoid shadows, they muddy the page", "shadows"),
        (
            "No `text-transform: uppercase` or `shadow-*`",
            "uppercase; shadows",
        ),
        ("No pill buttons (`{rounded.full}`)", "pills in button"),
        ("No shadows / elevation", "shadows"),
        (
            "Don't use gradients, cartoon mascots or emoji",
            "gradients; emoji",
        ),
        ("Avoid gradients, heavy borders or shadows", "gradients"),
        ("No shadows or ribbons", "shadows"),
        (
            "Don't use `border-left` or `border-right` greater than 1px as a colored accent stripe.",
            "side-stripes",
        ),
        (
            "Don't use colored left borders on cards.",
            "side-stripes in card",
        ),
        ("Verwende keine Schatten.", "shadows"),
        ("No pongas bordes a las tarjetas.", "borders in card"),
        ("不要使用渐变和阴影。", "gradients; shadows"),
        ("除弹窗外不使用阴影", "shadows except in dialog"),
        ("カードに影を使わない（フラット基調）", "shadows in card"),
        ("ダイアログ以外で影を使わない", "shadows except in dialog"),
        (
            "버튼에 그라데이션을 사용하지 않는다.",
            "gradients in button",
        ),
        ("이모지 사용 금지", "emoji"),
        (
            "No uses degradados ni sombras en las tarjetas.",
            "gradients in card; shadows in card",
        ),
        ("Não use sombra no botão.", "shadows in button"),
        (
            "N'utilisez jamais d'ombres, sauf sur les modales.",
            "shadows except in dialog",
        ),
        ("Keine Farbverläufe verwenden.", "gradients"),
    ] {
        assert_eq!(read(&listed(dont)).0, bans, "{dont}");
    }
}

#[test]
fn a_heading_says_no_in_every_language() {
    for (title, item) in [
        ("Anti-patterns", "Gradients"),
        ("禁止事项", "渐变"),
        ("避けること", "グラデーション"),
        ("하지 말 것", "그라데이션"),
        ("Qué evitar", "Degradados"),
        ("O que não fazer", "Usar gradientes"),
        ("À éviter", "Les dégradés"),
        ("Vermeiden", "Farbverläufe"),
    ] {
        assert_eq!(
            read(&format!("## {title}\n- {item}\n")).0,
            "gradients",
            "{title}"
        );
    }
    for title in [
        "推荐与禁止",
        "使用和禁止",
        "按语义取色，禁止再造新样式",
        "特效（避免滥用）",
        "À faire et à éviter",
        "Qué hacer y qué evitar",
        "권장 및 금지",
    ] {
        assert_eq!(read(&format!("## {title}\n- Gradients\n")).0, "", "{title}");
    }
}

#[test]
fn any_other_dont_is_not_enforced() {
    for (dont, why) in [
        ("Don't shout.", NamesNothing),
        ("Don't use heavy borders or shadows.", Qualified),
        ("Don't use 1px borders.", Qualified),
        ("No purple accents or gradients.", Qualified),
        ("No gradient or thick borders.", Qualified),
        ("No bold or colored captions.", Qualified),
        ("No gradients or ribbons behind text.", Qualified),
        ("No shadows or glows near borders.", Qualified),
        (
            "No gradients, brand colors or ribbons on covers.",
            Qualified,
        ),
        ("No shadows, mostly.", Qualified),
        ("Sin sombras ni degradados fuertes.", Qualified),
        ("No botão usar sombra.", Qualified),
        ("No shadows (large ones).", Qualified),
        ("No shadows (they blur) on ribbons.", Qualified),
        ("No shadows (they are fine in the hero).", Exception),
        ("Don't use gradient borders.", Qualified),
        ("Don't use uppercase for long text.", Qualified),
        ("Don't use uppercase on card labels.", Qualified),
        ("Don't remove the gradient from the header.", Qualified),
        ("Don't use more than one gradient.", Qualified),
        ("No shadows on panels.", Qualified),
        ("No shadows except on dialogs or panels.", Exception),
        ("Don't avoid shadows.", Qualified),
        ("❌ Cards with no shadow", Qualified),
        ("❌ Botones sin sombra", Qualified),
        ("❌ Cards and shadows", Qualified),
        ("❌ Borders: thick ones", Qualified),
        ("Don't stretch the logo. No shadows.", Qualified),
        ("不要使用大面积渐变", Qualified),
        ("派手な影を使わない", Qualified),
        ("Don't use gradients except behind the hero.", Exception),
        ("Don't use gradients unless asked.", Exception),
        ("No gradients. Only the hero has one.", Exception),
        ("No shadows — they are reserved for photos.", Exception),
        ("Don't use drop shadows. Use an ambient shadow.", Exception),
        ("No shadows on cards; they lift on hover.", Exception),
        ("影を使わない（ヒーローは除く）", Exception),
        ("No gradients <!-- designmd-ignore: forbidden -->", Ignored),
    ] {
        assert_eq!(read(&listed(dont)), (String::new(), vec![why]), "{dont}");
    }
}

#[test]
fn a_dont_holds_only_as_far_as_its_place() {
    for (body, why) in [
        ("## Logo\n### Don't\n- Add shadows", AboutAPart),
        ("## Components\n### Stepper\nNever use shadows.", AboutAPart),
        (
            "## Elevation\nTiles are flat. Don't add shadows.",
            AboutAPart,
        ),
        (
            "## Elevation\nDon't add shadows. Sheets are the exception.",
            Exception,
        ),
        (
            "## Avoid\n<!-- designmd-ignore: forbidden -->\n- Shadows",
            Ignored,
        ),
    ] {
        assert_eq!(read(body), (String::new(), vec![why]), "{body}");
    }
    assert_eq!(read("## Elevation\nDon't add shadows.").0, "shadows");
}

#[test]
fn the_design_contradicts_a_dont_only_within_its_scope() {
    let shadow = "shadows: { raised: '0 2px 4px #0003' }";
    let caps = "typography: { label: { fontSize: 12px, textTransform: uppercase } }";
    let pill = "components: { button-primary: { rounded: 999px } }";
    let card = "components: { card-hover: { boxShadow: '0 1px 2px #000' } }";
    for (yaml, dont, holds) in [
        (shadow, "No shadows", false),
        (shadow, "No shadows on cards", true),
        (shadow, "No shadows except on dialogs", true),
        ("shadows: { focus: '0 0 0 2px #00f' }", "No shadows", true),
        (card, "No shadows on cards", false),
        (card, "No shadows except on dialogs", false),
        (caps, "No uppercase", false),
        (caps, "No uppercase headings", true),
        (pill, "No pill buttons", false),
        (pill, "No pills on cards", true),
        ("colors: { ink: '#000' }", "No pure black", false),
    ] {
        let (_, reasons) = read(&format!("---\n{yaml}\n---\n{}", listed(dont)));
        assert_eq!(
            reasons,
            Vec::from_iter((!holds).then_some(Contradicted)),
            "{yaml} {dont}"
        );
    }
}

#[test]
fn a_statement_is_a_ban_where_it_is_about_the_whole() {
    for (body, bans) in [
        (
            "## Principles\n- **No shadows** — depth is tonal",
            "shadows",
        ),
        ("## Elevation\nNo shadows. Depth is tonal.", "shadows"),
        ("## What's NOT in this design system\n- Emoji", "emoji"),
        ("## Forbidden\n- Emoji", "emoji"),
        ("- Pas de dégradés.\n- 不用斜体。", "gradients; italics"),
        ("## Components\n### Card\n- No shadows", ""),
        ("## Elevation\n- Flat, no shadow", ""),
        ("## Elevation\n- Resting\n  - No shadow", ""),
        ("## Elevation\n- No shadows\n- Sheets get a soft shadow", ""),
        ("## Layout\nThe top band is different:\n- No shadows", ""),
    ] {
        assert_eq!(read(body), (bans.to_owned(), vec![]), "{body}");
    }
}

#[test]
fn a_ban_that_a_dont_loses_is_named() {
    let yaml = "shadows: { raised: '0 2px 4px #0003' }";
    let text = format!("---\n{yaml}\n---\n{}", listed("No emoji or shadows"));
    assert_eq!(read(&text), ("emoji".to_owned(), vec![Contradicted]));
    let lost = &Bans::of(&crate::compile(&text)).unenforced[0].0;
    assert_eq!(lost, "shadows, of: No emoji or shadows");
}

#[test]
fn forbid_replaces_a_dont_about_the_same_thing() {
    let text = format!(
        "---\nforbid: {{ what: shadow, in: cards }}\n---\n{}",
        listed("No shadows")
    );
    assert_eq!(read(&text), ("shadows in card".to_owned(), vec![Replaced]));
}

#[test]
fn each_phrase_has_one_meaning() {
    let entries = words::entries();
    let clashes = entries.filter(|(phrase, term)| {
        let mut terms = words::terms(phrase);
        terms.retain(|own| *own != words::Term::Plural);
        terms != [term.clone()]
    });
    assert_eq!(Vec::from_iter(clashes), []);
}
