//! The knob: drawn at the playhead, and turned by pointer, wheel or keys.

mod grip;

use knoblab_decoder::Direction::{Ccw, Cw};
use knoblab_signal::time::decimal;
use knoblab_sim::story::number;
use knoblab_sim::{Gesture, hand};
use web_sys::Element;
use yew::prelude::*;

use crate::browser::use_listener;
use crate::player::{Action, Handle};
use grip::{DEGREES_PER_CLICK, Grip, Point};

/// A touchpad sends many small wheel events; this many pixels of them make a click.
const WHEEL_CLICK: f64 = 40.0;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub player: Handle,
    /// Invites a first drag.
    #[prop_or_default]
    pub hint: bool,
    /// Only shows the run, as it does for a recording anyway.
    #[prop_or_default]
    pub locked: bool,
}

pub(super) fn turn_by_key(event: &KeyboardEvent) -> Option<Action> {
    let direction = match event.key().as_str() {
        "ArrowRight" | "ArrowUp" => Cw,
        "ArrowLeft" | "ArrowDown" => Ccw,
        _ => return None,
    };
    Some(if event.shift_key() {
        Action::OneEdge(direction)
    } else {
        Action::Perform(Gesture::Click(direction))
    })
}

#[component]
pub fn Knob(Props { player, hint, locked }: &Props) -> Html {
    let (node, grip, wheel) = (use_node_ref(), use_mut_ref(Grip::default), use_mut_ref(|| 0.0));
    let locked = *locked || player.get().run.motion().is_none();
    let hands =
        Hands { player: player.clone(), node: node.clone(), grip: grip.clone(), wheel, locked };
    use_listener(Some(&node), "wheel", hands.on(Hands::wheel));

    let reading = player.get().reading();
    let held_at = grip.borrow().clicks();
    let degrees = held_at.unwrap_or(hand::clicks_at(reading.tick)) * DEGREES_PER_CLICK;
    let turned = number(reading.turned);
    html! {
        <svg ref={node} viewBox="-100 -100 200 200" role="slider" aria-label="Knob" tabindex="0"
            class={classes!("knob", held_at.map(|_| "held"), locked.then_some("locked"), reading.button_down.then_some("pushed"))}
            aria-valuenow={reading.turned.to_string()} aria-valuemin="-1000000" aria-valuemax="1000000"
            aria-valuetext={format!("turned {turned}, counted {}", number(reading.counted))}
            aria-readonly={locked.then_some("true")}
            aria-description={(!locked).then_some("Arrow keys turn one click, with Shift one edge. Enter pushes the button.")}
            onpointerdown={hands.on(Hands::grab)} onpointermove={hands.on(Hands::drag)}
            onpointerup={hands.on(Hands::let_go)} onpointercancel={hands.on(Hands::let_go)}
            onlostpointercapture={hands.on(Hands::let_go)}
            onkeydown={hands.on(Hands::key_down)} onkeyup={hands.on(Hands::key_up)} onblur={hands.on(Hands::leave)}>
            <circle class="detents" r="94" pathLength="30" />
            <g class="rotor" style={format!("rotate:{}deg", decimal((degrees * 10.0) as i64, 10))}>
                <circle class="rim" r="84" />
                <circle class="knurl" r="77" pathLength="60" />
                <circle class="cap" r="68" />
                <path class="pointer" d="M0-40v-22" />
            </g>
            <circle class="push" r="24" />
            if !locked {
                <text y="5">{"push"}</text>
            }
            if *hint && !locked {
                <g class="hint">
                    <path d="M-49 20A53 53 0 0 1-44-30m-9 3 9-3 2 9M49 20A53 53 0 0 0 44-30m9 3-9-3-2 9" />
                    <text y="50">{"drag me"}</text>
                </g>
            }
        </svg>
    }
}

