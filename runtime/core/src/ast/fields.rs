//! Finds the fields of a view by their roles.

use super::schema::{Field, ITEM, Layout};
use super::{Missing, Mode, Phrase, View};
use crate::{Node, NodeKind, Span};
use core::marker::PhantomData;

/// The nodes under `top` that have one role.
#[derive(Clone, Copy)]
pub(super) struct Places<'a, K: NodeKind> {
    top: Node<'a, 'a, K>,
    next: Option<Node<'a, 'a, K>>,
    role: u16,
    through: &'static [u16],
}

impl<'a, K: NodeKind> Iterator for Places<'a, K> {
    type Item = Phrase<'a, K>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let node = self.next?;
            let is_entered = node.is_invisible()
                && node.role() != self.role
                && self.through.contains(&node.role());
            self.next =
                is_entered.then(|| node.down::<true>()).flatten().or_else(|| self.after(node));
            if node.role() == self.role {
                return Some(Phrase(node));
            }
        }
    }
}

impl<'a, K: NodeKind> Places<'a, K> {
    fn after(&self, mut node: Node<'a, 'a, K>) -> Option<Node<'a, 'a, K>> {
        loop {
            match node.along::<true>() {
                None => node = node.up().filter(|&outer| outer != self.top)?,
                next => return next,
            }
        }
    }
}

/// The items of a repetition. In a broken tree, those that are missing are left out.
pub struct List<'a, T: View<'a>> {
    places: Places<'a, T::Kind>,
    item: PhantomData<fn() -> T>,
}

impl<'a, T: View<'a>> List<'a, T> {
    /// Whether it has no more items.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.clone().next().is_none()
    }
}

impl<'a, T: View<'a>> Clone for List<'a, T> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<'a, T: View<'a>> Iterator for List<'a, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.places.find_map(T::read)
    }
}

impl<'a, T: View<'a>> core::iter::FusedIterator for List<'a, T> {}

impl<'a, T: View<'a>> View<'a> for List<'a, T> {
    type Kind = T::Kind;

    fn read(place: Phrase<'a, T::Kind>) -> Option<Self> {
        Some(Self { places: place.item_places(), item: PhantomData })
    }
}

impl<'a, T: View<'a>> View<'a> for Option<T> {
    type Kind = T::Kind;

    fn read(place: Phrase<'a, T::Kind>) -> Option<Self> {
        Some(place.item_places().find_map(T::read))
    }
}

/// What generated views call. Views dereference to this, so no name here is a likely field's.
#[doc(hidden)]
impl<'a, K: NodeKind> Phrase<'a, K> {
    pub(super) fn places_of(self, role: u16, through: &'static [u16]) -> Places<'a, K> {
        Places { top: self.0, next: self.0.down::<true>(), role, through }
    }

    pub(super) fn item_places(self) -> Places<'a, K> {
        self.places_of(ITEM, &[])
    }

    /// The first thing under it that was not passed over.
    pub(super) fn only_child(self) -> Option<Self> {
        let mut children =
            core::iter::successors(self.0.down::<true>(), |node| node.along::<true>());
        children.find(|node| !node.is_skipped()).map(Self)
    }

    /// Why there is no `field`, when `found` is in its place.
    pub(super) fn why_missing(self, field: &Field, found: Option<Self>) -> Missing {
        let end = self.span().end;
        Missing { name: field.name, span: found.map_or(Span::new(end, end), Self::span) }
    }

    /// These three take the view's layout, and the index of a field in it.
    pub fn __one<T: View<'a, Kind = K>, M: Mode>(
        self,
        layout: &Layout,
        index: usize,
    ) -> M::Field<T> {
        let field = layout.field(index);
        let found = self.places_of(field.role, field.through).next();
        M::field(found.and_then(T::read).ok_or_else(|| self.why_missing(field, found)))
    }

    #[must_use]
    pub fn __optional<T: View<'a, Kind = K>>(self, layout: &Layout, index: usize) -> Option<T> {
        self.__many(layout, index).next()
    }

    #[must_use]
    pub fn __many<T: View<'a, Kind = K>>(self, layout: &Layout, index: usize) -> List<'a, T> {
        let field = layout.field(index);
        List { places: self.places_of(field.role, field.through), item: PhantomData }
    }

    /// Which variant of a view it is, and the node that holds that. A struct is its only variant.
    #[must_use]
    pub fn __variant(self, layout: &Layout) -> Option<(u16, Self)> {
        match *layout {
            Layout::Struct { kind, .. } => (self.0.own_kind() == kind).then_some((0, self)),
            Layout::Enum { wrapper, kinds, .. } => {
                let is_wrapped = Some(self.0.own_kind()) == wrapper;
                let (inner, kinds) = (
                    if is_wrapped { self.only_child()? } else { self },
                    kinds[usize::from(is_wrapped)],
                );
                let index =
                    kinds.binary_search_by_key(&inner.0.own_kind(), |entry| entry.0).ok()?;
                Some((kinds[index].1, inner))
            }
        }
    }
}
