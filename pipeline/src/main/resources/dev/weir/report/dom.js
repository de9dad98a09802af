/* exported byId, element, bytes, percent, growth, sum, Table */

function byId(id) {
  return document.getElementById(id);
}

// The only way in which data reaches the page. Strings become text, never markup.
function element(tag, className, children) {
  var node = document.createElement(tag);
  if (className) node.className = className;
  [].concat(children || []).forEach(function (child) { node.append(child); });
  return node;
}

function bytes(count) {
  if (count < 1000) return count + " B";
  return count < 999950 ? (count / 1e3).toFixed(1) + " kB" : (count / 1e6).toFixed(2) + " MB";
}

function percent(share) {
  return share > 0 && share < 0.005 ? "< 0.01%" : share.toFixed(2) + "%";
}

function growth(from, to) {
  if (!from || !to) return "";
  var change = Math.round((to / from - 1) * 100);
  return (change < 0 ? "\u2212" : "+") + Math.abs(change) + "%";
}

function sum(items, valueOf) {
  return items.reduce(function (total, item) { return total + valueOf(item); }, 0);
}

// A table that sorts and filters all its rows, but draws only the first few.
// A column has a title, a value to sort by and, optionally, a way to show a row and a class.
function Table(id, columns, sortedBy, emptyText) {
  var FIRST_ROWS = 8, MORE_ROWS = 200;
  var rows = [], limit = FIRST_ROWS, descending = columns[sortedBy].className === "number";
  var filter = document.querySelector("[data-for=" + id + "]");

  function matches(row) {
    var wanted = filter ? filter.value.trim().toLowerCase() : "";
    return !wanted || columns.some(function (column) { return String(column.value(row)).toLowerCase().includes(wanted); });
  }

  function order(a, b) {
    var first = columns[sortedBy].value(descending ? b : a), second = columns[sortedBy].value(descending ? a : b);
    return first < second ? -1 : first > second ? 1 : 0;
  }

  function header(column, index) {
    var cell = element("th", column.className, column.title);
    if (index === sortedBy) cell.setAttribute("aria-sort", descending ? "descending" : "ascending");
    cell.tabIndex = 0;
    cell.onclick = cell.onkeydown = function (event) {
      if (event.type === "keydown" && event.key !== "Enter") return;
      descending = index === sortedBy ? !descending : column.className === "number";
      sortedBy = index;
      draw();
      byId(id).querySelectorAll("th")[index].focus();
    };
    return cell;
  }

  function line(row) {
    return element("tr", "", columns.map(function (column) {
      return element("td", column.className, (column.show || String)(column.value(row), row));
    }));
  }

  function draw() {
    var found = rows.filter(matches).sort(order);
    if (!found.length) return byId(id).replaceChildren(element("p", "note", rows.length ? "Nothing matches." : emptyText));
    var head = element("thead", "", element("tr", "", columns.map(header)));
    byId(id).replaceChildren(element("table", "", [head, element("tbody", "", found.slice(0, limit).map(line))]));
    if (found.length > limit) {
      byId(id).appendChild(element("button", "", "Show more (" + (found.length - limit) + " left)")).onclick = function () {
        limit += MORE_ROWS;
        draw();
      };
    }
  }

  if (filter) filter.oninput = draw;
  this.show = function (newRows) {
    rows = newRows;
    limit = FIRST_ROWS;
    draw();
  };
}
