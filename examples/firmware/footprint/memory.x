/* QEMU's MPS2 AN385: a Cortex-M3, which runs Cortex-M0 code too, with room for the regex crate. */
MEMORY {
    FLASH : ORIGIN = 0x00000000, LENGTH = 4M
    RAM : ORIGIN = 0x21000000, LENGTH = 16M
}
