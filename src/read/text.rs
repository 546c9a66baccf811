//! Text that holds lists or grids. Each notation says whether the text is its own.

use super::context::Declared;
use super::lines::{bracketed, lines_of};
use super::tidy::tidied;
use super::verdict::Verdict;
use super::{flat, grid, list};
use crate::error::Error;

pub fn read_text(text: &str, first_line: u32, declared: &Declared) -> Result<Vec<Verdict>, Error> {
    if let Some(verdicts) = flat::read_arrays(text, declared)? {
        return Ok(verdicts);
    }
    let text = &tidied(text);
    let lines = lines_of(text, first_line);
    if let Some(verdicts) = list::of_names(&lines, declared)? {
        return Ok(verdicts);
    }
    let are_valid = |verdicts: &Vec<Verdict>| verdicts.iter().all(|verdict| verdict.judged.is_ok());
    let groups = bracketed(text, first_line);
    let grouped = groups.as_deref().unwrap_or(&lines);
    let read = match list::of_pairs(grouped, declared) {
        Some(Ok(pairs)) if are_valid(&pairs) => return Ok(pairs),
        // Two numbers a line can also be tours of a board two squares wide.
        Some(faulty) => {
            return grid::read(grouped, declared)
                .ok()
                .filter(|grids| grids.len() > 1 && are_valid(grids))
                .map_or(faulty, Ok);
        }
        None => grid::read(grouped, declared),
    };
    match read {
        Ok(grids)
            if are_valid(&grids)
                && grids.iter().all(|grid| grid.puzzle().board().rows().min(grid.puzzle().board().cols()) > 1) =>
        {
            Ok(grids)
        }
        // A run of numbers may have been wrapped anywhere, so its lines need not be the board's rows.
        read => match flat::read_run(grouped, declared)? {
            Some(run) if read.as_ref().map_or(true, |grids| is_convincing(&run) && !are_valid(grids)) => Ok(vec![run]),
            _ => read,
        },
    }
}

/// On a small board, almost any order of squares suits some pair of leaps.
fn is_convincing(run: &Verdict) -> bool {
    let piece = run.puzzle().piece();
    run.judged.is_ok() && (!run.piece_guessed || piece.name().is_some() || piece.leaps().len() == 1)
}
