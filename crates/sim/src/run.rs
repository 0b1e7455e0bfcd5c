//! A run: computed once, grown a gesture at a time, and looked up by time.

use knoblab_decoder::Pins;
use knoblab_signal::time::MILLISECOND;
use knoblab_signal::{Change, Nanos, Signal};

use crate::budget::{events, placed_events, within_limit};
use crate::hand::{Cue, Hand};
use crate::infer::Inference;
use crate::judge::{self, Judge};
use crate::rig::{Conditions, Output, Rig, Step};
use crate::settings::Filter;
use crate::shaft::Shaft;
use crate::trace::{Mark, Trace};
use crate::{Click, Disturbance, Finding, Gesture, Injection, Motion, Pin, Problem, Settings};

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

impl Run {
    /// Simulates `motion`, or refuses at once if it is too long.
    pub fn new(settings: &Settings, motion: &Motion) -> Result<Self, Problem> {
        settings.check()?;
        within_limit(events(settings, &motion.gestures) + placed_events(settings, motion))?;
        Ok(Self::simulate(settings, motion, true))
    }

    /// Runs the decoder on a recording, judged against the motion inferred from it.
    pub fn recorded(settings: &Settings, signal: &Signal) -> Self {
        Self::recording(settings, signal.start, signal.initial()).filled_from(signal)
    }

    /// An empty recording, to be grown by [`record`](Self::record).
    /// The settings' own bounce, noise and chatter do not apply to it.
    pub fn recording(settings: &Settings, start: Nanos, pins: Pins) -> Self {
        Self::listen(settings, start, pins, true)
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
    pub fn clicks(&self) -> impl DoubleEndedIterator<Item = Click> + '_ {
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

    /// A disturbance at `time`, in the form that a motion stores.
    pub fn injection_at(&self, time: Nanos, kind: Disturbance, pin: Pin) -> Injection {
        let tick = self.trace.path.partition_point(|step| step.0 <= time).saturating_sub(1);
        Injection { kind, pin, tick, offset: (time - self.trace.path[tick].0).max(0) }
    }

    /// Faster, but only `by-design` can be trusted among the causes.
    pub(crate) fn without_causes(settings: &Settings, motion: &Motion) -> Self {
        Self::simulate(settings, motion, false)
    }

    pub(crate) fn recorded_without_causes(settings: &Settings, signal: &Signal) -> Self {
        Self::listen(settings, signal.start, signal.initial(), false).filled_from(signal)
    }

    fn listen(settings: &Settings, start: Nanos, pins: Pins, with_causes: bool) -> Self {
        let source = Source::Recording(Inference::new(settings.knob(Some(pins)), start, pins));
        let mut top = conditions(settings, &Motion::default());
        (top.settings.bounce, top.settings.noise, top.settings.chatter) = (0, 0.0, false);
        (top.recorded, top.glitches) = (true, true);
        let mut run = Self::empty(settings, source, top, with_causes, start, Some(pins));
        run.grow(|_, _| {});
        run
    }

    fn filled_from(mut self, signal: &Signal) -> Self {
        self.record(changes_from_start(signal), signal.end);
        self
    }

    fn simulate(settings: &Settings, motion: &Motion, with_causes: bool) -> Self {
        let knob = settings.knob(motion.start);
        let hand = Hand::new(settings, knob, motion.start.unwrap_or(knob.rest), &motion.injections);
        let top = conditions(settings, motion);
        let mut run = Self::empty(settings, Source::Hand(hand), top, with_causes, 0, motion.start);
        run.motion = Some(Motion { gestures: Vec::new(), ..motion.clone() });
        run.events = placed_events(settings, motion);
        run.add(&motion.gestures);
        run
    }

    fn empty(
        settings: &Settings,
        source: Source,
        top: Conditions,
        with_causes: bool,
        start: Nanos,
        first: Option<Pins>,
    ) -> Self {
        let knob = settings.knob(first);
        let pins = first.unwrap_or(knob.rest);
        let ladder = if with_causes { judge::ladder(&top) } else { Vec::new() };
        let (causes, rungs): (Vec<_>, Vec<_>) = ladder.into_iter().unzip();
        let ideal = rungs.last().map(|rung| rung.settings.clone());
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
