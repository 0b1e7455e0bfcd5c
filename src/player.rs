//! A run with a playhead and a view on it. Every screen shows one, and changes it only by [`Action`].

mod camera;
mod hooks;
mod playback;
mod rush;
mod store;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use knoblab_chart::{Axis, Chart, Rows};
use knoblab_decoder::Direction;
use knoblab_signal::{Change, Nanos, Signal};
use knoblab_sim::story::Story;
use knoblab_sim::{Disturbance, Gesture, Link, Motion, Pin, Problem, Reading, Run, Settings, hand};

pub use camera::{Camera, Framing};
pub use hooks::{use_live, use_painter, use_player, use_watcher};
pub use playback::{Jump, PACES, Playback};
use rush::Rush;
pub use store::{Handle, Store};

/// Changes of a long recording taken in per frame, so that the page stays alive.
const CHANGES_PER_FRAME: usize = 4_000;

pub struct Player {
    pub run: Run,
    pub playhead: Nanos,
    pub playback: Playback,
    /// A place in [`PACES`].
    pub pace: usize,
    pub camera: Camera,
    /// The time that the playhead is measured from.
    pub cursor: Option<Nanos>,
    pub rows: Rows,
    pub hide_future: bool,
    /// A hand is on the knob.
    pub held: bool,
    /// The run is a demonstration, which the first touch of the knob clears.
    pub demo: bool,
    /// Why the last change was refused, or what was wrong with a link.
    pub problem: Option<String>,
    /// Goes up when the run is replaced, but not when it grows.
    pub edition: u32,
    pub rush: Rush,
    /// The recording that the run has not yet taken in whole.
    backlog: Option<Rc<Signal>>,
    /// A time to show once the backlog has reached it.
    awaited: Option<Nanos>,
}

pub enum Action {
    /// Shows a run from its end.
    Open(Box<Run>),
    /// Shows the whole of a recording on the time axis, taking it in over several frames if it is long.
    OpenRecording(Box<Settings>, Rc<Signal>),
    /// Adds to a recording, which then lasts at least until the given time.
    Record(Vec<Change>, Nanos),
    /// Replays the same motion or recording under other settings.
    Replay(Box<Settings>),
    Hold(bool),
    /// Its screen has gone, perhaps from under the hand.
    Abandon,
    /// What the hand has just done.
    Drag(Vec<Gesture>),
    /// A gesture that is played out in real time.
    Perform(Gesture),
    OneEdge(Direction),
    Inject(Disturbance, Pin),
    /// Moves the playhead and brings it into view.
    Seek(Nanos),
    /// Seeks on the steps axis, where a burst is legible, and waits for a recording to get that far.
    Show(Nanos),
    /// Moves the playhead under a pointer.
    Scrub(Nanos),
    Jump(Jump),
    TogglePlay,
    Pace(usize),
    /// So many milliseconds have passed.
    Frame(f64),
    Axis(Axis),
    /// By a factor, about a pixel of the plot or else the playhead.
    Zoom(f64, Option<f64>),
    /// By so many pixels.
    Pan(f64),
    /// To so many pixels from the start.
    ScrollTo(f64),
    Fit,
    /// The plot is now so many pixels wide.
    Resize(f64),
    ToggleCursor,
    Rows(Rows),
    Report(Option<String>),
}

impl Default for Player {
    fn default() -> Self {
        Self::new(
            Run::new(&Settings::default(), &Motion::default())
                .expect("an empty run is never refused"),
        )
    }
}

impl Player {
    pub fn new(run: Run) -> Self {
        Self {
            playhead: run.trace().end(),
            run,
            playback: Playback::Paused,
            pace: 1,
            camera: Camera::default(),
            cursor: None,
            rows: Rows::ALL,
            hide_future: false,
            held: false,
            demo: false,
            problem: None,
            edition: 0,
            rush: Rush::default(),
            backlog: None,
            awaited: None,
        }
    }

