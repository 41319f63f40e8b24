// The shapes of what the server sends.

/** @typedef {[number, number]} Span Seconds, from and to. */
/** @typedef {Record<string, string | boolean | string[]>} Options As flags would give them. */
/**
 * @typedef {object} Field
 * @property {string} key
 * @property {string} label
 * @property {string} description
 * @property {string} fallback
 * @property {"switch" | "file" | "choice" | "text"} type
 * @property {boolean} list
 * @property {boolean} positional
 * @property {boolean} shared Whether its value holds for every question about a recording.
 * @property {string[]} words
 */
/** @typedef {{name: string, summary: string, topics: {heading: string, fields: Field[]}[]}} Command */
/** @typedef {{reading: Field[], kinds: string[], commands: Command[]}} Forms */
/** @typedef {{folder: string, timeMs: number, command: string, verdict: string, file: string}} Label */
/** @typedef {Label & {hasReport: boolean, options: Options, scripts: Record<string, string>}} Result */
/** @typedef {{recordings: string[], studies: string[], others: string[], results: Label[], whole: boolean}} Listing */
/**
 * @typedef {object} Channel
 * @property {string} name
 * @property {string} kind
 * @property {boolean} bad
 * @property {string} unit
 * @property {number} rateHz
 * @property {number} trials
 * @property {number} samples
 * @property {?number} x Its place on the head from above, where the equator has a radius of 1.
 * @property {?number} y
 */
/**
 * @typedef {object} Recording
 * @property {Span} timeS
 * @property {Channel[]} channels
 * @property {{timeS: number, label: string}[]} events
 * @property {number[]} breaksS
 * @property {string[]} warnings
 */
/** @typedef {{channels: string[], fromS?: ?number, toS?: ?number, kind?: ?string, reason?: ?string}} Mark */
/** @typedef {{channels: string[], fromS: number, toS: number, reason: string}} SpanMark */
/**
 * @typedef {object} Findings
 * @property {Options} options Those of the check, which the page adds.
 * @property {number} usableS
 * @property {number} blinks
 * @property {{name: string, whyBad: ?string, humHz: ?number, heartRate: ?number}[]} channels
 * @property {SpanMark[]} spans
 * @property {Span[]} trialsS
 * @property {{channel: string, holdsS: Span[]}[]} contractions
 * @property {Record<"brain" | "muscle", (?number)[]>} overview
 * @property {string[]} warnings
 */
/** @typedef {{channels: {name: string, muscle: boolean}[], trialsS: Span[], onFileClock: boolean, summary: string}} Prepared */
/**
 * @typedef {object} Row One channel of a page. The texts are Base64 of floats.
 * @property {string} name
 * @property {?number} usual
 * @property {?number} loud
 * @property {{fromS: number, stepS: number, values: string}[]} [runs]
 * @property {string} [lows]
 * @property {string} [highs]
 * @property {(?number)[]} [envelope]
 */
/**
 * @typedef {object} Run
 * @property {"none" | "running" | "done" | "failed" | "cancelled"} status
 * @property {string} id
 * @property {string} command
 * @property {string} stage
 * @property {number} [done]
 * @property {number} [total]
 * @property {string} folder
 * @property {string} error
 */
export {};
