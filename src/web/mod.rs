//! The page and its worker. `state` knows no browser; components only render it and report what happened.
//! The tests of `state` run without the feature `web`, which spares them compiling Yew and the views.

#[cfg(feature = "web")]
mod address;
#[cfg(feature = "web")]
mod app;
#[cfg(feature = "web")]
mod browser;
#[cfg(feature = "web")]
mod canvas;
#[cfg(feature = "web")]
mod header;
#[cfg(feature = "web")]
mod hooks;
#[cfg(feature = "web")]
mod parts;
#[cfg(feature = "web")]
mod props;
#[cfg(feature = "web")]
mod shared;
#[cfg(feature = "web")]
mod start;
mod state;
#[cfg(feature = "web")]
mod views;
mod worker;

#[cfg(feature = "web")]
pub use start::main;
