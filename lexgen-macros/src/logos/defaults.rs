//! What logos does where an enum does not say.

use lexgen_automata::logos::Patterns;
use proc_macro2::{Ident, Span};
use quote::quote;

use super::attributes::rename_lifetime;
use crate::spec::{Callback, ModeChange, Rule, SourceLifetime, Spec, Ties, Trigger, name_of};

pub fn apply_defaults(spec: &mut Spec) {
    let options = &mut spec.options;
    if options.ties == Ties::Order {
        options.ties = Ties::Specificity;
    }
    options.allow_unreachable = true;
    options.error.get_or_insert_with(|| quote!(()));
    let runtime = options.runtime.take().unwrap_or_else(|| quote!(::logos));
    // Generated code that goes through this module implements `Logos`.
    options.runtime = Some(quote!(#runtime::__logos));
    if matches!(options.lifetime, SourceLifetime::Implied) {
        for (_, ty) in &mut options.types {
            *ty = rename_lifetime(ty.clone(), "static", &Ident::new("_", Span::call_site()));
        }
    }

    let pushes = |rule: &Rule| matches!(rule.mode_change, Some(ModeChange::Push(_)));
    let has_modes = !options.modes.is_empty() || spec.rules.iter().any(pushes);
    let subpatterns = options.subpatterns.iter().map(|(name, text)| (name_of(name), text.source()));
    let patterns = Patterns::new(subpatterns);
    for rule in &mut spec.rules {
        // With no mode to return to, `pop` is the name of a function.
        let pops = matches!(rule.mode_change, Some(ModeChange::Pop));
        if pops && !has_modes && rule.callback.is_none() {
            let function = Ident::new("pop", rule.span);
            (rule.mode_change, rule.callback) =
                (None, Some(Callback::new(quote!(#function), false)));
        }
        let keeps_its_meaning = uses_additions(rule);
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

/// Whether it has context or modes. logos would refuse it, so its pattern is written for us.
fn uses_additions(rule: &Rule) -> bool {
    let has_context = rule.followed_by.is_some() || rule.not_followed_by.is_some();
    let has_modes = !rule.modes.is_empty() || rule.mode_change.is_some();
    has_context || has_modes || !rule.except.is_empty() || !rule.and.is_empty()
}
