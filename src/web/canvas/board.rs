//! `canvas#board`: shows a picture, and lets pointer and keyboard explore it.

use super::gestures::Gestures;
use super::render;
use crate::draw::{Highlight, Painter, Palette, Picture, Placement, Point};
use crate::puzzle::Square;
use crate::web::state::camera::Camera;
use crate::web::state::glide::Glide;
use crate::web::{browser, shared::Shared};
use gloo_events::{EventListener, EventListenerOptions};
use gloo_render::{AnimationFrame, request_animation_frame};
use wasm_bindgen::{JsCast, closure::Closure};
use web_sys::{HtmlCanvasElement, ResizeObserver};
use yew::prelude::*;

const DARK: &str = "(prefers-color-scheme: dark)";
const ZOOM_STEP: f64 = 1.6;
/// Turning the wheel this many pixels doubles the zoom.
const WHEEL_DOUBLING: f64 = 250.0;

#[derive(Properties, PartialEq, Clone)]
pub struct Props {
    pub picture: Shared<Picture>,
    #[prop_or_default]
    pub highlight: Highlight,
    /// A square was clicked, tapped, or chosen with Enter.
    #[prop_or_default]
    pub on_pick: Option<Callback<Square>>,
    #[prop_or_default]
    pub on_focus: Callback<Option<Square>>,
    /// The line under the board while no square is pointed at.
    #[prop_or_default]
    pub legend: Html,
    /// The number of the round that the picture shows.
    #[prop_or_default]
    pub round: Option<u64>,
    /// It stands beside the board proper.
    #[prop_or_default]
    pub is_second: bool,
    /// A fractional jump was clicked or tapped.
    #[prop_or_default]
    pub on_pick_jump: Option<Callback<[Square; 2]>>,
    #[prop_or_default]
    pub is_untangled: bool,
    /// What stands at the end of the line under the board.
    #[prop_or_default]
    pub switch: Html,
}

pub enum Message {
    Resize,
    Pointer(PointerEvent),
    Wheel(WheelEvent),
    Key(KeyboardEvent),
    Zoom(f64),
    Frame(f64),
    Leave,
}

pub struct BoardCanvas {
    canvas: NodeRef,
    size: Point,
    camera: Camera,
    focus: Option<Square>,
    gestures: Gestures,
    glide: Glide,
    frame: Option<AnimationFrame>,
    listeners: Vec<EventListener>,
    observer: Option<(ResizeObserver, Closure<dyn Fn()>)>,
}

impl BoardCanvas {
    fn point_of(&self, event: &MouseEvent) -> Point {
        let corner = self.canvas.cast::<HtmlCanvasElement>().map(|canvas| canvas.get_bounding_client_rect());
        let [left, top] = corner.map_or([0.0; 2], |corner| [corner.left(), corner.top()]);
        [f64::from(event.client_x()) - left, f64::from(event.client_y()) - top]
    }

