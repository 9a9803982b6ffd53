//! Finds how far the stack has grown. Stacks grow downwards on all of Rust's targets.

/// AddressSanitizer keeps locals on the heap, so where it is common this asks the processor.
#[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
#[allow(unsafe_code)]
#[inline]
pub(super) fn stack_address() -> usize {
    let address: usize;
    // SAFETY: it copies the stack pointer to another register, and does nothing else.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        core::arch::asm!("mov {}, rsp", out(reg) address, options(nomem, nostack, preserves_flags));
        #[cfg(target_arch = "aarch64")]
        core::arch::asm!("mov {}, sp", out(reg) address, options(nomem, nostack, preserves_flags));
    }
    address
}

/// Miri's locals are on no stack.
#[cfg(not(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri))))]
#[inline]
pub(super) fn stack_address() -> usize {
    let local = core::mem::MaybeUninit::<u8>::uninit();
    if cfg!(miri) { 0 } else { local.as_ptr() as usize }
}
