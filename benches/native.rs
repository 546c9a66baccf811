//! Times native solves for `benches/run.js`. Each line of standard input is `BOARD TOUR PIECE METHOD SEED LIMIT`,
//! perhaps followed by `START END HOLES` with `-` for none; each line of output is the seconds, or `undecided`.

use fiveleaper::{Error, Options, Outcome, Puzzle, solve};
use std::time::Duration;

fn request(line: &str) -> Result<(Puzzle, Options), Box<dyn std::error::Error>> {
    let words: Vec<&str> = line.split(' ').chain(["-"; 3]).collect();
    let [board, kind, piece, method, seed, limit, start, end, holes, ..] = words[..] else { Err("too few words")? };
    let puzzle = Puzzle::new(board.parse()?, piece.parse()?, kind.parse()?);
    let board = puzzle.board();
    let squares = |names: &str| -> Result<Vec<_>, Error> {
        names.split(',').filter(|&name| name != "-").map(|name| board.square(name)).collect()
    };
    let mut options = Options::default();
    (options.method, options.seed) = (method.parse()?, seed.parse()?);
    options.time_limit = Some(Duration::from_secs_f64(limit.parse()?));
    Ok((puzzle.with_holes(squares(holes)?)?.with_ends(squares(start)?.pop(), squares(end)?.pop())?, options))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // The peers get a solve to warm up on, too.
    let (puzzle, options) = request("8x8 closed fiveleaper cuts 99 10")?;
    solve(&puzzle, &options)?;
    for line in std::io::stdin().lines() {
        let (puzzle, options) = request(&line?)?;
        let report = solve(&puzzle, &options)?;
        match report.outcome {
            Outcome::Undecided(_) => println!("undecided"),
            _ => println!("{}", report.stats.seconds),
        }
    }
    Ok(())
}
