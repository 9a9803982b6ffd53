//! Reads back what `Debug` shows of a view.

use regex::Regex;
use std::sync::LazyLock;

/// A string, with the name that it is the argument of; a field's name; or a brace.
static PARTS: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r#"(\w+\()?("(?:[^"\\]|\\.)*")|(\w+): |[{}]|Missing"#).unwrap());

/// Each token and phrase, in quotes, with the names of the fields that lead to it. `None` if any
/// field is missing.
pub fn of(shown: &str) -> Option<Vec<(String, String)>> {
    let (mut path, mut found) = (Vec::<&str>::new(), Vec::new());
    for part in PARTS.captures_iter(shown) {
        match (&part[0], part.get(2), part.get(3)) {
            ("Missing", ..) => return None,
            ("{", ..) => path.push(""),
            ("}", ..) => drop(path.pop()),
            (_, _, Some(name)) => *path.last_mut().unwrap() = name.as_str(),
            // Any other name is that of a struct without fields.
            (_, Some(text), _) if part.get(1).is_none_or(|name| name.as_str() == "Some(") => {
                found.push((format!(".{}", path.join(".")), text.as_str().into()));
            }
            _ => {}
        }
    }
    Some(found)
}
