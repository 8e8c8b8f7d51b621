//! What is known of a part, which follows from what is known of those inside it.

use alloc::vec::Vec;

use regex_syntax::hir::Class;

use super::{Count, Kind, Part, Watched};

/// What a part has at any depth.
pub mod has {
    pub const GROUP: u8 = 1;
    pub const KEEP: u8 = 2;
    /// A backreference, or a group that one reads.
    pub const REFERENCE: u8 = 4;
    /// An atomic group, one of PCRE2's anchors, or a loop that can match nothing.
    pub const UNSETTLED: u8 = 8;
    /// A byte past ASCII, and a character past ASCII.
    pub const RAW: u8 = 16;
    pub const WIDE: u8 = 32;
}

pub struct Node {
    pub kind: Kind,
    pub parts: Vec<Part>,
    /// What it takes to spell out, in which a class counts by its ranges.
    pub size: u32,
    pub depth: u32,
    /// The fewest and the most characters that it takes. `u32::MAX` stands for any number.
    pub fewest: u32,
    pub most: u32,
    /// It matches at every position of every text.
    pub is_sure: bool,
    flags: u8,
    /// The groups that it may set, that it always sets, and that it may read before it has set them.
    pub sets: Watched,
    pub overwrites: Watched,
    pub reads: Watched,
}

impl Node {
    pub(super) fn new(kind: Kind, own_parts: Vec<Part>) -> Self {
        // It starts as the empty sequence.
        let (size, depth, fewest, most, flags) = (1, 0, 0, 0, 0);
        let (parts, is_sure, sets, overwrites, reads) = (Vec::new(), true, 0, 0, 0);
        let mut node = Self {
            kind,
            parts,
            size,
            depth,
            fewest,
            most,
            is_sure,
            flags,
            sets,
            overwrites,
            reads,
        };
        for (index, part) in own_parts.iter().enumerate() {
            node.add(part, index > 0 && matches!(node.kind, Kind::Choice));
        }
        node.parts = own_parts;
        node.apply_kind();
        node
    }

    /// Whether it has any of the [`has`] flags.
    pub fn has(&self, flags: u8) -> bool {
        self.flags & flags != 0
    }

    /// Adds the facts of `part`, as what follows the parts so far or as an alternative to them.
    fn add(&mut self, part: &Node, is_alternative: bool) {
        self.size = self.size.saturating_add(part.size);
        self.depth = self.depth.max(part.depth + 1);
        self.flags |= part.flags;
        self.sets |= part.sets;
        if is_alternative {
            (self.fewest, self.most) = (self.fewest.min(part.fewest), self.most.max(part.most));
            self.is_sure |= part.is_sure;
            self.reads |= part.reads;
            self.overwrites &= part.overwrites;
        } else {
            self.fewest = self.fewest.saturating_add(part.fewest);
            self.most = self.most.saturating_add(part.most);
            self.is_sure &= part.is_sure;
            self.reads |= part.reads & !self.overwrites;
            self.overwrites |= part.overwrites;
        }
    }

    /// Changes the facts of its parts into its own.
    fn apply_kind(&mut self) {
        match self.kind {
            Kind::Set(ref class, _) => {
                let (ranges, is_ascii, flag) = match &**class {
                    Class::Unicode(class) => (class.ranges().len(), class.is_ascii(), has::WIDE),
                    Class::Bytes(class) => (class.ranges().len(), class.is_ascii(), has::RAW),
                };
                (self.fewest, self.most, self.is_sure) = (1, 1, false);
                (self.size, self.flags) = (1 + ranges as u32 / 8, if is_ascii { 0 } else { flag });
            }
            Kind::Look(..) => self.is_sure = false,
            Kind::LineStart | Kind::Dollar => (self.is_sure, self.flags) = (false, has::UNSETTLED),
            Kind::Keep => self.flags = has::KEEP,
            Kind::Reference { group, .. } => {
                (self.most, self.is_sure) = (u32::MAX, false);
                (self.flags, self.reads) = (has::REFERENCE, group);
            }
            Kind::Sequence => {}
            Kind::Choice => self.is_sure &= !self.parts.is_empty(),
            Kind::Repeat(Count { min, max, .. }) => {
                if max.is_none() && self.fewest == 0 {
                    self.flags |= has::UNSETTLED;
                }
                if min == 0 {
                    (self.is_sure, self.overwrites) = (true, 0);
                }
                self.fewest = self.fewest.saturating_mul(min);
                self.most = self.most.saturating_mul(max.unwrap_or(u32::MAX));
            }
            Kind::Group { watched, .. } => {
                self.flags |= has::GROUP | if watched == 0 { 0 } else { has::REFERENCE };
                self.sets |= watched;
                self.overwrites |= watched;
            }
            Kind::Around(looking) => {
                (self.fewest, self.most, self.is_sure) = (0, 0, false);
                if !looking.reports {
                    (self.sets, self.overwrites) = (0, 0);
                    self.flags &= !(has::GROUP | has::KEEP);
                }
            }
            Kind::Atomic(_) => self.flags |= has::UNSETTLED,
        }
    }
}
