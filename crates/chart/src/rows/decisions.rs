//! What the decoder did: its wake-ups, its memory and its steps.

use knoblab_decoder::Value;
use knoblab_sim::story::{number, signed};
use knoblab_sim::trace::{Trigger, WakeUp, recall};
use knoblab_sim::{Pin, Run};

use super::Painter;
use super::signals::class_of;
use crate::layout::Band;
use crate::svg::{LETTER, Path, pill_width};

/// Of wake-ups closer than this many pixels, only the first has its reading drawn.
const READING_ROOM: i32 = 26;
const MARK_ROOM: i32 = 4;

impl Painter<'_> {
    pub(super) fn wake_ups(&mut self, band: Band) {
        let (scale, y) = (self.scale, band.middle());
        let [mut idle, mut stepped, mut wrong]: [Path; 3] = Default::default();
        for cluster in scale.clusters(&self.trace.wake_ups, MARK_ROOM, |wake_up| wake_up.time) {
            let finding = self
                .run
                .finding_in(cluster.items[0].span as usize)
                .filter(|_| self.chart.rows.findings);
            let own = cluster.index..cluster.index + cluster.items.len();
            if finding
                .and_then(|finding| finding.wake_up)
                .is_some_and(|deciding| own.contains(&deciding))
            {
                wrong.triangle(cluster.x, y, 6);
            } else if net_steps(cluster.items) != 0 {
                stepped.triangle(cluster.x, y, 6);
            } else {
                idle.rect((cluster.x - 1, cluster.x + 1), (y - 3, y + 6));
            }
        }
        self.readings(band.middle());
        self.svg.path("idle", idle);
        self.svg.path("good", stepped);
        self.svg.path("bad", wrong);
    }

    /// An arrow on the edge that woke the decoder, and a ring on each level that it then read.
    pub(super) fn readings(&mut self, guides_end: i32) {
        let (scale, layout) = (self.scale, self.layout);
        let (mut guides, mut rings, mut arrows) =
            (Path::default(), <[Path; 2]>::default(), <[Path; 2]>::default());
        let mut last_x = i32::MIN;
        for cluster in scale.clusters(&self.trace.wake_ups, MARK_ROOM, |wake_up| wake_up.time) {
            let (wake_up, x) = (&cluster.items[0], cluster.x);
            let is_apart = x >= last_x.saturating_add(READING_ROOM);
            let starts_column = self.trace.column_at(wake_up.triggered - 1)
                != self.trace.column_at(wake_up.triggered);
            if !(is_apart || starts_column && x >= last_x.saturating_add(READING_ROOM / 2)) {
                last_x = x;
                continue;
            }
            last_x = x;
            let edge_x = scale.x(wake_up.triggered);
            guides.move_to(x, layout.input(Pin::A).level(true)).upright(guides_end).across(edge_x);
            for pin in Pin::BOTH {
                let row = layout.input(pin);
                let rose = match wake_up.trigger {
                    Trigger::Edge { pin: woke, rose } if woke == pin => Some(rose),
                    _ => None,
                };
                if let Some(rose) = rose {
                    arrows[pin as usize].triangle(edge_x, row.middle(), if rose { 5 } else { -5 });
                }
                if rose.is_none() || wake_up.time != wake_up.triggered {
                    rings[pin as usize].circle(x, row.level(pin.level(wake_up.pins)), 4);
                }
            }
        }
        self.svg.path("guide", guides);
        for (pin, (arrows, rings)) in Pin::BOTH.into_iter().zip(arrows.into_iter().zip(rings)) {
            self.svg.path(class_of(pin), arrows);
            self.svg.path(&["ring ", class_of(pin), "-line"].concat(), rings);
        }
    }

    /// The value after each wake-up, bold where it changed, as far as there is room.
    pub(super) fn memory(&mut self, band: Band, name: &str) {
        let (scale, y) = (self.scale, band.middle());
        let mut free_from = scale.left;
        let mut write = |class: &str, x: i32, value: Option<Value>| {
            let text = match value {
                Some(Value::Number(value)) => number(value),
                other => other.map_or(String::new(), |value| value.to_string()),
            };
            let half = LETTER * text.chars().count() as i32 / 2;
            // Every second value of a burst would read as if nothing changed, so none is shown.
            if x - half >= std::mem::replace(&mut free_from, x + half + 3) {
                self.svg.text(class, x, y, &text);
            }
        };
        let start = self.trace.start();
        if scale.from == start {
            let value = recall(&self.run.reading_at(start).decoder, name);
            write(
                "faint",
                scale.x(start) + if matches!(value, Some(Value::Level(_))) { 10 } else { 28 },
                value,
            );
        }
        for cluster in scale.clusters(&self.trace.wake_ups, MARK_ROOM, |wake_up| wake_up.time) {
            let value = recall(&cluster.items[cluster.items.len() - 1].after(), name);
            let changed = value != recall(&cluster.items[0].decoder, name);
            write(if changed { "strong" } else { "faint" }, cluster.x, value);
        }
    }

    pub(super) fn counted(&mut self, band: Band) {
        let steps = self.steps_of(self.run);
        let room = pill_width("+1") + 2;
        let mut marks = Path::default();
        for (index, &(x, net)) in steps.iter().enumerate() {
            let neighbours = [index.checked_sub(1), Some(index + 1)];
            let is_alone = neighbours
                .into_iter()
                .filter_map(|at| steps.get(at?))
                .all(|other| (other.0 - x).abs() >= room);
            if is_alone {
                self.svg.pill("good", x, band.middle(), &signed(net));
            } else {
                mark_step(&mut marks, x, band, net);
            }
        }
        self.svg.path("good", marks);
    }

    pub(super) fn rival(&mut self, band: Band, rival: &Run) {
        let (mut rule, mut marks, mut crosses) =
            (Path::default(), Path::default(), Path::default());
        rule.move_to(self.scale.left, band.top).across(self.scale.right);
        self.steps_of(rival).into_iter().for_each(|(x, net)| mark_step(&mut marks, x, band, net));
        for findings in self.scale.clusters(rival.findings(), 12, |finding| finding.time) {
            crosses.cross(
                findings.x + if findings.items[0].counted == 0 { 0 } else { -11 },
                band.middle(),
                4,
            );
        }
        self.svg.path("rule", rule);
        self.svg.path("good", marks);
        self.svg.path("wire bad-line", crosses);
    }

    /// Where the count changed, and by how much.
    fn steps_of(&self, run: &Run) -> Vec<(i32, i32)> {
        let clusters =
            self.scale.clusters(&run.trace().wake_ups, MARK_ROOM, |wake_up| wake_up.time);
        clusters
            .map(|cluster| (cluster.x, net_steps(cluster.items)))
            .filter(|&(_, net)| net != 0)
            .collect()
    }
}

fn net_steps(wake_ups: &[WakeUp]) -> i32 {
    let (first, last) = (&wake_ups[0], &wake_ups[wake_ups.len() - 1]);
    last.count - first.count + i32::from(first.verdict.delta())
}

/// Up and a little high for a step up, down and a little low for one down.
fn mark_step(marks: &mut Path, x: i32, band: Band, net: i32) {
    marks.triangle(x, band.middle() - 3 * net.signum(), 5 * net.signum());
}
