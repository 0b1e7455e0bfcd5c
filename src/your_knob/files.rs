//! The capture on show, and the work on the next. Only finished work replaces what is shown.

use std::cell::RefCell;
use std::rc::Rc;

use knoblab_capture::diagnosis::Known;
use knoblab_capture::{Capture, Error, Options, Pair};
use knoblab_chart::Rows;
use knoblab_signal::{Nanos, Signal};
use knoblab_sim::Settings;
use web_sys::File;
use yew::prelude::*;

use super::report::Examined;
use super::work::{OnDisk, Slices, Task};
use crate::browser::Handlers;
use crate::player::{Action, Player, Store};

/// On each line. A run keeps some 200 bytes for each edge, and a page has 4 GB at most.
const MOST_CHARTED_EDGES: usize = 3_000_000;

/// What the user has told the reader, as names and words for [`Options::set`].
pub type Answers = Vec<(&'static str, String)>;

#[derive(Clone, Default)]
pub struct Files(Rc<RefCell<State>>);

#[derive(Default)]
struct State {
    opened: Option<Opened>,
    activity: Activity,
    task: Option<Task>,
    redraw: Option<UseForceUpdateHandle>,
}

#[derive(Clone, Default, PartialEq)]
pub enum Activity {
    #[default]
    Idle,
    /// What is being done, and how far it has come in per cent.
    Busy(String, u8),
    Refused(Origin, Error),
}

/// A file, and how it was read.
#[derive(Clone, PartialEq)]
pub struct Origin {
    pub file: File,
    pub answers: Answers,
}

#[derive(Clone, PartialEq)]
pub struct Opened {
    pub subject: Subject,
    signal: Rc<Signal>,
    pub examined: Examined,
    pub store: Store,
}

/// Two channels of a capture.
#[derive(Clone, PartialEq)]
pub struct Subject {
    /// None for the built-in sample.
    pub origin: Option<Origin>,
    pub capture: Rc<Capture>,
    pub pair: Pair,
}

impl Opened {
    /// Where the chart ends, if it cannot hold the whole signal.
    pub fn chart_end(&self) -> Option<Nanos> {
        chart_end(&self.signal)
    }
}

impl Origin {
    /// The answers with one changed. An empty one is taken back.
    pub fn answering(&self, name: &'static str, text: &str) -> Answers {
        let others = self.answers.iter().filter(|answer| answer.0 != name).cloned();
        others.chain((!text.trim().is_empty()).then(|| (name, text.into()))).collect()
    }
}

impl Handlers for Files {}

impl Files {
    pub fn opened(&self) -> Option<Opened> {
        self.0.borrow().opened.clone()
    }

    pub fn activity(&self) -> Activity {
        self.0.borrow().activity.clone()
    }

    pub fn read(&self, file: File, answers: Answers) {
        let (files, origin) = (self.clone(), Origin { file, answers });
        self.begin(async move {
            match files.subject_of(&origin).await {
                Ok((subject, known)) => files.examine(subject, known).await,
                Err(error) => {
                    files.change(|state| state.activity = Activity::Refused(origin, error))
                }
            }
        });
    }

    pub fn open_sample(&self) {
        let capture = Rc::new(knoblab_capture::sample());
        if let Ok(pair) = capture.pair(None, None) {
            self.begin_examining(Subject { origin: None, capture, pair }, Known::default());
        }
    }

    pub fn choose_pair(&self, pair: Pair) {
        if let Some(Opened { subject, examined, .. }) = self.opened() {
            self.begin_examining(Subject { pair, ..subject }, examined.known);
        }
    }

    pub fn know(&self, known: Known) {
        if let Some(opened) = self.opened() {
            self.begin_examining(opened.subject, known);
        }
    }

    /// Cancels the work, or dismisses its refusal.
    pub fn stop(&self) {
        self.change(|state| (state.task, state.activity) = (None, Activity::Idle));
    }

    pub fn close(&self) {
        self.stop();
        self.change(|state| state.opened = None);
    }

    fn change(&self, change: impl FnOnce(&mut State)) {
        change(&mut self.0.borrow_mut());
        let redraw = self.0.borrow().redraw.clone();
        redraw.iter().for_each(UseForceUpdateHandle::force_update);
    }

    fn begin(&self, work: impl Future<Output = ()> + 'static) {
        self.0.borrow_mut().task = Some(Task::spawn(Box::pin(work)));
    }

    fn begin_examining(&self, subject: Subject, known: Known) {
        let files = self.clone();
        self.begin(async move { files.examine(subject, known).await });
    }

    /// Progress shows only once work has outlasted a slice, so a small file makes nothing flash.
    fn slices(&self, doing: String) -> Slices {
        Slices::new(self.on(move |files, percent| {
            files.change(|state| state.activity = Activity::Busy(doing.clone(), percent));
        }))
    }

    /// Reading the file on show again, under other answers, keeps what the user chose for it.
    async fn subject_of(&self, origin: &Origin) -> Result<(Subject, Known), Error> {
        let mut options = Options::default();
        origin.answers.iter().try_for_each(|(name, text)| options.set(name, text))?;
        let slices = &mut self.slices(format!("Reading {}", origin.file.name()));
        let capture =
            knoblab_capture::read(&mut OnDisk(origin.file.clone()), &options, slices).await?;

        let is_same = |opened: &Opened| {
            let is_same_file =
                opened.subject.origin.as_ref().is_some_and(|it| it.file == origin.file);
            is_same_file && opened.subject.capture.channels.len() == capture.channels.len()
        };
        let before = self.opened().filter(is_same);
        let known = before.as_ref().map_or(Known::default(), |opened| opened.examined.known);
        let chosen = before.map(|opened| opened.subject.pair).filter(Pair::was_chosen);
        let pair = chosen.map_or_else(|| capture.pair(None, None), Ok)?;
        Ok((Subject { origin: Some(origin.clone()), capture: capture.into(), pair }, known))
    }

    async fn examine(&self, subject: Subject, known: Known) {
        let shown = self.opened().filter(|it| Rc::ptr_eq(&it.subject.capture, &subject.capture));
        let same = shown.as_ref().filter(|opened| opened.subject.pair == subject.pair);
        let signal = same
            .map_or_else(|| subject.capture.signal(subject.pair).into(), |it| it.signal.clone());
        let examined =
            Examined::of(&signal, known, &mut self.slices("Scoring the decoders".into())).await;

        let before =
            shown.as_ref().map_or(Settings::default(), |it| it.store.get().run.settings().clone());
        let settings = examined.follow(before);
        let keeps_chart = |opened: &&Opened| {
            opened.examined.knob() == examined.knob() && examined.knob().is_some()
        };
        let store = match same.filter(keeps_chart) {
            Some(opened) => opened.store.clone(),
            None => new_store(settings, signal.clone(), examined.knob().is_some()),
        };
        let opened = Some(Opened { subject, signal, examined, store });
        self.change(|state| (state.opened, state.activity) = (opened, Activity::Idle));
    }
}

fn chart_end(signal: &Signal) -> Option<Nanos> {
    let lines = [&signal.a, &signal.b, &signal.button];
    lines.into_iter().filter_map(|line| line.edges().get(MOST_CHARTED_EDGES)).min().copied()
}

/// A signal that is no encoder's has no clicks to judge, so its chart has only the two lines.
fn new_store(settings: Settings, mut signal: Rc<Signal>, is_encoder: bool) -> Store {
    if let Some(end) = chart_end(&signal) {
        Rc::make_mut(&mut signal).cut(end);
    }
    let mut player = Player::default();
    if !is_encoder {
        player.rows = Rows::default();
    }
    player.apply(Action::OpenRecording(settings.into(), signal));
    Store::new(player)
}

impl PartialEq for Files {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

/// Redraws the calling screen whenever `files` changes.
#[hook]
pub fn use_files(files: &Files) {
    let redraw = use_force_update();
    use_effect_with(files.clone(), move |files| {
        let files = files.clone();
        // The work may have moved on between the first drawing and now.
        files.change(|state| state.redraw = Some(redraw));
        move || files.0.borrow_mut().redraw = None
    });
}
