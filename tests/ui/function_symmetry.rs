use ginac::declare_function;

declare_function! {
    fn unknown(a, b) { symmetry: symmetric(a, c) }
    fn twice(a, b) { symmetry: none(symmetric(a, b), cyclic(b, a)) }
    fn unlike(a, b, c) { symmetry: symmetric(antisymmetric(a, b), c) }
    fn lone(a, b) { symmetry: antisymmetric(a) }
    fn mixed(a, rest..) { symmetry: symmetric(a, rest) }
}

fn main() {}
