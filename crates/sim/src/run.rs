//! A run: computed once, grown a gesture at a time, and looked up by time.

use knoblab_decoder::{AnyDecoder, ButtonEvent, Pins};
use knoblab_signal::time::{MILLISECOND, SECOND};
use knoblab_signal::{Change, Nanos, Signal};

use crate::hand::{Cue, GRAIN, Hand, TICKS};
use crate::infer::Inference;
use crate::judge::{self, Judge};
use crate::rig::{Conditions, Output, Rig, Step};
use crate::settings::Filter;
use crate::shaft::Shaft;
use crate::trace::{Mark, Trace, last_until};
use crate::{
    Click, Disturbance, Finding, Gesture, Injection, Motion, Pin, Problem, Settings, Tally,
};

/// The most events that a simulated run may need: ticks, edges, pulses, spikes and samples.
const MOST_EVENTS: f64 = 2_000_000.0;
/// The quiet after a simulated run's last event.
const TAIL: Nanos = 20 * MILLISECOND;

/// One motion or recording under one set of settings, with its trace and findings.
///
/// What follows the last gesture (a burst dying down, a late handler) depends on the next one.
/// So the run keeps its state as of the last gesture, and redoes only that tail when it grows.
#[derive(Clone, Debug)]
pub struct Run {
    settings: Settings,
    motion: Option<Motion>,
    events: f64,
    trace: Trace,
    /// The steps of each rig.
    steps: Vec<Vec<Step>>,
    judge: Judge,
    state: State,
    kept: (Mark, Vec<usize>),
    calls: u64,
}

#[derive(Clone, Debug)]
struct State {
    source: Source,
    shaft: Shaft,
    /// The one that writes the trace, then the judge's ladder.
    rigs: Vec<Rig>,
    last_cue: Nanos,
}

#[derive(Clone, Debug)]
enum Source {
    Hand(Hand),
    Recording(Inference),
}

/// What the knob and the counters show at one time. Counts are since the chip last started.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading {
    pub tick: i32,
    /// The levels at the contacts.
    pub pins: Pins,
    pub button_down: bool,
    pub last_press: Option<ButtonEvent>,
    pub turned: i32,
    pub counted: i32,
    pub wrong: Tally,
    /// The counter's position.
    pub position: i32,
    pub decoder: AnyDecoder,
}

impl Run {
    /// Simulates `motion`, or refuses at once if it is too long.
    pub fn new(settings: &Settings, motion: &Motion) -> Result<Self, Problem> {
        settings.check()?;
        within_limit(events(settings, &motion.gestures) + placed_events(settings, motion))?;
        Ok(Self::simulate(settings, motion, true))
    }

    /// Runs the decoder on a recording, judged against the motion inferred from it.
    pub fn recorded(settings: &Settings, signal: &Signal) -> Self {
        let mut run = Self::recording(settings, signal.start, signal.initial());
        run.record(changes_from_start(signal), signal.end);
        run
    }

    /// An empty recording, to be grown by [`record`](Self::record).
    /// The settings' own bounce, noise and chatter do not apply to it.
    pub fn recording(settings: &Settings, start: Nanos, pins: Pins) -> Self {
        let source = Source::Recording(Inference::new(settings.knob(Some(pins)), start, pins));
        let mut top = conditions(settings, &Motion::default());
        (top.settings.bounce, top.settings.noise, top.settings.chatter) = (0, 0.0, false);
        (top.recorded, top.glitches) = (true, true);
        let mut run = Self::empty(settings, source, top, Some(true), start, Some(pins));
        run.grow(|_, _| {});
        run
    }

    /// Adds gestures to a simulated run, or leaves it as it is if that would make it too long.
    pub fn perform(&mut self, gestures: &[Gesture]) -> Result<(), Problem> {
        if self.motion.is_none() {
            return Err(Problem("a recording cannot be turned by hand".into()));
        }
        within_limit(self.events + events(&self.settings, gestures))?;
        self.add(gestures);
        Ok(())
    }

