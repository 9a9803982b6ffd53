//! Finds what a piece of Rust needs from the code around it.

use super::formats::captures;
use super::patterns::variables_of;
use super::tokens::{leaves, name_of};
use crate::prelude::*;
use proc_macro2::{Span, TokenStream, TokenTree};
use syn::parse::ParseStream;
use syn::visit::{self, Visit};
use syn::{Expr, Token};

/// The macros of the standard library that only make a value.
const PLAIN_MACROS: &str = "format format_args vec matches concat stringify cfg";
/// The others whose arguments are expressions.
const EXPRESSION_MACROS: &str = "assert assert_eq assert_ne debug_assert debug_assert_eq \
    debug_assert_ne dbg eprint eprintln panic print println todo unreachable write writeln";

/// A name that the code does not bind itself.
#[derive(Clone)]
pub struct Use {
    pub name: String,
    pub span: Span,
    /// A macro can make anything of its tokens.
    pub is_sure: bool,
}

/// Whether control can leave the code other than through its end.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    #[default]
    Never,
    /// Only if the user has replaced `vec!` or the like.
    Unlikely,
    Possible,
}

#[derive(Default)]
pub struct Facts {
    pub uses: Vec<Use>,
    pub exit: Exit,
    /// Whether it has `&` before a value that is in no variable.
    pub borrows_temporary: bool,
    /// Whether it could be of the type `!`.
    pub may_diverge: bool,
}

impl Facts {
    pub fn of_block(statements: &[syn::Stmt]) -> Self {
        let mut finder = Finder::default();
        statements.iter().for_each(|statement| finder.visit_stmt(statement));
        finder.facts
    }

    pub fn of_expression(expression: &Expr) -> Self {
        let mut finder = Finder::default();
        finder.visit_expr(expression);
        finder.facts
    }

    /// All that could be true of tokens that cannot be parsed.
    pub fn of_tokens(tokens: TokenStream) -> Self {
        let mut finder = Finder::default();
        finder.opaque(tokens);
        finder.facts
    }
}

#[derive(Default)]
struct Finder {
    facts: Facts,
    /// The code's own variables that are visible.
    locals: Vec<String>,
    /// How many of each are around the present place.
    closures: usize,
    loops: usize,
}

impl Finder {
    fn note(&mut self, name: String, span: Span) {
        if !self.locals.contains(&name) {
            self.facts.uses.push(Use { name, span, is_sure: true });
        }
    }

    fn may_exit(&mut self, exit: Exit) {
        if self.closures == 0 {
            self.facts.exit = self.facts.exit.max(exit);
        }
    }

    fn bind(&mut self, pattern: &syn::Pat) {
        self.locals.extend(variables_of(pattern).iter().map(|bound| name_of(&bound.name)));
        self.visit_pat(pattern);
    }

    fn scoped(&mut self, inside: impl FnOnce(&mut Self)) {
        let outer = self.locals.len();
        inside(self);
        self.locals.truncate(outer);
    }

    fn opaque(&mut self, tokens: TokenStream) {
        self.may_exit(Exit::Possible);
        for leaf in leaves(tokens) {
            let names = match &leaf {
                TokenTree::Ident(ident) => vec![name_of(ident)],
                TokenTree::Literal(literal) => captures(literal),
                _ => continue,
            };
            let unsure = |name| Use { name, span: leaf.span(), is_sure: false };
            let outer = names.into_iter().filter(|name| !self.locals.contains(name));
            self.facts.uses.extend(outer.map(unsure));
        }
    }

    fn matches(&mut self, input: ParseStream) -> syn::Result<()> {
        let (value, _) = (input.parse::<Expr>()?, input.parse::<Token![,]>()?);
        let pattern = syn::Pat::parse_multi_with_leading_vert(input)?;
        let guard = input.parse::<Option<Token![if]>>()?.map(|_| input.parse()).transpose()?;
        input.parse::<Option<Token![,]>>()?;
        self.visit_expr(&value);
        self.scoped(|this| {
            this.bind(&pattern);
            guard.iter().for_each(|guard| this.visit_expr(guard));
        });
        Ok(())
    }

    fn macro_arguments(&mut self, arguments: &[Expr]) {
        let (mut named, mut strings) = (Vec::new(), Vec::new());
        for mut argument in arguments {
            while let Expr::Group(fragment) = argument {
                argument = &fragment.expr;
            }
            if let Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(text), .. }) = argument {
                strings.push(text.token());
            } else if let Expr::Assign(syn::ExprAssign { left, right, .. }) = argument
                && let Expr::Path(left) = &**left
            {
                named.extend(left.path.get_ident().map(name_of));
                self.visit_expr(right);
            } else {
                self.visit_expr(argument);
            }
        }
        for string in strings {
            for name in captures(&string).into_iter().filter(|name| !named.contains(name)) {
                self.note(name, string.span());
            }
        }
    }
}

