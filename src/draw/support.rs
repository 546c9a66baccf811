//! The picture of an LP's answer: whole jumps in the colour of their part, and the rest with their values.

use super::palette::Ink;
use super::picture::{Accent, Picture, Role};
use crate::puzzle::{Node, Puzzle, Square};
use crate::sorting::sort_by_rank;
use crate::subtours::cover::Cover;
use crate::subtours::separate::is_fractional;
use crate::subtours::union_find::UnionFind;

impl Picture {
    pub fn of_support(puzzle: &Puzzle, jumps: &[([Square; 2], f32)]) -> Self {
        let board = puzzle.board();
        let ends_of = |jump: [Square; 2]| jump.map(|square| board.index(square) as Node);
        let mut heaviest_first = jumps.to_vec();
        sort_by_rank(&mut heaviest_first, |&(_, value)| -f64::from(value * 1000.0).round());

        // The heaviest jumps make paths, which give each part the order of its ring.
        let mut parts = UnionFind::new(board.area());
        let mut paths = UnionFind::new(board.area());
        let mut chain = Cover::empty(board.area(), 2);
        let mut whole = Cover::empty(board.area(), 2);
        let mut picture = Self::empty(puzzle);
        for (jump, value) in heaviest_first {
            let [a, b] = ends_of(jump);
            parts.merge(a, b);
            let has_room = !chain.is_full(a) && !chain.is_full(b) && !whole.is_full(a) && !whole.is_full(b);
            if has_room && paths.merge(a, b) {
                chain.add(a, b);
            }
            if has_room && !is_fractional(value.into()) {
                whole.add(a, b);
            } else {
                picture.accents.push(Accent { jump, role: Role::Valued(value) });
            }
        }

        let mut parts = parts.groups();
        parts.retain(|part| !puzzle.is_hole(board.at(part[0] as usize)));
        sort_by_rank(&mut parts, |part| part.len() as f64);
        for (number, part) in parts.iter().enumerate() {
            for strand in chain.paths_through(part).chunk_by(|&a, &b| whole.has(a, b)) {
                let closed = strand.len() > 2 && whole.has(strand[0], strand[strand.len() - 1]);
                let squares: Vec<Square> = strand.iter().map(|&index| board.at(index as usize)).collect();
                picture.add(0, &squares, closed, Ink::Subtour(number));
            }
        }
        picture.count_on(jumps.iter().map(|&(jump, _)| jump));
        picture
    }
}
