//! Keeps the address bar up to date, within what browsers allow: WebKit throws after 100 history calls in 10 or 30 s.

use super::browser;
use gloo_timers::callback::Timeout;
use std::cell::RefCell;
use wasm_bindgen::JsValue;

/// This many calls may come at once, and each is earned back after `EARN_MILLISECONDS`.
const BURST: u32 = 30;
const EARN_MILLISECONDS: u32 = 450;

#[derive(Default)]
struct Address {
    spent: u32,
    /// The latest fragment that has to wait, and whether it gets a new entry in the history.
    waiting: Option<(String, bool)>,
}

thread_local!(static ADDRESS: RefCell<Address> = RefCell::default());

/// Changes the fragment without a `hashchange`, at once or as soon as the browser allows.
pub fn set_fragment(fragment: String, is_new_entry: bool) {
    ADDRESS.with_borrow_mut(|address| {
        let is_new_entry = is_new_entry || address.waiting.as_ref().is_some_and(|&(_, was_new_entry)| was_new_entry);
        address.waiting = Some((fragment, is_new_entry)).filter(|(fragment, _)| *fragment != browser::fragment());
        address.write();
    });
}

/// The visitor has gone elsewhere, so what waits is out of date.
pub fn forget_waiting() {
    ADDRESS.with_borrow_mut(|address| address.waiting = None);
}

impl Address {
    fn write(&mut self) {
        let Some((fragment, is_new_entry)) = self.waiting.as_ref().filter(|_| self.spent < BURST) else { return };
        let written = browser::window().history().and_then(|history| match is_new_entry {
            true => history.push_state_with_url(&JsValue::NULL, "", Some(fragment)),
            false => history.replace_state_with_url(&JsValue::NULL, "", Some(fragment)),
        });
        self.waiting.take_if(|_| written.is_ok());
        self.spent += 1;
        if self.spent == 1 {
            earn_later();
        }
    }
}

fn earn_later() {
    let earn = |address: &mut Address| {
        address.spent -= 1;
        if address.spent > 0 {
            earn_later();
        }
        address.write();
    };
    Timeout::new(EARN_MILLISECONDS, move || ADDRESS.with_borrow_mut(earn)).forget();
}
