//! Times the derive that is listed between `Start` and `Stop`. This works because derives
//! expand in order.

use proc_macro::TokenStream;
use std::sync::OnceLock;
use std::time::Instant;

static STARTED: OnceLock<Instant> = OnceLock::new();

#[proc_macro_derive(Start)]
pub fn start(_: TokenStream) -> TokenStream {
    STARTED.get_or_init(Instant::now);
    TokenStream::new()
}

#[proc_macro_derive(Stop)]
pub fn stop(_: TokenStream) -> TokenStream {
    let elapsed = STARTED.get().expect("`Start` comes first").elapsed();
    eprintln!("expansion took {}", elapsed.as_secs_f64());
    TokenStream::new()
}
