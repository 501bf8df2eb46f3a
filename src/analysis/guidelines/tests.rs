#[test]
fn every_shape_of_a_dont_is_found_whole() {
    for (body, donts) in [
        (
            "## Do's and Don'ts\n- Do pad.\n- Don't shout. Ever.\n- No neon",
            &["Don't shout. Ever.", "No neon"][..],
        ),
        (
            "## 7. Rules\n### Do\n- Pad\n### Don't（禁止）\n- Shout\n  - in titles",
            &["Don't: Shout — in titles"],
        ),
        (
            "## Dos and Don'ts\n**Do**\n- Pad\n\n**Don't**\n- Shout",
            &["Don't: Shout"],
        ),
        (
            "## Dos and Don'ts\n- **Do:**\n  - Pad\n- **Don't:**\n  - Shout",
            &["Don't: Shout"],
        ),
        (
            "## Do's and Don'ts\n| Do | Don't |\n|---|---|\n| Pad | Shout |",
            &["Don't: Shout"],
        ),
        (
            "## Do's and Don'ts\n✅ Pad\n❌ Shout\n\nNever blink.",
            &["❌ Shout", "Never blink."],
        ),
        (
            "## Anti-patterns\n- Neon\n## Motion\n- Ease out\n- **Never** bounce",
            &["Don't: Neon", "**Never** bounce"],
        ),
        (
            "## Spacing\nSix steps. Don't invent others. Be calm.\n\n- Gold is rare. Never tint it.\n- NO neon",
            &[
                "Don't invent others.",
                "Gold is rare. Never tint it.",
                "NO neon",
            ],
        ),
        (
            "### A-5. 금지 — 패턴\n- Neon\n- [ ] Is it loud?\n\nOne hero is enough.",
            &["Don't: Neon"],
        ),
    ] {
        assert_eq!(
            Vec::from_iter(
                super::Guidelines::of(&crate::compile(body))
                    .donts
                    .into_keys()
            ),
            donts,
            "{body}"
        );
    }
}
