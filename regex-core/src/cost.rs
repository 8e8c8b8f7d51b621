//! The cost model. Every figure is in processor cycles, and one that ends in `_BYTE` is for each
//! byte of text. The planner adds them up to choose, and the search loop to know when to change.

/// A scanner's probe that compares with a byte, and one that looks up nibbles.
pub const COMPARE_BYTE: f32 = 0.02;
pub const LOOKUP_BYTE: f32 = 0.07;
/// The scanners that count a run, and that hash each window.
pub const RUN_BYTE: f32 = 0.4;
pub const HASH_BYTE: f32 = 1.8;
/// A call of a scanner on a short text.
pub const SCAN: f32 = 15.0;
/// Coming back from a scanner with a hit.
pub const HIT: f32 = 25.0;
/// The hits of a lone probe that no guess foresees, as in a manual that quotes the pattern's syntax.
pub const SURPRISES_BYTE: f32 = 0.16;
/// Walking back over a prefix, and then looking at each start in it.
pub const WALKED_BYTE: f32 = 4.0;

/// An attempt that fails at once, by an automaton as code or as a table.
pub const ATTEMPT: f32 = 30.0;
/// The same on the ladder.
pub const LADDER_ATTEMPT: f32 = 45.0;
/// A byte that an automaton reads: as code, as a table or a lazy DFA, and by the simulation.
pub const CODE_BYTE: f32 = 2.0;
pub const TABLE_BYTE: f32 = 6.0;
pub const SIMULATION_BYTE: f32 = 64.0;
/// A branch that depends on the text, in code.
pub const BRANCH: f32 = 7.0;
/// An operation on a class mask.
pub const MASK_OP: f32 = 0.33;
/// Decoding the characters of a short text past ASCII, which class masks do without.
pub const DECODING: f32 = 13.0;
/// A step of the backtracker, and what a run in it adds.
pub const STEP: f32 = 15.0;
pub const SKIP: f32 = 13.0;

/// What a search may waste on its first scanner before it tries another, and on top of that.
pub const TOLERATED_BYTE: f32 = 0.125;
pub const ALLOWANCE: f32 = 200.0;
/// The steps for every sixteen bytes that the backtracker may waste ahead of the lazy DFA, and ahead
/// of the simulation.
pub const FIRST_PATIENCE: u32 = (16.0 * TABLE_BYTE / STEP) as u32;
pub const LAST_PATIENCE: u32 = (64.0 * SIMULATION_BYTE / STEP) as u32;
/// How many times over an iteration may read a text before it is simulated, and the bytes on top.
pub const REREADS: u64 = (SIMULATION_BYTE / CODE_BYTE) as u64;
pub const FREE_OVERSHOOT: u64 = 1 << 20;
