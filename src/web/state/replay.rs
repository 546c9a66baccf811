//! The picture of one moment of a round: its answer, after some of its joins.

use crate::draw::{Accent, Picture, Role};
use crate::model::Subtour;
use crate::puzzle::{Puzzle, Square, jumps_of};
use crate::solve::Round;
use crate::subtours::join::Join;

/// With `joins` above 0, the subtours after that many joins, the last of them picked out.
pub fn picture_of(puzzle: &Puzzle, round: &Round, joins: usize) -> Picture {
    let done = &round.joins[..joins.min(round.joins.len())];
    if let Some(last) = done.last() {
        let role = |is_added| if is_added { Role::Added } else { Role::Dropped };
        let accents = exchanged(last).map(|(jump, is_added)| Accent { jump, role: role(is_added) }).collect();
        return Picture { accents, ..Picture::of_subtours(puzzle, &after(puzzle, &round.subtours, done)) };
    }
    let subtours = if round.fractional.is_empty() { &round.subtours[..] } else { &[] };
    let values = round.fractional.iter().map(|&(jump, value)| Accent { jump, role: Role::Valued(value) });
    let branch = round.branch.map(|jump| Accent { jump, role: Role::Added });
    Picture { accents: values.chain(branch).collect(), ..Picture::of_subtours(puzzle, subtours) }
}

/// The real jumps of a join, each with whether it is added or dropped.
pub fn exchanged(join: &Join) -> impl Iterator<Item = ([Square; 2], bool)> + '_ {
    let walk = &join.walk;
    (0..walk.len()).filter_map(|place| Some(([walk[place]?, walk[(place + 1) % walk.len()]?], place % 2 == 0)))
}

fn after(puzzle: &Puzzle, subtours: &[Subtour], joins: &[Join]) -> Vec<Subtour> {
    let board = puzzle.board();
    let mut links = vec![vec![Vec::<Square>::new(); board.area()]; puzzle.kind().layers()];
    let mut set = |layer: usize, [a, b]: [Square; 2], is_added: bool| {
        for (from, to) in [(a, b), (b, a)] {
            let own = &mut links[layer][board.index(from)];
            if is_added { own.push(to) } else { own.retain(|&other| other != to) }
        }
    };
    for subtour in subtours {
        for jump in jumps_of(&subtour.squares, !subtour.open) {
            set(subtour.layer, jump, true);
        }
    }
    for (join, (jump, is_added)) in joins.iter().flat_map(|join| exchanged(join).map(move |step| (join, step))) {
        set(join.layer, jump, is_added);
        if join.traded {
            set(join.layer ^ 1, jump, !is_added);
        }
    }

    // In the order of the round's own subtours, so that a merged one keeps the colour of its first part.
    let mut seen = vec![board.mask(&[]); links.len()];
    let mut merged = Vec::new();
    for (layer, first) in subtours.iter().flat_map(|old| old.squares.iter().map(|&square| (old.layer, square))) {
        let links = &links[layer];
        let seen = &mut seen[layer];
        if std::mem::replace(&mut seen[board.index(first)], true) {
            continue;
        }
        let mut squares = vec![first];
        for _ in 0..2 {
            squares.reverse();
            let mut at = first;
            while let Some(&next) = links[board.index(at)].iter().find(|&&next| !seen[board.index(next)]) {
                seen[board.index(next)] = true;
                at = next;
                squares.push(next);
            }
        }
        let open = links[board.index(squares[0])].len() < 2;
        merged.push(Subtour { layer, squares, open });
    }
    merged
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solve::{Event, Options, solve_observed};

    #[test]
    fn replayed_joins_leave_as_many_subtours_as_the_solver_counted() {
        let mut replayed = 0;
        for (size, kind) in
            [("8", "closed"), ("9", "open"), ("12", "open"), ("8", "dual"), ("14", "dual"), ("30", "open")]
        {
            let puzzle = Puzzle::new(size.parse().unwrap(), crate::puzzle::Piece::default(), kind.parse().unwrap());
            let mut check = |event| {
                let Event::Round(round) = event else { return };
                for (done, join) in round.joins.iter().enumerate() {
                    let subtours = after(&puzzle, &round.subtours, &round.joins[..=done]);
                    assert_eq!(subtours.len(), join.cycles, "{size} {kind}, join {done}");
                    replayed += 1;
                }
            };
            solve_observed(&puzzle, &Options::default(), &mut check).unwrap();
        }
        assert!(replayed > 10);
    }
}
