// What weir supplies beyond core-js. A polyfill is code, in one of a few files; a feature says when it is needed.
//
// A polyfill has:
//   file      the file that holds it, for browsers that have modules. Files load in the order given here.
//   web       modules of @mrhenry/core-web; or `script`, a package's file that installs itself; or `exports`,
//             a package's CommonJS file, which `own` installs; or `own` alone, a file in browser/
//   needs     features that it builds on, and `builtIns` likewise
//   pages     true if it is of no use in a worker
//   differs   from the real thing, for the manual
// A feature has:
//   uses      the names, as the compiler gives them, that call for it when the app relies on them
//   mentions  those that call for it even where the app only reads or tests them
//   with      of which the app must have one too
//   mdn       its ids in MDN's data; `faultyBefore` adds engines that MDN does not know to be at fault
//   test      a path from the global object, or an ES5 expression, that holds where it works
//   insecure  true if browsers hide it from pages that are not served over HTTPS

const member = (owner, name, more = {}) => ({
  name: `${owner}.${name}`, uses: [`${owner}.prototype.${name}`], mdn: [`api.${owner}.${name}`], test: `${owner}.prototype.${name}`, ...more })
const global = (name, more = {}) => ({ name, uses: [name], mdn: [`api.${name}`], test: name, ...more })
const dom = (web, features, more = {}) => ({ file: 'dom', pages: true, web, features: [features].flat(), ...more })
/** A method that elements share with text nodes or with fragments. */
const nodeMethod = (name, other, more) => dom([`Element.prototype.${name}`, `${other}.prototype.${name}`], member('Element', name), more)

const AT_RUN_TIME = 'RegExp at run time'
const pattern = (name, mdn, source, flags = '') => ({
  name, uses: [name], with: [AT_RUN_TIME], mdn: [`javascript.${mdn}`],
  test: `(self.__weirRegExp||RegExp)(${JSON.stringify(source)},"${flags}").test("a")` })
const PROPERTIES = pattern('Unicode properties', 'regular_expressions.unicode_character_class_escape', '\\p{L}', 'u')
const ABORTING = ['AbortController', 'AbortSignal']
const listener = (option) => `function(r){return addEventListener("",null,{get ${option}(){r=1}}),r}()`

