//! What a design forbids.

use super::{WHOLE, checked, expect_marks};

fn forbidding(bans: &str) -> String {
    WHOLE.replace("[gradients]", &format!("[{bans}]"))
}

#[test]
fn each_effect_is_found_in_a_class_and_in_css() {
    for (ban, class, css, harmless) in [
        (
            "gradients",
            "bg-radial",
            "background: conic-gradient(red, blue)",
            "background: radial-gradient(red 1px, transparent 1px)",
        ),
        (
            "gradient-text",
            "bg-clip-text",
            "-webkit-background-clip: text",
            "background-clip: padding-box",
        ),
        (
            "shadows",
            "drop-shadow-md",
            "box-shadow: 0 1px 2px #0002",
            "box-shadow: 0 0 0 2px red",
        ),
        (
            "text-shadows",
            "text-shadow-sm",
            "text-shadow: 0 1px red",
            "text-shadow: none",
        ),
        (
            "glows",
            "shadow-[0_0_20px_cyan]",
            "filter: drop-shadow(0 0 9px lime)",
            "box-shadow: 0 0 20px #0008",
        ),
        (
            "blur",
            "backdrop-blur",
            "backdrop-filter: blur(4px)",
            "filter: blur(4px)",
        ),
        (
            "uppercase",
            "uppercase",
            "text-transform: uppercase",
            "text-transform: capitalize",
        ),
        (
            "italics",
            "italic",
            "font-style: oblique 10deg",
            "font-style: normal",
        ),
        (
            "underlines",
            "underline",
            "text-decoration: underline dotted",
            "text-decoration: none",
        ),
        (
            "bold",
            "font-black",
            "font-weight: bold",
            "font-weight: 600",
        ),
        (
            "pills",
            "rounded-full",
            "border-radius: 100px",
            "border-radius: 50%",
        ),
        (
            "rounded-corners",
            "rounded-t-sm",
            "border-radius: 0 2px",
            "border-radius: 0",
        ),
        (
            "borders",
            "border-b",
            "border: 1px solid",
            "border: 1px solid transparent",
        ),
        (
            "side-stripes",
            "border-l-4",
            "border-left: 3px solid red",
            "border-left: 1px solid red",
        ),
        (
            "animations",
            "animate-spin",
            "animation: 1s spin",
            "animation: none",
        ),
        (
            "bounce",
            "animate-bounce",
            "transition: 1s cubic-bezier(0.3, 1.6, 0.6, 1)",
            "transition: 1s cubic-bezier(0, 1, 0, 1)",
        ),
        (
            "pure-black",
            "bg-black",
            "color: #000",
            "background: rgb(0 0 0 / 50%)",
        ),
    ] {
        let value = css.split_once(": ").unwrap().1;
        let cases = [
            (&*format!("<p class='md:{class}'>Hi</p>"), class),
            (&format!("<p style='{css}'>Hi</p>"), value),
            (&format!("<p style='{harmless}'>Hi</p>"), ""),
        ];
        expect_marks("forbidden", &forbidding(ban), "a.vue", &cases);
    }
}

#[test]
fn emoji_are_found_where_a_page_shows_them() {
    let cases = [
        ("<p title='Hot 🔥'>Go 🚀✨ → © ✓ ❤️</p>", "🔥, 🚀✨, ❤️"),
        (
            "const items = ['👩‍💻']; console.log('✅'); /* 🎉 */ <p />",
            "👩‍💻",
        ),
        ("send('🎉')", ""),
    ];
    expect_marks("forbidden", &forbidding("emoji"), "a.tsx", &cases);
}

#[test]
fn a_ban_keeps_to_its_elements() {
    let cases = [
        (
            "<><div className='shadow-md' /><dialog className='shadow-lg' /></>",
            "shadow-md",
        ),
        ("<div role='dialog'><div className='shadow-lg' /></div>", ""),
        (
            "const ConfirmModal = () => <div><div className='shadow-lg' /></div>",
            "",
        ),
        ("<DialogContent className='shadow-lg' />", ""),
        ("<input className='focus:shadow-md' />", ""),
    ];
    expect_marks(
        "forbidden",
        &forbidding("{ what: shadows, except: [dialog] }"),
        "a.tsx",
        &cases,
    );

    let cases = [
        (
            "<><button className='bg-sun'>A</button><i className='text-sun' /></>",
            "bg-sun",
        ),
        (
            "<Button><i style={{ color: '#f2b01e' }} /></Button>",
            "#f2b01e",
        ),
    ];
    expect_marks(
        "forbidden",
        &forbidding("{ what: '{colors.sun}', in: [button] }"),
        "a.tsx",
        &cases,
    );

    let cases = [(
        ".card h2 { text-transform: uppercase } .eyebrow { text-transform: uppercase }",
        "uppercase",
    )];
    expect_marks(
        "forbidden",
        &forbidding("{ what: uppercase, in: heading }"),
        "a.css",
        &cases,
    );
    let cases = [(
        "<><img className='rounded-full' /><i className='size-2 rounded-full' /></>",
        "",
    )];
    expect_marks("forbidden", &forbidding("pills"), "a.tsx", &cases);
}

#[test]
fn the_finding_quotes_the_reason() {
    let design =
        format!("{WHOLE}## Do's and Don'ts\n- Never use italics. They blur on small screens.\n");
    let help = checked(&design, &[("a.css", "a { font-style: italic }")], |first| {
        first.findings[0].help().map(str::to_owned)
    });
    assert_eq!(
        help.unwrap(),
        "line 19 says: Never use italics. They blur on small screens."
    );
}

#[test]
fn bans_follow_nesting_shorthands_and_native_components() {
    let design = forbidding("{ what: blur, except: dialog }, italics");
    let cases = [
        (".modal { .inner { backdrop-filter: blur(2px) } }", ""),
        ("a { font: italic 16px Karla }", "italic 16px Karla"),
    ];
    expect_marks("forbidden", &design, "a.scss", &cases);
    expect_marks(
        "forbidden",
        &design,
        "a.tsx",
        &[("<BlurView />", "BlurView")],
    );

    let design = format!("{WHOLE}## Don'ts\n- Never set text in all caps.\n");
    expect_marks(
        "forbidden",
        &design,
        "a.tsx",
        &[("<th className='uppercase' />", "uppercase")],
    );
}
