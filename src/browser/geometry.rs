//! Boxes on a page, in CSS pixels from its top left corner.

use foldhash::HashMap;

use crate::scan::rendered::SMALLEST_TARGET;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Rect {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

impl Rect {
    pub fn between((left, top): (f64, f64), (right, bottom): (f64, f64)) -> Self {
        Self {
            x: left,
            y: top,
            width: (right - left).max(0.0),
            height: (bottom - top).max(0.0),
        }
    }

    pub fn right(self) -> f64 {
        self.x + self.width
    }

    pub fn bottom(self) -> f64 {
        self.y + self.height
    }

    pub fn area(self) -> f64 {
        self.width * self.height
    }

    pub fn center(self) -> (f64, f64) {
        (self.x + self.width / 2.0, self.y + self.height / 2.0)
    }

    /// Zero inside it.
    pub fn distance_to(self, (x, y): (f64, f64)) -> f64 {
        let beyond = |at: f64, start: f64, end: f64| (start - at).max(at - end).max(0.0);
        beyond(x, self.x, self.right()).hypot(beyond(y, self.y, self.bottom()))
    }

    pub fn contains(self, point: (f64, f64)) -> bool {
        self.distance_to(point) == 0.0
    }

    pub fn intersection(self, other: Self) -> Self {
        let start = (self.x.max(other.x), self.y.max(other.y));
        Self::between(
            start,
            (
                self.right().min(other.right()),
                self.bottom().min(other.bottom()),
            ),
        )
    }

    pub fn union(self, other: Self) -> Self {
        let start = (self.x.min(other.x), self.y.min(other.y));
        Self::between(
            start,
            (
                self.right().max(other.right()),
                self.bottom().max(other.bottom()),
            ),
        )
    }
}

/// Boxes by the bands of the page that they lie in, so that a search among thousands is short.
#[derive(Default)]
pub(super) struct Bands(HashMap<i64, Vec<usize>>);

impl Bands {
    const HEIGHT: f64 = 64.0;
    /// A box that is taller than any real page is cut here.
    const MOST: usize = 1 << 14;

    pub fn add(&mut self, index: usize, rect: Rect) {
        for band in (Self::at(rect.y)..=Self::at(rect.bottom())).take(Self::MOST) {
            self.0.entry(band).or_default().push(index);
        }
    }

    /// Those that may be within a band's height of `y`. One may come twice.
    pub fn near(&self, y: f64) -> impl Iterator<Item = usize> {
        let bands = Self::at(y) - 1..=Self::at(y) + 1;
        bands
            .filter_map(|band| self.0.get(&band))
            .flatten()
            .copied()
    }

    fn at(y: f64) -> i64 {
        (y / Self::HEIGHT).clamp(-1e9, 1e9) as i64
    }
}

/// The radius that a circle on the center of `own` may have, before it meets `other` or the circle of that.
pub(super) fn room(own: Rect, other: Rect) -> f64 {
    let ((x, y), (other_x, other_y)) = (own.center(), other.center());
    let to_the_box = other.distance_to((x, y));
    match other.width.min(other.height) < SMALLEST_TARGET {
        true => to_the_box.min((x - other_x).hypot(y - other_y) / 2.0),
        false => to_the_box,
    }
}
