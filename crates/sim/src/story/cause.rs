//! A finding in words, and the earlier event that it goes back to.

use knoblab_decoder::{Decoder, Direction, Verdict};
use knoblab_signal::Nanos;
use knoblab_signal::time::readable;

use super::{listening, place, several, signed, verdict, way};
use crate::settings::Filter;
use crate::trace::{Trace, WakeUp, last_until, recall};
use crate::{Cause, Finding, Outcome, Pin, Run, judge};

/// Searches back through history stop after this many events, so that drawing stays cheap.
const LOOK_BACK: usize = 500;

/// The earlier event behind a finding.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tie {
    pub time: Nanos,
    /// A few words for the line that joins the two.
    pub label: String,
}

pub fn tie(run: &Run, finding: &Finding) -> Tie {
    let trace = run.trace();
    let span = &trace.spans[finding.span];
    let wake_up = finding.wake_up.map(|index| &trace.wake_ups[index]);
    let tie = |time: Nanos, label: &str| Tie { time: time.min(finding.time), label: label.into() };
    let column = trace.column_at(finding.time);
    let edge_before =
        |back: usize| column.checked_sub(back).map_or(span.start, |edge| trace.edges[edge].time);
    match (finding.cause, wake_up.map(|wake_up| (wake_up.verdict, wake_up.pins))) {
        (Cause::FirstClick | Cause::DirectionChange, Some((Verdict::SameB, pins))) => {
            let b = u8::from(pins.b);
            let is_first = finding.cause == Cause::FirstClick;
            let label =
                if is_first { format!("B is still {b}") } else { format!("B is {b} again") };
            tie(last_set(trace, finding, "last_b").0, &label)
        }
        (Cause::FirstClick, _) => tie(trace.powered_at(finding.time), "power-up"),
        (Cause::DirectionChange, _) => tie(turning_point(trace, span.arrival), "turned back"),
        (Cause::Bounce, _) => tie(edge_before(1), "bounce"),
        (Cause::TooFast, _) => tie(edge_before(2), "too soon"),
        (Cause::Latency, _) => {
            tie(wake_up.map_or(span.start, |wake_up| wake_up.triggered), "read late")
        }
        (Cause::Noise, _) => {
            tie(last_glitch(trace, finding).map_or(edge_before(1), |glitch| glitch.0), "noise")
        }
        (Cause::DetentMismatch, _) => tie(span.start, "one click"),
        (Cause::ByDesign, _) => tie(last_step(trace, finding), "one in two"),
    }
}

pub(super) fn explain(run: &Run, finding: &Finding) -> String {
    let trace = run.trace();
    let Some(wake_up) = finding.wake_up.map(|index| &trace.wake_ups[index]) else {
        let waits = listening(run.reading_at(finding.time).decoder.wake());
        return format!(
            "The decoder waits for {waits}, and was not woken for this click. {}",
            why(run, finding)
        );
    };
    let opening = verdict::opening(run, wake_up);
    if wake_up.verdict == Verdict::SameB
        && matches!(finding.cause, Cause::FirstClick | Cause::DirectionChange)
    {
        return format!("{opening} {}", same_b(run, finding, wake_up));
    }
    format!("{opening} {} {}", verdict::reason(run, wake_up), why(run, finding))
}

/// The two losses that the product is about get a sentence of their own.
fn same_b(run: &Run, finding: &Finding, wake_up: &WakeUp) -> String {
    let trace = run.trace();
    let b = u8::from(wake_up.pins.b);
    let earlier = match last_set(trace, finding, "last_b") {
        (_, true) => format!("The decoder has remembered B as {b} since power-up"),
        (time, false) => {
            format!("It found B at {b} {} too, before the knob turned back", place(trace, time))
        }
    };
    let earlier = if finding.cause == Cause::FirstClick {
        earlier.replace(", before the knob turned back", "")
    } else {
        earlier
    };
    format!(
        "{earlier}. A moving while B stays the same is what bounce looks like, so a real click goes by."
    )
}

