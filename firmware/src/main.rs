//! Reads a rotary encoder on an ESP32-C3 and reports every edge. See `docs/firmware.md`.
//!
//! The interrupt handlers decode and queue, and never touch a port. The main loop moves the
//! queues to the ports, obeys commands, and sleeps when neither can go further.
#![no_std]
#![no_main]

mod clock;
mod contacts;
mod outbox;
mod port;
mod station;
mod uart;
mod usb;

use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use esp_hal::clock::CpuClock;
use esp_hal::interrupt::{self, Priority};
use esp_hal::peripherals::Interrupt;
use esp_hal::timer::systimer::SystemTimer;
use esp_hal::{handler, ram};
use esp_sync::RawMutex;

use crate::clock::Alarm;
use crate::contacts::Contacts;
use crate::outbox::Host;
use crate::port::Port;
use crate::station::Station;

esp_bootloader_esp_idf::esp_app_desc!();

/// Set by a handler that leaves the main loop something to do.
static WORK: AtomicBool = AtomicBool::new(false);

#[esp_hal::main]
fn main() -> ! {
    let chip = esp_hal::init(esp_hal::Config::default().with_cpu_clock(CpuClock::max()));
    let mut usb = Port::new(Host::Usb, usb::Usb::new(chip.USB_DEVICE));
    let mut uart = Port::new(Host::Uart, uart::Uart::new(chip.UART0, chip.GPIO20, chip.GPIO21));
    let contacts = Contacts::new(chip.GPIO4, chip.GPIO5, chip.GPIO3);
    let timer = SystemTimer::new(chip.SYSTIMER);
    station::install(contacts, Alarm::new(timer.alarm0), Alarm::new(timer.alarm1));

    interrupt::bind_handler(Interrupt::GPIO, on_edge);
    interrupt::bind_handler(Interrupt::SYSTIMER_TARGET0, on_decoder_alarm);
    interrupt::bind_handler(Interrupt::SYSTIMER_TARGET1, on_chore_alarm);
    interrupt::bind_handler(Interrupt::USB_DEVICE, on_port);
    interrupt::bind_handler(Interrupt::UART0, on_port);

    loop {
        WORK.store(false, Relaxed);
        station::with(Station::do_chores);
        // Not `||`: a busy port must not keep the other waiting.
        if !(usb.serve() | uart.serve()) {
            sleep_unless_work();
        }
    }
}

/// A pending interrupt ends the wait even while interrupts are off, so none can slip in between
/// the test and the sleep.
fn sleep_unless_work() {
    RawMutex::new().lock(|| {
        if !WORK.load(Relaxed) {
            interrupt::wait_for_interrupt();
        }
    });
}

#[handler(priority = Priority::max())]
#[ram]
fn on_edge() {
    station::with(Station::on_edge);
    WORK.store(true, Relaxed);
}

#[handler(priority = Priority::Priority2)]
#[ram]
fn on_decoder_alarm() {
    if station::with(Station::on_decoder_alarm) {
        WORK.store(true, Relaxed);
    }
}

#[handler]
fn on_chore_alarm() {
    station::with(Station::on_chore_alarm);
    WORK.store(true, Relaxed);
}

#[handler]
fn on_port() {
    usb::silence();
    uart::silence();
    WORK.store(true, Relaxed);
}

/// The host sees the greeting again, and says that the board rebooted.
#[panic_handler]
fn reboot(_: &core::panic::PanicInfo) -> ! {
    esp_hal::system::software_reset()
}
