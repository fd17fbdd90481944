//! A map of a DFA, built through the public API: its states (*places*), their edges, and an input that
//! reaches each state.

use std::collections::HashMap;

use fastrand::Rng;
use lexgen_core::{Dfa, ModeId, StateId};

use crate::definition::{Definition, WIDE};

/// A character, or a byte in a grammar over bytes.
pub type Unit = u32;

pub struct Place {
    /// An input that brings a scan to this place.
    pub path: Vec<u8>,
    /// Where the token starts in `path`. The text before it enters the mode.
    pub token_start: usize,
    pub accepts: bool,
    /// Each place that can come next, with the units that lead to it. The units under
    /// `None` end the scan.
    pub edges: Vec<(Option<usize>, Vec<Unit>)>,
}

pub struct Map {
    utf8: bool,
    pub units: Vec<Unit>,
    pub places: Vec<Place>,
    /// The start place of each mode that some input can enter.
    pub starts: Vec<usize>,
}

impl Map {
    pub fn new(definition: &Definition, dfa: &Dfa) -> Self {
        let mut map = Self {
            utf8: definition.utf8,
            units: units(definition),
            places: Vec::new(),
            starts: Vec::new(),
        };
        let mut entries = vec![(ModeId::FIRST, Vec::new())];
        while let Some((mode, entry)) = entries.get(map.starts.len()).cloned() {
            let first = map.places.len();
            map.starts.push(first);
            map.explore(dfa, dfa.start(mode), entry);
            for place in map.places[first..].iter().filter(|place| place.accepts) {
                let mut scanner = dfa.scan(&place.path);
                scanner.by_ref().for_each(drop);
                if entries.iter().all(|(known, _)| *known != scanner.mode()) {
                    entries.push((scanner.mode(), place.path.clone()));
                }
            }
        }
        map
    }

    fn explore(&mut self, dfa: &Dfa, start: StateId, entry: Vec<u8>) {
        let (first, token_start) = (self.places.len(), entry.len());
        let mut numbers = HashMap::from([(start, first)]);
        let mut found = vec![(start, entry)];
        while let Some((state, path)) = found.get(self.places.len() - first).cloned() {
            let mut edges: Vec<(Option<StateId>, Vec<Unit>)> = Vec::new();
            for &unit in &self.units {
                let target = dfa.next(state, unit);
                match edges.iter_mut().rfind(|(known, _)| *known == target) {
                    Some((_, units)) => units.push(unit),
                    None => edges.push((target, vec![unit])),
                }
            }
            let number = |(target, units): (Option<StateId>, Vec<Unit>)| {
                let add = || {
                    let mut path = path.clone();
                    self.push(&mut path, units[units.len() / 2]);
                    found.extend(target.map(|target| (target, path)));
                    first + found.len() - 1
                };
                let number = target.map(|target| *numbers.entry(target).or_insert_with(add));
                (number, units)
            };
            let edges = edges.into_iter().map(number).collect();
            self.places.push(Place {
                path,
                token_start,
                accepts: dfa.accepts(state).is_some(),
                edges,
            });
        }
    }

    pub fn push(&self, text: &mut Vec<u8>, unit: Unit) {
        match char::from_u32(unit) {
            Some(c) if self.utf8 && unit > 0x7F => text.extend(c.encode_utf8(&mut [0; 4]).bytes()),
            _ => text.push(unit as u8),
        }
    }

    /// Walks from `place` through places that `allow` accepts, and appends at most `steps`
    /// units to `text`.
    pub fn walk(
        &self,
        text: &mut Vec<u8>,
        mut place: usize,
        steps: usize,
        allow: impl Fn(&Place) -> bool,
        rng: &mut Rng,
    ) {
        for _ in 0..steps {
            let edges = &self.places[place].edges;
            let (before, after) = edges.split_at(rng.usize(..edges.len()));
            let mut open = after.iter().chain(before).filter_map(|(target, units)| {
                Some((target.filter(|&target| allow(&self.places[target]))?, units))
            });
            let Some((target, units)) = open.next() else {
                return;
            };
            self.push(text, units[rng.usize(..units.len())]);
            place = target;
        }
    }
}

/// Returns every byte for a byte grammar. Otherwise returns ASCII, and the other characters that the
/// grammar might distinguish.
fn units(definition: &Definition) -> Vec<Unit> {
    if !definition.utf8 {
        return (0..=0xFF).collect();
    }
    let written = definition.to_string();
    let written = written.chars().filter(|c| !c.is_ascii()).map(Unit::from);
    let near = written.flat_map(|unit| [unit - 1, unit, unit + 1]);
    let mut units: Vec<Unit> = (0..0x80).chain(near).collect();
    units.extend(WIDE.chars().map(Unit::from));
    units.retain(|&unit| char::from_u32(unit).is_some());
    units.sort_unstable();
    units.dedup();
    units
}