    fn painter<'a>(&'a self, picture: &'a Picture, highlight: &'a Highlight) -> Painter<'a> {
        let palette = if browser::prefers(DARK) { &Palette::DARK } else { &Palette::LIGHT };
        let placement = self.glide.placement.as_ref();
        Painter { picture, highlight, palette, window: self.camera.window(), cell: self.camera.cell, placement }
    }

    fn square_at(&self, point: Point, props: &Props) -> Option<Square> {
        match &self.glide.placement {
            Some(placement) => placement.square_at(&props.picture, self.camera.on_board(point)),
            None => self.camera.square_at(point),
        }
    }

    /// Sends the squares to where the properties want them.
    fn place(&mut self, context: &Context<Self>, glides: bool) {
        let Props { picture, is_untangled, .. } = context.props();
        if !is_untangled && (self.glide.placement.is_none() || !picture.can_untangle()) {
            return self.glide.jump_to(None);
        }
        self.zoom(0.0);
        if !glides || browser::prefers(browser::REDUCED_MOTION) {
            return self.glide.jump_to(is_untangled.then(|| Placement::in_rings(picture, self.camera.room(), None)));
        }
        let home = Placement::on_board(self.camera.board);
        let before = self.glide.placement.as_ref().unwrap_or(&home);
        let to =
            if *is_untangled { Placement::in_rings(picture, self.camera.room(), Some(before)) } else { home.clone() };
        self.glide.head_for(to, home);
        self.ask_for_frame(context);
    }

    fn ask_for_frame(&mut self, context: &Context<Self>) {
        let link = context.link().clone();
        self.frame = self
            .glide
            .is_moving()
            .then(|| request_animation_frame(move |time| link.send_message(Message::Frame(time))));
    }

    fn tap(&mut self, at: Point, is_touch: bool, props: &Props) {
        let jump = self.painter(&props.picture, &props.highlight).fractional_jump_at(self.camera.on_board(at));
        if let Some((jump, on_pick_jump)) = jump.zip(props.on_pick_jump.as_ref()) {
            return on_pick_jump.emit(jump);
        }
        // A finger cannot leave, so a second tap lets go of the square.
        let lets_go = |&square: &Square| is_touch && props.on_pick.is_none() && self.focus == Some(square);
        self.focus = self.square_at(at, props).filter(|square| !lets_go(square));
        self.pick(props);
    }

    fn pick(&self, props: &Props) {
        if let Some((square, on_pick)) = self.focus.zip(props.on_pick.as_ref()) {
            on_pick.emit(square);
        }
    }

    fn pointer(&mut self, event: &PointerEvent, props: &Props) {
        let id = event.pointer_id();
        let at = self.point_of(event);
        match event.type_().as_str() {
            "pointerdown" if event.button() == 0 => {
                self.gestures.press(id, at);
                self.canvas.cast::<HtmlCanvasElement>().map(|canvas| canvas.set_pointer_capture(id));
            }
            "pointermove" => match self.gestures.drag(id, at, self.camera) {
                Some(camera) if camera != self.camera && !props.is_untangled => {
                    self.camera = camera;
                    self.focus = None;
                }
                Some(_) => {}
                None => self.focus = self.square_at(at, props),
            },
            "pointerup" if self.gestures.release(id) => self.tap(at, event.pointer_type() == "touch", props),
            "pointercancel" => _ = self.gestures.release(id),
            "pointerleave" if event.pointer_type() != "touch" => self.focus = None,
            _ => {}
        }
    }

    fn key(&mut self, event: &KeyboardEvent, props: &Props) {
        let board = self.camera.board;
        let stride = if event.shift_key() { 10 } else { 1 };
        let mut go = |down: i32, right: i32| {
            let window = self.camera.window();
            let first = Square { row: (window.max[1].round() as u32).max(1) - 1, col: window.min[0].round() as u32 };
            let square = self.focus.map_or(first, |at| Square {
                row: at.row.saturating_add_signed(down * stride).min(board.rows() - 1),
                col: at.col.saturating_add_signed(right * stride).min(board.cols() - 1),
            });
            self.focus = Some(square);
            self.camera = self.camera.showing(square);
        };
        match event.key().as_str() {
            _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return,
            "ArrowUp" => go(-1, 0),
            "ArrowDown" => go(1, 0),
            "ArrowLeft" => go(0, -1),
            "ArrowRight" => go(0, 1),
            "Enter" | " " => self.pick(props),
            "Escape" => self.focus = None,
            "+" | "=" => self.zoom(ZOOM_STEP),
            "-" => self.zoom(1.0 / ZOOM_STEP),
            "0" => self.zoom(0.0),
            _ => return,
        }
        event.prevent_default();
    }

    fn zoom(&mut self, factor: f64) {
        let factor = if self.glide.placement.is_some() { 0.0 } else { factor };
        self.camera = self.camera.zoomed(factor, self.camera.middle());
    }

    fn measure(&mut self) {
        if let Some(frame) = self.canvas.cast::<HtmlCanvasElement>().map(|canvas| canvas.get_bounding_client_rect()) {
            self.size = [frame.width(), frame.height()];
            self.camera = self.camera.resized(self.size);
        }
    }

    fn listen(&mut self, context: &Context<Self>, canvas: &HtmlCanvasElement) {
        let link = context.link().clone();
        let resize = move || link.send_message(Message::Resize);
        let closure = Closure::<dyn Fn()>::new(resize.clone());
        self.observer = ResizeObserver::new(closure.as_ref().unchecked_ref()).ok().map(|observer| (observer, closure));
        if let Some((observer, _)) = &self.observer {
            observer.observe(canvas);
        }
        self.listeners
            .extend(browser::media(DARK).map(|media| EventListener::new(&media, "change", move |_| resize())));
        let link = context.link().clone();
        let wheel = move |event: &Event| link.send_message(Message::Wheel(event.clone().unchecked_into()));
        let options = EventListenerOptions::enable_prevent_default();
        self.listeners.push(EventListener::new_with_options(canvas, "wheel", options, wheel));
    }
}

