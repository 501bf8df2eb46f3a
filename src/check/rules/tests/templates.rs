//! What a template gets from its project, and what it gives.

use super::{DESIGN, THEME, checked, findings};

#[test]
fn a_partial_has_the_theme_of_its_package() {
    let partial = ("_row.html.erb", "<p class='bg-primary bg-primry'>");
    assert_eq!(
        findings(&[partial, ("theme.css", THEME)]),
        ["unknown-token bg-primry"]
    );
}

#[test]
fn only_a_layout_gives_its_tailwind_to_other_templates() {
    let page = "<html><script src='https://cdn.tailwindcss.com'></script>";
    let count = |name| findings(&[("_row.twig", "<p class='bg-primry'>"), (name, page)]).len();
    assert_eq!(count("views/layouts/guest.twig"), 1);
    assert_eq!(count("views/welcome.twig"), 0);
    assert_eq!(count("views/emails/layout.twig"), 0);
}

#[test]
fn a_repair_does_not_depend_on_what_a_template_prints() {
    for (text, expected) in [
        ("<p class='bg-[#3366ff] @if($a) flex @endif'>", 1),
        ("<p class='bg-[#3366ff] {{ $more }}'>", 0),
        ("<x-card class='bg-[#3366ff]'>", 0),
        ("<p style='color: #3366ff'>", 0),
    ] {
        let files = [("a.blade.php", text), ("theme.css", THEME)];
        let count = checked(DESIGN, &files, |first| {
            first.repaired().map_or(0, |(_, count)| count)
        });
        assert_eq!(count, expected, "{text}");
    }
}
