//! Prints an automaton as code: nested loops and blocks, inside a `match` on the state where they
//! will not nest.

use proc_macro2::{Ident, Punct, Spacing, TokenStream};
use quote::{format_ident, quote};
use static_regex_core::Question;
use static_regex_core::code::EDGE;
use static_regex_dfa::dfa::{Action, Value, Write};
use static_regex_dfa::flow::{Block, Chain, Exit, Flow, Jump, Reads, Switch, Target};

use super::classes::{self, Tests};
use super::values::{number, operand};

/// A switch with more arms than this looks its arm up, rather than testing for each in turn.
const MAX_TESTED_ARMS: usize = 4;
/// With more than this, it names each unit. The jump is then hard to predict, and learns its target one
/// load sooner.
const MAX_LOOKED_UP_ARMS: usize = 10;

/// The body of a function of `text`, `start` and `slots` that gives an `Attempt`. `deferred` is the
/// same attempt by table, and `answer` prints a question about the position `at`. If `inline`, a short
/// run takes no call.
pub fn body(
    flow: &Flow,
    tests: &mut Tests,
    inline: bool,
    deferred: Option<TokenStream>,
    answer: &dyn Fn(Question) -> TokenStream,
) -> TokenStream {
    let mut printer = Printer { flow, tests, inline, deferred, answer, open: Vec::new() };
    let mut regions: Vec<TokenStream> =
        flow.regions.iter().map(|block| printer.block(block)).collect();
    let mut code = regions.pop().unwrap_or_default();
    if !regions.is_empty() {
        let states = (0..regions.len()).map(number);
        code = quote! {
            let mut state = 0u16;
            'dispatch: loop {
                match state {
                    #(#states => { #regions })*
                    _ => { #code }
                }
            }
        };
    }
    let registers = (0..flow.registers as u32).map(register);
    let past_unit = flow.asks().then(|| quote!(let mut past_unit = start;));
    quote! {
        #past_unit
        let mut at = start;
        let mut end = UNSET;
        #(let mut #registers = UNSET;)*
        'stop: { #code }
        Attempt { end, reached: at }
    }
}

struct Printer<'a> {
    flow: &'a Flow,
    tests: &'a mut Tests,
    inline: bool,
    deferred: Option<TokenStream>,
    answer: &'a dyn Fn(Question) -> TokenStream,
    /// The nodes whose blocks enclose what is being printed.
    open: Vec<usize>,
}

