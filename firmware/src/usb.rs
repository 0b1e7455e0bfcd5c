//! The chip's own USB port. esp-hal's `write` spins for ever when no host reads, so it is not used.

use esp_hal::Blocking;
use esp_hal::peripherals::USB_DEVICE;
use esp_hal::usb::usb_serial_jtag::UsbSerialJtag;

use crate::port::Link;

/// One short of a full packet, after which a host would wait for more before passing it on.
const PACKET: usize = 63;

pub struct Usb(UsbSerialJtag<'static, Blocking>);

impl Usb {
    pub fn new(device: USB_DEVICE<'static>) -> Self {
        Self(UsbSerialJtag::new(device))
    }
}

impl Link for Usb {
    fn acknowledge(&mut self) {
        USB_DEVICE::regs().int_clr().write(|w| {
            w.serial_in_empty().clear_bit_by_one().serial_out_recv_pkt().clear_bit_by_one()
        });
    }

    fn send(&mut self, bytes: &[u8]) -> usize {
        let packet = bytes.iter().take(PACKET);
        let taken = packet.take_while(|&&byte| self.0.write_byte_nb(byte).is_ok()).count();
        if taken > 0 {
            // "Would block" only means that the host has yet to fetch it.
            let _ = self.0.flush_tx_nb();
        }
        taken
    }

    fn receive(&mut self) -> Option<u8> {
        self.0.read_byte().ok()
    }

    fn listen(&mut self, for_room: bool) {
        let enabled = USB_DEVICE::regs().int_ena();
        enabled.write(|w| w.serial_out_recv_pkt().set_bit().serial_in_empty().bit(for_room));
    }
}

/// Stops the port's interrupts until the main loop has looked at it.
pub fn silence() {
    USB_DEVICE::regs().int_ena().reset();
}
