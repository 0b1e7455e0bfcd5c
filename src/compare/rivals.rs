//! Keeps a run under every decoder in step with the player's own.

use std::rc::Rc;

use knoblab_decoder::Kind;
use knoblab_sim::Run;
use yew::prelude::*;

use crate::browser::use_slices;
use crate::parts::Rivals;
use crate::player::{Handle, use_watcher};

/// Twelve copies of a longer run would take too much memory.
pub const MOST_EVENTS: usize = 250_000;

/// The rivals made so far. A long run gets them one by one, so that the page stays alive.
#[hook]
pub fn use_rivals(player: &Handle) -> Rivals {
    let state = player.get();
    let rivals = (*use_memo((player.store(), state.edition), |_| Rivals::default())).clone();
    let is_wanted = state.loading().is_none() && state.run.trace().moments.len() <= MOST_EVENTS;
    let mut runs = rivals.runs.borrow_mut();
    if !is_wanted {
        runs.clear();
    }
    catch_up(&mut runs, &state.run);
    use_watcher(player, {
        let (runs, store) = (rivals.runs.clone(), player.store());
        Rc::new(move || catch_up(&mut runs.borrow_mut(), &store.get().run))
    });
    use_slices(|| {
        let next = Kind::ALL.get(runs.len()).filter(|_| is_wanted);
        next.map(|&kind| runs.push(state.run.rival(kind))).is_some()
    });
    Rivals { count: runs.len(), ..rivals.clone() }
}

fn catch_up(rivals: &mut [Run], run: &Run) {
    rivals.iter_mut().for_each(|rival| follow(rival, run));
}

fn follow(rival: &mut Run, run: &Run) {
    if let (Some(motion), Some(own)) = (run.motion(), rival.motion()) {
        let new = &motion.gestures[own.gestures.len()..];
        if !new.is_empty() {
            // Only a run far past `MOST_EVENTS` is refused.
            let _ = rival.perform(new);
        }
    } else if run.clock() > rival.clock() {
        let own = &rival.trace().contacts;
        let last =
            [&own.a, &own.b, &own.button].into_iter().filter_map(|line| line.edges().last()).max();
        rival.record(run.trace().contacts.changes_after(*last.unwrap_or(&own.start)), run.clock());
    }
}
