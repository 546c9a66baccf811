//! All integration tests, as one program: each file directly in `tests/` would be linked anew.

mod best;
mod brute_force;
mod check;
mod check_among_noise;
mod check_grids;
mod check_in_the_wild;
mod check_json;
mod check_runs;
mod command_line;
mod conditions;
mod counting;
mod house;
mod known_answers;
mod printouts;
mod proofs;
mod sum;
mod support;
