//! Joins a player to Yew and to animation frames.
//!
//! A run can hold millions of events, so the player changes in place. Views notice by its revision.

use std::cell::{Cell, Ref, RefCell};
use std::ops::Deref;
use std::rc::Rc;

use gloo_render::{AnimationFrame, request_animation_frame};
use yew::prelude::*;

use super::{Action, Player};
use crate::browser;

/// A frame that comes later than this, as after a hidden tab, counts as only this long.
const LONGEST_FRAME: f64 = 100.0;

/// A player that outlives the screens that show it. As a property it never causes a redraw.
#[derive(Clone)]
pub struct Store(Rc<Shared>);

struct Shared {
    player: RefCell<Player>,
    revision: Cell<u32>,
    /// The last revision at which the player was not rushing.
    calm_revision: Cell<u32>,
    /// Redraws the one screen that shows the player.
    redraw: RefCell<Option<UseForceUpdateHandle>>,
    frame: RefCell<Option<AnimationFrame>>,
}

/// A store as of one revision. As a property it causes a redraw whenever the player has changed.
#[derive(Clone, PartialEq)]
pub struct Handle {
    store: Store,
    revision: u32,
}

impl Store {
    pub fn new(mut player: Player) -> Self {
        player.camera.calm = browser::matches("(prefers-reduced-motion: reduce)");
        Self(Rc::new(Shared {
            player: player.into(),
            revision: 0.into(),
            calm_revision: 0.into(),
            redraw: None.into(),
            frame: None.into(),
        }))
    }

    pub fn get(&self) -> Ref<'_, Player> {
        self.0.player.borrow()
    }

    pub fn send(&self, action: Action) {
        // These can come many times a frame, and are drawn once.
        let is_stream = matches!(
            action,
            Action::Drag(_)
                | Action::Record(..)
                | Action::Scrub(_)
                | Action::Pan(_)
                | Action::Zoom(..)
        );
        self.0.player.borrow_mut().apply(action);
        if is_stream { self.request_frame(browser::now()) } else { self.publish(browser::now()) }
    }

    /// A callback that sends the action made from its event.
    pub fn on<Event>(&self, action: impl Fn(Event) -> Action + 'static) -> Callback<Event> {
        let store = self.clone();
        Callback::from(move |event| store.send(action(event)))
    }

    fn publish(&self, now: f64) {
        self.0.revision.set(self.0.revision.get().wrapping_add(1));
        if !self.get().is_rushing() {
            self.0.calm_revision.set(self.0.revision.get());
        }
        if let Some(redraw) = self.0.redraw.borrow().as_ref() {
            redraw.force_update();
        }
        if self.get().is_moving() {
            self.request_frame(now);
        }
    }

    fn request_frame(&self, since: f64) {
        let mut frame = self.0.frame.borrow_mut();
        if frame.is_some() || self.0.redraw.borrow().is_none() {
            return;
        }
        let store = self.clone();
        *frame = Some(request_animation_frame(move |now| {
            store.0.frame.take();
            store
                .0
                .player
                .borrow_mut()
                .apply(Action::Frame((now - since).clamp(1.0, LONGEST_FRAME)));
            store.publish(now);
        }));
    }
}

impl PartialEq for Store {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Handle {
    pub fn store(&self) -> Store {
        self.store.clone()
    }

    /// For text, which waits until a dragging hand rests: it could not be read, and is slow to lay out.
    pub fn when_calm(&self) -> Self {
        Self { store: self.store(), revision: self.store.0.calm_revision.get() }
    }
}

impl Deref for Handle {
    type Target = Store;

    fn deref(&self) -> &Store {
        &self.store
    }
}

/// Redraws the calling screen whenever the player changes, and animates it while that screen is shown.
#[hook]
pub fn use_player(store: &Store) -> Handle {
    let redraw = use_force_update();
    use_effect_with(store.clone(), move |store| {
        let store = store.clone();
        store.0.redraw.replace(Some(redraw));
        store.publish(browser::now());
        move || {
            store.0.redraw.take();
            store.0.frame.take();
            store.0.player.borrow_mut().held = false;
        }
    });
    Handle { store: store.clone(), revision: store.0.revision.get() }
}
