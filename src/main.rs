// A model is very many small allocations, which the system's allocator makes slowly.
#[cfg(feature = "mimalloc")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// By default it keeps freed pages for a second, which adds a tenth to the peak of an audit. Less costs time.
#[cfg(feature = "mimalloc")]
fn return_freed_pages_sooner() {
    /// `mi_option_purge_delay`, which the bindings do not name.
    const PURGE_DELAY: libmimalloc_sys::mi_option_t = 15;
    const MILLISECONDS: std::ffi::c_long = 100;
    // SAFETY: options must not be set while other threads run, and none has started.
    unsafe { libmimalloc_sys::mi_option_set_default(PURGE_DELAY, MILLISECONDS) }
}

fn main() -> std::process::ExitCode {
    #[cfg(feature = "mimalloc")]
    return_freed_pages_sooner();
    tieout::command_line()
}
