use knoblab_decoder::ButtonEvent;
use knoblab_sim::Outcome;
use knoblab_sim::story::number;
use yew::prelude::*;

use crate::player::{Handle, use_live};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub player: Handle,
}

#[component]
pub fn Counters(Props { player }: &Props) -> Html {
    let (turned, counted, wrong) = use_live(player, |player| {
        let reading = player.reading();
        (reading.turned, reading.counted, reading.wrong)
    });
    let lost = wrong.of(Outcome::Lost);
    let other = wrong.sum() - lost;
    let counter = |name: &'static str, value: String, is_bad: bool| {
        html! { <div class={is_bad.then_some("bad")}><dt>{name}</dt><dd data-testid={name}>{value}</dd></div> }
    };
    html! {
        <dl class="counters">
            {counter("turned", turned.to_string(), false)}
            {counter("counted", counted.to_string(), false)}
            {counter("lost", lost.to_string(), lost > 0)}
            if other > 0 {
                {counter("miscounted", other.to_string(), true)}
            }
        </dl>
    }
}

/// The counter and the button, as a radio would show them.
#[component]
pub fn Volume(Props { player }: &Props) -> Html {
    let (position, last_press) = use_live(player, |player| {
        let reading = player.reading();
        (reading.position, reading.last_press)
    });
    let state = player.get();
    let settings = state.run.settings();
    let above = |value: i32| i64::from(value) - i64::from(settings.min);
    let filled = 100 * above(position) / above(settings.max).max(1);
    let button = match last_press {
        Some(ButtonEvent::Press) => "pressed",
        Some(ButtonEvent::LongPress) => "long press",
        Some(ButtonEvent::Release { .. }) => "released",
        None => "",
    };
    html! {
        <p class="volume">
            {"Volume"}
            <span class="bar"><span style={format!("width:{filled}%")} /></span>
            <b data-testid="volume">{number(position)}</b>
            <span data-testid="button">{button}</span>
        </p>
    }
}
