//! The text of generated documentation.

/// Markdown that shows `text` as it is.
pub fn code_span(text: &str) -> String {
    let fence = "`".repeat(text.split(|c| c != '`').map(str::len).max().unwrap_or(0) + 1);
    format!("{fence} {} {fence}", text.replace('\n', " "))
}
