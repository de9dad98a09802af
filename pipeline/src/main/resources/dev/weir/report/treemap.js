/* global byId, bytes, element, growth, squarify, sum */
/* exported drawTreemap */

// Draws the files of some apps. onPick is called with an app and, if one was clicked, a file.
function drawTreemap(apps, sizeOf, onPick) {
  var TITLE_HEIGHT = 20, GAP = 4, GROWTH_STEPS = [1.1, 1.25, 1.5];
  var map = byId("treemap"), tip = byId("tip"), drawn = document.createDocumentFragment();

  function largestFirst(items, size) {
    return items.filter(size).sort(function (a, b) { return size(b) - size(a); });
  }

  function appSize(app) {
    return sum(app.files, sizeOf);
  }

  function colour(file) {
    if (file.kind === "polyfills") return "polyfills";
    var ratio = file.modern[0] && file.legacy[0] / file.modern[0];
    return "grow" + GROWTH_STEPS.filter(function (step) { return ratio >= step; }).length;
  }

  function add(className, text, box, app, file) {
    var node = drawn.appendChild(element("div", className, text)), x = Math.round(box.x), y = Math.round(box.y);
    node.style.cssText = "left:" + x + "px;top:" + y + "px;width:" + (Math.round(box.x + box.width) - x) +
      "px;height:" + (Math.round(box.y + box.height) - y) + "px";
    node.subject = { app: app, file: file };
  }

  function addApp(box) {
    var app = box.item, inner = box;
    if (apps.length > 1) {
      var title = box.height > 2 * TITLE_HEIGHT ? TITLE_HEIGHT : 0;
      inner = { x: box.x, y: box.y + title, width: Math.max(1, box.width - GAP), height: Math.max(1, box.height - title - GAP) };
      add("app", title ? app.name + "  " + bytes(appSize(app)) : "", box, app);
    }
    squarify(largestFirst(app.files, sizeOf), sizeOf, inner).forEach(function (tile) {
      var file = tile.item, roomy = tile.width > 56 && tile.height > 22;
      var label = file.name.split("/").pop() + (tile.height > 40 ? "\n" + bytes(sizeOf(file)) : "");
      if (tile.width >= 1 && tile.height >= 1) add("tile " + colour(file), roomy ? label : "", tile, app, file);
    });
  }

  function describe(subject) {
    var files = subject.file ? [subject.file] : subject.app.files;
    function size(build, unit) {
      return sum(files, function (file) { return file[build][unit]; });
    }
    function line(title, build) {
      return size(build, 0) ? "\n" + title + bytes(size(build, 0)) + ", gzipped " + bytes(size(build, 1)) : "";
    }
    var grown = growth(size("modern", 0), size("legacy", 0));
    return subject.app.name + (subject.file ? "/" + subject.file.name : "") +
      line("Modern: ", "modern") + line("Legacy: ", "legacy") + (grown && " (" + grown + ")");
  }

  squarify(largestFirst(apps, appSize), appSize, { x: 0, y: 0, width: map.clientWidth, height: map.clientHeight }).forEach(addApp);
  map.replaceChildren(drawn.firstChild ? drawn : element("p", "note", "This build has no chunks."));

  map.onmousemove = map.onmouseleave = function (event) {
    var subject = event.type === "mousemove" && event.target.subject;
    tip.hidden = !subject;
    if (!subject) return;
    tip.textContent = describe(subject);
    tip.style.left = Math.max(0, Math.min(event.clientX + 14, document.body.clientWidth - tip.offsetWidth - 8)) + "px";
    tip.style.top = Math.min(event.clientY + 14, innerHeight - tip.offsetHeight - 8) + "px";
  };
  map.onclick = function (event) {
    tip.hidden = true;
    if (event.target.subject) onPick(event.target.subject.app, event.target.subject.file);
  };
}
