//! The decoders that wait, and the clock that wakes them.

use knoblab_decoder::decoders::{Delay, StableSamples};
use knoblab_decoder::{Direction, Knob, Polled, Verdict};

use crate::knob::{Wired, pins};

#[test]
fn delay_steps_when_its_wait_ends_even_if_the_clock_wraps() {
    for start in [0, u32::MAX - 2_000] {
        let at = |us| start.wrapping_add(us);
        let mut polled = Polled::new(Delay::new(5_000, pins("00")), pins("00"), at(0));
        assert_eq!(polled.poll(pins("10"), at(100)), Some(Verdict::Waiting));
        assert_eq!(polled.deadline_us(), Some(at(5_100)));
        assert_eq!(polled.poll(pins("00"), at(200)), None);
        assert_eq!(polled.poll(pins("10"), at(5_099)), None);
        assert_eq!(polled.poll(pins("10"), at(5_100)), Some(Verdict::Step(Direction::Cw)));
        assert_eq!(polled.deadline_us(), None);
    }
}

#[test]
fn delay_steps_backward_when_b_moves_during_the_wait() {
    let mut knob = Wired::new("delay", "half", "00");
    knob.hold(pins("10"), 4_000);
    assert_eq!(knob.show("11"), -1);
}

#[test]
fn stable_samples_believes_the_third_equal_sample() {
    let decoder = StableSamples::new(Knob::QUARTER, 3, 1_000, pins("00"));
    let mut polled = Polled::new(decoder, pins("00"), 0);
    let samples = ["00", "10", "10", "00", "10", "10", "10", "10"];
    let verdicts: Vec<_> =
        (1..).zip(samples).filter_map(|(ms, state)| polled.poll(pins(state), ms * 1_000)).collect();
    assert_eq!(verdicts[0], Verdict::Unchanged);
    assert_eq!(verdicts[1..6], [Verdict::Settling; 5]);
    assert_eq!(verdicts[6..], [Verdict::Step(Direction::Cw), Verdict::Unchanged]);
}

#[test]
fn stable_samples_loses_a_click_whose_middle_is_too_short() {
    let mut knob = Wired::new("stable-samples", "half", "00");
    knob.hold(pins("10"), 1_500);
    assert_eq!(knob.show("11"), 0);
}
