//! Generates inputs from a grammar's DFA, aimed at the ways in which generated code can go wrong.

use fastrand::Rng;
use lexgen_core::Dfa;

use crate::definition::{Definition, BOM};
use crate::map::{Map, Place, Unit};

const LONGEST_RUN: usize = 70;

/// How many of a grammar's looping states are tested with runs of every length.
const RUN_STATES: usize = 4;

/// Loads take a different path near the end of the input, so many inputs get this much padding.
const PADDING: usize = 34;

/// Generated code treats a fallback over more than this many bytes as a long fallback.
const LONG_FALLBACK: usize = 256;

pub fn all(definition: &Definition, dfa: &Dfa, rng: &mut Rng) -> Vec<Vec<u8>> {
    let mut inputs = Inputs {
        map: &Map::new(definition, dfa),
        literals: definition.literals(),
        rng,
        list: vec![Vec::new(), BOM.into()],
    };
    inputs.transitions();
    inputs.runs();
    inputs.near_literals();
    for context in definition.contexts() {
        inputs.before_context(&Map::new(definition, &context));
    }
    inputs.walks();
    inputs.long_failures();
    inputs.repetitions();
    inputs.overlapping_failures();
    inputs.list.retain(|input| definition.takes(input));
    inputs.list
}

fn can_go_on(place: &Place) -> bool {
    !place.accepts && place.edges.iter().any(|edge| edge.0.is_some())
}

struct Inputs<'a> {
    map: &'a Map,
    literals: Vec<&'a [u8]>,
    rng: &'a mut Rng,
    list: Vec<Vec<u8>>,
}

