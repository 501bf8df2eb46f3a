use super::Look;
use crate::preview::Preview;

const PAPER: &str = "background: '#ffffff', text: '#111111', primary: '#c81e1e'";

/// The look of the document's last theme.
fn look(document: &str) -> Look {
    let preview = Preview::new(&crate::compile(document));
    preview.specimens(&|_| true).pop().unwrap().look
}

fn with(colors: &str, yaml: &str, prose: &str) -> Look {
    look(&format!(
        "---\ncolors: {{{colors}}}\n{yaml}\n---\n{prose}\n"
    ))
}

/// Checks `NAME:VALUE` pairs. An empty value is a variable that is not set.
#[track_caller]
fn assert_has(look: &Look, wanted: &str) {
    for (name, value) in wanted.split(' ').filter_map(|pair| pair.split_once(':')) {
        let rest = look.style.rsplit_once(&format!("--d-{name}:"));
        let found = rest.map_or("", |(_, rest)| rest.split(';').next().unwrap());
        assert_eq!(found, value, "--d-{name}");
    }
}

#[test]
fn links_have_the_color_that_the_design_gives_them() {
    for (color, yaml) in [
        ("link: '#0b5cad'", ""),
        ("link-blue-pressed: '#003060', link-blue: '#0b5cad'", ""),
        (
            "sea: '#0b5cad'",
            "components: {text-link: {textColor: '#0b5cad'}}",
        ),
        ("sea: {value: '#0b5cad', description: Links}", ""),
    ] {
        assert_has(
            &with(&format!("{PAPER}, {color}"), yaml, ""),
            "link:#0b5cad",
        );
    }
    assert_has(&with(PAPER, "", ""), "link:#c81e1e");
}

#[test]
fn the_color_of_some_links_or_of_a_state_is_not_that_of_all() {
    let hover = "link-blue: {value: '#0b5cad', description: The link hover color}";
    for color in ["legal-link: '#0b5cad'", hover] {
        assert_has(&with(&format!("{PAPER}, {color}"), "", ""), "link:#c81e1e");
    }
}

#[test]
fn a_special_card_lends_no_hue_to_the_others() {
    let card =
        |name| format!("components: {{{name}: {{backgroundColor: '#fff', textColor: '#f97316'}}}}");
    assert_has(&with(PAPER, &card("card-live"), ""), "on-card:#111111");
    assert_has(&with(PAPER, &card("card"), ""), "on-card:#f97316");
}

#[test]
fn an_accent_is_made_text_only_where_it_can_be_read() {
    let look = with(
        "background: '#fff', text: '#111', primary: '#0096d6'",
        "",
        "",
    );
    assert_has(
        &look,
        "link:#111111 tab:#111111 eyebrow:#111111 selected:#0096d6",
    );
}

#[test]
fn a_reserved_accent_has_only_its_own_uses() {
    assert_has(
        &with(PAPER, "", ""),
        "tab:#c81e1e selected:#c81e1e c1:#c81e1e",
    );
    let look = with(
        PAPER,
        "",
        "## Do\n- Reserve red (`#C81E1E`) for the Buy button.",
    );
    assert_has(
        &look,
        "button:#c81e1e tab:#111111 selected:#111111 link:#111111 eyebrow:#111111",
    );
    assert!(!look.style.contains("c1:#c81e1e"));
}

#[test]
fn a_color_that_is_kept_from_large_areas_fills_none() {
    let prose =
        "Colorful pastel bands.\n## Don't\n- Don't use `{colors.primary}` on large surfaces.";
    let rare =
        "Colorful pastel bands.\n## Colors\n- **Red** ({colors.primary}): It appears rarely.";
    assert_has(&with(PAPER, "", "Colorful pastel bands."), "p1:#c81e1e");
    for prose in [prose, rare] {
        assert!(
            !with(PAPER, "", prose).style.contains("p1:#c81e1e"),
            "{prose}"
        );
    }
}

#[test]
fn the_current_tab_has_its_components_color() {
    let yaml = "components: {tab-active: {textColor: '#222244'}}";
    assert_has(&with(PAPER, yaml, ""), "tab:#222244");
}

#[test]
fn muted_text_is_as_stated_on_the_page_and_readable_elsewhere() {
    let colors = format!("{PAPER}, text-muted: '#8a8a8a', surface: '#eeeeee'");
    let look = with(
        &colors,
        "components: {input: {backgroundColor: '#444'}}",
        "",
    );
    assert_has(
        &look,
        "muted:#8a8a8a surface-muted:#111111 card-muted:#111111 input-muted:#ffffff",
    );
}

#[test]
fn the_muted_ink_of_a_light_band_is_not_for_a_dark_page() {
    let look = with(
        "canvas: '#000', on-dark: '#fff', ink: '#000', ink-mute: '#5a5a5f'",
        "",
        "",
    );
    assert!(look.mixed.iter().any(|&(role, _)| role == "muted"));
}

