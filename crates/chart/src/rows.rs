//! Paints a chart from back to front.

mod columns;
mod decisions;
mod findings;
mod ruler;
mod signals;

use knoblab_sim::trace::Trace;
use knoblab_sim::{Pin, Run};

use crate::layout::{Band, Layout, Row};
use crate::scale::Scale;
use crate::svg::Svg;
use crate::{Chart, Picture};

/// What every row is drawn with.
struct Painter<'a> {
    chart: &'a Chart<'a>,
    run: &'a Run,
    trace: &'a Trace,
    layout: &'a Layout,
    scale: &'a Scale<'a>,
    svg: Svg,
}

pub(crate) fn draw(chart: &Chart) -> Picture {
    let (layout, scale) = (&Layout::new(chart), &Scale::new(chart));
    let mut painter = Painter {
        chart,
        run: chart.run,
        trace: chart.run.trace(),
        layout,
        scale,
        svg: Svg::default(),
    };
    let columns = painter.columns();
    painter.detents(&columns);
    painter.focus();
    painter.power_cycles();
    for &(row, band) in &layout.rows {
        match row {
            Row::Letters => painter.letters(band, &columns),
            Row::Contact(pin) => painter.contact(band, pin),
            Row::Filtered(pin) => painter.filtered(band, pin),
            Row::Button => painter.button(band),
            Row::States => painter.states(band, &columns),
            Row::WakeUps => painter.wake_ups(band),
            Row::Memory(name) => painter.memory(band, name),
            Row::Turned => painter.turned(band, &columns),
            Row::Counted => painter.counted(band),
            Row::Findings => painter.findings(band),
            Row::Rival(index) => painter.rival(band, &chart.rivals[index]),
            Row::Ruler => painter.ruler(band),
        }
    }
    if chart.rows.arrows && !chart.rows.wake_ups {
        painter.readings(layout.input(Pin::B).level(false));
    }
    painter.dim_future();
    painter.cursors();
    let plot = std::mem::take(&mut painter.svg.0);
    painter.names();
    Picture {
        width: chart.width,
        height: layout.height,
        shift: scale.shift,
        plot,
        names: painter.svg.0,
    }
}

impl Painter<'_> {
    /// The plot runs on under the gutter, which is painted over it: that needs no clipping.
    fn names(&mut self) {
        let edge = self.chart.gutter();
        self.svg.rect("paper", (0, edge), (0, self.layout.height), 0);
        for &(row, band) in &self.layout.rows {
            let class = match row {
                Row::Contact(Pin::A) => "name pin a",
                Row::Contact(Pin::B) => "name pin b",
                _ => "name",
            };
            let wrong = match row {
                Row::Rival(index) if !self.chart.is_narrow() => {
                    Some(self.chart.rivals[index].findings().len())
                }
                _ => None,
            };
            self.svg.text(class, edge - wrong.map_or(8, |_| 40), band.middle(), &self.name(row));
            match wrong {
                Some(0) => self.svg.text("good strong", edge - 19, band.middle(), "0"),
                Some(1000..) => self.svg.text("bad strong", edge - 19, band.middle(), "1k+"),
                Some(count) => {
                    self.svg.text("bad strong", edge - 19, band.middle(), &count.to_string())
                }
                None => {}
            }
            if row == Row::Letters {
                self.detent_key(band);
            }
        }
    }

    fn name(&self, row: Row) -> String {
        let is_narrow = self.chart.is_narrow();
        let pick = |wide: &str, narrow: &str| String::from(if is_narrow { narrow } else { wide });
        match row {
            Row::Letters => "Detent".into(),
            Row::Contact(pin) => pin.name().into(),
            Row::Filtered(pin) => pin.name().to_string() + &pick(" after the filter", " at chip"),
            Row::Button => "Button".into(),
            Row::States => "AB".into(),
            Row::WakeUps => pick("Wake-ups", "Woken"),
            Row::Memory("last_a") => pick("Remembered A", "Last A"),
            Row::Memory("last_b") => pick("Remembered B", "Last B"),
            Row::Memory("last") => pick("Remembered AB", "Last AB"),
            Row::Memory(name) => name.into(),
            Row::Turned => "Turned".into(),
            Row::Counted => "Counted".into(),
            Row::Findings => "Wrong".into(),
            Row::Rival(index) => {
                let about = self.chart.rivals[index].settings().decoder.about();
                pick(about.title, about.id)
            }
            Row::Ruler => "Time".into(),
        }
    }

    fn detent_key(&mut self, band: Band) {
        let (x, y) = (self.chart.gutter() - 66, band.middle());
        self.svg.rect("detent key", (x, x + 10), (y - 6, y + 6), 2);
    }
}
