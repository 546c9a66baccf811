//! Shapes in board units: a square is 1 wide, and the top left corner of the board is the origin.

use crate::puzzle::{Board, Square};

pub type Point = [f64; 2];

/// How far a bow's control point stands off its chord: the curve then runs between the discs that it passes.
const BOW: f64 = 0.78;

pub fn centre(square: Square) -> Point {
    [f64::from(square.col) + 0.5, f64::from(square.row) + 0.5]
}

pub fn distance(a: Point, b: Point) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

pub fn between(a: Point, b: Point, part: f64) -> Point {
    [0, 1].map(|axis| a[axis] + (b[axis] - a[axis]) * part)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub min: Point,
    pub max: Point,
}

impl Rect {
    pub fn of(board: Board) -> Self {
        Self { min: [0.0; 2], max: [board.cols().into(), board.rows().into()] }
    }

    pub fn around([x, y]: Point, reach: f64) -> Self {
        Self { min: [x - reach, y - reach], max: [x + reach, y + reach] }
    }

    pub fn size(self) -> Point {
        [self.max[0] - self.min[0], self.max[1] - self.min[1]]
    }

    pub fn touches(self, square: Square) -> bool {
        let at = centre(square);
        (0..2).all(|axis| at[axis] + 0.5 > self.min[axis] && at[axis] - 0.5 < self.max[axis])
    }

    /// The squares of the board that lie within `margin` of it.
    pub fn squares(self, board: Board, margin: u32) -> impl Iterator<Item = Square> {
        let span = move |axis: usize, side: u32| {
            (self.min[axis] as u32).saturating_sub(margin)..(self.max[axis].ceil() as u32 + margin).min(side)
        };
        span(1, board.rows()).flat_map(move |row| span(0, board.cols()).map(move |col| Square { row, col }))
    }

    pub fn outline(self) -> [Curve; 4] {
        let corners = [self.min, [self.max[0], self.min[1]], self.max, [self.min[0], self.max[1]]];
        [0, 1, 2, 3].map(|side| Curve::straight(corners[side], corners[(side + 1) % 4]))
    }
}

/// A straight line, or a quadratic Bézier curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Curve {
    pub from: Point,
    pub control: Option<Point>,
    pub to: Point,
}

impl Curve {
    pub fn straight(from: Point, to: Point) -> Self {
        Self { from, control: None, to }
    }

    /// Jumps along one rank, file or diagonal would lie on each other, so they bow to alternate sides.
    pub fn of([a, b]: [Square; 2]) -> Self {
        let rows = a.row.abs_diff(b.row);
        let cols = a.col.abs_diff(b.col);
        let line = Self::straight(centre(a), centre(b));
        if rows.max(cols) < 2 || (rows.min(cols) > 0 && rows != cols) {
            return line;
        }
        let first = a.min(b);
        let [low, high] = [a.min(b), a.max(b)].map(centre);
        let side = if (if rows == 0 { first.col } else { first.row }) % 2 == 0 { BOW } else { -BOW };
        let along = unit(low, high);
        let middle = between(low, high, 0.5);
        Self { control: Some([middle[0] - along[1] * side, middle[1] + along[0] * side]), ..line }
    }

    /// The first `part` of it.
    pub fn until(self, part: f64) -> Self {
        match self.control {
            None => Self::straight(self.from, between(self.from, self.to, part)),
            Some(control) => {
                let near = between(self.from, control, part);
                Self { from: self.from, control: Some(near), to: between(near, between(control, self.to, part), part) }
            }
        }
    }

    /// Two barbs that point along it, a little past half way.
    pub fn arrow(self, size: f64) -> [Self; 2] {
        let Self { from, control, to: tip } = self.until(0.58);
        let [x, y] = unit(tip, control.unwrap_or(from));
        [0.55, -0.55]
            .map(|spread| Self::straight(tip, [tip[0] + size * (x - y * spread), tip[1] + size * (y + x * spread)]))
    }
}

fn unit(from: Point, to: Point) -> Point {
    let [x, y] = [to[0] - from[0], to[1] - from[1]];
    let length = (x * x + y * y).sqrt().max(f64::EPSILON);
    [x / length, y / length]
}
