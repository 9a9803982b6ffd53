//! Drops what a grammar does not use of its parts, so that it warns of nothing and reserves nothing.

use crate::common::{BitSet, graph};
use crate::prelude::*;
use crate::syntax::{Attributes, Definition, File, Name, Terminal, TokenName};
use std::collections::HashMap;

/// A declaration's name or text, as another would refer to it.
#[derive(PartialEq, Eq, Hash)]
enum Key<'a> {
    Name(&'a str),
    Text((bool, String)),
}

struct Declaration<'a> {
    keys: Vec<Key<'a>>,
    mentions: Vec<Key<'a>>,
    is_needed: bool,
}

pub fn drop_unused(file: &mut File) {
    let Some(used) = used(file) else { return };
    let names = (file.tokens.iter().map(|token| token.name.as_ref()))
        .chain(file.fragments.iter().map(|own| Some(&own.name)))
        .chain(file.rules.iter().map(|rule| Some(&rule.name)));
    let unreached = names.enumerate().filter(|(index, _)| !used.contains(*index));
    file.unreached = unreached.filter_map(|(_, name)| Some(name?.text.clone())).collect();
    let mut kept = (0..).map(|index| used.contains(index));
    if let Some(indentation) = &mut file.indentation {
        indentation.first_token =
            used.iter().take_while(|&index| index < indentation.first_token).count();
    }
    file.tokens.retain(|_| kept.next() == Some(true));
    file.fragments.retain(|_| kept.next() == Some(true));
    file.rules.retain(|_| kept.next() == Some(true));
}

fn name_key(name: &Name) -> Key<'_> {
    Key::Name(&name.text)
}

fn token_key(token: &TokenName) -> Key<'_> {
    match token {
        TokenName::Named(name) => name_key(name),
        TokenName::Written(terminal) => Key::Text(terminal.key()),
    }
}

fn pieces<'a>(terminals: impl IntoIterator<Item = &'a Terminal>) -> Vec<Key<'a>> {
    terminals.into_iter().flat_map(Terminal::names).map(name_key).collect()
}

/// Among the tokens, then the fragments, then the rules. `None` if all are the grammar's own.
fn used(file: &File) -> Option<BitSet> {
    let is_own = |attributes: &Attributes| attributes.part.is_none();
    let tokens = file.tokens.iter().map(|token| {
        let text = token.terminal.iter().filter(|_| !token.attributes.immediate);
        Declaration {
            keys: token
                .name
                .iter()
                .map(name_key)
                .chain(text.map(|text| Key::Text(text.key())))
                .collect(),
            mentions: pieces(&token.terminal),
            is_needed: is_own(&token.attributes) || matches!(token.definition, Definition::Layout),
        }
    });
    let fragments = file.fragments.iter().map(|fragment| Declaration {
        keys: vec![name_key(&fragment.name)],
        mentions: pieces(&fragment.terminal),
        is_needed: is_own(&fragment.attributes),
    });
    let rules = file.rules.iter().map(|rule| {
        let contents = rule.contents();
        let is_parameter =
            |name: &Name| rule.template_parameters.iter().any(|own| own.text == name.text);
        let names =
            contents.references.into_iter().filter(|name| !is_parameter(name)).map(name_key);
        Declaration {
            keys: vec![name_key(&rule.name)],
            mentions: names
                .chain(contents.terminals.iter().map(|text| Key::Text(text.key())))
                .collect(),
            is_needed: is_own(&rule.attributes) || rule.visibility.is_some(),
        }
    });
    let mut all: Vec<Declaration> = tokens.chain(fragments).chain(rules).collect();
    if all.iter().all(|declaration| declaration.is_needed) {
        return None;
    }
    let mut mentions = pieces(file.skips.iter().map(|skip| &skip.terminal));
    mentions.extend(
        file.indentation.iter().flat_map(|lines| lines.brackets.iter().flatten()).map(token_key),
    );
    all.push(Declaration { keys: Vec::new(), mentions, is_needed: true });

    let mut by_key: HashMap<&Key, Vec<usize>> = HashMap::new();
    for (index, declaration) in all.iter().enumerate() {
        declaration.keys.iter().for_each(|key| by_key.entry(key).or_default().push(index));
    }
    let targets = |declaration: &Declaration| {
        declaration.mentions.iter().filter_map(|key| by_key.get(key)).flatten().copied().collect()
    };
    let edges: Vec<Vec<usize>> = all.iter().map(targets).collect();
    // A name that is declared twice stays, to be reported.
    let is_repeated = |key: &Key| matches!(key, Key::Name(_)) && by_key[key].len() > 1;
    let roots = (0..all.len())
        .filter(|&index| all[index].is_needed || all[index].keys.iter().any(is_repeated));
    Some(graph::reachable(&edges, roots))
}
