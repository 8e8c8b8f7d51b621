//! Random patterns as streams, against the regex crate and the NFA simulation.

use std::collections::{BTreeSet, VecDeque};
use std::prelude::v1::*;
use std::{format, vec};

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::{StreamPlan, plan_stream};
use static_regex_compile::alphabet::Unit;
use static_regex_compile::nfa::{Automaton, NfaTables};
use static_regex_compile::syntax::parse;
use static_regex_compile::{Haystack, Optimize, Options, PlanError};
use static_regex_core::simulation::Simulation;
use static_regex_core::stream::{FAILED, MATCHED, Progress, Walker, is_open};
use static_regex_core::table::Table;

struct Subject {
    plan: StreamPlan,
    automaton: Automaton,
    oracle: regex::bytes::Regex,
    /// Encoded characters, or bytes, among which each run of like ones has its first.
    samples: Vec<(u8, Vec<u8>)>,
    /// One unit of input for each symbol.
    units: Vec<Vec<u8>>,
}

impl Subject {
    fn new(source: &str, haystack: Haystack, optimize: Optimize) -> Option<Self> {
        let options = Options { haystack, optimize, ..Options::default() };
        let pattern = parse(source, &options).ok()?;
        let plan = match plan_stream(&pattern, &options) {
            Err(PlanError::StreamNotDeterminizable | PlanError::StreamOverBudget) => return None,
            plan => plan.unwrap(),
        };
        let automaton = Automaton::new(&[&pattern.tree], haystack).unwrap();
        let raw = automaton.alphabet.unit == Unit::Byte && haystack == Haystack::Bytes;
        let encode = |value: u32| match raw {
            true => vec![value as u8],
            false => char::from_u32(value).unwrap().to_string().into_bytes(),
        };
        let samples: Vec<_> = automaton
            .alphabet
            .intervals()
            .map(|(first, _, symbol)| (symbol, encode(first)))
            .collect();
        let mut units = one_for_each_symbol(samples.iter());
        if haystack == Haystack::Bytes {
            units.extend([vec![0xFF], vec![0x80]]);
        }
        Some(Self {
            plan,
            automaton,
            oracle: regex::bytes::Regex::new(source).unwrap(),
            samples,
            units,
        })
    }

    /// The progress after `chunks`, and whether the input matches if it ends there.
    fn feed<'a>(&self, chunks: impl IntoIterator<Item = &'a [u8]>) -> (Progress, bool) {
        let StreamPlan { alphabet, table, always_matches } = &self.plan;
        let (cells, keys, looks_behind) = (&table.cells, &table.keys, table.looks_behind);
        alphabet.with_view(|alphabet| {
            macro_rules! walk {
                ($width:literal, $sparse:literal) => {
                    match self.automaton.alphabet.unit {
                        Unit::Byte => walk!($width, false, $sparse, false),
                        Unit::Char => walk!($width, true, $sparse, false),
                        Unit::LossyChar => walk!($width, true, $sparse, true),
                    }
                };
                ($($parameter:literal),*) => {{
                    let table = &Table { alphabet, cells, keys, looks_behind };
                    let walker = Walker::<$($parameter),*> { table };
                    let start = if *always_matches { MATCHED } else { walker.start() };
                    let mut progress = Progress::new(start);
                    chunks.into_iter().for_each(|chunk| walker.feed(&mut progress, chunk));
                    (progress, walker.finish(&progress))
                }};
            }
            match (table.width, table.is_sparse()) {
                (1, false) => walk!(1, false),
                (1, true) => walk!(1, true),
                (2, false) => walk!(2, false),
                (2, true) => walk!(2, true),
                (_, false) => walk!(4, false),
                (_, true) => walk!(4, true),
            }
        })
    }

    fn run(&self, input: &[u8]) -> (Progress, bool) {
        self.feed([input])
    }

    fn simulate(&self, input: &[u8]) -> bool {
        let tables = NfaTables::new(&self.automaton, Optimize::Size);
        let alphabet = super::AlphabetTables::new(&self.automaton.alphabet, Optimize::Size);
        let mut scratch = vec![0; tables.scratch_words(0)];
        tables.with_view(&alphabet, |nfa| {
            Simulation::<true>::new(nfa, &mut scratch).earliest(input, 0, false).matched()
        })
    }

    /// `input` with its last character finished, or for bytes spoilt, in each way that may matter.
    fn completions(&self, input: &[u8]) -> Vec<Vec<u8>> {
        let tail = input.utf8_chunks().last().map_or(&[][..], |chunk| chunk.invalid());
        let is_text = self.automaton.haystack == Haystack::Text;
        if !is_unfinished(tail) || !is_text && self.automaton.alphabet.unit == Unit::Byte {
            return vec![input.to_vec()];
        }
        let mut first = tail.to_vec();
        while is_unfinished(&first) {
            let longer = (0x80..0xC0).map(|byte| [&first[..], &[byte]].concat());
            first = { longer }.find(|bytes| valid_length(bytes) == bytes.len()).unwrap();
        }
        let mut endings =
            one_for_each_symbol(self.samples.iter().filter(|sample| sample.1.starts_with(tail)));
        endings.push(first);
        if !is_text {
            endings.push([tail, &[0xFF]].concat());
        }
        endings.iter().map(|ending| [input, &ending[tail.len()..]].concat()).collect()
    }

    /// The regex crate's answers to continuations of `input`: at least one unit of each kind, and
    /// then enough to lead the stream through every state that it can reach.
    fn possible_answers(&self, input: &[u8]) -> BTreeSet<bool> {
        let mut pending: VecDeque<_> =
            self.completions(input).into_iter().map(|c| (c, true)).collect();
        let (mut seen, mut answers) = (BTreeSet::new(), BTreeSet::new());
        while let Some((text, is_first)) = pending.pop_front() {
            let (progress, answer) = self.run(&text);
            assert_eq!(
                answer,
                self.oracle.is_match(&text),
                "{} on {}",
                self.oracle,
                text.escape_ascii()
            );
            answers.insert(answer);
            if seen.insert(progress.state) || is_first {
                pending.extend(self.units.iter().map(|unit| ([&text[..], unit].concat(), false)));
            }
        }
        answers
    }

    fn assert_settles_as_soon_as_possible(&self, input: &[u8]) {
        let mut open_prefixes = 0;
        for end in 0..=input.len() {
            let (progress, _) = self.run(&input[..end]);
            let expected = match progress.state {
                state if is_open(state) => BTreeSet::from([false, true]),
                settled => BTreeSet::from([settled == MATCHED]),
            };
            let case = format!("{} after {}", self.oracle, input[..end].escape_ascii());
            assert_eq!(self.possible_answers(&input[..end]), expected, "{case}");
            assert_eq!(progress.consumed, open_prefixes, "{case}");
            open_prefixes += usize::from(is_open(progress.state));
        }
    }
}

