//! Points, stretches and transformations.

pub type Point = (f64, f64);

/// A stretch along one axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AxisRange {
    pub start: f64,
    pub end: f64,
}

impl AxisRange {
    pub const NOTHING: Self = Self { start: f64::INFINITY, end: f64::NEG_INFINITY };
    pub const EVERYTHING: Self = Self { start: f64::NEG_INFINITY, end: f64::INFINITY };

    pub fn between(a: f64, b: f64) -> Self {
        Self { start: a.min(b), end: a.max(b) }
    }

    pub fn at(position: f64) -> Self {
        Self::between(position, position)
    }

    pub fn around(spans: impl IntoIterator<Item = Self>) -> Self {
        spans.into_iter().fold(Self::NOTHING, Self::with)
    }

    pub fn with(self, other: Self) -> Self {
        Self { start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    pub fn within(self, other: Self) -> Self {
        Self { start: self.start.max(other.start), end: self.end.min(other.end) }
    }

    pub fn widened(self, by: f64) -> Self {
        Self { start: self.start - by, end: self.end + by }
    }

    pub fn length(self) -> f64 {
        self.end - self.start
    }

    pub fn middle(self) -> f64 {
        f64::midpoint(self.start, self.end)
    }

    pub fn holds(self, at: f64) -> bool {
        self.start <= at && at <= self.end
    }

    /// Negative where there is a gap between the two.
    pub fn overlap(self, other: Self) -> f64 {
        self.within(other).length()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Area {
    pub x: AxisRange,
    pub y: AxisRange,
}

impl Area {
    pub const EVERYTHING: Self = Self { x: AxisRange::EVERYTHING, y: AxisRange::EVERYTHING };

    pub fn around(points: impl IntoIterator<Item = Point> + Clone) -> Self {
        let along = |axis: fn(Point) -> f64| AxisRange::around(points.clone().into_iter().map(axis).map(AxisRange::at));
        Self { x: along(|point| point.0), y: along(|point| point.1) }
    }

    pub fn of_all(areas: impl IntoIterator<Item = Self>) -> Self {
        areas.into_iter().fold(Self { x: AxisRange::NOTHING, y: AxisRange::NOTHING }, Self::with)
    }

    pub fn with(self, other: Self) -> Self {
        Self { x: self.x.with(other.x), y: self.y.with(other.y) }
    }

    pub fn middle(self) -> Point {
        (self.x.middle(), self.y.middle())
    }

    /// Whether the two overlap or touch.
    pub fn meets(self, other: Self) -> bool {
        self.x.overlap(other.x) >= 0.0 && self.y.overlap(other.y) >= 0.0
    }

    pub fn within(self, other: Self) -> Self {
        Self { x: self.x.within(other.x), y: self.y.within(other.y) }
    }

    pub fn widened(self, by: f64) -> Self {
        Self { x: self.x.widened(by), y: self.y.widened(by) }
    }

    pub fn holds(self, (x, y): Point) -> bool {
        self.x.holds(x) && self.y.holds(y)
    }

    pub fn size(self) -> f64 {
        self.x.length().max(0.0) * self.y.length().max(0.0)
    }

    pub fn transformed(self, matrix: Matrix) -> Self {
        let Self { x, y } = self;
        Self::around([(x.start, y.start), (x.end, y.start), (x.start, y.end), (x.end, y.end)].map(|p| matrix.apply(p)))
    }
}

/// The six numbers of an affine transformation, in PDF's order.
#[derive(Clone, Copy, Debug)]
pub struct Matrix(pub [f64; 6]);

impl Matrix {
    pub const IDENTITY: Self = Self([1.0, 0.0, 0.0, 1.0, 0.0, 0.0]);

    pub fn from(numbers: &[f64]) -> Self {
        numbers.try_into().map_or(Self::IDENTITY, Self)
    }

    pub fn shift(x: f64, y: f64) -> Self {
        Self([1.0, 0.0, 0.0, 1.0, x, y])
    }

    /// Makes text that runs at so many quarter turns run to the right, and y grow downwards.
    pub fn upright(quarter_turns: usize) -> Self {
        let (cos, sin) = [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)][quarter_turns % 4];
        Self([cos, sin, sin, -cos, 0.0, 0.0])
    }

    pub fn apply(self, (x, y): Point) -> Point {
        let [a, b, c, d, e, f] = self.0;
        (a * x + c * y + e, b * x + d * y + f)
    }

    pub fn then(self, next: Self) -> Self {
        let ([a, b, c, d, e, f], [p, q, r, s, ..]) = (self.0, next.0);
        let (x, y) = next.apply((e, f));
        Self([a * p + b * r, a * q + b * s, c * p + d * r, c * q + d * s, x, y])
    }
}

pub fn median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len().checked_sub(1)? / 2).copied()
}
