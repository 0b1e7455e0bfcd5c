//! A step's run, and the moments at which its picture stops.

use knoblab_chart::{Axis, Rows};
use knoblab_signal::Nanos;
use knoblab_sim::{Link, Run};

use super::facts;
use super::format::{Question, Reveal, Row, Step};
use crate::player::Framing;

impl Step {
    /// The step's run, with `more` added to its query.
    pub fn simulate(&self, more: &str) -> Run {
        let link = Link::parse(&format!("{}&{more}", self.run))
            .expect("the course's tests read every link");
        Run::new(&link.settings, &link.motion).expect("and run it")
    }

    /// The playhead before any key is pressed, and after each press.
    pub fn stops(&self, run: &Run) -> Vec<Nanos> {
        let trace = run.trace();
        let column = self.from.map_or(0, |letter| letter as usize - 'C' as usize);
        let first = trace.edges.get(column).map_or(trace.end(), |edge| edge.time) - 1;
        // A restart within that column is what there is to reveal.
        let first = trace.power_cycles.first().map_or(first, |&restart| first.min(restart - 1));
        let between: Vec<_> = match self.reveal {
            Some(Reveal::Columns) => trace.edges.iter().map(|edge| edge.time - 1).collect(),
            Some(Reveal::WakeUps) => trace.wake_ups.iter().map(|wake_up| wake_up.time).collect(),
            Some(Reveal::Clicks) => trace.spans.iter().map(|span| span.start - 1).collect(),
            None if self.from.is_some() => Vec::new(),
            None => return vec![trace.end()],
        };
        [first]
            .into_iter()
            .chain(between.into_iter().filter(|&time| time > first))
            .chain([trace.end() - 1])
            .collect()
    }

    /// How many key presses the step takes. A task takes one, which shows a solution.
    pub fn last_beat(&self, run: &Run) -> usize {
        if self.task.is_some() { 1 } else { self.stops(run).len() - 1 }
    }

    pub fn axis(&self) -> Axis {
        if self.to_scale { Axis::Time } else { Axis::Steps }
    }

    pub fn framing(&self, run: &Run) -> Framing {
        if run.trace().edges.is_empty() {
            return Framing::Columns;
        }
        // To show what is remembered at every edge of a burst, each needs room for a digit.
        let has_digits = self.rows.contains(&Row::Memory) && run.settings().bounce > 0;
        Framing::Diagram(if has_digits { 12 } else { 5 })
    }

    pub fn chart_rows(&self) -> Rows {
        let mut rows = Rows::default();
        for row in &self.rows {
            *match row {
                Row::Arrows => &mut rows.arrows,
                Row::States => &mut rows.states,
                Row::WakeUps => &mut rows.wake_ups,
                Row::Memory => &mut rows.memory,
                Row::Turned => &mut rows.turned,
                Row::Counted => &mut rows.counted,
                Row::Findings => &mut rows.findings,
            } = true;
        }
        rows
    }
}

impl Question {
    /// The choice that the run bears out.
    pub fn answer(&self, run: &Run) -> Option<usize> {
        self.choices.iter().position(|(claim, _)| facts::holds(run, &self.fact, claim))
    }

    /// The right choice and the reason.
    pub fn solution(&self, run: &Run) -> String {
        let label = self.answer(run).map_or("", |answer| &self.choices[answer].1);
        format!("Answer: {label}. {}", facts::fill(run, &self.because))
    }
}
