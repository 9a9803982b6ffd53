//! An incremental debug build after an edit to one rule of the Lua grammar.

use crate::lua_crates::LuaCrate;
use crate::scratch::succeed;
use crate::timing::{medians, seconds};
use std::cell::Cell;

pub fn run(rounds: usize) {
    let crates = LuaCrate::all().map(|lua| (lua, Cell::new(false)));
    let times = medians(crates.len(), rounds, |index| {
        let (lua, edited) = &crates[index];
        edited.set(!edited.get());
        lua.write_grammar(edited.get());
        seconds(|| succeed(&mut lua.scratch.cargo("build")))
    });
    println!("| Debug build after an edit | Seconds | Against ll1 |\n|---|--:|--:|");
    for ((lua, _), time) in crates.iter().zip(&times) {
        println!("| {} | {time:.2} | {:.2} |", lua.name, time / times[0]);
    }
}
