//! The chart of the best tour and the bound, closing in on each other.

use super::chart::{Chart, Series, Tick};
use crate::solve::exercise::Standing;
use crate::words::grouped;
use yew::prelude::*;

const MOST_TICKS: u64 = 4;

/// There is a label for each standing.
pub fn standing_chart(title: &'static str, labels: Vec<String>, standings: &[Standing]) -> Html {
    let figures = || standings.iter().flat_map(|standing| standing.value.into_iter().chain([standing.bound]));
    let Some((lowest, highest)) = figures().min().zip(figures().max()) else { return Html::default() };
    let step = (highest - lowest).div_ceil(MOST_TICKS).max(1);
    let steps = (highest - lowest).div_ceil(step).max(1);
    let ticks: Vec<Tick> = (0..=steps)
        .map(|place| lowest + place * step)
        .map(|at| Tick { height: at as f64, label: grouped(at) })
        .collect();
    let heights = |of: fn(&Standing) -> Option<u64>| standings.iter().map(|it| of(it).map(|at| at as f64)).collect();
    let series = vec![
        Series { name: "bound: no tour does better", class: "ours", heights: heights(|standing| Some(standing.bound)) },
        Series { name: "best tour so far", class: "strong", heights: heights(|standing| standing.value) },
    ];
    html! { <Chart {title} {labels} {ticks} {series} height=128 /> }
}
