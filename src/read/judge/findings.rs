//! The verdicts on all the tours of one input.

use super::draft::Draft;
use super::verdict::Verdict;
use crate::puzzle::TourKind;
use crate::puzzle::traits::Traits;
use crate::read::text::Declared;
use crate::words::grouped;
use std::io::{self, Write};

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Findings {
    /// One or more.
    pub each: Vec<Verdict>,
}

impl Findings {
    /// Two tours are a dual only if they are one, or the input says that they are.
    pub fn of(each: Vec<Verdict>, declared: &Declared) -> Self {
        let is_dual = declared.kind.map(|kind| kind == TourKind::Dual);
        let is_meant = |dual: &Verdict| is_dual.unwrap_or(dual.judged.is_ok() || declared.said.is_dual);
        Self { each: as_dual(&each, declared).filter(is_meant).map_or(each, |dual| vec![dual]) }
    }

    /// The place of the first faulty tour, else of the first.
    pub fn chief_place(&self) -> usize {
        self.each.iter().position(|verdict| verdict.judged.is_err()).unwrap_or(0)
    }

    pub fn chief(&self) -> &Verdict {
        &self.each[self.chief_place()]
    }

    /// How many there are and how many are valid, if there are several.
    pub fn tally(&self) -> Option<String> {
        let all = self.each.len();
        let faulty = self.each.iter().filter(|verdict| verdict.judged.is_err()).count();
        let mixed = format!("{} valid and {} not", grouped(all - faulty), grouped(faulty));
        let how = if faulty == 0 { "all valid" } else { &mixed };
        (all > 1).then(|| format!("{} tours, judged one by one: {how}.", grouped(all)))
    }

    /// One tour in full, or several with a line for each.
    pub fn text(&self) -> String {
        let numbered = self.each.iter().zip(1..).map(|(it, number)| format!("\nTour {number}: {}", it.summary()));
        let traits = || self.chief().judged.as_ref().map(Traits::sentences_of).unwrap_or_default();
        let in_full = || [&[self.chief().summary()], &traits()[..], &self.chief().cuts].concat().join("\n");
        self.tally().map_or_else(in_full, |tally| tally + &numbered.collect::<String>())
    }

    pub fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut document = self.chief().document();
        document.each = self.each.iter().filter(|_| self.each.len() > 1).map(Verdict::document).collect();
        document.write(out)
    }
}

fn as_dual(each: &[Verdict], declared: &Declared) -> Option<Verdict> {
    let is_single = |it: &Verdict| it.routes().len() == 1 && !it.judged.as_ref().is_err_and(|it| it.is_misnumbered);
    let [first, second] = each.as_array().filter(|_| each.iter().all(is_single))?;
    let board = Some(first.puzzle().board()).filter(|&board| board == second.puzzle().board())?;
    let draft = Draft::new(board, [first.routes(), second.routes()].concat(), format!("two of: {}", first.read_as));
    let dual = draft.judged(&Declared { puzzle: Some(first.puzzle().clone()), ..declared.clone() }).ok()?;
    Some(Verdict { holes_assumed: first.holes_assumed, ..dual })
}
