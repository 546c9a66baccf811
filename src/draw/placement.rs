//! Where the squares lie when they are untangled: each loop as a ring of its own.

use super::geometry::{Point, Rect, between, centre, distance};
use super::picture::Picture;
use crate::puzzle::{Board, Square};
use crate::sorting::sort_by_rank;
use std::f64::consts::{FRAC_PI_2, TAU};

/// The room around a ring, and the least radius of one, in steps from a square to the next.
const MARGIN: f64 = 1.0;
const LEAST_RADIUS: f64 = 0.75;
/// A step is no longer than this, in squares of the board.
const LONGEST_STEP: f64 = 0.95;

#[derive(Clone, Debug, PartialEq)]
pub struct Placement {
    board: Board,
    /// For each square in reading order: its place, and the middle of its ring.
    points: Vec<Point>,
    hubs: Vec<Point>,
    /// From a square of a ring to the next.
    pub step: f64,
    /// From 0 on the board to 1 in rings.
    pub untangled: f64,
}

/// Circles in rows.
struct Shelves {
    centres: Vec<Point>,
    size: Point,
}

fn radius_of(ring: &[Square]) -> f64 {
    (ring.len() as f64 / TAU).max(LEAST_RADIUS)
}

/// The diameters come largest first. Each row is centred on x = 0.
fn shelve(diameters: &[f64], width: f64) -> Shelves {
    let mut shelves = Shelves { centres: Vec::new(), size: [0.0; 2] };
    let mut rest = diameters;
    while let Some(&height) = rest.first() {
        let mut used = 0.0;
        let fitting = rest.iter().take_while(|&&diameter| {
            used += diameter;
            used <= width
        });
        let (row, later) = rest.split_at(fitting.count().max(1));
        let row_width: f64 = row.iter().sum();
        let mut left = -row_width / 2.0;
        for diameter in row {
            shelves.centres.push([left + diameter / 2.0, shelves.size[1] + height / 2.0]);
            left += diameter;
        }
        shelves.size = [shelves.size[0].max(row_width), shelves.size[1] + height];
        rest = later;
    }
    shelves
}

impl Placement {
    pub fn on_board(board: Board) -> Self {
        let points: Vec<Point> = board.squares().map(centre).collect();
        Self { board, hubs: points.clone(), points, step: 0.5, untangled: 0.0 }
    }

    /// The picture's rings, as large as fits the room. Each is turned so that its squares travel least from `before`.
    pub fn in_rings(picture: &Picture, room: Rect, before: Option<&Self>) -> Self {
        let mut rings = picture.rings();
        sort_by_rank(&mut rings, |ring| -(ring.len() as f64));
        let diameters: Vec<f64> = rings.iter().map(|ring| 2.0 * (radius_of(ring) + MARGIN)).collect();
        let step_of = |shelves: &Shelves| (room.size()[0] / shelves.size[0]).min(room.size()[1] / shelves.size[1]);
        let mut shelves = shelve(&diameters, 0.0);
        for count in 2..=diameters.len() {
            let wider = shelve(&diameters, diameters[..count].iter().sum());
            if step_of(&wider) > step_of(&shelves) {
                shelves = wider;
            }
        }

        let step = step_of(&shelves).min(LONGEST_STEP);
        let middle = between(room.min, room.max, 0.5);
        let mut placement = Self { step, untangled: 1.0, ..Self::on_board(picture.puzzle.board()) };
        for (ring, [x, y]) in rings.iter().zip(shelves.centres) {
            let hub = [middle[0] + step * x, middle[1] + step * (y - shelves.size[1] / 2.0)];
            let (first_angle, turn) =
                before.map_or((-FRAC_PI_2, TAU / ring.len() as f64), |before| before.nearest_turn(ring));
            for (&square, place) in ring.iter().zip(0..) {
                let (sine, cosine) = (first_angle + turn * f64::from(place)).sin_cos();
                let index = placement.board.index(square);
                placement.points[index] =
                    [hub[0] + step * radius_of(ring) * cosine, hub[1] + step * radius_of(ring) * sine];
                placement.hubs[index] = hub;
            }
        }
        placement
    }

    /// The angle of a ring's first square, and from each square to the next, that best match these places.
    fn nearest_turn(&self, ring: &[Square]) -> (f64, f64) {
        let fit = |turn: f64| {
            let mut sum = [0.0; 2];
            for (&square, place) in ring.iter().zip(0..) {
                let [x, y] = self.at(square);
                let (sine, cosine) = (turn * f64::from(place)).sin_cos();
                sum = [sum[0] + x * cosine + y * sine, sum[1] + y * cosine - x * sine];
            }
            sum
        };
        let clockwise = TAU / ring.len() as f64;
        let is_clockwise = distance(fit(clockwise), [0.0; 2]) >= distance(fit(-clockwise), [0.0; 2]);
        let turn = if is_clockwise { clockwise } else { -clockwise };
        let [x, y] = fit(turn);
        (y.atan2(x), turn)
    }

    /// This `part` of the way to another.
    pub fn towards(&self, other: &Self, part: f64) -> Self {
        let mixed =
            |own: &[Point], theirs: &[Point]| own.iter().zip(theirs).map(|(&a, &b)| between(a, b, part)).collect();
        let [step, untangled] = between([self.step, self.untangled], [other.step, other.untangled], part);
        Self {
            board: self.board,
            points: mixed(&self.points, &other.points),
            hubs: mixed(&self.hubs, &other.hubs),
            step,
            untangled,
        }
    }

    pub fn at(&self, square: Square) -> Point {
        self.points[self.board.index(square)]
    }

    pub fn hub(&self, square: Square) -> Point {
        self.hubs[self.board.index(square)]
    }

    /// The nearest square, unless none is near.
    pub fn square_at(&self, picture: &Picture, point: Point) -> Option<Square> {
        let squares = self.board.squares().filter(|&square| !picture.puzzle.is_hole(square));
        let nearest = squares.min_by_key(|&square| distance(self.at(square), point).to_bits())?;
        (distance(self.at(nearest), point) < self.step.max(0.4)).then_some(nearest)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Subtour;
    use crate::puzzle::{Piece, Puzzle, TourKind};

    #[test]
    fn rings_fit_the_room_and_keep_every_square_apart_and_pickable() {
        let puzzle = Puzzle::new(Board::CHESS, Piece::default(), TourKind::Closed);
        let squares: Vec<Square> = Board::CHESS.squares().collect();
        for size in [2, 5, 30, 64] {
            let loops: Vec<_> =
                squares.chunks(size).map(|own| Subtour { layer: 0, squares: own.to_vec(), open: false }).collect();
            let picture = Picture::of_subtours(&puzzle, &loops);
            let placement =
                Placement::in_rings(&picture, Rect::of(Board::CHESS), Some(&Placement::on_board(Board::CHESS)));
            for &square in &squares {
                assert!(placement.at(square).iter().all(|along| (0.0..8.0).contains(along)));
                assert_eq!(placement.square_at(&picture, placement.at(square)), Some(square));
                let crowding = squares
                    .iter()
                    .filter(|&&other| distance(placement.at(other), placement.at(square)) < 0.8 * placement.step);
                assert_eq!(crowding.count(), 1);
            }
        }
    }
}
