// Revives the tags whose URLs wait for the public path. Scripts and links are written into the
// parser's input, so that they load, block and run just as the page's own tags would.
(function (placeholder, publicPath) {
  var WAITING = "data-weir-wait-";

  function fill(text, path) {
    return text.split(placeholder).join(path);
  }

  function revive(tag, path) {
    [].slice.call(tag.attributes).forEach(function (attribute) {
      if (attribute.name.indexOf(WAITING) !== 0) return;
      var name = attribute.name.slice(WAITING.length), value = fill(attribute.value, path);
      tag.removeAttribute(attribute.name);
      if (name === "style") tag.style.cssText = value;
      else if (name === "xlink:href") tag.setAttributeNS("http://www.w3.org/1999/xlink", name, value);
      else if (name === "type" && !value) tag.removeAttribute(name);
      else tag.setAttribute(name, value);
    });
  }

  self.__weir_path = function () {
    var path, html = "";
    try {
      path = publicPath();
    } catch (error) {
      path = error;
    }
    // A later script may yet define it.
    if (typeof path !== "string" || path.indexOf("undefined") === 0) return;
    [].slice.call(document.querySelectorAll("[data-weir-wait]")).forEach(function (tag) {
      tag.removeAttribute("data-weir-wait");
      if (/^(SCRIPT|LINK)$/.test(tag.tagName)) {
        tag.parentNode.removeChild(tag);
        revive(tag, path);
        // Browsers hide a nonce from the markup.
        if (tag.nonce) tag.setAttribute("nonce", tag.nonce);
        if (tag.text) tag.text = fill(tag.text, path);
        html += tag.outerHTML;
      } else {
        revive(tag, path);
        if (tag.tagName === "STYLE") tag.textContent = fill(tag.textContent, path);
        if (tag.tagName === "SOURCE" && tag.parentNode.load) tag.parentNode.load();
      }
    });
    if (html) document.write(html);
  };
  self.__weir_path();
  document.addEventListener("DOMContentLoaded", function () {
    if (document.querySelector("[data-weir-wait]")) throw new Error("weir: the public path is " + publicPath() + " while the page is parsed");
  });
})
