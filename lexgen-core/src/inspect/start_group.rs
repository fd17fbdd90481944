//! Grouping the start conditions of a mode. Conditions in which the same rules are active form one
//! group.

use super::{Neighbours, NodeId, PreviousTokens, Start};
use crate::automaton::Automata;
use crate::grammar::{Condition, ConditionId, Grammar, ModeId, PreviousId, RuleId};

pub(super) struct StartGroup {
    mode: ModeId,
    /// One of the group's start conditions, which represents them all.
    pub(super) condition: ConditionId,
    previous: Option<PreviousTokens>,
    is_pushed: Option<bool>,
}

impl StartGroup {
    pub(super) fn start(&self, after: Option<Neighbours>, node: NodeId) -> Start {
        Start {
            mode: self.mode,
            after,
            previous: self.previous.clone(),
            is_pushed: self.is_pushed,
            node,
        }
    }
}

pub(super) fn start_groups(
    grammar: &Grammar,
    automata: &Automata,
    mode: ModeId,
) -> Vec<StartGroup> {
    let (rules, conditions) = (&automata.rules, &automata.conditions);
    let id = |previous, is_nothing_pushed| {
        conditions.id(Condition {
            mode,
            previous,
            is_nothing_pushed,
        })
    };
    let active = |condition| -> Vec<RuleId> {
        rules
            .ids()
            .filter(|&rule| rules[rule].is_active(condition))
            .collect()
    };
    let depends_on_depth =
        active(id(PreviousId::NONE, false)) != active(id(PreviousId::NONE, true));

    let mut groups: Vec<Vec<PreviousId>> = Vec::new();
    for class in conditions.samples.ids() {
        match groups
            .iter_mut()
            .find(|group| active(id(group[0], false)) == active(id(class, false)))
        {
            Some(group) => group.push(class),
            None => groups.push(vec![class]),
        }
    }
    let previous = |group: &[PreviousId]| {
        let is_negated = group[0] == PreviousId::NONE;
        let is_listed = |class: &PreviousId| group.contains(class) != is_negated;
        let listed = conditions
            .previous_kind_of
            .entries()
            .filter(|(_, class)| class.as_ref().is_some_and(is_listed));
        let variants = listed
            .map(|(variant, _)| grammar.variants[variant].name.clone())
            .collect();
        (groups.len() > 1).then_some(PreviousTokens {
            variants,
            is_negated,
        })
    };
    let depths: &[Option<bool>] = if depends_on_depth {
        &[Some(true), Some(false)]
    } else {
        &[None]
    };
    let all = depths
        .iter()
        .flat_map(|&is_pushed| groups.iter().map(move |group| (group, is_pushed)));
    let start_group = |(group, is_pushed): (&Vec<PreviousId>, Option<bool>)| StartGroup {
        mode,
        condition: id(group[0], is_pushed == Some(false)),
        previous: previous(group),
        is_pushed,
    };
    all.map(start_group).collect()
}
