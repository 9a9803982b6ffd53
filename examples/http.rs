//! Reads the head of an HTTP/1.1 request from standard input, as it arrives:
//! `printf 'GET / HTTP/1.1\r\nHost: example\r\n\r\n' | cargo run --example http`.

mod common;

use std::io::Read;

const MAX_HEAD: usize = 64 << 10;

struct Head<'a> {
    method: &'a [u8],
    target: &'a [u8],
    fields: Vec<(&'a [u8], &'a [u8])>,
}

ll1::ll1! {
    grammar http for [u8];

    #[contextual] token WORD = br"[!#$%&'*+.^_`|~0-9A-Za-z-]+";
    #[contextual] token TARGET = br"[!-~]+";
    #[contextual] token VERSION = br"HTTP/1\.[01]";
    #[contextual] token VALUE = br"[\t -~\x80-\xFF]+";

    pub head -> Head<'input> =
        method:WORD b' ' target:TARGET b' ' VERSION b"\r\n" fields:field* b"\r\n"
        { Head { method, target, fields } };
    field -> (&[u8], &[u8]) =
        name:WORD b':' value:VALUE? b"\r\n" { (name, value.unwrap_or_default().trim_ascii()) };
}

fn read_and_print() -> Result<(), String> {
    let (mut received, mut chunk) = (Vec::new(), [0; 4096]);
    loop {
        let count = std::io::stdin().read(&mut chunk).map_err(|error| format!("error: {error}"))?;
        received.extend_from_slice(&chunk[..count]);
        match http::prefix::head(&received) {
            Ok((head, end)) => {
                println!("{} {}", head.method.escape_ascii(), head.target.escape_ascii());
                for (name, value) in head.fields {
                    println!("{} = {}", name.escape_ascii(), value.escape_ascii());
                }
                println!("the body starts at byte {end}");
                return Ok(());
            }
            Err(error) if error.is_incomplete() && count > 0 && received.len() < MAX_HEAD => {}
            Err(error) => return Err(error.report("request", &received).to_string()),
        }
    }
}

fn main() -> std::process::ExitCode {
    common::exit_code(read_and_print())
}
