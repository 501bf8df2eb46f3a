//! Durations and easings.

use super::css;
use super::dimension::split_number;
use crate::base::text::round;

#[derive(Clone, Debug)]
pub(crate) struct Motion {
    pub css: String,
    pub kind: MotionKind,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum MotionKind {
    Duration {
        milliseconds: f64,
    },
    /// `steps()` and `linear()` have no Bézier curve.
    Easing {
        curve: Option<[f64; 4]>,
    },
}

impl Motion {
    /// Reads a duration or an easing. A bare number is milliseconds.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.to_ascii_lowercase();
        if let Some((number, unit)) = split_number(&text).filter(|&(number, _)| number >= 0.0) {
            let (unit, milliseconds) = match unit.trim() {
                "" | "ms" => ("ms", number),
                "s" => ("s", number * 1000.0),
                _ => return None,
            };
            let kind = MotionKind::Duration { milliseconds };
            return Some(Self {
                css: format!("{}{unit}", round(number)),
                kind,
            });
        }

        let curve = match &*text {
            "linear" => Some([0.0, 0.0, 1.0, 1.0]),
            "ease" => Some([0.25, 0.1, 0.25, 1.0]),
            "ease-in" => Some([0.42, 0.0, 1.0, 1.0]),
            "ease-out" => Some([0.0, 0.0, 0.58, 1.0]),
            "ease-in-out" => Some([0.42, 0.0, 0.58, 1.0]),
            "step-start" | "step-end" => None,
            _ => match css::function(&text)? {
                (name, arguments) if name == "cubic-bezier" => Some(parse_curve(arguments)?),
                (name, _) if name == "steps" || name == "linear" => None,
                _ => return None,
            },
        };
        Some(Self {
            css: text,
            kind: MotionKind::Easing { curve },
        })
    }

    pub fn is_duration(&self) -> bool {
        matches!(self.kind, MotionKind::Duration { .. })
    }
}

fn parse_curve(arguments: &str) -> Option<[f64; 4]> {
    let number = |part: &str| {
        split_number(part.trim()).and_then(|(number, rest)| rest.is_empty().then_some(number))
    };
    let numbers: Option<Vec<f64>> = arguments.split(',').map(number).collect();
    let curve: [f64; 4] = numbers?.try_into().ok()?;
    [curve[0], curve[2]]
        .iter()
        .all(|x| (0.0..=1.0).contains(x))
        .then_some(curve)
}