impl Component for BoardCanvas {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let size = Point::default();
        let camera = Camera::of(&context.props().picture.puzzle, size);
        Self {
            canvas: NodeRef::default(),
            size,
            camera,
            focus: None,
            gestures: Gestures::default(),
            glide: Glide::default(),
            frame: None,
            listeners: Vec::new(),
            observer: None,
        }
    }

    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        let puzzle = &context.props().picture.puzzle;
        if (puzzle.board(), puzzle.is_magic()) != (self.camera.board, self.camera.has_sums) {
            self.camera = Camera::of(puzzle, self.size);
            self.focus = None;
            self.glide.jump_to(None);
        }
        if context.props().picture != old.picture || context.props().is_untangled != old.is_untangled {
            self.place(context, true);
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let old_camera = self.camera;
        let old_focus = self.focus;
        match message {
            Message::Resize => {
                let old_size = self.size;
                self.measure();
                if self.size != old_size {
                    self.place(context, self.glide.is_moving());
                }
                return true;
            }
            Message::Frame(time) => {
                self.glide.advance(time);
                self.ask_for_frame(context);
                return true;
            }
            Message::Pointer(event) => self.pointer(&event, context.props()),
            Message::Key(event) => self.key(&event, context.props()),
            // On a board that is plain to see, the wheel scrolls the page.
            Message::Wheel(event) if !context.props().is_untangled && (self.camera.is_dense() || event.ctrl_key()) => {
                event.prevent_default();
                let pixels = event.delta_y() * if event.delta_mode() == 0 { 1.0 } else { 30.0 };
                self.camera = self.camera.zoomed((-pixels / WHEEL_DOUBLING).exp2(), self.point_of(&event));
            }
            Message::Wheel(_) => {}
            Message::Zoom(factor) => self.zoom(factor),
            Message::Leave => self.focus = None,
        }
        if self.focus != old_focus {
            context.props().on_focus.emit(self.focus);
        }
        self.camera != old_camera || self.focus != old_focus
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let link = context.link();
        let Props { picture, legend, on_pick, round, is_second, is_untangled, switch, .. } = context.props();
        let board = self.camera.board;
        let pointer = link.callback(Message::Pointer);
        let zoom = |label: &'static str, text: &'static str, factor: f64| {
            html! {
                <button aria-label={label} title={label} onclick={link.callback(move |_| Message::Zoom(factor))}>
                    {text}</button>
            }
        };
        let class = classes!(self.camera.is_zoomed().then_some("zoomed"), on_pick.as_ref().map(|_| "picking"));
        html! {
            <>
                <div class="frame" style={format!("--rows:{};--cols:{}", board.rows(), board.cols())}>
                    <canvas id={["board", "second-board"][usize::from(*is_second)]} data-round={round.map(|it| it.to_string())}
                        data-untangled={is_untangled.then_some("true")}
                        ref={&self.canvas} {class} tabindex="0" role="application"
                        aria-label={format!("The {} board{}", board.pretty(), ["", ", again"][usize::from(*is_second)])} aria-describedby="board-help"
                        onpointerdown={&pointer} onpointermove={&pointer} onpointerup={&pointer}
                        onpointercancel={&pointer} onpointerleave={&pointer}
                        onkeydown={link.callback(Message::Key)} onblur={link.callback(|_| Message::Leave)} />
                    if !is_untangled && (self.camera.is_dense() || self.camera.is_zoomed()) {
                        <div class="zoom">
                            {zoom("Zoom in", "+", ZOOM_STEP)}{zoom("Zoom out", "−", 1.0 / ZOOM_STEP)}
                                {zoom("Fit the whole board", "Fit", 0.0)}
                        </div>
                    }
                </div>
                <p class="readout">
                    <span aria-live="polite">{self.focus.map(|square| picture.describe(square))}</span>
                    if self.focus.is_none() { {legend.clone()} }
                    {switch.clone()}
                </p>
                if !is_second {
                    <p id="board-help" hidden=true>
                        {"Arrow keys move from square to square, Enter picks one, and plus and minus zoom."}</p>
                }
            </>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, is_first: bool) {
        let Some(canvas) = self.canvas.cast::<HtmlCanvasElement>() else { return };
        if is_first {
            self.listen(context, &canvas);
            self.measure();
            self.place(context, false);
        }
        let Props { picture, highlight, .. } = context.props();
        let highlight = Highlight { focus: self.focus, ..highlight.clone() };
        render::draw(
            &canvas,
            self.size,
            browser::window().device_pixel_ratio(),
            self.camera,
            &self.painter(picture, &highlight),
        );
    }

    fn destroy(&mut self, _: &Context<Self>) {
        if let Some((observer, _)) = &self.observer {
            observer.disconnect();
        }
    }
}
