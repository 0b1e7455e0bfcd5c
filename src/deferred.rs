//! Stands in for Your knob, whose readers and board are a third of the page's code.
//!
//! When the screen is wanted, it fetches the build that has it and hands over what there is.

use std::cell::RefCell;
use std::rc::Rc;

use js_sys::Function;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;
use web_sys::File;
use yew::prelude::*;

use crate::address;
use crate::app::{App, OwnKnob};
use crate::player::Store;
use crate::route::Route;

#[wasm_bindgen]
extern "C" {
    /// From `static/boot.js`. Gives the `takeOver` of `src/bin/whole.rs`.
    #[wasm_bindgen(js_name = loadWholePage, catch)]
    async fn load_whole_page() -> Result<JsValue, JsValue>;
}

thread_local! {
    pub static RUNNING: RefCell<Option<AppHandle<App<Deferred>>>> = const { RefCell::new(None) };
}

/// Holds a file until there is something to read it.
#[derive(Clone, Default, PartialEq)]
pub struct Deferred(Rc<RefCell<Option<File>>>);

impl OwnKnob for Deferred {
    fn recording(&self) -> Option<Store> {
        None
    }

    fn open_file(&self, file: File) {
        self.0.replace(Some(file));
    }

    fn is_handing_over(&self) -> bool {
        address::current().0 == Route::YourKnob
    }

    fn screen(&self, lab: &Store, _: Callback<File>) -> Html {
        html! { <Loading deferred={self.clone()} lab={lab.clone()} /> }
    }
}

#[derive(Clone, PartialEq, Properties)]
struct Props {
    deferred: Deferred,
    lab: Store,
}

#[component]
fn Loading(props: &Props) -> Html {
    let has_failed = use_state_eq(|| false);
    let (props, setter) = (props.clone(), has_failed.setter());
    use_effect_with((), |()| {
        spawn_local(async move { setter.set(hand_over(props).await.is_err()) })
    });
    html! {
        <main class="page">
            <h1>{"Your knob"}</h1>
            if *has_failed {
                <p role="alert">{"This screen could not be fetched. Check the network, then reload. The other screens still work."}</p>
            } else {
                <p role="status">{"Loading…"}</p>
            }
        </main>
    }
}

async fn hand_over(Props { deferred, lab }: Props) -> Result<(), JsValue> {
    let take_over: Function = load_whole_page().await?.unchecked_into();
    // A visitor who has moved on is left in peace.
    if let Some(app) =
        RUNNING.with_borrow_mut(|app| app.take_if(|_| address::current().0 == Route::YourKnob))
    {
        app.destroy();
        take_over.call2(
            &JsValue::NULL,
            &address::own_query(&lab).into(),
            &deferred.0.take().into(),
        )?;
    }
    Ok(())
}
