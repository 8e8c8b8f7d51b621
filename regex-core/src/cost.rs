//! The cost model. Every figure is in processor cycles, and one that ends in `_BYTE` is for each
//! byte of text. The planner adds them up to choose, and the search loop to know when to change.
//!
//! The `costs` benchmark times the search that a comment calls *measured*, and prints the result
//! beside the constant. A choice between engines needs its costs only to within about a factor of
//! two. A constant that is *tuned* has no search of its own, and was set by trying values on whole
//! workloads.

/// The search loop has no floats, and counts in so many parts of a cycle.
pub const RATE_PARTS: f32 = 64.0;

/// A scanner's probe that compares with a byte, and one that looks up nibbles. Measured by scanning
/// a text that lacks the byte or the set.
pub const COMPARE_BYTE: f32 = 0.02;
pub const LOOKUP_BYTE: f32 = 0.07;
/// One that looks up only the low nibble, and what it costs where such a filter passes in vain. Tuned.
pub const LOW_NIBBLE_BYTE: f32 = 0.025;
pub const VAIN_PASS: f32 = 25.0;
/// One that compares with a range in a `const fn`, by whatever vectors the optimiser finds. Tuned.
pub const RANGE_BYTE: f32 = 0.03;
/// The scanners that count a run, and that hash each window. Measured likewise.
pub const RUN_BYTE: f32 = 0.4;
pub const HASH_BYTE: f32 = 1.8;
/// A call of a scanner on a short text. It is about half of a measured search of 40 bytes.
pub const SCAN: f32 = 15.0;
/// Coming back from a scanner with a hit. Measured with an attempt, as a text with false hits less
/// one without.
pub const HIT: f32 = 25.0;
/// The hits of a lone probe that no guess foresees, as in a manual that quotes the pattern's syntax.
/// Tuned: it is one false hit in 350 bytes.
pub const SURPRISES_BYTE: f32 = 0.16;
/// Walking back over a prefix, and then looking at each start in it. Tuned.
pub const WALKED_BYTE: f32 = 4.0;

/// A search that is expected to cost more than this spends most of that on hits. Tuned.
pub const BUSY_BYTE: f32 = 0.45;

/// An attempt that fails at once, by an automaton as code or as a table. Measured with [`HIT`].
pub const ATTEMPT: f32 = 30.0;
/// The same on the ladder. Measured with [`HIT`].
pub const LADDER_ATTEMPT: f32 = 45.0;
/// A byte that an automaton reads: as code, as a table or a lazy DFA, and by the simulation.
/// Measured on a pattern with no run to skip.
pub const CODE_BYTE: f32 = 2.0;
pub const TABLE_BYTE: f32 = 6.0;
pub const SIMULATION_BYTE: f32 = 64.0;
/// A branch that depends on the text, in code. Measured as a random text less a regular one.
pub const BRANCH: f32 = 7.0;
/// An operation on a class mask: a processor does about three at once.
pub const MASK_OP: f32 = 0.33;
/// Decoding the characters of a short text past ASCII, which class masks do without. Tuned.
pub const DECODING: f32 = 13.0;
/// A step of the backtracker, and what a run in it adds. Measured as a line of many fields less one
/// of few.
pub const STEP: f32 = 15.0;
pub const SKIP: f32 = 13.0;

/// What a search may waste on its first scanner before it tries another, which is about what that
/// costs to run; and on top of it, a few false hits. Tuned.
pub const TOLERATED_BYTE: f32 = 0.125;
pub const ALLOWANCE: f32 = 200.0;
/// What the failed attempts before one match may cost in a survey, which has no other scanner to turn
/// to. Tuned.
pub const SURVEY_ALLOWANCE: f32 = 800.0;
/// The steps for every sixteen bytes that the backtracker may waste ahead of the lazy DFA, and ahead
/// of the simulation.
pub const FIRST_PATIENCE: u32 = (16.0 * TABLE_BYTE / STEP) as u32;
pub const LAST_PATIENCE: u32 = (64.0 * SIMULATION_BYTE / STEP) as u32;
/// How many times over an iteration may read a text before it is simulated, and the bytes on top,
/// which take about a millisecond.
pub const REREADS: u64 = (SIMULATION_BYTE / CODE_BYTE) as u64;
pub const FREE_OVERSHOOT: u64 = 1 << 20;

/// A sieve's scan of a text with no key, and the walks for a key that it finds. Tuned.
pub const SIEVE_BYTE: f32 = 0.6;
pub const KEY_HIT: f32 = 150.0;
/// What each rule adds to working out a transition of the automaton for all of them. Tuned.
pub const RULE_STEP: f32 = 20.0;

/// Each NFA state, for each byte, in the pass that answers a look-around at every position.
pub const PASS_STATE: f32 = 6.0;
