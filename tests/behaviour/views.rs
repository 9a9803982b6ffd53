//! The typed tree of `#[ast]`.
#![deny(warnings)]

use ll1::ast::Mode;
use ll1::{Node, NodeKind, ll1};

ll1! {
    #[ast] grammar graph;
    skip r"\s+" | ",";
    #[kind(comment)] skip r"#.*";
    token NAME = r"[a-z]+";
    pub file = items:item*;
    item = edge | #[kind(group)] "group" name:NAME? "{" items:item* "}";
    edge = "edge" from:NAME "->" to:NAME ";";
}

#[test]
fn a_valid_tree_has_plain_fields() -> Result<(), Box<dyn std::error::Error>> {
    let ast = graph::ast::file("edge a -> b; group { group g {} }");
    let each = ast.valid_root()?.items().map(|item| match item {
        graph::ast::Item::Edge(edge) => format!("{} {}", edge.from().text(), edge.to().text()),
        graph::ast::Item::Group(group) => format!("{:?} {}", group.name(), group.node().text()),
    });
    assert_eq!(each.collect::<Vec<_>>(), ["a b", "None group { group g {} }"]);
    assert_eq!(
        format!("{:?}", ast.root()?),
        r#"File { items: [Edge { from: "a", to: "b" }, Group { name: None, items: [Group { name: Some("g"), items: [] }] }] }"#
    );
    Ok(())
}

#[test]
fn a_field_keeps_its_role_in_a_broken_tree() {
    let ast = graph::ast::file("edge -> b; edge c -> d; edge e -> ? ; edge f -> g;");
    assert_eq!(ast.valid_root().unwrap_err(), ast.errors()[0]);
    let edges: Vec<_> = ast
        .root()
        .unwrap()
        .items()
        .filter_map(|item| graph::ast::Edge::cast(item.node()))
        .collect();
    let missing = edges[0].from().unwrap_err();
    assert_eq!(
        (missing.name(), missing.span().range(), edges[0].to().unwrap().text()),
        ("from", 4..4, "b")
    );
    assert_eq!(edges[2].to().unwrap_err().span().range(), 34..35);
    assert_eq!(format!("{:#?}", edges[0]), "Edge {\n    from: Missing(4..4),\n    to: \"b\",\n}");
    assert_eq!(edges[1].node().cast::<graph::ast::Edge>(), None);
}

#[test]
fn views_lead_to_nodes_and_comments() {
    let ast = graph::ast::file(
        "\u{feff}# one\n, # two\nedge a -> # three\n b; group { # four\n edge c -> d; } # five",
    );
    fn comments<K: NodeKind<Input = str>>(phrase: ll1::ast::Phrase<'_, K>) -> Vec<&str> {
        phrase.comments().map(Node::text).collect()
    }
    let items: Vec<_> = ast.valid_root().unwrap().items().collect();
    let [graph::ast::Item::Edge(edge), graph::ast::Item::Group(group)] = items[..] else {
        panic!()
    };
    assert_eq!((comments(*edge), comments(*edge.to())), (vec!["# one", "# two"], vec!["# three"]));
    assert_eq!(
        (comments(*group), comments(*group.items().next().unwrap())),
        (vec![], vec!["# four"])
    );
    assert_eq!(edge.node().parent().unwrap().cast(), Some(items[0]));
    assert_eq!(
        (edge.to().kind(), graph::ast::Group::cast(edge.node())),
        (graph::tree::Kind::Name, None)
    );
}

mod ast {
    pub type Count = usize;
}

