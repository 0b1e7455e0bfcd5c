//! The wrong clicks, each tied to its cause.

use knoblab_decoder::Verdict;
use knoblab_sim::story::tie;
use knoblab_sim::{Cause, Finding, Pin};

use super::Painter;
use crate::layout::Band;
use crate::svg::{Path, pill_width};

impl<'a> Painter<'a> {
    /// A frame round the click under discussion.
    pub(super) fn focus(&mut self) {
        let Some(finding) = self.focused() else { return };
        let (span, body) = (self.trace.spans[finding.span], self.layout.body);
        let (scale, last) = (self.scale, span.arrival.max(finding.time));
        let next_edge =
            self.trace.edges.get(self.trace.column_at(last)).map_or(scale.to, |edge| edge.time);
        let left = scale.x(span.start.min(finding.time));
        let right = scale.x(next_edge.min(scale.to)).min(scale.x(last) + 120);
        self.svg.rect("focus", (left, right), (body.top, body.bottom - 1), 8);
    }

    pub(super) fn findings(&mut self, band: Band) {
        let (scale, y) = (self.scale, band.middle());
        let (mut ties, mut dots, mut crosses) = (Path::default(), Path::default(), Path::default());
        let all: Vec<_> = scale.clusters(self.run.findings(), 10, |finding| finding.time).collect();
        let (mut labels, mut free_from) = (Vec::new(), i32::MIN);
        for (index, cluster) in all.iter().enumerate() {
            let (finding, x) = (&cluster.items[0], cluster.x);
            let half = pill_width(finding.outcome.id()) / 2;
            let next = all.get(index + 1).map_or(i32::MAX, |next| next.x);
            if cluster.items.len() > 1 || x - half < free_from || x + half + 8 > next {
                crosses.cross(x, y, 4);
                free_from = x + 6;
                continue;
            }
            let tie = tie(self.run, finding);
            let from = scale.x(tie.time);
            if from >= free_from || self.chart.focus == Some(finding.span) {
                ties.move_to(from.max(free_from), y).across(x);
                dots.circle(from.max(free_from), y, 3);
            }
            let room = (from.max(free_from).max(scale.left), x - half);
            if room.1 - room.0 >= pill_width(&tie.label) + 6 {
                labels.push(("note", (room.0 + room.1) / 2, tie.label));
            }
            labels.push(("bad", x, finding.outcome.id().into()));
            free_from = x + half + 2;
        }
        self.ring_both_readings(&mut ties);
        self.svg.path("tie", ties);
        self.svg.path("bad", dots);
        self.svg.path("wire bad-line", crosses);
        labels.into_iter().for_each(|(class, x, text)| self.svg.pill(class, x, y, &text));
    }

    /// Where B was as remembered, shows the two readings that were compared.
    fn ring_both_readings(&self, rings: &mut Path) -> Option<()> {
        let finding = self.focused()?;
        let wake_up = &self.trace.wake_ups[finding.wake_up?];
        let is_same_b = wake_up.verdict == Verdict::SameB
            && matches!(finding.cause, Cause::FirstClick | Cause::DirectionChange);
        for time in [tie(self.run, finding).time, finding.time].into_iter().filter(|_| is_same_b) {
            let level = self.trace.input().b.level_at(time);
            if level == wake_up.pins.b {
                rings.circle(self.scale.x(time), self.layout.input(Pin::B).level(level), 8);
            }
        }
        Some(())
    }

    fn focused(&self) -> Option<&'a Finding> {
        let finding =
            self.run.finding_in(self.chart.focus.filter(|_| self.chart.rows.findings)?)?;
        (self.scale.from..=self.scale.to).contains(&finding.time).then_some(finding)
    }
}
