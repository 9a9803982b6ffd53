#[path = "../../examples/lua/ast.rs"]
pub mod ast;
#[path = "../../examples/lua/grammar.rs"]
pub mod grammar;
#[path = "../../examples/lua/lexical.rs"]
mod lexical;

use crate::{file, run};
use ast::{Exp, Exps};
use reference::lua;

const FEATURES: &str = r#"#!/usr/bin/env lua
local a <const>, b <close> = 0x.8p-1, nil --[==[ ]] ]==] ::top::
for i = 1, 2 do if i then goto next end ::next:: end
for k, v in pairs{ x = 1, [2] = 3; y, z == 4, } do break end
local function f(p, q, ...) return ... end
function a.b:c() return; end
a.b[1].c, (f).d = f "s" [[
long]] :m{} (1), 'it\'s\z
      \65\x42\u{7FFFFFFF}\
'
repeat f()() until not -#a // 2 .. 3 ~= ~4 >> 1
"#;

fn accepts(source: &str) -> bool {
    grammar::lua::chunk(source, &mut Exps::default()).is_ok()
}

/// Each expression's text, in the order that the actions made them.
fn expressions(source: &str) -> Vec<&str> {
    let mut exps = Exps::default();
    grammar::lua::chunk(source, &mut exps).unwrap();
    exps.0.iter().map(|exp| &source[exp.span.range()]).collect()
}

#[test]
fn spans_nest_as_the_manual_says() {
    assert_eq!(expressions("a.b(c)[1] = 2"), ["a", "a.b", "c", "a.b(c)", "1", "a.b(c)[1]", "2"]);
    assert_eq!(
        expressions("return -2 ^ 3 - 4 - 5"),
        ["2", "3", "2 ^ 3", "-2 ^ 3", "4", "-2 ^ 3 - 4", "5", "-2 ^ 3 - 4 - 5"]
    );
    assert_eq!(expressions("x = f\n(g):m()").last(), Some(&"f\n(g):m()"));
}

#[test]
fn strings_are_decoded() {
    let mut exps = Exps::default();
    grammar::lua::chunk("return '\\65\\x42\\u{e9}\\z \n \\t\\\r\n', [=[\r\na\r\n]]]=]", &mut exps)
        .unwrap();
    let bytes =
        exps.0.iter().map(|exp| if let Exp::String(bytes) = &exp.value { &bytes[..] } else { b"" });
    assert!(bytes.eq(["ABé\t\n".as_bytes(), b"a\n]]"]));
}

#[test]
fn what_is_not_lua_is_refused() {
    assert!(accepts(FEATURES));
    for source in [
        "f() = 1",
        "a.b",
        "(a)",
        "x = 1..2",
        "x = 3rd",
        "x = '\\256'",
        "local a <big>",
        "--[[",
        " #!",
        "f(a,)",
        "return 1 x = 2",
    ] {
        assert!(!accepts(source), "{source}");
    }
}

#[test]
fn it_runs_on_files_of_any_shape() {
    let chain = format!("return a{}", " + a.b".repeat(1_000_000));
    let outcome = run("lua", &[file("features.lua", FEATURES), file("chain.lua", &chain)]);
    assert_eq!(
        (outcome.code, outcome.out.lines().last()),
        (0, Some("0 statements at the top, 3000001 expressions"))
    );

    let outcome = run(
        "lua",
        &[
            file("deep.lua", format!("x = {}", "{".repeat(100_000))),
            file("wrong.lua", "if x then\n  y = \nend"),
        ],
    );
    assert!(
        outcome.code == 1
            && outcome.err.contains("nested too deeply")
            && outcome.err.contains("expected an expression, found `end`"),
        "{}",
        outcome.err
    );
    assert!(accepts(&format!(
        "x = {}{}",
        "function() return (".repeat(100),
        "1".to_owned() + &") end".repeat(100)
    )));
}

#[test]
#[ignore = "needs Lua from Debian"]
fn it_agrees_with_luac() {
    let mut sources = lua::corpus();
    assert_eq!(
        (sources.len(), sources.iter().filter(|source| accepts(source)).count()),
        (122, 116)
    );
    sources.extend(std::iter::repeat_n(FEATURES.to_string(), 40));

    let (mut rng, mut verdicts) = (fastrand::Rng::with_seed(1), [0, 0]);
    for source in &sources {
        for round in 0..20 {
            let edited = match round {
                0 => source.clone(),
                1..8 => String::from_iter(reference::edited(
                    &mut rng,
                    &source.chars().collect::<Vec<_>>(),
                    &lua::CHARACTERS,
                )),
                _ => reference::edited(&mut rng, &lua::pieces(source), &lua::TOKENS).concat(),
            };
            if let Some(is_valid) = lua::luac_verdict(&edited) {
                assert_eq!(
                    accepts(&edited),
                    is_valid,
                    "see {}",
                    file("disagreement.lua", &edited).display()
                );
                verdicts[usize::from(is_valid)] += 1;
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count > 700), "{verdicts:?}");
}
