//! A small line chart. Its figures always stand elsewhere in the view as text.

use super::dots::dot;
use yew::prelude::*;

/// Left, top, right and bottom margins.
const MARGINS: [i32; 4] = [48, 10, 20, 24];
const MOST_X_LABELS: usize = 7;
const MOST_DOTS: usize = 60;

#[derive(Clone, PartialEq)]
pub struct Series {
    pub name: &'static str,
    /// Its look in the style sheet.
    pub class: &'static str,
    /// A height for each label, in the units of `ticks`.
    pub heights: Vec<Option<f64>>,
}

#[derive(Clone, PartialEq)]
pub struct Tick {
    pub height: f64,
    pub label: String,
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub title: &'static str,
    pub labels: Vec<String>,
    /// From the lowest to the highest.
    pub ticks: Vec<Tick>,
    pub series: Vec<Series>,
    #[prop_or_default]
    pub current: Option<usize>,
    /// Against a width of 340.
    pub height: i32,
}

#[component]
pub fn Chart(Props { title, labels, ticks, series, current, height }: &Props) -> Html {
    let [left, top, right, bottom] = MARGINS;
    let width = 340;
    let height = *height;
    let x = |place: usize| left + 8 + (width - left - right - 8) * place as i32 / (labels.len() as i32 - 1).max(1);
    let [low, high] = [ticks.first(), ticks.last()].map(|tick| tick.map_or(0.0, |tick| tick.height));
    let y = |value: f64| {
        height - bottom - (((value - low) / (high - low)).clamp(0.0, 1.0) * f64::from(height - top - bottom)) as i32
    };
    let text = |class: &'static str, x: i32, y: i32, text: &str| html! { <text {class} x={x.to_string()} y={y.to_string()}>{text}</text> };
    let rules: String = ticks.iter().map(|tick| format!("M{left} {}H{}", y(tick.height), width - right + 8)).collect();
    let line = |series: &Series| {
        let points = || series.heights.iter().enumerate().filter_map(|(place, &value)| Some((x(place), y(value?))));
        let dots: String = points().filter(|_| labels.len() <= MOST_DOTS).map(|(x, y)| dot(x, y, 2)).collect();
        let points: Vec<String> = points().map(|(x, y)| format!("{x} {y}")).collect();
        let path = if points.is_empty() { String::new() } else { format!("M{}", points.join("L")) };
        html! { <g class={series.class}><path class="line" d={path} /><path class="dots" d={dots} /></g> }
    };
    let key = |series: &Series| {
        html! {
            <span><svg viewBox="0 0 28 8" class={series.class} aria-hidden="true"><path class="line" d="M1 4h26" /></svg>
                {series.name}</span>
        }
    };
    let named = labels.iter().enumerate().step_by(labels.len().div_ceil(MOST_X_LABELS).max(1));
    html! {
        <figure class="chart">
            <figcaption>{*title}</figcaption>
            <svg viewBox={format!("0 0 {width} {height}")} role="img" aria-label={format!("Chart: {title}")}>
                <path class="rules" d={rules} />
                {current.map(|place| html! {
                    <path class="current" d={format!("M{} {top}V{}", x(place), height - bottom)} />
                })}
                {for ticks.iter().map(|tick| text("y", left - 6, y(tick.height) + 4, &tick.label))}
                {for named.map(|(place, label)| text("x", x(place), height - 6, label))}
                {for series.iter().map(line)}
            </svg>
            if series.len() > 1 { <p class="keys">{for series.iter().map(key)}</p> }
        </figure>
    }
}
