//! The names of shadcn/ui's theme, which its components use without being told.

const COLORS: [&str; 31] = [
    "background",
    "foreground",
    "card",
    "card-foreground",
    "popover",
    "popover-foreground",
    "primary",
    "primary-foreground",
    "secondary",
    "secondary-foreground",
    "muted",
    "muted-foreground",
    "accent",
    "accent-foreground",
    "destructive",
    "border",
    "input",
    "ring",
    "chart-1",
    "chart-2",
    "chart-3",
    "chart-4",
    "chart-5",
    "sidebar",
    "sidebar-foreground",
    "sidebar-primary",
    "sidebar-primary-foreground",
    "sidebar-accent",
    "sidebar-accent-foreground",
    "sidebar-border",
    "sidebar-ring",
];
/// Themes from before Tailwind 4 also have these.
const EARLIER_COLORS: [&str; 2] = ["destructive-foreground", "sidebar-background"];

pub(crate) fn is_color_name(name: &str) -> bool {
    COLORS.contains(&name) || EARLIER_COLORS.contains(&name)
}