    pub fn apply(&mut self, action: Action) {
        let trace = self.run.trace();
        match action {
            Action::Open(run) => self.open(*run),
            Action::OpenRecording(settings, signal) => {
                self.take_in(&settings, signal);
                self.camera.fit(self.run.trace(), Axis::Time);
            }
            Action::Record(changes, until) => self.record(changes, until),
            Action::Replay(settings) => self.replay(&settings, self.run.motion().cloned()),
            Action::Hold(held) => {
                (self.held, self.rush) = (held, Rush::default());
                self.perform(&[], false);
            }
            Action::Abandon => (self.held, self.rush) = (false, Rush::default()),
            Action::Drag(gestures) => self.drag(&gestures),
            Action::Perform(gesture) => self.perform(&[gesture], true),
            Action::OneEdge(direction) => self.cross_one_edge(direction),
            Action::Inject(kind, pin) => self.inject(kind, pin),
            Action::Seek(time) => self.pause_at(time),
            Action::Show(time) => self.show(time),
            Action::Scrub(time) => {
                (self.playhead, self.playback) =
                    (time.clamp(trace.start(), trace.end()), Playback::Paused);
                self.camera.follow(trace, self.playhead, 0.0);
            }
            Action::Jump(jump) => self.pause_at(self.target(jump).unwrap_or(self.playhead)),
            Action::TogglePlay => self.toggle_play(),
            Action::Pace(pace) => self.pace = pace.min(PACES.len() - 1),
            Action::Frame(elapsed) => {
                self.work_off_backlog();
                self.awaited.take().into_iter().for_each(|time| self.show(time));
                self.play(elapsed);
                self.camera.glide(elapsed);
                self.rush.pass(elapsed, self.held && self.camera.is_gliding());
            }
            Action::Axis(axis) => {
                self.camera.switch(trace, axis, self.playhead);
                self.cursor = None;
            }
            Action::Zoom(factor, about) => {
                self.camera.zoom(trace, factor, about, self.playhead);
                about.inspect(|_| self.rush.stir());
            }
            Action::Pan(pixels) => {
                self.camera.pan(trace, pixels);
                self.rush.stir();
            }
            Action::ScrollTo(pixels) => self.camera.scroll_to(trace, pixels),
            Action::Fit => self.camera.fit(trace, self.camera.viewport.axis),
            Action::Resize(width) => self.camera.resize(trace, width, self.playhead),
            Action::ToggleCursor => self.cursor = self.cursor.xor(Some(self.playhead)),
            Action::Rows(rows) => self.rows = rows,
            Action::Report(problem) => self.problem = problem,
        }
    }

    /// Whether it needs animation frames.
    pub fn is_moving(&self) -> bool {
        self.playback != Playback::Paused
            || self.rush.is_on()
            || self.camera.is_gliding()
            || self.backlog.is_some()
    }

    /// Whether it still shows the demonstration, under the default settings.
    pub fn is_untouched(&self) -> bool {
        self.demo && *self.run.settings() == Settings::default()
    }

    pub fn is_at_end(&self) -> bool {
        self.playhead >= self.run.trace().end()
    }

    /// How much of a long recording has been taken in, in per cent.
    pub fn loading(&self) -> Option<u8> {
        let signal = self.backlog.as_ref()?;
        Some(
            ((self.run.clock() - signal.start) as f64 / (signal.end - signal.start).max(1) as f64
                * 100.0) as u8,
        )
    }

    /// The levels at the contacts, with the part of a recording not yet taken in.
    pub fn signal(&self) -> &Signal {
        self.backlog.as_deref().unwrap_or(&self.run.trace().contacts)
    }

    pub fn reading(&self) -> Reading {
        self.run.reading_at(self.playhead)
    }

    pub fn story(&self) -> Story {
        Story::at(&self.run, self.playhead)
    }

