//! Runs rules that end by calling themselves, with all but a few of the frames that wait on the heap.
//!
//! Each frame is a future that awaits nothing but its call. What only one of them may hold at a
//! time, the parser and any `&mut` state, is `Lent` down with a call and comes back with its value.

use super::frames::Frames;
use core::cell::Cell;
use core::future::poll_fn;
use core::pin::{Pin, pin};
use core::task::{Context, Poll, Waker};

/// Most chains are short, so this many more frames stay on the stack, if they are this small.
const SMALL_FRAMES: usize = 6;
const SMALL_FRAME: usize = 4 << 10;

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

    /// Makes `call`, and all that it leads to. The first frame is on the stack, and polling one
    /// takes about `size` bytes of it.
    #[inline]
    pub fn run<F: Future<Output = Option<(Value, Lent)>>>(
        &self,
        size: usize,
        call: Call,
        lent: Lent,
        frame: impl Fn(Call, Lent) -> F,
    ) -> Option<Value> {
        let room = if size + size_of::<F>() <= SMALL_FRAME { SMALL_FRAMES } else { 0 };
        Some(self.on_stack((call, lent), &frame, room)?.0)
    }

    /// `room` is the number of further frames that may be on the stack.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn on_stack<F: Future<Output = Option<(Value, Lent)>>>(
        &self,
        (call, lent): (Call, Lent),
        frame: &impl Fn(Call, Lent) -> F,
        room: usize,
    ) -> Option<(Value, Lent)> {
        let mut own = pin!(frame(call, lent));
        loop {
            match poll(own.as_mut()) {
                Poll::Ready(outcome) => return outcome,
                Poll::Pending if room > 0 => self.answer(frame, room - 1)?,
                Poll::Pending => self.answer_on_heap(frame)?,
            }
        }
    }

    /// Makes the call that a frame is waiting for, and leaves its value.
    #[inline(never)]
    fn answer<F: Future<Output = Option<(Value, Lent)>>>(
        &self,
        frame: &impl Fn(Call, Lent) -> F,
        room: usize,
    ) -> Option<()> {
        self.value.set(Some(self.on_stack(self.call.take()?, frame, room)?));
        Some(())
    }

    #[inline(never)]
    fn answer_on_heap<F: Future<Output = Option<(Value, Lent)>>>(
        &self,
        frame: &impl Fn(Call, Lent) -> F,
    ) -> Option<()> {
        let mut frames = Frames::default();
        loop {
            if let Some((call, lent)) = self.call.take() {
                frames.push(frame(call, lent));
            }
            let Some(innermost) = frames.last() else { return Some(()) };
            if let Poll::Ready(outcome) = poll(innermost) {
                self.value.set(Some(outcome?));
                frames.pop();
            }
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn poll<F: Future>(frame: Pin<&mut F>) -> Poll<F::Output> {
    frame.poll(&mut Context::from_waker(Waker::noop()))
}
