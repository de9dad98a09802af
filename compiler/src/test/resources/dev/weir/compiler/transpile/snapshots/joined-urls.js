f(new URL("a.png", import.meta.url).href)
