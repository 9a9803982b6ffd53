//! State that only indentation and `#[scan]` change. Other grammars have no code to drop it.

use super::lexicon::Lexicon;
use core::marker::PhantomData;
use core::mem::{self, ManuallyDrop};
use core::ops::{Deref, DerefMut};

/// The default must own no memory.
pub(super) struct Rare<T: Default, L: Lexicon>(ManuallyDrop<T>, PhantomData<fn() -> L>);

impl<T: Default, L: Lexicon> Default for Rare<T, L> {
    #[inline]
    fn default() -> Self {
        Self(ManuallyDrop::default(), PhantomData)
    }
}

impl<T: Default + Clone, L: Lexicon> Clone for Rare<T, L> {
    #[inline]
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

impl<T: Default, L: Lexicon> Drop for Rare<T, L> {
    #[inline]
    fn drop(&mut self) {
        if L::CAN_FAIL {
            mem::take(&mut *self.0);
        }
    }
}

impl<T: Default, L: Lexicon> Deref for Rare<T, L> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T: Default, L: Lexicon> DerefMut for Rare<T, L> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}
