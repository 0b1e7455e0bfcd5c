//! Contacts that bounce, and settle before the next edge.

use crate::knob::Wired;

fn steps_of_a_bouncing_click(decoder: &str, detent: &str) -> Vec<i32> {
    let mut knob = Wired::new(decoder, detent, "11");
    knob.turn("L", 2);
    knob.steps
}

#[test]
fn naive_steps_at_every_bounce() {
    assert_eq!(steps_of_a_bouncing_click("naive", "half"), [-1, -1, -1]);
}

#[test]
fn a_edge_flickers_but_ends_right() {
    assert_eq!(steps_of_a_bouncing_click("a-edge", "half"), [-1, 1, -1, 1, -1]);
}

#[test]
fn the_debouncing_decoders_step_exactly_once() {
    for decoder in ["bounce-free", "table", "delay", "stable-samples", "ping-pong", "resync"] {
        assert_eq!(steps_of_a_bouncing_click(decoder, "half"), [-1], "{decoder}");
    }
    for decoder in ["two-click", "table", "stable-samples", "ping-pong", "resync"] {
        assert_eq!(steps_of_a_bouncing_click(decoder, "full"), [-1], "{decoder}");
    }
}

#[test]
fn bounce_free_steps_at_the_first_edge_of_a_burst() {
    let mut knob = Wired::new("bounce-free", "half", "00");
    assert_eq!(knob.show("01 11"), -1);
    assert_eq!(knob.show("01 11 01 11"), -1);
}

#[test]
fn strict_drops_a_click_that_bounces_midway() {
    assert_eq!(Wired::new("strict", "full", "11").show("01 00 01 00 10 11"), 0);
    assert_eq!(Wired::new("strict", "full", "11").show("01 11 01 00 10 11 10 11"), 1);
    assert_eq!(Wired::new("strict", "half", "00").turn("RRL", 2), [1, 1, -1]);
}

#[test]
fn bounce_undoes_the_published_two_click_mode_but_not_the_repaired_one() {
    let counts = |decoder, bounces| Wired::new(decoder, "half", "00").turn("RRRRLLLL", bounces);
    let every_second = [0, 1, 0, 1, 0, -1, 0, -1];
    assert_eq!(counts("two-click-marker", 0), every_second);
    assert_eq!(counts("two-click-marker", 2), [0, 1, 1, 1, 0, -1, -1, -1]);
    assert_eq!(counts("two-click", 0), every_second);
    assert_eq!(counts("two-click", 2), every_second);
}
