//! A tracker's firmware for the nRF51 (Cortex-M0, 16 KB of RAM, no allocator). It reads a GPS
//! modem's UART, on which NMEA sentences and AT replies take turns, and reports each line.

#![no_std]
#![no_main]
#![forbid(unsafe_code)]

mod framer;
mod message;

use core::fmt::{self, Write};

use cortex_m_semihosting::debug;
use embedded_io::Read;
use nrf51_hal::gpio::{Level, p0};
use nrf51_hal::pac::{Peripherals, UART0};
use nrf51_hal::uart::{Baudrate, Parity, Pins, Uart};
use panic_halt as _;

use framer::{Frame, Framer};
use message::Message;

#[cortex_m_rt::entry]
fn main() -> ! {
    let served = open_uart().is_some_and(|mut uart| serve(&mut uart).is_ok());
    debug::exit(if served { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE });
    loop {
        cortex_m::asm::wfi();
    }
}

fn open_uart() -> Option<Uart<UART0>> {
    let chip = Peripherals::take()?;
    let port = p0::Parts::new(chip.GPIO);
    let pins = Pins {
        rxd: port.p0_25.into_floating_input().degrade(),
        txd: port.p0_24.into_push_pull_output(Level::High).degrade(),
        cts: None,
        rts: None,
    };
    let open = |(uart, pins)| Uart::new(uart, pins, Parity::EXCLUDED, Baudrate::BAUD115200);
    // The HAL primes the transmitter with a NUL before it starts it, and QEMU ignores a write to a
    // stopped one. So it takes a second opening here, which a real chip does not need.
    Some(open(open((chip.UART0, pins)).free()))
}

/// Reports each line until the modem powers down.
fn serve(uart: &mut Uart<UART0>) -> fmt::Result {
    let mut buffer = [0; framer::BUFFER_BYTES];
    let (mut framer, mut is_on) = (Framer::new(&mut buffer), true);
    while is_on {
        let mut byte = [0];
        let Ok(_) = uart.read(&mut byte);
        framer.push(byte[0], |frame| match frame {
            Frame::Garbled { at } => writeln!(uart, "dropped: garbled at byte {at}"),
            Frame::TooLong => writeln!(uart, "dropped: too long"),
            Frame::Line(line) => match Message::parse(line) {
                Ok(message) => {
                    is_on = !matches!(message, Message::PowerDown);
                    writeln!(uart, "{message}")
                }
                Err(why) => writeln!(uart, "dropped: {why}"),
            },
        })?;
    }
    Ok(())
}
