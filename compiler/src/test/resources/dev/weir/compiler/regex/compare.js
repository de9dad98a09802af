/** Runs each original expression beside its lowered form, and describes where they disagree. */
globalThis.differences = (cases) => {
  const insidePair = (text, index) => /^[\ud800-\udbff][\udc00-\udfff]$/.test(text.slice(Math.max(0, index - 1), index + 1));

  function compile(pattern, flags) {
    try {
      return new RegExp(pattern, flags);
    } catch {
      return null;
    }
  }

  function matches(regex, text, names) {
    const found = [...text.matchAll(new RegExp(regex, regex.flags.replace("g", "") + "g"))];
    // Without the u flag, nothing keeps an empty match out of a pair.
    return JSON.stringify(found.filter((match) => match[0] || !insidePair(text, match.index)).map((match) => {
      const groups = Object.entries(names).map(([name, numbers]) => [name, numbers.map((n) => match[n]).find((value) => value !== undefined)]);
      return [match.index, [...match], match.groups ?? Object.fromEntries(groups)];
    }));
  }

  function difference({ pattern, flags, lowered, subjects }) {
    const original = compile(pattern, flags);
    if (!original || !lowered) return Boolean(original) === Boolean(lowered) ? "" : `is valid: ${Boolean(original)}`;
    const rewritten = compile(lowered.pattern, lowered.flags);
    if (!rewritten) return "became invalid";
    for (const subject of subjects) {
      const [want, got] = [matches(original, subject, {}), matches(rewritten, subject, lowered.groups)];
      if (want !== got) return `on ${JSON.stringify(subject)} gives ${got}, not ${want}`;
    }
    return "";
  }

  return cases.map((item) => [item, difference(item)]).filter(([, problem]) => problem).slice(0, 20).map(([item, problem]) =>
    `/${item.pattern}/${item.flags} as /${item.lowered?.pattern.slice(0, 200)}/${item.lowered?.flags} ${problem}`);
};