impl<'a> Inputs<'a> {
    fn pick<T>(&mut self, values: &'a [T]) -> &'a T {
        &values[self.rng.usize(..values.len())]
    }

    fn walk(&mut self, text: &mut Vec<u8>, place: usize, most: usize) {
        let steps = self.rng.usize(1..=most);
        self.map.walk(text, place, steps, |_| true, self.rng);
    }

    /// Appends a token, part of a token, or a single stray unit.
    fn piece(&mut self, text: &mut Vec<u8>) {
        let map = self.map;
        match self.rng.u8(..10) {
            0 => map.push(text, *self.pick(&map.units)),
            1 => text.extend(self.pick(&[" ", " ", "\n", "\r\n", "\t", "  "]).bytes()),
            2..=4 if !self.literals.is_empty() => {
                text.extend(self.literals[self.rng.usize(..self.literals.len())]);
            }
            2..=6 => {
                let place = self.pick(&map.places);
                text.extend(&place.path[place.token_start..]);
            }
            _ => {
                let start = *self.pick(&map.starts);
                self.walk(text, start, 12);
            }
        }
    }

    fn pieces(&mut self, text: &mut Vec<u8>, length: usize) {
        let end = text.len() + length;
        while text.len() < end {
            self.piece(text);
        }
    }

    /// Adds `text` to the inputs: unchanged, with more text after it, or with more text before it.
    fn add(&mut self, mut text: Vec<u8>) {
        match self.rng.u8(..8) {
            0..=2 => self.pieces(&mut text, PADDING),
            3 => self.piece(&mut text),
            4 => {
                let (mut before, length) = (Vec::new(), self.rng.usize(1..PADDING));
                self.pieces(&mut before, length);
                text.splice(..0, before);
            }
            _ => {}
        }
        self.list.push(text);
    }

    /// Adds inputs that end in each state, and that take each edge with the units at the
    /// ends of its ranges.
    fn transitions(&mut self) {
        let map = self.map;
        let is_small = map.places.len() < 40;
        for (number, place) in map.places.iter().enumerate() {
            self.list.push(place.path.clone());
            for (target, units) in &place.edges {
                let is_inner = |index: usize| {
                    let around = index.checked_sub(1).and_then(|i| units.get(i..i + 3));
                    around.is_some_and(|around| around[0] + 2 == around[2])
                };
                let mut chosen = vec![*self.pick(units)];
                if map.starts.contains(&number) {
                    chosen.clone_from(units);
                } else if is_small && units.len() > 1 {
                    let ends = (0..units.len()).filter(|&i| !is_inner(i) && units[i] < 0x100);
                    chosen.extend(ends.map(|index| units[index]));
                }
                for unit in chosen {
                    let mut text = place.path.clone();
                    map.push(&mut text, unit);
                    // Continue as if the edge existed, to expose a scan that wrongly takes it.
                    if self.rng.bool() {
                        self.walk(&mut text, target.unwrap_or(number), 6);
                    }
                    self.add(text);
                }
            }
        }
    }

    fn runs(&mut self) {
        let looping = |(number, place): (usize, &'a Place)| {
            let edge = place.edges.iter().find(|edge| edge.0 == Some(number))?;
            Some((place, &edge.1[..]))
        };
        let places = self.map.places.iter().enumerate();
        let mut loops: Vec<(&Place, &[Unit])> = places.filter_map(looping).collect();
        self.rng.shuffle(&mut loops);
        for (place, members) in loops.into_iter().take(RUN_STATES) {
            for length in 0..=LONGEST_RUN {
                let mut text = place.path.clone();
                self.run(&mut text, members, length);
                self.list.push(text.clone());
                let (_, units) = self.pick(&place.edges);
                self.map.push(&mut text, *self.pick(units));
                self.add(text);
            }
            for &unit in &self.map.units {
                let (mut text, length) = (place.path.clone(), self.rng.usize(..20));
                self.run(&mut text, members, length);
                self.map.push(&mut text, unit);
                self.run(&mut text, members, 20 - length);
                self.list.push(text);
            }
        }
    }

    /// Appends a run. It usually has only one-byte units, because a wider unit may split a run in two.
    fn run(&mut self, text: &mut Vec<u8>, mut members: &'a [Unit], length: usize) {
        let narrow = members.partition_point(|&unit| unit < 0x80);
        if narrow > 0 && self.rng.u8(..4) > 0 {
            members = &members[..narrow];
        }
        for _ in 0..length {
            self.map.push(text, *self.pick(members));
        }
    }

    /// Adds each literal unchanged, truncated, extended, and with each of its bytes slightly changed.
    fn near_literals(&mut self) {
        let map = self.map;
        for literal in self.literals.clone() {
            let mut forms = vec![literal.to_vec(), literal.to_ascii_uppercase()];
            forms.push([literal, &literal[literal.len() - 1..]].concat());
            forms.extend([b"\0", b" ", b"_"].map(|extra| [literal, extra].concat()));
            for (at, &byte) in literal.iter().enumerate().take(40) {
                let (before, after) = (&literal[..at], &literal[at + 1..]);
                let other = *self.pick(literal);
                forms.push(before.to_vec());
                forms.push([before, &[byte ^ 0x20], after].concat());
                forms.push([before, &[other], after].concat());
                match byte | 0x20 {
                    b's' => forms.push([before, "ſ".as_bytes(), after].concat()),
                    b'k' => forms.push([before, "\u{212a}".as_bytes(), after].concat()),
                    _ => {}
                }
            }
            for &start in &map.starts {
                let text = [&map.places[start].path, literal].concat();
                self.list.push([&text[..], &[b' '; PADDING]].concat());
                self.list.push(text);
            }
            for form in forms {
                let start = *self.pick(&map.starts);
                self.add([&map.places[start].path[..], &form].concat());
            }
        }
    }

    /// Adds tokens followed by text that matches a trailing context, or only a prefix of it.
    fn before_context(&mut self, context: &Map) {
        for _ in 0..120 {
            let mut text = self.pick(&self.map.places).path.clone();
            let number = self.rng.usize(1..context.places.len());
            text.extend(&context.places[number].path[1..]);
            let steps = *self.pick(&[0, 1, 3, 40]);
            context.walk(&mut text, number, steps, |_| true, self.rng);
            self.add(text);
        }
        // One or more tokens test a context whose outcome is known only after a long text.
        for count in [1, 2, 6, 12] {
            let place = self.pick(&self.map.places);
            let mut text = place.path.clone();
            text.extend(place.path[place.token_start..].repeat(count - 1));
            if let Some((start, rest)) = self.long_failure(context) {
                text.extend(start.path.iter().chain(&rest).skip(1));
                self.add(text);
            }
        }
    }

    fn walks(&mut self) {
        for round in 0..60 {
            let mut text = if round % 6 == 0 { BOM } else { "" }.as_bytes().to_vec();
            self.pieces(&mut text, round * 3);
            self.list.push(text);
        }
    }

    /// Adds inputs in which several scans read far without a match, and sometimes match in the end.
    fn long_failures(&mut self) {
        let map = self.map;
        for _ in 0..24 {
            let (number, mut text) = (self.rng.usize(..map.places.len()), Vec::new());
            for _ in 0..self.rng.usize(1..4) {
                text.extend(&map.places[number].path);
                let steps = self.rng.usize(30..140);
                map.walk(&mut text, number, steps, can_go_on, self.rng);
            }
            self.add(text);
        }
    }

    /// Finds a place, and a text that continues from it without a match for about [`LONG_FALLBACK`]
    /// units or more. Many grammars have no such place.
    fn long_failure<'m>(&mut self, map: &'m Map) -> Option<(&'m Place, Vec<u8>)> {
        let places = 0..map.places.len();
        let mut numbers = Vec::from_iter(places.filter(|&number| can_go_on(&map.places[number])));
        self.rng.shuffle(&mut numbers);
        numbers.into_iter().take(20).find_map(|number| {
            let (mut text, steps) = (Vec::new(), LONG_FALLBACK - 8 + self.rng.usize(..80));
            map.walk(&mut text, number, steps, can_go_on, self.rng);
            (text.len() >= steps).then_some((&map.places[number], text))
        })
    }

