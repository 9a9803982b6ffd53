//! A grammar's views as data, by which fields are found and views are printed.

/// The role of an item in a list that is not a field itself, and of the value of such an option.
pub const ITEM: u16 = 1;

pub type Schema = &'static [Layout];

pub enum Layout {
    Struct {
        name: &'static str,
        kind: u16,
        fields: &'static [Field],
    },
    Enum {
        name: &'static str,
        /// The kind of the node that holds one of its variants, if its rule makes any.
        wrapper: Option<u16>,
        variants: &'static [(&'static str, Type)],
        /// Each kind with its variant, sorted: for a node that stands alone, and for one in the wrapper.
        kinds: [&'static [(u16, u16)]; 2],
    },
}

impl Layout {
    #[inline]
    pub(super) fn field(&self, index: usize) -> &'static Field {
        match *self {
            Self::Struct { fields, .. } => &fields[index],
            Self::Enum { .. } => unreachable!("an enum has no fields"),
        }
    }
}

pub struct Field {
    pub name: &'static str,
    pub role: u16,
    /// The roles of the groups that it can be inside.
    pub through: &'static [u16],
    pub count: Count,
    pub ty: Type,
}

#[derive(Clone, Copy)]
pub enum Count {
    One,
    Optional,
    Many,
}

#[derive(Clone, Copy)]
pub enum Type {
    Token,
    Phrase,
    /// An index into the schema.
    View(u16),
    Option(&'static Type),
    List(&'static Type),
}
