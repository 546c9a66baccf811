//! The page and its worker. `state` knows no browser; components only render it and report what happened.

mod app;
mod browser;
mod canvas;
mod hooks;
mod parts;
mod state;
mod views;
mod worker;

pub use worker::serve as start_worker;

pub fn start_page() {
    std::panic::set_hook(Box::new(|_| browser::show_failure()));
    if let Some(root) = browser::document().get_element_by_id("app") {
        yew::Renderer::<app::App>::with_root(root).render();
    }
}
