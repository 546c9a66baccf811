//! The few things asked of the browser outside the page's own elements.

use gloo_timers::callback::Timeout;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::{JsCast, UnwrapThrowExt};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, Document, HtmlAnchorElement, MediaQueryList, Url, Window};

/// A download has begun well within this time, and its data can go.
const DOWNLOAD_MILLISECONDS: u32 = 60_000;

pub const REDUCED_MOTION: &str = "(prefers-reduced-motion: reduce)";

pub fn window() -> Window {
    web_sys::window().unwrap_throw()
}

pub fn document() -> Document {
    window().document().unwrap_throw()
}

pub fn create<T: JsCast>(tag: &str) -> T {
    document().create_element(tag).unwrap_throw().unchecked_into()
}

pub fn address() -> String {
    window().location().href().unwrap_or_default()
}

/// The address without its fragment.
pub fn base_address() -> String {
    address().split('#').next().unwrap_or_default().to_owned()
}

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// The script that starts a worker. The build names it after the deployment.
pub fn worker_address() -> String {
    let meta = document().query_selector("meta[name=worker]").ok().flatten();
    meta.and_then(|meta| meta.get_attribute("content")).unwrap_or_default()
}

pub fn media(query: &str) -> Option<MediaQueryList> {
    window().match_media(query).ok().flatten()
}

pub fn prefers(query: &str) -> bool {
    media(query).is_some_and(|media| media.matches())
}

/// False where the browser does not allow it, as on a page served without HTTPS.
pub async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}

pub async fn bytes_of(blob: &Blob) -> Option<Vec<u8>> {
    Some(Uint8Array::new(&JsFuture::from(blob.array_buffer()).await.ok()?).to_vec())
}

pub fn download(name: &str, bytes: &[u8]) {
    let blob = Blob::new_with_u8_array_sequence(&Array::of1(&Uint8Array::from(bytes)));
    let Ok(url) = blob.and_then(|blob| Url::create_object_url_with_blob(&blob)) else { return };
    let anchor: HtmlAnchorElement = create("a");
    anchor.set_href(&url);
    anchor.set_download(name);
    anchor.click();
    Timeout::new(DOWNLOAD_MILLISECONDS, move || _ = Url::revoke_object_url(&url)).forget();
}

/// Uncovers the notice that `index.html` keeps for a page that cannot go on.
pub fn show_failure() {
    if let Some(notice) = document().get_element_by_id("failed") {
        _ = notice.remove_attribute("hidden");
    }
}
