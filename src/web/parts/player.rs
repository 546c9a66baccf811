//! The board with its playback bar: a route draws itself jump by jump.

use super::fields::{choice, slider};
use super::legend::legend;
use crate::draw::{Highlight, Picture};
use crate::puzzle::Square;
use crate::web::{browser, canvas::BoardView, shared::Shared};
use crate::words::{grouped, hundredths};
use gloo_render::{AnimationFrame, request_animation_frame};
use yew::prelude::*;

/// At normal speed a small tour draws at this pace, and a large one in this time.
const JUMPS_A_SECOND: f64 = 20.0;
const LONGEST_SECONDS: f64 = 5.0;
const SPEEDS: [f64; 5] = [0.1, 0.5, 1.0, 2.0, 4.0];
const NORMAL_SPEED: usize = 2;
/// The ways to show a dual, and for each the tours that its first board hides.
const ARRANGEMENTS: [&str; 4] = ["Overlaid", "Side by side", "First tour", "Second tour"];
const HIDDEN: [[bool; 2]; 4] = [[false; 2], [false, true], [false, true], [true, false]];
const SIDE_BY_SIDE: usize = 1;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub picture: Shared<Picture>,
    /// A new route starts from its first square and not finished.
    pub animates: bool,
    #[prop_or_default]
    pub on_pick: Option<Callback<Square>>,
    #[prop_or_default]
    pub children: Html,
    /// The round that the picture shows, and the line that tells of it.
    #[prop_or_default]
    pub round: Option<(u64, String)>,
    /// Untangled, whatever the switch says.
    #[prop_or_default]
    pub is_untangled: bool,
}

pub enum Message {
    Frame(f64),
    PlayOrPause,
    Seek(usize),
    SetSpeed(usize),
    Arrange(usize),
}

#[derive(Default)]
pub struct Player {
    drawn: f64,
    jumps: usize,
    speed: usize,
    /// A place in `ARRANGEMENTS`.
    arrangement: usize,
    /// Set while it plays.
    frame: Option<AnimationFrame>,
    last_frame: Option<f64>,
}

impl Player {
    fn ask_for_frame(&mut self, context: &Context<Self>) {
        let link = context.link().clone();
        self.frame = Some(request_animation_frame(move |time| link.send_message(Message::Frame(time))));
    }

    fn play(&mut self, context: &Context<Self>) {
        self.drawn = if self.drawn < self.jumps as f64 { self.drawn } else { 0.0 };
        self.last_frame = None;
        self.ask_for_frame(context);
    }

    fn load(&mut self, context: &Context<Self>) {
        let Props { picture, animates, .. } = context.props();
        self.jumps = if picture.first_number.is_some() { picture.jumps() } else { 0 };
        self.drawn = self.jumps as f64;
        self.frame = None;
        if *animates && self.jumps > 0 && !browser::prefers(browser::REDUCED_MOTION) {
            self.play(context);
        }
    }

    fn bar(&self, context: &Context<Self>) -> Html {
        let link = context.link();
        let step = self.drawn as usize;
        let icon = |label: &'static str, shape: &'static str, onclick: Callback<MouseEvent>| {
            html! {
                <button class="icon" aria-label={label} title={label} disabled={self.jumps == 0} {onclick}>
                    <svg viewBox="0 0 16 16" aria-hidden="true"><path d={shape} /></svg>
                </button>
            }
        };
        let seek = |to: usize| link.callback(move |_| Message::Seek(to));
        let (label, shape) =
            if self.frame.is_some() { ("Pause", "M3 2h4v12H3zM9 2h4v12H9z") } else { ("Play", "M4 2l10 6-10 6z") };
        let spoken = format!("{} of {}", grouped(step), grouped(self.jumps));
        let on_speed = link.callback(|event: Event| {
            Message::SetSpeed(event.target_unchecked_into::<web_sys::HtmlSelectElement>().value().parse().unwrap_or(0))
        });
        let speed = |place: usize| html! { <option value={place.to_string()} selected={place == self.speed}>{hundredths(SPEEDS[place]) + "×"}</option> };
        html! {
            <div class="bar" role="group" aria-label="Drawing">
                {icon(label, shape, link.callback(|_| Message::PlayOrPause))}
                {icon("Step back", "M3 3h2v10H3zM13 3v10L6 8z", seek((self.drawn.ceil() as usize).saturating_sub(1)))}
                {icon("Step forward", "M11 3h2v10h-2zM3 3v10l7-5z", seek(step + 1))}
                {slider("Jumps drawn", [step, self.jumps], spoken.clone(), link.callback(Message::Seek))}
                <span class="count">{(self.jumps > 0).then_some(spoken)}</span>
                <select aria-label="Speed" title="Speed" onchange={on_speed}>{for (0..SPEEDS.len()).map(speed)}</select>
            </div>
        }
    }
}

impl Component for Player {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let mut player = Self { speed: NORMAL_SPEED, ..Self::default() };
        player.load(context);
        player
    }

    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        if context.props().picture != old.picture {
            self.load(context);
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let jumps = self.jumps as f64;
        match message {
            Message::Frame(time) => {
                let seconds = (time - self.last_frame.replace(time).unwrap_or(time)) / 1000.0;
                let pace = JUMPS_A_SECOND.max(jumps / LONGEST_SECONDS) * SPEEDS[self.speed];
                self.drawn = (self.drawn + seconds * pace).min(jumps);
                self.frame = None;
                if self.drawn < jumps {
                    self.ask_for_frame(context);
                }
            }
            Message::PlayOrPause if self.frame.take().is_some() => self.drawn = self.drawn.ceil(),
            Message::PlayOrPause => self.play(context),
            Message::Seek(step) => {
                self.drawn = jumps.min(step as f64);
                self.frame = None;
            }
            Message::SetSpeed(speed) => self.speed = speed.min(SPEEDS.len() - 1),
            Message::Arrange(place) => self.arrangement = place,
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let Props { picture, on_pick, children, round, is_untangled, .. } = context.props();
        let is_dual = self.jumps > 0 && picture.layers.len() > 1;
        let arrangement = if is_dual { self.arrangement } else { 0 };
        let highlight =
            |hidden| Highlight { drawn: (self.jumps > 0).then_some(self.drawn), hidden, ..Highlight::default() };
        let legend = match round {
            Some((number, caption)) => {
                html! { <span class="caption"><b>{format!("Round {number}")}</b>{caption}</span> }
            }
            None => legend(picture),
        };
        html! {
            <div class="stage">
                <div class={classes!("boards", (arrangement == SIDE_BY_SIDE).then_some("beside"))}>
                    <div>
                        <BoardView picture={picture.clone()} highlight={highlight(HIDDEN[arrangement])} {on_pick} {legend}
                            round={round.as_ref().map(|&(number, _)| number)} is_untangled={*is_untangled} />
                    </div>
                    if arrangement == SIDE_BY_SIDE {
                        <div><BoardView picture={picture.clone()} highlight={highlight([true, false])} {on_pick} is_second=true /></div>
                    }
                </div>
                {self.bar(context)}
                <div class="tools">
                    if is_dual {
                        {choice("Show", &ARRANGEMENTS, Some(arrangement),
                            context.link().callback(Message::Arrange))}
                    }
                    {children.clone()}
                </div>
            </div>
        }
    }
}
