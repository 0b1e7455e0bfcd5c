//! A live board: its port, its recording, and the views of both.

mod card;
mod flash;
mod keeping;
mod live;
mod notice;
mod panel;
mod serial;
mod session;
mod settings;
mod virtual_knob;

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use knoblab_decoder::Pins;
use knoblab_signal::Signal;
use knoblab_sim::{Run, Settings};
use knoblab_wire::{BAUD_RATE, Counts, Interrupts};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::browser::Handlers;
use crate::player::{Action, Player, Store};
pub use card::BoardCard;
pub use live::LiveView;
use notice::Notice;
use serial::{Connection, Port};
use session::{Effect, Session};

/// The firmware is heard from every second, and takes less than one to boot.
const PATIENCE_MS: u32 = 3_000;

/// Outlives the screens, so the board stays connected and recording while another is shown.
#[derive(Clone)]
pub struct Board(Rc<Shared>);

struct Shared {
    store: Store,
    session: RefCell<Session>,
    connection: RefCell<Option<Connection>>,
    /// Runs from connecting until the board has had time to speak.
    patience: RefCell<Option<Timeout>>,
    /// The chart's settings as the board last knew them, to tell when the visitor changes them.
    followed: RefCell<Settings>,
    status: RefCell<Status>,
    watchers: RefCell<Vec<Rc<UseForceUpdateHandle>>>,
    /// Has the browser ask before the page is left, while there are edges that were not saved.
    unsaved: RefCell<Option<EventListener>>,
    /// The recording that Clear last put aside.
    cleared: RefCell<Option<Signal>>,
}

/// What the views show of the board, apart from its recording.
#[derive(Clone, Default, PartialEq)]
pub struct Status {
    activity: Activity,
    notice: Option<Notice>,
    is_shown: bool,
    counts: Option<Counts>,
    /// The counts began again in the course of the recording.
    was_restarted: bool,
    /// None for a board that does not give its settings, and so takes no commands.
    settings: Option<knoblab_wire::Settings>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Activity {
    #[default]
    Idle,
    Opening,
    Listening,
    /// With the per cent written, once writing has begun.
    Flashing(Option<u8>),
}

impl Handlers for Board {}

impl Board {
    /// The recording, while the live view is on show.
    pub fn recording(&self) -> Option<Store> {
        self.0.status.borrow().is_shown.then(|| self.0.store.clone())
    }

    /// Leaves the live view. The connection and the recording stay.
    fn put_away(&self) {
        self.update(|status| status.is_shown = false);
    }

    /// A callback that starts `task`.
    fn starts<Event>(&self, task: impl AsyncFn(&Self) + Copy + 'static) -> Callback<Event> {
        self.on(move |board, _| {
            let board = board.clone();
            spawn_local(async move { task(&board).await });
        })
    }

    async fn connect(&self) {
        self.begin(Activity::Opening);
        match Port::choose().await {
            Ok(port) => self.listen(port).await,
            Err(notice) => self.end(notice),
        }
    }

    /// Opens the port, and reads it until it is closed or gone.
    async fn listen(&self, port: Port) {
        let connection = match port.open(BAUD_RATE).await {
            Ok(connection) => connection,
            Err(notice) => return self.end(notice),
        };
        self.0.connection.replace(Some(connection.clone()));
        self.0.session.borrow_mut().connect();
        self.update(|status| (status.activity, status.is_shown) = (Activity::Listening, true));
        let board = self.clone();
        self.0.patience.replace(Some(Timeout::new(PATIENCE_MS, move || {
            board.step(|session| session.lose_patience());
        })));

        while let Some(bytes) = connection.read().await {
            self.step(|session| session.take(&bytes));
        }
        if !connection.is_closed() {
            self.hang_up().await;
            self.end(Notice::Unplugged);
        }
    }

    async fn disconnect(&self) {
        self.hang_up().await;
        self.begin(Activity::Idle);
    }

    /// Closes the port, if one is open, and gives it.
    async fn hang_up(&self) -> Option<Port> {
        self.0.patience.take();
        let connection = self.0.connection.take()?;
        Some(connection.close().await)
    }

