//! The decoder, the counter and the button, shared by the handlers and the main loop.

use esp_sync::NonReentrantMutex;
use knoblab_decoder::{AnyDecoder, Button, Counter, Decoder, Pins, Wake};
use knoblab_wire::{Command, Interrupts, Reading, Report, Settings};
use static_cell::ConstStaticCell;

use crate::clock::{Alarm, now_us};
use crate::contacts::{Contacts, Fired, Levels};
use crate::outbox::{Host, Outbox};

const HEARTBEAT_US: u64 = 1_000_000;

static STATION: NonReentrantMutex<Option<Station>> = NonReentrantMutex::new(None);
// Apart from the station and all zeros, so that they take no room in the image.
static OUTBOXES: ConstStaticCell<[Outbox; 2]> =
    ConstStaticCell::new([Outbox::new(), Outbox::new()]);

pub struct Station {
    settings: Settings,
    decoder: AnyDecoder,
    counter: Counter,
    button: Button,
    /// The latest reading that was reported.
    last: Reading,
    contacts: Contacts,
    decoder_alarm: Alarm,
    chore_alarm: Alarm,
    heartbeat_due_us: u64,
    outboxes: &'static mut [Outbox; 2],
}

/// Greets the hosts and starts the default decoder.
pub fn install(contacts: Contacts, decoder_alarm: Alarm, chore_alarm: Alarm) {
    let (settings, pins) = (Settings::DEFAULT, Pins::HIGH);
    let mut station = Station {
        settings,
        decoder: settings.decoder_at(pins),
        counter: settings.counter_at(0),
        button: Button::new(settings.button()),
        last: Reading { sequence: 0, time_us: 0, pins, button: true, count: 0 },
        contacts,
        decoder_alarm,
        chore_alarm,
        heartbeat_due_us: now_us() + HEARTBEAT_US,
        outboxes: OUTBOXES.take(),
    };
    let (format, firmware) = (knoblab_wire::VERSION, env!("CARGO_PKG_VERSION"));
    station.answer_both(Report::Greeting { format, firmware });
    station.start(settings);
    STATION.with(|place| *place = Some(station));
}

/// Uses the station with interrupts off. Edges wait meanwhile, so keep it short.
#[inline(always)]
pub fn with<R>(action: impl FnOnce(&mut Station) -> R) -> R {
    STATION.with(|station| action(station.as_mut().expect("installed before any interrupt")))
}

impl Station {
    #[inline(always)]
    pub fn on_edge(&mut self) {
        let fired = self.contacts.fired();
        let levels = self.contacts.read(fired);
        let time_us = now_us();
        let own_interrupt = self.is_selective() && fired.includes_a_or_b();
        let awaited =
            !self.is_selective() && self.decoder.wake().fires(self.last.pins, levels.pins);
        if own_interrupt || awaited {
            self.decode(levels.pins);
        }
        let reading = self.record(levels, time_us);
        self.tell(|| if own_interrupt { Report::Wake(reading) } else { Report::Edge(reading) });
    }

    /// True if there is something to send. A sample that changes nothing is not reported.
    #[inline(always)]
    pub fn on_decoder_alarm(&mut self) -> bool {
        self.decoder_alarm.acknowledge();
        let levels = self.contacts.read(Fired::NONE);
        let time_us = now_us();
        let before = self.decoder;
        self.decode(levels.pins);
        let changed = self.decoder != before;
        if changed {
            let reading = self.record(levels, time_us);
            self.tell(|| Report::Wake(reading));
        }
        changed
    }

    pub fn on_chore_alarm(&mut self) {
        self.chore_alarm.stop();
    }

    /// Does what is due for the button and the heartbeat, and sets the alarm for the next.
    pub fn do_chores(&mut self) {
        let time_us = now_us();
        if let Some(event) = self.button.update(self.last.button, time_us as u32) {
            self.tell(|| Report::Button { time_us, event });
        }
        if time_us >= self.heartbeat_due_us {
            self.heartbeat_due_us = time_us + HEARTBEAT_US;
            for outbox in self.outboxes.iter_mut().filter(|outbox| outbox.is_empty()) {
                outbox.tell(heartbeat(self.last, self.settings));
            }
        }
        let until = |due_us: u32| due_us.wrapping_sub(time_us as u32).cast_signed().max(0);
        let button_wait_us = self.button.deadline_us().map_or(i32::MAX, until);
        self.chore_alarm.stop();
        self.chore_alarm.start(until(self.heartbeat_due_us as u32).min(button_wait_us) as u32);
    }

    pub fn settings(&self) -> Settings {
        self.settings
    }

    pub fn obey(&mut self, host: Host, command: Command) {
        match command {
            Command::Start(settings) => self.start(settings),
            _ => self.answer(host, heartbeat(self.last, self.settings)),
        }
    }

    pub fn answer(&mut self, host: Host, report: Report<'static>) {
        self.outboxes[host as usize].answer(report);
    }

    pub fn next_report(&mut self, host: Host) -> Option<Report<'static>> {
        self.outboxes[host as usize].next(|| heartbeat(self.last, self.settings))
    }

    fn start(&mut self, settings: Settings) {
        self.settings = settings;
        let wake = settings.decoder_at(self.last.pins).wake();
        self.contacts.prepare(if self.is_selective() { wake } else { Wake::Both });
        self.contacts.arm(Wake::Both);
        self.decoder_alarm.stop();

        let Levels { pins, button } = self.contacts.read(Fired::ALL);
        let time_us = now_us();
        self.decoder = settings.decoder_at(pins);
        self.wait_for(self.decoder.wake());
        self.counter = settings.counter_at(settings.position);
        self.button = Button::new(settings.button());
        self.last = Reading { time_us, pins, button, count: self.counter.position(), ..self.last };
        self.answer_both(Report::Start(self.last, settings));
    }

    /// Whether only the decoder's own interrupts are armed.
    fn is_selective(&self) -> bool {
        self.settings.interrupts == Interrupts::Decoder
    }

    #[inline(always)]
    fn decode(&mut self, pins: Pins) {
        let woken_by = self.decoder.wake();
        if let Some(direction) = self.decoder.update(pins).step() {
            self.counter.step(direction);
        }
        // An alarm that is wanted again is left running, so samples do not drift by the latency.
        let wake = self.decoder.wake();
        if wake != woken_by {
            if let Wake::After(_) = woken_by {
                self.decoder_alarm.stop();
            }
            self.wait_for(wake);
        }
    }

    #[inline(always)]
    fn wait_for(&mut self, wake: Wake) {
        if self.is_selective() {
            self.contacts.arm(wake);
        }
        if let Wake::After(wait_us) = wake {
            self.decoder_alarm.start(wait_us);
        }
    }

    #[inline(always)]
    fn record(&mut self, Levels { pins, button }: Levels, time_us: u64) -> Reading {
        let sequence = self.last.sequence.wrapping_add(1);
        self.last = Reading { sequence, time_us, pins, button, count: self.counter.position() };
        self.last
    }

    /// The report is built anew in each queue, which is quicker than copying its whole size.
    #[inline(always)]
    fn tell(&mut self, report: impl Fn() -> Report<'static>) {
        self.outboxes.iter_mut().for_each(|outbox| outbox.tell(report()));
    }

    fn answer_both(&mut self, report: Report<'static>) {
        Host::BOTH.into_iter().for_each(|host| self.answer(host, report));
    }
}

fn heartbeat(last: Reading, settings: Settings) -> Report<'static> {
    Report::Heartbeat(Reading { time_us: now_us(), ..last }, settings)
}
