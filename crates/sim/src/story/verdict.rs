//! One wake-up in words: what woke the decoder, and what it said.

use knoblab_decoder::{Decoder, Value, Verdict, Wake};
use knoblab_signal::Nanos;
use knoblab_signal::time::{MICROSECOND, readable};

use super::{rose_or_fell, signed, way};
use crate::Run;
use crate::trace::{Trigger, WakeUp, recall};

pub(super) fn opening(run: &Run, wake_up: &WakeUp) -> String {
    let pins = wake_up.pins;
    let Trigger::Edge { pin, rose } = wake_up.trigger else {
        return format!("The timer woke the decoder, which read {pins}.");
    };
    let happened = format!("{} {}", pin.name(), rose_or_fell(rose));
    if wake_up.time > wake_up.triggered {
        let reader = if run.settings().poll > 0 { "poll" } else { "handler" };
        let wait = readable(wake_up.time - wake_up.triggered);
        return format!("{happened}, and {wait} later the {reader} read {pins}.");
    }
    match recall(&wake_up.decoder, "last") {
        Some(last) => format!("{happened}: the decoder last saw {last} and now reads {pins}."),
        None => format!(
            "{happened} and found {} at {}.",
            pin.other().name(),
            u8::from(pin.other().level(pins))
        ),
    }
}

pub(super) fn reason(run: &Run, wake_up: &WakeUp) -> String {
    let after = wake_up.after();
    let (a, b) = (u8::from(wake_up.pins.a), u8::from(wake_up.pins.b));
    let sum = |decoder| match recall(decoder, "sum") {
        Some(Value::Number(sum)) => Some(signed(sum)),
        _ => None,
    };
    match wake_up.verdict {
        Verdict::Step(direction) => {
            let step = format!("{}: {}", way(direction), signed(direction.delta().into()));
            if sum(&after).is_some() {
                return format!("It takes that for a finished click {step}.");
            }
            let remembered = match recall(&wake_up.decoder, "last_b") {
                Some(last_b) => format!("The remembered B was {last_b}, so B has moved too. "),
                None => String::new(),
            };
            format!(
                "{remembered}A and B {}, which means {step}.",
                if a == b { "are equal" } else { "differ" }
            )
        }
        Verdict::SameA => {
            format!("The remembered A is already {a}, so the decoder sees no change.")
        }
        Verdict::SameB => format!(
            "The remembered B is also {b}, so the decoder takes this for bounce and ignores it."
        ),
        Verdict::StoredB => {
            format!("The remembered B was marked unknown, so the decoder only stores {b}.")
        }
        Verdict::Skipped => {
            "That is a real step, but this decoder passes only every second one.".into()
        }
        Verdict::Unchanged => "That is nothing new, so it does nothing.".into(),
        Verdict::Underway => match sum(&after) {
            Some(sum) => format!("Its sum of edges is now {sum}: no finished click yet."),
            None => "That is no finished click yet.".into(),
        },
        Verdict::Incomplete => {
            "That is a detent, but it saw too little of a click on the way, so it starts afresh."
                .into()
        }
        Verdict::Unclean => {
            "That is a detent, but the way there was not one clean click, so it does not step."
                .into()
        }
        Verdict::Jump => {
            "Both pins changed at once, so it cannot tell which way the knob went.".into()
        }
        Verdict::Waiting => match after.wake() {
            Wake::After(wait_us) => format!(
                "The decoder sets a timer and will look again in {}.",
                readable(Nanos::from(wait_us) * MICROSECOND)
            ),
            _ => "The decoder waits.".into(),
        },
        Verdict::Settling => match recall(&after, "equal") {
            Some(equal) => format!(
                "That is sample {equal} of the {} equal ones it wants.",
                run.settings().samples
            ),
            None => "The levels have not held for long enough.".into(),
        },
        _ => "It does not step.".into(),
    }
}
