//! For a target that has no vectors of its own here.

pub(super) use super::word::Word as Vector;
