//! A board, and a host that keeps everything it hears.

use knoblab_decoder::Pins;
use knoblab_emulator::{Board, Port, elf};
use knoblab_signal::time::{MICROSECOND, MILLISECOND};
use knoblab_signal::{Change, Nanos, Signal};
use knoblab_sim::{Link, Run};
use knoblab_wire::{Counts, Reader, Report, Twin};

pub fn boot(pins: Pins) -> Board {
    Board::boot(&elf(), pins)
}

pub fn simulate(query: &str) -> Run {
    let link = Link::parse(query).unwrap();
    Run::new(&link.settings, &link.motion).unwrap()
}

/// `edges` clean edges clockwise from 00, `apart` from each other.
pub fn spin(edges: i64, apart: Nanos) -> Signal {
    let (mut signal, mut pins) = (Signal::new(0, Pins::LOW), Pins::LOW);
    for edge in 1..=edges {
        pins = pins.next(knoblab_decoder::Direction::Cw);
        signal.push(Change { time: edge * apart, pins, button: true });
    }
    signal.end += MILLISECOND;
    signal
}

/// The text that a port has carried since it was last looked at.
pub struct Log(pub String);

impl Log {
    pub fn of(board: &mut Board, port: Port) -> Self {
        Self(String::from_utf8(board.receive(port)).unwrap())
    }

    /// Sends a command, and gives what came on that port until 100 ms later.
    pub fn after(board: &mut Board, port: Port, command: &str) -> Self {
        board.send(port, format!("{command}\n").as_bytes());
        board.wait(100 * MILLISECOND);
        Self::of(board, port)
    }

    pub fn lines(&self, tag: char) -> Vec<&str> {
        self.0.lines().filter(|line| line.starts_with(tag)).collect()
    }

    /// Panics on a line that is not of the format.
    pub fn reports(&self) -> impl Iterator<Item = Report<'_>> {
        let lines = self.0.lines().filter(|line| !line.is_empty());
        lines.map(|line| Report::parse(line.as_bytes()).expect(line))
    }

    /// When the decoder last started.
    pub fn started(&self) -> Nanos {
        let starts = self.reports().filter(|report| matches!(report, Report::Start(..)));
        starts.last().and_then(|start| start.reading()).unwrap().time_us as Nanos * MICROSECOND
    }

    /// Each change of the count since the decoder last started, with its time.
    pub fn steps(&self) -> Vec<(Nanos, i32)> {
        let (mut steps, mut count) = (Vec::new(), 0);
        for report in self.reports() {
            let Some(reading) = report.reading() else { continue };
            if matches!(report, Report::Start(..)) {
                steps.clear();
            } else if reading.count != count {
                steps.push((reading.time_us as Nanos * MICROSECOND, reading.count - count));
            }
            count = reading.count;
        }
        steps
    }

    pub fn deltas(&self) -> Vec<i32> {
        self.steps().into_iter().map(|(_, delta)| delta).collect()
    }

    /// The last counts. Panics if the twin ever differs from the board without a gap.
    pub fn counts(&self) -> Counts {
        let mut twin = Twin::default();
        Reader::new().feed(self.0.as_bytes(), |heard| {
            twin.take(&heard);
            let agrees = |counts: Counts| counts.missed > 0 || counts.twin == counts.board;
            assert!(twin.counts().is_none_or(agrees), "{:?} after {heard:?}", twin.counts());
        });
        twin.counts().unwrap()
    }
}

/// Boots, applies `settings`, and plays `signal` from a whole millisecond after the decoder's
/// start, so that samples fall where the simulator puts them. Also gives when the signal began.
pub fn play(settings: &str, signal: &Signal) -> (Board, Log, Nanos) {
    let mut board = boot(signal.initial());
    let mut log = Log::after(&mut board, Port::Usb, &format!("set {settings}"));
    assert_eq!(log.lines('S').len(), 2, "{}", log.0);
    board.wait((log.started() - board.now()).rem_euclid(MILLISECOND));
    let began = board.now();
    board.play(signal);
    board.wait(20 * MILLISECOND);
    log.0 += &Log::of(&mut board, Port::Usb).0;
    (board, log, began)
}
