//! Real Lua from Debian's packages, and `luac` as the judge of it.

use std::io::Write;
use std::process::{Command, Stdio};
use std::sync::LazyLock;

const INSTALL: &str = "install the Debian packages lua5.4, lua-penlight, lua-check and lua-ldoc";

pub const CHARACTERS: [char; 20] = [
    '[', ']', '=', '-', '"', '\'', '\\', '\n', '\r', ' ', '.', '0', '9', 'x', 'e', 'z', 'u', '{',
    '#', ':',
];

pub const TOKENS: [&str; 42] = [
    " x ",
    " 1 ",
    " 's' ",
    " ( ",
    " ) ",
    " { ",
    " } ",
    " [ ",
    " ] ",
    " , ",
    " ; ",
    " = ",
    " . ",
    " : ",
    " :: ",
    " .. ",
    " ... ",
    " + ",
    " - ",
    " == ",
    " < ",
    " # ",
    " and ",
    " not ",
    " nil ",
    " if ",
    " then ",
    " else ",
    " elseif ",
    " end ",
    " do ",
    " while ",
    " for ",
    " in ",
    " repeat ",
    " until ",
    " function ",
    " local ",
    " return ",
    " break ",
    " goto ",
    " true ",
];

pub fn corpus() -> Vec<String> {
    let listing = Command::new("dpkg")
        .args(["-L", "lua-penlight", "lua-check", "lua-ldoc"])
        .output()
        .expect(INSTALL);
    assert!(listing.status.success(), "{INSTALL}");
    let paths = String::from_utf8(listing.stdout).unwrap();
    let is_real = |path: &&str| {
        path.ends_with(".lua") && std::fs::symlink_metadata(path).is_ok_and(|found| found.is_file())
    };
    paths.lines().filter(is_real).map(|path| std::fs::read_to_string(path).unwrap()).collect()
}

/// The source cut into tokens, each with the spaces and comments after it. A long bracket of a
/// level above 2 is cut wrongly, which only makes an odd edit.
pub fn pieces(source: &str) -> Vec<&str> {
    static TOKEN: LazyLock<regex::Regex> = LazyLock::new(|| {
        let long = r"\[\[(?s:.*?)\]\]|\[=\[(?s:.*?)\]=\]|\[==\[(?s:.*?)\]==\]";
        let token = format!(
            r#"\A#.*|{long}|"(?:[^"\\]|\\(?s:.))*"|'(?:[^'\\]|\\(?s:.))*'|\d[\w.]*|\w+|\.\.\.?|[=~<>]=|::|//|<<|>>|\S"#
        );
        let gap = format!(r"(?:\s|--(?:{long}|.*))*");
        regex::Regex::new(&format!(r"{gap}(?:{token}|\z){gap}")).unwrap()
    });
    TOKEN.find_iter(source).map(|piece| piece.as_str()).collect()
}

/// Whether `luac -p` accepts the source. `None` if it stops at a check that is not of syntax.
pub fn luac_verdict(source: &str) -> Option<bool> {
    let mut luac = Command::new("luac5.4")
        .args(["-p", "-"])
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect(INSTALL);
    // It stops reading at the first error.
    luac.stdin.take().unwrap().write_all(source.as_bytes()).ok();
    let output = luac.wait_with_output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    let not_syntax = [
        "no visible label",
        "break outside",
        "outside a vararg",
        "const variable",
        "already defined",
        "jumps into",
        "to-be-closed",
        "too many",
    ];
    (!not_syntax.iter().any(|check| message.contains(check))).then_some(output.status.success())
}
