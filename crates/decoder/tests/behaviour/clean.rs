//! Turning one way with perfect contacts.

use crate::knob::Wired;

pub const BOTH_PINS: [&str; 6] =
    ["strict", "table", "quarter-sum", "stable-samples", "ping-pong", "resync"];

#[test]
fn decoders_that_know_the_knob_count_each_click_once() {
    for decoder in BOTH_PINS {
        for detent in ["half", "full"] {
            for rest in ["00", "01", "10", "11"] {
                for (moves, delta) in [("RRRRR", 1), ("LLLLL", -1)] {
                    let counts = Wired::new(decoder, detent, rest).turn(moves, 0);
                    assert_eq!(counts, [delta; 5], "{decoder}, {detent} at {rest}");
                }
            }
        }
    }
}

#[test]
fn a_quarter_knob_counts_at_every_edge() {
    for decoder in ["strict", "table", "quarter-sum", "stable-samples", "resync"] {
        let counts = Wired::new(decoder, "quarter", "00").turn("RRRLL", 0);
        assert_eq!(counts, [1, 1, 1, -1, -1], "{decoder}");
    }
}

#[test]
fn naive_counts_once_a_cycle() {
    assert_eq!(Wired::new("naive", "half", "00").turn("RRRR", 0), [0, 1, 0, 1]);
    assert_eq!(Wired::new("naive", "full", "11").turn("RRLL", 0), [1, 1, -1, -1]);
}

#[test]
fn decoders_on_both_edges_of_a_count_a_full_knob_twice() {
    for decoder in ["a-edge", "bounce-free", "delay"] {
        assert_eq!(Wired::new(decoder, "full", "11").turn("LLL", 0), [-2; 3], "{decoder}");
    }
}

#[test]
fn two_click_counts_a_full_knob_once() {
    assert_eq!(Wired::new("two-click", "full", "11").turn("RRLLR", 0), [1, 1, -1, -1, 1]);
}

#[test]
fn the_wrong_type_of_knob_doubles_or_halves_the_count() {
    let one_cycle = "01 00 10 11";
    assert_eq!(Wired::new("resync", "half", "11").show(one_cycle), 2);
    assert_eq!(Wired::new("resync", "full", "11").show(one_cycle), 1);
}
