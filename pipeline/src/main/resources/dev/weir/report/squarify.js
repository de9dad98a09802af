/* exported squarify */

// Fills a box with one rectangle for each item, in proportion to its size and close to square.
// Items come largest first, and are laid in strips along the shorter side of what is left.
function squarify(items, sizeOf, box) {
  var left = { x: box.x, y: box.y, width: box.width, height: box.height };
  var total = items.reduce(function (sum, item) { return sum + sizeOf(item); }, 0);
  var areas = items.map(function (item) { return sizeOf(item) * box.width * box.height / total; });
  var placed = [];

  function worstAspect(first, last, area, side) {
    var square = Math.pow(area / side, 2);
    return Math.max(areas[first] / square, square / areas[last]);
  }

  for (var first = 0, end; first < items.length; first = end) {
    var upright = left.width >= left.height, side = upright ? left.height : left.width, area = areas[first];
    for (end = first + 1; end < items.length; area += areas[end++]) {
      if (worstAspect(first, end, area + areas[end], side) > worstAspect(first, end - 1, area, side)) break;
    }
    var thickness = area / side;
    for (var i = first, offset = 0; i < end; offset += areas[i++] / thickness) {
      placed.push(upright
        ? { item: items[i], x: left.x, y: left.y + offset, width: thickness, height: areas[i] / thickness }
        : { item: items[i], x: left.x + offset, y: left.y, width: areas[i] / thickness, height: thickness });
    }
    left[upright ? "x" : "y"] += thickness;
    left[upright ? "width" : "height"] -= thickness;
  }
  return placed;
}