    /// Adds changes to a recording, which then lasts at least `until`. A simulated run takes none.
    pub fn record(&mut self, changes: impl IntoIterator<Item = Change>, until: Nanos) {
        self.grow(|source, mut emit| {
            if let Source::Recording(inference) = source {
                changes.into_iter().for_each(|change| inference.take(change, &mut emit));
                inference.until = inference.until.max(until);
            }
        });
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// What the hand did. None for a recording.
    pub fn motion(&self) -> Option<&Motion> {
        self.motion.as_ref()
    }

    pub fn trace(&self) -> &Trace {
        &self.trace
    }

    /// In time order.
    pub fn findings(&self) -> &[Finding] {
        &self.judge.findings
    }

    /// When the last gesture ended, or how far the recording has come.
    pub fn clock(&self) -> Nanos {
        match &self.state.source {
            Source::Hand(hand) => hand.clock,
            Source::Recording(inference) => inference.clock.max(inference.until),
        }
    }

    /// How often the chip was woken for the decoder: every poll, or every call.
    pub fn wake_up_count(&self) -> u64 {
        match self.settings.poll {
            0 => self.calls,
            poll => ((self.trace.end() - self.trace.start()) / poll) as u64 + 1,
        }
    }

    /// Each step's time and direction.
    pub fn steps(&self) -> impl Iterator<Item = (Nanos, i8)> + '_ {
        let all = self.trace.wake_ups.iter().map(|wake_up| (wake_up.time, wake_up.verdict.delta()));
        all.filter(|&(_, delta)| delta != 0)
    }

