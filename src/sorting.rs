//! Sorts that many files share. Each use of the standard `sort_by_key`, and each type that is collected into a
//! `BTreeSet`, adds a kilobyte to the page's download.

/// In order, and each once.
pub fn distinct<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort_unstable();
    items.dedup();
    items
}

/// As `distinct`. Where the numbers lie close together, as steps and columns do, marking them is faster than sorting.
pub fn distinct_numbers(numbers: impl Iterator<Item = u32>) -> Vec<u32> {
    let numbers: Vec<u32> = numbers.collect();
    let Some(&highest) = numbers.iter().max().filter(|&&highest| highest as usize / 8 < numbers.len()) else {
        return distinct(numbers);
    };
    let mut is_present = vec![false; highest as usize + 1];
    for number in numbers {
        is_present[number as usize] = true;
    }
    (0..=highest).filter(|&number| is_present[number as usize]).collect()
}

/// Pairs with equal first numbers keep their order. Where those lie close together, counting is faster than comparing.
pub fn sorted_by_first(mut pairs: Vec<[i64; 2]>) -> Vec<[i64; 2]> {
    let firsts = pairs.iter().map(|&[first, _]| first);
    let lowest = firsts.clone().min().unwrap_or(0);
    let spread = (firsts.clone().max().unwrap_or(0) - lowest) as usize;
    if spread / 8 > pairs.len() {
        sort_by_rank(&mut pairs, |&[first, _]| first as f64);
        return pairs;
    }
    // Where the pairs with each first number begin.
    let mut places = vec![0; spread + 2];
    for first in firsts {
        places[(first - lowest) as usize + 1] += 1;
    }
    for next in 1..places.len() {
        places[next] += places[next - 1];
    }
    let mut sorted = vec![[0; 2]; pairs.len()];
    for pair in pairs {
        let place = &mut places[(pair[0] - lowest) as usize];
        sorted[*place] = pair;
        *place += 1;
    }
    sorted
}

/// Lowest rank first. Items of equal rank keep their order.
pub fn sort_by_rank<T>(items: &mut [T], rank: impl Fn(&T) -> f64) {
    let ranks: Vec<f64> = items.iter().map(rank).collect();
    for [one, other] in swaps_that_sort(&ranks) {
        items.swap(one, other);
    }
}

fn swaps_that_sort(ranks: &[f64]) -> Vec<[usize; 2]> {
    let mut sources: Vec<usize> = (0..ranks.len()).collect();
    sources.sort_unstable_by(|&a, &b| ranks[a].total_cmp(&ranks[b]).then(a.cmp(&b)));
    let mut swaps = Vec::new();
    // Each cycle of the permutation is walked once, and a place that is done becomes its own source.
    for first in 0..sources.len() {
        let mut place = first;
        while sources[place] != first {
            let source = std::mem::replace(&mut sources[place], place);
            swaps.push([place, source]);
            place = source;
        }
        sources[place] = place;
    }
    swaps
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marking_agrees_with_sorting() {
        let mut rng = fastrand::Rng::with_seed(5);
        for length in 0..100 {
            let numbers: Vec<u32> = (0..length).map(|_| rng.u32(..300)).collect();
            assert_eq!(distinct_numbers(numbers.iter().copied()), distinct(numbers));
        }
    }

    #[test]
    fn counting_agrees_with_the_standard_stable_sort() {
        let mut rng = fastrand::Rng::with_seed(5);
        for length in 0..100 {
            let mut pairs: Vec<[i64; 2]> = (0..length).map(|_| [rng.i64(-99..99), rng.i64(..)]).collect();
            let sorted = sorted_by_first(pairs.clone());
            pairs.sort_by_key(|&[first, _]| first);
            assert_eq!(sorted, pairs);
        }
    }

    #[test]
    fn it_agrees_with_the_standard_stable_sort() {
        let mut rng = fastrand::Rng::with_seed(5);
        for length in 0..100 {
            let mut items: Vec<(usize, usize)> = (0..length).map(|place| (rng.usize(..9), place)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|&(rank, _)| rank);
            sort_by_rank(&mut items, |&(rank, _)| rank as f64);
            assert_eq!(items, expected);
        }
    }
}
