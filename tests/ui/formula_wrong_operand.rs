use ginac::{expr, sym};

fn main() {
    sym!(x);
    let (name, names) = ("x", ["x"]);
    let _ = expr!(1 + name);
    let _ = expr!(2 * #(expr!(x).diff(x)));
    let _ = expr!(names[0]);
}
