//! Changing direction, between clicks and within one.

use crate::clean::BOTH_PINS;
use crate::knob::Wired;

#[test]
fn bounce_free_loses_the_click_that_turns_back() {
    let counts = Wired::new("bounce-free", "half", "00").turn("LLLLRRRR", 0);
    assert_eq!(counts, [-1, -1, -1, -1, 0, 1, 1, 1]);
}

#[test]
fn bounce_free_never_sees_rocking_between_two_detents() {
    let counts = Wired::new("bounce-free", "half", "00").turn("RLRLRRLL", 0);
    assert_eq!(counts, [0, 0, 0, 0, 0, 1, 0, -1]);
}

#[test]
fn a_edge_and_those_on_both_pins_lose_nothing() {
    for decoder in BOTH_PINS.into_iter().chain(["a-edge", "delay"]) {
        let counts = Wired::new(decoder, "half", "00").turn("RLRLRRLL", 0);
        assert_eq!(counts, [1, -1, 1, -1, 1, 1, -1, -1], "{decoder}");
    }
}

#[test]
fn a_click_begun_and_abandoned_is_no_step_for_those_on_both_pins() {
    for decoder in BOTH_PINS {
        let mut knob = Wired::new(decoder, "full", "11");
        knob.show("01 00 10 00 01 11");
        assert_eq!(knob.steps, [0; 0], "{decoder}");
        assert_eq!(knob.turn("LR", 0), [-1, 1], "{decoder}");
    }
}

#[test]
fn two_click_can_be_left_one_out_by_turning_back_in_mid_click() {
    assert_eq!(Wired::new("two-click", "full", "11").show("10 00 10 11 01 11"), 1);
}
