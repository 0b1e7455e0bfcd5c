//! Pins that move while the knob rests.

use crate::clean::BOTH_PINS;
use crate::knob::Wired;

#[test]
fn chatter_on_either_pin_is_no_step_for_those_on_both_pins() {
    for decoder in BOTH_PINS {
        for detent in ["half", "full"] {
            let mut knob = Wired::new(decoder, detent, "11");
            knob.show("10 11 10 11 01 11 01 11");
            assert_eq!(knob.steps, [0; 0], "{decoder}, {detent}");
        }
    }
}

#[test]
fn a_spike_on_a_is_a_step_for_naive() {
    assert_eq!(Wired::new("naive", "full", "11").show("01 11 01 11"), 2);
}

#[test]
fn a_spike_on_a_takes_bounce_free_s_next_step_early() {
    let mut knob = Wired::new("bounce-free", "half", "00");
    assert_eq!(knob.turn("RR", 0), [0, 1]);
    assert_eq!(knob.show("10 00"), 2);
    assert_eq!(knob.turn("R", 0), [0]);
}
