//! What a visitor loads first: every screen but Your knob.

fn main() {
    knoblab_page::start();
}
