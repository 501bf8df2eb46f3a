use super::*;

fn html(markdown: &str) -> String {
    let colors = HashMap::from([("ink", Rgba::BLACK)]);
    render(
        markdown,
        &Context {
            id_prefix: "doc",
            colors: &colors,
            files: &[],
            allows_remote_images: false,
        },
    )
    .html
}

#[test]
fn nothing_can_run_or_load() {
    assert_eq!(
        html("[a](javascript:x) <img src=x onerror=y>"),
        "<p>a &lt;img src=x onerror=y&gt;</p>\n"
    );
    assert_eq!(html("<div onclick=x><img src=//a.test/b>c"), "<div>c</div>");
    assert_eq!(
        html("![a](https://a.test/b.png)"),
        "<p><a href=\"https://a.test/b.png\">a</a></p>\n"
    );
}

#[test]
fn colors_and_references_get_swatches() {
    assert_eq!(
        html("`{colors.ink}` or #000")
            .matches("--c:#000000")
            .count(),
        2
    );
}

#[test]
fn headings_skip_no_level_and_share_no_id() {
    let html = html("## A\n\n##### A");
    assert!(
        html.contains("<h3 id=\"doc-a\"") && html.contains("<h4 id=\"doc-a--2\""),
        "{html}"
    );
}
