//! Writes the grammars of `tests/mixed.rs`. Each has a file named after its seed, so that an error
//! of rustc's says which it is.

use ll1_front::{common, grammar, syntax};
use ll1_middle::{rewrite, views};
use reference::mixed::model::{Grammar, Reads, rule_name};
use reference::mixed::{TYPE_ARGUMENTS, draw, features};
use std::path::Path;

const GRAMMARS: usize = 24;
const SEEDS_TO_TRY: u64 = 100_000;

pub fn setting(name: &str) -> Option<String> {
    println!("cargo::rerun-if-env-changed={name}");
    std::env::var(name).ok()
}

/// The rules that `#[rewrite]` changes, or `None` if the manual lets ll1 refuse the grammar. Any
/// other refusal is a fault, and is left to fail the build.
fn changed_rules(model: &Grammar) -> Option<Vec<usize>> {
    let mut diagnostics = common::Diagnostics::default();
    let file = syntax::parse(model.source_without_parts().parse().unwrap(), &mut diagnostics);
    let mut written = grammar::lower(&file, &mut diagnostics);
    views::derive(&mut written, &mut diagnostics);
    if diagnostics.list.iter().any(|one| one.message.contains("rename the variable")) {
        return None;
    }
    let rewritten = rewrite::apply(written.clone(), &rewrite::asked(&written), &mut diagnostics);
    let (bnf, conflicts) = (&rewritten.analysis.bnf, rewritten.analysis.conflicts());
    let is_changed = |id: &usize| {
        let in_doubt = conflicts.iter().map(|conflict| bnf.nonterminals[conflict.nonterminal].rule);
        let looped = (0..written.rules.len()).filter(|&rule| {
            let alternatives = written.kind(written.rules[rule].body).children();
            alternatives
                .iter()
                .any(|&node| rewritten.grammar.operator(node).is_some_and(|own| own.is_implied))
        });
        in_doubt
            .chain(looped)
            .any(|rule| rewritten.grammar.rules[rule].source.name.text == rule_name(*id))
    };
    rewritten.is_settled().then(|| (0..model.rules.len()).filter(is_changed).collect())
}

fn module(seed: u64, model: &Grammar, changed: &[usize]) -> String {
    let source = model.source();
    let state = if model.has_state { ", input.flags, &mut 0" } else { "" };
    let types = if model.is_generic { TYPE_ARGUMENTS } else { "" };
    let has_conditions = source.contains("#[when");
    let tree_types = if has_conditions || model.reads == Reads::OwnTokens { types } else { "" };
    let tree_state = if has_conditions { state } else { "" };
    let (whole, prefix) = match model.reads {
        Reads::Text => ("&input.text", "&input.text"),
        Reads::Bytes => ("input.text.as_bytes()", "input.text.as_bytes()"),
        Reads::OwnTokens => ("words(input)", "&mut words(input).peekable()"),
    };
    let (text, moves) = match model.reads {
        Reads::OwnTokens => ("&input.text, ", "None".into()),
        _ => (
            "",
            format!("Some(|input| g::moves::r0{tree_types}({whole}{tree_state}).error().cloned())"),
        ),
    };
    // Over own tokens, the form of an item is one more type parameter.
    let tree_types = tree_types.replace('>', if text.is_empty() { ">" } else { ", _>" });
    let call = format!("r0{tree_types}({text}{whole}{tree_state})");
    let tree = match model.has_views {
        true => format!(
            "{{ let ast = g::ast::{call}; Outline {{ view: Some(shown(ast.root())), ..Outline::of(ast.tree()) }} }}"
        ),
        false => format!("Outline::of(&g::tree::{call})"),
    };
    let untyped = format!(
        "Some(Untyped {{
        moves: {moves},
        tree: |input| {tree},
        offers: |input, at| g::tree::completions::r0{tree_types}({text}{whole}, at{tree_state}).into(),
    }})"
    );
    let untyped = if model.has_tree { &untyped } else { "None" };
    format!(
        "use crate::ways::*;
use reference::mixed::probe::*;

{source}

pub const CASE: Case = Case {{
    seed: {seed},
    changed_rules: &{changed:?},
    typed: |input| g::r0{types}({whole}{state}).map(shown),
    limited: |input, limits| g::with_limits::r0{types}({whole}, limits{state}).map(shown),
    prefix: |input| g::prefix::r0{types}({prefix}{state}).map(|(value, end)| (shown(value), end)),
    untyped: {untyped},
}};
"
    )
}

/// The first grammars without conflicts, and then more as long as they have a scarce feature.
pub fn write(first: u64, out: &Path) {
    let size = setting("LL1_MIXED").map_or(GRAMMARS, |size| size.parse().unwrap());
    let left_out = setting("LL1_SKIP").unwrap_or_default();
    let wanted = setting("LL1_FEATURES").unwrap_or_default();
    let is_wanted = |model: &Grammar| {
        let has =
            |name: &str| model.features.iter().any(|own| format!("{own:?}").starts_with(name));
        wanted.split(',').all(has)
    };
    let (mut batch, mut modules, mut cases) = (Vec::new(), String::new(), String::new());
    for seed in first..first + SEEDS_TO_TRY {
        let (model, scarce) = (draw::grammar(seed), features::scarce(&batch));
        if batch.len() >= size && scarce.is_empty() {
            break;
        }
        if batch.len() >= size && !scarce.iter().any(|feature| model.features.contains(feature)) {
            continue;
        }
        if batch.len() < size && !is_wanted(&model) {
            continue;
        }
        let Some(changed) = changed_rules(&model) else { continue };
        let file = out.join(format!("seed_{seed}.rs"));
        std::fs::write(&file, module(seed, &model, &changed)).unwrap();
        batch.push(model);
        if left_out.split(',').any(|other| other == seed.to_string()) {
            cases += &format!("({seed}, None),");
        } else {
            modules += &format!(
                "#[allow(unused, deprecated, clippy::all)] #[path = {file:?}] mod seed_{seed};\n"
            );
            cases += &format!("({seed}, Some(seed_{seed}::CASE)),");
        }
    }
    let batch = format!("{modules} const BATCH: &[(u64, Option<Case>)] = &[{cases}];");
    std::fs::write(out.join("mixed.rs"), batch).unwrap();
}
