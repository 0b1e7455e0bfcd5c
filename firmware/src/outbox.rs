//! What waits to be sent to one host.

use core::mem::take;

use heapless::Deque;
use knoblab_wire::Report;

/// Readings that may wait: about two seconds' worth of the UART's time.
const READINGS: usize = 1024;
/// Further places for answers, so that a host that comes back to a full queue is answered.
const ANSWERS: usize = 16;

/// Each has an outbox of its own, so an absent one never holds the other up.
#[derive(Clone, Copy)]
pub enum Host {
    Usb,
    Uart,
}

impl Host {
    pub const BOTH: [Self; 2] = [Self::Usb, Self::Uart];
}

/// Once full, it drops readings until it is empty. That makes one gap rather than many.
pub struct Outbox {
    queue: Deque<Report<'static>, { READINGS + ANSWERS }>,
    overflowed: bool,
    /// Numbered lines dropped and not yet owned up to.
    dropped: u32,
}

impl Outbox {
    pub const fn new() -> Self {
        Self { queue: Deque::new(), overflowed: false, dropped: 0 }
    }

    pub fn is_empty(&self) -> bool {
        self.queue.is_empty() && !self.overflowed
    }

    /// Queues something that the knob did.
    #[inline(always)]
    pub fn tell(&mut self, report: Report<'static>) {
        self.overflowed |= self.queue.len() >= READINGS;
        if self.overflowed || self.queue.push_back(report).is_err() {
            self.dropped = self.dropped.saturating_add(report.is_numbered().into());
        }
    }

    /// Queues a line that a command asked for, after owning up to what was dropped before it.
    pub fn answer(&mut self, report: Report<'static>) {
        if self.dropped > 0 && self.queue.push_back(self.overflow()).is_ok() {
            self.dropped = 0;
        }
        self.overflowed |= self.queue.push_back(report).is_err();
    }

    /// The next line. A gap is followed by `heartbeat`, which tells the host what it missed.
    pub fn next(&mut self, heartbeat: impl FnOnce() -> Report<'static>) -> Option<Report<'static>> {
        if self.queue.is_empty() && take(&mut self.overflowed) {
            self.answer(heartbeat());
        }
        self.queue.pop_front()
    }

    fn overflow(&self) -> Report<'static> {
        Report::Overflow { dropped: self.dropped }
    }
}