impl Printer<'_> {
    fn block(&mut self, block: &Block) -> TokenStream {
        self.open.push(block.node);
        let mut code = self.node(block);
        for join in &block.joins {
            let (label, rest) = (label("to", join.node), self.block(join));
            code = quote!(#label: { #code } #rest);
        }
        self.open.pop();
        if block.loops {
            let label = label("again", block.node);
            code = quote!(#label: loop { #code });
        }
        code
    }

    /// Leaves the node at the head of `block` for `target`.
    fn jump(&mut self, block: &Block, target: Target) -> TokenStream {
        let Some(node) = target else { return quote!(break 'stop;) };
        if self.open.contains(&node) {
            let label = label("again", node);
            return quote!(continue #label;);
        }
        if let Jump::Dispatch(state) = self.flow.jumps[node] {
            let state = number(state);
            return quote!(state = #state; continue 'dispatch;);
        }
        match block.inlined.iter().find(|inlined| inlined.node == node) {
            Some(inlined) => self.block(inlined),
            None => {
                let label = label("to", node);
                quote!(break #label;)
            }
        }
    }

    fn node(&mut self, block: &Block) -> TokenStream {
        let node = &self.flow.nodes[block.node];
        let mut code = TokenStream::new();
        if let Some(run) = &node.run {
            let skip = classes::run(run, self.inline);
            code = match run.limit {
                None => quote!(at = #skip;),
                Some((_, full)) => {
                    let jump = self.jump(block, Some(full));
                    quote!(let run = #skip; at = run.0; if run.1 == 0 { #jump })
                }
            };
        }
        code.extend(match &node.exit {
            Exit::Chain(chain) => self.chain(block, chain),
            Exit::Switch(switch) => self.switch(block, switch),
        });
        code
    }

    fn chain(&mut self, block: &Block, chain: &Chain) -> TokenStream {
        let length = chain.sets.len();
        let defer = self.deferred.as_ref().filter(|_| chain.defers);
        let defer = defer.map(|attempt| quote!(if !window.is_ascii() { return #attempt; }));
        let test = match classes::literal(&chain.sets).filter(|_| defer.is_none()) {
            Some(literal) => quote!(if code::chain::lacks(text, at, #literal) { break 'stop; }),
            None => {
                let fits = self.tests.chain(&chain.sets);
                quote! {
                    let Some(window) = code::chain::window::<#length>(text, at) else { break 'stop };
                    if !(#fits) { #defer break 'stop; }
                }
            }
        };
        let moves = chain.moves.iter().map(|&(offset, target, source)| {
            let (target, value) = (register(target), value(source, offset));
            quote!(#target = #value;)
        });
        let jump = self.jump(block, Some(chain.next));
        quote! {
            #test
            #(#moves)*
            at += #length;
            #jump
        }
    }

    fn switch(&mut self, block: &Block, switch: &Switch) -> TokenStream {
        let (read, next) = match switch.reads {
            Reads::Byte => (quote!(let unit = code::peek(text, at);), Some(quote!(at + 1usize))),
            Reads::Char => {
                (quote!(let (unit, next) = code::decode(ALPHABET, text, at);), Some(quote!(next)))
            }
            Reads::ByteBehind => (quote!(let unit = code::peek(text, at.wrapping_sub(1));), None),
            Reads::CharBehind => (quote!(let unit = code::decode_back(ALPHABET, text, at);), None),
            Reads::Answer(question) => {
                let answer = (self.answer)(question);
                (quote!(let unit = #answer as usize;), Some(quote!(past_unit)))
            }
        };
        let mut bodies = Vec::new();
        for arm in &switch.arms {
            let action = &self.flow.actions[arm.action as usize];
            let mut body = self.action(action);
            body.extend(arm.next.and(next.as_ref()).map(|next| {
                match (action.asks, switch.reads) {
                    (Some(_), Reads::Answer(_)) => quote!(),
                    (Some(_), _) => quote!(past_unit = #next;),
                    // Clippy would object to `at = at + 1` in the user's crate.
                    (None, Reads::Byte) => quote!(at += 1usize;),
                    (None, _) => quote!(at = #next;),
                }
            }));
            body.extend(self.jump(block, arm.next));
            bodies.push(body);
        }
        let otherwise = bodies.pop().unwrap_or_default();
        let tested = &switch.arms[..bodies.len()];
        if tested.is_empty() && switch.reads != Reads::Char {
            otherwise
        } else if tested.len() > MAX_LOOKED_UP_ARMS {
            let patterns = tested.iter().map(|arm| {
                let units =
                    arm.units.iter().map(usize::from).chain(arm.edge.then_some(EDGE)).map(number);
                quote!(#(#units)|*)
            });
            quote!(#read match unit { #(#patterns => { #bodies })* _ => { #otherwise } })
        } else if tested.len() > MAX_TESTED_ARMS {
            let (table, numbers) = (classes::arm_table(tested), (0..tested.len()).map(number));
            quote!(#read match #table[unit] { #(#numbers => { #bodies })* _ => { #otherwise } })
        } else {
            let tests = tested.iter().map(|arm| self.tests.unit(arm.units, arm.edge));
            quote!(#read #(if #tests { #bodies })* #otherwise)
        }
    }

    fn action(&self, action: &Action) -> TokenStream {
        let mut code = if action.accepts.is_empty() { quote!() } else { quote!(end = at;) };
        if !action.writes.is_empty() {
            code.extend(store(&action.writes, self.flow.slots));
        }
        for &(target, source) in &action.moves {
            let (target, value) = (register(target), value(source, 0));
            code.extend(quote!(#target = #value;));
        }
        code
    }
}

fn store(writes: &[Write], slots: usize) -> TokenStream {
    if slots > 2 * writes.len() + 4 {
        let (count, values) = (number(slots), writes.iter().map(written));
        let indices = writes.iter().map(|write| number(write.slot as usize));
        return quote!(code::store_some::<#count>(slots, &[#((#indices, #values)),*]););
    }
    let mut values = vec![quote!(UNSET); slots];
    writes.iter().for_each(|write| values[write.slot as usize] = written(write));
    quote!(code::store(slots, [#(#values),*]);)
}

fn written(write: &Write) -> TokenStream {
    let (base, distance) = (value(write.source, 0), operand(write.distance as usize));
    match write.source {
        _ if write.distance == 0 => base,
        Value::Start => quote!(#base + #distance),
        Value::Position => quote!(#base - #distance),
        Value::Unset | Value::Register(_) => quote!(tagged::before(#base, #distance)),
    }
}

/// `offset` is how far the position lies past `at`.
fn value(source: Value, offset: usize) -> TokenStream {
    match source {
        Value::Unset => quote!(UNSET),
        Value::Start => quote!(start),
        Value::Position if offset == 0 => quote!(at),
        Value::Position => quote!(at + #offset),
        Value::Register(index) => {
            let register = register(index);
            quote!(#register)
        }
    }
}

fn register(index: u32) -> Ident {
    format_ident!("r{index}")
}

fn label(kind: &str, node: usize) -> TokenStream {
    let (tick, name) = (Punct::new('\'', Spacing::Joint), format_ident!("{kind}{node}"));
    quote!(#tick #name)
}
