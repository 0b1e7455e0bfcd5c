//! The conversation with a board: bytes in, and what the page should do about them out.
//!
//! One recording runs on through reboots, reconnections and changes of settings.

#[cfg(test)]
mod tests;

use std::mem::take;

use knoblab_decoder::Pins;
use knoblab_signal::time::MICROSECOND;
use knoblab_signal::{Change, Nanos};
use knoblab_wire::{Command, Counts, Heard, Reader, Reading, Report, Settings, Twin, VERSION};

use super::notice::Notice;

/// The most edges in a recording, which bounds its memory.
pub const MOST_EDGES: usize = 100_000;
/// How much of another firmware's line is quoted.
const QUOTED: usize = 60;

#[derive(Debug, PartialEq)]
pub enum Effect {
    /// Start an empty recording.
    Begin(Nanos, Pins),
    Record(Vec<Change>),
    Send(Command),
    /// Show the recording under the board's settings.
    Adopt(Settings),
    /// Replace the notice.
    Tell(Option<Notice>),
}

#[derive(Default)]
pub struct Session {
    reader: Reader,
    listener: Listener,
}

#[derive(Default)]
struct Listener {
    twin: Twin,
    phase: Phase,
    /// What the board should run. None until the visitor or the board has said.
    wanted: Option<Settings>,
    /// The levels that the recording ends with, and since when.
    end: Option<Change>,
    /// The latest reading, recorded or not.
    latest: Option<Reading>,
    edges: usize,
    /// The recording holds edges from before this connection or the last boot.
    has_history: bool,
    was_restarted: bool,
    /// What to say if the board turns out not to speak the format.
    suspicion: Option<Notice>,
    effects: Vec<Effect>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Phase {
    #[default]
    Unheard,
    /// Unheard for so long that the visitor has been told.
    Overdue,
    /// It sends readings, but has not given its settings since it was connected or booted.
    Plain,
    /// It has been told to start with the wanted settings.
    Asked {
        /// What comes before that start is stale, and is to be left out of the recording.
        afresh: bool,
    },
    Agreed,
}

impl Session {
    /// A port has been opened, perhaps to another board.
    pub fn connect(&mut self) {
        self.reader.interrupt();
        (self.listener.phase, self.listener.suspicion) = (Phase::Unheard, None);
        self.listener.has_history = self.listener.edges > 0;
    }

    pub fn take(&mut self, bytes: &[u8]) -> Vec<Effect> {
        self.reader.feed(bytes, |heard| self.listener.hear(heard));
        take(&mut self.listener.effects)
    }

    /// The board has had time to speak.
    pub fn lose_patience(&mut self) -> Vec<Effect> {
        if self.listener.phase != Phase::Unheard {
            return Vec::new();
        }
        // What it sends may have no line endings.
        self.reader.finish(|heard| self.listener.hear(heard));
        if self.listener.phase == Phase::Unheard {
            self.listener.phase = Phase::Overdue;
            let notice = self.listener.suspicion.take().unwrap_or(Notice::Silent);
            self.listener.tell(notice);
        }
        take(&mut self.listener.effects)
    }

    /// Has the board run `settings`. One that takes no commands is assumed to.
    pub fn choose(&mut self, settings: Settings) -> Vec<Effect> {
        if self.listener.wanted.replace(settings) != Some(settings) {
            self.listener.restart(false);
        }
        take(&mut self.listener.effects)
    }

    /// Starts the recording and both counts again.
    pub fn start_afresh(&mut self) -> Vec<Effect> {
        self.listener.effects.push(Effect::Tell(None));
        if let Some(latest) = self.listener.latest {
            self.listener.begin(latest);
        }
        self.listener.restart(true);
        take(&mut self.listener.effects)
    }

    pub fn wanted(&self) -> Settings {
        self.listener.wanted.unwrap_or_default()
    }

    /// The settings as the board gave them, if it does.
    pub fn told(&self) -> Option<Settings> {
        self.listener.takes_commands().then(|| *self.listener.twin.settings())
    }

    pub fn edges(&self) -> usize {
        self.listener.edges
    }

    /// Whether the counts began again in the course of the recording.
    pub fn was_restarted(&self) -> bool {
        self.listener.was_restarted
    }

