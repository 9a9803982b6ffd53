//! Bounds that make rustc explain a mistake in a grammar's own terms.

#[diagnostic::on_unimplemented(
    message = "every action shares the grammar's state, so `{Self}` cannot be passed by value",
    label = "take it by reference: `&{Self}` or `&mut {Self}`"
)]
pub trait SharedState {}

#[diagnostic::do_not_recommend]
impl<T: Copy> SharedState for T {}

pub fn assert_shared<T: SharedState>(_: &T) {}

#[diagnostic::on_unimplemented(
    message = "this action yields `{T}`, but its rule has no type",
    label = "write `-> {T}` after the rule's name, or end this with `;`"
)]
pub trait RuleType<T> {}

#[diagnostic::do_not_recommend]
impl RuleType<()> for () {}

/// The value of an action in a rule without a type.
pub struct Yielded<T>(pub T);

impl<T> Yielded<T> {
    #[inline]
    pub fn require_unit(self)
    where
        (): RuleType<T>,
    {
    }
}
