/// The push button in a knob's shaft, debounced by delay on press and on release.
///
/// Call [`update`](Self::update) at every edge and at [`deadline_us`](Self::deadline_us),
/// or simply every millisecond or so. Times are microseconds on a clock that may wrap.
///
/// ```
/// use knoblab_decoder::{Button, ButtonConfig, ButtonEvent};
///
/// let mut button = Button::new(ButtonConfig::DEFAULT);
/// assert_eq!(button.update(false, 0), None);
/// assert_eq!(button.update(false, 10_000), Some(ButtonEvent::Press));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Button {
    config: ButtonConfig,
    contact_closed: bool,
    changed_us: u32,
    pressed_us: Option<u32>,
    long_reported: bool,
}

/// How a [`Button`] is wired and timed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct ButtonConfig {
    /// The pin reads low while the button is down, as it does with a pull-up.
    pub active_low: bool,
    /// How long a level must last to be believed.
    pub debounce_us: u32,
    /// How long a press must last to be a long one.
    pub long_press_us: u32,
}

impl ButtonConfig {
    /// Active low, 10 ms of debouncing, a long press after 700 ms.
    pub const DEFAULT: Self =
        Self { active_low: true, debounce_us: 10_000, long_press_us: 700_000 };
}

/// What a [`Button`] did.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
pub enum ButtonEvent {
    /// It went down.
    Press,
    /// It has stayed down for the long-press time. Once per press.
    LongPress,
    /// It came up.
    Release {
        /// The time from the press.
        held_us: u32,
    },
}

impl Button {
    /// A button that is up.
    pub const fn new(config: ButtonConfig) -> Self {
        Self {
            config,
            contact_closed: false,
            changed_us: 0,
            pressed_us: None,
            long_reported: false,
        }
    }

    /// Takes the pin's level at `now_us`.
    pub fn update(&mut self, level: bool, now_us: u32) -> Option<ButtonEvent> {
        // The old level is judged first, so a tap is not missed when its end is the next call.
        let event = self.due(now_us);
        let closed = level != self.config.active_low;
        if closed != self.contact_closed {
            self.contact_closed = closed;
            self.changed_us = now_us;
        }
        event
    }

    /// When something will happen if the level stays as it is.
    pub fn deadline_us(&self) -> Option<u32> {
        self.wait().map(|(since_us, wait_us)| since_us.wrapping_add(wait_us))
    }

    /// How long the button has been down, if it is. Past 71 minutes this wraps round.
    pub fn held_us(&self, now_us: u32) -> Option<u32> {
        self.pressed_us.map(|pressed_us| now_us.wrapping_sub(pressed_us))
    }

    /// The start and length of the wait that is running.
    fn wait(&self) -> Option<(u32, u32)> {
        match (self.pressed_us, self.contact_closed) {
            (None, true) | (Some(_), false) => Some((self.changed_us, self.config.debounce_us)),
            (Some(pressed_us), true) if !self.long_reported => {
                Some((pressed_us, self.config.long_press_us))
            }
            _ => None,
        }
    }

    fn due(&mut self, now_us: u32) -> Option<ButtonEvent> {
        let (since_us, wait_us) = self.wait()?;
        if now_us.wrapping_sub(since_us) < wait_us {
            return None;
        }
        let ended_us = since_us.wrapping_add(wait_us);
        Some(match self.pressed_us {
            None => {
                self.pressed_us = Some(ended_us);
                self.long_reported = false;
                ButtonEvent::Press
            }
            Some(_) if self.contact_closed => {
                self.long_reported = true;
                ButtonEvent::LongPress
            }
            Some(pressed_us) => {
                self.pressed_us = None;
                ButtonEvent::Release { held_us: ended_us.wrapping_sub(pressed_us) }
            }
        })
    }
}
