//! The generic parameters and types of the impls.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Lifetime, Type};

use crate::closure::stream;
use crate::spec::{SourceLifetime, Spec};
use crate::types::{Name, map_predicate, map_type};

/// The parts of `impl<params> Lexgen<lifetime> for this where predicates`.
pub struct Header {
    pub params: Vec<TokenStream>,
    /// That of the input.
    pub lifetime: Lifetime,
    pub this: TokenStream,
    pub predicates: Vec<TokenStream>,
    pub extras: TokenStream,
    pub error: TokenStream,
    /// The enum's lifetime and type parameters that stay generic, other than the input's.
    others: Vec<Ident>,
    /// The types of the fields, if there are such parameters.
    fields: Vec<TokenStream>,
}

/// What the names in a user's types stand for in the impl.
struct Scope<'a> {
    /// The enum's lifetimes.
    declared: Vec<&'a Lifetime>,
    /// That of the input.
    lifetime: Lifetime,
    /// The type parameters that `type T = ..` fixes, and their types.
    concrete: Vec<(&'a Ident, TokenStream)>,
}

impl<'a> Scope<'a> {
    fn new(spec: &'a Spec) -> Self {
        let declared: Vec<&Lifetime> =
            spec.input.generics.lifetimes().map(|it| &it.lifetime).collect();
        let mut scope =
            Self { lifetime: source_lifetime(spec, &declared), declared, concrete: Vec::new() };
        for (name, ty) in &spec.options.types {
            let ty = map_type(ty, &mut |name| scope.borrow_from_input(name));
            scope.concrete.push((name, ty));
        }
        scope
    }

    /// A lifetime that is left out, or that the enum does not declare, is the input's.
    fn borrow_from_input(&self, name: Name) {
        let Name::Lifetime(found) = name else { return };
        if found.ident != "static" && !self.declared.contains(&&*found) {
            *found = self.lifetime.clone();
        }
    }

    fn concrete(&self, param: &Ident) -> Option<&TokenStream> {
        self.concrete.iter().find(|(name, _)| *name == param).map(|(_, ty)| ty)
    }

    /// Replaces a type parameter that is fixed.
    fn substitute(&self, name: Name) {
        if let Name::Type(found, replacement) = name {
            *replacement = self.concrete(found).cloned();
        }
    }

    /// The type of an option such as `extras`, in which `Self` stands for `this`.
    fn resolve(&self, ty: &TokenStream, this: &TokenStream) -> TokenStream {
        map_type(ty, &mut |name| match name {
            Name::Type(found, replacement) if found == "Self" => *replacement = Some(this.clone()),
            Name::Type(..) => self.substitute(name),
            _ => self.borrow_from_input(name),
        })
    }
}