fn one_for_each_symbol<'a>(samples: impl Iterator<Item = &'a (u8, Vec<u8>)>) -> Vec<Vec<u8>> {
    let mut seen = BTreeSet::new();
    samples.filter(|sample| seen.insert(sample.0)).map(|sample| sample.1.clone()).collect()
}

fn is_unfinished(bytes: &[u8]) -> bool {
    str::from_utf8(bytes).is_err_and(|error| error.error_len().is_none())
}

/// The length of the longest prefix that valid UTF-8 can begin with.
fn valid_length(bytes: &[u8]) -> usize {
    let valid =
        |end: &usize| str::from_utf8(&bytes[..*end]).is_ok() || is_unfinished(&bytes[..*end]);
    (0..=bytes.len()).take_while(valid).count() - 1
}

fn patterns() -> impl Strategy<Value = String> {
    let leaves = r"a b - é я 日 😀 . (?s:.) [^a] [a-c] [а-я] [\x{400}-\x{47F}] [^\x{800}-\x{FFFF}]
        \w \W \d \s \r \n (?-u:\xFF) (?-u:[^a]) ^ $ (?m:^) (?m:$) (?mR:^) (?mR:$) \b \B \< \>
        \b{start-half} \b{end-half} (?-u:\b) [a&&b]";
    let leaf = select(Vec::from_iter(leaves.split_whitespace())).prop_map(String::from);
    let body = leaf.prop_recursive(3, 8, 3, |part| {
        let counts = select(&["*", "+", "?", "*?", "{2}"][..]);
        prop_oneof![
            prop::collection::vec(part.clone(), 2..4).prop_map(|parts| parts.concat()),
            (part.clone(), part.clone()).prop_map(|(left, right)| format!("(?:{left}|{right})")),
            (part, counts).prop_map(|(part, count)| format!("(?:{part}){count}")),
        ]
    });
    (select(&["", "^", "^"][..]), body, select(&["", "$"][..]))
        .prop_map(|(start, body, end)| format!("{start}{body}{end}"))
}

fn texts() -> impl Strategy<Value = Vec<u8>> {
    let characters = Vec::from_iter("aab-1 \r\néÿяѿ٣日\u{2003}\u{D7FF}😀𝟘\u{10FFFF}".chars());
    prop::collection::vec(select(characters), 0..5).prop_map(|text| String::from_iter(text).into())
}