    /// Each click of the shaft.
    pub fn clicks(&self) -> impl Iterator<Item = Click> + '_ {
        let Trace { spans, wake_ups, .. } = &self.trace;
        spans.iter().enumerate().filter(|(_, span)| span.turned != 0).map(|(index, span)| {
            let own = &wake_ups[judge::of_span(wake_ups, index, |wake_up| wake_up.span)];
            let steps = || own.iter().filter(|wake_up| wake_up.verdict.delta() != 0);
            Click {
                time: span.arrival,
                turned: span.turned,
                counted: steps().map(|step| i32::from(step.verdict.delta())).sum(),
                finding: self.finding_in(index).copied(),
                delay: steps().next().map(|step| step.time - span.start),
                late: spans
                    .get(index + 1)
                    .is_some_and(|next| steps().any(|step| step.time > next.start)),
            }
        })
    }

    /// The finding of one span, if it went wrong.
    pub fn finding_in(&self, span: usize) -> Option<&Finding> {
        let findings = self.findings();
        findings.binary_search_by_key(&span, |finding| finding.span).ok().map(|at| &findings[at])
    }

    pub fn reading_at(&self, time: Nanos) -> Reading {
        let trace = &self.trace;
        let powered = trace.powered_at(time);
        let totals = |time| {
            (
                last_until(&trace.edges, time, |edge| edge.time).map_or(0, |edge| edge.turned),
                last_until(&trace.wake_ups, time, |wake_up| wake_up.time)
                    .map_or(0, |wake_up| wake_up.count),
                last_until(self.findings(), time, |finding| finding.time)
                    .map_or(Tally::default(), |last| last.total),
            )
        };
        let (now, then) = (totals(time), totals(powered - 1));
        let wake_up = trace.wake_up_at(time).map(|index| &trace.wake_ups[index]);
        let fresh = || {
            let pins = if powered == trace.start() {
                trace.contacts.initial()
            } else {
                trace.input().pins_at(powered - 1)
            };
            AnyDecoder::new(self.settings.decoder, &self.settings.config(trace.knob), pins)
        };
        let press =
            last_until(&trace.presses, time, |press| press.0).filter(|press| press.0 >= powered);
        Reading {
            tick: last_until(&trace.path, time, |step| step.0).unwrap_or(&trace.path[0]).1,
            pins: trace.contacts.pins_at(time),
            button_down: !trace.contacts.button.level_at(time),
            last_press: press.map(|press| press.1),
            turned: now.0 - then.0,
            counted: now.1 - then.1,
            wrong: now.2.since(then.2),
            position: wake_up
                .map_or(self.settings.counter().position(), |wake_up| wake_up.position),
            decoder: wake_up.map_or_else(fresh, |wake_up| wake_up.after()),
        }
    }

    pub fn final_reading(&self) -> Reading {
        self.reading_at(self.trace.end())
    }

    /// A disturbance at `time`, in the form that a motion stores.
    pub fn injection_at(&self, time: Nanos, kind: Disturbance, pin: Pin) -> Injection {
        let tick = self.trace.path.partition_point(|step| step.0 <= time).saturating_sub(1);
        Injection { kind, pin, tick, offset: (time - self.trace.path[tick].0).max(0) }
    }

    /// Faster, but only `by-design` can be trusted among the causes.
    pub(crate) fn without_causes(settings: &Settings, motion: &Motion) -> Self {
        Self::simulate(settings, motion, false)
    }

    fn simulate(settings: &Settings, motion: &Motion, with_causes: bool) -> Self {
        let knob = settings.knob(motion.start);
        let hand = Hand::new(settings, knob, motion.start.unwrap_or(knob.rest), &motion.injections);
        let has_jumps = motion.gestures.iter().any(|gesture| matches!(gesture, Gesture::Level(_)));
        let top = conditions(settings, motion);
        let mut run = Self::empty(
            settings,
            Source::Hand(hand),
            top,
            with_causes.then_some(has_jumps),
            0,
            motion.start,
        );
        run.motion = Some(Motion { gestures: Vec::new(), ..motion.clone() });
        run.events = placed_events(settings, motion);
        run.add(&motion.gestures);
        run
    }

    /// `has_jumps` is None if causes are not wanted.
    fn empty(
        settings: &Settings,
        source: Source,
        top: Conditions,
        has_jumps: Option<bool>,
        start: Nanos,
        first: Option<Pins>,
    ) -> Self {
        let knob = settings.knob(first);
        let pins = first.unwrap_or(knob.rest);
        let (causes, rungs): (Vec<_>, Vec<_>) = has_jumps
            .map(|has_jumps| judge::ladder(&top, has_jumps))
            .unwrap_or_default()
            .into_iter()
            .unzip();
        let ideal = has_jumps.map(|_| rungs.last().unwrap_or(&top).settings.clone());
        let rigs: Vec<_> =
            [top].into_iter().chain(rungs).map(|rung| Rig::new(rung, knob, start, pins)).collect();
        let trace = Trace::new(knob, start, pins, settings.filter != Filter::None);
        Self {
            settings: settings.clone(),
            motion: None,
            events: 0.0,
            steps: vec![Vec::new(); rigs.len()],
            judge: Judge::new(ideal, causes),
            kept: (trace.mark(start), vec![0; rigs.len()]),
            trace,
            state: State { source, shaft: Shaft::new(knob, start, pins), rigs, last_cue: start },
            calls: 0,
        }
    }

    fn add(&mut self, gestures: &[Gesture]) {
        self.events += events(&self.settings, gestures);
        if let Some(motion) = &mut self.motion {
            motion.gestures.extend(gestures);
        }
        self.grow(|source, mut emit| {
            if let Source::Hand(hand) = source {
                gestures.iter().for_each(|&gesture| hand.perform(gesture, &mut emit));
            }
        });
    }

    fn grow(&mut self, feed: impl FnOnce(&mut Source, &mut dyn FnMut(Nanos, Cue))) {
        self.trace.rewind(&self.kept.0);
        self.steps.iter_mut().zip(&self.kept.1).for_each(|(steps, &length)| steps.truncate(length));
        let first_open = self.state.rigs.iter().map(Rig::open_span).min().unwrap_or(0);
        self.state.play(&mut self.trace, &mut self.steps, feed);
        self.kept =
            (self.trace.mark(self.state.last_cue), self.steps.iter().map(Vec::len).collect());

        let mut tail = self.state.clone();
        tail.play(&mut self.trace, &mut self.steps, |source, mut emit| match source {
            Source::Hand(hand) => hand.finish(&mut emit),
            Source::Recording(inference) => inference.finish(&mut emit),
        });
        let clock = self.clock();
        let mut trace = Some(&mut self.trace);
        for (rig, steps) in tail.rigs.iter_mut().zip(&mut self.steps) {
            rig.finish(clock, &mut Output { steps, trace: trace.take() });
        }
        let last_event = self.trace.moments.last().map_or(clock, |moment| moment.time);
        let end = clock.max(last_event + if self.motion.is_some() { TAIL } else { 1 });
        self.trace.spans.push(tail.shaft.span);
        self.trace.end_at(end);
        self.calls = tail.rigs[0].calls_until(end);
        self.judge.review(first_open as usize, &self.trace, &self.steps);
    }
}

