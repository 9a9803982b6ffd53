//! The methods of the standard `Iterator` that the stages use. Add one here when you need it.

use super::adapters::{Chain, Filter, FilterMap, Flatten, Map, Zip};
use super::collections::Collection;
use ::std::iter::{self, Iterator as Standard};
use ::std::prelude::rust_2024::*;

/// For signatures. It has no methods, and hides the standard trait from the prelude.
pub trait Iterator: Standard {}

impl<I: Standard> Iterator for I {}

/// Methods that are rare, or cheap as they are.
macro_rules! standard {
    ($(fn $name:ident[$($generics:tt)*]($($argument:ident: $ty:ty),*) -> $output:ty where [$($bounds:tt)*];)*) => {$(
        fn $name<$($generics)*>(self, $($argument: $ty),*) -> $output where $($bounds)* {
            Standard::$name(self, $($argument),*)
        }
    )*};
}

pub trait Methods: Standard + Sized {
    fn next(&mut self) -> Option<Self::Item> {
        Standard::next(self)
    }

    fn map<T, F: FnMut(Self::Item) -> T>(self, map: F) -> Map<Self, F> {
        Map(self, map)
    }

    fn filter<F: FnMut(&Self::Item) -> bool>(self, keeps: F) -> Filter<Self, F> {
        Filter(self, keeps)
    }

    fn filter_map<T, F: FnMut(Self::Item) -> Option<T>>(self, map: F) -> FilterMap<Self, F> {
        FilterMap(self, map)
    }

    fn flatten<J>(self) -> Flatten<Self, J>
    where
        Self::Item: IntoIterator<IntoIter = J>,
    {
        Flatten(self, None)
    }

    fn flat_map<T: IntoIterator, F: FnMut(Self::Item) -> T>(
        self,
        map: F,
    ) -> Flatten<Map<Self, F>, T::IntoIter> {
        Flatten(Map(self, map), None)
    }

    fn chain<T: IntoIterator<Item = Self::Item>>(self, rest: T) -> Chain<Self, T::IntoIter> {
        Chain(self, rest.into_iter(), false)
    }

    fn zip<T: IntoIterator>(self, other: T) -> Zip<Self, T::IntoIter> {
        Zip(self, other.into_iter())
    }

    fn collect<C: Collection<Self::Item>>(mut self) -> C {
        let mut all = C::empty();
        while let Some(item) = Standard::next(&mut self)
            && all.add(item)
        {}
        all
    }

    fn unzip<A, B, C: Collection<A>, D: Collection<B>>(mut self) -> (C, D)
    where
        Self: Standard<Item = (A, B)>,
    {
        let mut both = (C::empty(), D::empty());
        while let Some((first, second)) = Standard::next(&mut self) {
            both.0.add(first);
            both.1.add(second);
        }
        both
    }

    fn partition<C: Collection<Self::Item>>(
        mut self,
        holds: impl Fn(&Self::Item) -> bool,
    ) -> (C, C) {
        let mut both = (C::empty(), C::empty());
        while let Some(item) = Standard::next(&mut self) {
            if holds(&item) { &mut both.0 } else { &mut both.1 }.add(item);
        }
        both
    }

    fn for_each(mut self, mut visit: impl FnMut(Self::Item)) {
        while let Some(item) = Standard::next(&mut self) {
            visit(item);
        }
    }

    fn fold<T>(mut self, mut sum: T, mut add: impl FnMut(T, Self::Item) -> T) -> T {
        while let Some(item) = Standard::next(&mut self) {
            sum = add(sum, item);
        }
        sum
    }

    fn try_fold<T>(
        &mut self,
        mut sum: T,
        mut add: impl FnMut(T, Self::Item) -> Option<T>,
    ) -> Option<T> {
        while let Some(item) = Standard::next(self) {
            sum = add(sum, item)?;
        }
        Some(sum)
    }

    fn reduce(
        mut self,
        add: impl FnMut(Self::Item, Self::Item) -> Self::Item,
    ) -> Option<Self::Item> {
        let first = Standard::next(&mut self)?;
        Some(Methods::fold(self, first, add))
    }

    fn any(&mut self, mut holds: impl FnMut(Self::Item) -> bool) -> bool {
        while let Some(item) = Standard::next(self) {
            if holds(item) {
                return true;
            }
        }
        false
    }

    fn all(&mut self, mut holds: impl FnMut(Self::Item) -> bool) -> bool {
        while let Some(item) = Standard::next(self) {
            if !holds(item) {
                return false;
            }
        }
        true
    }

    fn find(&mut self, mut holds: impl FnMut(&Self::Item) -> bool) -> Option<Self::Item> {
        while let Some(item) = Standard::next(self) {
            if holds(&item) {
                return Some(item);
            }
        }
        None
    }

    fn find_map<T>(&mut self, mut map: impl FnMut(Self::Item) -> Option<T>) -> Option<T> {
        while let Some(item) = Standard::next(self) {
            if let found @ Some(_) = map(item) {
                return found;
            }
        }
        None
    }

    fn position(&mut self, mut holds: impl FnMut(Self::Item) -> bool) -> Option<usize> {
        let mut index = 0;
        while let Some(item) = Standard::next(self) {
            if holds(item) {
                return Some(index);
            }
            index += 1;
        }
        None
    }

    fn count(mut self) -> usize {
        let mut count = 0;
        while Standard::next(&mut self).is_some() {
            count += 1;
        }
        count
    }

    fn max(self) -> Option<Self::Item>
    where
        Self::Item: Ord,
    {
        Methods::reduce(self, Ord::max)
    }

    fn min(self) -> Option<Self::Item>
    where
        Self::Item: Ord,
    {
        Methods::reduce(self, Ord::min)
    }

    fn nth(&mut self, index: usize) -> Option<Self::Item> {
        Standard::nth(self, index)
    }

    fn rposition(&mut self, holds: impl FnMut(Self::Item) -> bool) -> Option<usize>
    where
        Self: ExactSizeIterator + DoubleEndedIterator,
    {
        Standard::rposition(self, holds)
    }

    standard! {
        fn enumerate[]() -> iter::Enumerate<Self> where [];
        fn copied['a, T: Copy + 'a]() -> iter::Copied<Self> where [Self: Standard<Item = &'a T>];
        fn cloned['a, T: Clone + 'a]() -> iter::Cloned<Self> where [Self: Standard<Item = &'a T>];
        fn rev[]() -> iter::Rev<Self> where [Self: DoubleEndedIterator];
        fn peekable[]() -> iter::Peekable<Self> where [];
        fn skip[](count: usize) -> iter::Skip<Self> where [];
        fn step_by[](count: usize) -> iter::StepBy<Self> where [];
        fn take[](count: usize) -> iter::Take<Self> where [];
        fn take_while[F: FnMut(&Self::Item) -> bool](holds: F) -> iter::TakeWhile<Self, F> where [];
        fn last[]() -> Option<Self::Item> where [];
        fn sum[T: iter::Sum<Self::Item>]() -> T where [];
        fn min_by_key[K: Ord](key: impl FnMut(&Self::Item) -> K) -> Option<Self::Item> where [];
        fn max_by_key[K: Ord](key: impl FnMut(&Self::Item) -> K) -> Option<Self::Item> where [];
    }
}

impl<I: Standard> Methods for I {}
