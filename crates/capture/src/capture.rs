//! What a file holds, once read.

use knoblab_signal::{Line, Nanos};

use crate::Volts;

/// Every channel of a recording, as edges.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Capture {
    pub format: Format,
    pub start: Nanos,
    pub end: Nanos,
    /// At least one, in the file's order, each with a name of its own.
    pub channels: Vec<Channel>,
    /// Sentences on whatever the reader assumed or left out. Show them all.
    pub notes: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Channel {
    pub name: String,
    pub line: Line,
    /// The file gives voltages for it, rather than levels.
    pub is_analog: bool,
    /// Where its voltages were cut into levels, unless they were found to be flat.
    pub cut: Option<Cut>,
}

/// A threshold, and the width of the band round it in which a level stays as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cut {
    pub threshold: Volts,
    pub hysteresis: Volts,
}

/// Where a capture came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    Vcd,
    Sigrok,
    Table,
    SerialLog,
    /// The built-in [`sample`](crate::sample).
    Simulated,
}

impl Format {
    pub const fn id(self) -> &'static str {
        self.names().0
    }

    pub const fn title(self) -> &'static str {
        self.names().1
    }

    const fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Vcd => ("vcd", "VCD"),
            Self::Sigrok => ("sr", "sigrok session"),
            Self::Table => ("table", "table"),
            Self::SerialLog => ("serial-log", "serial log"),
            Self::Simulated => ("simulated", "simulated signal"),
        }
    }
}

impl Channel {
    pub(crate) fn new(name: String, line: Line) -> Self {
        Self { name, line, is_analog: false, cut: None }
    }

    /// A sentence on its [`cut`](Self::cut).
    pub fn cut_in_words(&self) -> Option<String> {
        let Cut { threshold, hysteresis } = self.cut?;
        Some(format!("“{}” is cut at {threshold}, with {hysteresis} of hysteresis.", self.name))
    }

    /// Whether its level ever changes.
    pub fn is_live(&self) -> bool {
        !self.line.edges().is_empty()
    }
}