impl Visit<'_> for Finder {
    fn visit_expr(&mut self, expression: &Expr) {
        self.facts.may_diverge |= match expression {
            // By Rust's naming rules, this makes a struct or a variant.
            Expr::Call(call) => {
                !matches!(&*call.func, Expr::Path(callee) if is_capitalised(&callee.path))
            }
            Expr::MethodCall(_) | Expr::Loop(_) => true,
            _ => false,
        };
        match expression {
            Expr::Path(syn::ExprPath { qself: None, path, .. }) => {
                path.get_ident().into_iter().for_each(|name| self.note(name_of(name), name.span()));
            }
            Expr::Let(test) => {
                self.visit_expr(&test.expr);
                self.bind(&test.pat);
            }
            Expr::If(branch) => {
                self.scoped(|this| {
                    this.visit_expr(&branch.cond);
                    this.visit_block(&branch.then_branch);
                });
                branch.else_branch.iter().for_each(|(_, otherwise)| self.visit_expr(otherwise));
            }
            Expr::Closure(_) | Expr::Async(_) => self.scoped(|this| {
                this.closures += 1;
                if let Expr::Closure(closure) = expression {
                    closure.inputs.iter().for_each(|input| this.bind(input));
                }
                visit::visit_expr(this, expression);
                this.closures -= 1;
            }),
            Expr::ForLoop(each) => self.scoped(|this| {
                this.visit_expr(&each.expr);
                this.bind(&each.pat);
                this.loops += 1;
                this.visit_block(&each.body);
                this.loops -= 1;
            }),
            Expr::While(_) | Expr::Loop(_) => self.scoped(|this| {
                this.loops += 1;
                visit::visit_expr(this, expression);
                this.loops -= 1;
            }),
            _ => {
                // Hygiene keeps a label from meaning one of our loops.
                let leaves_loop = matches!(
                    expression,
                    Expr::Break(syn::ExprBreak { label: None, .. })
                        | Expr::Continue(syn::ExprContinue { label: None, .. })
                );
                match expression {
                    Expr::Try(_) | Expr::Return(_) | Expr::Await(_) => {
                        self.may_exit(Exit::Possible)
                    }
                    Expr::Verbatim(tokens) => self.opaque(tokens.clone()),
                    Expr::Reference(borrow) => {
                        self.facts.borrows_temporary |= !is_place(&borrow.expr)
                    }
                    _ if leaves_loop && self.loops == 0 => self.may_exit(Exit::Possible),
                    _ => {}
                }
                visit::visit_expr(self, expression);
            }
        }
    }

    fn visit_block(&mut self, block: &syn::Block) {
        self.scoped(|this| visit::visit_block(this, block));
    }

    fn visit_arm(&mut self, arm: &syn::Arm) {
        self.scoped(|this| {
            this.bind(&arm.pat);
            this.visit_expr(&arm.body);
        });
    }

    fn visit_local(&mut self, local: &syn::Local) {
        local.init.iter().for_each(|init| self.visit_local_init(init));
        // A `#[cfg]` may take it away.
        if !local.attrs.iter().any(|attribute| attribute.path().is_ident("cfg")) {
            self.bind(&local.pat);
        }
    }

    fn visit_item(&mut self, item: &syn::Item) {
        // No other item can see a variable.
        if let syn::Item::Macro(definition) = item {
            self.opaque(definition.mac.tokens.clone());
        }
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        let name = call.path.segments.last().map(|last| last.ident.to_string()).unwrap_or_default();
        let is_among = |names: &str| names.split_whitespace().any(|known| known == name);
        let is_read = match &*name {
            "matches" => call.parse_body_with(|input: ParseStream| self.matches(input)).is_ok(),
            "concat" | "stringify" | "cfg" => true,
            _ if is_among(PLAIN_MACROS) || is_among(EXPRESSION_MACROS) => {
                call.parse_body_with(expressions).map(|all| self.macro_arguments(&all)).is_ok()
            }
            _ => false,
        };
        if !is_read {
            self.opaque(call.tokens.clone());
        }
        self.may_exit(if is_among(PLAIN_MACROS) { Exit::Unlikely } else { Exit::Possible });
    }
}

/// Expressions between commas or, as in `vec![x; n]`, semicolons.
fn expressions(input: ParseStream) -> syn::Result<Vec<Expr>> {
    let mut arguments = Vec::new();
    while !input.is_empty() {
        arguments.push(input.parse()?);
        if !input.is_empty() && input.parse::<Option<Token![;]>>()?.is_none() {
            input.parse::<Token![,]>()?;
        }
    }
    Ok(arguments)
}

fn is_capitalised(path: &syn::Path) -> bool {
    path.segments.last().is_some_and(|last| last.ident.to_string().starts_with(char::is_uppercase))
}

/// Whether it names a value that is already somewhere, or a constant.
pub fn is_place(expression: &Expr) -> bool {
    match expression {
        Expr::Path(_) | Expr::Lit(_) => true,
        Expr::Field(syn::ExprField { base: inner, .. })
        | Expr::Paren(syn::ExprParen { expr: inner, .. })
        | Expr::Group(syn::ExprGroup { expr: inner, .. })
        | Expr::Unary(syn::ExprUnary { op: syn::UnOp::Deref(_), expr: inner, .. }) => {
            is_place(inner)
        }
        _ => false,
    }
}
