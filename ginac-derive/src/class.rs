//! A class as the derive sees it. A struct is a class of one variant.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, LitStr, Member, Type};

use crate::attributes::{ClassOptions, FieldOptions, Form, Options, Printing, VariantOptions};
use crate::support::{Mistakes, local, mistake};
use crate::template::{self, Piece};

pub struct Class<'a> {
    pub input: &'a DeriveInput,
    pub name: String,
    pub options: ClassOptions,
    pub variants: Vec<Variant<'a>>,
}

pub struct Variant<'a> {
    /// `Self` or `Self::Name`.
    path: TokenStream,
    pub name: String,
    pub fields: Vec<Field<'a>>,
    pub plain: Printer,
    pub latex: Printer,
    /// A variant of `Precedence`.
    pub precedence: &'static str,
}

pub enum Printer {
    Template(Vec<Piece>),
    Hook(Box<syn::Expr>),
}

pub struct Field<'a> {
    member: Member,
    index: usize,
    /// What templates and archives call it.
    pub name: String,
    pub ty: &'a Type,
    pub options: FieldOptions,
}

fn chosen_name(rename: Option<&LitStr>, ident: &Ident) -> String {
    rename.map_or_else(|| ident.unraw().to_string(), LitStr::value)
}

impl<'a> Class<'a> {
    pub fn new(input: &'a DeriveInput, mistakes: &mut Mistakes) -> Self {
        let options = ClassOptions::from_attributes(&input.attrs, mistakes);
        let name = chosen_name(options.name.as_ref(), &input.ident);
        let mut variants = Vec::<Variant<'_>>::new();
        match &input.data {
            Data::Struct(data) => {
                let (path, printing) = (quote!(Self), [&options.printing]);
                variants.push(Variant::new(path, name.clone(), &data.fields, &printing, mistakes));
            }
            Data::Enum(data) => {
                for syn::Variant { attrs, ident, fields, .. } in &data.variants {
                    let own = VariantOptions::from_attributes(attrs, mistakes);
                    let name = chosen_name(own.rename.as_ref(), ident);
                    if variants.iter().any(|earlier| earlier.name == name) {
                        mistakes.push(name_clash("variants", &name, own.rename.as_ref(), ident));
                    }
                    let (path, printing) =
                        (quote!(Self::#ident), [&own.printing, &options.printing]);
                    variants.push(Variant::new(path, name, fields, &printing, mistakes));
                }
            }
            Data::Union(data) => {
                let problem = "a union does not know which of its fields it holds";
                mistakes.push(mistake(data.union_token, problem, "write an enum"));
            }
        }
        Self { input, name, options, variants }
    }

    /// A `match` on `self` with an arm for each variant, in which its fields are bound.
    pub fn for_each_variant(
        &self,
        body: impl Fn(usize, &Variant<'_>) -> TokenStream,
    ) -> TokenStream {
        if self.variants.is_empty() {
            return quote!(::core::unreachable!());
        }
        let arms = self.variants.iter().enumerate().map(|(index, variant)| {
            let (pattern, body) = (variant.pattern(Field::binding), body(index, variant));
            quote!(#pattern => { #body })
        });
        quote!(match self { #(#arms)* })
    }
}

fn name_clash(kind: &str, name: &str, rename: Option<&LitStr>, own: impl ToTokens) -> syn::Error {
    let tokens = rename.map_or_else(|| own.to_token_stream(), ToTokens::to_token_stream);
    mistake(tokens, format!("two {kind} are named `{name}`"), "rename one")
}

impl<'a> Variant<'a> {
    /// Of the `printing` options, the first that is given counts.
    fn new(
        path: TokenStream,
        name: String,
        declared: &'a syn::Fields,
        printing: &[&Printing],
        mistakes: &mut Mistakes,
    ) -> Self {
        let mut fields = Vec::<Field<'_>>::new();
        for (index, field) in declared.iter().enumerate() {
            let field = Field::new(index, field, mistakes);
            if fields.iter().any(|earlier| earlier.name == field.name) {
                let rename = field.options.rename.as_ref();
                mistakes.push(name_clash("fields", &field.name, rename, &field.member));
            }
            fields.push(field);
        }
        let mut read = |form: &Form| match form {
            Form::Hook(hook) => Printer::Hook(hook.clone()),
            Form::Template(text) => Printer::Template(
                mistakes.check(template::parse(text, &fields)).unwrap_or_default(),
            ),
        };
        let plain = printing.iter().find_map(|options| options.plain.as_ref());
        let latex = printing.iter().find_map(|options| options.latex.as_ref()).or(plain);
        let as_call = |name: &str| Printer::Template(template::call(name, &fields));
        let upright = format!(r"\mathrm{{{}}}", name.replace('_', r"\_"));
        Self {
            plain: plain.map_or_else(|| as_call(&name), &mut read),
            latex: latex.map_or_else(|| as_call(&upright), &mut read),
            precedence: printing.iter().find_map(|options| options.precedence).unwrap_or("Atom"),
            path,
            name,
            fields,
        }
    }

    /// The fields that are not skipped.
    pub fn significant_fields(&self) -> impl Iterator<Item = &Field<'a>> {
        self.fields.iter().filter(|field| !field.options.skip)
    }

    /// The pattern that binds each field to its `binding`.
    pub fn pattern(&self, binding: impl Fn(&Field<'a>) -> Ident) -> TokenStream {
        self.with_fields(|field| binding(field).into_token_stream())
    }

    /// The variant with `content` for each field, as a pattern or as a value.
    pub fn with_fields(&self, content: impl Fn(&Field<'a>) -> TokenStream) -> TokenStream {
        let (path, members) = (&self.path, self.fields.iter().map(|field| &field.member));
        let contents = self.fields.iter().map(content);
        quote!(#path { #(#members: #contents),* })
    }
}

impl<'a> Field<'a> {
    fn new(index: usize, field: &'a syn::Field, mistakes: &mut Mistakes) -> Self {
        let options = FieldOptions::from_attributes(&field.attrs, mistakes);
        let rename = options.rename.as_ref();
        let (member, name) = match &field.ident {
            Some(ident) => (ident.clone().into(), chosen_name(rename, ident)),
            None => (index.into(), rename.map_or_else(|| index.to_string(), LitStr::value)),
        };
        Self { member, index, name, ty: &field.ty, options }
    }

    /// The variable that holds this field of `self`.
    pub fn binding(&self) -> Ident {
        local(&format!("__field{}", self.index))
    }

    /// The variable that holds this field of a second object.
    pub fn other_binding(&self) -> Ident {
        format_ident!("{}_of_other", self.binding())
    }
}
