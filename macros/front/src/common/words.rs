//! Phrases for messages.

use crate::prelude::*;

/// Items that a message lists before it gives a count of the rest.
pub const LISTED: usize = 6;

/// `a`, `a or b`, `a, b or c`; a long list ends with a count.
pub fn list(items: impl IntoIterator<Item = String>, conjunction: &str) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    if items.len() > LISTED + 1 {
        let more = format!("{} more", items.len() - LISTED);
        items.truncate(LISTED);
        items.push(more);
    }
    match items.split_last() {
        Some((last, most)) if !most.is_empty() => {
            format!("{} {conjunction} {last}", most.join(", "))
        }
        _ => items.concat(),
    }
}

pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// A "did you mean" for the candidate nearest to `name`, if one is near enough to be a typo.
pub fn did_you_mean<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<String> {
    let lowercase = name.to_lowercase();
    let tolerance = (name.chars().count() / 3).max(usize::from(name.chars().count() > 1));
    candidates
        .filter(|candidate| candidate.len().abs_diff(name.len()) <= tolerance)
        .map(|candidate| (::strsim::osa_distance(&lowercase, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= tolerance)
        .min()
        .map(|(_, nearest)| format!("did you mean `{nearest}`?"))
}
