//! Labelled form controls.

use crate::web::hooks::only_if;
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

fn typed(event: InputEvent) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}

/// Markup that is part of the source. Users' text never comes this way.
pub fn html_of(markup: &'static str) -> Html {
    Html::from_html_unchecked(AttrValue::Static(markup))
}

/// A button that is not `enabled` stays focusable, so the keyboard keeps its place when it turns off.
pub fn button(label: impl Into<AttrValue>, class: &'static str, enabled: bool, on_press: Callback<()>) -> Html {
    let onclick = only_if(&on_press, move |_: MouseEvent| enabled.then_some(()));
    html! { <button {class} aria-disabled={(!enabled).then_some("true")} {onclick}>{label.into()}</button> }
}

/// An empty `hint` makes it a field for a whole number from 1.
pub fn text_field(label: impl Into<AttrValue>, value: &str, hint: &'static str, on_type: Callback<String>) -> Html {
    let (kind, min) = if hint.is_empty() { ("number", Some("1")) } else { ("text", None) };
    html! {
        <label class="field"><span>{label.into()}</span>
            <input type={kind} {min} value={value.to_owned()} placeholder={hint} oninput={on_type.reform(typed)}
                autocomplete="off" autocapitalize="off" spellcheck="false" />
        </label>
    }
}

pub fn checkbox(label: impl Into<AttrValue>, is_checked: bool, on_change: Callback<bool>) -> Html {
    html! {
        <label class="layer">
            <input type="checkbox" checked={is_checked} onchange={on_change.reform(move |_| !is_checked)} />{label.into()}
        </label>
    }
}

/// Radio buttons in a row. The callback gets the place of the one chosen.
pub fn choice(
    legend: &'static str,
    labels: &[&'static str],
    chosen: Option<usize>,
    on_choose: Callback<usize>,
) -> Html {
    let option = |(place, &label): (usize, &&'static str)| {
        html! {
            <label><input type="radio" name={legend} checked={chosen == Some(place)}
                onchange={on_choose.reform(move |_| place)} /><span>{label}</span></label>
        }
    };
    html! {
        <fieldset class="choice"><legend>{legend}</legend><div>{for labels.iter().enumerate().map(option)}</div>
            </fieldset>
    }
}

pub fn slider(label: &'static str, [value, max]: [usize; 2], spoken: String, on_slide: Callback<usize>) -> Html {
    html! { <Slider {label} {value} {max} {spoken} {on_slide} /> }
}

#[derive(Properties, PartialEq)]
struct SliderProps {
    label: &'static str,
    value: usize,
    max: usize,
    spoken: String,
    on_slide: Callback<usize>,
}

#[component]
fn Slider(props: &SliderProps) -> Html {
    let node = use_node_ref();
    // A value set before its `max` would be cut down to the old one.
    use_effect_with((node.clone(), props.value, props.max), |(node, value, _)| {
        node.cast::<HtmlInputElement>().inspect(|input| input.set_value(&value.to_string()));
    });
    html! {
        <input type="range" ref={node} min="0" max={props.max.to_string()} disabled={props.max == 0}
            aria-label={props.label}
            aria-valuetext={props.spoken.clone()}
                oninput={only_if(&props.on_slide, |event| typed(event).parse().ok())} />
    }
}

/// `options` are values with their labels.
pub fn select(label: &'static str, options: Vec<(String, String)>, value: String, on_choose: Callback<String>) -> Html {
    html! { <Select {label} {options} {value} {on_choose} /> }
}

#[derive(Properties, PartialEq)]
struct SelectProps {
    label: &'static str,
    options: Vec<(String, String)>,
    value: String,
    on_choose: Callback<String>,
}

#[component]
fn Select(props: &SelectProps) -> Html {
    let node = use_node_ref();
    // The `selected` attribute is ignored once a person has chosen.
    use_effect_with((node.clone(), props.value.clone(), props.options.clone()), |(node, value, _)| {
        node.cast::<HtmlSelectElement>().inspect(|select| select.set_value(value));
    });
    let onchange = props.on_choose.reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value());
    let id = props.label.to_ascii_lowercase().replace(' ', "-");
    html! {
        <div class="field"><label for={id.clone()}>{props.label}</label>
            <select {id} ref={node} {onchange}>
                {for props.options.iter().map(|(value, label)| html! {
                    <option value={value.clone()}>{label}</option>
                })}
            </select>
        </div>
    }
}

/// A slider between a button back and a button forth.
pub fn stepper(
    [label, back, forth]: [&'static str; 3],
    [value, max]: [usize; 2],
    count: String,
    go: Callback<usize>,
) -> Html {
    let step = |name: &'static str, sign: &'static str, to: Option<usize>| {
        html! {
            <button class="icon" aria-label={name} title={name} aria-disabled={to.is_none().then_some("true")}
                onclick={only_if(&go, move |_| to)}>{sign}</button>
        }
    };
    html! {
        <div class="bar">
            <b>{label}</b>
            {step(back, "‹", value.checked_sub(1))}{step(forth, "›", Some(value + 1).filter(|&next| next <= max))}
            {slider(label, [value, max], count.clone(), go.clone())}
            <span class="count wide">{count}</span>
        </div>
    }
}
