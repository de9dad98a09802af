/* global Table, byId, bytes, drawTreemap, element, growth, percent, sum */

// The figures and tables of the chosen apps, and the controls that choose them.
(function () {
  var CAUSES_SHOWN = 3;
  var data = JSON.parse(byId("data").textContent), picker = byId("app");

  function field(name) {
    return function (row) { return row[name]; };
  }

  function number(title, value, show) {
    return { title: title, value: value, show: show, className: "number" };
  }

  function size(title, value) {
    return number(title, value, function (count) { return count ? bytes(count) : "\u2013"; });
  }

  function time(milliseconds) {
    return milliseconds < 1000 ? milliseconds + " ms" : (milliseconds / 1000).toFixed(1) + " s";
  }

  var bars = { title: "", value: field("share"), className: "bars", show: function (share) {
    var bar = element("span", "bar");
    bar.style.width = share * 100 + "%";
    return bar;
  } };

  function withShares(rows, valueOf) {
    var most = Math.max.apply(null, rows.map(valueOf));
    return rows.map(function (row) { return Object.assign({ share: most ? valueOf(row) / most : 0 }, row); });
  }

  function cost(target) {
    return target.polyfills + target.syntax;
  }

  // Rows of the same name become one, with some of their fields added up.
  function merged(rows, added) {
    var byName = new Map();
    rows.forEach(function (row) {
      var known = byName.get(row.name);
      if (!known) return void byName.set(row.name, Object.assign({}, row));
      added.forEach(function (name) { known[name] = Array.isArray(row[name]) ? known[name].concat(row[name]) : known[name] + row[name]; });
    });
    return Array.from(byName.values());
  }

  function showCauses(_text, polyfill) {
    var causes = merged(polyfill.causes.map(function (cause) { return Object.assign({ name: cause.reason }, cause); }), ["count"]);
    var lines = causes.slice(0, CAUSES_SHOWN).map(function (cause) {
      var others = cause.count > 1 ? " and " + (cause.count - 1) + " more" : "";
      var line = element("div", "", [cause.reason, element("span", "dim", cause.count ? " in " + cause.chunks[0] + others : "")]);
      line.title = cause.chunks.join("\n");
      return line;
    });
    var rest = causes.slice(CAUSES_SHOWN).map(field("reason"));
    return rest.length ? lines.concat(element("details", "dim", [element("summary", "", rest.length + " more"), rest.join(", ")])) : lines;
  }

  function showFetched(total, target) {
    var files = merged(target.files, []).map(function (file) { return element("div", "dim", file.name + ": " + file.parts.join(", ")); });
    return files.length ? element("details", "", [element("summary", "", bytes(total))].concat(files)) : "Nothing";
  }

  var tables = {
    targets: new Table("targets", [
      { title: "Target", value: field("name") }, size("Needs", cost), bars,
      size("Polyfills", field("polyfills")), size("Syntax", field("syntax")), size("Only it", field("alone")),
      number("Users", field("users"), percent), number("With newer", field("engineUsers"), percent),
      { title: "Fetches", value: field("fetched"), show: showFetched }
    ], 1, "No target has compatibility data."),
    stages: new Table("stages", [{ title: "Stage", value: field("name") }, number("Time", field("time"), time), bars], 1, ""),
    problems: new Table("problems", [
      { title: "Kind", value: field("level"), show: function (level) { return element("span", level, level); } },
      { title: "Message", value: function (problem) { return problem.message + problem.file; }, show: function (_text, problem) {
        var excerpt = problem.excerpt ? element("pre", "", problem.excerpt) : "";
        return [problem.message, element("div", "dim", problem.file + problem.position), excerpt];
      } }
    ], 0, "None."),
    polyfills: new Table("polyfills", [
      { title: "Polyfill", value: field("name") }, size("Size", field("bytes")),
      { title: "Because of", show: showCauses, value: function (polyfill) {
        return polyfill.causes.map(function (cause) { return cause.reason + " " + cause.chunks.join(" "); }).join(" ");
      } },
      { title: "For", value: field("browsers"), className: "dim" }
    ], 1, "None is needed."),
    styles: new Table("styles", [
      { title: "Feature", value: field("name") },
      { title: "Found", show: showCauses, value: function (style) { return style.causes[0].chunks.join(" "); } },
      { title: "For", value: field("browsers"), className: "dim" }
    ], 0, "Nothing is lowered."),
    chunks: new Table("chunks", [
      { title: "Chunk", value: field("path") },
      size("Modern", function (file) { return file.modern[0]; }), size("gzipped", function (file) { return file.modern[1]; }),
      size("Legacy", function (file) { return file.legacy[0]; }), size("gzipped", function (file) { return file.legacy[1]; }),
      number("Growth", function (file) { return file.modern[0] && file.legacy[0] / file.modern[0]; },
        function (_ratio, file) { return growth(file.modern[0], file.legacy[0]); }),
      { title: "", value: field("kind"), className: "dim" }
    ], 3, "None.")
  };

  function chosenApps() {
    return picker.value ? [data.apps[picker.value]] : data.apps;
  }

  function checked(name) {
    return document.querySelector("[name=" + name + "]:checked").value;
  }

  function figure(title, value, detail) {
    return element("div", "", [element("span", "", title), element("b", "", value), element("span", "", detail)]);
  }

  function showFigures(files, targets, problems) {
    function total(list, build, unit) {
      return sum(list, function (file) { return file[build][unit]; });
    }
    function ofKind(kind) {
      return files.filter(function (file) { return file.kind === kind; });
    }
    var polyfills = ofKind("polyfills"), cached = ofKind("cached").length, chunks = files.length - polyfills.length;
    var dearest = targets.slice().sort(function (a, b) { return cost(b) - cost(a); })[0];
    var grown = growth(total(files, "modern", 1), total(files, "legacy", 1));
    var errors = problems.filter(function (problem) { return problem.level === "error"; }).length;
    byId("figures").replaceChildren(
      figure("Modern build", bytes(total(files, "modern", 0)), bytes(total(files, "modern", 1)) + " gzipped"),
      figure("Legacy build", bytes(total(files, "legacy", 0)), bytes(total(files, "legacy", 1)) + " gzipped" + (grown && ", " + grown)),
      figure("Polyfills", bytes(total(polyfills, "legacy", 0) + total(polyfills, "modern", 0)),
        bytes(total(polyfills, "legacy", 1) + total(polyfills, "modern", 1)) + " gzipped"),
      dearest && cost(dearest)
        ? figure("Costliest target", dearest.name, bytes(cost(dearest)) + " for " + percent(dearest.users) + " of users")
        : figure("Costliest target", "None", "No target adds a byte"),
      figure("Cache hits", cached + " of " + chunks, "The build took " + time(data.milliseconds)),
      figure("Warnings", String(problems.length - errors), errors === 1 ? "1 error" : (errors || "No") + " errors"));
  }

  function showTreemap() {
    var build = checked("build"), unit = checked("unit");
    drawTreemap(chosenApps(), function (file) { return file[build][unit]; }, function (app, file) {
      if (chosenApps().length > 1) {
        picker.value = data.apps.indexOf(app);
        return showAll();
      }
      var filter = document.querySelector("[data-for=chunks]");
      filter.value = file.name;
      filter.oninput();
      byId("chunks").scrollIntoView({ behavior: "smooth", block: "center" });
    });
  }

  function showAll() {
    var apps = chosenApps(), targets = merged(apps.flatMap(field("targets")), ["polyfills", "syntax", "alone", "fetched", "files"]);
    var files = apps.flatMap(function (app) {
      return app.files.map(function (file) { return Object.assign({ path: (apps.length > 1 ? app.name + "/" : "") + file.name }, file); });
    });
    var problems = data.problems.filter(function (problem) {
      return !picker.value || !problem.file || (problem.file + "/").startsWith(apps[0].name + "/");
    });
    showFigures(files, targets, problems);
    showTreemap();
    tables.targets.show(withShares(targets, cost));
    tables.problems.show(problems);
    tables.polyfills.show(merged(apps.flatMap(field("polyfills")), ["bytes", "causes"]));
    tables.styles.show(merged(apps.flatMap(field("styles")), ["causes"]));
    tables.chunks.show(files);
  }

  picker.add(new Option(data.apps.length === 1 ? data.apps[0].name : "All " + data.apps.length + " apps", ""));
  if (data.apps.length > 1) data.apps.forEach(function (app, index) { picker.add(new Option(app.name, index)); });
  picker.onchange = showAll;
  document.querySelectorAll("fieldset").forEach(function (choice) { choice.onchange = showTreemap; });
  addEventListener("resize", showTreemap);
  if (!data.apps.some(function (app) { return app.files.some(function (file) { return file.legacy[0]; }); })) {
    document.querySelector("[value=modern]").checked = true;
  }
  var stages = Object.keys(data.stages).map(function (name) { return { name: name, time: data.stages[name] }; });
  tables.stages.show(withShares(stages, field("time")));
  showAll();
})();
