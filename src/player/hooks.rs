//! How views follow a player.

use std::cell::RefCell;
use std::rc::Rc;

use yew::prelude::*;

use super::store::Watcher;
use super::{Handle, Player, Store};
use crate::browser::now;

/// During a rush, a part is redrawn at most once in this many milliseconds.
const LIVE_INTERVAL: f64 = 100.0;

/// Redraws the calling screen when the player changes, and animates it while that screen is shown.
/// During a rush the screen waits, and only the parts that use the hooks below keep up.
#[hook]
pub fn use_player(store: &Store) -> Handle {
    let redraw = use_force_update();
    use_effect_with(store.clone(), move |store| {
        let store = store.clone();
        store.attach(redraw);
        move || store.detach()
    });
    store.handle()
}

/// Calls `watch` in every frame of a rush. A part's watcher runs before those of its children.
#[hook]
pub fn use_watcher(store: &Store, watch: Watcher) {
    let latest = use_memo(store.clone(), |store| store.watch(RefCell::new(watch.clone())));
    latest.replace(watch);
}

/// Calls `paint` after every redraw of the calling part, and in every frame of a rush.
#[hook]
pub fn use_painter<Paint>(store: &Store, paint: Paint)
where
    Paint: Fn() -> Option<()> + 'static,
{
    let paint: Watcher = Rc::new(move || paint().unwrap_or_default());
    use_watcher(store, paint.clone());
    use_effect(move || paint());
}

/// What `select` makes of the player. The calling part follows it even during a rush.
#[hook]
pub fn use_live<T>(player: &Handle, select: fn(&Player) -> T) -> T
where
    T: Copy + PartialEq + 'static,
{
    let (shown, redraw, store) = (select(&player.get()), use_force_update(), player.store());
    let drawn_at = now();
    let redraw_if_changed = move || {
        if select(&store.get()) != shown && now() - drawn_at >= LIVE_INTERVAL {
            redraw.force_update();
        }
    };
    use_watcher(player, Rc::new(redraw_if_changed));
    shown
}
