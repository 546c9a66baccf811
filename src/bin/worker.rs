//! The page's web worker.

fn main() {
    fiveleaper::web::start_worker();
}
