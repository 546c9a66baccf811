//! The chart of the best tour and the bound, closing in on each other.

use super::chart::{Chart, Series, Tick};
use crate::solve::exercise::Standing;
use crate::words::grouped;
use yew::prelude::*;

const MOST_TICKS: u64 = 4;

/// There is a label for each standing. Once the bound has left `trivial_bound`, that is not drawn: it lies so far off
/// that it would flatten the rest.
pub fn standing_chart(
    title: &'static str,
    labels: Vec<String>,
    standings: &[Standing],
    trivial_bound: Option<u64>,
) -> Html {
    let is_drawn =
        |&bound: &u64| Some(bound) != trivial_bound || standings.last().is_some_and(|last| last.bound == bound);
    let bounds: Vec<Option<u64>> = standings.iter().map(|standing| Some(standing.bound).filter(is_drawn)).collect();
    let values: Vec<Option<u64>> = standings.iter().map(|standing| standing.value).collect();
    let figures = || bounds.iter().chain(&values).flatten().copied();
    let Some((lowest, highest)) = figures().min().zip(figures().max()) else { return Html::default() };
    let step = (highest - lowest).div_ceil(MOST_TICKS).max(1);
    let steps = (highest - lowest).div_ceil(step).max(1);
    let ticks: Vec<Tick> = (0..=steps)
        .map(|place| lowest + place * step)
        .map(|at| Tick { height: at as f64, label: grouped(at) })
        .collect();
    let heights = |figures: &[Option<u64>]| figures.iter().map(|figure| figure.map(|at| at as f64)).collect();
    let series = vec![
        Series { name: "bound: no tour does better", class: "ours", heights: heights(&bounds) },
        Series { name: "best tour so far", class: "strong", heights: heights(&values) },
    ];
    html! { <Chart {title} {labels} {ticks} {series} height=128 /> }
}
