//! A goal as costs to minimise: on jumps, on the angles between them, on their crossings, and on squares.

use crate::puzzle::{Goal, Measure, Puzzle, Square};

/// A place in the piece's list of directions; one past the last for a jump to an imaginary square.
pub type Direction = u16;

pub struct Objective {
    goal: Goal,
    unit: i32,
    directions: Vec<(i32, i32)>,
    /// For each two directions out of a square, whether the goal counts the angle between them.
    is_counted: Vec<bool>,
}

impl Objective {
    pub fn new(puzzle: &Puzzle, goal: Goal) -> Self {
        let directions = puzzle.piece().directions();
        let width = directions.len() + 1;
        let mut is_counted = vec![false; width * width];
        for (first, &a) in directions.iter().enumerate() {
            for (second, &b) in directions.iter().enumerate() {
                is_counted[first * width + second] = counts_angle(goal.measure(), a, b);
            }
        }
        Self { goal, unit: goal.sign() as i32, directions, is_counted }
    }

    pub fn measure(&self) -> Measure {
        self.goal.measure()
    }

    /// The cost of one thing that the goal counts.
    #[inline]
    pub fn unit(&self) -> i32 {
        self.unit
    }

    pub fn no_direction(&self) -> Direction {
        self.directions.len() as Direction
    }

    /// `None` is a jump to an imaginary square.
    pub fn direction(&self, jump: Option<[Square; 2]>) -> Direction {
        let offset = |[from, to]: [Square; 2]| (to.row as i32 - from.row as i32, to.col as i32 - from.col as i32);
        let place = jump.and_then(|jump| self.directions.binary_search(&offset(jump)).ok());
        place.map_or(self.no_direction(), |place| place as Direction)
    }

    /// For each direction, whether the goal counts its angle with this one.
    #[inline]
    pub fn counted_with(&self, direction: Direction) -> &[bool] {
        let width = self.directions.len() + 1;
        &self.is_counted[usize::from(direction) * width..][..width]
    }

    #[inline]
    pub fn angle_cost(&self, a: Direction, b: Direction) -> i32 {
        self.unit() * i32::from(self.counted_with(a)[usize::from(b)])
    }

    pub fn jump_cost(&self, jump: Option<[Square; 2]>) -> i32 {
        self.unit() * i32::from(jump.is_some_and(|jump| self.measure().counts_jump(jump)))
    }
}

fn counts_angle(measure: Measure, a: (i32, i32), b: (i32, i32)) -> bool {
    // Far enough from the edges for any leap.
    let centre = Square { row: 1 << 30, col: 1 << 30 };
    let landing = |(down, right)| Square {
        row: centre.row.wrapping_add_signed(down),
        col: centre.col.wrapping_add_signed(right),
    };
    measure.counts_corner([landing(a), centre, landing(b)])
}

/// Whether two jumps share no square, and their lines meet.
pub fn cross(first: [Square; 2], second: [Square; 2]) -> bool {
    let overlaps = |along: fn(Square) -> u32| {
        let [a, b] = first.map(along);
        let [c, d] = second.map(along);
        a.min(b) <= c.max(d) && c.min(d) <= a.max(b)
    };
    let straddles = |line: [Square; 2], ends: [Square; 2]| side(line, ends[0]) * side(line, ends[1]) <= 0;
    overlaps(|square| square.row)
        && overlaps(|square| square.col)
        && !first.iter().any(|end| second.contains(end))
        && straddles(first, second)
        && straddles(second, first)
}

/// -1, 0 or 1.
fn side([from, to]: [Square; 2], point: Square) -> i64 {
    let down = |square: Square| i64::from(square.row) - i64::from(from.row);
    let right = |square: Square| i64::from(square.col) - i64::from(from.col);
    (down(to) * right(point) - right(to) * down(point)).signum()
}
