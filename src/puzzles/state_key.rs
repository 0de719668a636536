//! The state of any puzzle as the key of a table.

use std::any::Any;
use std::fmt::Debug;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// A [`Rules::State`](super::Rules::State) with its type erased.
pub(super) trait AnyState: Any + Debug + Send + Sync {
    fn equals(&self, other: &dyn Any) -> bool;
    fn hash_into(&self, hasher: &mut dyn Hasher);
}

impl<S: Any + Debug + Eq + Hash + Send + Sync> AnyState for S {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }

    fn hash_into(&self, mut hasher: &mut dyn Hasher) {
        self.hash(&mut hasher);
    }
}

/// Equal for positions of a board that differ at most in how they were reached. Cheap to clone.
#[derive(Clone, Debug)]
pub struct StateKey(pub(super) Arc<dyn AnyState>);

impl StateKey {
    /// About how much memory the state holds: the bytes that its hash reads.
    pub fn bytes(&self) -> usize {
        let mut counter = ByteCounter(0);
        self.hash(&mut counter);
        counter.0
    }
}

impl PartialEq for StateKey {
    fn eq(&self, other: &Self) -> bool {
        (*self.0).equals(&*other.0)
    }
}

impl Eq for StateKey {}

impl Hash for StateKey {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (*self.0).hash_into(hasher);
    }
}

struct ByteCounter(usize);

impl Hasher for ByteCounter {
    fn write(&mut self, bytes: &[u8]) {
        self.0 += bytes.len();
    }

    fn finish(&self) -> u64 {
        self.0 as u64
    }
}
