//! Reads the generated code as text, and looks for a cycle of calls that checks no limit.

use ll1_front::common::{Diagnostics, graph, rust};
use quote::ToTokens;
use reference::{operator_grammar, random_grammar};

/// The callee, and whether it is asked for operators above the level that calls it.
type Call = (String, bool);

/// Those of the `impl`s among `items`, also in a `const _`.
fn methods(items: Vec<syn::Item>) -> Vec<syn::ImplItem> {
    let within = |item| match item {
        syn::Item::Impl(rules) => rules.items,
        syn::Item::Const(constant) => {
            let syn::Expr::Block(body) = *constant.expr else { return Vec::new() };
            let as_item = |own| if let syn::Stmt::Item(item) = own { Some(item) } else { None };
            methods(body.block.stmts.into_iter().filter_map(as_item).collect())
        }
        _ => Vec::new(),
    };
    items.into_iter().flat_map(within).collect()
}

/// The calls of each function that have no `descend` before them.
fn unchecked_calls(source: &str) -> Option<Vec<(String, Vec<Call>)>> {
    let mut diagnostics = Diagnostics::default();
    let code = crate::expand(source.parse().unwrap(), &mut diagnostics);
    (!diagnostics.has_errors()).then_some(())?;
    let rules = methods(syn::parse2::<syn::File>(code).unwrap().items).into_iter();
    let functions = rules.filter_map(|item| {
        let syn::ImplItem::Fn(function) = item else { return None };
        let words: Vec<_> =
            rust::leaves(function.block.to_token_stream()).map(|leaf| leaf.to_string()).collect();
        let (mut calls, mut is_checked, mut level) = (Vec::new(), false, None);
        for at in 0..words.len() {
            match &words[at..].iter().take(5).map(|word| &**word).collect::<Vec<_>>()[..] {
                ["descend", ..] => is_checked = true,
                ["Self", ":", ":", "__FRAME_SIZES", _] => {}
                // Only the runtime's ascent calls this, and checks as it does.
                ["Self", ":", ":", "__do", _] => {}
                ["__lowest", "<", above, ..] => level = above.parse::<usize>().ok(),
                ["Self", ":", ":", callee, first] if !callee.starts_with(char::is_uppercase) => {
                    let is_tighter =
                        level.zip(first.parse().ok()).is_some_and(|(own, lowest)| own <= lowest);
                    calls.extend(
                        (!std::mem::take(&mut is_checked))
                            .then(|| (callee.to_string(), is_tighter)),
                    );
                }
                _ => {}
            }
        }
        Some((function.sig.ident.to_string(), calls))
    });
    Some(functions.collect())
}

#[test]
fn every_cycle_of_calls_checks_the_limits() {
    let opened =
        r#"grammar g; pub e = #[left(1)] e "+" e | "{" s "}" | "a"; #[rewrite] s = "a" "=" e | e;"#;
    let sources = (0..25).flat_map(|seed| {
        let plain = [random_grammar::ll1(seed), random_grammar::ll1_with_tail_calls(seed)];
        plain.map(|grammar| grammar.source("g")).into_iter().chain([operator_grammar::source(seed)])
    });
    let mut count = 0;
    for source in sources.chain([opened.into()]) {
        let Some(functions) = unchecked_calls(&source) else { continue };
        let number = |name: &String| functions.iter().position(|function| function.0 == *name);
        let mut edges = vec![Vec::new(); functions.len()];
        for (caller, (_, calls)) in functions.iter().enumerate() {
            for (callee, is_tighter) in
                calls.iter().filter_map(|call| Some((number(&call.0)?, call.1)))
            {
                let onward = functions[callee].1.iter().filter_map(|call| number(&call.0));
                match is_tighter {
                    true => edges[caller].extend(onward.filter(|&next| next != caller)),
                    false => edges[caller].push(callee),
                }
            }
        }
        let cycles = graph::cycles(&edges).concat().into_iter().map(|id| &functions[id]);
        assert_eq!(cycles.collect::<Vec<_>>(), [&functions[0]; 0], "{source}");
        count += edges.iter().flatten().count();
    }
    assert!(count > 100, "{count}");
}
