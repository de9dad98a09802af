package dev.weir.compiler.css.sheet;

import java.util.List;

/** The features of CSS that weir lowers or warns of, besides those in {@link Vocabulary}. */
public enum Feature {
  LAYERS("cascade layers", "at-rules.layer", "self.CSSLayerBlockRule"),
  NESTING("nesting", "selectors.nesting", "self.CSSNestedDeclarations"),
  SELECTOR_LISTS(
      ":is(), :where() and :not() lists", "selectors.where", "selector(:where(a):not(a,b))"),
  COLOUR_SYNTAX(
      "colours with spaces or a hex alpha",
      "types.color.rgb.space_separated_parameters",
      "(color:rgb(0 0 0/.5)) and (color:#0000)"),
  COLOUR_SPACES("colour spaces", "types.color.oklch", "(color:oklch(0 0 0))"),
  COLOUR_MIX("color-mix()", "types.color.color-mix", "(color:color-mix(in lab,red,red))"),
  RELATIVE_COLOURS(
      "relative colours",
      "types.color.rgb.relative_syntax",
      "(color:hsl(from red h s calc(l + 1)))"),
  GRADIENT_SPACES(
      "colour spaces in gradients",
      "types.gradient.linear-gradient.interpolation_color_space",
      "(background:linear-gradient(in lab,red,red))"),
  MEDIA_RANGES(
      "media ranges", "at-rules.media.range_syntax", "matchMedia(\"(0px<=width)\").matches"),
  LOGICAL(
      "logical properties",
      "properties.border-start-start-radius",
      "(border-end-end-radius:0) and (inset:0)"),
  TRANSFORMS("translate, rotate and scale", "properties.translate", "(scale:1)"),
  PROPERTIES("@property", "at-rules.property", "self.CSSPropertyRule"),
  VIEWPORT_UNITS(
      "new viewport units", "types.length.viewport_percentage_units_dynamic", "(top:1dvh)"),
  COMPARISONS("min(), max() and clamp()", "types.clamp", "(top:clamp(0px,0px,0px))"),
  ALIGNMENT(
      "gap and place-* in grids", "properties.gap.grid_context", "(gap:0) and (place-self:end)"),
  EMPTY_VALUES("empty custom properties", "at-rules.layer", "(--a:) and (top:var(--a,))"),
  VARIABLES("custom properties", "properties.custom-property", "(top:var(--a))"),
  HAS(":has()", "selectors.has", ""),
  CONTAINERS("@container", "at-rules.container", ""),
  SCOPES("@scope", "at-rules.scope", ""),
  FLEX_GAP("gap in a flex box", "properties.gap.flex_context", ""),
  ASPECT_RATIO("aspect-ratio", "properties.aspect-ratio", ""),
  LIGHT_DARK("light-dark()", "types.color.light-dark", "");

  private final String title;
  private final String mdn;
  private final String test;

  Feature(String title, String mdn, String test) {
    this.title = title;
    this.mdn = mdn;
    this.test = test;
  }

  Vocabulary.Entry entry() {
    return new Vocabulary.Entry(name(), title, "css." + mdn, test, List.of());
  }
}
