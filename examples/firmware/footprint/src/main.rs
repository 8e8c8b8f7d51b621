//! An image that runs one search and prints the stack that it took. `measure` builds it once for
//! each case, chosen by `--cfg case="..."`, and once with none to subtract.

#![no_std]
#![no_main]
#![forbid(unsafe_code)]

mod cases;
mod engines;
#[allow(dead_code, reason = "only one case uses it")]
#[path = "../../src/framer.rs"]
mod framer;

use core::hint::black_box;

use cortex_m_semihosting::{debug, hio};
use cortex_m_stack::{current_stack_free, repaint_stack, stack_painted};
use panic_halt as _;

#[cortex_m_rt::entry]
fn main() -> ! {
    let check = black_box(cases::check as fn(&str) -> bool);
    repaint_stack();
    let right = check(black_box(cases::TEXT)) && !check(black_box("?"));
    let stack = current_stack_free() - stack_painted();

    // In binary, as formatting would bring in code that a case might then use for free.
    let printed = hio::hstdout().and_then(|mut out| out.write_all(&stack.to_le_bytes())).is_ok();
    debug::exit(if right && printed { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE });
    loop {
        cortex_m::asm::wfi();
    }
}