    async fn flash(&self) {
        let before = self.0.status.borrow().activity;
        self.begin(Activity::Flashing(None));
        let image = match flash::find_image().await {
            Ok(image) => image,
            Err(notice) => {
                let is_open = self.0.connection.borrow().is_some();
                let activity = if is_open { before } else { Activity::Idle };
                return self
                    .update(|status| (status.activity, status.notice) = (activity, Some(notice)));
            }
        };
        let board = self.clone();
        let on_progress = move |percent| board.begin(Activity::Flashing(Some(percent)));
        let flashed = async {
            let port = match self.hang_up().await {
                Some(port) => port,
                None => Port::choose().await?,
            };
            flash::write(&port, image, on_progress).await.map(|()| port)
        };
        match flashed.await {
            Ok(port) => {
                self.update(|status| {
                    (status.activity, status.notice) = (Activity::Opening, Some(Notice::Flashed))
                });
                self.listen(port).await;
            }
            Err(notice) => self.end(notice),
        }
    }

    /// Passes a change of the chart's settings on to the board.
    fn follow(&self, settings: &Settings) {
        if self.0.followed.replace(settings.clone()) != *settings {
            self.step(|session| session.choose(settings::for_board(settings, session.wanted())));
        }
    }

    fn set_interrupts(&self, interrupts: Interrupts) {
        self.step(|session| {
            let mut settings = session.wanted();
            settings.interrupts = interrupts;
            session.choose(settings)
        });
    }

    /// Lets the session take a step, and does what it asks for.
    fn step(&self, step: impl FnOnce(&mut Session) -> Vec<Effect>) {
        let effects = step(&mut self.0.session.borrow_mut());
        effects.into_iter().for_each(|effect| self.carry_out(effect));
        let session = self.0.session.borrow();
        self.update(|status| {
            (status.counts, status.settings) = (session.counts(), session.told());
            status.was_restarted = session.was_restarted();
        });
    }

    fn carry_out(&self, effect: Effect) {
        let store = &self.0.store;
        let shown = || store.get().run.settings().clone();
        match effect {
            Effect::Begin(time, pins) => {
                store.send(Action::Open(Run::recording(&shown(), time, pins).into()))
            }
            Effect::Record(changes) => {
                let until = changes.last().map_or(0, |change| change.time);
                store.send(Action::Record(changes, until));
                self.note_unsaved();
            }
            Effect::Send(command) => {
                self.0
                    .connection
                    .borrow()
                    .iter()
                    .for_each(|port| port.write(&format!("\n{command}\n")));
            }
            Effect::Adopt(board) => {
                let settings = settings::for_chart(&board, shown());
                if settings != shown() {
                    self.0.followed.replace(settings.clone());
                    store.send(Action::Replay(settings.into()));
                }
            }
            Effect::Tell(notice) => self.update(|status| status.notice = notice),
        }
    }

    fn begin(&self, activity: Activity) {
        self.update(|status| (status.activity, status.notice) = (activity, None));
    }

    fn end(&self, notice: Notice) {
        self.update(|status| {
            // A board on its own USB port comes back from flashing as a new device.
            let is_back_anew =
                status.notice == Some(Notice::Flashed) && status.activity == Activity::Opening;
            status.notice = Some(if is_back_anew { Notice::FlashedAndGone } else { notice });
            status.activity = Activity::Idle;
        });
    }

    /// Redraws only if something changed, so that a heartbeat costs nothing.
    fn update(&self, change: impl FnOnce(&mut Status)) {
        let mut status = self.0.status.borrow().clone();
        change(&mut status);
        if self.0.status.replace(status.clone()) != status {
            let watchers = self.0.watchers.borrow().clone();
            watchers.iter().for_each(|watcher| watcher.force_update());
        }
    }
}

impl Default for Board {
    fn default() -> Self {
        let empty = Run::recording(&Settings::default(), 0, Pins::HIGH);
        Self(Rc::new(Shared {
            store: Store::new(Player::new(empty)),
            session: RefCell::default(),
            connection: RefCell::default(),
            patience: RefCell::default(),
            followed: RefCell::default(),
            status: RefCell::default(),
            watchers: RefCell::default(),
            unsaved: RefCell::default(),
            cleared: RefCell::default(),
        }))
    }
}

impl PartialEq for Board {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

/// Redraws the calling component whenever the board's status changes.
#[hook]
pub fn use_board(board: &Board) -> Status {
    let redraw = Rc::new(use_force_update());
    use_effect_with(board.clone(), move |board| {
        board.0.watchers.borrow_mut().push(redraw.clone());
        let board = board.clone();
        move || board.0.watchers.borrow_mut().retain(|watcher| !Rc::ptr_eq(watcher, &redraw))
    });
    board.0.status.borrow().clone()
}
