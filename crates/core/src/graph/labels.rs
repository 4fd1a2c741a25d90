//! What the nodes of a graph are called.

use serde::{Serialize, Serializer, ser::SerializeSeq};

/// The labels of a graph's nodes, which take no memory if they are only numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Labels {
    /// Consecutive numbers from this one.
    From(usize),
    /// A name for each node.
    Names(Vec<String>),
}

impl Labels {
    /// Lends the label of a node to `read`.
    #[inline]
    pub fn with<T>(&self, node: usize, read: impl FnOnce(&str) -> T) -> T {
        match self {
            Self::From(first) => read(itoa::Buffer::new().format(first + node)),
            Self::Names(names) => read(&names[node]),
        }
    }

    /// The labels of these nodes, as a list of strings.
    pub fn of(&self, nodes: impl Iterator<Item = usize> + Clone) -> impl Serialize {
        List(self, nodes)
    }
}

struct List<'a, I>(&'a Labels, I);

impl<I: Iterator<Item = usize> + Clone> Serialize for List<'_, I> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        let mut list = serializer.serialize_seq(None)?;
        self.1.clone().try_for_each(|node| self.0.with(node, |it| list.serialize_element(it)))?;
        list.end()
    }
}