/// What the knob's listeners share.
#[derive(Clone)]
struct Hands {
    player: Handle,
    node: NodeRef,
    grip: std::rc::Rc<std::cell::RefCell<Grip>>,
    wheel: std::rc::Rc<std::cell::RefCell<f64>>,
    locked: bool,
}

impl Hands {
    fn on<E: 'static>(&self, handle: fn(&Self, &E)) -> Callback<E> {
        let hands = self.clone();
        Callback::from(move |event| {
            if !hands.locked {
                handle(&hands, &event);
            }
        })
    }

    fn point(&self, event: &PointerEvent) -> Option<Point> {
        let bounds = self.node.cast::<Element>()?.get_bounding_client_rect();
        let radius = bounds.width().min(bounds.height()) / 2.0;
        let x = f64::from(event.client_x()) - bounds.left() - bounds.width() / 2.0;
        let y = f64::from(event.client_y()) - bounds.top() - bounds.height() / 2.0;
        Some(Point { x: x / radius, y: y / radius, time: event.time_stamp() })
    }

    fn grab(&self, event: &PointerEvent) {
        let is_free = event.button() == 0 && self.grip.borrow().pointer.is_none();
        let (Some(point), Some(element)) =
            (self.point(event).filter(|_| is_free), self.node.cast::<Element>())
        else {
            return;
        };
        let _ = element.set_pointer_capture(event.pointer_id());
        self.grip.borrow_mut().pointer = Some(event.pointer_id());
        if point.is_on_button() {
            return self.push(true, point.time);
        }
        self.player.send(Action::Hold(true));
        let tick = self.player.get().reading().tick;
        self.grip.borrow_mut().grab(point, tick);
    }

    fn drag(&self, event: &PointerEvent) {
        if self.grip.borrow().pointer != Some(event.pointer_id()) {
            return;
        }
        let tick = self.player.get().run.final_reading().tick;
        let ticks = self.point(event).and_then(|point| self.grip.borrow_mut().drag(point, tick));
        ticks.into_iter().for_each(|ticks| self.player.send(Action::Drag(ticks)));
    }

    fn let_go(&self, event: &PointerEvent) {
        if self
            .grip
            .borrow_mut()
            .pointer
            .take_if(|pointer| *pointer == event.pointer_id())
            .is_none()
        {
            return;
        }
        let tick = self.player.get().run.final_reading().tick;
        let snap = self.grip.borrow_mut().release(event.time_stamp(), tick);
        match snap {
            Some(ticks) => {
                self.player.send(Action::Drag(ticks));
                self.player.send(Action::Hold(false));
            }
            None => self.push(false, event.time_stamp()),
        }
    }

    fn push(&self, down: bool, time: f64) {
        let gesture = self.grip.borrow_mut().push(down, time);
        gesture.into_iter().for_each(|gesture| self.player.send(Action::Perform(gesture)));
    }

    fn wheel(&self, event: &WheelEvent) {
        if event.ctrl_key() {
            return;
        }
        event.prevent_default();
        let in_pixels = event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL;
        let sum = self.wheel.take() + event.delta_y() * if in_pixels { 1.0 } else { WHEEL_CLICK };
        if sum.abs() < WHEEL_CLICK {
            self.wheel.replace(sum);
        } else {
            self.player.send(Action::Perform(Gesture::Click(if sum < 0.0 { Cw } else { Ccw })));
        }
    }

    fn key_down(&self, event: &KeyboardEvent) {
        if event.alt_key() || event.ctrl_key() || event.meta_key() {
            return;
        }
        match turn_by_key(event) {
            Some(action) => self.player.send(action),
            None if event.key() == "Enter" => self.push(true, event.time_stamp()),
            None => return,
        }
        event.prevent_default();
    }

    fn key_up(&self, event: &KeyboardEvent) {
        if event.key() == "Enter" {
            self.push(false, event.time_stamp());
        }
    }

    fn leave(&self, event: &FocusEvent) {
        self.push(false, event.time_stamp());
    }
}