export const POLYFILLS = [
  { file: 'dom', own: 'web/function-names.js', differs: 'The name stays as it was.', features: [{
    name: 'defining a function\'s name', uses: ['defining a name'], mdn: ['javascript.builtins.Function.name.configurable_true'],
    test: 'Object.defineProperty(function(){},"name",{value:"a"})' }] },
  { file: 'dom', pages: true, own: 'polyfills/event-constructor.js', features: [
    { name: 'Event constructor', uses: ['new Event'], mdn: ['api.Event.Event'], test: 'new Event("a")' }] },
  dom(['CustomEvent'], { name: 'CustomEvent', uses: ['new CustomEvent'], mdn: ['api.CustomEvent.CustomEvent'], test: 'new CustomEvent("a")' }),
  { file: 'dom', own: 'web/event-target.js', differs: 'PhantomJS and Safari before 10 do not show `event.target`.', features: [
    global('EventTarget', { uses: ['EventTarget', 'new EventTarget'], mdn: ['api.EventTarget.EventTarget'], test: 'new EventTarget' })] },
  { file: 'dom', own: 'web/listener-options.js', differs: '`passive` is ignored where it is unknown.', features: [
    { name: 'listener options', uses: ['listener options'], mdn: ['api.EventTarget.addEventListener.options_parameter.options_once_parameter'], test: listener('once') },
    { name: 'listener signals', uses: ['listener options'], with: ABORTING, mdn: ['api.EventTarget.addEventListener.options_parameter.options_signal_parameter'], test: listener('signal') }] },
  dom(['MediaQueryList.prototype.addEventListener'], {
    name: 'media query listeners', mentions: ['matchMedia'], mdn: ['api.MediaQueryList.EventTarget_inheritance'], test: 'matchMedia("all").addEventListener' }),
  dom(['performance.now'], { name: 'performance.now', uses: ['performance.now'], mdn: ['api.Performance.now'], test: 'performance.now' }),
  dom(['requestAnimationFrame'], { name: 'requestAnimationFrame', uses: ['requestAnimationFrame', 'cancelAnimationFrame'], mdn: ['api.Window.requestAnimationFrame'], test: 'requestAnimationFrame' }),
  dom(['requestIdleCallback'], { name: 'requestIdleCallback', uses: ['requestIdleCallback', 'cancelIdleCallback'], mdn: ['api.Window.requestIdleCallback'], test: 'requestIdleCallback' },
    { needs: ['requestAnimationFrame', 'performance.now'], builtIns: ['Array.prototype.includes'], differs: 'Idle time is guessed from frames.' }),
  dom(['Element.prototype.matches'], member('Element', 'matches')),
  dom(['Element.prototype.closest'], member('Element', 'closest'), { needs: ['Element.matches'] }),
  ...['after', 'before', 'remove', 'replaceWith'].map((name) => nodeMethod(name, 'CharacterData')),
  ...['append', 'prepend'].map((name) => nodeMethod(name, 'DocumentFragment')),
  nodeMethod('replaceChildren', 'DocumentFragment', { needs: ['Element.append'] }),
  ...['toggleAttribute', 'getAttributeNames'].map((name) => dom([`Element.prototype.${name}`], member('Element', name))),
  dom(['Node.prototype.getRootNode'], member('Node', 'getRootNode')),
  dom(['Node.prototype.isConnected'], member('Node', 'isConnected', { mentions: ['Node.prototype.isConnected'] }), { needs: ['Node.getRootNode'] }),
  dom(['HTMLFormElement.prototype.requestSubmit'], member('HTMLFormElement', 'requestSubmit'), { needs: ['Node.isConnected'] }),
  dom(['DOMTokenList', 'Element.prototype.classList', 'DOMTokenList.prototype.forEach', 'DOMTokenList.prototype.replace'], member('Element', 'classList', {
    mentions: ['Element.prototype.classList'], mdn: ['api.Element.classList', 'api.DOMTokenList.toggle.force_parameter', 'api.DOMTokenList.replace'], test: 'DOMTokenList.prototype.replace' })),
  { file: 'dom', pages: true, own: 'web/rel-list.js', differs: 'It knows only `stylesheet`.', features: [
    member('HTMLLinkElement', 'relList', { uses: [], mentions: ['HTMLLinkElement.prototype.relList'], with: ['DOMTokenList.prototype.supports'], mdn: ['api.HTMLLinkElement.relList', 'api.DOMTokenList.supports'], test: 'DOMTokenList.prototype.supports' })] },
  dom(['HTMLCanvasElement.prototype.toBlob'], member('HTMLCanvasElement', 'toBlob')),
  dom(['DOMRect'], global('DOMRect', { uses: ['DOMRect', 'new DOMRect'], mdn: ['api.DOMRect.DOMRect'], test: 'new DOMRect' })),
  dom(['DOMRect.fromRect'], { name: 'DOMRect.fromRect', uses: ['DOMRect.fromRect'], mdn: ['api.DOMRect.fromRect_static'], test: 'DOMRect.fromRect' }, { needs: ['DOMRect'] }),
  dom(['document.currentScript'], { name: 'document.currentScript', uses: ['document.currentScript'], mdn: ['api.Document.currentScript'], test: 'document.currentScript' },
    { differs: 'It finds files by the stack, and no inline script.' }),
  dom(['document.elementsFromPoint'], { name: 'document.elementsFromPoint', uses: ['document.elementsFromPoint'], mdn: ['api.Document.elementsFromPoint'], test: 'document.elementsFromPoint' }),
  dom(['navigator.sendBeacon'], { name: 'navigator.sendBeacon', uses: ['navigator.sendBeacon'], mdn: ['api.Navigator.sendBeacon'], test: 'navigator.sendBeacon' },
    { differs: 'It is an ordinary request.' }),
  dom(['CSS.supports'], { name: 'CSS.supports', uses: ['CSS.supports'], mdn: ['api.CSS.supports_static'], test: 'CSS.supports' }),
  { file: 'dom', pages: true, exports: 'css.escape/css.escape.js', own: 'web/css-escape.js', features: [
    { name: 'CSS.escape', uses: ['CSS.escape'], mdn: ['api.CSS.escape_static'], test: 'CSS.escape' }] },
  { file: 'dom', own: 'web/blob-reading.js', builtIns: ['Promise'], features: [member('Blob', 'text'), member('Blob', 'arrayBuffer')] },
  { file: 'dom', own: 'web/weak-references.js', differs: 'Targets are never freed.', features: [
    { name: 'WeakRef', uses: ['WeakRef', 'FinalizationRegistry'], mdn: ['javascript.builtins.WeakRef'], test: 'WeakRef' }] },
  { file: 'dom', own: 'web/random-uuid.js', features: [
    { name: 'crypto.randomUUID', uses: ['crypto.randomUUID'], mdn: ['api.Crypto.randomUUID'], test: 'crypto.randomUUID', insecure: true }] },

  { file: 'abort', exports: 'abortcontroller-polyfill/dist/cjs-ponyfill.js', own: 'web/abort-controller.js', features: [
    global('AbortController', { uses: ABORTING, mdn: ['api.AbortController'] })] },
  { file: 'abort-reasons', own: 'web/abort-reasons.js', needs: ['AbortController'], builtIns: ['Array.from'], features: [
    { name: 'AbortSignal.reason', uses: ABORTING, mdn: ['api.AbortSignal.reason', 'api.AbortSignal.throwIfAborted'], test: 'AbortSignal.prototype.throwIfAborted' },
    ...['abort', 'timeout', 'any'].map((name) => ({ name: `AbortSignal.${name}`, uses: [`AbortSignal.${name}`], mdn: [`api.AbortSignal.${name}_static`], test: `AbortSignal.${name}` }))] },
  { file: 'fetch', script: 'whatwg-fetch/dist/fetch.umd.js', builtIns: ['Promise'], differs: 'No `body` stream, `keepalive` or manual redirects.', features: [
    global('fetch', { uses: ['fetch', 'Headers', 'Request', 'Response'], mdn: ['api.fetch'] })] },
  { file: 'abortable-fetch', own: 'web/abortable-fetch.js', needs: ['AbortController', 'fetch'], builtIns: ['Promise'], differs: 'The promise is rejected, but the request goes on.', features: [
    { name: 'aborting a fetch', uses: ['fetch', 'Request'], with: [...ABORTING, 'Request.prototype.signal'], mdn: ['api.Request.signal'], test: '"signal"in new Request("http://a/")' }] },
  { file: 'form-data', script: 'formdata-polyfill/formdata.min.js', builtIns: ['Symbol', 'Symbol.iterator', 'Array.from'], features: [
    global('FormData', { uses: ['FormData', 'new FormData'], mdn: ['api.FormData.keys'], test: 'FormData.prototype.keys' })] },

  { file: 'text', exports: 'text-encoding-utf-8/lib/encoding.lib.js', own: 'web/text-codecs.js', differs: 'Only UTF-8.', features: [
    global('TextEncoder'),
    // WebKit 606 and 610 put a byte-order mark before the text.
    global('TextDecoder', { faultyBefore: { safari: '15', ios: '15' }, test: 'new TextDecoder("utf8",{ignoreBOM:1}).decode(new Uint8Array(1))=="\\0"' })] },
  { file: 'text', own: 'web/encode-into.js', needs: ['TextEncoder'], features: [member('TextEncoder', 'encodeInto')] },
  { file: 'streams', script: 'web-streams-polyfill/dist/polyfill.es5.js', builtIns: ['Promise', 'Symbol', 'Number.MAX_SAFE_INTEGER'], differs: 'All stream classes are replaced together, and do not pipe to or from the browser\'s own, such as a response\'s `body`.', features: [
    global('ReadableStream', { uses: ['ReadableStream', 'new ReadableStream'], mdn: ['api.ReadableStream.ReadableStream'], test: 'new ReadableStream().getReader' }),
    global('WritableStream', { uses: ['WritableStream', 'ByteLengthQueuingStrategy', 'CountQueuingStrategy'] }), global('TransformStream')] },
  { file: 'text-streams', own: 'web/text-streams.js', needs: ['TransformStream', 'TextEncoder', 'TextDecoder'], features: [
    global('TextEncoderStream', { uses: ['TextEncoderStream', 'TextDecoderStream'] })] },

  { file: 'mutation-observer', pages: true, web: ['MutationObserver'], differs: 'It polls.', features: [global('MutationObserver')] },
  { file: 'resize-observer', pages: true, web: ['devicePixelRatio', 'ResizeObserver'], needs: ['MutationObserver', 'requestAnimationFrame'], builtIns: ['WeakMap'],
    differs: 'It looks after events and mutations, so it may be late.', features: [global('ResizeObserver')] },
  { file: 'intersection-observer', pages: true, web: ['IntersectionObserver', 'IntersectionObserverEntry'], needs: ['performance.now'],
    differs: 'It looks after scrolling, resizing and mutations.', features: [
      global('IntersectionObserver', { mdn: ['api.IntersectionObserverEntry.isIntersecting'], test: 'IntersectionObserverEntry.prototype.isIntersecting' })] },
  { file: 'dialog', pages: true, exports: 'dialog-polyfill/dist/dialog-polyfill.js', css: 'dialog-polyfill/dist/dialog-polyfill.css', own: 'web/dialog.js',
    differs: 'No top layer, and `.backdrop` stands for `::backdrop`.', features: [member('HTMLDialogElement', 'showModal', { name: 'dialog' })] },
  { file: 'template', pages: true, script: '@webcomponents/template/template.min.js', differs: 'Its content is not inert while the page is parsed. In PhantomJS, `innerHTML` does not fill it.', features: [
    global('HTMLTemplateElement', { name: 'template', uses: ['template element', 'HTMLTemplateElement'] })] },
  { file: 'shadow-dom', pages: true, web: ['~shadydom'], needs: ['Event constructor', 'CustomEvent', 'MutationObserver'], builtIns: ['WeakMap', 'Map', 'Set', 'Array.from', 'Object.assign', 'Promise'],
    differs: 'Styles are not scoped.', features: [member('Element', 'attachShadow', { name: 'shadow DOM' })] },
  { file: 'custom-elements', pages: true, web: ['~custom-elements'], own: 'web/if-patchable.js', needs: ['MutationObserver'], builtIns: ['Map', 'Set', 'Promise', 'Object.setPrototypeOf'],
    differs: 'No customised built-in elements. Not supplied in Safari before 10.', features: [{ name: 'custom elements', uses: ['customElements'], mdn: ['api.Window.customElements'], test: 'customElements' }] },
  { file: 'animations', pages: true, web: ['WebAnimations'], needs: ['requestAnimationFrame'], builtIns: ['Array.from', 'Array.prototype.fill'], differs: 'It animates inline styles, and has no `finished` promise.', features: [member('Element', 'animate')] },
  { file: 'event-source', web: ['EventSource'], features: [global('EventSource')] },
  { file: 'user-timing', pages: true, web: ['UserTiming'], features: [
    { name: 'user timing', uses: ['mark', 'measure', 'clearMarks', 'clearMeasures', 'getEntriesByName', 'getEntriesByType'].map((name) => `performance.${name}`), mdn: ['api.Performance.mark'], test: 'performance.mark' }] },

  { file: 'unicode', table: 'regexp/add-properties.js', differs: 'Only the properties that the app names, or all if it computes a name.', features: [{ ...PROPERTIES, name: 'Unicode data' }] },
  { file: 'regexp', exports: 'regjsparser/parser.js', own: 'regexp/install.js', builtIns: ['Number.isSafeInteger', 'String.fromCodePoint'], differs: 'See [regular expressions](regular-expressions.md#at-run-time).', features: [
    pattern('lookbehind', 'regular_expressions.lookbehind_assertion', '(?<=a)'),
    pattern('named groups', 'regular_expressions.named_capturing_group', '(?<a>a)'),
    pattern('duplicate group names', 'regular_expressions.named_capturing_group.duplicate_named_capturing_groups', '(?<a>a)|(?<a>b)'),
    pattern('modifiers', 'regular_expressions.modifier', '(?i:a)'),
    PROPERTIES,
    ...Object.entries({ d: 'hasIndices', s: 'dotAll', u: 'unicode', v: 'unicodeSets', y: 'sticky' })
      .map(([flag, name]) => pattern(`${flag} flag`, `builtins.RegExp.${name}`, 'a', flag))] },
]

