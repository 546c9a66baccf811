//! Times native solves for `benches/run.js`. Each line of standard input is a puzzle and its settings, as `KEY=VALUE`
//! words with `-` for none; each line of output is the seconds, or `undecided`, and with a goal the value
//! and the bound.

use fiveleaper::{Goal, Options, Outcome, Puzzle, solve};
use std::collections::BTreeMap;
use std::error::Error;
use std::time::Duration;

fn request(line: &str) -> Result<(Puzzle, Options), Box<dyn Error>> {
    let keys: BTreeMap<_, _> = line.split(' ').filter_map(|word| word.split_once('=')).collect();
    let given = |key: &str| keys.get(key).copied().filter(|&value| value != "-");
    let word = |key: &str, default| given(key).unwrap_or(default);
    let items = |key: &str| given(key).into_iter().flat_map(|list| list.split(','));
    let board = word("board", "8").parse()?;
    let puzzle = Puzzle::new(board, word("piece", "fiveleaper").parse()?, word("tour", "closed").parse()?);
    let squares = |key: &str| items(key).map(|name| board.square(name)).collect::<Result<Vec<_>, _>>();
    let mut steps = Vec::new();
    for (name, step) in items("steps").filter_map(|given| given.split_once('=')) {
        steps.push((board.square(name)?, step.parse()?));
    }
    let puzzle = puzzle.with_holes(squares("holes")?)?.with_ends(squares("start")?.pop(), squares("end")?.pop())?;
    let puzzle = puzzle.with_symmetry(given("symmetry").map(str::parse).transpose()?)?.with_steps(steps)?;
    let sense = if word("sense", "fewest") == "most" { Goal::Most } else { Goal::Fewest };
    let puzzle = puzzle.with_goal(given("measure").map(str::parse).transpose()?.map(sense))?;
    let mut options = Options::default();
    options.method = word("method", "auto").parse()?;
    options.seed = word("seed", "0").parse()?;
    options.time_limit = Some(Duration::from_secs_f64(word("limit", "10").parse()?));
    options.proof = given("proof").is_some();
    Ok((puzzle.with_magic(given("magic").is_some())?, options))
}

fn main() -> Result<(), Box<dyn Error>> {
    // The peers get a solve to warm up on, too.
    let (puzzle, options) = request("seed=99")?;
    solve(&puzzle, &options)?;
    for line in std::io::stdin().lines() {
        let (puzzle, options) = request(&line?)?;
        let report = solve(&puzzle, &options)?;
        match (report.outcome, report.score) {
            (Outcome::Undecided(_), _) => println!("undecided"),
            (_, Some(score)) => println!("{} {} {}", report.stats.seconds, score.value, score.bound),
            _ => println!("{}", report.stats.seconds),
        }
    }
    Ok(())
}
