//! All slow work goes to a web worker: a `Job` goes in, and `Reply`s come out.

mod protocol;
mod serve;
mod task;

pub use protocol::{Answer, Export, Job, Reply, SIZED_MODELS, SaveFormat, Summary};
pub use serve::serve;
pub use task::Task;
