//! Reading by evidence: every kind of reading is offered, and the jumps decide.

use super::rows::{Breaks, rows_of};
use super::{grids, lists, runs, streams};
use crate::error::Error;
use crate::read::judge::{Contest, Verdict};
use crate::read::text::{Declared, Tokens, without_markup};

pub fn by_evidence(text: &str, first_line: u32, declared: &Declared) -> Result<Vec<Verdict>, Error> {
    let text = without_markup(text);
    let tokens = Tokens::of(&text, first_line)?;
    let mut contest = Contest::new(&tokens, declared);
    for breaks in [Breaks::Lines, Breaks::Brackets] {
        if !contest.is_settled() {
            let rows = rows_of(&tokens, breaks);
            contest.enter(grids::readings(&tokens, &rows, declared));
            if !contest.is_settled() {
                contest.enter(runs::readings(&tokens, &rows, declared));
            }
        }
    }
    for spelling in streams::spellings() {
        if !contest.is_settled() {
            contest.enter(lists::readings(&tokens, spelling, declared));
        }
    }
    contest.verdicts()
}
