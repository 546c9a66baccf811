//! Links that show what can be asked. They are puzzles: each is solved when it is opened.

use yew::prelude::*;

const PUZZLES: [(&str, &str); 9] = [
    ("A magic fiveleaper tour", "magic=1"),
    ("A magic knight's tour", "piece=knight&magic=1"),
    ("A mirrored tour", "symmetry=mirror"),
    ("A knight's pinwheel", "board=10x10&piece=knight&symmetry=quarter-turn"),
    ("A Hidato", "board=6x6&piece=king&tour=open&steps=a6=1,e6=7,f3=12,d1=17,a2=23,c4=29,d3=36"),
    ("A ring of squares", "board=8x8&piece=knight&holes=d4,d5,e4,e5&symmetry=half-turn"),
    ("Why no knight tours 4×8", "board=4x8&piece=knight"),
    ("All 66 tours of 6×9", "board=6x9&view=count"),
    ("A long leaper's narrowest board", "board=9x46&piece=4,5"),
];

pub fn gallery() -> Html {
    let link =
        |&(name, fragment): &(&'static str, &str)| html! { <li><a href={format!("#{fragment}")}>{name}</a></li> };
    html! { <details><summary>{"Puzzles to try"}</summary><ul class="gallery">{for PUZZLES.iter().map(link)}</ul></details> }
}
