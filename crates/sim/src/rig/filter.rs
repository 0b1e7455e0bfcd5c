//! The hardware between one contact and the chip.

use std::collections::VecDeque;

use knoblab_signal::Nanos;

use crate::Settings;
use crate::random::{Random, Stream};
use crate::settings::Filter;
use crate::trace::Curve;

impl Filter {
    /// The low and high thresholds, as shares of the supply. A plain input reads at random between
    /// them, a Schmitt trigger keeps its level there, and a monostable lets go at the high one.
    pub const fn thresholds(self) -> (f64, f64) {
        match self {
            Self::Rc => (0.44, 0.56),
            Self::None | Self::Schmitt => (1.0 / 3.0, 2.0 / 3.0),
            Self::Monostable => (2.0 / 3.0, 2.0 / 3.0),
        }
    }

    /// The capacitor's voltage once the contact has been at `level` for long.
    pub(crate) fn resting_voltage(self, level: bool) -> f64 {
        f64::from(u8::from(level && self != Self::Monostable))
    }
}

#[derive(Clone, Debug)]
pub(super) struct Circuit {
    contact: bool,
    pub output: bool,
    pub curve: Curve,
    /// The levels that the output will take if the contact stays as it is.
    ahead: VecDeque<(Nanos, bool)>,
    held_until: Option<Nanos>,
    changes: u64,
}

impl Circuit {
    pub fn new(settings: &Settings, start: Nanos, level: bool) -> Self {
        let voltage = settings.filter.resting_voltage(level);
        let curve = Curve { time: start, from: voltage, toward: voltage, time_constant: 1.0 };
        Self {
            contact: level,
            output: level,
            curve,
            ahead: VecDeque::new(),
            held_until: None,
            changes: 0,
        }
    }

    pub fn next_event(&self) -> Option<Nanos> {
        self.held_until.or(self.ahead.front().map(|&(time, _)| time))
    }

    /// Moves on to `time`, when the contact shows `level`.
    pub fn pass(&mut self, settings: &Settings, time: Nanos, level: bool) {
        let changed = std::mem::replace(&mut self.contact, level) != level;
        match settings.filter {
            Filter::None => self.output = level,
            Filter::Monostable => self.hold(settings, time),
            Filter::Rc | Filter::Schmitt => {
                if changed {
                    self.charge(settings, time);
                }
                while let Some(&(_, level)) = self.ahead.front().filter(|&&(due, _)| due <= time) {
                    self.output = level;
                    self.ahead.pop_front();
                }
            }
        }
    }

    fn hold(&mut self, settings: &Settings, time: Nanos) {
        let hold = settings.filter_time as f64;
        if self.held_until.take_if(|until| *until <= time).is_some() {
            self.curve = Curve { time, from: 2.0 / 3.0, toward: 0.0, time_constant: hold / 100.0 };
        }
        if self.held_until.is_none() && self.output != self.contact {
            self.output = self.contact;
            self.held_until = Some(time + settings.filter_time);
            // The timing capacitor reaches two thirds of the supply just as the hold ends.
            self.curve =
                Curve { time, from: 0.0, toward: 1.0, time_constant: hold / libm::log(3.0) };
        }
    }

    fn charge(&mut self, settings: &Settings, time: Nanos) {
        let (from, toward) = (self.curve.voltage_at(time), f64::from(u8::from(self.contact)));
        let time_constant = settings.filter_time as f64;
        self.curve = Curve { time, from, toward, time_constant };
        let reaches = |voltage: f64| {
            let wait = time_constant * libm::log((from - toward) / (voltage - toward));
            time + wait.max(0.0) as Nanos
        };
        let (low, high) = settings.filter.thresholds();
        let (enters, leaves) = if self.contact {
            (reaches(low), reaches(high))
        } else {
            (reaches(high), reaches(low))
        };
        self.ahead.clear();
        self.changes += 1;
        if settings.filter == Filter::Rc && leaves > enters {
            let mut random = Random::new(settings.seed, Stream::Threshold, self.changes);
            let pulses = random.between(1, 3);
            let flips = random.burst(enters, leaves - enters, pulses);
            self.ahead.push_back((enters, self.contact));
            self.ahead
                .extend(flips.into_iter().zip([!self.contact, self.contact].into_iter().cycle()));
        } else {
            self.ahead.push_back((leaves, self.contact));
        }
    }
}
