//! A model for another solver: CPLEX LP, free MPS, or its graph as a TSPLIB Hamiltonian cycle problem.

use super::model_name::ModelName;
use crate::error::{Error, named, refuse};
use crate::model::{Column, Formulation, Model, Pairs, Sense, Subtour, Term};
use crate::puzzle::{Goal, Puzzle, TourKind};
use crate::solve::Method;
use crate::words::grouped;
use std::io::{self, Write};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub enum ModelFormat {
    Lp,
    Mps,
    Hcp,
}
named!(ModelFormat, "model format", Lp = "lp", Mps = "mps", Hcp = "hcp");

/// Room for a piece with 16 directions on 10,000 squares.
const MAX_PAIRS: u64 = 1_500_000;
/// LP readers limit the length of a line.
const TERMS_A_LINE: usize = 6;
/// Stands in where a row or the objective has no variable, which readers do not allow.
const PLACEHOLDER: &str = "nothing";

pub struct ModelFile<'a> {
    puzzle: &'a Puzzle,
    formulation: Formulation,
    format: ModelFormat,
    pub model: Model,
}

impl<'a> ModelFile<'a> {
    /// The model, within the limits of the method that solves it.
    pub fn new(
        puzzle: &'a Puzzle,
        formulation: Formulation,
        pairs: Pairs,
        cuts: &[Subtour],
        format: ModelFormat,
    ) -> Result<Self, Error> {
        let formulation = if format == ModelFormat::Hcp { Formulation::Cuts } else { formulation };
        Method::from(formulation).admit(&puzzle.without_goal())?;
        if let Some(goal) = puzzle.goal() {
            if !goal.measure().is_linear() {
                refuse!("A model can state a leap or an angle as its goal, but not {}.", goal.measure());
            }
            if format == ModelFormat::Hcp {
                refuse!("An HCP file has no objective, so it cannot state a goal: choose lp or mps.");
            }
            let pairs_of_jumps = puzzle.moves() * puzzle.piece().directions().len() as u64 / 2;
            if goal.measure().is_angle() && pairs_of_jumps > MAX_PAIRS {
                refuse!(
                    "A model with angles takes up to {} pairs of jumps, and this one has about {}.",
                    grouped(MAX_PAIRS),
                    grouped(pairs_of_jumps)
                );
            }
        }
        if format == ModelFormat::Hcp && puzzle.kind() == TourKind::Dual {
            refuse!("An HCP file asks for one cycle, so it cannot state a dual tour: choose lp or mps.");
        }
        if format == ModelFormat::Hcp && puzzle.cannot_close() {
            refuse!(
                "An HCP file cannot say that a closed tour needs three squares and ends a jump from its start, \
                 which rules this one out: choose lp or mps."
            );
        }
        if pairs == Pairs::All && formulation != Formulation::Compact && format != ModelFormat::Hcp {
            refuse!("Only the compact model has a form with all pairs of squares.");
        }
        let mut model = Model::of(puzzle, formulation, pairs);
        for cut in cuts {
            model.forbid(cut);
        }
        Ok(Self { puzzle, formulation, format, model })
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let board = self.puzzle.board();
        let names = || self.model.columns.iter().map(|&column| self.model.column_name(board, column)).collect();
        match self.format {
            ModelFormat::Lp => self.lp(names(), out),
            ModelFormat::Mps => self.mps(names(), out),
            ModelFormat::Hcp => self.hcp(out),
        }
    }

    /// In ASCII, for old readers.
    fn title(&self) -> String {
        self.puzzle.title().replace('×', "x")
    }

    fn preamble(&self, comment: char, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{comment} Fiveleaper's {} model for the {}.", self.formulation, self.title())?;
        if self.formulation != Formulation::Compact {
            writeln!(
                out,
                "{comment} The subtour rows are not here. An answer may fall into subtours: cut each, and solve again."
            )?;
        }
        if let Some(goal) = self.puzzle.goal() {
            let pairs =
                if goal.measure().is_angle() { " p_a_b_c is 1 if the tour passes b between a and c." } else { "" };
            writeln!(out, "{comment} The objective asks for {}.{pairs}", goal.phrase())?;
        }
        if !self.model.graph.imaginary_nodes().is_empty() {
            writeln!(out, "{comment} Squares named END are imaginary: they link the tour's two ends.")?;
        }
        Ok(())
    }

    fn maximises(&self) -> bool {
        matches!(self.puzzle.goal(), Some(Goal::Most(_)))
    }