/// The same grammar with views, and as a plain tree.
macro_rules! language {
    (#[$attribute:meta] $name:ident [$($operator:tt)*] [$($what:tt)*]) => {
        ll1! {
            #[$attribute] #[rewrite] #[allow(unused_variables)]
            grammar $name;

            skip r"\s+" | r"//.*";
            #[soft("get")] token NAME = r"[a-z]+";
            token NUMBER -> u8 = r"[0-9]+" { text.parse()? };

            pub program = statements:statement* %% ";";
            statement = #[kind(function)] "fn" name:NAME "(" parameters:(name:NAME (":" kind:path)?)* % "," ")" body
                | #[kind(assignment)] target:path $($operator)* ("=" | "+=" | "is" "now") value:expr
                | #[kind(getter)] "get" "." $($what)* (path | NUMBER | ()) "!"
                | #[kind(table)] "table" rows:("[" (NUMBER?)+ % "," "]")* ("with" (tags:NAME | skipped:"_")*)?
                | #[kind(raw)] "raw" text:text<NAME+> all:pair<NUMBER>
                | #[kind(names)] "names" more
                | call;
            #[hidden] body = "{" statements:statement* %% ";" "}";
            #[hidden] more = each:NAME ("," more)?;
            path = parent:path "." name:NAME | name:NAME;
            call = callee:path "(" arguments:expr* % (comma:",") ")";
            pair<X> = "<" first:X "," second:X? ">";
            #[hidden]
            expr = #[kind(binary)] #[left(1)] left:expr operator:("+" | "-") right:expr
                | #[kind(binary)] #[left(2)] left:expr operator:"*" right:expr
                | #[kind(negation)] #[prefix(3)] "-" operand:expr
                | #[kind(brackets)] "(" inner:expr ")"
                | #[kind(pair_of_names)] "@" names:pair<NAME>
                | call | path | NUMBER | truth;
            truth = "true" | "false";
            pub counted -> ast::Count = all:NUMBER* rest:NAME? { all.len() };
        }
    };
}

