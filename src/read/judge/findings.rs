//! The verdicts on all the tours of one input.

use super::draft::Draft;
use super::verdict::Verdict;
use crate::error::Error;
use crate::puzzle::TourKind;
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
    pub fn of(each: Vec<Verdict>, declared: &Declared) -> Result<Self, Error> {
        let is_in_order = |verdict: &Verdict| {
            verdict.routes().len() == 1 && verdict.judged.as_ref().err().is_none_or(|it| !it.is_misnumbered)
        };
        if let [first, second] = &each[..]
            && first.puzzle().board() == second.puzzle().board()
            && each.iter().all(is_in_order)
        {
            let draft = Draft::new(
                first.puzzle().board(),
                [first.routes(), second.routes()].concat(),
                format!("two of: {}", first.read_as),
            );
            let declared = Declared { holes: Some(first.puzzle().holes().to_vec()), ..declared.clone() };
            let dual = Verdict { holes_assumed: first.holes_assumed, ..draft.judged(&declared)? };
            if declared.kind.map_or(dual.judged.is_ok() || declared.said.is_dual, |kind| kind == TourKind::Dual) {
                return Ok(Self { each: vec![dual] });
            }
        }
        Ok(Self { each })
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
        let how = if faulty == 0 {
            "all valid".to_owned()
        } else {
            format!("{} valid and {} not", grouped(all - faulty), grouped(faulty))
        };
        (all > 1).then(|| format!("{} tours, judged one by one: {how}.", grouped(all)))
    }

    pub fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        let Some(tally) = self.tally() else { return writeln!(out, "{}", self.chief().text()) };
        writeln!(out, "{tally}")?;
        for (verdict, number) in self.each.iter().zip(1..) {
            writeln!(out, "Tour {number}: {}", verdict.summary())?;
        }
        Ok(())
    }

    pub fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut document = self.chief().document();
        document.each = self.each.iter().filter(|_| self.each.len() > 1).map(Verdict::document).collect();
        document.write(out)
    }
}
