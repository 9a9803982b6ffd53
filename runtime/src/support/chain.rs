//! Runs rules that end by calling themselves, with the frames that wait on the heap.
//!
//! Each frame is a future that awaits nothing but its call. What only one of them may hold at a
//! time, the parser and any `&mut` state, is `Lent` down with a call and comes back with its value.

use super::frames::Frames;
use core::cell::Cell;
use core::future::poll_fn;
use core::pin::{Pin, pin};
use core::task::{Context, Poll, Waker};

pub struct Chain<Call, Value, Lent> {
    call: Cell<Option<(Call, Lent)>>,
    value: Cell<Option<(Value, Lent)>>,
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
        match poll(first.as_mut()) {
            Poll::Ready(outcome) => Some(outcome?.0),
            Poll::Pending => self.finish(first, frame),
        }
    }

    #[inline(never)]
    fn finish<F: Future<Output = Option<(Value, Lent)>>>(
        &self,
        mut first: Pin<&mut F>,
        frame: impl Fn(Call, Lent) -> F,
    ) -> Option<Value> {
        let mut others = Frames::default();
        let mut next = self.call.take();
        loop {
            if let Some((call, lent)) = next.take() {
                others.push(frame(call, lent));
            }
            let innermost = others.last();
            let is_first = innermost.is_none();
            match poll(innermost.unwrap_or(first.as_mut())) {
                Poll::Pending => next = Some(self.call.take()?),
                Poll::Ready(outcome) if is_first => return Some(outcome?.0),
                Poll::Ready(outcome) => {
                    self.value.set(Some(outcome?));
                    others.pop();
                }
            }
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn poll<F: Future>(frame: Pin<&mut F>) -> Poll<F::Output> {
    frame.poll(&mut Context::from_waker(Waker::noop()))
}
