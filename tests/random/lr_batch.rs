//! Writes the grammars of `tests/lr.rs`. Each has a file named after its seed, so that an error of
//! rustc's says which it is.

use reference::lr::{draw, print};
use std::path::Path;

/// `LL1_LR` asks for another number.
const GRAMMARS: u64 = 24;

fn module(seed: u64) -> String {
    let source = print::recording(&draw::lr1(seed));
    format!(
        "use crate::{{Case, Outline, record}};

ll1::ll1! {{
#[tree] #[inspect] {source}
}}

pub const CASE: Case = Case {{
    seed: {seed},
    typed: |text, log| g::r0(text, log),
    tree: |text| Outline::of(&g::tree::r0(text)),
    moves: |text| g::moves::r0(text),
}};
"
    )
}

/// One that ll1 refuses fails the build of the test. `LL1_LR_SKIP` lists seeds to leave out.
pub fn write(first: u64, out: &Path) {
    println!("cargo::rerun-if-env-changed=LL1_LR");
    println!("cargo::rerun-if-env-changed=LL1_LR_SKIP");
    let size = std::env::var("LL1_LR").map_or(GRAMMARS, |size| size.parse().unwrap());
    let left_out = std::env::var("LL1_LR_SKIP").unwrap_or_default();
    let (mut modules, mut cases) = (String::new(), String::new());
    for seed in first..first + size {
        if left_out.split(',').any(|other| other == seed.to_string()) {
            continue;
        }
        let file = out.join(format!("lr_{seed}.rs"));
        std::fs::write(&file, module(seed)).unwrap();
        modules += &format!("#[allow(clippy::all)] #[path = {file:?}] mod lr_{seed};\n");
        cases += &format!("lr_{seed}::CASE,");
    }
    let batch = format!("{modules} const CASES: &[Case] = &[{cases}];");
    std::fs::write(out.join("lr.rs"), batch).unwrap();
}
