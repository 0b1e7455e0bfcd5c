//! One serial port as the main loop sees it: reports out, commands in, and no waiting.

use core::fmt::Write;

use heapless::String;
use knoblab_wire::{Command, LONGEST_LINE, Lines, Refusal, Report};

use crate::outbox::Host;
use crate::station;

const LINE_END: &str = "\r\n";
/// Lines are gathered up to this many bytes, so that they share a USB packet.
const BATCH: usize = 64;

/// Serial hardware. No call waits.
pub trait Link {
    /// Forgets earlier events, before the port is looked at.
    fn acknowledge(&mut self);
    /// Gives the hardware what it has room for, and says how many bytes that was.
    fn send(&mut self, bytes: &[u8]) -> usize;
    /// The next byte that has arrived.
    fn receive(&mut self) -> Option<u8>;
    /// Asks for an interrupt when bytes arrive, and if `for_room`, when more can be sent.
    fn listen(&mut self, for_room: bool);
}

pub struct Port<L> {
    host: Host,
    link: L,
    commands: Lines,
    outgoing: String<{ BATCH + LONGEST_LINE + LINE_END.len() }>,
    sent: usize,
}

impl<L: Link> Port<L> {
    pub fn new(host: Host, link: L) -> Self {
        // Ends whatever the boot ROM, or a line cut off by a reset, left unfinished.
        let outgoing = String::try_from(LINE_END).unwrap_or_default();
        Self { host, link, commands: Lines::new(), outgoing, sent: 0 }
    }

    /// Does a bounded piece of work. If there was none, an interrupt will tell when there is.
    pub fn serve(&mut self) -> bool {
        self.link.acknowledge();
        let worked = self.receive() | self.send();
        if !worked {
            self.link.listen(!self.outgoing.is_empty());
        }
        worked
    }

    fn receive(&mut self) -> bool {
        for received in 0..BATCH {
            let Some(byte) = self.link.receive() else { return received > 0 };
            let Some(line) = self.commands.push(byte) else { continue };
            let settings = station::with(|station| station.settings());
            let command =
                line.map_err(Refusal::from).and_then(|line| Command::parse(line, &settings));
            station::with(|station| match command {
                Ok(command) => station.obey(self.host, command),
                Err(Refusal(why)) => station.answer(self.host, Report::Error(why)),
            });
        }
        true
    }

    fn send(&mut self) -> bool {
        if self.sent == self.outgoing.len() {
            self.refill();
        }
        let waiting = &self.outgoing.as_bytes()[self.sent..];
        let taken = if waiting.is_empty() { 0 } else { self.link.send(waiting) };
        self.sent += taken;
        taken > 0
    }

    fn refill(&mut self) {
        self.outgoing.clear();
        self.sent = 0;
        while self.outgoing.len() <= BATCH
            && let Some(report) = station::with(|station| station.next_report(self.host))
        {
            // There is room for the longest line.
            let _ = write!(self.outgoing, "{report}{LINE_END}");
        }
    }
}
