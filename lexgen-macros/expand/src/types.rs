//! Reads a user's types, and finds and replaces the names in them.
//!
//! syn's `visit-mut` could do the walking, but would add a tenth to the time that syn takes in every
//! user's first build.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{
    BoundLifetimes, Expr, GenericArgument, GenericParam, Lifetime, NamedArg, PathArguments,
    ReturnType, Token, Type, TypeParamBound, WherePredicate,
};

const INTEGERS: [&str; 12] =
    ["u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize"];

/// A type without the parentheses or a macro's invisible group around it.
pub fn bare(mut ty: &Type) -> &Type {
    loop {
        match ty {
            Type::Group(group) => ty = &group.elem,
            Type::Paren(paren) => ty = &paren.elem,
            _ => return ty,
        }
    }
}

/// The last word of a path, such as `Rc` in `std::rc::Rc<str>`.
pub fn last_name(ty: &Type) -> Option<&Ident> {
    let Type::Path(path) = bare(ty) else { return None };
    Some(&path.path.segments.last()?.ident)
}

pub fn is_integer(ty: &Type) -> bool {
    last_name(ty).is_some_and(|name| INTEGERS.iter().any(|integer| name == integer))
}

/// The `T` of `Option<T>`, or else the type itself.
pub fn without_option(ty: &Type) -> &Type {
    let Type::Path(path) = bare(ty) else { return ty };
    let option = path.path.segments.last().filter(|segment| segment.ident == "Option");
    match option.map(|segment| &segment.arguments) {
        Some(PathArguments::AngleBracketed(list)) => match list.args.first() {
            Some(GenericArgument::Type(inner)) => inner,
            _ => ty,
        },
        _ => ty,
    }
}

/// Something that a type refers to.
pub enum Name<'a> {
    /// A lifetime from outside the type. One that a `&` leaves out is `'_`.
    Lifetime(&'a mut Lifetime),
    /// A lifetime that a `for<..>` declares.
    Bound(&'a Lifetime),
    /// The first word of a path, which may be `Self` or a type parameter, and a place for the type
    /// to put in its stead.
    Type(&'a Ident, &'a mut Option<TokenStream>),
}

/// A type, with the changes that `visit` makes to its names.
pub fn map_type(ty: &TokenStream, visit: &mut dyn FnMut(Name)) -> TokenStream {
    Walk { visit, bound: Vec::new(), in_signature: false }.tokens(ty.clone())
}

/// Likewise for one predicate of a `where` clause.
pub fn map_predicate(predicate: TokenStream, visit: &mut dyn FnMut(Name)) -> TokenStream {
    let mut walk = Walk { visit, bound: Vec::new(), in_signature: false };
    let Ok(WherePredicate::Type(mut parsed)) = syn::parse2(predicate.clone()) else {
        return walk.tokens(predicate);
    };
    walk.binding(&parsed.lifetimes, |walk| {
        walk.ty(&mut parsed.bounded_ty);
        walk.bounds(&mut parsed.bounds);
    });
    parsed.into_token_stream()
}

struct Walk<'a> {
    visit: &'a mut dyn FnMut(Name),
    /// The lifetimes of each enclosing `for<..>`.
    bound: Vec<Lifetime>,
    /// In `fn(&str) -> &str` or `Fn(&str)`, a lifetime that is left out is the function's own.
    in_signature: bool,
}

