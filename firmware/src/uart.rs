//! UART0, for boards whose socket goes to a USB bridge.

use esp_hal::Blocking;
use esp_hal::peripherals::{GPIO20, GPIO21, UART0};
use esp_hal::uart::{self, Config, RxConfig};

use crate::port::Link;

/// Stands in for bytes lost to a fault on the line. It is not text, so the command is refused.
const DAMAGED: u8 = 0xFF;

pub struct Uart(uart::Uart<'static, Blocking>);

impl Uart {
    pub fn new(uart: UART0<'static>, rx: GPIO20<'static>, tx: GPIO21<'static>) -> Self {
        let config = Config::default()
            .with_baudrate(knoblab_wire::BAUD_RATE)
            .with_rx(RxConfig::default().with_fifo_full_threshold(1));
        Self(uart::Uart::new(uart, config).expect("a usual baud rate").with_rx(rx).with_tx(tx))
    }
}

impl Link for Uart {
    fn acknowledge(&mut self) {
        UART0::regs()
            .int_clr()
            .write(|w| w.txfifo_empty().clear_bit_by_one().rxfifo_full().clear_bit_by_one());
    }

    fn send(&mut self, bytes: &[u8]) -> usize {
        if self.0.write_ready() { self.0.write(bytes).unwrap_or(0) } else { 0 }
    }

    fn receive(&mut self) -> Option<u8> {
        let mut byte = [0];
        self.0
            .read_buffered(&mut byte)
            .map_or(Some(DAMAGED), |count| (count > 0).then_some(byte[0]))
    }

    fn listen(&mut self, for_room: bool) {
        UART0::regs().int_ena().write(|w| w.rxfifo_full().set_bit().txfifo_empty().bit(for_room));
    }
}

/// Stops the port's interrupts until the main loop has looked at it.
pub fn silence() {
    UART0::regs().int_ena().reset();
}
