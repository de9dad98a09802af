// What the syntax test runs for each constant of Syntax that an app uses. Patterns are run as well
// as parsed, because older engines check them only then. Constants with no entry are in every
// browser that has modules, or have a stand-in in SyntaxSample. Two of them also run into known faults: Chrome
// before 91 fails an optional call with spread, and Safari before 16 a field that begins with a parenthesis.
// DESTRUCTURING
{ const [a, { b = a } = {}] = []; void b; }
// PARAMETERS
((a = 0, { b } = {}, ...c) => [a, b, c])();
// EXPONENTIATION
void (2 ** 2);
// ASYNC_FUNCTIONS
void (async (a) => { await a; });
// ASYNC_GENERATORS
void async function* (a) { for await (const b of a) yield b; };
// OBJECT_REST_SPREAD
{ const { ...a } = { ...{} }; void a; }
// OPTIONAL_CATCH_BINDING
try { void self; } catch { void 0; }
// OPTIONAL_CHAINING
void (void 0)?.(...[], 0);
// NULLISH_COALESCING
void (self ?? 0);
// LOGICAL_ASSIGNMENT
{ const a = {}; a.a ||= 1; a.a &&= 1; a.a ??= 1; }
// NUMERIC_SEPARATOR
void 1_0;
// CLASS_FIELDS
void class { a = this.#b; #b; static c; static #d = 0; static e = this.#d; }; { const a = [0]; void new class { b = (a)[0]; }; }
// PRIVATE_METHODS
void class { #a() {} static #b() {} get #c() { return [this.#a, this.#b, this.#c]; } };
// PRIVATE_IN
void class { #a; b(c) { return #a in c; } };
// CLASS_STATIC_BLOCK
void class { static { void 0; } };
// USING
void async function () { using a = null; await using b = a; return b; };
// REGEX_STICKY
/a/y.test("");
// REGEX_UNICODE
/a/u.test("");
// REGEX_DOT_ALL
/./s.test("");
// REGEX_NAMED_GROUPS
/(?<a>a)\k<a>/.test("");
// REGEX_UNICODE_PROPERTIES
/\p{L}/u.test("");
// REGEX_UNICODE_SETS
/[\w--a]/v.test("");
// REGEX_DUPLICATE_NAMED_GROUPS
/(?<a>a)|(?<a>b)/.test("");
// REGEX_MODIFIERS
/(?i:a)/.test("");
// REGEX_LOOKBEHIND
/(?<=a)(?<!b)/.test("");
// REGEX_INDICES
/a/d.test("");
// BIGINT
void 1n;
// DYNAMIC_IMPORT
void (() => import(""));
// IMPORT_META
self.mozInnerScreenX + 1 || RegExp("(?<a>)"); self.GestureEvent && [].flat.name;
// IMPORT_ATTRIBUTES
void (() => import("", {})); void Promise.withResolvers.name;
