//! A stack on the heap whose items never move, without an allocation for each.

use alloc::vec::Vec;
use core::pin::Pin;

const FIRST_BLOCK: usize = 4;
/// Larger blocks would come straight from the system, each time.
const LARGEST_BLOCK_BYTES: usize = 32 << 10;

/// No block is ever filled beyond its capacity, so none is reallocated.
pub(super) struct Frames<T> {
    /// Empty only if there are no others.
    top: Vec<T>,
    full: Vec<Vec<T>>,
}

impl<T> Default for Frames<T> {
    #[inline]
    fn default() -> Self {
        Self { top: Vec::new(), full: Vec::new() }
    }
}

impl<T> Frames<T> {
    #[inline]
    pub fn push(&mut self, item: T) {
        if self.top.len() == self.top.capacity() {
            let largest = (LARGEST_BLOCK_BYTES / size_of::<T>().max(1)).max(1);
            let block = Vec::with_capacity((2 * self.top.len()).max(FIRST_BLOCK).min(largest));
            let full = core::mem::replace(&mut self.top, block);
            if !full.is_empty() {
                self.full.push(full);
            }
        }
        self.top.push(item);
    }

    #[inline]
    #[allow(unsafe_code)]
    pub fn last(&mut self) -> Option<Pin<&mut T>> {
        // SAFETY: an item stays where `push` put it until `pop` drops it there, or its block does.
        self.top.last_mut().map(|item| unsafe { Pin::new_unchecked(item) })
    }

    #[inline]
    pub fn pop(&mut self) {
        self.top.truncate(self.top.len().saturating_sub(1));
        if self.top.is_empty()
            && let Some(below) = self.full.pop()
        {
            self.top = below;
        }
    }
}

/// As on any stack, the last goes first.
impl<T> Drop for Frames<T> {
    #[inline]
    fn drop(&mut self) {
        while !self.top.is_empty() {
            self.pop();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Frames;
    use alloc::vec::Vec;

    #[test]
    fn items_stay_inside_their_blocks() {
        let (mut frames, mut places, mut rng) =
            (Frames::default(), Vec::new(), fastrand::Rng::with_seed(1));
        for round in 0..20_000 {
            if rng.u8(..10) < if round < 10_000 { 7 } else { 3 } {
                frames.push([round; 20]);
                places.push((round, frames.last().map(|item| item.as_ptr())));
            } else {
                frames.pop();
                places.pop();
            }
            assert_eq!(
                frames.last().map(|item| (item[0], Some(item.as_ptr()))),
                places.last().copied()
            );
        }
    }
}
