use ginac::prelude::*;

#[derive(Clone, Copy, Algebraic)]
union Either {
    whole: u32,
    real: f32,
}

impl std::fmt::Debug for Either {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Either")
    }
}

fn main() {
    let _ = Ex::from(Either { whole: 1 });
}
