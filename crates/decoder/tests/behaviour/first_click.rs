//! The first click after power-up.

use crate::knob::Wired;

fn bounce_free(start: &str, rest: &str) -> Wired {
    Wired::started("bounce-free", start, "half", rest)
}

#[test]
fn starting_from_the_pins_loses_a_first_click_clockwise() {
    for rest in ["00", "11"] {
        assert_eq!(bounce_free("pins", rest).turn("RRR", 0), [0, 1, 1]);
        assert_eq!(bounce_free("pins", rest).turn("LLL", 0), [-1, -1, -1]);
    }
}

#[test]
fn expecting_clockwise_only_moves_the_loss_to_the_other_way() {
    for rest in ["00", "11"] {
        assert_eq!(bounce_free("expect-cw", rest).turn("RRR", 0), [1, 1, 1]);
        assert_eq!(bounce_free("expect-cw", rest).turn("LLL", 0), [0, -1, -1]);
    }
}

#[test]
fn starting_from_zero_at_11_loses_two_clicks_or_steps_backward() {
    assert_eq!(bounce_free("zero", "11").turn("RRRR", 0), [0, 0, 1, 1]);
    assert_eq!(bounce_free("zero", "11").turn("RRRR", 2), [-1, 1, 1, 1]);
    assert_eq!(bounce_free("zero", "11").turn("LLLL", 0), [0, -1, -1, -1]);
}

#[test]
fn a_full_knob_loses_half_of_its_first_click() {
    assert_eq!(Wired::new("bounce-free", "full", "11").turn("RR", 0), [1, 2]);
}
