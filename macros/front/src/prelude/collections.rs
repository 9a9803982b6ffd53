//! What `collect` and `extend` can fill.

use ::proc_macro2::{TokenStream, TokenTree};
use ::std::collections::{BTreeMap, BinaryHeap, HashMap, HashSet, VecDeque};
use ::std::hash::Hash;
use ::std::iter;
use ::std::prelude::rust_2024::{
    Default, Eq, Err, IntoIterator, None, Ok, Option, Ord, Result, Sized, Some, String, Vec,
};

pub trait Collection<T>: Sized {
    fn empty() -> Self;

    /// Returns whether it takes any more.
    fn add(&mut self, item: T) -> bool;
}

pub trait Extend<T> {
    fn extend(&mut self, items: impl IntoIterator<Item = T>);
}

/// For each, its generics, its item, and how `all` takes an `item`.
macro_rules! collections {
    ($([$($generics:tt)*] $collection:ty: $ty:ty => |$all:ident, $item:pat_param| $add:expr;)*) => {$(
        impl<$($generics)*> Collection<$ty> for $collection {
            fn empty() -> Self {
                Self::default()
            }

            fn add(&mut self, $item: $ty) -> bool {
                let $all = self;
                $add;
                true
            }
        }
    )*};
}

collections! {
    [T] Vec<T>: T => |all, item| all.push(item);
    [T] VecDeque<T>: T => |all, item| all.push_back(item);
    [T: Ord] BinaryHeap<T>: T => |all, item| all.push(item);
    [T: Eq + Hash] HashSet<T>: T => |all, item| all.insert(item);
    [K: Eq + Hash, V] HashMap<K, V>: (K, V) => |all, (key, value)| all.insert(key, value);
    [K: Ord, V] BTreeMap<K, V>: (K, V) => |all, (key, value)| all.insert(key, value);
    [] String: char => |all, item| all.push(item);
    [] String: &str => |all, item| all.push_str(item);
    [] String: String => |all, item| all.push_str(&item);
    [] TokenStream: TokenTree => |all, item| iter::Extend::extend(all, Some(item));
    [] TokenStream: TokenStream => |all, item| iter::Extend::extend(all, Some(item));
}

impl<T, C: Collection<T>> Collection<Option<T>> for Option<C> {
    fn empty() -> Self {
        Some(C::empty())
    }

    fn add(&mut self, item: Option<T>) -> bool {
        match (&mut *self, item) {
            (Some(all), Some(item)) => return all.add(item),
            _ => *self = None,
        }
        false
    }
}

impl<T, E, C: Collection<T>> Collection<Result<T, E>> for Result<C, E> {
    fn empty() -> Self {
        Ok(C::empty())
    }

    fn add(&mut self, item: Result<T, E>) -> bool {
        match (&mut *self, item) {
            (Ok(all), Ok(item)) => return all.add(item),
            (_, Err(error)) => *self = Err(error),
            (Err(_), _) => {}
        }
        false
    }
}

impl<T, C: Collection<T>> Extend<T> for C {
    fn extend(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.add(item);
        }
    }
}