/// Texts with stray, truncated, overlong, surrogate and out-of-range sequences among them.
fn noisy_texts() -> impl Strategy<Value = Vec<u8>> {
    let noise = b"\x80 \x80\x80\x80 \xFF \xF8 \xC0\xAF \xC3 \xE6\x97 \xE0\x9F \xED\xA0\x80 \xF0\x9F\x98 \xF4\x90";
    let noise = select(Vec::from_iter(noise.split(|&byte| byte == b' ').map(<[u8]>::to_vec)));
    prop::collection::vec(prop_oneof![texts(), noise], 0..4).prop_map(|pieces| pieces.concat())
}

fn goals() -> impl Strategy<Value = Optimize> {
    select(&[Optimize::Speed, Optimize::Size][..])
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 250,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn text_is_settled_rightly_and_at_once(
        source in patterns(), goal in goals(), inputs in prop::collection::vec(texts(), 4),
    ) {
        if let Some(subject) = Subject::new(&source, Haystack::Text, goal) {
            inputs.iter().for_each(|input| subject.assert_settles_as_soon_as_possible(input));
        }
    }

    #[test]
    fn bytes_are_settled_rightly_and_at_once(
        source in patterns(), goal in goals(), inputs in prop::collection::vec(noisy_texts(), 4),
    ) {
        if let Some(subject) = Subject::new(&source, Haystack::Bytes, goal) {
            inputs.iter().for_each(|input| subject.assert_settles_as_soon_as_possible(input));
        }
    }

    #[test]
    fn any_way_of_cutting_gives_the_same_answer(
        source in patterns(),
        haystack in select(&[Haystack::Text, Haystack::Bytes][..]),
        inputs in prop::collection::vec((noisy_texts(), any::<u64>()), 20),
    ) {
        let Some(subject) = Subject::new(&source, haystack, Optimize::Size) else { return Ok(()) };
        for (input, mut cuts) in inputs {
            let (whole, answer) = subject.run(&input);
            let chunks = input.split_inclusive(|_| { cuts = cuts.rotate_right(1); cuts & 1 != 0 });
            let (cut, cut_answer) = subject.feed(chunks);
            prop_assert_eq!((cut.state, cut.consumed, cut_answer), (whole.state, whole.consumed, answer));

            if haystack == Haystack::Bytes || str::from_utf8(&input).is_ok() {
                prop_assert_eq!(answer, subject.oracle.is_match(&input));
                prop_assert_eq!(answer, subject.simulate(&input));
                continue;
            }
            let valid = valid_length(&input);
            let (before, _) = subject.run(&input[..valid]);
            prop_assert_eq!(answer, before.state == MATCHED);
            if is_open(before.state) && valid < input.len() {
                prop_assert_eq!((whole.state, whole.consumed), (FAILED, valid + 1));
            }
        }
    }
}

#[test]
fn stray_bytes_pass_for_the_character_before_them_as_far_as_the_regex_crate_looks_back() {
    let subject = Subject::new(r"\b-|\B\.", Haystack::Bytes, Optimize::Size).unwrap();
    for character in ["", "a", " ", "é", "¿", "日", "𝟘"] {
        for (strays, last) in (0..6).flat_map(|strays| [(strays, b'-'), (strays, b'.')]) {
            let input = [character.as_bytes(), &vec![0x80; strays], &[last]].concat();
            assert_eq!(subject.run(&input).1, subject.oracle.is_match(&input), "{input:x?}");
        }
    }
}

#[test]
fn every_first_byte_or_two_is_settled_at_once() {
    for source in [r"^\w", r"^\d", r"^\b", r"^[\p{Han}é]", r"^[^\x{D7FF}\x{10FFFF}]"] {
        let subject = Subject::new(source, Haystack::Text, Optimize::Size).unwrap();
        for input in (0xC2..=0xF4).flat_map(|lead| (0x80..0xC0).step_by(9).map(move |b| [lead, b]))
        {
            subject.assert_settles_as_soon_as_possible(&input[..valid_length(&input)]);
        }
    }
}

#[test]
fn too_many_characters_for_an_alphabet_are_read_as_bytes_and_still_settled_at_once() {
    let words: Vec<String> = ('一'..).take(300).map(|han| format!("{han}{han}")).collect();
    let source = format!("^(?:{})(?s:.)", words.join("|"));
    let subject = Subject::new(&source, Haystack::Text, Optimize::Size).unwrap();
    assert_eq!(
        (subject.automaton.alphabet.unit, subject.plan.table.is_sparse()),
        (Unit::Byte, true)
    );
    let outcome = |input: &[u8]| (subject.run(input).0.state, subject.run(input).0.consumed);
    assert_eq!(outcome("丁丁😀".as_bytes()), (MATCHED, 7));
    assert_eq!(outcome("丁七😀".as_bytes()), (FAILED, 6));
    assert_eq!(outcome(&["丁丁".as_bytes(), b"\xFF"].concat()), (FAILED, 7));
}
