use knoblab_decoder::ButtonEvent;
use knoblab_sim::story::number;
use knoblab_sim::{Outcome, Reading};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct CountersProps {
    pub reading: Reading,
}

#[component]
pub fn Counters(CountersProps { reading }: &CountersProps) -> Html {
    let lost = reading.wrong.of(Outcome::Lost);
    let other = reading.wrong.sum() - lost;
    let counter = |name: &'static str, value: String, is_bad: bool| {
        html! { <div class={is_bad.then_some("bad")}><dt>{name}</dt><dd data-testid={name}>{value}</dd></div> }
    };
    html! {
        <dl class="counters">
            {counter("turned", reading.turned.to_string(), false)}
            {counter("counted", reading.counted.to_string(), false)}
            {counter("lost", lost.to_string(), lost > 0)}
            if other > 0 {
                {counter("miscounted", other.to_string(), true)}
            }
        </dl>
    }
}

#[derive(PartialEq, Properties)]
pub struct VolumeProps {
    pub reading: Reading,
    pub min: i32,
    pub max: i32,
}

/// The counter and the button, as a radio would show them.
#[component]
pub fn Volume(VolumeProps { reading, min, max }: &VolumeProps) -> Html {
    let above = |value: i32| i64::from(value) - i64::from(*min);
    let filled = 100 * above(reading.position) / above(*max).max(1);
    let button = match reading.last_press {
        Some(ButtonEvent::Press) => "pressed",
        Some(ButtonEvent::LongPress) => "long press",
        Some(ButtonEvent::Release { .. }) => "released",
        None => "",
    };
    html! {
        <p class="volume">
            {"Volume"}
            <span class="bar"><span style={format!("width:{filled}%")} /></span>
            <b data-testid="volume">{number(reading.position)}</b>
            <span data-testid="button">{button}</span>
        </p>
    }
}
