//! Which rows a chart has, and where each lies.

use knoblab_sim::Pin;
use knoblab_sim::trace::memory;

use crate::{Axis, Chart};

/// The rows wanted below A and B. Those that the run has no use for are left out anyway.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rows {
    /// No row, but marks on the signals: the edges that wake the decoder, and the levels it reads.
    pub arrows: bool,
    pub states: bool,
    /// Brings the arrows with it.
    pub wake_ups: bool,
    pub memory: bool,
    pub turned: bool,
    pub counted: bool,
    pub findings: bool,
}

impl Rows {
    pub const ALL: Self = Self {
        arrows: true,
        states: true,
        wake_ups: true,
        memory: true,
        turned: true,
        counted: true,
        findings: true,
    };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Row {
    Letters,
    Contact(Pin),
    /// The filter's voltage, and the level that the chip makes of it.
    Filtered(Pin),
    Button,
    States,
    WakeUps,
    Memory(&'static str),
    Turned,
    Counted,
    Findings,
    Rival(usize),
    Ruler,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Band {
    pub top: i32,
    pub bottom: i32,
}

impl Band {
    pub fn middle(self) -> i32 {
        (self.top + self.bottom) / 2
    }

    /// The height of a wire at `level`.
    pub fn level(self, level: bool) -> i32 {
        let inset = ((self.bottom - self.top) / 5).max(7);
        if level { self.top + inset } else { self.bottom - inset }
    }
}

pub(crate) struct Layout {
    pub rows: Vec<(Row, Band)>,
    /// From below the letters to above the ruler.
    pub body: Band,
    pub height: i32,
}

impl Row {
    /// Its least height, and its share of any that is to spare.
    fn size(self) -> (i32, i32) {
        match self {
            Self::Letters => (26, 0),
            Self::Ruler => (22, 0),
            Self::Contact(_) => (32, 4),
            Self::Filtered(_) => (42, 4),
            Self::Button => (28, 1),
            Self::States | Self::WakeUps | Self::Memory(_) | Self::Rival(_) => (21, 1),
            Self::Turned | Self::Counted | Self::Findings => (24, 1),
        }
    }
}

impl Layout {
    pub fn new(chart: &Chart) -> Self {
        const MOST_PER_SHARE: i32 = 22;
        let rows = rows_of(chart);
        let least: i32 = rows.iter().map(|row| row.size().0).sum();
        let shares: i32 = rows.iter().map(|row| row.size().1).sum();
        let spare = if chart.height == 0 { 7 * shares } else { chart.height - least };
        let spare = spare.clamp(0, MOST_PER_SHARE * shares);
        let mut height = 0;
        let place = |row: Row| {
            let top = height;
            height += row.size().0 + spare * row.size().1 / shares;
            (row, Band { top, bottom: height })
        };
        let rows: Vec<_> = rows.into_iter().map(place).collect();
        let ruler = rows.iter().find(|(row, _)| *row == Row::Ruler);
        let body =
            Band { top: rows[0].1.bottom, bottom: ruler.map_or(height, |(_, band)| band.top) };
        Self { rows, body, height }
    }

    /// The row that shows `pin` as the chip sees it.
    pub fn input(&self, pin: Pin) -> Band {
        let shows = |row: Row| row == Row::Filtered(pin) || row == Row::Contact(pin);
        self.rows.iter().rfind(|(row, _)| shows(*row)).map_or(self.body, |&(_, band)| band)
    }
}

fn rows_of(chart: &Chart) -> Vec<Row> {
    let (trace, wanted) = (chart.run.trace(), chart.rows);
    let mut rows = vec![Row::Letters];
    for pin in Pin::BOTH {
        rows.push(Row::Contact(pin));
        rows.extend(trace.filtered.is_some().then_some(Row::Filtered(pin)));
    }
    rows.extend((!trace.contacts.button.edges().is_empty()).then_some(Row::Button));
    rows.extend(wanted.states.then_some(Row::States));
    rows.extend(wanted.wake_ups.then_some(Row::WakeUps));
    if wanted.memory {
        let decoder = chart.run.reading_at(trace.start()).decoder;
        rows.extend(memory(&decoder).into_iter().map(|(name, _)| Row::Memory(name)));
    }
    rows.extend(wanted.turned.then_some(Row::Turned));
    rows.extend(wanted.counted.then_some(Row::Counted));
    rows.extend(wanted.findings.then_some(Row::Findings));
    rows.extend((0..chart.rivals.len()).map(Row::Rival));
    rows.extend((chart.viewport.axis == Axis::Time).then_some(Row::Ruler));
    rows
}
