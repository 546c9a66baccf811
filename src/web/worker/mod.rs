//! All slow work goes to a web worker: a `Job` goes in, and `Reply`s come out.

#[cfg(feature = "web")]
mod packing;
mod protocol;
#[cfg(feature = "web")]
mod serve;
#[cfg(feature = "web")]
mod task;

pub use protocol::{Answer, Export, Job, Reply, SIZED_MODELS, SaveFormat, Summary};
#[cfg(feature = "web")]
pub use serve::serve;
#[cfg(feature = "web")]
pub use task::Task;
