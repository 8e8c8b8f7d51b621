//! Tells whether `pext` and `pdep` are worth using.
//!
//! AMD's processors before Zen 3, and Hygon's copies of them, have both as microcode that takes up
//! to 290 cycles. Elsewhere they take three.

use core::arch::x86_64::{__cpuid, CpuidResult};
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

const ZEN_3_FAMILY: u32 = 0x19;

const UNKNOWN: u8 = 0;
const SLOW: u8 = 1;
const FAST: u8 = 2;
static SPEED: AtomicU8 = AtomicU8::new(UNKNOWN);

#[inline(always)]
pub fn is_fast() -> bool {
    let speed = SPEED.load(Relaxed);
    speed == FAST || speed == UNKNOWN && detect()
}

#[cold]
#[inline(never)]
fn detect() -> bool {
    // An enclave may not run `cpuid`, and Miri cannot.
    let is_fast = cfg!(any(target_env = "sgx", miri)) || {
        // SAFETY: every x86-64 processor has these two leaves. Later compilers know that.
        #[allow(unused_unsafe)]
        let (CpuidResult { ebx, ecx, edx, .. }, version) = unsafe { (__cpuid(0), __cpuid(1)) };
        !has_microcode([ebx, edx, ecx].map(u32::to_le_bytes).as_flattened(), version.eax)
    };
    SPEED.store(if is_fast { FAST } else { SLOW }, Relaxed);
    is_fast
}

fn has_microcode(vendor: &[u8], signature: u32) -> bool {
    let family = (signature >> 8 & 0xF) + (signature >> 20 & 0xFF);
    matches!(vendor, b"AuthenticAMD" | b"HygonGenuine") && family < ZEN_3_FAMILY
}

#[cfg(test)]
mod tests {
    use super::has_microcode;

    #[test]
    fn only_amds_designs_before_zen_3_have_microcode() {
        let (excavator, zen_2, zen_3, zen_5) = (0x66_0F51, 0x83_0F10, 0xA0_0F11, 0xB4_0F40);
        let amd = [excavator, zen_2, zen_3, zen_5].map(|it| has_microcode(b"AuthenticAMD", it));
        assert_eq!(amd, [true, true, false, false]);
        assert!(has_microcode(b"HygonGenuine", 0x90_0F01));
        assert!(!has_microcode(b"GenuineIntel", 0x03_06C3));
    }
}
