//! Files as people save them, in each example that reads text files.

use crate::{file, run};

const SAMPLES: [(&str, &str); 5] = [
    ("json", "{\n  \"café\": [1,\n 2]\n}\n"),
    ("toml", "# café\n[a]\nb = \"\"\"\nx\ny\"\"\"\nc = [\n  1,\n]\n"),
    ("lua", "#!/bin/lua\n-- café\nlocal s = [[\nx]]\nreturn s\n"),
    ("graphql", "# café\n\"\"\"\nx\n\"\"\"\ntype A {\n  b: C\n}\n{ b }\n"),
    ("outline", "a: # café\n  b = 1\n\n  c = 2\n"),
];

#[test]
fn a_mark_and_line_ends_change_nothing() {
    for (example, text) in SAMPLES {
        let crlf = text.replace('\n', "\r\n");
        let variants = [text, &crlf, text.trim_end(), &format!("\u{feff}{}", crlf.trim_end())];
        let outputs = variants.map(|text| {
            let outcome = run(example, &[file(&format!("saved.{example}"), text)]);
            assert_eq!((outcome.code, &*outcome.err), (0, ""), "{example} on {text:?}");
            outcome.out
        });
        assert!(outputs.iter().all(|out| !out.is_empty() && *out == outputs[0]), "{outputs:?}");
    }
}

#[test]
fn another_encoding_is_named() {
    for (example, text) in SAMPLES {
        let marked = format!("\u{feff}{text}");
        let encodings: [(Vec<u8>, &str); 3] = [
            (marked.encode_utf16().flat_map(u16::to_le_bytes).collect(), "is UTF-16"),
            (text.encode_utf16().flat_map(u16::to_be_bytes).collect(), "is UTF-16"),
            (text.chars().map(|c| c as u8).collect(), "0xE9, perhaps from a legacy code page"),
        ];
        for (bytes, cause) in encodings {
            let outcome = run(example, &[file(&format!("encoded.{example}"), bytes)]);
            assert!(outcome.code == 1 && outcome.err.contains(cause), "{}", outcome.err);
        }
    }
}