    /// The chart of the present view, less its size.
    pub fn chart(&self) -> Chart<'_> {
        let mut chart = Chart::new(&self.run);
        chart.viewport = self.camera.viewport;
        (chart.rows, chart.hide_future) = (self.rows, self.hide_future);
        (chart.playhead, chart.cursor) = (Some(self.playhead), self.cursor);
        let passed = self.run.findings().partition_point(|finding| finding.time <= self.playhead);
        chart.focus = self.run.findings()[..passed].last().map(|finding| finding.span);
        chart
    }

    /// The query that reproduces the run. None for a recording.
    pub fn query(&self) -> Option<String> {
        Some(Link::write(self.run.settings(), self.run.motion()?))
    }

    fn open(&mut self, run: Run) {
        self.replace(run);
        (self.demo, self.cursor) = (false, None);
        self.pause_at(self.run.trace().end());
        self.camera.arrive();
    }

    fn show(&mut self, time: Nanos) {
        self.awaited = (self.backlog.is_some() && self.run.clock() <= time).then_some(time);
        if self.awaited.is_none() {
            self.camera.switch(self.run.trace(), Axis::Steps, self.playhead);
            self.camera.framing = Framing::Columns;
            self.pause_at(time);
        }
    }

    fn replace(&mut self, run: Run) {
        (self.run, self.problem, self.backlog) = (run, None, None);
        self.edition += 1;
    }

    fn refuse(&mut self, problem: &Problem) {
        self.problem = Some(format!("Nothing was changed: {problem}."));
    }

    /// Lets the run grow, and keeps a playhead that was at its end there.
    fn grow(&mut self, grow: impl FnOnce(&mut Run)) {
        let was_at_end = self.is_at_end();
        grow(&mut self.run);
        if was_at_end {
            self.move_to(self.run.trace().end());
        }
    }

    /// While a recording is still being taken in, what is new waits behind it.
    fn record(&mut self, changes: Vec<Change>, until: Nanos) {
        let Some(signal) = self.backlog.as_mut().map(Rc::make_mut) else {
            return self.grow(|run| run.record(changes, until));
        };
        changes.into_iter().for_each(|change| signal.push(change));
        signal.end = signal.end.max(until);
    }

    fn take_in(&mut self, settings: &Settings, signal: Rc<Signal>) {
        self.open(Run::recording(settings, signal.start, signal.initial()));
        self.backlog = Some(signal);
        self.work_off_backlog();
    }

    fn work_off_backlog(&mut self) {
        let Some(signal) = self.backlog.take() else { return };
        let changes: Vec<_> =
            signal.changes_after(self.run.clock()).take(CHANGES_PER_FRAME).collect();
        let is_last = changes.len() < CHANGES_PER_FRAME;
        self.grow(|run| run.record(changes, if is_last { signal.end } else { signal.start }));
        self.backlog = (!is_last).then_some(signal);
    }

    /// The playhead stays at the same point of the motion, wherever in time that now is.
    fn replay(&mut self, settings: &Settings, motion: Option<Motion>) {
        let (playhead, was_at_end) = (self.playhead, self.is_at_end());
        let Some(motion) = motion else {
            let signal =
                self.backlog.take().unwrap_or_else(|| self.run.trace().contacts.clone().into());
            self.take_in(settings, signal);
            return self.move_to(if was_at_end { self.playhead } else { playhead });
        };
        let place = self.run.injection_at(playhead, Disturbance::Burst, Pin::A);
        match Run::new(settings, &motion) {
            Ok(run) => self.replace(run),
            Err(problem) => return self.refuse(&problem),
        }
        let trace = self.run.trace();
        let tick = trace.path.get(place.tick).filter(|_| !was_at_end);
        self.move_to(tick.map_or(trace.end(), |tick| tick.0 + place.offset));
    }

    fn perform(&mut self, gestures: &[Gesture], play_out: bool) {
        if self.demo {
            self.replay(&self.run.settings().clone(), Some(Motion::default()));
            self.demo = false;
        }
        let began = self.run.clock();
        if let Err(problem) = self.run.perform(gestures) {
            return self.refuse(&problem);
        }
        self.problem = None;
        if play_out && !self.camera.calm {
            self.playback = Playback::RealTime;
            self.move_to(began);
        } else {
            self.pause_at(self.run.trace().end());
        }
    }

    fn drag(&mut self, gestures: &[Gesture]) {
        let events = self.run.trace().moments.len();
        if !gestures.is_empty() {
            self.perform(gestures, false);
            self.rush
                .cross_mark(self.run.trace().moments.len() != events || self.problem.is_some());
        }
        if self.held {
            self.rush.stir();
        }
    }

    fn cross_one_edge(&mut self, direction: Direction) {
        self.perform(&[], false);
        let (detent, from) = (self.run.trace().knob.detent, self.run.final_reading().tick);
        let tick_after = |ticks: i32| from + ticks * i32::from(direction.delta());
        let crosses = |&ticks: &i32| {
            hand::edges_at(detent, tick_after(ticks)) != hand::edges_at(detent, from)
        };
        let ticks = (1..=hand::TICKS).find(crosses).unwrap_or(1);
        // An edge that ends a click lets the knob drop into its detent.
        let rests = self.run.trace().knob.rests_at(hand::pins_at(
            self.run.trace().knob,
            hand::edges_at(detent, tick_after(ticks)),
        ));
        let ticks = (ticks..)
            .find(|&ticks| !rests || tick_after(ticks) % hand::TICKS == 0)
            .unwrap_or(ticks);
        let after =
            (self.run.settings().click_time() / Nanos::from(hand::TICKS) / hand::GRAIN) as u16;
        self.perform(
            &vec![Gesture::Tick { direction, after: after.max(1) }; ticks as usize],
            false,
        );
    }

    fn inject(&mut self, kind: Disturbance, pin: Pin) {
        let Some(mut motion) = self.run.motion().cloned() else { return };
        match motion.inject(self.run.injection_at(self.playhead, kind, pin)) {
            Ok(()) => self.replay(&self.run.settings().clone(), Some(motion)),
            Err(problem) => self.refuse(&problem),
        }
        self.demo = false;
    }
}
