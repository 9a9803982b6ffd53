//! Runs rules that end by calling themselves, with the frames that wait on the heap.
//!
//! Each frame is a future that awaits nothing but its call. What only one of them may hold at a
//! time, the parser and any `&mut` state, is `Lent` down with a call and comes back with its value.

use alloc::{boxed::Box, vec::Vec};
use core::cell::Cell;
use core::future::poll_fn;
use core::pin::{Pin, pin};
use core::task::{Context, Poll, Waker};

pub struct Chain<Call, Value, Lent> {
    call: Cell<Option<(Call, Lent)>>,
    value: Cell<Option<(Value, Lent)>>,
}

/// As on a stack, the innermost is dropped first.
struct Frames<F>(Vec<Pin<Box<F>>>);

impl<F> Drop for Frames<F> {
    #[inline]
    fn drop(&mut self) {
        while self.0.pop().is_some() {}
    }
}

impl<Call, Value, Lent> Default for Chain<Call, Value, Lent> {
    #[inline]
    fn default() -> Self {
        Self { call: Cell::new(None), value: Cell::new(None) }
    }
}

impl<Call, Value, Lent> Chain<Call, Value, Lent> {
    #[inline]
    pub fn call(&self, call: Call, lent: Lent) -> impl Future<Output = (Value, Lent)> {
        self.call.set(Some((call, lent)));
        poll_fn(|_| self.value.take().map_or(Poll::Pending, Poll::Ready))
    }

    /// Makes `call`, and all that it leads to. The first frame is on the stack.
    #[inline]
    pub fn run<F: Future<Output = Option<(Value, Lent)>>>(
        &self,
        call: Call,
        lent: Lent,
        frame: impl Fn(Call, Lent) -> F,
    ) -> Option<Value> {
        let mut first = pin!(frame(call, lent));
        let mut others = Frames(Vec::new());
        loop {
            let innermost = others.0.last_mut().map_or(first.as_mut(), Pin::as_mut);
            match innermost.poll(&mut Context::from_waker(Waker::noop())) {
                Poll::Pending => {
                    let (call, lent) = self.call.take()?;
                    others.0.push(Box::pin(frame(call, lent)));
                }
                Poll::Ready(outcome) if others.0.is_empty() => return Some(outcome?.0),
                Poll::Ready(outcome) => {
                    self.value.set(Some(outcome?));
                    others.0.pop();
                }
            }
        }
    }
}
