//! What logos does where an enum does not say.

use lexgen_automata::pattern::logos::Patterns;
use proc_macro2::{Ident, Span};
use quote::quote;

use super::attributes::rename_lifetime;
use super::manifest;
use crate::spec::{SourceLifetime, Spec, Ties, Trigger, name_of};

/// Lets the `Lexgen` derive find the runtime in a crate that has renamed it to `logos`. Under any
/// other name it looks where it would without this feature.
pub fn follow_renaming(mut spec: Spec) -> Spec {
    if spec.options.runtime.is_none() && manifest::runtime_name().is_some_and(|it| it == "logos") {
        spec.options.runtime = Some(quote!(::logos));
    }
    spec
}

pub fn apply_defaults(spec: &mut Spec) {
    let options = &mut spec.options;
    if options.ties == Ties::Order {
        options.ties = Ties::Specificity;
    }
    (options.is_logos, options.allow_unreachable) = (true, true);
    options.error.get_or_insert_with(|| quote!(()));
    let runtime = options.runtime.take().unwrap_or_else(|| {
        let name = manifest::runtime_name().and_then(|name| syn::parse_str::<Ident>(&name).ok());
        name.map_or_else(|| quote!(::logos), |name| quote!(::#name))
    });
    // Generated code that goes through this module implements `Logos`.
    options.runtime = Some(quote!(#runtime::__logos));
    if matches!(options.lifetime, SourceLifetime::Implied) {
        for (_, ty) in &mut options.types {
            *ty = rename_lifetime(ty.clone(), "static", &Ident::new("_", Span::call_site()));
        }
    }

    let subpatterns = options.subpatterns.iter().map(|(name, text)| (name_of(name), text.source()));
    let patterns = Patterns::new(subpatterns);
    for rule in &mut spec.rules {
        let keeps_its_meaning = rule.goes_beyond_logos();
        match &mut rule.trigger {
            Trigger::Regex(text) if !keeps_its_meaning => {
                if let Some(rewritten) = patterns.rewrite(&text.source()) {
                    text.value = rewritten.into_bytes();
                }
            }
            _ => {}
        }
    }
}
