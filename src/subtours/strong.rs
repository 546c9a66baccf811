//! Strong components of a directed graph.

/// Tarjan's strong components. `successor(state, k)` is the k-th state that `state` leads to.
/// Components are numbered down from `u32::MAX`, each after all that it leads to.
pub fn strong_components(states: usize, successor: impl Fn(u32, u32) -> Option<u32>) -> Vec<u32> {
    const UNSEEN: u32 = 0;
    // A rank is a time of discovery while the state is open, and afterwards its component's number, which is higher.
    let mut ranks = vec![UNSEEN; states];
    let mut clock = 0;
    let mut component = u32::MAX;
    let mut open = Vec::new();
    let mut stack = Vec::<(u32, u32, u32)>::new();
    for root in 0..states as u32 {
        let mut entering = (ranks[root as usize] == UNSEEN).then_some(root);
        loop {
            if let Some(state) = entering.take() {
                clock += 1;
                ranks[state as usize] = clock;
                open.push(state);
                stack.push((state, 0, clock));
            }
            let Some((state, place, lowest)) = stack.last_mut() else { break };
            if let Some(next) = successor(*state, *place) {
                *place += 1;
                match ranks[next as usize] {
                    UNSEEN => entering = Some(next),
                    rank => *lowest = rank.min(*lowest),
                }
                continue;
            }
            let state = *state;
            let lowest = *lowest;
            stack.pop();
            if lowest == ranks[state as usize] {
                while let Some(member) = open.pop_if(|member| ranks[*member as usize] >= lowest) {
                    ranks[member as usize] = component;
                }
                component -= 1;
            } else if let Some((_, _, above)) = stack.last_mut() {
                *above = lowest.min(*above);
            }
        }
    }
    ranks
}