    pub fn counts(&self) -> Option<Counts> {
        self.listener.twin.counts()
    }
}

impl Listener {
    fn hear(&mut self, heard: Heard<'_>) {
        self.twin.take(&heard);
        match heard {
            Heard::Report(report) => self.read(report),
            Heard::Gap { missed } => {
                let after = self.end.map_or(0, |end| end.time);
                self.tell(Notice::Gap { missed, after });
            }
            Heard::Reboot => {
                // Plugging a board in or opening its port resets it, which is no news.
                let is_news = self.phase != Phase::Unheard && self.edges > 0;
                (self.phase, self.has_history) = (Phase::Plain, self.edges > 0);
                self.was_restarted = self.has_history;
                if is_news {
                    self.tell(Notice::Rebooted);
                }
            }
            Heard::Text(line) if self.phase == Phase::Unheard => {
                self.suspicion = Some(suspect(line))
            }
            _ => {}
        }
    }

    fn read(&mut self, report: Report<'_>) {
        match report {
            Report::Error(why) if self.takes_commands() => {
                self.phase = Phase::Agreed;
                self.tell(Notice::Refused(quote(why.as_bytes())));
            }
            Report::Greeting { format, .. } if format > VERSION => self.tell(Notice::NewerFirmware),
            _ => {}
        }
        let Some(reading) = report.reading() else { return };
        if self.phase == Phase::Overdue {
            self.effects.insert(0, Effect::Tell(None));
        }
        if matches!(self.phase, Phase::Unheard | Phase::Overdue) {
            self.phase = Phase::Plain;
        }
        self.record(reading);
        match report {
            Report::Start(_, settings) => self.agree(settings, Some(reading)),
            Report::Heartbeat(_, settings) => self.agree(settings, None),
            _ => {}
        }
    }

    /// Brings the page and the board to the same settings, and to the same starting point.
    fn agree(&mut self, running: Settings, started: Option<Reading>) {
        self.was_restarted |= started.is_some() && self.edges > 0;
        match self.phase {
            Phase::Asked { .. } if self.wanted != Some(running) => {}
            Phase::Asked { afresh } => {
                let Some(start) = started else { return };
                self.phase = Phase::Agreed;
                if afresh {
                    self.begin(start);
                }
            }
            Phase::Agreed => self.adopt(running),
            _ => {
                self.phase = Phase::Agreed;
                if self.wanted.is_none() {
                    self.adopt(running);
                }
                if started.is_none() || self.wanted != Some(running) {
                    self.restart(!self.has_history);
                }
            }
        }
    }

    fn adopt(&mut self, running: Settings) {
        if self.wanted.replace(running) != Some(running) {
            self.effects.push(Effect::Adopt(running));
        }
    }

    fn restart(&mut self, afresh: bool) {
        let wanted = self.wanted.unwrap_or_default();
        if self.takes_commands() {
            self.phase = Phase::Asked { afresh };
            self.effects.push(Effect::Send(Command::Start(wanted)));
        } else {
            self.twin.assume(wanted);
        }
    }

    fn begin(&mut self, reading: Reading) {
        let time = reading.time_us as Nanos * MICROSECOND;
        (self.end, self.edges) = (Some(Change { time, pins: reading.pins, button: true }), 0);
        self.was_restarted = false;
        self.effects.push(Effect::Begin(time, reading.pins));
    }

    fn record(&mut self, reading: Reading) {
        self.latest = Some(reading);
        if self.end.is_none() {
            self.begin(reading);
        }
        let Reading { time_us, pins, button, .. } = reading;
        let is_news = |end: &Change| (end.pins, end.button) != (pins, button);
        let Some(end) = self.end.filter(is_news).filter(|_| self.edges < MOST_EDGES) else {
            return;
        };
        // Two edges at one time would cancel.
        let time = (time_us as Nanos * MICROSECOND).max(end.time + MICROSECOND);
        let change = Change { time, pins, button };
        (self.end, self.edges) = (Some(change), self.edges + 1);
        match self.effects.last_mut() {
            Some(Effect::Record(changes)) => changes.push(change),
            _ => self.effects.push(Effect::Record(vec![change])),
        }
        if self.edges == MOST_EDGES {
            self.tell(Notice::Full);
        }
    }

    fn takes_commands(&self) -> bool {
        matches!(self.phase, Phase::Asked { .. } | Phase::Agreed)
    }

    fn tell(&mut self, notice: Notice) {
        self.effects.push(Effect::Tell(Some(notice)));
    }
}

fn suspect(line: &[u8]) -> Notice {
    if line.starts_with(b"waiting for download") {
        Notice::InBootloader
    } else {
        Notice::OtherFirmware(quote(line))
    }
}

/// A board's text, short and printable.
fn quote(line: &[u8]) -> String {
    let printable =
        |&byte: &u8| if byte.is_ascii_graphic() || byte == b' ' { byte.into() } else { '·' };
    let cut = (line.is_empty() || line.len() > QUOTED).then_some('…');
    line.iter().take(QUOTED).map(printable).chain(cut).collect()
}
