use std::path::Path;

use crate::base::span::Text;
use crate::scan::{Language, Scan, scan};

fn scanned(name: &str, text: &str) -> (Text, Scan) {
    let (text, path) = (Text::new(text), Path::new(name));
    let scan = scan(&text, Language::of(path).unwrap(), path);
    (text, scan)
}

/// The classes, with a `?` after each conditional one, and the colors, in the order of the text.
fn facts(name: &str, text: &str) -> String {
    let (text, scan) = scanned(name, text);
    assert!(scan.unparsed.is_empty(), "{name}: {:?}", scan.unparsed);
    let mut found = Vec::new();
    for list in scan.class_groups.iter().flat_map(|group| &group.lists) {
        let end = if list.is_conditional { "?" } else { "" };
        found.extend(list.classes.iter().map(|span| (*span, end)));
    }
    for each in &scan.declarations {
        found.extend(each.colors().iter().map(|(own, _)| (each.span_of(own), "")));
    }
    found.sort();
    let words = found
        .iter()
        .map(|(span, end)| [span.slice(&text), end].concat());
    words.collect::<Vec<_>>().join(" ")
}

const CASES: &[(&str, &str, &str)] = &[
    (
        "a.blade.php",
        r#"{{-- <p class="no"> --}}@if ($a <b)<p class="a @if($x->is("y")) b @else c @endif d bg-{{ $hue }} @md:e">me@if.test</p>@endif"#,
        "a b? c? d @md:e",
    ),
    (
        "a.blade.php",
        r#"<p class="a{{ $x == 'no' ? ' b' : '' }} {{ is('no') ? "c" : $d['no'] }} {{ 'e bg-' . $f }}" @click="go">"#,
        "a b? c? e?",
    ),
    (
        "a.blade.php",
        r#"<p @class(['a', 'b' => $x > 1])><i {{ $attributes->merge(['type' => 'no', 'class' => 'c']) }}>"#,
        "a b? c",
    ),
    (
        "a.blade.php",
        r#"<x-a :class="$a->b ? 'a' : 'b'" ::class="{ 'c': on }" /><p :class="{ 'd': {{ $on }}, 'e': @js($e) }">"#,
        "a? b? c? d? e?",
    ),
    (
        "a.blade.php",
        "@php // it's\n$classes = $on\n ? 'a'\n : 'b'; @endphp<style>@media (a) { b { @apply c; color: {{ $c }}; fill: #111 } }</style>",
        "a? b? c #111",
    ),
    (
        "a.blade.php",
        "<script>let a = @json($a); @if($b) f({ @else g({ @endif className: 'a' }) </script>",
        "a",
    ),
    (
        "a.html.erb",
        r#"<%# <p class="no"> %><%= link_to "No", x, class: "a #{on ? "b" : 'c'} bg-#{d}", id: "no" %><p class="<%= 'd' if x > 1 %>">"#,
        "a b? c? d?",
    ),
    (
        "a.twig",
        r#"{# <p class="no"> #}<p title="{{ f({a: {b: "}}"}}) }}" class="a bg-{% if x %}no{% else %}no{% endif %} {{ x in ['no'] ? 'b' }}">"#,
        "a b?",
    ),
    (
        "a.njk",
        r#"<{{ tag }} {% if a %}class="a"{% else %}class="b"{% endif %}><script>e.className = 'c bg-{{ d }}'; f({{ e }})</script>"#,
        "a? b? c",
    ),
    (
        "a.liquid",
        r#"{% comment %}<p class="no">{% endcomment %}{% style %}a { color: #111; top: {{ b }} }{% endstyle %}<p class="{{ a | replace: 'no', 'no' }}">"#,
        "#111",
    ),
    (
        "a.hbs",
        r#"{{!-- }} <p class="no"> --}}<p class="a {{#if (eq b "no")}}b{{else}}c{{/if}} {{if d "d" "e"}}">{{{ f }}}"#,
        "a b? c? d? e?",
    ),
    (
        "a.heex",
        r#"<%!-- <p class="no"> --%><.button :if={@a > 1} class={["a", @on && "b", if(@c == "no", do: "c")]} /><style>a { color: #111 }</style>"#,
        "a b? c? #111",
    ),
    (
        "a.razor",
        r#"@* <p class="no"> *@<Mud Class="a @(b == "no" ? "b" : "c") bg-@d.e("no")" />a@b.test<style>@@media (a) { b { color: #111 } } @media (b) { c { color: @c } }</style>@code { List<int> a; }"#,
        "a b? c? #111",
    ),
    (
        "a.cshtml",
        r#"@Html.TextBoxFor(m => m.A, new { @class = "a", id = "no" }) @if (a <b) { <p class="b"> }"#,
        "a b",
    ),
    (
        "a.php",
        "<?php // it's\n$a = '?>'; echo '<p class=\"a\">'; ?><p class=\"b <?php if ($a): ?>c<?php endif ?> <?= $d ? 'd' : '' ?>\">",
        "a b c? d?",
    ),
    (
        "a.php",
        "<?php class A { const B = ['class' => 'bg-a text-b']; }",
        "",
    ),
    (
        "a.html",
        r#"{# <p class="no"> #}<p class="a {{ if .B }}b{{ end }}">@if (a <b) { <i class="c"> }<script>let a = {{ a|safe }}</script>"#,
        "a b? c",
    ),
    (
        "a.html",
        "<script type=text/babel><p style={{ color: '#111' }} /></script>",
        "#111",
    ),
    (
        "a.html",
        r#"<p [class]="class()"><i [ngClass]="{ 'a': (b | c: 1) }">"#,
        "a?",
    ),
    (
        "a.twig",
        r#"<p style="color: {{ a == '#000' ? '#111' : b }}; {{ c ? 'fill: #222' }}">"#,
        "#111 #222",
    ),
    ("a.blade.php", "<p @style(['color: #111' => $a])>", "#111"),
    ("a.js.erb", r#"<p class="no">"#, ""),
    (
        "a.ts",
        r#"@Component({ template: `@for (a of b; track a) { <p class="a" [ngClass]="{'b': c}">{{ a <b }}</p> }`, styles: [`p { color: #111 }`],
        host: { class: 'c', '[class.d]': 'on', '[class]': "on ? 'e' : ''" } }) class A { @HostBinding('class.f') f = true }"#,
        "a b? #111 c d? e? f?",
    ),
];

