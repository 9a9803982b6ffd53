use super::{messages, token_names, with_grammar};
use reference::random_grammar;

#[test]
fn sets_and_verdicts_agree_with_the_definitions() {
    let mut ll1_count = 0;
    for seed in 0..600 {
        let model = random_grammar::any(seed);
        let (source, cfg) = (model.source("g"), model.cfg());
        let expected = cfg.sets();
        with_grammar(&source, |grammar, analysis| {
            assert_eq!(analysis.conflicts().is_empty(), cfg.is_ll1(), "{source}");
            for rule in 0..model.rules.len() {
                let sets = &analysis.sets;
                assert_eq!(sets.nullable[rule], expected.nullable[rule], "{source}");
                assert_eq!(
                    token_names(grammar, &sets.first[rule]),
                    expected.first[rule],
                    "{source}"
                );
                assert_eq!(
                    token_names(grammar, &sets.follow[rule]),
                    expected.follow[rule],
                    "{source}"
                );
                for ((production, _), body) in
                    analysis.bnf.productions_of(rule).zip(&cfg.rules[rule])
                {
                    assert_eq!(
                        token_names(grammar, &analysis.predict[production]),
                        expected.predict(rule, body),
                        "{source}"
                    );
                }
            }
        });
        // Explaining a tangle takes a while.
        if cfg.is_ll1() || seed < 20 {
            assert_eq!(messages(&source).is_empty(), cfg.is_ll1(), "{source}");
        }
        ll1_count += usize::from(cfg.is_ll1());
    }
    assert!(ll1_count > 30, "only {ll1_count} grammars were LL(1)");
}
