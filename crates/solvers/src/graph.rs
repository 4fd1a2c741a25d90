//! Components and cycles of directed graphs on the nodes 0, 1, …

use smallvec::{SmallVec, smallvec};

/// A table that needs no allocation for the small matrices that come in bulk.
pub(crate) type PerNode<T> = SmallVec<[T; 10]>;

const UNSEEN: usize = usize::MAX;

/// The strongly connected components, each in rising order. A component comes after all that it
/// can reach. This is Tarjan's algorithm, with its own stack because paths can be long.
pub(crate) fn components<I: Iterator<Item = usize>>(
    count: usize,
    successors: impl Fn(usize) -> I,
) -> Vec<Vec<usize>> {
    // A node's mark is the lowest place in `open` that it is known to reach.
    const CLOSED: usize = UNSEEN - 1;
    let mut marks: PerNode<usize> = smallvec![UNSEEN; count];
    let (mut found, mut open, mut path) = (Vec::new(), PerNode::new(), PerNode::new());
    for root in 0..count {
        let mut entering = (marks[root] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = entering {
                marks[node] = open.len();
                path.push((node, open.len(), successors(node)));
                open.push(node);
            }
            let Some((node, place, rest)) = path.last_mut() else { break };
            let (node, place) = (*node, *place);
            entering = rest.find(|&next| {
                marks[node] = marks[node].min(marks[next]);
                marks[next] == UNSEEN
            });
            if entering.is_some() {
                continue;
            }
            path.pop();
            if marks[node] == place {
                let mut members: Vec<usize> = open.drain(place..).collect();
                members.iter().for_each(|&member| marks[member] = CLOSED);
                members.sort_unstable();
                found.push(members);
            } else if let Some(&(parent, ..)) = path.last() {
                marks[parent] = marks[parent].min(marks[node]);
            }
        }
    }
    found
}

/// For each node, the number of the group that holds it.
pub(crate) fn membership(count: usize, groups: &[Vec<usize>]) -> Vec<usize> {
    let mut group_of = vec![UNSEEN; count];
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
/// are sorted, and each lies on a cycle. Empty if none is eligible.
pub(crate) fn first_cycle(
    count: usize,
    arcs: &[(usize, usize)],
    eligible: impl Fn(usize, usize) -> bool,
) -> Vec<usize> {
    let Some(&(start, _)) = arcs.iter().find(|&&(i, j)| eligible(i, j)) else { return Vec::new() };
    let mut previous: PerNode<usize> = smallvec![UNSEEN; count];
    let (mut queue, mut done): (PerNode<usize>, _) = (smallvec![start], 0);
    while previous[start] == UNSEEN
        && let Some(&node) = queue.get(done)
    {
        done += 1;
        for next in leaving(arcs, node) {
            if previous[next] == UNSEEN && (node != start || eligible(node, next)) {
                previous[next] = node;
                queue.push(next);
            }
        }
    }
    let back = |&node: &usize| (node != start).then(|| previous[node]);
    let mut cycle: Vec<usize> = std::iter::successors(Some(previous[start]), back).collect();
    cycle.reverse();
    cycle
}

/// The arcs of a cycle, the closing one last.
pub(crate) fn arcs_of(cycle: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    cycle.iter().copied().zip(cycle.iter().copied().cycle().skip(1))
}
