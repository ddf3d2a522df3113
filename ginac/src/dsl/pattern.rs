//! What `rules!` and `match_expr!` expand to.

use std::cell::RefCell;
use std::mem::ManuallyDrop;
use std::sync::OnceLock;

use smallvec::SmallVec;

use crate::{Bindings, Ex, Rule};

/// Gives the array a type, even if it is empty.
pub fn rules<const N: usize>(rules: [Rule; N]) -> [Rule; N] {
    rules
}

/// The value of a wildcard. One that cancelled out of its pattern stands for itself.
#[inline]
pub fn value_of(found: &Bindings, label: u32) -> Ex {
    found.get(label).cloned().unwrap_or_else(|| Ex::wildcard(label))
}

/// One arm of a `match_expr!`.
pub struct PatternSite {
    /// Whether the pattern holds no Rust value, and so is built only once.
    is_constant: bool,
    pattern: OnceLock<Ex>,
}

thread_local! {
    /// The addresses of the sites whose patterns this thread is building. It has no destructor, so
    /// that it still serves in those of other thread-locals; it holds no memory while it is empty.
    static BUILDING: RefCell<ManuallyDrop<SmallVec<[usize; 8]>>> =
        const { RefCell::new(ManuallyDrop::new(SmallVec::new_const())) };
}

/// Keeps a site in [`BUILDING`] for as long as it lives.
struct Building;

impl Building {
    /// `None` if `site` is there already.
    fn start(site: &PatternSite) -> Option<Self> {
        let address = std::ptr::from_ref(site).addr();
        BUILDING.with_borrow_mut(|sites| {
            (!sites.contains(&address)).then(|| {
                sites.push(address);
                Self
            })
        })
    }
}

impl Drop for Building {
    fn drop(&mut self) {
        BUILDING.with_borrow_mut(|sites| {
            sites.pop();
            if sites.is_empty() {
                sites.shrink_to_fit();
            }
        });
    }
}

impl PatternSite {
    pub const fn new(is_constant: bool) -> Self {
        Self { is_constant, pattern: OnceLock::new() }
    }

    /// Matches `subject` against the pattern that `build` makes.
    ///
    /// The `eval` hook of `f` may have the pattern `f(?x)`, and building that runs the hook. The arm
    /// then does not match, which leaves the call in the pattern as it is written.
    #[inline]
    pub fn matches(
        &self,
        subject: &Ex,
        build: impl FnOnce() -> Ex,
        mut guard: impl FnMut(&Bindings) -> bool,
    ) -> Option<Bindings> {
        let mut build = Some(build);
        self.matches_erased(subject, &mut || build.take().map(|build| build()), &mut guard)
    }

    /// One copy of this serves every arm.
    fn matches_erased(
        &self,
        subject: &Ex,
        build: &mut dyn FnMut() -> Option<Ex>,
        guard: &mut dyn FnMut(&Bindings) -> bool,
    ) -> Option<Bindings> {
        if let Some(pattern) = self.pattern.get() {
            return subject.matches_borrowed(pattern, guard);
        }
        let pattern = Building::start(self).and_then(|_building| build())?;
        if self.is_constant {
            self.pattern.get_or_init(|| pattern.clone());
        }
        subject.matches_borrowed(&pattern, guard)
    }
}
