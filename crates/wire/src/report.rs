use core::fmt;
use core::str::{FromStr, SplitAsciiWhitespace};

use knoblab_decoder::{ButtonEvent, Pins};

use crate::Settings;

/// The latest time on a line, after 285 years. In nanoseconds it still fits an `i64`.
pub(crate) const LAST_US: u64 = 1 << 53;

/// One line from a board. Displays as that line, without the ending.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Report<'a> {
    /// `E`: a pin interrupted, and these levels were read.
    Edge(Reading),
    /// `W`: the decoder was called by its timer or its own interrupt, and read these levels.
    Wake(Reading),
    /// `S`: the decoder and the counter started here.
    Start(Reading, Settings),
    /// `H`: nothing happened, and this is how things stand.
    Heartbeat(Reading, Settings),
    /// `B`: what the debounced button did.
    Button {
        /// When the board decided so.
        time_us: u64,
        /// Press, long press or release.
        event: ButtonEvent,
    },
    /// `O`: the board's queue was full.
    Overflow {
        /// How many `E` and `W` lines were left out.
        dropped: u32,
    },
    /// `K`: the board has just booted.
    Greeting {
        /// The [`VERSION`](crate::VERSION) that it speaks.
        format: u32,
        /// The firmware's own version, in one word.
        firmware: &'a str,
    },
    /// `!`: why a command was not obeyed.
    Error(&'a str),
}

/// The pins and the count at one time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reading {
    /// Goes up by one with each `E` and `W` line. Other lines repeat the latest.
    pub sequence: u32,
    /// Microseconds since the board booted.
    pub time_us: u64,
    /// The levels of A and B.
    pub pins: Pins,
    /// The level of the button's pin: high while it is up.
    pub button: bool,
    /// The count, once the decoder has had its turn.
    pub count: i32,
}

impl<'a> Report<'a> {
    /// Reads a line. None if it is anything else, such as boot text or half a line.
    pub fn parse(line: &'a [u8]) -> Option<Self> {
        let line = str::from_utf8(line).ok()?.trim_start_matches('\u{feff}');
        if let Some(message) = line.strip_prefix("! ") {
            return Some(Self::Error(message));
        }
        // Arduino's serial monitor puts the time of day and an arrow before each line.
        let line = line.split_once(" -> ").map_or(line, |(_, rest)| rest);
        let mut fields = Fields(line.split_ascii_whitespace());
        let report = match fields.word()? {
            "E" => Self::Edge(fields.reading()?),
            "W" => Self::Wake(fields.reading()?),
            "S" => Self::Start(fields.reading()?, fields.settings()?),
            "H" => Self::Heartbeat(fields.reading()?, fields.settings()?),
            "B" => Self::Button { time_us: fields.time()?, event: fields.button_event()? },
            "O" => Self::Overflow { dropped: fields.number()? },
            "K" if fields.word()? == "knoblab" => {
                Self::Greeting { format: fields.number()?, firmware: fields.word()? }
            }
            _ => return None,
        };
        fields.word().is_none().then_some(report)
    }

    /// The levels and the count, on the lines that carry them.
    pub fn reading(&self) -> Option<Reading> {
        let mut report = *self;
        report.reading_mut().copied()
    }

    pub(crate) fn reading_mut(&mut self) -> Option<&mut Reading> {
        match self {
            Self::Edge(reading)
            | Self::Wake(reading)
            | Self::Start(reading, _)
            | Self::Heartbeat(reading, _) => Some(reading),
            _ => None,
        }
    }

    /// Whether this line takes a sequence number of its own.
    pub const fn is_numbered(&self) -> bool {
        matches!(self, Self::Edge(_) | Self::Wake(_))
    }
}

struct Fields<'a>(SplitAsciiWhitespace<'a>);

impl<'a> Fields<'a> {
    fn word(&mut self) -> Option<&'a str> {
        self.0.next()
    }

    fn number<T: FromStr>(&mut self) -> Option<T> {
        self.word()?.parse().ok()
    }

    fn time(&mut self) -> Option<u64> {
        self.number().filter(|&time_us| time_us <= LAST_US)
    }

    fn reading(&mut self) -> Option<Reading> {
        let (sequence, time_us) = (self.number()?, self.time()?);
        let level = |digit| matches!(digit, b'0' | b'1').then_some(digit == b'1');
        let [a, b, button] = <[u8; 3]>::try_from(self.word()?.as_bytes()).ok()?.map(level);
        let pins = Pins::new(a?, b?);
        Some(Reading { sequence, time_us, pins, button: button?, count: self.number()? })
    }

    /// Names from a later version are passed over.
    fn settings(&mut self) -> Option<Settings> {
        let mut settings = Settings::DEFAULT;
        for pair in &mut self.0 {
            let (name, text) = pair.split_once('=')?;
            if Settings::NAMES.contains(&name) {
                settings.set(name, text).ok()?;
            }
        }
        Some(settings)
    }

    fn button_event(&mut self) -> Option<ButtonEvent> {
        match self.word()? {
            "press" => Some(ButtonEvent::Press),
            "long-press" => Some(ButtonEvent::LongPress),
            "release" => Some(ButtonEvent::Release { held_us: self.number()? }),
            _ => None,
        }
    }
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Edge(reading) => write!(f, "E {reading}"),
            Self::Wake(reading) => write!(f, "W {reading}"),
            Self::Start(reading, settings) => write!(f, "S {reading} {settings}"),
            Self::Heartbeat(reading, settings) => {
                write!(f, "H {reading} ")?;
                settings.write(Some(&Settings::DEFAULT), f)
            }
            Self::Button { time_us, event } => match event {
                ButtonEvent::Press => write!(f, "B {time_us} press"),
                ButtonEvent::LongPress => write!(f, "B {time_us} long-press"),
                ButtonEvent::Release { held_us } => write!(f, "B {time_us} release {held_us}"),
            },
            Self::Overflow { dropped } => write!(f, "O {dropped}"),
            Self::Greeting { format, firmware } => write!(f, "K knoblab {format} {firmware}"),
            Self::Error(message) => write!(f, "! {message}"),
        }
    }
}

impl fmt::Display for Reading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { sequence, time_us, pins, button, count } = *self;
        write!(f, "{sequence} {time_us} {pins}{} {count}", u8::from(button))
    }
}
