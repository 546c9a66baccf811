//! The page and its worker. `state` knows no browser; components only render it and report what happened.

mod address;
mod app;
mod browser;
mod canvas;
mod header;
mod hooks;
mod parts;
mod props;
mod shared;
mod start;
mod state;
mod views;
mod worker;

pub use start::main;
