//! Everything that can be set, under the names that links and the command line share.

mod form;

use std::collections::BTreeMap;

use knoblab_decoder::{
    ButtonConfig, Config, Counter, CounterConfig, Detent, Kind, Knob, Pins, Start,
};
use knoblab_signal::Nanos;
use knoblab_signal::time::{MICROSECOND as US, MILLISECOND as MS, SECOND};
use serde::{Deserialize, Serialize};

pub use form::Form;
use form::Form::{Decimal, Duration, Integer};
use form::{Stored, choice};

use crate::{Problem, quoted};

/// One setting's name, values and meaning.
#[derive(Clone, Copy, Debug)]
pub struct Key {
    pub name: &'static str,
    pub form: Form,
    pub help: &'static str,
}

macro_rules! settings {
    ($($name:literal $field:ident: $type:ty = $default:expr, $form:expr, $help:literal;)*) => {
        /// The knob, its faults, the chip and the decoder. Serialized as a map of names to words.
        ///
        /// Values given through [`set`](Self::set) are checked; keep fields set directly within [`KEYS`].
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        #[serde(try_from = "BTreeMap<String, String>", into = "BTreeMap<String, String>")]
        #[non_exhaustive]
        pub struct Settings {
            $(#[doc = $help] pub $field: $type,)*
        }

        impl Default for Settings {
            fn default() -> Self {
                Self { $($field: $default,)* }
            }
        }

        /// Every setting.
        pub const KEYS: &[Key] = &[$(Key { name: $name, form: $form, help: $help },)*];

        impl Settings {
            fn number(&self, key: &Key) -> i64 {
                match key.name {
                    $($name => self.$field.to_number(),)*
                    _ => unreachable!(),
                }
            }

            fn store(&mut self, key: &Key, number: i64) {
                match key.name {
                    $($name => self.$field = Stored::from_number(number),)*
                    _ => unreachable!(),
                }
            }
        }
    };
}

const ANY_I32: Form = Integer(i32::MIN as i64, i32::MAX as i64);

settings! {
    "decoder" decoder: Kind = Kind::BounceFree, choice::<Kind>(), "The rule that reads the pins";
    "start" start: Start = Start::Pins, choice::<Start>(), "What bounce-free remembers at power-up";
    "delay" delay: Nanos = 5 * MS, Duration(US, SECOND), "How long the delay decoder waits";
    "samples" samples: u8 = 3, Integer(1, 32), "Equal samples that stable-samples wants";
    "sample-period" sample_period: Nanos = MS, Duration(10 * US, SECOND), "Time between those samples";
    "detent" detent: Detent = Detent::Half, choice::<Detent>(), "The knob: 2, 4 or 1 edges a click";
    "rest" rest: Option<Pins> = None, choice::<Option<Pins>>(), "The levels at the first detent";
    "assume-detent" assume_detent: Option<Detent> = None, choice::<Option<Detent>>(), "The knob that the decoder is told it has";
    "assume-rest" assume_rest: Option<Pins> = None, choice::<Option<Pins>>(), "The rest state that the decoder is told";
    "speed" speed: f64 = 5.0, Decimal(100, 1_000_000), "Clicks per second, for moves, levels and keys";
    "phases" phases: Phases = Phases::Uneven, choice::<Phases>(), "Whether a click snaps into the detent, as a hand's does";
    "seed" seed: i64 = 1, Integer(i64::MIN, i64::MAX), "Picks the random pattern of bounce and noise";
    "bounce" bounce: Nanos = 0, Duration(0, SECOND), "Length of a burst, or a preset: none, recorded, datasheet, worn, awful";
    "bounce-shortest" bounce_shortest: Nanos = 0, Duration(0, SECOND), "Bursts vary down to this length; 0 makes all the same";
    "bounce-pulses" bounce_pulses: u8 = 3, Integer(1, 32), "Most pulses in a burst";
    "bounce-share" bounce_share: u8 = 100, Integer(0, 100), "Per cent of edges that bounce";
    "bounce-pins" bounce_pins: BouncePins = BouncePins::Both, choice::<BouncePins>(), "The contacts that bounce";
    "noise" noise: f64 = 0.0, Decimal(0, 1_000_000), "Random spikes per second";
    "spike" spike: Nanos = 20 * US, Duration(US, 100 * MS), "Width of a spike";
    "chatter" chatter: bool = false, choice::<bool>(), "The detent sits on B's edge, so B chatters at rest";
    "latency" latency: Nanos = 0, Duration(0, SECOND), "Time from an edge until the handler reads the pins";
    "handler" handler: Nanos = 0, Duration(0, SECOND), "Time the handler runs after reading";
    "blocker" blocker: Nanos = 0, Duration(0, SECOND), "Time that another handler holds the chip";
    "blocker-period" blocker_period: Nanos = 70 * MS, Duration(10 * US, 10 * SECOND), "How often that handler runs";
    "poll" poll: Nanos = 0, Duration(0, SECOND), "Read the pins on a timer with this period; 0 uses interrupts";
    "filter" filter: Filter = Filter::None, choice::<Filter>(), "Hardware between the contacts and the chip";
    "filter-time" filter_time: Nanos = 2 * MS, Duration(US, SECOND), "The RC time constant, or the monostable's hold time";
    "min" min: i32 = 0, ANY_I32, "The counter's lowest position";
    "max" max: i32 = 30, ANY_I32, "The counter's highest position";
    "position" position: i32 = 10, ANY_I32, "The counter's position at power-up";
    "step" step: u32 = 1, Integer(1, u32::MAX as i64), "How far one step moves the counter";
    "wrap" wrap: bool = false, choice::<bool>(), "The counter goes round at its limits";
    "invert" invert: bool = false, choice::<bool>(), "Clockwise counts down";
    "debounce" debounce: Nanos = 10 * MS, Duration(0, SECOND), "How long the button's level must last";
    "long-press" long_press: Nanos = 700 * MS, Duration(MS, 10 * SECOND), "How long a long press is";
}

/// How the states of one click share its time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phases {
    /// Slow to leave and quick to arrive, in the recorded knob's proportions.
    Uneven,
    /// A steady turn.
    Even,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BouncePins {
    Both,
    A,
    B,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter {
    None,
    /// A resistor and capacitor into a plain input.
    Rc,
    /// A resistor and capacitor into a Schmitt trigger.
    Schmitt,
    /// Passes an edge at once, then holds the level.
    Monostable,
}

/// A named set of bounce settings.
#[derive(Clone, Copy, Debug)]
pub struct Preset {
    pub name: &'static str,
    pub title: &'static str,
    /// Longest and shortest burst, most pulses, share of edges.
    values: (Nanos, Nanos, u8, u8),
}

pub const PRESETS: [Preset; 5] = [
    Preset { name: "none", title: "None", values: (0, 0, 3, 100) },
    // Lengths are log-uniform, so these limits put the median at the recording's 160 µs.
    Preset { name: "recorded", title: "A recorded knob", values: (1120 * US, 23 * US, 4, 13) },
    Preset { name: "datasheet", title: "Datasheet limit, 5 ms", values: (5 * MS, 0, 3, 100) },
    Preset { name: "worn", title: "Worn, 20 ms", values: (20 * MS, 0, 3, 100) },
    Preset { name: "awful", title: "Awful, 100 ms", values: (100 * MS, 0, 3, 100) },
];

impl Key {
    pub fn named(name: &str) -> Option<&'static Self> {
        KEYS.iter().find(|key| key.name == name)
    }
}

impl Settings {
    /// Sets one setting from its written form, or leaves everything as it was.
    pub fn set(&mut self, name: &str, text: &str) -> Result<(), Problem> {
        let key = Key::named(name)
            .ok_or_else(|| Problem(format!("there is no setting {}", quoted(name))))?;
        let text = text.trim();
        if let Some(preset) = PRESETS.iter().find(|preset| name == "bounce" && preset.name == text)
        {
            (self.bounce, self.bounce_shortest, self.bounce_pulses, self.bounce_share) =
                preset.values;
            return Ok(());
        }
        let number = key.form.read(text).ok_or_else(|| {
            Problem(format!("{name} must be {}, not {}", key.form.expects(), quoted(text)))
        })?;
        self.store(key, number);
        Ok(())
    }

    /// One setting in its written form.
    pub fn get(&self, key: &Key) -> String {
        key.form.write(self.number(key))
    }

    /// The settings that differ from the defaults, in the order of [`KEYS`].
    pub fn changed(&self) -> Vec<(&'static str, String)> {
        let default = Self::default();
        let differs = |key: &&Key| self.number(key) != default.number(key);
        KEYS.iter().filter(differs).map(|key| (key.name, self.get(key))).collect()
    }

    /// Refuses settings that contradict each other.
    pub fn check(&self) -> Result<(), Problem> {
        if self.min > self.max {
            return Err(Problem(format!(
                "min ({}) must not be above max ({})",
                self.min, self.max
            )));
        }
        if self.blocker >= self.blocker_period {
            return Err(Problem(
                "blocker must be shorter than blocker-period, or nothing else ever runs".into(),
            ));
        }
        Ok(())
    }

    /// The preset that the bounce settings amount to, if any.
    pub fn preset(&self) -> Option<&'static Preset> {
        let values = (self.bounce, self.bounce_shortest, self.bounce_pulses, self.bounce_share);
        PRESETS.iter().find(|preset| preset.values == values)
    }

    /// The same decoder and knob, with everything else at its default.
    pub(crate) fn without_faults(&self) -> Self {
        let Self { decoder, start, detent, rest, assume_detent, assume_rest, .. } = *self;
        Self { decoder, start, detent, rest, assume_detent, assume_rest, ..Self::default() }
    }

    /// The knob itself. Unless `rest` is set, a knob first seen at 00 or 11 is taken to rest there.
    pub fn knob(&self, first: Option<Pins>) -> Knob {
        let seen = first.filter(|pins| pins.a == pins.b);
        Knob { detent: self.detent, rest: self.rest.or(seen).unwrap_or(self.detent.usual_rest()) }
    }

    /// What the decoder is told about `knob`, and its own settings.
    pub fn config(&self, knob: Knob) -> Config {
        let detent = self.assume_detent.unwrap_or(knob.detent);
        let mut config = Config::new(Knob { detent, rest: self.assume_rest.unwrap_or(knob.rest) });
        config.start = self.start;
        config.delay_us = micros(self.delay);
        config.samples = self.samples;
        config.sample_us = micros(self.sample_period);
        config
    }

    /// The counter at power-up.
    pub fn counter(&self) -> Counter {
        let Self { min, max, wrap, step, invert, .. } = *self;
        Counter::new(CounterConfig { min, max, wrap, step, invert }, self.position)
    }

    pub(crate) fn button(&self) -> ButtonConfig {
        let (debounce_us, long_press_us) = (micros(self.debounce), micros(self.long_press));
        ButtonConfig { active_low: true, debounce_us, long_press_us }
    }

    /// The time one click takes at `speed`.
    pub fn click_time(&self) -> Nanos {
        SECOND * 1000 / self.speed.to_number().max(1)
    }
}

fn micros(duration: Nanos) -> u32 {
    (duration / US) as u32
}

impl From<Settings> for BTreeMap<String, String> {
    fn from(settings: Settings) -> Self {
        settings.changed().into_iter().map(|(name, text)| (name.into(), text)).collect()
    }
}

impl TryFrom<BTreeMap<String, String>> for Settings {
    type Error = Problem;

    fn try_from(words: BTreeMap<String, String>) -> Result<Self, Problem> {
        let mut settings = Self::default();
        words.iter().try_for_each(|(name, text)| settings.set(name, text))?;
        settings.check().map(|()| settings)
    }
}
