//! What a lesson may say or ask about a run. Every value comes from the simulator.

use knoblab_decoder::Pins;
use knoblab_signal::time::readable;
use knoblab_sim::compare::speed_limit;
use knoblab_sim::prove::{Assumptions, prove};
use knoblab_sim::story::{number, place, signed, tie};
use knoblab_sim::trace::column_name;
use knoblab_sim::{Outcome, Run};

use super::format::Claims;

/// A fact about the whole run. None if there is none of that name.
pub fn fact(run: &Run, name: &str) -> Option<String> {
    let (trace, settings, end) = (run.trace(), run.settings(), run.final_reading());
    let findings = || run.findings().iter();
    let proof = || prove(settings, Assumptions::default()).ok();
    let states = |first: usize| {
        let all: Vec<_> = (first..=trace.edges.len())
            .map(|column| trace.column_pins(column).bits().to_string())
            .collect();
        all.join("-")
    };
    Some(match name {
        "turned" => number(end.turned),
        "counted" => number(end.counted),
        "volume" => number(end.position),
        "pins" => end.pins.to_string(),
        "lost" => end.wrong.of(Outcome::Lost).to_string(),
        "wrong" => end.wrong.sum().to_string(),
        "clicks" => run.clicks().count().to_string(),
        "steps" => run.steps().count().to_string(),
        "wake-ups" => run.wake_up_count().to_string(),
        "edges" => trace.edges.len().to_string(),
        "edges-of-a" => trace.contacts.a.edges().len().to_string(),
        "states" => states(0),
        "last-five" => states(trace.edges.len().saturating_sub(4)),
        "b-first" => yes((1..=trace.edges.len()).any(|column| {
            (trace.column_pins(column - 1), trace.column_pins(column))
                == (Pins::LOW, Pins::new(false, true))
        })),
        "last-step" => signed(trace.wake_ups.last()?.verdict.delta().into()),
        "readings" => list(&mut trace.wake_ups.iter().map(|wake_up| {
            format!("{} {}", column_name(trace.column_at(wake_up.time)), wake_up.pins)
        })),
        "counts" => list(&mut run.clicks().map(|click| signed(click.counted))),
        "volumes" => {
            list(&mut run.clicks().map(|click| number(run.reading_at(click.time).position)))
        }
        "causes" => distinct(findings().map(|finding| finding.cause.id()).collect()),
        "outcomes" => distinct(findings().map(|finding| finding.outcome.id()).collect()),
        "places" => list(&mut findings().map(|finding| place(trace, finding.time))),
        "ties" => list(&mut findings().map(|finding| place(trace, tie(run, finding).time))),
        "lost-in-a-row" => lost_in_a_row(run).to_string(),
        "delay" => readable(run.score().delay?),
        "bounce" => readable(settings.bounce),
        "latency" => readable(settings.latency),
        "edge-rate" => edges_a_second(run, settings.speed),
        "limit" => edges_a_second(run, speed_limit(settings, settings.bounce)),
        "holds" => yes(proof()?.counterexample.is_none()),
        "worst-error" => proof()?.worst_error?.to_string(),
        _ => return None,
    })
}

/// Whether the fact `name` is as claimed: that value, or for `>n` and `<n` a number beyond it.
pub fn holds(run: &Run, name: &str, claim: &str) -> bool {
    let Some(value) = fact(run, name) else { return false };
    let read = |text: &str| text.replace('−', "-").parse::<i64>().ok();
    match (claim.split_at_checked(1), read(&value)) {
        (Some((">", bound)), Some(value)) => read(bound).is_some_and(|bound| value > bound),
        (Some(("<", bound)), Some(value)) => read(bound).is_some_and(|bound| value < bound),
        _ => value == claim,
    }
}

pub fn all_hold(run: &Run, claims: &Claims) -> bool {
    claims.iter().all(|(name, claim)| holds(run, name, claim))
}

/// `text` with each `{name}` replaced by its fact. One that the run does not have stays as it is.
pub fn fill(run: &Run, text: &str) -> String {
    let mut parts = text.split('{');
    let mut filled = parts.next().unwrap_or_default().to_string();
    for part in parts {
        let known = part.split_once('}').and_then(|(name, rest)| Some(fact(run, name)? + rest));
        filled += &known.unwrap_or_else(|| format!("{{{part}"));
    }
    filled
}

fn list(items: &mut dyn Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}

fn distinct(mut names: Vec<&str>) -> String {
    names.dedup();
    names.join(", ")
}

fn yes(is_so: bool) -> String {
    if is_so { "yes" } else { "no" }.into()
}

fn edges_a_second(run: &Run, clicks: f64) -> String {
    ((clicks * f64::from(run.trace().knob.edges())).round() as i64).to_string()
}

fn lost_in_a_row(run: &Run) -> usize {
    let streaks = run.clicks().scan(0, |streak, click| {
        *streak = if click.finding.is_some_and(|finding| finding.outcome == Outcome::Lost) {
            *streak + 1
        } else {
            0
        };
        Some(*streak)
    });
    streaks.max().unwrap_or(0)
}
