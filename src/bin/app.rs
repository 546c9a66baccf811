//! The page, and also its web worker.

fn main() {
    fiveleaper::web::main();
}
