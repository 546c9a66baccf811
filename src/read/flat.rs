//! One run of numbers, as MiniZinc and TSPLIB give it. It may be the step of each square, the square of each step, or
//! the square after each square.

use super::context::Declared;
use super::judge::{Draft, consistent};
use super::lines::{Line, words};
use super::verdict::Verdict;
use crate::error::{Error, refuse};
use crate::puzzle::{Board, Square, is_number};

/// Fewer numbers say too little about their board.
const FEWEST: usize = 9;

pub fn numbers_in(text: &str) -> Vec<u32> {
    words(text).map_while(|word| word.parse().ok()).collect()
}

/// MiniZinc's `array1d(1..36, […])` and `array2d(1..6, 1..6, […])`.
pub fn read_arrays(text: &str, declared: &Declared) -> Result<Option<Vec<Verdict>>, Error> {
    let mut verdicts = Vec::new();
    let arrays = text
        .split("array")
        .skip(1)
        .filter_map(|rest| rest.strip_prefix("1d(").or(rest.strip_prefix("2d("))?.split_once('['));
    for (ranges, rest) in arrays {
        let numbers = numbers_in(rest.split(']').next().unwrap_or_default());
        let board = match numbers_in(ranges)[..] {
            [top, bottom, left, right] => Board::new(
                (bottom.saturating_sub(top)).saturating_add(1),
                (right.saturating_sub(left)).saturating_add(1),
            )
            .ok(),
            _ => board_for(numbers.len(), declared),
        };
        let pairs = || numbers.chunks(2).map(|pair| format!("{pair:?}")).collect::<String>();
        match board.filter(|board| board.area() == numbers.len()) {
            Some(board) if board.cols() == 2 && numbers.iter().all(|&number| (number as usize) < numbers.len() / 2) => {
                let lines = super::lines::bracketed(&pairs(), 1).map(|lines| super::list::of_pairs(&lines, declared));
                verdicts.extend(lines.flatten().transpose()?.into_iter().flatten());
            }
            Some(board) => {
                verdicts.push(judged(board, &numbers, declared)?.ok_or_else(|| Error(NO_READING.to_owned()))?);
            }
            None => refuse!(
                "The array has {} numbers, so the board's shape is unknown. Put a line such as “# board=5x6” above it.",
                numbers.len()
            ),
        }
    }
    Ok(Some(verdicts).filter(|verdicts| !verdicts.is_empty()))
}

const NO_READING: &str = "The array is no tour, whether its numbers are steps, squares in order, or successors.";

fn board_for(count: usize, declared: &Declared) -> Option<Board> {
    let side = (count as u32).isqrt();
    [declared.board, declared.said.board, Board::new(side, side).ok().filter(|_| declared.board.is_none())]
        .into_iter()
        .flatten()
        .find(|board| board.area() == count)
}

/// Bare numbers, perhaps after their count as Concorde writes them.
pub fn read_run(lines: &[Line], declared: &Declared) -> Result<Option<Verdict>, Error> {
    let data: Vec<&Line> = lines.iter().filter(|line| words(line.text).all(is_number)).collect();
    let rows: Vec<Vec<u32>> = data.iter().map(|line| numbers_in(line.text)).filter(|row| !row.is_empty()).collect();
    let all = rows.concat();
    let numbers = if all.first().is_some_and(|&count| count as usize + 1 == all.len())
        && board_for(all.len(), declared).is_none()
    {
        &all[1..]
    } else {
        &all
    };
    // Rows that already have the board's shape are a grid, and nothing else.
    let board = board_for(numbers.len(), declared)
        .filter(|board| numbers.len() >= FEWEST && rows.len() != board.rows() as usize);
    board.map_or(Ok(None), |board| judged(board, numbers, declared))
}

fn judged(board: Board, numbers: &[u32], declared: &Declared) -> Result<Option<Verdict>, Error> {
    let first = numbers.iter().copied().min().unwrap_or(0).min(1);
    let places: Vec<usize> = numbers.iter().map(|number| (number - first) as usize).collect();
    if places.iter().any(|&place| place >= board.area()) {
        return Ok(None);
    }
    let mut by_step: Vec<usize> = (0..places.len()).collect();
    by_step.sort_by_key(|&square| places[square]);
    let is_numbering = by_step.iter().enumerate().all(|(step, &square)| places[square] == step);
    let successors: Vec<usize> =
        std::iter::successors(Some(0), |&square| Some(places[square])).take(places.len()).collect();
    let readings = [
        (by_step, "the step of each square", is_numbering),
        (places.clone(), "the number of each step's square", true),
        (successors, "the number of each square's successor", true),
    ];
    let drafts = readings.into_iter().filter(|reading| reading.2).map(|(route, meaning, _)| {
        let route: Vec<Square> = route.into_iter().map(|place| board.at(place)).collect();
        let draft =
            Draft::new(board, vec![route], format!("a run of numbers, {meaning} on {}, row by row", board.pretty()));
        draft.judged(&Declared { holes: Some(Vec::new()), ..declared.clone() })
    });
    consistent(drafts.collect::<Result<_, _>>()?)
}
