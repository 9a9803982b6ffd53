//! Which program runs the macro.

use crate::prelude::*;

/// `#[cfg(rust_analyzer)]` would need an `#[allow]`, which a crate may forbid.
pub fn is_in_rust_analyzer() -> bool {
    let host = std::env::current_exe().unwrap_or_default();
    host.file_name().is_some_and(|name| name.to_string_lossy().contains("rust-analyzer"))
}
