//! The manual, one topic a page. It is documentation only, and nothing here can be imported.

#![allow(rustdoc::broken_intra_doc_links, reason = "the pages are written for any Markdown reader")]

/// Makes a module of each page in `docs/`.
macro_rules! pages {
    ($($page:ident)*) => {$(
        #[doc = static_regex_entry::manual_page!($page)]
        pub mod $page {}
    )*};
}

pages! {
    architecture chunked command const_matching differences embedded errors explain limits lists
    look_around many_rules patterns performance perl runtime sets splitting streams switching
    typed_captures
}
