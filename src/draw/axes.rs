//! The labels round the board.

use super::geometry::Rect;
use super::paint::Painter;
use super::surface::Surface;
use crate::puzzle::file_name;

impl Painter<'_> {
    /// File letters under the window and rank numbers to its left, as many as there is room for. A magic tour has its sums
    /// on the other two sides.
    pub fn axes(&self, surface: &mut dyn Surface) {
        if self.placement.is_some() {
            return;
        }
        let board = self.picture.puzzle.board();
        let size = self.pixels(11.0);
        let Rect { min, max } = self.window;
        if let Some([rows, cols]) = self.picture.sums.as_ref().filter(|_| self.cell >= 22.0) {
            let in_view = |at: f64, axis: usize| (min[axis]..max[axis]).contains(&at);
            let ink = self.palette.ink;
            for (sum, y) in
                rows.iter().zip(0..).map(|(sum, row)| (sum, f64::from(row) + 0.5)).filter(|&(_, y)| in_view(y, 1))
            {
                surface.text([max[0] + 1.5 * size, y], &sum.to_string(), size, ink);
            }
            for (sum, x) in
                cols.iter().zip(0..).map(|(sum, col)| (sum, f64::from(col) + 0.5)).filter(|&(_, x)| in_view(x, 0))
            {
                surface.text([x, min[1] - 0.8 * size], &sum.to_string(), size, ink);
            }
        }
        let stride = |room: f64| {
            let round_numbers = (0..7).flat_map(|power| [1, 2, 5].map(|lead| lead * 10u32.pow(power)));
            round_numbers.into_iter().find(|&stride| f64::from(stride) * self.cell >= room).unwrap_or(u32::MAX)
        };
        let across =
            stride(7.0 + 7.0 * file_name(board.cols() - 1).len() as f64 + if self.cell < 14.0 { 24.0 } else { 0.0 });
        for col in ((min[0].round() as u32).next_multiple_of(across)..max[0].round() as u32).step_by(across as usize) {
            surface.text([f64::from(col) + 0.5, max[1] + size], &file_name(col), size, self.palette.label);
        }
        let up = stride(if self.cell < 14.0 { 36.0 } else { 14.0 });
        let lowest = (board.rows() + 1 - max[1].round() as u32).next_multiple_of(up);
        for rank in (lowest..=board.rows() - min[1].round() as u32).step_by(up as usize) {
            let name = rank.to_string();
            let x = min[0] - size * (0.5 + 0.3 * name.len() as f64);
            surface.text([x, f64::from(board.rows() - rank) + 0.5], &name, size, self.palette.label);
        }
    }
}
