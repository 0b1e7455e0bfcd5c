//! Judges each span against what the shaft did, and derives why a wrong one went wrong.
//!
//! The same motion runs on a ladder of rigs, each with one more fault switched off. The rung at
//! which an error goes away names its cause. An error that survives them all is the decoder's own.

use std::ops::Range;

use knoblab_decoder::{Direction, Verdict};

use crate::rig::{Conditions, Step};
use crate::settings::Filter;
use crate::trace::{Span, Trace, WakeUp};
use crate::{Cause, Finding, Gesture, Motion, Outcome, Run, Settings, Tally};

/// The rungs below `top`. One that would change nothing is left out.
pub(crate) fn ladder(top: &Conditions) -> Vec<(Cause, Conditions)> {
    // A recording's bursts cannot be slowed down, so there they are taken away first.
    let [third, fourth] = if top.recorded {
        [Cause::Bounce, Cause::TooFast]
    } else {
        [Cause::TooFast, Cause::Bounce]
    };
    let mut above = top.clone();
    let rung = |cause| {
        let mut below = above.clone();
        let settings = &mut below.settings;
        match cause {
            Cause::Noise => {
                (settings.noise, settings.chatter, below.glitches) = (0.0, false, false);
                if settings.filter == Filter::Rc {
                    settings.filter = Filter::Schmitt;
                }
            }
            Cause::Latency => {
                (settings.latency, settings.handler, settings.blocker, settings.poll) = (0, 0, 0, 0)
            }
            Cause::TooFast => below.unhurried = true,
            Cause::Bounce => (settings.bounce, below.bursts, below.recorded) = (0, false, false),
            _ => (settings.assume_detent, settings.assume_rest) = (None, None),
        }
        (std::mem::replace(&mut above, below.clone()) != below).then_some((cause, below))
    };
    [Cause::Noise, Cause::Latency, third, fourth, Cause::DetentMismatch]
        .into_iter()
        .filter_map(rung)
        .collect()
}

/// What a span got from one rig.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Mark {
    outcome: Option<Outcome>,
    counted: i32,
}

fn mark(steps: &[Step], index: usize, span: &Span) -> Mark {
    let steps = &steps[of_span(steps, index, |step| step.span)];
    let counted: i32 = steps.iter().map(|step| i32::from(step.delta)).sum();
    Mark { outcome: Outcome::of(span.turned, span.edges, counted, steps.len()), counted }
}

/// Where the items of one span lie among `items`, which are in order of span.
pub(crate) fn of_span<T>(items: &[T], index: usize, span_of: impl Fn(&T) -> u32) -> Range<usize> {
    let first = items.partition_point(|item| (span_of(item) as usize) < index);
    first..first + items[first..].iter().take_while(|item| span_of(item) as usize == index).count()
}

#[derive(Clone, Debug)]
pub(crate) struct Judge {
    /// The settings at the foot of the ladder. None if causes are not wanted.
    ideal: Option<Settings>,
    /// The cause that each rung below the top takes away.
    rungs: Vec<Cause>,
    /// For each state and direction, how a click from there goes in a long steady turn.
    steady: [[Option<Option<Outcome>>; 2]; 4],
    pub findings: Vec<Finding>,
}

impl Judge {
    pub fn new(ideal: Option<Settings>, rungs: Vec<Cause>) -> Self {
        Self { ideal, rungs, steady: Default::default(), findings: Vec::new() }
    }

