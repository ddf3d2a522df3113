//! `collect`, compiled once for each kind of collection and not for each chain of iterators.

/// Adds [`gather`](Gather::gather) to every iterator.
pub(crate) trait Gather: Iterator + Sized {
    /// As [`Iterator::collect`], with a dynamic call for each item.
    #[inline]
    fn gather<C: FromIterator<Self::Item>>(mut self) -> C {
        let least = self.size_hint().0;
        collect(Items { source: &mut self, least })
    }
}

impl<I: Iterator> Gather for I {}

/// A `dyn Iterator` would have four methods to compile, and a `dyn FnMut` two.
trait Source<T> {
    fn pull(&mut self) -> Option<T>;
}

impl<I: Iterator> Source<I::Item> for I {
    fn pull(&mut self) -> Option<I::Item> {
        self.next()
    }
}

struct Items<'a, T> {
    source: &'a mut dyn Source<T>,
    /// So many items at least are still to come.
    least: usize,
}

impl<T> Iterator for Items<'_, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.least = self.least.saturating_sub(1);
        self.source.pull()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.least, None)
    }
}

#[inline(never)]
fn collect<T, C: FromIterator<T>>(items: Items<'_, T>) -> C {
    items.collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gathering_keeps_the_order_and_stops_at_the_first_error() {
        let squares: Vec<_> = (0..100).map(|n| n * n).gather();
        assert_eq!((squares[7], squares.len(), squares.capacity()), (49, 100, 100));
        let mut rest = [Ok(1), Err('a'), Err('b')].into_iter();
        assert_eq!(rest.by_ref().gather::<Result<Vec<_>, _>>(), Err('a'));
        assert_eq!(rest.next(), Some(Err('b')));
    }
}