language!(#[ast] typed [operator:] [what:]);
// Without #[ast], a binding must have one type.
language!(#[tree] plain [] []);

const SAMPLES: [(&str, &str); 8] = [
    (
        "fn f(a, get: x.y) { g() }",
        r#"Function { name: "f", parameters: [FunctionParameters { name: "a", kind: None }, FunctionParameters { name: "get", kind: Some(Path { parent: Some(Path { parent: None, name: "x" }), name: "y" }) }], statements: [Call { callee: Path { parent: None, name: "g" }, arguments: [], comma: [] }] }"#,
    ),
    (
        "a is now -1 * (true) + 2",
        r#"Assignment { target: Path { parent: None, name: "a" }, operator: "is now", value: Binary { left: Binary { left: Negation { operand: Number("1") }, operator: "*", right: Brackets { inner: Truth(True("true")) } }, operator: "+", right: Number("2") } }"#,
    ),
    ("get. 1 !", r#"Getter { what: Some(Number("1")) }"#),
    ("get.!", "Getter { what: None }"),
    (
        "table [1,,2] [] with a _ b c d e f g",
        r#"Table { rows: [[Some("1"), None, Some("2")], [None]], tags: ["a", "b", "c", "d", "e", "f", "g"], skipped: ["_"] }"#,
    ),
    (
        "raw a // b\n c <1,>",
        r#"Raw { text: "a // b\n c", all: PairNumber { first: "1", second: None } }"#,
    ),
    ("names a, get, c", r#"Names { each: ["a", "get", "c"] }"#),
    (
        "get(1, @<a,b>)",
        r#"Call { callee: Path { parent: None, name: "get" }, arguments: [Number("1"), PairOfNames { names: PairName { first: "a", second: Some("b") } }], comma: [","] }"#,
    ),
];

#[test]
fn every_shape_has_a_type_by_descent_and_by_recovery() {
    for (text, wanted) in SAMPLES {
        let wanted = format!("Program {{ statements: [{wanted}] }}");
        assert_eq!(format!("{:?}", typed::ast::program(text).valid_root().unwrap()), wanted);
        let broken = format!("{text} ; ?");
        let ast = typed::ast::program(&broken);
        assert_eq!((format!("{:?}", ast.root().unwrap()), ast.errors().len()), (wanted, 1));
    }
}

#[test]
fn actions_still_work_beside_views() {
    assert_eq!(typed::counted("1 2 a"), Ok(2));
    assert_eq!(typed::ast::counted("1 2 a").valid_root().unwrap().rest().unwrap().text(), "a");
}

/// Calls every accessor, and counts the tokens that they lead to.
mod walk {
    use super::typed::ast::*;
    use super::{Mode, typed};
    use ll1::ast::{Partial, Valid};

    pub trait Known: Mode {
        fn all<T>(field: Self::Field<T>) -> Option<T>;
    }

    impl Known for Valid {
        fn all<T>(field: T) -> Option<T> {
            Some(field)
        }
    }

    impl Known for Partial {
        fn all<T>(field: Self::Field<T>) -> Option<T> {
            field.ok()
        }
    }

    fn one<M: Known, T>(field: M::Field<T>, count: impl FnOnce(T) -> usize) -> usize {
        M::all(field).map_or(0, count)
    }

    fn token<M: Known>(field: M::Field<ll1::ast::Token<'_, typed::tree::Kind>>) -> usize {
        one::<M, _>(field, |token| usize::from(!token.text().is_empty()))
    }

    fn path<M: Known>(own: Path<'_, M>) -> usize {
        own.parent().map_or(0, path) + token::<M>(own.name())
    }

    fn call<M: Known>(own: Call<'_, M>) -> usize {
        one::<M, _>(own.callee(), path)
            + own.arguments().map(expr).sum::<usize>()
            + own.comma().count()
    }

    fn expr<M: Known>(own: Expr<'_, M>) -> usize {
        match own {
            Expr::Binary(own) => {
                one::<M, _>(own.left(), expr)
                    + token::<M>(own.operator())
                    + one::<M, _>(own.right(), expr)
            }
            Expr::Negation(own) => one::<M, _>(own.operand(), expr),
            Expr::Brackets(own) => one::<M, _>(own.inner(), expr),
            Expr::PairOfNames(own) => one::<M, _>(own.names(), |pair| {
                token::<M>(pair.first()) + pair.second().iter().len()
            }),
            Expr::Call(own) => call(own),
            Expr::Path(own) => path(own),
            Expr::Number(_) | Expr::Truth(Truth::True(_) | Truth::False(_)) => 1,
        }
    }

    pub fn statement<M: Known>(own: Statement<'_, M>) -> usize {
        match own {
            Statement::Function(own) => {
                let parameters =
                    own.parameters().map(|own| token::<M>(own.name()) + own.kind().map_or(0, path));
                token::<M>(own.name())
                    + parameters.chain(own.statements().map(statement)).sum::<usize>()
            }
            Statement::Assignment(own) => {
                one::<M, _>(own.target(), path)
                    + one::<M, _>(own.operator(), |_| 1)
                    + one::<M, _>(own.value(), expr)
            }
            Statement::Getter(own) => own.what().map_or(0, |what| match what {
                GetterWhat::Path(own) => path(own),
                GetterWhat::Number(_) => 1,
            }),
            Statement::Table(own) => {
                own.rows().flatten().flatten().chain(own.tags()).chain(own.skipped()).count()
            }
            Statement::Raw(own) => {
                one::<M, _>(own.text(), |_| 1)
                    + one::<M, _>(own.all(), |pair| {
                        token::<M>(pair.first()) + pair.second().iter().len()
                    })
            }
            Statement::Names(own) => own.each().count(),
            Statement::Call(own) => call(own),
        }
    }
}

/// Every way through a tree must tell the same story.
fn check_links<K: NodeKind<Input = str>>(tree: &ll1::Tree<K>) {
    for node in tree.root().descendants() {
        let children: Vec<_> = node.children().collect();
        assert!(
            node.children().rev().eq(children.iter().rev().copied())
                && node.children().len() == children.len()
        );
        for (index, child) in children.iter().enumerate() {
            assert_eq!(
                (child.parent(), child.next_sibling()),
                (Some(node), children.get(index + 1).copied())
            );
            assert_eq!(child.previous_sibling(), index.checked_sub(1).map(|index| children[index]));
        }
        assert!(
            node.is_leaf()
                || children.iter().map(|child| child.text()).collect::<String>() == node.text()
        );
        assert!(
            !node.is_leaf() || node.span().range().all(|offset| tree.leaf_at(offset) == Some(node))
        );
    }
}

#[test]
fn no_edit_makes_an_accessor_panic_or_the_tree_differ() {
    let whole = SAMPLES.map(|sample| sample.0).join(" ; ");
    let words: Vec<&str> = whole.split_inclusive(|c: char| !c.is_alphanumeric()).collect();
    let (mut rng, mut valid) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..400 {
        let mut edited = words.clone();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..edited.len());
            let cut = if rng.u8(..20) == 0 { edited.len() } else { at + rng.usize(..2) };
            edited.splice(at.max(1)..cut.max(1), rng.bool().then(|| *rng.choice(&words).unwrap()));
        }
        let text = edited.concat();
        let ast = typed::ast::program(&text);
        check_links(ast.tree());
        assert_eq!(ast.tree().to_string(), plain::tree::program(&text).to_string(), "{text}");
        let Ok(root) = ast.root() else { continue };
        let tokens: usize = root.statements().map(walk::statement).sum();
        assert!(tokens <= text.len() && format!("{root:?}").starts_with("Program"));
        if let Ok(root) = ast.valid_root() {
            assert_eq!(root.statements().map(walk::statement).sum::<usize>(), tokens);
            valid += 1;
        }
    }
    assert!(valid > 10, "{valid}");
}

#[test]
fn nothing_recurses_on_depth_or_on_a_hidden_list() {
    crate::on_small_stack(|| {
        let deep = format!("a = {}1{}", "(".repeat(20_000), ")".repeat(20_000));
        let ast = typed::ast::program(&deep);
        assert_eq!(format!("{:?}", ast.valid_root().unwrap()).matches("Brackets").count(), 20_000);

        let long = format!("names {}a", "a,".repeat(20_000));
        let ast = typed::ast::program(&long);
        let Some(typed::ast::Statement::Names(names)) =
            ast.valid_root().unwrap().statements().next()
        else {
            panic!()
        };
        assert_eq!(
            names.each().filter(|name| name.node().parent() == Some(names.node())).count(),
            20_001
        );
    });
}

ll1! {
    #[ast] grammar blocks;
    indentation NEWLINE, INDENT, DEDENT;
    skip " " | r"#.*";
    #[hidden] pub lines = all:line+;
    line = type:r"[a-z]+" cast:"!"? NEWLINE (INDENT inner:lines DEDENT)?;
}

#[test]
fn a_field_can_have_any_name_and_the_root_can_be_hidden() {
    let ast = blocks::ast::lines("a\n  # note\n  b!\nc");
    let first = ast.valid_root().unwrap().all().next().unwrap();
    let inner = first.inner().unwrap().all().next().unwrap();
    assert_eq!((first.r#type().text(), inner.cast().is_some()), ("a", true));
    assert_eq!(inner.comments().map(Node::text).collect::<Vec<_>>(), ["# note"]);
    check_links(ast.tree());
}

#[test]
fn what_may_be_empty_is_not_missing_beside_an_error() {
    ll1! {
        #[ast] grammar g;
        skip " ";
        token N = r"[0-9]";
        pub line = before:text<N?> "a" after:text<N+>;
        pub file = items:N*;
    }
    let ast = g::ast::line("a");
    let line = ast.root().unwrap();
    assert_eq!((line.before().map(|before| before.text()), line.after().is_err()), (Ok(""), true));
    assert_eq!(g::ast::file("$").root().map(|file| file.items().count()), Ok(0));
}
