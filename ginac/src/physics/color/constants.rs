//! The structure constants of su(3) in Gell-Mann's basis, for ascending indices from 1 to 8.

use crate::expr::Ex;
use crate::{Result, try_expr};

#[rustfmt::skip::macros(try_expr)]
pub(super) fn f(indices: [usize; 3]) -> Result<Ex> {
    match indices {
        [1, 2, 3] => Ok(Ex::ONE),
        [1, 4, 7] | [2, 4, 6] | [2, 5, 7] | [3, 4, 5] => try_expr!(1/2),
        [1, 5, 6] | [3, 6, 7] => try_expr!(-1/2),
        [4, 5, 8] | [6, 7, 8] => try_expr!(3^(1/2)/2),
        _ => Ok(Ex::ZERO),
    }
}

#[rustfmt::skip::macros(try_expr)]
pub(super) fn d(indices: [usize; 3]) -> Result<Ex> {
    match indices {
        [1, 4, 6] | [1, 5, 7] | [2, 5, 6] | [3, 4, 4] | [3, 5, 5] => try_expr!(1/2),
        [2, 4, 7] | [3, 6, 6] | [3, 7, 7] => try_expr!(-1/2),
        [1, 1, 8] | [2, 2, 8] | [3, 3, 8] => try_expr!(3^(1/2)/3),
        [4, 4, 8] | [5, 5, 8] | [6, 6, 8] | [7, 7, 8] => try_expr!(-3^(1/2)/6),
        [8, 8, 8] => try_expr!(-3^(1/2)/3),
        _ => Ok(Ex::ZERO),
    }
}