#[test]
fn templates_give_their_classes_and_colors() {
    for (name, text, expected) in CASES {
        assert_eq!(facts(name, text), *expected, "{text}");
    }
}

#[test]
fn a_template_that_is_cut_or_has_wide_characters_is_read() {
    for (name, text, _) in CASES {
        for at in 0..text.len() {
            let (start, end) = text.split_at(at);
            for changed in [start, end, &format!("{start}é{end}")] {
                let (text, scan) = scanned(name, changed);
                let mut spans = scan.class_groups.iter().flat_map(|group| group.spans());
                assert!(spans.all(|span| !span.slice(&text).is_empty()), "{changed}");
            }
        }
    }
}

#[test]
fn components_and_printed_values_bring_unknown_classes() {
    for (name, text, expected) in [
        ("a.blade.php", r#"<x-button class="a">"#, true),
        ("a.blade.php", r#"<p class="a" {{ $attributes }}>"#, true),
        ("a.heex", r#"<.button class="a">"#, true),
        ("a.razor", r#"<MudButton Class="a">"#, true),
        ("a.twig", r#"<p class="a {{ b }}">"#, true),
        ("a.twig", r#"<p class="a {% if b %}b{% endif %}">"#, false),
    ] {
        let (_, scan) = scanned(name, text);
        let mut lists = scan.class_groups[0].lists.iter();
        assert_eq!(lists.any(|list| list.unknown.is_some()), expected, "{text}");
    }
}

#[test]
fn a_flood_of_unclosed_marks_is_reported() {
    let (_, scan) = scanned("a.erb", &"<% ".repeat(1000));
    assert_eq!(scan.unparsed[0].reason, "too many marks are never closed");
}
