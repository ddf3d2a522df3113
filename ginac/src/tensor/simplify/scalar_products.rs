//! The table of known scalar products.

use crate::Result;
use crate::expr::{Ex, Symbol};
use crate::tensor::network::Network;

/// The values of scalar products, for [`Ex::simplify_indexed_with`].
///
/// # Examples
///
/// ```
/// use ginac::prelude::*;
/// use ginac::tensor::ScalarProducts;
///
/// sym!(p, q, m, s);
/// varidx!(mu: 4);
/// let products = ScalarProducts::new().with(p, p, expr!(m^2)).with(p, q, s);
/// let e = expr!(p[mu] * (p[-mu] + 2*q[-mu]));
/// assert_eq!(e.simplify_indexed_with(&products)?, expr!(m^2 + 2*s));
/// # Ok::<(), ginac::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct ScalarProducts {
    /// By ascending key.
    values: Vec<(Key, Ex)>,
}

/// The two vectors in ascending order, and the dimension if the value is for only one.
type Key = ([Ex; 2], Option<Ex>);

fn ascending(a: Ex, b: Ex) -> [Ex; 2] {
    if a <= b { [a, b] } else { [b, a] }
}

impl ScalarProducts {
    /// Returns an empty table.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the product of the vectors `a` and `b`, in place of any earlier value.
    pub fn with(self, a: impl Into<Ex>, b: impl Into<Ex>, value: impl Into<Ex>) -> Self {
        self.with_entry((ascending(a.into(), b.into()), None), value.into())
    }

    /// Sets the product for indices of one dimension, where it goes before that of [`Self::with`].
    pub fn with_in_dimension(
        self,
        a: impl Into<Ex>,
        b: impl Into<Ex>,
        dimension: impl Into<Ex>,
        value: impl Into<Ex>,
    ) -> Self {
        self.with_entry((ascending(a.into(), b.into()), Some(dimension.into())), value.into())
    }

    /// Sets the product of any two of `vectors` to the plain product of their symbols.
    pub fn with_vectors(self, vectors: impl AsRef<[Symbol]>) -> Self {
        let vectors = vectors.as_ref();
        let pairs = vectors.iter().flat_map(|a| vectors.iter().map(move |b| (a, b)));
        pairs.fold(self, |table, (a, b)| table.with(a, b, a * b))
    }

    /// Returns the product of `a` and `b` in this dimension, if it is known.
    pub fn get(&self, a: impl Into<Ex>, b: impl Into<Ex>, dimension: impl Into<Ex>) -> Option<&Ex> {
        let key = (ascending(a.into(), b.into()), Some(dimension.into()));
        let place = self.place(&key).or_else(|_| self.place(&(key.0, None))).ok()?;
        Some(&self.values[place].1)
    }

    /// Where `key` is, or else where it belongs.
    fn place(&self, key: &Key) -> Result<usize, usize> {
        self.values.binary_search_by(|(own, _)| own.cmp(key))
    }

    fn with_entry(mut self, key: Key, value: Ex) -> Self {
        match self.place(&key) {
            Ok(place) => self.values[place].1 = value,
            Err(place) => self.values.insert(place, (key, value)),
        }
        self
    }

    /// The table with a new symbol for each value that could be simplified in its turn, and what
    /// those symbols stand for. A value may well hold the product that it replaces.
    pub(super) fn with_placeholders(&self) -> (Self, Vec<(Symbol, Ex)>) {
        let (mut table, mut originals) = (self.clone(), Vec::new());
        for (_, value) in table.values.iter_mut().filter(|(_, value)| value.has_object()) {
            let placeholder = Symbol::unique("product");
            originals.push((placeholder, std::mem::replace(value, placeholder.into())));
        }
        (table, originals)
    }

    /// Replaces the known products of two vectors in `network`.
    pub(super) fn apply(&self, network: &Network) -> Result<Option<Ex>> {
        let (mut replaced, mut values) = (Vec::new(), Vec::new());
        for &[a, b] in network.links.iter().filter(|_| !self.values.is_empty()) {
            let [left, right] = [a, b].map(|end| &network.nodes[end.node]);
            if let ([i], [j]) = (&left.indices[..], &right.indices[..])
                && !i.is_spinor()
                && (left.place, right.place) == (None, None)
                && let Some(value) = self.get(left.base(), right.base(), i.common_dimension(j)?)
            {
                replaced.extend([a.node, b.node]);
                values.push(value);
            }
        }
        if values.is_empty() {
            return Ok(None);
        }
        network.product_without(&replaced)?.times(&Ex::try_product(values)?).map(Some)
    }
}