impl Walk<'_> {
    /// Takes whatever parses as a type for one, which is all that can be done inside a macro's
    /// arguments or an array's length.
    fn tokens(&mut self, tokens: TokenStream) -> TokenStream {
        let parse = |input: ParseStream| self.remaining_tokens(input);
        parse.parse2(tokens.clone()).unwrap_or(tokens)
    }

    fn remaining_tokens(&mut self, input: ParseStream) -> syn::Result<TokenStream> {
        let mut output = TokenStream::new();
        while !input.is_empty() {
            if input.peek(Lifetime) {
                let mut lifetime: Lifetime = input.parse()?;
                self.lifetime(&mut lifetime);
                lifetime.to_tokens(&mut output);
            } else if input.fork().parse::<Type>().is_ok() {
                let mut ty: Type = input.parse()?;
                self.ty(&mut ty);
                ty.to_tokens(&mut output);
            } else {
                self.token(input.parse()?).to_tokens(&mut output);
            }
        }
        Ok(output)
    }

    fn token(&mut self, token: TokenTree) -> TokenTree {
        let TokenTree::Group(group) = token else { return token };
        let mut rebuilt = Group::new(group.delimiter(), self.tokens(group.stream()));
        rebuilt.set_span(group.span());
        rebuilt.into()
    }

    fn ty(&mut self, ty: &mut Type) {
        match ty {
            Type::Array(array) => {
                self.ty(&mut array.elem);
                self.constant(&mut array.len);
            }
            Type::FnPtr(function) => self.binding(&function.lifetimes, |walk| {
                walk.signature(&mut function.inputs, &mut function.output);
            }),
            Type::Group(group) => self.ty(&mut group.elem),
            Type::Macro(call) => call.mac.tokens = self.tokens(call.mac.tokens.clone()),
            Type::Paren(paren) => self.ty(&mut paren.elem),
            Type::Path(path) => {
                path.qself.iter_mut().for_each(|qself| self.ty(&mut qself.ty));
                self.arguments(&mut path.path);
                if let Some(replaced) = self.replace_first_word(path) {
                    *ty = Type::Verbatim(replaced);
                }
            }
            Type::Ptr(pointer) => self.ty(&mut pointer.elem),
            Type::Reference(reference) => {
                if reference.lifetime.is_none() && !self.in_signature {
                    reference.lifetime = Some(Lifetime::new("'_", reference.and_token.span));
                }
                reference.lifetime.iter_mut().for_each(|lifetime| self.lifetime(lifetime));
                self.ty(&mut reference.elem);
            }
            Type::Slice(slice) => self.ty(&mut slice.elem),
            Type::TraitObject(object) => self.bounds(&mut object.bounds),
            Type::Tuple(tuple) => tuple.elems.iter_mut().for_each(|ty| self.ty(ty)),
            _ => {}
        }
    }

    fn replace_first_word(&mut self, ty: &syn::TypePath) -> Option<TokenStream> {
        let is_relative = ty.qself.is_none() && ty.path.leading_colon.is_none();
        let mut segments = ty.path.segments.iter();
        let mut replacement = None;
        (self.visit)(Name::Type(&segments.next().filter(|_| is_relative)?.ident, &mut replacement));
        let replacement = replacement?;
        Some(match segments.len() {
            0 => replacement,
            _ => quote::quote!(<#replacement> #(::#segments)*),
        })
    }

    fn arguments(&mut self, path: &mut syn::Path) {
        for segment in &mut path.segments {
            match &mut segment.arguments {
                PathArguments::AngleBracketed(list) => {
                    list.args.iter_mut().for_each(|argument| self.argument(argument));
                }
                PathArguments::Parenthesized(call) => {
                    self.signature(&mut call.inputs, &mut call.output);
                }
                PathArguments::None => {}
            }
        }
    }

    fn argument(&mut self, argument: &mut GenericArgument) {
        match argument {
            GenericArgument::Lifetime(lifetime) => self.lifetime(lifetime),
            GenericArgument::Type(ty) => self.ty(ty),
            GenericArgument::Const(value) => self.constant(value),
            GenericArgument::AssocType(binding) => {
                let arguments = binding.generics.iter_mut().flat_map(|list| &mut list.args);
                arguments.for_each(|argument| self.argument(argument));
                self.ty(&mut binding.ty);
            }
            GenericArgument::Constraint(constraint) => self.bounds(&mut constraint.bounds),
            _ => {}
        }
    }

    fn bounds(&mut self, bounds: &mut Punctuated<TypeParamBound, Token![+]>) {
        for bound in bounds {
            match bound {
                TypeParamBound::Lifetime(lifetime) => self.lifetime(lifetime),
                TypeParamBound::Trait(bound) => {
                    self.binding(&bound.lifetimes, |walk| walk.arguments(&mut bound.path));
                }
                _ => {}
            }
        }
    }

    fn constant(&mut self, value: &mut Expr) {
        // A `&` there takes no lifetime.
        let outer = std::mem::replace(&mut self.in_signature, true);
        *value = Expr::Verbatim(self.tokens(value.to_token_stream()));
        self.in_signature = outer;
    }

    fn signature(&mut self, inputs: &mut Punctuated<NamedArg, Token![,]>, output: &mut ReturnType) {
        let outer = std::mem::replace(&mut self.in_signature, true);
        inputs.iter_mut().for_each(|input| self.ty(&mut input.ty));
        if let ReturnType::Type(_, ty) = output {
            self.ty(ty);
        }
        self.in_signature = outer;
    }

    fn binding(&mut self, binder: &Option<BoundLifetimes>, inside: impl FnOnce(&mut Self)) {
        let outer = self.bound.len();
        if let Some(binder) = binder {
            self.bind(binder);
        }
        inside(self);
        self.bound.truncate(outer);
    }

    fn bind(&mut self, binder: &BoundLifetimes) {
        for param in &binder.lifetimes {
            if let GenericParam::Lifetime(param) = param {
                (self.visit)(Name::Bound(&param.lifetime));
                self.bound.push(param.lifetime.clone());
            }
        }
    }

    fn lifetime(&mut self, lifetime: &mut Lifetime) {
        if !(self.bound.contains(lifetime) || self.in_signature && lifetime.ident == "_") {
            (self.visit)(Name::Lifetime(lifetime));
        }
    }
}
