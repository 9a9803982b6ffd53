//! Context-free grammars, and the LL(1) sets straight from their definitions.

use std::collections::BTreeSet;

pub const END: &str = "$";

pub type Set = BTreeSet<String>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Token(String),
    Rule(usize),
}

/// Rule 0 is the start symbol.
#[derive(Clone, Debug, Default)]
pub struct Cfg {
    pub rules: Vec<Vec<Vec<Symbol>>>,
}

pub struct Sets {
    pub nullable: Vec<bool>,
    pub first: Vec<Set>,
    pub follow: Vec<Set>,
}

impl Cfg {
    pub fn productions(&self) -> impl Iterator<Item = (usize, &[Symbol])> {
        let numbered = self.rules.iter().enumerate();
        numbered.flat_map(|(head, bodies)| bodies.iter().map(move |body| (head, &body[..])))
    }

    pub fn sets(&self) -> Sets {
        let empty = vec![Set::new(); self.rules.len()];
        let mut sets =
            Sets { nullable: vec![false; empty.len()], first: empty.clone(), follow: empty };
        sets.follow[0].insert(END.into());
        loop {
            let before = (sets.nullable.clone(), sets.first.clone(), sets.follow.clone());
            for (head, body) in self.productions() {
                sets.nullable[head] |= sets.is_nullable(body);
                let first = sets.first_of(body);
                sets.first[head].extend(first);
                for (index, symbol) in body.iter().enumerate() {
                    if let Symbol::Rule(rule) = symbol {
                        let next = sets.predict(head, &body[index + 1..]);
                        sets.follow[*rule].extend(next);
                    }
                }
            }
            if (&before.0, &before.1, &before.2) == (&sets.nullable, &sets.first, &sets.follow) {
                return sets;
            }
        }
    }

    /// Whether some rule can be nothing but itself.
    pub fn is_cyclic(&self) -> bool {
        let (sets, mut pairs) = (self.sets(), BTreeSet::new());
        for (head, body) in self.productions() {
            for (index, symbol) in body.iter().enumerate() {
                let is_alone = sets.is_nullable(&[&body[..index], &body[index + 1..]].concat());
                if let (&Symbol::Rule(rule), true) = (symbol, is_alone) {
                    pairs.insert((head, rule));
                }
            }
        }
        // A pair that nothing leads on from is on no cycle.
        for _ in 0..self.rules.len() {
            let heads: BTreeSet<usize> = pairs.iter().map(|pair| pair.0).collect();
            pairs.retain(|pair| heads.contains(&pair.1));
        }
        !pairs.is_empty()
    }

    /// Whether every rule derives some sentence and is used by the start symbol.
    pub fn is_reduced(&self) -> bool {
        let (mut productive, mut used) = (BTreeSet::new(), BTreeSet::from([0]));
        for _ in 0..self.rules.len() {
            for (head, body) in self.productions() {
                let inner = body
                    .iter()
                    .filter_map(|s| if let Symbol::Rule(r) = s { Some(*r) } else { None });
                if inner.clone().all(|rule| productive.contains(&rule)) {
                    productive.insert(head);
                }
                if used.contains(&head) {
                    used.extend(inner);
                }
            }
        }
        productive.len() == self.rules.len() && used.len() == self.rules.len()
    }

    pub fn is_ll1(&self) -> bool {
        let sets = self.sets();
        self.rules.iter().enumerate().all(|(head, bodies)| {
            let cells: Vec<String> =
                bodies.iter().flat_map(|body| sets.predict(head, body)).collect();
            cells.iter().collect::<BTreeSet<_>>().len() == cells.len()
        })
    }

    /// A random sentence, unless it grows too long.
    pub fn sentence(&self, rng: &mut fastrand::Rng, max_tokens: usize) -> Option<Vec<String>> {
        let (mut pending, mut sentence) = (vec![&Symbol::Rule(0)], Vec::new());
        for _ in 0..max_tokens * 8 {
            match pending.pop() {
                None => return (sentence.len() <= max_tokens).then_some(sentence),
                Some(Symbol::Token(token)) => sentence.push(token.clone()),
                Some(Symbol::Rule(rule)) => {
                    pending.extend(rng.choice(&self.rules[*rule])?.iter().rev())
                }
            }
        }
        None
    }
}

impl Sets {
    pub fn is_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|symbol| matches!(symbol, Symbol::Rule(rule) if self.nullable[*rule]))
    }

    pub fn first_of(&self, symbols: &[Symbol]) -> Set {
        match symbols {
            [] => Set::new(),
            [Symbol::Token(token), ..] => Set::from([token.clone()]),
            [Symbol::Rule(rule), rest @ ..] if self.nullable[*rule] => {
                &self.first[*rule] | &self.first_of(rest)
            }
            [Symbol::Rule(rule), ..] => self.first[*rule].clone(),
        }
    }

    pub fn predict(&self, head: usize, symbols: &[Symbol]) -> Set {
        let first = self.first_of(symbols);
        if self.is_nullable(symbols) { &first | &self.follow[head] } else { first }
    }
}
