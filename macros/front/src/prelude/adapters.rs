//! The common adapters, which have nothing but `next` and `next_back`.

use ::std::prelude::rust_2024::*;

#[derive(Clone)]
pub struct Map<I, F>(pub(super) I, pub(super) F);

impl<T, I: Iterator, F: FnMut(I::Item) -> T> Iterator for Map<I, F> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        Some(self.1(self.0.next()?))
    }
}

impl<T, I: DoubleEndedIterator, F: FnMut(I::Item) -> T> DoubleEndedIterator for Map<I, F> {
    fn next_back(&mut self) -> Option<T> {
        Some(self.1(self.0.next_back()?))
    }
}

#[derive(Clone)]
pub struct Filter<I, F>(pub(super) I, pub(super) F);

impl<I: Iterator, F: FnMut(&I::Item) -> bool> Iterator for Filter<I, F> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        loop {
            let item = self.0.next()?;
            if self.1(&item) {
                return Some(item);
            }
        }
    }
}

impl<I: DoubleEndedIterator, F: FnMut(&I::Item) -> bool> DoubleEndedIterator for Filter<I, F> {
    fn next_back(&mut self) -> Option<I::Item> {
        self.0.rfind(&mut self.1)
    }
}

#[derive(Clone)]
pub struct FilterMap<I, F>(pub(super) I, pub(super) F);

impl<T, I: Iterator, F: FnMut(I::Item) -> Option<T>> Iterator for FilterMap<I, F> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        loop {
            if let found @ Some(_) = self.1(self.0.next()?) {
                return found;
            }
        }
    }
}

/// The outer iterator, and the rest of its latest item.
#[derive(Clone)]
pub struct Flatten<I, J>(pub(super) I, pub(super) Option<J>);

impl<I: Iterator<Item: IntoIterator<IntoIter = J>>, J: Iterator> Iterator for Flatten<I, J> {
    type Item = J::Item;

    fn next(&mut self) -> Option<J::Item> {
        loop {
            if let Some(inner) = &mut self.1
                && let found @ Some(_) = inner.next()
            {
                return found;
            }
            self.1 = Some(self.0.next()?.into_iter());
        }
    }
}

/// The two iterators, and whether the first has ended.
#[derive(Clone)]
pub struct Chain<A, B>(pub(super) A, pub(super) B, pub(super) bool);

impl<A: Iterator, B: Iterator<Item = A::Item>> Iterator for Chain<A, B> {
    type Item = A::Item;

    fn next(&mut self) -> Option<A::Item> {
        if !self.2
            && let found @ Some(_) = self.0.next()
        {
            return found;
        }
        self.2 = true;
        self.1.next()
    }
}

#[derive(Clone)]
pub struct Zip<A, B>(pub(super) A, pub(super) B);

impl<A: Iterator, B: Iterator> Iterator for Zip<A, B> {
    type Item = (A::Item, B::Item);

    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.1.next()?))
    }
}
