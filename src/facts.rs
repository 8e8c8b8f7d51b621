//! Tells the proc macros what they cannot see from the host: the target and the features.
//!
//! Each macro here adds the facts whose `cfg` holds, and calls the next.

#[cfg(all(target_os = "none", target_pointer_width = "16"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_target {
    ($name:ident [$($fact:ident)*] $($input:tt)*) => {
        $crate::__with_features!($name [$($fact)* bare_metal no_arena sixteen_bit] $($input)*)
    };
}

#[cfg(all(target_os = "none", not(target_pointer_width = "16")))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_target {
    ($name:ident [$($fact:ident)*] $($input:tt)*) => {
        $crate::__with_features!($name [$($fact)* bare_metal no_arena] $($input)*)
    };
}

#[cfg(all(not(target_os = "none"), target_pointer_width = "16"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_target {
    ($name:ident [$($fact:ident)*] $($input:tt)*) => {
        $crate::__with_features!($name [$($fact)* no_arena sixteen_bit] $($input)*)
    };
}

#[cfg(all(not(target_os = "none"), not(target_pointer_width = "16")))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_target {
    ($($call:tt)*) => {
        $crate::__with_memory!($($call)*)
    };
}

// These systems have room for the arena of the lazy DFA's caches.
#[cfg(any(
    windows,
    target_vendor = "apple",
    target_family = "wasm",
    target_os = "android",
    target_os = "dragonfly",
    target_os = "freebsd",
    target_os = "fuchsia",
    target_os = "illumos",
    target_os = "linux",
    target_os = "netbsd",
    target_os = "openbsd",
    target_os = "solaris",
))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_memory {
    ($($call:tt)*) => {
        $crate::__with_features!($($call)*)
    };
}

#[cfg(not(any(
    windows,
    target_vendor = "apple",
    target_family = "wasm",
    target_os = "android",
    target_os = "dragonfly",
    target_os = "freebsd",
    target_os = "fuchsia",
    target_os = "illumos",
    target_os = "linux",
    target_os = "netbsd",
    target_os = "openbsd",
    target_os = "solaris",
)))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_memory {
    ($name:ident [$($fact:ident)*] $($input:tt)*) => {
        $crate::__with_features!($name [$($fact)* no_arena] $($input)*)
    };
}

#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_features {
    ($name:ident [$($fact:ident)*] $($input:tt)*) => {
        $crate::__private::$name!([$crate $($fact)*] $($input)*)
    };
}

#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_features {
    ($name:ident [$($fact:ident)*] $($input:tt)*) => {
        $crate::__private::$name!([$crate $($fact)* no_heap] $($input)*)
    };
}
