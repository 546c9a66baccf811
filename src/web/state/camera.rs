//! Which part of the board is on the canvas. Canvas lengths are CSS pixels.

use crate::draw::{Point, Rect};
use crate::puzzle::{Board, Puzzle, Square};

/// Zooming in stops where a square has room for a seven-digit number.
const CLOSEST_CELL: f64 = 72.0;
const LARGEST_CELL: f64 = 140.0;
/// A board that would be thinner than this opens zoomed in on its start.
const SLIVER: f64 = 48.0;
const SLIVER_CELL: f64 = 26.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub board: Board,
    /// The sums of a magic tour need margins too.
    pub has_sums: bool,
    /// The canvas less the margins for labels.
    frame: Rect,
    pub cell: f64,
    /// The point of the board in the middle of the frame.
    centre: Point,
}

impl Camera {
    pub fn of(puzzle: &Puzzle, size: Point) -> Self {
        Self::new(puzzle.board(), puzzle.is_magic(), size)
    }

    fn new(board: Board, has_sums: bool, [width, height]: Point) -> Self {
        let [top, right] = if has_sums { [20.0, 32.0] } else { [6.0; 2] };
        let left = 10.0 + 7.0 * f64::from(board.rows().ilog10() + 1);
        let frame = Rect { min: [left, top], max: [(width - right).max(left + 1.0), (height - 22.0).max(top + 1.0)] };
        let whole = Self { board, has_sums, frame, cell: 0.0, centre: [0.0, board.rows().into()] }.settled();
        let is_sliver = whole.cell * f64::from(board.shorter_side()) < SLIVER && whole.cell < SLIVER_CELL / 3.0;
        if is_sliver {
            Self { cell: SLIVER_CELL, centre: [0.0, board.rows().into()], ..whole }.settled()
        } else {
            whole
        }
    }

    /// The same view on a canvas of another size.
    pub fn resized(self, size: Point) -> Self {
        let fresh = Self::new(self.board, self.has_sums, size);
        if self.is_zoomed() { Self { frame: fresh.frame, ..self }.settled() } else { fresh }
    }

    fn fitting_cell(&self) -> f64 {
        let room = self.frame.size();
        let sides = Rect::of(self.board).size();
        (room[0] / sides[0]).min(room[1] / sides[1]).min(LARGEST_CELL)
    }

    pub fn is_zoomed(&self) -> bool {
        self.cell > self.fitting_cell() * 1.001
    }

    /// Whether zooming in would show more.
    pub fn is_dense(&self) -> bool {
        self.fitting_cell() < SLIVER_CELL
    }

    /// Within the limits of zoom, with no more of the frame empty than must be.
    fn settled(mut self) -> Self {
        self.cell = self.cell.min(CLOSEST_CELL).max(self.fitting_cell());
        for (axis, side) in Rect::of(self.board).size().into_iter().enumerate() {
            let reach = (self.frame.size()[axis] / self.cell).min(side) / 2.0;
            self.centre[axis] = self.centre[axis].max(reach).min(side - reach);
        }
        self
    }

    pub fn middle(&self) -> Point {
        [0, 1].map(|axis| f64::midpoint(self.frame.min[axis], self.frame.max[axis]))
    }

    /// Where the board's top left corner is on the canvas.
    pub fn origin(&self) -> Point {
        [0, 1].map(|axis| self.middle()[axis] - self.centre[axis] * self.cell)
    }

    pub fn on_board(&self, point: Point) -> Point {
        [0, 1].map(|axis| (point[axis] - self.origin()[axis]) / self.cell)
    }

    /// All of the frame, in the board's units, whatever the board's own shape.
    pub fn room(&self) -> Rect {
        Rect { min: self.on_board(self.frame.min), max: self.on_board(self.frame.max) }
    }

    pub fn window(&self) -> Rect {
        let whole = Rect::of(self.board);
        let within = |point: Point| [0, 1].map(|axis| self.on_board(point)[axis].clamp(0.0, whole.max[axis]));
        if self.is_zoomed() { Rect { min: within(self.frame.min), max: within(self.frame.max) } } else { whole }
    }

    pub fn square_at(&self, point: Point) -> Option<Square> {
        let at = self.on_board(point);
        let window = self.window();
        let is_inside = (0..2).all(|axis| (window.min[axis]..window.max[axis]).contains(&at[axis]));
        is_inside.then(|| Square { row: at[1] as u32, col: at[0] as u32 })
    }

    pub fn panned(self, by: Point) -> Self {
        Self { centre: [0, 1].map(|axis| self.centre[axis] - by[axis] / self.cell), ..self }.settled()
    }

    /// Keeps what is at `about` in its place.
    pub fn zoomed(self, factor: f64, about: Point) -> Self {
        let fixed = self.on_board(about);
        let cell = Self { cell: self.cell * factor, ..self }.settled().cell;
        let centre = [0, 1].map(|axis| fixed[axis] - (about[axis] - self.middle()[axis]) / cell);
        Self { cell, centre, ..self }.settled()
    }

    /// Moved no more than it takes to show the square.
    pub fn showing(self, square: Square) -> Self {
        let corner = [f64::from(square.col), f64::from(square.row)];
        let window = self.window();
        let shortfall =
            |axis: usize| (window.min[axis] - corner[axis]).max(0.0) + (window.max[axis] - corner[axis] - 1.0).min(0.0);
        self.panned([0, 1].map(|axis| shortfall(axis) * self.cell))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zooming_keeps_the_square_under_the_pointer_and_panning_stops_at_the_edge() {
        let whole = Camera::new("1000".parse().unwrap(), false, [800.0, 800.0]);
        let close = whole.zoomed(40.0, [300.0, 200.0]);
        assert!(close.is_zoomed() && close.square_at([300.0, 200.0]).is_some());
        assert_eq!(close.square_at([300.0, 200.0]), whole.square_at([300.0, 200.0]));
        assert!(close.panned([1e9, 1e9]).window().min.iter().all(|&edge| edge < 1e-9));
        let far = Square { row: 999, col: 999 };
        assert!(close.showing(far).window().touches(far) && !close.window().touches(far));
        assert!(!close.zoomed(0.0, [0.0; 2]).is_zoomed());
    }

    #[test]
    fn a_long_narrow_board_opens_on_its_first_columns() {
        let camera = Camera::new("3x5000".parse().unwrap(), false, [800.0, 400.0]);
        assert!(camera.cell > 20.0 && camera.window().touches(Square { row: 2, col: 0 }));
    }
}