fn why(run: &Run, finding: &Finding) -> String {
    let (trace, settings) = (run.trace(), run.settings());
    let span = &trace.spans[finding.span];
    let steps = judge::of_span(&trace.wake_ups, finding.span, |wake_up| wake_up.span)
        .filter(|&index| trace.wake_ups[index].verdict.delta() != 0)
        .count();
    let click = match span.turned {
        0 => "The knob made no whole click, yet there came".into(),
        turned => format!("One click {} got", way(Direction::of(turned))),
    };
    let result = match finding.outcome {
        Outcome::Lost if steps == 0 => "no step".into(),
        _ if steps == 1 => format!("a step of {}", signed(finding.counted)),
        _ => format!("{steps} steps that add up to {}", signed(finding.counted)),
    };
    let because = match finding.cause {
        Cause::FirstClick => "the decoder was still going by what it assumed at power-up".into(),
        Cause::DirectionChange => {
            format!("the knob turned back {}", place(trace, turning_point(trace, span.arrival) - 1))
        }
        Cause::Bounce => "a contact bounced; with clean edges this does not happen".into(),
        Cause::TooFast => format!(
            "edges came {} apart, too soon for the one before to be dealt with",
            readable(shortest_gap(trace, finding))
        ),
        Cause::Latency if settings.poll > 0 => {
            format!("the pins are read only every {}", readable(settings.poll))
        }
        Cause::Latency => "the pins had moved on by the time the handler read them".into(),
        Cause::Noise => match last_glitch(trace, finding) {
            Some((time, pin)) => format!(
                "{} was disturbed {} while it should have rested",
                pin.name(),
                place(trace, time + 1)
            ),
            None if settings.filter == Filter::Rc => {
                "the slow voltage made the plain input flip many times".into()
            }
            None => "a resting pin was disturbed".into(),
        },
        Cause::DetentMismatch => {
            let (real, told) = (trace.knob, settings.config(trace.knob).knob);
            let edges = several(real.edges() as usize, "edge");
            if !settings.decoder.about().uses_knob {
                format!("this knob makes {edges} a click, which this rule was not made for")
            } else if real.detent == told.detent {
                format!("this knob rests at {} and the decoder was told {}", real.rest, told.rest)
            } else {
                format!("this knob makes {edges} a click and the decoder was told {}", told.edges())
            }
        }
        Cause::ByDesign => "two clicks make one count here".into(),
    };
    format!("{click} {result}, because {because}.")
}

/// The wake-ups before the deciding one since power-up, the latest first.
fn earlier<'a>(trace: &'a Trace, finding: &Finding) -> impl Iterator<Item = &'a WakeUp> {
    let powered = trace.powered_at(finding.time);
    let before = trace.wake_ups[..finding.wake_up.unwrap_or(0)].iter().rev();
    before.take_while(move |wake_up| wake_up.time >= powered).take(LOOK_BACK)
}

/// When the remembered value last met a real edge, and whether that was only at power-up.
fn last_set(trace: &Trace, finding: &Finding, name: &str) -> (Nanos, bool) {
    let set = |wake_up: &&WakeUp| recall(&wake_up.decoder, name) != recall(&wake_up.after(), name);
    let click_before =
        earlier(trace, finding).filter(|wake_up| (wake_up.span as usize) < finding.span);
    // With no change to find, the first wake-up of the click before shows the same level.
    let mut latest = None;
    for wake_up in click_before {
        if latest.is_some_and(|latest: &WakeUp| latest.span != wake_up.span) {
            break;
        }
        latest = Some(wake_up);
        if set(&wake_up) {
            break;
        }
    }
    latest.map_or((trace.powered_at(finding.time), true), |wake_up| (wake_up.time, false))
}

fn last_step(trace: &Trace, finding: &Finding) -> Nanos {
    let step = earlier(trace, finding).find(|wake_up| wake_up.verdict.delta() != 0);
    step.map_or(trace.powered_at(finding.time), |wake_up| wake_up.time)
}

/// The first edge after the last reversal at or before `time`.
fn turning_point(trace: &Trace, time: Nanos) -> Nanos {
    let mut columns = (2..=trace.column_at(time)).rev().take(LOOK_BACK);
    let undoes = |&column: &usize| trace.column_pins(column) == trace.column_pins(column - 2);
    columns.find(undoes).map_or(time, |column| trace.edges[column - 1].time)
}

fn last_glitch(trace: &Trace, finding: &Finding) -> Option<(Nanos, Pin)> {
    last_until(&trace.glitches, finding.time, |glitch| glitch.0).copied()
}

/// The shortest state of the shaft in this span and on either side of it.
fn shortest_gap(trace: &Trace, finding: &Finding) -> Nanos {
    let span = &trace.spans[finding.span];
    let first = trace.column_at(span.start - 1).saturating_sub(1);
    let last = (trace.column_at(span.arrival) + 1).min(trace.edges.len());
    trace.edges[first..last].windows(2).map(|pair| pair[1].time - pair[0].time).min().unwrap_or(0)
}
