//! Text on the background of an ancestor.

use super::{WHOLE, WHOLE_THEME, expect_marks, expect_marks_beside};

#[test]
fn an_ancestor_gives_the_missing_color() {
    let cases = [
        (
            "<div className='bg-night'><div><p className='text-muted'>Hi</p></div></div>",
            "text-muted",
        ),
        (
            "<div className='text-muted'><p className='bg-night'>Hi</p></div>",
            "bg-night",
        ),
        (
            "<div className='bg-night'><div className='bg-white/5'><p className='text-muted'>Hi</p></div></div>",
            "text-muted",
        ),
        (
            "<div style={{ background: '#2e2b26' }}><p style={{ color: '#6b665c' }}>Hi</p></div>",
            "#6b665c",
        ),
        (
            "<div className='bg-night'><div className='bg-page'><p className='text-muted'>Hi</p></div></div>",
            "",
        ),
        (
            "<div className='bg-sun text-white'><p className='text-black'>Hi</p></div>",
            "",
        ),
        (
            "<div className='bg-black'><p className='text-primary/90'><b>Hi</b></p></div>",
            "text-primary/90",
        ),
        (
            "<div className='bg-black text-4xl'><p className='text-primary/90'><b>Hi</b></p></div>",
            "",
        ),
    ];
    expect_marks("code-contrast", WHOLE, "a.tsx", &cases);
    let cases = [(
        ".panel { background: #2e2b26 } .panel > p { color: #6b665c } .panel { b { color: #6b665d } }",
        "#6b665c, #6b665d",
    )];
    expect_marks("code-contrast", WHOLE, "a.css", &cases);
}

#[test]
fn what_may_paint_in_between_makes_it_unknown() {
    let text = "<p className='text-muted'>Hi</p>";
    let between = [
        "<Card>TEXT</Card>",
        "<div className={look}>TEXT</div>",
        "<div {...props}>TEXT</div>",
        "<div className='glass'>TEXT</div>",
        "<div style={{ background: tint }}>TEXT</div>",
        "<div className={on ? 'bg-page' : ''}>TEXT</div>",
        "<div className='bg-linear-to-r from-page'>TEXT</div>",
        "<div className='bg-muted bg-opacity-10'>TEXT</div>",
        "<div className='fixed'>TEXT</div>",
        "<img className='absolute inset-0' />TEXT",
        "<div aria-hidden='true'>TEXT</div>",
        "<p className='text-muted'>·</p>",
    ];
    let pages = between.map(|own| {
        format!(
            "<div className='bg-night'>{}</div>",
            own.replace("TEXT", text)
        )
    });
    let cases = pages.each_ref().map(|page| (&**page, ""));
    let theme = format!("{WHOLE_THEME} .glass {{ background: white }}");
    expect_marks_beside(
        "code-contrast",
        WHOLE,
        "a.tsx",
        &[("theme.css", &theme)],
        &cases,
    );
}

#[test]
fn each_theme_has_its_own_pairs() {
    let design = WHOLE.replace(
        "forbid:",
        "themes: { dark: { colors: { page: '#111111', muted: '#cccccc' } } }\nforbid:",
    );
    let theme = format!("{WHOLE_THEME} .dark {{ --color-page: #111111; --color-muted: #cccccc }}");
    let cases = [
        (
            "<div className='bg-white'><p className='text-muted'>Hi</p></div>",
            "text-muted",
        ),
        (
            "<div className='bg-white dark:bg-night'><p className='text-muted'>Hi</p></div>",
            "",
        ),
    ];
    expect_marks_beside(
        "code-contrast",
        &design,
        "a.tsx",
        &[("theme.css", &theme)],
        &cases,
    );
}