/** Built-ins that can be present and faulty, each with the core-js module that mends it. */
export const FAULTS = [
  { name: 'stable sort', module: 'es.array.sort', uses: ['Array.prototype.sort'], mdn: ['javascript.builtins.Array.sort.stable_sorting'],
    test: '"0123456789abcdef".split("").sort(function(a,b){return(a<"8")-(b<"8")}).join("")=="89abcdef01234567"' },
  { name: 'reverse', module: 'es.array.reverse', uses: ['Array.prototype.reverse'], mdn: ['javascript.builtins.Array.reverse'], faultyBefore: { safari: '12.1', ios: '12.2' },
    test: 'function(a){return a+""!=a.reverse()}([1,2])' },
  { name: 'cause', module: 'es.error.cause', mentions: ['Error.prototype.cause'], mdn: ['javascript.builtins.Error.cause'], test: 'Error("",{cause:1}).cause' },
]

/** What no script can add to a modern chunk, so that a browser without it needs the legacy build. */
export const ONLY_IN_LEGACY = [
  // No classic script can ask. These two came with it or later in every engine.
  { name: 'import.meta.resolve', uses: ['import.meta.resolve'], mdn: ['javascript.operators.import_meta.resolve'],
    test: 'HTMLScriptElement.supports("importmap")&&"onbeforeinput"in document.documentElement' },
  // Safari lets a second importer of a module run before its top-level await has ended.
  { name: 'shared top-level await', uses: ['shared top-level await'], mdn: ['javascript.operators.await.top_level'], test: '!self.GestureEvent||document.ariaNotify' },
  // core-js's URL is too large to send for its last few faults.
  { name: 'URL', uses: ['URL', 'URLSearchParams'], mdn: ['api.URL.searchParams', 'api.URLSearchParams.sort'], test: 'URLSearchParams.prototype.sort' },
]

export const FEATURES = [...POLYFILLS.flatMap((polyfill) => polyfill.features), ...FAULTS, ...ONLY_IN_LEGACY]
/** The id of a feature's row in the support table. */
export const supportId = (feature) => `weir.${feature.name.replace(/\W+/g, '-')}`
