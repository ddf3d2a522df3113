//! `print` and `precedence`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::probe;
use crate::class::{Class, Printer, Variant};
use crate::support::call_hook;
use crate::template::Piece;

pub fn methods(class: &Class<'_>) -> TokenStream {
    let print = class.for_each_variant(|_, variant| {
        let (plain, latex) = (form(variant, &variant.plain), form(variant, &variant.latex));
        if plain.to_string() == latex.to_string() {
            return plain;
        }
        quote!(if __out.format() == __ginac::Format::Latex { #latex } else { #plain })
    });
    let precedence = class.for_each_variant(|_, variant| {
        let level = format_ident!("{}", variant.precedence);
        quote!(__ginac::Precedence::#level)
    });
    quote! {
        fn print(&self, __out: &mut __ginac::Output<'_>) -> ::core::fmt::Result {
            #print
        }

        fn precedence(&self) -> __ginac::Precedence {
            #precedence
        }
    }
}

fn form(variant: &Variant<'_>, printer: &Printer) -> TokenStream {
    let pieces = match printer {
        Printer::Hook(hook) => return call_hook(hook, [quote!(self), quote!(__out)], "printed"),
        Printer::Template(pieces) => pieces,
    };
    let steps = pieces.iter().map(|piece| match piece {
        Piece::Text(text) => quote!(__out.text(#text)),
        Piece::Field { index, bare } => {
            // The delimiters of an atom set its fields off.
            let (field, bare) = (&variant.fields[*index], *bare || variant.precedence == "Atom");
            let binding = field.binding();
            probe(field, "__write", &quote!(#binding, __out, #bare))
        }
    });
    quote!(#(#steps?;)* ::core::result::Result::Ok(()))
}
