//! The picture and the story of one moment of a round: its answer, after some of its joins.

use crate::draw::{Accent, Picture, Role};
use crate::model::Subtour;
use crate::puzzle::{Board, Puzzle, Square, jumps_of};
use crate::solve::Round;
use crate::subtours::join::Join;
use crate::words::{counted, listed};

/// With `joins` above 0, the subtours after that many joins, the last of them picked out.
pub fn picture_of(puzzle: &Puzzle, round: &Round, joins: usize) -> Picture {
    let done = &round.joins[..joins.min(round.joins.len())];
    if let Some(last) = done.last() {
        let role = |is_added| if is_added { Role::Added } else { Role::Dropped };
        let accents = exchanged(last).map(|(jump, is_added)| Accent { jump, role: role(is_added) }).collect();
        return Picture { accents, ..Picture::of_subtours(puzzle, &after(puzzle, &round.subtours, done)) };
    }
    let mut picture = if round.fractional.is_empty() {
        Picture::of_subtours(puzzle, &round.subtours)
    } else {
        Picture::of_support(puzzle, &round.fractional)
    };
    picture.accents.extend(round.branch.map(|jump| Accent { jump, role: Role::Added }));
    picture
}

/// What happened at this moment, in words.
pub fn story(round: &Round, joins: usize, board: Board, layers: usize) -> String {
    let name = |[a, b]: [Square; 2]| format!("{}–{}", board.name(a), board.name(b));
    let left = |cycles: usize| {
        if cycles == layers {
            ["one loop: a tour", "two tours"][layers - 1].to_owned()
        } else {
            counted(cycles, "subtour")
        }
    };
    if let Some(join) = joins.checked_sub(1).and_then(|place| round.joins.get(place)) {
        let jumps =
            |wanted| exchanged(join).filter(move |&(_, is_added)| is_added == wanted).map(|(jump, _)| name(jump));
        let [added, dropped] = [true, false].map(|wanted| match jumps(wanted).count() {
            count @ (0 | 5..) => counted(count, "jump"),
            _ => listed(jumps(wanted), "and"),
        });
        let traded = if join.traded { " The other tour does the opposite." } else { "" };
        return format!(
            "Join {joins} drops {dropped} (dashed) and adds {added} (bold).{traded} That leaves {}.",
            left(join.cycles)
        );
    }
    let answer = match round.fractional.iter().filter(|(_, value)| *value < 0.999).count() {
        0 if round.cycles == 0 => "The answer is fractional.".to_owned(),
        0 => format!("The answer is {}.", left(round.cycles)),
        parts => {
            format!("The answer takes {} only in part; they are dashed, with their values.", counted(parts, "jump"))
        }
    };
    let joined = round.joins.last().map(|last| {
        format!(" Swapping jumps, in {}, makes it {}.", counted(round.joins.len(), "join"), left(last.cycles))
    });
    let next = match (round.branch, round.cuts.len()) {
        (Some(jump), _) => {
            format!(" No cut helps, so the search branches: first with {} (bold), then without.", name(jump))
        }
        (None, 0) if round.blossom_cuts > 0 => {
            format!(
                " It leaves some sets an odd number of times, so the model gets {}.",
                counted(round.blossom_cuts, "blossom cut")
            )
        }
        (None, 0) => String::new(),
        (None, cuts) => {
            let blossoms = (round.blossom_cuts > 0)
                .then(|| format!(" It also gets {}.", counted(round.blossom_cuts, "blossom cut")));
            format!(
                " The model gets {}; point at one to see its squares.{}",
                counted(cuts, "cut"),
                blossoms.unwrap_or_default()
            )
        }
    };
    format!("Round {}. {answer}{}{next}", round.number, joined.unwrap_or_default())
}

/// The real jumps of a join, each with whether it is added or dropped.
fn exchanged(join: &Join) -> impl Iterator<Item = ([Square; 2], bool)> + '_ {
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
    use crate::solve::{Controls, Event, Options, solve_observed};

    #[test]
    fn a_branching_is_named_and_drawn() {
        let puzzle = Puzzle::new(Board::CHESS, crate::puzzle::Piece::default(), crate::puzzle::TourKind::Closed);
        let jump = ["a1", "d5"].map(|name| Board::CHESS.square(name).unwrap());
        let round = Round { number: 3, fractional: vec![(jump, 0.5)], branch: Some(jump), ..Round::default() };
        assert_eq!(
            story(&round, 0, Board::CHESS, 1),
            "Round 3. The answer takes 1 jump only in part; they are dashed, with their values. No cut helps, so the search branches: first with a1–d5 (bold), then without."
        );
        assert!(picture_of(&puzzle, &round, 0).accents.contains(&Accent { jump, role: Role::Added }));
    }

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
            solve_observed(&puzzle, &Options::default(), Controls::default(), &mut check).unwrap();
        }
        assert!(replayed > 10);
    }
}
