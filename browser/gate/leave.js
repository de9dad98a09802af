// Takes the running script's tag out of the page, which a framework may hydrate.
if (document.currentScript) document.currentScript.remove()