impl Header {
    pub fn new(spec: &Spec) -> Self {
        let (options, generics, scope) = (&spec.options, &spec.input.generics, Scope::new(spec));
        let lifetime: Lifetime = scope.lifetime.clone();
        let mut params =
            Vec::from_iter((!scope.declared.contains(&&lifetime)).then(|| quote!(#lifetime)));
        let (mut arguments, mut predicates, mut others) = (Vec::new(), Vec::new(), Vec::new());
        for param in &generics.params {
            match param {
                GenericParam::Lifetime(syn::LifetimeParam { lifetime: name, bounds, .. }) => {
                    params.push(generated_params(name));
                    arguments.push(quote!(#name));
                    predicates.extend((!bounds.is_empty()).then(|| quote!(#name: #bounds)));
                    others.extend((*name != lifetime).then(|| name.ident.clone()));
                }
                GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
                    if let Some(ty) = scope.concrete(ident) {
                        arguments.push(ty.clone());
                        continue;
                    }
                    params.push(quote!(#ident));
                    arguments.push(quote!(#ident));
                    predicates.extend((!bounds.is_empty()).then(|| quote!(#ident: #bounds)));
                    others.push(ident.clone());
                }
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    params.push(quote!(const #ident: #ty));
                    arguments.push(quote!(#ident));
                }
            }
        }
        if let Some(clause) = &generics.where_clause {
            for predicate in &clause.predicates {
                predicates.push(predicate.to_token_stream());
            }
        }
        for predicate in &mut predicates {
            *predicate = map_predicate(predicate.clone(), &mut |name| scope.substitute(name));
        }
        let mut fields: Vec<TokenStream> = Vec::new();
        if !others.is_empty() {
            for variant in &spec.variants {
                for field in variant.fields {
                    fields.push(map_type(&field.ty.to_token_stream(), &mut |name| {
                        scope.substitute(name)
                    }));
                }
            }
        }
        let name = generated(&spec.input.ident);
        let this = quote!(#name<#(#arguments),*>);
        let extras =
            options.extras.as_ref().map_or_else(|| quote!(()), |ty| scope.resolve(ty, &this));
        let error = options.error.as_ref().map(|ty| scope.resolve(ty, &this));
        let error = error.unwrap_or_else(|| quote!(__lexgen::LexError));
        Self { params, lifetime, this, predicates, extras, error, others, fields }
    }

    /// The impl of `Streamable`, if the enum is a lexer for every lifetime of the input and its
    /// extras are the same for all of them. Or those of `Lends` and `StreamsAs`, if they are a `&mut`.
    pub fn streamable(&self) -> Option<TokenStream> {
        let Self { params, lifetime, this, predicates, extras, .. } = self;
        let mut borrows = false;
        let mut note = |name: Name| match name {
            Name::Lifetime(found) if found == lifetime => borrows = true,
            _ => {}
        };
        let table = self.lent_table();
        map_type(table.as_ref().unwrap_or(extras), &mut note);
        predicates.iter().for_each(|predicate| drop(map_predicate(predicate.clone(), &mut note)));
        if borrows || self.fields.iter().any(|field| self.ties_a_parameter(field)) {
            return None;
        }
        let rebound = map_type(this, &mut |name| match name {
            Name::Lifetime(found) if found == lifetime => {
                *found = Lifetime::new("'__buffer", Span::call_site());
            }
            _ => {}
        });
        if let Some(table) = table {
            return Some(quote! {
                __lexgen::with_streams! {
                    #[automatically_derived]
                    impl<#(#params),*> __lexgen::Lends for #this where #(#predicates),* {
                        type Table = #table;
                        type Token<'__buffer> = #rebound;
                    }

                    #[automatically_derived]
                    impl<#(#params),*> __lexgen::StreamsAs<#lifetime> for #this where #(#predicates),* {
                        type Param = __lexgen::Lending<#lifetime, Self>;
                    }
                }
            });
        }
        Some(quote! {
            #[automatically_derived]
            impl<#(#params),*> __lexgen::Streamable for #this where #(#predicates),* {
                type StreamExtras = #extras;
                type Token<'__buffer> = #rebound;
            }
        })
    }

    /// What the extras refer to, if they are a `&mut` of the input's lifetime to a type that has none
    /// of the enum's other parameters.
    fn lent_table(&self) -> Option<TokenStream> {
        let Ok(Type::Reference(reference)) = syn::parse2(self.extras.clone()) else { return None };
        let mut is_generic = false;
        let table = map_type(&reference.elem.to_token_stream(), &mut |name| match name {
            Name::Lifetime(found) => is_generic |= self.others.contains(&found.ident),
            Name::Type(found, _) => is_generic |= self.others.contains(found),
            Name::Bound(_) => {}
        });
        // Any other may be a trait object, which takes the lifetime of the reference.
        let is_plain = matches!(
            *reference.elem,
            Type::Path(_) | Type::Slice(_) | Type::Array(_) | Type::Tuple(_)
        );
        let is_lent =
            reference.mutability.is_some() && reference.lifetime.as_ref() == Some(&self.lifetime);
        (is_lent && is_plain && !is_generic).then_some(table)
    }

    /// Whether a field may need another of the enum's parameters to outlive the input.
    fn ties_a_parameter(&self, field: &TokenStream) -> bool {
        let (mut borrows, mut is_generic) = (false, false);
        map_type(field, &mut |name| match name {
            Name::Lifetime(found) if *found == self.lifetime => borrows = true,
            Name::Lifetime(found) => is_generic |= self.others.contains(&found.ident),
            Name::Type(found, _) => is_generic |= self.others.contains(found),
            Name::Bound(_) => {}
        });
        borrows && is_generic
    }
}

/// A user's name, marked as this macro's, so that lints take the code around it for generated.
pub fn generated(name: &Ident) -> Ident {
    let mut name = name.clone();
    name.set_span(Span::call_site());
    name
}

/// Likewise for a list of generic parameters, which messages still find where they were written.
pub fn generated_params(params: impl ToTokens) -> TokenStream {
    let mut marked: Vec<TokenTree> = Vec::new();
    for mut token in params.into_token_stream() {
        token.set_span(token.span().resolved_at(Span::call_site()));
        marked.push(token);
    }
    stream(marked)
}

/// The name of the input's lifetime.
fn source_lifetime(spec: &Spec, declared: &[&Lifetime]) -> Lifetime {
    let options = &spec.options;
    match (&options.lifetime, declared.first()) {
        (SourceLifetime::Named(named), _) => named.clone(),
        (SourceLifetime::Implied, Some(&first)) => first.clone(),
        _ => {
            let mut is_taken = declared.iter().any(|other| other.ident == "s");
            let concrete = options.types.iter().map(|(_, ty)| ty);
            for ty in concrete.chain(&options.extras).chain(&options.error) {
                map_type(ty, &mut |name| {
                    is_taken |= matches!(name, Name::Bound(bound) if bound.ident == "s");
                });
            }
            Lifetime::new(if is_taken { "'__source" } else { "'s" }, Span::call_site())
        }
    }
}
