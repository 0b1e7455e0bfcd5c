//! The cutaway of the contacts on their tracks, and the ring of four states.

use std::fmt::Write;

use knoblab_decoder::{Knob, Pins};
use knoblab_sim::{Pin, Reading, hand};
use yew::prelude::*;

/// Where the contacts stand, and how far the tracks show on either side.
const MIDDLE: i32 = 86;
const REACH: i32 = 68;
const PIXELS_PER_EDGE: i32 = 20;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub knob: Knob,
    pub reading: Reading,
}

#[component]
pub fn Inside(Props { knob, reading }: &Props) -> Html {
    let (knob, pins) = (*knob, reading.pins);
    let per_click = f64::from(PIXELS_PER_EDGE * i32::from(knob.edges()));
    let here = hand::clicks_at(reading.tick);
    let x = |eighths: i32| MIDDLE + ((f64::from(eighths) / 8.0 - here) * per_click).round() as i32;
    let near = (8.0 * here) as i32;
    let shown: Vec<_> = (near - 32..near + 32)
        .filter(|&eighth| x(eighth + 1) > MIDDLE - REACH && x(eighth) < MIDDLE + REACH)
        .collect();

    let track = |pin: Pin, y: i32| {
        let is_metal = |eighth: i32| {
            let edges = hand::edges_at(knob.detent, hand::tick_at(f64::from(eighth) / 8.0));
            !pin.level(hand::pins_at(knob, edges))
        };
        let mut metal = String::new();
        for run in
            shown.chunk_by(|&a, &b| is_metal(a) == is_metal(b)).filter(|run| is_metal(run[0]))
        {
            let (left, right) =
                (x(run[0]).max(MIDDLE - REACH), x(run[run.len() - 1] + 1).min(MIDDLE + REACH));
            let _ = write!(metal, "M{left} {}H{right}v18H{left}z", y - 9);
        }
        let level = pin.level(pins);
        html! {
            <g class={if pin == Pin::A { "a" } else { "b" }}>
                <text class="pin" x="6" y={(y + 5).to_string()}>{pin.name()}</text>
                <path class="track" d={format!("M{} {}h{}v18h-{2}z", MIDDLE - REACH, y - 9, 2 * REACH)} />
                <path class="metal" d={metal} />
                <circle class={if level { "contact" } else { "contact closed" }} cx={MIDDLE.to_string()} cy={y.to_string()} r="5" />
                <text class="pin" x="166" y={(y + 5).to_string()}>{u8::from(level)}</text>
            </g>
        }
    };
    let mut notches = String::new();
    for eighth in
        shown.iter().copied().filter(|&eighth| eighth % 8 == 0 && x(eighth) >= MIDDLE - REACH)
    {
        let _ = write!(notches, "M{} 53l4 7h-8z", x(eighth));
    }
    let state = |(bits, x, y): (u8, i32, i32)| {
        let state = Pins::from_bits(bits);
        html! {
            <g class={classes!("state", (state == pins).then_some("now"))} transform={format!("translate({x} {y})")}>
                <circle r="15" /><text y="4.5">{state.to_string()}</text>
            </g>
        }
    };
    let contact =
        |level: bool| if level { "off the metal and reads 1" } else { "on metal and reads 0" };
    html! {
        <svg class="inside" viewBox="0 0 272 80" role="img"
            aria-label={format!("Contact A is {}. Contact B is {}.", contact(pins.a), contact(pins.b))}>
            <path class="arm" d={format!("M{MIDDLE} 0v52")} />
            {track(Pin::A, 14)}
            {track(Pin::B, 40)}
            <path class="notches" d={notches} />
            <text class="caption" x={MIDDLE.to_string()} y="76">{"On metal, a contact reads 0"}</text>
            <path class="ring" d="M208 17h47v46h-47zM229 13l5 4-5 4M251 38l4 5 4-5M234 59l-5 4 5 4M204 42l4-5 4 5" />
            {for [(0b00, 208, 17), (0b10, 255, 17), (0b11, 255, 63), (0b01, 208, 63)].map(state)}
        </svg>
    }
}
