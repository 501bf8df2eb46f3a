//! Tokens Studio's math, such as `roundTo(16px * 1.25^2, 0)`.

use crate::base::limits;
use crate::tokens::Length;
use crate::tokens::dimension::split_number;

/// The results of one or more expressions with spaces between them. `None` for any other text.
pub(super) fn evaluate(text: &str) -> Option<String> {
    let mut reader = Reader {
        rest: text.trim(),
        depth: 0,
        has_computed: false,
    };
    let mut results = Vec::new();
    while !reader.rest.is_empty() {
        let result = reader.sum().filter(|result| result.number.is_finite())?;
        results.push(result.to_string());
        reader.rest = reader.rest.trim_start();
    }
    reader.has_computed.then(|| results.join(" "))
}

struct Reader<'a> {
    rest: &'a str,
    depth: usize,
    has_computed: bool,
}

/// Two lengths in one unit. A bare number takes the other's.
fn alike(left: Length, right: Length) -> Option<(f64, f64, &'static str)> {
    match (left.unit, right.unit) {
        (unit, "") | ("", unit) => Some((left.number, right.number, unit)),
        (first, second) if first == second => Some((left.number, right.number, first)),
        _ => Some((left.pixels()?, right.pixels()?, "px")),
    }
}

impl Reader<'_> {
    fn take(&mut self, marks: &[char]) -> Option<char> {
        let next = self.rest.trim_start();
        let mark = next.chars().next().filter(|mark| marks.contains(mark))?;
        // In `4 -8`, the minus is a sign.
        let is_a_sign = mark == '-' && next.len() < self.rest.len() && !next[1..].starts_with(' ');
        (!is_a_sign).then(|| self.rest = &next[1..])?;
        Some(mark)
    }

    fn chain(
        &mut self,
        marks: &[char],
        operand: fn(&mut Self) -> Option<Length>,
    ) -> Option<Length> {
        let mut result = operand(self)?;
        while let Some(mark) = self.take(marks) {
            let (left, right, unit) = alike(result, operand(self)?)?;
            let number = match mark {
                '+' => left + right,
                '-' => left - right,
                '*' => left * right,
                '/' => left / right,
                _ => left.powf(right),
            };
            self.has_computed = true;
            result = Length { number, unit };
        }
        Some(result)
    }

    fn sum(&mut self) -> Option<Length> {
        self.chain(&['+', '-'], |reader| {
            reader.chain(&['*', '/'], |reader| reader.chain(&['^'], Self::operand))
        })
    }

    fn operand(&mut self) -> Option<Length> {
        self.rest = self.rest.trim_start();
        if let Some((number, rest)) = split_number(self.rest) {
            self.rest = rest;
            return self.with_unit(Length { number, unit: "" });
        }

        let (name, rest) = self.rest.split_once('(')?;
        self.depth += 1;
        self.rest = Some(rest).filter(|_| self.depth < limits::NESTING)?;
        let first = self.sum()?;
        let second = self.take(&[',']).map(|_| self.sum());
        self.take(&[')'])?;
        self.depth -= 1;
        self.has_computed = true;

        let (left, right, unit) = alike(
            first,
            second.unwrap_or(Some(Length {
                number: 0.0,
                unit: "",
            }))?,
        )?;
        let number = match name {
            "" | "calc" => left,
            "-" => -left,
            "round" | "roundTo" => (left * 10_f64.powf(right)).round() / 10_f64.powf(right),
            "floor" => left.floor(),
            "ceil" => left.ceil(),
            "abs" => left.abs(),
            "sqrt" => left.sqrt(),
            "pow" => left.powf(right),
            "min" => left.min(right),
            "max" => left.max(right),
            _ => return None,
        };
        self.with_unit(Length { number, unit })
    }

    fn with_unit(&mut self, length: Length) -> Option<Length> {
        let rest = self
            .rest
            .trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '%');
        let unit = &self.rest[..self.rest.len() - rest.len()];
        self.rest = rest;
        if unit.is_empty() {
            Some(length)
        } else {
            Length::new(length.number, unit)
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn math_is_computed_and_nothing_else() {
        for (text, result) in [
            ("4 * 3", Some("12")),
            ("2 + 3*4px", Some("14px")),
            ("1rem - 2px", Some("14px")),
            ("roundTo(16 * 1.25^2, 0)px", Some("25px")),
            ("4*2 -8 (1 + 1)", Some("8 -8 2")),
            ("0 -1px", None),
            ("1 / 0", None),
            ("calc(100% - 2px)", None),
            ("rgb(1, 2, 3)", None),
        ] {
            assert_eq!(super::evaluate(text).as_deref(), result, "{text}");
        }
    }
}
