//! A recording lives only in the page, so neither a reload nor Clear may lose it unasked.

use gloo_events::{EventListener, EventListenerOptions};
use knoblab_capture::export;
use knoblab_signal::Signal;
use web_sys::Event;

use super::Board;
use super::notice::Notice;
use super::session::Session;
use crate::browser;

impl Board {
    pub(super) fn note_unsaved(&self) {
        self.0.unsaved.borrow_mut().get_or_insert_with(|| {
            let options = EventListenerOptions::enable_prevent_default();
            EventListener::new_with_options(
                &browser::window(),
                "beforeunload",
                options,
                Event::prevent_default,
            )
        });
    }

    pub(super) fn save(&self) {
        download(self.0.store.get().signal());
        self.0.unsaved.take();
    }

    /// Starts afresh, and offers to save what was there.
    pub(super) fn clear(&self) {
        let unsaved = self.0.unsaved.take().map(|_| self.0.store.get().signal().clone());
        // A second press must not take the offer away.
        let is_offered =
            unsaved.is_some() || self.0.status.borrow().notice == Some(Notice::Cleared);
        self.step(Session::start_afresh);
        if unsaved.is_some() {
            self.0.cleared.replace(unsaved);
        }
        if is_offered {
            self.update(|status| status.notice = Some(Notice::Cleared));
        }
    }

    pub(super) fn save_cleared(&self) {
        self.0.cleared.take().iter().for_each(download);
        self.update(|status| status.notice = None);
    }
}

fn download(signal: &Signal) {
    // A browser that refuses a download says so itself.
    drop(browser::save("knob-lab-recording.vcd", "text/plain", export::vcd(signal).as_bytes()));
}
