//! `sym!`

use ginac::Domain;
use ginac::prelude::*;

#[test]
fn a_symbol_has_the_name_and_the_domain_written() {
    sym!(x, z: complex, r: real, m: positive,);
    assert_eq!([x, z], [Symbol::named("x"), Symbol::named("z")]);
    assert_eq!(r, Symbol::named_in("r", Domain::Real));
    assert_eq!(m, Symbol::named_in("m", Domain::Positive));
}

#[test]
fn any_identifier_is_a_name_and_none_draws_a_warning() {
    sym!(r#in, größe, A, D, unused, a, b, c, d, e, f);
    assert_eq!([r#in, größe, A, D].map(Symbol::name), ["in", "größe", "A", "D"]);
}

#[test]
fn a_latex_name_combines_with_a_domain() {
    sym!(a = r"\alpha_0", b: real = r"\beta");
    assert_eq!(a, Symbol::named("a").with_latex(r"\alpha_0"));
    assert_eq!((b.domain(), b.latex_name()), (Domain::Real, Some(r"\beta")));
}

#[test]
fn a_macro_may_supply_every_part() {
    macro_rules! declare {
        ($($name:ident in $domain:ident as $latex:literal),*) => { sym!($($name: $domain = $latex),*); };
    }
    declare!(p in positive as "P", q in real as "Q");
    assert_eq!((p.domain(), q.latex_name()), (Domain::Positive, Some("Q")));
}

#[test]
fn arrays_and_groups_declare_several_symbols() {
    let n = 2;
    sym!((q[3], t = r"\tau"): real, (m, l,): positive, a[n + 1] = r"\alpha", none[0]);
    let [first, _, last] = q;
    assert_eq!(first, Symbol::named_in("q0", ginac::Domain::Real));
    assert_eq!((last.name(), t.domain(), t.latex_name()), ("q2", first.domain(), Some(r"\tau")));
    assert_eq!(expr!(sqrt(m ^ 2 * l ^ 2)), m * l);
    assert_eq!((a.len(), a[2].latex_name(), none.len()), (3, Some(r"{\alpha}_{2}"), 0));
}
