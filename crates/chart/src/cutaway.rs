//! The contacts on their tracks, and the ring of four states.

use knoblab_decoder::{Knob, Pins};
use knoblab_sim::{Pin, Reading, hand};

use crate::Picture;
use crate::svg::{Path, Svg};

/// Where the contacts stand, and how far the tracks show on either side.
const MIDDLE: i32 = 86;
const LEFT: i32 = MIDDLE - 68;
const RIGHT: i32 = MIDDLE + 68;
const PIXELS_PER_EDGE: i32 = 20;
/// Each state and its place on the ring.
const STATES: [(u8, i32, i32); 4] =
    [(0b00, 208, 17), (0b10, 255, 17), (0b11, 255, 63), (0b01, 208, 63)];
const RING: &str =
    "M208 17h47v46h-47zM229 13l5 4-5 4M251 38l4 5 4-5M234 59l-5 4 5 4M204 42l4-5 4 5";

/// The inside of `knob` at the moment of `reading`. Its styles are the page's.
pub fn cutaway(knob: Knob, reading: &Reading) -> Picture {
    let per_click = f64::from(PIXELS_PER_EDGE * i32::from(knob.edges()));
    let here = hand::clicks_at(reading.tick);
    let x = |eighths: i32| MIDDLE + ((f64::from(eighths) / 8.0 - here) * per_click).round() as i32;
    let near = (8.0 * here) as i32;
    let eighths: Vec<_> = (near - 32..near + 32)
        .filter(|&eighth| x(eighth + 1) > LEFT && x(eighth) < RIGHT)
        .map(|eighth| {
            let edges = hand::edges_at(knob.detent, hand::tick_at(f64::from(eighth) / 8.0));
            (eighth, hand::pins_at(knob, edges))
        })
        .collect();

    let mut svg = Svg::default();
    svg.rect("arm", (MIDDLE - 1, MIDDLE + 1), (0, 52), 0);
    for (pin, y, [name, metal_class, digit]) in
        [(Pin::A, 14, ["pin a", "a", "pin a level"]), (Pin::B, 40, ["pin b", "b", "pin b level"])]
    {
        let mut metal = Path::default();
        for run in eighths.chunk_by(|one, next| pin.level(one.1) == pin.level(next.1)) {
            let (first, last) = (run[0], run[run.len() - 1]);
            if !pin.level(first.1) {
                metal.rect((x(first.0).max(LEFT), x(last.0 + 1).min(RIGHT)), (y - 9, y + 9));
            }
        }
        let level = pin.level(reading.pins);
        svg.text(name, 6, y, pin.name());
        svg.rect("track", (LEFT, RIGHT), (y - 9, y + 9), 0);
        svg.path(metal_class, metal);
        svg.disc(if level { "contact" } else { "contact closed" }, MIDDLE, y, 5);
        svg.text(digit, 166, y, if level { "1" } else { "0" });
    }
    let mut notches = Path::default();
    for &(eighth, _) in eighths.iter().filter(|(eighth, _)| eighth % 8 == 0 && x(*eighth) >= LEFT) {
        notches.triangle(x(eighth), 57, 4);
    }
    svg.path("notches", notches);
    svg.text("legend", MIDDLE, 71, "On metal, a contact reads 0");
    svg.path("ring", Path::from(RING));
    for (bits, x, y) in STATES {
        let state = Pins::from_bits(bits);
        let [disc, label] =
            if state == reading.pins { ["disc now", "state now"] } else { ["disc", "state"] };
        svg.disc(disc, x, y, 15);
        svg.text(label, x, y, &state.to_string());
    }
    svg.into_still(272, 80)
}
