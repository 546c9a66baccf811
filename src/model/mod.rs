//! The formulations as plain rows and columns. Solving, sizing and exporting all read these, and no others.

mod directed;
mod formulation;
mod goal;
mod objective;
mod rows;
mod subtour;
mod undirected;

pub use directed::Pairs;
pub use formulation::Formulation;
pub use objective::{Direction, Objective, cross};
pub use rows::{Column, Model, Sense, Size, Term};
pub use subtour::Subtour;
pub use undirected::undirected;
