//! What the shaft did: its states as columns, its detents and its clicks.

use knoblab_decoder::Pins;
use knoblab_sim::story::number;
use knoblab_sim::trace::column_name;

use super::Painter;
use crate::layout::Band;
use crate::svg::{LETTER, Path};

/// One state of the shaft that is wide enough to see.
pub(super) struct Column {
    index: usize,
    pins: Pins,
    left: i32,
    right: i32,
    /// Where its labels must end: at its right, or at the line of a restart.
    labels_end: i32,
}

impl Column {
    fn middle(&self) -> i32 {
        (self.left + self.labels_end) / 2
    }

    fn has_room_for(&self, letters: usize) -> bool {
        self.labels_end - self.left >= LETTER * letters as i32 + 4
    }
}

impl Painter<'_> {
    pub(super) fn columns(&self) -> Vec<Column> {
        const NARROWEST: i32 = 4;
        let (trace, scale) = (self.trace, self.scale);
        let begun = scale
            .clusters(&trace.edges, NARROWEST, |edge| edge.time)
            .map(|edges| edges.index + edges.items.len());
        let column = |index: usize| {
            let from = index.checked_sub(1).map_or(trace.start(), |edge| trace.edges[edge].time);
            let to = trace.edges.get(index).map_or(trace.end(), |edge| edge.time);
            let (left, right) =
                (scale.x(from).max(scale.left - 40), scale.x(to).min(scale.right + 40));
            let restart =
                trace.power_cycles.get(trace.power_cycles.partition_point(|&time| time <= from));
            let restart = restart.map(|&time| scale.x(time)).filter(|&x| x > left);
            let labels_end = restart.map_or(right, |x| x.min(right));
            Column { index, pins: trace.column_pins(index), left, right, labels_end }
        };
        let all = [trace.column_at(scale.from - 1)].into_iter().chain(begun).map(column);
        all.filter(|column| column.right - column.left >= NARROWEST).collect()
    }

    pub(super) fn detents(&mut self, columns: &[Column]) {
        let (mut shade, body) = (Path::default(), self.layout.body);
        for column in columns.iter().filter(|column| self.trace.knob.rests_at(column.pins)) {
            // Where every state is a detent, the gap keeps the columns apart.
            shade.rect((column.left + 1, column.right - 1), (body.top, body.bottom));
        }
        self.svg.path("detent", shade);
    }

    pub(super) fn letters(&mut self, band: Band, columns: &[Column]) {
        for column in columns {
            let name = column_name(column.index);
            if column.has_room_for(name.len()) {
                self.svg.text("faint", column.middle(), band.middle() + 2, &name);
            }
        }
    }

    pub(super) fn states(&mut self, band: Band, columns: &[Column]) {
        for column in columns.iter().filter(|column| column.has_room_for(2)) {
            let pins = column.pins;
            let text = match (column.has_room_for(5), column.has_room_for(4)) {
                (true, _) => format!("{pins} ({})", pins.bits()),
                (false, true) => format!("{pins}({})", pins.bits()),
                (false, false) => pins.to_string(),
            };
            self.svg.text("plain", column.middle(), band.middle(), &text);
        }
    }

    pub(super) fn turned(&mut self, band: Band, columns: &[Column]) {
        let (mut arrows, mut marks, y) = (Path::default(), Path::default(), band.middle());
        for edges in self.scale.clusters(&self.trace.edges, 5, |edge| edge.time) {
            let (index, last) =
                (edges.index + edges.items.len(), edges.items[edges.items.len() - 1]);
            let before = edges.items[0].turned - i32::from(edges.items[0].click);
            let (way, text) = ((last.turned - before).signum(), number(last.turned));
            let letters = text.chars().count();
            let column =
                columns.binary_search_by_key(&index, |column| column.index).map(|at| &columns[at]);
            match column {
                _ if way == 0 => {}
                Ok(column) if column.has_room_for(letters + 2) => {
                    let x = column.middle();
                    arrows.turn(x - 2 - LETTER * letters as i32 / 2, y, way);
                    self.svg.text("strong", x + 8, y, &text);
                }
                _ => marks.triangle(edges.x, y, 4 * way),
            }
        }
        self.svg.path("ink-line", arrows);
        self.svg.path("ink", marks);
    }

    pub(super) fn power_cycles(&mut self) {
        let (mut lines, body) = (Path::default(), self.layout.body);
        for cycles in self.scale.clusters(&self.trace.power_cycles, 70, |&time| time) {
            lines.move_to(cycles.x, body.top).upright(body.bottom);
            self.svg.text(
                "faint after",
                cycles.x + 4,
                self.layout.input(knoblab_sim::Pin::A).middle(),
                "restart",
            );
        }
        self.svg.path("ink-line dashed", lines);
    }
}
