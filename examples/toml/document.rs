//! TOML's values, and its rules for which tables may be added to.

use std::borrow::Cow;
use std::collections::{BTreeMap, btree_map::Entry};

/// Dotted keys nest without brackets, and dropping or printing a value recurses.
const MAX_DEPTH: usize = 256;

pub type Key<'a> = Vec<Cow<'a, str>>;

pub enum Value<'a> {
    String(Cow<'a, str>),
    Integer(i64),
    Float(f64),
    Boolean(bool),
    /// toml-test's name for its kind, and its text.
    DateTime(&'static str, &'a str),
    Array(Vec<Value<'a>>),
    InlineTable(Table<'a>),
    Table(Origin, Table<'a>),
    ArrayOfTables(Vec<Table<'a>>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    /// On the way to a header's table. A header of its own may still come.
    Implied,
    Header,
    DottedKey,
}

#[derive(Default)]
pub struct Table<'a>(pub BTreeMap<Cow<'a, str>, Value<'a>>);

#[derive(Default)]
pub struct Document<'a> {
    pub root: Table<'a>,
    /// The key of the last header.
    section: Key<'a>,
}

/// The depth of a value that is `levels` inside one at `depth`.
pub fn nest(depth: usize, levels: usize) -> Result<usize, String> {
    Some(depth + levels)
        .filter(|&depth| depth <= MAX_DEPTH)
        .ok_or_else(|| format!("nested more than {MAX_DEPTH} levels deep"))
}

fn defined_already(name: &str) -> String {
    format!("`{name}` is defined already")
}

impl<'a> Table<'a> {
    pub fn assign(&mut self, mut key: Key<'a>, value: Value<'a>) -> Result<(), String> {
        let (last, mut table) = (key.pop().unwrap_or_default(), self);
        for name in key {
            table = match table
                .0
                .entry(name.clone())
                .or_insert(Value::Table(Origin::DottedKey, Self::default()))
            {
                Value::Table(origin @ (Origin::DottedKey | Origin::Implied), inner) => {
                    *origin = Origin::DottedKey;
                    inner
                }
                _ => return Err(defined_already(&name)),
            };
        }
        match table.0.entry(last) {
            Entry::Vacant(entry) => _ = entry.insert(value),
            Entry::Occupied(entry) => return Err(defined_already(entry.key())),
        }
        Ok(())
    }

    /// The table that a header with this key means.
    fn section(&mut self, key: &[Cow<'a, str>]) -> Result<&mut Self, String> {
        key.iter().try_fold(self, |table, name| {
            match table
                .0
                .entry(name.clone())
                .or_insert(Value::Table(Origin::Implied, Self::default()))
            {
                Value::Table(_, inner) => Some(inner),
                Value::ArrayOfTables(tables) => tables.last_mut(),
                _ => None,
            }
            .ok_or_else(|| defined_already(name))
        })
    }
}

impl<'a> Document<'a> {
    pub fn depth(&self) -> usize {
        self.section.len()
    }

    pub fn assign(&mut self, key: Key<'a>, value: Value<'a>) -> Result<(), String> {
        self.root.section(&self.section)?.assign(key, value)
    }

    pub fn open_table(&mut self, key: Key<'a>) -> Result<(), String> {
        match self.open(key, Value::Table(Origin::Implied, Table::default()))? {
            (_, Value::Table(origin @ Origin::Implied, _)) => *origin = Origin::Header,
            (name, _) => return Err(defined_already(name)),
        }
        Ok(())
    }

    pub fn open_array_table(&mut self, key: Key<'a>) -> Result<(), String> {
        match self.open(key, Value::ArrayOfTables(Vec::new()))? {
            (_, Value::ArrayOfTables(tables)) => tables.push(Table::default()),
            (name, _) => return Err(defined_already(name)),
        }
        Ok(())
    }

    /// Starts a section. Returns its last name and what is there, which is `new` if nothing was.
    fn open(&mut self, key: Key<'a>, new: Value<'a>) -> Result<(&str, &mut Value<'a>), String> {
        nest(0, key.len())?;
        self.section = key;
        let (name, parents) = self.section.split_last().ok_or("a key has at least one name")?;
        Ok((name, self.root.section(parents)?.0.entry(name.clone()).or_insert(new)))
    }
}
