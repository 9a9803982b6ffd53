//! Outlines from tree-sitter.

use reference::mistakes::{Definition, Outline, Sample, Shape};
use tree_sitter::{Node, Parser};

pub struct Peer {
    parser: Parser,
    /// For each level below the root, the kinds of node that hold the definitions.
    path: &'static [&'static [&'static str]],
}

impl Peer {
    pub fn of(language: &str) -> Option<Self> {
        let (grammar, path): (_, &[&[&str]]) = match language {
            "lua" => (tree_sitter_lua::LANGUAGE, &[]),
            "graphql" => (tree_sitter_graphql::LANGUAGE, &[&["document"]]),
            "toml" => (tree_sitter_toml_ng::LANGUAGE, &[&["table", "table_array_element"]]),
            "json" => (tree_sitter_json::LANGUAGE, &[&["object", "array"]]),
            "protobuf" => (tree_sitter_proto::LANGUAGE, &[]),
            _ => return None,
        };
        let mut parser = Parser::new();
        parser.set_language(&grammar.into()).unwrap();
        Some(Self { parser, path })
    }

    /// Whether it finds no error, and a definition at the start of each.
    pub fn agrees_on(&mut self, sample: &Sample) -> bool {
        let outline = self.outline(&sample.text);
        let starts = outline.definitions.iter().map(|definition| definition.span.start);
        outline.errors.is_empty() && starts.eq(sample.definitions.iter().map(|span| span.start))
    }

    pub fn outline(&mut self, text: &str) -> Outline {
        let tree = self.parser.parse(text, None).unwrap();
        let mut outline = Outline { definitions: Vec::new(), errors: Vec::new() };
        top_level(tree.root_node(), self.path, text, &mut outline.definitions);
        errors(tree.root_node(), &mut outline.errors);
        outline
    }
}

fn children(node: Node) -> Vec<Node> {
    node.children(&mut node.walk()).collect()
}

fn is_comment(node: &Node) -> bool {
    node.is_extra() && !node.is_error()
}

/// An error node hides nothing: tree-sitter often wraps whole definitions in one.
fn top_level(node: Node, path: &[&[&str]], text: &str, found: &mut Vec<Definition>) {
    for child in children(node).into_iter().filter(|child| child.is_named() && !is_comment(child)) {
        match path.split_first() {
            _ if child.is_error() => top_level(child, path, text, found),
            Some((kinds, rest)) if kinds.contains(&child.kind()) => {
                found.extend(table_header(child, text));
                top_level(child, rest, text, found);
            }
            _ if is_header_key(node, child) || child.kind() == "hash_bang_line" => {}
            _ => found.push(definition(&[child], text)),
        }
    }
}

/// A TOML table holds its pairs, and its header has no node.
fn table_header(node: Node, text: &str) -> Option<Definition> {
    let parts = node.kind().starts_with("table").then(|| children(node))?;
    let closer = parts.iter().position(|part| part.kind().starts_with(']'))?;
    Some(definition(&parts[..=closer], text))
}

fn is_header_key(parent: Node, child: Node) -> bool {
    parent.kind().starts_with("table") && child.kind().ends_with("_key")
}

fn definition(nodes: &[Node], text: &str) -> Definition {
    let mut shape = Shape::default();
    nodes.iter().for_each(|&node| describe(node, text, &mut shape));
    shape.at(nodes[0].start_byte()..nodes[nodes.len() - 1].end_byte())
}

/// Comments are left out, since where one is attached can depend on what follows.
fn describe(node: Node, text: &str, shape: &mut Shape) {
    shape.enter(node.kind());
    if node.child_count() == 0 {
        shape.text(&text[node.byte_range()]);
    }
    for child in children(node).into_iter().filter(|child| !is_comment(child)) {
        describe(child, text, shape);
    }
    shape.leave();
}

/// Its outermost error nodes, and the tokens that it has made up.
fn errors(node: Node, found: &mut Vec<(usize, String)>) {
    if node.is_error() || node.is_missing() {
        found.push((node.start_byte(), node.kind().into()));
    } else if node.has_error() {
        children(node).into_iter().for_each(|child| errors(child, found));
    }
}
