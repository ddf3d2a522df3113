use ginac::{expr, match_expr, rules};

fn main() {
    let _ = rules![sin(?t) == ?t, cos(?t) =>, 2?t => 1, tan(?t) if t => 0];
    match_expr!(expr!(Pi), { sin(?t) => () });
    match_expr!(expr!(Pi), { _ => (), sin(?t) => () });
}
