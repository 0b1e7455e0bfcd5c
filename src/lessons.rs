use yew::prelude::*;
pub fn about(_: knoblab_sim::Cause) -> Option<crate::route::Route> {
    None
}
#[derive(PartialEq, Properties)]
pub struct Props {
    pub name: String,
    #[prop_or_default]
    pub step: usize,
    #[prop_or_default]
    pub query: String,
    #[prop_or_default]
    pub visit: u32,
}
#[component]
pub fn LessonScreen(_: &Props) -> Html {
    html! {}
}
#[component]
pub fn Worksheet(_: &Props) -> Html {
    html! {}
}
#[component]
pub fn Contents() -> Html {
    html! {}
}
