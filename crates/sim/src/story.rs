//! Sentences about a run, built from its verdicts and values.

mod cause;
mod verdict;

use knoblab_decoder::{ButtonEvent, Decoder, Direction, Wake};
use knoblab_signal::Nanos;
use knoblab_signal::time::readable;

use crate::trace::{Trace, column_name, last_until};
use crate::{Finding, Outcome, Pin, Run, judge};

pub use cause::{Tie, tie};

/// What to say about one moment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Story {
    pub title: String,
    pub text: String,
    pub tone: Tone,
    /// The wake-up whose code and values belong beside it.
    pub wake_up: Option<usize>,
    pub finding: Option<Finding>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Plain,
    Counted,
    Wrong,
}

impl Story {
    /// The last event at or before `time`; at the end of the run, its last click.
    pub fn at(run: &Run, time: Nanos) -> Self {
        let trace = run.trace();
        if time >= trace.end() && trace.moments.len() > 2 {
            let (mut story, end) = (Self::of_click(run, time), run.final_reading());
            if end.turned == end.counted && end.wrong.sum() > end.wrong.of(Outcome::Flicker) {
                story.text += " Turned and counted agree only because the errors cancel.";
            }
            return story;
        }
        Self::of_event(run, trace.moments[trace.moment_at(time.min(trace.end() - 1))].time)
    }

    pub fn of_finding(run: &Run, finding: &Finding) -> Self {
        let what = match finding.outcome {
            Outcome::Lost => "Lost click",
            Outcome::Extra => "Extra count",
            Outcome::Backward => "Counted backward",
            Outcome::Flicker => "Flicker",
        };
        Self {
            title: format!("{what}: {}", finding.cause.title().to_ascii_lowercase()),
            text: cause::explain(run, finding),
            tone: Tone::Wrong,
            wake_up: finding.wake_up,
            finding: Some(*finding),
        }
    }

    fn plain(title: &str, text: String) -> Self {
        Self { title: title.into(), text, tone: Tone::Plain, wake_up: None, finding: None }
    }

    fn of_event(run: &Run, time: Nanos) -> Self {
        let trace = run.trace();
        if let Some(finding) = last_until(run.findings(), time, |finding| finding.time)
            .filter(|last| last.time == time)
        {
            return Self::of_finding(run, finding);
        }
        if let Some(index) =
            trace.wake_up_at(time).filter(|&index| trace.wake_ups[index].time == time)
        {
            return Self::of_wake_up(run, index);
        }
        if let Some(&(_, event)) =
            last_until(&trace.presses, time, |press| press.0).filter(|press| press.0 == time)
        {
            return Self::of_press(run, event);
        }
        if time == trace.powered_at(time) {
            return Self::of_power_up(run, time);
        }
        Self::of_unheard(run, time)
    }

    fn of_wake_up(run: &Run, index: usize) -> Self {
        let wake_up = &run.trace().wake_ups[index];
        let mut text =
            format!("{} {}", verdict::opening(run, wake_up), verdict::reason(run, wake_up));
        let (title, tone) = match wake_up.verdict.delta() {
            0 => ("No step".into(), Tone::Plain),
            delta => {
                text +=
                    &format!(" The count is now {}.", number(run.reading_at(wake_up.time).counted));
                (format!("Counted {}", signed(delta.into())), Tone::Counted)
            }
        };
        Self { title, text, tone, wake_up: Some(index), finding: None }
    }

    fn of_press(run: &Run, event: ButtonEvent) -> Self {
        let settings = run.settings();
        let debounce = readable(settings.debounce);
        match event {
            ButtonEvent::Press => Self::plain(
                "Button pressed",
                format!("The button's pin has stayed at 0 for {debounce}, so the press is real."),
            ),
            ButtonEvent::LongPress => Self::plain(
                "Long press",
                format!("The button has been down for {}.", readable(settings.long_press)),
            ),
            ButtonEvent::Release { held_us } => {
                let held = readable(Nanos::from(held_us) * 1000);
                Self::plain(
                    "Button released",
                    format!(
                        "The button's pin has stayed at 1 for {debounce}. It was held for {held}."
                    ),
                )
            }
        }
    }

    fn of_power_up(run: &Run, time: Nanos) -> Self {
        let reading = run.reading_at(time);
        let (a, b) = (u8::from(reading.pins.a), u8::from(reading.pins.b));
        let waits = listening(reading.decoder.wake());
        Self::plain(
            "Power-up",
            format!(
                "The chip starts with the count at 0. A reads {a} and B reads {b}. The decoder waits for {waits}."
            ),
        )
    }