    /// Judges the spans from `first` on. `steps` has those of the top rig, then of each rung.
    pub fn review(&mut self, first: usize, trace: &Trace, steps: &[Vec<Step>]) {
        self.findings.truncate(self.findings.partition_point(|finding| finding.span < first));
        for (index, span) in
            trace.spans.iter().enumerate().skip(first).filter(|(_, span)| span.whole)
        {
            let Mark { outcome: Some(outcome), counted } = mark(&steps[0], index, span) else {
                continue;
            };
            let own = of_span(&trace.wake_ups, index, |wake_up| wake_up.span);
            let wake_up =
                deciding(&trace.wake_ups[own.clone()], span, outcome).map(|at| own.start + at);
            let decided = wake_up.map(|at| &trace.wake_ups[at]);
            let cause = self
                .fault(index, span, steps)
                .unwrap_or_else(|| self.flaw(trace, span, outcome, decided));
            let previous = self.findings.last();
            let time = decided.map_or(span.arrival, |wake_up| wake_up.time);
            let time = time.max(previous.map_or(time, |finding| finding.time));
            let total = previous.map_or(Tally::default(), |finding| finding.total).with(outcome);
            self.findings.push(Finding {
                time,
                outcome,
                cause,
                span: index,
                wake_up,
                counted,
                total,
            });
        }
    }

    /// The first fault whose removal puts the span right, or as right as the decoder can get it.
    fn fault(&self, index: usize, span: &Span, steps: &[Vec<Step>]) -> Option<Cause> {
        let best = mark(steps.last()?, index, span);
        if mark(&steps[0], index, span) == best {
            return None;
        }
        let cured = |steps: &[Step]| {
            let mark = mark(steps, index, span);
            mark.outcome.is_none() || mark == best
        };
        self.rungs.iter().zip(&steps[1..]).find(|(_, steps)| cured(steps)).map(|(&cause, _)| cause)
    }

    /// The cause of an error that the decoder makes on a perfect signal too.
    fn flaw(
        &mut self,
        trace: &Trace,
        span: &Span,
        outcome: Outcome,
        decided: Option<&WakeUp>,
    ) -> Cause {
        if decided.is_some_and(|wake_up| is_by_design(wake_up.verdict)) {
            Cause::ByDesign
        } else if span.turned != 0 && self.in_steady_turn(trace, span) == Some(outcome) {
            Cause::DetentMismatch
        } else if span.reversed {
            Cause::DirectionChange
        } else {
            Cause::FirstClick
        }
    }

    /// How the same click goes wrong after eight others the same way, other than by design.
    fn in_steady_turn(&mut self, trace: &Trace, span: &Span) -> Option<Outcome> {
        let ideal = self.ideal.as_ref()?;
        let known = &mut self.steady[usize::from(span.from.bits())][usize::from(span.turned > 0)];
        *known.get_or_insert_with(|| {
            let mut settings = ideal.clone();
            (settings.speed, settings.rest, settings.filter) =
                (0.1, Some(trace.knob.rest), Filter::None);
            let gestures = vec![Gesture::Click(Direction::of(span.turned)); 9];
            let run = Run::without_causes(
                &settings,
                &Motion { start: Some(span.from), gestures, injections: Vec::new() },
            );
            let finding = run.clicks().last()?.finding?;
            (finding.cause != Cause::ByDesign).then_some(finding.outcome)
        })
    }
}

fn is_by_design(verdict: Verdict) -> bool {
    matches!(verdict, Verdict::Skipped | Verdict::StoredB)
}

/// Which of a span's wake-ups made it go wrong.
fn deciding(wake_ups: &[WakeUp], span: &Span, outcome: Outcome) -> Option<usize> {
    let delta = |wake_up: &WakeUp| wake_up.verdict.delta();
    let against =
        wake_ups.iter().position(|wake_up| delta(wake_up) != 0 && delta(wake_up) != span.turned);
    let refusal = |wake_up: &WakeUp| {
        !matches!(
            wake_up.verdict,
            Verdict::Unchanged | Verdict::Underway | Verdict::Waiting | Verdict::Settling
        )
    };
    match outcome {
        Outcome::Extra if span.turned != 0 => {
            let along =
                wake_ups.iter().enumerate().filter(|(_, wake_up)| delta(wake_up) == span.turned);
            along.map(|(at, _)| at).nth(1)
        }
        Outcome::Extra | Outcome::Backward | Outcome::Flicker => against,
        Outcome::Lost => {
            against.or_else(|| wake_ups.iter().position(refusal)).or(wake_ups.len().checked_sub(1))
        }
    }
}