#[test]
fn what_is_mixed_is_listed() {
    let roles = Vec::from_iter(with(PAPER, "", "").mixed.into_iter().map(|(role, _)| role));
    assert_eq!(roles, ["surface", "muted", "border"]);
}

#[test]
fn a_card_that_is_described_without_a_shadow_is_flat() {
    let shadows = "shadows: {md: '0 2px 8px #0003'}";
    assert!(with(PAPER, shadows, "").style.contains("--d-shadow:"));
    let yaml = format!("{shadows}\ncomponents: {{card: {{backgroundColor: '#eee'}}}}");
    assert_has(&with(PAPER, &yaml, ""), "shadow:");
}

#[test]
fn nothing_that_is_banned_is_added() {
    let tokens = "shadows: {md: '0 2px 8px #c81e1e'}\nrounded: {sm: 4px, md: 999px}\n\
        gradients: {brand: 'linear-gradient(#c81e1e, #601010)'}\n\
        typography: {h1: {fontSize: 48px, fontWeight: 800, textTransform: uppercase, fontStyle: italic}}";
    for (ban, wanted) in [
        ("gradients", "gradient:"),
        ("shadows", "shadow:"),
        ("glows", "shadow:"),
        ("'{shadows.md}'", "shadow:"),
        ("pills", "button-radius:4 badge-radius:4 detail-radius:2"),
        (
            "{what: pills, in: button}",
            "button-radius:4 badge-radius:999",
        ),
        ("'{rounded.md}'", "button-radius:4"),
        (
            "{what: rounded, except: button}",
            "button-radius:999 card-radius:0 detail-radius:0",
        ),
        (
            "uppercase, italics, bold",
            "head-case: head-slant: head-weight:600",
        ),
        ("{what: borders, in: card}", "card-edge:0px input-edge:"),
        ("underlines, side-stripes", "underline:none stripe:0px"),
        (
            "{what: '{colors.primary}', in: button}",
            "button:#111111 link:#c81e1e",
        ),
    ] {
        assert_has(
            &with(PAPER, &format!("{tokens}\nforbid: [{ban}]"), ""),
            wanted,
        );
    }
    let look = with("primary: '#c81e1e'", "forbid: [pure-black, pure-white]", "");
    assert!(!look.style.contains("#000000") && !look.style.contains("#ffffff"));
}

#[test]
fn text_on_a_gradient_is_chosen_for_the_gradient() {
    let yaml = "gradients: {brand: 'linear-gradient(#c81e1e, #200000)'}";
    assert_has(&with(PAPER, yaml, ""), "on-gradient:#ffffff");
}

#[test]
fn a_second_theme_keeps_nothing_that_was_made_for_the_first_page() {
    let yaml = "colors-dark: {background: '#101010', text: '#eeeeee', primary: '#ff8080'}
components:
  button-primary: {backgroundColor: '#1c1c1c', textColor: '#fafafa'}
  button-secondary: {backgroundColor: '#fdeaea', textColor: '{colors.primary}'}
  input: {backgroundColor: '#f0f0f0', textColor: '#333333'}
  nav: {backgroundColor: 'rgba(255, 255, 255, 0.85)', textColor: '#111111'}";
    let look = with(
        &format!("{PAPER}, text-muted: '#666666', link: '#0b5cad'"),
        yaml,
        "",
    );
    assert_has(
        &look,
        "button:#ff8080 second:#101010 input:#101010 nav:#101010 link:#ff8080",
    );
    assert!(!look.style.contains("#666666"));
}

#[test]
fn a_color_that_is_given_for_the_dark_theme_outranks_an_inherited_one() {
    let document = "## Colors
- **Felt Green** (`#0b6b45`): The default table background color.
- **Canvas White** (`#ffffff`): Page background.
- **Text Primary** (`#172b4d`): Titles.
- **Divider** (`#dfe1e6`): Hairlines.
- **Plum** (`#7a2bd6`): Primary CTA, links.

### Dark Mode
- **Dark Canvas / Sheet** (`#1d2125`)
- **Dark Text** (`#b6c2cf`)
- **Action Plum (dark-adjusted)** (`#c39aff`)
";
    let look = look(document);
    assert_has(&look, "bg:#1d2125 text:#b6c2cf accent:#c39aff link:#c39aff");
    assert!(!look.style.contains("line:#dfe1e6"));
}

#[test]
fn of_two_canvases_the_page_is_the_one_under_the_bar_and_the_hero() {
    let colors = "canvas-light: '#fff', canvas-dark: '#000', ink: '#111', on-dark: '#fff'";
    for (bar, page) in [
        ("#000", "bg:#000000 text:#ffffff"),
        ("#fff", "bg:#ffffff text:#111111"),
    ] {
        let yaml = format!(
            "components: {{top-nav: {{backgroundColor: '{bar}'}}, hero: {{backgroundColor: '#000'}}}}"
        );
        assert_has(&with(colors, &yaml, ""), page);
    }
}