    /// A change that woke nothing.
    fn of_unheard(run: &Run, time: Nanos) -> Self {
        let trace = run.trace();
        let changed = |signal: &knoblab_signal::Signal| {
            let (before, now) = (signal.pins_at(time - 1), signal.pins_at(time));
            (before != now).then_some((before, now))
        };
        let Some((before, now)) = changed(trace.input()).or(changed(&trace.contacts)) else {
            let button = &trace.contacts.button;
            if button.level_at(time - 1) == button.level_at(time) {
                return Self::plain(
                    "No change",
                    format!("The pins stay at {}.", trace.input().pins_at(time)),
                );
            }
            let (level, debounce) =
                (u8::from(button.level_at(time)), readable(run.settings().debounce));
            return Self::plain(
                "Button moves",
                format!(
                    "The button's pin goes to {level}. It counts only if it stays there for {debounce}."
                ),
            );
        };
        let pin = Pin::between(before, now);
        let happened = format!("{} {}", pin.name(), rose_or_fell(pin.level(now)));
        let wake = run.reading_at(time).decoder.wake();
        let unheard = if changed(trace.input()).is_none() {
            "The filter has not passed it on to the chip.".into()
        } else if !wake.fires(before, now) {
            format!("The decoder waits for {}, so it sleeps on.", listening(wake))
        } else if run.settings().poll > 0 {
            "Nothing will see it before the next poll.".into()
        } else {
            "The interrupt is pending, but the handler has not read the pins yet.".into()
        };
        let edge =
            last_until(&trace.edges, time, |edge| edge.time).filter(|edge| edge.time == time);
        let text = match edge {
            Some(edge) if edge.click != 0 => {
                format!(
                    "{happened}, and the knob reached a detent: one click {}. {unheard}",
                    way(Direction::of(edge.click))
                )
            }
            Some(_) => format!("{happened} as the knob turned. {unheard}"),
            None if pin.level(trace.contacts.pins_at(time - 1))
                == pin.level(trace.contacts.pins_at(time)) =>
            {
                format!("{happened} at the chip, as the filter's output changed. {unheard}")
            }
            None => format!(
                "{happened}, but the knob crossed no edge: this is bounce or noise. {unheard}"
            ),
        };
        Self::plain(&happened, text)
    }

    /// What became of the click that was the latest at `time`.
    pub fn of_click(run: &Run, time: Nanos) -> Self {
        let trace = run.trace();
        let last_event = trace.moments[trace.moment_at(time.min(trace.end() - 1))].time;
        let index = trace.spans.partition_point(|span| span.start <= time).saturating_sub(1);
        let pressed_since = last_until(&trace.presses, time, |press| press.0)
            .is_some_and(|press| press.0 > trace.spans[index].arrival);
        if let Some(finding) = run.finding_in(index).filter(|_| !pressed_since) {
            return Self::of_finding(run, finding);
        }
        let mut own = judge::of_span(&trace.wake_ups, index, |wake_up| wake_up.span);
        match own.rfind(|&at| trace.wake_ups[at].verdict.delta() != 0).filter(|_| !pressed_since) {
            Some(step) => Self::of_wake_up(run, step),
            None => Self::of_event(run, last_event),
        }
    }
}

/// A number with a true minus sign.
pub fn number(value: i32) -> String {
    value.to_string().replace('-', "−")
}

/// A change, such as +1 or −2.
pub fn signed(value: i32) -> String {
    if value > 0 { format!("+{value}") } else { number(value) }
}

/// A number of things, such as "1 click" or "3 clicks".
pub fn several(count: usize, thing: &str) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}

/// Where `time` lies among the lettered columns.
pub fn place(trace: &Trace, time: Nanos) -> String {
    let (before, column) = (trace.column_at(time - 1), trace.column_at(time));
    if before == column {
        format!("in {}", column_name(column))
    } else {
        format!("between {} and {}", column_name(before), column_name(column))
    }
}

fn way(direction: Direction) -> &'static str {
    if direction == Direction::Cw { "clockwise" } else { "counter-clockwise" }
}

fn rose_or_fell(rose: bool) -> &'static str {
    if rose { "rose" } else { "fell" }
}

fn listening(wake: Wake) -> &'static str {
    match wake {
        Wake::AFalling => "A to fall",
        Wake::A => "A to change",
        Wake::B => "B to change",
        Wake::Both => "either pin to change",
        Wake::After(_) => "its timer",
    }
}
