use crate::{Error, ErrorKind, Span};
use alloc::format;

/// How deep one parse may go, and how much it may read, before it fails with
/// [`ErrorKind::TooDeep`] or [`ErrorKind::TooLarge`].
///
/// Each start symbol has a twin in the grammar's `with_limits` module that takes them:
///
/// ```
/// ll1::ll1! {
///     grammar brackets;
///     pub nest = "(" nest? ")";
/// }
///
/// let limits = ll1::Limits::new().max_depth(2);
/// assert!(brackets::with_limits::nest("((()))", limits).is_ok());
/// assert!(brackets::with_limits::nest("(((())))", limits).is_err());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Limits {
    pub(crate) depth: usize,
    pub(crate) stack: usize,
    pub(crate) chain: usize,
    size: usize,
}

impl Limits {
    /// The defaults: 1,000 levels, 1.5 MiB of stack, and chains and input of any length.
    ///
    /// On Windows and WebAssembly, where the main thread has 1 MiB, the stack limit is 768 KiB.
    pub const fn new() -> Self {
        let small_stack = cfg!(any(windows, target_family = "wasm"));
        Self {
            depth: 1000,
            stack: if small_stack { 768 << 10 } else { 1536 << 10 },
            chain: usize::MAX,
            size: usize::MAX,
        }
    }

    /// Sets how many times a rule may be nested inside itself.
    ///
    /// The stack limit holds as well, so raise both to go far beyond the default.
    pub const fn max_depth(mut self, levels: usize) -> Self {
        self.depth = levels;
        self
    }

    /// Sets how many bytes of stack the parse may use. The thread must have that much left, and
    /// enough besides for the actions.
    pub const fn max_stack(mut self, bytes: usize) -> Self {
        self.stack = bytes;
        self
    }

    /// Sets how many actions may be waiting at once in rules that end by calling themselves.
    ///
    /// Such rules run as loops and need no stack. Set this when their actions build a value that
    /// nests once per item, whose `Drop` would recurse.
    pub const fn max_chain(mut self, actions: usize) -> Self {
        self.chain = actions;
        self
    }

    /// Sets how many bytes the input may have. Over your own tokens, only a tree has a text to measure.
    pub const fn max_size(mut self, bytes: usize) -> Self {
        self.size = bytes;
        self
    }

    #[doc(hidden)]
    #[inline]
    pub fn admit(self, input: &(impl AsRef<[u8]> + ?Sized)) -> Result<(), Error> {
        let size = input.as_ref().len();
        if size <= self.size { Ok(()) } else { Err(self.too_large(size)) }
    }

    #[cold]
    #[inline]
    fn too_large(self, size: usize) -> Error {
        let message = format!("too large: {size} bytes, and the limit is {}", self.size);
        Error::new(ErrorKind::TooLarge, Span::default(), message).located_in(&[])
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}
