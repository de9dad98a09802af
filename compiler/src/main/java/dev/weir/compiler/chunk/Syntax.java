package dev.weir.compiler.chunk;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;

/** A piece of JavaScript syntax above ES5, with the id under which its browser support is kept. */
public enum Syntax {
  ARROW_FUNCTIONS("transform-arrow-functions"),
  BLOCK_SCOPED_FUNCTIONS("transform-block-scoped-functions"),
  BLOCK_SCOPING("transform-block-scoping"),
  CLASSES("transform-classes"),
  COMPUTED_PROPERTIES("transform-computed-properties"),
  DESTRUCTURING("transform-destructuring"),
  DUPLICATE_KEYS("transform-duplicate-keys"),
  FOR_OF("transform-for-of"),
  FUNCTION_NAME("transform-function-name"),
  GENERATORS("transform-regenerator"),
  LITERALS("transform-literals"),
  NEW_TARGET("transform-new-target"),
  OBJECT_SUPER("transform-object-super"),
  PARAMETERS("transform-parameters"),
  SHORTHAND_PROPERTIES("transform-shorthand-properties"),
  SPREAD("transform-spread"),
  TEMPLATE_LITERALS("transform-template-literals"),
  TYPEOF_SYMBOL("transform-typeof-symbol"),
  UNICODE_ESCAPES("transform-unicode-escapes"),
  EXPONENTIATION("transform-exponentiation-operator"),
  ASYNC_FUNCTIONS("transform-async-to-generator"),
  ASYNC_GENERATORS("transform-async-generator-functions"),
  OBJECT_REST_SPREAD("transform-object-rest-spread"),
  OPTIONAL_CATCH_BINDING("transform-optional-catch-binding"),
  JSON_STRINGS("transform-json-strings"),
  OPTIONAL_CHAINING("transform-optional-chaining"),
  NULLISH_COALESCING("transform-nullish-coalescing-operator"),
  EXPORT_NAMESPACE_FROM("transform-export-namespace-from"),
  LOGICAL_ASSIGNMENT("transform-logical-assignment-operators"),
  NUMERIC_SEPARATOR("transform-numeric-separator"),
  CLASS_FIELDS("transform-class-properties"),
  PRIVATE_METHODS("transform-private-methods"),
  PRIVATE_IN("transform-private-property-in-object"),
  CLASS_STATIC_BLOCK("transform-class-static-block"),
  USING("transform-explicit-resource-management"),
  REGEX_STICKY("transform-sticky-regex"),
  REGEX_UNICODE("transform-unicode-regex"),
  REGEX_DOT_ALL("transform-dotall-regex"),
  REGEX_NAMED_GROUPS("transform-named-capturing-groups-regex"),
  REGEX_UNICODE_PROPERTIES("transform-unicode-property-regex"),
  REGEX_UNICODE_SETS("transform-unicode-sets-regex"),
  REGEX_DUPLICATE_NAMED_GROUPS("transform-duplicate-named-capturing-groups-regex"),
  REGEX_MODIFIERS("transform-regexp-modifiers"),
  REGEX_LOOKBEHIND("javascript.regular_expressions.lookbehind_assertion"),
  REGEX_INDICES("javascript.builtins.RegExp.hasIndices"),
  BIGINT("javascript.builtins.BigInt"),
  DYNAMIC_IMPORT("javascript.operators.import"),
  IMPORT_META("javascript.operators.import_meta"),
  IMPORT_ATTRIBUTES("javascript.statements.import.import_attributes"),
  QUOTED_MODULE_NAMES("javascript.statements.import.arbitrary_module_namespace_identifier_names"),
  TOP_LEVEL_AWAIT("javascript.operators.await.top_level"),
  HASHBANG("javascript.grammar.hashbang_comments");

  private final String id;

  Syntax(String id) {
    this.id = id;
  }

  public static Optional<Syntax> withId(String id) {
    return Arrays.stream(values()).filter(syntax -> syntax.id.equals(id)).findFirst();
  }

  /** Whether targets that lack these may include Safari 10 or older, whose parser has faults. */
  public static boolean mayMeetOldWebKit(Set<Syntax> lowered) {
    return lowered.contains(FUNCTION_NAME) || lowered.contains(BLOCK_SCOPING);
  }

  /** The plugin name in Babel's compat-data or, where it has none, the id in MDN's data. */
  public String id() {
    return id;
  }
}
