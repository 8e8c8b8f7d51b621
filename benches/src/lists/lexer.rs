//! A lexer for Rust, beside logos and regex-automata's search for several patterns.

use logos::Logos;
use regex_automata::{Anchored, Input, meta};
use static_regex::{RegexList, RegexListBuilder, regex_list};
use static_regex_benches::timing::{print_head, race};

/// Defines the same tokens for both. Logos prefers the longest match and then a keyword, where a list
/// prefers the earlier rule, so there a keyword ends in `\b` and a longer symbol comes first.
macro_rules! lexers {
    (words { $($word:ident $spelled:literal)* } patterns { $($name:ident $pattern:literal)* }) => {
        #[derive(Logos, Clone, Copy)]
        enum Token {
            $(#[token($spelled)] $word,)*
            $(#[regex($pattern, allow_greedy = true)] $name,)*
        }

        static TOKENS: &RegexList = regex_list![$(concat!($spelled, r"(?-u:\b)"),)* $($pattern,)* sticky];
    };
}

lexers! {
    words {
        As "as" Break "break" Const "const" Continue "continue" Crate "crate" Dyn "dyn" Else "else"
        Enum "enum" Extern "extern" False "false" Fn "fn" For "for" If "if" Impl "impl" In "in"
        Let "let" Loop "loop" Match "match" Mod "mod" Move "move" Mut "mut" Pub "pub" Ref "ref"
        Return "return" SelfValue "self" SelfType "Self" Static "static" Struct "struct" Super "super"
        Trait "trait" True "true" Type "type" Unsafe "unsafe" Use "use" Where "where" While "while"
    }
    patterns {
        Space r"[ \t\r\n]+"
        LineComment r"//[^\n]*"
        BlockComment r"/\*[^*]*\*+(?:[^/*][^*]*\*+)*/"
        Name "[A-Za-z_][A-Za-z0-9_]*"
        Float r"[0-9][0-9_]*\.[0-9][0-9_]*(?:[eE][+-]?[0-9]+)?"
        Hexadecimal "0x[0-9A-Fa-f_]+"
        Integer "[0-9][0-9_]*"
        Text r#""(?:[^"\\]|\\(?s:.))*""#
        Character r"'(?:[^'\\]|\\[^'][0-9A-Fa-f{}]*|\\')'"
        Lifetime "'[A-Za-z_][A-Za-z0-9_]*"
        Path "::" Arrow "->" FatArrow "=>" RangeInclusive r"\.\.=" Range r"\.\." Equal "==" Unequal "!="
        AtMost "<=" AtLeast ">=" And "&&" Or r"\|\|" Assigning r"[-+*/%^&|]="
        OpenParenthesis r"\(" CloseParenthesis r"\)" OpenBracket r"\[" CloseBracket r"\]"
        OpenBrace r"\{" CloseBrace r"\}" Comma "," Semicolon ";" Colon ":" Dot r"\." Assign "="
        Less "<" Greater ">" Plus r"\+" Minus "-" Star r"\*" Slash "/" Percent "%" Caret r"\^" Not "!"
        Ampersand "&" Bar r"\|" Question r"\?" Hash "#" Dollar r"\$" At "@"
    }
}

/// Adds a token to a digest of all so far.
fn mix(digest: usize, rule: usize, end: usize) -> usize {
    digest.wrapping_mul(31).wrapping_add(rule + end)
}

fn by_list(list: &RegexList, text: &str) -> usize {
    list.find_iter(text).fold(0, |digest, (rule, found)| mix(digest, rule, found.end()))
}

pub fn run(text: &str) {
    let rules = Vec::from_iter((0..TOKENS.len()).filter_map(|rule| TOKENS.pattern(rule)));
    let built = RegexListBuilder::new(&rules).sticky(true).build().unwrap();
    let automata = meta::Regex::new_many(&rules).unwrap();
    let mut jobs: [&mut dyn FnMut() -> usize; 4] = [
        &mut || {
            TOKENS.find_iter(text).fold(0, |digest, (rule, found)| mix(digest, rule, found.end()))
        },
        &mut || by_list(&built, text),
        &mut || {
            let tokens = Token::lexer(text).spanned();
            tokens.fold(0, |digest, (token, span)| mix(digest, token.unwrap() as usize, span.end))
        },
        &mut || {
            let found = automata.find_iter(Input::new(text).anchored(Anchored::Yes));
            found.fold(0, |digest, found| mix(digest, found.pattern().as_usize(), found.end()))
        },
    ];
    assert_eq!(
        TOKENS.find_iter(text).last().unwrap().1.end(),
        text.len(),
        "the lexer stopped early"
    );
    let digests = jobs.each_mut().map(|job| job());
    assert!(digests.iter().all(|&digest| digest == digests[0]), "the lexers disagree: {digests:?}");

    let [ours, runtime, logos, automata] =
        race(jobs).map(|seconds| text.len() as f64 / seconds / 1e6);
    let caption = format!("A lexer of {} rules on Rust source, in MB/s:", rules.len());
    print_head(
        &caption,
        &[
            "regex_list!",
            "RegexList::new",
            "logos",
            "regex-automata",
            "x logos",
            "x regex-automata",
        ],
    );
    println!(
        "| {ours:.0} | {runtime:.0} | {logos:.0} | {automata:.0} | {:.2} | {:.2} |",
        ours / logos,
        ours / automata
    );
}
