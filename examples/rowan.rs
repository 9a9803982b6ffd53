//! Converts a tree to rowan's: `cargo run --example rowan -- "(a (b c))"`.

use lists::tree::Kind;
use ll1::{NodeKind, WalkEvent};
use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};

ll1::ll1! {
    #[tree]
    grammar lists;

    skip r"\s+";
    token ATOM = r"\w+";

    pub list = "(" (ATOM | list)* ")";
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Lists {}

impl Language for Lists {
    type Kind = Kind;

    fn kind_from_raw(raw: SyntaxKind) -> Kind {
        Kind::ALL[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Kind) -> SyntaxKind {
        SyntaxKind(kind as u16)
    }
}

fn convert(tree: &ll1::Tree<Kind>) -> SyntaxNode<Lists> {
    let mut builder = GreenNodeBuilder::new();
    for event in tree.root().walk() {
        match event {
            WalkEvent::Enter(node) if node.is_leaf() => {
                builder.token(Lists::kind_to_raw(node.kind()), node.text())
            }
            WalkEvent::Enter(node) => builder.start_node(Lists::kind_to_raw(node.kind())),
            WalkEvent::Leave(node) if node.is_leaf() => {}
            WalkEvent::Leave(_) => builder.finish_node(),
        }
    }
    SyntaxNode::new_root(builder.finish())
}

fn main() {
    let text = std::env::args_os().nth(1).unwrap_or_default().to_string_lossy().into_owned();
    let tree = lists::tree::list(&text);
    print!("{:#?}", convert(&tree));
    tree.errors().iter().for_each(|error| eprintln!("{error}"));
}
