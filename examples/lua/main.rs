//! Parses Lua 5.4: `cargo run --release --example lua -- [--ast] FILE...`.

mod ast;
#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod lexical;

fn main() -> std::process::ExitCode {
    let prints_ast = common::has_flag("--ast");
    common::parse_files_with(&["--ast"], |text| {
        let mut exps = ast::Exps::default();
        let chunk = grammar::lua::chunk(text, &mut exps)?;
        Ok(match prints_ast {
            true => format!("{chunk:#?}\n{exps:#?}"),
            false => {
                format!("{} statements at the top, {} expressions", chunk.stats.len(), exps.0.len())
            }
        })
    })
}
