//! Finds a tour of any leaper on any board, or proves that there is none.
//!
//! State a [`Puzzle`], call [`solve`], and match on the [`Outcome`]. A [`Tour`] has always passed a check that
//! shares nothing with the solver, and `Impossible` is always a proof.
//!
//! ```
//! use fiveleaper::{Options, Outcome, Piece, Puzzle, TourKind, solve};
//!
//! let fiveleaper = Puzzle::new("6x9".parse()?, Piece::default(), TourKind::Closed);
//! let Outcome::Found(tour) = solve(&fiveleaper, &Options::default())?.outcome else { panic!() };
//! assert_eq!(tour.routes()[0].len(), 54);
//!
//! let knight = Puzzle::new("4x10".parse()?, "knight".parse()?, TourKind::Closed);
//! let Outcome::Impossible(reason) = solve(&knight, &Options::default())?.outcome else { panic!() };
//! println!("{}", reason.message);
//! # Ok::<(), fiveleaper::Error>(())
//! ```

#![warn(missing_docs)]
// The core serves both programs, so only a build with both can tell what is unused. The lint run has both.
#![cfg_attr(not(all(feature = "cli", feature = "web")), allow(dead_code, unused_imports))]

mod count;
mod draw;
mod error;
mod limits;
mod link;
mod lp;
mod model;
mod proof;
#[cfg(test)]
mod properties;
mod puzzle;
mod read;
mod search;
mod solve;
mod sorting;
mod subtours;
mod words;
mod write;

// Public only because the programs in `src/bin` are crates of their own. They are no part of the library's promise.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(any(feature = "web", test))]
#[doc(hidden)]
pub mod web;

pub use count::{Count, CountOptions, ListOptions, Natural, Totals, count, list};
pub use error::Error;
pub use proof::Proof;
pub use puzzle::{Board, Goal, Measure, Piece, Puzzle, Reason, Score, Square, Symmetry, Tour, TourKind};
pub use read::{Verification, verify};
pub use solve::{Method, Options, Outcome, Report, Stats, solve};
