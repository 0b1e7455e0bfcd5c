use crate::Pins;

/// How far apart a knob's detents are, as a share of the four-state cycle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
pub enum Detent {
    /// Two edges a click; rests at 00 and 11. Alps EC11, some KY-040.
    #[default]
    Half,
    /// Four edges a click; rests at 11, or at 00 behind an inverter. Other KY-040.
    Full,
    /// One edge a click; rests anywhere. Optical parts.
    Quarter,
}

impl Detent {
    /// Every type.
    pub const ALL: [Self; 3] = [Self::Half, Self::Full, Self::Quarter];

    /// The name used in links, flags and serial commands.
    pub const fn id(self) -> &'static str {
        match self {
            Self::Half => "half",
            Self::Full => "full",
            Self::Quarter => "quarter",
        }
    }

    /// Edges in one click.
    pub const fn edges(self) -> i8 {
        match self {
            Self::Half => 2,
            Self::Full => 4,
            Self::Quarter => 1,
        }
    }

    /// Where such a knob usually rests.
    pub const fn usual_rest(self) -> Pins {
        match self {
            Self::Full => Pins::HIGH,
            Self::Half | Self::Quarter => Pins::LOW,
        }
    }
}

/// What a decoder that watches both pins must know about the part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Knob {
    /// How far apart the detents are.
    pub detent: Detent,
    /// The levels at one of the detents.
    pub rest: Pins,
}

impl Knob {
    /// Two edges a click, resting at 00 and 11.
    pub const HALF: Self = Self::new(Detent::Half);
    /// Four edges a click, resting at 11.
    pub const FULL: Self = Self::new(Detent::Full);
    /// One edge a click.
    pub const QUARTER: Self = Self::new(Detent::Quarter);

    /// A knob with the usual rest state for its type.
    pub const fn new(detent: Detent) -> Self {
        Self { detent, rest: detent.usual_rest() }
    }

    /// Edges in one click.
    pub const fn edges(self) -> i8 {
        self.detent.edges()
    }

    /// Whether the knob shows `pins` at a detent.
    pub const fn rests_at(self, pins: Pins) -> bool {
        match self.detent {
            Detent::Half => (pins.a == pins.b) == (self.rest.a == self.rest.b),
            Detent::Full => pins.bits() == self.rest.bits(),
            Detent::Quarter => true,
        }
    }
}