impl State {
    fn play(
        &mut self,
        trace: &mut Trace,
        steps: &mut [Vec<Step>],
        feed: impl FnOnce(&mut Source, &mut dyn FnMut(Nanos, Cue)),
    ) {
        feed(&mut self.source, &mut |time, cue| {
            match cue {
                Cue::Move(tick) => self.shaft.move_to(time, tick, trace),
                Cue::PowerCycle => self.shaft.power_cycle(time, trace),
                _ => {}
            }
            self.last_cue = time;
            let span = trace.spans.len() as u32;
            let mut trace = Some(&mut *trace);
            for (rig, steps) in self.rigs.iter_mut().zip(&mut *steps) {
                rig.apply(
                    time,
                    cue,
                    self.shaft.pins(),
                    span,
                    &mut Output { steps, trace: trace.take() },
                );
            }
        });
    }
}

/// A signal's changes, after one for a button that is down from the start.
fn changes_from_start(signal: &Signal) -> impl Iterator<Item = Change> + '_ {
    let held = Change { time: signal.start, pins: signal.initial(), button: false };
    (!signal.button.initial()).then_some(held).into_iter().chain(signal.changes())
}

fn conditions(settings: &Settings, motion: &Motion) -> Conditions {
    let placed = !motion.injections.is_empty();
    Conditions {
        settings: settings.clone(),
        glitches: placed,
        bursts: placed,
        recorded: false,
        unhurried: false,
    }
}

/// An upper estimate of the events that `gestures` make.
fn events(settings: &Settings, gestures: &[Gesture]) -> f64 {
    let pulses = if settings.bounce > 0 { 2.0 * f64::from(settings.bounce_pulses) } else { 0.0 };
    let per_edge = (1.0 + pulses) * per_change(settings);
    let edges = f64::from(settings.detent.edges());
    let chatter = if settings.chatter { 8.0 * per_change(settings) } else { 0.0 };
    let per_click = f64::from(TICKS) + edges * per_edge + chatter;
    let spikes =
        |time: Nanos| 2.0 * per_change(settings) * settings.noise * time as f64 / SECOND as f64;
    let click_time = settings.click_time();
    let each = |gesture: &Gesture| match *gesture {
        Gesture::Click(_) => per_click + spikes(click_time),
        Gesture::Tick { after, .. } => {
            per_click / f64::from(TICKS) + spikes(Nanos::from(after) * GRAIN)
        }
        Gesture::Level(_) => 2.0 * per_edge + chatter + spikes(click_time),
        Gesture::Button { after, .. } => per_edge + spikes(Nanos::from(after) * GRAIN),
        Gesture::PowerCycle => 1.0 + spikes(SECOND),
    };
    gestures.iter().map(each).sum()
}

/// The same for the injections. Noise runs on until the last of them.
fn placed_events(settings: &Settings, motion: &Motion) -> f64 {
    let furthest = motion.injections.iter().map(|injection| injection.offset).max().unwrap_or(0);
    let spikes = 2.0 * settings.noise * furthest as f64 / SECOND as f64;
    (6.0 * motion.injections.len() as f64 + spikes) * per_change(settings)
}

/// The events that one change at the contacts can lead to.
fn per_change(settings: &Settings) -> f64 {
    let timed = if settings.decoder.about().uses_time { f64::from(settings.samples) } else { 0.0 };
    1.0 + timed + if settings.filter == Filter::None { 0.0 } else { 2.0 }
}

fn within_limit(events: f64) -> Result<(), Problem> {
    if events > MOST_EVENTS {
        return Err(Problem("the run is too long: it holds at most 2 million events, which is 220,000 clean clicks and fewer with bounce or noise".into()));
    }
    Ok(())
}
