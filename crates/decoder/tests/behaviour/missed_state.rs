//! A state too short to be read, so that both pins seem to change at once.

use crate::knob::Wired;

const ONE_STATE_MISSED: [&str; 3] = ["00 10 11", "01 10 11", "01 00 11"];

#[test]
fn resync_keeps_the_click_and_counts_the_next_one_back() {
    for states in ONE_STATE_MISSED {
        let mut knob = Wired::new("resync", "full", "11");
        assert_eq!(knob.show(states), 1, "{states}");
        assert_eq!(knob.turn("L", 0), [-1], "{states}");
    }
}

#[test]
fn table_and_strict_lose_the_click_and_then_recover() {
    for decoder in ["table", "strict"] {
        for states in ONE_STATE_MISSED {
            let mut knob = Wired::new(decoder, "full", "11");
            assert_eq!(knob.show(states), 0, "{decoder}: {states}");
            assert_eq!(knob.turn("RL", 0), [1, -1], "{decoder}: {states}");
        }
    }
}

#[test]
fn quarter_sum_steps_between_detents_from_then_on() {
    let mut knob = Wired::new("quarter-sum", "full", "11");
    assert_eq!(knob.show("01 10 11"), 0);
    for count in 1..4 {
        assert_eq!(knob.show("01 00"), count);
        assert_eq!(knob.show("10 11"), count);
    }
}

#[test]
fn resync_reads_a_jump_as_going_on() {
    // It overshoots the detent at 11 unseen, and falls back into it.
    assert_eq!(Wired::new("resync", "half", "00").show("10 01 11"), 1);
}

#[test]
fn resync_does_not_guess_when_the_click_has_shown_no_direction() {
    assert_eq!(Wired::new("resync", "half", "11").show("00"), 0);
    assert_eq!(Wired::new("resync", "full", "11").show("01 00 10 11 00 11"), 1);
}

#[test]
fn resync_keeps_its_direction_however_often_the_detent_is_missed() {
    let mut knob = Wired::new("resync", "full", "11");
    for _ in 0..100 {
        knob.show("10 00 01");
    }
    assert_eq!(knob.show("11"), -1);
}
