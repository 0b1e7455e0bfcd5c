use crate::Direction;

/// A value that steps move between limits, such as a volume.
///
/// ```
/// use knoblab_decoder::{Counter, CounterConfig, Direction};
///
/// let mut volume = Counter::new(CounterConfig { min: 0, max: 10, ..CounterConfig::UNLIMITED }, 9);
/// volume.step(Direction::Cw);
/// assert_eq!(volume.step(Direction::Cw), 10);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Counter {
    config: CounterConfig,
    position: i32,
    last_direction: Option<Direction>,
}

/// How a [`Counter`] moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct CounterConfig {
    /// The lowest position, inclusive.
    pub min: i32,
    /// The highest position, inclusive.
    pub max: i32,
    /// Go round from one limit to the other, rather than stop.
    pub wrap: bool,
    /// How far one step moves.
    pub step: u32,
    /// Count down for clockwise.
    pub invert: bool,
}

impl CounterConfig {
    /// One per step, over the whole range of `i32`.
    pub const UNLIMITED: Self =
        Self { min: i32::MIN, max: i32::MAX, wrap: false, step: 1, invert: false };
}

impl Counter {
    /// A counter at `position`, brought inside the limits. Limits in the wrong order are swapped.
    pub const fn new(mut config: CounterConfig, position: i32) -> Self {
        if config.min > config.max {
            (config.min, config.max) = (config.max, config.min);
        }
        let mut counter = Self { config, position, last_direction: None };
        counter.set_position(position);
        counter
    }

    /// Moves one step and gives the new position.
    pub fn step(&mut self, direction: Direction) -> i32 {
        let CounterConfig { min, max, wrap, step, invert } = self.config;
        let direction = if invert { direction.reversed() } else { direction };
        let (min, max) = (i64::from(min), i64::from(max));
        let target = i64::from(self.position) + i64::from(direction.delta()) * i64::from(step);
        let inside = if wrap && !(min..=max).contains(&target) {
            // Less than a step, so 32 bits do: a 64-bit division is slow in an interrupt handler.
            let beyond = ((target - max).max(min - target) - 1) as u32;
            let beyond = i64::from(beyond.checked_rem((max - min + 1) as u32).unwrap_or(beyond));
            if target > max { min + beyond } else { max - beyond }
        } else {
            target.clamp(min, max)
        };
        self.position = inside as i32;
        self.last_direction = Some(direction);
        self.position
    }

    /// Goes to `position`, or to the nearest limit if it lies outside.
    pub const fn set_position(&mut self, position: i32) {
        self.position = if position < self.config.min {
            self.config.min
        } else if position > self.config.max {
            self.config.max
        } else {
            position
        };
    }

    /// The value now.
    pub const fn position(&self) -> i32 {
        self.position
    }

    /// The way the last step counted, after inversion: clockwise is up.
    pub const fn last_direction(&self) -> Option<Direction> {
        self.last_direction
    }

    /// The settings in force.
    pub const fn config(&self) -> CounterConfig {
        self.config
    }
}