    /// The bounds of each column that is no binary. A pair is whole as soon as the jumps are.
    fn ranges<'n>(&'n self, names: &'n [String]) -> impl Iterator<Item = (&'n String, (u32, u32))> {
        names.iter().zip(&self.model.columns).filter_map(|(name, column)| match column {
            Column::Jump { .. } => None,
            Column::Order { .. } => Some((name, self.model.order_range())),
            Column::Pair { .. } => Some((name, (0, 1))),
        })
    }

    fn lp(&self, names: Vec<String>, out: &mut dyn Write) -> io::Result<()> {
        self.preamble('\\', out)?;
        write!(out, "{}\n obj:", if self.maximises() { "Maximize" } else { "Minimize" })?;
        write_sum(&self.model.objective, &names, out)?;
        writeln!(out, "\nSubject To")?;
        for row in &self.model.rows {
            write!(out, " {}:", self.model.row_name(self.puzzle.board(), row))?;
            write_sum(&row.terms, &names, out)?;
            writeln!(out, " {} {}", spelling(row.sense).0, row.bound)?;
        }
        writeln!(out, "Bounds")?;
        for (name, (first, last)) in self.ranges(&names) {
            writeln!(out, " {first} <= {name} <= {last}")?;
        }
        writeln!(out, "Binaries")?;
        for (name, _) in names.iter().zip(&self.model.columns).filter(|(_, column)| is_binary(column)) {
            writeln!(out, " {name}")?;
        }
        writeln!(out, "End")
    }

    fn mps(&self, names: Vec<String>, out: &mut dyn Write) -> io::Result<()> {
        let rows = &self.model.rows;
        let row_names: Vec<String> = rows.iter().map(|row| self.model.row_name(self.puzzle.board(), row)).collect();
        self.preamble('*', out)?;
        writeln!(out, "NAME {}", ModelName::spelt(self.puzzle))?;
        if self.maximises() {
            writeln!(out, "OBJSENSE\n MAX")?;
        }
        writeln!(out, "ROWS\n N obj")?;
        let mut entries = vec![Vec::new(); names.len()];
        for &(column, factor) in &self.model.objective {
            entries[column as usize].push(("obj", factor));
        }
        for (row, name) in rows.iter().zip(&row_names) {
            writeln!(out, " {} {name}", spelling(row.sense).1)?;
            for &(column, factor) in &row.terms {
                entries[column as usize].push((name.as_str(), factor));
            }
        }
        writeln!(out, "COLUMNS")?;
        let binaries = self.model.columns.iter().take_while(|column| is_binary(column)).count();
        for (marker, columns) in [("INTORG", 0..binaries), ("INTEND", binaries..names.len())] {
            writeln!(out, " MARKER 'MARKER' '{marker}'")?;
            for column in columns {
                // A column in no row still has to be declared.
                if entries[column].is_empty() {
                    writeln!(out, " {} obj 0", names[column])?;
                }
                for (row, factor) in &entries[column] {
                    writeln!(out, " {} {row} {factor}", names[column])?;
                }
            }
        }
        if names.is_empty() {
            writeln!(out, " {PLACEHOLDER} obj 0")?;
        }
        writeln!(out, "RHS")?;
        for (row, name) in rows.iter().zip(&row_names) {
            writeln!(out, " rhs {name} {}", row.bound)?;
        }
        writeln!(out, "BOUNDS")?;
        for name in &names[..binaries] {
            writeln!(out, " BV bound {name}")?;
        }
        for (name, (first, last)) in self.ranges(&names) {
            writeln!(out, " LO bound {name} {first}\n UP bound {name} {last}")?;
        }
        writeln!(out, "ENDATA")
    }

    /// The graph whose Hamiltonian cycles are the puzzle's tours, which is the same for every method.
    fn hcp(&self, out: &mut dyn Write) -> io::Result<()> {
        let graph = &self.model.graph;
        let mut squares = graph.squares_of(&graph.nodes().collect::<Vec<_>>());
        squares.sort_unstable();
        let number = |node| graph.square(node).and_then(|at| squares.binary_search(&at).ok()).unwrap_or(node as usize);
        let imaginary = if self.puzzle.is_path() { ", then imaginary ones that link the tour's ends" } else { "" };
        writeln!(out, "NAME : {}", ModelName::spelt(self.puzzle))?;
        writeln!(out, "COMMENT : The {}. Nodes are squares, row by row from the top left{imaginary}.", self.title())?;
        writeln!(out, "TYPE : HCP\nDIMENSION : {}\nEDGE_DATA_FORMAT : EDGE_LIST\nEDGE_DATA_SECTION", graph.len())?;
        for [a, b] in graph.edges() {
            writeln!(out, "{} {}", number(a) + 1, number(b) + 1)?;
        }
        writeln!(out, "-1\nEOF")
    }
}

fn write_sum(terms: &[Term], names: &[String], out: &mut dyn Write) -> io::Result<()> {
    for (place, &(column, factor)) in terms.iter().enumerate() {
        let wrap = if place > 0 && place % TERMS_A_LINE == 0 { "\n   " } else { "" };
        let sign = if factor < 0 {
            " -"
        } else if place > 0 {
            " +"
        } else {
            ""
        };
        let size = if factor.abs() == 1 { String::new() } else { format!(" {}", factor.abs()) };
        write!(out, "{wrap}{sign}{size} {}", names[column as usize])?;
    }
    if terms.is_empty() {
        write!(out, " 0 {}", names.first().map_or(PLACEHOLDER, String::as_str))?;
    }
    Ok(())
}

fn is_binary(column: &Column) -> bool {
    matches!(column, Column::Jump { .. })
}

/// In LP and in MPS.
fn spelling(sense: Sense) -> (&'static str, char) {
    match sense {
        Sense::AtMost => ("<=", 'L'),
        Sense::Exactly => ("=", 'E'),
        Sense::AtLeast => (">=", 'G'),
    }
}
