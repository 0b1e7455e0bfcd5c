use crate::player::Store;
use crate::route::Tab;
use yew::prelude::*;
#[derive(PartialEq, Properties)]
pub struct Props {
    pub lab: Store,
    pub recording: Option<Store>,
    pub tab: Tab,
}
#[component]
pub fn Compare(_: &Props) -> Html {
    html! {}
}
