//! The memory that a count may take when no limit is set.

/// What any machine has, for where the system does not tell.
const ANYWHERE: u64 = 2_000;

#[cfg(target_arch = "wasm32")]
pub fn spare_megabytes() -> u64 {
    ANYWHERE
}

/// Half of what is free, within any limit of a container, a batch job or the shell.
#[cfg(not(target_arch = "wasm32"))]
pub fn spare_megabytes() -> u64 {
    use sysinfo::{ProcessRefreshKind, ProcessesToUpdate, System};

    let Ok(mut system) = System::new() else { return ANYWHERE };
    system.refresh_memory();
    let own = Vec::from_iter(sysinfo::get_current_pid().ok());
    system.refresh_processes_specifics(ProcessesToUpdate::Some(&own), false, ProcessRefreshKind::nothing());
    let group = own.first().and_then(|&pid| system.process(pid)?.cgroup_limits()).or_else(|| system.cgroup_limits());
    // A group's usage includes cached files, which the system gives back on demand.
    let in_group = group.map(|limits| limits.total_memory.saturating_sub(limits.rss));
    let known = [Some(system.available_memory()), in_group, address_space()].into_iter().flatten();
    known.filter(|&bytes| bytes > 0).min().map_or(ANYWHERE, |bytes| (bytes / 2_000_000).max(1))
}

/// Linux's `ulimit -v`, which `sysinfo` does not report.
#[cfg(not(target_arch = "wasm32"))]
fn address_space() -> Option<u64> {
    let limits = std::fs::read_to_string("/proc/self/limits").ok()?;
    limits.split("Max address space").nth(1)?.split_whitespace().next()?.parse().ok()
}
