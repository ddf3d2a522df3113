use ginac::{expr, match_expr, rules};

fn main() {
    let _ = rules![cos(?t)^2 => 1 - sin(?u)^2, Pi if ?n.is_zero() => 3];
    let _ = match_expr!(expr!(Pi), { asin(?y) => expr!(1/z), _ => expr!(0) });
}
