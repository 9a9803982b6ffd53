#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    ll1_fuzz::check::outcome(text, ll1_fuzz::json::parse(text))
});
