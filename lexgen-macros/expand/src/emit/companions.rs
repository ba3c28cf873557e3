//! The types generated beside the token enum: its modes and its kinds.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::generics::{generated, generated_params};
use crate::diagnose::printable;
use crate::spec::{Effect, Spec, Trigger, Variant, name_of};

/// The declarations, and the impls that need the runtime's alias in scope.
pub fn emit(spec: &Spec) -> (TokenStream, TokenStream) {
    let mut declarations = declare_modes(spec);
    let Some(kind) = &spec.options.kind else { return (declarations, TokenStream::new()) };
    let name = &spec.input.ident;
    let variants = spec.variants.iter().map(|variant| variant.ident);
    let summary = format!("A [`{name}`] without its payload.");
    declarations.extend(declare(spec, kind, &summary, "The kind of the token", variants));
    (declarations, implement_kind(spec, kind))
}

/// The lexer's `Mode` type, and its values separated by commas.
pub fn mode_type_and_values(spec: &Spec) -> (TokenStream, TokenStream) {
    let modes = &spec.options.modes;
    if modes.is_empty() {
        return (quote!(()), quote!(()));
    }
    let (name, modes) = (mode_type(spec), modes.iter().map(generated));
    (quote!(#name), quote!(#name::Initial, #(#name::#modes),*))
}

fn mode_type(spec: &Spec) -> Ident {
    format_ident!("{}Mode", generated(&spec.input.ident))
}

fn declare_modes(spec: &Spec) -> TokenStream {
    if spec.options.modes.is_empty() {
        return TokenStream::new();
    }
    let initial = format_ident!("Initial");
    let modes = std::iter::once(&initial).chain(&spec.options.modes);
    let summary = format!("The modes of the lexer for [`{}`].", spec.input.ident);
    declare(spec, &mode_type(spec), &summary, "The mode", modes)
}

/// A fieldless enum that is as visible, and as open to growth, as the token enum.
fn declare<'a>(
    spec: &Spec,
    name: &Ident,
    summary: &str,
    each_is: &str,
    variants: impl Iterator<Item = &'a Ident> + Clone,
) -> TokenStream {
    let visibility = &spec.input.vis;
    let non_exhaustive =
        spec.input.attrs.iter().filter(|attribute| attribute.path().is_ident("non_exhaustive"));
    let (path, names) = (generated(name), variants.clone().map(name_of));
    let variants = variants.map(|variant| {
        let doc = format!("{each_is} `{variant}`.");
        let variant = generated(variant);
        quote!(#[doc = #doc] #variant)
    });
    quote! {
        #[doc = #summary]
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::cmp::PartialEq, ::core::cmp::Eq,
            ::core::cmp::PartialOrd, ::core::cmp::Ord, ::core::hash::Hash,
        )]
        #(#non_exhaustive)*
        #visibility enum #name { #(#variants),* }

        // Deriving it would take the compiler memory that grows with the square of the variants.
        #[automatically_derived]
        impl ::core::fmt::Debug for #path {
            fn fmt(&self, __formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                const NAMES: &[&::core::primitive::str] = &[#(#names),*];
                __formatter.write_str(NAMES[*self as ::core::primitive::usize])
            }
        }
    }
}

fn implement_kind(spec: &Spec, kind: &Ident) -> TokenStream {
    let (name, kind, visibility) = (generated(&spec.input.ident), generated(kind), &spec.input.vis);
    let (params, arguments, predicates) = spec.input.generics.split_for_impl();
    let params = generated_params(params);
    let variants: Vec<Ident> =
        spec.variants.iter().map(|variant| generated(variant.ident)).collect();
    let (mut names, mut texts): (Vec<String>, Vec<TokenStream>) = (Vec::new(), Vec::new());
    for (variant, trigger) in spec.variants.iter().zip(only_triggers(spec)) {
        names.push(display_name(variant, trigger));
        texts.push(text_of(trigger));
    }
    // A variant would hide a constant of its own name, and the compiler would warn of that.
    let all: Option<TokenStream> = variants.iter().all(|it| name_of(it) != "ALL").then(|| {
        quote! {
            /// Every kind, in the order of declaration, so that `ALL[kind as usize] == kind`.
            #visibility const ALL: &'static [#kind] = &[#(#kind::#variants),*];
        }
    });
    quote! {
        #[automatically_derived]
        impl #kind {
            #all

            /// The text of this kind's `#[token]`, if it has no other rule and the text is UTF-8.
            #visibility const fn text(self) -> __lexgen::Option<&'static __lexgen::str> {
                const TEXTS: &[__lexgen::Option<&__lexgen::str>] = &[#(#texts),*];
                TEXTS[self as __lexgen::usize]
            }

            /// What a message calls a token of this kind. `Display` writes the same.
            #visibility const fn name(self) -> &'static __lexgen::str {
                const NAMES: &[&__lexgen::str] = &[#(#names),*];
                NAMES[self as __lexgen::usize]
            }
        }

        #[automatically_derived]
        impl __lexgen::fmt::Display for #kind {
            fn fmt(&self, __formatter: &mut __lexgen::fmt::Formatter<'_>) -> __lexgen::fmt::Result {
                __formatter.pad(self.name())
            }
        }

        impl #params #name #arguments #predicates {
            /// This token without its payload.
            #visibility const fn kind(&self) -> #kind {
                match *self { #(#name::#variants { .. } => #kind::#variants,)* }
            }
        }
    }
}

/// For each variant, what its rules match if that is one text, or the end of the input.
fn only_triggers<'a>(spec: &'a Spec) -> Vec<Option<&'a Trigger>> {
    let mut triggers: Vec<Option<&Trigger>> = vec![None; spec.variants.len()];
    let mut has_several: Vec<bool> = vec![false; spec.variants.len()];
    for rule in &spec.rules {
        let Effect::Yield(variant) = rule.effect else { continue };
        has_several[variant] |= match (triggers[variant], &rule.trigger) {
            (Some(Trigger::Token(earlier)), Trigger::Token(text)) => earlier.value != text.value,
            (None, Trigger::Token(_)) | (None | Some(Trigger::Eof), Trigger::Eof) => false,
            _ => true,
        };
        triggers[variant] = if has_several[variant] { None } else { Some(&rule.trigger) };
    }
    triggers
}

/// Its `name`, or else its only text, or else its own name.
fn display_name(variant: &Variant, only_trigger: Option<&Trigger>) -> String {
    match (&variant.display_name, only_trigger) {
        (Some(name), _) => name.clone(),
        (None, Some(Trigger::Token(text))) => format!("`{}`", shown(&text.value)),
        (None, Some(Trigger::Eof)) => "end of input".to_owned(),
        (None, _) => name_of(variant.ident),
    }
}

/// An expression for what `Kind::text` gives.
fn text_of(only_trigger: Option<&Trigger>) -> TokenStream {
    if let Some(Trigger::Token(text)) = only_trigger {
        if let Ok(text) = std::str::from_utf8(&text.value) {
            return quote!(__lexgen::Some(#text));
        }
    }
    quote!(__lexgen::None)
}

fn shown(text: &[u8]) -> String {
    std::str::from_utf8(text).map_or_else(|_| text.escape_ascii().to_string(), printable)
}
