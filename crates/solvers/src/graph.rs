//! Components and cycles of directed graphs on the nodes 0, 1, …, of which there are fewer than 2³¹.

use smallvec::{SmallVec, smallvec};

/// A table that needs no allocation for the small matrices that come in bulk.
pub(crate) type PerNode<T> = SmallVec<[T; 10]>;

const UNSEEN: u32 = u32::MAX;

/// The strongly connected components, numbered so that each comes after all that it can reach.
pub(crate) struct Parts {
    numbers: PerNode<u32>,
    pub(crate) count: usize,
}

impl Parts {
    /// Tarjan's algorithm, with its own stack because paths can be long.
    pub(crate) fn of<I: Iterator<Item = usize>>(
        order: usize,
        successors: impl Fn(usize) -> I,
    ) -> Self {
        // An open node's mark is the lowest place in `open` that it is known to reach. That of a
        // closed one is above all places, and counts its component downwards from `CLOSED`.
        const CLOSED: u32 = UNSEEN - 1;
        let mut numbers: PerNode<u32> = smallvec![UNSEEN; order];
        let (marks, mut count) = (&mut numbers[..], 0);
        let (mut open, mut path) = (Vec::<u32>::with_capacity(order), Vec::new());
        for root in 0..order {
            let mut entering = (marks[root] == UNSEEN).then_some(root);
            loop {
                if let Some(node) = entering {
                    marks[node] = open.len() as u32;
                    path.push((node as u32, open.len() as u32, successors(node)));
                    open.push(node as u32);
                }
                let Some((node, place, rest)) = path.last_mut() else { break };
                let (node, place) = (*node as usize, *place);
                let mut lowest = marks[node];
                entering = rest.find(|&next| {
                    lowest = lowest.min(marks[next]);
                    marks[next] == UNSEEN
                });
                marks[node] = lowest;
                if entering.is_some() {
                    continue;
                }
                path.pop();
                if lowest == place {
                    let members = open.drain(place as usize..);
                    members.for_each(|member| marks[member as usize] = CLOSED - count);
                    count += 1;
                } else if let Some(&(parent, ..)) = path.last() {
                    marks[parent as usize] = marks[parent as usize].min(lowest);
                }
            }
        }
        marks.iter_mut().for_each(|mark| *mark = CLOSED - *mark);
        Self { numbers, count: count as usize }
    }

    /// The components that `groups` lists.
    pub(crate) fn listed<'a>(order: usize, groups: impl Iterator<Item = &'a [usize]>) -> Self {
        let mut parts = Self { numbers: smallvec![0; order], count: 0 };
        for members in groups {
            members.iter().for_each(|&node| parts.numbers[node] = parts.count as u32);
            parts.count += 1;
        }
        parts
    }

    #[inline]
    pub(crate) fn of_node(&self, node: usize) -> usize {
        self.numbers[node] as usize
    }

    pub(crate) fn into_numbers(self) -> Vec<u32> {
        self.numbers.into_vec()
    }

    /// The nodes of each component, in rising order.
    pub(crate) fn groups(&self) -> Groups {
        Groups::new(self.count, self.numbers.iter().map(|&part| part as usize).zip(0..))
    }
}

/// Numbers sorted into groups, each of which keeps the order in which they came.
pub(crate) struct Groups {
    starts: Vec<u32>,
    members: Vec<u32>,
}

impl Groups {
    /// From pairs (group, member).
    pub(crate) fn new(count: usize, pairs: impl Iterator<Item = (usize, u32)> + Clone) -> Self {
        // Each group's start is first held one place later, where filling it moves it to its end.
        let mut starts = vec![0; count + 2];
        pairs.clone().for_each(|(group, _)| starts[group + 2] += 1);
        (0..count).for_each(|group| starts[group + 2] += starts[group + 1]);
        let mut members = vec![0; starts[count + 1] as usize];
        pairs.for_each(|(group, member)| {
            members[starts[group + 1] as usize] = member;
            starts[group + 1] += 1;
        });
        Self { starts, members }
    }

    #[inline]
    pub(crate) fn members(&self, group: usize) -> &[u32] {
        &self.members[self.starts[group] as usize..self.starts[group + 1] as usize]
    }
}

/// The strongly connected components, each in rising order. A component comes after all that it
/// can reach.
pub(crate) fn components<I: Iterator<Item = usize>>(
    count: usize,
    successors: impl Fn(usize) -> I,
) -> Vec<Vec<usize>> {
    let parts = Parts::of(count, successors);
    let mut groups = vec![Vec::new(); parts.count];
    (0..count).for_each(|node| groups[parts.of_node(node)].push(node));
    groups
}

/// For each node, the number of the group that holds it.
pub(crate) fn membership(count: usize, groups: &[Vec<usize>]) -> Vec<usize> {
    let mut group_of = vec![usize::MAX; count];
    for (group, members) in groups.iter().enumerate() {
        members.iter().for_each(|&member| group_of[member] = group);
    }
    group_of
}

/// The arcs that leave `node`, out of a sorted list.
pub(crate) fn leaving(arcs: &[(usize, usize)], node: usize) -> impl Iterator<Item = usize> {
    let first = arcs.partition_point(|arc| arc.0 < node);
    arcs[first..].iter().take_while(move |arc| arc.0 == node).map(|arc| arc.1)
}

/// A shortest cycle that starts with an eligible arc, from the first node that has one. The arcs
/// are sorted by their start, and each lies on a cycle. Empty if none is eligible.
pub(crate) fn first_cycle(
    count: usize,
    arcs: &[(usize, usize)],
    eligible: impl Fn(usize, usize) -> bool,
) -> Vec<usize> {
    let Some(&(start, _)) = arcs.iter().find(|&&(i, j)| eligible(i, j)) else { return Vec::new() };
    let mut firsts: PerNode<u32> = smallvec![0; count];
    arcs.iter().enumerate().rev().for_each(|(place, arc)| firsts[arc.0] = place as u32);
    let mut previous: PerNode<u32> = smallvec![UNSEEN; count];
    let (mut queue, mut done): (PerNode<u32>, _) = (smallvec![start as u32], 0);
    while previous[start] == UNSEEN
        && let Some(node) = queue.get(done).map(|&node| node as usize)
    {
        done += 1;
        for &(_, next) in arcs[firsts[node] as usize..].iter().take_while(|arc| arc.0 == node) {
            if previous[next] == UNSEEN && (node != start || eligible(node, next)) {
                previous[next] = node as u32;
                queue.push(next as u32);
            }
        }
    }
    let back = |&node: &usize| (node != start).then(|| previous[node] as usize);
    let mut cycle: Vec<usize> =
        std::iter::successors(Some(previous[start] as usize), back).collect();
    cycle.reverse();
    cycle
}

/// The arcs of a cycle, the closing one last.
pub(crate) fn arcs_of(cycle: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    cycle.iter().copied().zip(cycle.iter().copied().cycle().skip(1))
}
