//! The one table of other spellings for keys. Letter case, spaces, `-` and `_` never matter.

use compact_str::CompactString;

use crate::tokens::{Group, Property};

const SEPARATORS: [char; 4] = ['-', '_', ' ', '$'];

fn normalize(key: &str) -> CompactString {
    if key.bytes().all(|byte| byte.is_ascii_lowercase()) {
        return key.into();
    }
    let mut normal = if key.contains(SEPARATORS) {
        key.split(SEPARATORS).collect()
    } else {
        CompactString::new(key)
    };
    normal.make_ascii_lowercase();
    normal
}

/// Every key is asked this, and nearly all differ from each word in their first letter.
fn is_one_of(key: &str, words: &[&str]) -> bool {
    let first = key
        .trim_start_matches(SEPARATORS)
        .bytes()
        .next()
        .map(|byte| byte.to_ascii_lowercase());
    words.iter().any(|word| word.bytes().next() == first) && words.contains(&&*normalize(key))
}

pub(crate) fn group(key: &str) -> Option<Group> {
    let standard = Group::ALL.into_iter().find(|group| group.key() == key);
    standard.or_else(|| group_by_synonym(key))
}

fn group_by_synonym(key: &str) -> Option<Group> {
    Some(match &*normalize(key) {
        "colors" | "color" | "colours" | "colour" | "palette" | "colorpalette" => Group::Colors,
        "typography" | "type" | "typescale" | "textstyles" | "fonts" | "font" | "fontfamily"
        | "fontfamilies" => Group::Typography,
        "rounded" | "radius" | "radii" | "borderradius" | "cornerradius" | "corners"
        | "rounding" => Group::Rounded,
        "spacing" | "spacings" | "space" | "spaces" => Group::Spacing,
        "shadows" | "shadow" | "boxshadow" | "elevation" | "elevations" => Group::Shadows,
        "gradients" => Group::Gradients,
        "borders" => Group::Borders,
        "motion" | "animation" | "animations" | "transitions" => Group::Motion,
        "breakpoints" | "breakpoint" | "screens" => Group::Breakpoints,
        "components" | "component" => Group::Components,
        _ => return None,
    })
}

/// The property that `key` means in a type style or a component.
pub(crate) fn property(key: &str, group: Group) -> Option<Property> {
    let key = normalize(key);
    let in_component = if group == Group::Components {
        component_property(&key)
    } else {
        None
    };
    in_component.or_else(|| type_property(&key))
}

fn type_property(key: &str) -> Option<Property> {
    Some(match key {
        "fontfamily" | "family" | "font" | "typeface" | "fontstack" | "stack" | "フォント"
        | "書体" | "서체" | "폰트" | "字体" => Property::FontFamily,
        "fontsize" | "size" | "サイズ" | "크기" | "字号" => Property::FontSize,
        "fontweight" | "weight" | "ウェイト" | "太さ" | "굵기" | "字重" => {
            Property::FontWeight
        }
        "lineheight" | "leading" | "lh" | "行間" | "행간" | "行高" => Property::LineHeight,
        "letterspacing" | "tracking" | "ls" | "字間" | "자간" | "字距" => {
            Property::LetterSpacing
        }
        "fontfeature"
        | "fontfeatures"
        | "fontfeaturesettings"
        | "featuresettings"
        | "features"
        | "opentype"
        | "opentypefeatures" => Property::FontFeature,
        "fontvariation" | "fontvariationsettings" | "variationsettings" | "variation" => {
            Property::FontVariation
        }
        "fontstyle" | "style" => Property::FontStyle,
        "texttransform" | "transform" | "case" | "textcase" => Property::TextTransform,
        "textdecoration" | "decoration" => Property::TextDecoration,
        _ => return None,
    })
}

fn component_property(key: &str) -> Option<Property> {
    Some(match key {
        "backgroundcolor" | "backgroundcolour" | "background" | "bg" | "bgcolor" | "fill" => {
            Property::BackgroundColor
        }
        "textcolor" | "textcolour" | "text" | "color" | "colour" | "foreground" | "fg" => {
            Property::TextColor
        }
        "typography" | "font" | "textstyle" => Property::Typography,
        "rounded" | "radius" | "borderradius" | "cornerradius" => Property::Rounded,
        "padding" => Property::Padding,
        "size" => Property::Size,
        "height" => Property::Height,
        "width" => Property::Width,
        "border" => Property::Border,
        "bordercolor" | "bordercolour" => Property::BorderColor,
        "shadow" | "boxshadow" => Property::Shadow,
        "gap" => Property::Gap,
        "borderwidth" => Property::BorderWidth,
        "borderstyle" => Property::BorderStyle,
        "outline" | "ring" => Property::Outline,
        "outlinecolor" | "ringcolor" => Property::OutlineColor,
        "outlinewidth" | "ringwidth" => Property::OutlineWidth,
        "outlinestyle" => Property::OutlineStyle,
        "outlineoffset" | "ringoffset" => Property::OutlineOffset,
        "minheight" => Property::MinHeight,
        "minwidth" => Property::MinWidth,
        "maxwidth" => Property::MaxWidth,
        "opacity" => Property::Opacity,
        _ => return None,
    })
}

/// The property of every value under a key such as `sizes` or `fontFamilies`.
pub(super) fn property_scale(key: &str) -> Option<Property> {
    match &*normalize(key) {
        "families" | "fontfamilies" => Some(Property::FontFamily),
        key => type_property(key).or_else(|| type_property(key.strip_suffix('s')?)),
    }
}

/// A level of nesting that adds nothing to the names under it.
pub(super) fn is_wrapper(key: &str) -> bool {
    key == "DEFAULT"
        || ["scale", "named", "tokens", "styles", "values"]
            .iter()
            .any(|word| word.eq_ignore_ascii_case(key))
}

/// A key that holds the value of a token written as a map.
pub(super) fn is_value(key: &str) -> bool {
    is_one_of(key, &["value", "hex"])
}

/// A key that says what a token is for.
pub(crate) fn is_note(key: &str) -> bool {
    is_one_of(
        key,
        &[
            "description",
            "use",
            "usage",
            "role",
            "note",
            "notes",
            "comment",
            "purpose",
        ],
    )
}

/// A key that labels a token without adding to it.
pub(super) fn is_label(key: &str) -> bool {
    is_one_of(key, &["name", "token", "type", "label"])
}

/// The place of a shadow's part in its CSS form.
pub(super) fn shadow_part(key: &str) -> Option<usize> {
    Some(match &*normalize(key) {
        "offsetx" | "x" => 0,
        "offsety" | "y" => 1,
        "blur" | "blurradius" => 2,
        "spread" | "spreadradius" => 3,
        "color" | "colour" => 4,
        "inset" => 5,
        _ => return None,
    })
}
