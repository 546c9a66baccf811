//! Where the program begins.

use super::{app, browser, worker};

/// One program serves as the page and as its worker. The two share most of their code, so that is a much smaller
/// download than two programs; and the page hands the worker its own module, so their versions cannot differ.
pub fn main() {
    if web_sys::window().is_none() {
        return worker::serve();
    }
    yew::set_custom_panic_hook(Box::new(|_| browser::show_failure()));
    if let Some(root) = browser::document().get_element_by_id("app") {
        yew::Renderer::<app::App>::with_root(root).render();
    }
}
