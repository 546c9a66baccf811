//! Reading by evidence: every kind of reading is offered, and the jumps decide.

use super::blocks::without_rules;
use super::rows::{FOLDS, rows_of};
use super::streams::streams;
use super::{grids, lists, modulo, runs};
use crate::error::Error;
use crate::read::judge::{LONG_TEXT, Reading, TELLING, Verdict, choose};
use crate::read::text::{Declared, Tokens, without_markup};

pub fn by_evidence(text: &str, first_line: u32, declared: &Declared) -> Result<Vec<Verdict>, Error> {
    let text = without_markup(text);
    let tokens = &Tokens::of(&text, first_line)?;
    let mut cuttings = [&[][..], &FOLDS].map(|folds| without_rules(tokens, rows_of(tokens, folds))).to_vec();
    cuttings.dedup();
    let kinds = [grids::readings, modulo::readings, runs::readings].into_iter();
    let in_rows = kinds.flat_map(|readings| cuttings.iter().map(move |rows| readings(tokens, rows, declared)));
    let in_lists = streams(tokens).map(|mentions| lists::readings(tokens, &mentions, declared));

    let data = tokens.data_in(0..tokens.all.len());
    let mut readings = Vec::new();
    for mut offered in in_rows.chain(in_lists) {
        let is_scrap = |it: &Reading| data >= LONG_TEXT && it.jumps < TELLING && !it.is_convincing(declared);
        offered.retain(|it| !it.skips_too_much(tokens) && !is_scrap(it));
        let weighty = offered.iter().filter(|it| it.is_convincing(declared) && !it.is_slight());
        let explained: usize = weighty.map(|it| tokens.data_in(it.span.clone())).sum();
        readings.extend(offered);
        if data > LONG_TEXT && 10 * explained >= 9 * data {
            break;
        }
    }
    choose(tokens, data, declared, readings)
}