    /// Adds inputs with several long fallbacks over the same text. Generated code rereads
    /// the text a few times before the table scanner takes over, so the number of fallbacks
    /// varies from one to hundreds.
    fn overlapping_failures(&mut self) {
        for count in [1, 2, 4, 7, 8, 9, 10, 14, 30] {
            let Some((place, rest)) = self.long_failure(self.map) else {
                continue;
            };
            let (entry, opener) = place.path.split_at(place.token_start);
            if opener.is_empty() {
                continue;
            }
            // Each copy of the opener can start a scan that reads all that follows it.
            let mut text = [entry, &opener.repeat(count), &rest].concat();
            self.add(text.clone());
            // The lexer must then lex ordinary text correctly, and fall back once more.
            self.pieces(&mut text, 100);
            text.extend([opener, &rest].concat());
            self.add(text);
            // With the rules `a` and `a+!`, only a repetition of the opener itself keeps
            // the scans going.
            let copies = LONG_FALLBACK / opener.len() + if count < 30 { count } else { 200 };
            self.add([entry, &opener.repeat(copies.min(1500 / opener.len()))].concat());
        }
    }

    /// Adds repetitions of a short text, so that each scan rereads what the previous scan has read.
    fn repetitions(&mut self) {
        let map = self.map;
        for round in 0..30 {
            let place = self.pick(&map.places);
            let mut period = place.path[place.token_start..].to_vec();
            if period.is_empty() || self.rng.bool() {
                self.piece(&mut period);
            }
            // Enough repetitions to overflow the mode stack.
            let is_deep = map.starts.len() > 1 && round % 3 == 0 && period.len() < 4;
            let count = if is_deep {
                300
            } else {
                2 + 100 / period.len().max(1)
            };
            let mut text = place.path[..place.token_start].to_vec();
            for _ in 0..self.rng.usize(1..3) {
                text.extend(period.repeat(count));
                self.piece(&mut text);
            }
            self.list.push(text);
        }
    }
}
