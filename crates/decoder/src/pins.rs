use core::fmt;

/// The levels of the two contacts at one moment, written AB.
///
/// Turning clockwise goes round this ring; counter-clockwise goes against it.
///
/// ```text
/// 00 → 10
///  ↑    ↓
/// 01 ← 11
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Pins {
    /// True when A reads high.
    pub a: bool,
    /// True when B reads high.
    pub b: bool,
}

impl Pins {
    /// Both contacts low: 00.
    pub const LOW: Self = Self::new(false, false);
    /// Both contacts high: 11.
    pub const HIGH: Self = Self::new(true, true);

    /// The levels `a` and `b`.
    pub const fn new(a: bool, b: bool) -> Self {
        Self { a, b }
    }

    /// AB as a number from 0 to 3, with A as the high bit.
    pub const fn bits(self) -> u8 {
        2 * self.a as u8 + self.b as u8
    }

    /// The levels in the two lowest bits of `bits`, with A as the higher.
    pub const fn from_bits(bits: u8) -> Self {
        Self::new(bits & 2 != 0, bits & 1 != 0)
    }

    /// The levels one edge further on.
    pub const fn next(self, direction: Direction) -> Self {
        match direction {
            Direction::Cw => Self::new(!self.b, self.a),
            Direction::Ccw => Self::new(self.b, !self.a),
        }
    }

    /// +1 if `next` is one edge clockwise from here, −1 if one edge counter-clockwise,
    /// and 0 if neither pin changed or both did.
    pub const fn quarter_to(self, next: Self) -> i8 {
        (self.next(Direction::Cw).bits() == next.bits()) as i8
            - (self.next(Direction::Ccw).bits() == next.bits()) as i8
    }
}

impl fmt::Display for Pins {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["00", "01", "10", "11"][usize::from(self.bits())])
    }
}

/// The way a knob turns, seen from the front.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
pub enum Direction {
    /// Clockwise: A changes before B. Counts up.
    Cw = 1,
    /// Counter-clockwise: B changes before A. Counts down.
    Ccw = -1,
}

impl Direction {
    /// Clockwise for a sum above zero, otherwise counter-clockwise.
    pub const fn of(sum: i8) -> Self {
        if sum > 0 { Self::Cw } else { Self::Ccw }
    }

    /// +1 or −1.
    pub const fn delta(self) -> i8 {
        self as i8
    }

    /// The other way.
    pub const fn reversed(self) -> Self {
        Self::of(-self.delta())
    }
}
