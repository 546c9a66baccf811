//! The page.

fn main() {
    fiveleaper::web::start_page();
}
